"""The allocation of effort among fleets that gives the largest stabilizing catch."""

from itertools import permutations

import numpy as np

from popsys_tui.methods.stabilize.model.effort import (
    advance,
    at_efforts,
    catchability,
    check_not_too_high,
    numbers_at,
)
from popsys_tui.methods.stabilize.model.stock import AgeStock, SteadyState
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, no_progress

_SLACK = 1e-7  # how nearly the optimiser meets a constraint


def best_allocation(
    stock: AgeStock, low: Floats, high: Floats, progress: Progress = no_progress
) -> SteadyState:
    """Maximise CB subject to P = PS, low <= E <= high and every h <= 1.

    The symbols and assumptions are those of `solve_for`, and CB is the weight caught.
    P is not linear in the efforts, so the search sets out from many points.
    """
    check_not_too_high(stock, low, "least-too-high")
    strongest = catchability(stock).max(axis=0)
    ceiling = np.divide(1, strongest, out=low.copy(), where=strongest > 0)
    high = np.maximum(low, np.minimum(high, ceiling))
    starts = _starts(stock, low, high)
    states = [at_efforts(stock, start) for start in starts]
    for done, start in enumerate(starts):
        progress(done / len(starts))
        efforts = _climb(stock, start, low, high)
        if (catchability(stock) @ efforts).max() <= 1 + _SLACK:
            states.append(at_efforts(stock, efforts))
    steady = [state for state in states if abs(state.target_ratio - 1) < _SLACK]
    if not steady:
        raise stock.missed("tight-bounds", min(state.parental for state in states))
    return max(steady, key=lambda state: state.catch)


def _starts(stock: AgeStock, low: Floats, high: Floats) -> Floats:
    """All fleets raised together, and raised one by one with each pair of them leading."""
    fleets, spans = range(len(low)), np.diag(high - low)
    starts = [advance(stock, low, high - low, 1)]
    for leaders in permutations(fleets, min(2, len(low))):
        efforts = low
        for fleet in (*leaders, *(fleet for fleet in fleets if fleet not in leaders)):
            efforts = advance(stock, efforts, spans[fleet], 1)
        starts.append(efforts)
    return np.unique(starts, axis=0)


def _climb(stock: AgeStock, start: Floats, low: Floats, high: Floats) -> Floats:
    """A local maximum, sought with each effort scaled to run from 0 to 1."""
    from scipy.optimize import NonlinearConstraint, minimize

    span, scale = high - low, at_efforts(stock, start).catch or 1.0

    def forgone(scaled: Floats) -> float:
        return -at_efforts(stock, low + span * scaled).catch / scale

    def excess(scaled: Floats) -> Floats:
        return np.array([stock.parental(numbers_at(stock, low + span * scaled)) / stock.target - 1])

    def spared(scaled: Floats) -> Floats:
        return 1 - catchability(stock) @ (low + span * scaled)

    scaled = minimize(
        forgone,
        np.divide(start - low, span, out=np.zeros(len(span)), where=span > 0).clip(0, 1),
        method="SLSQP",
        bounds=[(0, 1)] * len(span),
        constraints=[NonlinearConstraint(excess, 0, 0), NonlinearConstraint(spared, 0, np.inf)],
        tol=1e-11,
    ).x
    return np.select([scaled < 1e-9, scaled > 1 - 1e-9], [low, high], low + span * scaled)
