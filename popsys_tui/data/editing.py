"""Make a new Dataset with changed values, and record the change in it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from popsys_tui.arrays import Floats, Ints
from popsys_tui.data import units
from popsys_tui.data.dataset import Dataset, ratio_of
from popsys_tui.data.roles import SERIES_KEY, role_key
from popsys_tui.data.table import PREPARATION, Table, column_of
from popsys_tui.errors import PopsysError

_FARTHEST_NEW_YEAR = 100


def recording(dataset: Dataset, step: str) -> Dataset:
    """The data with one more entry in their list of changes."""
    table = dataset.table
    steps = "; ".join(filter(None, [dataset.preparation, step]))
    notes = [note for note in table.notes if not note.startswith("Prepared: ")]
    table = replace(table, notes=(*notes, f"Prepared: {steps}."))
    return replace(dataset, table=table.with_metadata(**{PREPARATION: steps}))


def with_roles(dataset: Dataset, **columns: str | None) -> Dataset:
    """The data with these columns as their time, catch, effort or gear."""
    table = dataset.table
    named = {role: table.name_of(name) for role, name in columns.items() if name}
    if not named:
        return dataset
    notes = (f"Named as the {role} column: {name}." for role, name in named.items())
    table = replace(table, notes=tuple(dict.fromkeys([*table.notes, *notes])))
    entries = {role_key(role): name for role, name in named.items()}
    return replace(dataset, table=table.with_metadata(**entries))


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
        dataset = _with_cells(_with_own_column(dataset), effort, rows[moved], adjusted[moved])
    return with_density_alone(dataset, rows, values)


def with_density_alone(dataset: Dataset, rows: Ints, values: Floats) -> Dataset:
    """New densities in some rows, with catch and effort untouched."""
    if np.isinf(values).any():
        raise PopsysError("The new values are too large to compute with. Use a milder factor.")
    dataset = _with_own_column(dataset)
    return _with_cells(dataset, dataset.series_columns[0], rows, values)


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
            raise PopsysError(
                f"{year} is far from the data, which run from {known.min()} to {known.max()}. "
                "Check the year."
            )
    columns = {name: column_of([*table.cells(name), *[""] * len(new)]) for name in table.names}
    longer = replace(table, columns=columns, lines=np.append(table.lines, np.zeros_like(new)))
    return replace(dataset, table=_with_time(dataset, longer, np.append(known, new)))


def cropped(dataset: Dataset) -> Dataset:
    """The data without the rows that are not selected."""
    rows = dataset.selected_rows
    if len(rows) == len(dataset.table):
        return dataset
    table = _with_time(dataset, dataset.table.take(rows), dataset.row_years[rows])
    return Dataset(table, replace(dataset.selection, first=None, last=None))


def _with_time(dataset: Dataset, table: Table, years: Ints) -> Table:
    name = dataset.column("time") if dataset.has("time") else table.free_name("time")
    return table.with_column(name, years.astype(float), "").with_metadata(
        **{role_key("time"): name}
    )


def _with_own_column(dataset: Dataset) -> Dataset:
    """A density that is catch over effort gets a column, so that it can be changed."""
    names, table = dataset.series_columns, dataset.table
    if len(names) == 1:
        return dataset
    density, own = ratio_of([table.numbers(name) for name in names]), table.free_name("cpue")
    if np.isinf(density).any():
        place = table.place(int(np.isinf(density).argmax()))
        raise PopsysError(f"{place}: catch over effort is too large to compute with. Correct it.")
    for role, name in zip(("catch", "effort"), names, strict=True):
        table = table.with_column(name, table.columns[name], dataset.unit(role))
        table = table.with_metadata(**{role_key(role): name})
    table = table.with_column(own, density, dataset.unit("index"))
    table = table.with_metadata(**{SERIES_KEY: own})
    return Dataset(table, replace(dataset.selection, column=None))


def _with_cells(dataset: Dataset, name: str, rows: Ints, values: Floats) -> Dataset:
    table = dataset.table
    cells = list(table.cells(name))
    for row, value in zip(rows.tolist(), values.tolist(), strict=True):
        cells[row] = value if value == value else ""
    changed = table.with_column(name, column_of(cells), table.label(name).unit)
    return replace(dataset, table=changed)
