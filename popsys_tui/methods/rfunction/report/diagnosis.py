"""Blocks and sentences for the data, the phase portrait and the time lag."""

import numpy as np

from popsys_tui.messages import counted, rounded
from popsys_tui.methods.rfunction.model.statistics import Summary
from popsys_tui.methods.rfunction.refusals import collapse_findings
from popsys_tui.methods.rfunction.report import common
from popsys_tui.methods.rfunction.result.diagnosis import DataResult, LagResult, PhaseResult
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Guide, Listing, Note, Plot, Trace
from popsys_tui.render.columns import DENSITY, TIME, blank_if_nan
from popsys_tui.render.naming import Naming, record_trace


def _statistics(summary: Summary[float]) -> list[Entry]:
    return [
        Entry("Mean response time:", summary.mrt, "MRT"),
        Entry("Response time variance:", summary.vrt, "VRT"),
        Entry("Mean period of oscillation:", summary.per, "PER"),
        Entry("Mean amplitude of oscillation:", summary.amp, "AMP"),
        Entry("Mean density of population:", summary.mean, "MEAN"),
    ]


def data_blocks(found: DataResult, log: bool) -> list[Block]:
    series, statistics = found.series, _statistics(found.summary)
    name, naming = series.title.upper(), Naming.of(series)
    rows = [
        (time, blank_if_nan(density), blank_if_nan(rate))
        for time, density, rate in zip(
            series.time.tolist(), series.density.tolist(), [*found.rate, np.nan], strict=True
        )
    ]
    unit = f"Density in {series.unit}" if series.unit else ""
    blocks: list[Block] = [
        Grid(f"{name} Data", (TIME, DENSITY, common.RATE), rows, unit, classic=True),
        Listing("", statistics, label_width=35, classic=True),
    ]
    if np.isnan(series.density).any():
        blocks.append(
            Note("No rate spans a gap. The statistics take the recorded values in order.")
        )
    record, last = record_trace(series, with_zeros=not log)
    plot = Plot(
        f"{name} Time-Series Plot",
        naming.time_axis,
        naming.density_axis(),
        (record, Guide("y", found.summary.mean, "mean")),
        statistics,
        whole_x=True,
        log_y=log,
        marks=[last],
    )
    return [*blocks, plot]


def data_findings(found: DataResult) -> list[str]:
    series, naming = found.series, Naming.of(found.series)
    first, last = series.time[0], series.time[-1]
    values = counted(int(np.isfinite(series.density).sum()), "value")
    if first == last:
        return [
            *collapse_findings(series),
            f"{series.title} has one value: {naming.amount(series.density[0])} in "
            f"{naming.time(last)}.",
        ]
    span = f"for the years {first} to {last}" if naming.in_years else f"numbered {first} to {last}"
    latest = "last above zero" if series.final_zeros else "latest"
    return [
        *collapse_findings(series),
        f"{series.title} has {values}, {span}. They average {naming.amount(found.summary.mean)}, "
        f"and the {latest} is {naming.figure(series.density[-1])}.",
    ]


def phase_blocks(found: PhaseResult, log: bool) -> list[Block]:
    series, pairs = found.series, found.pairs
    layers: list[Trace | Guide] = [common.trajectory(pairs), common.NO_GROWTH]
    if found.escape is not None and found.lag == 1:
        layers.append(Guide("x", found.escape, "E"))
    title, box = f"{series.title.upper()} R-N Phase Trajectory", _statistics(found.summary)
    axes = common.portrait_axes(Naming.of(series), found.lag)
    ends = [common.pair_mark(series, pairs, place) for place in (0, -1)]
    return [Plot(title, *axes, layers, box, log_x=log, marks=ends)]


def phase_finding(found: PhaseResult) -> str:
    orbit, lag = found.orbit, found.lag
    if found.escape is not None:
        return (
            f"The points fall into two groups, either side of "
            f"{Naming.of(found.series).amount(found.escape)}: the stock may have two equilibria. "
            f"Try `fit --escape {found.escape:g}`."
        )
    groups = (
        "The points form one group, as for a stock with one equilibrium."
        if found.can_tell_groups
        else "The points are too few to show whether they form one group or two."
    )
    if not orbit.wide:
        return f"{groups} They make no wide loop, so nothing speaks against a lag of {lag}."
    if orbit.direction == "clockwise":
        return f"{groups} They circle widely clockwise: a lag of {lag} may be too short."
    verdict = f"a lag of {lag} may be too long" if lag > 1 else "there is no need of a lag above 1"
    return f"{groups} They circle widely anticlockwise: {verdict}."


def lag_blocks(found: LagResult) -> list[Block]:
    diagnosis, name, naming = found.diagnosis, found.series.title.upper(), Naming.of(found.series)
    lags, summary = np.arange(1, len(diagnosis.prcf) + 1), diagnosis.summary
    rows = [
        (lag, prcf, rsq, "recommended" if lag == diagnosis.recommended else "")
        for lag, prcf, rsq in zip(lags.tolist(), diagnosis.prcf, diagnosis.rsq, strict=True)
    ]
    columns = (Column("Lag", "d", 6), Column("PRCF", ".4f", 9), Column("RSQ %", ".3f", 9))
    verdict = "raise the lag above 1" if diagnosis.classic_rule_raises_lag else "keep a lag of 1"
    rule = (
        "POPSYS's rule raises the lag if the orbit is clockwise, MRT is above 2 and VRT is not "
        f"much above MRT. Here the orbit is {diagnosis.orbit.direction.replace('none', 'absent')}, "
        f"MRT is {rounded(summary.mrt)} and VRT is {rounded(summary.vrt)}: {verdict}."
    )
    layers = (
        Trace(lags, diagnosis.prcf, "PRCF", "bars"),
        Guide("y", -diagnosis.band, "limit of chance"),
        Guide("y", diagnosis.band, "limit of chance"),
    )
    box = [Entry(f"RSQ {lag}", rsq, format=".1f", suffix="%") for lag, _, rsq, _ in rows[:5]]
    axes = f"Lag ({naming.period}s)", "Partial correlation with growth (PRCF)"
    return [
        Grid(f"{name} Time Lag", (*columns, Column("", "s")), rows),
        Note(rule),
        Plot(f"{name} Partial Rate Correlation", *axes, layers, box, whole_x=True),
    ]


def lag_finding(found: LagResult) -> str:
    lag = found.diagnosis.recommended
    delay = Naming.of(found.series).periods(lag)
    reason = (
        "The data show no clear sign of a longer delay."
        if lag == 1
        else f"Growth depends most on the density {delay} earlier; use `fit --lag {lag}`."
    )
    other = "would keep 1" if lag > 1 else "would raise it"
    rule = f"POPSYS's own rule {'agrees' if found.rules_agree else other}."
    return f"Recommended time lag: {delay}. {reason} {rule}"
