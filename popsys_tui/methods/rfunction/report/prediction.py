"""Blocks and sentences for a prediction."""

from collections.abc import Sequence

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.data.dataset import Series
from popsys_tui.methods.rfunction.model.predict import Outlook
from popsys_tui.methods.rfunction.model.uncertainty.predict import CautiousOutlook
from popsys_tui.render.blocks import Band, Block, Column, Grid, Guide, Note, Plot, Trace, Value
from popsys_tui.render.numbers import decimal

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


def cautious_block(now: int, cautious: Sequence[CautiousOutlook], typed_in: bool) -> Block:
    if not cautious:
        model = "A typed-in model" if typed_in else "This fit"
        return Note(f"{model} has no cautious range: the figures above treat it as exact.")
    return Grid(
        "Cautious 95% range",
        (_TIME, Column("Median"), Column("2.5%"), Column("97.5%"), Column("P(danger)", ".2f")),
        [
            (time, o.index.median, o.index.lower, o.index.upper, o.p_danger)
            for time, o in enumerate(cautious, now + 1)
        ],
        "What will be recorded, counting the uncertainty of the fit and of measurement.",
    )


def prediction_plot(
    title: str,
    past: Series | None,
    now: int,
    start: Floats,
    outlooks: list[Outlook],
    levels: dict[str, float | None],
    cautious: Sequence[CautiousOutlook] = (),
) -> Plot:
    times = np.arange(now, now + len(outlooks) + 1)
    if past is None:
        known = Trace(np.arange(now + 1 - len(start), now + 1), start, "start", "joined")
    else:
        recent = slice(-max(_PAST_IN_PLOT, len(outlooks)), None)
        known = Trace(past.time[recent], past.density[recent], "observed", "joined")
    ranges = [outlook.index for outlook in cautious] or outlooks
    mean, lower, upper = (
        [start[-1], *(getattr(period, name) for period in periods)]
        for name, periods in (("mean", outlooks), ("lower", ranges), ("upper", ranges))
    )
    layers: list[Trace | Band | Guide] = [
        known,
        Trace(times, mean, "mean"),
        Band(times, lower, upper, "cautious 95%" if cautious else "95% of runs"),
        *(Guide("y", level, name) for name, level in levels.items() if level is not None),
    ]
    return Plot(f"{title.upper()} Prediction", "Time", "Density", layers, whole_x=True)


def prediction_finding(
    now: int, outlooks: list[Outlook], danger: float, cautious: Sequence[CautiousOutlook] = ()
) -> str:
    """The range and the chance are the cautious ones, where the model has them."""
    span = cautious[0].index if cautious else outlooks[0]
    worst = max(outlook.p_danger for outlook in cautious or outlooks)
    chance = "stays under 1%" if worst < 0.01 else f"reaches {worst:.0%}"
    return (
        f"At time {now + 1} expect {decimal(outlooks[0].mean)} "
        f"({'cautious 95% range' if cautious else '95% of runs'}: {decimal(span.lower)} to "
        f"{decimal(span.upper)}). The chance of lying below {decimal(danger)} {chance}."
    )


def extinction_warnings(share: float) -> list[str]:
    if share == 0:
        return []
    amount = "under 1%" if share < 0.01 else f"{share:.0%}"
    return [f"The stock dies out in {amount} of the runs; they count as dangerous."]
