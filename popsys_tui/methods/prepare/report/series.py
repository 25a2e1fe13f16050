"""A series before and after it was edited or adjusted."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from popsys_tui.data.series.series import Series
from popsys_tui.messages import (
    Numeral,
    Text,
    capitals,
    joined,
    listed,
    percent,
    quantity,
    rounded,
    say,
)
from popsys_tui.methods.prepare.messages import editing as on_edits
from popsys_tui.methods.prepare.messages import series as messages
from popsys_tui.methods.prepare.result.adjusting import Detrended, PowerTest, Scaled, Screened
from popsys_tui.methods.prepare.result.change import Change
from popsys_tui.methods.prepare.result.editing import Edited, Excluded, Window
from popsys_tui.render.blocks import (
    DENSITY,
    P_VALUE,
    TIME,
    Band,
    Block,
    Column,
    Entry,
    Grid,
    Guide,
    Listing,
    Plot,
    Trace,
    blank_if_nan,
)
from popsys_tui.render.naming import Naming
from popsys_tui.stats.significance import CONFIDENCE

Report: TypeAlias = tuple[list[Text], list[Block]]
"""The findings and the blocks."""

REMARK = Column("", "s", key="Remark")  # verbatim
_EXCLUDED, _OUTLIERS, _POWER = say("Excluded"), say("Outliers"), say("Fishing Power")


def titled(stock: Text, what: Text) -> Text:
    return joined([capitals(stock), what])


def edited(found: Edited) -> Report:
    edit, rows = found.edit, found.edit.rows
    findings: list[Text] = []
    if rows and rows.delete:
        findings.append(say("Deleted {rows}.", rows=rows.where))
    elif rows and rows.rows:
        names = list(dict.fromkeys(cell.column for cell in found.cells))
        findings.append(say("Set {columns} of {rows}.", columns=listed(names), rows=rows.where))
    elif rows:
        findings.append(say("Added {rows}.", rows=rows.where))
    if edit.values or edit.unit is not None or edit.title is not None:
        findings.append(on_edits.values_set(list(edit.values), edit.unit, edit.title))
    blocks = change_blocks(found.change, say("Edited")) if found.change else []
    return findings, [*([_cell_grid(found)] if found.cells else []), *blocks]


def _cell_grid(found: Edited) -> Grid:
    heads = (
        Column(say("Row"), "d"),
        Column(say("Column"), "s"),
        Column(say("Old"), ".10g"),
        Column(say("New"), ".10g"),
    )
    rows = [(cell.row + 1, cell.column, cell.old, cell.new) for cell in found.cells]
    return Grid(titled(found.data.table.title, say("Cells")), heads, rows)


def excluded(found: Excluded) -> Report:
    return [on_edits.excluded(found.years)], change_blocks(found.change, _EXCLUDED)


def window(found: Window) -> Report:
    change = found.change
    kept, known = (int((values > 0).sum()) for values in (change.after, change.before))
    return [on_edits.window(found.first, found.last, kept, known)], [_change_plot(change)]


def scaled(found: Scaled) -> Report:
    mean = quantity(float(np.nanmean(found.data.series.density)), found.change.unit, 4)
    finding = messages.scaled(found.factor, mean)
    # The old values are in another unit, so they are not plotted with the new.
    change, naming = found.change, naming_of(found.change)
    plot = density_plot(say("Scaled"), naming, [Trace(change.time, change.after, style="joined")])
    tables = _change_tables(
        change, say("Scaled"), naming.density_axis(say("Density after scaling"))
    )
    return [finding], [*tables, plot]


def change_blocks(change: Change, what: Text, extra: Sequence[Trace | Guide] = ()) -> list[Block]:
    tables = _change_tables(change, what, naming_of(change).density_axis())
    return [*tables, _change_plot(change, extra)]


def _change_tables(change: Change, what: Text, subtitle: Text) -> list[Grid]:
    """The periods that changed, if any did."""
    changed = change.changed
    columns = (change.time[changed], change.before[changed], change.after[changed])
    rows = [
        (time, blank_if_nan(before), blank_if_nan(after))
        for time, before, after in zip(*(column.tolist() for column in columns), strict=True)
    ]
    before = Column(say("Before"), width=11, unit=change.unit_before)
    heads = TIME, before, Column(say("After"), width=11, unit=change.unit)
    return [Grid(titled(change.title, what), heads, rows, subtitle)] if rows else []


def _change_plot(change: Change, extra: Sequence[Trace | Guide] = ()) -> Plot:
    layers = (
        Trace(change.time, change.before, say("before"), "dashed"),
        Trace(change.time, change.after, say("after"), "joined"),
        *extra,
    )
    means = ((say("Old mean"), change.before), (say("New mean"), change.after))
    box = [Entry(label, float(np.nanmean(v))) for label, v in means if not np.isnan(v).all()]
    return density_plot(say("Before and After"), naming_of(change), layers, box)


def density_plot(
    title: Text,
    naming: Naming,
    layers: Sequence[Trace | Band | Guide],
    box: Sequence[Entry] = (),
    log: bool = False,
    label: Text = "",
) -> Plot:
    axes = naming.time_axis, naming.density_axis(label)
    return Plot(titled(naming.title, title), *axes, layers, box, whole_x=True, log_y=log)


def naming_of(change: Change) -> Naming:
    return Naming.of(Series(change.title, change.unit, change.time, change.after))


def detrended(found: Detrended) -> Report:
    trend, series = found.trend, found.series
    size: Text = quantity(abs(trend.slope), series.unit)
    if found.log:
        size = Numeral(f"{rounded(100 * abs(math.expm1(min(trend.slope, 700))))}%")
    finding = messages.detrended(trend.slope < 0, size, Naming.of(series).period, trend.p)
    line = Trace(series.time, trend.line, say("trend"))
    return [finding], change_blocks(found.change, say("Detrended"), [line])


def screened(found: Screened) -> Report:
    series, screening = found.series, found.screening
    known, flagged = ~np.isnan(series.density), screening.flagged
    parts = (series.time, series.density, screening.expected, screening.score)
    verdicts = [say("outlier") if is_flagged else "" for is_flagged in flagged[known]]
    rows = list(zip(*(part[known].tolist() for part in parts), verdicts, strict=True))
    scores = Column(say("Expected"), width=11, unit=series.unit), Column("t", ".2f", 8), REMARK
    subtitle = say(
        "{density}; t beyond +-{limit:.2f} is an outlier",
        density=Naming.of(series).density_axis(),
        limit=screening.limit,
    )
    layers: list[Trace | Band] = [
        Band(series.time, screening.low, screening.high, say("within chance")),
        Trace(series.time, series.density, style="joined"),
    ]
    if flagged.any():
        layers.append(Trace(found.years, series.density[flagged], say("outlier"), "points"))
    changes = change_blocks(found.change, _EXCLUDED) if found.change else []
    plot = density_plot(_OUTLIERS, Naming.of(series), layers, log=True)
    grid = Grid(
        titled(series.title, _OUTLIERS),
        (TIME, replace(DENSITY, unit=series.unit), *scores),
        rows,
        subtitle,
    )
    return [_outlier_finding(found)], [*changes, grid, plot]


def _outlier_finding(found: Screened) -> Text:
    if len(found.years):
        return messages.outliers(found.years, found.crash, were_excluded=bool(found.change))
    return messages.no_outliers(found.series.time[np.nanargmax(abs(found.screening.score))])


def power_test(found: PowerTest) -> Report:
    year, power = found.year, found.power
    finding = messages.power_change(year, power.ratio, power.p, found.beyond_chance)
    if found.divided_by is not None:
        finding = joined([finding, messages.power_corrected(year, found.divided_by)])
    elif found.invites_correction:
        finding = joined([finding, messages.HOW_TO_CORRECT])
    guide = Guide("x", year - 0.5, say("change"))
    change = found.change
    shown = (
        change_blocks(change, say("Corrected"), [guide]) if change else [_power_plot(found, guide)]
    )
    return [finding], [*_power_blocks(found), *shown]


def _power_blocks(found: PowerTest) -> list[Block]:
    year, power, series = found.year, found.power, found.series
    periods = (
        (say("Before {year}", year=year), power.before),
        (say("From {year}", year=year), power.after),
    )
    rows = [(label, sample.count, sample.mean, sample.sd) for label, sample in periods]
    columns = (
        Column(say("Period"), "s"),
        Column(say("Values"), "d", 8),
        Column(say("Mean"), width=11, unit=series.unit),
        Column(say("Standard deviation"), width=15, unit=series.unit),
    )
    entries = [
        Entry(say("Ratio of the means, after over before"), power.ratio),
        Entry(say("  lower {confidence} limit", confidence=percent(CONFIDENCE)), power.low),
        Entry(say("  upper {confidence} limit", confidence=percent(CONFIDENCE)), power.high),
        Entry(say("Pooled test of the means, t"), power.t, format=".4f"),
        Entry(say("  its two-sided p"), power.p, format=P_VALUE),
        Entry(say("Test of the variances, F"), power.f, format=".4f"),
        Entry(say("  its two-sided p"), power.p_f, format=P_VALUE),
    ]
    title = titled(series.title, _POWER)
    return [Grid(title, columns, rows, Naming.of(series).density_axis()), Listing("", entries)]


def _power_plot(found: PowerTest, guide: Guide) -> Plot:
    year, power, series = found.year, found.power, found.series
    ends = [series.time[0], year - 1, math.nan, year, series.time[-1]]
    levels = [power.before.mean] * 2 + [math.nan] + [power.after.mean] * 2
    layers = (
        Trace(series.time, series.density, style="joined"),
        Trace(ends, levels, say("means"), "dashed"),
        guide,
    )
    return density_plot(_POWER, Naming.of(series), layers, [Entry(say("Ratio"), power.ratio)])
