"""Find the rows that belong to one trip, so that what they repeat counts once."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.data.meaning.roles import role_key
from popsys_tui.data.series.role_edits import unused_columns
from popsys_tui.data.table.names import word_set, words_of
from popsys_tui.data.table.split import crossed, kinds_within
from popsys_tui.methods.prepare.records.labels import WHEN, Sort, are_serials, sort_by_header
from popsys_tui.methods.prepare.records.records import Records
from popsys_tui.stats.arrays import Bools, Floats, Ints

_USUAL = 0.75
_MARGIN = 0.3
_OF_TRIPS = word_set("trip trips viajes marees sorties viagens")  # verbatim
_OF_DAYS = word_set("day days hari dias jours")  # verbatim
_OF_HAULS = word_set("hour hours hooks sets hauls tows jam horas anzuelos heures")  # verbatim


@dataclass(frozen=True, eq=False)
class Trips:
    """`codes` number the trips, and `stints` their days and hauls; `columns` told them apart.

    `heads` gives each row itself, or the row above whose labels it does not write out again.
    """

    codes: Ints
    stints: Ints
    heads: Ints
    columns: list[str]
    noun: str


def serial_column(records: Records) -> str | None:
    """A column that passes for the effort in trips, but only numbers them."""
    table = records.table
    is_named = role_key("effort") in table.metadata or records.dataset.selection.column
    efforts = records.dataset.roles.candidates("effort")
    if records.named(Sort.TRIP):
        return None
    for name in table.names:
        is_trip = sort_by_header(table.label(name).header) is Sort.TRIP
        if not is_trip or (is_named and name in efforts) or name in unused_columns(table):
            continue
        is_monthly = len(table) == records.grouped_by(Sort.MONTH, Sort.GEAR).max() + 1
        if is_monthly and not records.has_days:
            continue
        ways = [(), (Sort.MONTH,), (Sort.GEAR,), (Sort.PLACE,), WHEN]
        within = [records.grouped_by(*way, *who) for way in ways for who in ((), (Sort.VESSEL,))]
        within += [records.labels[vessel].codes for vessel in records.named(Sort.VESSEL)]
        if are_serials(table.legible_numbers(name), records.year_codes, within):
            return name
    return None


def trips_of(records: Records, has_effort: Bools) -> Trips | None:
    """By a trip's or haul's own name or number, or else by its date and vessel."""
    own = Sort.TRIP if records.named(Sort.TRIP) else Sort.HAUL
    columns, vessels = records.named(own), records.named(Sort.VESSEL)
    sorts = [own, Sort.VESSEL, Sort.GEAR]
    if columns:
        sorts += [Sort.PLACE, *(WHEN if _starts_afresh(records, columns[0]) else ())]
    elif vessels and records.has_days:
        columns = [*(records.named(Sort.DAY) or [records.column("time")]), *vessels]
        own, sorts = Sort.TRIP, [*sorts, *WHEN]
    else:
        return None
    # A row with no name continues the trip above if it has no effort, and else stands alone.
    rows, is_unnamed = np.arange(len(has_effort)), records.labels[columns[-1]].is_blank
    heads = np.maximum.accumulate(np.where(is_unnamed & ~has_effort, 0, rows))

    def grouped_by(*own_sorts: Sort) -> Ints:
        codes = records.grouped_by(*own_sorts)
        alone = np.where(is_unnamed, rows + 1, 0)
        return crossed(codes[heads], alone[heads], records.year_codes) if alone.any() else codes

    codes = grouped_by(*sorts)
    is_finest = Sort.DAY in sorts and not records.named(Sort.HAUL)
    stints = codes if is_finest else grouped_by(*sorts, *WHEN, Sort.HAUL)
    return Trips(codes, stints, heads, columns, "trip" if own is Sort.TRIP else "haul")


def _starts_afresh(records: Records, name: str) -> bool:
    """Whether trips are numbered from 1 again each month or day."""
    is_first = records.labels[name].where("1".__eq__)
    if not is_first.any():
        return False
    years = crossed(records.grouped_by(Sort.VESSEL, Sort.GEAR, Sort.PLACE)[is_first])
    return bool((kinds_within(years, records.grouped_by(Sort.MONTH)[is_first]) > 1).mean() > 0.5)


def bearers_of_effort(records: Records, trips: Trips, effort: Floats, name: str) -> Ints:
    """The groups that have one figure of effort each: whole trips, or their days and hauls.

    The same 1,000 hooks on each day of a trip were set each day; the same 5 days were not.
    """
    label = records.table.label(name)
    words = set(words_of(f"{label.header} {label.unit}"))
    if words & _OF_TRIPS:
        is_of_trip = True
    elif words & _OF_DAYS or not (words & _OF_HAULS or records.named(Sort.HAUL)):
        is_of_trip = bool((effort > 1).any())
    else:
        is_of_trip = False
    is_divided = trips.codes is not trips.stints
    is_steady = is_of_trip and is_divided and repetition(trips.codes, effort).is_usual
    return trips.codes if is_steady else trips.stints


@dataclass(frozen=True, eq=False)
class Repetition:
    """How far the rows of a group have the same figure.

    `share` is of the `pairs` of rows that follow each other in a group. `chance` is what to expect
    of rows that have nothing in common.
    """

    pairs: int
    share: float
    chance: float

    @property
    def is_usual(self) -> bool:
        return self.share >= _USUAL

    @property
    def beyond_chance(self) -> bool:
        return self.pairs > 1 and self.share >= max(0.5, self.chance + _MARGIN)


def repetition(groups: Ints, values: Floats) -> Repetition:
    rows = np.flatnonzero(values > 0)
    rows = np.sort(groups[rows] * len(values) + rows) % len(values)  # a stable argsort is slower
    within, equal = np.diff(groups[rows]) == 0, np.diff(values[rows]) == 0
    share, across = (float(equal[own].mean()) if own.any() else 1.0 for own in (within, ~within))
    shares = np.unique(values[rows], return_counts=True)[1] / max(len(rows), 1)
    return Repetition(int(within.sum()), share, max(across, float(shares @ shares)))


def once(groups: Ints, values: Floats) -> Floats:
    """Each different figure of a group on its first row, and 0 on the others, blank or not."""
    known, is_first = ~np.isnan(values), np.ones(len(values), dtype=bool)
    rows = np.flatnonzero(np.bincount(groups)[groups] > 1)
    if len(rows):
        figures = np.unique(np.nan_to_num(values[rows], nan=-1), return_inverse=True)[1]
        is_first[rows] = False
        is_first[rows[np.unique(crossed(groups[rows], figures), return_index=True)[1]]] = True
    others = np.where(np.bincount(groups, known)[groups], 0, np.nan)
    return np.where(known & is_first, values, others)
