"""The points of a phase portrait: each rate of increase with the densities before it."""

from collections.abc import Sequence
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

    def before(self, drivers: "Sequence[Driver]") -> Floats:
        """A row for each driver: its value in the period before each rate."""
        rows = [driver.values[self.index - 1] for driver in drivers]
        return np.reshape(rows, (len(drivers), len(self)))


@dataclass(frozen=True, eq=False)
class Driver:
    """Another column, period by period beside the density. It acts on the growth that follows."""

    name: str
    values: Floats
    unit: str = ""
    is_ratio: bool = False  # of predators to prey, which is not measured from its mean
    is_effort: bool = False

    @property
    def last(self) -> float:
        return float(self.values[np.isfinite(self.values)][-1])


@dataclass(frozen=True, eq=False)
class Companions:
    """The columns that enter the R-function beside the density, and a predator's densities."""

    columns: tuple[Driver, ...] = ()
    predator: Driver | None = None

    @property
    def each(self) -> tuple[Driver, ...]:
        return self.columns if self.predator is None else (*self.columns, self.predator)

    def drivers(self, density: Floats) -> tuple[Driver, ...]:
        if self.predator is None:
            return self.columns
        ratio = Driver(self.predator.name, self.predator.values / density, is_ratio=True)
        return (*self.columns, ratio)


ALONE = Companions()


def pairs_of(density: Floats, lag: int, drivers: Sequence[Driver] = ()) -> Pairs:
    """No pair spans a gap, or follows one in a driver."""
    index = np.arange(lag, len(density))
    rate = rates_of_increase(density)[index - 1]
    pairs = Pairs(index, rate, density[index - 1], density[index - lag])
    needed = [rate, pairs.lagged, *pairs.before(drivers)]
    return pairs.where(np.asarray(np.isfinite(needed).all(axis=0)))


def beside(values: Floats, regressors: Floats) -> Floats:
    """What is left of each row of `values` after a regression on the rows of `regressors`."""
    if not len(regressors):
        return values
    basis = np.linalg.qr(regressors.T)[0]
    left: Floats = values - (values @ basis) @ basis.T
    return left


def varies(values: Floats, size: float) -> bool:
    """Whether the values differ by more than rounding, for numbers of about this size."""
    return len(values) > 1 and bool(np.ptp(values) > 1e-12 * size)


def correlation(rate: Floats, density: Floats) -> float:
    """Pearson's r, or NaN if either is constant or there are fewer than three points."""
    if len(rate) < 3 or not varies(rate, 1) or not varies(density, np.abs(density).max()):
        return np.nan
    return float(np.corrcoef(rate, density / np.abs(density).max())[0, 1])
