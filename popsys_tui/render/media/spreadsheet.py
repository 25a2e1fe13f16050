"""A table as CSV, with unrounded numbers and no cell that a spreadsheet would run."""

import csv
import io
import math
from collections.abc import Iterator, Sequence

from popsys_tui.data.series.writer import inert, marked_for_excel
from popsys_tui.messages import Message, Text, english
from popsys_tui.render.blocks import Entry, Grid, Listing, Value
from popsys_tui.render.wording import harmless


def table_rows(table: Grid | Listing) -> Iterator[Sequence[float | str | None]]:
    """The headers, then rows of the same length. They are for programs, so always in English."""
    for row in _grid_rows(table) if isinstance(table, Grid) else _listing_rows(table):
        yield [english(cell) if isinstance(cell, Message) else cell for cell in row]


def csv_text(table: Grid | Listing) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(map(_cell, row) for row in table_rows(table))
    return marked_for_excel(buffer.getvalue())


def _grid_rows(grid: Grid) -> Iterator[Sequence[Value]]:
    """Headings among the rows become a first column, so that every row has the same shape."""
    section: list[Text] = ["Section"] * any(isinstance(row, Text) for row in grid.rows)  # verbatim
    yield [*section, *(column.key or column.header for column in grid.columns)]
    section = [""] * len(section)
    for row in grid.rows:
        if isinstance(row, Text):
            section = [row]
        else:
            yield [*section, *row, *[None] * (len(grid.columns) - len(row))]


def _listing_rows(listing: Listing) -> Iterator[Sequence[Value]]:
    yield ["Quantity", "Symbol", "Value", "Unit"]  # verbatim
    for entry in listing.entries:
        if isinstance(entry, Entry):
            value = None if entry.stands_for_none else entry.value
            label, unit = english(entry.label).strip(" :"), english(entry.suffix).strip()
            yield [label, entry.symbol, value, unit]
        else:
            yield [english(entry).strip(), None, None, None]


def _cell(value: float | str | None) -> str:
    if isinstance(value, str):
        return inert(harmless(value))
    return "" if value is None or not math.isfinite(value) else f"{value:.15g}"
