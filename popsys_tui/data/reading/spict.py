"""Take the series of SPiCT's long table, in which a fleet's number says what its rows hold."""

import numpy as np

from popsys_tui.data.reading.messages import layouts as messages
from popsys_tui.data.table.amounts import refuse_impossible, without_codes
from popsys_tui.data.table.reshaping import with_new_column
from popsys_tui.data.table.table import Label, Table
from popsys_tui.messages import PopsysError

_COLUMNS = (
    ("time_start", "timestart", "start_time", "start", "time"),
    ("time_end", "timeend", "end_time", "end"),
    ("fleet",),
    ("obs", "observation", "value"),
)
_SLACK = 0.02  # of a year, for months written to two decimals


def spict_series(table: Table) -> Table:
    """A column for each fleet, of which the first is the catch; any other table as it is."""
    names = [name for spellings in _COLUMNS if (name := table.find(*spellings))]
    if len(names) < len(_COLUMNS) or not all(map(table.is_numeric, names)):
        return table
    start, end, fleet, values = map(table.numbers, names)
    end = np.where(np.isnan(end), start, end)  # an index may be given no end
    if not (np.isfinite([start, fleet]).all() and (fleet == 1).any() and np.ptp(start) < 1000):
        return table
    refuse_impossible(table, names[-1])
    years, firsts, rows = np.unique(np.floor(start), return_index=True, return_inverse=True)
    wide = with_new_column(table.keeping([]).take(firsts), Label("year"), years)
    for own in np.unique(fleet).tolist():
        used = (fleet == own) & (without_codes(values) >= 0)
        total, count = (np.bincount(rows[used], w, len(years)) for w in (values[used], None))
        covered = np.bincount(rows[used], (end - start)[used], len(years))
        if own == 1 and (wrong := (count > 0) & (np.abs(covered - 1) > _SLACK)).any():
            raise PopsysError(messages.spict_part_year(table.source, int(years[wrong][0])))
        divisor = np.where(count, 1 if own == 1 else count, np.nan)
        # Unlike an index, SPiCT's effort spans periods; but so may a catch rate, so it is asked.
        is_index = not (end > start)[fleet == own].all()
        header = (  # verbatim
            "catch" if own == 1 else f"index {own:g}" if is_index else f"obs {own:g}"
        )
        wide = with_new_column(wide, Label(header), total / divisor)
    return wide.with_notes(messages.spict_table())
