"""The amounts that records really hold: no subtotals, and nothing that a trip repeats."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from popsys_tui.data.table.names import word_set, words_of
from popsys_tui.data.table.split import kinds_within
from popsys_tui.messages import Message, Rank, counted, listed, old_caution, quoted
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
_OF_A_WHOLE = word_set("total jumlah trip landed")


@dataclass(frozen=True, eq=False)
class Tally:
    """`amounts` are by role, with NaN for no record. If the records have no effort but tell their
    trips apart, the effort is a count of those, and `counted` is its unit."""

    amounts: dict[str, Floats]
    is_subtotal: Bools
    trips: Trips | None
    counted: str
    cautions: tuple[Message, ...]


def tally(records: Records, names: Mapping[str, str]) -> Tally:
    """`names` are the columns for any of catch, effort and index."""
    amounts = {role: records.amounts(name) for role, name in names.items()}
    additive = [amounts[role] for role in ("catch", "effort") if {"catch", role} <= amounts.keys()]
    is_subtotal = records.subtotals(additive)
    amounts = {role: np.where(is_subtotal, np.nan, values) for role, values in amounts.items()}
    effort, unit = amounts.get("effort"), ""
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
        unit = f"{trips.noun}s"
        amounts["effort"] = once(trips.codes, np.where(is_subtotal, np.nan, 1.0))
        text = f"The effort is the number of {unit}, told apart by {_columns(trips.columns)}."
        found.append(old_caution("trips-counted", Rank.NOTE, text))
    return Tally(amounts, is_subtotal, trips, unit, tuple(filter(None, found)))


def _effort_of_trips(
    records: Records, trips: Trips, effort: Floats, name: str
) -> tuple[Floats, list[Message]]:
    groups = bearers_of_effort(records, trips, effort, name)
    repeats = repetition(groups, effort)
    if not repeats.is_usual:
        text = (
            f"Rows of one {trips.noun} often have the same {quoted(name)}, but not always, so all "
            f"were added up. If each row repeats the effort of its whole {trips.noun}, the catch "
            "rates are too low: make those rows agree."
        )
        return effort, [_repeated(text)] if repeats.beyond_chance else []
    single = once(groups, effort)
    return single, list(_counted_once(records, trips, groups, effort, single, name))


def _counted_once(
    records: Records, trips: Trips, groups: Ints, effort: Floats, single: Floats, name: str
) -> Iterator[Message]:
    if np.array_equal(single, effort, equal_nan=True):
        return
    used = ~np.isnan(single)
    text = (
        f"The {counted(int(used.sum()), 'record')} are of "
        f"{counted(int((np.bincount(trips.codes, used) > 0).sum()), trips.noun)}, told apart by "
        f"{_columns(trips.columns)}. The {quoted(name)} that rows share counts once."
    )
    yield old_caution("effort-counted-once", Rank.NOTE, text)
    if (differing := (np.bincount(groups, single > 0) > 1)[groups] & (single > 0)).any():
        text = (
            f"Some rows of one {trips.noun} differ in {quoted(name)} "
            f"({records.table.where(np.flatnonzero(differing))}). Each different figure was "
            "counted: correct them if one is a slip."
        )
        yield old_caution("effort-differs", Rank.CAUTION, text)


def _effort_of_parts(records: Records, effort: Floats, name: str) -> tuple[Floats, list[Message]]:
    """Without trips, a table by species or size may still repeat the fleet's effort."""
    parts = records.named(*_PARTS)
    groups = records.grouped_by(*_FISHING, *([Sort.OTHER] if parts else []))
    repeats, rows = repetition(groups, effort), np.bincount(groups)
    has_each_once = parts and (kinds_within(groups, records.grouped_by(*_PARTS)) == rows).all()
    if has_each_once and repeats.is_usual and (repeats.beyond_chance or not repeats.pairs):
        single = once(groups, effort)
        if np.count_nonzero(single == 0) - np.count_nonzero(effort == 0) >= len(rows) / 2:
            text = (
                f"Rows that differ only in {_columns(parts)} share one figure of {quoted(name)}, "
                "so it counts once."
            )
            return single, [old_caution("effort-counted-once", Rank.NOTE, text)]
    if not (repeats.beyond_chance or (has_each_once and repeats.pairs and repeats.is_usual)):
        return effort, []
    text = (
        f"Rows that follow each other usually have the same {quoted(name)}, and all were added up. "
        "If they are fish or species of one trip, the catch rates are too low: name the column "
        "that tells the trips apart with --trip."
    )
    return effort, [_repeated(text)]


def _repeated(text: str) -> Message:
    return old_caution("effort-may-repeat", Rank.CAUTION, text)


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
        text = f"The rows of a {trips.noun} repeat its {quoted(name)}, so that counts once."
        return once(trips.stints, catch), old_caution("catch-counted-once", Rank.NOTE, text)
    text = (
        f"The rows of a {trips.noun} have the same {quoted(name)}, and all were added up. If that "
        f"is the catch of the whole {trips.noun}, the sums are too high: keep one row of each."
    )
    return catch, old_caution("catch-may-repeat", Rank.CAUTION, text)


def _columns(names: list[str]) -> str:
    return listed([quoted(name) for name in names])
