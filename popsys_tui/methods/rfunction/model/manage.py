"""Harvest the model stock: grow, remove if above the trigger, and count dangerous periods."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from popsys_tui.methods.rfunction.model.model import EXTINCT_SHARE, Model, Runs, refuse_overflow
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, no_progress, part_of

# Runs are simulated this many at a time, which keeps the arrays in cache and memory flat.
# The number decides which run gets which noise, so changing it changes seeded results.
_CHUNK = 4096
_PERCENTS_AT_ONCE = 12
_PLOTTED = np.arange(5.0, 91, 5)


@dataclass(frozen=True, eq=False)
class Trial:
    """What every strategy is tried on, with the same noise.

    The model's parameters, the levels and each starting density (a row of `start`, oldest first)
    are either one value or one for each run. Where each run is a stock of its own, a few may be
    wild: with `allows_overflow` those count as dangerous and do not stop the trial. Given a level
    of `damage`, the searches below judge by that, not by danger.
    """

    model: Model[Any]
    start: Floats
    trigger: float | Floats
    danger: float | Floats
    periods: int
    runs: int
    seed: int
    allows_overflow: bool = False
    damage: float | None = None

    def chunks(self) -> Iterator[tuple[slice, "Trial"]]:
        for first in range(0, self.runs, _CHUNK):
            runs = slice(first, min(first + _CHUNK, self.runs))
            part = self.mapped(partial(_for_runs, runs))
            start = self.start[:, runs] if self.start.ndim == 2 else self.start
            yield runs, replace(part, start=start, runs=runs.stop - first)

    def mapped(self, change: Callable[[Any], Any], unit: float = 1.0) -> "Trial":
        """The trial with densities counted in `unit`, and `change` applied to each setting."""
        return replace(
            self,
            model=self.model.mapped(change, unit),
            trigger=change(self.trigger / unit),
            danger=change(self.danger / unit),
            damage=self.damage and self.damage / unit,
        )


def _for_runs(runs: slice, value: float | Floats) -> float | Floats:
    """A column of values, one for each row of a search, holds for every run."""
    is_by_run = isinstance(value, np.ndarray) and value.shape[-1] > 1
    return np.asarray(value)[..., runs] if is_by_run else value


def _single_precision(value: float | Floats) -> Any:
    # A Python float adopts the precision of the array that it meets; a NumPy float does not.
    return value.astype(np.float32) if isinstance(value, np.ndarray) else float(value)


@dataclass(frozen=True)
class Strategy:
    """Remove a percentage, or everything above the level `down_to`."""

    percent: float | None = None
    down_to: float | None = None


@dataclass(frozen=True, eq=False)
class Outcome:
    """Each run's means over its periods, and the first run period by period."""

    removed: Floats
    density: Floats
    risk: Floats
    damage_risk: float | None
    removal_share: float
    extinct_share: float
    first_run_density: Floats
    first_run_removed: Floats


@dataclass(frozen=True, eq=False)
class RiskCurve:
    """Risk and mean removal a period (NaN if not asked for) at each percentage tried."""

    percent: Floats
    risk: Floats
    removed: Floats
    safe: int | None

    def risk_at(self, percents: Floats | int) -> Floats:
        """The risk at percentages that were tried."""
        return self.risk[np.searchsorted(self.percent, percents)]


def try_strategy(trial: Trial, strategy: Strategy, progress: Progress = no_progress) -> Outcome:
    """Run one strategy: N[t] = N[t-1] * exp(R[t]), less the removal if that is above the trigger.

    A period is dangerous if what is left lies below the danger level. The removal is taken to be
    exact, and comes on top of whatever fishing shaped the model.
    """
    removed, density, calm = np.zeros((3, trial.runs))
    first_run = np.empty((2, trial.periods))
    removals = extinct = damaging = 0
    rng = np.random.default_rng(trial.seed)
    share = np.array([(strategy.percent or 0) / 100])
    with np.errstate(all="ignore"):
        for runs, part in trial.chunks():
            for period, (taken, left) in enumerate(_harvest(part, share, strategy.down_to, rng)):
                progress((runs.start + part.runs * period / trial.periods) / trial.runs)
                removed[runs] += taken
                density[runs] += left
                calm[runs] += left >= part.danger
                removals += int(np.count_nonzero(taken > 0))
                if trial.damage is not None:
                    damaging += int(np.count_nonzero(left > trial.damage))
                if runs.start == 0:
                    first_run[:, period] = left[0], taken[0]
            extinct += int(np.count_nonzero(left < EXTINCT_SHARE * part.model.level))
    dangerous = np.subtract(trial.periods, calm, out=calm)
    for total in (removed, density, dangerous):
        total /= trial.periods
    if not trial.allows_overflow:
        refuse_overflow(density)
    count = trial.runs * trial.periods
    damage_risk = None if trial.damage is None else damaging / count
    shares = removals / count, extinct / trial.runs
    return Outcome(removed, density, dangerous, damage_risk, *shares, *first_run)


