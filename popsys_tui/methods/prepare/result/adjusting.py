"""Adjust a whole series: scale, detrend, outliers and fishing power."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from popsys_tui.data.series.dataset import Dataset, Series
from popsys_tui.data.series.preparation import Done
from popsys_tui.messages import Message, PopsysError, say
from popsys_tui.methods.prepare import inputs
from popsys_tui.methods.prepare.edits import values as editing
from popsys_tui.methods.prepare.messages import series as messages
from popsys_tui.methods.prepare.model import outliers, trend
from popsys_tui.methods.prepare.model.fishing_power import PowerChange, compare, sample_of
from popsys_tui.methods.prepare.model.late_years import dropped_lows, recent_lift
from popsys_tui.methods.prepare.result.change import (
    Change,
    Prepared,
    change_between,
    effort_moved,
    late_lows_dropped,
    lows_outside_window,
)
from popsys_tui.stats.arrays import Floats, Ints
from popsys_tui.stats.significance import SIGNIFICANCE

_LIFT_THAT_MATTERS = 0.1


@dataclass(frozen=True, eq=False)
class Scaled(Prepared):
    change: Change
    factor: float

    def json(self) -> dict[str, Any]:
        return {**self.change.json(), "factor": self.factor, "unit": self.change.unit}


def scaled(dataset: Dataset, factor: float, unit: str) -> Scaled:
    after = editing.with_density_alone(dataset, *_multiplied(dataset, factor))
    step = say("scaled by {factor:.6g}", factor=factor)
    after = _checked(editing.with_unit(after, unit), Done.SCALED, step)
    return Scaled(dataset.adjusted(after), (), change_between(dataset, after), factor)


def _multiplied(dataset: Dataset, factor: float, start: float = -np.inf) -> tuple[Ints, Floats]:
    """Years outside the window change too, so that it can be widened later."""
    density = editing.row_density(dataset)
    rows = np.flatnonzero((density > 0) & (dataset.row_years >= start))
    with np.errstate(over="ignore"):
        return rows, density[rows] * factor


def _checked(dataset: Dataset, kind: Done, step: Message) -> Dataset:
    """Record the step, and refuse it now if it leaves no usable series."""
    after = editing.recording(dataset, kind, step)
    _ = after.series
    return after


@dataclass(frozen=True, eq=False)
class Detrended(Prepared):
    change: Change
    series: Series
    trend: trend.Trend
    log: bool

    def json(self) -> dict[str, Any]:
        return {**self.change.json(), "slope": self.trend.slope, "p": self.trend.p}


def detrended(given: Dataset, log: bool) -> Detrended:
    dataset = editing.cropped(given)
    series = inputs.series_with(dataset, trend.FEWEST_VALUES, messages.too_few_for_trend)
    found = trend.detrend(series.time, series.density, log)
    if (sunk := found.without <= 0).any():
        raise PopsysError(messages.sunk_without_trend(series.time[sunk][0]))
    rows = np.flatnonzero(editing.row_density(dataset) > 0)
    values = found.without[dataset.row_years[rows] - series.time[0]]
    step = messages.step_detrended(series.time, log)
    after = _checked(editing.with_density(dataset, rows, values), Done.DETRENDED, step)
    change, is_real = change_between(given, after), found.p < SIGNIFICANCE
    cautions = [*_fall_hidden(change, messages.DETRENDING, is_real), *effort_moved(dataset)]
    if not is_real:
        cautions.append(messages.NO_TREND)
    if dataset is not given:
        cautions += [messages.YEARS_DROPPED, *lows_outside_window(given)]
    return Detrended(given.adjusted(after), tuple(cautions), change, series, found, log)


def _fall_hidden(change: Change, step: Message, beyond_chance: bool) -> tuple[Message, ...]:
    recent, lift = recent_lift(change.before, change.after)
    if lift <= (0 if beyond_chance else _LIFT_THAT_MATTERS):
        return ()
    return (messages.fall_hidden(step, change.time[recent], lift),)


@dataclass(frozen=True, eq=False)
class Screened(Prepared):
    """`change` is None if nothing was excluded. `crash` are the outliers that are late and low."""

    change: Change | None
    series: Series
    screening: outliers.Screening
    crash: Ints

    @property
    def years(self) -> Ints:
        return self.series.time[self.screening.flagged]

    def json(self) -> dict[str, Any]:
        shown = _shown(self.series, self.change)
        score = np.full(len(shown["time"]), np.nan)
        score[self.series.time - shown["time"][0]] = self.screening.score
        return {**shown, "outliers": self.years, "t": score, "limit": self.screening.limit}


def _shown(series: Series, change: Change | None) -> dict[str, Any]:
    return change.json() if change else {"time": series.time, "density": series.density}


def screened(dataset: Dataset, level: float, exclude: bool) -> Screened:
    series = inputs.series_with(dataset, outliers.FEWEST_VALUES, messages.too_few_for_outliers)
    found = outliers.screen(series.time, series.density, level)
    rest = np.where(found.flagged, np.nan, series.density)
    crash = series.time[dropped_lows(series.density, rest)]
    if not (exclude and found.flagged.any()):
        return Screened(dataset, (), None, series, found, crash)
    after = dataset.adjusted(editing.without_years(dataset, series.time[found.flagged]))
    change = change_between(dataset, after)
    cautions = (*late_lows_dropped(change), *effort_moved(dataset))
    return Screened(after, cautions, change, series, found, crash)


@dataclass(frozen=True, eq=False)
class PowerTest(Prepared):
    """`change` and `divided_by` are None if the values were only tested."""

    change: Change | None
    series: Series
    year: int
    power: PowerChange
    divided_by: float | None

    @property
    def beyond_chance(self) -> bool:
        return self.power.p < SIGNIFICANCE

    @property
    def invites_correction(self) -> bool:
        """New gear seldom fishes worse, and to correct for a fall would hide it."""
        return self.beyond_chance and self.power.ratio > 1

    def json(self) -> dict[str, Any]:
        power = self.power
        return {
            "year": self.year,
            "ratio": power.ratio,
            "ratio_interval": (power.low, power.high),
            "t": power.t,
            "p": power.p,
            "F": power.f,
            "p_F": power.p_f,
            "divided_by": self.divided_by,
            **_shown(self.series, self.change),
        }


def power_test(dataset: Dataset, year: int, correct: bool, known_ratio: float | None) -> PowerTest:
    series = dataset.opened.series
    power = compare(*map(sample_of, inputs.either_side(series, year)))
    cautions = [messages.UNEQUAL_SCATTER] if power.p_f < SIGNIFICANCE else []
    ratio = known_ratio or (power.ratio if correct else None)
    if ratio is None:
        return PowerTest(dataset, tuple(cautions), None, series, year, power, None)

    def corrected(data: Dataset) -> Dataset:
        after = editing.with_density(data, *_multiplied(data, 1 / ratio, year))
        step = say("divided by {ratio:.6g} from {year} for fishing power", ratio=ratio, year=year)
        return _checked(after, Done.CORRECTED, step)

    # A fall that is only assumed to be the fleet's stays in the record, for the advice to see.
    is_assumed_fall = known_ratio is None and ratio < 1
    after = dataset.adjusted(corrected(dataset)) if is_assumed_fall else dataset.amended(corrected)
    change = change_between(dataset, after)
    cautions += [*_fall_hidden(change, messages.CORRECTION, ratio < 1), *effort_moved(dataset)]
    if known_ratio is None:
        cautions.append(messages.STOCK_CHANGE_REMOVED)
    return PowerTest(after, tuple(cautions), change, series, year, power, ratio)
