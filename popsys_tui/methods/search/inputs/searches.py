"""A table with a row for each search."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.data.meaning import required_columns as columns
from popsys_tui.data.meaning.required_columns import Layout
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.table import Table
from popsys_tui.engine.scalars import Scalars
from popsys_tui.engine.settings import Setting
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import PopsysError
from popsys_tui.methods.search import commands as flags
from popsys_tui.methods.search.inputs.rate import Rate, needed_rate, search_times
from popsys_tui.methods.search.model.estimate import Search
from popsys_tui.stats.arrays import Floats, Ints

_LAYOUT = Layout("finds and search times", "south-pacific-search")
FINDS = ("patches", "patches_found", "finds", "found")
SETS = ("set", "day", "date")
SIZES = (
    (flags.SCHOOLS, "schools_per_patch"),
    (flags.FISH, "fish_per_school"),
)


@dataclass(frozen=True)
class Searches:
    """The searches of a table, whose times are in the unit of the rate."""

    title: str
    searches: list[Search]
    rate: Rate
    scalars: Scalars


def check(dataset: Dataset) -> None:
    """Refuse data that hold no finds and search times. Flags can give the search rate."""
    _refuse_other_layouts(dataset.table)
    finds_and_times(dataset.table, _LAYOUT)


def read_searches(request: Request) -> Searches:
    table = request.dataset.table
    _refuse_other_layouts(table)
    scalars = Scalars(request, table)
    found, times, unit = finds_and_times(table, _LAYOUT)
    rate = needed_rate(request, table, scalars, unit)
    label = table.find(*SETS)
    names = table.texts(label) if label else [str(row + 1) for row in range(len(table))]
    sizes = (_size(request, table, scalars, *size).tolist() for size in SIZES)
    rows = zip(names, found.tolist(), times.tolist(), *sizes, strict=True)
    return Searches(table.title, [Search(*row) for row in rows], rate, scalars)


def finds_and_times(table: Table, layout: Layout) -> tuple[Ints, Floats, str]:
    """The patches found, the search times, and the unit of those."""
    return columns.counts(table, layout.column(table, *FINDS)), *search_times(table, layout)


def _refuse_other_layouts(table: Table) -> None:
    if table.has("event"):
        raise PopsysError(f"{table.source} is a log of sightings. Use `search log` for it.")
    if table.has("day") and table.find("cell", "presence"):
        raise PopsysError(
            f"{table.source} is one season of search, day by day. Use `search migratory` for it."
        )


def _size(
    request: Request,
    table: Table,
    scalars: Scalars,
    setting: Setting[float | None],
    key: str,
) -> Floats:
    """From the flag, a column or the file's `key` line; NaN where there is none."""
    if table.has(key) and not request.call.gives(setting):
        return np.where(np.isnan(table.numbers(key)), np.nan, columns.amounts(table, key, 0.0))
    return np.full(len(table), scalars.optional(setting, key) or np.nan)
