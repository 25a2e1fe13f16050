"""Score the forecast models on one series, refitting any that need it, and rank them."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from popsys_tui.messages import PopsysError
from popsys_tui.methods.forecast import messages
from popsys_tui.methods.forecast.model.classical import Forecast
from popsys_tui.stats.arrays import Bools, Floats
from popsys_tui.system.progress import Progress

MIN_SHARED = 3
MAX_REFITS = 1000


@dataclass(frozen=True)
class Score:
    """Of the errors e = actual - forecast. `bias` and `mape` are means of 100 e / actual."""

    count: int
    bias: float
    mape: float
    mse: float
    mae: float


@dataclass(frozen=True, eq=False)
class Contest:
    """Both sets of scores run from the lowest MSE up."""

    forecasts: dict[str, Forecast]
    scores: dict[str, Score]
    shared_scores: dict[str, Score]

    @property
    def best(self) -> str:
        return next(iter(self.scores))

    @property
    def best_shared(self) -> str | None:
        return next(iter(self.shared_scores), None)


def hold_contest(values: Floats, forecasts: dict[str, Forecast]) -> Contest:
    """Rank by the mean of (actual - forecast)^2: on each model's periods, and on shared ones."""
    scored = {name: np.isfinite(values - found.one_step) for name, found in forecasts.items()}

    def ranked(periods: Mapping[str, Bools]) -> dict[str, Score]:
        scores = {name: score(values, forecasts[name], periods[name]) for name in periods}
        return dict(sorted(scores.items(), key=lambda entry: entry[1].mse))

    return Contest(forecasts, ranked(scored), ranked(_shared(scored)))


def score(actual: Floats, forecast: Forecast, periods: Bools) -> Score:
    errors = (actual - forecast.one_step)[periods]
    percent = 100 * errors / actual[periods]
    with np.errstate(over="ignore"):
        means = (percent, np.abs(percent), errors**2, np.abs(errors))
        return Score(len(errors), *(float(np.mean(part)) for part in means))


def scorable(values: Floats, forecast: Forecast) -> Forecast:
    """The forecast, if at least one of its periods can be scored."""
    if not np.isfinite(values - forecast.one_step).any():
        raise PopsysError(messages.NOTHING_TO_SCORE)
    return forecast


def _shared(scored: Mapping[str, Bools]) -> dict[str, Bools]:
    """The periods that all models forecast. While they are too few, the sparsest model sits out."""
    names = sorted(scored, key=lambda name: -scored[name].sum())
    while names:
        common = np.logical_and.reduce([scored[name] for name in names])
        if common.sum() >= MIN_SHARED:
            return {name: common for name in scored if name in names}
        names.pop()
    return {}


def refitted_forecast(
    values: Floats, run_on: Callable[[Floats, int], Floats], periods: int, progress: Progress
) -> Forecast:
    """Each period is forecast by a fit to those before it, and has no forecast if that fails.

    `run_on(past, count)` fits the past and gives the next values, or raises PopsysError.
    """
    one_step = np.full(len(values), np.nan)
    ahead = np.full(periods, np.nan)
    refitted = range(max(1, len(values) - MAX_REFITS), len(values))
    for done, period in enumerate(refitted):
        progress(done / len(refitted))
        with suppress(PopsysError):
            one_step[period] = run_on(values[:period], 1)[0]
    try:
        ahead = run_on(values, periods)
    except PopsysError:
        if np.isnan(one_step).all():
            raise
    return Forecast(one_step, ahead)
