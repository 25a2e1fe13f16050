"""Blocks for the fitted R-function."""

from dataclasses import replace

import numpy as np

from popsys_tui.messages import Message, Text, joined, listed, p_phrase, percent, say, unit_words
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.messages.fit import accounts
from popsys_tui.methods.rfunction.model.fit import Effect, Fit, FunctionFit
from popsys_tui.methods.rfunction.model.least_squares import Curvature
from popsys_tui.methods.rfunction.model.model import RFunction
from popsys_tui.methods.rfunction.report import common
from popsys_tui.methods.rfunction.report.checks import checks_block
from popsys_tui.methods.rfunction.report.common import titled
from popsys_tui.methods.rfunction.result.fit import FitResult
from popsys_tui.render.blocks import (
    OWN_DIGITS,
    Block,
    Column,
    Entry,
    Grid,
    Guide,
    Listing,
    Note,
    Plot,
    Trace,
)
from popsys_tui.render.naming import Naming

ABSENT_LOWER_ROOT = -1e6
"""What POPSYS printed for a model without L. It is never computed with."""

_LABELS = {
    "A": say("Regression Intercept at N = 0:"),
    "K": say("Equilibrium Point at R = 0:"),
    "L": say("Lower Root of Function:"),
    "Q": say("Coefficient of Curvature:"),
    "T": say("Feedback Time-lag:"),
}
_MEANINGS = {
    "A": say("Rate of increase at zero density:"),
    "K": say("Equilibrium density:"),
    "L": say("Lower root:"),
    "Q": say("Curvature (1 is a line):"),
    "T": say("Feedback lag in periods:"),
    "S": say("Standard deviation of V:"),
}
_WITHOUT_K = {"A": say("Mean rate of increase:"), "S": _MEANINGS["S"]}
_NO_LINE = say("No line through these points has an equilibrium, so density is left out.")
_INTERVALS = say(
    "The regression takes every value as exact. These figures split its scatter into real change "
    "(process noise) and error in measuring, so they can differ from it."
)


def fit_blocks(found: FitResult) -> list[Block]:
    stock, checks = found.stock, found.doubts.checks
    blocks = _regression_blocks(stock.naming, stock.fit)
    plots = [_plot(stock.naming, stock.fit, stock)]
    if stock.fit.predator is not None and (predator := stock.fit.companions.predator):
        naming = Naming(predator.name, predator.unit, stock.naming.in_years)
        blocks += _regression_blocks(naming, stock.fit.predator)
        plots.append(_plot(naming, stock.fit.predator))
    return [
        *blocks,
        *(_interval_blocks(found) if found.intervals else []),
        *([checks_block(stock.naming, checks)] if checks else []),
        *plots,
    ]


def _parameter(function: RFunction[float], name: str, number: int, unit: str) -> Entry:
    value, symbol = getattr(function, name), f"{name}({number})"
    if value is None:
        return Entry(_LABELS[name], ABSENT_LOWER_ROOT, symbol, stands_for_none=True)
    shown = common.NONE if value == np.inf else float(value)
    return Entry(_LABELS[name], shown, symbol, unit=unit if name in ("K", "L") else "")


def _regression_blocks(naming: Naming, fit: Fit) -> list[Block]:
    """POPSYS's regression block for each R-function, and what qualifies it underneath."""
    blocks: list[Block] = []
    for number, part in enumerate(fit.parts, 1):
        entries = [
            *(_parameter(part.function, name, number, naming.unit) for name in _LABELS),
            Entry(say("Standard Deviation about Line:"), part.function.S, "S"),
            Entry(say("Percentage Variation Explained:"), part.rsq, "RSQ", ".1f", "%"),
        ]
        heading = titled(naming, say("Regression of R-function"))
        blocks.append(Listing(heading, entries, label_width=37, room_for_sign=True, classic=True))
        blocks.append(Note(joined(_remarks(fit, number, part))))
    return [*blocks, *([_effects_block(naming, fit.effects)] if fit.effects else [])]


