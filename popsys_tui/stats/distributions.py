"""Tail areas and critical values of t and F. SciPy is imported only when one is asked for."""

import numpy as np

from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.significance import SIGNIFICANCE


def t_p(t: Floats | float, freedom: int) -> Floats:
    """The two-sided p-value of each t."""
    from scipy.special import stdtr

    return np.asarray(2 * stdtr(freedom, -np.abs(t)))


def t_limit(freedom: int, level: float = SIGNIFICANCE) -> float:
    """The size of t whose two-sided p-value is `level`."""
    from scipy.special import stdtrit

    return float(-stdtrit(freedom, level / 2))


def f_p(f: float, above: int, below: int) -> float:
    """The chance of a larger F, with these degrees of freedom above and below the line."""
    from scipy.special import fdtrc

    return float(fdtrc(above, below, f))


def profile_limit(least_sse: float, freedom: int) -> float:
    """The squared error at the ends of one parameter's confidence interval, by the F test."""
    return least_sse * (1 + t_limit(freedom) ** 2 / freedom)
