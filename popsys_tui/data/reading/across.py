"""Turn a table whose years run across the page."""

from dataclasses import replace

import numpy as np

from popsys_tui.data.dates import count_up, date_of, look_like_years
from popsys_tui.data.names import normalised, split_unit
from popsys_tui.data.reading.cells import Cells
from popsys_tui.data.reading.layout import Layout
from popsys_tui.data.reading.numerals import Kind, any_number, kind_of
from popsys_tui.data.table import Label
from popsys_tui.data.vocabulary import YEAR, meaning

_ROWS_TO_SEARCH = 30


def years_across(cells: Cells) -> Layout | None:
    """The turned layout, or None if no row of years heads rows of named values."""
    for at in range(min(len(cells), _ROWS_TO_SEARCH)):
        row = cells.row(at)
        data = [column for column, cell in enumerate(row) if kind_of(cell) is Kind.DATUM]
        if len(data) > 1 and _are_years(row, data):
            return _turned(cells, at, data[0], len(data))
    return None


def _are_years(row: list[str], data: list[int]) -> bool:
    label = normalised(row[data[0] - 1]) if data[0] else ""
    if label in YEAR | {"time"} and count_up(np.array([any_number(row[c]) for c in data], float)):
        return True
    dates = [date for column in data if (date := date_of(row[column]))]
    enough = max(2 if label in YEAR else 3, len(data) - len(data) // 10)
    return len(set(dates)) >= enough and look_like_years(np.array([d.year for d in dates], float))


def _turned(cells: Cells, years: int, left: int, count: int) -> Layout | None:
    filled = (cells.grid[:, left:] != "").sum(axis=1)
    names = [_name(row) for row in cells.grid[:, :left].tolist()]
    is_labelled = meaning(names[years]).role == "time"
    wide_above = [at for at in range(years) if filled[at] >= count]
    if wide_above and not is_labelled:
        return None  # a record under an ordinary header, whose numbers happen to be like years
    rows = [at for at in (*wide_above, *range(years + 1, len(cells))) if _has_data(cells, at, left)]
    if not rows or (left and not any(names[at] for at in rows)):
        return None  # a matrix, whose rows are numbered too
    names[years] = names[years] if is_labelled else "year"
    rows.insert(0, years)
    labels = [Label(names[at], split_unit(names[at])[1], int(cells.lines[at])) for at in rows]
    grid = cells.grid[rows, left:].T
    positions = np.arange(left + 1, left + 1 + len(grid))
    body = replace(cells, grid=grid, lines=positions, widths=np.full(len(grid), len(rows)))
    rest = sorted(set(range(len(cells))) - set(rows))
    return Layout(
        labels,
        replace(body, noun="column").without_blank_rows(),
        [cells.line(at) for at in rest if at < years],
        tuple(cells.line(at) for at in rest if at > years),
        ("The years run across the file.",),
    )


def _name(cells: list[str]) -> str:
    return " ".join(cell for cell in cells if kind_of(cell) is Kind.WORD)


def _has_data(cells: Cells, at: int, left: int) -> bool:
    row = cells.row(at)
    is_source = ":" in "".join(row[:left]) and sum(map(bool, row[left:])) < 3
    return not is_source and Kind.DATUM in map(kind_of, row[left:])
