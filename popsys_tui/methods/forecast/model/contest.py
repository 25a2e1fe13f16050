"""Run the forecast models on one series and rank them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from popsys_tui.arrays import Bools, Floats
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.errors import PopsysError
from popsys_tui.methods.forecast.model import smoothing, windows
from popsys_tui.methods.forecast.model.forecast import Forecast, Score, score
from popsys_tui.methods.forecast.model.rfunction import rfunction_forecast
from popsys_tui.methods.forecast.model.spec import RFUNCTION, ForecastSpec
from popsys_tui.progress import Progress, no_progress, part_of

MIN_VALUES = 3
MAX_VALUES = 20_000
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
    """Both sets of scores run from the lowest MSE up. `refusals` says why a model has none."""

    forecasts: dict[str, Forecast]
    refusals: dict[str, str]
    scores: dict[str, Score]
    shared_scores: dict[str, Score]

    @property
    def best(self) -> str | None:
        return next(iter(self.scores), None)

    @property
    def best_shared(self) -> str | None:
        return next(iter(self.shared_scores), None)


def hold_contest(
    values: Floats,
    names: Sequence[str],
    spec: ForecastSpec,
    model: ModelSpec,
    progress: Progress = no_progress,
) -> Contest:
    """`values` begin with a recorded one. A model that cannot run does not stop the others."""
    if len(values) > MAX_VALUES:
        raise PopsysError(f"The limit is {MAX_VALUES:,} periods; choose fewer with --from.")
    forecasts, scored, refusals = {}, {}, {}
    for done, name in enumerate(names):
        progress(0.2 * done / len(names))
        try:
            if name == RFUNCTION:
                found = rfunction_forecast(values, model, spec.periods, part_of(progress, 0.2, 1))
            else:
                found = CLASSICAL[name](values, spec)
            scored[name], forecasts[name] = _scorable(values, found), found
        except PopsysError as problem:
            refusals[name] = str(problem)

    def ranked(periods: Mapping[str, Bools]) -> dict[str, Score]:
        scores = {name: score(values, forecasts[name], periods[name]) for name in periods}
        return dict(sorted(scores.items(), key=lambda entry: entry[1].mse))

    return Contest(forecasts, refusals, ranked(scored), ranked(_shared(scored)))


def _scorable(values: Floats, forecast: Forecast) -> Bools:
    periods = np.isfinite(values - forecast.one_step)
    if not periods.any():
        raise PopsysError("No period has enough years before it to be forecast.")
    return periods


def _shared(scored: Mapping[str, Bools]) -> dict[str, Bools]:
    """The periods that all models forecast. While they are too few, the sparsest model sits out."""
    names = sorted(scored, key=lambda name: -scored[name].sum())
    while names:
        common = np.logical_and.reduce([scored[name] for name in names])
        if common.sum() >= MIN_SHARED:
            return {name: common for name in scored if name in names}
        names.pop()
    return {}
