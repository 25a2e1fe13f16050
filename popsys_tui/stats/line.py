"""The least-squares line through a series that may have gaps, and the test of its slope."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.stats.arrays import Floats, Ints
from popsys_tui.stats.least_squares import Regression, regress


@dataclass(frozen=True, eq=False)
class Line:
    """y = mean + slope * (x - centre). `residuals` has a place for every x, NaN at a gap.

    `spread` is the sum of (x - centre)^2. Only `p` imports SciPy.
    """

    fit: Regression
    centre: float
    spread: float
    residuals: Floats

    @property
    def mean(self) -> float:
        return float(self.fit.coefficients[0])

    @property
    def slope(self) -> float:
        return float(self.fit.coefficients[1])

    @property
    def t(self) -> float:
        """The slope in standard errors: 0 for a flat series, infinite for an exact slope."""
        return float(self.fit.t_values[1]) if self.slope else 0.0

    @property
    def p(self) -> float:
        """Of the two-sided t test that the slope is zero."""
        return float(self.fit.p_values[1]) if self.slope else 1.0

    def at(self, x: Floats | Ints) -> Floats:
        return self.mean + self.slope * (x - self.centre)

    def leverage(self, x: Floats | Ints) -> Floats:
        """The variance of the line at each x, as a share of the residual variance."""
        return 1 / self.fit.count + (x - self.centre) ** 2 / self.spread


def fit_line(x: Floats | Ints, y: Floats) -> Line:
    """Leaves out the points whose y is not finite. At least three must remain."""
    known = np.isfinite(y)
    centre = float(x[known].mean()) if known.any() else 0.0
    offsets = x[known].astype(np.float64) - centre
    fit = regress(y[known], [offsets])
    residuals = np.full(len(y), np.nan)
    residuals[known] = fit.residuals
    return Line(fit, centre, float(offsets @ offsets), residuals)


def slope_weights(count: int) -> Floats:
    """The weighted sum of this many evenly spaced values is their least-squares slope."""
    offsets = np.arange(count, dtype=float) - (count - 1) / 2
    return offsets / float(offsets @ offsets)
