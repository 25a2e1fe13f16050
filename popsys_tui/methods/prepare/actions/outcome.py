"""Turn a changed Dataset into a command's result."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from popsys_tui.arrays import Floats, Ints
from popsys_tui.data.dataset import Dataset
from popsys_tui.data.editing import moves_effort, row_density
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.prepare.report.change import EFFORT_MOVED, Change, change_blocks
from popsys_tui.render.blocks import Block, Guide, Trace


def change_between(before: Dataset, after: Dataset) -> Change:
    """The selected years of both, side by side."""
    years = np.concatenate([data.row_years[data.selected_rows] for data in (before, after)])
    time = np.arange(years.min(), years.max() + 1)
    return Change(before.table.plain_title, time, _density(before, time), _density(after, time))


def _density(dataset: Dataset, time: Ints) -> Floats:
    """Unlike the series, this passes over a typing error, which an edit may be mending."""
    dataset.check_yearly()
    rows, density = dataset.selected_rows, np.full(len(time), np.nan)
    density[dataset.row_years[rows] - time[0]] = row_density(dataset)[rows]
    return np.where((density >= 0) & (density < 1e300), density, np.nan)


def changed(
    request: Request, after: Dataset, what: str, finding: str, extra: Sequence[Trace | Guide] = ()
) -> Result:
    """The result that shows what changed, and makes `after` the current data."""
    change = change_between(request.dataset, after)
    return Result(
        values={"time": change.time, "before": change.before, "density": change.after},
        blocks=change_blocks(change, what, extra),
        findings=[finding],
        workspace=replace(request.workspace, dataset=after),
    )


def effort_note(dataset: Dataset) -> list[Block]:
    return [EFFORT_MOVED] if moves_effort(dataset) else []


def extended(result: Result, blocks: Sequence[Block] = (), **values: object) -> Result:
    return replace(result, values={**result.values, **values}, blocks=[*result.blocks, *blocks])
