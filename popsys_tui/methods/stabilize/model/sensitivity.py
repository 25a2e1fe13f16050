"""How the stabilizing catch moves when one input is scaled."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.stabilize import messages
from popsys_tui.methods.stabilize.model.stock import TOLERANCE, AgeStock, SteadyState
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, no_progress

INPUTS = {
    "M": "natural_mortality",
    "R": "recruits",
    "W": "catch_weight",
    "Ws": "spawning_weight",  # verbatim
    "PS": "target",
    "f": "catch_fraction",
    "q": "catchability",
}

Method = Callable[[AgeStock], SteadyState]


@dataclass(frozen=True)
class Case:
    """Both changes are percentages. An infeasible case has NaN, and an `error`."""

    input: str
    change: float
    catch_change: float
    error: Message | None = None


def sensitivity(
    base: SteadyState,
    method: Method,
    changes: Sequence[float],
    group: tuple[float, float],
    progress: Progress = no_progress,
) -> list[Case]:
    """100 * (CB' / CB - 1) with each input in turn scaled at all ages; f only in `group`."""
    stock, cases = base.stock, list[Case]()
    symbols = [symbol for symbol, field in INPUTS.items() if getattr(stock, field) is not None]
    for symbol in symbols:
        for change in changes:
            progress(len(cases) / (len(symbols) * len(changes)))
            try:
                catch = method(_scaled(stock, symbol, 1 + change / 100, group)).catch
                moved = round(100 * (catch / base.catch - 1), 8) if base.catch else math.nan
                cases.append(Case(symbol, change, moved))
            except PopsysError as problem:
                cases.append(Case(symbol, change, math.nan, problem.message))
    return cases


def _scaled(stock: AgeStock, symbol: str, factor: float, group: tuple[float, float]) -> AgeStock:
    values = getattr(stock, INPUTS[symbol])
    scaled: Any = _shifted(stock, values, factor, group) if symbol == "f" else values * factor
    return replace(stock, **{INPUTS[symbol]: scaled})


def _shifted(stock: AgeStock, f: Floats, factor: float, group: tuple[float, float]) -> Floats:
    """Scale the group's fractions, and the rest so that the sum stays 1."""
    inside = (group[0] <= stock.ages) & (stock.ages <= group[1])
    share, rest = factor * f[inside].sum(), f[~inside].sum()
    if share > 1 + TOLERANCE or not rest:
        raise PopsysError(messages.unbalanced_ages(*group, share))
    return np.where(inside, factor * f, f * max(0, 1 - share) / rest)
