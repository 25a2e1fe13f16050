"""Tag shedding from recaptures of fish that were given two tags."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import xlog1py, xlogy

from popsys_tui.arrays import Floats
from popsys_tui.errors import PopsysError
from popsys_tui.methods.tags.model.proportion import Proportion

_MOST_LOSS = 20.0  # as a logarithm: practically every tag


@dataclass(frozen=True, eq=False)
class DoubleTags:
    """Fish recaptured with both tags and with one, at each time at liberty."""

    time: Floats
    two_tags: Floats
    one_tag: Floats

    @property
    def pooled(self) -> Proportion:
        """The share of all recaptures that had both tags."""
        both = float(self.two_tags.sum())
        return Proportion(both, both + float(self.one_tag.sum()))

    @property
    def spans_time(self) -> bool:
        """Whether immediate and later shedding can be told apart."""
        return len(np.unique(self.time[self.two_tags + self.one_tag > 0])) > 1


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


def fit_shedding(tags: DoubleTags) -> Shedding:
    """Maximise the binomial likelihood of keeping both tags over the times at liberty."""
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

    start = np.full(2, -math.log(retention(tags.pooled.share)) / 2)
    found = minimize(
        objective, start, jac=True, method="SLSQP", bounds=[(0, _MOST_LOSS)] * 2, tol=1e-14
    )
    point = np.where(found.x < 1e-9, 0.0, found.x)
    first = tags.time == tags.time[fish > 0].min()
    if not tags.two_tags[~first].any() or point.max() > _MOST_LOSS - 1:
        raise PopsysError(
            "Hardly any fish kept both tags past the first time at liberty, so the shedding rate "
            "has no upper limit. Give the totals alone, for the mean retention."
        )
    both, free = chance_of_both(point), point > 0
    information = design.T * (fish * both * (1 + both) ** 2 / (1 - both)) @ design
    errors = np.full(2, np.nan)
    errors[free] = np.sqrt(np.diag(np.linalg.pinv(information[np.ix_(free, free)])))
    kept = math.exp(-point[0])
    return Shedding(1 - kept, point[1] / longest, kept * errors[0], errors[1] / longest)
