"""Blocks for step 8: the removals, the growth that is needed, or a pest's control."""

from popsys_tui.engine.population import Kind
from popsys_tui.messages import Message, Text, capitals, joined, listed, say, unit_words
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.messages.management import risk_percent
from popsys_tui.methods.rfunction.report import common
from popsys_tui.methods.rfunction.report.common import titled
from popsys_tui.methods.rfunction.report.strategy import strategy_blocks
from popsys_tui.methods.rfunction.result.management import ManagementResult
from popsys_tui.methods.rfunction.result.remedies import Control, Remedy
from popsys_tui.methods.rfunction.result.removals import Removals
from popsys_tui.render.blocks import (
    CLASSIC,
    Block,
    Column,
    Entry,
    Grid,
    Guide,
    Listing,
    Note,
    Plot,
    Trace,
    Value,
)
from popsys_tui.stats.arrays import Floats

_NOT_ADVICE = say(
    "These figures are not the advice, and are no leave to fish more. A removal is a share of the "
    "stock on top of present fishing, and K is only the level under present fishing. So the "
    "R-function cannot see a stock that is already overfished."
)
_SLOW_STOCKS = say(
    "For a species known to grow slowly (A under 0.3), a short series can make even the cautious "
    "removal too high: hold A at what is known, with {--set}."
)
_RISK_AXIS = say("Risk (% of the time)")
_RISK_COLUMNS = (Column(say("Cautious risk"), ".3f"), Column(say("Classic risk"), ".3f"))


def management_blocks(found: ManagementResult) -> list[Block]:
    stock, removals, blocks = found.stock, found.removals, list[Block]()
    if stock.kind is not Kind.PEST or found.control is None:
        blocks.append(_figures(found))
    if found.growth is not None:
        axis = say("Better growth (% a {period})", period=stock.naming.period)
        blocks += _remedy_blocks(found, found.growth, say("Risk against Better Growth"), axis)
    if removals is not None:
        blocks += [Note(_NOT_ADVICE)] * (stock.kind is Kind.FISHERY)
        blocks.append(Note(joined([_why_they_differ(removals), *_provisos(stock, removals)])))
        blocks += [
            _risk_plot(stock, removals, found.terms.risk_limit),
            _risk_table(stock, removals),
        ]
    if found.control is not None:
        subject, axis = say("Risk of Damage against Control"), say("Control (% removed)")
        blocks.append(_control_figures(found, found.control))
        blocks += _remedy_blocks(found, found.control, subject, axis)
    blocks += [block for tried in found.tried for block in strategy_blocks(found, tried)]
    return [*blocks, *[common.model_note(stock)] * bool(found.tried)]


def _entry(label: Text, value: Value, format: str = "d", suffix: Text = "%") -> Entry:
    shown = common.NONE if value is None else value
    return Entry(common.indented(label), shown, "", format, suffix)


def _level(stock: Stock, label: Text, density: float | None) -> Entry:
    unit = stock.naming.unit
    return _entry(label, density, CLASSIC, unit and joined([" ", unit_words(unit)], ""))


def _limit_and_runs(found: ManagementResult) -> list[Entry]:
    periods = found.stock.naming.periods(found.terms.periods)
    runs = say("{runs:,} of {periods}", runs=found.runs, periods=periods)
    limit = _entry(say("Acceptable risk"), found.terms.risk_limit, "g", "")
    return [limit, *[_entry(say("Runs"), runs, suffix="")] * bool(found.runs)]


def _figures(found: ManagementResult) -> Listing:
    stock, removals, (trigger, danger) = found.stock, found.removals, found.levels
    cautious: Value = removals.cautious if removals else None
    if removals is not None and removals.uncertain is None:
        cautious = say("not available")
    limit, *runs = _limit_and_runs(found)
    entries = [
        _entry(say("Cautious removal"), cautious),
        _entry(say("Safe removal (classic)"), removals.safe if removals else None),
        *([_entry(say("Better growth needed"), found.growth.percent)] if found.growth else []),
        limit,
        _level(stock, say("Danger level"), danger),
        _level(stock, say("Removal only above"), trigger),
        *runs,
    ]
    title = say("R-FUNCTION REMOVALS for {title}", title=capitals(stock.naming.title))
    return Listing(title, entries, label_width=26)


def _control_figures(found: ManagementResult, control: Control) -> Listing:
    entries = [
        _entry(say("Least control"), control.percent),
        _level(found.stock, say("Control only above"), control.trigger),
        _level(found.stock, say("Damage level"), found.terms.damage),
        *_limit_and_runs(found),
    ]
    title = say("PEST CONTROL for {title}", title=capitals(found.stock.naming.title))
    return Listing(title, entries, label_width=26)


