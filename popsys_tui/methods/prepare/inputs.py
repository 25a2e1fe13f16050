"""From the flags and the table to checked inputs, and which commands a table allows."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from popsys_tui.data.meaning.description import roles_by_column
from popsys_tui.data.series.dataset import Dataset, Series
from popsys_tui.data.series.role_edits import remembering, with_roles
from popsys_tui.data.table.dates import date_of
from popsys_tui.data.table.options import Selection
from popsys_tui.data.table.table import Cell
from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import PopsysError, UsageError, counted, quoted, spans
from popsys_tui.methods.prepare import commands as flags
from popsys_tui.methods.prepare.records import editing
from popsys_tui.methods.prepare.records.cell_edits import RowEdit
from popsys_tui.stats.arrays import Floats, Ints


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
        raise UsageError(
            "Say what to change, as in --value 1981=731, --year 1989 --cell catch=800, --title "
            "TEXT or --unit TEXT."
        )
    values = {editing.own_year(dataset, year): value for year, value in request[flags.VALUE]}
    unit, title = (text and text.strip() for text in (request[flags.UNIT], request[flags.TITLE]))
    return Edit(rows, values, unit, title)


def _row_edit(request: Request) -> RowEdit | None:
    dataset, typed, delete = request.dataset, request[flags.CELL], request[flags.DELETE]
    ways = sum(request.call.gives(way) for way in (flags.ROW, flags.EDIT_YEAR, flags.ADD_ROW))
    if not (ways or typed or delete):
        return None
    if ways != 1:
        raise UsageError("Say which row in one way: --year YEAR, --row N or --add-row.")
    if bool(typed) == delete or (delete and request[flags.ADD_ROW]):
        raise UsageError("Give cells, as in --cell catch=800, or else --delete with an old row.")
    rows, year = _rows(request)
    if delete and not rows:
        raise PopsysError(f"{dataset.table.source} has no row for {year} to delete.")
    names = [dataset.table.name_of(column) for column, _ in typed]
    cells = {name: _cell(dataset, name, text) for name, (_, text) in zip(names, typed, strict=True)}
    if request[flags.ADD_ROW] and dataset.has("time") and dataset.column("time") not in cells:
        raise UsageError(f"A new row needs its time, as in --cell {dataset.column('time')}=2025.")
    return RowEdit(rows, year, cells, delete)


def _rows(request: Request) -> tuple[tuple[int, ...], int | None]:
    dataset, numbers, year = request.dataset, request[flags.ROW], request[flags.EDIT_YEAR]
    table = dataset.table
    if year is None:
        if max(numbers, default=0) > len(table):
            raise PopsysError(
                f"{table.source} has {counted(len(table), 'row')}, so no row {max(numbers)}. "
                "Name a year with --year, or add a row with --add-row."
            )
        return tuple(sorted({number - 1 for number in numbers})), None
    year = editing.own_year(dataset, year)
    rows = np.flatnonzero(dataset.row_years == year)
    if len(rows) > 1 and not request[flags.DELETE]:
        raise PopsysError(
            f"{table.source} has several rows for {year}: rows {spans(rows + 1, 6)}. Name one, "
            f"as in --row {rows[0] + 1}, or add one with --add-row."
        )
    return tuple(rows.tolist()), year


def _cell(dataset: Dataset, name: str, text: str) -> Cell:
    """What was typed, as the column would hold it."""
    table, roles = dataset.table, dataset.roles
    refusal = f"{quoted(text)} cannot go in the column {quoted(table.label(name).header)}"
    if roles_by_column(dataset).get(name) == "time":
        if text.isdecimal() and len(text) < 10:
            return float(text)
        if date_of(text) is None:
            raise UsageError(f"{refusal}: write a time as 1988, 1988/89 or 1988-12-31.")
        return text
    if text.upper() in ("", "NA"):
        return ""
    is_amount = any(name in roles.candidates(role) for role in ("index", "catch", "effort"))
    try:
        value = settings.finite_number(text)
    except ValueError as problem:
        holds_numbers = table.is_numeric(name) and np.isfinite(table.legible_numbers(name)).any()
        if is_amount or (holds_numbers and name not in roles.candidates("month")):
            raise UsageError(f"{refusal}, which {problem}, or NA for no record.") from None
        return text
    if is_amount and value < 0:
        raise UsageError(f"{refusal}, which cannot be negative. NA stands for no record.")
    return value


def years_to_exclude(request: Request) -> Ints:
    dataset = request.dataset
    years = np.unique([editing.own_year(dataset, year) for year in request[flags.YEARS]])
    if not len(years):
        raise UsageError("Name the year to leave out, as in --year 1983.")
    series = dataset.opened.series
    if len(absent := np.setdiff1d(years, series.time[series.density > 0])):
        raise PopsysError(
            f"There is no value for {spans(absent)} to exclude. The series runs from "
            f"{series.time[0]} to {series.time[-1]}."
        )
    if len(years) == (series.density > 0).sum():
        raise PopsysError("That would exclude every value. Keep some years.")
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
        raise UsageError("Give either --factor, as in --factor 0.001, or --mean, as in --mean 1.")
    series, unit = dataset.series, request[flags.UNIT]
    factor = factor or (mean or 1) / float(np.nanmean(series.density))
    if unit is None:
        unit = f"{series.unit} x {factor:.6g}" if series.unit else ""
    return factor, unit


def year_of_change(request: Request) -> int:
    dataset, year = request.dataset, request[flags.CHANGE_YEAR]
    if year is None:
        raise UsageError("Name the first year of the new vessels or gear, as in --year 1977.")
    return editing.own_year(dataset, year)


def series_with(dataset: Dataset, fewest: int, purpose: str) -> Series:
    """The series, each value in its own year, if it has enough values."""
    series = dataset.opened.series
    if (count := int((series.density > 0).sum())) < fewest:
        raise PopsysError(f"{purpose} needs at least {fewest} values, not {count}. Add years.")
    return series


def either_side(series: Series, year: int) -> tuple[Floats, Floats]:
    """The values before the year, and from it on."""
    time, known = series.time, series.density > 0
    before, after = series.density[known & (time < year)], series.density[known & (time >= year)]
    if min(len(before), len(after)) < 2:
        raise PopsysError(
            f"--year {year} leaves {len(before)} before it and {len(after)} from it on; the tests "
            f"need 2 values on each side. The data run from {time[0]} to {time[-1]}."
        )
    return before, after


def has_series(dataset: Dataset) -> None:
    _ = dataset.series


def has_records(dataset: Dataset) -> None:
    dataset.column("time")
    if not editing.repeats_years(dataset):
        raise PopsysError("The table has one row a year already.")


def has_gears(dataset: Dataset) -> None:
    dataset.column("time")
    roles, table = dataset.roles, dataset.table
    has_column = any(len(set(table.cells(name))) > 1 for name in roles.candidates("gear"))
    if not (roles.gear_pairs or (has_column and dataset.has("catch") and dataset.has("effort"))):
        raise PopsysError("It needs catch and effort for each of several gears.")
