"""Methods II and III, where the gear decides which ages are caught, and the best allocation."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import permutations, product

import numpy as np

from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.stabilize import messages
from popsys_tui.methods.stabilize.model.stock import TOLERANCE, AgeStock, SteadyState
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, no_progress

_SLACK = 1e-7  # how nearly the optimiser meets a constraint


@dataclass(frozen=True, eq=False)
class Combination:
    """One set of held efforts, and its steady state or the reason why there is none."""

    efforts: Floats
    state: SteadyState | Message


def _numbers_at(stock: AgeStock, efforts: Floats) -> Floats:
    """N[i+1] = N[i] * (1 - h[i]) * exp(-M[i]), where h = q . E is a fraction, not a rate."""
    survival = np.maximum(1 - stock.q @ efforts, 0)
    numbers: Floats = stock.unfished * np.append(1, np.cumprod(survival[:-1]))
    return numbers


def _excess(stock: AgeStock, efforts: Floats) -> float:
    """P/PS - 1."""
    return stock.parental(_numbers_at(stock, efforts)) / stock.target - 1


def _at_efforts(stock: AgeStock, efforts: Floats) -> SteadyState:
    """Fleet j catches q[i, j] * E[j] * N[i] * exp(-M[i] / 2) fish, wherever that leaves P."""
    numbers = _numbers_at(stock, efforts)
    caught = stock.q * efforts * (numbers * stock.mid_year_survival)[:, np.newaxis]
    return SteadyState(stock, numbers, caught.sum(axis=1), efforts, stock.catch_weight @ caught)


def held_at(stock: AgeStock, efforts: Floats) -> SteadyState:
    """The same, but refusing efforts that remove more than a whole age class."""
    removed = stock.q @ efforts
    if removed.max() > 1 + TOLERANCE:
        raise PopsysError(messages.removes_too_much(removed.max(), stock.ages[removed.argmax()]))
    return _at_efforts(stock, efforts)


def _check_not_too_high(stock: AgeStock, efforts: Floats, why: Callable[[float], Message]) -> None:
    """Refuse efforts that leave P below the target before any more is added."""
    stock.surplus()
    state = held_at(stock, efforts)
    if state.target_ratio < 1 - TOLERANCE:
        raise PopsysError(why(state.target_ratio))


def _advance(stock: AgeStock, efforts: Floats, direction: Floats, most: float = np.inf) -> Floats:
    """Add up to `most` times `direction`, stopping where P = PS or where some h reaches 1.

    P falls all along that stretch; roots beyond it are spurious.
    """
    from scipy.optimize import brentq

    def excess(distance: float) -> float:
        return _excess(stock, efforts + distance * direction)

    room, use = 1 - stock.q @ efforts, stock.q @ direction
    if not use.any() or excess(0) <= TOLERANCE:
        return efforts
    reach = max(0.0, min(most, float((room[use > 0] / use[use > 0]).min())))
    distance = reach if excess(reach) >= 0 else brentq(excess, 0, reach, xtol=1e-14 * reach)
    return efforts + distance * direction


def solve_for(stock: AgeStock, fleet: int, held: Floats) -> SteadyState:
    """The effort of one fleet that gives P = PS, with the others `held`.

        h[i] = sum of q[i, j] * E[j],    N[i+1] = N[i] * (1 - h[i]) * exp(-M[i])
        P = sum of m * Ws * N

    Fleet j with effort E and catchability q removes a share of the N fish of age i at mid-year. M
    is natural mortality, m the share mature, Ws the weight at spawning and PS the target.

    It assumes a steady state with constant recruitment, and removals in proportion to effort.

    Majkowski and Hampton (1983), methods II (one fleet) and III (several).
    """
    alone = np.eye(len(held))[fleet]
    others = held * (1 - alone)
    _check_not_too_high(stock, others, partial(messages.others_too_high, stock.fleets[fleet]))
    state = _at_efforts(stock, _advance(stock, others, alone))
    if state.target_ratio > 1 + 10 * TOLERANCE:
        left = stock.against_target(state.parental)
        raise PopsysError(messages.weak_gear(stock.fleets[fleet], left))
    return state


def effort_grid(
    stock: AgeStock, fleet: int, levels: Sequence[Sequence[float]], progress: Progress = no_progress
) -> list[Combination]:
    """Solve for one fleet at every combination of the others' levels of effort."""
    stock.surplus()
    combinations, grid = np.array(list(product(*levels))), []
    for done, efforts in enumerate(combinations):
        progress(done / len(combinations))
        try:
            grid.append(Combination(efforts, solve_for(stock, fleet, efforts)))
        except PopsysError as problem:
            grid.append(Combination(efforts, problem.message))
    return grid


def best_allocation(
    stock: AgeStock, low: Floats, high: Floats, progress: Progress = no_progress
) -> SteadyState:
    """Maximise CB subject to P = PS, low <= E <= high and every h <= 1.

    The symbols and assumptions are those of `solve_for`, and CB is the weight caught.
    P is not linear in the efforts, so the search sets out from many points.
    """
    _check_not_too_high(stock, low, messages.least_too_high)
    strongest = stock.q.max(axis=0)
    ceiling = np.divide(1, strongest, out=low.copy(), where=strongest > 0)
    high = np.maximum(low, np.minimum(high, ceiling))
    starts = _starts(stock, low, high)
    states = [_at_efforts(stock, start) for start in starts]
    for done, start in enumerate(starts):
        progress(done / len(starts))
        efforts = _local_maximum(stock, start, low, high)
        if (stock.q @ efforts).max() <= 1 + _SLACK:
            states.append(_at_efforts(stock, efforts))
    steady = [state for state in states if abs(state.target_ratio - 1) < _SLACK]
    if not steady:
        least = min(state.parental for state in states)
        raise PopsysError(messages.tight_bounds(stock.against_target(least)))
    return max(steady, key=lambda state: state.catch)


def _starts(stock: AgeStock, low: Floats, high: Floats) -> Floats:
    """All fleets raised together, and raised one by one with each pair of them leading."""
    fleets, spans = range(len(low)), np.diag(high - low)
    starts = [_advance(stock, low, high - low, 1)]
    for leaders in permutations(fleets, min(2, len(low))):
        efforts = low
        for fleet in (*leaders, *(fleet for fleet in fleets if fleet not in leaders)):
            efforts = _advance(stock, efforts, spans[fleet], 1)
        starts.append(efforts)
    return np.unique(starts, axis=0)


def _local_maximum(stock: AgeStock, start: Floats, low: Floats, high: Floats) -> Floats:
    """A local maximum, sought with each effort scaled to run from 0 to 1."""
    from scipy.optimize import NonlinearConstraint, minimize

    span, scale = high - low, _at_efforts(stock, start).catch or 1.0

    def objective(scaled: Floats) -> float:
        return -_at_efforts(stock, low + span * scaled).catch / scale

    def excess(scaled: Floats) -> Floats:
        return np.array([_excess(stock, low + span * scaled)])

    def survival(scaled: Floats) -> Floats:
        return 1 - stock.q @ (low + span * scaled)

    scaled = minimize(
        objective,
        np.divide(start - low, span, out=np.zeros(len(span)), where=span > 0).clip(0, 1),
        method="SLSQP",
        bounds=[(0, 1)] * len(span),
        constraints=[NonlinearConstraint(excess, 0, 0), NonlinearConstraint(survival, 0, np.inf)],
        tol=1e-11,
    ).x
    return np.select([scaled < 1e-9, scaled > 1 - 1e-9], [low, high], low + span * scaled)
