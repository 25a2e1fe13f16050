"""Turn the flags and the table into one stock and one way of solving it."""

import math
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.data.table import Table
from popsys_tui.engine.workspace import Request
from popsys_tui.errors import UsageError
from popsys_tui.methods.stabilize import commands as flags
from popsys_tui.methods.stabilize.actions import ages, fleets
from popsys_tui.methods.stabilize.model import effort
from popsys_tui.methods.stabilize.model.allocation import best_allocation
from popsys_tui.methods.stabilize.model.composition import best_composition, chosen_composition
from popsys_tui.methods.stabilize.model.sensitivity import Method
from popsys_tui.methods.stabilize.model.stock import AgeStock, InfeasibleError, SteadyState
from popsys_tui.progress import Progress

_MAX_COMBINATIONS = 10_000
_UNIT_EFFORT = 1.0


@dataclass(frozen=True, eq=False)
class Plan:
    """A solved stock, and `solve` to do the same again with other inputs.

    `roles` says for each fleet how its effort came about.
    """

    kind: str
    state: SteadyState
    solve: Method
    roles: list[str] = field(default_factory=list)
    grid: list[effort.Combination] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def method_of(request: Request, table: Table) -> str:
    if method := request[flags.METHOD]:
        return method
    if request.call.gives(flags.EFFORT, flags.MIN_EFFORT, flags.MAX_EFFORT):
        return "fleets"
    only_gear = fleets.fleet_columns(table) and not table.has(ages.FRACTION)
    return "gear" if request[flags.FLEET] or only_gear else "composition"


def make_plan(request: Request, table: Table, stock: AgeStock, progress: Progress) -> Plan:
    method = method_of(request, table)
    if method == "composition":
        state = chosen_composition(ages.with_composition(stock, table))
        return Plan(method, state, chosen_composition)
    if method == "maximum":
        return Plan(method, best_composition(stock), best_composition)
    if method == "gear":
        stock = fleets.with_gear(stock, table, fleets.one_gear(table, request[flags.FLEET]))
        solve = partial(effort.solve_for, fleet=0, held=np.zeros(1))
        return Plan(method, solve(stock), solve, ["solved"])
    stock = fleets.with_gear(stock, table, fleets.separate_fleets(table))
    return _among_fleets(request, stock, progress)


def _among_fleets(request: Request, stock: AgeStock, progress: Progress) -> Plan:
    names, asked = list(stock.fleets), request[flags.FLEET]
    levels = fleets.levels_of(request, flags.EFFORT, names)
    free = [fleet for fleet, values in enumerate(levels) if not values]
    bounded = request.call.gives(flags.MIN_EFFORT, flags.MAX_EFFORT)
    if asked is not None:
        solved = fleets.index_of(asked, names)
        named = (fleets.index_of(name, names) for name, _ in request[flags.EFFORT] if name)
        if bounded or solved in named:
            raise UsageError(
                "--fleet names the effort to solve for, so it goes with neither bounds nor an "
                "--effort for that fleet. Leave --fleet out to find the best allocation."
            )
        return _one_fleet_solved(stock, solved, levels, progress)
    if len(free) == 1 and not bounded:
        return _one_fleet_solved(stock, free[0], levels, progress)
    if any(len(values) > 1 for values in levels):
        raise UsageError("A grid of efforts needs --fleet, to name the one that is solved for.")
    low, high = fleets.effort_bounds(request, names)
    if not free:
        solve = partial(_projected, efforts=low)
        return Plan("projection", solve(stock), solve, ["held"] * len(names))
    state = best_allocation(stock, low, high, progress)
    assert state.efforts is not None
    roles = [_role(*three) for three in zip(low, state.efforts, high, strict=True)]
    return Plan("allocation", state, partial(best_allocation, low=low, high=high), roles)


def _one_fleet_solved(
    stock: AgeStock, solved: int, levels: list[list[float]], progress: Progress
) -> Plan:
    """At every combination of the other efforts; the one with the largest catch leads."""
    unset = [name for j, name in enumerate(stock.fleets) if j != solved and not levels[j]]
    levels = [[0.0] if j == solved else own or [_UNIT_EFFORT] for j, own in enumerate(levels)]
    if math.prod(map(len, levels)) > _MAX_COMBINATIONS:
        raise UsageError(
            f"The grid has over {_MAX_COMBINATIONS:,} combinations. Give fewer efforts."
        )
    grid = effort.effort_grid(stock, solved, levels, progress)
    states = [found.state for found in grid if isinstance(found.state, SteadyState)]
    if not states:
        opening = "No combination of the grid has a solution. In the first: " * (len(grid) > 1)
        raise InfeasibleError(f"{opening}{grid[0].state}")
    best = max(states, key=lambda state: state.catch)
    assert best.efforts is not None
    return Plan(
        "fleets",
        best,
        partial(effort.solve_for, fleet=solved, held=best.efforts),
        ["solved" if fleet == solved else "held" for fleet in range(len(levels))],
        grid if len(grid) > 1 else [],
        [f"No --effort was given for {', '.join(unset)}, so 1 is assumed."] if unset else [],
    )


def _projected(stock: AgeStock, efforts: Floats) -> SteadyState:
    effort.check_removals(stock, efforts)
    return effort.at_efforts(stock, efforts)


def _role(low: float, found: float, high: float) -> str:
    if low == high:
        return "held"
    if math.isclose(found, high):
        return "maximum"
    return "minimum" if math.isclose(found, low) else "free"
