"""How well the data determine the curvature Q, and whether the curve beats the line."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.rfunction.model.least_squares import Q_BOUNDS, Q_GRID, Problem, Solution
from popsys_tui.stats.distributions import f_p, profile_limit
from popsys_tui.stats.significance import SIGNIFICANCE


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
