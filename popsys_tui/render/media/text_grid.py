"""Draw a Grid with Rich's table, in as many panels as the width of the page demands."""

import io
from collections.abc import Iterator
from functools import cache
from itertools import groupby, zip_longest
from typing import TYPE_CHECKING

from rich.box import Box
from rich.cells import cell_len
from rich.text import Text

from popsys_tui.render.blocks import Grid
from popsys_tui.render.media.cells import shown_headers, shown_rows
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.prose import wrapped

if TYPE_CHECKING:
    from rich.console import Console

_NARROWEST_TEXT = 22
_LARGE = 100
"""Cells. Rich takes nine times as long as padding does, so longer runs of rows are only padded."""

_BLANK = "    \n"
_BARE = Box(8 * _BLANK, ascii=True)
_RULED_1990 = Box(_BLANK + "  | \n" + 6 * _BLANK, ascii=True)
_UNDERLINED = Box(2 * _BLANK + " ── \n" + 5 * _BLANK)
_UNDERLINED_ASCII = Box(2 * _BLANK + " -- \n" + 5 * _BLANK, ascii=True)

Panel = dict[int, int]
"""The width of each of its columns, by index."""


def grid_lines(grid: Grid, look: Look) -> Iterator[Text]:
    """Every panel repeats the first column."""
    grid = grid.on_page()
    groups, headers = shown_headers(grid, look)
    rows = shown_rows(grid, look)
    upper = ""
    if grid.over_header:
        upper, _, headers[0] = headers[0].rpartition(" ")
    widest = [max(upper, headers[0], key=cell_len), *headers[1:]] if upper else headers
    for number, panel in enumerate(panels_of(grid, widest, rows, look.width)):
        if number:
            yield Text()
        if grid.over_header:
            yield _over_header(upper, look.text(grid.over_header), panel)
        yield from _group_lines(groups, panel, _gap(grid)) if any(groups) else ()
        yield from _header_lines(grid, panel, headers, look)
        for are_headings, run in groupby(rows, lambda row: isinstance(row, str)):
            if are_headings:
                yield from (Text(line) for row in run for line in wrapped(str(row), look.width))
            else:
                cells = [[row[index] for index in panel] for row in run]
                yield from map(Text, _row_lines(grid, panel, cells))


def _over_header(first: str, over_the_rest: str, panel: Panel) -> Text:
    spare = sum(width + 3 for width in panel.values()) - panel[0] - 6 - cell_len(over_the_rest)
    return Text(f"{first:>{panel[0]}} | {' ' * ((spare - 1) // 2)}{over_the_rest}", "bold")


def _group_lines(groups: list[str], panel: Panel, gap: int) -> Iterator[Text]:
    """Rich's table has no cell that spans columns."""
    spans = [
        (name, sum(panel[index] + gap for index in run) - gap)
        for name, run in groupby(panel, groups.__getitem__)
    ]
    for pieces in zip_longest(*(wrapped(name, width) for name, width in spans), fillvalue=""):
        cells = (piece.rjust(width) for piece, (_, width) in zip(pieces, spans, strict=True))
        yield Text((" " * gap).join(cells).rstrip(), "bold")


def _header_lines(grid: Grid, panel: Panel, headers: list[str], look: Look) -> list[Text]:
    shown = [headers[index] for index in panel]
    if grid.classic and not grid.ruled:
        return [Text(line, "bold") for line in _row_lines(grid, panel, [shown])]
    underlined = _UNDERLINED_ASCII if look.ascii or look.ascii_plots else _UNDERLINED
    *lines, rule = _drawn(grid, panel, _RULED_1990 if grid.ruled else underlined, shown, [])
    return [Text(line, "bold") for line in lines] + ([Text(rule, "dim")] if rule else [])


def _row_lines(grid: Grid, panel: Panel, rows: list[list[str]]) -> Iterator[str]:
    """Padding will do for a large table, and for a classic one without rules, if nothing wraps.

    The latter is all that `data` prints, and loading Rich's table would add a tenth to its time.
    """
    widths = list(panel.values())
    is_bare = len(rows) * len(panel) > _LARGE or (grid.classic and not grid.ruled)
    if not is_bare or any(
        cell_len(cell) > width for row in rows for cell, width in zip(row, widths, strict=True)
    ):
        yield from _drawn(grid, panel, _BARE, None, rows)
        return
    lefts = [grid.columns[index].format == "s" for index in panel]
    for row in rows:
        cells = (
            cell + padding if left else padding + cell
            for cell, width, left in zip(row, widths, lefts, strict=True)
            for padding in [" " * (width - cell_len(cell))]
        )
        yield (" " * _gap(grid)).join(cells).rstrip()


def _drawn(
    grid: Grid, panel: Panel, box: Box, headers: list[str] | None, rows: list[list[str]]
) -> list[str]:
    from rich.table import Table

    table = Table(
        box=box,
        show_header=headers is not None,
        show_edge=False,
        padding=(0, int(grid.ruled), 0, 1),
    )
    for place, (index, width) in enumerate(panel.items()):
        left = grid.columns[index].format == "s"
        header = Text(headers[place] if headers else "")
        table.add_column(header, width=width, justify="left" if left else "right", overflow="fold")
    for row in rows:
        table.add_row(*map(Text, row))
    lines = _console().render_lines(table, pad=False)
    return ["".join(segment.text for segment in line)[1:].rstrip() for line in lines]


@cache
def _console() -> "Console":
    from rich.console import Console

    return Console(file=io.StringIO(), width=100_000, height=25, legacy_windows=False)


def _gap(grid: Grid) -> int:
    return 3 if grid.ruled else 2


def panels_of(
    grid: Grid, headers: list[str], rows: list[list[str] | str], room: int
) -> list[Panel]:
    """Text is wrapped before the table is cut, and so are headers, but not the classic ones."""
    filled = [row for row in rows if not isinstance(row, str)]
    full, least = [], []
    for index, (column, header) in enumerate(zip(grid.columns, headers, strict=True)):
        cells = max([1, *(cell_len(row[index]) for row in filled)])
        full.append(max(cells, column.width, cell_len(header)))
        words = max([cell_len(header) // 3 + 1, *map(cell_len, header.split())])
        needed = full[-1] if grid.classic else max(cells, words)
        least.append(min(needed, _NARROWEST_TEXT if column.format == "s" else room // 2))
    gap = _gap(grid)
    panels = [{0: least[0]}] if least else []
    for index in range(1, len(least)):
        used = sum(panels[-1].values()) + gap * len(panels[-1])
        if used + least[index] > room and len(panels[-1]) > 1:
            panels.append({0: least[0]})
        panels[-1][index] = least[index]
    for panel in panels:
        spare = room - sum(panel.values()) - gap * (len(panel) - 1)
        # Text has the first claim on what is left, so that headers wrap before rows do.
        for is_text in (True, False):
            cramped = [i for i in panel if (grid.columns[i].format == "s") == is_text]
            cramped.sort(key=lambda index: full[index] - least[index])
            for waiting, index in zip(range(len(cramped), 0, -1), cramped, strict=True):
                extra = min(full[index] - panel[index], max(0, spare) // waiting)
                panel[index] += extra
                spare -= extra
    return panels
