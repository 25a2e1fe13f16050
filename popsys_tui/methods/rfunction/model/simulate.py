"""Run the model forward, and compare many runs with the observed series."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from popsys_tui.methods.rfunction.model.model import EXTINCT_SHARE, OVERFLOW, Model, Runs
from popsys_tui.methods.rfunction.model.statistics import rates_of_increase, summarise_runs
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.significance import TAILS
from popsys_tui.system.progress import Progress, no_progress

DIES_OUT, OVERFLOWS = "dies out", "overflows"  # verbatim: values in the JSON


@dataclass(frozen=True, eq=False)
class Simulation:
    """`rate` and `noise` lead from each density to the next; `ending` says why it stopped early."""

    density: Floats
    rate: Floats
    noise: Floats
    ending: str | None
    predators: Floats | None = None


@dataclass(frozen=True)
class Standing:
    """An observed statistic, the middle 95% of its simulated values, and the share below it."""

    name: str
    observed: float
    low: float
    median: float
    high: float
    share_below: float

    @property
    def typical(self) -> bool:
        return self.low <= self.observed <= self.high


def unfold(
    model: Model[Any], start: Floats, runs: int, shocks: Iterable[Floats | float]
) -> Iterator[Floats]:
    """Every run's density, period after period; each run follows its own path."""
    return map(Runs(model, start, (runs,)).grow, shocks)


def simulate(
    model: Model[float],
    start: Floats,
    draws: Floats,
    in_standard_deviations: bool = True,
    progress: Progress = no_progress,
    rng: np.random.Generator | None = None,
) -> Simulation:
    """One run with one draw a period: standard normal numbers, or else the values of V.

    A predator's noise comes from `rng`.
    """
    run, noise = Runs(model, start, (1,), rng), [np.nan] * (len(start) - 1)
    density, predators = list(start), [*noise, run.predators[0]]
    floor = EXTINCT_SHARE * min(model.level, *(function.K for function in model.functions))
    ending = None
    for period, draw in enumerate(draws):
        progress(period / len(draws))
        variation = draw * model.noise_level(density[-1]) if in_standard_deviations else draw
        (following,) = run.grow(push=np.array(variation))
        if not floor <= following < (OVERFLOW if model.regulated else model.ceiling):
            ending = DIES_OUT if following < floor else OVERFLOWS
            break
        density.append(following)
        noise.append(variation)
        predators.append(run.predators[0])
    path, hunters = np.array(density), np.array(predators) if model.predator else None
    return Simulation(path, rates_of_increase(path), np.array(noise), ending, hunters)


def verify(
    model: Model[float],
    observed: Floats,
    start: Floats,
    pushes: Floats,
    runs: int,
    rng: np.random.Generator,
    progress: Progress = no_progress,
) -> list[Standing]:
    """Where the observed MRT, AMP and spread fall among runs of the same length and gaps.

    `pushes` is what the other columns, as recorded, add to R after each period.
    """
    recorded = np.isfinite(observed)
    chunk = max(1, 1_000_000 // len(observed))
    simulated = []
    for done in range(0, runs, chunk):
        progress(done / runs)
        count = min(chunk, runs - done)
        shocks = rng.standard_normal((len(observed) - len(start), count))
        many = Runs(model, start, (count,), rng)
        paths = np.array([*many.history, *map(many.grow, shocks, pushes[len(start) - 1 :])])
        with np.errstate(all="ignore"):
            simulated.append(_features(paths.T[:, recorded]))
    standings, features = [], _features(observed[np.newaxis, recorded])[:, 0]
    for name, seen, values in zip(
        ("MRT", "AMP", "SD"), features, np.hstack(simulated), strict=True
    ):
        values = values[np.isfinite(values)]
        if len(values) and np.isfinite(seen):
            median, low, high = np.quantile(values, [0.5, *TAILS])
            standings.append(Standing(name, seen, low, median, high, float((values < seen).mean())))
    return standings


def _features(runs: Floats) -> Floats:
    summary = summarise_runs(runs)
    return np.array([summary.mrt, summary.amp, runs.std(axis=1, ddof=1)])
