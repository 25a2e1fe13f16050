"""The limits and ticks of a figure's axes."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from matplotlib.ticker import LogLocator, MaxNLocator

from popsys_tui.render.blocks import Plot
from popsys_tui.render.media.extent import extent
from popsys_tui.render.media.figure_labels import text_width
from popsys_tui.render.numbers import tick_labels
from popsys_tui.render.wording import typeset


class Scale(NamedTuple):
    limits: tuple[float, float]
    ticks: Sequence[float]
    labels: Sequence[str]


def room_for_last_mark(plot: Plot, width: float, size: float) -> float:
    """A short label at the end of a series stands right of it, clear of the data."""
    x = extent(plot, "x")
    last = [mark for mark in plot.marks if len(x) and mark.x >= x.max() - 0.06 * np.ptp(x)]
    share = max((text_width(typeset(m.label), size, True) + 6 for m in last), default=0) / width
    return 1.15 * share if share < 0.22 and not plot.regions else 0


def scale_of(plot: Plot, axis: Literal["x", "y"], most_ticks: int, beyond: float = 0) -> Scale:
    """`beyond` is empty room past the last tick, as a share of the range."""
    log, whole = (plot.log_x, plot.whole_x) if axis == "x" else (plot.log_y, False)
    values = extent(plot, axis)
    values = np.log10(values[values > 0]) if log else values[np.abs(values) < 1e300]
    low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
    margin = (0.03 if axis == "x" else 0.12 if plot.marks else 0.06) * (high - low)
    if high - low <= 1e-9 * abs(high) + 1e-290:
        margin = 1.0 if whole or log or abs(high) < 1e-280 else 0.1 * abs(high)
    rests_on_zero = low == 0 and not log and (axis == "y" or bool(plot.regions))
    low, high = low if rests_on_zero else low - margin, high + margin
    if axis == "y" and not log and low < plot.ceiling:
        high = min(high, plot.ceiling)
    if log:
        low, high = 10.0 ** max(low, -300), 10.0 ** min(high, 300)
    if log and high > 5 * low:
        ticks = LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,), numticks=most_ticks + 2)
        with np.errstate(over="ignore"):
            found = ticks.tick_values(low, high)
    else:
        found = MaxNLocator(most_ticks, integer=whole, steps=[1, 2, 5, 10]).tick_values(low, high)
    shown = [float(tick) for tick in found if low <= tick <= high]
    labels = tick_labels(shown, grouped=not whole, even=not log)
    limits = (low, high if log else high + beyond * (high - low))
    return Scale(limits, shown, [re.sub("^-", "\N{MINUS SIGN}", label) for label in labels])
