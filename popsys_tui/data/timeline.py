"""Place a table's rows in time, and refuse years that cannot make one series."""

import shlex

import numpy as np

from popsys_tui.arrays import Ints
from popsys_tui.data.dates import dates_of
from popsys_tui.data.options import Selection
from popsys_tui.data.roles import Roles
from popsys_tui.data.table import STANDARD_INPUT, Table
from popsys_tui.errors import PopsysError
from popsys_tui.limits import MAX_ROWS

_SPARSEST = 100  # periods for each row


def row_years(roles: Roles) -> Ints:
    """The year of each row, or its number if the table has no years."""
    table, name = roles.table, roles.single("time")
    if name is None:
        return np.arange(1, len(table) + 1)
    years = dates_of(table, name)[0]
    first, last = years.min(), years.max()
    if last - first >= min(MAX_ROWS, _SPARSEST * (len(years) + 10)):
        raise PopsysError(
            f"{table.cell_place(int(years.argmax()), name)}: the times run from {first} to {last}, "
            "too far apart to be one series. Correct them, or number the periods 1, 2, 3..."
        )
    if first >= 0 and last == 99 and np.diff(np.unique(years)).max(initial=0) > 50:
        raise PopsysError(
            f"{table.cell_place(int(years.argmin()), name)}: the years seem to have two digits "
            "and to cross a century. Write them with four digits."
        )
    return years


def rows_within(table: Table, years: Ints, selection: Selection) -> Ints:
    """The rows of the selected years, in the file's order."""
    first = years.min() if selection.first is None else selection.first
    last = years.max() if selection.last is None else selection.last
    rows = np.flatnonzero((years >= first) & (years <= last))
    if not len(rows):
        ends = (("--from", selection.first), ("--to", selection.last))
        asked = " ".join(f"{flag} {year}" for flag, year in ends if year is not None)
        raise PopsysError(
            f"{asked} leaves nothing of {table.source}, whose times run from {years.min()} to "
            f"{years.max()}. Choose among those; `window --all` takes them all."
        )
    return rows


def refuse_repeats(roles: Roles, years: Ints, rows: Ints) -> None:
    """A series has one row a year."""
    distinct, counts = np.unique(years[rows], return_counts=True)
    if counts.max() == 1:
        return
    table, year = roles.table, distinct[np.argmax(counts > 1)]
    where = table.where(rows[years[rows] == year])
    name = "-" if table.source == STANDARD_INPUT else shlex.quote(table.source)
    if 2 * (counts > 1).sum() <= len(distinct):
        raise PopsysError(
            f"{table.source}: {year} is given more than once, in {where}. Correct the year, or "
            f"combine the rows with `sum-years {name}`."
        )
    gears = " (or `standardise`, for gears of unequal power)" if roles.candidates("gear") else ""
    raise PopsysError(
        f"{table.source} has several rows a year ({year} is in {where}). Start with `sum-years "
        f"{name}`{gears}; --save-data FILE keeps its result. For separate series, use `batch --by "
        "COLUMN`."
    )
