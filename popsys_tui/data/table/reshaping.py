"""Turn columns into rows and rows into columns."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from popsys_tui.data.table.names import is_summary, normalised, split_unit
from popsys_tui.data.table.table import Column, Label, Table, column_of
from popsys_tui.stats.arrays import Bools, Ints

EACH_COLUMN_KEY = "a_column_for_each"
"""The metadata key for what a turned table's columns are of, as the file headed their names."""


class Stack(NamedTuple):
    """Columns that become one, each under the key that its rows will have."""

    label: Label
    columns: Mapping[str, str]


def with_new_column(table: Table, label: Label, cells: Column) -> Table:
    """The table with a column added at its right, and named after its header."""
    name = table.free_name(normalised(split_unit(label.header)[0]) or "value")
    return table.with_labelled(name, cells, label)


def stacked(table: Table, kept: Sequence[str], key: Label, stacks: Sequence[Stack]) -> Table:
    """A row for each old row and key that has a value. A row with none stays once, empty."""
    keys = list(dict.fromkeys(own for stack in stacks for own in stack.columns))
    grids = [_grid(table, [stack.columns.get(own) for own in keys]) for stack in stacks]
    filled = np.any([_filled(grid) for grid in grids], axis=0)
    filled[:, 0] |= ~filled.any(axis=1)
    rows, at = np.nonzero(filled)
    long = table.keeping(kept).take(rows)
    numbered = all(own.isdecimal() for own in keys)
    cells: Column = np.array(keys, float)[at] if numbered else tuple(np.array(keys, object)[at])
    long = with_new_column(long, key, cells)
    for stack, grid in zip(stacks, grids, strict=True):
        values = grid[rows, at]
        long = with_new_column(
            long, stack.label, column_of(values.tolist()) if grid.dtype == object else values
        )
    return long


def _grid(table: Table, names: Sequence[str | None]) -> np.ndarray:
    is_text = any(isinstance(table.columns[name], tuple) for name in names if name)
    grid = np.full(
        (len(table), len(names)), "" if is_text else np.nan, object if is_text else float
    )
    for at, name in enumerate(names):
        if name:
            grid[:, at] = np.array(table.cells(name), object) if is_text else table.columns[name]
    return grid


def _filled(grid: np.ndarray) -> Bools:
    if grid.dtype != object:
        return np.asarray(~np.isnan(grid))
    # A code for no record equals "", but is kept so that it can be named.
    return np.array([cell != "" or type(cell) is not str for cell in grid.flat]).reshape(grid.shape)


def with_rows_for(table: Table, name: str) -> Table:
    """If `name` headed the names of a turned table's series, the table with that column back."""
    header = table.metadata.get(EACH_COLUMN_KEY, "")
    if table.has(name) or normalised(name) != normalised(split_unit(header)[0]):
        return table
    time, *series = table.names
    series = [own for own in series if not is_summary(own)] or series
    stack = Stack(Label("value"), {table.label(own).header: own for own in series})
    return stacked(table.without_metadata(EACH_COLUMN_KEY), [time], Label(header), [stack])


def placed(table: Table, name: str, rows: Ints) -> Column:
    """A column's cells in these rows, with an empty cell where the row is -1."""
    cells = table.columns[name]
    if isinstance(cells, tuple):
        return tuple(map((*cells, "").__getitem__, rows.tolist()))
    return np.append(cells, np.nan)[rows]


def spread(table: Table, kept: Sequence[str], key: str, headers: Mapping[str, str]) -> Table | None:
    """A column for each value of `key` and each of `headers`, whose text goes before the value.

    None if the kept columns and the key do not tell the rows apart.
    """
    keys = list(zip(*map(table.cells, kept), strict=True)) or [()] * len(table)
    values = table.texts(key)
    if len(set(zip(keys, values, strict=True))) < len(table):
        return None
    number = {own: at for at, own in enumerate(dict.fromkeys(keys))}
    places = np.fromiter(map(number.__getitem__, keys), np.int64, len(keys))
    wide = table.keeping(kept).take(np.unique(places, return_index=True)[1])
    for value in table.distinct_texts(key):
        own = np.flatnonzero([text == value for text in values])
        rows = np.full(len(wide), -1)
        rows[places[own]] = own
        for name, start in headers.items():
            label = Label(
                f"{start} {value}".strip(), split_unit(value)[1] or table.label(name).unit
            )
            wide = with_new_column(wide, label, placed(table, name, rows))
    return wide
