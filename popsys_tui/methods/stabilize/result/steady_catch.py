"""The catch that holds parental biomass steady, with its cautions and its JSON."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from popsys_tui.messages import Message, Rank, listed, old_caution
from popsys_tui.messages.refusals import RefusalError, explained
from popsys_tui.methods.stabilize.inputs.plan import ASSUMED_EFFORT, OneFleet, Plan
from popsys_tui.methods.stabilize.model.effort import Combination
from popsys_tui.methods.stabilize.model.sensitivity import Case, sensitivity
from popsys_tui.methods.stabilize.model.stock import SteadyState
from popsys_tui.methods.stabilize.result.solving import Solution, solve
from popsys_tui.methods.stabilize.result.wording import worded
from popsys_tui.system.progress import Progress, part_of

_ON_TARGET = 5e-4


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
    def weightiest(self) -> Case | None:
        """Of the cases with a solution, the one that moves the catch most."""
        known = (case for case in self.cases if math.isfinite(case.catch_change))
        return max(known, key=lambda case: abs(case.catch_change), default=None)

    def reason(self, refusal: RefusalError) -> str:
        return worded(refusal, self.plan.unit)

    def cautions(self) -> Iterator[Message]:
        yield from _input_cautions(self.plan)
        state = self.state
        if abs(state.target_ratio - 1) > _ON_TARGET:
            remedy = " Name a --fleet to solve for the effort that would hold it."
            yield old_caution(
                "off-target",
                Rank.CAUTION,
                "This is not a stabilizing catch: it leaves the parental biomass at "
                f"{state.target_ratio:.1%} of the target.{remedy * (state.target_ratio < 1)}",
            )
        if self.plan.method == "maximum":
            text = "This is a ceiling, not advice: no gear picks single age classes."
            yield old_caution("ceiling", Rank.CAUTION, text)
        if state.emptied_age is not None:
            text = f"This fishery takes every fish that reaches age {state.emptied_age}."
            yield old_caution("emptied-age", Rank.CAUTION, text)
        yield old_caution(
            "steady-state",
            Rank.NOTE,
            "This is a steady state, with constant recruitment, mortality and weights. A real "
            f"stock needs about a lifespan ({state.stock.ages[-1]} years) to reach it.",
        )

    def json(self) -> dict[str, Any]:
        state, stock = self.state, self.state.stock
        return {
            "method": self.plan.method,
            **self._catch_json(state),
            "fish_caught": state.caught.sum(),
            "P": state.parental,
            "P0": stock.unfished_parental,
            "PS": stock.target,
            "R": stock.recruits,
            "fished_ages": state.fished_ages,
            "by_age": {"age": stock.ages, "N": state.numbers, "C": state.caught},
            "grid": [self._combination_json(found) for found in self.solution.grid],
            "sensitivity": [
                {
                    "input": case.input,
                    "change": case.change,
                    "catch_change": case.catch_change,
                    "error": case.refusal and self.reason(case.refusal),
                }
                for case in self.cases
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
        return {"catch": None, "effort": None, "fleets": rows, "error": self.reason(found.state)}


def find_steady_catch(plan: Plan, progress: Progress) -> SteadyCatch:
    varied = plan.variation
    with explained(partial(worded, unit=plan.unit)):
        solution = solve(plan, part_of(progress, 0, 0.1 if varied else 1))
    if varied is None:
        return SteadyCatch(plan, solution, [])
    stage = part_of(progress, 0.1, 1)
    cases = sensitivity(solution.state, solution.again, varied.changes, varied.ages, stage)
    return SteadyCatch(plan, solution, cases)


def _input_cautions(plan: Plan) -> Iterator[Message]:
    for flag in plan.ignored:
        yield old_caution("ignored-flag", Rank.CAUTION, f"Method {plan.method} ignores {flag}.")
    if plan.fished_last_age:
        yield old_caution(
            "last-age-unfished",
            Rank.CAUTION,
            f"{plan.fished_last_age}: the last age spawns once and is not fished, so its fishing "
            "is ignored. If it is fished, add a row for its survivors.",
        )
    if isinstance(plan.fishing, OneFleet) and (assumed := plan.fishing.assumed):
        text = f"No --effort was given for {listed(assumed)}, so {ASSUMED_EFFORT:g} is assumed."
        yield old_caution("assumed-effort", Rank.CAUTION, text)
