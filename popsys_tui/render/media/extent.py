"""What a plot's axes must take in, whichever medium draws it."""

from typing import Literal

import numpy as np

from popsys_tui.render.blocks import Band, Coordinates, Guide, Plot, Trace
from popsys_tui.stats.arrays import Floats

_OPEN_REGION = 0.4  # a region without an end shows for at least this share of all before it
_BAR = 0.76  # of the distance between neighbours


def floats(values: Coordinates) -> Floats:
    return np.asarray(values, dtype=np.float64)


def bar_traces(plot: Plot) -> list[Trace]:
    return [layer for layer in plot.layers if isinstance(layer, Trace) and layer.style == "bars"]


def is_all_marked(trace: Trace, plot: Plot) -> bool:
    """Then marks hide its own symbol, and the key must show theirs."""
    if trace.style not in ("points", "joined") or not 0 < len(trace.x) <= len(plot.marks):
        return False
    return set(zip(trace.x, trace.y, strict=True)) <= {(mark.x, mark.y) for mark in plot.marks}


def bar_width(plot: Plot) -> float:
    places = np.unique(np.concatenate([[], *(floats(trace.x) for trace in bar_traces(plot))]))
    gaps = np.diff(places[np.isfinite(places)])
    return _BAR * (float(gaps.min()) if len(gaps) else 1.0)


def starts_at_zero(plot: Plot) -> bool:
    return (plot.from_zero or bool(bar_traces(plot))) and not plot.log_y


def extent(plot: Plot, axis: Literal["x", "y"]) -> Floats:
    """Every finite value along the axis."""
    parts: list[Coordinates] = [[getattr(mark, axis) for mark in plot.marks]]
    for layer in plot.layers:
        if isinstance(layer, Guide):
            parts.append([layer.value] if layer.axis == axis else [])
        elif axis == "y":
            parts += [layer.low, layer.high] if isinstance(layer, Band) else [layer.y]
        elif isinstance(layer, Trace) and layer.style == "bars":
            parts += [floats(layer.x) + side * bar_width(plot) for side in (-0.5, 0.5)]
        else:
            parts.append(layer.x)
    if axis == "y" and starts_at_zero(plot):
        parts.append([0.0])
    sides = [getattr(region, axis) for region in plot.regions]
    values = np.concatenate([floats(part) for part in (*parts, *sides)])
    values = values[np.isfinite(values)]
    if len(values):
        least = values.min()
        starts = floats([low for low, high in sides if high == np.inf and np.isfinite(low)])
        values = np.r_[values, starts + _OPEN_REGION * (starts - least)]
    return floats(np.minimum(values, plot.ceiling) if axis == "y" else values)


def ends_of(values: Floats) -> tuple[float, float]:
    return (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)


def margin_if_flat(low: float, high: float, is_counted: bool) -> float:
    """The room on each side of values that are all alike; 0 if they are not."""
    if high - low > 1e-9 * abs(high) + 1e-290:
        return 0
    return 1.0 if is_counted or abs(high) < 1e-280 else 0.1 * abs(high)