def _risk_layers(
    percents: Floats, classic: Floats, cautious: Floats | None, limit: float
) -> list[Trace | Guide]:
    first = [] if cautious is None else [Trace(percents, 100 * cautious, say("cautious risk"))]
    second = Trace(percents, 100 * classic, say("classic risk"), "dashed")
    return [*first, second, Guide("y", 100 * limit, say("limit"))]


def _remedy_blocks(
    found: ManagementResult, remedy: Remedy, subject: Text, axis: Text
) -> list[Block]:
    classic, *cautious = remedy.curves
    layers = _risk_layers(
        remedy.percents, classic, next(iter(cautious), None), found.terms.risk_limit
    )
    if remedy.percent is not None:
        layers.append(Guide("x", remedy.percent, say("needed")))
    title, uncertain = titled(found.stock.naming, subject), cautious or [[None] * len(classic)]
    rows = list(zip(remedy.percents, uncertain[0], classic, strict=True))
    return [
        Plot(title, axis, _RISK_AXIS, layers),
        Grid(title, (Column(axis, "d"), *_RISK_COLUMNS), rows, hide_empty_columns=True),
    ]


def _why_they_differ(removals: Removals) -> Message:
    safe, uncertain = removals.safe, removals.uncertain
    if uncertain is None:
        return say(
            "The classic figure treats the model as exact. A cautious one needs parameters whose "
            "uncertainty was estimated from data."
        )
    why = say(
        "The classic figure treats the fit as exact. The cautious one holds over all the "
        "populations that could have given these data, allowing for error in measuring them."
    )
    here = say("Here the two agree.")
    if safe is not None and removals.cautious != safe:
        risk = risk_percent(float(uncertain.risk_at(safe)))
        here = say("Over those, removing {safe}% has a risk of {risk}.", safe=safe, risk=risk)
    elif uncertain.safe != safe:
        here = say("Here the fit is the stricter of the two, so it keeps to the lower figure.")
    return joined([why, here])


def _provisos(stock: Stock, removals: Removals) -> list[Message]:
    if not removals.cautious:
        return []
    held = [name for name, _ in stock.fit.spec.held]
    provisos = [_SLOW_STOCKS] if "A" not in held and stock.fit.regulated else []
    exact = say("Even the cautious removal takes the held {names} as exact.", names=listed(held))
    return [*provisos, exact] if held else provisos


def _risk_plot(stock: Stock, removals: Removals, limit: float) -> Plot:
    curve, naming = removals.classic, stock.naming
    cautious = removals.uncertain.risk_at(curve.percent) if removals.uncertain else None
    layers = _risk_layers(curve.percent, curve.risk, cautious, limit)
    subject, axis = say("Risk against Removal"), _RISK_AXIS
    if not removals.none_is_safe:  # else the best yield is that of emptying the stock at once
        top, marked = max(curve.removed.max(), 1e-300), curve.percent % 5 == 0
        shares = 100 * curve.removed[marked] / top
        layers.append(Trace(curve.percent[marked], shares, say("yield"), "points"))
        subject = say("Risk and Yield")
        axis = say("Risk (% of the time in danger) and yield (% of the best)")
    if removals.cautious is not None:
        layers.append(Guide("x", removals.cautious, say("cautious")))
    if removals.safe is not None and removals.safe != removals.cautious:
        layers.append(Guide("x", removals.safe, say("classic")))
    across = say("Extra removal (% a {period})", period=naming.period)
    return Plot(titled(naming, subject), across, axis, layers)


def _risk_table(stock: Stock, removals: Removals) -> Grid:
    curve, uncertain, naming = removals.classic, removals.uncertain, stock.naming
    rows = [
        (percent, None if uncertain is None else float(uncertain.risk_at(percent)), risk, removed)
        for percent, risk, removed in zip(curve.percent, curve.risk, curve.removed, strict=True)
        if percent % 10 == 0 or percent in (removals.safe, removals.cautious)
    ]
    columns = (Column(say("Removal %"), "d"), *_RISK_COLUMNS, Column(say("Mean removed (classic)")))
    unit = naming.unit and say(
        "The mean removed each {period} is in {unit}.",
        period=naming.period,
        unit=unit_words(naming.unit),
    )
    return Grid(say("Risk and yield against removal"), columns, rows, unit, hide_empty_columns=True)
