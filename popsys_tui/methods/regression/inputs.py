"""Choose the two columns of a regression."""

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.data.amounts import EXTREME, is_extreme, without_codes
from popsys_tui.data.dataset import Dataset
from popsys_tui.data.table import Table
from popsys_tui.errors import ChoiceNeededError, PopsysError, UsageError
from popsys_tui.phrases import listed


def selected_table(dataset: Dataset) -> Table:
    """The rows within --from and --to. Without those, the table need not be a yearly one."""
    if dataset.selection.first is None and dataset.selection.last is None:
        return dataset.table
    return dataset.table.take(dataset.selected_rows)


def column_numbers(dataset: Dataset, table: Table, name: str) -> Floats:
    values = table.numbers(name)
    for row in np.flatnonzero(is_extreme(values))[:1].tolist():
        raise PopsysError(f"{table.cell_place(row, name)} is {EXTREME}. Use another unit.")
    is_amount = any(name in dataset.roles.candidates(r) for r in ("catch", "effort", "index"))
    return without_codes(values) if is_amount and not np.any(without_codes(values) < 0) else values


def choose_columns(dataset: Dataset, x: str | None, y: str | None) -> tuple[str, str]:
    """Catch on effort, or the second of only two columns on the first, unless others are named."""
    table = dataset.table
    x, y = (name and table.name_of(name) for name in (x, y))
    if x and y:
        if x == y:
            raise UsageError(f"--x and --y both name '{x}'; choose two different columns.")
        return x, y
    numeric = [name for name in table.names if table.is_numeric(name)]
    if len(numeric) < 2:
        raise PopsysError(
            f"{table.source} needs two columns of numbers to regress. For one, use `trend`."
        )
    efforts, catches = (dataset.roles.candidates(role) for role in ("effort", "catch"))
    usual = [*efforts, *catches] if len(efforts) == len(catches) == 1 else numeric
    spare = [name for name in usual if name not in (x, y)]
    if len(spare) == [x, y].count(None):
        return x or spare[0], y or spare[-1]
    raise ChoiceNeededError(
        f"{table.source} has several columns of numbers: {listed(numeric, 30)}. Name the one to "
        "explain with --y, and the one to regress it on with --x.",
        "x" if y else "y",
        [name for name in numeric if name not in (x, y)],
    )
