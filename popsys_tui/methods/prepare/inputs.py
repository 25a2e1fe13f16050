"""From the flags and the table to checked inputs, and which commands a table allows."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from popsys_tui.data.series.dataset import Dataset, Series
from popsys_tui.data.series.description import roles_by_column
from popsys_tui.data.series.origin import Origin
from popsys_tui.data.series.picking import column_for, picked
from popsys_tui.data.series.role_edits import remembering, with_roles
from popsys_tui.data.table.dates import date_of
from popsys_tui.data.table.options import Selection
from popsys_tui.data.table.reshaping import with_rows_for
from popsys_tui.data.table.table import Cell
from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import Message, PopsysError, UsageError
from popsys_tui.methods.prepare import commands as flags
from popsys_tui.methods.prepare.edits import values as editing
from popsys_tui.methods.prepare.edits.rows import RowEdit
from popsys_tui.methods.prepare.messages import editing as messages
from popsys_tui.methods.prepare.messages import gears as on_gears
from popsys_tui.methods.prepare.messages import records as on_records
from popsys_tui.methods.prepare.messages import series as on_series
from popsys_tui.stats.arrays import Floats, Ints

_FEWEST_EITHER_SIDE = 2


def with_named_columns(request: Request) -> Dataset:
    """The current data with the roles that the call names."""
    dataset = request.dataset
    named = [(request[flag], flag.name) for flag in flags.NAMING]
    named += [(column, "none") for column in request[flags.IGNORE]]
    roles = {dataset.table.name_of(column): role for column, role in named if column}
    if not roles:
        return dataset
    return remembering(dataset.amended(lambda data: with_roles(data, roles)), roles)


@dataclass(frozen=True)
class Edit:
    """What `edit` was asked to do. `values` are densities by year."""

    rows: RowEdit | None
    values: Mapping[int, float]
    unit: str | None
    title: str | None


def edit_of(request: Request) -> Edit:
    dataset, rows = request.dataset, _row_edit(request)
    if rows is None and not request.call.gives(flags.VALUE, flags.TITLE, flags.UNIT):
        raise UsageError(messages.NOTHING_TO_CHANGE)
    values = {editing.own_year(dataset, year): value for year, value in request[flags.VALUE]}
    unit, title = (text and text.strip() for text in (request[flags.UNIT], request[flags.TITLE]))
    return Edit(rows, values, unit, title)


def _row_edit(request: Request) -> RowEdit | None:
    dataset, typed, delete = request.dataset, request[flags.CELL], request[flags.DELETE]
    ways = sum(request.call.gives(way) for way in (flags.ROW, flags.EDIT_YEAR, flags.ADD_ROW))
    if not (ways or typed or delete):
        return None
    if ways != 1:
        raise UsageError(messages.WHICH_ROW)
    if bool(typed) == delete or (delete and request[flags.ADD_ROW]):
        raise UsageError(messages.CELLS_OR_DELETE)
    rows, year = _rows(request)
    if delete and not rows:
        raise PopsysError(messages.no_row_to_delete(dataset.table.source, year))
    names = [dataset.table.name_of(column) for column, _ in typed]
    cells = {name: _cell(dataset, name, text) for name, (_, text) in zip(names, typed, strict=True)}
    if request[flags.ADD_ROW] and dataset.has("time") and dataset.column("time") not in cells:
        raise UsageError(messages.new_row_needs_time(dataset.column("time")))
    return RowEdit(rows, year, cells, delete)


def _rows(request: Request) -> tuple[tuple[int, ...], int | None]:
    dataset, numbers, year = request.dataset, request[flags.ROW], request[flags.EDIT_YEAR]
    table = dataset.table
    if year is None:
        if max(numbers, default=0) > len(table):
            raise PopsysError(messages.no_such_row(table.source, len(table), max(numbers)))
        return tuple(sorted({number - 1 for number in numbers})), None
    year = editing.own_year(dataset, year)
    rows = np.flatnonzero(dataset.row_years == year)
    if len(rows) > 1 and not request[flags.DELETE]:
        raise PopsysError(messages.several_rows(table.source, year, rows + 1))
    return tuple(rows.tolist()), year


def _cell(dataset: Dataset, name: str, text: str) -> Cell:
    """What was typed, as the column would hold it."""
    table, roles = dataset.table, dataset.roles
    header = table.label(name).header
    if roles_by_column(dataset).get(name) == "time":
        if text.isdecimal() and len(text) < 10:
            return float(text)
        if date_of(text) is None:
            raise UsageError(messages.not_a_time(text, header))
        return text
    if text.upper() in ("", "NA"):
        return ""
    is_amount = any(name in roles.candidates(role) for role in ("index", "catch", "effort"))
    try:
        value = settings.finite_number(text)
    except ValueError as problem:
        holds_numbers = table.is_numeric(name) and np.isfinite(table.legible_numbers(name)).any()
        if is_amount or (holds_numbers and name not in roles.candidates("month")):
            raise UsageError(messages.not_a_number(text, header, problem.args[0])) from None
        return text
    if is_amount and value < 0:
        raise UsageError(messages.negative(text, header))
    return value


def years_to_exclude(request: Request) -> Ints:
    dataset = request.dataset
    years = np.unique([editing.own_year(dataset, year) for year in request[flags.YEARS]])
    if not len(years):
        raise UsageError(messages.WHICH_YEAR)
    series = dataset.opened.series
    if len(absent := np.setdiff1d(years, series.time[series.density > 0])):
        raise PopsysError(messages.nothing_to_exclude(absent, series.time))
    if len(years) == (series.density > 0).sum():
        raise PopsysError(messages.EVERY_VALUE)
    return years


def windowed(request: Request) -> Dataset:
    """The shared flags have already narrowed the data; --all drops the earlier ones."""
    dataset = request.dataset
    if not request[flags.ALL]:
        return dataset
    given = request[shared.FROM], request[shared.TO], request[shared.CLOSE_GAPS]
    return dataset.selecting(Selection(dataset.selection.column, *given))


def factor_and_unit(request: Request) -> tuple[float, str]:
    dataset, factor, mean = request.dataset, request[flags.FACTOR], request[flags.MEAN]
    if (factor is None) == (mean is None):
        raise UsageError(on_series.FACTOR_OR_MEAN)
    series, unit = dataset.series, request[flags.UNIT]
    factor = factor or (mean or 1) / float(np.nanmean(series.density))
    if unit is None:
        unit = f"{series.unit} x {factor:.6g}" if series.unit else ""
    return factor, unit


def year_of_change(request: Request) -> int:
    dataset, year = request.dataset, request[flags.CHANGE_YEAR]
    if year is None:
        raise UsageError(on_series.WHICH_YEAR)
    return editing.own_year(dataset, year)


def series_with(dataset: Dataset, fewest: int, refusal: Callable[[int, int], Message]) -> Series:
    """The series, each value in its own year, if it has enough values."""
    series = dataset.opened.series
    if (count := int((series.density > 0).sum())) < fewest:
        raise PopsysError(refusal(fewest, count))
    return series


def either_side(series: Series, year: int) -> tuple[Floats, Floats]:
    """The values before the year, and from it on."""
    time, known = series.time, series.density > 0
    before, after = series.density[known & (time < year)], series.density[known & (time >= year)]
    if min(counts := (len(before), len(after))) < _FEWEST_EITHER_SIDE:
        raise PopsysError(on_series.too_few_either_side(year, *counts, _FEWEST_EITHER_SIDE, time))
    return before, after


def earlier_copy(request: Request) -> Dataset:
    """The file of --since, with the same rows picked as from the present one."""
    if (name := request[flags.SINCE]) is None:
        raise UsageError(messages.WHICH_COPY)
    table, origin = request.read(name), request.dataset.origin
    where = (
        own for own in origin.where if column_for(with_rows_for(table, own.column), own.column)
    )
    roles = (own for own in origin.roles if table.has(own.column))
    return picked(Origin(name, (table,), where=tuple(where), roles=tuple(roles)))


def has_series(dataset: Dataset) -> None:
    _ = dataset.series


def has_records(dataset: Dataset) -> None:
    dataset.column("time")
    if dataset.is_yearly:
        raise PopsysError(on_records.ALREADY_YEARLY)


def has_gears(dataset: Dataset) -> None:
    dataset.column("time")
    roles, table = dataset.roles, dataset.table
    has_column = any(len(set(table.cells(name))) > 1 for name in roles.candidates("gear"))
    if not (roles.gear_pairs or (has_column and dataset.has("catch") and dataset.has("effort"))):
        raise PopsysError(on_gears.NEEDS_GEARS)
