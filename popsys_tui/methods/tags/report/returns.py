"""Observed against fitted returns."""

from popsys_tui.methods.tags.model.goodness import Totals
from popsys_tui.methods.tags.report.common import Naming
from popsys_tui.render.blocks import Block, Column, Grid, Plot, Trace


def returns_blocks(naming: Naming, totals: dict[str, Totals]) -> list[Block]:
    """A plot and a table by time at liberty, by period of recapture and by cohort."""
    period = naming.period.capitalize()
    views = {
        "liberty": ("Time at Liberty", f"{period}s at liberty"),
        "period": (f"{period} of Recapture", period),
        "cohort": ("Cohort", f"Release {naming.period}"),
    }
    blocks: list[Block] = []
    for key, (by, axis) in views.items():
        sums, title = totals[key], f"Mixed Returns by {by}"
        fitted = {f"Model {number}": values for number, values in sums.fitted.items()}
        curves = [
            Trace(sums.keys, values, name.lower(), "dashed" if drawn else "line")
            for drawn, (name, values) in enumerate(fitted.items())
        ]
        observed = Trace(sums.keys, sums.observed, "observed", "points")
        columns = (Column(axis, "d"), Column("Observed", "g"), *(Column(n, ".1f") for n in fitted))
        cells = (values.tolist() for values in (sums.keys, sums.observed, *fitted.values()))
        blocks += [
            Plot(title, axis, "Returns", [*curves, observed], whole_x=True),
            Grid(title, columns, list(zip(*cells, strict=True))),
        ]
    return blocks
