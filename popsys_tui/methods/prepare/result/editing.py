"""Choose and change values by hand: edit, exclude and window."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.options import Selection
from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.prepare.edits import values as editing
from popsys_tui.methods.prepare.edits.rows import CellChange, apply
from popsys_tui.methods.prepare.inputs import Edit
from popsys_tui.methods.prepare.messages import editing as messages
from popsys_tui.methods.prepare.result.change import (
    Change,
    Prepared,
    change_between,
    effort_moved,
    late_lows_dropped,
)
from popsys_tui.stats.arrays import Ints


@dataclass(frozen=True, eq=False)
class Edited(Prepared):
    """`change` is None unless the table gave a yearly series both before and after."""

    edit: Edit
    cells: tuple[CellChange, ...]
    change: Change | None

    def json(self) -> dict[str, Any]:
        series = self.change.json() if self.change else dict.fromkeys(("time", "before", "density"))
        cells = [
            {"row": cell.row + 1, "column": cell.column, "old": cell.old, "new": cell.new}
            for cell in self.cells
        ]
        table = self.data.table
        return {**series, "title": table.title, "unit": self.data.unit("index"), "cells": cells}


def edited(before: Dataset, edit: Edit) -> Edited:
    after = before
    cells: tuple[CellChange, ...] = ()
    cautions: list[Message] = []
    if edit.rows is not None:
        after, cells = apply(after, edit.rows)
        cautions += _without_density(after, cells)
    if edit.values:
        cautions += effort_moved(after)
        after = editing.with_values(after, edit.values)
    if (unit := edit.unit) is not None:
        is_scaled = editing.scale_of(after) != 1  # then the record is in another unit
        renamed = editing.with_unit(after, unit)
        after = renamed if is_scaled else after.amended(lambda data: editing.with_unit(data, unit))
    if (title := edit.title) is not None:
        after = after.amended(lambda d: replace(d, table=d.table.with_metadata(title=title)))
    change = None
    with suppress(PopsysError):  # the table may need more work before it gives a series
        cautions += _outside_window(after, edit, cells)
        change = change_between(before, after)
        cautions += late_lows_dropped(change)
    return Edited(after, tuple(cautions), edit, cells, change)


def _outside_window(after: Dataset, edit: Edit, cells: tuple[CellChange, ...]) -> list[Message]:
    rows = [] if edit.rows and edit.rows.delete else [cell.row for cell in cells]
    touched = [*edit.values, *after.row_years[rows]]
    outside = np.setdiff1d(touched, after.selected_years).astype(np.int64)
    return [messages.outside_window(outside)] if len(outside) else []


def _without_density(after: Dataset, cells: tuple[CellChange, ...]) -> list[Message]:
    """A year that got its catch and effort, while the density has a column of its own."""
    with suppress(PopsysError):
        names, amounts = after.series_columns, (after.column("catch"), after.column("effort"))
        filled = [cell.row for cell in cells if cell.column in amounts and cell.new is not None]
        rows = np.array(filled, dtype=np.int64)
        rows = rows[np.isnan(editing.row_density(after)[rows])]
        if len(rows):
            lacking = [n for n in names if np.isnan(after.table.legible_numbers(n)[rows]).any()]
            return [messages.no_density(after.row_years[rows], (lacking or names)[-1])]
    return []


@dataclass(frozen=True, eq=False)
class Excluded(Prepared):
    change: Change
    years: Ints

    def json(self) -> dict[str, Any]:
        return {**self.change.json(), "excluded": self.years}


def excluded(dataset: Dataset, years: Ints) -> Excluded:
    after = dataset.adjusted(editing.without_years(dataset, years))
    change = change_between(dataset, after)
    return Excluded(after, (*late_lows_dropped(change), *effort_moved(dataset)), change, years)


@dataclass(frozen=True, eq=False)
class Window(Prepared):
    """`change` sets all the years against those in the window."""

    change: Change
    first: int
    last: int

    def json(self) -> dict[str, Any]:
        inside = (self.change.time >= self.first) & (self.change.time <= self.last)
        time, density = self.change.time[inside], self.change.after[inside]
        return {"from": self.first, "to": self.last, "time": time, "density": density}


def window(dataset: Dataset) -> Window:
    dataset.check_yearly()
    first, last = dataset.opened.years[[0, -1]].tolist()
    whole = dataset.selecting(Selection(dataset.selection.column))
    change = change_between(whole if whole.is_yearly else dataset, dataset)
    return Window(dataset, late_lows_dropped(change), change, first, last)
