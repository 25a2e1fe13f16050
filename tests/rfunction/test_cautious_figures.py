"""The cautious removal and the cautious prediction, as the commands give them."""

import numpy as np
import pytest
from removal_steps import removals, removals_step
from support import printed, session_of, values

from popsys_tui.data.series.series import Series
from popsys_tui.engine.command import Call
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.messages import english
from popsys_tui.methods.rfunction.commands import REMOVALS
from popsys_tui.methods.rfunction.model.manage import Strategy, Trial, safe_removal, try_strategy
from popsys_tui.methods.rfunction.model.model import Model, RFunction
from popsys_tui.methods.rfunction.result import cautious_removal, summary_row
from popsys_tui.render.blocks import Note
from popsys_tui.system.progress import no_progress

NOISY = Model((RFunction(0.4, 1.0, 1.0, 0.1),))
TYPED_IN = "--set A=1.3085 --set K=271.89 --set Q=0.55035 --set S=0.28391"


def first_finding(words):
    return removals_step(words).result.findings[0].english


def true_trial(model):
    return Trial(model, np.ones(1), trigger=0.25, danger=0.25, periods=50, runs=500, seed=1)


def row_of(density):
    series = Series("", "", np.arange(len(density)), density)
    return summary_row(series, ModelSpec(), Call(REMOVALS), no_progress).values


def test_cautious_advice_keeps_the_risk_that_classic_advice_breaks(recorded):
    advice = [row_of(recorded(NOISY, 20, 0.15, seed)) for seed in range(20)]
    trial = true_trial(NOISY)

    def mean_true(figure, key):
        outcomes = (try_strategy(trial, Strategy(given[key] or 0)) for given in advice)
        return np.mean([getattr(outcome, figure).mean() for outcome in outcomes])

    assert mean_true("risk", "safe_removal") > 0.5
    assert mean_true("risk", "cautious_removal") < 0.05
    assert mean_true("removed", "cautious_removal") > 0.65 * safe_removal(trial, 0.05).removed.max()


def test_a_long_series_brings_the_advice_close_to_the_truth(recorded, without_rivals, monkeypatch):
    without_rivals(monkeypatch)
    advice = row_of(recorded(NOISY, 1000, 0.08))
    best = safe_removal(true_trial(NOISY), 0.05).safe
    assert best - 4 <= advice["cautious_removal"] <= best + 1 < advice["safe_removal"]


def test_the_cautious_removal_is_where_its_curve_passes_the_limit():
    advice = removals("ambon")
    risk, cautious = advice["curve"]["cautious_risk"], advice["cautious_removal"]
    assert max(risk[: cautious + 1]) <= 0.05 < risk[cautious + 1]
    assert len(risk) == len(advice["curve"]["remove"])


def test_the_cautious_removal_leads_and_states_its_condition():
    step = removals_step("bitung")
    found, finding = step.json(), step.result.findings[0].english
    assert f"cautious removal is {found['cautious_removal']}% of the stock" in finding
    assert f"The classic {found['safe_removal']}% treats the fit as exact" in finding
    assert finding.startswith("For comparison, not as advice")
    assert "on top of present fishing" in finding
    assert "only if the stock is not already overfished" in finding
    assert "R-FUNCTION REMOVALS for BITUNG SKIPJACK\n  Cautious removal" in printed("manage bitung")
    assert found["strategies"][0]["remove"] == found["cautious_removal"]


def test_manage_report_and_batch_agree():
    fit, manage, report = (s.json() for s in session_of("fit ambon", "manage", "report").steps)
    (row,) = values("batch ambon")["rows"]
    for key in ("cautious_removal", "safe_removal"):
        assert manage[key] == row[key] == report[key]
    assert row["checks"] == manage["checks"] == fit["checks"]


def test_the_seed_hardly_matters():
    session = session_of("data bitung", *(f"manage --seed {seed}" for seed in range(5)))
    assert np.ptp([step.json()["cautious_removal"] for step in session.steps[1:]]) <= 2


@pytest.mark.parametrize(
    ("flags", "change"),
    [
        ("--risk 0.2", 1),
        ("--periods 4", 1),
        ("--above 600", 1),
        ("--danger 400", -1),
        ("--start 60", -1),
        ("--curved", -1),
        ("--lower-root", -1),
    ],
)
def test_the_users_settings_move_the_cautious_removal(flags, change):
    steps = session_of("manage bitung --kind wildlife", f"manage {flags}").steps
    usual, moved = (step.json()["cautious_removal"] for step in steps)
    assert np.sign((moved or 0) - usual) == change


def test_a_strategy_shows_its_risk_under_uncertainty():
    line = "manage bitung --remove 45 --down-to 500"
    advice = values(line)
    by_percent, by_level = advice["strategies"]
    assert by_percent["cautious_risk"] == pytest.approx(
        advice["curve"]["cautious_risk"][45], abs=1e-3
    )
    assert by_percent["risk"] < 0.05 < by_percent["cautious_risk"]
    assert by_level["cautious_risk"] < 0.05
    assert f"the risk is {by_percent['cautious_risk']:.1%}" in printed(line)


def test_a_typed_in_model_has_no_cautious_figures():
    advice = removals(f"{TYPED_IN}")
    assert advice["cautious_removal"] is None
    assert advice["safe_removal"] == pytest.approx(37, abs=1)
    assert "A typed-in model has no cautious figure" in first_finding(TYPED_IN)
    assert values(f"predict {TYPED_IN}")["rows"][0]["cautious_lower"] is None
    assert values(f"fit {TYPED_IN}")["intervals"] == {}


def test_none_is_safe_is_null():
    advice = removals("auxis")
    assert (advice["cautious_removal"], advice["safe_removal"]) == (None, None)
    assert first_finding("auxis").startswith("No removal is safe")


def test_uncertainty_alone_can_rule_out_every_removal():
    line = "ambon --risk 0.0001"
    assert removals(line)["cautious_removal"] is None
    assert first_finding(line).startswith("No removal is safe once uncertainty is counted")


def test_the_cautious_removal_is_never_above_the_classic_one(recorded, saved):
    # The regression takes the large error for real swings, and so finds the stock at risk.
    steady = Model((RFunction(1.0, 1.0, 1.0, 0.02),))
    step = removals_step(saved(recorded(steady, 200, 0.8)))
    advice = step.json()
    safe = advice["safe_removal"]
    assert advice["curve"]["cautious_risk"][(safe or 0) + 1] < 0.05
    assert advice["cautious_removal"] == safe
    assert cautious_removal(step.workspace.dataset.series, ModelSpec(), 1, no_progress) == safe
    notes = [english(block.text) for block in step.result.blocks if isinstance(block, Note)]
    assert any("keeps to the lower figure" in note for note in notes)


def test_the_cautious_range_is_wider_than_the_classic_one():
    for row in values("predict bitung")["rows"]:
        assert row["cautious_lower"] < row["lower"] < row["upper"] < row["cautious_upper"]


def test_the_cautious_range_holds_the_next_values(recorded, saved):
    density = recorded(Model((RFunction(1.0, 1.0, 1.0, 0.1),)), 2150, 0.15)
    last = values(f"predict {saved(density[:150])} --periods 10")["rows"][-1]
    inside = (last["cautious_lower"] < density[150:]) & (density[150:] < last["cautious_upper"])
    assert 0.92 < inside.mean() < 0.98


def test_a_typed_start_is_where_the_cautious_prediction_begins():
    first = values("predict bitung --start 50")["rows"][0]
    assert first["cautious_upper"] < 400
    assert first["cautious_p_danger"] > 0.5
