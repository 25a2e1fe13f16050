"""The points to fit: a series against its periods, or two columns of a table."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.data.meaning.units import density_unit
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.amounts import EXTREME, is_extreme, without_codes
from popsys_tui.data.table.table import Table
from popsys_tui.messages import (
    ChoiceNeededError,
    Message,
    PopsysError,
    Rank,
    UsageError,
    counted,
    listed,
    old_caution,
)
from popsys_tui.render.naming import Naming
from popsys_tui.stats.arrays import Floats

_MIN_POINTS = 3


@dataclass(frozen=True, eq=False)
class Points:
    """At least three, with no gaps and more than one value of x."""

    title: str
    x: Floats
    y: Floats
    x_name: str
    y_name: str
    x_unit: str
    y_unit: str


@dataclass(frozen=True, eq=False)
class Timeline:
    """Period 1 is at time `first`. A gap is NaN in `density`, and keeps its number."""

    points: Points
    periods: Floats
    density: Floats
    first: int
    naming: Naming
    final_zeros: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Columns:
    points: Points
    cautions: tuple[Message, ...]


def read_timeline(dataset: Dataset) -> Timeline:
    series = dataset.series
    first, periods = int(series.time[0]), np.arange(1.0, len(series.density) + 1)
    naming = Naming.of(series)
    name = "the period" if first == 1 else f"the {naming.period}, counted from 1 in {first}"
    x, y = _complete(dataset, periods, series.density)
    points = Points(series.title, x, y, name, "density", "", series.unit)
    return Timeline(points, periods, series.density, first, naming, tuple(series.final_zeros))


def read_columns(dataset: Dataset, x_name: str | None, y_name: str | None) -> Columns:
    table, names = _selected_table(dataset), _choose_columns(dataset, x_name, y_name)
    all_x, all_y = (_numbers(dataset, table, name) for name in names)
    x, y = _complete(dataset, all_x, all_y)
    if np.ptp(x) == 0:
        raise PopsysError(
            f"{table.source}: '{names[0]}' is constant. Choose another column with --x."
        )
    x_unit, y_unit = (density_unit(dataset.roles, (name,)) for name in names)
    points = Points(table.title, x, y, *names, x_unit, y_unit)
    incomplete = np.flatnonzero(np.isnan(all_x + all_y))
    if not len(incomplete):
        return Columns(points, ())
    where = f"{'the first ' * (len(incomplete) > 1)}at {table.place(incomplete[0])}"
    text = f"Left out for want of one of the values: {counted(len(incomplete), 'row')}, {where}."
    return Columns(points, (old_caution("rows-left-out", Rank.CAUTION, text),))


def numeric_columns(dataset: Dataset) -> list[str]:
    """Refuses a table that has fewer than two."""
    table = dataset.table
    numeric = [name for name in table.names if table.is_numeric(name)]
    if len(numeric) < 2:
        raise PopsysError(
            f"{table.source} needs two columns of numbers to regress. For one, use `trend`."
        )
    return numeric


def _complete(dataset: Dataset, x: Floats, y: Floats) -> tuple[Floats, Floats]:
    both = np.isfinite(x + y)
    if both.sum() < _MIN_POINTS:
        raise PopsysError(
            f"{dataset.table.source}: a line needs at least {_MIN_POINTS} points, not {both.sum()}."
        )
    return x[both], y[both]


def _selected_table(dataset: Dataset) -> Table:
    """The rows within --from and --to. Without those, the table need not be a yearly one."""
    if dataset.selection.first is None and dataset.selection.last is None:
        return dataset.table
    return dataset.table.take(dataset.selected_rows)


def _numbers(dataset: Dataset, table: Table, name: str) -> Floats:
    values = table.numbers(name)
    for row in np.flatnonzero(is_extreme(values))[:1].tolist():
        raise PopsysError(f"{table.cell_place(row, name)} is {EXTREME}. Use another unit.")
    is_amount = name in dataset.roles.every("catch", "effort", "index")
    return without_codes(values) if is_amount and not np.any(without_codes(values) < 0) else values


def _choose_columns(dataset: Dataset, x: str | None, y: str | None) -> tuple[str, str]:
    """Catch on effort, or the second of only two columns on the first, unless others are named."""
    table = dataset.table
    x, y = (name and table.name_of(name) for name in (x, y))
    if x and y:
        if x == y:
            raise UsageError(f"--x and --y both name '{x}'; choose two different columns.")
        return x, y
    numeric = numeric_columns(dataset)
    efforts, catches = (dataset.roles.candidates(role) for role in ("effort", "catch"))
    usual = [*efforts, *catches] if len(efforts) == len(catches) == 1 else numeric
    spare = [name for name in usual if name not in (x, y)]
    if len(spare) == [x, y].count(None):
        return x or spare[0], y or spare[-1]
    raise ChoiceNeededError(
        f"{table.source} has several columns of numbers: {listed(numeric, 30)}. Name the one to "
        "explain with --y, and the one to regress it on with --x.",
        "x" if y else "y",
        [name for name in numeric if name not in (x, y)],
    )
