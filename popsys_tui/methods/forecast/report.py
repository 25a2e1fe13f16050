"""Blocks and sentences for the forecast models and their ranking."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from popsys_tui.data.series.series import Series
from popsys_tui.messages import Message, Text, capitals, joined, listed, say, unit_words
from popsys_tui.methods.forecast import messages
from popsys_tui.methods.forecast.model.contest import Contest, Score
from popsys_tui.methods.forecast.model.spec import RFUNCTION, TITLES, ForecastSpec
from popsys_tui.methods.forecast.result import ForecastResult, full_name
from popsys_tui.methods.rfunction.result import collapse_findings
from popsys_tui.render.blocks import (
    Block,
    Column,
    Entry,
    Grid,
    Guide,
    Listing,
    Note,
    Plot,
    Trace,
    blank_if_nan,
)
from popsys_tui.render.naming import Naming, record_trace
from popsys_tui.stats.autocorrelation import chance_limit

_MOST_LINES = 3
_FINAL = {
    "level": say("FINAL LEVEL"),
    "slope": say("FINAL SLOPE"),
    "curvature": say("FINAL CURVATURE"),
}
_SHORT_TITLES = TITLES | {
    "single": say("Single smoothing"),
    "double": say("Double smoothing"),
    "triple": say("Triple smoothing"),
    RFUNCTION: say("R-function"),
}


def blocks(found: ForecastResult) -> list[Block]:
    in_full = list(found.contest.forecasts) if found.named else found.leaders
    return [
        *_rankings(found),
        _plot(found, in_full if len(in_full) <= _MOST_LINES else found.leaders),
        *([] if found.series.final_zeros else [_ahead_table(found)]),
        *(block for name in in_full for block in _model_blocks(found.series, found.contest, name)),
        *_autocorrelation_blocks(found),
    ]


def _heading(series: Series, subject: Text) -> Message:
    return joined([capitals(series.title), subject])


def _format_for(size: float, places: int = 2) -> str:
    """The classic decimals, unless figures of this size would vanish in them or not fit."""
    return f".{places}f" if 10 <= size < 1e9 else ".5g"


def _rankings(found: ForecastResult) -> list[Block]:
    series, contest = found.series, found.contest
    columns = (
        Column(say("Model"), "s"),
        Column(say("Rank"), "d"),
        Column(say("Periods scored"), "d"),
        Column("MSE"),
        Column(say("Bias %"), ".2f"),
        Column(say("Mean miss %"), ".2f"),
        Column(say("Mean miss"), unit=series.unit),
    )

    def table(title: Text, scores: dict[str, Score]) -> Grid:
        rows = [
            (name, rank, s.count, s.mse, s.bias, s.mape, s.mae)
            for rank, (name, s) in enumerate(scores.items(), 1)
        ]
        return Grid(title, columns, rows)

    tables: list[Block] = [table(_heading(series, say("Forecast Ranking")), contest.scores)]
    if len(contest.shared_scores) > 1:
        tables.append(table(say("Ranking on the periods that all share"), contest.shared_scores))
    return [*tables, Note(joined(_remarks(series, contest, found.spec)))]


def _remarks(series: Series, contest: Contest, spec: ForecastSpec) -> Iterator[Message]:
    yield say("A miss is the size of an error, and MSE the mean of their squares.")
    yield say(
        "Window {window}, alpha {alpha:g}, beta {beta:g}, gamma {gamma:g}, season {season}.",
        **vars(spec),
    )
    if peeking := [name for name in ("holt", "winters") if name in contest.scores]:
        yield say(
            "The start of {peeking} uses the first values, which flatters early errors.",
            peeking=listed(peeking),
        )
    if out := [name for name in contest.scores if name not in contest.shared_scores]:
        yield say(
            "Too few periods are shared to rank {sitting_out} on them.", sitting_out=listed(out)
        )
    if RFUNCTION in contest.forecasts:
        made = np.isfinite(contest.forecasts[RFUNCTION].one_step)
        yield say("The R-function is refitted for each period on the earlier ones only.")
        if missed := int((~made & np.isfinite(series.density))[made.argmax() :].sum()):
            yield say(
                "It skips {count:,} period with no fit or after a gap.",
                "It skips {count:,} periods with no fit or after a gap.",
                count=missed,
            )
    if np.isnan(series.density).any():
        yield say(
            "A window with a gap gives no forecast; smoothing runs on through it uncorrected."
        )


def _ahead_table(found: ForecastResult) -> Grid:
    contest, naming = found.contest, Naming.of(found.series)
    time = say("Year") if naming.in_years else say("Period")
    columns = [Column(time, "d"), *(Column(name, unit=naming.unit) for name in contest.scores)]
    forecasts = (map(blank_if_nan, contest.forecasts[name].ahead) for name in contest.scores)
    rows = list(zip(found.times_ahead.tolist(), *forecasts, strict=True))
    unit = say("In {unit}", unit=unit_words(naming.unit)) if naming.unit else ""
    return Grid(say("Forecasts ahead, best model first"), columns, rows, unit)


def _model_blocks(series: Series, contest: Contest, name: str) -> list[Block]:
    """The classic table of one model's errors, and its scores."""
    forecast, score = contest.forecasts[name], contest.scores[name]
    actual, size = series.density, float(np.nanmean(series.density))
    errors = actual - forecast.one_step
    figures = (series.time, actual, forecast.one_step, errors, 100 * np.abs(errors) / actual)
    columns = (
        Column(say("PERIOD"), "d"),
        Column(say("ACTUAL"), _format_for(size), 7, unit=series.unit),
        Column(say("FORECAST"), _format_for(size), 9, unit=series.unit),
        Column(say("ERROR"), _format_for(size), 7, unit=series.unit),
        Column(say("%ABS ERROR"), ".2f", 11),
    )
    rows = list(zip(*(part[np.isfinite(errors)].tolist() for part in figures), strict=True))
    scores = [
        Entry(say("NUMBER OF ERROR OBSNS"), score.count, format="d"),
        Entry(say("MEAN % ERROR OR BIAS"), score.bias, format=".4f"),
        Entry(say("MEAN ABSOLUTE % ERROR"), score.mape, format=".5f"),
        Entry(say("MEAN SQUARED ERROR (MSE)"), score.mse, format=_format_for(score.mse)),
        Entry(say("MEAN ABSOLUTE ERROR"), score.mae, format=_format_for(size, 5), unit=series.unit),
        *(Entry(_FINAL[part], v, format=".6g") for part, v in forecast.state.items()),
    ]
    return [
        Grid(capitals(joined([name, TITLES[name]], " - ")), columns, rows, classic=True),
        Listing("", scores, label_width=28, separator=" ", classic=True),
    ]


