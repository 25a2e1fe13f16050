"""Blocks and findings for a trend, and for the regression of one column on another."""

from dataclasses import replace

import numpy as np

from popsys_tui.messages import p_phrase, percent, plain_unit, rounded
from popsys_tui.methods.regression.inputs import Points
from popsys_tui.methods.regression.model.lines import correlation_of
from popsys_tui.methods.regression.model.polynomial import PolynomialFit
from popsys_tui.methods.regression.result import Curves, Evidence, Relation, Trend
from popsys_tui.render.blocks import (
    OWN_DIGITS,
    P_VALUE,
    Band,
    Block,
    Column,
    Entry,
    Grid,
    Mark,
    Note,
    Plot,
    Trace,
)
from popsys_tui.render.columns import blank_if_nan
from popsys_tui.render.regression_tables import regression_blocks
from popsys_tui.render.remarks import with_unit
from popsys_tui.stats.arrays import Floats

_MOST_POINTS_AS_MARKS = 500


def trend_blocks(trend: Trend) -> list[Block]:
    """The plot is drawn against the series' own times, and the fit against periods from 1."""
    points, shift = trend.curves.points, trend.timeline.first - 1
    last = Mark(points.x[-1] + shift, points.y[-1], f"{points.x[-1] + shift:.0f}")
    plot = replace(
        _plot(trend.curves, "Trend", shift),
        x_label=trend.timeline.naming.time_axis,
        y_label=trend.timeline.naming.density_axis(),
        whole_x=True,
        marks=[last],
    )
    return [plot, *_tables(trend.curves)]


def relation_blocks(relation: Relation) -> list[Block]:
    curves = relation.curves
    return [_plot(curves, "Regression"), *_tables(curves), *_other_lines(relation)]


def _tables(curves: Curves) -> list[Block]:
    """Those of the line, then those of the polynomial."""
    blocks: list[Block] = []
    points = curves.points
    x, y = _axis_labels(points)
    for name, fit in (("Least Squares", curves.line), ("Polynomial", curves.polynomial)):
        if fit is not None:
            terms = [_power_of_x(power) or "intercept" for power in fit.powers]
            equation = f"{_equation(fit)}\nwhere y is {y} and x is {x}"
            heading = f"{points.title.upper()} {name}"
            blocks += regression_blocks(heading, equation, terms, fit.regression)
    return blocks


def _power_of_x(power: int) -> str:
    return {0: "", 1: "x"}.get(power, f"x^{power}")


def _equation(fit: PolynomialFit) -> str:
    terms = zip(fit.regression.coefficients, fit.powers, strict=True)
    written = (f"{value:.7g} {_power_of_x(power)}".strip() for value, power in terms)
    return "y = " + " + ".join(written).replace("+ -", "- ")


def _axis_labels(points: Points) -> tuple[str, str]:
    return with_unit(points.x_name, points.x_unit), with_unit(points.y_name, points.y_unit)


def _along(points: Points) -> Floats:
    return np.linspace(points.x.min(), points.x.max(), 100)


def _observed(points: Points, label: str, shift: int = 0) -> Trace:
    crowded = len(points.x) > _MOST_POINTS_AS_MARKS
    return Trace(points.x + shift, points.y, label, "cloud" if crowded else "points")


def _plot(curves: Curves, title: str, shift: int = 0) -> Plot:
    points, curve, line = curves.points, curves.polynomial, curves.line.regression
    along = _along(points)
    layers = [
        _observed(points, "observed", shift),
        Trace(along + shift, curves.line.at(along), "line", "dashed" if curve else "line"),
        *([Trace(along + shift, curve.at(along), f"degree {curve.degree}")] if curve else []),
    ]
    band = Band(along + shift, *(curve or curves.line).limits(along), "95% limits")
    box = [Entry("Slope", curves.slope)]
    if curves.slope_evidence is not Evidence.NOTHING_TO_EXPLAIN:
        box += [Entry("r", correlation_of(line), format=".5f"), Entry("p", line.p, format=P_VALUE)]
    return Plot(f"{points.title.upper()} {title}", *_axis_labels(points), [*layers, band], box)


