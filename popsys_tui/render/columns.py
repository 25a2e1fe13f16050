"""Table columns that several methods print."""

import math

from popsys_tui.render.blocks import Column, Value

TIME = Column("Time", "d", 6)
DENSITY = Column("Density", width=11)


def blank_if_nan(value: float) -> Value:
    return None if math.isnan(value) else value
