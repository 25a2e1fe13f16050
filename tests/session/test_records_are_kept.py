"""What a session recorded can still be shown, whatever a later version makes of its commands."""

import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from support import call_of

from popsys_tui.messages import CancelledError
from popsys_tui.session.interpreter import Interpreter
from popsys_tui.session.replay import load_session
from popsys_tui.session.session import Session
from popsys_tui.version import __version__

RELEASED = Path(__file__).parents[1] / "files" / "release-1.0"


def rewrite(path, pattern, new):
    text, count = re.subn(pattern, new, path.read_text(), count=1)
    assert count == 1
    path.write_text(text)


def flat(text):
    return " ".join(text.split())


@pytest.fixture
def corrected(analysis):
    """As if an earlier version had recommended a lag of 3."""
    rewrite(analysis, '"recommended": 1', '"recommended": 3')
    rewrite(analysis, re.escape(__version__), "0.9.7")
    return analysis


@pytest.mark.parametrize(("front_end", "force"), [("console", "--force"), ("guide", "")])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("popsys-session 1", "popsys-session 2"),
        ("> phase", "garbage\n> phase"),
        ("> phase", "> command-of-a-later-version"),
        ("> data", "garbage\n> data"),
        (r"\}\n$", ""),
    ],
    ids=["newer format", "damaged line", "unknown command", "damaged start", "cut off"],
)
def test_a_session_that_does_not_open_whole_is_left_alone(
    popsys, analysis, old, new, front_end, force
):
    rewrite(analysis, old, new)
    before = analysis.read_bytes()
    lines = "lag ambon\nsave a.session --force\nsave b.session\n"
    run = popsys(f"{front_end} a.session --save ./a.session {force}", lines)
    assert analysis.read_bytes() == before
    assert run.status == 1
    assert "left as it was" in run.err
    assert load_session("b.session").steps[-1].command == "lag ambon"


def test_a_cancelled_replay_leaves_the_file_and_can_be_tried_again(analysis, commands_in):
    def cancel(share):
        if share > 0.5:
            raise CancelledError

    before = analysis.read_bytes()
    session = Session.journalled("a.session", carries_on=True)
    interpreter = Interpreter(session, lambda event: None)
    with pytest.raises(CancelledError):
        interpreter.open("a.session", cancel)
    session.run(call_of("data ambon"))
    assert analysis.read_bytes() == before
    assert "left as it was" in session.take_troubles()[0].english

    interpreter.open("a.session")
    session.run(call_of("data"))
    session.finish()
    assert commands_in(analysis) == ["data", "edit", "phase", "lag", "data"]


def test_opening_changes_nothing_and_carrying_on_only_adds(popsys, corrected):
    corrected.write_text(corrected.read_text() + "# Signed by the director\n")
    before = corrected.read_bytes()
    assert "recommended was 3 and is now 1" in popsys("console a.session --save a.session").err
    assert corrected.read_bytes() == before

    assert popsys("console a.session --save a.session", "lag\n").status == 0
    *_, then, now = load_session(corrected).steps
    assert (then.results["recommended"], then.versions["popsys"]) == (3, "0.9.7")
    assert (now.results["recommended"], now.versions["popsys"]) == (1, __version__)
    assert now.comments == ("Signed by the director",)


def test_a_session_is_known_by_its_content(popsys, analysis, commands_in):
    analysis.rename("notes.txt")
    assert popsys("console notes.txt --save notes.txt", "lag\n").status == 0
    assert commands_in("notes.txt") == ["data", "edit", "phase", "lag", "lag"]


@pytest.mark.parametrize(
    ("line", "typed"),
    [
        ("console a.session --save a.session", "undo\n"),
        ("console a.session --save a.session", "phase\nundo\nundo\n"),
        ("console --save a.session --force", "data ambon\n"),
        ("console", "data ambon\nsave a.session --force\n"),
    ],
)
def test_a_session_that_the_user_replaces_is_put_by(
    popsys, analysis, private_state, commands_in, line, typed
):
    assert popsys(f"{line} --json", typed).status == 0
    assert "lag" not in commands_in(analysis)
    (copy,) = (private_state / "replaced").iterdir()
    assert commands_in(copy) == ["data", "edit", "phase", "lag"]


def test_the_printout_shows_recorded_against_present(popsys, folder, corrected):
    run = popsys("replay a.session --out again.txt --save b.session")
    printout = flat((folder / "again.txt").read_text())
    assert run.status == 0
    assert "not the analysis as it was recorded" in printout[:400]
    assert "recommended 3 1 " in printout
    assert "Recorded with POPSYS 0.9.7" in printout
    assert (folder / "b.session").read_bytes() == corrected.read_bytes()
    last = popsys("replay a.session --json").json_lines[-1]
    assert (last["recommended"], last["recorded"]["figures"]) == (1, {"recommended": 3})
    assert last["cautions"][0]["code"] == "differs-from-record"


