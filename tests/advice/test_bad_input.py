"""Flawed data, and preparations that hide a fall, get a plain message and never a raise."""

from pathlib import Path

import numpy as np
import pytest
from support import values

EXPORTS = Path(__file__).parents[1] / "files" / "exports"


def codes(result, *ranks):
    return {c["code"] for c in result["cautions"] if c["rank"] in (ranks or ("stop", "caution"))}


@pytest.fixture
def light(known):
    """A stock that is told to take more, until its data are spoilt."""
    stock = known("light").columns
    return {
        "year": stock["year"],
        "catch": stock["catch"],
        "cpue": stock["catch"] / stock["effort"],
    }


@pytest.mark.parametrize(
    ("column", "rows", "factor", "code"),
    [
        ("catch", 9, np.nan, "missing-catch"),
        ("catch", slice(-2, None), np.nan, "missing-catch"),
        ("catch", 0, np.nan, "missing-catch"),
        ("cpue", slice(-3, None), np.nan, "stale-index"),
        ("cpue", slice(-4), np.nan, "too-few-years"),
        ("cpue", slice(None), np.nan, "catches-alone"),
        ("catch", -2, 10, "spike"),
        ("cpue", slice(10, None), 1000, "unit-step"),
        ("cpue", -1, 0, "collapse"),
    ],
)
def test_spoilt_data(light, csv, column, rows, factor, code):
    light[column][rows] *= factor
    advice = values(f"advise {csv(**light)}")
    assert advice["direction"] != "raise"
    assert code in codes(advice)


def test_a_mistyped_last_catch_rate_is_named_and_turns_no_cut_into_a_raise(known, csv):
    columns = known("one-way").columns
    columns["effort"][-1] /= 100
    advice = values(f"advise {csv(**columns)}")
    assert advice["direction"] == "cut"
    assert "spike" in codes(advice)


def test_a_missing_catch_is_named(light, csv, refusal):
    light["catch"][9] = np.nan
    assert "no catch for 2009" in refusal(f"assess {csv(**light)}")
    advice = values(f"advise {csv(**light)}")
    assert (advice["basis"], advice["status"]) == ("catch-rate", None)


def test_gaps_and_early_catches_need_nothing(light, csv):
    light["cpue"][[0, 1, 2, 3, 11]] = np.nan
    advice = values(f"advise {csv(**light)} --close-gaps")
    assert (advice["direction"], advice["year"], advice["warnings"]) == ("raise", 2020, [])


@pytest.mark.parametrize("prior", ["K=50,0.1", "K=500,0.05 --prior r=0.05,0.05"])
def test_a_prior_that_the_catches_contradict(light, csv, refusal, prior):
    data = csv(**light)
    advice = values(f"advise {data} --prior {prior}")
    assert advice["direction"] != "raise"
    assert advice["status"] is None
    assert codes(advice, "stop") == {"prior-contradicted"}
    assert "contradict" in refusal(f"assess {data} --prior {prior}")


def test_a_vast_prior_gives_no_raise(light, csv):
    advice = values(f"advise {csv(**light)} --prior K=1e9,0.1")
    assert (advice["direction"], codes(advice)) == ("hold", {"vast-prior"})


@pytest.mark.parametrize(("draws", "code"), [(20, "unsettled"), (400, "rough-fit")])
def test_a_sampler_that_does_not_settle(light, csv, monkeypatch, draws, code):
    for limit in ("_BATCH_DRAWS", "_MOST_DRAWS"):
        monkeypatch.setattr(f"popsys_tui.methods.advice.model.sampler.{limit}", draws)
    advice = values(f"advise {csv(**light)}")
    assert (advice["direction"], codes(advice)) == ("hold", {code})


def test_catches_without_years_are_not_taken_for_a_history():
    advice = values("advise bitung-catch-effort")
    assert (advice["direction"], advice["catch"], codes(advice, "stop")) == (
        None,
        None,
        {"no-years"},
    )


@pytest.mark.parametrize(
    "flag",
    [
        "--prior q=1,1",
        "--prior r=-1,1",
        "--prior r=1",
        "--prior error:x=0.1,1",
        "--shape 0",
        "--prior K=9,1 --prior msy=1,1",
    ],
)
def test_a_wrong_flag_is_a_usage_error(popsys, flag):
    run = popsys(f"advise layang {flag}")
    assert run.status == 2
    assert flag.split()[0] in run.err


def test_a_stock_last_seen_at_zero_is_closed():
    result = values(f"manage '{EXPORTS / 'final-zeros.csv'}'")
    assert (result["advice"]["direction"], result["advice"]["year"]) == ("close", 2024)
    assert result["cautious_removal"] is None
    assert "collapsed" in result["warnings"][0]


def test_detrending_does_not_hide_a_fall():
    before, after = values("advise layang"), values("data layang", "detrend", "advise")
    assert [after[key] for key in ("catch", "effort", "status")] == [
        before[key] for key in ("catch", "effort", "status")
    ]
    assert "detrended" in codes(after)


def test_excluding_a_late_crash_does_not_hide_it():
    advice = values(f"data '{EXPORTS / 'late-crash.csv'}'", "outliers --exclude", "advise")
    assert advice["direction"] == "close"
    (caution,) = (c for c in advice["cautions"] if c["code"] == "late-years-dropped")
    assert "2016" in caution["text"]


def test_ending_early_does_not_turn_a_cut_into_a_raise(light, csv):
    known = "--to 2016 --first-state unfished"
    assert values(f"advise {csv(**light)} {known}")["direction"] == "raise"
    light["cpue"][-3:] *= [0.5, 0.25, 0.12]
    advice = values(f"advise {csv(**light)} {known}")
    assert (advice["direction"], advice["year"]) == ("hold", 2017)
    assert codes(advice, "stop") == {"late-years-dropped"}


def test_dropping_the_good_early_years_is_remarked(csv):
    rates = np.r_[np.full(8, 20.0), np.full(12, 8.0)] * np.resize([1, 1.1, 0.95], 20)
    data = csv(year=2000 + np.arange(20), cpue=rates)
    assert values(f"advise {data}")["direction"] == "cut"
    assert "years-dropped" in codes(values(f"advise {data} --from 2008"))


def test_a_change_of_unit_is_no_hidden_fall():
    assert codes(values("data bigeye", "scale --factor 10", "advise")) == set()


@pytest.mark.parametrize(
    ("step", "is_lost"),
    [("detrend", True), ("exclude --year 2024", True), ("exclude --year 2016", False)],
)
def test_a_file_saved_without_its_fall_is_not_trusted(popsys, step, is_lost):
    assert popsys(f"{step} layang --save-data saved.csv").status == 0
    assert codes(values("advise saved.csv"), "stop") == ({"record-lost"} if is_lost else set())
