"""Fit the model that a ModelSpec asks for, or say why the data give none."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.messages.refusals import RefusalError
from popsys_tui.methods.rfunction.model.curvature import Curvature, assess_curvature
from popsys_tui.methods.rfunction.model.least_squares import Problem, Solution
from popsys_tui.methods.rfunction.model.model import Model, RFunction
from popsys_tui.methods.rfunction.model.pairs import MIN_PAIRS, Pairs, pairs_of, varies
from popsys_tui.stats.arrays import Floats

_LARGEST_S = 10  # a typical change of 20,000-fold; more is a density typed in its place


@dataclass(frozen=True, eq=False)
class FunctionFit:
    """One R-function with the points it was fitted to. `free` lists which of A, K, L, Q were."""

    function: RFunction[float]
    pairs: Pairs
    free: tuple[str, ...]
    rsq: float
    curvature: Curvature | None = None

    @property
    def residuals(self) -> Floats:
        return self.pairs.rate - self.function.rate(self.pairs.previous, self.pairs.lagged)


@dataclass(frozen=True, eq=False)
class Fit:
    """A model and how it was reached. `density` is empty for a model typed in without data."""

    spec: ModelSpec
    density: Floats
    parts: tuple[FunctionFit, ...]

    @property
    def model(self) -> Model[float]:
        return Model(tuple(part.function for part in self.parts), self.spec.escape)

    @property
    def typed_in(self) -> bool:
        """Whether the curve owes nothing to the data."""
        return not any(part.free for part in self.parts)


def fit_model(density: Floats, spec: ModelSpec) -> Fit:
    """Least squares of R[t] = A * (1 - N[t-1]/L) * (1 - (N[t-T]/K)^Q), as in POPSYS.

    The symbols are those of `RFunction`. S = sqrt(SSE / (pairs - 1)), whatever the number of
    parameters. It takes each density as exact; `posterior_of` allows for error in measuring.
    """
    if spec.escape is None:
        if spec.held_in(2):
            raise RefusalError("no-second-function")
        return Fit(spec, density, (_fit_function(density, spec, 1),))
    parts = []
    for number in (1, 2):
        try:
            parts.append(_fit_function(density, spec, number))
        except RefusalError as refusal:
            refusal.facts["function"] = number
            raise
    return Fit(spec, density, tuple(parts))


def _fit_function(density: Floats, spec: ModelSpec, number: int) -> FunctionFit:
    held = spec.held_in(number)
    _check_held(held)
    lag = int(held.get("T", spec.lag))
    pairs = pairs_of(density, lag)
    if spec.escape is not None:
        pairs = pairs.where((pairs.previous > spec.escape) == (number == 1))
    wanted = {"A": True, "K": True, "L": spec.lower_root, "Q": spec.curved}
    free = tuple(name for name in wanted if wanted[name] and name not in held)
    if free or "S" not in held:
        _check_pairs(density, pairs, free, held, number)

    fitted: dict[str, float] = {}
    curvature = None
    if free:
        problem = Problem(pairs, held, spec.lower_root)
        best = problem.best_curved() if "Q" in free else problem.at(held.get("Q", 1.0))
        _check_equilibrium(best, lag)
        fitted = {"A": best.A, "K": best.K * problem.scale, "Q": best.Q}
        if best.L is None:
            free = tuple(name for name in free if name != "L")
        else:
            fitted["L"] = best.L * problem.scale
        if "Q" in free:
            curvature = assess_curvature(problem, best, len(pairs) - len(free))
    value = {"Q": 1.0, **fitted, **held}
    function = RFunction(value["A"], value["K"], value["Q"], 0.0, lag, value.get("L"))
    _check_function(function)
    spread, rsq = _goodness(function, pairs)
    return FunctionFit(replace(function, S=held.get("S", spread)), pairs, free, rsq, curvature)


def _goodness(function: RFunction[float], pairs: Pairs) -> tuple[float, float]:
    """S and RSQ."""
    if len(pairs) < MIN_PAIRS:
        return np.nan, np.nan
    with np.errstate(all="ignore"):
        sse = float(((pairs.rate - function.rate(pairs.previous, pairs.lagged)) ** 2).sum())
    if not np.isfinite(sse):
        raise RefusalError("held-overflow")
    total = len(pairs) * float(pairs.rate.var())
    rsq = 100 * (1 - sse / total) if varies(pairs.rate, 1) else np.nan
    return float(np.sqrt(sse / (len(pairs) - 1))), rsq


def _check_held(held: Mapping[str, float]) -> None:
    for name in "KQ":
        if held.get(name, 1) <= 0:
            raise RefusalError("not-positive", name=name, value=held[name])
    if not 0 <= held.get("S", 0) <= _LARGEST_S:
        raise RefusalError("wild-noise", value=held["S"], largest=_LARGEST_S)
    if held.get("L") == 0:
        raise RefusalError("zero-root")
    if held.get("A") == 0:
        raise RefusalError("zero-growth")


def _check_pairs(
    density: Floats, pairs: Pairs, free: tuple[str, ...], held: Mapping[str, float], number: int
) -> None:
    if not len(density):
        suffix = "2" if number == 2 else ""
        missing = [name + suffix for name in (*free, "S") if name not in held]
        raise RefusalError("no-data", names=", ".join(missing), first=missing[0])
    needed = max(MIN_PAIRS, len(free) + 1)
    if len(pairs) < needed:
        raise RefusalError("few-pairs", needed=needed, pairs=len(pairs))
    if free and not varies(pairs.lagged, pairs.lagged.max()):
        raise RefusalError("constant")


def _check_equilibrium(best: Solution, lag: int) -> None:
    if best.L is not None and best.L > 0:
        if not (best.A < 0 and best.slope < 0):
            raise RefusalError("no-threshold-curve")
    elif best.A <= 0 < best.slope:
        raise RefusalError("always-shrinks")
    elif not best.slope > 1e-12:
        raise RefusalError("no-feedback", lag=lag)
    if not 0 < best.K < np.inf:
        raise RefusalError("no-root")


def _check_function(function: RFunction[float]) -> None:
    A, K, L = function.A, function.K, function.L
    if L is None or L < 0:
        if A <= 0:
            raise RefusalError("negative-growth", A=A)
    elif A >= 0 or L >= K:
        raise RefusalError("impossible-threshold", A=A, K=K, L=L)
