"""Predict the next periods from many runs, each carried forward on its own path."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from popsys_tui.methods.rfunction.model.model import EXTINCT_SHARE, Model, Runs, refuse_overflow
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.significance import TAILS
from popsys_tui.system.progress import Progress, no_progress


@dataclass(frozen=True)
class Interval:
    """The median, and the 2.5% and 97.5% quantiles."""

    median: float
    lower: float
    upper: float

    @staticmethod
    def of(values: Floats) -> "Interval":
        return Interval(*np.quantile(values, [0.5, *TAILS]).tolist())


@dataclass(frozen=True)
class Outlook(Interval):
    """One period over all runs."""

    mean: float
    maximum: float
    minimum: float
    sd: float
    p_increase: float
    p_decrease: float
    p_damage: float
    p_danger: float
    p_extinct: float
    predators: Interval | None


def predict(
    model: Model[Any],
    start: Floats,
    periods: int,
    danger: float,
    damage: float | None,
    runs: int,
    rng: np.random.Generator,
    progress: Progress = no_progress,
) -> list[Outlook]:
    """N[t] = N[t-1] * exp(R[t]) with fresh noise each period, taking the parameters as exact.

    Increase and decrease are judged against the same run's previous period.
    """
    many, previous = Runs(model, start, (runs,), rng), start[-1]
    outlooks: list[Outlook] = []
    for period in range(periods):
        progress(period / periods)
        density = many.grow(rng.standard_normal(runs))
        refuse_overflow(density)
        outlooks.append(
            Outlook(
                **vars(Interval.of(density)),
                mean=float(density.mean()),
                maximum=float(density.max()),
                minimum=float(density.min()),
                sd=float(density.std(ddof=1)) if runs > 1 else np.nan,
                p_increase=float(np.mean(density > previous)),
                p_decrease=float(np.mean(density < previous)),
                p_damage=0.0 if damage is None else float(np.mean(density > damage)),
                p_danger=float(np.mean(density < danger)),
                p_extinct=float(np.mean(density < EXTINCT_SHARE * model.level)),
                predators=Interval.of(many.predators) if model.predator else None,
            )
        )
        previous = density
    return outlooks
