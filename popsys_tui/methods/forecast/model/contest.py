"""Rank the forecast models on one series."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from popsys_tui.messages import PopsysError
from popsys_tui.methods.forecast import messages
from popsys_tui.methods.forecast.model import smoothing, windows
from popsys_tui.methods.forecast.model.forecast import Forecast, Score, score
from popsys_tui.methods.forecast.model.spec import ForecastSpec
from popsys_tui.stats.arrays import Bools, Floats

MIN_SHARED = 3

CLASSICAL: dict[str, Callable[[Floats, ForecastSpec], Forecast]] = {
    "smave": windows.single_average,
    "lmave": windows.linear_average,
    "regress": windows.moving_regression,
    "single": smoothing.single,
    "double": smoothing.double,
    "triple": smoothing.triple,
    "adaptive": smoothing.adaptive,
    "holt": smoothing.holt,
    "winters": smoothing.winters,
}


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
