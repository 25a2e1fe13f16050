"""Columns, plot pieces and sentences that several steps share."""

import numpy as np

from popsys_tui.data.series.series import Series
from popsys_tui.messages import rounded
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.model.pairs import Pairs
from popsys_tui.render.blocks import Column, Guide, Mark, Note, Trace
from popsys_tui.render.naming import Naming

RATE = Column("Rate of Increase", width=18)
NO_GROWTH = Guide("y", 0.0, "R = 0")


def portrait_axes(naming: Naming, lag: int) -> tuple[str, str]:
    return naming.density_axis(f"Density N(t-{lag})"), naming.rate_axis


def trajectory(pairs: Pairs, label: str = "", dashed: bool = False) -> Trace:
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


def exact_model(stock: Stock) -> str:
    """What a model without cautious figures is called."""
    return "A typed-in model" if stock.fit.typed_in else "This fit"


def model_note(stock: Stock, more: str = "") -> Note:
    """The model in a few words, for the steps that do not print it in full."""
    described = [
        ", ".join(
            f"{name} {rounded(value, 4)}"
            for name in "AKLQTS"
            if (value := getattr(function, name)) is not None
        )
        for function in stock.model.functions
    ]
    line = f"; at or below E {stock.model.escape or 0:g}: ".join(described)
    return Note(f"Model: {line}.\n{more}".strip())


def risk_percent(risk: float) -> str:
    """With a decimal, since the usual limit is as low as 5%."""
    return "under 0.1%" if risk < 0.0005 else f"{risk:.1%}"
