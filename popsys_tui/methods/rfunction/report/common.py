"""Titles, columns and plot pieces that several steps share."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from popsys_tui.data.series.series import Series
from popsys_tui.messages import Message, Numeral, Text, capitals, joined, rounded, say
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.model.model import Model
from popsys_tui.methods.rfunction.model.pairs import Pairs
from popsys_tui.render.blocks import Column, Guide, Mark, Note, Trace, Value, blank_if_nan
from popsys_tui.render.naming import Naming
from popsys_tui.stats.arrays import Floats, Ints

RATE = Column(say("Rate of Increase"), width=18)
LIMITS = (Column(Numeral("2.5%")), Column(Numeral("97.5%")))
NO_GROWTH = Guide("y", 0.0, "R = 0")
NONE, OBSERVED, DANGER, DAMAGE = say("none"), say("observed"), say("danger"), say("damage")
_WIDE_SPAN = 1000


def titled(naming: Naming, what: Text) -> Message:
    return joined([capitals(naming.title), what])


def indented(label: Text) -> Message:
    return joined(["  ", label], "")


def range_columns(unit: str) -> list[Column]:
    """The median and the limits of a density."""
    return [replace(column, unit=unit) for column in (Column(say("Median")), *LIMITS)]


def timed_rows(times: Ints, columns: Sequence[Floats]) -> list[tuple[Value, ...]]:
    """A row for each time, with blanks at the gaps."""
    rows = zip(times.tolist(), np.transpose(columns).tolist(), strict=True)
    return [(time, *map(blank_if_nan, row)) for time, row in rows]


def portrait_axes(naming: Naming, lag: int) -> tuple[Text, Text]:
    return naming.density_axis(say("Density N(t-{lag})", lag=lag)), naming.rate_axis


def trajectory(pairs: Pairs, label: Text = "", dashed: bool = False) -> Trace:
    """The points joined in time order, with a break at each gap."""
    breaks = np.flatnonzero(np.diff(pairs.index) > 1) + 1
    x, y = (np.insert(values, breaks, np.nan) for values in (pairs.lagged, pairs.rate))
    return Trace(x, y, label, "dashed" if dashed else "joined")


def pair_mark(series: Series, pairs: Pairs, place: int) -> Mark:
    """One point of a portrait, labelled with the time that its rate leads to."""
    label = Naming.of(series).time(int(series.time[pairs.index[place]]))
    return Mark(float(pairs.lagged[place]), float(pairs.rate[place]), label)


def spans_widely(stock: Stock) -> bool:
    """Whether the record needs a log scale, as the outbreaks of an insect do."""
    recorded = stock.observed[np.isfinite(stock.observed)]
    return bool(len(recorded) and recorded.max() > _WIDE_SPAN * recorded.min())


def model_note(stock: Stock, more: Text = "") -> Note:
    """The model in a few words, for the steps that do not print it in full."""
    model, predator = stock.model, stock.fit.companions.predator
    parts = ["" if model.regulated else say("no equilibrium"), _parameters(model, 0)]
    if model.escape is not None:
        lower = {"escape": model.escape, "second": _parameters(model, 1)}
        parts.append(say("at or below E {escape:g}: {second}", **lower))
    parts += [stock.held_in_words, say("predator {name}", name=predator.name) if predator else ""]
    return Note(joined([say("Model: {parts}.", parts=joined(parts, "; ")), more], "\n"))


def _parameters(model: Model[float], which: int) -> Message:
    values = {
        n: getattr(model.functions[which], n) for n in ("AKLQTS" if model.regulated else "AS")
    }
    return joined((joined([n, rounded(v, 4)]) for n, v in values.items() if v is not None), ", ")
