"""Blocks and sentences for the fitted R-function."""

import numpy as np

from popsys_tui.methods.rfunction.model.curvature import Curvature
from popsys_tui.methods.rfunction.model.diagnosis import diagnose_lag
from popsys_tui.methods.rfunction.model.fit import Fit, FunctionFit
from popsys_tui.methods.rfunction.model.model import Model, RFunction
from popsys_tui.methods.rfunction.model.sensitivity import is_stable
from popsys_tui.methods.rfunction.report import common
from popsys_tui.methods.rfunction.report.diagnosis import length_warnings
from popsys_tui.phrases import listed
from popsys_tui.render.blocks import Block, Entry, Guide, Listing, Note, Plot, Trace
from popsys_tui.render.numbers import decimal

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


def _parameter(function: RFunction[float], name: str, label: str, symbol: str) -> Entry:
    value = getattr(function, name)
    if value is None:
        return Entry(label, ABSENT_LOWER_ROOT, symbol, stands_for_none=True)
    return Entry(label, float(value), symbol)


def regression_blocks(title: str, fit: Fit) -> list[Block]:
    """POPSYS's regression block for each R-function, and what qualifies it underneath."""
    blocks: list[Block] = []
    for number, part in enumerate(fit.parts, 1):
        entries = [
            *(_parameter(part.function, n, _LABELS[n], f"{n}({number})") for n in _LABELS),
            Entry("Standard Deviation about Line:", part.function.S, "S"),
            Entry("Percentage Variation Explained:", part.rsq, "RSQ", ".1f", "%"),
        ]
        heading = f"{title.upper()} Regression of R-function"
        blocks.append(Listing(heading, entries, label_width=37, room_for_sign=True))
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
        remarks.append("L is absent, which POPSYS prints as minus a million.")
    if part.curvature is not None:
        remarks.append(_curvature_remark(part.curvature))
    return remarks


def _curvature_remark(curvature: Curvature) -> str:
    verdict = "fits" if curvature.beats_line else "does not fit"
    return (
        f"The 95% profile interval of Q is {curvature.low:.3g} to {curvature.high:.3g}. The curve "
        f"{verdict} clearly better than the line (F test, p = {decimal(curvature.p_value, 2)})."
    )


def fit_plot(title: str, fit: Fit) -> Plot:
    model = fit.model
    layers: list[Trace | Guide] = []
    for number, part in enumerate(fit.parts, 1):
        tag = f" {number}" if model.escape is not None else ""
        if len(part.pairs):
            layers.append(Trace(part.pairs.lagged, part.pairs.rate, f"observed{tag}", "points"))
        layers.append(_curve(part, model, number, f"R-function{tag}"))
    layers.append(common.NO_GROWTH)
    if model.escape is not None and model.lag == 1:
        layers.append(Guide("x", model.escape, "E"))
    box = [_parameter(model.main, name, "", name) for name in "AKLQ"]
    box += [Entry("T", model.main.T, format="d"), Entry("RSQ", fit.parts[0].rsq, "", ".1f", "%")]
    axis = common.density_axis(model.main.T)
    return Plot(f"{title.upper()} R-function Curve Fit", axis, "Increase rate", layers, box)


def _curve(part: FunctionFit, model: Model[float], number: int, label: str) -> Trace:
    """The curve over the data and its roots. With a lag and L it is drawn for N(t-1) = N(t-T)."""
    function = part.function
    roots = [function.K, *([function.L] if function.L is not None and function.L > 0 else [])]
    reach = np.r_[part.pairs.lagged if len(part.pairs) else [0, 1.4 * function.K], roots]
    margin = 0.05 * np.ptp(reach)
    low, high = max(0, reach.min() - margin), reach.max() + margin
    if model.escape is not None and model.lag == 1:
        low, high = (model.escape, max(high, model.escape)) if number == 1 else (low, model.escape)
    density = np.linspace(low, high, 120)
    with np.errstate(all="ignore"):
        return Trace(density, function.rate(density, density), label)


def model_block(title: str, model: Model[float]) -> Listing:
    """The equation, and each parameter's meaning and value."""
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
    return Listing(f"{title.upper()} Model", entries, room_for_sign=True)


def model_line(model: Model[float]) -> str:
    """The model in a few words, for the steps that do not print it in full."""
    described = [
        ", ".join(
            f"{name} {decimal(value) if name != 'T' else value}"
            for name in _MEANINGS
            if (value := getattr(function, name)) is not None
        )
        for function in model.functions
    ]
    return f"Model: {f'; at or below E {model.escape or 0:g}: '.join(described)}."


def fit_finding(fit: Fit) -> str:
    part, main = fit.parts[0], fit.model.main
    if len(fit.parts) == 2:
        return (
            f"The stock has two equilibria: {decimal(main.K)} while it is above "
            f"{fit.spec.escape:g}, and {decimal(fit.parts[1].function.K)} once it falls below."
        )
    finding = f"The stock's equilibrium K is {decimal(main.K)}"
    if main.L is not None and main.L > 0:
        finding += f"; below L = {decimal(main.L)} it dies out."
    else:
        finding += f", and its top rate of increase A is {decimal(main.A)}."
    if np.isnan(part.rsq):
        return finding
    return f"{finding} The model explains {max(part.rsq, 0):.0f}% of the variation in growth."


def fit_warnings(fit: Fit) -> list[str]:
    warnings = [] if fit.typed_in else length_warnings(fit.density)
    if not fit.typed_in and (lag := diagnose_lag(fit.density).recommended) > fit.model.lag:
        warnings.append(
            f"The data point to a lag of {lag}, but the model has {fit.model.lag}. Use --lag {lag}."
        )
    for number, part in enumerate(fit.parts, 1):
        prefix = f"R-function {number}: " if len(fit.parts) == 2 else ""
        warnings += [prefix + doubt for doubt in _doubts(fit, number, part)]
    return warnings


def _doubts(fit: Fit, number: int, part: FunctionFit) -> list[str]:
    function, escape, doubts = part.function, fit.spec.escape, []
    if part.curvature is not None and part.curvature.on_bound:
        doubts.append(
            f"Q stopped on its bound, {function.Q:.3g}, where A and Q trade off: the data do not "
            "determine the curvature. Prefer the line, or hold Q with --set."
        )
    if fit.spec.lower_root and function.L is None:
        doubts.append("These data show no lower root, so L is left out.")
    for name in ("K", "L"):
        value, seen = getattr(function, name), part.pairs.lagged
        if name in part.free and value > 0 and not seen.min() <= value <= seen.max():
            doubts.append(
                f"{name} = {decimal(value)} lies outside the densities that were observed "
                f"({decimal(seen.min())} to {decimal(seen.max())}), so it is an extrapolation."
            )
    if escape is not None and (escape < function.K) != (number == 1):
        doubts.append("K lies on the other side of E, so the stock cannot rest there.")
    if part.rsq < -1e-6:
        doubts.append("The held values fit the data worse than no model at all (RSQ is negative).")
    if not is_stable(function):
        doubts.append("K is unstable: even without noise this stock swings and does not settle.")
    return doubts
