"""Fit the model that a ModelSpec asks for, or say why the data give none."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.messages import Message, PopsysError, joined
from popsys_tui.methods.rfunction.messages import model as messages
from popsys_tui.methods.rfunction.model.least_squares import (
    Curvature,
    Problem,
    Solution,
    assess_curvature,
)
from popsys_tui.methods.rfunction.model.model import Model, Predator, RFunction
from popsys_tui.methods.rfunction.model.pairs import (
    ALONE,
    MIN_PAIRS,
    Companions,
    Driver,
    Pairs,
    beside,
    pairs_of,
    varies,
)
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.distributions import t_limit

_LARGEST_S = 10  # a typical change of 20,000-fold; more is a density typed in its place


@dataclass(frozen=True, eq=False)
class Effect:
    """A driver's coefficient c with its standard error, and its mean over the rows used."""

    driver: Driver
    value: float
    error: float
    mean: float
    freedom: int

    @property
    def interval(self) -> tuple[float, float]:
        margin = t_limit(self.freedom) * self.error
        return self.value - margin, self.value + margin

    @property
    def is_clear(self) -> bool:
        """Whether its 95% interval leaves out zero."""
        lower, upper = self.interval
        return lower > 0 or upper < 0

    @property
    def pushes(self) -> Floats:
        """What it adds to the R that follows each period."""
        return self.value * (self.driver.values - (0 if self.driver.is_ratio else self.mean))


@dataclass(frozen=True, eq=False)
class FunctionFit:
    """One R-function with the points it was fitted to. `free` lists which of A, K, L, Q were."""

    function: RFunction[float]
    pairs: Pairs
    free: tuple[str, ...]
    rsq: float = np.nan
    curvature: Curvature | None = None
    effects: tuple[Effect, ...] = ()

    @property
    def own_rate(self) -> Floats:
        """Each R without the part that the drivers explain."""
        return self.pairs.rate - sum(e.pushes[self.pairs.index - 1] for e in self.effects)

    @property
    def residuals(self) -> Floats:
        return self.own_rate - self.function.rate(self.pairs.previous, self.pairs.lagged)


@dataclass(frozen=True, eq=False)
class Fit:
    """A model and how it was reached. `density` is empty for a model typed in without data."""

    spec: ModelSpec
    density: Floats
    parts: tuple[FunctionFit, ...]
    companions: Companions = ALONE
    predator: "Fit | None" = None

    @property
    def effects(self) -> tuple[Effect, ...]:
        return self.parts[0].effects

    @property
    def column_effects(self) -> tuple[Effect, ...]:
        """All but a predator's."""
        return self.effects[: len(self.companions.columns)]

    @property
    def model(self) -> Model[float]:
        predator = None
        if self.predator is not None and self.companions.predator is not None:
            largest = float(np.nanmax(self.effects[-1].driver.values))
            predator = Predator(self.predator.model, self.companions.predator.last, largest)
        return Model(
            tuple(part.function for part in self.parts),
            self.spec.escape,
            tuple(effect.value for effect in self.effects),
            predator=predator,
            usual=float(np.nanmean(self.density)) if len(self.density) else np.nan,
        )

    @property
    def regulated(self) -> bool:
        return np.inf > self.parts[0].function.K

    @property
    def typed_in(self) -> bool:
        """Whether the curve owes nothing to the data."""
        return not any(part.free for part in self.parts)


def fit_model(density: Floats, spec: ModelSpec, companions: Companions = ALONE) -> Fit:
    """Least squares of R[t] = A * (1 - N[t-1]/L) * (1 - (N[t-T]/K)^Q), as in POPSYS.

    The symbols are those of `RFunction`. Each other column X adds c * (X[t-1] - its mean), and a
    predator P adds c * P[t-1]/N[t-1]. S = sqrt(SSE / (pairs - 1)), whatever the number of
    parameters. It takes each density as exact; `posterior_of` allows for error in measuring.
    """
    drivers = companions.drivers(density)
    if spec.escape is None:
        if spec.held_in(2):
            raise PopsysError(messages.NO_SECOND_FUNCTION)
        part = _fit_function(density, spec, 1, drivers)
        predator = _fit_predator(companions.predator, drivers[-1]) if companions.predator else None
        return Fit(spec, density, (part,), companions, predator)
    if drivers:
        raise PopsysError(messages.ESCAPE_ALONE)
    parts = []
    for number in (1, 2):
        try:
            parts.append(_fit_function(density, spec, number, ()))
        except PopsysError as problem:
            raise PopsysError(messages.of_function(number, spec.escape, problem.message)) from None
    return Fit(spec, density, tuple(parts))


