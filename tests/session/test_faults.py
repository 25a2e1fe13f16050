"""Full disks, unwritable folders, closed pipes and two copies at once."""

import errno
import os
import subprocess
from contextlib import contextmanager

import pytest
from support import POPSYS, call_of

from popsys_tui.session.session import Session

resource = pytest.importorskip("resource", reason="these faults are staged in POSIX ways")


@contextmanager
def files_limited_to(size):
    """Writes fail part-way, as on a full disk."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@pytest.mark.parametrize(
    "line",
    ["data sorong --out x.txt", "run outlook sorong --save x.txt", "samples sorong --out x.txt"],
)
def test_a_file_is_replaced_only_with_force(popsys, folder, line):
    (folder / "x.txt").write_text("mine")
    refusal = popsys(line)
    assert (refusal.status, (folder / "x.txt").read_text()) == (1, "mine")
    assert "--force" in refusal.err
    assert popsys(f"{line} --force").status == 0
    assert "Sorong" in (folder / "x.txt").read_text()


def test_a_full_disk_leaves_the_old_file_and_no_litter(popsys, folder):
    (folder / "x.txt").write_text("mine")
    popsys("data sorong")
    with files_limited_to(500):
        run = popsys("data sorong --out x.txt --force")
    assert run.status == 1
    assert "Free some space" in run.err
    assert [(path.name, path.read_text()) for path in folder.iterdir()] == [("x.txt", "mine")]


def test_a_read_only_folder_is_named(popsys, monkeypatch):
    def refuse(path, *arguments, **options):
        raise OSError(errno.EROFS, "Read-only file system")

    monkeypatch.setattr(os, "fsync", refuse)  # root may write anywhere, so modes would not do
    run = popsys("data sorong --out x.txt")
    assert run.status == 1
    assert "x.txt: read-only file system" in run.err


def test_the_journal_catches_up_when_the_disk_has_room_again(folder, commands_in):
    session = Session.journalled("a.session")
    session.run(call_of("data sorong"))
    session.run(call_of("phase"))
    with files_limited_to((folder / "a.session").stat().st_size + 20):
        session.run(call_of("phase --lag 2"))
        assert "Your work is still here" in session.take_troubles()[0].english
        assert not session.is_safe
    assert commands_in("a.session") == ["data", "phase"]
    session.run(call_of("lag"))
    assert commands_in("a.session") == ["data", "phase", "phase", "lag"]
    session.finish()


def test_work_goes_on_without_a_state_folder(popsys, folder, monkeypatch, commands_in):
    (folder / "file").touch()
    monkeypatch.setenv("XDG_STATE_HOME", str(folder / "file"))
    run = popsys("console --json", "data sorong\nlag\nsave a.session\n")
    assert (run.status, run.err.count("Cannot write")) == (0, 1)
    assert commands_in("a.session") == ["data", "lag"]


def test_undo_reaches_the_journal(popsys, commands_in):
    popsys("console --save a.session", "data sorong\nphase\nundo\nlag\n")
    assert commands_in("a.session") == ["data", "lag"]


def test_a_session_is_carried_on_in_its_own_file(popsys, commands_in):
    popsys("console --save a.session", "data sorong\n")
    assert popsys("console a.session --save a.session", "lag\n").status == 0
    assert commands_in("a.session") == ["data", "lag"]


def test_a_closed_pipe_ends_quietly_and_costs_no_file(folder):
    reading, writing = os.pipe()
    os.close(reading)
    run = subprocess.run(
        [*POPSYS, "data", "lynx", "--save-data", "a.csv"],
        stdout=writing,
        stderr=subprocess.PIPE,
        check=False,
    )
    os.close(writing)
    assert (run.returncode, run.stderr) == (141, b"Wrote a.csv\n")
    assert "lynx" in (folder / "a.csv").read_text()


@pytest.mark.skipif(not os.access("/dev/full", os.W_OK), reason="needs /dev/full")
def test_a_full_standard_output_is_an_error():
    run = subprocess.run(
        ["sh", "-c", '"$@" > /dev/full', "sh", *POPSYS, "data", "lynx"],
        capture_output=True,
        check=False,
    )
    assert (run.returncode, run.stderr.count(b"\n")) == (1, 1)
    assert b"No space" in run.stderr
