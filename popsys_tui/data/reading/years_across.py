"""Lay out a table whose years run across the page."""

from collections import Counter
from dataclasses import replace

import numpy as np

from popsys_tui.data.meaning.vocabulary import MEASURES, meaning
from popsys_tui.data.reading.cells import Cells
from popsys_tui.data.reading.layout import Layout, carried, under
from popsys_tui.data.reading.messages import layouts as messages
from popsys_tui.data.reading.numerals import Kind, any_number, kind_of
from popsys_tui.data.reading.period_columns import year_heading
from popsys_tui.data.table.dates import QUARTER, count_up, date_of, look_like_years, month_number
from popsys_tui.data.table.names import YEAR, normalised, split_unit, word_set
from popsys_tui.data.table.table import Label

_ROWS_TO_SEARCH = 30
_LONGEST_PREAMBLE = 1000  # rows above a row that is labelled as the years
_FEWEST_FIGURES = 3  # rows with one value, for a sheet to be a list of figures
_MOST_COLUMNS = 200  # more series than these are always kept as rows
_ROW_NUMBER = word_set("no nr nomor")


def years_across(cells: Cells, column: str | None) -> Layout | None:
    """The layout under a row of years, or None if no such row heads rows of named values.

    A few rows with one name each become columns, as do rows of which `column` names one. Any
    others stay rows, for `periods_down`.
    """
    further = cells.grid[_ROWS_TO_SEARCH:_LONGEST_PREAMBLE, 0].tolist()
    labelled = (at for at, cell in enumerate(further, _ROWS_TO_SEARCH) if normalised(cell) in YEAR)
    for at in (*range(min(len(cells), _ROWS_TO_SEARCH)), *labelled):
        row = [_plain_year(cell) for cell in cells.row(at)]
        data = [place for place, cell in enumerate(row) if kind_of(cell) is Kind.DATUM]
        if len(data) > 1 and _are_years(row, data):
            grid = cells.grid
            if row != cells.row(at):
                grid = grid.copy()
                grid[at] = row
            return _under_years(replace(cells, grid=grid), at, data, column)
    return None


def _plain_year(cell: str) -> str:
    heading = year_heading(cell)
    return heading.period if heading and not heading.rest else cell


def _are_years(row: list[str], data: list[int]) -> bool:
    label = normalised(row[data[0] - 1]) if data[0] else ""
    if label in YEAR | {"time"} and count_up(np.array([any_number(row[c]) for c in data], float)):
        return True
    dates = [date for column in data if (date := date_of(row[column]))]
    is_enough = len(dates) >= len(data) - len(data) // 10
    repeats = set(Counter(dates).values())  # the same years under each of several groups
    is_orderly = len(set(dates)) >= len(data) - len(data) // 10 or len(repeats) == 1
    years = np.array([date.year for date in dates], float)
    return (
        is_enough
        and is_orderly
        and len(set(dates)) >= (2 if label in YEAR else 3)
        and look_like_years(years)
    )


def _under_years(cells: Cells, years: int, data: list[int], column: str | None) -> Layout | None:
    left, row = data[0], cells.row(years)
    filled = (cells.grid[:years, left:] != "").sum(axis=1)
    wide_above = [at for at in range(years) if filled[at] >= len(data)]
    is_labelled = meaning(_name(row[:left])).role == "time"
    if wide_above and not is_labelled:
        return None  # a record under an ordinary header, whose numbers happen to be like years
    is_plain = len({row[at] for at in data}) == len(data) == data[-1] - left + 1
    is_turned = is_plain and (_has_row(cells, left, column) or _suit_columns(cells, years, left))
    if left and not wide_above and not is_turned:
        return _as_rows(cells, years, data)
    return _turned(cells, years, left, wide_above, is_labelled)


def _has_row(cells: Cells, left: int, wanted: str | None) -> bool:
    if not wanted:
        return False
    names = {normalised(split_unit(_name(row))[0]) for row in cells.grid[:, :left].tolist()}
    return any(normalised(part) in names for part in (wanted, *wanted.split("/")))


