"""Blocks and sentences for the fitted R-function."""

import numpy as np

from popsys_tui.messages import decimal, listed, p_phrase, percent
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.model.curvature import Curvature
from popsys_tui.methods.rfunction.model.fit import Fit, FunctionFit
from popsys_tui.methods.rfunction.model.model import Model, RFunction
from popsys_tui.methods.rfunction.refusals import collapse_findings
from popsys_tui.methods.rfunction.report import common
from popsys_tui.methods.rfunction.report.checks import checks_block
from popsys_tui.methods.rfunction.result.fit import FitResult
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Guide, Listing, Note, Plot, Trace

ABSENT_LOWER_ROOT = -1e6
"""What POPSYS printed for a model without L. It is never computed with."""

_LABELS = {
    "A": "Regression Intercept at N = 0:",
    "K": "Equilibrium Point at R = 0:",
    "L": "Lower Root of Function:",
    "Q": "Coefficient of Curvature:",
    "T": "Feedback Time-lag:",
}
_MEANINGS = {
    "A": "Rate of increase at zero density:",
    "K": "Equilibrium density:",
    "L": "Lower root:",
    "Q": "Curvature (1 is a line):",
    "T": "Feedback lag in periods:",
    "S": "Standard deviation of V:",
}
_INTERVALS = (
    "The regression takes every value as exact. These figures split its scatter into real change "
    "in the stock (process noise) and error in measuring it, so they can differ from it."
)


def fit_blocks(found: FitResult) -> list[Block]:
    stock, checks = found.stock, found.doubts.checks
    return [
        *_regression_blocks(stock.naming.title, stock.fit),
        *(_interval_blocks(found) if found.intervals else []),
        *([checks_block(stock.naming.title, checks)] if checks else []),
        _plot(stock),
    ]


def _parameter(function: RFunction[float], name: str, label: str, symbol: str) -> Entry:
    value = getattr(function, name)
    if value is None:
        return Entry(label, ABSENT_LOWER_ROOT, symbol, stands_for_none=True)
    return Entry(label, float(value), symbol)


def _regression_blocks(title: str, fit: Fit) -> list[Block]:
    """POPSYS's regression block for each R-function, and what qualifies it underneath."""
    blocks: list[Block] = []
    for number, part in enumerate(fit.parts, 1):
        entries = [
            *(_parameter(part.function, n, _LABELS[n], f"{n}({number})") for n in _LABELS),
            Entry("Standard Deviation about Line:", part.function.S, "S"),
            Entry("Percentage Variation Explained:", part.rsq, "RSQ", ".1f", "%"),
        ]
        heading = f"{title.upper()} Regression of R-function"
        blocks.append(Listing(heading, entries, label_width=37, room_for_sign=True, classic=True))
        blocks.append(Note(" ".join(_remarks(fit, number, part))))
    return blocks


def _remarks(fit: Fit, number: int, part: FunctionFit) -> list[str]:
    remarks = []
    if fit.spec.escape is not None:
        side = "above" if number == 1 else "at or below"
        remarks.append(
            f"R-function {number} applies when N(t-1) is {side} E = {fit.spec.escape:g}."
        )
    held = list(fit.spec.held_in(number))
    if part.free:
        remarks.append(f"{listed(part.free)} fitted to {len(part.pairs)} pairs.")
    if held:
        remarks.append(f"{listed(held)} {'held' if part.free else 'typed in'}.")
    if part.function.L is None:
        remarks.append("L is absent, which the 1990 notation prints as minus a million.")
    if part.curvature is not None:
        remarks.append(_curvature_remark(part.curvature))
    return remarks


def _curvature_remark(curvature: Curvature) -> str:
    verdict = "fits" if curvature.beats_line else "does not fit"
    return (
        f"The 95% profile interval of Q is {curvature.low:.3g} to {curvature.high:.3g}. The curve "
        f"{verdict} clearly better than the line (F test, {p_phrase(curvature.p_value)})."
    )


def _interval_blocks(found: FitResult) -> list[Block]:
    naming = found.stock.naming
    rows = [
        (_interval_label(name), interval.median, interval.lower, interval.upper)
        for name, interval in found.intervals.items()
    ]
    columns = (Column("Parameter", "s"), Column("Median"), Column("2.5%"), Column("97.5%"))
    remarks = [_INTERVALS]
    if (chance := found.p_threshold) is not None:
        remarks.append(f"The chance that L is an extinction threshold is {percent(chance)}.")
    unit = f"Densities are in {naming.unit}." if naming.unit else ""
    table = Grid(f"{naming.title.upper()} 95% Intervals", columns, rows, unit)
    return [table, Note(" ".join(remarks))]


