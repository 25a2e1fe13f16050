"""Effort and catch by fleet, alone and over a grid of efforts."""

from popsys_tui.methods.stabilize.model.effort import Combination
from popsys_tui.methods.stabilize.model.stock import AgeStock, SteadyState
from popsys_tui.methods.stabilize.report.steady_state import with_unit
from popsys_tui.phrases import listed
from popsys_tui.render.blocks import Block, Column, Grid, Note, Plot, Trace, Value
from popsys_tui.render.numbers import decimal

_ROLES = {
    "solved": "solved for",
    "held": "held",
    "minimum": "at its lower bound",
    "maximum": "at its upper bound",
    "free": "between its bounds",
}


def fleet_blocks(state: SteadyState, roles: list[str]) -> list[Block]:
    columns = (Column("Fleet", "s"), Column("Effort E"), Column("Catch"), Column("Effort is", "s"))
    rows = [(*fleet, _ROLES[role]) for fleet, role in zip(state.by_fleet, roles, strict=True)]
    return [Grid("Effort and Catch by Fleet", columns, rows)] if rows else []


def fleet_findings(state: SteadyState, roles: list[str], grid: list[Combination]) -> list[str]:
    efforts = [f"{name} {decimal(effort)}" for name, effort, _ in state.by_fleet]
    findings = [f"Effort: {listed(efforts)}."] if efforts else []
    if grid:
        solved = sum(isinstance(found.state, SteadyState) for found in grid)
        findings.append(
            f"That is the largest catch of the grid, in which {solved} of {len(grid)} combinations "
            f"can be balanced by {state.stock.fleets[roles.index('solved')]}."
        )
    return findings


def grid_blocks(
    stock: AgeStock, grid: list[Combination], roles: list[str], unit: str
) -> list[Block]:
    if not grid:
        return []
    solved = roles.index("solved")
    states = {n: c.state for n, c in enumerate(grid, 1) if isinstance(c.state, SteadyState)}
    efforts: list[tuple[Value, ...]] = [
        (n, *(effort for _, effort, _ in states[n].by_fleet), states[n].catch)
        if n in states
        else (n, *(None if j == solved else e for j, e in enumerate(found.efforts)), "infeasible")
        for n, found in enumerate(grid, 1)
    ]
    catches = [(n, *(catch for *_, catch in state.by_fleet)) for n, state in states.items()]
    case, fleet = Column("Case", "d"), stock.fleets[solved]
    points = Trace(
        [state.by_fleet[solved][1] for state in states.values()],
        [state.catch for state in states.values()],
        style="points",
    )
    reasons = [f"Case {n}: {found.state}" for n, found in enumerate(grid, 1) if n not in states]
    return [
        Grid(
            f"Grid of Efforts, solved for {fleet}",
            (case, *(Column(name, ".5g", 8) for name in stock.fleets), Column("Catch CB")),
            efforts,
        ),
        Grid("Catch by Fleet over the Grid", (case, *map(Column, stock.fleets)), catches),
        *([Note("\n".join(reasons), "Infeasible combinations")] if reasons else []),
        Plot("Catch over the Grid", f"Effort of {fleet}", with_unit("Catch", unit), [points]),
    ]
