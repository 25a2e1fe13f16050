"""The shared line and the t and F tails, against SciPy and printed tables."""

import subprocess
import sys

import numpy as np
import pytest
from scipy.stats import linregress

from popsys_tui.messages import PopsysError
from popsys_tui.stats.distributions import f_p, profile_limit, t_limit, t_p
from popsys_tui.stats.line import fit_line, slope_weights

YEARS = np.arange(1990, 2005)
VALUES = 0.1 * np.arange(15) + np.random.default_rng(3).normal(size=15)


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
def test_a_line_with_gaps_is_that_of_the_recorded_points(unit):
    known = ~np.isin(YEARS, (1990, 1997))
    line = fit_line(YEARS, np.where(known, VALUES * unit, np.nan))
    peer = linregress(YEARS[known], VALUES[known])
    assert line.slope / unit == pytest.approx(peer.slope)
    assert (line.t, line.p) == pytest.approx((peer.slope / peer.stderr, peer.pvalue))
    assert line.at(YEARS) / unit == pytest.approx(peer.intercept + peer.slope * YEARS)
    assert (line.at(YEARS) + line.residuals)[known] / unit == pytest.approx(VALUES[known])
    assert np.isnan(line.residuals[~known]).all()
    at_year_zero = line.leverage(np.zeros(1)) * line.fit.residual_variance
    assert np.sqrt(at_year_zero) / unit == pytest.approx(peer.intercept_stderr)


def test_a_flat_series_has_no_slope_and_an_exact_one_is_certain():
    flat, exact = fit_line(YEARS, np.full(15, 0.1)), fit_line(YEARS, -0.3 * YEARS)
    assert (flat.slope, flat.t, flat.p) == (0, 0, 1)
    assert (exact.t, exact.p) == (-np.inf, 0)


@pytest.mark.parametrize("count", [0, 2])
def test_a_line_needs_three_points(count):
    with pytest.raises(PopsysError, match="at least 3"):
        fit_line(YEARS, np.where(np.arange(15) < count, VALUES, np.nan))


def test_weights_give_the_slope():
    assert slope_weights(15) @ VALUES == pytest.approx(linregress(YEARS, VALUES).slope)


def test_tails_agree_with_printed_tables():
    assert (t_limit(10), t_limit(10, 0.01)) == pytest.approx((2.228, 3.169), abs=1e-3)
    assert t_p(-2.228, 10) == pytest.approx(0.05, abs=1e-4)
    assert f_p(3.708, 3, 10) == pytest.approx(0.05, abs=1e-4)
    assert profile_limit(20, 10) == pytest.approx(20 + 2 * 4.965, abs=1e-2)


def test_a_slope_and_its_t_need_no_scipy():
    script = (
        "import sys, numpy as np; from popsys_tui.stats.line import fit_line;"
        "fit_line(np.arange(4), np.array([1., 3, 2, 5])).t; print('scipy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"
