"""Step 4: the fit, with the intervals and checks that later steps share."""

from dataclasses import asdict, dataclass
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.messages import reliability as messages
from popsys_tui.methods.rfunction.model.diagnosis import suggest_escape
from popsys_tui.methods.rfunction.model.fit import Effect, Fit, FunctionFit, fit_model
from popsys_tui.methods.rfunction.model.pairs import Companions, Driver
from popsys_tui.methods.rfunction.model.predict import Interval
from popsys_tui.methods.rfunction.model.uncertainty.checks import Check, check_fit
from popsys_tui.methods.rfunction.model.uncertainty.posterior import (
    ROUGH_BELOW,
    Posterior,
    posterior_of,
)
from popsys_tui.methods.rfunction.result.reliability import failure_cautions, model_cautions
from popsys_tui.system.progress import Progress, part_of

# Not lru_caches, whose keys would take in the progress callback.
_POSTERIORS: WeakKeyDictionary[Fit, Posterior | None] = WeakKeyDictionary()
_CHECKS: WeakKeyDictionary[Fit, tuple[int, tuple[Check, ...]]] = WeakKeyDictionary()


def posterior_for(stock: Stock, progress: Progress) -> Posterior | None:
    if stock.fit not in _POSTERIORS:
        _POSTERIORS[stock.fit] = posterior_of(stock.fit, progress)
    return _POSTERIORS[stock.fit]


def as_held(stock: Stock, posterior: Posterior) -> Posterior:
    """For runs. A column that the user does not hold goes on varying about its mean."""
    columns = zip(stock.fit.companions.columns, stock.at, strict=True)
    spreads = [float(np.nanstd(column.values)) if at is None else 0.0 for column, at in columns]
    return posterior.held(stock.departures, spreads)


def _checks_for(fit: Fit, seed: int, progress: Progress) -> tuple[Check, ...]:
    if fit not in _CHECKS or _CHECKS[fit][0] != seed:
        _CHECKS[fit] = seed, check_fit(fit, seed, progress)
    return _CHECKS[fit][1]


@dataclass(frozen=True, eq=False)
class Doubts:
    """What qualifies a stock's fit. Only the checks depend on the seed."""

    stock: Stock
    posterior: Posterior | None
    checks: tuple[Check, ...]

    @property
    def favour_no_regulation(self) -> bool:
        return self.posterior is not None and self.posterior.favours_no_regulation

    @property
    def cautions(self) -> list[Message]:
        stock, failed = self.stock, [check.name for check in self.checks if check.passed is False]
        if not stock.fit.regulated:  # these speak of a K or an A that it does not have
            failed = [n for n in failed if n not in (*messages.AFTER_A_FALL, "more_than_noise")]
        cautions = [*model_cautions(stock), *failure_cautions(failed, stock.observed, stock.kind)]
        if self.posterior is None and not stock.fit.typed_in:
            cautions.append(messages.NO_INTERVALS)
        if self.posterior is not None and self.posterior.effective_size < ROUGH_BELOW:
            cautions.append(messages.ROUGH_INTERVALS)
        return cautions

    def checks_json(self) -> list[dict[str, Any]]:
        return [asdict(check) | {"passed": check.passed} for check in self.checks]


def doubts_of(stock: Stock, seed: int, progress: Progress) -> Doubts:
    checks = _checks_for(stock.fit, seed, part_of(progress, 0, 0.2))
    return Doubts(stock, posterior_for(stock, part_of(progress, 0.2, 1)), checks)


@dataclass(frozen=True, eq=False)
class FitResult:
    """`escape` is the threshold to try if the points of a single R-function form two groups.

    `with_effort` is the fit that an unused effort column would give.
    """

    stock: Stock
    doubts: Doubts
    intervals: dict[str, Interval]
    escape: float | None
    with_effort: Fit | None

    @property
    def may_be_noise(self) -> bool:
        """Whether sampling error alone could have given the regression."""
        failed = any(c.name == "more_than_noise" and c.passed is False for c in self.doubts.checks)
        return failed and not self.stock.fit.typed_in and not self.stock.fit.effects

    @property
    def p_threshold(self) -> float | None:
        """The chance that an uncertain L is an extinction threshold."""
        if self.doubts.posterior is None or "L" not in self.intervals:
            return None
        return float(np.mean(self.doubts.posterior.fitted.model.main.has_threshold))

    @property
    def cautions(self) -> list[Message]:
        return [*self.doubts.cautions, *([messages.two_groups(self.escape)] if self.escape else [])]

    def json(self) -> dict[str, Any]:
        return {
            **parameters_json(self.stock.fit),
            "kind": str(self.stock.kind),
            "p_regulated": self.doubts.posterior and self.doubts.posterior.p_regulated,
            "suggested_escape": self.escape,
            "suggested_with": self.with_effort and self.with_effort.column_effects[-1].driver.name,
            "intervals": {name: asdict(found) for name, found in self.intervals.items()},
            "checks": self.doubts.checks_json(),
        }


def judge_fit(
    stock: Stock, seed: int, progress: Progress, effort: Driver | None = None
) -> FitResult:
    fit, doubts = stock.fit, doubts_of(stock, seed, progress)
    intervals = {} if doubts.posterior is None else doubts.posterior.intervals()
    escape = None if fit.spec.escape or fit.effects else suggest_escape(fit.parts[0].pairs)
    with_effort = _with_column(fit, effort) if effort else None
    return FitResult(stock, doubts, intervals, escape, with_effort)


def _with_column(fit: Fit, column: Driver) -> Fit | None:
    companions = Companions((*fit.companions.columns, column), fit.companions.predator)
    try:
        return fit_model(fit.density, fit.spec, companions)
    except PopsysError:  # as when it is in the model already
        return None


def parameters_json(fit: Fit) -> dict[str, Any]:
    """R-function 1 at the top level; with two equilibria, both under `functions`."""
    values = {**_function_json(fit.parts[0]), "E": fit.spec.escape, "regulated": fit.regulated}
    if len(fit.parts) == 2:
        values["functions"] = [_function_json(part) for part in fit.parts]
    values["predator"] = None
    if fit.predator is not None and fit.companions.predator is not None:
        own = {"column": fit.companions.predator.name, "regulated": fit.predator.regulated}
        values["predator"] = own | _function_json(fit.predator.parts[0])
    return values


def _function_json(part: FunctionFit) -> dict[str, Any]:
    f = part.function
    values: dict[str, Any] = {name: getattr(f, name) for name in "AKLQTS"}
    values |= {"K": f.K if np.inf > f.K else None, "rsq": part.rsq, "pairs": len(part.pairs)}
    values["terms"] = {effect.driver.name: _effect_json(effect) for effect in part.effects}
    if part.effects and part.effects[-1].driver.is_ratio:
        values["c"] = part.effects[-1].value
    if (curvature := part.curvature) is not None:
        values["curvature"] = asdict(curvature) | {"beats_line": curvature.beats_line}
    return values


def _effect_json(effect: Effect) -> dict[str, float]:
    lower, upper = effect.interval
    return {"effect": effect.value, "lower": lower, "upper": upper, "mean": effect.mean}
