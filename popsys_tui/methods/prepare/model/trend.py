"""Take a straight-line trend out of a series."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.stats.arrays import Floats, Ints
from popsys_tui.stats.line import fit_line

FEWEST_VALUES = 3


@dataclass(frozen=True, eq=False)
class Trend:
    """`slope` is per period, of ln N on the log scale; `p` is its two-sided t test."""

    without: Floats
    line: Floats
    slope: float
    p: float


def detrend(time: Ints, density: Floats, log: bool) -> Trend:
    """The series without its trend, and with its mean and its gaps.

        plain    N' = N - b (t - mean t)
        log      N' = c N exp(-b (t - mean t))

    b is the least-squares slope of N, or of ln N, on the times t that have a value, and c keeps
    the mean of N. The trend is taken as steady. The plain form can give values under zero.
    """
    fitted = fit_line(time, np.log(density) if log else density)
    level, line = fitted.mean + fitted.residuals, fitted.at(time)
    if log:
        level = np.exp(level - np.nanmax(level))
        level, line = level * (np.nanmean(density) / np.nanmean(level)), np.exp(line.clip(max=700))
    return Trend(level, line, fitted.slope, fitted.p)
