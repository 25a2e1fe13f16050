"""Make a column of amounts fit to compute with."""

import numpy as np

from popsys_tui.data.table import messages
from popsys_tui.data.table.table import Table
from popsys_tui.messages import PopsysError, number_text
from popsys_tui.stats.arrays import Bools, Floats

_NEGATIVE_CODES = (-1, -9, -99, -999, -9999)
_LARGEST = 1e30  # a sixth power, or the square of a ratio, must stay finite
_LARGEST_DENSITY = 1e100  # of densities, only squares and ratios are taken


def without_codes(amounts: Floats) -> Floats:
    """In a column that cannot be negative, -9999 and the like stand for no record."""
    return np.where(np.isin(amounts, _NEGATIVE_CODES), np.nan, amounts)


def total_of(columns: Floats) -> Floats:
    """The sum of several columns, NaN where none of them has a record."""
    return np.where(np.isnan(columns).all(axis=0), np.nan, np.nansum(columns, axis=0))


def is_extreme(values: Floats, largest: float = _LARGEST) -> Bools:
    size: Floats = np.abs(values)
    return (size > largest) | ((size > 0) & (size < 1 / largest))


def refuse_impossible(table: Table, name: str) -> None:
    """Name the first cell that no density, catch or effort can be."""
    values = table.numbers(name)
    negative = without_codes(values) < 0 if (values < 0).any() else values < 0
    for row in np.flatnonzero(negative | is_extreme(values, _LARGEST_DENSITY))[:1].tolist():
        place, value = table.cell_place(row, name), number_text(values[row])
        raise PopsysError(
            messages.negative_amount(place, value)
            if negative[row]
            else messages.extreme_amount(place, value)
        )


def ratio_of(columns: list[Floats]) -> Floats:
    """A density column as it is, or catch over effort: NaN without effort, -1 for a code."""
    if len(columns) == 1:
        return columns[0]
    catch, effort = columns
    with np.errstate(all="ignore"):
        return np.where((catch < 0) | (effort < 0), -1.0, np.where(effort, catch / effort, np.nan))
