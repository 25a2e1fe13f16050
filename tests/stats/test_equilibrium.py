"""The classic MSY that the advice sheet and `production` share."""

import numpy as np
import pytest

from popsys_tui.stats.equilibrium import fit_equilibrium

EFFORT = np.array([100.0, 300, 200, 500, 400])


@pytest.mark.parametrize(
    ("model", "published"),
    [("schaefer", (2698.12, 8469.43, 0.77405)), ("fox", (2365.93, 8754.35, 0.90140))],
)
def test_the_talaud_bonito(sample, model, published):
    fit = fit_equilibrium(model, *sample("talaud-bonito", "catch", "effort").values())
    assert (fit.msy, fit.effort_msy, fit.r2) == pytest.approx(published, rel=1e-5)
    assert fit.sound


def test_a_catch_rate_that_rises_or_barely_falls_is_not_sound():
    rising = fit_equilibrium("schaefer", EFFORT**2, EFFORT)
    assert np.isnan(rising.msy)
    assert not rising.sound
    noisy = fit_equilibrium("schaefer", EFFORT * [5, 1, 2, 4, 3], EFFORT)
    assert noisy.msy > 0
    assert not noisy.sound


def test_effort_that_caught_nothing_is_not_left_out():
    assert fit_equilibrium("fox", np.array([9.0, 20, 15, 0, 22]), EFFORT) is None
