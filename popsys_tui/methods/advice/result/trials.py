"""The result of `try-rules`: how each rule did, as expected and in a worse case."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from popsys_tui.engine.command import Call
from popsys_tui.engine.settings import PythonFunction
from popsys_tui.messages import PopsysError
from popsys_tui.methods.advice import commands as flags
from popsys_tui.methods.advice.assumptions import rule_of
from popsys_tui.methods.advice.messages import cautions
from popsys_tui.methods.advice.model.closed_loop import Control, Futures, Trial, World
from popsys_tui.methods.advice.model.rule import Constant, Rule, Standing, Trend
from popsys_tui.methods.advice.result.advice import Advice
from popsys_tui.stats.arrays import Floats, Ints
from popsys_tui.system.limits import check_simulation_size
from popsys_tui.system.progress import Progress, part_of

_COST = 100  # of one year of one run, in periods of a plain simulation


@dataclass(frozen=True, eq=False)
class Record:
    """All that a rule written in Python is told, oldest first. `base` is the advice's own."""

    years: Ints
    catch: Floats
    limit: Floats
    index_years: Ints
    index: Floats
    base: float


@dataclass(frozen=True, eq=False)
class Tried:
    name: str
    rule: Rule | None  # None for a function from Python
    expected: Futures
    worse: Futures

    def json(self) -> dict[str, Any]:
        return {"rule": self.name, **_figures(self.expected), "worse": _figures(self.worse)}


@dataclass(frozen=True, eq=False)
class Trials:
    """`rules` are ranked: those within the risk by their catch, then the rest by their risk."""

    advice: Advice
    rules: tuple[Tried, ...]
    risk: float
    expected: World
    worse: World
    years: int
    runs: int

    @property
    def best(self) -> Tried:
        return self.rules[0]

    @property
    def holding_up(self) -> Tried:
        """The best in the worse case, by the same ranking."""
        return min(self.rules, key=lambda tried: _rank(tried.worse, self.risk))

    def is_safe(self, futures: Futures) -> bool:
        return futures.p_depleted <= self.risk

    def json(self) -> dict[str, Any]:
        return {
            "rules": [tried.json() for tried in self.rules],
            "best": self.best.name if self.is_safe(self.best.expected) else None,
            "holds_up": self.holding_up.name if self.is_safe(self.holding_up.worse) else None,
            "risk_limit": self.risk,
            "years": self.years,
            "runs": self.runs,
            "unit": self.advice.fishery.catch_unit,
        }


def trials_of(advice: Advice, call: Call, progress: Progress) -> Trials:
    assert advice.stock is not None
    choices = {_name(choice): choice for choice in call[flags.RULES] or flags.USUAL_RULES}
    runs, years, risk = call[flags.RUNS], call[flags.YEARS], call[flags.RISK]
    check_simulation_size(runs, years * _COST, len(choices))
    expected = World(creep=advice.assumptions.log_creep)
    more = math.log1p(call[flags.WORSE_CREEP] / 100)
    worse = replace(expected, creep=expected.creep + more, overshoot=call[flags.OVERSHOOT] / 100)
    trial = Trial(advice.stock.posterior, advice.standing, advice.index, advice.year, runs, years)
    tried = []
    for number, (name, choice) in enumerate(choices.items()):
        stage = part_of(progress, number / len(choices), (number + 1) / len(choices))
        control, assesses = _control(choice, advice)
        tried.append(
            Tried(
                name,
                None if isinstance(choice, PythonFunction) else rule_of(choice),
                trial.run(control, expected, assesses, part_of(stage, 0, 0.5)),
                trial.run(control, worse, assesses, part_of(stage, 0.5, 1)),
            )
        )
    tried.sort(key=lambda each: _rank(each.expected, risk))
    return Trials(advice, tuple(tried), risk, expected, worse, years, runs)


def _name(choice: flags.RuleChoice | PythonFunction) -> str:
    return choice.name if isinstance(choice, PythonFunction) else str(choice)


def _control(choice: flags.RuleChoice | PythonFunction, advice: Advice) -> tuple[Control, bool]:
    """And whether it needs the stock to be assessed each year."""
    if isinstance(choice, PythonFunction):
        return lambda now, catch, limit: _asked(choice, advice, now, catch, limit), False
    rule = rule_of(choice)
    if rule == Constant():
        rule = Constant(advice.base)
    return lambda now, *_: rule.catch(now), not isinstance(rule, Trend | Constant)


def _asked(
    function: PythonFunction, advice: Advice, now: Standing, catch: Floats, limit: Floats
) -> Floats:
    fishery, limits = advice.fishery, np.empty(len(catch))
    for run, base in enumerate(np.ravel(now.base).tolist()):
        record = Record(
            fishery.years[0] + np.arange(len(fishery.years) + catch.shape[1]),
            np.append(fishery.catch, catch[run]),
            np.append(fishery.limit, limit[run]),
            now.signs.years.copy(),
            now.signs.values[run].copy(),
            base,
        )
        answer = function(record)
        if not isinstance(answer, int | float | np.number) or not 0 <= answer < math.inf:
            raise PopsysError(
                cautions.no_catch_from(function.name, answer, int(record.years[-1]) + 1)
            )
        limits[run] = answer
    return limits


def _rank(futures: Futures, risk: float) -> tuple[float, float]:
    return max(futures.p_depleted, risk), -futures.mean_catch


def _figures(futures: Futures) -> dict[str, float]:
    return {
        "mean_catch": futures.mean_catch,
        "p_depleted": futures.p_depleted,
        "yearly_change": 100 * futures.yearly_change,
        "years_closed": futures.years_closed,
    }
