"""The amounts that records really hold: no subtotals, and nothing that a trip repeats."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from popsys_tui.data.table.names import word_set, words_of
from popsys_tui.data.table.split import kinds_within
from popsys_tui.messages import Message
from popsys_tui.methods.prepare.messages import records as messages
from popsys_tui.methods.prepare.records.labels import WHEN, Sort
from popsys_tui.methods.prepare.records.records import Records
from popsys_tui.methods.prepare.records.trips import (
    Trips,
    bearers_of_effort,
    once,
    repetition,
    trips_of,
)
from popsys_tui.stats.arrays import Bools, Floats, Ints

_PARTS = (Sort.GRADE, Sort.STOCK)
_FISHING = (Sort.GEAR, Sort.VESSEL, Sort.PLACE, *WHEN)
_OF_A_WHOLE = word_set("total jumlah trip landed")  # verbatim


@dataclass(frozen=True, eq=False)
class Tally:
    """`amounts` are by role, with NaN for no record. If the records have no effort but tell their
    trips apart, the effort is a count of those, and `counted` is their noun."""

    amounts: dict[str, Floats]
    is_subtotal: Bools
    trips: Trips | None
    counted: str
    cautions: tuple[Message, ...]
    headers: dict[str, tuple[str, ...]]  # the user's, by role


def tally(records: Records, names: Mapping[str, str]) -> Tally:
    """`names` are the columns for any of catch, effort and index."""
    amounts = {role: records.amounts(name) for role, name in names.items()}
    additive = [amounts[role] for role in ("catch", "effort") if {"catch", role} <= amounts.keys()]
    is_subtotal = records.subtotals(additive)
    amounts = {role: np.where(is_subtotal, np.nan, values) for role, values in amounts.items()}
    effort, noun = amounts.get("effort"), ""
    trips = trips_of(records, ~is_subtotal if effort is None else ~np.isnan(effort))
    found: list[Message | None] = []
    if trips and "catch" in names:
        amounts["catch"], doubt = _catch_once(records, trips, amounts["catch"], names["catch"])
        found.append(doubt)
    if effort is not None:
        amounts["effort"], doubts = (
            _effort_of_trips(records, trips, effort, names["effort"])
            if trips
            else _effort_of_parts(records, effort, names["effort"])
        )
        found += doubts
    elif trips and "index" not in names:
        noun = trips.noun
        amounts["effort"] = once(trips.codes, np.where(is_subtotal, np.nan, 1.0))
        found.append(messages.trips_counted(trips.noun, trips.columns))
    headers = {role: records.headers(name) for role, name in names.items()}
    headers |= {"effort": records.table.headers(*trips.columns)} if trips and noun else {}
    return Tally(amounts, is_subtotal, trips, noun, tuple(filter(None, found)), headers)


def _effort_of_trips(
    records: Records, trips: Trips, effort: Floats, name: str
) -> tuple[Floats, list[Message]]:
    groups = bearers_of_effort(records, trips, effort, name)
    repeats = repetition(groups, effort)
    if not repeats.is_usual:
        doubt = messages.effort_often_repeats(trips.noun, name)
        return effort, [doubt] if repeats.beyond_chance else []
    single = once(groups, effort)
    return single, list(_counted_once(records, trips, groups, effort, single, name))


def _counted_once(
    records: Records, trips: Trips, groups: Ints, effort: Floats, single: Floats, name: str
) -> Iterator[Message]:
    if np.array_equal(single, effort, equal_nan=True):
        return
    used = ~np.isnan(single)
    count = int((np.bincount(trips.codes, used) > 0).sum())
    yield messages.effort_once_a_trip(int(used.sum()), count, trips.noun, trips.columns, name)
    if (differing := (np.bincount(groups, single > 0) > 1)[groups] & (single > 0)).any():
        where = records.table.where(np.flatnonzero(differing))
        yield messages.effort_differs(trips.noun, name, where)


def _effort_of_parts(records: Records, effort: Floats, name: str) -> tuple[Floats, list[Message]]:
    """Without trips, a table by species or size may still repeat the fleet's effort."""
    parts = records.named(*_PARTS)
    groups = records.grouped_by(*_FISHING, *([Sort.OTHER] if parts else []))
    repeats, rows = repetition(groups, effort), np.bincount(groups)
    has_each_once = parts and (kinds_within(groups, records.grouped_by(*_PARTS)) == rows).all()
    if has_each_once and repeats.is_usual and (repeats.beyond_chance or not repeats.pairs):
        single = once(groups, effort)
        if np.count_nonzero(single == 0) - np.count_nonzero(effort == 0) >= len(rows) / 2:
            return single, [messages.effort_once(parts, name)]
    if not (repeats.beyond_chance or (has_each_once and repeats.pairs and repeats.is_usual)):
        return effort, []
    return effort, [messages.effort_may_repeat(name)]


def _catch_once(
    records: Records, trips: Trips, catch: Floats, name: str
) -> tuple[Floats, Message | None]:
    """Samplers write a trip's whole catch on the row of each fish that they measure."""
    repeats, table = repetition(trips.stints, catch), records.table
    if not (repeats.is_usual and repeats.beyond_chance and 3 * repeats.pairs > len(catch)):
        return catch, None
    measures = (table.legible_numbers(own) for own in table.names if own not in records.sorts)
    is_of_fish = any(not repetition(trips.stints, values).is_usual for values in measures)
    if is_of_fish or _OF_A_WHOLE & set(words_of(table.label(name).header)):
        return once(trips.stints, catch), messages.catch_once(trips.noun, name)
    return catch, messages.catch_may_repeat(trips.noun, name)
