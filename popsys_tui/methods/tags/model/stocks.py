"""Baranov's catch equation, and the two models of the stock that it turns into mortality."""

import math
from dataclasses import dataclass
from typing import ClassVar, Self, TypeAlias

import numpy as np

from popsys_tui.stats.arrays import Floats

RECENT_PERIODS = 5

LOSS_BOUNDS = (math.log(1e-6), math.log(10.0))
_SIZE_BOUNDS = (math.log(1e-4), math.log(1e8))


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


@dataclass(frozen=True, eq=False)
class History:
    """The stock at the start of each period, and the fishing mortality during it."""

    stock: Floats
    fishing: Floats


@dataclass(frozen=True)
class SteadyStock:
    """Model 1: P[j] = P, with natural loss Y."""

    Y: float
    P: float

    number: ClassVar = 1
    unknowns: ClassVar = ("Y", "P")
    size_bounds: ClassVar = (_SIZE_BOUNDS,)

    @classmethod
    def at(cls, point: Floats, unit: float) -> Self:
        """From the optimiser's coordinates, which keep P above the largest catch, `unit`."""
        return cls(math.exp(point[0]), unit * (1 + math.exp(point[1])))

    def point(self, unit: float) -> Floats:
        return np.log([self.Y, self.P / unit - 1])

    def history(self, catch: Floats) -> History | None:
        """None if some catch exceeds the stock."""
        if catch.max() >= self.P:
            return None
        shares = (catch / self.P).tolist()
        fishing = {share: fishing_rate(share, self.Y) for share in set(shares)}
        return History(np.full(len(catch), self.P), np.array([fishing[share] for share in shares]))

    def figures(self, catch: Floats) -> dict[str, float]:
        """F takes the mean catch, and R = P * (F + Y) is the steady inflow that replaces losses."""
        F = fishing_rate(float(catch.mean()) / self.P, self.Y)
        total = F + self.Y
        return {
            "Y": self.Y,
            "P": self.P,
            "F": F,
            "R": self.P * total,
            "harvest_ratio": F / total,
            "R_pulse": -self.P * math.expm1(-total),
        }


@dataclass(frozen=True)
class RecruitedStock:
    """Model 2: P[1] = P0 + R and P[j+1] = P[j] * exp(-(F[j] + Y)) + R."""

    Y: float
    P0: float
    R: float

    number: ClassVar = 2
    unknowns: ClassVar = ("Y", "P0", "R")
    size_bounds: ClassVar = ((0.0, _SIZE_BOUNDS[1]), _SIZE_BOUNDS)

    @classmethod
    def at(cls, point: Floats, unit: float) -> Self:
        """From the optimiser's coordinates, in which P0 can reach zero."""
        return cls(math.exp(point[0]), unit * math.expm1(point[1]), unit * math.exp(point[2]))

    def point(self, unit: float) -> Floats:
        return np.log([self.Y, 1 + self.P0 / unit, self.R / unit])

    def history(self, catch: Floats) -> History | None:
        """None if some catch exceeds the stock."""
        stock, fishing = [self.P0 + self.R], []
        for taken in catch.tolist():
            if taken >= stock[-1]:
                return None
            fishing.append(fishing_rate(taken / stock[-1], self.Y))
            stock.append(stock[-1] * math.exp(-fishing[-1] - self.Y) + self.R)
        return History(np.array(stock[:-1]), np.array(fishing))

    def figures(self, catch: Floats) -> dict[str, float]:
        """F is the mean of the last five periods, and P the stock in the last."""
        recent = last = math.nan
        if (history := self.history(catch)) is not None:
            recent, last = float(history.fishing[-RECENT_PERIODS:].mean()), float(history.stock[-1])
        return {"Y": self.Y, "P0": self.P0, "R": self.R, "F": recent, "P": last}


Stock: TypeAlias = SteadyStock | RecruitedStock