def _suit_columns(cells: Cells, years: int, left: int) -> bool:
    """Whether the rows under the years are few, and are measures or have one label each."""
    if not left or len(cells) - years > _MOST_COLUMNS:
        return False
    rows = [
        cells.row(at)[:left] for at in range(years + 1, len(cells)) if _has_data(cells, at, left)
    ]
    names = [_name(row) for row in rows]
    heads = _stub_headers(cells, years, left)
    if not any(names):
        return "id" not in normalised(" ".join(heads)).split("_")
    is_month = [bool(month_number(name) or QUARTER.fullmatch(name)) for name in names]
    if 2 * sum(is_month) > len(names) or any(meaning(head).role == "month" for head in heads):
        return False
    roles = [meaning(name).role for name in names]
    is_numbering = [
        normalised(head) in {"", *_ROW_NUMBER}
        and all(kind_of(row[at]) is not Kind.WORD for row in rows)
        for at, head in enumerate(heads)
    ]
    are_measures = len(set(roles)) == len(roles) and {*MEASURES, "limit"}.issuperset(roles)
    if len(names) == 1 and meaning(names[0]).rank:  # as of one country, whose unit is "Tonnes"
        are_measures = False
    return left - sum(is_numbering) < 2 or are_measures or meaning(_name(heads)).role == "time"


def _stub_headers(cells: Cells, years: int, left: int) -> list[str]:
    """The headers of the label columns, which may stand a row above the years."""
    own = cells.row(years)[:left]
    above = cells.row(years - 1) if years else []
    return above[:left] if not any(own) and sum(map(bool, above)) > 1 else own


def _as_rows(cells: Cells, years: int, data: list[int]) -> Layout | None:
    """Each year's header takes in the group above it and the measure below it."""
    left, row, first, last = data[0], cells.row(years), years, years
    headers = [*_stub_headers(cells, years, left), *row[left:]]
    if years and any(cells.row(years - 1)[left:]):
        first, groups = years - 1, carried(cells.row(years - 1)[left:])
        for at in data:
            headers[at] = _before(groups[at - left], row[at])
    below = cells.row(years + 1) if years + 1 < len(cells) else []
    words = sum(kind_of(cell) is Kind.WORD for cell in below[left:])
    if 2 * words > len(row) - left and not _has_data(cells, years + 1, left):
        last = years + 1
        pairs = zip(below[left:], carried(row[left:]), strict=True)
        headers[left:] = [_before(own, year) if own else "" for own, year in pairs]
        headers[:left] = [own or under for own, under in zip(headers, below[:left], strict=False)]
    body = cells.take(slice(last + 1, None))
    if not len(body):
        return None
    labels = [Label(header, split_unit(header)[1]) for header in headers]
    return Layout(labels, body, [cells.line(at) for at in range(first)], stubs=left)


def _before(words: str, year: str) -> str:
    """A season or a date stays alone, since words beside it would hide it."""
    return year if date_of(year) and len(year) > 4 else under(words, year)


def _turned(
    cells: Cells, years: int, left: int, above: list[int], is_labelled: bool
) -> Layout | None:
    names = [_name(row) for row in cells.grid[:, :left].tolist()]
    rows = [at for at in (*above, *range(years + 1, len(cells))) if _has_data(cells, at, left)]
    # DLMtool's sheet lists single figures, such as M or the mean catch, among its series.
    is_single = (cells.grid[:, left + 1 :] == "").all(axis=1) & (cells.grid[:, left] != "")
    lists_figures = bool(left) and is_labelled and is_single.sum() >= _FEWEST_FIGURES
    if lists_figures:  # and among them rows by age or length, which may run past the years
        runs_on = (cells.grid[:, left:][:, cells.grid[years, left:] == ""] != "").any(axis=1)
        is_other = is_single | (runs_on & [meaning(name).role not in MEASURES for name in names])
        rows = [at for at in rows if not is_other[at]]
    if not rows or (left and not any(names[at] for at in rows)):
        return None  # a matrix, whose rows are numbered too
    heads = [head for head in _stub_headers(cells, years, left) if head]
    names[years] = names[years] if is_labelled else "year"
    rows.insert(0, years)
    labels = [Label(names[at], split_unit(names[at])[1], int(cells.lines[at])) for at in rows]
    grid = cells.grid[rows, left:].T
    positions = np.arange(left + 1, left + 1 + len(grid))
    body = replace(cells, grid=grid, lines=positions, widths=np.full(len(grid), len(rows)))
    rest = sorted(set(range(len(cells))) - set(rows))
    return Layout(
        labels,
        replace(body, noun="column", merges=()).without_blank_rows(),
        [cells.line(at) for at in rest if at < years],
        tuple(cells.line(at) for at in rest if at > years),
        (messages.years_across(),),
        each_column=heads[-1] if heads and not is_labelled else "",
        lists_figures=lists_figures,
    )


def _name(cells: list[str]) -> str:
    return " ".join(cell for cell in cells if kind_of(cell) is Kind.WORD)


def _has_data(cells: Cells, at: int, left: int) -> bool:
    row = cells.row(at)
    is_source = ":" in "".join(row[:left]) and sum(map(bool, row[left:])) < 3
    return not is_source and Kind.DATUM in map(kind_of, row[left:])
