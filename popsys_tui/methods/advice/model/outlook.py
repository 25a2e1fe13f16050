"""What follows from a catch: the stock in later years, and the effort that takes it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from popsys_tui.methods.advice.model.dynamics import Parameters
from popsys_tui.methods.advice.model.history import RECENT_YEARS
from popsys_tui.methods.advice.model.posterior import Posterior
from popsys_tui.stats.arrays import Floats

HORIZONS = (1, 3, 10)
DEPLETED = 0.5
"""B/B_MSY under which a stock is called depleted."""

_ESCAPING = 0.05  # the share of a stock that no catch can take
_FASTEST_GROWTH = 1.8  # beyond it, yearly steps would swing ever more widely


def true_stocks(posterior: Posterior) -> tuple[Parameters, Floats]:
    """Stocks whose own B_MSY and F_MSY are those allowed for, and their B/K in the next year."""
    own = posterior.parameters
    larger = posterior.b_msy / own.peak
    r = np.minimum(posterior.f_msy * own.m, np.maximum(own.r, _FASTEST_GROWTH))
    return replace(own, r=r, K=own.K * larger), posterior.next_size / larger


def a_year_on(stocks: Parameters, size: Floats, catch: Floats | float) -> Floats:
    """B/K after an average year."""
    return np.asarray(np.maximum(stocks.left(np.log(size), catch), _ESCAPING * size))


@dataclass(frozen=True, eq=False)
class Projection:
    """B/B_MSY of each draw: a row for the year of the first catch, and one for each year after."""

    sizes: Floats

    def chances_under(self, level: float) -> dict[int, float]:
        """After each of HORIZONS years."""
        return {years: float(np.mean(self.sizes[years] < level)) for years in HORIZONS}


class Outlook:
    """The posterior's stocks carried forward. Every catch meets the same good and bad years."""

    def __init__(self, posterior: Posterior) -> None:
        self._posterior, (self._stocks, self._size) = posterior, true_stocks(posterior)
        rng = np.random.default_rng([posterior.seed, 2])
        shocks = rng.standard_normal((max(HORIZONS), len(self._size)))
        self._luck = np.exp(self._stocks.sigma * shocks)

    @property
    def catch_at_f_msy(self) -> float:
        return float(np.median(self._at_f_msy(self._size)))

    def under(self, catches: Sequence[float]) -> Projection:
        """These catches, of which the last is kept up; without any, F_MSY."""
        sizes = [self._size]
        for year, luck in enumerate(self._luck):
            catch = catches[: year + 1][-1] if catches else self._at_f_msy(sizes[-1])
            sizes.append(a_year_on(self._stocks, sizes[-1], catch) * luck)
        return Projection(np.array(sizes) / self._stocks.peak)

    def catch_per_effort(self, effort: Floats) -> float | None:
        """Next year's, from that of the last years fished and the change in the stock since.

        A further fall is not counted on: if it did not come, the effort would take too much.
        """
        posterior, history = self._posterior, self._posterior.history
        years = np.flatnonzero((effort > 0) & (history.catch > 0))[-RECENT_YEARS:]
        if not len(years):
            return None
        power = np.exp((history.years_on[years, None] - 1) * posterior.parameters.creep)
        pressure = effort[years] @ (posterior.sizes[years] * power)
        size = np.maximum(posterior.next_size, posterior.sizes[-1])
        return float(history.catch[years].sum() * np.median(size / pressure))

    def _at_f_msy(self, size: Floats) -> Floats:
        return self._stocks.f_msy * size * self._stocks.K
