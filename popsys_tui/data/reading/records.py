"""Set aside the rows under the header that are not records: totals, footnotes and the like."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from popsys_tui.data.meaning.vocabulary import MEASURES, meaning
from popsys_tui.data.reading.cells import Cells, Line
from popsys_tui.data.reading.layout import SAMPLE_ROWS, Layout, value_columns
from popsys_tui.data.reading.messages import layouts as messages
from popsys_tui.data.reading.metadata import TEXT, is_footnote
from popsys_tui.data.reading.numerals import Kind, any_number, kind_of
from popsys_tui.data.table.dates import date_of, part_of_year
from popsys_tui.data.table.names import is_summary
from popsys_tui.messages import Message, PopsysError, Text
from popsys_tui.stats.arrays import Bools

_CREDIT = r"(?i)source|sumber|fuente|accessed|diakses|download|diunduh|updated|extracted"
_LONGEST_PART = 32  # characters, so that it is still a year's cell


@dataclass(frozen=True, eq=False)
class Records:
    """The rows that are records, and why each of the others is not, by its line."""

    cells: Cells
    skipped: dict[int, Text]
    footnotes: list[Line]
    cautions: tuple[Message, ...]
    totals: Sequence[str] = ()  # the labels of the rows of totals


def sift(layout: Layout) -> Records:
    """Look at the last rows, and at any other that has a word or a blank where it should not."""
    if layout.stubs is not None:
        return _sift_series(layout.body, layout.stubs)
    body, judge = layout.body, _Judge(layout)
    reasons: dict[int, Text] = {}
    end = len(body)
    while end and (reason := judge.reason(end - 1, is_last=True)):
        end -= 1
        reasons[end] = reason
    for at in np.flatnonzero(judge.suspects()[:end]).tolist():
        if reason := judge.reason(at, is_last=False):
            reasons[at] = reason
    if not end:
        raise PopsysError(messages.no_records(body.source))
    texts = sorted(at for at, reason in reasons.items() if reason is TEXT)
    records = body.without(list(reasons))
    warnings = _heading_warnings(body, [at for at in texts if at < end])
    if body.grid.shape[1] == 1 and body.noun != "column":
        records, gaps = _with_blank_lines(records, set(body.lines.tolist()))
        warnings += gaps
    footnotes = [body.line(at) for at in texts if at >= end]
    labels = (cell for at in reasons if at >= end for cell in body.row(at))
    return Records(
        _with_footnoted_part(records, judge.time, [*footnotes, *layout.above, *body.comments]),
        {int(body.lines[at]): reason for at, reason in reasons.items()},
        footnotes,
        warnings + _short_row_warnings(records, judge.values),
        [label for label in labels if is_summary(label)],
    )


def _with_footnoted_part(records: Cells, time: int | None, notes: list[Line]) -> Cells:
    """Write into the last year's cell what a note says of it, as in "* January to March"."""
    if time is None or not notes:
        return records
    dates = [date_of(records.grid[end, time]) for end in (0, -1)]
    at = 0 if dates[0] and dates[1] and dates[0] > dates[1] else -1
    if not (date := dates[at]) or date.month:
        return records
    is_starred = any(cell.rstrip(")").endswith("*") for cell in records.row(at))
    for _, note in notes:
        text = note.lstrip("# ")
        is_about_it = re.findall(r"\b\d{4}\b", text) == [str(date.year)]
        is_its_footnote = is_starred and "*" in text
        words = _words_for_part(text) if is_about_it or is_its_footnote else ""
        if words and not re.match(_CREDIT, text):
            grid = records.grid.copy()
            grid[at, time] = f"{date.year} ({words})"
            return replace(records, grid=grid)
    return records


def _words_for_part(note: str) -> str:
    """The few words of a note that name a part of a year."""
    words = (
        re.findall(r"[^\s()*,:;]+", re.sub(r"\b\d{4}\b", " ", note[:200]))
        if part_of_year(note)
        else []
    )
    runs = (
        " ".join(words[at : at + n]) for n in (4, 3, 2, 1) for at in reversed(range(len(words)))
    )
    return next((run for run in runs if len(run) < _LONGEST_PART and part_of_year(run)), "")


def _sift_series(body: Cells, stubs: int) -> Records:
    """With a series in each row, only its labels can show it to be a total or a footnote."""
    labels = body.grid[:, :stubs].tolist()
    texts = {text for row in labels for text in row}
    totals = {text for text in texts if is_summary(text) and not _is_measure(text)}
    reasons: dict[int, Text] = {}
    for at, row in enumerate(labels):
        if found := totals.intersection(row):
            reasons[at] = messages.total_row(min(found))
    if len(reasons) == len(body):
        reasons = {}
    kinds = set(map(kind_of, body.row(0)[stubs:]))
    if len(body) > 1 and Kind.WORD in kinds and Kind.DATUM not in kinds:
        reasons[0] = TEXT  # such as a row of units
    footnotes: list[Line] = []
    for at in range(len(body) - 1, 0, -1):
        if at not in reasons and Kind.DATUM in map(kind_of, body.row(at)[stubs:]):
            break
        if at not in reasons and not any(body.row(at)[stubs:]):
            reasons[at] = TEXT
            footnotes.insert(0, body.line(at))
    skipped = {int(body.lines[at]): reason for at, reason in reasons.items()}
    return Records(body.without(list(reasons)), skipped, footnotes, (), sorted(totals))


