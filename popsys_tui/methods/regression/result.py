"""What `trend` and `regress` find: the fits, whether they are more than chance, and the JSON."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from popsys_tui.messages import Message, Rank, old_caution, spans
from popsys_tui.messages.refusals import RefusalError, explained
from popsys_tui.methods.regression.inputs import Columns, Points, Timeline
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

    @property
    def highest_term_evidence(self) -> Evidence:
        return Evidence.of(self.highest_term_p)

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

    def json(self) -> dict[str, Any]:
        return self.curves.json()


@dataclass(frozen=True, eq=False)
class Relation:
    """The result of `regress`."""

    curves: Curves
    lines: Lines
    cautions: tuple[Message, ...]

    def json(self) -> dict[str, Any]:
        points = self.curves.points
        lines = {
            "least_squares": self.lines.least_squares,
            "x_on_y": self.lines.x_on_y,
            "functional": self.lines.functional,
            "orthogonal": self.lines.orthogonal,
            "bartlett": self.lines.bartlett,
        }
        return {
            "x": points.x_name,
            "y": points.y_name,
            **self.curves.json(),
            "lines": {
                name: {"slope": line.slope, "intercept": line.intercept}
                for name, line in lines.items()
            },
        }


def trend_of(timeline: Timeline, degree: int) -> Trend:
    curves = _curves(timeline.points, degree, intercept=True)
    return Trend(timeline, curves, tuple(_doubts(timeline, curves.polynomial or curves.line)))


def _doubts(timeline: Timeline, curve: PolynomialFit) -> Iterator[Message]:
    if timeline.final_zeros:
        yield old_caution(
            "collapse",
            Rank.STOP,
            f"The line leaves out the zeros of {spans(timeline.final_zeros)}. If they are true "
            "counts, the stock may have collapsed, whatever the trend before them.",
        )
    residuals = timeline.density - curve.at(timeline.periods)
    if not curve.centred.residual_ss or (streaks := persistence(residuals)) is None:
        return
    text = (
        f"The residuals run in streaks (autocorrelation {streaks:.2f}), so the limits are too "
        "narrow and p is too small. A stock's slow swing can pass for a trend."
    )
    yield old_caution("streaks", Rank.CAUTION, text)


def relation_of(columns: Columns, degree: int, intercept: bool) -> Relation:
    points = columns.points
    curves = _curves(points, degree, intercept)
    return Relation(curves, fit_lines(points.x, points.y), columns.cautions)


def _too_high_a_degree(refusal: RefusalError) -> str:
    return (
        "Degree {degree} needs at least {needed} points at {terms} different values of x; there "
        "are {count} at {distinct}. Lower --degree, or add data."
    ).format(**refusal.facts)


@explained(_too_high_a_degree)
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
