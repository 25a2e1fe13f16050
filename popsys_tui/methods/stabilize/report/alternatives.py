"""The catch under other efforts, and under other inputs."""

from collections.abc import Iterator
from itertools import groupby

from popsys_tui.methods.stabilize.model.stock import SteadyState
from popsys_tui.methods.stabilize.report.weights import Weights, weight_column
from popsys_tui.methods.stabilize.result.steady_catch import SteadyCatch
from popsys_tui.render.blocks import Block, Column, Grid, Guide, Mark, Note, Plot, Trace, Value

EFFORT_UNIT = "Effort is in the unit for which the fleet's catchability q is given"
_MEANINGS = {
    "M": "natural mortality",
    "R": "recruitment",
    "W": "catch weight",
    "Ws": "spawning weight",
    "PS": "target parental biomass",
    "f": "catch fraction",
    "q": "catchability",
}


def grid_blocks(found: SteadyCatch, weights: Weights) -> Iterator[Block]:
    if not found.solution.grid:
        return
    fleets, solved = found.plan.stock.fleets, found.solution.roles.index("solved")
    efforts: list[tuple[Value, ...]] = []
    states: dict[int, SteadyState] = {}
    reasons = []
    for number, tried in enumerate(found.solution.grid, 1):
        if isinstance(state := tried.state, SteadyState):
            states[number] = state
            efforts.append((number, *(E for _, E, _ in state.by_fleet), state.catch))
        else:
            held = (None if fleet == solved else E for fleet, E in enumerate(tried.efforts))
            efforts.append((number, *held, "no solution"))
            reasons.append(f"Case {number}: {found.reason(state)}")
    columns = (Column("Case", "d"), *map(Column, fleets))
    title = f"Grid of Efforts, solved for {fleets[solved]}"
    yield Grid(title, (*columns, weight_column(found, "Catch CB")), efforts, EFFORT_UNIT)
    yield Grid(
        "Catch by Fleet over the Grid",
        (columns[0], *(weight_column(found, fleet) for fleet in fleets)),
        [(number, *(catch for *_, catch in state.by_fleet)) for number, state in states.items()],
    )
    if reasons:
        yield Note("\n".join(reasons), "Combinations without a solution")

    def point(state: SteadyState) -> tuple[float, float]:
        return state.by_fleet[solved][1], state.catch * weights.scale

    x, y = zip(*map(point, states.values()), strict=True)
    yield Plot(
        "Catch over the Grid",
        f"Effort of {fleets[solved]} (units of effort a year)",
        weights.axis("Catch", " a year"),
        [Trace(x, y, style="points")],
        marks=[Mark(*point(found.state), "largest")],
    )


def sensitivity_blocks(found: SteadyCatch) -> Iterator[Block]:
    if (varied := found.plan.variation) is None:
        return
    by_input = {symbol: list(own) for symbol, own in groupby(found.cases, lambda c: c.input)}
    ages = {"f": f", ages {varied.ages[0]:g}-{varied.ages[1]:g}"}
    rows = [
        (
            symbol,
            _MEANINGS[symbol] + ages.get(symbol, ""),
            *("no solution" if case.refusal else case.catch_change for case in own),
        )
        for symbol, own in by_input.items()
    ]
    changes = (Column(f"{change:+g}%", "+.2f", 8) for change in varied.changes)
    columns = (Column("Input", "s"), Column("Meaning", "s"), *changes)
    yield Grid("Sensitivity", columns, rows, "Percent change in the catch when one input is scaled")
    reasons = [
        f"{case.input} {case.change:+g}%: {found.reason(case.refusal)}"
        for case in found.cases
        if case.refusal
    ]
    if reasons:
        yield Note("\n".join(reasons), "Cases without a solution")
    traces = [
        Trace(varied.changes, [case.catch_change for case in own], symbol, "joined")
        for symbol, own in by_input.items()
    ]
    most = found.weightiest
    yield Plot(
        "Sensitivity",
        "Change in the input (%)",
        "Change in the catch (%)",
        [*traces, Guide("y", 0.0)],
        marks=[Mark(most.change, most.catch_change, _MEANINGS[most.input])] if most else [],
    )


def sensitivity_finding(found: SteadyCatch) -> str:
    if (most := found.weightiest) is None:
        return ""
    return (
        f"Of the cases with a solution, {_MEANINGS[most.input]} matters most: changing it by "
        f"{most.change:+g}% moves the catch by {most.catch_change:+.1f}%."
    )