def _plot(found: ForecastResult, names: list[str]) -> Plot:
    """Each model's one-step forecasts run on into its forecasts ahead."""
    series, naming = found.series, Naming.of(found.series)
    record, last = record_trace(series, say("actual"))
    times = np.r_[series.time, found.times_ahead]
    layers: list[Trace | Guide] = [replace(record, style="points")]
    for name in names:
        forecast = found.contest.forecasts[name]
        layers.append(Trace(times, np.r_[forecast.one_step, forecast.ahead], _SHORT_TITLES[name]))
    if len(found.times_ahead):
        layers.append(Guide("x", found.times_ahead[0] - 0.5, say("ahead")))
    axes = naming.time_axis, naming.density_axis()
    return Plot(_heading(series, say("Forecast")), *axes, layers, whole_x=True, marks=[last])


def _autocorrelation_blocks(found: ForecastResult) -> list[Block]:
    lags, limit = np.arange(1, len(found.of_values) + 1), chance_limit(found.series.density)
    columns = (
        Column(say("Lag"), "d"),
        Column(say("Values"), ".7f"),
        Column(say("First differences"), ".7f"),
    )
    layers: list[Trace | Guide] = [
        Trace(lags, found.of_values, say("values"), "joined"),
        Trace(lags, found.of_changes, say("first differences"), "points"),
        Guide("y", limit, say("chance alone")),
        Guide("y", -limit),
    ]
    heading = _heading(found.series, say("Autocorrelations"))
    rows = list(zip(lags.tolist(), found.of_values, found.of_changes, strict=True))
    axis = say("Lag (years)") if Naming.of(found.series).in_years else say("Lag (periods)")
    chance = say("Chance alone gives up to about {limit:.2f} either way.", limit=limit)
    return [
        Grid(heading, columns, rows, chance),
        Plot(heading, axis, say("Autocorrelation"), layers, whole_x=True),
    ]


def findings(found: ForecastResult) -> list[Message]:
    if collapse := collapse_findings(found.series):
        return [joined([*collapse, messages.AFTER_A_COLLAPSE])]
    contest, naming, best = found.contest, Naming.of(found.series), found.contest.best
    miss, has_rivals = contest.scores[best].mape / 100, len(contest.scores) > 1
    sentences = [messages.record(full_name(best), miss, has_rivals)]
    if (upcoming := found.upcoming) is not None:
        time = naming.time(found.times_ahead[0])
        sentences.append(messages.upcoming(time, naming.amount(upcoming)))
    return [joined(sentences), *_shared_findings(contest, naming)]


def _shared_findings(contest: Contest, naming: Naming) -> list[Message]:
    ranked = list(contest.shared_scores)
    if len(ranked) < 2:
        return []
    other = None if ranked[0] == contest.best else full_name(ranked[0])
    periods = naming.periods(contest.shared_scores[ranked[0]].count)
    sentences = [messages.best_shared(other, periods)]
    if RFUNCTION in ranked[1:]:
        sentences.append(messages.rfunction_rank(ranked.index(RFUNCTION) + 1, len(ranked)))
    return [joined(sentences)]
