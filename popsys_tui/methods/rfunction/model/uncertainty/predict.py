"""Predict what will be recorded, counting the uncertainty of the fit and the error of the index."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from popsys_tui.methods.rfunction.model.model import OVERFLOW
from popsys_tui.methods.rfunction.model.simulate import unfold
from popsys_tui.methods.rfunction.model.uncertainty.posterior import STOCKS, Interval, Posterior
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, no_progress

_MOST_RUNS_EACH = 5


@dataclass(frozen=True)
class CautiousOutlook:
    """One period: the range of the recorded index, and the true stock's chance of danger."""

    index: Interval
    p_danger: float


def predict_cautiously(
    posterior: Posterior,
    start: Floats | None,
    periods: int,
    danger: float,
    runs: int,
    rng: np.random.Generator,
    progress: Progress = no_progress,
) -> list[CautiousOutlook]:
    """Every plausible stock is run equally often, from its present state or else from `start`."""
    repeats = int(np.clip(runs // STOCKS, 1, _MOST_RUNS_EACH))
    runs, repeated = repeats * STOCKS, partial(_repeated, repeats)
    first = repeated(posterior.present) if start is None else start
    error = repeated(posterior.error)
    shocks = (rng.standard_normal(runs) for _ in range(periods))
    outlooks: list[CautiousOutlook] = []
    for density in unfold(posterior.model.mapped(repeated), first, runs, shocks):
        progress(len(outlooks) / periods)
        # A stock that overflows would crash in the next period.
        true = np.where(density < OVERFLOW, density, 0.0)
        index = true * np.exp(error * rng.standard_normal(runs))
        outlooks.append(CautiousOutlook(Interval.of(index), float(np.mean(true < danger))))
    return outlooks


def _repeated(repeats: int, value: Floats) -> Floats:
    """A held parameter is one number and stays so."""
    return np.tile(value, repeats) if np.ndim(value) else value
