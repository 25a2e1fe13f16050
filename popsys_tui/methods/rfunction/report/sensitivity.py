"""Blocks and sentences for a sensitivity analysis."""

import numpy as np

from popsys_tui.methods.rfunction.model.sensitivity import KEPT, TRANSIENT, Sensitivity
from popsys_tui.render.blocks import Block, Column, Grid, Guide, Plot, Trace
from popsys_tui.render.numbers import decimal

_DRAWN_PERIODS = 64


def sensitivity_blocks(title: str, name: str, result: Sensitivity) -> list[Block]:
    heading = f"{title.upper()} SENSITIVITY TO PARAMETER {name}"
    columns = [Column(header, width=10) for header in ("Value", "Mean", "Maximum", "Minimum")]
    rows = np.column_stack([result.values, *result.statistics.values()]).tolist()
    drawn = result.settled[-_DRAWN_PERIODS:]
    layers: list[Trace | Guide] = [
        Trace(np.tile(result.values, len(drawn)), drawn.ravel(), style="cloud")
    ]
    if result.fitted is not None:
        layers.append(Guide("x", result.fitted, "fitted"))
    return [
        Grid(
            heading,
            [*columns, Column("St. Deviation")],
            rows,
            ruled=True,
            over_header=" Parameter |                 POPULATION DENSITY",
        ),
        Grid(
            f"Behaviour over {KEPT} periods, after {TRANSIENT} to settle",
            (Column("Behaviour", "s"), Column(f"From {name}"), Column(f"To {name}")),
            result.stretches,
        ),
        Plot(heading, f"Parameter {name}", "Density", layers, whole_x=name[0] == "T"),
    ]


def sensitivity_finding(name: str, result: Sensitivity, stable_now: bool) -> str:
    def shown(value: float) -> str:
        return f"{value:.0f}" if name[0] == "T" else decimal(value)

    now = "is stable" if stable_now else "is unstable"
    opening = f"The equilibrium {now}"
    if result.fitted is not None:
        opening += f" at the model's {name} = {shown(result.fitted)}"
    edge = result.first_instability
    if edge is not None:
        distance = "" if result.fitted is None else f", {shown(abs(edge - result.fitted))} away"
        return f"{opening}. Cycles begin at {name} = {shown(edge)}{distance}."
    if name[0] == "S":
        return f"{opening}; more noise widens the swings about it."
    return f"{opening}, and {name} alone does not change that."
