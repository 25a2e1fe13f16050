"""What `trend` and `regress` find: the fits, whether they are more than chance, and the JSON."""

import math
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from enum import Enum, auto
from typing import Any

from popsys_tui.messages import Message, english
from popsys_tui.methods.regression import messages
from popsys_tui.methods.regression.inputs import Points, Timeline
from popsys_tui.methods.regression.model.lines import Lines, correlation_of, fit_lines
from popsys_tui.methods.regression.model.polynomial import PolynomialFit, fit_polynomial
from popsys_tui.stats.autocorrelation import persistence
from popsys_tui.stats.least_squares import Regression
from popsys_tui.stats.significance import SIGNIFICANCE


class Evidence(Enum):
    """Whether a term is more than chance."""

    CLEAR = auto()
    CHANCE = auto()
    NOTHING_TO_EXPLAIN = auto()  # the points are fitted exactly without it

    @classmethod
    def of(cls, p: float) -> "Evidence":
        if math.isnan(p):
            return cls.NOTHING_TO_EXPLAIN
        return cls.CLEAR if p < SIGNIFICANCE else cls.CHANCE


@dataclass(frozen=True, eq=False)
class Curves:
    """The least-squares line through the points, and the polynomial if one was asked for."""

    points: Points
    line: PolynomialFit
    polynomial: PolynomialFit | None

    @property
    def slope(self) -> float:
        return float(self.line.regression.coefficients[1])

    @property
    def slope_evidence(self) -> Evidence:
        return Evidence.of(self.line.regression.p)

    @property
    def highest_term_p(self) -> float:
        return float((self.polynomial or self.line).regression.p_values[-1])

    def json(self) -> dict[str, Any]:
        """The straight line is at the top level, whatever the degree."""
        line, curve = self.line.regression, self.polynomial
        polynomial = curve and {"powers": list(curve.powers), **regression_keys(curve.regression)}
        return {
            "slope": self.slope,
            "intercept": line.coefficients[0],
            "r": correlation_of(line),
            **regression_keys(line),
            "polynomial": polynomial,
        }


@dataclass(frozen=True, eq=False)
class Trend:
    """The result of `trend`."""

    timeline: Timeline
    curves: Curves
    cautions: tuple[Message, ...]


@dataclass(frozen=True, eq=False)
class Relation:
    """The result of `regress`."""

    curves: Curves
    lines: Lines

    def json(self) -> dict[str, Any]:
        points = self.curves.points
        return {
            "x": english(points.x_name),
            "y": english(points.y_name),
            "unit": points.y_unit,
            **self.curves.json(),
            "lines": asdict(self.lines),
        }


def trend_of(timeline: Timeline, degree: int) -> Trend:
    curves = _curves(timeline.points, degree, intercept=True)
    return Trend(timeline, curves, tuple(_doubts(timeline, curves.polynomial or curves.line)))


def _doubts(timeline: Timeline, curve: PolynomialFit) -> Iterator[Message]:
    if timeline.final_zeros:
        yield messages.collapse(timeline.final_zeros)
    residuals = timeline.density - curve.at(timeline.periods)
    if curve.centred.residual_ss and (streaks := persistence(residuals)) is not None:
        yield messages.streaks(streaks)


def relation_of(points: Points, degree: int, intercept: bool) -> Relation:
    return Relation(_curves(points, degree, intercept), fit_lines(points.x, points.y))


def _curves(points: Points, degree: int, intercept: bool) -> Curves:
    x, y = points.x, points.y
    curve = fit_polynomial(x, y, degree, intercept) if degree > 1 or not intercept else None
    return Curves(points, fit_polynomial(x, y, 1), curve)


def regression_keys(fit: Regression) -> dict[str, Any]:
    """The JSON keys of any least-squares fit; the lists have one figure for each coefficient."""
    lower, upper = fit.limits()
    return {
        "count": fit.count,
        "r2": fit.r2,
        "F": fit.f,
        "p": fit.p,
        "regression_ss": fit.explained_ss,
        "residual_ss": fit.residual_ss,
        "coefficients": fit.coefficients,
        "standard_errors": fit.standard_errors,
        "p_values": fit.p_values,
        "lower": lower,
        "upper": upper,
    }
