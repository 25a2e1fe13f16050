"""Make a column of amounts fit to compute with."""

import numpy as np

from popsys_tui.arrays import Bools, Floats
from popsys_tui.data.series import NEGATIVE_CODES

_LARGEST = 1e30  # a sixth power, or the square of a ratio, must stay finite
EXTREME = "too far from 1 to compute with"


def without_codes(amounts: Floats) -> Floats:
    """In a column that cannot be negative, -9999 and the like stand for no record."""
    return np.where(np.isin(amounts, NEGATIVE_CODES), np.nan, amounts)


def is_extreme(values: Floats) -> Bools:
    size: Floats = np.abs(values)
    return (size > _LARGEST) | ((size > 0) & (size < 1 / _LARGEST))
