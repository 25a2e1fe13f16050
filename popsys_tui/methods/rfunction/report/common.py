"""Titles, columns and plot pieces that several steps share."""

from dataclasses import replace

import numpy as np

from popsys_tui.data.series.series import Series
from popsys_tui.messages import Message, Numeral, Text, capitals, joined, rounded, say
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.model.pairs import Pairs
from popsys_tui.render.blocks import Column, Guide, Mark, Note, Trace
from popsys_tui.render.naming import Naming

RATE = Column(say("Rate of Increase"), width=18)
LIMITS = (Column(Numeral("2.5%")), Column(Numeral("97.5%")))
NO_GROWTH = Guide("y", 0.0, "R = 0")
NONE, OBSERVED, DANGER, DAMAGE = say("none"), say("observed"), say("danger"), say("damage")


def titled(naming: Naming, what: Text) -> Message:
    return joined([capitals(naming.title), what])


def indented(label: Text) -> Message:
    return joined(["  ", label], "")


def range_columns(unit: str) -> list[Column]:
    """The median and the limits of a density."""
    return [replace(column, unit=unit) for column in (Column(say("Median")), *LIMITS)]


def portrait_axes(naming: Naming, lag: int) -> tuple[Text, Text]:
    return naming.density_axis(say("Density N(t-{lag})", lag=lag)), naming.rate_axis


def trajectory(pairs: Pairs, label: Text = "", dashed: bool = False) -> Trace:
    """The points joined in time order, with a break at each gap."""
    breaks = np.flatnonzero(np.diff(pairs.index) > 1) + 1
    x, y = (np.insert(values, breaks, np.nan) for values in (pairs.lagged, pairs.rate))
    return Trace(x, y, label, "dashed" if dashed else "joined")


def pair_mark(series: Series, pairs: Pairs, place: int) -> Mark:
    """One point of a portrait, labelled with the time that its rate leads to."""
    time = series.time[pairs.index[place]]
    return Mark(
        float(pairs.lagged[place]), float(pairs.rate[place]), Naming.of(series).time(int(time))
    )


def model_note(stock: Stock, more: Text = "") -> Note:
    """The model in a few words, for the steps that do not print it in full."""
    model, predator = stock.model, stock.fit.companions.predator
    first, *second = (
        joined(
            (
                joined([name, rounded(value, 4)])
                for name in ("AKLQTS" if model.regulated else "AS")
                if (value := getattr(function, name)) is not None
            ),
            ", ",
        )
        for function in model.functions
    )
    if second:
        line = say(
            "Model: {first}; at or below E {escape:g}: {second}.",
            first=first,
            escape=model.escape,
            second=second[0],
        )
    else:
        hunted = predator and say("predator {name}", name=predator.name)
        parts = [
            "" if model.regulated else say("no equilibrium"),
            first,
            stock.held_in_words,
            hunted or "",
        ]
        line = say("Model: {parts}.", parts=joined(parts, "; "))
    return Note(joined([line, more], "\n"))
