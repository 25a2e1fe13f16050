"""Blocks and sentences for the forecast models and their ranking."""

from collections.abc import Sequence

import numpy as np

from popsys_tui.arrays import Floats, Ints
from popsys_tui.data.dataset import Series
from popsys_tui.methods.forecast.model.contest import Contest
from popsys_tui.methods.forecast.model.forecast import Score
from popsys_tui.methods.forecast.model.spec import RFUNCTION, TITLES, ForecastSpec
from popsys_tui.phrases import listed
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Guide, Listing, Note, Plot, Trace
from popsys_tui.render.columns import blank_if_nan
from popsys_tui.render.numbers import decimal

_FEW_ERRORS = 8


def _format_for(size: float, places: int = 2) -> str:
    """The classic decimals, unless figures of this size would vanish in them or not fit."""
    return f".{places}f" if 10 <= size < 1e9 else ".5g"


def _typical(series: Series) -> float:
    return float(np.nanmean(series.density))


def times_ahead(series: Series, periods: int) -> Ints:
    return np.arange(1, periods + 1) + int(series.time[-1])


def ranking_blocks(series: Series, contest: Contest, spec: ForecastSpec) -> list[Block]:
    mse = _format_for(min(score.mse for score in contest.scores.values()))
    columns = (
        Column("Model", "s"),
        Column("Rank", "d"),
        Column("Errors", "d"),
        Column("MSE", mse),
        Column("Bias %", ".2f"),
        Column("Abs. %", ".2f"),
        Column("Abs. error", _format_for(_typical(series))),
    )

    def table(title: str, scores: dict[str, Score]) -> Grid:
        rows = [
            (name, rank, s.count, s.mse, s.bias, s.mape, s.mae)
            for rank, (name, s) in enumerate(scores.items(), 1)
        ]
        return Grid(title, columns, rows)

    blocks: list[Block] = [table(f"{series.title.upper()} Forecast Ranking", contest.scores)]
    if len(contest.shared_scores) > 1:
        blocks.append(table("Ranking on the periods that all share", contest.shared_scores))
    return [*blocks, Note(" ".join(_remarks(series, contest, spec)))]


def _remarks(series: Series, contest: Contest, spec: ForecastSpec) -> list[str]:
    remarks = [
        f"Window {spec.window}, alpha {spec.alpha:g}, beta {spec.beta:g}, gamma {spec.gamma:g}, "
        f"season {spec.season}."
    ]
    if peeking := [name for name in ("holt", "winters") if name in contest.scores]:
        remarks.append(
            f"The start of {listed(peeking)} uses the first values, which flatters early errors."
        )
    if sitting_out := [name for name in contest.scores if name not in contest.shared_scores]:
        remarks.append(f"Too few periods are shared to rank {listed(sitting_out)} on them.")
    if RFUNCTION in contest.forecasts:
        made = np.isfinite(contest.forecasts[RFUNCTION].one_step)
        missed = (~made & np.isfinite(series.density))[made.argmax() :].sum()
        remarks.append("The R-function is refitted for each period on the earlier ones only.")
        if missed:
            remarks.append(f"It misses {missed} whose past gave no fit or ended in a gap.")
    if np.isnan(series.density).any():
        remarks.append(
            "A window with a gap gives no forecast; smoothing runs on through it uncorrected."
        )
    return remarks


def ahead_table(series: Series, contest: Contest, periods: int) -> Grid:
    format = _format_for(_typical(series))
    columns = [Column("Period", "d"), *(Column(name, format) for name in contest.scores)]
    forecasts = (map(blank_if_nan, contest.forecasts[name].ahead) for name in contest.scores)
    rows = list(zip(times_ahead(series, periods).tolist(), *forecasts, strict=True))
    return Grid("Forecasts ahead, best model first", columns, rows)


