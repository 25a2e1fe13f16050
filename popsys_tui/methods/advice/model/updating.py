"""Keep an assessment up to date through later years without fitting it again."""

from typing import Any

import numpy as np

from popsys_tui.methods.advice.model.posterior import Posterior
from popsys_tui.methods.advice.model.rule import Belief
from popsys_tui.stats.arrays import Floats

_LEAST_LEFT = 0.05  # of a stock, however much is caught
_TOO_LITTLE, _PENALTY = 0.15, 200.0  # a draw that a catch would all but empty becomes unlikely
_LOGISTIC_SCALE = 1.702  # at which the logistic curve is nearest the normal one


def _single(values: Floats | float) -> Any:
    return np.asarray(values, np.float32)


class Updater:
    """The posterior's draws, weighed anew in each of many futures: a row for each.

    Each draw keeps its parameters. Its biomass follows an extended Kalman filter on ln(B/K), and
    its weight grows with how well it foresaw each value of the index. Single precision halves
    the time, and its rounding is far under the noise of the draws.
    """

    def __init__(self, posterior: Posterior, index: int, futures: int, every: int = 1) -> None:
        def taken(values: Floats) -> Any:
            return _single(values[::every])

        history, own = posterior.history, posterior.parameters
        known = history.errors[history.observed[:, index], index][-1]
        self.is_ahead = bool(history.observed[-1, index])
        self._r, self._m, self._capacity = (
            taken(own.r),
            taken(own.m),
            taken(own.K / history.usual_catch),
        )
        self._bend, self._unit = taken(own.bend), history.usual_catch
        self._process, self._creep = taken(own.sigma**2), taken(own.creep)
        self._noise = taken(known**2 + posterior.priors.floor**2 + own.tau[index] ** 2)
        self._level = history.index_level[index]
        self._scale = taken(posterior.scales[index] - self._level) + self._creep
        self._log_msy, self._f_msy_error = np.log(own.msy[::every]), taken(posterior.f_msy_error)
        self._log_b_msy = taken(np.log(own.peak) - posterior.shift)
        self._allowance = np.float32(posterior.model_error**2 + 1e-6)
        self._size = np.tile(taken(posterior.whole_path[-1]), (futures, 1))
        self._variance, self._log_weights = np.zeros((2, *self._size.shape), np.float32)

    def expected(self, catch: float) -> tuple[float, float]:
        """The mean and standard deviation of the logarithm of the index's next value."""
        size, variance = self._size[0], self._noise
        if self.is_ahead:
            left = self._left(size, _single(catch / self._unit))[0]
            size, variance = size + np.log(np.maximum(left, _LEAST_LEFT)), variance + self._process
        logs = self._scale + self._creep * self.is_ahead + size
        return float(logs.mean() + self._level), float(np.sqrt(logs.var() + variance.mean()))

    def after(self, catch: Floats, index: Floats) -> Belief:
        """A year on. The index is of the year of the catch, or of the next if it runs ahead."""
        if not self.is_ahead:
            self._observe(index)
        status = (self._size - self._log_b_msy) / np.sqrt(self._variance + self._allowance)
        self._advance(catch)
        if self.is_ahead:
            self._observe(index)
        weights = np.exp(self._log_weights - self._log_weights.max(axis=1, keepdims=True))
        weights /= weights.sum(axis=1, keepdims=True)
        overfished = (1 - np.tanh(_LOGISTIC_SCALE / 2 * status)) / 2
        return Belief(
            weights,
            self._log_msy,
            self._size - self._log_b_msy,
            self._f_msy_error,
            np.einsum("fn,fn->f", weights, overfished),
        )

    def _observe(self, index: Floats) -> None:
        seen = _single(np.log(index) - self._level)[:, None]
        miss, total = seen - self._scale - self._size, self._variance + self._noise
        self._log_weights -= (miss**2 / total + np.log(total)) / 2
        self._size += self._variance / total * miss
        self._variance *= self._noise / total

    def _advance(self, catch: Floats) -> None:
        left, growth = self._left(self._size, _single(catch / self._unit)[:, None])
        self._log_weights -= _PENALTY * (_TOO_LITTLE - np.clip(left, 0, _TOO_LITTLE)) ** 2
        left = np.maximum(left, _LEAST_LEFT)
        slope = (self._m * growth + (1 - self._r)) / left
        self._size = np.clip(self._size + np.log(left), -9, 2)
        self._variance = np.minimum(slope**2 * self._variance, 1) + self._process
        self._scale = self._scale + self._creep

    def _left(self, size: Floats, catch: Floats) -> tuple[Floats, Floats]:
        """Next year's biomass over this year's, and the growth in it."""
        growth = self._r / -self._bend * np.expm1(self._bend * size)
        return 1 + growth - catch / self._capacity * np.exp(-size), growth
