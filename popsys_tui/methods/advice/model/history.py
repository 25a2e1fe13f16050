"""The yearly catches, limits and abundance indices of one stock."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from popsys_tui.stats.arrays import Bools, Floats

RECENT_YEARS, BEST_YEARS = 3, 5
"""Catches and catch rates are judged by the mean of the last years, against the best in a row."""

_BINDING = (0.6, 0.9)  # shares of a limit, between which it comes to be what held the catch


@dataclass(frozen=True, eq=False)
class History:
    """One row a year, with no catch missing, and one column for each index.

    The indices have one more row, for the year after the last catch. An index is positive or NaN,
    and `errors` holds its known standard errors on the log scale, or 0. A limit is NaN if there
    was none.
    """

    catch: Floats
    index: Floats
    errors: Floats
    limit: Floats | None = None

    @cached_property
    def observed(self) -> Bools:
        return ~np.isnan(self.index)

    @cached_property
    def first_seen(self) -> int:
        """The first row that has any index."""
        return int(self.observed.any(axis=1).argmax())

    @cached_property
    def usual_catch(self) -> float:
        """The mean catch weighted by itself, which years without fishing do not change."""
        shares = self.catch / self.catch.max()
        return float(self.catch.max() * (shares @ shares) / shares.sum())

    @cached_property
    def catch_standing(self) -> float:
        """The last catch as a share of the best years', as it was before a limit held it down.

        Otherwise each cut would argue for the next. But a limit excuses no fall in the years
        before the indices began, when nothing else shows that the stock was falling with it.
        """
        standing = 1.0
        for year, catch in enumerate(self.catch.tolist()):
            so_far = self.catch[: year + 1]
            best = so_far[best_span(so_far)].mean()
            now = min(catch / best, 1.0) if best else 1.0
            held = self.held(year) if year > self.first_seen else 0.0
            standing = held * standing + (1 - held) * now
        return float(standing)

    def held(self, year: int) -> float:
        """How surely a limit was what held the catch of this row, from 0 to 1."""
        limit = np.nan if self.limit is None else self.limit[year]
        if not limit > 0:
            return float(limit == 0)
        return float(np.interp(self.catch[year] / limit, _BINDING, (0, 1)))

    @cached_property
    def index_level(self) -> Floats:
        """Each index's mean logarithm. Taking it out makes the fit the same in any unit."""
        level: Floats = np.nanmean(np.log(self.index), axis=0)
        return level

    @cached_property
    def log_index(self) -> Floats:
        return np.where(self.observed, np.log(self.index) - self.index_level, 0.0)

    @property
    def years_on(self) -> Floats:
        """For each row of the indices, how many years it lies after the last catch."""
        return np.arange(1.0 - len(self.catch), 2)

    def with_indices_of(self, years: int) -> "tuple[History, Bools]":
        """The same catches with the indices' first years alone, and which indices are left."""
        index = self.index.copy()
        index[years:] = np.nan
        left: Bools = np.any(~np.isnan(index), axis=0)
        return replace(self, index=index[:, left], errors=self.errors[:, left]), left


def best_span(values: Floats) -> slice:
    """Where the highest values in a row lie."""
    count = min(BEST_YEARS, len(values))
    start = int(np.convolve(values, np.ones(count), "valid").argmax())
    return slice(start, start + count)
