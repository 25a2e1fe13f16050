"""Fits against the published values and against known truth."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats
from support import values, write_series

from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.messages import PopsysError
from popsys_tui.methods.rfunction.model.diagnosis import suggest_escape
from popsys_tui.methods.rfunction.model.fit import fit_model
from popsys_tui.methods.rfunction.model.model import Model, RFunction
from popsys_tui.methods.rfunction.model.pairs import pairs_of
from popsys_tui.methods.rfunction.model.simulate import simulate

TWO_EQUILIBRIA = Model((RFunction(0.8, 1000.0, 1.0, 0.25), RFunction(0.9, 350.0, 1.0, 0.25)), 550.0)


def run_of(model, start, periods, seed=1):
    draws = np.random.default_rng(seed).standard_normal(periods)
    return simulate(model, np.full(model.lag, float(start)), draws).density


@pytest.mark.parametrize(
    ("line", "A", "K", "Q", "S", "rsq"),
    [
        ("bitung", 1.00197, 764.251, 1, 0.144714, 54.287),
        ("sorong", 1.15776, 738.618, 1, 0.124459, 63.647),
        ("ambon", 0.72965, 833.974, 1, 0.212165, 39.435),
        ("auxis", 0.61740, 147.739, 1, 0.890939, 25.573),
        ("lynx --lag 2", 0.58635, 1567.75, 1, 0.58389, 50.806),
        (
            "ambon --set A=0.2384 --set K=884.82 --set Q=3.4155",
            0.2384,
            884.82,
            3.4155,
            0.20042,
            45.954,
        ),
        ("ambon --curved", 0.19321, 902.53, 4.3132, 0.19971, 46.335),
        (
            "bigeye --set A=0.56588 --set K=23.331 --set Q=0.8924",
            0.56588,
            23.331,
            0.8924,
            0.19288,
            28.579,
        ),
        ("bigeye --curved", 5.4246, 22.924, 0.1, 0.18974, 30.883),
    ],
)
def test_published_fits(line, A, K, Q, S, rsq):
    found = values(f"fit {line}")
    assert [found[key] for key in ("A", "K", "Q", "S", "rsq")] == approx(
        [A, K, Q, S, rsq], rel=3e-5
    )
    assert found["L"] is None


def test_an_optimum_on_the_bound_is_reported_with_its_interval():
    found = values("fit bigeye --curved")
    assert found["curvature"]["on_bound"]
    assert not found["curvature"]["beats_line"]
    assert found["curvature"]["low"] < 1 < found["curvature"]["high"]
    assert any("bound" in warning for warning in found["warnings"])


def test_the_reported_interval_of_q_ends_where_the_f_test_rejects(saved):
    density = run_of(Model((RFunction(0.5, 1.0, 2.0, 0.2),)), 1, 40)
    rate, found = np.diff(np.log(density)), values(f"fit {saved(density)} --curved")

    def sse(Q):
        return np.polyfit(density[:-1] ** Q, rate, 1, full=True)[1][0]

    def p(Q):
        return stats.f.sf((sse(Q) / sse(found["Q"]) - 1) * 37, 1, 37)

    curvature = found["curvature"]
    assert [p(curvature["low"]), p(curvature["high"])] == approx([0.05, 0.05], rel=1e-4)
    assert curvature["p_value"] == approx(p(1), rel=1e-4)
    assert curvature["beats_line"] == (p(1) < 0.05)


def test_the_interval_of_q_holds_the_truth_19_times_in_20():
    truth, held = Model((RFunction(0.5, 50.0, 2.0, 0.2),)), []
    for seed in range(100):
        (part,) = fit_model(run_of(truth, 50, 100, seed), ModelSpec(curved=True)).parts
        held.append(part.curvature.low < 2 < part.curvature.high)
    assert 0.9 < np.mean(held) < 0.99


def test_a_known_curve_is_recovered_and_beats_the_line():
    density = run_of(Model((RFunction(0.4, 50.0, 3.0, 0.2),)), 50, 2000)
    (part,) = fit_model(density, ModelSpec(curved=True)).parts
    assert approx((0.4, 50, 3), rel=0.1) == (part.function.A, part.function.K, part.function.Q)
    assert part.curvature.low < 3 < part.curvature.high
    assert part.curvature.beats_line


@pytest.mark.parametrize(("A", "L", "T"), [(-0.3, 200.0, 1), (0.3, -400.0, 1), (-0.12, 200.0, 2)])
def test_a_known_lower_root_is_recovered(A, L, T):
    truth = Model((RFunction(A, 1000.0, 1.0, 0.02, T, L),))
    # Several recoveries from low density, with gaps between them, show the whole curve.
    runs = [np.append(run_of(truth, 260, 40, seed), [np.nan] * T) for seed in range(10)]
    found = fit_model(np.concatenate(runs), ModelSpec(lag=T, lower_root=True)).model.main
    assert approx((A, 1000, L), rel=0.08) == (found.A, found.K, found.L)


def test_an_extinction_threshold_carries_into_prediction():
    model = "--set A=-0.3 --set K=1000 --set L=200 --set S=0.01 --periods 200 --runs 50"
    assert values(f"predict {model} --start 150")["rows"][-1]["p_extinct"] == 1
    assert values(f"predict {model} --start 300")["rows"][-1]["mean"] == approx(1000, rel=0.02)


@pytest.mark.parametrize("held", ["A", "K", "Q", "AK", "AQ", "KQ"])
def test_holding_parameters_at_their_optimum_changes_nothing(held):
    density = np.array(values("data ambon")["density"])
    best = fit_model(density, ModelSpec(curved=True)).model.main
    spec = ModelSpec(curved=True, held=tuple((name, getattr(best, name)) for name in held))
    again = fit_model(density, spec).model.main
    assert approx((best.A, best.K, best.Q, best.S), rel=1e-5) == (
        again.A,
        again.K,
        again.Q,
        again.S,
    )


def test_two_equilibria_are_suggested_recovered_and_carried_on(tmp_path, monkeypatch):
    monkeypatch.setattr("popsys_tui.methods.rfunction.result.fit.posterior_of", lambda *_: None)
    file = write_series(tmp_path / "two.csv", run_of(TWO_EQUILIBRIA, 1000, 600))
    escape = values(f"phase {file}")["suggested_escape"]
    assert escape == approx(550, rel=0.05)
    upper, lower = values(f"fit {file} --escape {escape}")["functions"]
    assert (upper["A"], upper["K"], upper["S"]) == approx((0.8, 1000, 0.25), rel=0.12)
    assert (lower["A"], lower["K"], lower["S"]) == approx((0.9, 350, 0.25), rel=0.12)
    for start, function in ((900, upper), (300, lower)):
        run = values(f"simulate {file} --escape {escape} --deterministic --start {start} --runs 1")
        assert run["density"][-1] == approx(function["K"])


@pytest.mark.parametrize(("A", "Q"), [(0.2, 1.0), (1.2, 1.0), (0.3, 4.0)])
def test_one_equilibrium_is_seldom_taken_for_two(A, Q):
    model = Model((RFunction(A, 1.0, Q, 0.2),))
    suggested = [suggest_escape(pairs_of(run_of(model, 1, 30, seed), 1)) for seed in range(100)]
    assert sum(escape is not None for escape in suggested) <= 3


@pytest.mark.parametrize(
    ("density", "spec", "cause"),
    [
        ([5, 6, 5, 7], ModelSpec(), "Too few values"),
        ([5] * 12, ModelSpec(), "constant"),
        ([1, 1.1, 1.3, 1.7, 2.6, 5, 13], ModelSpec(held=(("K", 3),)), "No equilibrium.*Hold none"),
        ([5, 6, 5, 7, 4, 6], ModelSpec(escape=100), "R-function 1"),
        ([5, 6, 5, 7, 4, 6], ModelSpec(held=(("K2", 3),)), "--escape"),
        ([], ModelSpec(held=(("A", 1), ("K", 500), ("S", 110))), "from 0 to 10"),
        ([], ModelSpec(held=(("A", 1), ("K", 5))), "S cannot be fitted"),
        ([], ModelSpec(held=(("A", -1), ("K", 5), ("S", 0.1))), "must be above 0"),
        ([], ModelSpec(held=(("A", -1), ("K", 5), ("L", 9), ("S", 0.1))), "L < K"),
    ],
)
def test_no_model_is_given_and_the_cause_is_named(density, spec, cause):
    with pytest.raises(PopsysError, match=cause):
        fit_model(np.array(density, dtype=float), spec)


def test_a_short_series_gets_a_warning():
    assert any("Only 8 values" in w for w in values("fit sorong --to 1983")["warnings"])
