"""Saved sessions hold their own data and give the same results."""

import re
from contextlib import chdir
from pathlib import Path

import numpy as np
import pytest
from support import session_of

from popsys_tui.session.record import parse_session
from popsys_tui.system.library import SAMPLES, SCRIPTS, SESSIONS

FROZEN = Path(__file__).parents[1] / "files" / "format-1.session"
SCRIPT = """data mine.csv
edit --value 1981=700
fit
predict --seed 4 --runs 200 --periods 3
play --remove 20"""


@pytest.fixture(scope="module")
def recorded(tmp_path_factory):
    with chdir(tmp_path_factory.mktemp("recorded")):
        Path("mine.csv").write_bytes(SAMPLES.find("sorong").read_bytes())
        session_of(*SCRIPT.splitlines()).save("a.session", False)
        return Path("a.session").read_bytes()


@pytest.fixture
def saved(recorded, folder):
    (folder / "a.session").write_bytes(recorded)
    return folder / "a.session"


def test_replay_gives_the_same_printout_after_the_data_are_gone(popsys, folder):
    popsys("samples sorong --out mine.csv")
    assert popsys("run - --save a.session --out first.txt", SCRIPT).status == 0
    (folder / "mine.csv").unlink()
    assert popsys("replay a.session --check --out again.txt --save b.session").status == 0
    assert (folder / "again.txt").read_bytes() == (folder / "first.txt").read_bytes()
    assert (folder / "b.session").read_bytes() == (folder / "a.session").read_bytes()


def test_a_session_survives_an_editor(popsys, saved):
    saved.write_text(saved.read_text(), encoding="utf-16", newline="\r\n")
    assert popsys("replay a.session --check").status == 0


@pytest.mark.parametrize(
    ("old", "new", "step"),
    [(" 977", " 978", "step 1"), ("=700", "=701", "step 2"), ("--seed 4", "--seed 5", "step 4")],
)
def test_check_names_the_first_step_that_differs(popsys, saved, old, new, step):
    saved.write_text(saved.read_text().replace(old, new, 1))
    run = popsys("replay a.session --check --json")
    assert run.status == 1
    assert step in run.err.splitlines()[-1]
    assert popsys("replay a.session --json").status == 0


def test_check_tells_another_random_stream_from_a_changed_result(popsys, folder, monkeypatch):
    popsys("run - sorong --save a.session", "predict --runs 2000 --periods 2\n")
    generator = np.random.default_rng
    monkeypatch.setattr(np.random, "default_rng", lambda seed: generator([99, *np.ravel(seed)]))
    assert popsys("replay a.session --check").status == 1

    monkeypatch.setattr(np, "__version__", "99.0")
    run = popsys("replay a.session --check")
    assert run.status == 0
    assert "Monte-Carlo noise" in run.err

    path = folder / "a.session"
    path.write_text(re.sub(r'("rows\[0\].mean": )7', r"\g<1>8", path.read_text()))
    assert popsys("replay a.session --check").status == 1


def test_a_newer_format_is_refused_by_name(popsys, saved):
    saved.write_text(saved.read_text().replace("popsys-session 1", "popsys-session 2"))
    run = popsys("replay a.session")
    assert run.status == 1
    assert "format 2" in run.err


@pytest.mark.parametrize("command", ["fit --out stolen.txt", "save stolen.txt", "fit other.csv"])
def test_replay_touches_no_file(popsys, folder, saved, command):
    popsys("samples ambon --out other.csv")
    saved.write_text(re.sub(r"> fit.*", f"> {command}", saved.read_text()))
    assert popsys("replay a.session").status == 1
    assert not (folder / "stolen.txt").exists()


def test_a_session_cut_anywhere_opens_with_every_finished_command(saved):
    content = saved.read_bytes()
    ends = [match.end() for match in re.finditer(rb"(?m)^= .*", content)]
    for cut in range(content.index(b"\n"), len(content), 3):
        steps = parse_session(content[:cut], "cut").steps
        assert len(steps) == sum(end <= cut for end in ends)


def test_damage_in_the_middle_is_refused_with_its_line(popsys, saved):
    lines = saved.read_text().split("\n")
    saved.write_text("\n".join([*lines[:7], "garbage", *lines[7:]]))
    assert "line 8" in popsys("replay a.session").err


def test_the_frozen_format_1_session_still_replays(popsys):
    run = popsys(f"replay {FROZEN} --check --json")
    assert run.status == 0, run.err
    assert len(run.json_lines) == FROZEN.read_text(encoding="utf-8").count("\n> ") > 8


@pytest.mark.parametrize("name", SESSIONS.names())
def test_bundled_sessions_replay(popsys, name):
    run = popsys(f"replay {name} --check --comments")
    assert run.status == 0, run.err
    assert "Comment" in run.out


@pytest.mark.parametrize("path", SCRIPTS.paths(), ids=lambda path: path.stem)
def test_bundled_recipes_run_as_their_heading_says(popsys, path):
    script = path.read_text()
    quicker = re.sub(r"(?m)^tags (intervals|project)$", r"\g<0> --runs 10", script)
    Path(path.stem).write_text(quicker)  # a file wins over the bundled script
    run = popsys(re.search(r"# try: popsys (.*)", script)[1])
    assert run.status == 0, run.err
    assert "Findings" in run.out or "Advice sheet" in run.out
