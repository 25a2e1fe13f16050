"""The R-function and the population model made of one or two of them."""

import math
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Generic, TypeVar

import numpy as np

from popsys_tui.messages import PopsysError
from popsys_tui.methods.rfunction.messages import model as messages
from popsys_tui.stats.arrays import Floats

DANGER_SHARE = 0.25
"""The default danger level, as a share of a model's `level`."""

EXTINCT_SHARE = 1e-9
"""A run below this share of the level has died out. Relative, so that units do not matter."""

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

    An infinite K gives the unregulated model, R = A + V (Dennis, Munholland and Scott 1991).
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

    def mapped(self, change: Callable[[Any], Any], unit: float) -> "RFunction[Any]":
        A, K, Q, S = map(change, (self.A, self.K / unit, self.Q, self.S))
        return RFunction(A, K, Q, S, self.T, None if self.L is None else change(self.L / unit))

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
class Predator:
    """Its own model, its starting density, and the largest recorded ratio of it to its prey."""

    model: "Model[Any]"
    start: float | Floats
    largest_ratio: float

    def pull(self, model: "Model[Any]", ratio: Floats) -> Floats:
        """What the ratio adds to either's R. A gain from it makes no sense, so is not extended."""
        effect = model.effects[-1]
        pull: Floats = np.fmin(effect * ratio, (effect > 0) * effect * self.largest_ratio)
        return pull


@dataclass(frozen=True)
class Model(Generic[Number]):
    """R-function 1 applies when N[t-1] > escape, and R-function 2, if there is one, otherwise.

    `effects` are the coefficients of the other columns and, last, of a predator's ratio to this
    prey. `shift` is a constant that is added to R. `usual` is the mean recorded density.
    """

    functions: tuple[RFunction[Number], ...]
    escape: float | None = None
    effects: tuple[Number, ...] = ()
    shift: float | Floats = 0.0
    predator: Predator | None = None
    usual: float = math.nan

    @property
    def main(self) -> RFunction[Number]:
        return self.functions[0]

    @property
    def lag(self) -> int:
        """How many past densities the next one depends on."""
        return max(function.T for function in self.functions)

    @cached_property
    def regulated(self) -> bool:
        """Whether crowding stops the growth of every run."""
        return bool(np.isfinite(self.main.K).all())

    @property
    def level(self) -> Any:
        """What danger is measured from: K, or the usual density where K is no resting place."""
        if self.regulated and self.predator is None:
            return self.main.K
        if self.predator is None and np.ndim(self.main.K):
            return np.where(np.isfinite(self.main.K), self.main.K, self.usual)
        return self.usual

    @property
    def ceiling(self) -> float:
        """Unregulated runs stop growing here, so that their figures stay finite."""
        return self.usual / EXTINCT_SHARE

    def rate(self, history: Sequence[Floats], shock: Floats | float = 0.0) -> Floats:
        """R after `history` (oldest first); `shock` is the noise in standard deviations."""
        rates = [f.rate(history[-1], history[-f.T]) + f.S * shock for f in self.functions]
        rate = rates[0] if self.escape is None else np.where(history[-1] > self.escape, *rates)
        return rate + self.shift if isinstance(self.shift, np.ndarray) or self.shift else rate

    def grow(
        self, history: Sequence[Floats], shock: Floats | float = 0.0, push: Floats | None = None
    ) -> Floats:
        """The next density, with `push` added to R. Call it under `np.errstate`."""
        rate = self.rate(history, shock)
        grown = np.exp(rate if push is None else rate + push)
        grown *= history[-1]
        return grown if self.regulated else np.minimum(grown, self.ceiling)

    def noise_level(self, previous: float) -> Number:
        """S of the function that applies after this density."""
        return self.functions[1 if self.escape is not None and previous <= self.escape else 0].S

    def shifted(self, by: float | Floats) -> "Model[Any]":
        return replace(self, shift=self.shift + by)

    def held_at(self, departures: Sequence[float]) -> "Model[Any]":
        """With each of the other columns held this far from its mean."""
        pushes = (c * gap for c, gap in zip(self.effects, departures, strict=False) if gap)
        return self.shifted(sum(pushes, 0.0))

    def noisier(self, spreads: Sequence[float]) -> "Model[Any]":
        """With each of the other columns varying at random by this standard deviation."""
        if not any(spreads):
            return self
        extra = sum((c * spread) ** 2 for c, spread in zip(self.effects, spreads, strict=False))
        return replace(self, functions=(replace(self.main, S=np.sqrt(self.main.S**2 + extra)),))

    def mapped(self, change: Callable[[Any], Any], unit: float = 1.0) -> "Model[Any]":
        """The model with densities counted in `unit`, and `change` applied to each parameter."""
        functions = tuple(function.mapped(change, unit) for function in self.functions)
        if (predator := self.predator) is not None:
            own, start = predator.model.mapped(change, unit), change(predator.start / unit)
            predator = replace(predator, model=own, start=start)
        escape = None if self.escape is None else self.escape / unit
        effects = tuple(map(change, self.effects))
        return Model(functions, escape, effects, change(self.shift), predator, self.usual / unit)


class Runs:
    """The recent densities of many runs, and of their predators, whose noise `rng` draws."""

    def __init__(
        self,
        model: Model[Any],
        start: Floats,
        shape: tuple[int, ...],
        rng: "np.random.Generator | None" = None,
    ) -> None:
        self._model, self._rng = model, rng
        self.history = deque((np.broadcast_to(value, shape) for value in start), maxlen=len(start))
        predators = np.asarray(model.predator.start if model.predator else 0, self.history[0].dtype)
        self.predators = np.broadcast_to(predators, shape)

    def grow(self, shock: Floats | float = 0.0, push: Floats | None = None) -> Floats:
        """Move on by one period, and give the new densities."""
        with np.errstate(all="ignore"):
            if (predator := self._model.predator) is not None:
                ratio = self.predators / self.history[-1]
                push = predator.pull(self._model, ratio) + (0.0 if push is None else push)
                rng, count = self._rng, ratio.shape[-1]
                noise = rng.standard_normal(count).astype(ratio.dtype) if rng else 0.0
                hunger = predator.pull(predator.model, ratio)
                self.predators = predator.model.grow([self.predators], noise, hunger)
            self.history.append(self._model.grow(self.history, shock, push))
        return self.history[-1]

    def leave(self, density: Floats) -> None:
        """Only this much is left after a removal."""
        self.history[-1] = density


def refuse_overflow(densities: Floats) -> None:
    """Stop if any run has grown without bound, which leaves no mean to report."""
    if not np.all(densities < np.float64(OVERFLOW)):  # also true of NaN
        raise PopsysError(messages.OVERFLOW)
