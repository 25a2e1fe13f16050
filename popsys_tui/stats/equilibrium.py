"""The equilibrium yield of a fishery, and the two classic regressions that estimate it."""

import math
from dataclasses import dataclass

import numpy as np

from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.least_squares import CollinearError, Regression, regress
from popsys_tui.stats.significance import SIGNIFICANCE

SHAPES = {"schaefer": 2, "fox": 1}
FEWEST_YEARS = 3
_LARGEST_EXPONENT = 500


@dataclass(frozen=True)
class YieldCurve:
    """Y = E U, with U = U0 (1 - (m - 1) s E)^(1 / (m - 1)) (Pella and Tomlinson 1969).

    U0 is the catch rate of the unfished stock, s its relative decline for the first unit of effort
    and m the shape: 2 is the logistic parabola, and 1 the Gompertz curve U = U0 exp(-s E).
    """

    unfished_cpue: float
    decline: float
    shape: float

    def cpue(self, effort: Floats) -> Floats:
        """The straight line runs on below zero past the collapse; other shapes stop at zero."""
        fall = -self.decline * effort
        if self.shape in SHAPES.values():
            share = 1 + fall if self.shape == 2 else np.exp(fall)
        else:
            from scipy.special import inv_boxcox

            share = np.nan_to_num(inv_boxcox(fall, self.shape - 1))
        with np.errstate(over="ignore"):
            return np.asarray(self.unfished_cpue * share)

    def at(self, effort: Floats) -> Floats:
        with np.errstate(over="ignore"):
            return effort * self.cpue(effort)

    @property
    def height(self) -> float:
        """m^(m / (1 - m)): MSY as a share of U0 / s."""
        m = self.shape
        return 1 / math.e if m == 1 else float(m ** (m / (1 - m)))

    @property
    def msy(self) -> float:
        return self.unfished_cpue / self.decline * self.height

    @property
    def effort_msy(self) -> float:
        return 1 / (self.shape * self.decline) if self.shape else math.inf


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """The coefficients are a and b. There is a `curve` only if the catch rate falls with effort."""

    regression: Regression
    curve: YieldCurve | None

    @property
    def msy(self) -> float:
        return self.curve.msy if self.curve else math.nan

    @property
    def effort_msy(self) -> float:
        return self.curve.effort_msy if self.curve else math.nan

    @property
    def r2(self) -> float:
        return self.regression.r2

    @property
    def sound(self) -> bool:
        """The signs are right and the slope is significant. This imports SciPy."""
        return self.curve is not None and bool(self.regression.p_values[1] < SIGNIFICANCE)


def fit_equilibrium(model: str, catch: Floats, effort: Floats) -> Equilibrium | None:
    """U = a - b E (Schaefer 1954) or ln U = a - b E (Fox 1970), where U is catch over effort.

    Years that lack either are left out. None if too few remain, if effort is constant, or if some
    effort caught nothing: to leave out so bad a year would overstate MSY.
    """
    fished = (catch > 0) & (effort > 0)
    if fished.sum() < FEWEST_YEARS or ((catch == 0) & (effort > 0)).any():
        return None
    cpue, logged = catch[fished] / effort[fished], SHAPES[model] == 1
    try:
        regression = regress(np.log(cpue) if logged else cpue, [-effort[fished]])
    except CollinearError:
        return None
    a, b = regression.coefficients.tolist()
    if b <= 0:
        return Equilibrium(regression, None)
    # With U and E positive, Schaefer's b > 0 implies a > 0.
    return Equilibrium(regression, gompertz_curve(a, b) if logged else YieldCurve(a, b / a, 2))


def gompertz_curve(log_unfished_cpue: float, decline: float) -> YieldCurve | None:
    """None if the unfished stock would be beyond all reckoning."""
    if abs(log_unfished_cpue) > _LARGEST_EXPONENT:
        return None
    return YieldCurve(math.exp(log_unfished_cpue), decline, 1)
