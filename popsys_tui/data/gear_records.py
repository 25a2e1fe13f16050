"""Catch and effort by gear, from a gear column or from a pair of columns for each gear."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.arrays import Floats, Ints
from popsys_tui.data.records import Records, gear_groups
from popsys_tui.data.units import stated_unit
from popsys_tui.errors import PopsysError


@dataclass(frozen=True, eq=False)
class GearRecords:
    """Complete records only. `gear` indexes `names`, and `year` the years of the Records."""

    names: list[str]
    gear: Ints
    year: Ints
    catch: Floats
    effort: Floats
    catch_unit: str
    effort_unit: str
    notes: list[str]
    warnings: list[str]
    column: str = ""


def by_gear(records: Records) -> GearRecords:
    pairs = {} if records.dataset.has("gear") else _column_pairs(records)
    found = _side_by_side(records, pairs) if pairs else _from_gear_column(records)
    if not len(found.gear):
        raise PopsysError(
            f"{records.table.source} has no record with gear, catch and effort. Fill them in."
        )
    return found


def _from_gear_column(records: Records) -> GearRecords:
    column = records.column("gear")
    catch, effort = (records.amounts(records.column(role)) for role in ("catch", "effort"))
    texts = np.array(records.table.texts(column), dtype=object)
    complete = ~np.isnan(catch + effort) & (texts != "")
    groups = gear_groups(texts[complete].tolist())
    return GearRecords(
        groups.names,
        groups.codes,
        records.year_codes[complete],
        catch[complete],
        effort[complete],
        records.dataset.unit("catch"),
        records.dataset.unit("effort"),
        [note for code in range(len(groups.names)) for note in groups.merged(code)],
        records.left_out(~complete, "gear, catch or effort"),
        column,
    )


def _column_pairs(records: Records) -> dict[str, tuple[str, str]]:
    """Match catch_gillnet with effort_gillnet by the words that are not common to their kind."""
    catches, efforts = (
        _by_own_words(records.dataset.roles.candidates(role)) for role in ("catch", "effort")
    )
    gears = [gear for gear in catches if gear not in ("", "total", "jumlah")]
    if len(gears) < 2 or not all(gear in efforts for gear in gears):
        return {}
    return {gear: (catches[gear], efforts[gear]) for gear in gears}


def _by_own_words(names: tuple[str, ...]) -> dict[str, str]:
    words = [name.split("_") for name in names]
    own = (" ".join(w for w in name if not all(w in other for other in words)) for name in words)
    return dict(zip(own, names, strict=True))


def _side_by_side(records: Records, pairs: dict[str, tuple[str, str]]) -> GearRecords:
    table = records.table
    catches, efforts = zip(*pairs.values(), strict=True)
    catch_units = {stated_unit(table, name, "catch") for name in catches}
    if len(catch_units) > 1:
        raise PopsysError(f"{table.source}: the gears' catches differ in unit. Give them in one.")
    effort_units = {stated_unit(table, name, "effort") for name in efforts}
    catch, effort = (np.array([records.amounts(n) for n in names]) for names in (catches, efforts))
    gear, row = np.nonzero(~np.isnan(catch + effort))
    return GearRecords(
        list(pairs),
        gear,
        records.year_codes[row],
        catch[gear, row],
        effort[gear, row],
        catch_units.pop(),
        effort_units.pop() if len(effort_units) == 1 else "",
        ["Each gear has its own pair of columns; an empty pair means that it did not fish."],
        records.left_out((np.isnan(catch) != np.isnan(effort)).any(axis=0), "match in one pair"),
    )
