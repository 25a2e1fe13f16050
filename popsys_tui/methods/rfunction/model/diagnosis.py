"""Read a phase portrait: the direction of its orbit, its time lag, and one group or two."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from popsys_tui.messages import PopsysError
from popsys_tui.methods.rfunction.messages import model as messages
from popsys_tui.methods.rfunction.model.pairs import (
    MIN_PAIRS,
    Driver,
    Pairs,
    beside,
    correlation,
    pairs_of,
    varies,
)
from popsys_tui.methods.rfunction.model.statistics import SHIFT_LIMIT, Summary, summarise
from popsys_tui.stats.arrays import Floats, Ints
from popsys_tui.stats.autocorrelation import chance_limit, partial_autocorrelations

_MIN_GROUP = 5
POINTS_FOR_TWO_GROUPS = 2 * _MIN_GROUP


@dataclass(frozen=True)
class Orbit:
    """`turning` is the net area swept over the gross: -1 always clockwise, +1 always anti."""

    direction: Literal["clockwise", "anticlockwise", "none"]
    turning: float
    wide: bool


@dataclass(frozen=True)
class LagDiagnosis:
    """`prcf` and `rsq` start at lag 1; `band` is the PRCF's limit of chance, 2/sqrt(n)."""

    prcf: Floats
    rsq: Floats
    band: float
    recommended: int
    orbit: Orbit
    summary: Summary[float]

    @property
    def classic_rule_raises_lag(self) -> bool:
        """POPSYS's rule; its "VRT not much above MRT" is taken as at most 1.5 times."""
        mrt, vrt = self.summary.mrt, self.summary.vrt
        return self.orbit.direction == "clockwise" and mrt > 2 and vrt <= 1.5 * mrt

    @property
    def level_shifts(self) -> bool:
        return self.summary.unevenness > SHIFT_LIMIT


def orbit_of(pairs: Pairs) -> Orbit:
    """The signed area of the path about its centre, leaving out any step across a gap.

    Even pure noise turns clockwise at lag 1, so an orbit counts as wide only if it keeps its
    direction and the points lie far from a line (r squared under a quarter).
    """
    return _orbit(pairs.lagged / pairs.lagged.mean(), pairs.rate, pairs.index)


def pair_orbit(prey: Floats, predators: Floats) -> Orbit:
    """Anticlockwise if the predator, drawn upwards, rises and falls after its prey."""
    index = np.flatnonzero(np.isfinite(prey) & (predators > 0))
    return _orbit(np.log(prey[index]), np.log(predators[index]), index)


def _orbit(x: Floats, y: Floats, index: Ints) -> Orbit:
    if np.isnan(r := correlation(y, x)):
        return Orbit("none", np.nan, False)
    x, y = x - x.mean(), y - y.mean()
    swept = (x[:-1] * y[1:] - x[1:] * y[:-1])[np.diff(index) == 1]
    gross = np.abs(swept).sum()
    turning = float(swept.sum() / gross) if gross > 1e-12 else 0.0
    if abs(turning) < 0.1:
        return Orbit("none", turning, False)
    wide = abs(turning) > 0.6 and r**2 < 0.25
    return Orbit("clockwise" if turning < 0 else "anticlockwise", turning, wide)


def diagnose_lag(density: Floats, longest: int = 3, drivers: Sequence[Driver] = ()) -> LagDiagnosis:
    """Berryman's partial rate correlation function, beside POPSYS's own rule.

    PRCF(1) = corr(R[t], ln N[t-1]); at longer lags it is the partial autocorrelation of ln N. A lag
    above 1 is recommended if its PRCF is the lowest and beyond chance. It assumes no trend.
    With drivers, each figure is for the growth that they leave unexplained.
    """
    first = pairs_of(density, 1, drivers)
    recorded = density[np.isfinite(density)]
    if len(first) < MIN_PAIRS:
        raise PopsysError(messages.few_changes(MIN_PAIRS, len(first)))
    if not varies(recorded, recorded.max()):
        raise PopsysError(messages.CONSTANT)
    lags = range(1, longest + 1)
    if drivers:
        prcf, rsq = np.transpose([_beside_drivers(density, lag, drivers) for lag in lags])
    else:
        at_each_lag = [pairs_of(density, lag) for lag in lags]
        prcf = partial_autocorrelations(np.log(density), longest)
        prcf[0] = correlation(first.rate, np.log(first.lagged))
        prcf[[len(pairs) < 3 for pairs in at_each_lag]] = np.nan
        rsq = np.array([100 * correlation(pairs.rate, pairs.lagged) ** 2 for pairs in at_each_lag])
    band = chance_limit(density)
    strongest = int(np.argmin(np.nan_to_num(prcf)))
    recommended = strongest + 1 if prcf[strongest] < -band else 1
    return LagDiagnosis(prcf, rsq, band, recommended, orbit_of(first), summarise(density))


