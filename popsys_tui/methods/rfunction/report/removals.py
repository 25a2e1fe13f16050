"""Blocks and sentences for the classic and the cautious removal. Neither is ever the advice."""

from popsys_tui.messages import listed
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.refusals import collapse_findings
from popsys_tui.methods.rfunction.report import common
from popsys_tui.methods.rfunction.report.strategy import strategy_blocks, strategy_finding
from popsys_tui.methods.rfunction.result.management import ManagementResult
from popsys_tui.methods.rfunction.result.removals import Removals
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Guide, Listing, Note, Plot, Trace
from popsys_tui.render.comparison import Stance

_CONDITION = (
    "These figures are not the advice, and are no leave to fish more. A removal is a share of the "
    "stock on top of present fishing, and K is only the level under present fishing. So the "
    "R-function cannot see a stock that is already overfished, and can never call for a cut."
)
_SLOW_STOCKS = (
    "For a species known to grow slowly (A under 0.3), a short series can make even the cautious "
    "removal too high: hold A at what is known, with --set."
)
_NO_STRATEGY = "So the R-function allows no removal, and no strategy was tried."


def management_blocks(found: ManagementResult) -> list[Block]:
    stock, removals = found.stock, found.removals
    if removals is None:
        return [_figures(found, "none", "none")]
    cautious = "not available" if removals.uncertain is None else _or_none(removals.cautious)
    return [
        _figures(found, cautious, _or_none(removals.safe)),
        Note(_CONDITION),
        Note(" ".join([_why_they_differ(removals), *_provisos(stock, removals)])),
        _risk_plot(stock, removals, found.terms.risk_limit),
        _risk_table(stock, removals),
        *(block for tried in found.tried for block in strategy_blocks(found, tried)),
        common.model_note(stock),
    ]


def _or_none(percent: int | None) -> int | str:
    return "none" if percent is None else percent


def _figures(found: ManagementResult, cautious: int | str, safe: int | str) -> Listing:
    naming, (trigger, danger) = found.stock.naming, found.levels
    entries = [
        Entry("  Cautious removal", cautious, format="d", suffix="%"),
        Entry("  Safe removal (classic)", safe, format="d", suffix="%"),
        Entry("  Acceptable risk", found.terms.risk_limit, format="g"),
        Entry("  Danger level", danger, suffix=f" {naming.unit}".rstrip()),
        Entry("  Removal only above", trigger, suffix=f" {naming.unit}".rstrip()),
    ]
    if found.removals is not None:
        entries.append(Entry("  Runs", f"{found.runs:,} of {naming.periods(found.terms.periods)}"))
    return Listing(f"R-FUNCTION REMOVALS for {naming.title.upper()}", entries, label_width=26)


def _why_they_differ(removals: Removals) -> str:
    safe, uncertain = removals.safe, removals.uncertain
    if uncertain is None:
        return (
            "The classic figure treats the model as exact. A cautious one needs parameters whose "
            "uncertainty was estimated from data."
        )
    why = (
        "The classic figure treats the fit as exact. The cautious one holds over all the stocks "
        "that could have given these data, allowing for error in measuring them."
    )
    if safe is not None and removals.cautious != safe:
        risk = common.risk_percent(float(uncertain.risk_at(safe)))
        return f"{why} Over those, removing {safe}% has a risk of {risk}."
    if uncertain.safe != safe:
        return f"{why} Here the fit is the stricter of the two, so it keeps to the lower figure."
    return f"{why} Here the two agree."


def _provisos(stock: Stock, removals: Removals) -> list[str]:
    if not removals.cautious:
        return []
    held = [name for name, _ in stock.fit.spec.held]
    provisos = [] if "A" in held else [_SLOW_STOCKS]
    if held:
        provisos.append(f"Even the cautious removal takes the held {listed(held)} as exact.")
    return provisos


