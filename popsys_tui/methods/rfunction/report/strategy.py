"""Blocks and sentences for one harvest strategy, and for manual play."""

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.methods.rfunction.model.manage import Game, Outcome, Strategy, Trial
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
from popsys_tui.render.numbers import decimal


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


def strategy_blocks(
    title: str, number: int, strategy: Strategy, trial: Trial, outcome: Outcome
) -> list[Block]:
    what = (
        f"{strategy.percent:.2f}% of organisms removed"
        if strategy.down_to is None
        else f"Organisms removed down to {strategy.down_to:{CLASSIC}}"
    )
    entries = _account(
        f"{what} when population > {trial.trigger:{CLASSIC}}",
        trial.periods,
        outcome.removed.mean(),
        outcome.removal_share,
        outcome.density.mean(),
        outcome.risk.mean(),
        trial.runs,
    )
    account = Listing(f"MANAGEMENT STRATEGY {number} for {title.upper()}", entries, label_width=39)
    if trial.runs == 1:
        periods = np.arange(1, trial.periods + 1)
        layers = (
            Trace(periods, outcome.first_run_density, "left after removal", "joined"),
            Trace(periods, outcome.first_run_removed, "removed", "dashed"),
            Guide("y", float(trial.danger), "danger"),
        )
        plot = Plot(f"{title.upper()} Strategy {number}", "Time", "Density", layers, whole_x=True)
        return [account, Note("This is one run; another seed gives other figures."), plot]
    ranges = (
        f"Means of {trial.runs:,} runs. In 95% of single runs the average removed is "
        f"{_span(outcome.removed)}, the mean density {_span(outcome.density)} and the risk "
        f"{_span(outcome.risk, 2)}. The chance of at least one dangerous period is "
        f"{np.mean(outcome.risk > 0):.0%}."
    )
    return [account, Note(ranges)]


def _span(per_run: Floats, digits: int = 4) -> str:
    return " to ".join(decimal(end, digits) for end in np.quantile(per_run, [0.025, 0.975]))


def strategy_finding(strategy: Strategy, outcome: Outcome) -> str:
    what = f"{strategy.percent:g}%" if strategy.down_to is None else f"down to {strategy.down_to:g}"
    return (
        f"Removing {what} yields {decimal(outcome.removed.mean())} a period at a risk of "
        f"{outcome.risk.mean():.1%}."
    )


def game_blocks(title: str, now: int, start: float, game: Game, danger: float) -> list[Block]:
    heading, played = f"MANUAL MANAGEMENT OF {title.upper()}", len(game.removed)
    times = np.arange(now + 1, now + played + 2)
    rows = [
        *(
            (time, found, removed, left, "danger" if left < danger else "")
            for time, found, removed, left in zip(
                times.tolist(), game.found, game.removed, game.left, strict=False
            )
        ),
        (int(times[-1]), game.found[-1], None, None, "your move"),
    ]
    columns = (TIME, DENSITY, Column("Removed"), Column("Left"), Column("", "s"))
    blocks: list[Block] = [Grid(heading, columns, rows)]
    box = []
    if played:
        removed, risk = game.removed.mean(), float(np.mean(game.left < danger))
        removals = float(np.mean(game.removed > 0))
        rule = "Removals chosen by hand"
        account = _account(rule, played, removed, removals, game.left.mean(), risk, runs=1)
        blocks.append(Listing("", account, label_width=39))
        box = [Entry("Yield", removed), Entry("Risk", risk, format=".2f")]
    # The path falls straight down at each removal.
    path = np.r_[start, np.column_stack([game.found[:-1], game.left]).ravel(), game.found[-1]]
    layers = (
        Trace(np.r_[now, np.repeat(times, 2)[:-1]], path),
        Trace(times, game.found, "before removal", "points"),
        Trace(times[:-1], game.left, "left", "points"),
        Guide("y", danger, "danger"),
    )
    return [*blocks, Plot(heading, "Time", "Density", layers, box, whole_x=True)]


def game_finding(now: int, game: Game, danger: float) -> str:
    played = len(game.removed)
    finding = (
        f"At time {now + played + 1} the stock stands at {decimal(game.found[-1])}; danger is "
        f"below {decimal(danger)}."
    )
    if not played:
        return finding
    return (
        f"{finding} Periods played: {played}; removed in all: {decimal(game.removed.sum())}; "
        f"dangerous: {np.sum(game.left < danger)}."
    )
