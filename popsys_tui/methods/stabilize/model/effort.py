"""Methods II and III, where the gear decides which ages are caught."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from popsys_tui.messages.refusals import RefusalError
from popsys_tui.methods.stabilize.model.stock import TOLERANCE, AgeStock, SteadyState
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, no_progress


@dataclass(frozen=True, eq=False)
class Combination:
    """One set of held efforts, and its steady state or the reason why there is none."""

    efforts: Floats
    state: SteadyState | RefusalError


def catchability(stock: AgeStock) -> Floats:
    assert stock.catchability is not None
    return stock.catchability


def numbers_at(stock: AgeStock, efforts: Floats) -> Floats:
    """N[i+1] = N[i] * (1 - h[i]) * exp(-M[i]), where h = q . E is a fraction, not a rate."""
    spared = np.maximum(1 - catchability(stock) @ efforts, 0)
    numbers: Floats = stock.unfished * np.append(1, np.cumprod(spared[:-1]))
    return numbers


def at_efforts(stock: AgeStock, efforts: Floats) -> SteadyState:
    """Fleet j catches q[i, j] * E[j] * N[i] * exp(-M[i] / 2) fish, wherever that leaves P."""
    numbers = numbers_at(stock, efforts)
    caught = catchability(stock) * efforts * (numbers * stock.mid_year_survival)[:, np.newaxis]
    return SteadyState(stock, numbers, caught.sum(axis=1), efforts, stock.catch_weight @ caught)


def held_at(stock: AgeStock, efforts: Floats) -> SteadyState:
    """The same, but refusing efforts that remove more than a whole age class."""
    removed = catchability(stock) @ efforts
    if removed.max() > 1 + TOLERANCE:
        raise RefusalError("emptied-age", removed=removed.max(), age=stock.ages[removed.argmax()])
    return at_efforts(stock, efforts)


def check_not_too_high(stock: AgeStock, efforts: Floats, code: str, **facts: str) -> None:
    """Refuse efforts that leave P below the target before any more is added."""
    stock.surplus()
    state = held_at(stock, efforts)
    if state.target_ratio < 1 - TOLERANCE:
        raise stock.missed(code, state.parental, **facts)


def advance(stock: AgeStock, efforts: Floats, direction: Floats, most: float = np.inf) -> Floats:
    """Add up to `most` times `direction`, stopping where P = PS or where some h reaches 1.

    P falls all along that stretch; roots beyond it are spurious.
    """
    from scipy.optimize import brentq

    def excess(distance: float) -> float:
        return stock.parental(numbers_at(stock, efforts + distance * direction)) / stock.target - 1

    room, use = 1 - catchability(stock) @ efforts, catchability(stock) @ direction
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
    check_not_too_high(stock, others, "others-too-high", fleet=stock.fleets[fleet])
    state = at_efforts(stock, advance(stock, others, alone))
    if state.target_ratio > 1 + 10 * TOLERANCE:
        raise stock.missed("weak-gear", state.parental, fleet=stock.fleets[fleet])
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
        except RefusalError as problem:
            grid.append(Combination(efforts, problem))
    return grid
