"""Choose and change values by hand: edit, exclude and window."""

from dataclasses import replace

import numpy as np

from popsys_tui.arrays import Ints
from popsys_tui.data import editing
from popsys_tui.data.dataset import Dataset
from popsys_tui.data.options import Selection
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import PopsysError, UsageError
from popsys_tui.methods.prepare.actions.outcome import (
    change_between,
    changed,
    effort_note,
    extended,
)
from popsys_tui.methods.prepare.commands import ALL, TITLE, UNIT, VALUE, YEARS
from popsys_tui.methods.prepare.report.change import change_plot
from popsys_tui.phrases import counted, listed, plural, quoted, spans


def edit(request: Request) -> Result:
    before = request.dataset
    values = {editing.own_year(before, year): value for year, value in request[VALUE]}
    if not request.call.gives(VALUE, TITLE, UNIT):
        raise UsageError("Say what to change, as in --value 1981=731, --title TEXT or --unit TEXT.")
    before.check_yearly()
    after, done = before, []
    if values:
        after = _with_values(before, values)
        done.append(f"the {plural('value', len(values))} for {spans(list(values), 4)}")
    if (unit := request[UNIT]) is not None:
        after = editing.with_unit(after, unit.strip())
        done.append(f"the unit to {quoted(unit)}")
    if (title := request[TITLE]) is not None:
        after = replace(after, table=after.table.with_metadata(title=title.strip()))
        done.append(f"the title to {quoted(title)}")
    result = changed(request, after, "Edited", f"Set {listed(done)}.")
    outside = np.setdiff1d(list(values), after.row_years[after.selected_rows]).astype(np.int64)
    warnings = [f"Outside the window: {spans(outside)}. `window --all` shows every year."]
    result = replace(result, warnings=warnings if len(outside) else [])
    notes = effort_note(before) if values else []
    return extended(result, notes, title=after.table.title, unit=after.unit("index"))


def _with_values(dataset: Dataset, values: dict[int, float]) -> Dataset:
    longer = editing.with_years(dataset, list(values))
    rows = np.flatnonzero(np.isin(longer.row_years, list(values)))
    new = np.array([values[year] for year in longer.row_years[rows].tolist()])
    return editing.recording(editing.with_density(longer, rows, new), f"{spans([*values])} edited")


def exclude(request: Request) -> Result:
    dataset = request.dataset
    years = np.unique([editing.own_year(dataset, year) for year in request[YEARS]])
    if not len(years):
        raise UsageError("Name the year to leave out, as in --year 1983.")
    series = dataset.opened.series
    if len(absent := np.setdiff1d(years, series.time[series.density > 0])):
        raise PopsysError(
            f"There is no value for {spans(absent)} to exclude. The series runs from "
            f"{series.time[0]} to {series.time[-1]}."
        )
    if len(years) == (series.density > 0).sum():
        raise PopsysError("That would exclude every value. Keep some years.")
    finding = f"Excluded {spans(years, 6)}: later steps find no record there."
    result = changed(request, without(dataset, years), "Excluded", finding)
    return extended(result, effort_note(dataset), excluded=years)


def without(dataset: Dataset, years: Ints) -> Dataset:
    rows = np.flatnonzero(np.isin(dataset.row_years, years))
    after = editing.with_density(dataset, rows, np.full(len(rows), np.nan))
    return editing.recording(after, f"{spans(years)} excluded")


def window(request: Request) -> Result:
    """The shared flags have already narrowed the data; --all drops the earlier ones."""
    after = request.dataset
    column = after.selection.column
    if request[ALL]:
        flags = request[shared.FROM], request[shared.TO], request[shared.CLOSE_GAPS]
        after = after.selecting(Selection(column, *flags))
    after.check_yearly()
    first, last = after.opened.years[[0, -1]].tolist()
    whole = after.selecting(Selection(column))
    change = change_between(whole if _is_yearly(whole) else after, after)
    kept, known = (int((values > 0).sum()) for values in (change.after, change.before))
    share = f"all {counted(known, 'value')}" if kept == known else f"{kept} of the {known} values"
    inside = (change.time >= first) & (change.time <= last)
    return Result(
        {"from": first, "to": last, "time": change.time[inside], "density": change.after[inside]},
        [change_plot(change)],
        [f"Later steps use {first} to {last}: {share}."],
        workspace=replace(request.workspace, dataset=after),
    )


def _is_yearly(dataset: Dataset) -> bool:
    return len(np.unique(dataset.row_years)) == len(dataset.table)
