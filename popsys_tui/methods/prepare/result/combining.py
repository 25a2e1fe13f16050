"""Combine many records into one row a year: sum-years, and what standardise shares with it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from popsys_tui.data.meaning.roles import role_key
from popsys_tui.data.series.checks import about_unfinished_years
from popsys_tui.data.series.dataset import Dataset, ratio_of
from popsys_tui.data.series.preparation import Done
from popsys_tui.data.series.role_edits import with_roles
from popsys_tui.data.table.table import Table
from popsys_tui.messages import Message, PopsysError, Text, say
from popsys_tui.methods.prepare.edits.values import recording, row_density
from popsys_tui.methods.prepare.messages import records as messages
from popsys_tui.methods.prepare.records import sums
from popsys_tui.methods.prepare.records.gear_columns import of_one_gear, stacked
from popsys_tui.methods.prepare.records.labels import Sort
from popsys_tui.methods.prepare.records.records import Records
from popsys_tui.methods.prepare.records.tally import Tally, tally
from popsys_tui.methods.prepare.records.trips import serial_column
from popsys_tui.methods.prepare.result import record_checks
from popsys_tui.methods.prepare.result.change import Prepared, lows_outside_window
from popsys_tui.stats.arrays import Bools, Floats, Ints


@dataclass(frozen=True, eq=False)
class Summed(Prepared):
    """`periods` counts each year's months, quarters, trips or records, as `noun` says.

    `before` holds the years and densities that the yearly ones replace.
    """

    records: int
    how: Message
    periods: Ints
    noun: str
    is_partial: Bools
    before: tuple[Ints, Floats]

    def json(self) -> dict[str, Any]:
        table, years = self.data.table, self.data.row_years
        return {
            "time": years,
            "catch": table.numbers("catch") if table.has("catch") else None,
            "effort": table.numbers("effort") if table.has("effort") else None,
            "density": row_density(self.data),
            "partial": years[self.is_partial],
        }


Found = TypeVar("Found", bound=Summed)


def with_its_record(dataset: Dataset, combine: Callable[[Dataset], Found]) -> Found:
    """The years outside a window are combined too, for the record."""
    found = _with_limit(dataset, combine(dataset))
    if dataset.unfinished.left_out and dataset.selection.last is None:  # their rows are now gone
        found = _doubted(found, found.data.table, [*about_unfinished_years(dataset)])
    data = dataset.amended(
        lambda own: found.data if own is dataset else _with_limit(own, combine(own)).data
    )
    return replace(found, data=data, cautions=(*found.cautions, *lows_outside_window(data)))


def _with_limit(source: Dataset, found: Found) -> Found:
    """A year's limit stands on any or all of its rows, and is not added up."""
    if not source.has("limit"):
        return found
    name, years = source.column("limit"), found.data.row_years
    values = source.table.numbers(name)
    stated = [np.unique(values[(source.row_years == year) & (values >= 0)]) for year in years]
    counts = np.array([len(own) for own in stated])
    limits = np.array([own[0] if len(own) == 1 else np.nan for own in stated])
    doubts = [messages.limits_differ(name, years[counts > 1])] if (counts > 1).any() else []
    table = found.data.table.with_column("limit", limits, source.table.label(name).unit)
    return _doubted(found, table, doubts)


def _doubted(found: Found, table: Table, doubts: list[Message]) -> Found:
    """With cautions that stay with the yearly table."""
    data = replace(found.data, table=table.with_cautions(*doubts))
    return replace(found, data=data, cautions=(*found.cautions, *doubts))


def records_of(dataset: Dataset, by_gear: bool) -> Records:
    """The records, with any serial number known as one, and gears side by side put in rows."""
    records = Records(dataset)
    if by_gear:
        return stacked(records)
    if serial := serial_column(records):
        marked = with_roles(dataset, {serial: "trip"})
        return Records(replace(marked, table=replace(marked.table, notes=dataset.table.notes)))
    return records


def summed(dataset: Dataset) -> Summed:
    return with_its_record(dataset, _summed)


