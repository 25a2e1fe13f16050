"""Compare catch rates before and after a change of vessel or gear."""

import math
from dataclasses import dataclass

import numpy as np

from popsys_tui.arrays import Floats, Ints
from popsys_tui.errors import PopsysError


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


def split_at(time: Ints, density: Floats, year: int) -> tuple[Sample, Sample]:
    """The values before the year, and from it on."""
    known = ~np.isnan(density)
    before, after = density[known & (time < year)], density[known & (time >= year)]
    if min(len(before), len(after)) < 2:
        raise PopsysError(
            f"--year {year} leaves {len(before)} before it and {len(after)} from it on; the tests "
            f"need 2 values on each side. The data run from {time[0]} to {time[-1]}."
        )
    first, second = (Sample(len(v), float(v.mean()), float(v.std(ddof=1))) for v in (before, after))
    return first, second


def compare(before: Sample, after: Sample) -> PowerChange:
    """Pooled t = (mean before - mean after) / its error; F = larger / smaller variance.

    The ratio's interval is exp(ln ratio +- t e), with e^2 the sum of (SE / mean)^2.
    """
    from scipy.special import fdtrc, stdtr, stdtrit

    both, freedom = (before, after), before.count + after.count - 2
    pooled = sum((sample.count - 1) * sample.sd**2 for sample in both) / freedom
    t = _divided(before.mean - after.mean, math.sqrt(pooled * sum(1 / s.count for s in both)))
    narrow, wide = sorted(both, key=lambda sample: sample.sd)
    f = _divided(wide.sd**2, narrow.sd**2)
    tail = float(fdtrc(wide.count - 1, narrow.count - 1, f))
    ratio = after.mean / before.mean
    error = math.sqrt(sum((sample.sd / sample.mean) ** 2 / sample.count for sample in both))
    reach = math.exp(float(stdtrit(freedom, 0.975)) * error)
    p = float(2 * stdtr(freedom, -abs(t)))
    return PowerChange(
        before, after, ratio, ratio / reach, ratio * reach, t, p, f, 2 * min(tail, 1 - tail)
    )


def _divided(top: float, bottom: float) -> float:
    if bottom:
        return top / bottom
    return math.copysign(math.inf, top) if top else math.nan
