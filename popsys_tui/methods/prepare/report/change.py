"""A series before and after a change, as a table and a plot."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from popsys_tui.data.series.series import Series
from popsys_tui.messages import counted, listed, plural, quantity, quoted, spans
from popsys_tui.methods.prepare.result.adjusting import Scaled
from popsys_tui.methods.prepare.result.change import Change
from popsys_tui.methods.prepare.result.editing import Edited, Excluded, Window
from popsys_tui.render.blocks import Band, Block, Column, Entry, Grid, Guide, Plot, Trace
from popsys_tui.render.columns import TIME, blank_if_nan
from popsys_tui.render.naming import Naming

Report: TypeAlias = tuple[list[str], list[Block]]
"""The findings and the blocks."""


def edited(found: Edited) -> Report:
    edit, rows = found.edit, found.edit.rows
    findings, done = [], []
    if rows and rows.delete:
        findings.append(f"Deleted {rows.where}.")
    elif rows:
        names = listed(list(dict.fromkeys(cell.column for cell in found.cells)))
        findings.append(f"Set {names} of {rows.where}." if rows.rows else f"Added {rows.where}.")
    if edit.values:
        done.append(f"the {plural('value', len(edit.values))} for {spans(list(edit.values), 4)}")
    for what, text in (("unit", edit.unit), ("title", edit.title)):
        done += [] if text is None else [f"the {what} to {quoted(text)}"]
    findings += [f"Set {listed(done)}."] if done else []
    blocks = change_blocks(found.change, "Edited") if found.change else []
    return findings, [*([_cell_grid(found)] if found.cells else []), *blocks]


def _cell_grid(found: Edited) -> Grid:
    heads = Column("Row", "d"), Column("Column", "s"), Column("Old", ".10g"), Column("New", ".10g")
    rows = [(cell.row + 1, cell.column, cell.old, cell.new) for cell in found.cells]
    return Grid(f"{found.data.table.plain_title.upper()} Cells", heads, rows)


def excluded(found: Excluded) -> Report:
    finding = f"Excluded {spans(found.years, 6)}: later steps find no value there."
    return [finding], change_blocks(found.change, "Excluded")


def window(found: Window) -> Report:
    change = found.change
    kept, known = (int((values > 0).sum()) for values in (change.after, change.before))
    share = f"all {counted(known, 'value')}" if kept == known else f"{kept} of the {known} values"
    return [f"Later steps use {found.first} to {found.last}: {share}."], [_change_plot(change)]


def scaled(found: Scaled) -> Report:
    mean = quantity(float(np.nanmean(found.data.series.density)), found.change.unit, 4)
    finding = f"Multiplied every value by {found.factor:.6g}. The mean is now {mean}."
    # The old values are in another unit, so they are not plotted with the new.
    change, naming = found.change, naming_of(found.change)
    plot = density_plot("Scaled", naming, [Trace(change.time, change.after, style="joined")])
    tables = _change_tables(change, "Scaled", naming.density_axis("Density after scaling"))
    return [finding], [*tables, plot]


def change_blocks(change: Change, what: str, extra: Sequence[Trace | Guide] = ()) -> list[Block]:
    tables = _change_tables(change, what, naming_of(change).density_axis())
    return [*tables, _change_plot(change, extra)]


def _change_tables(change: Change, what: str, subtitle: str) -> list[Grid]:
    """The periods that changed, if any did."""
    changed = change.changed
    columns = (change.time[changed], change.before[changed], change.after[changed])
    rows = [
        (time, blank_if_nan(before), blank_if_nan(after))
        for time, before, after in zip(*(column.tolist() for column in columns), strict=True)
    ]
    heads = (TIME, Column("Before", width=11), Column("After", width=11))
    return [Grid(f"{change.title.upper()} {what}", heads, rows, subtitle)] if rows else []


def _change_plot(change: Change, extra: Sequence[Trace | Guide] = ()) -> Plot:
    layers = (
        Trace(change.time, change.before, "before", "dashed"),
        Trace(change.time, change.after, "after", "joined"),
        *extra,
    )
    means = (("Old mean", change.before), ("New mean", change.after))
    box = [Entry(label, float(np.nanmean(v))) for label, v in means if not np.isnan(v).all()]
    return density_plot("Before and After", naming_of(change), layers, box)


def density_plot(
    title: str,
    naming: Naming,
    layers: Sequence[Trace | Band | Guide],
    box: Sequence[Entry] = (),
    log: bool = False,
) -> Plot:
    axes = naming.time_axis, naming.density_axis()
    return Plot(f"{naming.title.upper()} {title}", *axes, layers, box, whole_x=True, log_y=log)


def naming_of(change: Change) -> Naming:
    return Naming.of(Series(change.title, change.unit, change.time, change.after))
