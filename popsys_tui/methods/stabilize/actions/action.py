"""`stabilize`: the catch that holds parental biomass steady."""

from typing import Any

import numpy as np

from popsys_tui.data.table import Table
from popsys_tui.data.units import general_unit, stated_unit
from popsys_tui.engine.scalars import Scalars
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import PopsysError
from popsys_tui.methods.stabilize import commands as flags
from popsys_tui.methods.stabilize.actions import ages, fleets
from popsys_tui.methods.stabilize.actions.plan import Plan, make_plan, method_of
from popsys_tui.methods.stabilize.model.effort import Combination
from popsys_tui.methods.stabilize.model.sensitivity import sensitivity
from popsys_tui.methods.stabilize.model.stock import AgeStock, SteadyState
from popsys_tui.methods.stabilize.report import fleets as fleets_printout
from popsys_tui.methods.stabilize.report import sensitivity as sensitivity_printout
from popsys_tui.methods.stabilize.report import steady_state as printout
from popsys_tui.progress import part_of

_USUAL_CHANGES = (-25.0, -1.0, 1.0, 25.0)
_YOUNG_AGES = 5


def stabilize(request: Request) -> Result:
    table = ages.by_age(request.dataset.table)
    scalars, method = Scalars(request, table), method_of(request, table)
    varying = request.call.gives(flags.SENSITIVITY, flags.CHANGE, flags.AGES)
    solving = 0.1 if varying else 1.0
    stock = ages.read_stock(table, scalars)
    plan = make_plan(request, table, stock, part_of(request.progress, 0, solving))
    state, unit = plan.state, stated_unit(table, "catch_weight", "weights") or general_unit(table)
    values = {
        "method": method,
        **_state_values(plan),
        "grid": _grid_values(plan),
        "sensitivity": [],
    }
    blocks = [
        scalars.block(),
        printout.summary_block(table.title, plan.kind, state, unit),
        *fleets_printout.fleet_blocks(state, plan.roles),
        *printout.age_blocks(state, unit),
        *fleets_printout.grid_blocks(state.stock, plan.grid, plan.roles, unit),
    ]
    findings = [
        printout.catch_finding(plan.kind, state, unit),
        *fleets_printout.fleet_findings(state, plan.roles, plan.grid),
    ]
    if varying:
        changes, group = (
            sorted(set(request[flags.CHANGE] or _USUAL_CHANGES)),
            _group(request, stock),
        )
        cases = sensitivity(
            state, plan.solve, changes, group, part_of(request.progress, solving, 1)
        )
        values["sensitivity"] = [vars(case) for case in cases]
        blocks += sensitivity_printout.sensitivity_blocks(cases, group)
        findings += sensitivity_printout.sensitivity_findings(cases)
    warnings = [*_input_warnings(request, table, method, state), *plan.warnings]
    return Result(values, blocks, findings, warnings + printout.state_warnings(plan.kind, state))


def _group(request: Request, stock: AgeStock) -> tuple[float, float]:
    """The ages whose catch fractions are scaled: by default at most half of those fished."""
    fished = stock.ages[:-1]
    young = fished[: max(1, min(_YOUNG_AGES, len(fished) // 2))]
    first, last = request[flags.AGES] or (young[0], young[-1])
    if not ((first <= fished) & (fished <= last)).any():
        raise PopsysError(f"--ages holds none of the fished ages, {fished[0]}-{fished[-1]}.")
    return first, last


def _input_warnings(request: Request, table: Table, method: str, state: SteadyState) -> list[str]:
    efforts = (flags.EFFORT, flags.MIN_EFFORT, flags.MAX_EFFORT)
    unused = {"fleets": (), "gear": efforts}.get(method, (flags.FLEET, *efforts))
    used = [fleets.fleet_columns(table)[fleet] for fleet in state.stock.fleets]
    return [
        *(f"Method {method} ignores {flag.flag}." for flag in unused if request.call.gives(flag)),
        *ages.last_age_warnings(table, [ages.FRACTION] if method == "composition" else used),
    ]


def _state_values(plan: Plan) -> dict[str, Any]:
    state, stock = plan.state, plan.state.stock
    return {
        **_fleet_values(state, plan.roles),
        "fish_caught": state.caught.sum(),
        "P": state.parental,
        "P0": stock.unfished_parental,
        "PS": stock.target,
        "R": stock.recruits,
        "fished_ages": stock.ages[state.caught > 0],
        "by_age": {"age": stock.ages, "N": state.numbers, "C": state.caught},
    }


def _fleet_values(state: SteadyState, roles: list[str]) -> dict[str, Any]:
    """`effort` is that of the fleet that was solved for, if one was."""
    rows = [
        {"fleet": name, "effort": effort, "catch": catch, "role": role}
        for (name, effort, catch), role in zip(state.by_fleet, roles, strict=True)
    ]
    solved = next((row["effort"] for row in rows if row["role"] == "solved"), None)
    return {"catch": state.catch, "effort": solved, "fleets": rows}


def _grid_values(plan: Plan) -> list[dict[str, Any]]:
    def row(found: Combination) -> dict[str, Any]:
        if isinstance(found.state, SteadyState):
            return {**_fleet_values(found.state, plan.roles), "error": None}
        held = np.where(np.array(plan.roles) == "solved", np.nan, found.efforts)
        rows = [
            {"fleet": name, "effort": effort, "catch": None, "role": role}
            for name, effort, role in zip(plan.state.stock.fleets, held, plan.roles, strict=True)
        ]
        return {"catch": None, "effort": None, "fleets": rows, "error": str(found.state)}

    return [row(found) for found in plan.grid]
