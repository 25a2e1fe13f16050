"""Least squares for one R-function. Given Q and L it is linear, so only those two are searched."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.rfunction.model.pairs import Pairs, beside
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.distributions import f_p, profile_limit
from popsys_tui.stats.significance import SIGNIFICANCE

Q_BOUNDS = (0.1, 10.0)
Q_GRID = np.geomspace(*Q_BOUNDS, 41)

# L is searched as tan(angle), which reaches every size of either sign. The even count skips 0.
_ANGLES = np.linspace(-np.pi / 2, np.pi / 2, 200)[:-1]


@dataclass(frozen=True)
class Solution:
    """R = A * (1 - N/L) - slope * (1 - N/L) * N^Q, in the scaled unit of a Problem."""

    A: float
    slope: float
    Q: float
    L: float | None
    sse: float

    @property
    def K(self) -> float:
        return float(_equilibrium(np.array(self.A), np.array(self.slope), self.Q))


class Problem:
    """The pairs, scaled so that powers of N stay in range, and the parameters that are held.

    The rows of `regressors` enter linearly, so they are projected out (Frisch and Waugh 1933).
    """

    def __init__(
        self, pairs: Pairs, held: Mapping[str, float], fit_lower_root: bool, regressors: Floats
    ) -> None:
        self.scale = float(np.exp(np.log(pairs.lagged).mean()))
        self._rate, self._regressors = beside(pairs.rate, regressors), regressors
        self._previous, self._lagged = pairs.previous / self.scale, pairs.lagged / self.scale
        self._held = {k: v / self.scale if k in "KL" else v for k, v in held.items()}
        self._fit_lower_root = fit_lower_root and "L" not in held

    def at(self, Q: float) -> Solution:
        """The best fit with this curvature."""
        plain = self._solution(Q, self._held.get("L"))
        if not self._fit_lower_root:
            return plain
        angle = _minimise(lambda angles: self._sse_if_valid(Q, np.tan(angles)), _ANGLES)
        # An optimum against the edge of the valid region (L meets K, or either runs off to
        # infinity) is no optimum: these data show no lower root.
        around = self._sse_if_valid(Q, np.tan(angle + np.array([-1e-4, 0, 1e-4])))
        return self._solution(Q, float(np.tan(angle))) if np.all(around < np.inf) else plain

    def best_curved(self) -> Solution:
        """The best fit over all of Q's range."""
        return self.at(_minimise(self.profile, Q_GRID))

    def profile(self, curvatures: Floats) -> Floats:
        """The least squared error at each Q."""
        return np.array([self.at(float(Q)).sse for Q in curvatures])

    def _solution(self, Q: float, L: float | None) -> Solution:
        A, slope, sse = self._solve(Q, np.array([np.inf if L is None else L]))
        return Solution(float(A[0]), float(slope[0]), Q, L, float(sse[0]))

    def _sse_if_valid(self, Q: float, L: Floats) -> Floats:
        A, slope, sse = self._solve(Q, L)
        K = _equilibrium(A, slope, Q)
        valid = np.isfinite(K) & np.where(L < 0, A > 0, (A < 0) & (L < K))
        return np.where(valid, sse, np.inf)

    def _solve(self, Q: float, L: Floats) -> tuple[Floats, Floats, Floats]:
        """A, the slope and the squared error for each L."""
        held, rate = self._held, self._rate
        with np.errstate(all="ignore"):
            weight = 1 - self._previous / L[:, np.newaxis]
            crowding = beside(weight * self._lagged**Q, self._regressors)
            weight = beside(weight, self._regressors)
            A = np.full(len(L), held.get("A", np.nan))
            if "K" in held:
                per_k = np.float64(held["K"]) ** -Q
                if "A" not in held:
                    A = _project(rate, weight - crowding * per_k)
                slope = A * per_k
            elif "A" in held:
                slope = _project(A[:, np.newaxis] * weight - rate, crowding)
            else:
                overlap = _project(crowding, weight)
                slope = -_project(rate, crowding - overlap[:, np.newaxis] * weight)
                A = _project(rate, weight) + slope * overlap
            errors = rate - A[:, np.newaxis] * weight + slope[:, np.newaxis] * crowding
            sse = (errors**2).sum(axis=1)
        return A, slope, np.where(np.isnan(sse), np.inf, sse)


@dataclass(frozen=True)
class Curvature:
    """The 95% profile interval of Q, and the F test of the curve against Q = 1."""

    low: float
    high: float
    on_bound: bool
    p_value: float

    @property
    def beats_line(self) -> bool:
        return self.p_value < SIGNIFICANCE


def assess_curvature(problem: Problem, best: Solution, freedom: int) -> Curvature:
    """`freedom` is the number of pairs less the number of fitted parameters."""
    from scipy.optimize import brentq

    on_bound = bool(np.isclose(best.Q, Q_BOUNDS, rtol=1e-4).any())
    least = max(best.sse, 1e-24)  # noiseless data fit exactly
    limit = profile_limit(least, freedom)
    grid = np.unique(np.append(Q_GRID, best.Q))
    inside = np.flatnonzero(problem.profile(grid) <= limit)

    def edge(last_inside: int, outside: int) -> float:
        if not 0 <= outside < len(grid):
            return float(grid[last_inside])
        return float(brentq(lambda Q: problem.at(Q).sse - limit, grid[last_inside], grid[outside]))

    gain = max(problem.at(1.0).sse - best.sse, 0.0)
    return Curvature(
        low=edge(inside[0], inside[0] - 1),
        high=edge(inside[-1], inside[-1] + 1),
        on_bound=on_bound,
        p_value=f_p(gain / least * freedom, 1, freedom),
    )


def _project(target: Floats, regressor: Floats) -> Floats:
    """The coefficient of a regression through the origin, for each row of the regressor."""
    coefficient: Floats = (target * regressor).sum(axis=1) / (regressor**2).sum(axis=1)
    return coefficient


def _equilibrium(A: Floats, slope: Floats, Q: float) -> Floats:
    with np.errstate(all="ignore"):
        return np.where(A * slope > 0, np.abs(A / slope) ** (1 / Q), np.nan)


def _minimise(errors: Callable[[Floats], Floats], grid: Floats) -> float:
    """The best point of the grid, refined between its neighbours."""
    from scipy.optimize import minimize_scalar

    on_grid = errors(grid)
    best = int(np.argmin(on_grid))
    if not np.isfinite(on_grid[best]):
        return float(grid[best])
    ceiling = 2 * on_grid[best] + 1  # the optimiser cannot work with infinities
    refined = minimize_scalar(
        lambda point: min(errors(np.array([point]))[0], ceiling),
        bounds=(grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]),
        method="bounded",
        options={"xatol": 1e-10},
    )
    return float(refined.x if refined.fun < on_grid[best] else grid[best])
