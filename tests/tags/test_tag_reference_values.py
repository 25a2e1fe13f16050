"""The skipjack example and the simulated ocean, against independently computed values."""

from functools import cache

import pytest
from pytest import approx
from support import session_of, values

from popsys_tui.engine.workspace import Request
from popsys_tui.methods.tags.inputs.study import read_study
from popsys_tui.methods.tags.model.experiment import InputErrors
from popsys_tui.methods.tags.model.fit import fit_both
from popsys_tui.methods.tags.model.likelihood import Likelihood
from popsys_tui.methods.tags.model.monte_carlo import beta_shapes, project, replicate
from popsys_tui.methods.tags.model.stocks import SteadyStock
from popsys_tui.system.progress import no_progress


@cache
def fit_step():
    return session_of("tags fit skipjack-tags").steps[-1]


@cache
def likelihood():
    step = fit_step()
    study = read_study(Request(step.call, step.workspace, None, no_progress))
    return Likelihood(study.experiment, study.assumptions)


@cache
def replicates(model):
    return replicate(fit_both(likelihood()).models[model], InputErrors(0.1, 0.1), 100, seed=1990)


def pick(found, *names):
    return [found[name] for name in names]


def test_model_1():
    found = pick(fit_step().json()["model1"], "Y", "P", "R", "F", "harvest_ratio")
    assert found == approx([0.17575, 2.2865e6, 0.47269e6, 0.03098, 0.14987], rel=1e-3)


def test_model_2():
    model = fit_step().json()["model2"]
    assert pick(model, "Y", "R", "F", "P") == approx([0.17638, 423660, 0.03135, 2260200], rel=1e-3)
    assert model["P0"] == approx(2.160e6, rel=0.01)
    assert model["series"]["P"][::29] == approx([model["P0"] + model["R"], model["P"]])


def test_likelihood_ratio():
    found = fit_step().json()
    figures = [
        found["model1"]["nll"],
        found["model2"]["nll"],
        *pick(found["test"], "statistic", "p"),
    ]
    assert figures == approx([807.508, 807.391, 0.232, 0.630], abs=0.002)
    assert pick(found, "cohorts", "returns", "selected") == [21, 2027, "model1"]


def test_likelihood_at_the_printed_estimates():
    printed = SteadyStock(0.174, 2.32e6)
    assert printed.figures(likelihood().experiment.catch)["F"] == approx(0.030503, abs=1e-6)
    assert likelihood().tags_left(0.174)[0] == approx(308.473, abs=1e-3)
    assert likelihood().negative_log(printed) == approx(807.563, abs=1e-3)


@pytest.mark.parametrize(
    ("flags", "expected"),
    [("--mixing 0", [0.21270, 1.6845e6]), ("--reporting 0.8", [0.17998, 2.6224e6])],
)
def test_flags_override_the_file(flags, expected):
    model = values(f"tags fit skipjack-tags {flags}")["model1"]
    assert pick(model, "Y", "P") == approx(expected, rel=1e-3)


def test_estimates_against_the_mixing_period():
    rows = values("tags mixing skipjack-tags --longest 4")["rows"]
    assert [rows[m]["P"] for m in (0, 4)] == approx([1.6845e6, 2.2865e6], rel=1e-3)


def test_overdispersion_widens_the_intervals():
    found = fit_step().json()
    assert found["dispersion"] == approx(3.4, abs=0.05)
    assert any("overdispersed" in warning for warning in found["warnings"])
    (low, high), (wide_low, wide_high) = (found["model1"][k]["Y"] for k in ("intervals", "widened"))
    assert wide_high / wide_low == approx((high / low) ** found["dispersion"] ** 0.5)
    assert found["test"]["p_adjusted"] > found["test"]["p"]
    spread = replicates(1).spreads()["P"]
    assert spread.se < spread.widened_se < spread.se * found["dispersion"] ** 0.5


@pytest.mark.parametrize("view", ["period", "liberty", "cohort"])
def test_each_view_of_the_returns_holds_them_all(view):
    totals = fit_step().json()[f"by_{view}"]
    assert sum(totals["observed"]) == 2027
    assert sum(totals["model1"]) == approx(2027, rel=0.03)
    assert totals[view][0] == {"period": 5, "liberty": 4, "cohort": 1}[view]


@pytest.mark.parametrize(
    ("model", "errors"),
    [(1, {"Y": 0.0065, "P": 252e3, "R": 49e3}), (2, {"Y": 0.0063, "P0": 860e3, "R": 43e3})],
)
def test_monte_carlo_errors(model, errors):
    spreads = replicates(model).spreads()
    assert {name: spreads[name].se for name in errors} == approx(errors, rel=0.25)
    assert replicates(model).correlations()["P"]["F"] < -0.9


def test_beta_shapes():
    assert beta_shapes(0.7, 0.1) == approx((29.300, 12.557), abs=1e-3)


def test_projections():
    half_again, double = project(replicates(2), 1.5), project(replicates(2), 2)
    assert approx([2.0775e6, 1.8970e6], rel=1e-3) == [half_again.P, double.P]
    assert [half_again.decline, double.decline] == approx([0.0808, 0.1607], abs=5e-4)
    assert [double.lower, double.upper] == approx([0.121, 0.204], abs=0.015)


def test_shedding():
    assert pick(values("tags shedding double-tags"), "alpha", "S") == approx(
        [0.03638, 0.006014], rel=1e-3
    )
    totals = values("tags shedding --two-tags 166 --one-tag 16")
    assert totals["Q"] == approx(0.95402, abs=1e-5)
    assert totals["alpha"] is None


def test_spatial_simulation():
    found = values("tags spatial")
    assert found["catch"] == approx({"light": 28693.5, "heavy": 5160.3, "total": 33853.8}, abs=0.5)
    returns = found["releases"]["all"]["returns"]
    assert [returns[0], returns[5], sum(returns)] == approx([234.63, 55.43, 1063.29], rel=0.01)

    def estimates(sites, name):
        return [found["releases"][sites]["rows"][m][name] for m in (0, 4, 6, 10)]

    assert estimates("all", "Y") == approx([0.1233, 0.1030, 0.1016, 0.1007], rel=0.01)
    assert estimates("all", "P") == approx([1.365e6, 1.956e6, 2.016e6, 2.062e6], rel=0.01)
    assert estimates("light", "P") == approx([2.387e6, 2.364e6, 2.333e6, 2.269e6], rel=0.01)


def test_slow_diffusion_leaves_the_stock_underestimated():
    rows = values("tags spatial --diffusion 1 --longest 6")["releases"]["all"]["rows"]
    assert 1 - rows[6]["P"] / 2.1e6 == approx(0.28, abs=0.01)
