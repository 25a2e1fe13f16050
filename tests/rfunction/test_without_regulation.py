"""A series that settles nowhere is walked to the end, and no forecast counts on a return to K."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats
from support import session_of, values, write_series

from popsys_tui.data.series.series import Series
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.messages import PopsysError, english
from popsys_tui.methods.rfunction.inputs import Population, Terms, stock_of
from popsys_tui.methods.rfunction.model.uncertainty import posterior
from popsys_tui.methods.rfunction.result.prediction import look_ahead
from popsys_tui.stats.adaptive_sampler import sample_posterior
from popsys_tui.system.progress import no_progress

FALLING = [131, 110, 124, 139, 121, 128, 102, 114, 107, 72, 88, 78, 95]
FALLING += [85, 74, 57, 74, 76, 72, 57, 63, 65, 46, 58, 41]
RISING = 10 * np.exp(
    0.3 * np.arange(14) + 0.002 * np.arange(14) ** 2 + 0.02 * np.sin(np.arange(14))
)


def said(*lines):
    return " ".join(map(english, session_of(*lines).steps[-1].result.findings))


def test_layang_gets_the_unregulated_model_and_is_told_what_it_means():
    found = values("fit layang")
    assert (found["A"], found["S"]) == approx((-0.082796, 0.082999), abs=1e-6)
    assert (found["K"], found["regulated"], values("fit bitung")["regulated"]) == (
        None,
        False,
        True,
    )
    assert "No sign of regulation yet" in said("fit layang")
    assert "falls by 8% a year" in said("fit layang")


@pytest.mark.parametrize("data", ["layang", "hornbill", "rising"])
def test_every_step_gives_a_result(data, saved):
    report = values(f"report {saved(RISING) if data == 'rising' else data}")
    steps = ("data", "phase", "lag", "fit", "simulate", "sensitivity", "predict", "manage")
    assert [step for step in steps if "error" in report[step]] == []
    assert report["fit"]["K"] is None
    assert len(report["simulate"]["density"]) == len(report["data"]["density"])


def test_its_classic_forecast_is_the_lognormal_of_a_random_walk():
    fit, found = values("fit hornbill"), values("predict hornbill --periods 10 --danger 50")
    truth = stats.lognorm(fit["S"] * np.sqrt(10), scale=found["start"][0] * np.exp(10 * fit["A"]))
    last = found["rows"][-1]
    assert [last["lower"], last["upper"]] == approx(truth.ppf([0.025, 0.975]), rel=0.02)
    assert last["p_danger"] == approx(truth.cdf(50), abs=0.015)


def test_its_sensitivity_follows_ten_years_of_drift():
    last = values("data hornbill")["density"][-1]
    assert "It halves in about 14 years" in said("sensitivity hornbill")
    fall, level, rise = values("sensitivity hornbill --low -0.1 --high 0.1 --steps 3")["rows"]
    assert [row["behaviour"] for row in (fall, level, rise)] == ["decline", "stable", "growth"]
    assert (fall["minimum"], rise["maximum"]) == approx(last * np.exp([-1, 1]))
    with pytest.raises(PopsysError, match="no equilibrium, so K plays no part"):
        values("sensitivity hornbill --vary K")


def test_an_endless_rise_is_called_one_and_stays_finite(saved):
    steps = session_of(f"predict {saved(RISING)} --periods 1100 --runs 10", "manage").steps
    found, managed = (step.json() for step in steps)
    assert found["rows"][-1]["mean"] > RISING[-1]
    assert "no-ceiling" in [caution["code"] for caution in found["cautions"]]
    surplus = -100 * np.expm1(-np.diff(np.log(RISING)).mean())
    assert managed["cautious_removal"] == approx(surplus, abs=5)


def test_a_steady_fall_is_forecast_to_go_on_though_least_squares_finds_a_k(saved):
    lines = f"fit {saved(FALLING)}", "sensitivity", "predict --periods 25 --danger 20", "manage"
    steps = session_of(*lines).steps
    last, managed = steps[2].json()["rows"][-1], steps[3].json()
    assert last["p_danger"] < 0.15
    assert 0.55 < last["cautious_p_danger"] < 0.85
    for step in steps:
        assert "The data favour drift" in " ".join(map(english, step.result.findings))
    assert (
        steps[1].result.findings[0].english.endswith("K of 52.7 is therefore not to be relied on.")
    )
    assert (managed["safe_removal"], managed["cautious_removal"]) == (2, None)


def test_the_lynx_is_still_forecast_to_cycle():
    (step,) = session_of("predict lynx --lag 2 --periods 10").steps
    medians = [row["cautious_median"] for row in step.json()["rows"]]
    trough = int(np.argmin(medians))
    assert medians[0] > 2.5 * medians[trough]
    peak = trough + int(np.argmax(medians[trough:]))
    assert 3 <= peak - trough <= 6  # half of its ten-year cycle
    assert medians[peak] > max(medians[-1], 1.25 * medians[trough])
    assert "The data favour a return to K" in step.result.findings[1].english


def test_cautious_ranges_hold_for_random_walks_where_classic_ones_fail():
    rng, held = np.random.default_rng(5), []
    for _ in range(15):
        walk = np.exp(rng.normal(0, 0.2, 15).cumsum())
        stock = stock_of(Population(Series("", "", np.arange(15), walk)), ModelSpec())
        found = look_ahead(stock, Terms(10, 2000, 1), no_progress)
        truth = stats.lognorm(0.2 * np.sqrt(10), scale=walk[-1])
        spans = found.outlooks[-1], found.cautious[-1].index
        held.append([truth.cdf(span.upper) - truth.cdf(span.lower) for span in spans])
    classic, cautious = np.mean(held, axis=0)
    assert classic < 0.7
    assert 0.85 < cautious < 0.99


def test_the_sampler_gives_the_evidence_of_a_known_likelihood():
    # A narrow bell has the mean that its area and the prior's density at its centre give.
    sample = sample_posterior(lambda z, _: -0.5 * (((z - 1) / 0.05) ** 2).sum(axis=0), 2, 1000)
    expected = 2 * np.log(0.05 * np.sqrt(2 * np.pi) * stats.logistic.pdf(1))
    assert sample.log_evidence == approx(expected, abs=0.05)


@pytest.mark.parametrize("seed", range(3))
def test_no_drifting_series_with_a_gap_leads_to_a_dead_end(seed, saved):
    rng = np.random.default_rng(seed)
    logs = rng.normal(rng.normal(0, 0.3), 10 ** rng.uniform(-2, 0), rng.integers(8, 20)).cumsum()
    logs[3] = np.nan
    lines = f"simulate {saved(np.exp(logs))}", "sensitivity", "predict", "manage --kind wildlife"
    steps = session_of(*lines).steps
    assert all(step.result.findings for step in steps)
    for row in steps[2].json()["rows"]:
        assert 0 <= row["cautious_lower"] <= row["cautious_median"] <= row["cautious_upper"]


@pytest.mark.parametrize("is_regulated", [True, False])
def test_the_accounts_of_a_very_long_series_are_weighed_on_the_same_values(
    is_regulated, monkeypatch, folder
):
    """Evidence from spans of different lengths would favour one account whatever the data."""
    monkeypatch.setattr(posterior, "_WEIGHED", 60)
    logs = [0.0]
    for luck in np.random.default_rng(2).normal(0, 0.1, 150):
        logs.append(logs[-1] + 1.5 * is_regulated * (1 - np.exp(logs[-1])) + luck)
    found = values(f"fit {write_series(folder / 'long.csv', np.exp(logs))}")
    assert found["p_regulated"] > 0.6 if is_regulated else found["p_regulated"] < 0.4
