"""Mohn's rho and MASE, on figures that can be checked by eye."""

import numpy as np
import pytest

from popsys_tui.messages import PopsysError
from popsys_tui.stats.retrospective import mase, mohns_rho, retrospective


def test_rho_sets_each_peel_against_the_full_fit_in_its_own_last_year():
    full = np.array([1.0, 0, 4, 8, 16])

    def refit(kept, _):
        if kept == 1:
            raise PopsysError("Too few.")
        return full[:kept] + 1

    found = retrospective([4, 3, 2, 1], refit)
    assert found.failed == (1,)
    assert found.rho(lambda path: path, full) == pytest.approx((1 / 8 + 1 / 4) / 2)


def test_rho_of_one_figure():
    assert mohns_rho([11, 13], 10) == pytest.approx(0.2)
    assert mohns_rho([11, np.inf], 10) == np.inf
    assert np.isnan(mohns_rho([], 10))


def test_mase_repeats_the_last_record_across_a_gap_and_pools_the_series():
    observed = np.array([[1, 3, np.nan, 7], [0, 0, 5, 7]]).T
    forecast = np.array([[np.nan, np.nan, 9, 6], [np.nan, np.nan, np.nan, 9]]).T
    assert mase(observed[:, 0], forecast[:, 0]) == 1 / 4
    assert mase(observed, forecast) == (1 + 2) / (4 + 2)
    assert np.isnan(mase(np.ones(4), np.zeros(4)))
