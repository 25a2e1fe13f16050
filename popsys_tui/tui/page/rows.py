"""A result's tables and the user's own data, as rows for a table on the screen."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from rich.text import Text as RichText

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.description import roles_by_column
from popsys_tui.data.table.table import Cell
from popsys_tui.engine.population import Kind, kind_of, predator_of
from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import Text, number_text, say, worded
from popsys_tui.render.blocks import Entry, Grid, Listing
from popsys_tui.render.media.cells import entry_text, line_text, shown_rows
from popsys_tui.render.media.look import Look
from popsys_tui.tui.language import number_for_field
from popsys_tui.tui.widgets.links import BAD
from popsys_tui.tui.widgets.rows import Rows

ROLES: dict[str, tuple[Text, Text]] = {
    "time": (say("year"), say("the year, or the date of a record")),
    "month": (say("month"), say("the month, beside a column of years")),
    "index": (say("catch rate"), say("catch per trip, or another measure of abundance")),
    "catch": (say("catch"), say("what was landed")),
    "effort": (say("effort"), say("trips, days or hooks")),
    "limit": (say("limit"), say("the catch limit that was in force")),
    "gear": (say("gear"), say("the name of the gear")),
    "trip": (say("trip"), say("tells which rows belong to one trip")),
    "density": (say("density"), say("a count, or another measure of abundance")),
    "predator": (say("predator"), ""),
    "term": (say("in the model"), ""),
    "picked": (say("picked"), ""),
    "none": (say("not used"), say("the column is left out")),
}
"""What the app calls each role of a column, and what it means."""


def table_rows(table: Grid | Listing, look: Look) -> Rows:
    return _grid_rows(table.on_page(), look) if isinstance(table, Grid) else _listed(table, look)


def _grid_rows(grid: Grid, look: Look) -> Rows:
    rows = shown_rows(grid, look)

    def cells(index: int) -> list[RichText]:
        row = rows[index]
        if isinstance(row, str):
            return [RichText(row, "bold"), *(RichText() for _ in grid.columns[1:])]
        return list(map(RichText, row))

    is_text = [column.format == "s" for column in grid.columns]
    is_text[0] |= any(isinstance(row, Text) for row in grid.rows)
    return Rows([look.text(c.header) for c in grid.columns], is_text, len(grid.rows), cells)


def _listed(listing: Listing, look: Look) -> Rows:
    has_symbols = any(isinstance(entry, Entry) and entry.symbol for entry in listing.entries)

    def cells(index: int) -> list[RichText]:
        entry = listing.entries[index]
        if not isinstance(entry, Entry):
            line = look.text(line_text(entry, listing, look)).strip()
            return [RichText(line, "bold"), RichText(), *[RichText()] * has_symbols]
        label = RichText(look.text(entry.label).strip(" :"))
        return [
            label,
            *[RichText(look.text(entry.symbol))] * has_symbols,
            RichText(entry_text(entry, listing, look)),
        ]

    headers = [*map(worded, (say("Quantity"), *[say("Symbol")] * has_symbols, say("Value")))]
    return Rows(headers, [True] * len(headers), len(listing.entries), cells)


def cell_as_typed(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    return number_for_field(number_text(float(cell))) if cell == cell else ""


def role_word(role: str, workspace: Workspace) -> str:
    """Only a fishery's density is a catch rate."""
    return "density" if role == "index" and kind_of(workspace) is not Kind.FISHERY else role


def roles_shown(dataset: Dataset, workspace: Workspace) -> dict[str, str]:
    """The role of each column that is in use."""
    workspace = replace(workspace, dataset=dataset)
    roles = {condition.column: "picked" for condition in dataset.origin.where}
    roles |= dict.fromkeys(workspace.spec.terms, "term") | roles_by_column(dataset)
    if predator := predator_of(workspace):
        roles[predator] = "predator"
    return {name: role_word(role, workspace) for name, role in roles.items()}


def data_rows(dataset: Dataset, names: Sequence[str], roles: Mapping[str, str], look: Look) -> Rows:
    """The user's columns under their own headers, each with its role. Text among numbers is
    marked, since it is a typing error."""
    table = dataset.table
    columns = [table.columns[name] for name in names]
    is_text = [not table.is_numeric(name) for name in names]

    def shown(cell: Cell, in_text: bool) -> RichText:
        if isinstance(cell, str) and cell and not in_text:
            return RichText(f"! {look.text(cell)}", BAD)
        if isinstance(cell, str):
            return RichText(look.text(cell))
        return RichText(cell_as_typed(cell if abs(cell) > 1e6 else float(f"{cell:.7g}")))

    def cells(row: int) -> list[RichText]:
        return [shown(c[row], t) for c, t in zip(columns, is_text, strict=True)]

    headers = [look.text(table.label(name).header) for name in names]
    named = (roles.get(name, "none") for name in names)
    notes = [f"({ROLES[role][0] if role in ROLES else role})" for role in named]
    return Rows(headers, is_text, len(table), cells, notes)
