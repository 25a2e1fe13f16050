"""`search estimate`: the basic method, for each row of a table of searches."""

from typing import Any

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.data import required_columns as columns
from popsys_tui.data.required_columns import Layout
from popsys_tui.data.table import Table
from popsys_tui.engine.scalars import Scalars
from popsys_tui.engine.settings import Setting
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import PopsysError
from popsys_tui.methods.search import commands as flags
from popsys_tui.methods.search.actions.rate import needed_rate, search_times
from popsys_tui.methods.search.model.estimate import Search, Survey, survey
from popsys_tui.methods.search.report import basic as printout

_LAYOUT = Layout("finds and search times", "south-pacific-search")
FINDS = ("patches", "patches_found", "finds", "found")
SETS = ("set", "day", "date")
SIZES = (
    (flags.SCHOOLS, "schools_per_patch"),
    (flags.FISH, "fish_per_school"),
)


def estimate(request: Request) -> Result:
    table = request.dataset.table
    _refuse_other_layouts(table)
    scalars = Scalars(request, table)
    found = columns.counts(table, _LAYOUT.column(table, *FINDS))
    times, unit = search_times(table, _LAYOUT)
    rate = needed_rate(request, table, scalars, unit)
    label = columns.find(table, *SETS)
    names = table.texts(label) if label else [str(row + 1) for row in range(len(table))]
    sizes = (_size(request, table, scalars, *size).tolist() for size in SIZES)
    searches = [
        Search(*row) for row in zip(names, found.tolist(), times.tolist(), *sizes, strict=True)
    ]
    surveys = survey(searches, rate.value, request.progress)
    return Result(
        values={"rate": rate.value, "time_unit": unit, "rows": [row_values(s) for s in surveys]},
        blocks=[scalars.block(), *printout.survey_blocks(table.title, surveys, unit)],
        findings=[printout.survey_finding(surveys)],
        warnings=[*rate.warnings, *printout.survey_warnings(surveys)],
    )


def row_values(result: Survey) -> dict[str, Any]:
    search, found = result.search, result.estimate
    patches, lower, upper = (found.patches, found.lower, found.upper) if found else (None,) * 3
    stock, *stock_range = result.stocks
    return {
        "set": search.name,
        "patches": patches,
        "lower": lower,
        "upper": upper,
        "stock": stock,
        "stock_lower": stock_range[0],
        "stock_upper": stock_range[1],
        "found": search.found,
        "search_time": search.time,
        "schools_per_patch": search.schools_per_patch,
        "fish_per_school": search.fish_per_school,
        "q": result.coverage.q,
        "ratio": result.coverage.ratio,
        "cv": result.coverage.cv,
    }


def _refuse_other_layouts(table: Table) -> None:
    if table.has("event"):
        raise PopsysError(f"{table.source} is a log of sightings. Use `search log` for it.")
    if table.has("day") and columns.find(table, "cell", "presence"):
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
