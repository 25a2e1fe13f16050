"""Tables that have a pair of columns for each gear."""

from dataclasses import replace

import numpy as np

from popsys_tui.data.meaning.roles import role_key
from popsys_tui.data.meaning.unit_columns import unit_columns
from popsys_tui.data.meaning.units import size_of, stated_unit
from popsys_tui.data.meaning.vocabulary import TOTAL
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.role_edits import ROLE_KEYS, with_roles
from popsys_tui.data.table.table import Column
from popsys_tui.messages import PopsysError
from popsys_tui.methods.prepare.messages import gears as messages
from popsys_tui.methods.prepare.records.records import Records
from popsys_tui.stats.arrays import Floats, Ints


def stacked(records: Records) -> Records:
    """The same with a row for each gear. An empty pair means that the gear did not fish."""
    dataset, table, roles = records.dataset, records.table, records.dataset.roles
    catches = {roles.subject(name): name for name in roles.candidates("catch")}
    catches = {gear: name for gear, name in catches.items() if gear and gear not in TOTAL}
    efforts = {gear: effort for gear, (_, effort) in roles.gear_pairs.items()}
    unknown = np.full(len(table), np.nan)
    catch, catch_unit = _in_one_unit(records, list(catches.values()))
    effort = np.array([records.amounts(efforts[g]) if g in efforts else unknown for g in catches]).T
    units = {stated_unit(table, name, "effort") for name in efforts.values()}
    rows, gears = np.nonzero(~(np.isnan(catch) & np.isnan(effort)))
    if not len(rows):
        raise PopsysError(messages.nothing_for_any_gear(table.source))
    time, names = records.column("time"), list(catches)
    long = table.keeping([time, *records.sorts]).without_metadata(*ROLE_KEYS).take(rows)
    new: dict[str, tuple[Column, str]] = {
        "gear": (tuple(names[gear] for gear in gears.tolist()), ""),
        "catch": (catch[rows, gears], catch_unit),
        "effort": (effort[rows, gears], units.pop() if len(units) == 1 else ""),
    }
    named = {role_key("time"): time}
    for role, (cells, unit) in new.items():
        named[role_key(role)] = long.free_name(role)
        long = long.with_column(named[role_key(role)], cells, unit)
    selection = replace(dataset.selection, column=None)
    headers = {
        named[role_key(role)]: table.headers(*columns.values())
        for role, columns in (("catch", catches), ("effort", efforts))
    }
    return Records(
        replace(dataset, table=long.with_metadata(**named), selection=selection), headers
    )


def effort_units(source: Dataset, records: Records, gear: Ints, counted: str) -> dict[int, str]:
    """The unit of each gear's own effort, by the gear's code in the rows of `records`."""
    names, pairs = records.labels[records.column("gear")].names, source.roles.gear_pairs
    common = counted + "s" if counted else records.dataset.unit("effort")
    column = None if counted else unit_columns(records.dataset.roles).get(records.column("effort"))
    texts = records.table.texts(column) if column else ()
    in_rows = {code: text for code, text in zip(gear.tolist(), texts, strict=False) if text}
    units = {}
    for code, name in enumerate(names):
        own = stated_unit(source.table, pairs[name][1], "effort") if name in pairs else ""
        unit = own or in_rows.get(code) or common
        units[code] = "trips" if unit == "trip" else unit
    return units


def _in_one_unit(records: Records, names: list[str]) -> tuple[Floats, str]:
    """The catches side by side, in the unit of the first that states one."""
    units = [stated_unit(records.table, name, "catch") for name in names]
    first = next(filter(None, units), "")
    sizes = [size_of(unit or first) for unit in units]
    is_unclear = "" in units and len(set(sizes)) > 1
    if is_unclear or len({size.kind for size in sizes}) > 1:
        raise PopsysError(messages.catch_units_differ(records.table.source, units))
    factors = np.array([size.factor for size in sizes]) / size_of(first).factor
    return np.array([records.amounts(name) for name in names]).T * factors, first


def of_one_gear(dataset: Dataset) -> Dataset:
    """A catch or effort that was named brings its own gear's other column, and no other gear's."""
    roles, metadata = dataset.roles, dataset.table.metadata
    by_gear = {
        role: {roles.subject(name): name for name in roles.every(role)}
        for role in ("catch", "effort")
    }
    named = {
        role: dataset.table.name_of(metadata[role_key(role)])
        for role in by_gear
        if role_key(role) in metadata
    }
    if "/" in (dataset.selection.column or "") and len(dataset.series_columns) == 2:
        named = dict(zip(by_gear, dataset.series_columns, strict=True))
    for role, other in (("catch", "effort"), ("effort", "catch")):
        gear = roles.subject(named[role]) if role in named else ""
        partner = by_gear[other].get(gear) if gear else None
        if partner and other not in named:
            return with_roles(dataset, {partner: other})
        if partner and roles.subject(named[other]) not in (gear, ""):
            pair = named["catch"], named["effort"]
            raise PopsysError(messages.of_different_gears(*pair, other, gear, partner))
    return dataset
