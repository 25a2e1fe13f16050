"""Blocks for the data, the phase portrait and the time lag."""

from dataclasses import replace

import numpy as np

from popsys_tui.engine.population import Kind
from popsys_tui.messages import joined, rounded, say, unit_words
from popsys_tui.methods.rfunction.inputs import Population
from popsys_tui.methods.rfunction.model.pairs import Driver
from popsys_tui.methods.rfunction.model.statistics import Summary
from popsys_tui.methods.rfunction.report import common
from popsys_tui.methods.rfunction.report.common import titled
from popsys_tui.methods.rfunction.result.diagnosis import DataResult, LagResult, PhaseResult
from popsys_tui.render.blocks import (
    DENSITY,
    OWN_DIGITS,
    TIME,
    Block,
    Column,
    Entry,
    Grid,
    Guide,
    Listing,
    Mark,
    Note,
    Plot,
    Trace,
)
from popsys_tui.render.naming import record_trace, with_unit

_KINDS = {
    Kind.FISHERY: say("These data are taken for a fishery's. {--kind} changes that."),
    Kind.WILDLIFE: say(
        "These data are taken for wildlife. For a fishery or a pest, give {--kind}."
    ),
    Kind.PEST: say("These data are taken for a pest's. {--kind} changes that."),
}
_ORBITS = {
    "clockwise": say("clockwise"),
    "anticlockwise": say("anticlockwise"),
    "none": say("absent"),
}


def _statistics(summary: Summary[float], unit: str) -> list[Entry]:
    return [
        Entry(say("Mean response time:"), summary.mrt, "MRT"),
        Entry(say("Response time variance:"), summary.vrt, "VRT"),
        Entry(say("Mean period of oscillation:"), summary.per, "PER"),
        Entry(say("Mean amplitude of oscillation:"), summary.amp, "AMP", unit=unit),
        Entry(say("Mean density of population:"), summary.mean, "MEAN", unit=unit),
    ]


def data_blocks(found: DataResult, log: bool) -> list[Block]:
    population, statistics = (
        found.population,
        _statistics(found.summary, found.population.series.unit),
    )
    series, naming, others = population.series, population.naming, population.companions.each
    rows = common.timed_rows(series.time, [series.density, np.append(found.rate, np.nan)])
    unit = say("Density in {unit}", unit=unit_words(series.unit)) if series.unit else ""
    columns = (TIME, replace(DENSITY, unit=series.unit), common.RATE)
    gaps = say("No rate spans a gap. The statistics take the recorded values in order.")
    blocks: list[Block] = [
        Grid(titled(naming, say("Data")), columns, rows, unit, classic=True),
        Listing("", statistics, label_width=35, classic=True),
        Note(joined([gaps if np.isnan(series.density).any() else "", _KINDS[population.kind]])),
    ]
    record, last = record_trace(series, with_zeros=not log)
    layers = (record, Guide("y", found.summary.mean, say("mean")))
    title, axes = titled(naming, say("Time-Series Plot")), (naming.time_axis, naming.density_axis())
    blocks.append(Plot(title, *axes, layers, statistics, whole_x=True, log_y=log, marks=[last]))
    if others:
        headers = [Column(with_unit(other.name, other.unit), OWN_DIGITS) for other in others]
        rows = common.timed_rows(series.time, [other.values for other in others])
        blocks.append(Grid(titled(naming, say("Other Columns")), (TIME, *headers), rows))
    return [*blocks, *(_column_plot(population, other) for other in others)]


def _column_plot(population: Population, column: Driver) -> Plot:
    naming, layers = population.naming, [Trace(population.series.time, column.values, "", "joined")]
    axes = naming.time_axis, with_unit(column.name, column.unit)
    return Plot(titled(naming, column.name), *axes, layers, whole_x=True)


def phase_blocks(found: PhaseResult, log: bool) -> list[Block]:
    population, pairs, naming = found.population, found.pairs, found.population.naming
    layers: list[Trace | Guide] = [common.trajectory(pairs), common.NO_GROWTH]
    if found.escape is not None and found.lag == 1:
        layers.append(Guide("x", found.escape, "E"))
    title = titled(naming, say("R-N Phase Trajectory"))
    box = _statistics(found.summary, naming.unit)
    ends = [common.pair_mark(population.series, pairs, place) for place in (0, -1)]
    blocks: list[Block] = [
        Plot(title, *common.portrait_axes(naming, found.lag), layers, box, log_x=log, marks=ends)
    ]
    for column in population.companions.columns:
        title = titled(naming, say("Growth against {name}", name=column.name))
        points = (Trace(*found.against(column), "", "points"), common.NO_GROWTH)
        blocks.append(Plot(title, with_unit(column.name, column.unit), naming.rate_axis, points))
    if (predator := population.companions.predator) is not None:
        blocks.insert(0, _pair_portrait(population, predator, log))
    return blocks


def _pair_portrait(population: Population, predator: Driver, log: bool) -> Plot:
    series, naming = population.series, population.naming
    both = np.flatnonzero(np.isfinite(series.density) & (predator.values > 0)).tolist()
    marks = [
        Mark(series.density[i], predator.values[i], naming.time(series.time[i]))
        for i in both[:1] + both[-1:]
    ]
    axes = naming.density_axis(say("Prey")), with_unit(predator.name, predator.unit)
    layers = [Trace(series.density, predator.values, "", "joined")]
    return Plot(titled(naming, say("Predator against Prey")), *axes, layers, log_x=log, marks=marks)


def lag_blocks(found: LagResult) -> list[Block]:
    diagnosis, naming = found.diagnosis, found.population.naming
    lags, summary = np.arange(1, len(diagnosis.prcf) + 1), diagnosis.summary
    rows = [
        (lag, prcf, rsq, say("recommended") if lag == diagnosis.recommended else "")
        for lag, prcf, rsq in zip(lags.tolist(), diagnosis.prcf, diagnosis.rsq, strict=True)
    ]
    columns = (Column(say("Lag"), "d", 6), Column("PRCF", ".4f", 9), Column("RSQ %", ".3f", 9))
    raises = diagnosis.classic_rule_raises_lag
    rule = say(
        "POPSYS's rule raises the lag if the orbit is clockwise, MRT is above 2 and VRT is not "
        "much above MRT. Here the orbit is {orbit}, MRT is {mrt} and VRT is {vrt}: {verdict}.",
        orbit=_ORBITS[diagnosis.orbit.direction],
        mrt=rounded(summary.mrt),
        vrt=rounded(summary.vrt),
        verdict=say("raise the lag above 1") if raises else say("keep a lag of 1"),
    )
    limits = (Guide("y", side * diagnosis.band, say("limit of chance")) for side in (-1, 1))
    layers: list[Trace | Guide] = [Trace(lags, diagnosis.prcf, "PRCF", "bars"), *limits]
    box = [Entry(f"RSQ {lag}", rsq, "", ".1f", "%") for lag, _, rsq, _ in rows[:5]]
    across = say("Lag ({period})", period=naming.period)
    axes = across, say("Partial correlation with growth (PRCF)")
    return [
        Grid(titled(naming, say("Time Lag")), (*columns, Column("", "s")), rows),
        Note(rule),
        Plot(titled(naming, say("Partial Rate Correlation")), *axes, layers, box, whole_x=True),
    ]
