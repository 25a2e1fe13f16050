"""Make a new Dataset with changed values, and record the change in it."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from popsys_tui.data.meaning import units
from popsys_tui.data.meaning.roles import SERIES_KEY, role_key
from popsys_tui.data.reading.messages import layouts
from popsys_tui.data.series.dataset import Dataset, ratio_of
from popsys_tui.data.series.preparation import Done
from popsys_tui.data.table.table import Cell, Table, column_of
from popsys_tui.messages import Message, PopsysError, say, spans
from popsys_tui.methods.prepare.messages import editing as messages
from popsys_tui.stats.arrays import Floats, Ints

_FARTHEST_NEW_YEAR = 100


def recording(dataset: Dataset, kind: Done, step: Message) -> Dataset:
    """The data with one more entry in their list of changes."""
    prepared = dataset.preparation.then(kind, step)
    note = layouts.prepared(prepared.words)
    table = dataset.table.without_notes(note.code).with_notes(note)
    return replace(dataset, table=table.with_metadata(**prepared.metadata), prepared=prepared)


def row_density(dataset: Dataset) -> Floats:
    """The density of every row of the table, selected or not; NaN where it is not a number."""
    return ratio_of([dataset.table.legible_numbers(name) for name in dataset.series_columns])


def with_density(dataset: Dataset, rows: Ints, values: Floats) -> Dataset:
    """New densities in some rows. Catch stays as recorded; effort is made to agree."""
    if moves_effort(dataset):
        old, effort = row_density(dataset)[rows], dataset.column("effort")
        with np.errstate(all="ignore"):
            factor = np.where((old > 0) & (values != 0), old / values, np.nan)
            adjusted = dataset.table.legible_numbers(effort)[rows] * factor
        moved = (np.isfinite(adjusted) | np.isnan(values)) & (values != old)
        dataset = with_cells(_with_own_column(dataset), effort, rows[moved], adjusted[moved])
    return with_density_alone(dataset, rows, values)


def with_density_alone(dataset: Dataset, rows: Ints, values: Floats) -> Dataset:
    """New densities in some rows, with catch and effort untouched."""
    if np.isinf(values).any():
        raise PopsysError(messages.TOO_LARGE)
    dataset = _with_own_column(dataset)
    return with_cells(dataset, dataset.series_columns[0], rows, values)


def without_years(dataset: Dataset, years: Ints) -> Dataset:
    """A gap in place of each of these years' densities."""
    rows = np.flatnonzero(np.isin(dataset.row_years, years))
    after = with_density(dataset, rows, np.full(len(rows), np.nan))
    return recording(after, Done.EXCLUDED, say("{years} excluded", years=spans(years)))


def with_values(dataset: Dataset, values: Mapping[int, float]) -> Dataset:
    """New densities by year. A number corrects the record too; a gap, like `exclude`, does not."""
    dataset.check_yearly()
    after, record, scale = _with_values(dataset, values), dataset.record, scale_of(dataset)
    if numbers := {year: value / scale for year, value in values.items() if not np.isnan(value)}:
        with suppress(PopsysError):  # a flaw in years that are not selected must not stop the edit
            record = _with_values(record, numbers)
    return replace(after, kept_record=record)


def _with_values(dataset: Dataset, values: Mapping[int, float]) -> Dataset:
    longer = with_years(dataset, list(values))
    rows = np.flatnonzero(np.isin(longer.row_years, list(values)))
    new = np.array([values[year] for year in longer.row_years[rows].tolist()])
    step = say("{years} edited", years=spans([*values]))
    return recording(with_density(longer, rows, new), Done.EDITED, step)


def scale_of(dataset: Dataset) -> float:
    """The factor by which the densities were scaled since they were recorded.

    It is the ratio of the sums over the years that both have, which detrending leaves alone.
    """
    if dataset.kept_record is None or Done.SCALED not in dataset.preparation:
        return 1.0
    both = dataset, dataset.record
    _, *rows = np.intersect1d(dataset.row_years, dataset.record.row_years, return_indices=True)
    now, then = (row_density(data)[own] for data, own in zip(both, rows, strict=True))
    shared = (now > 0) & (then > 0)
    return float(now[shared].sum() / then[shared].sum()) if shared.any() else 1.0


def moves_effort(dataset: Dataset) -> bool:
    """Whether methods could form catch / effort for themselves, and so miss a change."""
    if len(dataset.series_columns) == 2:
        return True
    catches, efforts = dataset.roles.candidates("catch"), dataset.roles.candidates("effort")
    return len(catches) == len(efforts) == 1 and dataset.series_columns[0] not in catches + efforts


