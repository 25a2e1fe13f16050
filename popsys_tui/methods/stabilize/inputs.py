"""Turn the table of age classes and the flags into one stock and one way of fishing it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np

from popsys_tui.data.meaning.required_columns import Columns
from popsys_tui.data.meaning.units import general_unit, stated_unit
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.names import normalised
from popsys_tui.data.table.table import Table
from popsys_tui.engine.scalars import Scalars
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import ChoiceNeededError, Message, PopsysError, UsageError, say
from popsys_tui.methods.stabilize import commands as flags
from popsys_tui.methods.stabilize import messages
from popsys_tui.methods.stabilize.model.stock import AgeStock
from popsys_tui.stats.arrays import Floats

ASSUMED_EFFORT = 1.0
_FRACTION, _FRACTION_SLACK = "catch_fraction", 1e-3
_MAX_CLASSES, _MAX_FLEETS, _MAX_COMBINATIONS = 500, 20, 10_000
_MOST_MORTALITY = 500  # summed over the ages; beyond it, survivors underflow
_COMBINED = ("global", "total", "all", "combined", "overall")
_EFFORTS = (flags.EFFORT, flags.MIN_EFFORT, flags.MAX_EFFORT)
_NO_USE_FOR = {
    "composition": (flags.FLEET, *_EFFORTS),
    "maximum": (flags.FLEET, *_EFFORTS, flags.AGES),
    "gear": (*_EFFORTS, flags.AGES),
    "fleets": (flags.AGES,),
}


@dataclass(frozen=True)
class OneFleet:
    """Solve for the fleet `solved` at every combination of the others' `levels` of effort.

    `assumed` names the fleets for which no effort was given.
    """

    solved: int
    levels: list[list[float]]
    assumed: list[str]


@dataclass(frozen=True, eq=False)
class Allocation:
    """Find the efforts between these bounds that give the largest catch."""

    low: Floats
    high: Floats


@dataclass(frozen=True, eq=False)
class Held:
    """Solve nothing: show what these efforts lead to."""

    efforts: Floats


Fishing: TypeAlias = Literal["composition", "maximum"] | OneFleet | Allocation | Held


@dataclass(frozen=True)
class Variation:
    """The percentages by which inputs are scaled, and the ages whose catch fractions are."""

    changes: list[float]
    ages: tuple[float, float]


@dataclass(frozen=True)
class Plan:
    """`cautions` are about what the table or the flags gave in vain."""

    title: str
    method: str
    stock: AgeStock
    fishing: Fishing
    variation: Variation | None
    cautions: list[Message]
    scalars: Scalars


def check(dataset: Dataset) -> None:
    """Refuse data that hold no age classes. Flags can give the recruits and the target."""
    _schedules(_by_age(dataset.table))


def read_plan(request: Request) -> Plan:
    columns = _by_age(request.dataset.table)
    table = columns.table
    unit = stated_unit(table, "catch_weight", "weights") or general_unit(table)
    scalars, method = Scalars(request, table, unit), _method(request, table)
    stock = AgeStock(
        columns.counts("age"),
        *_schedules(columns),
        recruits=scalars.get(flags.RECRUITS),
        target=scalars.get(flags.TARGET),
        unit=unit,
    )
    stock, fishing = _fishery(request, columns, stock, method)
    cautions = [*_unused_flags(request, method, list(stock.fleets))]
    used = [_FRACTION] if method == "composition" else [_fleets(table)[f] for f in stock.fleets]
    if any(table.legible_numbers(name)[-1] > 0 for name in used):
        cautions.append(messages.LAST_AGE_UNFISHED.about(table.place(len(table) - 1)))
    variation = _variation(request, stock)
    return Plan(table.title.upper(), method, stock, fishing, variation, cautions, scalars)


def _unused_flags(request: Request, method: str, fleets: list[str]) -> Iterator[Message]:
    for setting in filter(request.call.gives, _NO_USE_FOR[method]):
        yield messages.not_for_method(setting.name, method)
    if method != "fleets":
        return
    solved = {_index_of(asked, fleets)} if (asked := request[flags.FLEET]) else set()
    held = {fleet for fleet, own in enumerate(_levels(request, flags.EFFORT, fleets)) if own}
    for setting, taken in zip(_EFFORTS, (solved, held, held), strict=True):
        named = [_index_of(name, fleets) if name else None for name, _ in request[setting]]
        unnamed = set(range(len(fleets))).difference(named)
        for fleet, text in zip(named, request.call.given.get(setting.name, ()), strict=True):
            if (unnamed if fleet is None else {fleet}) <= taken:
                yield messages.for_no_fleet(setting.name, text)


def _by_age(table: Table) -> Columns:
    """The rows from youngest to oldest."""
    columns = Columns(table, say("the age classes that this method needs"), "southern-bluefin")
    ordered = columns.ordered("age", say("age"), consecutive=True)
    if not 2 <= len(table) <= _MAX_CLASSES:
        raise PopsysError(messages.number_of_ages(table.source, len(table), _MAX_CLASSES))
    return ordered


def _schedules(columns: Columns) -> tuple[Floats, Floats, Floats, Floats]:
    """Natural mortality, share mature, spawning weight and catch weight."""
    mortality = _fished_only(columns, "natural_mortality")
    if mortality.sum() > _MOST_MORTALITY:
        raise PopsysError(messages.no_survivors(columns.table.source))
    mature, at_spawning = columns.shares("mature", "maturity"), columns.amounts("spawning_weight")
    return mortality, mature, at_spawning, _fished_only(columns, "catch_weight")


def _fished_only(columns: Columns, name: str) -> Floats:
    """A column that means nothing at the last age, where it may be empty and is taken as 0."""
    last = np.arange(len(columns.table)) == len(columns.table) - 1
    return np.where(last, 0.0, columns.amounts(name, blank=np.where(last, 0.0, np.nan)))


def _fleets(table: Table) -> dict[str, str]:
    """Each fleet's column of catchabilities, q_FLEET; a lone `q` is the fleet "all"."""
    return {
        name.removeprefix("q_") if name != "q" else "all": name
        for name in table.names
        if name == "q" or name.startswith("q_")
    }


