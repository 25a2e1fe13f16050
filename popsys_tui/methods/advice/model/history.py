"""The yearly catches and abundance indices of one stock."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from popsys_tui.stats.arrays import Bools, Floats

RECENT_YEARS = 3
"""Advice is a change on the mean of this many last years."""


@dataclass(frozen=True, eq=False)
class History:
    """One row a year, with no catch missing, and one column for each index.

    An index is positive or NaN. `errors` holds its known standard errors on the log scale, or 0.
    """

    catch: Floats
    index: Floats
    errors: Floats

    @cached_property
    def observed(self) -> Bools:
        return ~np.isnan(self.index)

    @cached_property
    def usual_catch(self) -> float:
        """The mean catch weighted by itself, which years without fishing do not change."""
        shares = self.catch / self.catch.max()
        return float(self.catch.max() * (shares @ shares) / shares.sum())

    @cached_property
    def index_level(self) -> Floats:
        """Each index's mean logarithm. Taking it out makes the fit the same in any unit."""
        level: Floats = np.nanmean(np.log(self.index), axis=0)
        return level

    @cached_property
    def log_index(self) -> Floats:
        return np.where(self.observed, np.log(self.index) - self.index_level, 0.0)

    def without_last_indices(self, years: int) -> "tuple[History, Bools]":
        """The same catches with the indices' last years blank, and which indices are left."""
        index = self.index.copy()
        index[-years:] = np.nan
        left: Bools = np.any(~np.isnan(index), axis=0)
        return replace(self, index=index[:, left], errors=self.errors[:, left]), left
