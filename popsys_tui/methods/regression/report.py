"""Blocks and sentences for a trend, and for the regression of one column on another."""

from dataclasses import dataclass, replace

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.methods.regression.model.lines import Lines, correlation_of
from popsys_tui.methods.regression.model.polynomial import PolynomialFit
from popsys_tui.render.blocks import Band, Block, Column, Entry, Grid, Note, Plot, Trace
from popsys_tui.render.numbers import decimal, p_phrase
from popsys_tui.render.regression_tables import P_FORMAT, regression_blocks
from popsys_tui.stats.least_squares import Regression
from popsys_tui.stats.significance import SIGNIFICANCE

_MOST_POINTS_AS_MARKS = 500


@dataclass(frozen=True, eq=False)
class Scatter:
    """Named points, with their least-squares line and the polynomial if one was asked for."""

    title: str
    x_name: str
    y_name: str
    x: Floats
    y: Floats
    line: PolynomialFit
    polynomial: PolynomialFit | None

    @property
    def along(self) -> Floats:
        return np.linspace(self.x.min(), self.x.max(), 100)


def fit_blocks(scatter: Scatter) -> list[Block]:
    """The tables of the line, then those of the polynomial."""
    blocks: list[Block] = []
    for name, fit in (("Least Squares", scatter.line), ("Polynomial", scatter.polynomial)):
        if fit is not None:
            terms = [_power("x", power) or "intercept" for power in fit.powers]
            equation = f"{_equation(fit)}\nwhere y is {scatter.y_name} and x is {scatter.x_name}"
            heading = f"{scatter.title.upper()} {name}"
            blocks += regression_blocks(heading, equation, terms, fit.regression)
    return blocks


def _power(name: str, power: int) -> str:
    return {0: "", 1: name}.get(power, f"{name}^{power}")


def _equation(fit: PolynomialFit) -> str:
    terms = zip(fit.regression.coefficients, fit.powers, strict=True)
    written = (f"{value:.7g} {_power('x', power)}".strip() for value, power in terms)
    return "y = " + " + ".join(written).replace("+ -", "- ")


def trend_plot(scatter: Scatter, time_before: int) -> Plot:
    """Drawn against the series' own times; period 1 is the one after `time_before`."""
    layers = _fitted_layers(scatter, time_before)
    title = f"{scatter.title.upper()} Trend"
    return Plot(title, "Time", "Density", layers, _box(scatter.line.regression), whole_x=True)


def regression_plot(scatter: Scatter) -> Plot:
    title, box = f"{scatter.title.upper()} Regression", _box(scatter.line.regression)
    return Plot(title, scatter.x_name, scatter.y_name, _fitted_layers(scatter, 0), box)


def _fitted_layers(scatter: Scatter, shift: int) -> list[Trace | Band]:
    along, curve = scatter.along, scatter.polynomial
    layers: list[Trace | Band] = [
        _points(scatter, shift),
        Trace(along + shift, scatter.line.at(along), "line", "dashed" if curve else "line"),
    ]
    if curve is not None:
        layers.append(Trace(along + shift, curve.at(along), f"degree {curve.degree}"))
    return [*layers, Band(along + shift, *(curve or scatter.line).limits(along), "95% limits")]


def _points(scatter: Scatter, shift: int = 0) -> Trace:
    crowded = len(scatter.x) > _MOST_POINTS_AS_MARKS
    return Trace(scatter.x + shift, scatter.y, "observed", "cloud" if crowded else "points")


def _box(line: Regression) -> list[Entry]:
    return [
        Entry("Slope", line.coefficients[1]),
        Entry("r", correlation_of(line), format=".5f"),
        Entry("p", line.p, format=P_FORMAT),
    ]


def other_lines_blocks(scatter: Scatter, lines: Lines) -> list[Block]:
    named = {
        "Least squares, y on x": (lines.least_squares, "x is exact"),
        "Least squares, x on y": (lines.x_on_y, "y is exact; reads x = a + b y"),
        "Functional": (lines.functional, "both have error"),
        "Orthogonal": (lines.orthogonal, "equal errors in one unit"),
        "Bartlett": (lines.bartlett, "error leaves x in order"),
    }
    columns = (Column("Line", "s"), Column("Slope b"), Column("Intercept a"), Column("Use if", "s"))
    rows = [(name, line.slope, line.intercept, use) for name, (line, use) in named.items()]
    traces = [
        Trace(scatter.along, line.at(scatter.along), name.removeprefix("Least squares, "))
        for name, (line, _) in named.items()
        if line is not lines.x_on_y and np.isfinite(line.slope)
    ]
    title = f"{scatter.title.upper()} Straight Lines"
    return [
        Grid(title, columns, rows),
        Note("The orthogonal line, unlike the others, changes with the units of the columns."),
        Plot(title, scatter.x_name, scatter.y_name, [replace(_points(scatter), label=""), *traces]),
    ]


def trend_findings(scatter: Scatter) -> list[str]:
    line = scatter.line.regression
    slope = float(line.coefficients[1])
    if np.isnan(line.p):
        return ["The series is constant, so it has no trend."]
    if line.p < SIGNIFICANCE:
        verdict = f"Density {'rises' if slope > 0 else 'falls'} by {decimal(abs(slope))} a period"
        detail = f", or {abs(slope) / scatter.y.mean():.1%} of its mean"
    else:
        verdict, detail = "No clear trend", f": the slope is {decimal(slope)} a period"
    return [f"{verdict}{detail} ({_slope_evidence(line)}).", *_polynomial_findings(scatter)]


def regression_findings(scatter: Scatter) -> list[str]:
    line = scatter.line.regression
    if np.isnan(line.p):
        return [f"{scatter.y_name} is constant, so it does not depend on {scatter.x_name}."]
    doubt = "" if line.p < SIGNIFICANCE else ", which may be chance"
    return [
        f"The slope of {scatter.y_name} on {scatter.x_name} is {decimal(line.coefficients[1])} "
        f"({_slope_evidence(line)}). The line explains {line.r2:.0%}{doubt}.",
        *_polynomial_findings(scatter),
    ]


def _slope_evidence(line: Regression) -> str:
    low, high = (decimal(limit[1]) for limit in line.limits())
    return f"95% limits {low} to {high}; {p_phrase(line.p)}"


def _polynomial_findings(scatter: Scatter) -> list[str]:
    if scatter.polynomial is None:
        return []
    p = float(scatter.polynomial.regression.p_values[-1])
    verdict = "significant" if p < SIGNIFICANCE else "not significant"
    evidence = "" if np.isnan(p) else f" ({p_phrase(p)})"
    return [f"{_equation(scatter.polynomial)}. Its highest term is {verdict}{evidence}."]


def streak_warning(autocorrelation: float) -> str:
    return (
        f"The residuals run in streaks (autocorrelation {autocorrelation:.2f}), so the limits are "
        "too narrow and p is too small. A stock's slow swing can pass for a trend."
    )
