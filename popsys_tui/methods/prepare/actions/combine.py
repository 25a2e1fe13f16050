"""Combine many records into one row a year: sum-years and standardise."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.data.dataset import Dataset, ratio_of
from popsys_tui.data.editing import recording, row_density
from popsys_tui.data.gear_records import GearRecords, by_gear
from popsys_tui.data.records import Records, gear_groups, mixed_kinds
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import ChoiceNeededError
from popsys_tui.methods.prepare.actions.columns import with_named_columns
from popsys_tui.methods.prepare.actions.outcome import extended
from popsys_tui.methods.prepare.commands import STANDARD
from popsys_tui.methods.prepare.model import sums
from popsys_tui.methods.prepare.report import records as printout
from popsys_tui.phrases import listed, quoted
from popsys_tui.render.blocks import Note, Trace


def sum_years(request: Request) -> Result:
    records = Records(with_named_columns(request))
    names = _columns_to_combine(records)
    amounts = {role: records.amounts(name) for role, name in names.items()}
    lacking = np.isnan(amounts["index"] if "index" in amounts else sum(amounts.values()))
    if "index" not in amounts:  # a catch without its effort would inflate the year's rate
        amounts = {role: np.where(lacking, np.nan, values) for role, values in amounts.items()}
    units = {role: records.dataset.unit(role) for role in names}
    summed = records.yearly(_yearly_columns(records, amounts), units)
    how = _how(names)
    summed = recording(summed, f"records combined by year ({how})")
    density = amounts["index"] if "index" in amounts else ratio_of(list(amounts.values()))
    dots = printout.record_dots(records.years[records.year_codes], density)
    lack = names.get("index") or " or ".join(names.values())
    warnings = [*records.left_out(lacking, lack), *mixed_kinds(records)]
    if list(names) == ["catch"]:
        warnings.append(
            "No effort column was found, so the series is catch alone. Name one with --effort, "
            "or if each record is one trip, go on with --column catch/records."
        )
    return _result(request, records, summed, dots, how, warnings)


def _columns_to_combine(records: Records) -> dict[str, str]:
    """A column that is not understood counts as an index only if there is no catch."""
    dataset = records.dataset
    records.column("time")
    names = {role: records.column(role) for role in ("catch", "effort") if dataset.has(role)}
    is_chosen = dataset.selection.column or dataset.roles.candidates("index")
    if "catch" not in names or (is_chosen and dataset.has("index")):
        index = dataset.series_columns
        if len(index) == 2:
            return dict(zip(("catch", "effort"), index, strict=True))
        if index[0] not in names.values():
            names["index"] = index[0]
    if list(names) == ["effort"]:
        names["catch"] = records.column("catch")
    return names


def _yearly_columns(records: Records, amounts: dict[str, Floats]) -> dict[str, Floats]:
    codes, count = records.year_codes, len(records.years)
    columns = {role: sums.totals(codes, values, count) for role, values in amounts.items()}
    if "index" in amounts:
        weights = amounts.get("effort", np.ones(len(codes)))
        # A year with no effort on record keeps its index, as a plain mean.
        weights = np.where((columns.get("effort", np.ones(count)) > 0)[codes], weights, 1.0)
        columns["index"] = sums.means(codes, amounts["index"], weights, count)
    used = ~np.isnan(amounts.get("index", next(iter(amounts.values()))))
    return columns | {"records": np.bincount(codes[used], minlength=count).astype(float)}


def _how(names: dict[str, str]) -> str:
    summed = [name for role, name in names.items() if role != "index"]
    parts = [f"{listed(summed)} summed"] if summed else []
    if "index" in names:
        parts.append(f"{names['index']} averaged{' by effort' if 'effort' in names else ''}")
    return ", ".join(parts)


def standardise(request: Request) -> Result:
    records = Records(with_named_columns(request))
    gears = by_gear(records)
    wanted = _standard_gear(gears, request[STANDARD])
    powers = sums.gear_powers(gears.names, gears.gear, gears.catch, gears.effort, wanted)
    standard = gears.names[powers.standard]
    catch, effort, plain_effort = (
        sums.totals(gears.year, values, len(records.years))
        for values in (gears.catch, gears.effort * powers.power[gears.gear], gears.effort)
    )
    units = {"catch": gears.catch_unit, "effort": f"{standard} {gears.effort_unit or 'units'}"}
    summed = records.yearly({"catch": catch, "effort": effort}, units)
    summed = recording(summed, f"gears standardised to {standard} and summed by year")
    before = Trace(records.years, ratio_of([catch, plain_effort]), "plain sum", "dashed")
    warnings = [*gears.warnings, *mixed_kinds(records, gears.column)]
    how = f"effort is now that of the standard gear, {standard}"
    result = _result(request, records, summed, before, how, warnings)
    grid = printout.gear_grid(records.table.plain_title, gears.names, powers)
    parts = zip(gears.names, powers.catch, powers.effort, powers.power, strict=True)
    rows = [dict(zip(("gear", "catch", "effort", "power"), row, strict=True)) for row in parts]
    notes = [Note("\n".join(gears.notes))] if gears.notes else []
    result = replace(result, blocks=[grid, *notes, *result.blocks])
    return extended(result, standard=standard, gears=rows)


def _standard_gear(gears: GearRecords, wanted: str | None) -> int | None:
    if wanted is None:
        return None
    code = int(gear_groups([*gears.names, wanted]).codes[-1])
    if code == len(gears.names):
        message = (
            f"No gear is named {quoted(wanted)}. Choose --standard from: {listed(gears.names)}."
        )
        raise ChoiceNeededError(message, "standard", gears.names)
    return code


def _result(
    request: Request,
    records: Records,
    summed: Dataset,
    before: Trace,
    how: str,
    warnings: Sequence[str],
) -> Result:
    periods, noun = records.periods()
    partial = sums.partial_years(periods, noun == "record")
    table, years = summed.table, records.years
    amounts = {
        name: table.numbers(name) if table.has(name) else None for name in ("catch", "effort")
    }
    return Result(
        {"time": years, **amounts, "density": row_density(summed), "partial": years[partial]},
        [printout.yearly_grid(summed, periods, noun, partial), printout.sums_plot(summed, before)],
        [printout.sums_finding(len(records.table), years, how)],
        [*warnings, *printout.partial_warnings(years, periods, noun, partial)],
        replace(request.workspace, dataset=summed),
    )
