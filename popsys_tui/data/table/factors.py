"""A column as its different values, and the place of each row among them."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from functools import cached_property
from itertools import count
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from popsys_tui.stats.arrays import Floats, Ints

Value = TypeVar("Value", bound=Hashable)
_Number = TypeVar("_Number", np.int64, np.float64)


def factors_of(cells: Sequence[Value]) -> tuple[list[Value], Ints]:
    """The different cells as they first appear, and each cell's place among them."""
    number = defaultdict[Value, int](count().__next__)
    codes = np.fromiter(map(number.__getitem__, cells), np.int64, len(cells))
    return list(number), codes


def factors_of_numbers(cells: Floats) -> tuple[Floats, Ints]:
    """The same for an array, in which all NaN are one."""
    values, firsts, codes = np.unique(cells, return_index=True, return_inverse=True)
    order = np.argsort(firsts)
    return values[order], np.argsort(order)[codes]


class Words(tuple[str, ...]):
    """Cells that are all plain text. A million trips have few different dates, vessels and gears,
    so most questions are put to those alone."""

    @cached_property
    def factors(self) -> tuple[list[str], Ints]:
        texts, codes = factors_of(self)
        codes.flags.writeable = False  # every caller gets the same array
        return texts, codes


def distinct_of(values: NDArray[_Number]) -> NDArray[_Number]:
    """In order. Asked for the values alone, np.unique imports all of numpy.ma."""
    return np.unique(values, return_counts=True)[0]