def _remarks(fit: Fit, number: int, part: FunctionFit) -> list[Text]:
    remarks: list[Text] = []
    if (escape := fit.spec.escape) is not None:
        above = say("R-function 1 applies when N(t-1) is above E = {escape:g}.", escape=escape)
        below = say(
            "R-function 2 applies when N(t-1) is at or below E = {escape:g}.", escape=escape
        )
        remarks.append(above if number == 1 else below)
    if free := listed(part.free):
        remarks.append(say("{names} fitted to {pairs} pairs.", names=free, pairs=len(part.pairs)))
    if held := listed(list(fit.spec.held_in(number))):
        remarks.append(
            say("{names} held.", names=held) if free else say("{names} typed in.", names=held)
        )
    if not fit.regulated:
        remarks.append(_NO_LINE)
    if part.function.L is None:
        remarks.append(say("L is absent, which the 1990 notation prints as minus a million."))
    return [*remarks, *(_curvature_remarks(part.curvature) if part.curvature else ())]


def _curvature_remarks(curvature: Curvature) -> tuple[Message, Message]:
    low, high, p = curvature.low, curvature.high, p_phrase(curvature.p_value)
    span = say("The 95% profile interval of Q is {low:.3g} to {high:.3g}.", low=low, high=high)
    if curvature.beats_line:
        return span, say("The curve fits clearly better than the line (F test, {p}).", p=p)
    return span, say("The curve does not fit clearly better than the line (F test, {p}).", p=p)


def _term(effect: Effect) -> Text:
    name = effect.driver.name
    return say("{name} per prey", name=name) if effect.driver.is_ratio else name


def _effects_block(naming: Naming, effects: tuple[Effect, ...]) -> Grid:
    figures = (Column(say("Effect c")), *common.LIMITS, Column(say("Mean"), OWN_DIGITS))
    verdicts = {True: say("clear"), False: say("adds nothing")}
    rows = [(_term(e), e.value, *e.interval, e.mean, verdicts[e.is_clear]) for e in effects]
    meaning = say("One more unit of a term adds c to the next rate of increase.")
    if len(effects) > 1:
        meaning = joined([meaning, say("Of 20 useless terms, about one looks clear by chance.")])
    columns = (Column(say("Term"), "s"), *figures, Column("", "s"))
    return Grid(titled(naming, say("Other Terms")), columns, rows, meaning)


def _interval_blocks(found: FitResult) -> list[Block]:
    naming = found.stock.naming
    rows = [
        (_interval_label(name), interval.median, interval.lower, interval.upper)
        for name, interval in found.intervals.items()
    ]
    columns = (Column(say("Parameter"), "s"), Column(say("Median")), *common.LIMITS)
    remarks = [_INTERVALS, accounts(found.stock, found.doubts.posterior)]
    if found.stock.model.predator is not None:
        remarks.append(say("Here A and K are those at the usual ratio of predator to prey."))
    if found.p_threshold is not None:
        chance = percent(found.p_threshold)
        remarks.append(
            say("The chance that L is an extinction threshold is {chance}.", chance=chance)
        )
    unit = say("Densities are in {unit}.", unit=unit_words(naming.unit)) if naming.unit else ""
    return [Grid(titled(naming, say("95% Intervals")), columns, rows, unit), Note(joined(remarks))]


def _interval_label(name: str) -> Text:
    if name == "observation_error":
        return say("Observation error")
    return say("{name}, process noise", name=name) if name[0] == "S" else name


