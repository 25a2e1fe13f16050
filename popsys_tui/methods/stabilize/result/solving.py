"""Solve a plan by the method that it asks for."""

import math
from dataclasses import dataclass, field
from functools import partial

from popsys_tui.messages import PopsysError
from popsys_tui.messages.refusals import RefusalError
from popsys_tui.methods.stabilize.inputs.plan import Allocation, Held, OneFleet, Plan
from popsys_tui.methods.stabilize.model.allocation import best_allocation
from popsys_tui.methods.stabilize.model.composition import best_composition, chosen_composition
from popsys_tui.methods.stabilize.model.effort import Combination, effort_grid, held_at, solve_for
from popsys_tui.methods.stabilize.model.sensitivity import Method
from popsys_tui.methods.stabilize.model.stock import SteadyState
from popsys_tui.methods.stabilize.result.wording import worded
from popsys_tui.system.progress import Progress


@dataclass(frozen=True, eq=False)
class Solution:
    """A steady state, and how to solve `again` with other inputs.

    `kind` is the plan's method, or "allocation" or "projection". `roles` says for each fleet how
    its effort came about.
    """

    kind: str
    state: SteadyState
    again: Method
    roles: list[str] = field(default_factory=list)
    grid: list[Combination] = field(default_factory=list)


def solve(plan: Plan, progress: Progress) -> Solution:
    stock = plan.stock
    again: Method = chosen_composition
    match plan.fishing:
        case OneFleet() as fishing:
            return _one_fleet(plan, fishing, progress)
        case Allocation(low, high):
            state = best_allocation(stock, low, high, progress)
            efforts = (effort for _, effort, _ in state.by_fleet)
            roles = [_role(*three) for three in zip(low, efforts, high, strict=True)]
            again = partial(best_allocation, low=low, high=high)
            return Solution("allocation", state, again, roles)
        case Held(held):
            again = partial(held_at, efforts=held)
            return Solution("projection", again(stock), again, ["held"] * len(held))
        case "maximum":
            again = best_composition
    return Solution(plan.method, again(stock), again)


def _one_fleet(plan: Plan, fishing: OneFleet, progress: Progress) -> Solution:
    """Of several combinations, the one with the largest catch leads."""
    grid = effort_grid(plan.stock, fishing.solved, fishing.levels, progress)
    states = [found.state for found in grid if isinstance(found.state, SteadyState)]
    if not states and isinstance(first := grid[0].state, RefusalError):
        opening = "No combination of the grid has a solution. In the first: " * (len(grid) > 1)
        raise PopsysError(opening + worded(first, plan.unit))
    best = max(states, key=lambda state: state.catch)
    assert best.efforts is not None
    return Solution(
        plan.method,
        best,
        partial(solve_for, fleet=fishing.solved, held=best.efforts),
        ["solved" if fleet == fishing.solved else "held" for fleet in range(len(best.efforts))],
        grid if len(grid) > 1 else [],
    )


def _role(low: float, found: float, high: float) -> str:
    if low == high:
        return "held"
    if math.isclose(found, high):
        return "maximum"
    return "minimum" if math.isclose(found, low) else "free"
