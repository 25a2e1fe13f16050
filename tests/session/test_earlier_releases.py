"""Sessions and a journal that release 1.1 really wrote. They are never edited or written again."""

import shutil
from pathlib import Path

import pytest

from popsys_tui.session.differences import corrections_of
from popsys_tui.session.record import SavedStep
from popsys_tui.session.replay import load_session
from popsys_tui.version import __version__

RELEASED = Path(__file__).parents[1] / "files" / "release-1.1"


def flat(text):
    return " ".join(text.split())


@pytest.mark.parametrize("path", sorted(RELEASED.iterdir()), ids=lambda path: path.name)
def test_it_opens_whole_and_is_only_added_to(popsys, folder, path):
    before = Path(shutil.copy(path, "a.session")).read_bytes()
    run = popsys("console a.session --save a.session --json", "data sorong\n")
    assert run.status == 0
    commands = before.count(b"\n> ")
    assert f"Opened {commands} command" in run.err
    assert "refuse" not in run.err
    assert (folder / "a.session").read_bytes().startswith(before)


def test_dangerous_advice_is_shown_as_it_was_given_and_said_to_be_corrected(popsys):
    run = popsys(f"replay {RELEASED}/collapsed-catch.session")
    top = flat(run.out)[:1500]
    assert run.status == 0
    assert 'POPSYS 1.1.0 advised: "RAISE. In 2025 catch at most 1,710 t' in top
    assert "has since been corrected" in top
    assert all(why in top for why in ("collapsed catch", "limit in force", "jumps"))


def test_programs_get_the_record_and_the_correction(popsys):
    run = popsys(f"replay {RELEASED}/collapsed-catch.session --json --check")
    advice, assessment = run.json_lines
    assert run.status == 1
    assert advice["recorded"]["figures"]["catch"] == pytest.approx(1711.98, abs=0.01)
    assert advice["catch"] < 1000
    assert "limit in force" in advice["recorded"]["corrections"][0]
    assert "since-corrected" in [caution["code"] for caution in assessment["cautions"]]


def test_the_classic_figures_stand_and_the_cautious_ones_say_why_they_moved(popsys):
    data, fit, predict, _ = popsys(f"replay {RELEASED}/walk.session --json").json_lines
    assert "recorded" not in data | fit
    assert all("cautious_" in key for key in predict["recorded"]["figures"])
    assert ["returns to K" in why for why in predict["recorded"]["corrections"]] == [True]


def test_a_misread_column_keeps_its_role_and_the_replay_says_so(popsys):
    run = popsys(f"replay {RELEASED}/misread-header.session --json")
    (stop,) = (c for c in run.json["cautions"] if c["code"] == "roles-corrected")
    assert (run.json["catch"], stop["rank"]) == (None, "stop")
    printout = flat(popsys(f"replay {RELEASED}/misread-header.session").out)
    assert "took a column for the wrong thing" in printout[:600]
    assert stop["text"] in printout


def test_advice_that_was_asked_for_in_indonesian_replays_in_indonesian(popsys):
    line = f"replay {RELEASED}/indonesian.session"
    assert "Lembar rekomendasi" in popsys(line).out
    assert "Advice sheet" in popsys(f"{line} --language en").out


def test_a_flag_that_was_ignored_and_is_now_refused_costs_no_step(popsys, analysis):
    text = analysis.read_text()
    analysis.write_text(text.replace("> lag", "> lag --sheet 2"))
    run = popsys("replay a.session --check --json")
    assert (run.status, run.json_lines[-1]["recommended"]) == (0, 1)
    assert "--sheet had no effect" in run.err
    analysis.write_text(analysis.read_text().replace('"recommended": 1', '"recommended": 3'))
    assert "error" in popsys("replay a.session --json").json_lines[-1]


def test_its_journal_is_offered_and_resumed(popsys, private_state):
    (private_state / "journals").mkdir(parents=True)
    shutil.copy(RELEASED / "cut-off.journal", private_state / "journals" / "20261224-1.journal")
    run = popsys("console --json", "resume\nsave b.session\n")
    assert "An analysis was cut off" in run.err
    assert load_session("b.session").steps == load_session(RELEASED / "cut-off.journal").steps


@pytest.mark.parametrize(
    ("version", "command", "figure", "why"),
    [
        ("1.0.0", "manage", {"cautious_removal": 30}, ["returns to K"]),
        ("1.1.0", "manage", {"advice.catch": 5.0}, ["limit in force"]),
        ("1.1.0", "manage", {"risk_limit": None}, ["without an equilibrium"]),
        ("1.1.0", "batch", {"rows[0].msy.median": 5.0}, ["The assessment"]),
        ("1.1.0", "production", {"advised_catch": 5.0}, ["limit in force"]),
        ("1.1.0", "batch", {"rows[0].A": None}, ["without an equilibrium"]),
        ("1.1.0", "batch", {"rows.A[0]": None}, ["without an equilibrium"]),
        ("1.1.0", "batch", {"rows.advice[2].change": 10.0}, ["limit in force"]),
        ("1.0.0", "manage", {"safe_removal": 65}, []),
        ("1.1.0", "lag", {"recommended": 3}, []),
        (__version__, "advise", {"catch": 5.0}, []),
        ("1.10.0", "advise", {"catch": 5.0}, []),
        (None, "advise", {"catch": 5.0}, []),
    ],
)
def test_a_correction_is_named_only_where_it_explains_the_change(version, command, figure, why):
    record = SavedStep(command, versions={"popsys": version}, results=figure)
    found = corrections_of(record, command, list(figure))
    assert all(words in said.english for words, said in zip(why, found, strict=True))