def _risk_plot(stock: Stock, removals: Removals, limit: float) -> Plot:
    curve, naming = removals.classic, stock.naming
    layers: list[Trace | Guide] = []
    if removals.uncertain is not None:
        risk = removals.uncertain.risk_at(curve.percent)
        layers.append(Trace(curve.percent, 100 * risk, "cautious risk"))
    top, marked = max(curve.removed.max(), 1e-300), curve.percent % 5 == 0
    share = 100 * curve.removed[marked] / top
    layers += [
        Trace(curve.percent, 100 * curve.risk, "classic risk", "dashed"),
        Trace(curve.percent[marked], share, "yield", "points"),
        Guide("y", 100 * limit, "limit"),
    ]
    if removals.cautious is not None:
        layers.append(Guide("x", removals.cautious, "cautious"))
    if removals.safe is not None and removals.safe != removals.cautious:
        layers.append(Guide("x", removals.safe, "classic"))
    return Plot(
        f"{naming.title.upper()} Risk and Yield",
        f"Extra removal (% a {naming.period})",
        f"Risk (% of {naming.period}s in danger) and yield (% of the best)",
        layers,
    )


def _risk_table(stock: Stock, removals: Removals) -> Grid:
    curve, uncertain = removals.classic, removals.uncertain
    rows = [
        (percent, None if uncertain is None else float(uncertain.risk_at(percent)), risk, removed)
        for percent, risk, removed in zip(curve.percent, curve.risk, curve.removed, strict=True)
        if percent % 10 == 0 or percent in (removals.safe, removals.cautious)
    ]
    columns = (
        Column("Removal %", "d"),
        Column("Cautious risk", ".3f"),
        Column("Classic risk", ".3f"),
        Column("Mean removed (classic)"),
    )
    naming = stock.naming
    unit = f"The mean removed each {naming.period} is in {naming.unit}." if naming.unit else ""
    return Grid("Risk and yield against removal", columns, rows, unit, hide_empty_columns=True)


def management_findings(found: ManagementResult) -> list[str]:
    collapse = collapse_findings(found.stock.series)
    if found.removals is None:
        return [f"{collapse[0]} {_NO_STRATEGY}"]
    strategies = [strategy_finding(found, tried) for tried in found.tried if found.asked]
    return [*collapse, _removals_finding(found, found.removals), *strategies]


def _removals_finding(found: ManagementResult, removals: Removals) -> str:
    stock, classic, uncertain = found.stock, removals.classic, removals.uncertain
    period, limit = stock.naming.period, f"{100 * found.terms.risk_limit:g}%"
    if removals.safe is None:
        return (
            f"No removal is safe by the R-function: even with none, the stock is in danger in "
            f"{common.risk_percent(classic.risk[0])} of {period}s, above the {limit} limit."
        )
    if uncertain is None:
        return (
            f"Not advice: the model's classic safe removal is {removals.safe}% of the stock a "
            f"{period}, on top of present fishing. {_condition(stock)} "
            f"{common.exact_model(stock)} has no cautious figure."
        )
    if removals.cautious is None:
        return (
            f"No removal is safe once uncertainty is counted: even with none, the stock is in "
            f"danger in {common.risk_percent(uncertain.risk[0])} of {period}s, above the {limit} "
            f"limit. The classic {removals.safe}% treats the fit as exact."
        )
    return (
        f"For comparison, not as advice: the R-function's cautious removal is {removals.cautious}% "
        f"of the stock a {period} on top of present fishing (the classic one, which treats the fit "
        f"as exact, is {removals.safe}%). {_condition(stock)}"
    )


def management_stance(found: ManagementResult) -> Stance:
    """The R-function's row in a comparison of methods."""
    stock, removals = found.stock, found.removals
    if removals is None:
        return Stance("R-function", "No removal.", collapse_findings(stock.series)[0])
    exact = removals.uncertain is None
    kind, figure = ("Classic", removals.safe) if exact else ("Cautious", removals.cautious)
    if figure is None:
        basis = "Even with none, the model stock is too often below the danger level."
        return Stance("R-function", "No removal is safe.", basis)
    removal = f"{kind} removal: {figure}% a {stock.naming.period} on top of present fishing."
    return Stance("R-function", removal, f"Not advice. {_condition(stock)}")


def _condition(stock: Stock) -> str:
    condition = "It holds only if the stock is not already overfished, which this model cannot see"
    if stock.detrended:
        return f"{condition}; and on detrended data it ignores the fall, if there was one."
    return f"{condition}."
