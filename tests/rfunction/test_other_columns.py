"""Effort, weather and a predator in the R-function, against published values and known truth."""

import numpy as np
import pytest
from pytest import approx
from support import call_of, printed, session_of, values

from popsys_tui.messages import PopsysError, english
from popsys_tui.stats.least_squares import regress

EFFORT = "fit layang --with effort"


def said(*lines):
    return " ".join(map(english, session_of(*lines).steps[-1].result.findings))


@pytest.fixture
def table(tmp_path):
    def save(**columns):
        rows = enumerate(zip(*columns.values(), strict=True), 1901)
        lines = (
            ",".join([str(year), *("" if v != v else repr(float(v)) for v in row)])
            for year, row in rows
        )
        (path := tmp_path / "counts.csv").write_text(
            "\n".join([",".join(["year", *columns]), *lines])
        )
        return f"'{path}'"

    return save


def weathered(count, effect):
    """A population with A 0.5 and K 100, and temperatures about -9."""
    rng = np.random.default_rng(3)
    cold, density = rng.normal(-9, 3, count), [100.0]
    for before in cold[:-1]:
        rate = 0.5 * (1 - density[-1] / 100) + effect * (before + 9) + rng.normal(0, 0.08)
        density.append(density[-1] * np.exp(rate))
    return np.array(density), cold


def test_effort_reveals_the_regulation_of_layang():
    found = values(EFFORT)
    figures = found["A"], found["K"], found["terms"]["effort"]["effect"], found["rsq"]
    assert figures == approx((1.070242, 0.452545, -6.87412e-5, 51.536), rel=1e-5)
    assert "A rise of 1,000 trips in effort changes the next year's growth by -6.6%" in said(EFFORT)


def test_the_fit_offers_an_effort_column_until_it_is_used():
    assert "explains 52% and finds an equilibrium: try --with effort" in said("fit layang")
    offers = [values(line)["suggested_with"] for line in ("fit bigeye", EFFORT, "fit bitung")]
    assert offers == ["effort", None, None]


def test_the_interval_of_a_term_is_that_of_the_multiple_regression():
    data, term = values("data layang --with effort"), values(EFFORT)["terms"]["effort"]
    before = [
        np.array(column[:-1]) for column in (data["density"], data["terms"]["effort"]["values"])
    ]
    lower, upper = regress(np.array(data["rate"]), before).limits()
    assert (term["lower"], term["upper"]) == approx((lower[2], upper[2]), rel=1e-4)


def test_a_known_effect_is_found_through_gaps_and_negative_values(table):
    density, cold = weathered(120, 0.04)
    density[30], cold[50], cold[70], cold[90] = np.nan, np.nan, -9999, -9
    found = values(f"fit {table(count=density, cold=cold)} --with cold")
    assert found["terms"]["cold"]["lower"] < 0.04 < found["terms"]["cold"]["upper"] < 0.05
    assert found["pairs"] == 119 - 4
    assert found["intervals"]["S"]["lower"] < 0.08 < found["intervals"]["S"]["upper"] < 0.11


def test_a_useless_term_is_said_to_add_nothing(table):
    density, cold = weathered(30, 0)
    assert "cold adds nothing" in said(f"fit {table(count=density, cold=cold)} --with cold")


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--with flat", "effect of 'flat' cannot be measured"),
        ("--with double", "effect of 'double' cannot be measured"),
        ("--with sparse", "With 'sparse', only 2 changes"),
        ("--with count", "'count' is the population itself"),
        ("--with rain", "no column 'rain'"),
        ("--with cold --escape 100", "cannot be fitted with --with"),
        ("--with cold --at flat=1", "'flat' is not in the model"),
        ("--predator flat", "predator 'flat' gives no model of its own"),
    ],
)
def test_a_column_that_cannot_serve_is_refused_by_name(table, flags, cause):
    density, cold = weathered(12, 0)
    sparse = np.r_[1, 2, np.full(10, np.nan)]
    data = table(count=density, cold=cold, flat=np.ones(12), double=2 * density, sparse=sparse)
    with pytest.raises(PopsysError, match=cause):
        values(f"simulate {data} --column count {flags}")


