"""Adjust a whole series: scale, detrend, outliers and fishing power."""

from dataclasses import replace

import numpy as np

from popsys_tui.arrays import Floats, Ints
from popsys_tui.data import editing
from popsys_tui.data.dataset import Dataset
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import UsageError
from popsys_tui.methods.prepare import commands as flags
from popsys_tui.methods.prepare.actions.edit import without
from popsys_tui.methods.prepare.actions.outcome import changed, effort_note, extended
from popsys_tui.methods.prepare.model import trend
from popsys_tui.methods.prepare.model.fishing_power import compare, split_at
from popsys_tui.methods.prepare.model.outliers import screen
from popsys_tui.methods.prepare.report import series as printout
from popsys_tui.render.blocks import Note, Trace
from popsys_tui.render.numbers import decimal


def scale(request: Request) -> Result:
    dataset, factor, mean = request.dataset, request[flags.FACTOR], request[flags.MEAN]
    if (factor is None) == (mean is None):
        raise UsageError("Give either --factor, as in --factor 0.001, or --mean, as in --mean 1.")
    series = dataset.series
    factor = factor or (mean or 1) / float(np.nanmean(series.density))
    unit = request[flags.UNIT]
    if unit is None:
        unit = f"{series.unit} x {factor:.6g}" if series.unit else ""
    after = editing.with_density_alone(dataset, *_multiplied(dataset, factor))
    after = _checked(editing.with_unit(after, unit), f"scaled by {factor:.6g}")
    new_mean = decimal(float(np.nanmean(after.series.density)))
    finding = f"Multiplied every value by {factor:.6g}. The mean is now {new_mean}."
    return extended(changed(request, after, "Scaled", finding), factor=factor, unit=unit)


def _multiplied(dataset: Dataset, factor: float, start: float = -np.inf) -> tuple[Ints, Floats]:
    """Years outside the window change too, so that it can be widened later."""
    density = editing.row_density(dataset)
    rows = np.flatnonzero((density > 0) & (dataset.row_years >= start))
    with np.errstate(over="ignore"):
        return rows, density[rows] * factor


def _checked(dataset: Dataset, step: str) -> Dataset:
    """Record the step, and refuse it now if it leaves no usable series."""
    after = editing.recording(dataset, step)
    _ = after.series
    return after


def detrend(request: Request) -> Result:
    log, dataset = request[flags.LOG], editing.cropped(request.dataset)
    series = dataset.opened.series
    found = trend.detrend(series.time, series.density, log)
    rows = np.flatnonzero(editing.row_density(dataset) > 0)
    values = found.density[dataset.row_years[rows] - series.time[0]]
    step = f"{series.time[0]} to {series.time[-1]} detrended{' on the log scale' if log else ''}"
    after = _checked(editing.with_density(dataset, rows, values), step)
    line = Trace(series.time, found.line, "trend")
    result = changed(request, after, "Detrended", printout.trend_finding(found, log), [line])
    notes = effort_note(dataset)
    if dataset is not request.dataset:
        notes.append(Note("The years outside the window were dropped: their trend is unknown."))
    result = replace(result, warnings=printout.trend_warnings(found))
    return extended(result, notes, slope=found.slope, p=found.p)


def outliers(request: Request) -> Result:
    dataset = request.dataset
    series = dataset.opened.series
    found = screen(series.time, series.density, request[flags.LEVEL])
    years = series.time[found.flagged]
    excludes = request[flags.EXCLUDE] and len(years) > 0
    finding = printout.outlier_finding(series, found, excludes)
    blocks = printout.outlier_blocks(series, found)
    result = Result({"time": series.time, "density": series.density}, [], [finding])
    if excludes:
        result = changed(request, without(dataset, years), "Excluded", finding)
        blocks += effort_note(dataset)
    score = np.full(len(result.values["time"]), np.nan)
    score[series.time - result.values["time"][0]] = found.score
    return extended(result, blocks, outliers=years, t=score, limit=found.limit)


def fishing_power(request: Request) -> Result:
    dataset, year, given = request.dataset, request[flags.CHANGE_YEAR], request[flags.RATIO]
    if year is None:
        raise UsageError("Name the first year of the new vessels or gear, as in --year 1977.")
    series, year = dataset.opened.series, editing.own_year(dataset, year)
    power = compare(*split_at(series.time, series.density, year))
    used = given or (power.ratio if request[flags.CORRECT] else None)
    finding = printout.power_finding(year, power, used)
    if used is None:
        plot = printout.power_plot(series, year, power)
        result = Result({"time": series.time, "density": series.density}, [plot], [finding])
    else:
        after = editing.with_density(dataset, *_multiplied(dataset, 1 / used, year))
        after = _checked(after, f"divided by {used:.6g} from {year} for fishing power")
        result = changed(request, after, "Corrected", finding, [printout.change_guide(year)])
        result = extended(result, effort_note(dataset))
    values = {
        "year": year,
        "ratio": power.ratio,
        "ratio_interval": (power.low, power.high),
        "t": power.t,
        "p": power.p,
        "F": power.f,
        "p_F": power.p_f,
        "divided_by": used,
    }
    return replace(
        result,
        values={**values, **result.values},
        blocks=[*printout.power_blocks(series.title, year, power), *result.blocks],
        warnings=printout.power_warnings(power, used is not None and given is None),
    )
