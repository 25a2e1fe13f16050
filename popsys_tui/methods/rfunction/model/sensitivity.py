"""Vary one parameter and follow where the population settles: a bifurcation diagram."""

from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import numpy as np

from popsys_tui.methods.rfunction.model.model import EXTINCT_SHARE, OVERFLOW, Model, RFunction, Runs
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, no_progress, part_of

TRANSIENT = 600
KEPT = 600
HORIZON = 10
"""Periods for which a model that settles nowhere is followed."""

SHIFT = "shift"
"""Varied like a parameter, it stands for another column."""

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
    if name == "A" and np.isinf(function.K):
        return -max(2 * abs(function.A), 0.1), max(2 * abs(function.A), 0.1)
    if name in ("A", "Q"):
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


def settles_nowhere(model: Model[float]) -> bool:
    return not model.regulated and model.predator is None


def is_plain(model: Model[Any]) -> bool:
    """Whether it rests at K, so that its stability is known exactly."""
    return model.regulated and model.predator is None and not np.any(model.shift)


def sensitivity(
    model: Model[float],
    which: int,
    name: str,
    values: Floats,
    present: float,
    rng: np.random.Generator,
    progress: Progress = no_progress,
) -> Sensitivity:
    """Vary parameter `name` of function `which` (from 0); only varying S brings in noise.

    A model that does not rest at K starts from the `present` density.
    """
    # T is not an array parameter, so each lag is a run of its own.
    groups = np.split(values, len(values)) if name == "T" else [values]
    parts, noise = [], rng if name == "S" else None
    for done, group in enumerate(groups):
        varied = _with(model, which, name, int(group[0]) if name == "T" else group)
        stage = part_of(progress, done / len(groups), (done + 1) / len(groups))
        if settles_nowhere(model):
            parts.append(_drift(varied, len(group), present, noise))
        else:
            parts.append(_settle(varied, which, len(group), present, noise, stage))
    settled, lyapunov, behaviour = (np.hstack(pieces) for pieces in zip(*parts, strict=True))
    function, is_parameter = model.functions[which], name != SHIFT
    return Sensitivity(
        values,
        settled,
        lyapunov,
        tuple(behaviour.tolist()),
        getattr(function, name) if is_parameter else None,
        _first_instability(function, name) if is_parameter and is_plain(model) else None,
    )


def _with(model: Model[Any], which: int, name: str, value: Any) -> Model[Any]:
    if name == SHIFT:
        return model.shifted(value)
    functions = list(model.functions)
    functions[which] = replace(functions[which], **{name: value})
    return replace(model, functions=tuple(functions))


def _path(
    model: Model[Any],
    start: Floats,
    periods: int,
    rng: np.random.Generator | None,
    progress: Progress,
) -> Floats:
    """Every value of the parameter meets the same noise."""
    runs = Runs(model, np.tile(start, (model.lag, 1)), start.shape)
    path = np.empty((periods, len(start)))
    shocks = np.zeros(periods) if rng is None else rng.standard_normal(periods)
    for period, shock in enumerate(shocks):
        progress(period / periods)
        path[period] = runs.grow(shock)
    return path


def _drift(
    model: Model[Any], count: int, present: float, rng: np.random.Generator | None
) -> tuple[Floats, Floats, Any]:
    rate = np.broadcast_to(model.main.A + model.shift, count)
    behaviour = np.select([rate < -1e-12, rate > 1e-12], ["decline", "growth"], "stable")
    path = _path(model, np.full(count, present), HORIZON, rng, no_progress)
    return path, np.full(count, np.nan), behaviour


def _settle(
    model: Model[Any],
    which: int,
    count: int,
    present: float,
    rng: np.random.Generator | None,
    progress: Progress,
) -> tuple[Floats, Floats, Any]:
    """The settled densities, Lyapunov exponents and behaviours of `count` parameter values."""
    function, plain = model.functions[which], is_plain(model)
    K = np.broadcast_to(function.K if plain else model.level, count)
    start = _START * K if plain else np.full(count, present)
    path = _path(model, start, TRANSIENT + KEPT, rng, progress)
    extinct = (path < EXTINCT_SHARE * K).any(axis=0)
    overflows = ~(path < (OVERFLOW if model.regulated else model.ceiling)).all(axis=0) & ~extinct
    settled = path[TRANSIENT:]
    with np.errstate(all="ignore"):
        if model.predator is None:
            lyapunov = _lyapunov(model, settled)
            chaotic = lyapunov > _CHAOS
        else:  # a pair is chaotic if a twin that starts a hair away parts from it
            twin = _path(model, start * (1 + 1e-10), TRANSIENT + KEPT, None, no_progress)
            lyapunov, chaotic = np.full(count, np.nan), np.abs(twin / path - 1)[-1] > 1e-3
        still = np.ptp(settled, axis=0) < 1e-9 * settled[-1]
        # Close to the limit of stability the approach to rest outlasts any transient.
        if plain:
            closing_in = function.is_stable & (np.abs(settled / K - 1).max(axis=0) < 0.05)
        else:
            earlier, later = np.ptp(np.split(np.log(settled), 2), axis=1)
            closing_in = later < 0.5 * earlier
            extinct |= ~closing_in & ~still & (np.diff(settled, axis=0) < 0).all(axis=0)
    if rng is None:
        rest = np.where(closing_in & plain, K, settled[-1])
        settled, stable = np.where(closing_in | still, rest, settled), closing_in | still
    elif plain:
        stable = np.broadcast_to(function.is_stable, count)
    else:
        calm = _settle(model, which, count, present, None, no_progress)[2]
        stable, chaotic = calm == "stable", calm == "chaos"
    outcomes = {"overflow": overflows, "extinction": extinct, "stable": stable, "chaos": chaotic}
    behaviour = np.select(list(outcomes.values()), list(outcomes), "cycle")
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
    if name in ("A", "Q"):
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
