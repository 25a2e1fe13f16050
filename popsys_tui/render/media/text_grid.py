"""Lay a Grid out in fixed-width columns that fit the page."""

import textwrap
from collections.abc import Iterator
from itertools import zip_longest

from rich.cells import cell_len, chop_cells
from rich.text import Text

from popsys_tui.render.blocks import Column, Grid, Value
from popsys_tui.render.media.look import Look

_NARROWEST_TEXT = 22


def wrapped(text: str, width: int) -> list[str]:
    """Lines of at most `width` cells, never broken inside a flag such as --close-gaps."""
    if cell_len(text) <= width and "\n" not in text:
        return [text]
    lines = textwrap.wrap(text, max(1, width), break_on_hyphens=False)
    return [piece for line in lines for piece in chop_cells(line, max(2, width))] or [""]


def cell_text(value: Value, column: Column, look: Look) -> str:
    text = look.value(value, column.format)
    return column.prefix + text if text else ""


def grid_lines(grid: Grid, look: Look) -> Iterator[Text]:
    """The header and rows, in as many panels as the width demands."""
    grid = grid.on_page()
    headers = [look.text(column.header) for column in grid.columns]
    rows = [
        look.text(row)
        if isinstance(row, str)
        else [cell_text(v, c, look) for v, c in zip(row, grid.columns, strict=True)]
        for row in grid.rows
    ]
    cells = [headers, *(row for row in rows if not isinstance(row, str))]
    widths = [
        max(column.width, *(cell_len(row[index]) for row in cells))
        for index, column in enumerate(grid.columns)
    ]
    gap = "   " if grid.ruled else "  "
    for number, panel in enumerate(_panels(grid, widths, len(gap), look.width)):
        if number:
            yield Text()
        elif grid.over_header:
            yield Text(grid.over_header, "bold")
        for line in _row_lines(headers, grid, panel, " | " if grid.ruled else gap):
            yield Text(line, "bold")
        for row in rows:
            if isinstance(row, str):
                yield from map(Text, wrapped(row, look.width))
            else:
                yield from map(Text, _row_lines(row, grid, panel, gap))


def _panels(grid: Grid, widths: list[int], gap: int, room: int) -> list[dict[int, int]]:
    """For each panel, the width of each of its columns."""
    least = [
        min(width, _NARROWEST_TEXT) if column.format == "s" else min(width, room // 2)
        for column, width in zip(grid.columns, widths, strict=True)
    ]
    panels = [{0: least[0]}] if least else []
    for index in range(1, len(least)):
        used = sum(panels[-1].values()) + gap * len(panels[-1])
        if used + least[index] > room and len(panels[-1]) > 1:
            panels.append({0: least[0]})
        panels[-1][index] = least[index]
    for panel in panels:
        spare = room - sum(panel.values()) - gap * (len(panel) - 1)
        cramped = sorted((i for i in panel if panel[i] < widths[i]), key=widths.__getitem__)
        for waiting, index in zip(range(len(cramped), 0, -1), cramped, strict=True):
            extra = min(widths[index] - panel[index], max(0, spare) // waiting)
            panel[index] += extra
            spare -= extra
    return panels


def _row_lines(row: list[str], grid: Grid, panel: dict[int, int], gap: str) -> Iterator[str]:
    for pieces in zip_longest(*(wrapped(row[i], panel[i]) for i in panel), fillvalue=""):
        cells = []
        for piece, (index, width) in zip(pieces, panel.items(), strict=True):
            padding = " " * (width - cell_len(piece))
            cells.append(piece + padding if grid.columns[index].format == "s" else padding + piece)
        yield gap.join(cells).rstrip()
