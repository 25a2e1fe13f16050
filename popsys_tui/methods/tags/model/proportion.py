"""A binomial share, such as the reporting rate that seeded tags measure."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import betaincinv, xlog1py, xlogy

from popsys_tui.messages.refusals import RefusalError
from popsys_tui.methods.tags.model.experiment import SeededTags
from popsys_tui.methods.tags.model.goodness import Dispersion
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.significance import TAILS


@dataclass(frozen=True)
class Proportion:
    """`successes` out of `trials`."""

    successes: float
    trials: float

    @property
    def share(self) -> float:
        return self.successes / self.trials

    @property
    def cv(self) -> float:
        return math.sqrt((1 - self.share) / self.successes)

    @property
    def interval(self) -> tuple[float, float]:
        """The 95% interval of Clopper and Pearson."""
        hits, misses = self.successes, self.trials - self.successes
        lower = float(betaincinv(hits, misses + 1, TAILS[0])) if hits else 0.0
        return lower, float(betaincinv(hits + 1, misses, TAILS[1])) if misses else 1.0

    def support(self) -> tuple[Floats, Floats]:
        """Shares around the estimate, and their likelihood relative to the best."""
        lower, upper = self.interval
        margin = (upper - lower) / 2
        shares = np.linspace(max(0, lower - margin), min(1, upper + margin), 121)
        log = xlogy(self.successes, shares) + xlog1py(self.trials - self.successes, -shares)
        return shares, np.exp(log - log.max())


def reporting_rate(tags: SeededTags) -> tuple[Proportion, Dispersion]:
    """beta = returned / planted over all trials, and how much the trials disagree.

    Trials that disagree by more than chance count as fewer tags, which widens the interval.
    """
    planted, returned = tags.planted, tags.returned
    if not returned.any():
        raise RefusalError("none-returned")
    share, used = returned.sum() / planted.sum(), planted > 0
    due = share * planted[used]
    squares = (returned[used] - due) ** 2 / due
    scatter = Dispersion(float(squares.sum() / (1 - share)) if share < 1 else 0.0, len(due) - 1)
    worth = 1 / scatter.inflation if scatter.excessive else 1.0
    return Proportion(worth * float(returned.sum()), worth * float(planted.sum())), scatter
