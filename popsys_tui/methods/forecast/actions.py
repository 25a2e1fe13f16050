"""The `forecast` command."""

from dataclasses import replace
from typing import Any

import numpy as np

from popsys_tui.data.dataset import Series
from popsys_tui.engine.settings import chosen
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import PopsysError
from popsys_tui.methods.forecast import commands as flags
from popsys_tui.methods.forecast import report as printout
from popsys_tui.methods.forecast.model.contest import MIN_VALUES, Contest, hold_contest
from popsys_tui.methods.forecast.model.spec import RFUNCTION, ForecastSpec
from popsys_tui.render.remarks import by_model
from popsys_tui.stats.autocorrelation import autocorrelations, chance_limit

_FEWEST_LAGS, _MOST_LAGS = 4, 12
_MOST_LINES = 3


def forecast(request: Request) -> Result:
    series, spec = _recorded_span(request.dataset.series), _spec(request)
    named, density = request[flags.FORECAST_MODELS], series.density
    names = chosen(flags.FORECAST_MODELS, named)
    contest = hold_contest(density, names, spec, request.workspace.spec, request.progress)
    refusals = by_model((name, f"Not run. {why}") for name, why in contest.refusals.items())
    if (best := contest.best) is None:
        raise PopsysError(" ".join(refusals))

    leaders = [n for n in contest.scores if n in (best, contest.best_shared, RFUNCTION)]
    in_full = list(contest.forecasts) if named else leaders
    drawn = in_full if len(in_full) <= _MOST_LINES else leaders
    lags = min(max(_FEWEST_LAGS, len(density) // 4), _MOST_LAGS, len(density) - 2)
    of_values, of_changes = (autocorrelations(part, lags) for part in (density, np.diff(density)))
    limit = chance_limit(density)
    return Result(
        values={
            "models": {name: _model_values(series, contest, name) for name in names},
            "best": best,
            "best_shared": contest.best_shared,
            "time_ahead": printout.times_ahead(series, spec.periods),
            "autocorrelations": of_values,
            "difference_autocorrelations": of_changes,
        },
        blocks=[
            *printout.ranking_blocks(series, contest, spec),
            printout.forecast_plot(series, contest, drawn, spec.periods),
            printout.ahead_table(series, contest, spec.periods),
            *(block for name in in_full for block in printout.model_blocks(series, contest, name)),
            *printout.autocorrelation_blocks(series.title, of_values, of_changes, limit),
        ],
        findings=printout.findings(series, contest, best),
        warnings=[*refusals, *printout.doubts(contest, best)],
    )


def _spec(request: Request) -> ForecastSpec:
    return ForecastSpec(
        periods=request[flags.FORECAST_PERIODS],
        window=request[flags.WINDOW],
        alpha=request[flags.ALPHA],
        beta=request[flags.BETA],
        gamma=request[flags.GAMMA],
        season=request[flags.SEASON],
    )


def _recorded_span(series: Series) -> Series:
    """The series from its first recorded value to its last."""
    recorded = np.flatnonzero(np.isfinite(series.density))
    if len(recorded) < MIN_VALUES:
        raise PopsysError(
            f"Too few values: a forecast needs at least {MIN_VALUES}, not {len(recorded)}."
        )
    span = slice(recorded[0], recorded[-1] + 1)
    return replace(series, time=series.time[span], density=series.density[span])


def _model_values(series: Series, contest: Contest, name: str) -> dict[str, Any]:
    if name in contest.refusals:
        return {"mse": None, "problem": contest.refusals[name]}
    found, shared = contest.forecasts[name], contest.shared_scores.get(name)
    record = zip(series.time, series.density, found.one_step, strict=True)
    return {
        **vars(contest.scores[name]),
        "shared_mse": shared and shared.mse,
        "problem": None,
        "ahead": found.ahead,
        "rows": [
            {"time": time, "actual": actual, "forecast": made}
            for time, actual, made in record
            if np.isfinite(actual - made)
        ],
    }
