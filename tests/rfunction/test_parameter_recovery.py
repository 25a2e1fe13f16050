"""The intervals find known parameters, for every kind of model."""

import numpy as np
import pytest

from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.messages import CancelledError
from popsys_tui.methods.rfunction.model.fit import fit_model
from popsys_tui.methods.rfunction.model.model import Model, RFunction
from popsys_tui.methods.rfunction.model.uncertainty.posterior import ROUGH_BELOW, posterior_of

LINE = Model((RFunction(0.4, 500.0, 1.0, 0.15),))
CASES = {
    "line": (LINE, ModelSpec()),
    "lag": (Model((RFunction(0.3, 500.0, 1.0, 0.1, 3),)), ModelSpec(lag=3)),
    "curve": (Model((RFunction(0.15, 500.0, 3.0, 0.2),)), ModelSpec(curved=True)),
    "chaos": (Model((RFunction(2.8, 500.0, 1.0, 0.05),)), ModelSpec()),
    "hump": (Model((RFunction(0.2, 500.0, 1.0, 0.25, 1, -300.0),)), ModelSpec(lower_root=True)),
    "threshold": (
        Model((RFunction(-0.3, 500.0, 1.0, 0.12, 1, 150.0),)),
        ModelSpec(lower_root=True),
    ),
    "two equilibria": (
        Model((RFunction(0.8, 500.0, 1.0, 0.25), RFunction(0.7, 225.0, 1.0, 0.2)), 310.0),
        ModelSpec(escape=310.0),
    ),
}


@pytest.fixture(autouse=True)
def own_account_only(without_rivals, monkeypatch):
    without_rivals(monkeypatch)


@pytest.mark.parametrize("name", CASES)
def test_the_truth_is_recovered_through_error_and_gaps(recorded, name):
    model, spec = CASES[name]
    density = recorded(model, 400, error=0.06)
    density[10::17] = np.nan
    posterior = posterior_of(fit_model(density, spec))
    assert posterior.effective_size > ROUGH_BELOW
    for true, found, free in zip(
        model.functions, posterior.fitted.model.functions, posterior.free, strict=True
    ):
        for parameter in free:
            # Many parameters are judged, so each gets a 99.5% interval.
            low, high = np.quantile(getattr(found, parameter), [0.0025, 0.9975])
            assert low < getattr(true, parameter) < high, parameter
        assert np.median(found.K) == pytest.approx(true.K, rel=0.06)
        assert np.median(found.S) == pytest.approx(true.S, rel=0.25)


def test_observation_error_misleads_the_regression_but_not_the_intervals(recorded):
    fit = fit_model(recorded(LINE, 2000, error=0.2), ModelSpec())
    intervals = posterior_of(fit).intervals()
    assert fit.model.main.A > 0.6
    assert 0.28 < intervals["A"].lower < 0.4 < intervals["A"].upper < 0.55
    assert intervals["observation_error"].median == pytest.approx(0.2, abs=0.02)


@pytest.mark.parametrize(
    ("name", "value"), [("A", 0.4), ("K", 480.0), ("Q", 2.0), ("S", 0.1), ("L", -200.0)]
)
def test_a_held_parameter_stays_exact(recorded, name, value):
    posterior = posterior_of(fit_model(recorded(LINE, 25), ModelSpec(held=((name, value),))))
    assert getattr(posterior.fitted.model.main, name) == pytest.approx(value)
    assert set(posterior.intervals()) == {"A", "K", "S", "observation_error"} - {name}


def test_the_present_state_is_the_last_densities_oldest_first(recorded):
    model, spec = CASES["lag"]
    density = recorded(model, 300)
    present = posterior_of(fit_model(density, spec)).fitted.present
    assert np.median(present, axis=1) == pytest.approx(density[-3:], rel=0.02)


def test_progress_rises_and_can_cancel(recorded):
    shares = []

    def progress(share):
        shares.append(share)
        if share > 0.15:
            raise CancelledError

    with pytest.raises(CancelledError):
        posterior_of(fit_model(recorded(LINE, 300), ModelSpec()), progress)
    assert len(shares) > 300
    assert shares == sorted(shares)
