"""Tag shedding from recaptures of fish that were given two tags."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import xlog1py, xlogy

from popsys_tui.messages.refusals import RefusalError
from popsys_tui.methods.tags.model.experiment import DoubleTags
from popsys_tui.methods.tags.model.proportion import Proportion
from popsys_tui.stats.arrays import Floats

_MOST_LOSS = 20.0  # as a logarithm: practically every tag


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
        raise RefusalError("no-double-tags")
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
        slope = (tags.two_tags - fish * both) * (1 + both) / (1 - both)
        return -log.sum() / fish.sum(), slope @ design / fish.sum()

    start = np.full(2, -math.log(retention(pooled(tags).share)) / 2)
    found = minimize(
        objective, start, jac=True, method="SLSQP", bounds=[(0, _MOST_LOSS)] * 2, tol=1e-14
    )
    point = np.where(found.x < 1e-9, 0.0, found.x)
    first = tags.time == tags.time[fish > 0].min()
    if not tags.two_tags[~first].any() or point.max() > _MOST_LOSS - 1:
        raise RefusalError("unbounded-shedding")
    both, free = chance_of_both(point), point > 0
    information = design.T * (fish * both * (1 + both) ** 2 / (1 - both)) @ design
    errors = np.full(2, np.nan)
    errors[free] = np.sqrt(np.diag(np.linalg.pinv(information[np.ix_(free, free)])))
    kept = math.exp(-point[0])
    return Shedding(1 - kept, point[1] / longest, kept * errors[0], errors[1] / longest)
