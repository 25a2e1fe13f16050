"""Minimise a negative log-likelihood in a box, and measure its curvature at the minimum."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import combinations
from typing import Literal

import numpy as np

from popsys_tui.stats.arrays import Floats

STEP = 1e-3
_NUDGE = 1e-7
_NEGLIGIBLE = 1e-4  # a difference in log-likelihood that says nothing

Objective = Callable[[Floats], float]
Box = Sequence[tuple[float, float]]
Edge = Literal["lower", "upper"]


@dataclass(frozen=True, eq=False)
class Optimum:
    """`edges` holds the coordinates that ran to a bound, or fit no worse there.

    `covariance` is the inverse curvature of the others, and None if the point is no minimum.
    """

    point: Floats
    value: float
    edges: dict[int, Edge]
    covariance: Floats | None


def minimise(objective: Objective, start: Floats, box: Box, scale: float) -> Optimum:
    """A gradient method first; if that stalls against an impossible region, the simplex.

    `scale` is the rough size of the curvature, which keeps the first step short.
    """
    from scipy.optimize import minimize

    start = np.clip(start, *np.transpose(box))
    ceiling = 2 * abs(objective(start)) + scale  # gradients cannot work with infinities

    def scaled(trial: Floats) -> float:
        return min(objective(trial), ceiling) / scale

    point = minimize(
        partial(_with_gradient, scaled, box),
        start,
        jac=True,
        method="L-BFGS-B",
        bounds=box,
        options={"ftol": 1e-12, "gtol": 1e-7, "maxfun": 600 // (len(start) + 1)},
    ).x
    optimum = _examined(objective, point, box)
    if optimum.covariance is not None:
        return optimum
    point = minimize(
        scaled,
        point,
        method="Nelder-Mead",
        bounds=box,
        options={"xatol": 1e-5, "fatol": 1e-7 / scale, "maxfev": 1000},
    ).x
    return _examined(objective, point, box)


def _with_gradient(objective: Objective, box: Box, point: Floats) -> tuple[float, Floats]:
    """By forward differences. SciPy's own take longer to set up than the objective does to run."""
    value, gradient = objective(point), np.empty(len(point))
    for axis, (_, high) in enumerate(box):
        moved = point.copy()
        moved[axis] += _NUDGE if point[axis] + _NUDGE <= high else -_NUDGE
        gradient[axis] = (objective(moved) - value) / (moved[axis] - point[axis])
    return value, gradient


def slopes(function: Callable[[Floats], Floats], point: Floats) -> Floats:
    """The Jacobian by central differences, a column for each coordinate."""
    steps = STEP * np.eye(len(point))
    return np.transpose([function(point + h) - function(point - h) for h in steps]) / (2 * STEP)


def _examined(objective: Objective, point: Floats, box: Box) -> Optimum:
    value = objective(point)
    edges: dict[int, Edge] = {}
    for axis, (low, high) in enumerate(box):
        sides: tuple[tuple[Edge, float], ...] = (("upper", high), ("lower", low))
        for edge, bound in sides:
            moved = np.where(np.arange(len(point)) == axis, bound, point)
            if abs(point[axis] - bound) < 2 * STEP or objective(moved) < value + _NEGLIGIBLE:
                edges[axis] = edge
    free = np.delete(np.eye(len(point)), list(edges), axis=0)
    gradient, curvature = _derivatives(objective, point, value, STEP * free)
    if not np.isfinite(curvature).all() or (np.linalg.eigvalsh(curvature) <= 0).any():
        return Optimum(point, value, edges, None)
    covariance = np.linalg.inv(curvature)
    arrived = gradient @ covariance @ gradient < max(10 * _NEGLIGIBLE, 1e-6 * abs(value))
    return Optimum(point, value, edges, free.T @ covariance @ free if arrived else None)


def _derivatives(
    objective: Objective, point: Floats, value: float, steps: Floats
) -> tuple[Floats, Floats]:
    """The gradient and the Hessian along these steps."""
    ahead = np.array([objective(point + step) for step in steps])
    behind = np.array([objective(point - step) for step in steps])
    with np.errstate(invalid="ignore"):
        bend = ahead + behind - 2 * value
        hessian = np.diag(bend)
        for i, j in combinations(range(len(steps)), 2):
            both = steps[i] + steps[j]
            together = objective(point + both) + objective(point - both) - 2 * value
            hessian[i, j] = hessian[j, i] = (together - bend[i] - bend[j]) / 2
        return (ahead - behind) / (2 * STEP), hessian / STEP**2