def _beside_drivers(density: Floats, lag: int, drivers: Sequence[Driver]) -> tuple[float, float]:
    """The partial correlation of R with ln N[t-lag], and the RSQ of a line with the drivers."""
    pairs = pairs_of(density, lag, drivers)
    between = np.log(density)[pairs.index - np.arange(1, lag)[:, np.newaxis]]
    whole = np.isfinite(between).all(axis=0)
    pairs = pairs.where(whole)
    if len(pairs) < len(drivers) + lag + 2 or not varies(pairs.rate, 1):
        return np.nan, np.nan
    given = np.vstack([np.ones(len(pairs)), pairs.before(drivers)])
    rate, lagged = beside(
        np.array([pairs.rate, np.log(pairs.lagged)]), np.r_[given, between[:, whole]]
    )
    missed = beside(pairs.rate, np.r_[given, [pairs.lagged]])
    return correlation(rate, lagged), 100 * (1 - missed.var() / pairs.rate.var())


def suggest_escape(pairs: Pairs) -> float | None:
    """The threshold E that best splits the points into two groups, if they clearly form two.

    Each group must have a falling line whose equilibrium lies on its own side of E. The two lines
    must beat the best single curve by 6 more than the BIC's charge for three parameters.
    """
    count = len(pairs)
    if count < POINTS_FOR_TWO_GROUPS or np.isnan(correlation(pairs.rate, pairs.lagged)):
        return None
    order = np.argsort(pairs.previous, kind="stable")
    scale = pairs.lagged.mean()
    previous, x, y = pairs.previous[order] / scale, pairs.lagged[order] / scale, pairs.rate[order]
    below = np.arange(_MIN_GROUP, count - _MIN_GROUP + 1)
    escape = np.sqrt(previous[below - 1] * previous[below])
    low_k, low_sse = (values[below - 1] for values in _running_lines(x, y))
    high_k, high_sse = (values[count - below - 1] for values in _running_lines(x[::-1], y[::-1]))
    possible = (low_k < escape) & (escape < high_k) & (previous[below - 1] < previous[below])
    if not possible.any():
        return None
    two_lines = np.where(possible, low_sse + high_sse, np.inf)
    best = int(np.argmin(two_lines))
    explained = max(correlation(y, (x / x.max()) ** Q) ** 2 for Q in (0.1, 0.5, 1, 2, 4, 8))
    one_curve = count * y.var() * (1 - explained)
    if two_lines[best] * np.exp((3 * np.log(count) + 6) / count) >= one_curve:
        return None
    return _round_between(previous[below[best] - 1] * scale, previous[below[best]] * scale)


def _running_lines(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """K and the squared error of a line through the first 1, 2, ... points; K is NaN if none."""
    count = np.arange(1, len(x) + 1)
    mean_x, mean_y = np.cumsum(x) / count, np.cumsum(y) / count
    xx = np.cumsum(x * x) - count * mean_x**2
    xy = np.cumsum(x * y) - count * mean_x * mean_y
    yy = np.cumsum(y * y) - count * mean_y**2
    with np.errstate(divide="ignore", invalid="ignore"):
        slope = xy / xx
        root = mean_x - mean_y / slope
        return np.where((slope < 0) & (root > 0) & (xx > 1e-12), root, np.nan), yy - slope * xy


def _round_between(low: float, high: float) -> float:
    """The geometric middle, with as few digits (from three) as still split the same points."""
    middle = float(np.sqrt(low) * np.sqrt(high))
    rounded = (float(f"{middle:.{digits}g}") for digits in range(3, 16))
    return next((value for value in rounded if low < value < high), middle)
