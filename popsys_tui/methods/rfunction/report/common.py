"""Columns and plot pieces that several steps share."""

import numpy as np

from popsys_tui.methods.rfunction.model.pairs import Pairs
from popsys_tui.render.blocks import Column, Guide, Trace

RATE = Column("Rate of Increase", width=18)
NO_GROWTH = Guide("y", 0.0, "R = 0")


def density_axis(lag: int) -> str:
    return f"Density N(t-{lag})"


def trajectory(pairs: Pairs, label: str = "", dashed: bool = False) -> Trace:
    """The points joined in time order, with a break at each gap."""
    breaks = np.flatnonzero(np.diff(pairs.index) > 1) + 1
    x, y = (np.insert(values, breaks, np.nan) for values in (pairs.lagged, pairs.rate))
    return Trace(x, y, label, "dashed" if dashed else "joined")
