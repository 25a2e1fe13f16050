"""Fill in the years and labels that a sheet gives only once for several rows."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.meaning.vocabulary import MEASURES, meaning
from popsys_tui.data.reading.cells import Cells
from popsys_tui.data.reading.layout import SAMPLE_ROWS, Layout
from popsys_tui.data.reading.messages import layouts as messages
from popsys_tui.data.table.dates import date_of
from popsys_tui.data.table.reshaping import placed
from popsys_tui.data.table.table import Table, column_of, rows_of_codes

_LABELS = ("time", "month", "gear", "kind", "trip")


def with_merged_labels(layout: Layout) -> Layout:
    """A year or a code merged down several rows belongs to each. Text was filled in already."""
    body = layout.body
    columns = {merge.column for merge in body.merges}
    labels = {at for at in columns if at < len(layout.labels) and _is_label(layout, at)}
    if not labels:
        return layout
    grid = body.grid.copy()
    for merge in body.merges:
        top, bottom = np.searchsorted(body.lines, [merge.first, merge.last + 1])
        if merge.column in labels and top < bottom and body.lines[top] == merge.first:
            grid[top:bottom, merge.column] = grid[top, merge.column]
    amounts = tuple(merge for merge in body.merges if merge.column not in labels)
    return replace(layout, body=replace(body, grid=grid, merges=amounts))


def _is_label(layout: Layout, column: int) -> bool:
    role = meaning(layout.labels[column].header).role
    if role == "unknown" and layout.stubs is None:
        return all(map(date_of, filter(None, layout.body.grid[:SAMPLE_ROWS, column])))
    return role in (*_LABELS, "aside")


def with_merged_amounts(table: Table, body: Cells, names: dict[int, str]) -> Table:
    """A catch or effort merged down a year's rows counts once: it is 0 in all but the first."""
    if not body.merges:
        return table
    roles, changed = Roles(table), dict[str, list[float | str]]()
    times = [table.cells(name) for name in roles.candidates("time")[:1]]
    for merge in body.merges:
        name = names.get(merge.column, "")
        top, bottom = np.searchsorted(table.lines, [merge.first, merge.last + 1]).tolist()
        if name in roles.every("catch", "effort") and bottom - top > 1:
            cells = changed.setdefault(name, list(table.cells(name)))
            dates = {
                (date_of(str(own)) or [own])[0] for cells in times for own in cells[top:bottom]
            }
            if len(dates) == 1 and table.lines[top] == merge.first:
                cells[top + 1 : bottom] = [0.0] * (bottom - top - 1)
    for name, cells in changed.items():
        table = table.with_column(name, column_of(cells), table.label(name).unit)
    return table.with_cautions(messages.merged_amounts(list(changed))) if changed else table


def carried_down(table: Table) -> Table:
    """Fill in a year or label that is written only on the first of its rows."""
    roles = Roles(table)
    names = dict.fromkeys([*roles.candidates("time"), *roles.every(*_LABELS)])
    carried = [name for name in names if _is_given_once(roles, name)]
    if not carried:
        return table
    for name in carried:
        given = np.where(_is_filled(table, name), np.arange(len(table)), 0)
        cells = placed(table, name, np.maximum.accumulate(given))
        table = table.with_column(name, cells, table.label(name).unit)
    rest = [_is_filled(table, name) for name in table.names if name not in carried]
    records = table.take(np.flatnonzero(np.any(rest, axis=0)))  # a year alone only heads its rows
    return records.with_cautions(messages.carried_down(carried))


def _is_filled(table: Table, name: str) -> np.ndarray:
    cells = table.columns[name]
    return (
        np.array([cell != "" for cell in cells]) if isinstance(cells, tuple) else ~np.isnan(cells)
    )


def _is_given_once(roles: Roles, name: str) -> bool:
    """Blanks must be the rule and no slip: no value is ever repeated in the row below."""
    table, cells = roles.table, roles.table.columns[name]
    if (isinstance(cells, tuple) and "" not in cells) or rows_of_codes(table, name):
        return False
    filled = _is_filled(table, name)
    if filled.all() or not filled[0] or not roles.every(*MEASURES, "count", "unknown"):
        return False
    given = [cell for cell in table.cells(name) if cell != ""]
    if any(own == following for own, following in pairwise(given)):
        return False
    is_mostly_blank = 2 * len(given) <= len(table)
    if name not in roles.candidates("time"):
        return is_mostly_blank and roles.of(name).role != "time"
    if filled[: len(given)].all() and len(roles.every("time")) > 1:
        return False  # a shorter series beside a longer one
    runs = int(np.count_nonzero(filled[:-1] & ~filled[1:]))
    parts = (n for n in roles.every(*_LABELS) if n != name and len(table.distinct_texts(n)) > 1)
    is_parted = any(_is_filled(table, part)[~filled].all() for part in parts)
    return (is_parted and (is_mostly_blank or runs > 1)) or (is_mostly_blank and runs > 1)
