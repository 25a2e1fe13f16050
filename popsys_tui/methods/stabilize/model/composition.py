"""Method I, where the age composition of the catch is chosen, and its maximum.

With N[i+1] = N[i] * exp(-M[i]) - C[i] * exp(-M[i] / 2), everything is linear in the share x[i]
of a year class that is caught at each age: C[i] = x[i] * (unfished number at mid-year), and
N[i+1] = (1 - x[r] - ... - x[i]) * (unfished number).
"""

import numpy as np

from popsys_tui.messages import PopsysError
from popsys_tui.methods.stabilize import messages
from popsys_tui.methods.stabilize.model.stock import TOLERANCE, AgeStock, SteadyState
from popsys_tui.stats.arrays import Floats


def chosen_composition(stock: AgeStock) -> SteadyState:
    """The catch of a given age composition that holds the parental biomass at its target.

        C[i] = T * f[i],    T = (P0 - PS) / sum(f * d)

    C is the number caught at age i, f its share of the total T, and d the parental biomass that is
    lost with one fish of that age. P0 is the unfished parental biomass and PS the target.

    It assumes a steady state with constant recruitment, mortality and weights, in which fish spawn
    and recruit as the year starts and are caught at mid-year.

    Majkowski and Hampton (1983), method I.
    """
    assert stock.catch_fraction is not None
    surplus = stock.surplus()
    shares_per_fish = stock.catch_fraction / _at_mid_year(stock)
    lost_per_fish = float(shares_per_fish @ _spawning_ahead(stock))
    if surplus and not lost_per_fish:
        raise PopsysError(messages.spent_fish_only(stock.against_target(stock.unfished_parental)))
    shares = shares_per_fish * (surplus / lost_per_fish if surplus else 0.0)
    overdrawn = np.flatnonzero(np.cumsum(shares) > 1 + TOLERANCE)
    if len(overdrawn):
        raise PopsysError(messages.overdrawn_age(stock.ages[overdrawn[0]]))
    return _steady_state(stock, shares)


def best_composition(stock: AgeStock) -> SteadyState:
    """Maximise sum(C * W) subject to sum(C * d) = P0 - PS, C >= 0 and N >= 0.

    W is the weight at mid-year and N the number at each age. The rest is as in
    `chosen_composition`, and any age is taken to be catchable by itself (method I-max).
    """
    from scipy.optimize import linprog

    surplus, unfished = stock.surplus(), stock.unfished_parental
    lost, gained = _spawning_ahead(stock)[:-1], (_at_mid_year(stock) * stock.catch_weight)[:-1]
    found = linprog(
        -gained / (gained.max() or 1),
        A_ub=[np.ones(len(lost))],
        b_ub=[1],
        A_eq=[lost / unfished],
        b_eq=[surplus / unfished],
    )
    if found.x is None:
        raise PopsysError(messages.spawn_before_catch(stock.against_target(unfished - lost[0])))
    return _steady_state(stock, np.append(np.where(found.x > TOLERANCE, found.x, 0), 0))


def _at_mid_year(stock: AgeStock) -> Floats:
    return stock.unfished * stock.mid_year_survival


def _spawning_ahead(stock: AgeStock) -> Floats:
    """The unfished parental biomass of all older ages."""
    spawning = stock.parental_weight * stock.unfished
    return np.append(np.cumsum(spawning[:0:-1])[::-1], 0)


def _steady_state(stock: AgeStock, shares: Floats) -> SteadyState:
    left = 1 - (np.cumsum(shares) - shares)
    numbers = stock.unfished * np.where(left > TOLERANCE, left, 0)
    return SteadyState(stock, numbers, shares * _at_mid_year(stock))