def test_figures_are_recorded_afresh_only_on_request_and_in_another_file(popsys, corrected):
    assert popsys("replay a.session --rerecord --save a.session --force").status == 1
    assert popsys("replay a.session --rerecord --save b.session --json").status == 0
    assert popsys("replay b.session --check --json").status == 0
    assert popsys("replay a.session --check --json").status == 1


def test_the_words_of_the_advice_are_recorded(popsys, folder):
    popsys("run - sorong --save a.session --json", "manage --runs 200 --periods 5\n")
    rewrite(folder / "a.session", "#advised: .*", "#advised: Take 99 t in 1989.")
    rewrite(folder / "a.session", r'"safe_removal": \d+', '"safe_removal": 99')
    printout = flat(popsys("replay a.session").out)
    assert "Advised at the time Take 99 t in 1989." in printout
    assert "safe removal 99%" in printout


def test_a_refused_step_hides_no_other_and_shows_its_record(popsys, analysis, commands_in):
    rewrite(analysis, "> phase", "> phase --column gone")
    rewrite(analysis, "> lag", "> lag --column cpue")
    run = popsys("replay a.session --json")
    assert run.status == 1
    assert "step 3" in run.err.splitlines()[-1]
    assert ["error" in step for step in run.json_lines] == [False, False, True, False]
    assert run.json_lines[2]["recorded"]["figures"] == load_session(analysis).steps[2].results
    assert popsys("console a.session --save a.session --json", "data\n").status == 0
    assert commands_in(analysis) == ["data", "edit", "phase", "lag", "data"]


@pytest.mark.parametrize(
    ("old", "new", "refused"),
    [
        ("edit --value 1981=700", "exclude --year 1800", [2, 3, 4]),
        (r" 977\]", " 977", [1, 2, 3, 4]),
    ],
    ids=["the edit is refused", "a row is damaged"],
)
def test_steps_are_not_run_on_data_that_they_never_saw(popsys, analysis, old, new, refused):
    rewrite(analysis, old, new)
    steps = popsys("replay a.session --json").json_lines
    assert [number for number, step in enumerate(steps, 1) if "error" in step] == refused
    assert f"builds on step {refused[0]}" in steps[-1]["error"]
    assert "recommended 1 " in flat(popsys("replay a.session").out)


def test_a_damaged_line_hides_no_step_before_it(popsys, folder, analysis):
    rewrite(analysis, "> lag", "garbage\n> lag")
    line = analysis.read_text().split("\n").index("garbage") + 1
    run = popsys("replay a.session --json --out again.txt")
    assert (run.status, len(run.json_lines)) == (1, 3)
    assert f"line {line}: the session is damaged" in run.err
    assert "damaged" in (folder / "again.txt").read_text()[:500]
    assert "3. phase" in popsys("console a.session", "history\n").out


@pytest.mark.parametrize(
    ("name", "why"),
    [
        ("final-zeros", "last seen at zero was managed"),
        ("falling-tags", "not always that of the selected model"),
        ("repeated-effort", "counted once for each"),
    ],
)
def test_sessions_of_the_first_release_open_whole_and_stay_as_they_are(popsys, folder, name, why):
    before = Path(shutil.copy(RELEASED / f"{name}.session", "a.session")).read_bytes()
    lines = "data sorong\nprintout again.txt\n"
    assert popsys("console a.session --save a.session --json", lines).status == 0
    assert (folder / "a.session").read_bytes().startswith(before)
    printout = flat((folder / "again.txt").read_text())
    assert "POPSYS 1.0.0" in printout
    assert why in printout[:1200]
    if name == "final-zeros":  # it told a stock last seen at zero to give a third more
        assert "cautious removal 33% none" in printout


@pytest.mark.parametrize("fingerprint", ["", r', "random": "\w+"'], ids=["now", "release 1.0"])
def test_another_numpy_with_the_same_random_numbers_loosens_nothing(
    popsys, folder, monkeypatch, fingerprint
):
    popsys("run - sorong --save a.session --json", "manage --runs 200 --periods 5\n")
    path = folder / "a.session"
    rewrite(path, fingerprint, "")
    monkeypatch.setattr(np, "__version__", "99.0")
    assert popsys("replay a.session --check --json").status == 0
    rewrite(path, r'(?<="cautious_removal": )\d+', lambda was: str(int(was[0]) + 1))
    run = popsys("replay a.session --check --json")
    assert run.status == 1
    assert "cautious removal was" in run.err.splitlines()[-1]