def _interval_label(name: str) -> str:
    if name == "observation_error":
        return "Observation error"
    return f"{name}, process noise" if name[0] == "S" else name


def _plot(stock: Stock) -> Plot:
    fit, model = stock.fit, stock.model
    layers: list[Trace | Guide] = []
    for number, part in enumerate(fit.parts, 1):
        tag = f" {number}" if model.escape is not None else ""
        if len(part.pairs):
            layers.append(Trace(part.pairs.lagged, part.pairs.rate, f"observed{tag}", "points"))
        layers.append(_curve(part, model, number, f"R-function{tag}"))
    layers.append(common.NO_GROWTH)
    if model.escape is not None and model.lag == 1:
        layers.append(Guide("x", model.escape, "E"))
    main = model.main
    box = [
        Entry("A", main.A),
        Entry("K", main.K),
        Entry("L", "none" if main.L is None else main.L),
        Entry("Q", main.Q),
        Entry("T", main.T, format="d"),
        Entry("RSQ", fit.parts[0].rsq, "", ".1f", "%"),
    ]
    marks = []
    if stock.series is not None and (fitted := [p.pairs for p in fit.parts if len(p.pairs)]):
        marks = [common.pair_mark(stock.series, max(fitted, key=lambda p: p.index[-1]), -1)]
    title = f"{stock.naming.title.upper()} R-function Curve Fit"
    return Plot(title, *common.portrait_axes(stock.naming, main.T), layers, box, marks=marks)


def _curve(part: FunctionFit, model: Model[float], number: int, label: str) -> Trace:
    """The curve over the data and its roots. With a lag and L it is drawn for N(t-1) = N(t-T)."""
    function = part.function
    roots = [function.K, *([function.L] if function.has_threshold else [])]
    reach = np.r_[part.pairs.lagged if len(part.pairs) else [0, 1.4 * function.K], roots]
    margin = 0.05 * np.ptp(reach)
    low, high = max(0, reach.min() - margin), reach.max() + margin
    if model.escape is not None and model.lag == 1:
        low, high = (model.escape, max(high, model.escape)) if number == 1 else (low, model.escape)
    density = np.linspace(low, high, 120)
    with np.errstate(all="ignore"):
        return Trace(density, function.rate(density, density), label)


def model_block(stock: Stock) -> Listing:
    """The equation, and each parameter's meaning and value."""
    model, title = stock.model, stock.naming.title
    entries: list[Entry | str] = ["N(t) = N(t-1) * exp(R)"]
    for number, function in enumerate(model.functions, 1):
        factor = "" if function.L is None else " * (1 - N(t-1)/L)"
        side = ">" if number == 1 else "<="
        when = "" if model.escape is None else f"   when N(t-1) {side} E"
        entries.append(f"R = A{factor} * (1 - (N(t-T)/K)^Q) + V{when}")
        entries += [
            Entry(meaning, getattr(function, name), f"{name}({number})")
            for name, meaning in _MEANINGS.items()
            if getattr(function, name) is not None
        ]
    if model.escape is not None:
        entries.append(Entry("Escape threshold:", model.escape, "E"))
    return Listing(f"{title.upper()} Model", entries, room_for_sign=True, classic=True)


def fit_findings(found: FitResult) -> list[str]:
    stock = found.stock
    return [*collapse_findings(stock.series), _equilibrium(stock), *_explained(found)]


def _equilibrium(stock: Stock) -> str:
    naming, main, escape = stock.naming, stock.model.main, stock.model.escape
    K = naming.amount(main.K)
    if escape is not None:
        return (
            f"The stock has two equilibria: {K} while it is above {naming.figure(escape)}, and "
            f"{naming.figure(stock.model.functions[1].K)} once it falls below."
        )
    if stock.fit.typed_in:
        finding = f"The model's equilibrium K is {K}"
    else:
        when = "Before that" if stock.collapsed else "Under present fishing"
        finding = f"{when}, the stock's equilibrium K {'was' if stock.collapsed else 'is'} {K}"
    if main.L is not None and main.has_threshold:
        return f"{finding}; below L = {naming.figure(main.L)} it dies out."
    return f"{finding}; its top rate of increase A is {decimal(main.A, 3)} per {naming.period}."


def _explained(found: FitResult) -> list[str]:
    rsq = found.stock.fit.parts[0].rsq
    if np.isnan(rsq) or found.stock.model.escape is not None:
        return []
    doubt = ", but sampling error alone could do as much" if found.may_be_noise else ""
    return [f"The model explains {max(rsq, 0):.0f}% of the variation in growth{doubt}."]
