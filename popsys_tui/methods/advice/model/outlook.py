"""What follows from a catch: the stock in later years, the effort, and next year's advice."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from popsys_tui.methods.advice.model.history import RECENT_YEARS
from popsys_tui.methods.advice.model.posterior import Posterior
from popsys_tui.methods.advice.model.rule import (
    Standing,
    bearable_catches,
    standing_of,
    weighted_median,
)
from popsys_tui.stats.arrays import Floats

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

    def risks(self, catches: Sequence[float]) -> Risks:
        """Under these catches, of which the last is kept up; without any, under F_MSY."""
        size, relative = self._posterior.next_size, []
        for year in range(max(HORIZONS)):
            catch = catches[: year + 1][-1] if catches else self._at_f_msy(size)
            size = self._after(size, catch, year)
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

    def next_year(self, index: int, catch: float) -> Iterator[tuple[float, Standing]]:
        """Each likely value of an index in the year of this catch, and how the stock then stands.

        The values rise. For each, the draws are weighed by how well they would explain it.
        """
        posterior, history, parameters = self._posterior, self._posterior.history, self._parameters
        expected = posterior.scales[index] + np.log(posterior.next_size)
        known = history.errors[history.observed[:, index], index][-1]
        variance = known**2 + posterior.priors.floor**2 + parameters.tau[index] ** 2
        rates = expected.mean() + _RATES_TRIED * np.sqrt(expected.var() + variance.mean())
        weights = np.exp(-((rates[:, None] - expected) ** 2) / (2 * variance)) / np.sqrt(variance)
        later = self._after(posterior.next_size, catch, 0)
        bearable = weighted_median(bearable_catches(parameters, later), weights)
        p_overfished = weights @ (posterior.next_size < posterior.b_msy) / weights.sum(axis=1)
        recent = float(history.catch[1 - RECENT_YEARS :].sum() + catch) / RECENT_YEARS
        then = replace(standing_of(posterior), recent_catch=recent, last_catch=catch)
        for rate, most, odds in zip(np.exp(rates), bearable, p_overfished, strict=True):
            yield float(rate), replace(then, bearable=most, p_overfished=odds)

    def _at_f_msy(self, size: Floats) -> Floats:
        return self._parameters.f_msy * size * self._parameters.K

    def _after(self, size: Floats, catch: Floats | float, year: int) -> Floats:
        left = self._parameters.left(np.log(size), catch)
        return np.asarray(np.maximum(left, _ESCAPING * size) * self._luck[year])
