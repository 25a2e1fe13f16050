"""What catch rates show with no model, and the advice that they alone can give."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.advice.model.history import RECENT_YEARS
from popsys_tui.stats.arrays import Floats, Ints

BEST_YEARS = 5
FEWEST_VALUES = 5

SOUND, FALLEN, COLLAPSED = 0.8, 0.6, 0.1
"""Catch rates as shares of those in the best years."""

DIP, CRASH = 1 / 2, 1 / 3
"""The last catch rate as a share of the three before it."""

_SPIKE = 3


@dataclass(frozen=True, eq=False)
class Signs:
    """One series of catch rates, zeros too, with the years in which they were recorded."""

    years: Ints
    values: Floats

    @classmethod
    def of(cls, years: Ints, values: Floats) -> "Signs":
        recorded = ~np.isnan(values)
        return cls(years[recorded], values[recorded])

    @property
    def best_span(self) -> slice:
        """The best five values in a row."""
        count = min(BEST_YEARS, len(self.values))
        start = int(np.convolve(self.values, np.ones(count), "valid").argmax())
        return slice(start, start + count)

    @property
    def best(self) -> float:
        return float(self.values[self.best_span].mean())

    @property
    def recent(self) -> float:
        return float(self.values[-RECENT_YEARS:].mean())

    @property
    def standing(self) -> float:
        """The last three values over the best five."""
        return self.recent / self.best

    @property
    def last(self) -> float:
        return float(self.values[-1])

    @property
    def last_step(self) -> float:
        """The last value over the three before it."""
        before = self.values[-RECENT_YEARS - 1 : -1]
        return self.last / float(before.mean()) if before.any() else 1.0

    @property
    def has_dipped(self) -> bool:
        return self.last_step < DIP

    @property
    def has_crashed(self) -> bool:
        return self.last_step < CRASH

    @property
    def has_collapsed(self) -> bool:
        return self.last < COLLAPSED * self.best

    @property
    def spikes(self) -> Ints:
        """Those of the last years whose value is out of all proportion to the earlier ones."""
        earlier, recent = self.values[:-RECENT_YEARS], self.values[-RECENT_YEARS:]
        if len(earlier) < RECENT_YEARS:
            return self.years[:0]
        return self.years[-RECENT_YEARS:][recent > _SPIKE * max(earlier.max(), np.median(recent))]

    def followed_by(self, value: float) -> "Signs":
        return Signs(np.append(self.years, self.years[-1] + 1), np.append(self.values, value))

    @property
    def next_crash(self) -> float:
        """The value under which next year's would be a crash."""
        return CRASH * self.recent

    @property
    def next_fall(self) -> float:
        """The value under which next year's would count as a fall, a crash or a collapse."""
        fallen = RECENT_YEARS * FALLEN * self.best - self.values[1 - RECENT_YEARS :].sum()
        return max(float(fallen), self.next_crash, COLLAPSED * self.best)
