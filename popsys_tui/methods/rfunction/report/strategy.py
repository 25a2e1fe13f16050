"""Blocks for one strategy, and for manual play."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from popsys_tui.engine.population import Kind
from popsys_tui.messages import Message, Numeral, Text, capitals, joined, percent, say
from popsys_tui.methods.rfunction.messages.management import risk_percent
from popsys_tui.methods.rfunction.model.manage import Outcome
from popsys_tui.methods.rfunction.report import common
from popsys_tui.methods.rfunction.result.management import ManagementResult, Tried
from popsys_tui.methods.rfunction.result.runs import GameResult
from popsys_tui.render.blocks import (
    CLASSIC,
    DENSITY,
    TIME,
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


def _account(title: Text, rule: Text, outcome: Outcome, unit: str) -> Listing:
    """POPSYS's account of a strategy. Counts are means, so they are whole only for one run."""
    periods, removed, risk = (
        len(outcome.first_run_density),
        outcome.removed.mean(),
        outcome.risk.mean(),
    )
    count = "d" if len(outcome.risk) == 1 else ".4g" if periods < 10_000 else ".1f"

    def entry(label: Text, value: float, format: str = CLASSIC) -> Entry:
        return Entry(common.indented(label), value, "", format, unit=unit * (format == CLASSIC))

    total = say("Number removed over {periods} time periods", periods=periods)
    entries: list[Entry | Text] = [
        say("REMOVAL STRATEGY:"),
        common.indented(rule),
        entry(total, removed * periods),
        entry(say("Average removed per time period"), removed),
        entry(say("Number of removal episodes"), round(outcome.removal_share * periods, 2), count),
        entry(say("Proportion of time removals are made"), outcome.removal_share, ".3f"),
        say("POPULATION DYNAMICS:"),
        entry(say("Total length of simulation run"), periods, "d"),
        entry(say("Mean population density"), outcome.density.mean()),
        entry(say("Number of dangerous episodes"), round(risk * periods, 2), count),
        entry(say("Probability of danger (risk)"), risk, ".2f"),
    ]
    return Listing(title, entries, label_width=39, classic=True)


def strategy_blocks(found: ManagementResult, tried: Tried) -> list[Block]:
    strategy, naming, single = tried.strategy, found.stock.naming, found.terms.runs == 1
    facts = {"trigger": Numeral(f"{found.levels[0]:{CLASSIC}}"), "percent": strategy.percent}
    if strategy.down_to is None:
        rule = say("{percent:.2f}% of organisms removed when population > {trigger}", **facts)
    else:
        facts["level"] = Numeral(f"{strategy.down_to:{CLASSIC}}")
        rule = say("Organisms removed down to {level} when population > {trigger}", **facts)
    name = capitals(naming.title)
    title = say("MANAGEMENT STRATEGY {number} for {title}", number=tried.number, title=name)
    account = _account(title, rule, tried.outcome, naming.unit)
    note = Note(joined(_remarks(found, tried)))
    return [account, note, *([_run_plot(found, tried)] if single else [])]


def _remarks(found: ManagementResult, tried: Tried) -> Iterator[Message]:
    if found.stock.kind is Kind.PEST:
        yield say("Danger here means scarcity, which is no harm in a pest.")
    elif found.terms.runs == 1:
        yield say("This is one run; another seed gives other figures.")
    else:
        yield from _ranges(found, tried)
    if tried.cautious_risk is not None and found.stock.kind is not Kind.PEST:
        risk = risk_percent(tried.cautious_risk)
        yield say("With the uncertainty of the fit counted, the risk is {risk}.", risk=risk)
    if (damage := tried.outcome.damage_risk) is not None:
        yield say("The classic risk of damage is {risk}.", risk=risk_percent(damage))


def _ranges(found: ManagementResult, tried: Tried) -> Iterator[Message]:
    naming, ranges = found.stock.naming, tried.ranges
    low, high = map(percent, ranges["risk"])
    yield say(
        "These are means of {runs:,} runs. In 95% of single runs the average removed is {removed}, "
        "the mean density {density} and the risk {risk}.",
        runs=found.terms.runs,
        removed=naming.between(*ranges["mean_removed"]),
        density=naming.between(*ranges["mean_density"]),
        risk=low if low == high else say("{low} to {high}", low=low, high=high),
    )
    facts = {"period": naming.period, "chance": percent(tried.p_any_danger)}
    if tried.p_any_danger:
        yield say("The chance of at least one dangerous {period} is {chance}.", **facts)
    else:
        yield say("No run had a dangerous {period}.", **facts)


def _run_plot(found: ManagementResult, tried: Tried) -> Plot:
    naming, damage = found.stock.naming, found.terms.damage
    periods, danger = np.arange(1, found.terms.periods + 1), found.levels[1]
    layers = (
        Trace(periods, tried.outcome.first_run_density, say("left after removal"), "joined"),
        Trace(periods, tried.outcome.first_run_removed, say("removed"), "dashed"),
        Guide("y", danger, common.DANGER) if damage is None else Guide("y", damage, common.DAMAGE),
    )
    axes = say("Time from now ({period})", period=naming.period), naming.density_axis()
    title = common.titled(naming, say("Strategy {number}", number=tried.number))
    return Plot(title, *axes, layers, whole_x=True)


def game_blocks(found: GameResult) -> list[Block]:
    game, naming, played = found.game, found.stock.naming, len(found.game.removed)
    heading = say("MANUAL MANAGEMENT OF {title}", title=capitals(naming.title))
    times = np.arange(found.now + 1, found.now + played + 2)
    remarks = [common.DANGER if dangerous else "" for dangerous in found.dangerous]
    rows = [
        *zip(times.tolist(), game.found, game.removed, game.left, remarks, strict=False),
        (int(times[-1]), game.found[-1], None, None, say("your move")),
    ]
    amounts = (
        replace(c, unit=naming.unit) for c in (DENSITY, Column(say("Removed")), Column(say("Left")))
    )
    blocks: list[Block] = [Grid(heading, (TIME, *amounts, Column("", "s")), rows, classic=True)]
    box = []
    if played:
        removed, risk = game.removed.mean(), float(found.dangerous.mean())
        blocks.append(_account("", say("Removals chosen by hand"), found.outcome, naming.unit))
        box = [Entry(say("Yield"), removed), Entry(say("Risk"), risk, format=".2f")]
    # The path falls straight down at each removal.
    path = np.r_[found.start, np.column_stack([game.found[:-1], game.left]).ravel(), game.found[-1]]
    layers = (
        Trace(np.r_[found.now, np.repeat(times, 2)[:-1]], path),
        Trace(times, game.found, say("before removal"), "points"),
        Trace(times[:-1], game.left, say("left"), "points"),
        Guide("y", found.danger, common.DANGER),
    )
    plot = Plot(heading, naming.time_axis, naming.density_axis(), layers, box, whole_x=True)
    return [*blocks, plot]
