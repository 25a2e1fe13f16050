"""Search times, and the search rate in the same unit of time."""

from dataclasses import dataclass

from popsys_tui.data.meaning import required_columns as columns
from popsys_tui.data.meaning.required_columns import Layout
from popsys_tui.data.table.names import words_of
from popsys_tui.data.table.table import Table
from popsys_tui.engine.scalars import Scalars
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import PopsysError, UsageError
from popsys_tui.methods.search import commands as flags
from popsys_tui.stats.arrays import Floats

_HOURS_IN = {"minute": 1 / 60, "hour": 1.0, "day": 24.0}
_SPELLINGS = {"min": "minute", "h": "hour", "hr": "hour", "d": "day"}
_UNKNOWN = "unit of time"
_GEOMETRY = (
    (flags.WIDTH, "sweep_width_nmi"),
    (flags.SPEED, "speed_knots"),
    (flags.AREA, "area_sq_nmi"),
)


@dataclass(frozen=True)
class Rate:
    """eps, per `unit` of time. `implied` is what the file's width, speed and area give instead."""

    value: float
    unit: str
    implied: float | None = None


def search_times(table: Table, layout: Layout) -> tuple[Floats, str]:
    """The column of search times, and its unit by its header or by `# time_unit:`."""
    name = layout.column(
        table, "search_minutes", "search_hours", "search_days", "search_time", "minutes", "hours"
    )
    words = words_of(f"{name} {table.label(name).unit} {table.metadata.get('time_unit', '')}")
    units = (
        _SPELLINGS.get(singular, singular) for singular in (w.removesuffix("s") for w in words)
    )
    return columns.positives(table, name), next((u for u in units if u in _HOURS_IN), _UNKNOWN)


def needed_rate(request: Request, table: Table, scalars: Scalars, unit: str) -> Rate:
    rate = search_rate(request, table, scalars, unit)
    if rate is None:
        raise PopsysError(
            f"{table.source} does not give the search rate. Give --rate (per {unit}), or --width, "
            "--speed and --area, or add a line such as '# search_rate_per_hour: 0.005'."
        )
    return rate


def search_rate(request: Request, table: Table, scalars: Scalars, unit: str) -> Rate | None:
    """From flags before the file, and from a stated rate before width x speed / area."""
    per, by_flags = f"per {unit}", request.call.gives(*flags.SEARCH_RATE[1:])
    if (given := request[flags.RATE]) is not None:
        if by_flags:
            raise UsageError("Give --rate, or --width, --speed and --area, but not both.")
        return Rate(scalars.note(flags.RATE, given, "flag", per), unit)
    if not by_flags and (stated := _stated_rate(table, scalars, unit)) is not None:
        scalars.note(flags.RATE, stated, "file", per)
        return Rate(stated, unit, _implied(scalars, unit))
    if not by_flags and not any(key in table.metadata for _, key in _GEOMETRY):
        return None
    width, speed, area = (scalars.get(*part) for part in _GEOMETRY)
    worked_out = width * speed / area * _hours_in(unit, table)
    return Rate(scalars.note(flags.RATE, worked_out, "width x speed / area", per), unit)


def _stated_rate(table: Table, scalars: Scalars, unit: str) -> float | None:
    for other in (unit, *_HOURS_IN):
        if (rate := scalars.in_file(flags.RATE, f"search_rate_per_{other}")) is not None:
            return rate * (_hours_in(unit, table) / _HOURS_IN[other])
    return scalars.in_file(flags.RATE, "search_rate")


def _implied(scalars: Scalars, unit: str) -> float | None:
    width, speed, area = (scalars.in_file(*part) for part in _GEOMETRY)
    if width and speed and area and unit in _HOURS_IN:
        return width * speed / area * _HOURS_IN[unit]
    return None


def _hours_in(unit: str, table: Table) -> float:
    if unit not in _HOURS_IN:
        raise PopsysError(
            f"{table.source} does not say in which unit the search times are. Name the column "
            "search_minutes or search_hours, or give --rate in the same unit as they are."
        )
    return _HOURS_IN[unit]