def assumes_equilibrium(spec: ModelSpec) -> bool:
    """Whether the user holds a parameter that an unregulated model cannot have."""
    return spec.escape is not None or any(name in "AKL" for name in spec.held_in(1))


def _fit_predator(predator: Driver, ratio: Driver) -> Fit:
    density = np.where(predator.values > 0, predator.values, np.nan)
    try:
        return Fit(ModelSpec(), density, (_fit_function(density, ModelSpec(), 1, (ratio,)),))
    except PopsysError:
        raise PopsysError(messages.no_predator_fit(predator.name, MIN_PAIRS + 1)) from None


def _fit_function(
    density: Floats, spec: ModelSpec, number: int, drivers: Sequence[Driver]
) -> FunctionFit:
    held = spec.held_in(number)
    _check_held(held)
    lag = int(held.get("T", spec.lag))
    pairs = pairs_of(density, lag)
    if spec.escape is not None:
        pairs = pairs.where((pairs.previous > spec.escape) == (number == 1))
    wanted = {"A": True, "K": True, "L": spec.lower_root, "Q": spec.curved}
    free = tuple(name for name in wanted if wanted[name] and name not in held)
    needed = max(MIN_PAIRS, len(free) + 1)
    if free or "S" not in held:
        if not len(density):
            missing = [name + "2" * (number == 2) for name in (*free, "S") if name not in held]
            raise PopsysError(messages.no_data(missing))
        if len(pairs) < needed:
            raise PopsysError(messages.few_pairs(needed, len(pairs)))
        if free and not varies(pairs.lagged, pairs.lagged.max()):
            raise PopsysError(messages.CONSTANT)
    if drivers:
        pairs = _driven_pairs(density, lag, drivers, needed + len(drivers))
    recorded = pairs.before(drivers)
    centres = [0 if d.is_ratio else row.mean() for d, row in zip(drivers, recorded, strict=True)]
    regressors = recorded - np.reshape(centres, (-1, 1))

    fitted: dict[str, float] = {}
    curvature = None
    if free:
        problem = Problem(pairs, held, spec.lower_root, regressors)
        best = problem.best_curved() if "Q" in free else problem.at(held.get("Q", 1.0))
        if _has_equilibrium(best):
            fitted = {"A": best.A, "K": best.K * problem.scale, "Q": best.Q}
            if best.L is None:
                free = tuple(name for name in free if name != "L")
            else:
                fitted["L"] = best.L * problem.scale
            if "Q" in free:
                curvature = assess_curvature(problem, best, len(pairs) - len(free) - len(drivers))
        elif assumes_equilibrium(spec):
            raise PopsysError(_no_equilibrium(spec, held))
        else:
            ones = beside(np.ones(len(pairs)), regressors)
            free, fitted = ("A",), {"A": float(ones @ pairs.rate / (ones @ ones)), "K": np.inf}
    value = {"Q": 1.0, **fitted, **held}
    function = RFunction(value["A"], value["K"], value["Q"], 0.0, lag, value.get("L"))
    _check_function(function)
    part = FunctionFit(function, pairs, free, curvature=curvature)
    if drivers:
        part = replace(part, effects=_effects(part, drivers, recorded, regressors))
    spread, rsq = _goodness(part)
    return replace(part, function=replace(function, S=held.get("S", spread)), rsq=rsq)


