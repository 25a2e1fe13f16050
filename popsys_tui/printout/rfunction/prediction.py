"""Blocks and sentences for a prediction."""

from collections.abc import Sequence

import numpy as np

from popsys_tui.analysis.rfunction.predict import Outlook
from popsys_tui.arrays import Floats
from popsys_tui.data.dataset import Series
from popsys_tui.printout.blocks import Band, Block, Column, Grid, Guide, Plot, Trace, Value
from popsys_tui.printout.wording import decimal

_TIME = Column("Time", "d")
_PAST_IN_PLOT = 15


def prediction_blocks(title: str, now: int, start: Floats, outlooks: list[Outlook]) -> list[Block]:
    """POPSYS's two tables, then the quantiles. `now` is the time of the last starting density."""
    ahead = list(enumerate(outlooks, now + 1))
    rows: list[Sequence[Value] | str] = [
        "INPUT DATA",
        *enumerate(start.tolist(), now + 1 - len(start)),
        "PREDICTED DATA",
        *((time, o.mean, o.maximum, o.minimum, o.sd, 2 * o.sd) for time, o in ahead),
    ]
    columns = (
        _TIME,
        *(Column(header, width=10) for header in ("Mean", "Maximum", "Minimum", "St. Deviation")),
        Column("95% Interval", width=13, prefix="+- "),
    )
    chances = [
        Column(f"P({event})", ".2f") for event in ("increase", "decrease", "damage", "danger")
    ]
    return [
        Grid(f"{title.upper()} PREDICTIONS", columns, rows, ruled=True),
        Grid(
            "PROBABILITIES",
            (_TIME, *chances),
            [(time, o.p_increase, o.p_decrease, o.p_damage, o.p_danger) for time, o in ahead],
            ruled=True,
        ),
        Grid(
            "Range of 95% of the runs",
            (_TIME, Column("2.5%"), Column("97.5%")),
            [(time, o.lower, o.upper) for time, o in ahead],
            "POPSYS's interval above is two standard deviations, which can reach below zero.",
        ),
    ]


def prediction_plot(
    title: str,
    past: Series | None,
    now: int,
    start: Floats,
    outlooks: list[Outlook],
    levels: dict[str, float | None],
) -> Plot:
    times = np.arange(now, now + len(outlooks) + 1)
    if past is None:
        known = Trace(np.arange(now + 1 - len(start), now + 1), start, "start", "joined")
    else:
        recent = slice(-max(_PAST_IN_PLOT, len(outlooks)), None)
        known = Trace(past.time[recent], past.density[recent], "observed", "joined")
    mean, lower, upper = (
        [start[-1], *(getattr(outlook, name) for outlook in outlooks)]
        for name in ("mean", "lower", "upper")
    )
    layers: list[Trace | Band | Guide] = [
        known,
        Trace(times, mean, "mean"),
        Band(times, lower, upper, "95% of runs"),
        *(Guide("y", level, name) for name, level in levels.items() if level is not None),
    ]
    return Plot(f"{title.upper()} Prediction", "Time", "Density", layers, whole_x=True)


def prediction_finding(now: int, outlooks: list[Outlook], danger: float) -> str:
    first, worst = outlooks[0], max(outlook.p_danger for outlook in outlooks)
    chance = "stays under 1%" if worst < 0.01 else f"reaches {worst:.0%}"
    return (
        f"At time {now + 1} expect {decimal(first.mean)} (95% of runs: {decimal(first.lower)} to "
        f"{decimal(first.upper)}). The chance of lying below {decimal(danger)} {chance}."
    )


def extinction_warnings(share: float) -> list[str]:
    if share == 0:
        return []
    amount = "under 1%" if share < 0.01 else f"{share:.0%}"
    return [f"The stock dies out in {amount} of the runs; they count as dangerous."]
