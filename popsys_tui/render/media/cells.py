"""The text of a table's cells, the same in every medium."""

import re

from popsys_tui.messages import Text, say
from popsys_tui.render.blocks import CLASSIC, Column, Entry, Grid, Listing, Plot, Value
from popsys_tui.render.media.look import Look
from popsys_tui.render.numbers import column_of, formatted

_CLASSIC_FIGURE = re.compile(r"\b(\d)[.,](\d{4}E[+-]\d\d+)")


def shown_rows(grid: Grid, look: Look) -> list[list[str] | str]:
    """The rows of a grid that is `on_page`. A string is a heading across the table."""
    filled = [row for row in grid.rows if not isinstance(row, Text)]
    columns = [
        _column_texts([row[index] for row in filled], column, grid, look)
        for index, column in enumerate(grid.columns)
    ]
    rows = zip(*columns, strict=True)
    return [look.text(row) if isinstance(row, Text) else list(next(rows, ())) for row in grid.rows]


def shown_headers(grid: Grid, look: Look) -> tuple[list[str], list[str]]:
    """For each column, the header that it shares with its neighbours, if any; and its own."""
    pairs = [column.grouped or ("", column.header) for column in grid.columns]
    return [look.text(shared) for shared, _ in pairs], [look.text(own) for _, own in pairs]


def entry_text(entry: Entry, block: Listing | Plot, look: Look) -> str:
    """Its value, with the suffix if that is a number."""
    value: Text
    if entry.stands_for_none and look.plain:
        value = say("none")
    elif entry.format == CLASSIC and not (isinstance(block, Listing) and block.classic):
        value = column_of([entry.value])[0]
    else:
        value = formatted(entry.value, entry.format, look.plain)
    text = look.text(value)
    return text + look.text(entry.suffix) if text[-1:].isdigit() else text


def line_text(line: Text, listing: Listing, look: Look) -> str:
    """A line of words among a listing's entries, with its figures in the chosen notation."""

    def in_decimals(figure: re.Match[str]) -> str:
        return look.text(formatted(float(".".join(figure.groups())), CLASSIC, plain=True))

    text = look.text(line)
    return _CLASSIC_FIGURE.sub(in_decimals, text) if look.plain and listing.classic else text


def _column_texts(values: list[Value], column: Column, grid: Grid, look: Look) -> list[str]:
    if column.format == CLASSIC and not grid.classic:
        texts = column_of(values)
    else:
        texts = [formatted(value, column.format, look.plain) for value in values]
    prefix = look.text(column.prefix)
    return [prefix + look.text(text) if text else "" for text in texts]
