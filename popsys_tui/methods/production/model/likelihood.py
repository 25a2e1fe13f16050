"""A dynamic model and its observation-error likelihood (Polacheck, Hilborn and Punt 1993).

ln U = ln(q B) + Normal(0, sigma). Since q and sigma have closed forms, the best fit is the least
sum of squares over ln r, ln(MSY / mean catch) and, if it is free, ln(first biomass / K). None of
these has a unit, and MSY in place of K straightens the ridge along which r and K trade off.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from popsys_tui.methods.production.model.marquardt import Solutions, minimise
from popsys_tui.stats.arrays import Bools, Floats, Ints
from popsys_tui.stats.distributions import profile_limit

_GRID = (np.geomspace(0.005, 2, 27), np.geomspace(0.01, 100, 81), np.array([0.15, 0.4, 0.7, 1.1]))
_EXACT = 1e-8  # sums of squares closer than this differ only by the rounding of the data


@dataclass(frozen=True)
class Growth:
    """B' = B + r K surplus(B/K) - C. The surplus is greatest at B/K = `peak_at`.

    `shape` is the m of the yield curve that this growth gives at equilibrium.
    """

    surplus: Callable[[Floats], Floats]
    peak_at: float
    peak: float
    shape: float


def _logistic(share: Floats) -> Floats:
    return share * (1 - share)


def _gompertz(share: Floats) -> Floats:
    return -share * np.log(share)


GROWTH = {
    "dynamic-schaefer": Growth(_logistic, 1 / 2, 1 / 4, shape=2),
    "dynamic-fox": Growth(_gompertz, 1 / np.e, 1 / np.e, shape=1),
}


@dataclass(frozen=True, eq=False)
class Stocks:
    """Any number of stocks, one for each element of the arrays. `first` is B/K in year one."""

    growth: Growth
    r: Floats
    K: Floats
    first: Floats

    @property
    def msy(self) -> Floats:
        return self.r * self.K * self.growth.peak

    @property
    def biomass_msy(self) -> Floats:
        return self.K * self.growth.peak_at

    def depletion(self, catch: Floats) -> Floats:
        """B/K at the start of each year and after the last, along a new last axis.

        There is no floor: a stock that cannot give its catch is 0 from then on.
        """
        shares = np.empty((len(catch) + 1, *self.r.shape))
        shares[0] = self.first
        now, r = shares[0], self.r.copy()  # a slice of the parameters is slow to go through
        with np.errstate(all="ignore"):
            for year, taken in enumerate(np.divide.outer(catch, self.K), 1):
                shares[year] = now = now + r * self.growth.surplus(now) - taken
        return np.moveaxis(np.fmax(shares, 0), 0, -1)

    def biomass_ratio(self, catch: Floats) -> Floats:
        """B/B_MSY at the start of each year and after the last."""
        return self.depletion(catch) / self.growth.peak_at

    def fishing_ratio(self, catch: Floats) -> Floats:
        """F/F_MSY in each year, where F = C/B; infinite once the stock is gone."""
        sustained = self.msy[..., np.newaxis] * self.biomass_ratio(catch)[..., :-1]
        ratio: Floats = np.full(sustained.shape, np.inf)
        return np.divide(catch, sustained, out=ratio, where=sustained > 0)


R, MSY, FIRST = range(3)  # the places of the parameters

# Above r = 2 the yearly step makes even an unfished stock oscillate.
_BOUNDS = np.log([(0.005, 2.0), (0.001, 100.0), (0.02, 2.0)])


@dataclass(frozen=True, eq=False)
class Likelihood:
    """A model with its data. The catch is complete; `log_index` is NaN in a year without one."""

    growth: Growth
    catch: Floats
    log_index: Floats
    free_first: bool

    @property
    def size(self) -> int:
        """How many parameters are searched."""
        return 3 if self.free_first else 2

    @property
    def observed(self) -> Bools:
        return np.isfinite(self.log_index)

    @property
    def residual_df(self) -> int:
        return int(self.observed.sum()) - self.size - 1

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        return _BOUNDS[: self.size, 0], _BOUNDS[: self.size, 1]

    def on_bound(self, parameters: Floats) -> Bools:
        low, high = self.bounds
        return (parameters < low + 1e-6) | (parameters > high - 1e-6)

    def stocks(self, parameters: Floats) -> Stocks:
        values = np.exp(parameters)
        r, msy = values[..., R], values[..., MSY] * self._mean_catch
        first = values[..., FIRST] if self.free_first else np.ones_like(r)
        return Stocks(self.growth, r, msy / (r * self.growth.peak), first)

    def residuals(self, parameters: Floats, log_index: Floats) -> tuple[Floats, Floats]:
        """ln(U / (q B)), which is 0 in a year without an index, and the best ln(q K)."""
        observed = np.isfinite(log_index)
        with np.errstate(divide="ignore", invalid="ignore"):
            depletion = self.stocks(parameters).depletion(self.catch[:-1])
            ratios = np.where(observed, log_index - np.log(depletion), 0)
            level = ratios.sum(axis=-1) / observed.sum(axis=-1)
            return (ratios - level[..., np.newaxis]) * observed, level

    def refit(
        self, start: Floats, log_index: Floats | None = None, hold: Ints | int = -1
    ) -> Solutions:
        """Fit from each row of `start`, to the data or to that row of `log_index`.

        The parameter at place `hold`, which may differ by row, keeps its starting value.
        """
        data = self.log_index if log_index is None else log_index
        data = np.broadcast_to(data, (len(start), len(self.catch)))
        held = np.arange(self.size) == np.reshape(hold, (-1, 1))
        low, high = (np.where(held, start, bound) for bound in self.bounds)
        return minimise(lambda point, rows: self.residuals(point, data[rows])[0], start, low, high)

    def starts(self, along: int) -> Floats:
        """For each value that one parameter takes on a coarse grid, the best point of the grid."""
        points, sse = (np.moveaxis(part, along, 0) for part in self._grid)
        best = sse.reshape(len(sse), -1).argmin(axis=1)
        return np.asarray(points.reshape(len(sse), -1, self.size)[np.arange(len(sse)), best])

    def sse_limit(self, least: float) -> float:
        """One more free parameter does not fit clearly better than this, by the F test."""
        return profile_limit(least, self.residual_df) + _EXACT

    @cached_property
    def _mean_catch(self) -> float:
        return float(self.catch.mean())

    @cached_property
    def _grid(self) -> tuple[Floats, Floats]:
        points = np.log(np.stack(np.meshgrid(*_GRID[: self.size], indexing="ij"), axis=-1))
        sse = (self.residuals(points, self.log_index)[0] ** 2).sum(axis=-1)
        return points, np.where(np.isnan(sse), np.inf, sse)
