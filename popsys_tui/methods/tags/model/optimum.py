"""Minimise a negative log-likelihood within bounds, and measure its curvature at the minimum."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import combinations
from typing import Literal

import numpy as np

from popsys_tui.stats.arrays import Floats

STEP = 1e-3
_GRADIENT_STEP = 1e-7
_NEGLIGIBLE = 1e-4  # a difference in log-likelihood that says nothing

Objective = Callable[[Floats], float]
Bounds = Sequence[tuple[float, float]]
Side = Literal["lower", "upper"]


@dataclass(frozen=True, eq=False)
class Optimum:
    """`active_bounds` holds the coordinates that ran to a bound, or fit no worse there.

    `covariance` is the inverse Hessian of the others, and None if the point is no minimum.
    """

    point: Floats
    value: float
    active_bounds: dict[int, Side]
    covariance: Floats | None


def minimise(objective: Objective, start: Floats, bounds: Bounds, scale: float) -> Optimum:
    """A gradient method first; if that stalls against an impossible region, the simplex.

    `scale` is the rough size of the curvature, which keeps the first step short.
    """
    from scipy.optimize import minimize

    start = np.clip(start, *np.transpose(bounds))
    ceiling = 2 * abs(objective(start)) + scale  # gradients cannot work with infinities

    def scaled(trial: Floats) -> float:
        return min(objective(trial), ceiling) / scale

    point = minimize(
        partial(_with_gradient, scaled, bounds),
        start,
        jac=True,
        method="L-BFGS-B",
        bounds=bounds,
        options={"ftol": 1e-12, "gtol": 1e-7, "maxfun": 600 // (len(start) + 1)},
    ).x
    optimum = _optimum_at(objective, point, bounds)
    if optimum.covariance is not None:
        return optimum
    point = minimize(
        scaled,
        point,
        method="Nelder-Mead",  # verbatim
        bounds=bounds,
        options={"xatol": 1e-5, "fatol": 1e-7 / scale, "maxfev": 1000},
    ).x
    return _optimum_at(objective, point, bounds)


def _with_gradient(objective: Objective, bounds: Bounds, point: Floats) -> tuple[float, Floats]:
    """By forward differences. SciPy's own take longer to set up than the objective does to run."""
    value, gradient = objective(point), np.empty(len(point))
    for axis, (_, high) in enumerate(bounds):
        moved = point.copy()
        moved[axis] += _GRADIENT_STEP if point[axis] + _GRADIENT_STEP <= high else -_GRADIENT_STEP
        gradient[axis] = (objective(moved) - value) / (moved[axis] - point[axis])
    return value, gradient


def jacobian(function: Callable[[Floats], Floats], point: Floats) -> Floats:
    """By central differences, a column for each coordinate."""
    steps = STEP * np.eye(len(point))
    return np.transpose([function(point + h) - function(point - h) for h in steps]) / (2 * STEP)


def _optimum_at(objective: Objective, point: Floats, bounds: Bounds) -> Optimum:
    value = objective(point)
    active_bounds: dict[int, Side] = {}
    for axis, (low, high) in enumerate(bounds):
        sides: tuple[tuple[Side, float], ...] = (("upper", high), ("lower", low))
        for side, bound in sides:
            moved = np.where(np.arange(len(point)) == axis, bound, point)
            if abs(point[axis] - bound) < 2 * STEP or objective(moved) < value + _NEGLIGIBLE:
                active_bounds[axis] = side
    free = np.delete(np.eye(len(point)), list(active_bounds), axis=0)
    gradient, hessian = _derivatives(objective, point, value, STEP * free)
    if not np.isfinite(hessian).all() or (np.linalg.eigvalsh(hessian) <= 0).any():
        return Optimum(point, value, active_bounds, None)
    covariance = np.linalg.inv(hessian)
    converged = gradient @ covariance @ gradient < max(10 * _NEGLIGIBLE, 1e-6 * abs(value))
    return Optimum(point, value, active_bounds, free.T @ covariance @ free if converged else None)


def _derivatives(
    objective: Objective, point: Floats, value: float, steps: Floats
) -> tuple[Floats, Floats]:
    """The gradient and the Hessian along these steps."""
    ahead = np.array([objective(point + step) for step in steps])
    behind = np.array([objective(point - step) for step in steps])
    with np.errstate(invalid="ignore"):
        second = ahead + behind - 2 * value
        hessian = np.diag(second)
        for i, j in combinations(range(len(steps)), 2):
            both = steps[i] + steps[j]
            together = objective(point + both) + objective(point - both) - 2 * value
            hessian[i, j] = hessian[j, i] = (together - second[i] - second[j]) / 2
        return (ahead - behind) / (2 * STEP), hessian / STEP**2
