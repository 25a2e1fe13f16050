"""Blocks and sentences for a sensitivity analysis."""

import numpy as np

from popsys_tui.messages import rounded
from popsys_tui.methods.rfunction.model.sensitivity import KEPT, TRANSIENT
from popsys_tui.methods.rfunction.report import common
from popsys_tui.methods.rfunction.result.runs import SensitivityResult
from popsys_tui.render.blocks import Block, Column, Grid, Guide, Plot, Trace

_DRAWN_PERIODS = 64


def sensitivity_blocks(result: SensitivityResult) -> list[Block]:
    found, naming, name = result.found, result.stock.naming, result.sweep.name
    heading = f"{naming.title.upper()} SENSITIVITY TO PARAMETER {name}"
    columns = [Column(header, width=10) for header in ("Value", "Mean", "Maximum", "Minimum")]
    rows = np.column_stack([found.values, *found.statistics.values()]).tolist()
    drawn = found.settled[-_DRAWN_PERIODS:]
    layers: list[Trace | Guide] = [
        Trace(np.tile(found.values, len(drawn)), drawn.ravel(), style="cloud")
    ]
    if found.fitted is not None:
        layers.append(Guide("x", found.fitted, "fitted"))
    axes = _parameter_axis(result), naming.density_axis()
    return [
        Grid(
            heading,
            [*columns, Column("St. Deviation")],
            rows,
            ruled=True,
            over_header=" Parameter |                 POPULATION DENSITY",
            classic=True,
        ),
        Grid(
            f"Behaviour over {naming.periods(KEPT)}, after {TRANSIENT} to settle",
            (Column("Behaviour", "s"), Column(f"From {name}"), Column(f"To {name}")),
            found.stretches,
        ),
        Plot(heading, *axes, layers, whole_x=result.sweep.letter == "T"),
        common.model_note(result.stock),
    ]


def _parameter_axis(result: SensitivityResult) -> str:
    naming, label = result.stock.naming, f"Parameter {result.sweep.name}"
    if result.sweep.letter in "KL":
        return naming.density_axis(label)
    meanings = {
        "A": f"top rate of increase, per {naming.period}",
        "Q": "curvature",
        "S": "size of the noise",
        "T": f"lag in {naming.period}s",
    }
    return f"{label} ({meanings[result.sweep.letter]})"


def sensitivity_findings(result: SensitivityResult) -> list[str]:
    name, fitted, edge = result.sweep.name, result.found.fitted, result.found.first_instability
    shown = result.stock.naming.amount if result.sweep.letter in "KL" else rounded
    behaviour = "settles at" if result.stable_now else "does not settle at"
    opening = f"The stock {behaviour} its equilibrium"
    if fitted is not None:
        opening += f" with the model's {name} = {shown(fitted)}"
    if edge is not None:
        distance = "" if fitted is None else f", which is {shown(abs(edge - fitted))} away"
        return [f"{opening}. Cycles begin at {name} = {shown(edge)}{distance}."]
    if result.sweep.letter == "S":
        return [f"{opening}; more noise widens its swings."]
    return [f"{opening}, and no other {name} would change that."]
