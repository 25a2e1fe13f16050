"""`search migratory`: the estimate from a season in which the stock may have been elsewhere."""

import math

import numpy as np

from popsys_tui.arrays import Floats, Ints
from popsys_tui.data import required_columns as columns
from popsys_tui.data.required_columns import Layout
from popsys_tui.data.table import Table
from popsys_tui.engine.scalars import Scalars
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import PopsysError
from popsys_tui.methods.search import commands as flags
from popsys_tui.methods.search.actions.basic import FINDS, SIZES
from popsys_tui.methods.search.actions.presence import cell_columns, read_presence
from popsys_tui.methods.search.actions.rate import needed_rate, search_times
from popsys_tui.methods.search.model.estimate import Coverage, basic_estimate, season_estimate
from popsys_tui.methods.search.report import migratory as printout

_LAYOUT = Layout("a season of search", "search-season")


def migratory(request: Request) -> Result:
    table = _by_day(request.dataset.table)
    scalars, days = Scalars(request, table), columns.counts(table, "day")
    finds_column = _LAYOUT.column(table, *FINDS)
    finds, (times, unit) = columns.counts(table, finds_column), search_times(table, _LAYOUT)
    presence = _presence(request, table, days)
    columns.refuse_where(
        table,
        finds_column,
        (finds > 0) & (presence == 0),
        "found on a day when the stock cannot be in that cell: the probabilities contradict the "
        "log. Correct one of them.",
    )
    rate = needed_rate(request, table, scalars, unit)
    fish_per_patch = math.prod(scalars.optional(*size) or math.nan for size in SIZES)
    found = season_estimate(finds, rate.value * times, presence)
    basic = basic_estimate(Coverage(found.found, rate.value * float(times.sum()))).patches
    return Result(
        values={
            "patches": found.patches,
            "lower": found.lower,
            "upper": found.upper,
            "stock": found.patches * fish_per_patch,
            "found": found.found,
            "rate": rate.value,
            "time_unit": unit,
            "log_likelihood": found.log_likelihood,
            "root": found.root(),
            "peaks": [{"patches": N, "log_likelihood": top} for N, top in found.peaks.items()],
            "patches_if_present": basic,
        },
        blocks=[
            scalars.block(),
            *printout.season_blocks(table.title, found, basic, fish_per_patch),
            printout.days_block(found, days, times, finds, presence, unit),
        ],
        findings=printout.season_findings(found, basic, fish_per_patch),
        warnings=[*rate.warnings, *printout.season_warnings(found)],
    )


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
