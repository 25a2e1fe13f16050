"""What follows from a catch: the stock in later years, the effort, and next year's advice."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.methods.advice.model.history import RECENT_YEARS
from popsys_tui.methods.advice.model.posterior import Posterior
from popsys_tui.methods.advice.model.rule import bearable_catches, leeway, weighted_median

HORIZONS = (1, 3, 10)

_ESCAPING = 0.05  # the share of a stock that no catch can take
_RATES_TRIED = np.linspace(-2.5, 2.5, 41)  # in standard deviations about the expected log rate


@dataclass(frozen=True)
class Risks:
    """The chance of each state after each of HORIZONS years."""

    under_b_msy: tuple[float, ...]
    under_half: tuple[float, ...]


class Outlook:
    """The posterior's stocks carried forward. Every catch meets the same good and bad years."""

    def __init__(self, posterior: Posterior) -> None:
        self._posterior, self._parameters = posterior, posterior.parameters
        rng = np.random.default_rng([posterior.seed, 2])
        shocks = rng.standard_normal((max(HORIZONS), len(posterior.next_size)))
        self._luck = np.exp(self._parameters.sigma * shocks)

    @property
    def catch_at_f_msy(self) -> float:
        return float(np.median(self._at_f_msy(self._posterior.next_size)))

    def risks(self, catch: float | None) -> Risks:
        """Under the same catch every year, or with None under fishing at F_MSY."""
        size, relative = self._posterior.next_size, []
        for year in range(max(HORIZONS)):
            size = self._after(size, self._at_f_msy(size) if catch is None else catch, year)
            if year + 1 in HORIZONS:
                relative.append(size / self._posterior.b_msy)
        return Risks(*(tuple(np.mean(np.less(relative, x), axis=1).tolist()) for x in (1, 0.5)))

    def catch_per_effort(self, effort: Floats) -> float | None:
        """Next year's, from that of the last years fished and the change in the stock since.

        A further fall is not counted on: if it did not come, the effort would take too much.
        """
        posterior = self._posterior
        years = np.flatnonzero((effort > 0) & (posterior.history.catch > 0))[-RECENT_YEARS:]
        if not len(years):
            return None
        pressure = effort[years] @ posterior.sizes[years]
        return float(
            posterior.history.catch[years].sum()
            * np.median(np.maximum(posterior.next_size, posterior.sizes[-1]) / pressure)
        )

    def rate_for_target(self, index: int, catch: float, target: float) -> float:
        """The value of an index next year that would, after this catch, give this target.

        The draws are weighed by each value that might be recorded. It is 0 if every likely value
        gives more, and infinite if none gives as much.
        """
        posterior, history = self._posterior, self._posterior.history
        expected = posterior.scales[index] + np.log(posterior.next_size)
        known = history.errors[history.observed[:, index], index][-1]
        variance = known**2 + posterior.priors.floor**2 + self._parameters.tau[index] ** 2
        rates = expected.mean() + _RATES_TRIED * np.sqrt(expected.var() + variance.mean())
        weights = np.exp(-((rates[:, None] - expected) ** 2) / (2 * variance)) / np.sqrt(variance)
        later = bearable_catches(self._parameters, self._after(posterior.next_size, catch, 0))
        p_overfished = weights @ (posterior.next_size < posterior.b_msy) / weights.sum(axis=1)
        reached = np.maximum.accumulate(weighted_median(later, weights) * leeway(p_overfished))
        return float(np.exp(np.interp(target, reached, rates, -np.inf, np.inf)))

    def _at_f_msy(self, size: Floats) -> Floats:
        return self._parameters.f_msy * size * self._parameters.K

    def _after(self, size: Floats, catch: Floats | float, year: int) -> Floats:
        left = self._parameters.left(np.log(size), catch)
        return np.asarray(np.maximum(left, _ESCAPING * size) * self._luck[year])
