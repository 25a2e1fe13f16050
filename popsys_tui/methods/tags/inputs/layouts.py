"""The two layouts of a tagging table, each read into plain records."""

import re
from dataclasses import dataclass
from itertools import count

import numpy as np

from popsys_tui.data.meaning import required_columns as columns
from popsys_tui.data.meaning.required_columns import Layout
from popsys_tui.data.reading.numerals import any_number
from popsys_tui.data.table.names import normalised
from popsys_tui.data.table.table import Table
from popsys_tui.messages import PopsysError
from popsys_tui.stats.arrays import Ints

_LAYOUT = Layout("tag releases and returns", "skipjack-tags (or tag-matrix)")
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

    def place(self, record: Record) -> str:
        return self.table.cell_place(record.row, record.column)


def read_records(table: Table) -> Records:
    if not table.has("record") and (released := table.find(*_RELEASED)):
        return _from_matrix(table, released)
    if any(label.line for label in table.labels.values()):
        raise PopsysError(
            f"{table.source} was read as a series whose years run across the page. If it is a "
            "matrix of tag returns, head its columns 'Period 1991', 'Period 1992' and so on."
        )
    return _from_rows(table)


def _from_rows(table: Table) -> Records:
    """One row for each release, recapture or catch figure."""
    record, release, period, value = (
        _LAYOUT.column(table, name) for name in ("record", "release_period", "period", "value")
    )
    kinds = np.array([_KINDS.get(normalised(text), "") for text in table.texts(record)])
    columns.refuse_where(table, record, kinds == "", "must be release, recapture or catch.")
    values = columns.amounts(table, value).tolist()

    def of_kind(kind: str, *keys: str) -> dict[tuple[int, ...], Record]:
        rows = np.flatnonzero(kinds == kind)
        part = table.take(rows)
        periods = list(zip(*(columns.counts(part, key).tolist() for key in keys), strict=True))
        columns.refuse_repeats(part, periods, f"{kind} record")
        return {
            at: Record(values[r], r, value) for at, r in zip(periods, rows.tolist(), strict=True)
        }

    return Records(
        table,
        {key[0]: found for key, found in of_kind("release", release).items()},
        {(key[0], key[1]): found for key, found in of_kind("recapture", release, period).items()},
        {key[0]: found for key, found in of_kind("catch", period).items()},
    )


def _from_matrix(table: Table, released: str) -> Records:
    """A row for each release and a column for each period; the catch is a row or a column."""
    label = table.find("release_period", "period") or table.names[0]
    words = [normalised(text) for text in table.texts(label)]
    is_catch = np.array([_KINDS.get(word) == "catch" for word in words])
    rows = np.flatnonzero(~is_catch & ~np.isin(words, ("total", "sum")))
    catch_rows = np.flatnonzero(is_catch)
    columns.refuse_repeats(table.take(catch_rows), ["catch"] * len(catch_rows), "row of catches")
    cohorts = columns.counts(table.take(rows), label).tolist()
    columns.refuse_repeats(table.take(rows), cohorts, "release period")
    cohort_of = dict(zip(rows.tolist(), cohorts, strict=True))

    def by_cohort(name: str) -> dict[int, Record]:
        return {cohort_of[record.row]: record for record in _filled(table, name, rows)}

    records = Records(
        table, by_cohort(released), {}, by_cohort("catch") if table.has("catch") else {}
    )
    for period, name in _period_columns(table, label, min(cohorts, default=0)).items():
        given = by_cohort(name)
        for row, cohort in cohort_of.items():
            records.returns[cohort, period] = given.get(cohort, Record(0.0, row, name))
        for catch in _filled(table, name, catch_rows):
            records.catches[period] = catch
    return records


def _filled(table: Table, name: str, rows: Ints) -> list[Record]:
    """The cells of a column that are not empty, among these rows."""
    part = table.take(rows)
    cells = zip(
        columns.amounts(part, name, 0.0).tolist(), rows.tolist(), part.cells(name), strict=True
    )
    return [Record(value, row, name) for value, row, cell in cells if cell != ""]


def _period_columns(table: Table, label: str, first: int) -> dict[int, str]:
    """The column of each recapture period, which must run on from the `first` release."""
    periods: dict[int, str] = {}
    for name in table.names:
        period = _period_of(table.label(name).header)
        if period is not None and name != label and periods.setdefault(period, name) != name:
            raise PopsysError(f"{table.source} has two columns for period {period}. Keep one.")
    if not periods:
        raise _LAYOUT.lacks(table, "column headed by the number of a recapture period")
    skipped = next(period for period in count(min(first, *periods)) if period not in periods)
    if skipped < max(periods):
        raise PopsysError(
            f"{table.source} has no column for period {skipped}. Add it, empty if no tag came back."
        )
    return periods


def _period_of(header: str) -> int | None:
    """From "7", "7.0" or "Month 7"."""
    value = any_number(header.strip())
    if value is not None:
        return int(value) if value.is_integer() and 0 <= value < 1e9 else None
    match = _PERIOD_HEADER.fullmatch(normalised(header))
    return int(match[1]) if match else None
