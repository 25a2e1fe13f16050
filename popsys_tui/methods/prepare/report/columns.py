"""Any table as it was understood."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from popsys_tui.data.table import Table
from popsys_tui.render.blocks import Block, Column, Grid, Note, Plot, Trace

_FIRST_ROWS = 10
_MOST_DOTS = 2000


def column_blocks(table: Table, columns: Sequence[Mapping[str, Any]]) -> list[Block]:
    name = table.title.upper()
    texts, counts = ("name", "header", "role", "unit"), ("numbers", "texts", "empty")
    heads = [Column(key.title(), "s") for key in texts] + [Column(k.title(), "d") for k in counts]
    rows = [[column[key] for key in (*texts, *counts)] for column in columns]
    blocks: list[Block] = [Grid(f"{name} Columns", heads, rows), _first_rows(table)]
    if table.metadata:
        lines = (f"{key}: {value}" for key, value in table.metadata.items())
        blocks.append(Note("\n".join(lines), "Details"))
    return [*blocks, *_plot(table, columns)]


def _first_rows(table: Table) -> Grid:
    head = table.take(np.arange(min(len(table), _FIRST_ROWS)))
    columns = [Column(name, ".10g" if head.is_numeric(name) else "s") for name in head.names]
    cells = (head.cells(name) if head.is_numeric(name) else head.texts(name) for name in head.names)
    rows = list(zip([line or None for line in head.lines.tolist()], *cells, strict=True))
    title = "The rows" if len(head) == len(table) else f"The first {len(head)} rows"
    return Grid(title, [Column("Line", "d", 6), *columns], rows)


def _plot(table: Table, columns: Sequence[Mapping[str, Any]]) -> list[Plot]:
    """The column that is most likely to matter, row by row."""
    order = ("index", "catch", "effort", "", "time", "gear")
    numeric = [column for column in reversed(columns) if column["numbers"]]
    if not numeric:
        return []
    name = min(numeric, key=lambda column: order.index(column["role"]))["name"]
    rows = np.arange(0, len(table), len(table) // _MOST_DOTS + 1)
    trace = Trace(rows + 1, table.legible_numbers(name)[rows], style="points")
    return [Plot(f"{table.title.upper()} by Row", "Row", name, [trace], whole_x=True)]
