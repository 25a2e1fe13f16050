"""Change, add or delete rows of any table, in the data in use and in their record."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from popsys_tui.data.series.dataset import Dataset, ratio_of
from popsys_tui.data.series.preparation import Done
from popsys_tui.data.table.table import Cell, Table
from popsys_tui.messages import PopsysError, Text, listed, say
from popsys_tui.methods.prepare.edits import values as editing
from popsys_tui.methods.prepare.messages import editing as messages
from popsys_tui.stats.arrays import Ints

_ROUNDING = 0.02  # a catch rate that was typed with three digits is still catch over effort


@dataclass(frozen=True)
class RowEdit:
    """`rows` count from 0. With none, a row is added, for `year` if that is given."""

    rows: tuple[int, ...]
    year: int | None
    cells: Mapping[str, Cell]
    delete: bool = False

    @property
    def where(self) -> Text:
        return messages.rows_named(self.rows, self.year)


@dataclass(frozen=True)
class CellChange:
    """None is an empty cell."""

    row: int
    column: str
    old: Cell | None
    new: Cell | None


def apply(dataset: Dataset, edit: RowEdit) -> tuple[Dataset, tuple[CellChange, ...]]:
    """The edited data, and each cell that was set or deleted."""
    after = _edited(dataset, edit)
    if dataset.kept_record is not None:
        record = dataset.record
        with suppress(PopsysError):  # a flaw in years that are not selected must not stop the edit
            record = _edited_record(dataset, edit)
        after = replace(after, kept_record=record)
    old, new = dataset.table, after.table
    changes = []
    for row in edit.rows or (len(old),):
        before = _row(old, row)
        now = {} if edit.delete else _row(new, row)
        names = (n for n in new.names if n in edit.cells or before.get(n) != now.get(n))
        changes += [CellChange(row, name, before.get(name), now.get(name)) for name in names]
    return after, tuple(changes)


def _row(table: Table, row: int) -> dict[str, Cell]:
    """The cells that are filled."""
    if row >= len(table):
        return {}
    one = table.take(np.array([row]))
    return {name: cell for name in one.names if (cell := one.cells(name)[0]) != ""}


def _edited(dataset: Dataset, edit: RowEdit) -> Dataset:
    table = dataset.table
    if edit.delete:
        if len(edit.rows) == len(table):
            raise PopsysError(messages.EVERY_ROW)
        dated = dataset if dataset.has("time") else editing.with_numbered_rows(dataset)
        rest = dated.table.take(np.delete(np.arange(len(table)), edit.rows))
        step = say("{rows} deleted", rows=edit.where)
        return editing.recording(replace(dataset, table=rest), Done.DELETED, step)
    after, rows = dataset, np.array(edit.rows or [len(table)])
    if not edit.rows:
        longer = replace(dataset, table=editing.with_new_rows(table, 1))
        after = longer if edit.year is None else editing.with_years(dataset, [edit.year])
    for name, cell in edit.cells.items():
        after = editing.with_cells(after, name, rows, [cell] * len(rows))
    with suppress(PopsysError):  # the table may have no density yet
        after = _density_in_step(dataset, after, rows, edit.cells)
    if not edit.rows:
        return editing.recording(after, Done.ADDED, say("{rows} added", rows=edit.where))
    step = say("{columns} of {rows} edited", columns=listed([*edit.cells]), rows=edit.where)
    return editing.recording(after, Done.EDITED, step)


def _density_in_step(
    before: Dataset, after: Dataset, rows: Ints, cells: Mapping[str, Cell]
) -> Dataset:
    """A density column that is catch over effort in every row, in any unit, stays so."""
    amounts, names = (before.column("catch"), before.column("effort")), before.series_columns
    if len(names) == 2 or names[0] in (*amounts, *cells) or cells.keys().isdisjoint(amounts):
        return after
    old, new = (ratio_of([d.table.legible_numbers(n) for n in amounts]) for d in (before, after))
    density = editing.row_density(before)
    others = (old > 0) & (density > 0) & ~np.isin(np.arange(len(old)), rows)
    factors = density[others] / old[others]
    if len(factors) < 2 or np.ptp(factors) > _ROUNDING * factors.min():
        return after
    factor = float(np.median(factors))
    exact = 10.0 ** round(math.log10(factor))
    factor = exact if np.allclose(factors, exact, rtol=_ROUNDING, atol=0) else factor
    return editing.with_cells(after, names[0], rows, factor * new[rows])


def _edited_record(dataset: Dataset, edit: RowEdit) -> Dataset:
    """The record may have more rows, no column for a derived density, and another scale."""
    record, cells = dataset.record, dict(edit.cells)
    rows = np.array(edit.rows, dtype=np.int64)
    with suppress(PopsysError):  # rows whose years are unknown were never cropped
        if not np.array_equal(dataset.row_years, record.row_years):
            years = dataset.row_years[rows] if edit.year is None else [edit.year]
            rows = np.flatnonzero(np.isin(record.row_years, years))
    density = None
    with suppress(PopsysError):
        density = cells.pop("/".join(dataset.series_columns), None)
    cells = {name: cell for name, cell in cells.items() if record.table.has(name)}
    after = _edited(record, replace(edit, rows=tuple(rows.tolist()), cells=cells))
    if density is None:
        return after
    rows = rows if len(rows) else np.array([len(record.table)])
    value = np.nan if isinstance(density, str) else density / editing.scale_of(dataset)
    return editing.with_density_alone(after, rows, np.full(len(rows), value))
