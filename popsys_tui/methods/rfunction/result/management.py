"""Step 8: the two removals, and the strategies that were tried."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from popsys_tui.messages import Message
from popsys_tui.methods.rfunction.inputs import Stock, Terms
from popsys_tui.methods.rfunction.model.manage import Outcome, Strategy, try_strategy
from popsys_tui.methods.rfunction.refusals import worded
from popsys_tui.methods.rfunction.result.cautions import extinction_cautions
from popsys_tui.methods.rfunction.result.fit import Doubts, doubts_of
from popsys_tui.methods.rfunction.result.removals import (
    Removals,
    Trials,
    plotted_removals,
    removal_cautions,
    removals_json,
    trials_of,
)
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.significance import TAILS
from popsys_tui.system.progress import Progress, part_of


@dataclass(frozen=True, eq=False)
class Tried:
    """One strategy on the fitted stock, and its risk over the plausible ones."""

    number: int
    strategy: Strategy
    outcome: Outcome
    cautious_risk: float | None

    @property
    def ranges(self) -> dict[str, Floats]:
        """The middle 95% of single runs."""
        return {
            "mean_removed": np.quantile(self.outcome.removed, TAILS),
            "mean_density": np.quantile(self.outcome.density, TAILS),
            "risk": np.quantile(self.outcome.risk, TAILS),
        }

    @property
    def p_any_danger(self) -> float:
        return float(np.mean(self.outcome.risk > 0))

    def json(self) -> dict[str, Any]:
        return {
            "number": self.number,
            "remove": self.strategy.percent,
            "down_to": self.strategy.down_to,
            "mean_removed": self.outcome.removed.mean(),
            "mean_density": self.outcome.density.mean(),
            "risk": self.outcome.risk.mean(),
            "p_any_danger": self.p_any_danger,
            "ranges": self.ranges,
            "cautious_risk": self.cautious_risk,
        }


@dataclass(frozen=True, eq=False)
class ManagementResult:
    """A collapsed stock has no `removals`. `asked` says that the strategies are the user's own."""

    stock: Stock
    terms: Terms
    doubts: Doubts
    removals: Removals | None = None
    tried: Sequence[Tried] = ()
    asked: bool = False
    runs: int = 0  # behind the classic removal

    @property
    def levels(self) -> tuple[float, float]:
        """The trigger and the danger level of the fitted stock."""
        return self.terms.levels(self.stock.model.main.K)

    @property
    def cautions(self) -> list[Message]:
        cautions = removal_cautions(self.removals, self.doubts)
        for tried in self.tried:
            share, where = tried.outcome.extinct_share, f" of strategy {tried.number}"
            cautions += extinction_cautions(share, where)
        return cautions

    def json(self) -> dict[str, Any]:
        trigger, danger = self.levels
        return {
            **removals_json(self.removals, self.doubts),
            "risk_limit": self.terms.risk_limit,
            "danger": danger,
            "above": trigger,
            "periods": self.terms.periods,
            "runs": self.terms.runs,
            "strategies": [tried.json() for tried in self.tried],
            "curve": _curve_json(self.removals),
        }


def _curve_json(removals: Removals | None) -> dict[str, Any]:
    if removals is None:
        return {"remove": [], "risk": [], "cautious_risk": None, "mean_removed": []}
    curve, uncertain = removals.classic, removals.uncertain
    return {
        "remove": curve.percent,
        "risk": curve.risk,
        "cautious_risk": None if uncertain is None else uncertain.risk_at(curve.percent),
        "mean_removed": curve.removed,
    }


def manage_stock(
    stock: Stock, terms: Terms, asked: Sequence[Strategy], first_number: int, progress: Progress
) -> ManagementResult:
    """With no strategy asked for, the lower of the two removals is tried."""
    doubts = doubts_of(stock, terms.seed, part_of(progress, 0, 0.3))
    trials = trials_of(stock, terms, doubts.posterior)
    if trials is None:
        return ManagementResult(stock, terms, doubts)
    removals = plotted_removals(stock, terms, trials, part_of(progress, 0.3, 0.8))
    strategies = asked or [Strategy(percent=removals.lowest)]
    as_asked = replace(trials, classic=replace(trials.classic, runs=terms.runs))
    stops = np.linspace(0.8, 1, len(strategies) + 1).tolist()
    tried = [
        _try(first_number + done, strategy, as_asked, part_of(progress, *stops[done : done + 2]))
        for done, strategy in enumerate(strategies)
    ]
    return ManagementResult(stock, terms, doubts, removals, tried, bool(asked), trials.classic.runs)


def _try(number: int, strategy: Strategy, trials: Trials, progress: Progress) -> Tried:
    with worded():
        outcome = try_strategy(trials.classic, strategy, part_of(progress, 0, 0.8))
    if trials.uncertain is None:
        return Tried(number, strategy, outcome, None)
    risk = try_strategy(trials.uncertain, strategy, part_of(progress, 0.8, 1)).risk.mean()
    return Tried(number, strategy, outcome, float(risk))