def _is_measure(label: str) -> bool:
    """Whether it is like "Total catch" or "Jumlah trip", and unlike "Total (tonnes)"."""
    return meaning(label).role in MEASURES and meaning(label) != ("catch", 1)


class _Judge:
    def __init__(self, layout: Layout) -> None:
        self._body = layout.body
        self._header = [label.header.casefold() for label in layout.labels]
        self.values = value_columns(self._body) or [0]
        roles = [meaning(label.header).role for label in layout.labels]
        first = map(kind_of, self._body.row(0))
        numeric = sorted({*self.values, *(at for at, k in enumerate(first) if k is Kind.DATUM)})
        named = (at for at in numeric if roles[at] == "time")
        dated = (at for at in self.values if self._is_dated(at))
        self.time = next(named, next(dated, None))
        self._key = self.values[0] if self.time is None else self.time

    def _is_dated(self, column: int) -> bool:
        cells = self._body.grid[:SAMPLE_ROWS, column].tolist()
        return 2 * sum(date_of(cell) is not None for cell in cells) > len(cells)

    def suspects(self) -> Bools:
        found = np.zeros(len(self._body), dtype=bool)
        for column in {self._key, self.values[0]}:
            cells = self._body.grid[:, column]
            odd = np.flatnonzero(~np.strings.isdigit(cells.astype("U1")))
            found[[at for at in odd.tolist() if kind_of(cells[at]) is not Kind.DATUM]] = True
        return found

    def reason(self, at: int, is_last: bool) -> Text:
        """Why a row is no record, or nothing if it is one."""
        row = self._body.row(at)
        kinds = [kind_of(cell) for cell in row]
        first = next(filter(None, row), "")
        if not first:
            return ""
        if [cell.casefold() for cell in row] == self._header:
            return messages.line_of("header")
        if label := self._summary_label(row, kinds, is_last):
            return messages.total_row(label)
        if is_last and is_footnote(first):
            return TEXT
        if Kind.DATUM not in kinds and Kind.GARBLED not in kinds:
            return self._reason_without_data(at, kinds, is_last)
        if self.time is not None and is_last:
            time = row[self.time]
            if kinds[self.time] is Kind.WORD and (" " in time or time.isalpha()):
                return TEXT if time == first else messages.no_year_in(time)
            if not row[self.time] and self._adds_up(at):
                return messages.line_of("sum")
        return ""

    def _summary_label(self, row: list[str], kinds: list[Kind], is_last: bool) -> str:
        """Beside a year, a word such as Total is the name of a group, and the row a record."""
        first = next(column for column, cell in enumerate(row) if cell)
        if kinds[self._key] is not Kind.DATUM:
            places = range(len(row)) if self.time is not None else [first]
        elif first in self.values or (is_last and not self._has_year(row)):
            places = [first]
        else:
            return ""
        return next(
            (row[at] for at in places if kinds[at] is Kind.WORD and is_summary(row[at])), ""
        )

    def _has_year(self, row: list[str]) -> bool:
        """Not so if a total has added up the years too."""
        if self.time is None:
            return False
        return bool(date_of(row[self.time])) or not self._is_dated(self.time)

    def _reason_without_data(self, at: int, kinds: list[Kind], is_last: bool) -> Text:
        row = self._body.row(at)
        if Kind.WORD not in kinds:
            return "" if self.time is None else messages.line_of("nothing")
        if len(row) == 1:
            return TEXT if is_last and " " in row[0] else ""
        words = sum(kinds[column] is Kind.WORD for column in self.values)
        if words > 1 and not is_last:
            raise PopsysError(messages.second_table(self._body.place(at), self._body.line(at)[1]))
        return TEXT if words or sum(map(bool, row)) == 1 else ""

    def _adds_up(self, at: int) -> bool:
        cells = self._body.grid[: at + 1, self.values[-1]].tolist()
        *above, total = (any_number(cell) or 0.0 for cell in cells)
        # With a subtotal for each year among them, the rows above add up to twice the total.
        return total != 0 and any(abs(sum(above) - n * total) <= 1e-3 * abs(total) for n in (1, 2))


def _heading_warnings(body: Cells, rows: list[int]) -> tuple[Message, ...]:
    if not rows:
        return ()
    number, text = body.line(rows[0])
    return (messages.text_among_records(body.source, body.sheet, body.noun, number, text),)


def _short_row_warnings(records: Cells, values: list[int]) -> tuple[Message, ...]:
    """Only with three numbers or more to a row can one slip into another's place."""
    short = (records.widths <= values[-1]) & (records.widths > 1)
    if len(values) < 3 or not short.any():
        return ()
    return (messages.short_rows(records.source, records.lines[short]),)


def _with_blank_lines(column: Cells, used: set[int]) -> tuple[Cells, tuple[Message, ...]]:
    """In a lone column a blank line is an empty cell, unless the text is double-spaced."""
    used = used | {number for number, _ in column.comments}
    blank = [line for line in range(column.lines[0], column.lines[-1]) if line not in used]
    if not blank or (np.diff(column.lines) > 1).all():
        return column, ()
    at = np.searchsorted(column.lines, blank)
    spaced = replace(
        column,
        grid=np.insert(column.grid, at, "", axis=0),
        lines=np.insert(column.lines, at, blank),
        widths=np.insert(column.widths, at, 1),
    )
    return spaced, (messages.blank_lines(column.source, column.noun, blank),)