def test_runs_hold_a_column_at_its_mean_unless_it_is_set():
    fit = values(EFFORT)
    term, run = fit["terms"]["effort"], "simulate --deterministic --periods 60"
    settled = fit["K"] * (1 + term["effect"] * (18_000 - term["mean"]) / fit["A"])
    assert values(EFFORT, run)["density"][-1] == approx(fit["K"])
    assert values(EFFORT, f"{run} --at effort=18000")["density"][-1] == approx(settled)
    rows = values(EFFORT, "sensitivity --vary effort --low 18000 --high 40000 --steps 2")["rows"]
    assert [(row["mean"], row["behaviour"]) for row in rows] == [
        (approx(settled), "stable"),
        (0, "extinction"),
    ]


def test_a_forecast_warns_that_effort_has_left_its_mean():
    lines = EFFORT, "predict", "predict --at effort=19600", "predict --at effort=30000"
    _, at_mean, at_last, beyond = (step.result.warnings for step in session_of(*lines).steps)
    assert "it was last 19,600 trips" in at_mean[0]
    assert at_last == []
    assert "effort, 30,000 trips, lies outside the values" in beyond[0]


def test_step_8_finds_the_effort_that_keeps_the_risk():
    session = session_of(EFFORT, "manage --danger 0.2")
    most, finding = session.steps[1].json()["safe_effort"], session.steps[1].result.findings[1]
    assert f"must fall from 19,600 trips to {round(most, -2):,.0f}" in str(finding)
    for effort, is_safe in ((most, True), (most + 400, False)):
        step = session.run(call_of(f"manage --danger 0.2 --remove 0 --at effort={effort}"))
        (tried,) = step.json()["strategies"]
        assert (max(tried["risk"], tried["cautious_risk"]) <= 0.05) == is_safe


def test_the_fit_of_a_pair_is_each_one_s_regression_on_the_ratio():
    data, fit = values("data hare-and-fox"), values("fit hare-and-fox")
    prey, predators = np.array(data["density"]), np.array(data["predator"]["density"])
    for own, found in ((prey, fit), (predators, fit["predator"])):
        A, slope, c = regress(
            np.diff(np.log(own)), [own[:-1], (predators / prey)[:-1]]
        ).coefficients
        assert (found["A"], found["K"], found["c"]) == approx((A, -A / slope, c))
    assert fit["terms"]["foxes"]["lower"] < -12 < fit["terms"]["foxes"]["upper"]  # as simulated


def test_a_pair_is_simulated_and_predicted_together():
    fit, run = values("fit hare-and-fox"), values("simulate hare-and-fox --deterministic")
    prey, predators = np.array(run["density"]), np.array(run["predator"]["density"])
    for own, f in ((prey, fit), (predators, fit["predator"])):
        expected = f["A"] * (1 - own / f["K"]) + f["c"] * predators / prey
        assert np.diff(np.log(own)) == approx(expected[:-1])
    f, first = fit["predator"], values("predict hare-and-fox")["rows"][0]
    median = 54 * np.exp(f["A"] * (1 - 54 / f["K"]) + f["c"] * 54 / 1409)
    assert first["predator"]["median"] == approx(median, rel=0.01)
    assert first["cautious_predator"]["lower"] < median < first["cautious_predator"]["upper"]


def test_the_portrait_shows_the_predator_following_its_prey():
    assert "Predator against Prey" in printed("phase hare-and-fox")
    assert "circles anticlockwise" in said("phase hare-and-fox")
    swapped = "phase hare-and-fox --column foxes --predator hares"
    assert "does not clearly follow" in said(swapped)
    assert values("fit hare-and-fox --predator none")["predator"] is None


def test_a_predator_that_reaches_zero_stays_away(table):
    prey, _ = weathered(16, 0)
    data = table(moose=prey, wolves=[8, 9, 7, 6, 7, 5, 4, 4, 3, 2, 2, 1, 1, 0, 0, 0])
    found = values(f"data {data} --predator wolves", "predict")
    assert (
        found["rows"][-1]["predator"]["upper"]
        == found["rows"][-1]["cautious_predator"]["upper"]
        == 0
    )
    assert any("last seen at zero" in warning for warning in found["warnings"])