def _plot(naming: Naming, fit: Fit, stock: Stock | None = None) -> Plot:
    """With other terms, each point has their part taken out of its rate."""
    model, main = fit.model, fit.model.main
    seen = say("less the other terms") if fit.effects else common.OBSERVED
    layers: list[Trace | Guide] = []
    for number, part in enumerate(fit.parts, 1):
        tag = str(number) if model.escape is not None else ""
        if len(part.pairs):
            layers.append(Trace(part.pairs.lagged, part.own_rate, joined([seen, tag]), "points"))
        layers.append(_curve(part, fit, number, joined([say("R-function"), tag])))
    layers.append(common.NO_GROWTH)
    if model.escape is not None and model.lag == 1:
        layers.append(Guide("x", model.escape, "E"))
    box = [
        Entry("A", main.A),
        Entry("K", main.K if fit.regulated else common.NONE),
        Entry("L", common.NONE if main.L is None else main.L),
        Entry("Q", main.Q),
        Entry("T", main.T, format="d"),
        Entry("RSQ", fit.parts[0].rsq, "", ".1f", "%"),
    ]
    marks = []
    if stock and stock.series and (fitted := [part for part in fit.parts if len(part.pairs)]):
        latest = max(fitted, key=lambda part: part.pairs.index[-1])
        marks = [common.pair_mark(stock.series, replace(latest.pairs, rate=latest.own_rate), -1)]
    title = titled(naming, say("R-function Curve Fit"))
    return Plot(title, *common.portrait_axes(naming, main.T), layers, box, marks=marks)


def _curve(part: FunctionFit, fit: Fit, number: int, label: Text) -> Trace:
    """The curve over the data and its roots. With a lag and L it is drawn for N(t-1) = N(t-T)."""
    function, escape = part.function, fit.spec.escape
    roots: list[float | None] = [function.K] * (fit.regulated and not fit.predator)
    roots += [function.L] * function.has_threshold
    reach = np.r_[part.pairs.lagged if len(part.pairs) else [0, 1.4 * function.K], roots]
    margin = 0.05 * np.ptp(reach)
    low, high = max(0, reach.min() - margin), reach.max() + margin
    if escape is not None and fit.model.lag == 1:
        low, high = (escape, max(high, escape)) if number == 1 else (low, escape)
    density = np.linspace(low, high, 120)
    with np.errstate(all="ignore"):
        return Trace(density, function.rate(density, density), label)


def model_blocks(stock: Stock) -> list[Block]:
    """The equation, and each parameter's meaning and value; for a predator too."""
    blocks: list[Block] = [_model_block(stock.naming, stock.fit, "N")]
    if stock.fit.predator is not None and (predator := stock.fit.companions.predator):
        blocks.append(_model_block(Naming(predator.name), stock.fit.predator, "P"))
    return blocks


def _model_block(naming: Naming, fit: Fit, symbol: str) -> Listing:
    model = fit.model
    entries: list[Entry | Text] = [f"{symbol}(t) = {symbol}(t-1) * exp(R)"]  # verbatim
    terms = "".join(
        f" + c{n} * "
        + ("P(t-1)/N(t-1)" if effect.driver.is_ratio else f"(X{n}(t-1) - M{n})")  # verbatim
        for n, effect in enumerate(fit.effects, 1)
    )
    for number, function in enumerate(model.functions, 1):
        factor = "" if function.L is None else " * (1 - N(t-1)/L)"  # verbatim
        crowding = f" * (1 - ({symbol}(t-T)/K)^Q)" if fit.regulated else ""  # verbatim
        when = (
            say("when N(t-1) {side} E", side=">" if number == 1 else "<=") if model.escape else ""
        )
        entries.append(joined([f"R = A{factor}{crowding}{terms} + V", when], "   "))  # verbatim
        entries += [
            Entry(meaning, getattr(function, name), f"{name}({number})")
            for name, meaning in (_MEANINGS if fit.regulated else _WITHOUT_K).items()
            if getattr(function, name) is not None
        ]
    for n, effect in enumerate(fit.effects, 1):
        entries.append(Entry(say("Effect of {term}:", term=_term(effect)), effect.value, f"c{n}"))
        if not effect.driver.is_ratio:
            entries.append(Entry(say("Mean of {term}:", term=_term(effect)), effect.mean, f"M{n}"))
    if model.escape is not None:
        entries.append(Entry(say("Escape threshold:"), model.escape, "E"))
    return Listing(titled(naming, say("Model")), entries, room_for_sign=True, classic=True)
