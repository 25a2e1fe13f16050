"""Sharing slow results among the tests hides nothing from them."""

import numpy as np
from shared_results import shared

from popsys_tui.methods.rfunction.model.uncertainty.posterior import posterior_of
from popsys_tui.methods.rfunction.result import fit


def test_a_result_goes_once_to_each_test_and_only_for_equal_arguments(tmp_path):
    calls, shares = [], []

    def slow(values, progress):
        progress(0.5)
        calls.append(values)
        return len(calls)

    one_test, another = (shared(slow, tmp_path, set()) for _ in range(2))
    assert one_test(np.ones(3), shares.append) == 1
    assert another(np.ones(3), shares.append) == 1
    assert another(np.ones(3), shares.append) == 2
    assert another(np.ones(3) + 1e-15, shares.append) == 3
    assert shares == [0.5] * 4


def test_a_test_that_may_patch_the_product_shares_nothing(monkeypatch):
    assert fit.posterior_of is posterior_of
