"""Blocks and sentences for detrending, outliers and a change of fishing power."""

import math

import numpy as np

from popsys_tui.data.dataset import Series
from popsys_tui.methods.prepare.model.fishing_power import PowerChange
from popsys_tui.methods.prepare.model.outliers import Screening
from popsys_tui.methods.prepare.model.trend import Detrended
from popsys_tui.methods.prepare.report.change import density_plot
from popsys_tui.phrases import spans
from popsys_tui.render.blocks import Band, Block, Column, Entry, Grid, Guide, Listing, Plot, Trace
from popsys_tui.render.columns import DENSITY, TIME
from popsys_tui.render.numbers import decimal, p_phrase

SIGNIFICANT = 0.05


def trend_finding(trend: Detrended, log: bool) -> str:
    step = 100 * math.expm1(min(trend.slope, 700)) if log else trend.slope
    size = f"{decimal(abs(step), 3)}{'%' if log else ''}"
    direction = "fall" if trend.slope < 0 else "rise"
    return f"Removed a {direction} of {size} a period ({p_phrase(trend.p)}). The mean is unchanged."


def trend_warnings(trend: Detrended) -> list[str]:
    if trend.p >= SIGNIFICANT:
        return ["The trend was within chance, so there may have been nothing to remove."]
    if trend.slope < 0:
        return [
            "The series was falling. If the stock itself is declining, advice from the detrended "
            "series will be too hopeful."
        ]
    return []


def outlier_blocks(series: Series, found: Screening) -> list[Block]:
    name, known = series.title.upper(), ~np.isnan(series.density)
    verdicts = np.where(found.flagged, "outlier", "")
    parts = (series.time, series.density, found.expected, found.score, verdicts)
    rows = list(zip(*(part[known].tolist() for part in parts), strict=True))
    columns = (TIME, DENSITY, Column("Expected", width=11), Column("t", ".2f", 8), Column("", "s"))
    subtitle = f"Limit of chance: t = +-{found.limit:.2f}"
    layers: list[Trace | Band] = [
        Band(series.time, found.low, found.high, "within chance"),
        Trace(series.time, series.density, style="joined"),
    ]
    if found.flagged.any():
        flagged = found.flagged
        layers.append(Trace(series.time[flagged], series.density[flagged], "outlier", "points"))
    title = f"{name} Outliers"
    return [Grid(title, columns, rows, subtitle), density_plot(title, layers, log=True)]


def outlier_finding(series: Series, found: Screening, excluded: bool) -> str:
    if not found.flagged.any():
        worst = series.time[np.nanargmax(abs(found.score))]
        return f"No outliers. The farthest value, that of {worst}, is within chance."
    years = spans(series.time[found.flagged], 5)
    if excluded:
        return f"Excluded {years} as beyond chance. No rate spans the gap."
    return f"Beyond chance: {years}. Check the records; --exclude takes them out."


def power_blocks(title: str, year: int, power: PowerChange) -> list[Block]:
    periods = ((f"Before {year}", power.before), (f"From {year}", power.after))
    rows = [(label, sample.count, sample.mean, sample.sd) for label, sample in periods]
    columns = (
        Column("Period", "s"),
        Column("Values", "d", 8),
        Column("Mean", width=11),
        Column("St. Deviation", width=15),
    )
    entries = [
        Entry("Ratio of the means:", power.ratio, "RATIO", ".4f"),
        Entry("  95% interval, from:", power.low, "LOW", ".4f"),
        Entry("  to:", power.high, "HIGH", ".4f"),
        Entry("Pooled test of the means:", power.t, "t", ".4f"),
        Entry("  two-sided:", power.p, "p", ".5f"),
        Entry("Test of the variances:", power.f, "F", ".4f"),
        Entry("  two-sided:", power.p_f, "p", ".5f"),
    ]
    grid = Grid(f"{title.upper()} Fishing Power", columns, rows)
    return [grid, Listing("", entries, label_width=34, room_for_sign=True)]


def power_plot(series: Series, year: int, power: PowerChange) -> Plot:
    ends = [series.time[0], year - 1, math.nan, year, series.time[-1]]
    levels = [power.before.mean] * 2 + [math.nan] + [power.after.mean] * 2
    layers = (
        Trace(series.time, series.density, style="joined"),
        Trace(ends, levels, "means", "dashed"),
        change_guide(year),
    )
    box = [Entry("RATIO", power.ratio, format=".3f"), Entry("p", power.p, format=".4f")]
    return density_plot(f"{series.title.upper()} Fishing Power", layers, box)


def change_guide(year: int) -> Guide:
    return Guide("x", year - 0.5, "change")


def power_finding(year: int, power: PowerChange, used: float | None) -> str:
    verdict = "beyond" if power.p < SIGNIFICANT else "within"
    test = (
        f"From {year} the mean is {decimal(power.ratio)} times that before, {verdict} chance "
        f"({p_phrase(power.p)})."
    )
    if used is not None:
        return f"{test} Values from {year} are now divided by {decimal(used)}."
    return f"{test} --correct divides by that ratio." if power.p < SIGNIFICANT else test


def power_warnings(power: PowerChange, uses_own_ratio: bool) -> list[str]:
    warnings = []
    if power.p_f < SIGNIFICANT:
        warnings.append("The variances differ (F test), so the pooled t test is only rough.")
    if uses_own_ratio:
        warnings.append(
            "The whole difference was put down to fishing power. Any real change in the stock "
            "between the two periods has been removed with it."
        )
    return warnings
