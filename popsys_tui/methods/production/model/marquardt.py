"""Levenberg-Marquardt for many small least-squares problems at once, one to a row.

SciPy solves one problem a call, and for a thousand bootstrap refits its overhead is the whole cost.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from popsys_tui.stats.arrays import Bools, Floats, Ints

Residuals = Callable[[Floats, Ints], Floats]
"""From parameters (..., rows, p) and the numbers of those rows, to residuals (..., rows, n).

NaN marks parameters that are impossible.
"""

_MAX_STEPS = 200
_DIFFERENCE = 1e-6
_SMALLEST_MOVE = 1e-8
_LONGEST_MOVE = 1.0


@dataclass(frozen=True, eq=False)
class Solutions:
    """Where each row ended. `sse` is infinite for one that started at impossible parameters."""

    parameters: Floats
    sse: Floats
    converged: Bools


def minimise(residuals: Residuals, start: Floats, low: Floats, high: Floats) -> Solutions:
    """Minimise each row's sum of squares within bounds; equal bounds hold a parameter.

    Parameters should be of order 1, as logarithms are. The damping follows Nielsen (1999).
    """
    low, high = np.broadcast_to(low, start.shape), np.broadcast_to(high, start.shape)
    point = np.clip(start, low, high)
    with np.errstate(all="ignore"):
        sse, gradient, curvature = _surface(residuals, point, np.arange(len(point)))
        damping = np.full(len(point), 1e-4)
        converged = np.zeros(len(point), dtype=np.bool_)
        rows = np.flatnonzero(np.isfinite(sse))
        for _ in range(_MAX_STEPS):
            if not len(rows):
                break
            here, slope, bend = point[rows], gradient[rows], curvature[rows]
            pinned = np.where(slope > 0, here <= low[rows], here >= high[rows])
            step = _damped_step(slope, bend, damping[rows], pinned)
            trial = np.clip(here + step, low[rows], high[rows])
            new_sse, new_gradient, new_curvature = _surface(residuals, trial, rows)

            gain = (sse[rows] - new_sse) / _expected_fall(trial - here, slope, bend)
            better = new_sse < sse[rows]
            damping[rows] *= np.where(better, np.clip(1 - (2 * gain - 1) ** 3, 0.1, 2), 5)
            moved = rows[better]
            point[moved], sse[moved] = trial[better], new_sse[better]
            gradient[moved], curvature[moved] = new_gradient[better], new_curvature[better]

            converged[rows] = np.abs(step).max(axis=1) < _SMALLEST_MOVE
            rows = rows[~converged[rows]]
    return Solutions(point, sse, converged)


def _surface(residuals: Residuals, point: Floats, rows: Ints) -> tuple[Floats, Floats, Floats]:
    """The sum of squares, J'e and J'J, with the Jacobian J from central differences."""
    size = point.shape[1]
    nudges = _DIFFERENCE * np.vstack([np.zeros(size), np.eye(size), -np.eye(size)])
    found = residuals(point + nudges[:, np.newaxis], rows)
    errors, jacobian = found[0], (found[1 : size + 1] - found[size + 1 :]) / (2 * _DIFFERENCE)
    curvature = np.einsum("prn,qrn->rpq", jacobian, jacobian)
    sse = np.einsum("rn,rn->r", errors, errors)
    possible = np.isfinite(sse + curvature.sum(axis=(1, 2)))
    return np.where(possible, sse, np.inf), np.einsum("prn,rn->rp", jacobian, errors), curvature


def _damped_step(gradient: Floats, curvature: Floats, damping: Floats, pinned: Bools) -> Floats:
    """Solve (J'J + damping) step = -J'e for the parameters that no bound holds back."""
    free = ~pinned
    system = curvature * (free[:, :, np.newaxis] & free[:, np.newaxis, :])
    ridge = (damping + 1e-14) * (np.trace(system, axis1=1, axis2=2) + 1e-12)  # never singular
    system += ridge[:, np.newaxis, np.newaxis] * np.eye(free.shape[1])
    step = np.linalg.solve(system, -(gradient * free)[..., np.newaxis])[..., 0]
    return np.asarray(step / np.maximum(1, np.abs(step).max(axis=1, keepdims=True) / _LONGEST_MOVE))


def _expected_fall(step: Floats, gradient: Floats, curvature: Floats) -> Floats:
    """By how much the sum of squares would fall if the residuals were linear."""
    linear = 2 * np.einsum("rp,rp->r", step, gradient)
    return np.asarray(-linear - np.einsum("rp,rpq,rq->r", step, curvature, step))
