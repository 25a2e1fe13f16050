"""Find the header and the first record among a file's cells."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate, groupby

import numpy as np

from popsys_tui.data.meaning.evidence import names_no_measure
from popsys_tui.data.meaning.vocabulary import MEASURES, UNITS, meaning
from popsys_tui.data.reading.cells import Cells, Line
from popsys_tui.data.reading.messages import layouts as messages
from popsys_tui.data.reading.numerals import Kind, any_number, kind_of
from popsys_tui.data.table.dates import count_up, date_of
from popsys_tui.data.table.names import YEAR, split_unit, words_of
from popsys_tui.data.table.table import Label
from popsys_tui.messages import PopsysError, Text
from popsys_tui.stats.arrays import Floats

SAMPLE_ROWS = 200
_HEADER_DEPTH = 15
_COLUMN_NUMBER = re.compile(r"([-(\[]?)(\d{1,3})[)\]]?")


@dataclass(frozen=True, eq=False)
class Layout:
    """A label for each column, blank if it has none, and the rows under them."""

    labels: list[Label]
    body: Cells
    above: list[Line]
    below: tuple[Line, ...] = ()
    notes: tuple[Text, ...] = ()
    stubs: int | None = None  # with a series in each row, the number of its label columns
    each_column: str = ""  # with rows turned into columns, the header of their names
    lists_figures: bool = False  # a row of a name and one value is no series, but about them


def without_column_numbers(cells: Cells) -> tuple[Cells, list[int]]:
    """Statistics offices number the columns under the header: (1) (2), or -1 -2 in a sheet."""
    for at in range(1, min(len(cells) - 1, _HEADER_DEPTH)):
        row = list(filter(None, cells.row(at)))
        found = [_COLUMN_NUMBER.fullmatch(cell) for cell in row]
        numbers = [int(own[2]) for own in found if own]
        if len(row) > 1 and all(found) and numbers[0] == 1 and numbers == sorted(set(numbers)):
            is_marked = all(own and own[1] for own in found)
            if is_marked or (
                len(row) > 2 and numbers[-1] == len(row) and _differs_below(cells, at)
            ):
                return cells.without([at]), [int(cells.lines[at])]
    return cells, []


def _differs_below(cells: Cells, at: int) -> bool:
    """Whether 1 2 3 stands under words and above a year or a name, and so is no record."""
    pairs = zip(cells.row(at), cells.row(at + 1), strict=True)
    is_odd = any(own and (kind_of(below) is Kind.WORD or date_of(below)) for own, below in pairs)
    is_first = all(Kind.DATUM not in map(kind_of, cells.row(n)[:1]) for n in range(at))
    return is_odd and is_first


def value_columns(cells: Cells) -> list[int]:
    """The columns that hold numbers or dates, judged by the first rows that have any."""
    rows = [[kind_of(cell) for cell in row] for row in cells.grid[:SAMPLE_ROWS].tolist()]
    records = [row for row in rows if Kind.DATUM in row]
    tallies = (Counter(column) for column in zip(*records, strict=True))
    return [at for at, tally in enumerate(tallies) if tally[Kind.DATUM] >= max(1, tally[Kind.WORD])]


def years_down(cells: Cells) -> Layout:
    """The usual layout: titles, perhaps a header with its units, then one record a row."""
    values = value_columns(cells)
    if not values:
        raise PopsysError(messages.no_numbers(cells.source))
    record = _first_record(cells, values)
    headings = (at for at in range(record, -1, -1) if _is_header(cells, at, values))
    last = next(headings, None)
    if last is None:
        return _without_header(cells, record, values)
    first, labels = _header(cells, last, values)
    body = cells.take(slice(last + 1, None))
    labels, body = _with_year_row(labels, body, values)
    labels = _fit_to_body(labels, int(cells.widths[first : last + 1].max()), body)
    return Layout(labels, body, [cells.line(at) for at in range(first)])


def _with_year_row(
    labels: list[Label], body: Cells, values: list[int]
) -> tuple[list[Label], Cells]:
    """One year under every name, with nothing beside it, is the header's last row."""
    row = body.row(0) if len(body) > 1 else []
    filled = [at for at, cell in enumerate(row) if cell]
    years = {row[at] for at in filled}
    is_dated = any(meaning(label.header).role == "time" for label in labels)
    is_beside_names = bool(filled) and filled[0] > 0 and kind_of(body.row(1)[0]) is Kind.WORD
    if is_dated or not is_beside_names or filled != values or not all(map(date_of, years)):
        return labels, body
    pairs = zip(labels, row, strict=True)
    dated = [replace(own, header=under(split_unit(own.header)[0], year)) for own, year in pairs]
    return dated, body.take(slice(1, None))


