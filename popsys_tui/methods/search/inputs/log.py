"""A log of sighted schools, and the rules by which they are grouped into patches."""

import math
import re
from dataclasses import dataclass

import numpy as np

from popsys_tui.data.meaning import required_columns as columns
from popsys_tui.data.meaning.required_columns import Layout
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.names import normalised
from popsys_tui.data.table.table import Cell, Table
from popsys_tui.engine.scalars import Scalars
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import PopsysError, UsageError
from popsys_tui.methods.search import commands as flags
from popsys_tui.methods.search.inputs.rate import Rate, search_rate
from popsys_tui.methods.search.inputs.searches import SETS
from popsys_tui.methods.search.model.sightings import Log, Rules
from popsys_tui.stats.arrays import Floats

_LAYOUT = Layout("a sighting log", "sighting-log")
_CLOCK = re.compile(r"(?:\S+[ T])?(\d{1,2}):([0-5]\d)(?::([0-5]\d))?\s*(?:([ap])\.?m\.?)?", re.I)
_DAY = 24 * 60
TIME_UNIT = "minute"


@dataclass(frozen=True)
class Sightings:
    """The log of each set. Without a search rate they can be grouped, but give no estimate."""

    title: str
    source: str
    logs: dict[str, Log]
    rules: Rules
    rate: Rate | None
    scalars: Scalars


def check(dataset: Dataset) -> None:
    _logs(dataset.table)


def read_sightings(request: Request) -> Sightings:
    table = request.dataset.table
    logs, scalars = _logs(table), Scalars(request, table)
    rules, rate = _rules(request, scalars), search_rate(request, table, scalars, TIME_UNIT)
    return Sightings(table.title, table.source, logs, rules, rate, scalars)


def _logs(table: Table) -> dict[str, Log]:
    _LAYOUT.column(table, "event")  # before a long table of another kind is cut into sets
    sets = columns.parts(table, table.find(*SETS))
    return {name: _read_log(part) for name, part in sets.items()}


def _rules(request: Request, scalars: Scalars) -> Rules:
    sizes, handling = request[flags.SIZES], request[flags.HANDLING]
    rules = Rules(
        scalars.get(flags.NEAR, "near_nmi", flags.USUAL_NEAR),
        scalars.get(flags.FAR, "far_nmi", flags.USUAL_FAR),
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
