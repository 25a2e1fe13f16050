"""Refit on the earlier years alone, and see how those fits stand up to what came after."""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from popsys_tui.messages import PopsysError
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, no_progress, part_of

PEELS = 5
_NO_CHANGE = 1e-9

Fit = TypeVar("Fit")


@dataclass(frozen=True, eq=False)
class Retrospective(Generic[Fit]):
    """Each refit, by the number of first rows that it kept; and the numbers that gave no fit."""

    peels: Mapping[int, Fit]
    failed: tuple[int, ...] = ()

    def biases(self, path: Callable[[Fit], Floats], full: Floats) -> Floats:
        """Each peel's relative departure from the full fit's yearly path, in its own last row."""
        peeled = [path(fit)[kept - 1] for kept, fit in self.peels.items()]
        return _departures(peeled, full[[kept - 1 for kept in self.peels]])

    def rho(self, path: Callable[[Fit], Floats], full: Floats) -> float:
        """Mohn's rho of a yearly path, such as B/B_MSY."""
        return mean_bias(self.biases(path, full))


def retrospective(
    rows_kept: Sequence[int],
    refit: Callable[[int, Progress], Fit],
    progress: Progress = no_progress,
) -> Retrospective[Fit]:
    """Call `refit` for each number of rows. One that is refused does not stop the rest."""
    peels = {}
    for done, kept in enumerate(rows_kept):
        stage = part_of(progress, done / len(rows_kept), (done + 1) / len(rows_kept))
        stage(0)
        with suppress(PopsysError):
            peels[kept] = refit(kept, stage)
    return Retrospective(peels, tuple(kept for kept in rows_kept if kept not in peels))


def mohns_rho(peeled: Sequence[float], full: float) -> float:
    """The mean relative departure of the peels' estimates from the full fit's (Mohn 1999)."""
    return mean_bias(_departures(peeled, np.array(full)))


def mase(observed: Floats, forecast: Floats) -> float:
    """The mean absolute error, over that of repeating the last record (Hyndman and Koehler 2006).

    Both have a row for each year, perhaps a column for each series, and NaN where there is none.
    """
    missed = naive = 0.0
    for values, forecasts in zip(np.atleast_2d(observed.T), np.atleast_2d(forecast.T), strict=True):
        known = np.flatnonzero(np.isfinite(values))
        errors = np.abs(values - forecasts)[known[1:]]
        missed += np.nansum(errors)
        naive += np.abs(np.diff(values[known]))[~np.isnan(errors)].sum()
    return float(missed / naive) if naive > _NO_CHANGE else math.nan


def _departures(peeled: Sequence[float], full: Floats) -> Floats:
    return np.asarray(np.divide(peeled, np.where(full == 0, np.nan, full)) - 1)


def mean_bias(biases: Floats) -> float:
    """Of the peels that have one."""
    known = biases[~np.isnan(biases)]
    return float(known.mean()) if len(known) else math.nan
