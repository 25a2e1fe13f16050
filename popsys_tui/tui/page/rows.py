"""A result's tables and the user's own data, as rows for a table on the screen."""

from collections.abc import Sequence

from rich.text import Text

from popsys_tui.data.meaning.description import roles_by_column
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.table import Cell
from popsys_tui.messages import number_text
from popsys_tui.render.blocks import Entry, Grid, Listing
from popsys_tui.render.media.cells import entry_text, line_text, shown_rows
from popsys_tui.render.media.look import Look
from popsys_tui.tui.widgets.rows import Rows

ROLE_WORDS = {"time": "year", "index": "catch rate", "none": "not used"}
"""What the app calls a role, where that is not the role's own name."""


def table_rows(table: Grid | Listing, look: Look) -> Rows:
    return _grid_rows(table.on_page(), look) if isinstance(table, Grid) else _listed(table, look)


def _grid_rows(grid: Grid, look: Look) -> Rows:
    rows = shown_rows(grid, look)

    def cells(index: int) -> list[Text]:
        row = rows[index]
        if isinstance(row, str):
            return [Text(row, "bold"), *(Text() for _ in grid.columns[1:])]
        return list(map(Text, row))

    is_text = [column.format == "s" for column in grid.columns]
    is_text[0] |= any(isinstance(row, str) for row in grid.rows)
    return Rows([look.text(c.header) for c in grid.columns], is_text, len(grid.rows), cells)


def _listed(listing: Listing, look: Look) -> Rows:
    has_symbols = any(isinstance(entry, Entry) and entry.symbol for entry in listing.entries)

    def cells(index: int) -> list[Text]:
        entry = listing.entries[index]
        if isinstance(entry, str):
            line = look.text(line_text(entry, listing, look).strip())
            return [Text(line, "bold"), Text(), *[Text()] * has_symbols]
        label = Text(look.text(entry.label.strip(" :")))
        return [label, *[Text(entry.symbol)] * has_symbols, Text(entry_text(entry, listing, look))]

    headers = ["Quantity", *["Symbol"] * has_symbols, "Value"]
    return Rows(headers, [True] * len(headers), len(listing.entries), cells)


def cell_as_typed(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    return number_text(float(cell)) if cell == cell else ""


def data_rows(dataset: Dataset, names: Sequence[str], look: Look) -> Rows:
    """The user's columns under their own headers, each with its role. Text among numbers is
    marked, since it is a typing error."""
    table, roles = dataset.table, roles_by_column(dataset)
    columns = [table.columns[name] for name in names]
    is_text = [not table.is_numeric(name) for name in names]

    def shown(cell: Cell, in_text: bool) -> Text:
        if isinstance(cell, str) and cell and not in_text:
            return Text(f"! {look.text(cell)}", "bold red")
        if isinstance(cell, str):
            return Text(look.text(cell))
        return Text(cell_as_typed(cell if abs(cell) > 1e6 else float(f"{cell:.7g}")))

    def cells(row: int) -> list[Text]:
        return [shown(c[row], t) for c, t in zip(columns, is_text, strict=True)]

    headers = [look.text(table.label(name).header) for name in names]
    named = (roles.get(name, "none") for name in names)
    return Rows(headers, is_text, len(table), cells, [f"({ROLE_WORDS.get(r, r)})" for r in named])
