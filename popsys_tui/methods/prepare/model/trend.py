"""Take a straight-line trend out of a series."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.arrays import Floats, Ints
from popsys_tui.errors import PopsysError


@dataclass(frozen=True, eq=False)
class Detrended:
    """`slope` is per period, of ln N on the log scale; `p` is its two-sided t test."""

    density: Floats
    line: Floats
    slope: float
    p: float


def detrend(time: Ints, density: Floats, log: bool) -> Detrended:
    """N - b (t - mean t), or c N exp(-b (t - mean t)) with c set to keep the mean of N.

    b is the least-squares slope of N, or of ln N, on the times that have a value.
    """
    from scipy.special import stdtr

    known = ~np.isnan(density)
    count = int(known.sum())
    if count < 3:
        raise PopsysError(f"A trend needs at least 3 values, not {count}. Add years.")
    x = time - time[known].mean()
    y = np.log(density) if log else density
    spread = np.sum(x[known] ** 2)
    slope = float(np.nansum(x * (y - np.nanmean(y))) / spread)
    level, line = y - slope * x, np.nanmean(y) + slope * x
    error = np.sqrt(np.nanvar(level, ddof=2) / spread)
    p = float(2 * stdtr(count - 2, -abs(slope) / error)) if error else float(slope == 0)
    if log:
        level = np.exp(level - np.nanmax(level))
        level, line = level * (np.nanmean(density) / np.nanmean(level)), np.exp(line.clip(max=700))
    elif (level <= 0).any():
        raise PopsysError(
            f"Without its trend the value for {time[level <= 0][0]} would not be above zero. "
            "Use --log, which keeps every value positive."
        )
    return Detrended(level, line, slope, p)
