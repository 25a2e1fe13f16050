"""Blocks and sentences for the forecast models and their ranking."""

from dataclasses import replace

import numpy as np

from popsys_tui.data.series.dataset import Series
from popsys_tui.messages import counted, listed, percent
from popsys_tui.methods.forecast.model.contest import Contest
from popsys_tui.methods.forecast.model.forecast import Score
from popsys_tui.methods.forecast.model.spec import RFUNCTION, TITLES, ForecastSpec
from popsys_tui.methods.forecast.result import ForecastResult, full_name
from popsys_tui.methods.rfunction.result import collapse_findings
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Guide, Listing, Note, Plot, Trace
from popsys_tui.render.columns import blank_if_nan
from popsys_tui.render.naming import Naming, record_trace

_MOST_LINES = 3


def blocks(found: ForecastResult) -> list[Block]:
    in_full = list(found.contest.forecasts) if found.named else found.leaders
    return [
        *_rankings(found),
        _plot(found, in_full if len(in_full) <= _MOST_LINES else found.leaders),
        *([] if found.series.final_zeros else [_ahead_table(found)]),
        *(block for name in in_full for block in _model_blocks(found.series, found.contest, name)),
        *_autocorrelation_blocks(found),
    ]


def _format_for(size: float, places: int = 2) -> str:
    """The classic decimals, unless figures of this size would vanish in them or not fit."""
    return f".{places}f" if 10 <= size < 1e9 else ".5g"


def _typical(series: Series) -> float:
    return float(np.nanmean(series.density))


def _rankings(found: ForecastResult) -> list[Block]:
    series, contest = found.series, found.contest
    columns = (
        Column("Model", "s"),
        Column("Rank", "d"),
        Column("Periods scored", "d"),
        Column("MSE"),
        Column("Bias %", ".2f"),
        Column("Mean miss %", ".2f"),
        Column("Mean miss"),
    )

    def table(title: str, scores: dict[str, Score]) -> Grid:
        rows = [
            (name, rank, s.count, s.mse, s.bias, s.mape, s.mae)
            for rank, (name, s) in enumerate(scores.items(), 1)
        ]
        return Grid(title, columns, rows)

    tables: list[Block] = [table(f"{series.title.upper()} Forecast Ranking", contest.scores)]
    if len(contest.shared_scores) > 1:
        tables.append(table("Ranking on the periods that all share", contest.shared_scores))
    return [*tables, Note(" ".join(_remarks(series, contest, found.spec)))]


def _remarks(series: Series, contest: Contest, spec: ForecastSpec) -> list[str]:
    remarks = [
        "A miss is the size of an error, and MSE the mean of their squares.",
        f"Window {spec.window}, alpha {spec.alpha:g}, beta {spec.beta:g}, gamma {spec.gamma:g}, "
        f"season {spec.season}.",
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
            remarks.append(f"It skips {counted(int(missed), 'period')} with no fit or after a gap.")
    if np.isnan(series.density).any():
        remarks.append(
            "A window with a gap gives no forecast; smoothing runs on through it uncorrected."
        )
    return remarks


def _ahead_table(found: ForecastResult) -> Grid:
    contest, naming = found.contest, Naming.of(found.series)
    columns = [Column(naming.period.title(), "d"), *map(Column, contest.scores)]
    forecasts = (map(blank_if_nan, contest.forecasts[name].ahead) for name in contest.scores)
    rows = list(zip(found.times_ahead.tolist(), *forecasts, strict=True))
    unit = f"In {naming.unit}" if naming.unit else ""
    return Grid("Forecasts ahead, best model first", columns, rows, unit)


def _model_blocks(series: Series, contest: Contest, name: str) -> list[Block]:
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
        Grid(f"{name} - {TITLES[name]}".upper(), columns, rows, classic=True),
        Listing("", scores, label_width=28, separator=" ", classic=True),
    ]


def _plot(found: ForecastResult, names: list[str]) -> Plot:
    """Each model's one-step forecasts run on into its forecasts ahead."""
    series, naming = found.series, Naming.of(found.series)
    record, last = record_trace(series, "actual")
    times = np.r_[series.time, found.times_ahead]
    layers: list[Trace | Guide] = [replace(record, style="points")]
    for name in names:
        forecast = found.contest.forecasts[name]
        layers.append(Trace(times, np.r_[forecast.one_step, forecast.ahead], _short_title(name)))
    if len(found.times_ahead):
        layers.append(Guide("x", found.times_ahead[0] - 0.5, "ahead"))
    axes = naming.time_axis, naming.density_axis()
    return Plot(f"{series.title.upper()} Forecast", *axes, layers, whole_x=True, marks=[last])


def _short_title(name: str) -> str:
    return TITLES[name].partition(",")[0].replace(" exponential", "")


def _autocorrelation_blocks(found: ForecastResult) -> list[Block]:
    lags, limit = np.arange(1, len(found.of_values) + 1), found.chance_limit
    columns = (Column("Lag", "d"), Column("Values", ".7f"), Column("First differences", ".7f"))
    layers: list[Trace | Guide] = [
        Trace(lags, found.of_values, "values", "joined"),
        Trace(lags, found.of_changes, "first differences", "points"),
        Guide("y", limit, "chance"),
        Guide("y", -limit),
    ]
    heading = f"{found.series.title.upper()} Autocorrelations"
    rows = list(zip(lags.tolist(), found.of_values, found.of_changes, strict=True))
    axis = f"Lag ({Naming.of(found.series).period}s)"
    return [
        Grid(heading, columns, rows, f"Chance alone gives up to about {limit:.2f} either way."),
        Plot(heading, axis, "Autocorrelation", layers, whole_x=True),
    ]


def findings(found: ForecastResult) -> list[str]:
    if collapse := collapse_findings(found.series):
        return [f"{collapse[0]} Nothing can be forecast from the years before that."]
    contest, naming, best = found.contest, Naming.of(found.series), found.contest.best
    miss, upcoming = percent(contest.scores[best].mape / 100), found.upcoming
    record = (
        f"forecast the past best, missing by {miss}"
        if len(contest.scores) > 1
        else f"missed the past values by {miss}"
    )
    finding = f"{full_name(best)} {record} on average."
    if upcoming is not None:
        finding += f" For {naming.time(found.times_ahead[0])} it gives {naming.amount(upcoming)}."
    return [finding, *_shared_findings(contest, naming)]


def _shared_findings(contest: Contest, naming: Naming) -> list[str]:
    ranked = list(contest.shared_scores)
    if len(ranked) < 2:
        return []
    winner = "It is also" if ranked[0] == contest.best else f"{full_name(ranked[0])} is"
    periods = naming.periods(contest.shared_scores[ranked[0]].count)
    finding = f"{winner} best on the {periods} that the models share"
    if RFUNCTION in ranked[1:]:
        finding += f", where the R-function ranks {ranked.index(RFUNCTION) + 1} of {len(ranked)}"
    return [f"{finding}."]
