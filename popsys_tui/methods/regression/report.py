"""Blocks and findings for a trend, and for the regression of one column on another."""

from dataclasses import replace
from typing import Literal

import numpy as np

from popsys_tui.messages import Message, Numeral, Text, joined, plain_unit, say
from popsys_tui.methods.regression import messages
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
    blank_if_nan,
)
from popsys_tui.render.naming import with_unit
from popsys_tui.render.regression_tables import regression_blocks
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.significance import CONFIDENCE

_MOST_POINTS_AS_MARKS = 500


def trend_blocks(trend: Trend) -> list[Block]:
    """The plot is drawn against the series' own times, and the fit against periods from 1."""
    points, shift = trend.curves.points, trend.timeline.first - 1
    last = Mark(points.x[-1] + shift, points.y[-1], f"{points.x[-1] + shift:.0f}")
    plot = replace(
        _plot(trend.curves, say("Trend"), shift),
        x_label=trend.timeline.naming.time_axis,
        y_label=trend.timeline.naming.density_axis(),
        whole_x=True,
        marks=[last],
    )
    return [plot, *_tables(trend.curves)]


def relation_blocks(relation: Relation) -> list[Block]:
    curves = relation.curves
    return [_plot(curves, say("Regression")), *_tables(curves), *_other_lines(relation)]


def _tables(curves: Curves) -> list[Block]:
    """Those of the line, then those of the polynomial."""
    blocks: list[Block] = []
    points = curves.points
    x, y = _axis_labels(points)
    for name, fit in ((say("Least Squares"), curves.line), (say("Polynomial"), curves.polynomial)):
        if fit is not None:
            terms = [_power_of_x(power) or say("intercept") for power in fit.powers]
            key = say("where y is {y} and x is {x}", y=y, x=x)
            equation = joined([_equation(fit), key], "\n")
            blocks += regression_blocks(_heading(points, name), equation, terms, fit.regression)
    return blocks


def _heading(points: Points, subject: Text) -> Message:
    return joined([points.title.upper(), subject])


def _power_of_x(power: int) -> str:
    return {0: "", 1: "x"}.get(power, f"x^{power}")


def _equation(fit: PolynomialFit) -> Numeral:
    terms = zip(fit.regression.coefficients, fit.powers, strict=True)
    written = (f"{value:.7g} {_power_of_x(power)}".strip() for value, power in terms)
    return Numeral("y = " + " + ".join(written).replace("+ -", "- "))


def _axis_labels(points: Points) -> tuple[Text, Text]:
    return with_unit(points.x_name, points.x_unit), with_unit(points.y_name, points.y_unit)


def _along(points: Points) -> Floats:
    return np.linspace(points.x.min(), points.x.max(), 100)


def _observed(points: Points, label: Text, shift: int = 0) -> Trace:
    crowded = len(points.x) > _MOST_POINTS_AS_MARKS
    return Trace(points.x + shift, points.y, label, "cloud" if crowded else "points")


def _plot(curves: Curves, title: Text, shift: int = 0) -> Plot:
    points, curve, line = curves.points, curves.polynomial, curves.line.regression
    along = _along(points)
    style: Literal["dashed", "line"] = "dashed" if curve else "line"
    straight = Trace(along + shift, curves.line.at(along), say("straight line"), style)
    layers = [_observed(points, say("observed"), shift), straight]
    if curve:
        label = say("degree {degree}", degree=curve.degree)
        layers.append(Trace(along + shift, curve.at(along), label))
    level = say("{level:.0%} limits", level=CONFIDENCE)
    band = Band(along + shift, *(curve or curves.line).limits(along), level)
    box = [Entry(say("Slope"), curves.slope)]
    if curves.slope_evidence is not Evidence.NOTHING_TO_EXPLAIN:
        box += [Entry("r", correlation_of(line), format=".5f"), Entry("p", line.p, format=P_VALUE)]
    return Plot(_heading(points, title), *_axis_labels(points), [*layers, band], box)


def _other_lines(relation: Relation) -> list[Block]:
    points, lines = relation.curves.points, relation.lines
    named = {
        say("Least squares, y on x"): (lines.least_squares, say("x is exact")),
        say("Least squares, x on y"): (lines.x_on_y, say("y is exact; reads x = a + b y")),
        say("Functional"): (lines.functional, say("both have error")),
        say("Orthogonal"): (lines.orthogonal, say("equal errors in one unit")),
        say("Bartlett"): (lines.bartlett, say("error leaves x in order")),
    }
    columns = (
        Column(say("Straight line"), "s", key="Line"),  # verbatim
        Column(say("Slope b"), OWN_DIGITS),
        Column(say("Intercept a"), OWN_DIGITS),
        Column(say("Use if"), "s"),
    )
    rows = [
        (name, blank_if_nan(line.slope), blank_if_nan(line.intercept), use)
        for name, (line, use) in named.items()
    ]
    along = _along(points)
    traces = [
        Trace(along, line.at(along), say("y on x") if line is lines.least_squares else name)
        for name, (line, _) in named.items()
        if line is not lines.x_on_y and np.isfinite(line.slope)
    ]
    title = _heading(points, say("Straight Lines"))
    return [
        Grid(title, columns, rows),
        Note(say("The orthogonal line, unlike the others, changes with the units of the columns.")),
        Plot(title, *_axis_labels(points), [_observed(points, ""), *traces]),
    ]


def trend_findings(trend: Trend) -> list[Message]:
    curves, timeline = trend.curves, trend.timeline
    points, slope, naming = curves.points, curves.slope, timeline.naming
    if curves.slope_evidence is Evidence.NOTHING_TO_EXPLAIN:
        return [messages.CONSTANT_SERIES]
    is_clear = curves.slope_evidence is Evidence.CLEAR
    sign = np.sign(slope) if is_clear else 1  # "fell by" takes a positive figure
    facts = {
        "first": naming.time(timeline.first),
        "last": naming.time(timeline.first + len(timeline.density) - 1),
        "slope": naming.amount(sign * slope),
        "period": naming.period,
        "evidence": _evidence(curves, sign * plain_unit(points.y_unit)[0]),
    }
    verdict = messages.no_clear_trend(**facts)
    if is_clear:
        verdict = messages.clear_trend(slope / points.y.mean(), **facts)
    return [verdict, *_polynomial_findings(curves)]


def relation_findings(relation: Relation) -> list[Message]:
    curves, points = relation.curves, relation.curves.points
    if curves.slope_evidence is Evidence.NOTHING_TO_EXPLAIN:
        return [messages.constant_response(points.y_name, points.x_name)]
    x, y = _axis_labels(points)
    by_chance = curves.slope_evidence is Evidence.CHANCE
    return [
        messages.slope(y, x, curves.slope, _evidence(curves)),
        messages.explains(curves.line.regression.r2, points.y_name, by_chance),
        *_polynomial_findings(curves),
    ]


def _evidence(curves: Curves, multiple: float = 1) -> Message:
    """`multiple` puts the slope's limits into the unit and direction that the sentence uses."""
    line = curves.line.regression
    if not line.residual_ss:
        return messages.EXACT
    low, high = sorted(multiple * limit[1] for limit in line.limits())
    return messages.evidence(low, high, line.p)


def _polynomial_findings(curves: Curves) -> list[Message]:
    if curves.polynomial is None:
        return []
    p = curves.highest_term_p
    significant = {Evidence.CLEAR: True, Evidence.CHANCE: False}.get(Evidence.of(p))
    verdict = messages.highest_term(p, significant)
    return [joined([messages.polynomial(_equation(curves.polynomial)), verdict])]
