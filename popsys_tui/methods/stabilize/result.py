"""Solve a plan for the catch that holds parental biomass steady, with its cautions and JSON."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.stabilize import messages
from popsys_tui.methods.stabilize.inputs import ASSUMED_EFFORT, Allocation, Held, OneFleet, Plan
from popsys_tui.methods.stabilize.model.composition import best_composition, chosen_composition
from popsys_tui.methods.stabilize.model.effort import (
    Combination,
    best_allocation,
    effort_grid,
    held_at,
    solve_for,
)
from popsys_tui.methods.stabilize.model.sensitivity import Case, Method, sensitivity
from popsys_tui.methods.stabilize.model.stock import SteadyState
from popsys_tui.system.progress import Progress, part_of

_ON_TARGET = 5e-4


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


@dataclass(frozen=True, eq=False)
class SteadyCatch:
    """A plan's solution, and the `cases` in which one input at a time was scaled."""

    plan: Plan
    solution: Solution
    cases: list[Case]

    @property
    def state(self) -> SteadyState:
        return self.solution.state

    @property
    def most_sensitive(self) -> Case | None:
        """Of the cases with a solution, the one that moves the catch most."""
        known = (case for case in self.cases if math.isfinite(case.catch_change))
        return max(known, key=lambda case: abs(case.catch_change), default=None)

    def cautions(self) -> Iterator[Message]:
        plan, state = self.plan, self.state
        yield from plan.cautions
        if isinstance(plan.fishing, OneFleet) and plan.fishing.assumed:
            yield messages.assumed_effort(plan.fishing.assumed, ASSUMED_EFFORT)
        if abs(state.target_ratio - 1) > _ON_TARGET:
            yield messages.off_target(state.target_ratio)
        if plan.method == "maximum":
            yield messages.CEILING
        if state.emptied_age is not None:
            yield messages.emptied_age(state.emptied_age)
        yield messages.steady_state(state.stock.ages[-1])

    def json(self) -> dict[str, Any]:
        state, stock = self.state, self.state.stock
        return {
            "method": self.plan.method,
            **self._catch_json(state),
            "unit": stock.unit,
            "fish_caught": state.caught.sum(),
            "P": state.parental,
            "P0": stock.unfished_parental,
            "PS": stock.target,
            "R": stock.recruits,
            "fished_ages": state.fished_ages,
            "by_age": {"age": stock.ages, "N": state.numbers, "C": state.caught},
            "grid": [self._combination_json(found) for found in self.solution.grid],
            "sensitivity": [
                vars(case) | {"error": case.error and case.error.english} for case in self.cases
            ],
        }

    def _catch_json(self, state: SteadyState) -> dict[str, Any]:
        """`effort` is that of the fleet that was solved for, if one was."""
        rows = [
            {"fleet": name, "effort": effort, "catch": catch, "role": role}
            for (name, effort, catch), role in zip(state.by_fleet, self.solution.roles, strict=True)
        ]
        solved = next((row["effort"] for row in rows if row["role"] == "solved"), None)
        return {"catch": state.catch, "effort": solved, "fleets": rows}

    def _combination_json(self, found: Combination) -> dict[str, Any]:
        if isinstance(found.state, SteadyState):
            return {**self._catch_json(found.state), "error": None}
        fleets = zip(self.plan.stock.fleets, found.efforts, self.solution.roles, strict=True)
        rows = [
            {"fleet": name, "effort": held if role == "held" else None, "catch": None, "role": role}
            for name, held, role in fleets
        ]
        return {"catch": None, "effort": None, "fleets": rows, "error": found.state.english}


def find_steady_catch(plan: Plan, progress: Progress) -> SteadyCatch:
    varied = plan.variation
    solution = _solve(plan, part_of(progress, 0, 0.1 if varied else 1))
    if varied is None:
        return SteadyCatch(plan, solution, [])
    stage = part_of(progress, 0.1, 1)
    cases = sensitivity(solution.state, solution.again, varied.changes, varied.ages, stage)
    return SteadyCatch(plan, solution, cases)


def _solve(plan: Plan, progress: Progress) -> Solution:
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
    if not states and isinstance(first := grid[0].state, Message):
        raise PopsysError(messages.no_combination(first) if len(grid) > 1 else first)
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
