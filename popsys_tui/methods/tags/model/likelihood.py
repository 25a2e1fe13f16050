"""The multinomial likelihood of the returns that come after each cohort has mixed."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.special import gammaln, xlogy

from popsys_tui.messages import PopsysError
from popsys_tui.methods.tags.messages import fitting
from popsys_tui.methods.tags.model.experiment import Assumptions, Experiment
from popsys_tui.methods.tags.model.stocks import LOSS_BOUNDS, Stock, fishing_rate, share_caught
from popsys_tui.stats.arrays import Floats, Ints


class Shortage(NamedTuple):
    """The release that has too few tags left for its returns, and from which period."""

    release: int
    period: int


def return_chances(fishing: Floats, tag_loss: float, reporting: float, start: Ints) -> Floats:
    """p[i, j] = beta * u(F[j], X) * exp(-sum(F[k] + X, k = start[i]..j-1)); 0 before the start."""
    total = fishing + tag_loss
    lost = total.cumsum() - total
    begun = np.arange(len(fishing)) >= start[:, np.newaxis]
    surviving: Floats = np.zeros(begun.shape)
    np.exp(lost[start, np.newaxis] - lost, out=surviving, where=begun)
    return reporting * share_caught(fishing, tag_loss) * surviving


class Likelihood:
    """Holds the cohorts that mix before the records end; the others carry no information."""

    def __init__(self, experiment: Experiment, assumptions: Assumptions) -> None:
        self.experiment, self.assumptions = experiment, assumptions
        start = experiment.release_period + assumptions.mixing
        self.cohorts = np.flatnonzero((start < len(experiment.catch)) & (experiment.released > 0))
        self.at_liberty = experiment.at_liberty[self.cohorts]
        self.mixed = self.at_liberty >= assumptions.mixing
        self.returns = np.where(self.mixed, experiment.returns[self.cohorts], 0.0)
        self._start = start[self.cohorts]
        self._totals = self.returns.sum(axis=1)
        self._log_factorials = float(gammaln(self.returns + 1).sum())
        self._early = [
            (release, released, returns[release : release + assumptions.mixing])
            for release, released, returns in zip(
                experiment.release_period[self.cohorts].tolist(),
                experiment.released[self.cohorts].tolist(),
                experiment.returns[self.cohorts].tolist(),
                strict=True,
            )
        ]
        # Most trial points of an optimiser share their Y with the one before.
        self.tags_left = lru_cache(maxsize=8)(self._tags_left)
        self._check_information()

    def negative_log(self, stock: Stock) -> float:
        """-sum of lgamma(n+1) - lgamma(n-s+1) - sum lgamma(r+1) + sum r ln p + (n-s) ln(1-q).

        s and q are a cohort's sums of r and p. n depends on Y, so the first two terms matter.
        An impossible stock gets infinity.
        """
        tags = self.tags_left(stock.Y)
        if isinstance(tags, Shortage) or (chances := self.chances(stock)) is None:
            return math.inf
        unseen = tags - self._totals
        escaping = np.maximum(1 - chances.sum(axis=1), 0)
        by_cohort = gammaln(tags + 1) - gammaln(unseen + 1) + xlogy(unseen, escaping)
        return self._log_factorials - float(by_cohort.sum() + xlogy(self.returns, chances).sum())

    def chances(self, stock: Stock) -> Floats | None:
        """The chance that a mixed tag returns in each period; None for too small a stock."""
        history = stock.history(self.experiment.catch)
        if history is None:
            return None
        tag_loss = self.assumptions.tag_loss(stock.Y)
        return return_chances(history.fishing, tag_loss, self.assumptions.reporting, self._start)

    def highest_loss(self) -> tuple[float, Shortage | None]:
        """The largest ln Y that leaves every cohort enough tags, and what forbids a larger one."""
        low, high = LOSS_BOUNDS
        if shortage := self._shortage(low):
            raise PopsysError(fitting.low_reporting(self.assumptions.reporting, *shortage))
        if not self._shortage(high):
            return high, None
        while high - low > 1e-3:
            middle = (low + high) / 2
            low, high = (low, middle) if self._shortage(middle) else (middle, high)
        return low, self._shortage(high)

    def _shortage(self, log_loss: float) -> Shortage | None:
        tags = self._tags_left(math.exp(log_loss))
        return tags if isinstance(tags, Shortage) else None

    def _tags_left(self, natural_loss: float) -> Floats | Shortage:
        """Each cohort's n once mixed. Until then r = beta * n * u(f, X) only depletes it."""
        assumed, first = self.assumptions, self.experiment.first_period
        tag_loss, left = assumed.tag_loss(natural_loss), []
        for (release, released, early), later in zip(
            self._early, self._totals.tolist(), strict=True
        ):
            tags = released * assumed.surviving_release
            for period, returned in enumerate(early, release):
                if returned >= assumed.reporting * tags:
                    return Shortage(first + release, first + period)
                fishing = returned and fishing_rate(returned / (assumed.reporting * tags), tag_loss)
                tags *= math.exp(-fishing - tag_loss)
            if later > tags:
                return Shortage(first + release, first + release + assumed.mixing)
            left.append(tags)
        return np.array(left)

    def _check_information(self) -> None:
        if len(np.unique(self.at_liberty[self.returns > 0])) < 2:
            raise PopsysError(fitting.one_time_at_liberty(self.assumptions.mixing))
        unfished = (self.returns.sum(axis=0) > 0) & (self.experiment.catch == 0)
        if unfished.any():
            raise PopsysError(fitting.returns_without_catch(self.experiment.periods[unfished][0]))
