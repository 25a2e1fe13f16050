"""What a series of catch rates shows with no model."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from popsys_tui.methods.advice.model.history import BEST_YEARS, RECENT_YEARS, best_span
from popsys_tui.stats.arrays import Floats, Ints

FEWEST_VALUES = 5
CREEP_YEARS = 30
"""Over a longer time, a guess at the creep would outweigh the record."""
STEEPEST_RISE = 1.5
"""A late value counts for at most this many times the highest of those just before it."""


@dataclass(frozen=True, eq=False)
class Signs:
    """Catch rates, zeros too, with the years in which they were recorded.

    The years run along the last axis of `values`, so that many futures can be judged at once.
    `creep` is the yearly gain in the logarithm of fishing power.
    """

    years: Ints
    values: Floats
    creep: float = 0.0

    @classmethod
    def of(cls, years: Ints, values: Floats, creep: float = 0.0) -> "Signs":
        recorded = ~np.isnan(values)
        return cls(years[recorded], values[recorded], creep)

    @cached_property
    def corrected(self) -> Floats:
        """As the boats of the last year would have found them."""
        years = np.minimum(self.years[-1] - self.years, CREEP_YEARS)
        return np.asarray(self.values * np.exp(self.creep * years))

    @property
    def best_span(self) -> slice:
        return best_span(self.corrected)

    @cached_property
    def best(self) -> Floats:
        return _best_of(self.corrected)

    @property
    def left(self) -> Floats:
        """The last value over the best, both as they were recorded."""
        return self.last / _best_of(self.values)

    @property
    def recent(self) -> Floats:
        return np.asarray(self.corrected[..., -RECENT_YEARS:].mean(axis=-1))

    @property
    def last(self) -> Floats:
        return self.values[..., -1]

    @cached_property
    def standing(self) -> Floats:
        """The recent rate, or the last if that is lower, as a share of the best."""
        return np.asarray(np.minimum(self.recent, self.last) / self.best)

    @property
    def last_step(self) -> Floats:
        """The last value over the mean of those just before it."""
        return self.late_over_earlier(1)

    def late_over_earlier(self, late: int) -> Floats:
        """The mean of this many last values over that of those before; 1 if they give no ratio."""
        before = self.corrected[..., -RECENT_YEARS - late : -late]
        total = before.sum(axis=-1)
        ratio = (
            self.corrected[..., -late:].mean(axis=-1) * before.shape[-1] / (total + (total == 0))
        )
        return np.where(total > 0, ratio, 1.0)

    def followed_by(self, year: int, values: Floats) -> "Signs":
        """One future for each of the values."""
        past = np.broadcast_to(self.values, (len(values), len(self.years)))
        return Signs(np.append(self.years, year), np.column_stack([past, values]), self.creep)


def _best_of(values: Floats) -> Floats:
    count = min(BEST_YEARS, values.shape[-1])
    runs = np.lib.stride_tricks.sliding_window_view(values, count, axis=-1)
    return np.asarray(runs.mean(axis=-1).max(axis=-1))


def without_leaps(values: Floats) -> Floats:
    """A series whose last values rise no more steeply than a stock can.

    A slip of the pen then does little harm. To leave such a value out, or to bar a raise because
    of it, would let a higher catch rate give less catch.
    """
    values, positive = values.copy(), np.flatnonzero(values > 0)
    for place in range(max(len(positive) - RECENT_YEARS, RECENT_YEARS), len(positive)):
        most = STEEPEST_RISE * values[positive[place - RECENT_YEARS : place]].max()
        values[positive[place]] = min(values[positive[place]], most)
    return values


def spike_of(values: Floats) -> Floats:
    """Each of the last values over the highest earlier one, or over their own median."""
    known = np.nan_to_num(values)
    earlier, recent = known[:-RECENT_YEARS], known[-RECENT_YEARS:]
    usual = max(earlier.max(initial=0), float(np.median(recent)))
    return recent / usual if np.count_nonzero(earlier) >= RECENT_YEARS else np.zeros(len(recent))
