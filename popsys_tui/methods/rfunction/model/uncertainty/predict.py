"""Predict what will be recorded, counting the uncertainty of the fit and the error of the index."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.rfunction.model.model import OVERFLOW, Runs
from popsys_tui.methods.rfunction.model.predict import Interval
from popsys_tui.methods.rfunction.model.uncertainty.posterior import STOCKS, Posterior, each_stock
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, no_progress

_MOST_RUNS_EACH = 5


@dataclass(frozen=True)
class CautiousOutlook:
    """One period: the range of the recorded index, and the true stock's chance of each extreme."""

    index: Interval
    p_danger: float
    p_damage: float
    predators: Interval | None


def predict_cautiously(
    posterior: Posterior,
    start: Floats | None,
    periods: int,
    danger: float,
    damage: float | None,
    runs: int,
    rng: np.random.Generator,
    progress: Progress = no_progress,
) -> list[CautiousOutlook]:
    """Each account gets its share of the runs, from its present state or else from `start`."""
    runs = int(np.clip(runs, STOCKS, _MOST_RUNS_EACH * STOCKS))
    rivals = round(runs * posterior.moving_share)
    each, stocks = np.linspace(0, STOCKS - 1, runs - rivals).astype(int), posterior.mixed
    model, error = stocks.model.mapped(each_stock(lambda values: values[each])), stocks.error[each]
    many = Runs(model, stocks.present[:, each] if start is None else start, each.shape, rng)
    last = None if start is None else start[-1]
    rival = posterior.moving.paths(last, rivals, rng) if posterior.moving else None
    outlooks = []
    for period in range(periods):
        progress(period / periods)
        # After an overshoot the line R(N), extended far beyond the data, gives absurd crashes.
        floor = many.history[-1] * posterior.steepest_fall
        density = np.maximum(many.grow(rng.standard_normal(len(each))), floor)
        many.leave(density)
        true = np.where(density < OVERFLOW, density, 0.0)  # an overflow would crash next
        index = true * np.exp(error * rng.standard_normal(len(each)))
        if rival is not None:
            true, index = np.hstack([np.array([true, index]), next(rival)])
        p_danger = float(np.mean(true < danger))
        p_damage = 0.0 if damage is None else float(np.mean(true > damage))
        predators = Interval.of(np.nan_to_num(many.predators)) if model.predator else None
        outlooks.append(CautiousOutlook(Interval.of(index), p_danger, p_damage, predators))
    return outlooks
