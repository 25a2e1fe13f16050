"""A log of sighted schools, and the rules by which they are grouped into patches."""

import math
import re
from dataclasses import dataclass

import numpy as np

from popsys_tui.data.meaning.required_columns import Columns
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.names import normalised
from popsys_tui.data.table.table import Cell, Table
from popsys_tui.engine.scalars import Scalars
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import PopsysError, UsageError, say
from popsys_tui.methods.search import commands as flags
from popsys_tui.methods.search import messages
from popsys_tui.methods.search.inputs.searches import SETS, Rate, search_rate
from popsys_tui.methods.search.model.sightings import Log, Rules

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
    return Sightings(table.title.upper(), table.source, logs, rules, rate, scalars)


def _logs(table: Table) -> dict[str, Log]:
    columns = Columns(table, say("a sighting log"), "sighting-log")
    columns.name("event")  # before a long table of another kind is cut into sets
    return {name: _read_log(part) for name, part in columns.parts(*SETS).items()}


def _rules(request: Request, scalars: Scalars) -> Rules:
    sizes, handling = request[flags.SIZES], request[flags.HANDLING]
    rules = Rules(
        scalars.get(flags.NEAR),
        scalars.get(flags.FAR),
        scalars.get(flags.TIME_LIMIT),
        sizes or flags.USUAL_SIZES,
        handling or flags.USUAL_HANDLING,
    )
    if rules.near > rules.far:
        raise UsageError(messages.near_beyond_far(rules.near, rules.far))
    if len(rules.handling) != len(rules.sizes) + 1:
        raise UsageError(messages.HANDLING_AND_SIZES)
    return rules


def _read_log(columns: Columns) -> Log:
    """One set's rows, in any order. A search may run past midnight, but not for over a day."""
    table, (event, time, fish) = columns.table, map(columns.name, ("event", "time", "fish"))
    distance = columns.name("distance_nmi", "distance")
    events = np.array([normalised(text) for text in table.texts(event)])
    columns.refuse(event, ~np.isin(events, ("start", "school", "end")), messages.unknown_event)
    for needed in ("start", "end"):
        if (events == needed).sum() != 1:
            lines = table.where(list(range(len(table))))
            raise PopsysError(messages.needs_one_row(table.source, lines, needed))
    clock = np.array([_minutes(cell) for cell in table.cells(time)])
    columns.refuse(time, ~(clock <= _DAY), messages.no_clock_time)
    elapsed = (clock - clock[events == "start"]) % _DAY
    duration = float(elapsed[events == "end"][0])
    columns.refuse(time, elapsed > duration, messages.outside_search)
    rows = np.flatnonzero(events == "school")
    rows = rows[np.argsort(elapsed[rows], kind="stable")]
    schools = columns.take(rows)
    first_may_be_blank = np.where(np.arange(len(rows)) == 0, 0.0, np.nan)
    miles = schools.amounts(distance, blank=first_may_be_blank)
    return Log(elapsed[rows], miles, schools.amounts(fish), duration)


def _minutes(cell: Cell) -> float:
    match = _CLOCK.fullmatch(cell) if isinstance(cell, str) else None
    if match is None:
        return math.nan
    hour = int(match[1]) if match[4] is None else int(match[1]) % 12 + 12 * (match[4] in "pP")
    return 60 * hour + int(match[2]) + int(match[3] or 0) / 60
