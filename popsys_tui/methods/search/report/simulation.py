"""Simulated seasons, compared over the rules for changing cell."""

from collections.abc import Callable

from popsys_tui.messages import counted, percent, rounded
from popsys_tui.methods.search.model.simulator import Performance
from popsys_tui.methods.search.result.simulation import Comparison
from popsys_tui.render.blocks import Block, Column, Grid, Guide, Mark, Plot, Trace

_ABSENCES = {
    "independent": "If the stock comes and goes daily",
    "absorbing": "If its absences last",
}
_COLUMNS = (
    Column("Absence", "s"),
    Column("Patience", "d"),
    Column("Mean", ".1f"),
    Column("cv", ".3f"),
    Column("RMS error", ".1%"),
    Column("Blank seasons", ".1%"),
)


def comparison_report(found: Comparison) -> tuple[list[Block], list[str]]:
    """The blocks and the findings."""
    inputs = found.inputs
    rows = [
        (r.voyage.absence, r.voyage.patience, r.mean, r.cv, r.rmse, r.blank_share)
        for r in found.rows
    ]
    note = (
        f"Estimates of a stock of {inputs.patches:,} patches, from "
        f"{counted(inputs.runs, 'season')} for each row. Patience is the number of blank days "
        "before the vessel moves on."
    )
    truth = Guide("y", inputs.patches, "true")
    blocks: list[Block] = [
        Grid(f"{inputs.title.upper()} Simulated Search", _COLUMNS, rows, note),
        _plot(found, "Error of the Estimate", "RMS error (%)", lambda row: 100 * row.rmse),
        _plot(found, "Mean Estimate", "Stock (patches)", lambda row: row.mean, truth),
        inputs.scalars.block(),
    ]
    verdict = "does best: it " if found.compares_rules else ""
    return blocks, [
        f"{_ABSENCES[absence]}, moving on after {counted(best.voyage.patience, 'blank day')} "
        f"{verdict}estimates {rounded(best.mean)} patches on average for a "
        f"true {inputs.patches:,}, with a typical error of {percent(best.rmse)}."
        for absence, best in found.best.items()
    ]


def _plot(
    found: Comparison, title: str, axis: str, figure: Callable[[Performance], float], *guides: Guide
) -> Plot:
    traces = [
        Trace([row.voyage.patience for row in own], [*map(figure, own)], absence, "joined")
        for absence, own in found.by_absence.items()
    ]
    bests = found.best.values() if found.compares_rules else ()
    marks = [Mark(best.voyage.patience, figure(best), "best") for best in bests]
    return Plot(title, "Patience (blank days)", axis, [*traces, *guides], whole_x=True, marks=marks)
