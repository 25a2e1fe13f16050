"""The different values of an array, without the cost that np.unique adds to every start."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Number = TypeVar("Number", np.int64, np.float64)


def distinct_of(values: NDArray[Number]) -> NDArray[Number]:
    """In order. Asked for the values alone, np.unique imports all of numpy.ma."""
    return np.unique(values, return_counts=True)[0]