def _driven_pairs(density: Floats, lag: int, drivers: Sequence[Driver], needed: int) -> Pairs:
    """Refuses the first driver that leaves too few pairs, or adds nothing of its own to them."""
    for count, driver in enumerate(drivers, 1):
        if len(pairs := pairs_of(density, lag, drivers[:count])) < needed:
            raise PopsysError(messages.few_driven_pairs(driver.name, needed, len(pairs)))
    known = [np.ones(len(pairs)), pairs.lagged]
    for driver, values in zip(drivers, pairs.before(drivers), strict=True):
        if not np.ptp(beside(values, np.array(known))) > 1e-9 * np.abs(values).max():
            raise PopsysError(messages.redundant_column(driver.name))
        known.append(values)
    return pairs


def _effects(
    part: FunctionFit, drivers: Sequence[Driver], recorded: Floats, regressors: Floats
) -> tuple[Effect, ...]:
    """Their errors are those of ordinary least squares, with the curve linearised at its fit."""
    function, pairs = part.function, part.pairs
    size = np.abs(regressors).max(axis=1)
    scaled = regressors / size[:, np.newaxis]
    with np.errstate(all="ignore"):
        curve = function.rate(pairs.previous, pairs.lagged)
    if not np.isfinite(curve).all():
        raise PopsysError(messages.HELD_OVERFLOW)
    values = np.linalg.lstsq(scaled.T, pairs.rate - curve)[0]
    nudges: list[Any] = [{name: getattr(function, name) * (1 + 1e-6) or 1e-6} for name in part.free]
    slopes = [replace(function, **n).rate(pairs.previous, pairs.lagged) - curve for n in nudges]
    own = beside(scaled, np.array(slopes))
    freedom = len(pairs) - len(part.free) - len(drivers)
    variance = np.sum((pairs.rate - curve - values @ scaled) ** 2) / freedom
    errors = np.sqrt(variance * np.diag(np.linalg.pinv(own @ own.T)))
    figures = zip(drivers, values / size, errors / size, recorded, strict=True)
    return tuple(Effect(d, float(c), float(e), float(x.mean()), freedom) for d, c, e, x in figures)


def _goodness(part: FunctionFit) -> tuple[float, float]:
    """S and RSQ."""
    pairs = part.pairs
    if len(pairs) < MIN_PAIRS:
        return np.nan, np.nan
    with np.errstate(all="ignore"):
        sse = float((part.residuals**2).sum())
    if not np.isfinite(sse):
        raise PopsysError(messages.HELD_OVERFLOW)
    total = len(pairs) * float(pairs.rate.var())
    rsq = 100 * (1 - sse / total) if varies(pairs.rate, 1) else np.nan
    return float(np.sqrt(sse / (len(pairs) - 1))), 0.0 if abs(rsq) < 1e-9 else rsq


def _check_held(held: Mapping[str, float]) -> None:
    for name in ("K", "Q"):
        if held.get(name, 1) <= 0:
            raise PopsysError(messages.not_positive(name, held[name]))
    if not 0 <= held.get("S", 0) <= _LARGEST_S:
        raise PopsysError(messages.wild_noise(held["S"], _LARGEST_S))
    if held.get("L") == 0:
        raise PopsysError(messages.ZERO_ROOT)
    if held.get("A") == 0:
        raise PopsysError(messages.ZERO_GROWTH)


def _has_equilibrium(best: Solution) -> bool:
    if best.L is not None and best.L > 0:
        return best.A < 0 and best.slope < 0 and 0 < best.K < np.inf
    return best.A > 0 and best.slope > 1e-12 and 0 < best.K < np.inf


def _no_equilibrium(spec: ModelSpec, held: Mapping[str, float]) -> Message:
    if held.get("L", 0) > 0:
        return messages.NO_THRESHOLD_CURVE
    return joined([messages.NO_EQUILIBRIUM, "" if spec.escape else messages.HOLD_NOTHING])


def _check_function(function: RFunction[float]) -> None:
    A, K, L = function.A, function.K, function.L
    if L is None or L < 0:
        if A <= 0 and np.inf > K:
            raise PopsysError(messages.negative_growth(A))
    elif A >= 0 or L >= K:
        raise PopsysError(messages.impossible_threshold(A, L, K))
