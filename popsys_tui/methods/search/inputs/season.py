"""A season of search, day by day, for a stock that may have been elsewhere."""

import math
from dataclasses import dataclass

import numpy as np

from popsys_tui.data.meaning import required_columns as columns
from popsys_tui.data.meaning.required_columns import Layout
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.table import Table
from popsys_tui.engine.scalars import Scalars
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import PopsysError
from popsys_tui.methods.search import commands as flags
from popsys_tui.methods.search.inputs.presence import cell_columns, read_presence
from popsys_tui.methods.search.inputs.rate import Rate, needed_rate
from popsys_tui.methods.search.inputs.searches import FINDS, SIZES, finds_and_times
from popsys_tui.stats.arrays import Floats, Ints

_LAYOUT = Layout("a season of search", "search-season")


@dataclass(frozen=True, eq=False)
class Season:
    """`presence` is each day's chance that the stock was in the searched cell.

    `fish_per_patch` is NaN if it is not known.
    """

    title: str
    days: Ints
    times: Floats
    finds: Ints
    presence: Floats
    rate: Rate
    fish_per_patch: float
    scalars: Scalars


def check(dataset: Dataset) -> None:
    """Refuse data that hold no daily finds. Flags can give the rate and the presence."""
    table = _by_day(dataset.table)
    finds_and_times(table, _LAYOUT)
    _LAYOUT.column(table, "cell", "presence")


def read_season(request: Request) -> Season:
    table = _by_day(request.dataset.table)
    scalars, days = Scalars(request, table), columns.counts(table, "day")
    finds, times, unit = finds_and_times(table, _LAYOUT)
    presence = _presence(request, table, days)
    columns.refuse_where(
        table,
        _LAYOUT.column(table, *FINDS),
        (finds > 0) & (presence == 0),
        "found on a day when the stock cannot be in that cell: the probabilities contradict the "
        "log. Correct one of them.",
    )
    rate = needed_rate(request, table, scalars, unit)
    fish_per_patch = math.prod(scalars.optional(*size) or math.nan for size in SIZES)
    return Season(table.title, days, times, finds, presence, rate, fish_per_patch, scalars)


def _by_day(table: Table) -> Table:
    _LAYOUT.column(table, *FINDS)
    days = columns.counts(table, _LAYOUT.column(table, "day"))
    columns.refuse_repeats(table, days.tolist(), "day")
    if len(days) > flags.MAX_DAYS:
        raise PopsysError(f"{table.source} has over {flags.MAX_DAYS:,} days. Give one season.")
    return table.take(np.argsort(days))


def _presence(request: Request, table: Table, days: Ints) -> Floats:
    """For each day, the probability of the cell that was searched."""
    other = request[flags.PRESENCE]
    if other is None and table.has("presence"):
        return columns.shares(table, "presence")
    if other is None and not cell_columns(table):
        raise PopsysError(
            f"{table.source} does not say where the stock may be. Add a column 'presence' or "
            "columns cell_1, cell_2..., or name a file of them with --presence."
        )
    known = read_presence(request.read(other) if other else table, request[flags.SCENARIO])
    cells = columns.counts(table, _LAYOUT.column(table, "cell"))
    for name, wanted, present in (("day", days, known.days), ("cell", cells, known.cells)):
        problem = f"has no presence probability in {known.table.source}. Add it there."
        columns.refuse_where(table, name, ~np.isin(wanted, present), problem)
    order = np.argsort(known.days)
    rows = order[np.searchsorted(known.days[order], days)]
    return known.chance[rows, np.searchsorted(known.cells, cells)]
