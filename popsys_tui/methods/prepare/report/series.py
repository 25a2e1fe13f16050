"""Detrending, outliers and a change of fishing power."""

import math

import numpy as np

from popsys_tui.messages import p_phrase, percent, quantity, rounded, spans
from popsys_tui.methods.prepare.report.change import (
    Report,
    change_blocks,
    density_plot,
)
from popsys_tui.methods.prepare.result.adjusting import Detrended, PowerTest, Screened
from popsys_tui.render.blocks import (
    P_VALUE,
    Band,
    Block,
    Column,
    Entry,
    Grid,
    Guide,
    Listing,
    Plot,
    Trace,
)
from popsys_tui.render.columns import DENSITY, TIME
from popsys_tui.render.naming import Naming
from popsys_tui.stats.significance import CONFIDENCE


def detrended(found: Detrended) -> Report:
    trend, series = found.trend, found.series
    if found.log:
        size = f"{rounded(100 * abs(math.expm1(min(trend.slope, 700))))}%"
    else:
        size = quantity(abs(trend.slope), series.unit)
    finding = (
        f"Removed a {'fall' if trend.slope < 0 else 'rise'} of {size} each "
        f"{Naming.of(series).period} ({p_phrase(trend.p)}). The mean is unchanged."
    )
    line = Trace(series.time, trend.line, "trend")
    return [finding], change_blocks(found.change, "Detrended", [line])


def screened(found: Screened) -> Report:
    series, screening = found.series, found.screening
    title, known = f"{series.title.upper()} Outliers", ~np.isnan(series.density)
    flagged = screening.flagged
    verdicts = np.where(flagged, "outlier", "")
    parts = (series.time, series.density, screening.expected, screening.score, verdicts)
    rows = list(zip(*(part[known].tolist() for part in parts), strict=True))
    scores = Column("Expected", width=11), Column("t", ".2f", 8), Column("", "s", key="Remark")
    subtitle = f"{Naming.of(series).density_axis()}; t beyond +-{screening.limit:.2f} is an outlier"
    layers: list[Trace | Band] = [
        Band(series.time, screening.low, screening.high, "within chance"),
        Trace(series.time, series.density, style="joined"),
    ]
    if flagged.any():
        layers.append(Trace(found.years, series.density[flagged], "outlier", "points"))
    changes = change_blocks(found.change, "Excluded") if found.change else []
    plot = density_plot("Outliers", Naming.of(series), layers, log=True)
    grid = Grid(title, (TIME, DENSITY, *scores), rows, subtitle)
    return [_outlier_finding(found)], [*changes, grid, plot]


def _outlier_finding(found: Screened) -> str:
    if not len(found.years):
        worst = found.series.time[np.nanargmax(abs(found.screening.score))]
        return f"No outliers. The farthest value, that of {worst}, is within chance."
    years = spans(found.years, 5)
    if found.change:
        return f"Excluded {years} as beyond chance: later steps find no value there."
    if len(found.crash):
        return (
            f"Beyond chance: {years}. The fall in {spans(found.crash, 5)} may be a real crash: "
            "keep it unless the records are wrong."
        )
    return f"Beyond chance: {years}. Check the records; if they are wrong, --exclude drops them."


def power_test(found: PowerTest) -> Report:
    year, power = found.year, found.power
    chance = f" ({p_phrase(power.p)})" if math.isfinite(power.p) else ""
    finding = (
        f"From {year} the mean is {rounded(power.ratio, 4)} times that before, which is "
        f"{'beyond' if found.beyond_chance else 'within'} chance{chance}."
    )
    if found.divided_by is not None:
        finding += f" Values from {year} are now divided by {rounded(found.divided_by, 4)}."
    elif found.invites_correction:
        finding += " If the fleet caused that, --correct divides by the ratio."
    guide = Guide("x", year - 0.5, "change")
    change = found.change
    shown = change_blocks(change, "Corrected", [guide]) if change else [_power_plot(found, guide)]
    return [finding], [*_power_blocks(found), *shown]


def _power_blocks(found: PowerTest) -> list[Block]:
    year, power, series = found.year, found.power, found.series
    periods = ((f"Before {year}", power.before), (f"From {year}", power.after))
    rows = [(label, sample.count, sample.mean, sample.sd) for label, sample in periods]
    columns = (
        Column("Period", "s"),
        Column("Values", "d", 8),
        Column("Mean", width=11),
        Column("Standard deviation", width=15),
    )
    entries = [
        Entry("Ratio of the means, after over before", power.ratio),
        Entry(f"  lower {percent(CONFIDENCE)} limit", power.low),
        Entry(f"  upper {percent(CONFIDENCE)} limit", power.high),
        Entry("Pooled test of the means, t", power.t, format=".4f"),
        Entry("  its two-sided p", power.p, format=P_VALUE),
        Entry("Test of the variances, F", power.f, format=".4f"),
        Entry("  its two-sided p", power.p_f, format=P_VALUE),
    ]
    title = f"{series.title.upper()} Fishing Power"
    return [Grid(title, columns, rows, Naming.of(series).density_axis()), Listing("", entries)]


def _power_plot(found: PowerTest, guide: Guide) -> Plot:
    year, power, series = found.year, found.power, found.series
    ends = [series.time[0], year - 1, math.nan, year, series.time[-1]]
    levels = [power.before.mean] * 2 + [math.nan] + [power.after.mean] * 2
    layers = (
        Trace(series.time, series.density, style="joined"),
        Trace(ends, levels, "means", "dashed"),
        guide,
    )
    return density_plot("Fishing Power", Naming.of(series), layers, [Entry("Ratio", power.ratio)])
