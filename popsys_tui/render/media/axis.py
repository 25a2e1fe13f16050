"""Place values on a row or column of character cells, with round ticks."""

import math
from dataclasses import dataclass

import numpy as np

from popsys_tui.render.media.extent import ends_of, margin_if_flat
from popsys_tui.render.numbers import tick_labels
from popsys_tui.stats.arrays import Floats


@dataclass(frozen=True)
class Axis:
    """The middle of cell 0 stands for `origin`, and each cell spans `unit` (of log10 if `log`)."""

    origin: float
    unit: float
    log: bool
    ticks: dict[int, str]

    def cells(self, values: Floats) -> Floats:
        """Positions in cells; NaN for what cannot be shown."""
        return (scaled(values, self.log) - self.origin) / self.unit


def scaled(values: Floats, log: bool) -> Floats:
    """The values on the axis's scale, with NaN for infinities and what has no logarithm."""
    with np.errstate(all="ignore"):
        values = np.log10(values) if log else values
    return np.where(np.abs(values) < 1e300, values, np.nan)


def fit_axis(values: Floats, cells: int, spacing: int, whole: bool, log: bool) -> Axis:
    """An axis over these values with ticks at least `spacing` cells apart."""
    shown = scaled(values, log)
    low, high = ends_of(shown[np.isfinite(shown)])
    if margin := margin_if_flat(low, high, whole or log):
        margin = max(margin, 1e-6 * abs(high))
        low, high = low - margin, high + margin
    if not log:
        return _linear_axis(low, high, cells, spacing, whole)
    unit = (high - low) / (cells - 1)
    ticks: dict[int, str] = {}
    for value in _log_ticks(low, high, cells // spacing):
        cell = round((math.log10(value) - low) / unit)
        if all(abs(cell - taken) >= spacing for taken in ticks):
            ticks[cell] = tick_labels([value], grouped=not whole)[0]
    return Axis(low, unit, True, ticks)


def _round_steps(smallest: float) -> list[float]:
    decade = 10.0 ** math.floor(math.log10(smallest))
    return [decade * m for m in (1, 2, 5, 10, 20, 50, 100) if decade * m >= smallest * 0.999]


def _linear_axis(low: float, high: float, cells: int, spacing: int, whole: bool) -> Axis:
    """Ticks fall a whole number of cells apart, so that each label names its cell exactly."""
    tightest = (high - low) / (cells - 1)
    steps = _round_steps(max(tightest * spacing, 1 if whole else 0))
    units = {step: step / max(1, math.floor(step / tightest + 1e-9)) for step in steps}
    # Take the finest step that leaves little of the axis empty and has at least two ticks.
    usable = [step for step in steps if step <= (high - low) / 1.5] or steps[:1]
    step = next(
        (s for s in usable if units[s] < 1.2 * tightest), min(usable, key=units.__getitem__)
    )
    unit = units[step]
    first = math.floor(low / unit + 0.5)
    spare = cells - 1 - (math.floor(high / unit + 0.5) - first)
    if low != 0:
        first -= min(spare // 2, first) if low > 0 else spare // 2
    per_step = round(step / unit)
    marks = {c: (first + c) // per_step * step for c in range(cells) if (first + c) % per_step == 0}
    labels = tick_labels(list(marks.values()), grouped=not whole)
    return Axis(first * unit, unit, False, dict(zip(marks, labels, strict=True)))


def _log_ticks(low: float, high: float, room: int) -> list[float]:
    if high - low < 0.7:
        step = _round_steps((10**high - 10**low) / max(2, room))[0]
        return [n * step for n in range(math.ceil(10**low / step), int(10**high / step) + 1)]
    multiples = (1, 2, 5) if 3.3 * (high - low) <= room + 1 or high - low < 2 else (1,)
    decades = range(math.floor(low), math.floor(high) + 1)
    return [m * 10.0**d for d in decades for m in multiples if low <= d + math.log10(m) <= high]
