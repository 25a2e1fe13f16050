"""Blocks and sentences for the data, the phase portrait and the time lag."""

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.data.dataset import Series
from popsys_tui.methods.rfunction.model.diagnosis import LagDiagnosis, Orbit
from popsys_tui.methods.rfunction.model.pairs import Pairs
from popsys_tui.methods.rfunction.model.statistics import ENOUGH_VALUES, Summary, rates_of_increase
from popsys_tui.methods.rfunction.report import common
from popsys_tui.phrases import counted
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Guide, Listing, Note, Plot, Trace
from popsys_tui.render.columns import DENSITY, TIME, blank_if_nan
from popsys_tui.render.numbers import decimal


def statistics_entries(summary: Summary[float]) -> list[Entry]:
    return [
        Entry("Mean response time:", summary.mrt, "MRT"),
        Entry("Response time variance:", summary.vrt, "VRT"),
        Entry("Mean period of oscillation:", summary.per, "PER"),
        Entry("Mean amplitude of oscillation:", summary.amp, "AMP"),
        Entry("Mean density of population:", summary.mean, "MEAN"),
    ]


def data_blocks(series: Series, summary: Summary[float], log: bool) -> list[Block]:
    name = series.title.upper()
    rates = np.append(rates_of_increase(series.density), np.nan)
    rows = [
        (time, blank_if_nan(density), blank_if_nan(rate))
        for time, density, rate in zip(
            series.time.tolist(), series.density.tolist(), rates.tolist(), strict=True
        )
    ]
    unit = f"Density per {series.unit}" if series.unit else ""
    blocks: list[Block] = [
        Grid(f"{name} Data", (TIME, DENSITY, common.RATE), rows, unit),
        Listing("", statistics_entries(summary), label_width=35),
    ]
    if np.isnan(series.density).any():
        blocks.append(
            Note("No rate spans a gap. The statistics take the recorded values in order.")
        )
    layers = (Trace(series.time, series.density, style="joined"), Guide("y", summary.mean, "mean"))
    box = statistics_entries(summary)
    plot = Plot(f"{name} Time-Series Plot", "Time", "Density", layers, box, whole_x=True, log_y=log)
    return [*blocks, plot]


def data_finding(series: Series, summary: Summary[float]) -> str:
    count = np.isfinite(series.density).sum()
    unit = f" {series.unit}" if series.unit else ""
    return (
        f"{series.title} has {counted(int(count), 'value')}, from {series.time[0]} to "
        f"{series.time[-1]}, with a mean of {decimal(summary.mean)}{unit}."
    )


def length_warnings(density: Floats) -> list[str]:
    count = np.isfinite(density).sum()
    if not 0 < count < ENOUGH_VALUES:
        return []
    return [f"Only {count} values: the analysis needs {ENOUGH_VALUES} or more to be trusted."]


def phase_blocks(
    series: Series, pairs: Pairs, lag: int, summary: Summary[float], escape: float | None, log: bool
) -> list[Block]:
    name, axis = series.title.upper(), common.density_axis(lag)
    layers: list[Trace | Guide] = [
        common.trajectory(pairs),
        Trace(pairs.lagged[:1], pairs.rate[:1], "first", "points"),
        Trace(pairs.lagged[-1:], pairs.rate[-1:], "last", "points"),
        common.NO_GROWTH,
    ]
    if escape is not None and lag == 1:
        layers.append(Guide("x", escape, "E"))
    title, box = f"{name} R-N Phase Trajectory", statistics_entries(summary)
    return [Plot(title, axis, "Increase rate", layers, box, log_x=log)]


def phase_finding(orbit: Orbit, lag: int, escape: float | None, points: int) -> str:
    if escape is not None:
        return (
            f"The points fall into two groups, either side of {escape:g}: the stock may have two "
            f"equilibria. Try fit --escape {escape:g}."
        )
    groups = "The points form one group." if points >= 10 else "Too few points to tell groups."
    if orbit.direction == "none":
        return f"{groups} At lag {lag} they do not circle."
    if not orbit.wide:
        return f"{groups} At lag {lag} they turn {orbit.direction}, but in no wide orbit."
    if orbit.direction == "clockwise":
        return f"{groups} They circle widely clockwise: a lag of {lag} may be too short."
    advice = f"a lag of {lag} may be too long" if lag > 1 else "no longer lag is called for"
    return f"{groups} They circle widely anticlockwise: {advice}."


def lag_blocks(title: str, diagnosis: LagDiagnosis) -> list[Block]:
    name, summary = title.upper(), diagnosis.summary
    lags = np.arange(1, len(diagnosis.prcf) + 1)
    rows = [
        (lag, prcf, rsq, "recommended" if lag == diagnosis.recommended else "")
        for lag, prcf, rsq in zip(lags.tolist(), diagnosis.prcf, diagnosis.rsq, strict=True)
    ]
    columns = (Column("Lag", "d", 6), Column("PRCF", ".4f", 9), Column("RSQ %", ".3f", 9))
    verdict = "raise the lag above 1" if diagnosis.classic_rule_raises_lag else "keep a lag of 1"
    rule = (
        "POPSYS's rule raises the lag if the orbit is clockwise, MRT is above 2 and VRT is not "
        f"much above MRT. Here the orbit is {diagnosis.orbit.direction.replace('none', 'absent')}, "
        f"MRT is {decimal(summary.mrt, 3)} and VRT is {decimal(summary.vrt, 3)}: {verdict}."
    )
    # Each bar is a box of width 0.3, ended by a break.
    bar_x = (lags[:, np.newaxis] + [-0.15, -0.15, 0.15, 0.15, np.nan]).ravel()
    bar_y = (diagnosis.prcf[:, np.newaxis] * [0, 1, 1, 0, np.nan]).ravel()
    layers = (
        Trace(bar_x, bar_y),
        Trace(lags, diagnosis.prcf, "PRCF", "points"),
        Guide("y", 0.0),
        Guide("y", -diagnosis.band, "limit of chance"),
        Guide("y", diagnosis.band, "limit of chance"),
    )
    box = [Entry(f"RSQ {lag}", rsq, format=".1f", suffix="%") for lag, _, rsq, _ in rows[:5]]
    return [
        Grid(f"{name} Time Lag", (*columns, Column("", "s")), rows),
        Note(rule),
        Plot(f"{name} Partial Rate Correlation", "Lag", "PRCF", layers, box, whole_x=True),
    ]


def lag_finding(diagnosis: LagDiagnosis) -> str:
    lag = diagnosis.recommended
    if lag == 1:
        finding = "Recommended time lag: 1. No longer lag is both the strongest and beyond chance."
    else:
        finding = (
            f"Recommended time lag: {lag}. Its PRCF, {diagnosis.prcf[lag - 1]:.2f}, is the "
            f"strongest and beyond chance; use fit --lag {lag}."
        )
    agrees = diagnosis.classic_rule_raises_lag == (lag > 1)
    other = "would keep 1" if lag > 1 else "would raise it"
    return f"{finding} POPSYS's own rule {'agrees' if agrees else other}."


def shift_warnings(diagnosis: LagDiagnosis) -> list[str]:
    if not diagnosis.level_shifts:
        return []
    return [
        "VRT is more than twice MRT, which points to a trend or a shift in level. Use `detrend`, "
        "or choose a window of years with --from and --to."
    ]