def _summed(dataset: Dataset) -> Summed:
    metadata = dataset.table.metadata
    is_chosen = dataset.selection.column or {role_key("catch"), role_key("effort")} & {*metadata}
    records = records_of(of_one_gear(dataset), bool(dataset.roles.gear_pairs) and not is_chosen)
    names = _columns_to_combine(records)
    for name in names.values():
        records.check_units(name)
    counted = tally(records, names)
    amounts = counted.amounts
    used = ~np.isnan(amounts["index"] if "index" in amounts else sum(amounts.values()))
    lack = names.get("index") or messages.either([*names.values()])
    if not used.any():
        raise PopsysError(messages.all_incomplete(dataset.table.source, lack))
    if "index" not in amounts:  # a catch without its effort would inflate the year's rate
        amounts = {role: np.where(used, values, np.nan) for role, values in amounts.items()}
    cautions = [*record_checks.pooled(dataset, records, used, "sum-years", "index" in names)]
    if list(amounts) == ["catch"]:
        cautions.append(_catch_alone(records, used))
    units = {role: records.dataset.unit(role) for role in names}
    units |= {"effort": f"{counted.counted}s"} if counted.counted else {}
    how = messages.how_combined(names, counted.counted)
    data = records.yearly(_yearly_columns(records, amounts, used), units)
    data = recording(data, Done.SUMMED, say("records combined by year ({how})", how=how))
    before = _record_densities(records, counted, amounts)
    return sums_of(data, records, counted, used, lack, how, before, cautions)


def sums_of(
    data: Dataset,
    records: Records,
    counted: Tally,
    used: Bools,
    lack: Text,
    how: Message,
    before: tuple[Ints, Floats],
    own_cautions: Iterable[Message],
) -> Summed:
    """The result, with the cautions that any sum of records can call for."""
    periods, noun = records.periods(used)
    are_records = noun == "record"
    if are_records and counted.trips:
        periods, noun = records.count_by_year(counted.trips.codes + 1, used), counted.trips.noun
    is_partial = sums.partial_years(periods, are_records)
    cautions = [
        *own_cautions,
        *counted.cautions,
        *record_checks.left_out(records, counted, used, lack),
        *record_checks.odd_records(records, counted, used),
    ]
    if is_partial.any():
        cautions.append(messages.partial_years(records.years[is_partial], noun, periods.max()))
    lasting = record_checks.lasting(cautions, records.years[is_partial], records.years[-1])
    prepared = replace(data.preparation, summed=tuple(counted.headers.items()))
    data = replace(data, table=data.table.with_cautions(*lasting), prepared=prepared)
    return Summed(data, tuple(cautions), int(used.sum()), how, periods, noun, is_partial, before)


def _columns_to_combine(records: Records) -> dict[str, str]:
    """A column that is not understood counts as an index only if there is no catch."""
    dataset = records.dataset
    records.column("time")
    names = {role: records.column(role) for role in ("catch", "effort") if dataset.has(role)}
    if not names and records.named(Sort.MONTH) and dataset.roles.unknown == ("value",):
        return {"catch": "value"}  # a grid of months that does not say what it holds
    is_chosen = dataset.selection.column or dataset.roles.candidates("index")
    if "catch" not in names or (is_chosen and dataset.has("index")):
        index = dataset.series_columns
        if len(index) == 2:
            return dict(zip(("catch", "effort"), index, strict=True))
        if index[0] not in names.values():
            names["index"] = index[0]
    if list(names) == ["effort"]:
        names["catch"] = records.column("catch")
    return names


def _catch_alone(records: Records, used: Bools) -> Message:
    periods, noun = records.periods(used)
    return messages.catch_alone(records.has_days or noun == "record" or periods.sum() < used.sum())


def _yearly_columns(records: Records, amounts: dict[str, Floats], used: Bools) -> dict[str, Floats]:
    codes, count = records.year_codes, len(records.years)
    columns = {role: sums.totals(codes, values, count) for role, values in amounts.items()}
    if "index" in amounts:
        weights = amounts.get("effort", np.ones(len(codes)))
        # A year with no effort on record keeps its index, as a plain mean.
        weights = np.where((columns.get("effort", np.ones(count)) > 0)[codes], weights, 1.0)
        columns["index"] = sums.means(codes, amounts["index"], weights, count)
    return columns | {"records": np.bincount(codes[used], minlength=count).astype(float)}


def _record_densities(
    records: Records, counted: Tally, amounts: dict[str, Floats]
) -> tuple[Ints, Floats]:
    """One for each trip, or else for each row."""
    years = records.years[records.year_codes]
    if "index" in amounts:
        return years, amounts["index"]
    if counted.trips is None:
        return years, ratio_of(list(amounts.values()))
    trips = counted.trips.codes
    totals = [sums.totals(trips, values, trips.max() + 1) for values in amounts.values()]
    year_of_trip = np.empty(trips.max() + 1, dtype=np.int64)
    year_of_trip[trips] = years
    return year_of_trip, ratio_of(totals)