def model_blocks(series: Series, contest: Contest, name: str) -> list[Block]:
    """The classic table of one model's errors, and its scores."""
    forecast, score = contest.forecasts[name], contest.scores[name]
    actual, size = series.density, _typical(series)
    errors = actual - forecast.one_step
    figures = (series.time, actual, forecast.one_step, errors, 100 * np.abs(errors) / actual)
    columns = (
        Column("PERIOD", "d"),
        Column("ACTUAL", _format_for(size), 7),
        Column("FORECAST", _format_for(size), 9),
        Column("ERROR", _format_for(size), 7),
        Column("%ABS ERROR", ".2f", 11),
    )
    rows = list(zip(*(part[np.isfinite(errors)].tolist() for part in figures), strict=True))
    scores = [
        Entry("NUMBER OF ERROR OBSNS", score.count, format="d"),
        Entry("MEAN % ERROR OR BIAS", score.bias, format=".4f"),
        Entry("MEAN ABSOLUTE % ERROR", score.mape, format=".5f"),
        Entry("MEAN SQUARED ERROR (MSE)", score.mse, format=_format_for(score.mse)),
        Entry("MEAN ABSOLUTE ERROR", score.mae, format=_format_for(size, 5)),
        *(Entry(f"FINAL {part.upper()}", v, format=".6g") for part, v in forecast.state.items()),
    ]
    return [
        Grid(f"{name} - {TITLES[name]}".upper(), columns, rows),
        Listing("", scores, label_width=28, separator=" "),
    ]


def forecast_plot(series: Series, contest: Contest, names: Sequence[str], periods: int) -> Plot:
    """Each model's one-step forecasts run on into its forecasts ahead."""
    times = np.r_[series.time, times_ahead(series, periods)]
    layers: list[Trace | Guide] = [Trace(series.time, series.density, "actual", "points")]
    for name in names:
        forecast = contest.forecasts[name]
        layers.append(Trace(times, np.r_[forecast.one_step, forecast.ahead], name))
    layers.append(Guide("x", float(series.time[-1]), "ahead"))
    return Plot(f"{series.title.upper()} Forecast", "Period", "Density", layers, whole_x=True)


def autocorrelation_blocks(
    title: str, of_values: Floats, of_differences: Floats, limit: float
) -> list[Block]:
    lags = np.arange(1, len(of_values) + 1)
    columns = (Column("Lag", "d"), Column("Values", ".7f"), Column("First differences", ".7f"))
    layers: list[Trace | Guide] = [
        Trace(lags, of_values, "values", "joined"),
        Trace(lags, of_differences, "first differences", "points"),
        Guide("y", limit, "chance"),
        Guide("y", -limit),
    ]
    heading = f"{title.upper()} Autocorrelations"
    rows = list(zip(lags.tolist(), of_values, of_differences, strict=True))
    return [
        Grid(heading, columns, rows, f"Chance alone gives up to about {limit:.2f} either way."),
        Plot(heading, "Lag", "Autocorrelation", layers, whole_x=True),
    ]


def findings(series: Series, contest: Contest, best: str) -> list[str]:
    score, upcoming = contest.scores[best], float(contest.forecasts[best].ahead[0])
    verdict = "best" if len(contest.scores) > 1 else "only"
    first = (
        f"The {verdict} model is {best}, with MSE {decimal(score.mse)} and a mean error of "
        f"{score.mape:.0f}%"
    )
    if np.isfinite(upcoming):
        first += f"; for period {series.time[-1] + 1} it gives {decimal(upcoming)}"
    return [f"{first}.", *_shared_findings(contest)]


def _shared_findings(contest: Contest) -> list[str]:
    ranked = list(contest.shared_scores)
    if len(ranked) < 2:
        return []
    count = contest.shared_scores[ranked[0]].count
    finding = f"On the {count} periods that the models share, {ranked[0]} is best"
    if RFUNCTION in ranked[1:]:
        finding += f", and the R-function ranks {ranked.index(RFUNCTION) + 1} of {len(ranked)}"
    return [f"{finding}."]


def doubts(contest: Contest, best: str) -> list[str]:
    """About the model that the finding names."""
    count, ahead = contest.scores[best].count, contest.forecasts[best].ahead
    found = []
    if count < _FEW_ERRORS:
        found.append(f"{best} is scored on only {count} errors, so its rank may well be luck.")
    if np.isnan(ahead[0]):
        found.append(
            f"{best} gives no forecast ahead: the last values have a gap, or give no fit. See the "
            "other models in the table."
        )
    if np.any(ahead < 0):
        found.append(f"{best} forecasts a density below zero: its trend cannot go on that far.")
    return found
