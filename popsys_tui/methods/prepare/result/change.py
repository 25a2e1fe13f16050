"""A series before and after a change, and the cautions that any change can call for."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.prepare.edits.values import moves_effort, row_density
from popsys_tui.methods.prepare.messages import series as messages
from popsys_tui.methods.prepare.model.late_years import dropped_lows
from popsys_tui.stats.arrays import Bools, Floats, Ints


@dataclass(frozen=True, eq=False)
class Change:
    """Densities over the same periods; NaN is a gap. `unit` is that of `after`."""

    title: str
    unit: str
    time: Ints
    before: Floats
    after: Floats
    unit_before: str

    @property
    def changed(self) -> Bools:
        return ~np.isclose(self.before, self.after, rtol=0, atol=0, equal_nan=True)

    def json(self) -> dict[str, Any]:
        return {"time": self.time, "before": self.before, "density": self.after}


@dataclass(frozen=True, eq=False)
class Prepared:
    """What every preparation gives: the data that later steps use, and the doubts about them."""

    data: Dataset
    cautions: tuple[Message, ...]

    def json(self) -> dict[str, Any]:
        raise NotImplementedError


def change_between(before: Dataset, after: Dataset) -> Change:
    """The selected years of both, side by side."""
    years = np.concatenate([data.selected_years for data in (before, after)])
    time = np.arange(years.min(), years.max() + 1)
    densities = _density(before, time), _density(after, time)
    return Change(before.table.title, after.unit("index"), time, *densities, before.unit("index"))


def _density(dataset: Dataset, time: Ints) -> Floats:
    """Unlike the series, this passes over a typing error, which an edit may be mending."""
    dataset.check_yearly()
    rows, density = dataset.selected_rows, np.full(len(time), np.nan)
    density[dataset.row_years[rows] - time[0]] = row_density(dataset)[rows]
    return np.where((density >= 0) & (density < 1e300), density, np.nan)


def late_lows_dropped(change: Change) -> tuple[Message, ...]:
    years = change.time[dropped_lows(change.before, change.after)]
    return (messages.late_lows_dropped(years),) if len(years) else ()


def lows_outside_window(dataset: Dataset) -> tuple[Message, ...]:
    """For a step that drops the years which are not selected."""
    record = dataset.record
    try:
        years = dataset.selected_years
        inside = replace(record.selection, first=int(years.min()), last=int(years.max()))
        return late_lows_dropped(change_between(record, record.selecting(inside)))
    except PopsysError:  # the other years may not make a series
        return ()


def effort_moved(dataset: Dataset) -> tuple[Message, ...]:
    return (messages.EFFORT_ADJUSTED,) if moves_effort(dataset) else ()
