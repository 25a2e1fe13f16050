"""Each check gives its reference value, and fails on the fault that it is named for."""

import numpy as np
import pytest
from scipy import stats
from support import printed, values

from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.methods.rfunction.model.fit import fit_model
from popsys_tui.methods.rfunction.model.model import Model, RFunction
from popsys_tui.methods.rfunction.model.uncertainty.checks import (
    anderson_darling,
    check_fit,
    ljung_box_p,
    random_walk_p,
    trend_t,
)

SOUND = Model((RFunction(1.3, 100.0, 1.0, 0.1),))


def checks_of(line):
    return {check["name"]: check for check in values(line)["checks"]}


def checked(density):
    return {check.name: check for check in check_fit(fit_model(density, ModelSpec()), seed=1)}


@pytest.mark.parametrize(
    ("sample", "p"),
    [("bitung", 0.002), ("sorong", 0.010), ("ambon", 0.018), ("bigeye", 0.061), ("auxis", 0.33)],
)
def test_density_dependence_has_its_reference_p(sample, p):
    check = checks_of(f"fit {sample}")["density_dependence"]
    assert check["value"] == pytest.approx(p, abs=3 * np.sqrt(p * (1 - p) / 4000))
    assert check["passed"] == (p < 0.05)


@pytest.mark.parametrize(
    ("sample", "r", "passed"), [("bitung", 0.028, False), ("bigeye", 0.433, True)]
)
def test_autocorrelation_has_its_reference_value(sample, r, passed):
    check = checks_of(f"fit {sample}")["more_than_noise"]
    assert (round(check["value"], 3), check["passed"]) == (r, passed)


def test_about_one_random_walk_in_twenty_is_taken_for_regulated(monkeypatch):
    monkeypatch.setattr("popsys_tui.methods.rfunction.model.uncertainty.checks._WALKS", 199)
    rng = np.random.default_rng(1)
    walks = np.exp(rng.normal(0, 0.2, (600, 14)).cumsum(axis=1))
    walks[::2, 5] = np.nan
    assert 0.03 <= np.mean([random_walk_p(walk, 1, rng) <= 0.05 for walk in walks]) <= 0.07


def test_anderson_darling_puts_scipys_statistic_on_the_five_percent_scale():
    residuals = np.random.default_rng(2).exponential(size=25)
    expected = stats.goodness_of_fit(stats.norm, residuals, n_mc_samples=1).statistic
    assert anderson_darling(residuals) == pytest.approx(expected * (1 + 0.75 / 25 + 2.25 / 625))


def test_ljung_box_follows_its_definition():
    residuals = np.random.default_rng(3).standard_normal(30)
    centred = residuals - residuals.mean()
    r = np.correlate(centred, centred, "full")[30:33] / (centred @ centred)
    statistic = 30 * 32 * np.sum(r**2 / (30 - np.arange(1, 4)))
    assert ljung_box_p(residuals) == pytest.approx(stats.chi2.sf(statistic, 2))


def test_a_long_sound_series_passes_every_check(recorded):
    assert [name for name, c in checked(recorded(SOUND, 200)).items() if not c.passed] == []


@pytest.mark.parametrize(
    ("name", "factor"),
    [
        ("no_trend", np.exp(-0.02 * np.arange(40))),
        ("steady_level", np.where(np.arange(40) < 28, 1, 0.65)),
        ("normal_residuals", np.where(np.arange(40) == 20, 0.3, 1)),
        ("independent_residuals", np.exp(0.5 * np.sin(np.arange(40)))),
    ],
)
def test_a_fault_fails_its_check(recorded, name, factor):
    density = recorded(SOUND, 40)
    assert checked(density)[name].passed
    assert checked(density * factor)[name].passed is False


def test_a_trend_is_judged_by_its_slope_widened_for_persistence():
    logs = np.log(values("data lynx")["density"])
    time = np.arange(len(logs))
    line = stats.linregress(time, logs)
    misses = logs - line.intercept - line.slope * time
    r = misses[1:] @ misses[:-1] / (misses @ misses)
    assert r > 0.5
    expected = line.slope / line.stderr * np.sqrt((1 - r) / (1 + r))
    assert checks_of("fit lynx")["no_trend"]["value"] == pytest.approx(expected)


def test_a_slow_stock_without_a_trend_is_seldom_said_to_have_one(recorded):
    slow, limit = (
        Model((RFunction(0.3, 1.0, 1.0, 0.1),)),
        checks_of("fit ambon")["no_trend"]["limit"],
    )
    slopes = [trend_t(np.log(recorded(slow, 40, seed=seed))) for seed in range(300)]
    assert 0.03 < np.mean(np.abs(slopes) > limit) < 0.1


def test_every_check_has_its_documented_limit():
    limits = [(check["rule"], check["limit"]) for check in values("fit bitung")["checks"]]
    assert limits == [
        ("at most", 0.05),
        ("outside", pytest.approx(2 / np.sqrt(21))),
        ("at least", 0.05),
        ("at most", 0.752),
        ("at most", 2),
        ("within", 2.5),
        ("at most", 1),
        ("within", 0.2),
        ("at least", 10),
    ]


def test_forecasts_and_peels_use_the_past_alone(recorded):
    density = recorded(SOUND, 21)
    rate = np.diff(np.log(density))
    lines = {t: np.polyfit(density[: t - 1], rate[: t - 1], 1) for t in range(11, 22)}
    errors = [rate[t - 1] - np.polyval(lines[t], density[t - 1]) for t in range(11, 21)]
    K = {t: -intercept / slope for t, (slope, intercept) in lines.items()}
    checks = checked(density)
    assert checks["forecast_skill"].value == pytest.approx(
        np.abs(errors).sum() / np.abs(rate[10:]).sum()
    )
    assert checks["stable_estimate"].value == pytest.approx(
        np.mean([K[t] / K[21] - 1 for t in range(16, 21)])
    )


def test_a_short_series_fails_on_length_and_leaves_some_checks_unjudged():
    checks = checks_of("fit bitung --to 6")
    assert checks["long_enough"]["passed"] is False
    assert (checks["forecast_skill"]["value"], checks["forecast_skill"]["passed"]) == (None, None)


def test_the_table_says_what_a_failure_means():
    text = printed("fit bitung")
    assert "FAIL    The swings may be only" in text
    assert max(map(len, text.splitlines())) <= 80


@pytest.mark.parametrize("command", ["fit", "predict", "manage", "report"])
def test_a_failed_check_travels_with_the_figures(command):
    cautions = values(f"{command} sorong")["cautions"]
    assert [c["rank"] for c in cautions if c["code"] == "sampling-noise"] == ["note"]
