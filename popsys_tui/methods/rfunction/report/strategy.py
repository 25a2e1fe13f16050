"""Blocks and sentences for one harvest strategy, and for manual play."""

import numpy as np

from popsys_tui.messages import counted, percent
from popsys_tui.methods.rfunction.report import common
from popsys_tui.methods.rfunction.result.management import ManagementResult, Tried
from popsys_tui.methods.rfunction.result.runs import GameResult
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
)
from popsys_tui.render.columns import DENSITY, TIME


def _account(
    rule: str, periods: int, removed: float, removals: float, density: float, risk: float, runs: int
) -> list[Entry | str]:
    """POPSYS's account of a strategy. Counts are means, so they are whole only for one run."""
    count = "d" if runs == 1 else ".4g" if periods < 10_000 else ".1f"
    return [
        "REMOVAL STRATEGY:",
        f"  {rule}",
        Entry(f"  Number removed over {periods} time periods", removed * periods),
        Entry("  Average removed per time period", removed),
        Entry("  Number of removal episodes", round(removals * periods, 2), format=count),
        Entry("  Proportion of time removals are made", removals, format=".3f"),
        "POPULATION DYNAMICS:",
        Entry("  Total length of simulation run", periods, format="d"),
        Entry("  Mean population density", density),
        Entry("  Number of dangerous episodes", round(risk * periods, 2), format=count),
        Entry("  Probability of danger (risk)", risk, format=".2f"),
    ]


def strategy_blocks(found: ManagementResult, tried: Tried) -> list[Block]:
    strategy, outcome, terms = tried.strategy, tried.outcome, found.terms
    what = (
        f"{strategy.percent:.2f}% of organisms removed"
        if strategy.down_to is None
        else f"Organisms removed down to {strategy.down_to:{CLASSIC}}"
    )
    entries = _account(
        f"{what} when population > {found.levels[0]:{CLASSIC}}",
        terms.periods,
        outcome.removed.mean(),
        outcome.removal_share,
        outcome.density.mean(),
        outcome.risk.mean(),
        terms.runs,
    )
    title = f"MANAGEMENT STRATEGY {tried.number} for {found.stock.naming.title.upper()}"
    account = Listing(title, entries, label_width=39, classic=True)
    single = terms.runs == 1
    remark = (
        "This is one run; another seed gives other figures." if single else _ranges(found, tried)
    )
    if tried.cautious_risk is not None:
        risk = common.risk_percent(tried.cautious_risk)
        remark += f" With the uncertainty of the fit counted, the risk is {risk}."
    return [account, Note(remark), *([_run_plot(found, tried)] if single else [])]


def _ranges(found: ManagementResult, tried: Tried) -> str:
    naming, ranges = found.stock.naming, tried.ranges
    risk = " to ".join(dict.fromkeys(map(percent, ranges["risk"])))
    danger = (
        f"The chance of at least one dangerous {naming.period} is {percent(tried.p_any_danger)}."
        if tried.p_any_danger
        else f"No run had a dangerous {naming.period}."
    )
    return (
        f"These are means of {found.terms.runs:,} runs. In 95% of single runs the average removed "
        f"is {naming.between(*ranges['mean_removed'])}, the mean density "
        f"{naming.between(*ranges['mean_density'])} and the risk {risk}. {danger}"
    )


def _run_plot(found: ManagementResult, tried: Tried) -> Plot:
    naming, periods = found.stock.naming, np.arange(1, found.terms.periods + 1)
    layers = (
        Trace(periods, tried.outcome.first_run_density, "left after removal", "joined"),
        Trace(periods, tried.outcome.first_run_removed, "removed", "dashed"),
        Guide("y", found.levels[1], "danger"),
    )
    axes = f"Time ({naming.period}s from now)", naming.density_axis()
    return Plot(f"{naming.title.upper()} Strategy {tried.number}", *axes, layers, whole_x=True)


def strategy_finding(found: ManagementResult, tried: Tried) -> str:
    naming, strategy = found.stock.naming, tried.strategy
    what = (
        f"{strategy.percent:g}%"
        if strategy.down_to is None
        else f"down to {naming.figure(strategy.down_to)}"
    )
    risk = common.risk_percent(tried.outcome.risk.mean())
    if tried.cautious_risk is not None:
        risk += f" ({common.risk_percent(tried.cautious_risk)} once uncertainty is counted)"
    return (
        f"In the model, removing {what} each {naming.period} takes "
        f"{naming.amount(tried.outcome.removed.mean())} on average, at a risk of {risk}."
    )


def game_blocks(found: GameResult) -> list[Block]:
    game, naming, played = found.game, found.stock.naming, len(found.game.removed)
    heading = f"MANUAL MANAGEMENT OF {naming.title.upper()}"
    times = np.arange(found.now + 1, found.now + played + 2)
    remarks = ["danger" if dangerous else "" for dangerous in found.dangerous]
    rows = [
        *zip(times.tolist(), game.found, game.removed, game.left, remarks, strict=False),
        (int(times[-1]), game.found[-1], None, None, "your move"),
    ]
    columns = (TIME, DENSITY, Column("Removed"), Column("Left"), Column("", "s"))
    blocks: list[Block] = [Grid(heading, columns, rows, classic=True)]
    box = []
    if played:
        removed, risk = game.removed.mean(), float(found.dangerous.mean())
        removals = np.count_nonzero(game.removed) / played
        rule = "Removals chosen by hand"
        account = _account(rule, played, removed, removals, game.left.mean(), risk, runs=1)
        blocks.append(Listing("", account, label_width=39, classic=True))
        box = [Entry("Yield", removed), Entry("Risk", risk, format=".2f")]
    # The path falls straight down at each removal.
    path = np.r_[found.start, np.column_stack([game.found[:-1], game.left]).ravel(), game.found[-1]]
    layers = (
        Trace(np.r_[found.now, np.repeat(times, 2)[:-1]], path),
        Trace(times, game.found, "before removal", "points"),
        Trace(times[:-1], game.left, "left", "points"),
        Guide("y", found.danger, "danger"),
    )
    plot = Plot(heading, naming.time_axis, naming.density_axis(), layers, box, whole_x=True)
    return [*blocks, plot]


def game_findings(found: GameResult) -> list[str]:
    game, naming, played = found.game, found.stock.naming, len(found.game.removed)
    finding = (
        f"In {naming.time(found.now + played + 1)} of this game the stock stands at "
        f"{naming.amount(game.found[-1])}; danger is below {naming.figure(found.danger)}."
    )
    if played:
        slips = int(found.dangerous.sum())
        danger = f"left it in danger {counted(slips, 'time')}" if slips else "kept it out of danger"
        removed = naming.figure(game.removed.sum())
        finding += f" In {naming.periods(played)} you have removed {removed}, and {danger}."
    return [finding]