def safe_removal(
    trial: Trial,
    limit: float,
    progress: Progress = no_progress,
    with_yield: bool = True,
    most: int = 100,
) -> RiskCurve:
    """The largest whole percentage at which it and every smaller one keep risk within the limit.

    No percentage above `most` is tried. The curve stops soon after the safe one; `complete_curve`
    adds the rest. `safe` is None if even no removal is too risky.
    """
    curve = np.empty((3, 0))
    safe: int | None = most
    for first in range(0, most + 1, _PERCENTS_AT_ONCE):
        percents = np.arange(first, min(first + _PERCENTS_AT_ONCE, most + 1), dtype=np.float64)
        stage = part_of(progress, first / 101, percents[-1] / 100)
        curve = np.hstack([curve, _risk_and_yield(trial, percents, stage, with_yield)])
        too_risky = np.flatnonzero(curve[1] > limit)
        if len(too_risky):
            safe = int(too_risky[0]) - 1 if too_risky[0] else None
            break
    return RiskCurve(curve[0], curve[1], curve[2], safe)


def complete_curve(
    trial: Trial, curve: RiskCurve, progress: Progress = no_progress, percents: Floats = _PLOTTED
) -> RiskCurve:
    """Carry the curve on through these percentages, by default to 90% in steps of 5."""
    with_yield = not np.isnan(curve.removed[0])
    rest = _risk_and_yield(trial, percents[percents > curve.percent[-1]], progress, with_yield)
    percent, risk, removed = np.hstack([[curve.percent, curve.risk, curve.removed], rest])
    return RiskCurve(percent, risk, removed, curve.safe)


def risks(trial: Trial, percents: Floats, progress: Progress = no_progress) -> Floats:
    """The risk at each percentage. A column of triggers or shifts gives each its own."""
    found: Floats = _risk_and_yield(trial, percents, progress, False)[1]
    return found


def least_within(limit: float, risk_at: Callable[[Floats], Floats]) -> int | None:
    """The least whole number up to 100 at which every row of risks is within the limit.

    It is sought by tens, then by ones.
    """
    within = np.flatnonzero(risk_at(np.arange(0.0, 101, 10)).max(axis=0) <= limit)
    if not len(within) or within[0] == 0:
        return 0 if len(within) else None
    ones = 10 * int(within[0]) + np.arange(-9.0, 1)
    return int(ones[np.argmax(np.append(risk_at(ones[:-1]).max(axis=0) <= limit, True))])


def _risk_and_yield(trial: Trial, percents: Floats, progress: Progress, with_yield: bool) -> Floats:
    """Three rows: the percentages, their risks, and their mean removals a period.

    Single precision is three times as fast and ample for a share of periods. Densities are
    counted in units of the level, so that its narrow range suits data of any size.
    """
    unit = float(np.median(trial.model.level))
    calm, removed = np.zeros(len(percents)), np.full(len(percents), 0.0 if with_yield else np.nan)
    rng = np.random.default_rng(trial.seed)
    with np.errstate(all="ignore"):
        start, shares = map(_single_precision, (trial.start / unit, percents[:, np.newaxis] / 100))
        scaled = replace(trial.mapped(_single_precision, unit), start=start)
        for runs, part in scaled.chunks():
            above = np.zeros((len(percents), part.runs), dtype=np.int32)
            for period, (taken, left) in enumerate(_harvest(part, shares, None, rng)):
                progress((runs.start + part.runs * period / trial.periods) / trial.runs)
                above += left >= part.danger if part.damage is None else left <= part.damage
                if with_yield:
                    removed += taken.sum(axis=1)
            calm += above.sum(axis=1)
            if not trial.allows_overflow:
                refuse_overflow(left)  # a run that overflows stays NaN to its end
    count = trial.runs * trial.periods
    return np.array([percents, (count - calm) / count, removed * unit / count])


def _harvest(
    trial: Trial, share: Floats, down_to: float | None, rng: np.random.Generator
) -> Iterator[tuple[Floats, Floats]]:
    """What is taken and what is left in each period. A column of shares gives a row for each."""
    runs = Runs(trial.model, trial.start, (*share.shape[:-1], trial.runs), rng)
    for _ in range(trial.periods):
        shocks = rng.standard_normal(trial.runs).astype(share.dtype, copy=False)
        density = runs.grow(shocks)
        taken = density * share if down_to is None else np.maximum(density - down_to, 0)
        taken *= density > trial.trigger
        # Subtraction could leave a hair under the level, which may be the danger level too.
        left = density - taken if down_to is None else np.where(taken > 0, down_to, density)
        runs.leave(left)
        yield taken, left


@dataclass(frozen=True, eq=False)
class Game:
    """Manual play. `found` has one more density than was played: the one awaiting a decision."""

    found: Floats
    removed: Floats

    @property
    def left(self) -> Floats:
        return self.found[:-1] - self.removed


def play(model: Model[float], start: Floats, percents: Sequence[float], seed: int) -> Game:
    """Remove the chosen percentage in each period. A longer game repeats a shorter one's noise."""
    rng = np.random.default_rng(seed)
    run = Runs(model, start, (1,), rng)
    found, removed = np.empty(len(percents) + 1), np.empty(len(percents) + 1)
    with np.errstate(all="ignore"):
        for period, percent in enumerate([*percents, 0.0]):
            density = run.grow(rng.standard_normal(1))
            found[period], removed[period] = density[0], density[0] * (percent / 100)
            run.leave(density - removed[period])
    refuse_overflow(found)
    return Game(found, removed[:-1])
