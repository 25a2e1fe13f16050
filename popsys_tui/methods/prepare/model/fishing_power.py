"""Compare catch rates before and after a change of vessel or gear."""

import math
from dataclasses import dataclass

from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.distributions import f_p, t_limit, t_p


@dataclass(frozen=True)
class Sample:
    count: int
    mean: float
    sd: float


@dataclass(frozen=True)
class PowerChange:
    """`ratio` is after over before, with its 95% interval. Both tests are two-sided."""

    before: Sample
    after: Sample
    ratio: float
    low: float
    high: float
    t: float
    p: float
    f: float
    p_f: float


def sample_of(values: Floats) -> Sample:
    """Of two values or more."""
    return Sample(len(values), float(values.mean()), float(values.std(ddof=1)))


def compare(before: Sample, after: Sample) -> PowerChange:
    """Student's test of two means, the F test of two variances, and the ratio of the means.

        t = (mean before - mean after) / its pooled standard error
        F = larger variance / smaller variance
        interval of the ratio = exp(ln ratio +- t_limit e),  e^2 = sum of (SE / mean)^2

    The years are taken as independent, and for t the variances as equal.
    """
    both, freedom = (before, after), before.count + after.count - 2
    pooled = sum((sample.count - 1) * sample.sd**2 for sample in both) / freedom
    t = _divided(before.mean - after.mean, math.sqrt(pooled * sum(1 / s.count for s in both)))
    narrow, wide = sorted(both, key=lambda sample: sample.sd)
    f = _divided(wide.sd**2, narrow.sd**2)
    tail = f_p(f, wide.count - 1, narrow.count - 1)
    ratio = after.mean / before.mean
    error = math.sqrt(sum((sample.sd / sample.mean) ** 2 / sample.count for sample in both))
    reach = math.exp(t_limit(freedom) * error)
    p = float(t_p(t, freedom))
    return PowerChange(
        before, after, ratio, ratio / reach, ratio * reach, t, p, f, 2 * min(tail, 1 - tail)
    )


def _divided(top: float, bottom: float) -> float:
    if bottom:
        return top / bottom
    return math.copysign(math.inf, top) if top else math.nan
