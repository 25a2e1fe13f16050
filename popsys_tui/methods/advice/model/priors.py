"""What is assumed of a stock before its indices are weighed.

The defaults were chosen on 168 stocks of the RAM Legacy Stock Assessment Database (Ricard, Minto,
Jensen and Baum 2012), so that the chance of being overfished comes out right for them.
"""

from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.advice.model.distributions import (
    Blend,
    CappedInverseGamma,
    LogNormal,
    Prior,
)
from popsys_tui.methods.advice.model.dynamics import Parameters, peak_of
from popsys_tui.methods.advice.model.history import History
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.significance import NORMAL_LIMIT

SHARED_SCORES = 6

GROWTH = LogNormal(0.21, 0.9)
SHAPE = LogNormal(1.25, 0.45)
SIGMA = LogNormal(0.1, 0.6)
TAU = LogNormal(0.15, 0.7)
LEAST_ERROR = 0.03
"""No index follows a stock more closely, though a smoothed or modelled one seems to."""
NO_CREEP = LogNormal(1, 0)
# The medians are those of FishBase's classes; the spreads, those of real stocks within a class.
RESILIENCE = {
    "very-low": LogNormal(0.039, 0.9),
    "low": LogNormal(0.158, 0.7),
    "medium": LogNormal(0.4, 0.7),
    "high": LogNormal(0.95, 0.6),
}
FIRST_STATES = {
    "unfished": LogNormal(0.95, 0.1),
    "lightly-fished": LogNormal(0.7, 0.2),
    "fully-fished": LogNormal(0.42, 0.25),
    "overfished": LogNormal(0.2, 0.4),
}
JABBA_SIGMA = CappedInverseGamma(4, 0.01, cap=0.2)
JABBA_TAU = CappedInverseGamma(0.001, 0.001, cap=1)

_MSY_OVER_CATCH = LogNormal(0.9, 0.45)
_OLD_FISHERY, _NEW_FISHERY = LogNormal(0.3, 0.75), LogNormal(0.9, 0.25)
_FIRST_CATCHES, _CHANCE_NEW = (0.4, 1.0), (0.75, 0.0)  # the first two, over the usual catch


@dataclass(frozen=True)
class Priors:
    """A prior for each score, in the order of `each`, and what else the model is told."""

    growth: LogNormal  # r of a Schaefer curve with the same F_MSY, unless `growth_is_r`
    size: LogNormal  # MSY, unless `size_is_k`
    first: Prior  # biomass over K in the first year
    shape: LogNormal
    sigma: Prior
    tau: tuple[Prior, ...]
    creep: LogNormal = NO_CREEP  # fishing power over that of the year before
    catch_error: float = 0.0  # the log SD of each year's recorded catch
    growth_is_r: bool = False
    size_is_k: bool = False
    last: LogNormal | None = None  # biomass over K in the last year
    floor: float = 0.0  # an error that every index has besides its own
    allows_for_model_error: bool = True

    @property
    def each(self) -> tuple[Prior, ...]:
        return (self.growth, self.size, self.first, self.shape, self.sigma, self.creep, *self.tau)

    def values_at(self, scores: Floats) -> Floats:
        return np.array([prior.at(row) for prior, row in zip(self.each, scores, strict=True)])

    def estimates(self) -> Floats:
        """The median and the interval's ends, in a row for each prior."""
        return self.values_at(np.tile([0, -NORMAL_LIMIT, NORMAL_LIMIT], (len(self.each), 1)))

    def at(self, scores: Floats) -> Parameters:
        values = self.values_at(scores)
        growth, size, first, m, sigma, creep = values[:SHARED_SCORES]
        r = growth if self.growth_is_r else growth * m / 2
        capacity = size if self.size_is_k else size * m / (r * peak_of(m))
        return Parameters(r, capacity, m, first, sigma, np.log(creep), values[SHARED_SCORES:])


def default_priors(history: History) -> Priors:
    """Small first catches suggest a new fishery, but may be those of a stock that is rebuilding."""
    first_catches = history.catch[:2].mean() / history.usual_catch
    chance_new = float(np.interp(first_catches, _FIRST_CATCHES, _CHANCE_NEW))
    return Priors(
        growth=GROWTH,
        size=LogNormal(_MSY_OVER_CATCH.median * history.usual_catch, _MSY_OVER_CATCH.spread),
        first=Blend(_NEW_FISHERY, _OLD_FISHERY, chance_new),
        shape=SHAPE,
        sigma=SIGMA,
        tau=(TAU,) * history.index.shape[1],
    )
