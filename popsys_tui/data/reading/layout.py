"""Find the header and the first record among a file's cells."""

import re
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.data.dates import count_up
from popsys_tui.data.names import split_unit, words_of
from popsys_tui.data.reading.cells import Cells, Line
from popsys_tui.data.reading.numerals import Kind, any_number, kind_of
from popsys_tui.data.table import Label
from popsys_tui.data.vocabulary import UNITS, YEAR, meaning
from popsys_tui.errors import PopsysError

SAMPLE_ROWS = 200


@dataclass(frozen=True, eq=False)
class Layout:
    """A label for each column, blank if it has none, and the rows under them."""

    labels: list[Label]
    body: Cells
    above: list[Line]
    below: tuple[Line, ...] = ()
    notes: tuple[str, ...] = ()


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
        raise PopsysError(
            f"{cells.source} has no rows of numbers. It needs a column of values, such as a year "
            "and a catch rate on each line."
        )
    record = _first_record(cells, values)
    headings = (at for at in range(record, -1, -1) if _is_header(cells, at, values))
    last = next(headings, None)
    if last is None:
        return _without_header(cells, record, values)
    first, labels = _header(cells, last, values)
    body = cells.take(slice(last + 1, None))
    labels = _fit_to_body(labels, int(cells.widths[first : last + 1].max()), body)
    return Layout(labels, body, [cells.line(at) for at in range(first)])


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
    counts, group, full = Counter(names), "", []
    for name, above in zip(names, groups, strict=True):
        group = above or group
        says_more = meaning(name).role == "unknown" and meaning(group).role in _MEASURES
        if not name or name == above:
            full.append(above)
        else:
            full.append(f"{group} {name}".strip() if counts[name] > 1 or says_more else name)
    return full


_MEASURES = ("index", "catch", "effort")


def _fit_to_body(labels: list[Label], width: int, body: Cells) -> list[Label]:
    """Refuse numbers beyond the header's end, unless R left out the name of its row numbers."""
    if not len(body):
        raise PopsysError(f"{body.source} has a header but no rows under it. Add the records.")
    if len(labels) == width + 1 and (body.widths > width).all():
        first = _numbers(body.grid[:SAMPLE_ROWS, 0].tolist())
        if first[0] == 1 and count_up(first):
            return [Label(""), *labels[:-1]]
    for at in np.flatnonzero((body.grid[:, width:] != "").any(axis=1)).tolist():
        row = body.row(at)
        if kind_of(row[width]) is Kind.DATUM and Kind.DATUM in map(kind_of, row[:width]):
            raise PopsysError(
                f"{body.place(at)}: {body.widths[at]} cells, but the header names {width}. If a "
                "number holds a comma or a space, remove it, or separate the columns with "
                "semicolons."
            )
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
        return Layout([label], replace(turned, noun="column"), above, (), ("One row of values.",))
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
