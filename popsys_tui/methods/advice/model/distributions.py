"""Priors of positive quantities, each as a map from a standard normal score to a value."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from popsys_tui.stats.arrays import Floats

_SCORES = np.linspace(-6, 6, 481)
_LOG_VALUES = np.linspace(-7, 4, 4401)


@dataclass(frozen=True)
class LogNormal:
    """With a `spread` of 0 the quantity is fixed."""

    median: float
    spread: float  # the standard deviation of the logarithm

    def at(self, scores: Floats) -> Floats:
        return self.median * np.exp(self.spread * scores)

    def density(self, logs: Floats) -> Floats:
        return np.exp(-(((logs - math.log(self.median)) / self.spread) ** 2) / 2) / self.spread


class _Tabulated(ABC):
    @abstractmethod
    def density(self, logs: Floats) -> Floats:
        """Of the quantity's logarithm, up to a constant."""

    @cached_property
    def _quantiles(self) -> Floats:
        mass = self.density(_LOG_VALUES)
        below = (np.cumsum(mass) - mass / 2) / mass.sum()
        shares = [math.erfc(-score / math.sqrt(2)) / 2 for score in _SCORES.tolist()]
        return np.asarray(np.interp(shares, below, _LOG_VALUES))

    def at(self, scores: Floats) -> Floats:
        return np.asarray(np.exp(np.interp(scores, _SCORES, self._quantiles)))


@dataclass(frozen=True)
class Blend(_Tabulated):
    """The first prior with this chance, and otherwise the second."""

    first: LogNormal
    second: LogNormal
    chance: float

    def density(self, logs: Floats) -> Floats:
        first, second = self.first.density(logs), self.second.density(logs)
        return self.chance * first + (1 - self.chance) * second


@dataclass(frozen=True)
class CappedInverseGamma(_Tabulated):
    """A standard deviation s with 1/s^2 ~ Gamma(shape, rate), held softly under `cap`."""

    shape: float
    rate: float
    cap: float

    def density(self, logs: Floats) -> Floats:
        excess = np.maximum(logs - math.log(self.cap), 0)
        gamma = -2 * self.shape * logs - self.rate * np.exp(-2 * logs)
        return np.asarray(np.exp(gamma - 500 * excess**2))


Prior = LogNormal | Blend | CappedInverseGamma
