"""Finds and search times, and the search rate in the same unit of time."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.data.meaning.required_columns import Columns
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.names import words_of
from popsys_tui.data.table.table import Table
from popsys_tui.engine.scalars import FROM_FILE, FROM_FLAG, Scalar, Scalars
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import PopsysError, UsageError, say
from popsys_tui.methods.search import commands as flags
from popsys_tui.methods.search import messages
from popsys_tui.methods.search.model.estimate import Search
from popsys_tui.stats.arrays import Floats, Ints

FINDS = ("patches", "patches_found", "finds", "found")
SETS = ("set", "day", "date")
_TIMES = ("search_minutes", "search_hours", "search_days", "search_time", "minutes", "hours")
_HOURS_IN = {"minute": 1 / 60, "hour": 1.0, "day": 24.0}
_SPELLINGS = {"min": "minute", "h": "hour", "hr": "hour", "d": "day"}


@dataclass(frozen=True)
class Rate:
    """eps, per `unit` of time. `implied` is what the file's width, speed and area give instead."""

    value: float
    unit: str
    implied: float | None = None


@dataclass(frozen=True)
class Searches:
    """The searches of a table, whose times are in the unit of the rate."""

    title: str
    searches: list[Search]
    rate: Rate
    scalars: Scalars


def check(dataset: Dataset) -> None:
    """Refuse data that hold no finds and search times. Flags can give the search rate."""
    finds_and_times(_columns(dataset.table))


def read_searches(request: Request) -> Searches:
    table = request.dataset.table
    columns, scalars = _columns(table), Scalars(request, table)
    found, times, unit = finds_and_times(columns)
    rate = needed_rate(request, table, scalars, unit)
    label = table.find(*SETS)
    names = table.texts(label) if label else [str(row + 1) for row in range(len(table))]

    def sizes(setting: Scalar[float]) -> Floats:
        """From the flag, a column or the file's line; NaN where there is none."""
        if table.has(key := setting.key) and not request.call.gives(setting):
            return np.where(np.isnan(table.numbers(key)), np.nan, columns.amounts(key, blank=0.0))
        return np.full(len(table), scalars.optional(setting) or np.nan)

    figures = (values.tolist() for values in (found, times, *map(sizes, flags.PATCH_SIZE)))
    searches = [Search(*row) for row in zip(names, *figures, strict=True)]
    return Searches(table.title.upper(), searches, rate, scalars)


def _columns(table: Table) -> Columns:
    if table.has("event"):
        raise PopsysError(messages.is_a_log(table.source))
    if table.has("day") and table.find("cell", "presence"):
        raise PopsysError(messages.is_a_season(table.source))
    return Columns(table, say("finds and search times"), "south-pacific-search")


def finds_and_times(columns: Columns) -> tuple[Ints, Floats, str]:
    """The patches found, the search times, and their unit by the header or `# time_unit:`."""
    table, found, name = columns.table, columns.counts(*FINDS), columns.name(*_TIMES)
    words = words_of(f"{name} {table.label(name).unit} {table.metadata.get('time_unit', '')}")
    units = (_SPELLINGS.get(one, one) for one in (word.removesuffix("s") for word in words))
    unit = next((unit for unit in units if unit in _HOURS_IN), messages.UNKNOWN_UNIT)
    return found, columns.positives(name), unit


def needed_rate(request: Request, table: Table, scalars: Scalars, unit: str) -> Rate:
    rate = search_rate(request, table, scalars, unit)
    if rate is None:
        raise PopsysError(messages.no_rate(table.source, unit))
    return rate


def search_rate(request: Request, table: Table, scalars: Scalars, unit: str) -> Rate | None:
    """From flags before the file, and from a stated rate before width x speed / area."""
    per = say("per {unit}", unit=messages.TIME_UNITS[unit])
    by_flags = request.call.gives(*flags.GEOMETRY)
    if (given := request[flags.RATE]) is not None:
        if by_flags:
            raise UsageError(messages.TWO_RATES)
        return Rate(scalars.note(flags.RATE, given, FROM_FLAG, per), unit)
    if not by_flags and (stated := _stated_rate(table, scalars, unit)) is not None:
        scalars.note(flags.RATE, stated, FROM_FILE, per)
        return Rate(stated, unit, _implied(scalars, unit))
    if not by_flags and not any(part.key in table.metadata for part in flags.GEOMETRY):
        return None
    width, speed, area = (scalars.get(part) for part in flags.GEOMETRY)
    worked_out = width * speed / area * _hours_in(unit, table)
    return Rate(scalars.note(flags.RATE, worked_out, say("width x speed / area"), per), unit)


def _stated_rate(table: Table, scalars: Scalars, unit: str) -> float | None:
    for other in (unit, *_HOURS_IN):
        if (rate := scalars.in_file(flags.RATE, f"search_rate_per_{other}")) is not None:
            return rate * (_hours_in(unit, table) / _HOURS_IN[other])
    return scalars.in_file(flags.RATE)


def _implied(scalars: Scalars, unit: str) -> float | None:
    width, speed, area = (scalars.in_file(part) for part in flags.GEOMETRY)
    if width and speed and area and unit in _HOURS_IN:
        return width * speed / area * _HOURS_IN[unit]
    return None


def _hours_in(unit: str, table: Table) -> float:
    if unit not in _HOURS_IN:
        raise PopsysError(messages.no_time_unit(table.source))
    return _HOURS_IN[unit]
