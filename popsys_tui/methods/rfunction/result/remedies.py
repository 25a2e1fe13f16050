"""The least change that keeps the risk within its limit: pest control, better growth, less effort.

Each must hold both for the fit taken as exact and over the plausible stocks.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from popsys_tui.methods.rfunction.inputs import Stock, Terms
from popsys_tui.methods.rfunction.model.manage import Trial, least_within, risks
from popsys_tui.methods.rfunction.model.uncertainty.posterior import Posterior
from popsys_tui.methods.rfunction.result.removals import Trials, trials_of
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress

_PLOTTED = np.arange(0.0, 101, 10)


@dataclass(frozen=True, eq=False)
class Remedy:
    """The least `percent` that will do, or None if none would.

    `curves` has a row of risks at `percents` for each trial, the classic one first.
    """

    percent: int | None
    percents: Floats
    curves: Floats


@dataclass(frozen=True, eq=False)
class Control(Remedy):
    """Remove that percentage whenever the density is above `trigger`. Its risks are of damage."""

    trigger: float

    @property
    def risk(self) -> float:
        return float(self.curves[:, np.searchsorted(self.percents, self.tried)].max())

    @property
    def untreated(self) -> float:
        return float(self.curves[:, 0].max())

    @property
    def tried(self) -> int:
        return 100 if self.percent is None else self.percent

    def json(self) -> dict[str, Any]:
        return {
            "remove": self.percent,
            "above": self.trigger,
            "risk": self.risk,
            "risk_without": self.untreated,
        }


def least_control(trials: Trials, terms: Terms, progress: Progress) -> Control:
    """The least percentage that would do if always applied, then the highest trigger for it."""
    damage, limit = terms.damage or 0.0, terms.risk_limit
    trials = trials.changed(damage=damage, trigger=terms.trigger or 0.0)
    percent = least_within(limit, lambda percents: _removing(trials, percents, progress))
    trigger = terms.trigger
    if trigger is None and percent:
        # Above this, what the control leaves would do damage. Short figures can be typed back.
        top = damage / max(1 - percent / 100, 0.01)
        levels = np.array([float(f"{top * (1 - step / 100) ** 2:.2g}") for step in range(101)])

        def risk_at(steps: Floats) -> Floats:
            at_levels = trials.changed(trigger=levels[steps.astype(int), np.newaxis])
            return _removing(at_levels, np.full(len(steps), float(percent)), progress)

        trigger = float(levels[least_within(limit, risk_at) or 0])
    trials = trials.changed(trigger=damage if trigger is None else trigger)
    percents = np.unique(np.append(_PLOTTED, percent or 0))
    curves = _removing(trials, percents, progress)
    return Control(percent, percents, curves, float(trials.classic.trigger))


def needed_growth(trials: Trials, limit: float, progress: Progress) -> Remedy:
    """By what percentage each period's growth must be better, with no removal."""

    def risk_at(percents: Floats) -> Floats:
        return _shifted(trials, lambda _: np.log1p(percents / 100)[:, np.newaxis], progress)

    percent = least_within(limit, risk_at)
    percents = np.unique(np.linspace(0, 1.5 * (percent or 66), 7).round())
    return Remedy(percent, percents, risk_at(percents))


@dataclass(frozen=True)
class SafeEffort:
    """The highest steady effort, up to the last recorded; None if even none is too risky."""

    most: float | None
    last: float
    unit: str


def safe_effort(
    stock: Stock, terms: Terms, posterior: Posterior | None, progress: Progress
) -> SafeEffort | None:
    """None unless the model has an effort that clearly slows growth."""
    for place, effect in enumerate(stock.fit.column_effects):
        last = effect.driver.last
        if effect.driver.is_effort and effect.value < 0 and effect.is_clear:
            trials = trials_of(stock.holding(place, last), terms, posterior)
            cut = _least_cut(trials, place, last, terms.risk_limit, progress) if trials else None
            most = None if cut is None else last * (1 - cut / 100)
            return SafeEffort(most, last, effect.driver.unit)
    return None


def _least_cut(
    trials: Trials, place: int, last: float, limit: float, progress: Progress
) -> int | None:
    def risk_at(percents: Floats) -> Floats:
        less = percents[:, np.newaxis] * (last / 100)
        return _shifted(trials, lambda trial: -less * trial.model.effects[place], progress)

    return least_within(limit, risk_at)


def _shifted(trials: Trials, shifts: Callable[[Trial], Floats], progress: Progress) -> Floats:
    """Each trial's risk with no removal, for each row of additions to R."""
    found = []
    for trial in trials.each:
        model = trial.model.shifted(rows := shifts(trial))
        found.append(risks(replace(trial, model=model), np.zeros(len(rows)), progress))
    return np.array(found)


def _removing(trials: Trials, percents: Floats, progress: Progress) -> Floats:
    return np.array([risks(trial, percents, progress) for trial in trials.each])
