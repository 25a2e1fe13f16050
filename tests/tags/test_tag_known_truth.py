"""The tagging estimators on data whose truth is known."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.stats import binom, binomtest
from support import values
from tagged_fishery import ASSUMED, FISHING, fishery, matrix_text

from popsys_tui.methods.tags.model.fit import fit_both, fit_from
from popsys_tui.methods.tags.model.goodness import intervals
from popsys_tui.methods.tags.model.likelihood import Likelihood
from popsys_tui.methods.tags.model.monte_carlo import simulate_returns
from popsys_tui.methods.tags.model.stocks import (
    RecruitedStock,
    SteadyStock,
    fishing_rate,
    share_caught,
)
from popsys_tui.methods.tags.model.trials import DoubleTags, fit_shedding


def test_a_steady_stock_is_recovered_under_a_varying_catch(written):
    found = values(f"tags fit {written(matrix_text(fishery(0.15, 8000, None)))}")
    assert [found["model1"]["Y"], found["model1"]["P"]] == approx([0.15, 8000], rel=0.02)
    assert found["dispersion"] == approx(1, abs=0.4)
    assert found["selected"] == "model1"


def test_a_falling_stock_is_recovered_under_a_varying_catch(written):
    found = values(f"tags fit {written(matrix_text(fishery(0.15, 20_000, 1500)))}")
    model = found["model2"]
    assert [model["Y"], model["P0"], model["R"]] == approx([0.15, 18_500, 1500], rel=0.03)
    assert model["F"] == approx(np.mean(model["series"]["F"][-5:]))
    assert model["series"]["F"] == approx(FISHING, rel=0.05)
    assert found["selected"] == "model2"


@pytest.mark.parametrize("unit", [1e-6, 1e6])
def test_the_unit_of_the_catch_scales_only_the_stock(unit):
    experiment = fishery(0.15, 20_000, 1500, released=3000)
    scaled = replace(experiment, catch=unit * experiment.catch)
    one, other = (fit_both(Likelihood(e, ASSUMED)).models[2].stock for e in (experiment, scaled))
    assert [other.Y, other.P0 / unit, other.R / unit] == approx([one.Y, one.P0, one.R], rel=1e-4)


def test_curvature_intervals_cover_the_truth():
    design, truth = fishery(0.15, 8000, None, released=1500), SteadyStock(0.15, 8000)
    rng, covered = np.random.default_rng(1), []
    for _ in range(100):
        experiment = simulate_returns(design, ASSUMED, truth, design.catch, rng)
        found = intervals(fit_from(Likelihood(experiment, ASSUMED), [truth]))
        covered.append(
            [found[name][0] < true < found[name][1] for name, true in vars(truth).items()]
        )
    assert np.mean(covered, axis=0) == approx([0.95, 0.95], abs=0.06)


def test_a_first_stock_at_its_bound_gets_no_estimate():
    design = fishery(0.15, 8000, None)
    growing = RecruitedStock(0.15, -4000, 6000)
    experiment = simulate_returns(design, ASSUMED, growing, design.catch, np.random.default_rng(1))
    estimates = fit_both(Likelihood(experiment, ASSUMED)).models[2].estimates
    assert np.isnan(estimates["P0"])
    assert estimates["R"] == approx(6000, rel=0.15)


@pytest.mark.parametrize("loss", [1e-6, 0.2, 9.0])
def test_the_catch_equation_is_inverted(loss):
    shares = np.array([0, 1e-9, 0.03, 0.5, 0.99, 1 - 1e-9])
    fishing = np.array([fishing_rate(share, loss) for share in shares])
    assert share_caught(fishing, loss) == approx(shares, rel=1e-10)


def test_shedding_is_recovered_with_honest_errors():
    rng, time = np.random.default_rng(2), np.array([0.5, 2, 5, 10, 20, 40])
    kept = 0.9 * np.exp(-0.02 * time)
    fits = []
    for _ in range(150):
        tags = rng.binomial(2, kept, (500, len(time)))
        fits.append(fit_shedding(DoubleTags(time, (tags == 2).sum(0), (tags == 1).sum(0))))
    for name, true in (("alpha", 0.1), ("S", 0.02)):
        estimates = [getattr(fit, name) for fit in fits]
        assert np.mean(estimates) == approx(true, rel=0.02)
        assert getattr(fits[0], f"{name}_se") == approx(np.std(estimates), rel=0.2)


def test_tags_that_are_never_shed(written):
    path = written("time_at_liberty,two_tags,one_tag\n1,30,0\n9,20,0")
    found = values(f"tags shedding {path}")
    assert [found["alpha"], found["S"], found["S_se"]] == [0, 0, None]
    assert "bound of zero" in found["warnings"][0]


def test_reporting_is_the_share_returned():
    found = values("tags reporting seeded-tags")
    assert found["reporting"] == approx(42 / 60)
    assert found["cv"] == approx(binom.std(60, 0.7) / 42)
    assert found["interval"] == approx(tuple(binomtest(42, 60).proportion_ci()))
    assert values("tags reporting --planted 60 --returned 42")["cv"] == approx(found["cv"])


def test_seeding_trials_that_disagree_widen_the_interval(written):
    path = written("planted,returned\n20,20\n20,3\n20,19")
    found = values(f"tags reporting {path}")
    assert found["cv"] > 2 * values("tags reporting seeded-tags")["cv"]
    assert "disagree" in found["warnings"][0]