def _other_lines(relation: Relation) -> list[Block]:
    points, lines = relation.curves.points, relation.lines
    named = {
        "Least squares, y on x": (lines.least_squares, "x is exact"),
        "Least squares, x on y": (lines.x_on_y, "y is exact; reads x = a + b y"),
        "Functional": (lines.functional, "both have error"),
        "Orthogonal": (lines.orthogonal, "equal errors in one unit"),
        "Bartlett": (lines.bartlett, "error leaves x in order"),
    }
    columns = (
        Column("Line", "s"),
        Column("Slope b", OWN_DIGITS),
        Column("Intercept a", OWN_DIGITS),
        Column("Use if", "s"),
    )
    rows = [
        (name, blank_if_nan(line.slope), blank_if_nan(line.intercept), use)
        for name, (line, use) in named.items()
    ]
    traces = [
        Trace(_along(points), line.at(_along(points)), name.removeprefix("Least squares, "))
        for name, (line, _) in named.items()
        if line is not lines.x_on_y and np.isfinite(line.slope)
    ]
    title = f"{points.title.upper()} Straight Lines"
    return [
        Grid(title, columns, rows),
        Note("The orthogonal line, unlike the others, changes with the units of the columns."),
        Plot(title, *_axis_labels(points), [_observed(points, ""), *traces]),
    ]


def trend_findings(trend: Trend) -> list[str]:
    curves, timeline = trend.curves, trend.timeline
    points, slope = curves.points, curves.slope
    if curves.slope_evidence is Evidence.NOTHING_TO_EXPLAIN:
        return ["The series is constant, so it has no trend."]
    naming, last = timeline.naming, timeline.first + len(timeline.density) - 1
    span = f"from {naming.time(timeline.first)} to {naming.time(last)}"
    each, multiple = f"each {naming.period}", plain_unit(points.y_unit)[0]
    if curves.slope_evidence is Evidence.CLEAR:
        verdict = (
            f"Density {'rose' if slope > 0 else 'fell'} {span} by "
            f"{naming.amount(abs(slope))} {each} "
            f"({_evidence(curves, multiple * np.sign(slope))}). That is "
            f"{rounded(100 * abs(slope) / points.y.mean(), 2)}% of its mean."
        )
    else:
        verdict = (
            f"No clear trend {span}: the slope is {naming.amount(slope)} {each} "
            f"({_evidence(curves, multiple)})."
        )
    return [verdict, *_polynomial_findings(curves)]


def relation_findings(relation: Relation) -> list[str]:
    curves, points = relation.curves, relation.curves.points
    if curves.slope_evidence is Evidence.NOTHING_TO_EXPLAIN:
        return [f"{points.y_name} is constant, so it does not depend on {points.x_name}."]
    x, y = _axis_labels(points)
    doubt = ", which may be chance" if curves.slope_evidence is Evidence.CHANCE else ""
    return [
        f"The slope of {y} on {x} is {rounded(curves.slope, 4)} ({_evidence(curves)}).",
        f"The line explains {percent(curves.line.regression.r2)} of the variation in "
        f"{points.y_name}{doubt}.",
        *_polynomial_findings(curves),
    ]


def _evidence(curves: Curves, multiple: float = 1) -> str:
    """`multiple` puts the slope's limits into the unit and direction that the sentence uses."""
    line = curves.line.regression
    if not line.residual_ss:
        return "every point lies on the line"
    low, high = sorted(multiple * limit[1] for limit in line.limits())
    return f"95% limits {rounded(low)} to {rounded(high)}; {p_phrase(line.p)}"


def _polynomial_findings(curves: Curves) -> list[str]:
    if curves.polynomial is None:
        return []
    verdict = {
        Evidence.CLEAR: "is significant ({})",
        Evidence.CHANCE: "is not significant ({})",
        Evidence.NOTHING_TO_EXPLAIN: "adds nothing",
    }[curves.highest_term_evidence].format(p_phrase(curves.highest_term_p))
    return [f"The polynomial is {_equation(curves.polynomial)}. Its highest term {verdict}."]
