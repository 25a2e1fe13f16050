"""Edits across two copies of a file: last year's corrections, and this year's typed rows."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.preparation import Done
from popsys_tui.engine.command import Call
from popsys_tui.engine.runner import Step
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.methods.prepare import commands as prepare
from popsys_tui.methods.prepare.edits.values import row_density
from popsys_tui.methods.prepare.records.records import gear_key
from popsys_tui.methods.prepare.result.revisions import amount_columns
from popsys_tui.stats.arrays import Bools

_MOST_TYPED_ROWS = 60
_POWERS_MOVE = 0.05  # a new year changes the gears' powers a little, and so every standard effort
_ROW_FLAGS = (prepare.ROW, prepare.EDIT_YEAR, prepare.ADD_ROW, prepare.CELL, prepare.DELETE)


def repeated(step: Step, then: Dataset, now: Dataset, filed: set[int]) -> tuple[Call | None, bool]:
    """The edit that was made to `then`, as far as it holds for `now`, and whether that is whole.

    A correction holds while the file has the figure that it corrected. A row that was added gives
    way to the file's own rows for its year; `filed` are the years that are new in the file.
    """
    call = step.call
    given = dict(call.given)
    if call.gives(*_ROW_FLAGS):
        place = _place(step, then, now, filed)
        dropped = _ROW_FLAGS if place is None else (prepare.ROW,)
        given = {k: v for k, v in given.items() if k not in [own.name for own in dropped]}
        given |= place or {}
    if call.gives(prepare.VALUE) and not then.selection.close_gaps:
        values = zip(call.given[prepare.VALUE.name], call[prepare.VALUE], strict=True)
        given[prepare.VALUE.name] = tuple(t for t, (y, _) in values if _same_density(then, now, y))
    again = replace(call, given=given)
    is_whole = (len(again[prepare.VALUE]), again.gives(*_ROW_FLAGS)) == (
        len(call[prepare.VALUE]),
        call.gives(*_ROW_FLAGS),
    )
    return again if again.gives(*call.command.own_settings) else None, is_whole


def adds_a_row(step: Step, then: Dataset) -> bool:
    return step.workspace.dataset is not None and len(step.workspace.dataset.table) > len(
        then.table
    )


def _place(
    step: Step, then: Dataset, now: Dataset, filed: set[int]
) -> dict[str, tuple[str, ...]] | None:
    """The --row that the edit needs now, if it needs any; None if it no longer holds."""
    call, after = step.call, step.workspace.dataset
    assert after is not None
    rows = [number - 1 for number in call[prepare.ROW]]
    if (year := call[prepare.EDIT_YEAR]) is not None:
        rows = np.flatnonzero(then.row_years == year).tolist()
    if not rows:
        added, labels = len(then.table), _labels(after, now)
        was_there, is_there = (_alike(after, added, own, labels).sum() for own in (then, now))
        return None if after.row_years[added] in filed or is_there > was_there else {}
    edited = [then.table.name_of(name) for name, _ in call[prepare.CELL]]
    labels, numbers = _labels(then, now), []
    for row in rows:
        is_known = edited and _alike(then, row, then, labels).sum() == 1
        names = [*labels, *edited, *([] if is_known else amount_columns(then))]
        old, new = (np.flatnonzero(_alike(then, row, own, names)).tolist() for own in (then, now))
        if len(old) != len(new):  # as when the file no longer has a row twice
            return None
        numbers.append(str(new[old.index(row)] + 1))
    if year is None:
        return {prepare.ROW.name: tuple(numbers)}
    return {} if (now.row_years == year).sum() == len(rows) else None


def _labels(*datasets: Dataset) -> list[str]:
    """The columns that tell a row from the others of its year, in all of these data."""
    first = datasets[0]
    roles, table = first.roles, first.table
    described = {*roles.every("month", "gear", "trip", "kind"), *roles.candidates("time")}
    names = (name for name in table.names if name in described or not table.is_numeric(name))
    return [name for name in names if all(own.table.has(name) for own in datasets)]


def _alike(source: Dataset, row: int, among: Dataset, names: Sequence[str]) -> Bools:
    """The rows that have the year of a row of `source`, and its cells in these columns."""
    found = among.row_years == source.row_years[row]
    for name in filter(among.table.has, names):
        cell = source.table.cells(name)[row]
        if isinstance(cell, str) or name not in amount_columns(source):
            wanted = gear_key(source.table.texts(name)[row])
            found &= np.array([gear_key(text) == wanted for text in among.table.texts(name)])
        else:
            found &= np.isclose(among.table.legible_numbers(name), cell, _tolerance(among), 0)
    return np.asarray(found)


def _same_density(then: Dataset, now: Dataset, year: int) -> bool:
    old, new = (np.nansum(row_density(own)[own.row_years == year]) for own in (then, now))
    return bool(np.isclose(new, old, _tolerance(now), 0))


def _tolerance(dataset: Dataset) -> float:
    is_derived = dataset.preparation.kinds & {Done.STANDARDISED, Done.SCALED, Done.DETRENDED}
    return _POWERS_MOVE if is_derived else 1e-9


def blank_rows(rows: Dataset, year: int) -> list[dict[str, str]]:
    """The latest rows before `year` with their labels, to fill in; none for records of trips."""
    table, years = rows.table, rows.row_years
    time = [rows.column("time")] if rows.has("time") else []
    latest = np.flatnonzero(years == years[years < year].max(initial=years.min()))
    labels = [name for name in _labels(rows) if name not in time]
    is_by_year = all(np.array_equal(table.legible_numbers(name), years) for name in time)
    found = [{name: table.texts(name)[row] for name in labels} for row in latest[:_MOST_TYPED_ROWS]]
    are_distinct = len({tuple(row.values()) for row in found}) == len(latest)
    if not (are_distinct and (is_by_year or len(latest) == 1)) or rows.roles.every("trip"):
        return []
    empty = dict.fromkeys(amount_columns(rows), "")
    return [{**dict.fromkeys(time, str(year)), **row, **empty} for row in found]


def typed_row(rows: Dataset, cells: Mapping[str, str], year: int) -> Call | None:
    """The edit that adds a row for the year, or fills in one that is there already."""
    table, amounts = rows.table, amount_columns(rows)
    filled = {table.name_of(name): text.strip() for name, text in cells.items() if text.strip()}
    if filled.keys().isdisjoint(amounts):
        return None
    time, there = rows.roles.candidates("time"), rows.row_years == year
    for name in (name for name in _labels(rows) if name in filled and name not in time):
        there &= np.array([gear_key(text) == gear_key(filled[name]) for text in table.texts(name)])
    place: dict[str, tuple[str, ...]] = {prepare.ADD_ROW.name: ("",)}
    if there.sum() == 1:
        place = {prepare.ROW.name: (str(there.argmax() + 1),)}
        filled = {name: text for name, text in filled.items() if name in amounts}
    texts = tuple(f"{name}={text}" for name, text in filled.items())
    return Call(COMMANDS["edit"], given={**place, prepare.CELL.name: texts})