def carried(cells: list[str]) -> list[str]:
    """A heading that spans columns stands in the first of them only."""
    headings: Iterator[str] = accumulate(cells, lambda before, own: own or before)
    return list(headings)


def under(group: str, name: str) -> str:
    """A column's name after its group's, with the unit of either at the end."""
    (group, group_unit), (name, unit) = split_unit(group), split_unit(name)
    unit = unit or group_unit
    return " ".join(filter(None, [group, name, f"({unit})" if unit else ""]))


def _first_record(cells: Cells, values: list[int]) -> int:
    """The first row that is filled like the rest, with no word where numbers belong."""
    rows = cells.grid[:SAMPLE_ROWS].tolist()
    needed = min(2, sorted(sum(map(bool, row)) for row in rows)[len(rows) // 2])
    for at, row in enumerate(rows):
        kinds = [kind_of(row[column]) for column in values]
        if Kind.DATUM in kinds and Kind.WORD not in kinds and sum(map(bool, row)) >= needed:
            return at
    return next(at for at, row in enumerate(rows) if Kind.DATUM in map(kind_of, row))


def _is_header(cells: Cells, at: int, values: list[int]) -> bool:
    row = cells.row(at)
    kinds = [kind_of(cell) for cell in row]
    if Kind.DATUM in kinds:
        return _is_matrix_header(cells, at)
    named = [column for column, cell in enumerate(row) if re.search(r"[^\W_]", cell)]
    is_lone_x = len(values) == 1 and row[values[0]].lower() == "x"
    if Kind.WORD not in kinds and not (is_lone_x or len(named) > 1):
        return False
    # One cell at the left is a title, unless there is only one column to name.
    return len(named) > 1 or (named == values[-1:] and (len(values) == 1 or named != values[:1]))


def _is_matrix_header(cells: Cells, at: int) -> bool:
    """Names or a blank corner, then numbers that count up, as in "release,1,2,3"."""
    row = cells.row(at)
    first = next(column for column, cell in enumerate(row) if kind_of(cell) is Kind.DATUM)
    numbers = _numbers([cell for cell in row[first:] if kind_of(cell) is Kind.DATUM])
    is_under_header = at > 0 and sum(map(bool, cells.row(at - 1))) >= sum(map(bool, row))
    return first > 0 and count_up(numbers) and not is_under_header


def _numbers(texts: list[str]) -> Floats:
    return np.array([any_number(text) for text in texts], dtype=float)


def _header(cells: Cells, last: int, values: list[int]) -> tuple[int, list[Label]]:
    """Where the header starts, and its labels. It may have a row of units and one of groups."""

    def continues(at: int) -> bool:
        is_next = at > 0 and cells.lines[at] - cells.lines[at - 1] == 1
        return (
            is_next and sum(map(bool, cells.row(at - 1))) > 1 and _is_header(cells, at - 1, values)
        )

    at, names = last, cells.row(last)
    units = [""] * len(names)
    if continues(at) and _are_units(names, cells.row(at - 1)):
        units = [re.sub(r"^[(\[]\d*(.*)[)\]]$|^-+$", r"\1", cell) for cell in names]
        at, names = at - 1, cells.row(at - 1)
    if continues(at) and (grouped := _under_groups(names, cells.row(at - 1))) != names:
        at, names = at - 1, grouped
    return at, [Label(n, split_unit(n)[1] or u) for n, u in zip(names, units, strict=True)]


def _are_units(row: list[str], above: list[str]) -> bool:
    if any(cell and not name for cell, name in zip(row, above, strict=True)):
        return False
    is_unit = (cell[0] in "([-" or set(words_of(cell)) <= UNITS | YEAR for cell in row if cell)
    return all(is_unit) or _understood(above) > max(1, _understood(row))


def _understood(row: list[str]) -> int:
    return sum(meaning(cell).role != "unknown" and meaning(cell).rank == 0 for cell in row)


def _under_groups(names: list[str], groups: list[str]) -> list[str]:
    """A group's name is added where the column's own is blank, repeated or says less."""
    spans, leftwards = carried(groups), carried(groups[::-1])[::-1]
    if _are_alike(names, leftwards) and not _are_alike(names, spans):
        spans = leftwards  # each name stands over the last of its columns
    counts = Counter(split_unit(name)[0] for name in names)
    is_needed = [
        counts[split_unit(name)[0]] > 1
        or (names_no_measure(name) and meaning(group).role in MEASURES)
        for name, group in zip(names, spans, strict=True)
    ]
    gears = _gears_above(names, spans)
    full = []
    for name, above, group, needed in zip(names, groups, spans, is_needed, strict=True):
        own = under(group, name) if needed or group in gears else name
        full.append(above if name in ("", above) else own)
    return full


def _are_alike(names: list[str], spans: list[str]) -> bool:
    """Whether there are several groups, each over the same names."""
    pairs = groupby(zip(spans, names, strict=True), lambda pair: pair[0])
    each = [tuple(split_unit(name)[0] for _, name in own) for group, own in pairs if group]
    return len(each) > 1 and len(set(each)) == 1


def _gears_above(names: list[str], spans: list[str]) -> set[str]:
    """The groups, if there are several, that each have an effort and something else under them."""
    is_effort: dict[str, set[bool]] = {}
    for name, group in zip(names, spans, strict=True):
        if name and group and meaning(group).role not in (*MEASURES, "time"):
            is_effort.setdefault(group, set()).add(meaning(name).role == "effort")
    gears = {group for group, own in is_effort.items() if len(own) == 2}
    return gears if len(gears) > 1 else set()


def _fit_to_body(labels: list[Label], width: int, body: Cells) -> list[Label]:
    """Refuse numbers beyond the header's end, unless R left out the name of its row numbers."""
    if not len(body):
        raise PopsysError(messages.header_alone(body.source))
    if len(labels) == width + 1 and (body.widths > width).all():
        first = _numbers(body.grid[:SAMPLE_ROWS, 0].tolist())
        if first[0] == 1 and count_up(first):
            return [Label(""), *labels[:-1]]
    for at in np.flatnonzero((body.grid[:, width:] != "").any(axis=1)).tolist():
        row = body.row(at)
        if kind_of(row[width]) is Kind.DATUM and Kind.DATUM in map(kind_of, row[:width]):
            raise PopsysError(messages.too_many_values(body.place(at), body.widths[at], width))
    return labels


def _without_header(cells: Cells, record: int, values: list[int]) -> Layout:
    start = record
    while start > 0 and _is_flawed_record(cells.row(start - 1), values):
        start -= 1
    above, body = [cells.line(at) for at in range(start)], cells.take(slice(start, None))
    if len(body) == 1 and len(values) > 3:
        positions = np.arange(1, body.widths[0] + 1)
        column = body.grid[:, : len(positions)].T
        turned = replace(body, grid=column, lines=positions, widths=np.ones_like(positions))
        label = Label("", line=int(body.lines[0]))
        return Layout([label], replace(turned, noun="column"), above, (), (messages.one_row(),))
    return Layout(_commented_header(cells, int(body.lines[0])), body, above)


def _is_flawed_record(row: list[str], values: list[int]) -> bool:
    kinds = [kind_of(cell) for cell in row]
    return kinds[values[0]] is not Kind.WORD or (len(values) > 1 and kinds[values[1]] is Kind.DATUM)


def _commented_header(cells: Cells, first_line: int) -> list[Label]:
    """NumPy and gnuplot write the header as a comment: "# year cpue"."""
    text = dict(cells.comments).get(first_line - 1, "").lstrip("# ")
    names = [name.strip() for name in text.split(cells.separator.strip() or None)]
    if len(names) != cells.grid.shape[1] or ":" in text or not _understood(names):
        names = [""] * cells.grid.shape[1]
    return [Label(name, split_unit(name)[1]) for name in names]
