"""Turn a pair of columns for each gear into one record for each gear."""

from dataclasses import replace

import numpy as np

from popsys_tui.data import pending
from popsys_tui.data.records import Records
from popsys_tui.data.role_edits import with_roles
from popsys_tui.data.split import group
from popsys_tui.data.units import stated_unit
from popsys_tui.errors import PopsysError
from popsys_tui.phrases import listed


def stacked(records: Records) -> Records:
    """The records with a gear column. An empty pair means that the gear did not fish."""
    dataset, table = records.dataset, records.table
    pairs = pending.gear_pairs(dataset)
    catches, efforts = zip(*pairs.values(), strict=True)
    catch_units = list(dict.fromkeys(stated_unit(table, name, "catch") for name in catches))
    if len(group(catch_units, str.casefold).names) > 1:
        units = listed([unit or "no unit" for unit in catch_units])
        raise PopsysError(
            f"{table.source}: the gears' catches differ in unit ({units}). Give them in one."
        )
    effort_units = {stated_unit(table, name, "effort") for name in efforts}
    catch, effort = (
        np.array([records.amounts(n) for n in names]).T for names in (catches, efforts)
    )
    rows, gears = np.nonzero(~(np.isnan(catch) & np.isnan(effort)))
    if not len(rows):
        raise PopsysError(f"{table.source} has no catch or effort for any gear. Fill them in.")
    kept = [records.column("time"), *records.sorts]
    long = replace(
        table,
        columns={name: table.columns[name] for name in kept},
        metadata={key: text for key, text in table.metadata.items() if not key.endswith("_column")},
    ).take(rows)
    names = list(pairs)
    new = {
        "gear": (tuple(names[gear] for gear in gears.tolist()), ""),
        "catch": (catch[rows, gears], catch_units[0]),
        "effort": (effort[rows, gears], effort_units.pop() if len(effort_units) == 1 else ""),
    }
    roles = {kept[0]: "time"}
    for role, (cells, unit) in new.items():
        name = long.free_name(role)
        long, roles[name] = long.with_column(name, cells, unit), role
    selection = replace(dataset.selection, column=None)
    named = with_roles(replace(dataset, table=long, selection=selection), roles)
    return Records(replace(named, table=replace(named.table, notes=table.notes)))
