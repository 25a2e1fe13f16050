"""Any table as it was understood."""

import numpy as np

from popsys_tui.data.table.table import Table
from popsys_tui.messages import counted, listed
from popsys_tui.methods.prepare.report.change import Report
from popsys_tui.methods.prepare.result.columns import Columns
from popsys_tui.render.blocks import Block, Column, Grid, Note, Plot, Trace

_FIRST_ROWS = 10
_MOST_DOTS = 2000
_PLOTTED_FIRST = {"index": 0, "catch": 1, "effort": 2, "": 3}
_NEXT = {
    "standardise": "It has several gears, which `standardise` combines.",
    "sum-years": "It has several rows a year, which `sum-years` combines.",
}


def columns(found: Columns) -> Report:
    table = found.data.table
    roles = list(dict.fromkeys(column.role for column in found.columns if column.role))
    size = f"{counted(len(table), 'row')} and {counted(len(found.columns), 'column')}"
    known = f"Roles found: {listed(roles)}." if roles else "None has a known role."
    findings = [f"The table has {size}. {known}", *(_NEXT[line] for line in found.next)]
    blocks: list[Block] = [_column_grid(found), _first_rows(table)]
    if table.metadata:
        lines = (f"{key.replace('_', ' ')}: {value}" for key, value in table.metadata.items())
        blocks.append(Note("\n".join(lines), "Details"))
    return findings, [*blocks, *_plot(found)]


def _column_grid(found: Columns) -> Grid:
    heads = [Column(header, "s") for header in ("Name", "Header", "Role", "Unit")]
    heads += [Column(header, "d") for header in ("Numbers", "Texts", "Empty")]
    rows = [(c.name, c.header, c.role, c.unit, c.numbers, c.texts, c.empty) for c in found.columns]
    return Grid(f"{found.data.table.title.upper()} Columns", heads, rows)


def _first_rows(table: Table) -> Grid:
    head = table.take(np.arange(min(len(table), _FIRST_ROWS)))
    columns = [Column(name, ".10g" if head.is_numeric(name) else "s") for name in head.names]
    cells = (head.cells(name) if head.is_numeric(name) else head.texts(name) for name in head.names)
    rows = list(zip([line or None for line in head.lines.tolist()], *cells, strict=True))
    title = "The rows" if len(head) == len(table) else f"The first {len(head)} rows"
    return Grid(title, [Column("Line", "d", 6), *columns], rows)


def _plot(found: Columns) -> list[Plot]:
    """The column that is most likely to matter, row by row."""
    table, numeric = found.data.table, [c for c in reversed(found.columns) if c.numbers]
    if not numeric:
        return []
    column = min(numeric, key=lambda own: _PLOTTED_FIRST.get(own.role, len(_PLOTTED_FIRST)))
    rows = np.arange(0, len(table), len(table) // _MOST_DOTS + 1)
    trace = Trace(rows + 1, table.legible_numbers(column.name)[rows], style="points")
    label = f"{column.name} ({column.unit})" if column.unit else column.name
    return [Plot(f"{table.title.upper()} by Row", "Row", label, [trace], whole_x=True)]
