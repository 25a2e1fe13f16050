"""Turn the flags and the table into one stock and one way of fishing it."""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias

from popsys_tui.data.meaning.units import general_unit, stated_unit
from popsys_tui.data.table.table import Table
from popsys_tui.engine.scalars import Scalars
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import PopsysError, UsageError
from popsys_tui.methods.stabilize import commands as flags
from popsys_tui.methods.stabilize.inputs import ages, fleets
from popsys_tui.methods.stabilize.model.stock import AgeStock
from popsys_tui.stats.arrays import Floats

ASSUMED_EFFORT = 1.0
_MAX_COMBINATIONS = 10_000
_YOUNG_AGES = 5
_EFFORTS = (flags.EFFORT, flags.MIN_EFFORT, flags.MAX_EFFORT)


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
    """`unit` is that of the weights. `ignored` lists the given flags that the method has no use
    for, and `fished_last_age` is the place of a last row that holds fishing.
    """

    title: str
    unit: str
    method: str
    stock: AgeStock
    fishing: Fishing
    variation: Variation | None
    ignored: list[str]
    fished_last_age: str | None
    scalars: Scalars


def read_plan(request: Request) -> Plan:
    table = ages.by_age(request.dataset.table)
    unit = stated_unit(table, "catch_weight", "weights") or general_unit(table)
    scalars, method = Scalars(request, table, unit), _method(request, table)
    stock, fishing = _fishery(request, table, ages.read_stock(table, scalars), method)
    unused = {"fleets": (), "gear": _EFFORTS}.get(method, (flags.FLEET, *_EFFORTS))
    gear = [fleets.fleet_columns(table)[fleet] for fleet in stock.fleets]
    return Plan(
        title=table.title,
        unit=unit,
        method=method,
        stock=stock,
        fishing=fishing,
        variation=_variation(request, stock),
        ignored=[setting.flag for setting in unused if request.call.gives(setting)],
        fished_last_age=ages.fished_last_age(
            table, [ages.FRACTION] if method == "composition" else gear
        ),
        scalars=scalars,
    )


def _method(request: Request, table: Table) -> str:
    if method := request[flags.METHOD]:
        return method
    if request.call.gives(*_EFFORTS):
        return "fleets"
    only_gear = fleets.fleet_columns(table) and not table.has(ages.FRACTION)
    return "gear" if request[flags.FLEET] or only_gear else "composition"


def _fishery(
    request: Request, table: Table, stock: AgeStock, method: str
) -> tuple[AgeStock, Fishing]:
    """The stock with the columns that the method uses, and what is to be solved."""
    if method == "composition":
        return ages.with_composition(stock, table), "composition"
    if method == "maximum":
        return stock, "maximum"
    if method == "gear":
        gear = fleets.one_gear(table, request[flags.FLEET])
        return fleets.with_gear(stock, table, gear), OneFleet(0, [[0.0]], [])
    names = fleets.separate_fleets(table)
    return fleets.with_gear(stock, table, names), _among_fleets(request, names)


def _among_fleets(request: Request, names: list[str]) -> Fishing:
    levels = fleets.levels_of(request, flags.EFFORT, names)
    free = [fleet for fleet, values in enumerate(levels) if not values]
    bounded = request.call.gives(flags.MIN_EFFORT, flags.MAX_EFFORT)
    if (asked := request[flags.FLEET]) is not None:
        solved = fleets.index_of(asked, names)
        named = (fleets.index_of(name, names) for name, _ in request[flags.EFFORT] if name)
        if bounded or solved in named:
            raise UsageError(
                "--fleet names the effort to solve for, so it goes with neither bounds nor an "
                "--effort for that fleet. Leave --fleet out to find the best allocation."
            )
        return _one_fleet(names, solved, levels)
    if len(free) == 1 and not bounded:
        return _one_fleet(names, free[0], levels)
    if any(len(values) > 1 for values in levels):
        raise UsageError("A grid of efforts needs --fleet, to name the one that is solved for.")
    low, high = fleets.effort_bounds(request, names)
    return Allocation(low, high) if free else Held(low)


def _one_fleet(names: list[str], solved: int, given: list[list[float]]) -> OneFleet:
    levels = [[0.0] if j == solved else own or [ASSUMED_EFFORT] for j, own in enumerate(given)]
    if math.prod(map(len, levels)) > _MAX_COMBINATIONS:
        raise UsageError(
            f"The grid has over {_MAX_COMBINATIONS:,} combinations. Give fewer efforts."
        )
    assumed = [name for j, name in enumerate(names) if j != solved and not given[j]]
    return OneFleet(solved, levels, assumed)


def _variation(request: Request, stock: AgeStock) -> Variation | None:
    """By default the catch fractions of at most half of the fished ages are scaled."""
    if not request.call.gives(flags.SENSITIVITY, flags.CHANGE, flags.AGES):
        return None
    fished = stock.ages[:-1]
    young = fished[: max(1, min(_YOUNG_AGES, len(fished) // 2))]
    first, last = request[flags.AGES] or (young[0], young[-1])
    if not ((first <= fished) & (fished <= last)).any():
        raise PopsysError(f"--ages holds none of the fished ages, {fished[0]}-{fished[-1]}.")
    return Variation(sorted(set(request[flags.CHANGE] or flags.USUAL_CHANGES)), (first, last))
