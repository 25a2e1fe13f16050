"""The limit by gear, and the classic figures in the ministry's terms."""

from functools import cache

import pytest
from pytest import approx
from support import session_of, values

from popsys_tui.messages import english
from popsys_tui.methods.advice.result.classic import Classic

STANDARDISE = "standardise office --where jenis_ikan=Layang"


@cache
def advised(flags=""):
    return session_of(STANDARDISE, f"advise {flags}").steps[-1]


def test_the_gears_limits_sum_to_the_whole_in_tonnes_and_in_standard_effort():
    step = advised()
    advice, gears = step.json(), step.workspace.dataset.gears.each
    total = sum(gear.catch[-3:].sum() for gear in gears)
    assert [own["catch"] for own in advice["gears"]] == approx(
        [advice["catch"] * gear.catch[-3:].sum() / total for gear in gears]
    )
    standard = [
        own["effort"] * gear.power for own, gear in zip(advice["gears"], gears, strict=True)
    ]
    assert sum(standard) == approx(advice["effort"], rel=0.01)
    assert "trip" not in english(step.result.sheet.advice)
    *parts, whole = step.result.sheet.gears.rows
    assert sum(row[2] for row in parts) == approx(whole[2], abs=1e-9)
    assert [row[3] for row in parts] == approx(
        [own["effort"] for own in advice["gears"]], rel=0.005
    )


def test_stated_shares_move_each_gears_trips_at_its_own_catch_rate():
    usual = advised().json()["gears"]
    first, second = (own["gear"] for own in usual[:2])
    shared = advised(f"--share '{first.upper()}=25' --share '{second}=75%'").json()
    assert [own["catch"] / shared["catch"] for own in shared["gears"]] == approx([0.25, 0.75, 0, 0])
    for old, new in zip(usual, shared["gears"], strict=True):
        assert new["effort"] == approx(old["effort"] * new["catch"] / old["catch"])


def test_shares_that_cannot_be_applied(refusal):
    gear = advised().json()["gears"][0]["gear"]
    assert "Run `standardise`" in refusal("advise layang --share seine=100")
    for share, words in ((f"'{gear}=90'", "sum to 90, not 100"), ("trawl=100", "no gear of these")):
        with pytest.raises(Exception, match=words):
            advised(f"--share {share}")


def test_the_classic_figures_are_those_of_production_and_stand_apart_from_the_advice():
    (step,) = session_of("advise talaud-bonito").steps
    classic = step.json()["classic"]
    production = values("production talaud-bonito --model schaefer --model fox")
    model = production["models"][production["selected"]]
    assert [classic["msy"], classic["effort_msy"]] == approx([model["msy"], model["effort_msy"]])
    table = step.result.sheet.classic
    caught = step.workspace.dataset.yearly("catch")[-1]
    shown = {english(term): english(figure) for term, figure in table.rows}
    assert shown["JTB by convention, 80% of MSY"] == f"{round(0.8 * model['msy'], -1):,.0f} tonnes"
    assert shown["Catch of 2012 over MSY (tingkat pemanfaatan)"] == f"{caught / model['msy']:.0%}"
    assert "The advice is lower" in english(table.subtitle)


@pytest.mark.parametrize(("effort", "use"), [(49, 0), (50, 1), (99, 1), (100, 2)])
def test_the_classes_of_use(effort, use):
    assert Classic("fox", True, 1, 100, 1, effort).use_class == use
