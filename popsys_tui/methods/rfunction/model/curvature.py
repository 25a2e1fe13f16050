"""How well the data determine the curvature Q, and whether the curve beats the line."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.rfunction.model.least_squares import Q_BOUNDS, Q_GRID, Problem, Solution


@dataclass(frozen=True)
class Curvature:
    """The 95% profile interval of Q, and the F test of the curve against Q = 1."""

    low: float
    high: float
    on_bound: bool
    p_value: float

    @property
    def beats_line(self) -> bool:
        return self.p_value < 0.05


def assess_curvature(problem: Problem, best: Solution, freedom: int) -> Curvature:
    """`freedom` is the number of pairs less the number of fitted parameters."""
    from scipy.optimize import brentq
    from scipy.special import fdtrc, fdtri

    on_bound = bool(np.isclose(best.Q, Q_BOUNDS, rtol=1e-4).any())
    if freedom < 1:
        return Curvature(*Q_BOUNDS, on_bound, np.nan)
    variance = max(best.sse, 1e-24) / freedom  # noiseless data fit exactly
    limit = best.sse + variance * float(fdtri(1, freedom, 0.95))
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
        p_value=float(fdtrc(1, freedom, gain / variance)),
    )
