"""A stock that grows by its surplus production and loses its catch, year by year."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from popsys_tui.stats.arrays import Floats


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
