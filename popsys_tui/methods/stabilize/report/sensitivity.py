"""The change in the stabilizing catch as each input is scaled."""

import math
from itertools import groupby

from popsys_tui.methods.stabilize.model.sensitivity import Case
from popsys_tui.render.blocks import Block, Column, Grid, Guide, Note, Plot, Trace

_MEANINGS = {
    "M": "natural mortality",
    "R": "recruits",
    "W": "catch weight",
    "Ws": "spawning weight",
    "PS": "target parental biomass",
    "f": "catch fraction",
    "q": "catchability",
}


def sensitivity_blocks(cases: list[Case], group: tuple[float, float]) -> list[Block]:
    by_input = {symbol: list(own) for symbol, own in groupby(cases, lambda case: case.input)}
    changes = [case.change for case in by_input[cases[0].input]]
    ages = {"f": f", ages {group[0]:g}-{group[1]:g}"}
    rows = [
        (
            symbol,
            _MEANINGS[symbol] + ages.get(symbol, ""),
            *("infeasible" if case.error else case.catch_change for case in own),
        )
        for symbol, own in by_input.items()
    ]
    columns = (
        Column("Input", "s"),
        Column("", "s"),
        *(Column(f"{change:+g}%", "+.2f", 8) for change in changes),
    )
    traces = [
        Trace(changes, [case.catch_change for case in own], symbol, "joined")
        for symbol, own in by_input.items()
    ]
    reasons = [f"{case.input} {case.change:+g}%: {case.error}" for case in cases if case.error]
    return [
        Grid("Sensitivity", columns, rows, "Percent change in the catch when one input is scaled"),
        *([Note("\n".join(reasons), "Infeasible cases")] if reasons else []),
        Plot("Sensitivity", "Input change (%)", "Catch change (%)", [*traces, Guide("y", 0.0)]),
    ]


def sensitivity_findings(cases: list[Case]) -> list[str]:
    known = [case for case in cases if math.isfinite(case.catch_change)]
    if not known:
        return []
    most = max(known, key=lambda case: abs(case.catch_change))
    return [
        f"Of the cases with a solution, {_MEANINGS[most.input]} matters most: {most.change:+g}% "
        f"moves the catch by {most.catch_change:+.1f}%."
    ]
