"""Read the daily probabilities that the stock is in each cell."""

import re
from dataclasses import dataclass

import numpy as np

from popsys_tui.data.meaning import required_columns as columns
from popsys_tui.data.meaning.required_columns import Layout
from popsys_tui.data.table.table import Table
from popsys_tui.messages import ChoiceNeededError, PopsysError, listed, quoted
from popsys_tui.methods.search import commands as flags
from popsys_tui.stats.arrays import Floats, Ints

LAYOUT = Layout("presence probabilities", "search-presence")
_CELL = re.compile(r"cell_?(\d{1,6})")


@dataclass(frozen=True, eq=False)
class Presence:
    """`chance[row, column]` for the day `days[row]` and the cell `cells[column]`."""

    table: Table
    days: Ints
    cells: list[int]
    chance: Floats


def cell_columns(table: Table) -> dict[int, str]:
    """The columns cell_1, cell_2..., in the order in which the stock passes through them."""
    return dict(sorted((int(m[1]), m[0]) for m in map(_CELL.fullmatch, table.names) if m))


def needed_cells(table: Table) -> dict[int, str]:
    if not (cells := cell_columns(table)):
        raise LAYOUT.lacks(table, "columns cell_1, cell_2...")
    return cells


def read_presence(table: Table, scenario: str | None) -> Presence:
    cells = needed_cells(table)
    table = _chosen_set(table, scenario)
    days = columns.counts(table, LAYOUT.column(table, "day"))
    columns.refuse_repeats(table, days.tolist(), "day")
    chance = np.column_stack([columns.shares(table, name) for name in cells.values()])
    sums = chance.sum(axis=1)
    if sums.max() > 1 + 1e-9:
        raise PopsysError(
            f"{table.place(int(sums.argmax()))}: the probabilities sum to {sums.max():g}, but the "
            "stock is in one cell at a time. Make them sum to at most 1."
        )
    return Presence(table, days, list(cells), chance)


def _chosen_set(table: Table, scenario: str | None) -> Table:
    sets = columns.parts(table, table.find("set", "scenario"))
    for name, part in sets.items():
        if name.casefold() == scenario.casefold() if scenario else len(sets) == 1:
            return part
    problem = f"has no set {quoted(scenario)}" if scenario else "has several sets"
    raise ChoiceNeededError(
        f"{table.source} {problem}. Choose one with --scenario: {listed(list(sets))}.",
        flags.SCENARIO.name,
        list(sets),
        list(sets)[:1],
    )
