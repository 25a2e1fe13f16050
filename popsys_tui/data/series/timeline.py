"""Place a table's rows in time, and refuse years that cannot make one series."""

import re

import numpy as np

from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.series.messages import choosing as messages
from popsys_tui.data.table.dates import dates_of, month_number
from popsys_tui.data.table.factors import distinct_of
from popsys_tui.data.table.options import Selection
from popsys_tui.data.table.table import Table
from popsys_tui.messages import NotASeriesError, PopsysError
from popsys_tui.stats.arrays import Ints
from popsys_tui.system.limits import MAX_ROWS

_SPARSEST = 100  # periods for each row
_YEAR_IN_HEADER = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")


def row_years(roles: Roles) -> Ints:
    """The year of each row, or its number if the table has no years."""
    table, name = roles.table, roles.single("time")
    if name is None:
        _refuse_places(roles)
        return np.arange(1, len(table) + 1)
    years = dates_of(table, name)[0]
    first, last = years.min(), years.max()
    if last - first >= min(MAX_ROWS, _SPARSEST * (len(years) + 10)):
        place = table.cell_place(int(years.argmax()), name)
        raise PopsysError(messages.times_far_apart(place, first, last))
    if first >= 0 and last == 99 and np.diff(distinct_of(years)).max(initial=0) > 50:
        raise PopsysError(messages.two_digit_years(table.cell_place(int(years.argmin()), name)))
    return years


def _refuse_places(roles: Roles) -> None:
    """Without years, rows that each have a name of their own are places or species."""
    table = roles.table
    is_dated = any(_YEAR_IN_HEADER.search(table.label(name).header) for name in table.names)
    for name in roles.every("kind", "gear", *(["aside"] if is_dated else [])):
        values = table.distinct_texts(name)
        if not table.is_numeric(name) and 1 < len(values) == len(table):
            raise NotASeriesError(messages.rows_are_places(table.source, values))


def row_months(roles: Roles) -> tuple[str, ...] | None:
    """Each row's month or quarter, spelt one way, if the table gives them."""
    table, time = roles.table, roles.single("time")
    for name in roles.candidates("month"):
        if name != time:
            spelt = {t: str(month_number(t) or t.casefold()) for t in set(table.texts(name))}
            return tuple(map(spelt.__getitem__, table.texts(name)))
    months = dates_of(table, time)[1] if time else np.zeros(0)
    return tuple(map(str, months.tolist())) if months.any() else None


def rows_within(table: Table, years: Ints, selection: Selection) -> Ints:
    """The rows of the selected years, in the file's order."""
    first = years.min() if selection.first is None else selection.first
    last = years.max() if selection.last is None else selection.last
    rows = np.flatnonzero((years >= first) & (years <= last))
    if not len(rows):
        ends = (("--from", selection.first), ("--to", selection.last))
        asked = " ".join(f"{flag} {year}" for flag, year in ends if year is not None)
        raise PopsysError(messages.no_years_selected(asked, table.source, years.min(), years.max()))
    return rows
