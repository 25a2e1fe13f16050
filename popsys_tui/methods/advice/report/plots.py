"""The figures of the advice and of the assessment."""

import math
from dataclasses import replace

import numpy as np

from popsys_tui.messages import Text, rounded, say, unit_words
from popsys_tui.methods.advice.messages.terms import Terms
from popsys_tui.methods.advice.result import Advice
from popsys_tui.methods.advice.result.stock import Stock
from popsys_tui.render.blocks import Band, Guide, Mark, Plot, Trace
from popsys_tui.render.kobe import kobe_plot
from popsys_tui.stats.arrays import Floats


def catch_plot(advice: Advice) -> Plot:
    fishery, terms = advice.fishery, Terms(advice.fishery)
    caught = Trace(fishery.years, fishery.catch * terms.catch_multiple, say("Caught"), "bars")
    layers, marks = [caught], []
    if advice.catch is not None:
        advised = advice.catch * terms.catch_multiple
        layers.append(Trace([advice.year], [advised], say("Advised"), "bars"))
        marks.append(Mark(advice.year, advised, rounded(advised)))
    if not np.isnan(fishery.limit).all():
        limits = fishery.limit * terms.catch_multiple
        layers.append(Trace(fishery.years, limits, say("Limit"), "points"))
    if advice.stock is not None:
        msy = advice.stock.msy.median * terms.catch_multiple
        # It stops short of the advice, whose figure would be read as that of the line.
        layers.append(Trace(fishery.years[[0, -1]], [msy, msy], say("MSY"), "dashed"))
    return Plot(
        say("Catch and advice"),
        terms.time_axis,
        terms.of_catch(say("Catch")),
        layers,
        whole_x=True,
        marks=marks,
        from_zero=True,
    )


def rate_plot(advice: Advice) -> Plot:
    """The catch rate in its own unit, with the level to watch for."""
    fishery, terms, signs = advice.fishery, Terms(advice.fishery), advice.signs
    index = fishery.indices[advice.index]
    layers: list[Trace | Band | Guide] = [
        Trace(fishery.index_axis, index.values, say("Recorded"), "joined")
    ]
    if signs is not None and advice.decision is not None:
        signs = replace(signs, creep=0.0)
        best = signs.years[signs.best_span][[0, -1]]
        layers.append(Trace(best, [float(signs.best)] * 2, say("Best five years"), "dashed"))
    if advice.watch is not None and math.isfinite(advice.watch):
        layers.append(Guide("y", advice.watch, say("Watch for {rate}", rate=rounded(advice.watch))))
    last = int(np.flatnonzero(~np.isnan(index.values))[-1])
    return Plot(
        say("Catch rate"),
        terms.time_axis,
        unit_words(index.unit) or say("In the unit of the data"),
        layers,
        whole_x=True,
        marks=[Mark(fishery.index_axis[last], index.values[last], rounded(index.values[last]))],
        from_zero=True,
    )


def effort_plot(advice: Advice) -> Plot:
    """Effort and catch rate on one axis."""
    fishery, terms = advice.fishery, Terms(advice.fishery)
    rates = fishery.indices[advice.index].values
    effort, rate = float(np.nanmean(fishery.effort)), float(np.nanmean(rates))
    series = {
        say("Effort (100% = {mean})", mean=terms.effort(effort)): np.append(fishery.effort, np.nan)
        / effort,
        say("Catch rate (100% = {mean})", mean=terms.rate(rate, advice.index)): rates / rate,
    }
    return Plot(
        say("Effort and catch rate"),
        terms.time_axis,
        say("Percent of the mean"),
        [
            Trace(fishery.index_axis, 100 * values, label, "joined")
            for label, values in series.items()
        ],
        whole_x=True,
        from_zero=True,
    )


def size_plot(stock: Stock) -> Plot:
    axis, limit = say("Times the size that yields most (B/B_MSY)"), say("Overfished under 1")
    return _status_plot(stock, stock.b_bmsy, stock.posterior.b_bmsy, say("Stock size"), axis, limit)


def fishing_plot(stock: Stock) -> Plot:
    axis, limit = say("Times the rate that yields most (F/F_MSY)"), say("Too hard over 1")
    title = say("Fishing pressure")
    return _status_plot(stock, stock.f_fmsy, stock.posterior.f_fmsy, title, axis, limit)


def stock_kobe(stock: Stock) -> Plot:
    cloud = stock.posterior.b_bmsy[-1], stock.posterior.f_fmsy[-1]
    years = stock.fishery.years.tolist()
    return kobe_plot(say("Kobe plot"), years, stock.b_bmsy[0], stock.f_fmsy[0], cloud)


def _status_plot(
    stock: Stock, ends: Floats, draws: Floats, title: Text, axis: Text, guide: Text
) -> Plot:
    years, (median, lower, upper) = stock.fishery.years, ends
    quartiles = np.quantile(draws, [0.25, 0.75], axis=1)
    return Plot(
        title,
        Terms(stock.fishery).time_axis,
        axis,
        [
            Band(years, quartiles[0], quartiles[1], say("50% interval")),
            Band(years, lower, upper, say("95% interval")),
            Trace(years, median, say("Estimate")),
            Guide("y", 1, guide),
        ],
        whole_x=True,
        marks=[Mark(years[-1], median[-1], rounded(median[-1], 2))],
        ceiling=max(2.5, 1.6 * median.max()),
        from_zero=True,
    )