def _method(request: Request, table: Table) -> str:
    if method := request[flags.METHOD]:
        return method
    if request.call.gives(*_EFFORTS):
        return "fleets"
    only_gear = _fleets(table) and not table.has(_FRACTION)
    return "gear" if request[flags.FLEET] or only_gear else "composition"


def _fishery(
    request: Request, columns: Columns, stock: AgeStock, method: str
) -> tuple[AgeStock, Fishing]:
    """The stock with the columns that the method uses, and what is to be solved."""
    source, known = columns.table.source, _fleets(columns.table)
    if method == "maximum":
        return stock, "maximum"
    if method == "composition":
        fractions = _fished_only(columns, _FRACTION)
        if abs((total := fractions.sum()) - 1) > _FRACTION_SLACK + 1e-12:
            raise PopsysError(messages.fractions_sum(source, total, stock.ages[0], stock.ages[-2]))
        return replace(stock, catch_fraction=fractions / total), "composition"
    if not known:
        raise columns.lacks(say("column of catchabilities, named q or q_FLEET"))
    if method == "gear":
        fleets = [_one_gear(source, list(known), request[flags.FLEET])]
    else:  # without a combined one, whose catch would be counted twice
        fleets = [fleet for fleet in known if fleet not in _COMBINED] or list(known)[:1]
    if len(fleets) > _MAX_FLEETS:
        raise PopsysError(messages.too_many_fleets(source, _MAX_FLEETS))
    names = [known[fleet] for fleet in fleets]
    catchability = np.column_stack([_fished_only(columns, name) for name in names])
    if not catchability.any():
        raise PopsysError(messages.catches_nothing(source, names))
    fishing = OneFleet(0, [[0.0]], []) if method == "gear" else _among_fleets(request, fleets)
    return replace(stock, catchability=catchability, fleets=tuple(fleets)), fishing


