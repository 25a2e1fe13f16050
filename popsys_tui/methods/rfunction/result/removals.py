"""The classic and the cautious removal: what the model could bear on top of present fishing."""

from dataclasses import dataclass, replace
from typing import Any
from weakref import WeakKeyDictionary

from popsys_tui.engine.population import Kind
from popsys_tui.messages import Message
from popsys_tui.methods.rfunction.commands import MANAGING_RUNS
from popsys_tui.methods.rfunction.inputs import Stock, Terms
from popsys_tui.methods.rfunction.messages.reliability import NO_RISK_LIMIT
from popsys_tui.methods.rfunction.model.fit import Fit
from popsys_tui.methods.rfunction.model.manage import RiskCurve, Trial, complete_curve, safe_removal
from popsys_tui.methods.rfunction.model.uncertainty.posterior import STOCKS, Posterior
from popsys_tui.methods.rfunction.result.fit import Doubts, as_held
from popsys_tui.system.limits import check_simulation_size
from popsys_tui.system.progress import Progress, part_of

_MOST_RUNS = 20_000  # more cannot sharpen a whole percentage, and each is run for every one


@dataclass(frozen=True, eq=False)
class Trials:
    """The fit taken as exact, and the plausible stocks if the model has any."""

    classic: Trial
    uncertain: Trial | None

    @property
    def each(self) -> list[Trial]:
        return [self.classic, *([self.uncertain] if self.uncertain else [])]

    def changed(self, **terms: Any) -> "Trials":
        uncertain = self.uncertain and replace(self.uncertain, **terms)
        return Trials(replace(self.classic, **terms), uncertain)


def trials_of(stock: Stock, terms: Terms, posterior: Posterior | None) -> Trials | None:
    """None for a stock last seen at zero, unless the terms say where to start.

    Few runs would make a removal a matter of luck, so the classic trial has a floor. Each plausible
    stock is run once, from its own present state and with its own levels unless they are given.

    A stock without K can bear no lasting removal beyond its drift, and few series rule one out. So
    such stocks count only where the data clearly favour them, or for a pest.
    """
    if stock.collapsed and not terms.start:
        return None
    runs = min(max(terms.runs, MANAGING_RUNS.default), _MOST_RUNS)
    check_simulation_size(runs, terms.periods)
    start, levels = stock.start(terms.start), terms.levels(stock.model.level)
    classic = Trial(stock.model, start, *levels, terms.periods, runs, terms.seed)
    if posterior is None:
        return Trials(classic, None)
    held = as_held(stock, posterior)
    counts_all = held.favours_no_regulation or not stock.fit.regulated or stock.kind is Kind.PEST
    stocks = held.mixed if counts_all else held.fitted
    start = start if terms.start else stocks.present
    levels = terms.levels(stocks.model.level) if stock.fit.regulated else levels
    uncertain = Trial(
        stocks.model, start, *levels, terms.periods, STOCKS, terms.seed, allows_overflow=True
    )
    return Trials(classic, uncertain)


@dataclass(frozen=True, eq=False)
class Removals:
    """Risk against removal in each of the two trials."""

    classic: RiskCurve
    uncertain: RiskCurve | None

    @property
    def safe(self) -> int | None:
        return self.classic.safe

    @property
    def cautious(self) -> int | None:
        """The largest removal that is safe on both curves, so never above the classic one."""
        if self.uncertain is None or self.uncertain.safe is None or self.safe is None:
            return None
        return min(self.uncertain.safe, self.safe)

    @property
    def none_is_safe(self) -> bool:
        """Whether the risk is above the limit even with no removal."""
        return (self.safe if self.uncertain is None else self.cautious) is None

    @property
    def lowest(self) -> int:
        """The cautious removal, or the classic one for a model that can have no other, or 0."""
        return (self.safe if self.uncertain is None else self.cautious) or 0


# Each further strategy, and the advice, asks for the same removals again.
_PLOTTED: WeakKeyDictionary[Fit, tuple[object, Removals]] = WeakKeyDictionary()


def find_removals(trials: Trials, limit: float, progress: Progress, whole: bool) -> Removals:
    """The search stops just past each limit, unless the `whole` curves are wanted for a plot."""
    stages = [part_of(progress, quarter / 4, (quarter + 1) / 4) for quarter in range(4)]
    classic = safe_removal(trials.classic, limit, stages[0], with_yield=whole)
    if whole:
        classic = complete_curve(trials.classic, classic, stages[1])
    if trials.uncertain is None:
        return Removals(classic, None)
    uncertain = safe_removal(trials.uncertain, limit, stages[2], with_yield=False)
    if whole:
        uncertain = complete_curve(trials.uncertain, uncertain, stages[3], classic.percent)
    return Removals(classic, uncertain)


def plotted_removals(stock: Stock, terms: Terms, trials: Trials, progress: Progress) -> Removals:
    if (removals := known_removals(stock, terms)) is None:
        removals = find_removals(trials, terms.risk_limit, progress, whole=True)
        _PLOTTED[stock.fit] = (terms, stock.at), removals
    return removals


def known_removals(stock: Stock, terms: Terms) -> Removals | None:
    known_terms, removals = _PLOTTED.get(stock.fit, (None, None))
    return removals if known_terms == (terms, stock.at) else None


def find_cautious(trials: Trials, limit: float, progress: Progress) -> int | None:
    """The cautious removal alone, for which the classic search can stop at the uncertain one."""
    if trials.uncertain is None:
        return None
    uncertain = safe_removal(trials.uncertain, limit, part_of(progress, 0, 0.5), with_yield=False)
    if uncertain.safe is None:
        return None
    stage = part_of(progress, 0.5, 1)
    classic = safe_removal(trials.classic, limit, stage, with_yield=False, most=uncertain.safe)
    return Removals(classic, uncertain).cautious


def removals_json(removals: Removals | None, doubts: Doubts) -> dict[str, Any]:
    return {
        "cautious_removal": removals and removals.cautious,
        "safe_removal": removals and removals.safe,
        "checks": doubts.checks_json(),
    }


def removal_cautions(removals: Removals | None, doubts: Doubts) -> list[Message]:
    if removals is None or removals.safe != 100:
        return doubts.cautions
    return [*doubts.cautions, NO_RISK_LIMIT]