def with_unit(dataset: Dataset, unit: str) -> Dataset:
    dataset = _with_own_column(dataset)
    table, name = dataset.table, dataset.series_columns[0]
    table = table.with_column(name, table.columns[name], unit)
    table = table.with_metadata(unit=unit) if units.general_unit(table) else table
    return replace(dataset, table=table)


def own_year(dataset: Dataset, shown: int) -> int:
    """With gaps closed, values are shown numbered from 1; this is the year of such a number."""
    if not dataset.selection.close_gaps:
        return shown
    whole = dataset.opened.series
    years = whole.time[whole.density > 0]
    if len(years) == len(whole.time) or not 1 <= shown <= len(years) + _FARTHEST_NEW_YEAR:
        return shown
    return int(years[min(shown, len(years)) - 1]) + max(0, shown - len(years))


def with_years(dataset: Dataset, years: Sequence[int]) -> Dataset:
    """The data with an empty row for each of these years that has none."""
    table, known = dataset.table, dataset.row_years
    new = np.setdiff1d(np.array(years, dtype=np.int64), known)
    if not len(new):
        return dataset
    for year in (new[0], new[-1]):
        if not known.min() - _FARTHEST_NEW_YEAR <= year <= known.max() + _FARTHEST_NEW_YEAR:
            raise PopsysError(messages.far_year(year, known))
    longer, times = with_new_rows(table, len(new)), np.append(known, new)
    if dataset.has("time"):  # the user's own dates and seasons stay, if years can stand among them
        rows = np.arange(len(table), len(longer))
        dated = with_cells(
            replace(dataset, table=longer), dataset.column("time"), rows, new.tolist()
        )
        with suppress(PopsysError):
            if np.array_equal(dated.row_years, times):
                return dated
    return replace(dataset, table=_with_time(dataset, longer, times))


def with_new_rows(table: Table, count: int) -> Table:
    """Empty rows at the end; a label that every row has, such as the stock's name, goes on."""
    columns = {}
    for name in table.names:
        cells = table.cells(name)
        is_label = isinstance(cells[0], str) and len(cells) > 1 and len(set(cells)) == 1
        columns[name] = column_of([*cells, *[cells[0] if is_label else ""] * count])
    return replace(table, columns=columns, lines=np.append(table.lines, np.zeros(count, np.int64)))


def with_numbered_rows(dataset: Dataset) -> Dataset:
    """The data with their row numbers as a time column, so that a row can go and leave a gap."""
    return replace(dataset, table=_with_time(dataset, dataset.table, dataset.row_years))


def cropped(dataset: Dataset) -> Dataset:
    """The data without the rows that are not selected."""
    rows = dataset.selected_rows
    if len(rows) == len(dataset.table):
        return dataset
    table = _with_time(dataset, dataset.table.take(rows), dataset.row_years[rows])
    return replace(
        dataset, table=table, selection=replace(dataset.selection, first=None, last=None)
    )


def _with_time(dataset: Dataset, table: Table, years: Ints) -> Table:
    name = dataset.column("time") if dataset.has("time") else table.free_name("time")
    table = table.with_column(name, years.astype(float), "")
    return table.with_metadata(**{role_key("time"): name})


def _with_own_column(dataset: Dataset) -> Dataset:
    """A density that is catch over effort gets a column, so that it can be changed."""
    names, table = dataset.series_columns, dataset.table
    if len(names) == 1:
        return dataset
    density, own = ratio_of([table.numbers(name) for name in names]), table.free_name("cpue")
    if np.isinf(density).any():
        place = table.place(int(np.isinf(density).argmax()))
        raise PopsysError(messages.rate_too_large(place))
    for role in filter(dataset.has, ("catch", "effort")):
        name = dataset.column(role)
        table = table.with_column(name, table.columns[name], dataset.unit(role))
        table = table.with_metadata(**{role_key(role): name})
    table = table.with_column(own, density, dataset.unit("index"))
    table = table.with_metadata(**{SERIES_KEY: own})
    return replace(dataset, table=table, selection=replace(dataset.selection, column=None))


def with_cells(dataset: Dataset, name: str, rows: Ints, values: Floats | Sequence[Cell]) -> Dataset:
    """New cells in some rows of one column; NaN empties a cell."""
    table = dataset.table
    cells = list(table.cells(name))
    for row, value in zip(rows.tolist(), values, strict=True):
        cells[row] = value if isinstance(value, str) else float(value) if value == value else ""
    changed = table.with_column(name, column_of(cells), table.label(name).unit)
    return replace(dataset, table=changed)
