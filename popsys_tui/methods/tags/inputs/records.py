"""The two layouts of a tagging table, each read into plain records."""

import re
from dataclasses import dataclass
from itertools import count

import numpy as np

from popsys_tui.data.meaning.required_columns import Columns
from popsys_tui.data.reading.numerals import any_number
from popsys_tui.data.table.names import normalised
from popsys_tui.data.table.table import Table
from popsys_tui.messages import Message, PopsysError, say
from popsys_tui.methods.tags.messages import records as messages
from popsys_tui.stats.arrays import Ints

_KINDS = {
    **dict.fromkeys(("release", "releases", "released", "tagged"), "release"),
    **dict.fromkeys(("recapture", "recaptures", "recaptured", "return", "returns"), "recapture"),
    **dict.fromkeys(("catch", "catches", "total_catch"), "catch"),
}
_RELEASED = ("released", "releases", "tagged", "tags_released", "number_released")
_PERIOD_HEADER = re.compile(r"[a-z_]*(\d{1,9})")


@dataclass(frozen=True)
class Record:
    """A figure, and the cell that it came from."""

    value: float
    row: int
    column: str


@dataclass(frozen=True)
class Records:
    """Releases and catches by period; returns by the periods of release and of recapture."""

    table: Table
    releases: dict[int, Record]
    returns: dict[tuple[int, int], Record]
    catches: dict[int, Record]

    def refusal(self, record: Record, problem: Message) -> PopsysError:
        return PopsysError(problem.about(self.table.cell_place(record.row, record.column)))


def read_records(table: Table) -> Records:
    columns = Columns(table, say("tag releases and returns"), say("skipjack-tags (or tag-matrix)"))
    if not table.has("record") and (released := table.find(*_RELEASED)):
        return _from_matrix(columns, released)
    if any(label.line for label in table.labels.values()):
        raise PopsysError(messages.years_across(table.source))
    return _from_rows(columns)


def _from_rows(columns: Columns) -> Records:
    """One row for each release, recapture or catch figure."""
    record, release, period, value = map(
        columns.name, ("record", "release_period", "period", "value")
    )
    kinds = np.array([_KINDS.get(normalised(text), "") for text in columns.table.texts(record)])
    columns.refuse(record, kinds == "", messages.unknown_record)
    values = columns.amounts(value).tolist()

    def of_kind(kind: str, what: Message, *keys: str) -> dict[tuple[int, ...], Record]:
        rows = np.flatnonzero(kinds == kind)
        part = columns.take(rows)
        periods = list(zip(*(part.counts(key).tolist() for key in keys), strict=True))
        part.refuse_repeats(periods, what)
        return {
            at: Record(values[r], r, value) for at, r in zip(periods, rows.tolist(), strict=True)
        }

    releases = of_kind("release", say("release record"), release)
    returns = of_kind("recapture", say("recapture record"), release, period)
    catches = of_kind("catch", say("catch record"), period)
    return Records(
        columns.table,
        {key[0]: found for key, found in releases.items()},
        {(key[0], key[1]): found for key, found in returns.items()},
        {key[0]: found for key, found in catches.items()},
    )


def _from_matrix(columns: Columns, released: str) -> Records:
    """A row for each release and a column for each period; the catch is a row or a column."""
    table = columns.table
    label = table.find("release_period", "period") or table.names[0]
    words = [normalised(text) for text in table.texts(label)]
    is_catch = np.array([_KINDS.get(word) == "catch" for word in words])
    rows = np.flatnonzero(~is_catch & ~np.isin(words, ("total", "sum")))
    catch_rows = np.flatnonzero(is_catch)
    columns.take(catch_rows).refuse_repeats(["catch"] * len(catch_rows), say("row of catches"))
    cohorts = columns.take(rows).counts(label).tolist()
    columns.take(rows).refuse_repeats(cohorts, say("release period"))
    cohort_of = dict(zip(rows.tolist(), cohorts, strict=True))

    def by_cohort(name: str) -> dict[int, Record]:
        return {cohort_of[record.row]: record for record in _filled(columns, name, rows)}

    records = Records(
        table, by_cohort(released), {}, by_cohort("catch") if table.has("catch") else {}
    )
    for period, name in _period_columns(columns, label, min(cohorts, default=0)).items():
        given = by_cohort(name)
        for row, cohort in cohort_of.items():
            records.returns[cohort, period] = given.get(cohort, Record(0.0, row, name))
        for catch in _filled(columns, name, catch_rows):
            records.catches[period] = catch
    return records


def _filled(columns: Columns, name: str, rows: Ints) -> list[Record]:
    """The cells of a column that are not empty, among these rows."""
    part = columns.take(rows)
    values = part.amounts(name, blank=0.0).tolist()
    cells = zip(values, rows.tolist(), part.table.cells(name), strict=True)
    return [Record(value, row, name) for value, row, cell in cells if cell != ""]


def _period_columns(columns: Columns, label: str, first: int) -> dict[int, str]:
    """The column of each recapture period, which must run on from the `first` release."""
    table, periods = columns.table, dict[int, str]()
    for name in table.names:
        period = _period_of(table.label(name).header)
        if period is not None and name != label and periods.setdefault(period, name) != name:
            raise PopsysError(messages.repeated_column(table.source, period))
    if not periods:
        raise columns.lacks(say("column headed by the number of a recapture period"))
    skipped = next(period for period in count(min(first, *periods)) if period not in periods)
    if skipped < max(periods):
        raise PopsysError(messages.skipped_column(table.source, skipped))
    return periods


def _period_of(header: str) -> int | None:
    """From "7", "7.0" or "Month 7"."""
    value = any_number(header.strip())
    if value is not None:
        return int(value) if value.is_integer() and 0 <= value < 1e9 else None
    match = _PERIOD_HEADER.fullmatch(normalised(header))
    return int(match[1]) if match else None
