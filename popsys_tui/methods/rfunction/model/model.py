"""The R-function and the population model made of one or two of them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np

from popsys_tui.messages.refusals import RefusalError
from popsys_tui.stats.arrays import Floats

DANGER_SHARE = 0.25
"""The default danger level, as a share of K."""

EXTINCT_SHARE = 1e-9
"""A run below this share of K has died out. Relative, so that units do not matter."""

OVERFLOW = 1e150
"""A run above this has grown without bound. Squares of smaller densities still fit a float."""

Number = TypeVar("Number", float, Floats)
"""A parameter is one value, or an array with one value for each run."""


@dataclass(frozen=True)
class RFunction(Generic[Number]):
    """R[t] = A * (1 - N[t-1]/L) * (1 - (N[t-T]/K)^Q) + V, with V ~ Normal(0, S).

    R[t] = ln(N[t] / N[t-1]) is the rate of increase of the density N. A is the rate at zero
    density, K the equilibrium, Q the curvature, T the lag of the feedback, and L the lower root,
    without which its factor is 1. The parameters are taken to be constant, and V to be independent
    from one period to the next (Berryman and Millstein 1990).
    """

    A: Number
    K: Number
    Q: Number
    S: Number
    T: int = 1
    L: Number | None = None

    def rate(self, previous: Floats, lagged: Floats) -> Floats:
        """R without its noise, from N[t-1] and N[t-T]."""
        if isinstance(self.Q, float) and self.Q == 1:
            rate = self.A - lagged * (self.A / self.K)
        else:
            rate = self.A * (1 - (lagged / self.K) ** self.Q)
        return rate if self.L is None else rate * (1 - previous / self.L)

    @property
    def has_threshold(self) -> Any:
        """Whether L is a density below which the stock dies out; an array for array parameters."""
        return self.L is not None and self.L > 0

    @property
    def is_stable(self) -> Any:
        """Whether a small push away from K dies away; an array for array parameters."""
        return (self.feedback > 0) & (self.feedback < self.feedback_limit)

    @property
    def feedback(self) -> Number:
        """How hard the stock is pushed back to K: -dR/d(ln N) there."""
        return self.A * self.Q * (1 if self.L is None else 1 - self.K / self.L)

    @property
    def feedback_limit(self) -> float:
        """K is stable while 0 < feedback < this (Levin and May 1976): 2 at T = 1, 1 at T = 2."""
        return 2 * math.cos((self.T - 1) * math.pi / (2 * self.T - 1))


@dataclass(frozen=True)
class Model(Generic[Number]):
    """R-function 1 applies when N[t-1] > escape, and R-function 2, if there is one, otherwise."""

    functions: tuple[RFunction[Number], ...]
    escape: float | None = None

    @property
    def main(self) -> RFunction[Number]:
        return self.functions[0]

    @property
    def lag(self) -> int:
        """How many past densities the next one depends on."""
        return max(function.T for function in self.functions)

    def rate(self, history: Sequence[Floats], shock: Floats | float = 0.0) -> Floats:
        """R after `history` (oldest first); `shock` is the noise in standard deviations."""
        rates = [f.rate(history[-1], history[-f.T]) + f.S * shock for f in self.functions]
        return rates[0] if self.escape is None else np.where(history[-1] > self.escape, *rates)

    def grow(self, history: Sequence[Floats], shock: Floats | float = 0.0) -> Floats:
        """The next density. Call it under `np.errstate` and check the outcome for overflow."""
        grown = np.exp(self.rate(history, shock))
        grown *= history[-1]
        return grown

    def noise_level(self, previous: float) -> Number:
        """S of the function that applies after this density."""
        return self.functions[1 if self.escape is not None and previous <= self.escape else 0].S

    def mapped(self, change: Callable[[Any], Any], unit: float = 1.0) -> "Model[Any]":
        """The model with densities counted in `unit`, and `change` applied to each parameter."""
        return Model(
            tuple(
                RFunction(
                    change(f.A),
                    change(f.K / unit),
                    change(f.Q),
                    change(f.S),
                    f.T,
                    None if f.L is None else change(f.L / unit),
                )
                for f in self.functions
            ),
            None if self.escape is None else self.escape / unit,
        )


def refuse_overflow(densities: Floats) -> None:
    """Stop if any run has grown without bound, which leaves no mean to report."""
    if not np.all(densities < np.float64(OVERFLOW)):  # also true of NaN
        raise RefusalError("overflow")
