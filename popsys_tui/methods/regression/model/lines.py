"""Straight lines through two columns, for when x has error as well as y."""

import math
from dataclasses import dataclass

import numpy as np

from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.least_squares import Regression, regress


@dataclass(frozen=True)
class Line:
    """y = intercept + slope * x; both are NaN where the method gives no line."""

    slope: float
    intercept: float

    def at(self, x: Floats) -> Floats:
        return self.intercept + self.slope * x


@dataclass(frozen=True)
class Lines:
    """Every line passes through the means. `x_on_y` alone reads x = intercept + slope * y."""

    least_squares: Line
    x_on_y: Line
    functional: Line
    orthogonal: Line
    bartlett: Line


def correlation_of(regression: Regression) -> float:
    """Pearson's r of a regression on one variable."""
    return math.copysign(math.sqrt(regression.r2), regression.coefficients[1])


def fit_lines(x: Floats, y: Floats) -> Lines:
    """Fit y = a + b x through the means, under five assumptions about where the error lies.

    Sxx, Syy and Sxy are the sums of squares and products about the means, and r the correlation.

        y on x       b = Sxy / Sxx                   x is exact
        x on y       b = Sxy / Syy, in x = a + b y   y is exact
        functional   b = sign(r) sqrt(Syy / Sxx)     each has error in step with its spread
        orthogonal   the major axis of the points    both have the same error, in one unit
        Bartlett     joins the outer thirds' means   error does not change the order of x

    The functional line is that of Ricker (1973), and the last that of Bartlett (1949).
    """
    regression = regress(y, [x])
    slope, r = float(regression.coefficients[1]), correlation_of(regression)
    # Without any correlation, the two symmetric lines have no direction.
    functional = slope / abs(r) if slope else np.nan
    inverse = r / abs(functional) if slope else 0 * r

    def through_means(slope: float) -> Line:
        return Line(slope, float(y.mean() - slope * x.mean()))

    return Lines(
        least_squares=through_means(slope),
        x_on_y=Line(inverse, float(x.mean() - inverse * y.mean())),
        functional=through_means(functional),
        orthogonal=through_means(_major_axis(functional, r)),
        bartlett=through_means(_three_group_slope(x, y)),
    )


def _major_axis(functional: float, r: float) -> float:
    """The slope d + sqrt(d^2 + 1), with d = (Syy - Sxx) / (2 |Sxy|), and the sign of r."""
    if math.isnan(functional):
        return np.nan
    d = (abs(functional) - 1 / abs(functional)) / (2 * abs(r))
    return math.copysign(math.exp(math.asinh(d)), r)  # the same, without cancellation


def _three_group_slope(x: Floats, y: Floats) -> float:
    """Bartlett (1949): join the means of the lowest and the highest third by x."""
    # Points with the same x share their mean y, so that the order of rows cannot matter.
    values, group, counts = np.unique(x, return_inverse=True, return_counts=True)
    points = np.repeat([values, np.bincount(group, y) / counts], counts, axis=1)
    third = len(x) // 3
    run, rise = (points[:, -third:] - points[:, :third]).sum(axis=1)
    return float(rise / run) if run else np.nan
