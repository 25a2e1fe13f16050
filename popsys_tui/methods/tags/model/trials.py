"""The binomial trials that measure tag shedding and the reporting rate."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import betaincinv, xlog1py, xlogy

from popsys_tui.messages import PopsysError
from popsys_tui.methods.tags.messages import fitting
from popsys_tui.methods.tags.model.goodness import Dispersion
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.significance import TAILS

_MOST_LOSS = 20.0  # as a logarithm: practically every tag


@dataclass(frozen=True, eq=False)
class DoubleTags:
    """Fish recaptured with both tags and with one, at each time at liberty."""

    time: Floats
    two_tags: Floats
    one_tag: Floats

    @property
    def spans_time(self) -> bool:
        """Whether immediate and later shedding can be told apart."""
        return len(np.unique(self.time[self.two_tags + self.one_tag > 0])) > 1


@dataclass(frozen=True, eq=False)
class SeededTags:
    """Tags planted in the catch, and those that came back, in each trial."""

    planted: Floats
    returned: Floats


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

    def likelihood_profile(self) -> tuple[Floats, Floats]:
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
        raise PopsysError(fitting.NONE_RETURNED)
    share, used = returned.sum() / planted.sum(), planted > 0
    expected = share * planted[used]
    squares = (returned[used] - expected) ** 2 / expected
    dispersion = Dispersion(
        float(squares.sum() / (1 - share)) if share < 1 else 0.0, len(expected) - 1
    )
    weight = 1 / dispersion.inflation if dispersion.excessive else 1.0
    return Proportion(weight * float(returned.sum()), weight * float(planted.sum())), dispersion


@dataclass(frozen=True)
class Shedding:
    """Q(t) = (1 - alpha) * exp(-S * t). An estimate of zero has no standard error."""

    alpha: float
    S: float
    alpha_se: float
    S_se: float

    def retention(self, time: Floats) -> Floats:
        return (1 - self.alpha) * np.exp(-self.S * time)


def retention(both: Floats | float) -> Floats:
    """The Q at which a share Q / (2 - Q) of recaptures has both tags: 2 n2 / (2 n2 + n1)."""
    return np.asarray(2 * both / (1 + both))


def pooled(tags: DoubleTags) -> Proportion:
    """The share of all recaptures that had both tags."""
    both = float(tags.two_tags.sum())
    if not both:
        raise PopsysError(fitting.NO_DOUBLE_TAGS)
    return Proportion(both, both + float(tags.one_tag.sum()))


def fit_shedding(tags: DoubleTags) -> Shedding:
    """Maximise the binomial likelihood of keeping both tags over the times at liberty.

        Q(t) = (1 - alpha) * exp(-S * t),    chance of both tags, given at least one = Q / (2 - Q)

    Q is the chance that a tag is attached after time t, alpha the share shed at once and S the
    later rate. It assumes that the two tags are shed independently, and that a fish is as likely
    to be reported with one tag as with two.
    """
    from scipy.optimize import minimize

    longest, fish = float(tags.time.max()), tags.two_tags + tags.one_tag
    design = np.column_stack([np.ones(len(fish)), tags.time / longest])  # -ln Q = design @ point

    def chance_of_both(point: Floats) -> Floats:
        kept: Floats = np.exp(-np.maximum(design @ point, 1e-12))
        return kept / (2 - kept)

    def objective(point: Floats) -> tuple[float, Floats]:
        both = chance_of_both(point)
        log = xlogy(tags.two_tags, both) + xlog1py(tags.one_tag, -both)
        gradient = (tags.two_tags - fish * both) * (1 + both) / (1 - both)
        return -log.sum() / fish.sum(), gradient @ design / fish.sum()

    start = np.full(2, -math.log(retention(pooled(tags).share)) / 2)
    found = minimize(
        objective, start, jac=True, method="SLSQP", bounds=[(0, _MOST_LOSS)] * 2, tol=1e-14
    )
    point = np.where(found.x < 1e-9, 0.0, found.x)
    first = tags.time == tags.time[fish > 0].min()
    if not tags.two_tags[~first].any() or point.max() > _MOST_LOSS - 1:
        raise PopsysError(fitting.UNBOUNDED_SHEDDING)
    both, free = chance_of_both(point), point > 0
    information = design.T * (fish * both * (1 + both) ** 2 / (1 - both)) @ design
    errors = np.full(2, np.nan)
    errors[free] = np.sqrt(np.diag(np.linalg.pinv(information[np.ix_(free, free)])))
    kept = math.exp(-point[0])
    return Shedding(1 - kept, point[1] / longest, kept * errors[0], errors[1] / longest)
