"""Step 8: the removals, the answer that the kind of population calls for, and the strategies."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from popsys_tui.engine.population import Kind
from popsys_tui.messages import Message
from popsys_tui.methods.rfunction.inputs import Stock, Terms
from popsys_tui.methods.rfunction.model.manage import Outcome, Strategy, try_strategy
from popsys_tui.methods.rfunction.result import remedies
from popsys_tui.methods.rfunction.result.fit import Doubts, doubts_of
from popsys_tui.methods.rfunction.result.reliability import (
    damage_cautions,
    extinction_cautions,
    run_cautions,
)
from popsys_tui.methods.rfunction.result.remedies import Control, Remedy, SafeEffort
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
    """One strategy on the fitted stock, and on the plausible ones if the model has any."""

    number: int
    strategy: Strategy
    outcome: Outcome
    cautious: Outcome | None

    @property
    def cautious_risk(self) -> float | None:
        return float(self.cautious.risk.mean()) if self.cautious else None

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
            "damage_risk": self.outcome.damage_risk,
            "cautious_damage_risk": self.cautious and self.cautious.damage_risk,
        }


@dataclass(frozen=True, eq=False)
class ManagementResult:
    """A pest has no `removals`, and a collapsed stock nothing at all.

    `asked` says that the strategies are the user's own. Better `growth` is sought only for wildlife
    that can bear no removal, and whose lows are not just part of its swings.
    """

    stock: Stock
    terms: Terms
    doubts: Doubts
    removals: Removals | None = None
    control: Control | None = None
    growth: Remedy | None = None
    effort: SafeEffort | None = None
    tried: Sequence[Tried] = ()
    asked: bool = False
    runs: int = 0  # behind the classic removal

    @property
    def levels(self) -> tuple[float, float]:
        """The trigger and the danger level of the fitted stock."""
        return self.terms.levels(self.stock.model.level)

    @property
    def cautions(self) -> list[Message]:
        stock = self.stock
        cautions = [
            *damage_cautions(stock, self.terms),
            *removal_cautions(self.removals, self.doubts),
            *run_cautions(stock),
        ]
        for tried in self.tried:
            number = tried.number if self.asked else None
            cautions += extinction_cautions(stock, tried.outcome.extinct_share, number)
        return cautions

    def json(self) -> dict[str, Any]:
        trigger, danger = self.levels
        return {
            **removals_json(self.removals, self.doubts),
            "kind": str(self.stock.kind),
            "control": self.control and self.control.json(),
            "needed_growth": self.growth and self.growth.percent,
            "safe_effort": self.effort and self.effort.most,
            "risk_limit": self.terms.risk_limit,
            "danger": danger,
            "damage": self.terms.damage,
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
    """With no strategy asked for, the lower of the two removals is tried, or a pest's control."""
    doubts = doubts_of(stock, terms.seed, part_of(progress, 0, 0.3))
    found = ManagementResult(stock, terms, doubts)
    if (trials := trials_of(stock, terms, doubts.posterior)) is None:
        return found
    found = _answered(found, trials, part_of(progress, 0.3, 0.9))
    percent = found.removals.lowest if found.removals else 0
    if stock.kind is Kind.PEST and found.control is not None:
        percent, terms = found.control.tried, replace(terms, trigger=found.control.trigger)
        trials = trials.changed(trigger=terms.trigger)
    strategies = asked or [Strategy(percent=percent)]
    runs, trials = trials.classic.runs, trials.changed(damage=terms.damage)
    as_asked = replace(trials, classic=replace(trials.classic, runs=terms.runs))
    stops = np.linspace(0.9, 1, len(strategies) + 1).tolist()
    tried = [
        _try(first_number + done, strategy, as_asked, part_of(progress, *stops[done : done + 2]))
        for done, strategy in enumerate(strategies)
    ]
    return replace(found, terms=terms, tried=tried, asked=bool(asked), runs=runs)


def _answered(found: ManagementResult, trials: Trials, progress: Progress) -> ManagementResult:
    stock, terms, limit = found.stock, found.terms, found.terms.risk_limit
    # A search does not know how far it has come, but can still be stopped.
    first, last = part_of(progress, 0, 0), part_of(progress, 0.8, 0.8)
    if terms.damage is not None:
        found = replace(found, control=remedies.least_control(trials, terms, first))
    if stock.kind is Kind.PEST:
        return found
    removals = plotted_removals(stock, terms, trials, part_of(progress, 0.3, 0.8))
    found = replace(found, removals=removals)
    if stock.kind is Kind.FISHERY:
        effort = remedies.safe_effort(stock, terms, found.doubts.posterior, last)
        return replace(found, effort=effort)
    swings = stock.recoveries(found.levels[1]) > 1 and not found.doubts.favour_no_regulation
    if removals.none_is_safe and not swings:
        return replace(found, growth=remedies.needed_growth(trials, limit, last))
    return found


def _try(number: int, strategy: Strategy, trials: Trials, progress: Progress) -> Tried:
    outcome = try_strategy(trials.classic, strategy, part_of(progress, 0, 0.8))
    uncertain, stage = trials.uncertain, part_of(progress, 0.8, 1)
    cautious = try_strategy(uncertain, strategy, stage) if uncertain else None
    return Tried(number, strategy, outcome, cautious)
