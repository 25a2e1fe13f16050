"""Baranov's catch equation, and its inverse."""

import math

import numpy as np

from popsys_tui.stats.arrays import Floats


def share_caught(fishing: Floats, loss: float) -> Floats:
    """u(F, L) = F / (F + L) * (1 - exp(-(F + L))), the share of a stock caught in one period."""
    falling = -(fishing + loss)
    return fishing / falling * np.expm1(falling)


def fishing_rate(share: float, loss: float) -> float:
    """The F with u(F, L) = share, for 0 <= share < 1.

    u is concave in F, so Newton's method climbs to the root from below without overshooting.
    It is written out because one fit solves this some ten thousand times.
    """
    fishing = -share * loss / math.expm1(-loss)
    for _ in range(100):
        total = fishing + loss
        dying = -math.expm1(-total)
        slope = (loss * dying / total + fishing * (1 - dying)) / total
        step = (share - fishing * dying / total) / slope
        fishing += step
        if step <= 1e-7 * fishing:
            break
    return fishing
