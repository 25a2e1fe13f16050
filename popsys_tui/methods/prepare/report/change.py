"""A series before and after a change, as a table and a plot."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from popsys_tui.arrays import Bools, Floats, Ints
from popsys_tui.render.blocks import Band, Block, Column, Entry, Grid, Guide, Note, Plot, Trace
from popsys_tui.render.columns import TIME, blank_if_nan

EFFORT_MOVED = Note(
    "Catch is as recorded. Effort was adjusted in step, so that methods which divide catch by "
    "effort see the same change."
)


@dataclass(frozen=True, eq=False)
class Change:
    """Densities over the same periods; NaN is a gap."""

    title: str
    time: Ints
    before: Floats
    after: Floats

    @property
    def changed(self) -> Bools:
        return ~np.isclose(self.before, self.after, rtol=0, atol=0, equal_nan=True)


def change_blocks(change: Change, what: str, extra: Sequence[Trace | Guide] = ()) -> list[Block]:
    """The periods that changed, and the plot."""
    changed = change.changed
    columns = (change.time[changed], change.before[changed], change.after[changed])
    rows = [
        (time, blank_if_nan(before), blank_if_nan(after))
        for time, before, after in zip(*(column.tolist() for column in columns), strict=True)
    ]
    grid = Grid(
        f"{change.title.upper()} {what}",
        (TIME, Column("Before", width=11), Column("After", width=11)),
        rows,
    )
    return [*([grid] if rows else []), change_plot(change, extra)]


def change_plot(change: Change, extra: Sequence[Trace | Guide] = ()) -> Plot:
    layers = (
        Trace(change.time, change.before, "before", "dashed"),
        Trace(change.time, change.after, "after", "joined"),
        *extra,
    )
    means = (("Old mean", change.before), ("New mean", change.after))
    box = [Entry(label, float(np.nanmean(v))) for label, v in means if not np.isnan(v).all()]
    return density_plot(f"{change.title.upper()} Before and After", layers, box)


def density_plot(
    title: str, layers: Sequence[Trace | Band | Guide], box: Sequence[Entry] = (), log: bool = False
) -> Plot:
    return Plot(title, "Time", "Density", layers, box, whole_x=True, log_y=log)
