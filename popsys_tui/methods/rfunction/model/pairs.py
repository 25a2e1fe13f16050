"""The points of a phase portrait: each rate of increase with the densities before it."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.rfunction.model.statistics import rates_of_increase
from popsys_tui.stats.arrays import Bools, Floats, Ints

MIN_PAIRS = 4


@dataclass(frozen=True, eq=False)
class Pairs:
    """R[t], N[t-1] and N[t-T] for each index t at which all are recorded."""

    index: Ints
    rate: Floats
    previous: Floats
    lagged: Floats

    def __len__(self) -> int:
        return len(self.index)

    def where(self, keep: Bools) -> "Pairs":
        return Pairs(self.index[keep], self.rate[keep], self.previous[keep], self.lagged[keep])


def pairs_of(density: Floats, lag: int) -> Pairs:
    """No pair spans a gap."""
    index = np.arange(lag, len(density))
    pairs = Pairs(
        index, rates_of_increase(density)[index - 1], density[index - 1], density[index - lag]
    )
    return pairs.where(np.isfinite(pairs.rate) & np.isfinite(pairs.lagged))


def varies(values: Floats, size: float) -> bool:
    """Whether the values differ by more than rounding, for numbers of about this size."""
    return len(values) > 1 and bool(np.ptp(values) > 1e-12 * size)


def correlation(rate: Floats, density: Floats) -> float:
    """Pearson's r, or NaN if either is constant or there are fewer than three points."""
    if len(rate) < 3 or not varies(rate, 1) or not varies(density, np.abs(density).max()):
        return np.nan
    return float(np.corrcoef(rate, density / np.abs(density).max())[0, 1])
