"""The forecasts, their ranking, and what is doubtful about the best of them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from popsys_tui.data.series.series import Series
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.messages import Message, PopsysError, Rank, Text, joined, listed
from popsys_tui.methods.forecast import messages
from popsys_tui.methods.forecast.model.classical import CLASSICAL, Forecast
from popsys_tui.methods.forecast.model.contest import (
    Contest,
    hold_contest,
    refitted_forecast,
    scorable,
)
from popsys_tui.methods.forecast.model.spec import RFUNCTION, TITLES, ForecastSpec
from popsys_tui.methods.rfunction.result import collapse_cautions, expected_path
from popsys_tui.render.naming import Naming, final_zero_times, with_unit
from popsys_tui.stats.arrays import Floats, Ints
from popsys_tui.stats.autocorrelation import autocorrelations
from popsys_tui.system.progress import Progress, part_of

_FEWEST_LAGS, _MOST_LAGS = 4, 12
_FEW_ERRORS = 8


def full_name(name: str) -> Text:
    """A model's title, with the word that --model takes."""
    return with_unit(TITLES[name], joined([name]))


@dataclass(frozen=True, eq=False)
class ForecastResult:
    """`refusals` says why a model has no forecast; `named` is whether the user chose the models."""

    series: Series
    spec: ForecastSpec
    names: Sequence[str]
    named: bool
    contest: Contest
    refusals: Mapping[str, Message]
    of_values: Floats
    of_changes: Floats

    @property
    def times_ahead(self) -> Ints:
        last = max([int(self.series.time[-1]), *final_zero_times(self.series)])
        return np.arange(1, self.spec.periods + 1) + last

    @property
    def upcoming(self) -> float | None:
        """The best model's next forecast, if it has one that a density can be."""
        value = float(self.contest.forecasts[self.contest.best].ahead[0])
        return value if value >= 0 else None

    @property
    def leaders(self) -> list[str]:
        """The winners of both rankings and the R-function, best first."""
        contest = self.contest
        return [n for n in contest.scores if n in (contest.best, contest.best_shared, RFUNCTION)]

    @property
    def cautions(self) -> list[Message]:
        rank = Rank.CAUTION if self.named else Rank.NOTE
        return [
            *collapse_cautions(self.series),
            *self._doubts_of_the_best(),
            *(replace(caution, rank=rank) for caution in _not_run(self.refusals)),
        ]

    def _doubts_of_the_best(self) -> Iterator[Message]:
        best = self.contest.best
        count, ahead = self.contest.scores[best].count, self.contest.forecasts[best].ahead
        if count < _FEW_ERRORS:
            yield messages.few_errors(full_name(best), Naming.of(self.series).periods(count))
        if np.isnan(ahead[0]) and not self.series.final_zeros:
            yield messages.no_forecast(full_name(best))
        if np.any(ahead < 0):
            yield messages.below_zero(full_name(best))

    def json(self) -> dict[str, Any]:
        return {
            "models": {name: self._model_json(name) for name in self.names},
            "best": self.contest.best,
            "best_shared": self.contest.best_shared,
            "time_ahead": self.times_ahead,
            "autocorrelations": self.of_values,
            "difference_autocorrelations": self.of_changes,
        }

    def _model_json(self, name: str) -> dict[str, Any]:
        if name in self.refusals:
            return {"mse": None, "problem": self.refusals[name].english}
        found, score = self.contest.forecasts[name], self.contest.scores[name]
        shared = self.contest.shared_scores.get(name)
        record = zip(self.series.time, self.series.density, found.one_step, strict=True)
        return {
            **asdict(score),
            "shared_mse": shared and shared.mse,
            "problem": None,
            "ahead": found.ahead,
            "rows": [
                {"time": time, "actual": actual, "forecast": made}
                for time, actual, made in record
                if np.isfinite(actual - made)
            ],
        }


def _not_run(refusals: Mapping[str, Message]) -> list[Message]:
    """One caution for each reason, naming all the models that it stopped."""
    stopped: dict[Message, list[Text]] = {}
    for name, reason in refusals.items():
        stopped.setdefault(reason, []).append(full_name(name))
    return [messages.not_run(listed(names), reason) for reason, names in stopped.items()]


def compare_forecasts(
    series: Series,
    names: Sequence[str],
    named: bool,
    spec: ForecastSpec,
    model: ModelSpec,
    progress: Progress,
) -> ForecastResult:
    """A model that cannot run does not stop the others. None looks past a collapse."""
    density, forecasts, refusals = series.density, {}, {}
    for done, name in enumerate(names):
        progress(0.2 * done / len(names))
        try:
            forecasts[name] = _run(name, density, spec, model, part_of(progress, 0.2, 1))
        except PopsysError as problem:
            refusals[name] = problem.message
    if not forecasts:
        raise PopsysError(joined(_not_run(refusals)))
    if series.final_zeros:
        unknown = np.full(spec.periods, np.nan)
        forecasts = {name: replace(found, ahead=unknown) for name, found in forecasts.items()}
    lags = min(max(_FEWEST_LAGS, len(density) // 4), _MOST_LAGS, len(density) - 2)
    correlations = (autocorrelations(part, lags) for part in (density, np.diff(density)))
    contest = hold_contest(density, forecasts)
    return ForecastResult(series, spec, names, named, contest, refusals, *correlations)


def _run(
    name: str, density: Floats, spec: ForecastSpec, model: ModelSpec, progress: Progress
) -> Forecast:
    if name != RFUNCTION:
        return scorable(density, CLASSICAL[name](density, spec))
    found = refitted_forecast(
        density, lambda past, count: expected_path(past, model, count), spec.periods, progress
    )
    return scorable(density, found)
