"""Which analyses are kept in the state folder, which is resumed, and who may read them."""

import os
import shutil
import stat
from pathlib import Path

import filelock
import platformdirs
import pytest
from support import call_of

from popsys_tui.cli.line_editor import history
from popsys_tui.messages import PopsysError
from popsys_tui.session import recent
from popsys_tui.session.recent import Kind
from popsys_tui.session.session import Session
from popsys_tui.session.state import state_folder

RELEASED = Path(__file__).parents[1] / "files" / "release-1.0" / "final-zeros.session"


@pytest.fixture
def work(private_state):
    """Leave a journal, each a second later than the last."""
    count = 0

    def leave(line, kind=Kind.BY_HAND, cut_off=False):
        nonlocal count
        session = Session.journalled(kind=kind)
        session.run(call_of(line))
        count += 1
        os.utime(session._state_journal.path, (count, count))
        session._state_journal.close() if cut_off else session.finish()

    return leave


def outlines(paths):
    return [str(recent.describe_journal(path)).rpartition(": ")[2] for path in paths]


def test_scripts_make_room_only_among_themselves(work, monkeypatch):
    monkeypatch.setattr(recent, "_KEPT_OF_EACH_KIND", 3)
    work("data ambon")
    work("data auxis", Kind.PIPED)
    for cut_off in (True, True, False, False, False):
        work("data sorong", Kind.SCRIPT, cut_off)
    assert outlines(recent.recent_journals()) == ["data ambon", "data auxis", *["data sorong"] * 3]


def test_each_front_end_files_its_journal_under_its_kind(popsys):
    popsys("console --json", "data ambon\n")
    popsys("run - --json", "data sorong\n")
    assert popsys("console --resume --json", "data\n").json["title"].startswith("Ambon")


def test_a_pipe_resumes_what_a_pipe_began_and_a_person_their_own(work):
    work("data ambon")
    work("data auxis", Kind.PIPED)
    for kind, expected in ((Kind.BY_HAND, "data ambon"), (Kind.PIPED, "data auxis")):
        assert outlines(Session.journalled(kind=kind).other_journals())[0] == expected


def test_later_work_is_resumed_before_what_was_cut_off(work, popsys):
    work("data auxis", cut_off=True)
    work("data sorong", Kind.SCRIPT, cut_off=True)
    assert outlines(recent.unfinished_journals()) == ["data auxis", "data sorong"]
    work("data ambon")
    assert outlines(recent.unfinished_journals()) == ["data auxis"]
    assert outlines(recent.recent_journals())[0] == "data ambon"
    offered = popsys("console").err.splitlines()[-1]
    assert "The last was: data auxis" in popsys("console", offered).err


@pytest.mark.parametrize("line", ["run - --json", "console --json"])
def test_a_script_whose_reader_left_is_not_offered(popsys, monkeypatch, line):
    def reader_left(*_):
        raise BrokenPipeError

    monkeypatch.setattr("popsys_tui.cli.terminal.Terminal.show_json", reader_left)
    assert popsys(line, "data sorong\n").status == 141
    assert (recent.unfinished_journals(), len(recent.recent_journals())) == ([], 1)


@pytest.mark.skipif(os.name == "nt", reason="Windows has no modes")
@pytest.mark.parametrize("left_open", [False, True], ids=["new", "as release 1.0 left it"])
def test_other_users_can_read_neither_journals_nor_history(private_state, work, left_open):
    before = os.umask(0)
    try:
        if left_open:
            private_state.mkdir(0o755)
            (private_state / "history").touch(0o644)
        work("data sorong")
        history().store_string("data secret.csv")
    finally:
        os.umask(before)
    paths = [private_state, *private_state.rglob("*")]
    assert len(paths) == 4
    assert not [path for path in paths if stat.S_IMODE(path.stat().st_mode) & 0o077]


def test_state_goes_where_the_system_keeps_it_and_that_of_the_first_release_is_found(
    folder, monkeypatch, private_state
):
    usual, former = folder / "AppData" / "Local" / "popsys", folder / ".local" / "state" / "popsys"
    monkeypatch.setattr(platformdirs, "user_state_path", lambda *_, **__: usual)
    monkeypatch.setenv("HOME", str(folder))
    assert state_folder() == private_state

    monkeypatch.delenv("XDG_STATE_HOME")
    (former / "journals").mkdir(parents=True)
    (former / "history").write_text("\n# 2025\n+fit --lag 2\n")
    old = Path(shutil.copy(RELEASED, former / "journals" / "20250101-120000-abcdef.journal"))
    history().store_string("advise")
    assert state_folder() == usual
    assert list(history().load_history_strings()) == ["advise", "fit --lag 2"]
    assert recent.unfinished_journals() == [old]
    recent.set_aside(old)
    assert (recent.unfinished_journals(), len(recent.recent_journals())) == ([], 1)


@pytest.mark.parametrize("has_fcntl", [True, False], ids=["POSIX", "as on Windows"])
def test_two_copies_keep_apart(folder, monkeypatch, commands_in, has_fcntl):
    monkeypatch.setattr(filelock, "has_fcntl", has_fcntl)
    first, second = Session.journalled("a.session"), Session.journalled()
    first.run(call_of("data sorong"))
    second.run(call_of("lag ambon"))
    assert recent.unfinished_journals() == []  # neither is offered while it lives
    assert [commands_in(path) for path in second.other_journals()] == [["data"]]
    with pytest.raises(PopsysError, match="running POPSYS"):
        Session.journalled("a.session", force=True)
    with pytest.raises(PopsysError, match="running POPSYS"):
        second.save("a.session", force=True)
    first.finish()
    second.finish()
    assert sorted(map(commands_in, recent.recent_journals())) == [["data"], ["lag"]]
    assert [path.name for path in folder.iterdir()] == ["a.session"]


def test_a_session_is_locked_from_the_moment_that_it_is_claimed(analysis):
    first = Session.journalled("a.session", carries_on=True)
    with pytest.raises(PopsysError, match="running POPSYS"):
        Session.journalled("a.session", carries_on=True)
    first.finish()
    Session.journalled("a.session", carries_on=True).finish()