def _one_gear(source: str, fleets: list[str], asked: str | None) -> str:
    """The fleet that was asked for, or else the only one or the combined one."""
    if asked is not None:
        return fleets[_index_of(asked, fleets)]
    obvious = [fleet for fleet in fleets if fleet in _COMBINED or len(fleets) == 1]
    if not obvious:
        raise ChoiceNeededError(messages.which_fleet(source, fleets), flags.FLEET.name, fleets)
    return obvious[0]


def _index_of(asked: str, fleets: list[str]) -> int:
    name = normalised(asked).removeprefix("q_")
    if name not in fleets:
        raise PopsysError(messages.unknown_fleet(asked, fleets))
    return fleets.index(name)


def _among_fleets(request: Request, fleets: list[str]) -> Fishing:
    asked, held = request[flags.FLEET], _levels(request, flags.EFFORT, fleets)
    bounded = request.call.gives(flags.MIN_EFFORT, flags.MAX_EFFORT)
    if asked is not None:
        solved = _index_of(asked, fleets)
        named = (_index_of(name, fleets) for name, _ in request[flags.EFFORT] if name)
        if bounded or solved in named:
            raise UsageError(messages.SOLVED_AND_GIVEN)
        return _one_fleet(fleets, solved, held)
    free = [fleet for fleet, own in enumerate(held) if not own]
    if len(free) == 1 and not bounded:
        return _one_fleet(fleets, free[0], held)
    if any(len(values) > 1 for values in held):
        raise UsageError(messages.GRID_NEEDS_FLEET)

    def bounds(setting: flags.FleetEfforts, unset: float) -> Floats:
        pairs = zip(held, _levels(request, setting, fleets), strict=True)
        return np.array([(effort or bound or [unset])[-1] for effort, bound in pairs])

    low, high = bounds(flags.MIN_EFFORT, 0.0), bounds(flags.MAX_EFFORT, np.inf)
    if (low > high).any():
        raise UsageError(messages.crossed_bounds(fleets[int((low > high).argmax())]))
    return Allocation(low, high) if free else Held(low)


def _levels(request: Request, setting: flags.FleetEfforts, fleets: list[str]) -> list[list[float]]:
    """Each fleet's distinct values: its own, or else those given without a name."""
    own: list[list[float]] = [[] for _ in fleets]
    common: list[float] = []
    for name, effort in request[setting]:
        (own[_index_of(name, fleets)] if name else common).append(effort)
    return [list(dict.fromkeys(values or common)) for values in own]


def _one_fleet(fleets: list[str], solved: int, given: list[list[float]]) -> OneFleet:
    levels = [[0.0] if j == solved else own or [ASSUMED_EFFORT] for j, own in enumerate(given)]
    if math.prod(map(len, levels)) > _MAX_COMBINATIONS:
        raise UsageError(messages.grid_too_large(_MAX_COMBINATIONS))
    assumed = [name for j, name in enumerate(fleets) if j != solved and not given[j]]
    return OneFleet(solved, levels, assumed)


def _variation(request: Request, stock: AgeStock) -> Variation | None:
    """By default the catch fractions of at most half of the fished ages are scaled."""
    if not request.call.gives(flags.SENSITIVITY, flags.CHANGE, flags.AGES):
        return None
    fished = stock.ages[:-1]
    young = fished[: max(1, min(flags.YOUNG_AGES, len(fished) // 2))]
    first, last = request[flags.AGES] or (young[0], young[-1])
    if not ((first <= fished) & (fished <= last)).any():
        raise PopsysError(messages.no_fished_age(fished[0], fished[-1]))
    return Variation(sorted(set(request[flags.CHANGE] or flags.USUAL_CHANGES)), (first, last))
