"""Vary one parameter and follow where the population settles: a bifurcation diagram."""

from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import numpy as np

from popsys_tui.methods.rfunction.model.model import EXTINCT_SHARE, OVERFLOW, Model, RFunction
from popsys_tui.methods.rfunction.model.simulate import unfold
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, no_progress, part_of

TRANSIENT = 600
KEPT = 600
_START = 0.99  # of K: off the equilibrium, so that an unstable one is left
_CHAOS = 0.02  # a cycle's Lyapunov exponent is 0 or less, give or take 1/KEPT


@dataclass(frozen=True, eq=False)
class Sensitivity:
    """`settled[period, i]` is the density after the transient at `values[i]`."""

    values: Floats
    settled: Floats
    lyapunov: Floats
    behaviour: tuple[str, ...]
    fitted: float | None
    first_instability: float | None

    @property
    def statistics(self) -> dict[str, Floats]:
        """The mean, maximum, minimum and standard deviation at each value."""
        offset = self.settled - self.settled[-1]  # so that a steady stock has exactly no spread
        return {
            "mean": self.settled[-1] + offset.mean(axis=0),
            "maximum": self.settled.max(axis=0),
            "minimum": self.settled.min(axis=0),
            "sd": offset.std(axis=0, ddof=1),
        }

    @property
    def stretches(self) -> list[tuple[str, float, float]]:
        """Each behaviour with the first and last value of its stretch."""
        rows = zip(self.behaviour, self.values.tolist(), strict=True)
        groups = [list(group) for _, group in groupby(rows, key=lambda row: row[0])]
        return [(group[0][0], group[0][1], group[-1][1]) for group in groups]


def default_range(function: RFunction[float], name: str) -> tuple[float, float]:
    """A range that holds the fitted value and, where the parameter has one, the instability."""
    if name in "AQ":
        value = getattr(function, name)
        unstable = value * function.feedback_limit / function.feedback
        ends = [0.25 * unstable, 1.72 * unstable, 0.5 * value, 1.25 * value]
        return min(ends), max(ends)
    if name == "L":
        L, K = function.L, function.K
        if L is None:
            return -5 * K, -0.1 * K
        return (2 * L, 0.1 * L) if L < 0 else (0.1 * L, (L + K) / 2)
    return {
        "K": (max(0.5 * function.K, ((function.L or 0) + function.K) / 2), 1.5 * function.K),
        "S": (0.0, max(3 * function.S, 0.1)),
        "T": (1.0, max(5.0, function.T + 1)),
    }[name]


def sensitivity(
    model: Model[float],
    which: int,
    name: str,
    values: Floats,
    rng: np.random.Generator,
    progress: Progress = no_progress,
) -> Sensitivity:
    """Vary parameter `name` of function `which` (from 0); only varying S brings in noise."""
    # T is not an array parameter, so each lag is a run of its own.
    groups = np.split(values, len(values)) if name == "T" else [values]
    parts = []
    for done, group in enumerate(groups):
        varied = _with(model, which, name, int(group[0]) if name == "T" else group)
        stage = part_of(progress, done / len(groups), (done + 1) / len(groups))
        parts.append(_settle(varied, which, len(group), rng if name == "S" else None, stage))
    settled, lyapunov, behaviour = (np.hstack(pieces) for pieces in zip(*parts, strict=True))
    function = model.functions[which]
    return Sensitivity(
        values,
        settled,
        lyapunov,
        tuple(behaviour.tolist()),
        getattr(function, name),
        _first_instability(function, name),
    )


def _with(model: Model[Any], which: int, name: str, value: Any) -> Model[Any]:
    functions = list(model.functions)
    functions[which] = replace(functions[which], **{name: value})
    return replace(model, functions=tuple(functions))


def _settle(
    model: Model[Any], which: int, count: int, rng: np.random.Generator | None, progress: Progress
) -> tuple[Floats, Floats, Any]:
    """The settled densities, Lyapunov exponents and behaviours of `count` parameter values."""
    function = model.functions[which]
    K = np.broadcast_to(function.K, count)
    start = np.tile(_START * K, (model.lag, 1))
    periods = TRANSIENT + KEPT
    shocks = np.zeros(periods) if rng is None else rng.standard_normal(periods)
    path = np.empty((periods, count))
    for period, density in enumerate(unfold(model, start, count, shocks)):
        progress(period / periods)
        path[period] = density

    dead = path < EXTINCT_SHARE * K
    overflows = ~(path < OVERFLOW).all(axis=0) & ~dead.any(axis=0)
    extinct = dead.any(axis=0)
    settled = path[TRANSIENT:]
    with np.errstate(all="ignore"):
        lyapunov = _lyapunov(model, settled)
        # Close to the limit of stability the approach to K outlasts any transient.
        closing_in = function.is_stable & (np.abs(settled / K - 1).max(axis=0) < 0.05)
        still = np.ptp(settled, axis=0) < 1e-9 * settled[-1]
    if rng is None:
        settled = np.where(closing_in, K, np.where(still, settled[-1], settled))
        stable = closing_in | still
    else:
        stable = np.broadcast_to(function.is_stable, count)
    behaviour = np.select(
        [overflows, extinct, stable, lyapunov > _CHAOS],
        ["overflow", "extinction", "stable", "chaos"],
        "cycle",
    )
    settled = np.where(overflows, np.nan, np.where(extinct, 0.0, settled))
    return settled, np.where(overflows | extinct, np.nan, lyapunov), behaviour


def _lyapunov(model: Model[Any], path: Floats) -> Floats:
    """The mean growth a period of a small disturbance of ln N along each path."""
    lag, nudge = model.lag, 1e-7
    history = [path[back : len(path) - lag + back + 1] for back in range(lag)]
    rate = model.rate(history)
    slopes = np.empty((len(rate), lag, path.shape[1]))
    for back in range(lag):
        nudged = [*history[:back], history[back] * (1 + nudge), *history[back + 1 :]]
        slopes[:, back] = (model.rate(nudged) - rate) / nudge
    slopes[:, -1] += 1
    if lag == 1:
        exponent: Floats = np.log(np.abs(slopes[:, 0]) + 1e-12).mean(axis=0)
        return exponent
    disturbance = np.ones((lag, path.shape[1]))
    growth = np.zeros(path.shape[1])
    for slope in slopes:
        disturbance = np.vstack([disturbance[1:], (slope * disturbance).sum(axis=0)])
        size = np.abs(disturbance).max(axis=0)
        disturbance /= size
        growth += np.log(size)
    return growth / len(slopes)


def _first_instability(function: RFunction[float], name: str) -> float | None:
    """The value of the parameter at which K turns from stable to cycling, if there is one."""
    limit, A, K, L = function.feedback_limit, function.A, function.K, function.L
    if name in "AQ":
        return float(getattr(function, name) * limit / function.feedback)
    if name == "T":
        lags = (T for T in range(1, 1000) if not replace(function, T=T).is_stable)
        return next(lags, None)
    k_over_l = 1 - limit / (A * function.Q)  # where A * Q * (1 - K/L) reaches the limit
    if name == "K" and L is not None and k_over_l * L > 0:
        return k_over_l * L
    if name == "L" and k_over_l * A < 0:
        return K / k_over_l
    return None
