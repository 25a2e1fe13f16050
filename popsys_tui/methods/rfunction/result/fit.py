"""Step 4: the fit, with the intervals and checks that later steps share."""

from dataclasses import dataclass
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from popsys_tui.messages import Message, Rank, old_caution
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.model.diagnosis import suggest_escape
from popsys_tui.methods.rfunction.model.fit import Fit, FunctionFit
from popsys_tui.methods.rfunction.model.uncertainty.checks import Check, check_fit
from popsys_tui.methods.rfunction.model.uncertainty.posterior import (
    ROUGH_BELOW,
    Interval,
    Posterior,
    posterior_of,
)
from popsys_tui.methods.rfunction.result.cautions import check_cautions, model_cautions
from popsys_tui.system.progress import Progress, part_of

# Not lru_caches, whose keys would take in the progress callback.
_POSTERIORS: WeakKeyDictionary[Stock, Posterior | None] = WeakKeyDictionary()
_CHECKS: WeakKeyDictionary[Stock, tuple[int, tuple[Check, ...]]] = WeakKeyDictionary()


def posterior_for(stock: Stock, progress: Progress) -> Posterior | None:
    if stock not in _POSTERIORS:
        _POSTERIORS[stock] = posterior_of(stock.fit, progress)
    return _POSTERIORS[stock]


def _checks_for(stock: Stock, seed: int, progress: Progress) -> tuple[Check, ...]:
    if stock not in _CHECKS or _CHECKS[stock][0] != seed:
        _CHECKS[stock] = seed, check_fit(stock.fit, seed, progress)
    return _CHECKS[stock][1]


@dataclass(frozen=True, eq=False)
class Doubts:
    """What qualifies a stock's fit. Only the checks depend on the seed."""

    stock: Stock
    posterior: Posterior | None
    checks: tuple[Check, ...]

    @property
    def cautions(self) -> list[Message]:
        return [
            *model_cautions(self.stock),
            *check_cautions(self.checks, self.stock.observed),
            *self._posterior_cautions(),
        ]

    def _posterior_cautions(self) -> list[Message]:
        if self.posterior is None and not self.stock.fit.typed_in:
            text = (
                "The uncertainty of this fit could not be worked out, so there are no intervals "
                "and no cautious figures. Check the data for wild values, and any held parameters."
            )
            return [old_caution("no-intervals", Rank.CAUTION, text)]
        if self.posterior is not None and self.posterior.effective_size < ROUGH_BELOW:
            text = (
                "The intervals and cautious figures are rough: few parameter sets suit these "
                "data. Try a simpler model, or hold a parameter with --set."
            )
            return [old_caution("rough-intervals", Rank.CAUTION, text)]
        return []

    def checks_json(self) -> list[dict[str, Any]]:
        return [
            {"name": c.name, "value": c.value, "rule": c.rule, "limit": c.limit, "passed": c.passed}
            for c in self.checks
        ]


def doubts_of(stock: Stock, seed: int, progress: Progress) -> Doubts:
    checks = _checks_for(stock, seed, part_of(progress, 0, 0.2))
    return Doubts(stock, posterior_for(stock, part_of(progress, 0.2, 1)), checks)


@dataclass(frozen=True, eq=False)
class FitResult:
    """`escape` is the threshold to try if the points of a single R-function form two groups."""

    stock: Stock
    doubts: Doubts
    intervals: dict[str, Interval]
    escape: float | None

    @property
    def may_be_noise(self) -> bool:
        """Whether sampling error alone could have given the regression."""
        failed = any(c.name == "more_than_noise" and c.passed is False for c in self.doubts.checks)
        return failed and not self.stock.fit.typed_in

    @property
    def p_threshold(self) -> float | None:
        """The chance that an uncertain L is an extinction threshold."""
        if self.doubts.posterior is None or "L" not in self.intervals:
            return None
        return float(np.mean(self.doubts.posterior.model.main.has_threshold))

    @property
    def cautions(self) -> list[Message]:
        if self.escape is None:
            return self.doubts.cautions
        text = f"The points fall into two groups; try two equilibria: --escape {self.escape:g}."
        return [*self.doubts.cautions, old_caution("two-groups", Rank.CAUTION, text)]

    def json(self) -> dict[str, Any]:
        return {
            **parameters_json(self.stock.fit),
            "suggested_escape": self.escape,
            "intervals": {
                name: {"median": found.median, "lower": found.lower, "upper": found.upper}
                for name, found in self.intervals.items()
            },
            "checks": self.doubts.checks_json(),
        }


def judge_fit(stock: Stock, seed: int, progress: Progress) -> FitResult:
    doubts = doubts_of(stock, seed, progress)
    intervals = {} if doubts.posterior is None else doubts.posterior.intervals()
    escape = suggest_escape(stock.fit.parts[0].pairs) if stock.model.escape is None else None
    return FitResult(stock, doubts, intervals, escape)


def parameters_json(fit: Fit) -> dict[str, Any]:
    """R-function 1 at the top level; with two equilibria, both under `functions`."""
    values = {**_function_json(fit.parts[0]), "E": fit.spec.escape}
    if len(fit.parts) == 2:
        values["functions"] = [_function_json(part) for part in fit.parts]
    return values


def _function_json(part: FunctionFit) -> dict[str, Any]:
    f = part.function
    values: dict[str, Any] = {"A": f.A, "K": f.K, "L": f.L, "Q": f.Q, "T": f.T, "S": f.S}
    values |= {"rsq": part.rsq, "pairs": len(part.pairs)}
    if (curvature := part.curvature) is not None:
        values["curvature"] = {
            "low": curvature.low,
            "high": curvature.high,
            "on_bound": curvature.on_bound,
            "p_value": curvature.p_value,
            "beats_line": curvature.beats_line,
        }
    return values
