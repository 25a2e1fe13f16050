"""`search log`: from the schools of a sighting log to patches and search times."""

import math
import re

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.data import required_columns as columns
from popsys_tui.data.names import normalised
from popsys_tui.data.required_columns import Layout
from popsys_tui.data.table import Cell, Table
from popsys_tui.engine.scalars import Scalars
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import PopsysError, UsageError
from popsys_tui.methods.search import commands as flags
from popsys_tui.methods.search.actions.basic import SETS, row_values
from popsys_tui.methods.search.actions.rate import search_rate
from popsys_tui.methods.search.model.estimate import survey
from popsys_tui.methods.search.model.sightings import Log, Rules, group_schools
from popsys_tui.methods.search.report import basic as basic_printout
from popsys_tui.methods.search.report import log as printout

_LAYOUT = Layout("a sighting log", "sighting-log")
_CLOCK = re.compile(r"(?:\S+[ T])?(\d{1,2}):([0-5]\d)(?::([0-5]\d))?\s*(?:([ap])\.?m\.?)?", re.I)
_DAY = 24 * 60
_UNIT = "minute"


def log(request: Request) -> Result:
    table = request.dataset.table
    sets = columns.parts(table, columns.find(table, *SETS))
    logs = {name: _read_log(part) for name, part in sets.items()}
    scalars = Scalars(request, table)
    rules = _rules(request, scalars)
    groupings = {name: group_schools(found, rules) for name, found in logs.items()}
    for name, grouping in groupings.items():
        if not any(grouping.intervals):
            raise PopsysError(
                f"{table.source}: handling leaves no search time in set {name}. Check its times "
                "and --handling."
            )
    rate = search_rate(request, table, scalars, _UNIT)
    searches = [grouping.as_search(name) for name, grouping in groupings.items()]
    surveys = survey(searches, rate.value if rate else math.nan, request.progress)
    blocks = [scalars.block(), *printout.log_blocks(table.title, groupings, rules)]
    findings, warnings = [printout.log_finding(groupings)], printout.log_warnings(groupings)
    if rate:
        blocks += basic_printout.survey_blocks(table.title, surveys, _UNIT)
        findings.append(basic_printout.survey_finding(surveys))
        warnings += [*rate.warnings, *basic_printout.survey_warnings(surveys)]
    else:
        warnings.append("There is no estimate without a search rate. Give --rate, per minute.")
    rows = [
        {**row_values(result), "intervals": grouping.intervals}
        for result, grouping in zip(surveys, groupings.values(), strict=True)
    ]
    values = {"rate": rate and rate.value, "time_unit": _UNIT, "rows": rows}
    return Result(values, blocks, findings, warnings)


def _rules(request: Request, scalars: Scalars) -> Rules:
    sizes, handling = request[flags.SIZES], request[flags.HANDLING]
    rules = Rules(
        scalars.get(flags.NEAR, "near_nmi", 2.0),
        scalars.get(flags.FAR, "far_nmi", 3.0),
        scalars.get(flags.TIME_LIMIT, "time_limit_minutes"),
        sizes or flags.USUAL_SIZES,
        handling or flags.USUAL_HANDLING,
    )
    if rules.near > rules.far:
        raise UsageError(f"--near ({rules.near:g}) cannot be beyond --far ({rules.far:g}).")
    if len(rules.handling) != len(rules.sizes) + 1:
        raise UsageError("--handling needs one time more than --sizes has limits.")
    return rules


def _read_log(table: Table) -> Log:
    """One set's rows, in any order. A search may run past midnight, but not for over a day."""
    event, time = _LAYOUT.column(table, "event"), _LAYOUT.column(table, "time")
    fish, distance = (
        _LAYOUT.column(table, "fish"),
        _LAYOUT.column(table, "distance_nmi", "distance"),
    )
    events = np.array([normalised(text) for text in table.texts(event)])
    unknown = ~np.isin(events, ("start", "school", "end"))
    columns.refuse_where(table, event, unknown, "must be start, school or end.")
    for needed in ("start", "end"):
        if (events == needed).sum() != 1:
            raise PopsysError(
                f"{table.source}, {table.where(list(range(len(table))))}: a search needs exactly "
                f"one '{needed}' row. Give each search its own value in a column 'set'."
            )
    clock = _clock_minutes(table, time)
    elapsed = (clock - clock[events == "start"]) % _DAY
    duration = float(elapsed[events == "end"][0])
    columns.refuse_where(table, time, elapsed > duration, "is not between the start and the end.")
    rows = np.flatnonzero(events == "school")
    rows = rows[np.argsort(elapsed[rows], kind="stable")]
    schools = table.take(rows)
    first_may_be_blank = np.where(np.arange(len(rows)) == 0, 0.0, np.nan)
    miles = columns.amounts(schools, distance, first_may_be_blank)
    return Log(elapsed[rows], miles, columns.amounts(schools, fish), duration)


def _clock_minutes(table: Table, name: str) -> Floats:
    minutes = np.array([_minutes(cell) for cell in table.cells(name)])
    columns.refuse_where(table, name, ~(minutes <= _DAY), "is not a clock time such as 06:30.")
    return minutes


def _minutes(cell: Cell) -> float:
    match = _CLOCK.fullmatch(cell) if isinstance(cell, str) else None
    if match is None:
        return math.nan
    hour = int(match[1]) if match[4] is None else int(match[1]) % 12 + 12 * (match[4] in "pP")
    return 60 * hour + int(match[2]) + int(match[3] or 0) / 60
