"""Seasons of search for a stock that may be in another cell: a real one, or simulated ones."""

import math
import re
from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np

from popsys_tui.data.meaning.required_columns import Columns
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.table import Table
from popsys_tui.engine.scalars import Scalars
from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import ChoiceNeededError, Message, PopsysError, say
from popsys_tui.methods.search import commands as flags
from popsys_tui.methods.search import messages
from popsys_tui.methods.search.inputs.searches import FINDS, Rate, finds_and_times, needed_rate
from popsys_tui.methods.search.model.simulator import Voyage
from popsys_tui.stats.arrays import Floats, Ints
from popsys_tui.system.limits import check_simulation_size

_CELL = re.compile(r"cell_?(\d{1,6})")
_DAY = say("day")


@dataclass(frozen=True, eq=False)
class Season:
    """`presence` is each day's chance that the stock was in the searched cell.

    `fish_per_patch` is NaN if it is not known. `ignored` tells of flags that had no effect.
    """

    title: str
    days: Ints
    times: Floats
    finds: Ints
    presence: Floats
    rate: Rate
    fish_per_patch: float
    ignored: list[Message]
    scalars: Scalars


@dataclass(frozen=True)
class Voyages:
    """One for each rule for changing cell and each kind of absence, to be run `runs` times."""

    title: str
    voyages: list[Voyage]
    patches: int
    rate: Rate
    runs: int
    seed: int
    scalars: Scalars


def check_season(dataset: Dataset) -> None:
    """Refuse data that hold no daily finds. Flags can give the rate and the presence."""
    columns = _by_day(dataset.table)
    finds_and_times(columns)
    columns.name("cell", "presence")


def check_presence(dataset: Dataset) -> None:
    """Refuse data that hold no daily presence probabilities. Flags can give all the rest."""
    _presence_columns(dataset.table).name("day")


def read_season(request: Request) -> Season:
    columns = _by_day(request.dataset.table)
    table, scalars = columns.table, Scalars(request, columns.table)
    finds, times, unit = finds_and_times(columns)
    presence = _presence_in_searched_cell(request, columns)
    columns.refuse(columns.name(*FINDS), (finds > 0) & (presence == 0), messages.found_when_absent)
    rate = needed_rate(request, table, scalars, unit)
    fish_per_patch = math.prod(scalars.optional(size) or math.nan for size in flags.PATCH_SIZE)
    ignored = []
    if request[flags.SCENARIO] and not request[flags.PRESENCE] and table.has("presence"):
        ignored.append(messages.UNUSED_SCENARIO)
    if math.isnan(fish_per_patch) and request.call.gives(*flags.PATCH_SIZE):
        ignored.append(messages.HALF_A_PATCH_SIZE)
    title, days = table.title.upper(), columns.counts("day")
    return Season(title, days, times, finds, presence, rate, fish_per_patch, ignored, scalars)


def read_voyages(request: Request) -> Voyages:
    table = request.dataset.table
    scalars, runs, patches = Scalars(request, table), request[flags.SEASONS], request[flags.PATCHES]
    presence = _read_presence(table, request[flags.SCENARIO], consecutive=True)[1]
    days = scalars.get(flags.DAYS, len(presence))
    if days > len(presence):
        raise PopsysError(messages.season_too_long(days, len(presence), table.source))
    hours = scalars.get(flags.HOURS)
    rate = needed_rate(request, table, scalars, "hour")
    patiences = set(request[flags.PATIENCE] or range(1, min(flags.MOST_PATIENCE, days) + 1))
    absences = [request[flags.ABSENCE]] if request[flags.ABSENCE] else flags.ABSENCE.choices
    voyages = [
        Voyage(presence[:days], patches, rate.value * hours, patience, absence == "absorbing")
        for absence, patience in product(absences, sorted(patiences))
    ]
    check_simulation_size(runs, days, len(voyages), say("rules"))
    return Voyages(table.title.upper(), voyages, patches, rate, runs, request[SEED], scalars)


def _by_day(table: Table) -> Columns:
    columns = Columns(table, say("a season of search"), "search-season")
    columns.name(*FINDS)
    ordered = columns.ordered("day", _DAY)
    if len(table) > flags.MAX_DAYS:
        raise PopsysError(messages.too_many_days(table.source, flags.MAX_DAYS))
    return ordered


def _presence_in_searched_cell(request: Request, columns: Columns) -> Floats:
    table, other = columns.table, request[flags.PRESENCE]
    if other is None and table.has("presence"):
        return columns.shares("presence")
    if other is None and not _cells(table):
        raise PopsysError(messages.no_presence(table.source))
    known = request.read(other) if other else table
    days, chance = _read_presence(known, request[flags.SCENARIO])
    indices = []
    for name, present in (("day", days), ("cell", np.array(list(_cells(known))))):
        wanted, problem = columns.counts(name), partial(messages.no_presence_for, known.source)
        columns.refuse(name, ~np.isin(wanted, present), problem)
        indices.append(np.searchsorted(present, wanted))
    return chance[indices[0], indices[1]]


def _cells(table: Table) -> dict[int, str]:
    """The columns cell_1, cell_2..., in the order in which the stock passes through them."""
    return dict(sorted((int(m[1]), m[0]) for m in map(_CELL.fullmatch, table.names) if m))


def _presence_columns(table: Table) -> Columns:
    columns = Columns(table, say("presence probabilities"), "search-presence")
    if not _cells(table):
        raise columns.lacks(say("columns cell_1, cell_2..."))
    return columns


def _read_presence(
    table: Table, scenario: str | None, consecutive: bool = False
) -> tuple[Ints, Floats]:
    """The days in order, and on each the chance that the stock is in each of the `_cells`."""
    sets = _presence_columns(table).parts("set", "scenario")
    names = [name for name in sets if not scenario or name.casefold() == scenario.casefold()]
    if len(names) != 1:
        question = messages.which_set(table.source, scenario, list(sets))
        raise ChoiceNeededError(question, flags.SCENARIO.name, list(sets), list(sets)[:1])
    columns = sets[names[0]].ordered("day", _DAY, consecutive)
    chance = np.column_stack([columns.shares(name) for name in _cells(table).values()])
    sums = chance.sum(axis=1)
    if sums.max() > 1 + 1e-9:
        place = columns.table.place(int(sums.argmax()))
        raise PopsysError(messages.presence_above_one(sums.max()).about(place))
    return columns.counts("day"), chance
