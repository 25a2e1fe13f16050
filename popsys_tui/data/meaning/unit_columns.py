"""Columns that give each row's unit: which values they describe, and bringing those to one unit."""

import numpy as np

from popsys_tui.data.meaning import messages
from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.meaning.units import MASS, is_rate, size_of
from popsys_tui.data.meaning.vocabulary import EFFORT_UNITS, MEASURES, meaning
from popsys_tui.data.table.amounts import refuse_impossible, without_codes
from popsys_tui.data.table.names import words_of
from popsys_tui.data.table.table import Table
from popsys_tui.messages import quoted


def unit_columns(roles: Roles) -> dict[str, str]:
    """For each column of values that has one, the column that gives its unit."""
    found: dict[str, str] = {}
    for column in roles.every("unit"):
        if not roles.table.is_numeric(column):
            found |= dict.fromkeys(_described(roles, column), column)
    return found


def _described(roles: Roles, column: str) -> list[str]:
    table, values = roles.table, list(roles.measured)
    own = set(words_of(table.label(column).header))
    if named := [n for n in values if own.issuperset(words_of(table.label(n).header) or "-")]:
        return named
    said = {meaning(word).role for word in own}.intersection(MEASURES)
    if not said and len(own - {"name", "code"}) > 1:
        return []  # the unit of something else, such as recruits
    unit = table.distinct_texts(column)[0]
    is_effort = not EFFORT_UNITS.isdisjoint(words_of(unit))
    kind = "catch" if size_of(unit).kind == MASS else "effort" if is_effort else ""
    role = said.pop() if said else "index" if is_rate(unit) else kind
    before = [name for name in values if table.names.index(name) < table.names.index(column)]
    return list(roles.every(role)) or before[-1:] or values[:1]


def in_one_unit(roles: Roles) -> Table:
    """Convert rows to the commonest unit, where they can be. Others are refused when used."""
    table = converted = roles.table
    for name, column in unit_columns(roles).items():
        units, codes = table.factored(column)
        counts = np.bincount(codes, np.isfinite(table.legible_numbers(name)))
        used = [units[at] for at in np.argsort(-counts, kind="stable") if counts[at] and units[at]]
        if len({size_of(unit).kind for unit in used}) != 1:
            continue
        factors = {unit: size_of(unit).factor / size_of(used[0]).factor for unit in used}
        cells = table.columns[name]
        if others := [quoted(unit) for unit in used if factors[unit] != 1]:
            refuse_impossible(table, name)
            values = without_codes(table.numbers(name))
            cells = values * np.array([factors.get(unit, 1.0) for unit in units])[codes]
            converted = converted.with_cautions(messages.unit_converted(name, others, used[0]))
        own = "" if others else table.label(name).unit
        converted = converted.with_column(name, cells, own or _plain(used[0]))
        converted = converted.with_column(column, (used[0],) * len(table), "")
    return converted


def _plain(unit: str) -> str:
    """FAO's "Tonnes - live weight" and "Q_tlw" are tonnes."""
    is_fao = size_of(unit) == (MASS, 1000) and (len(words_of(unit)) > 1 or unit == "TLW")
    return "t" if is_fao else unit


def has_mixed_units(table: Table, name: str, column: str) -> bool:
    filled = table.take(np.flatnonzero(np.isfinite(table.legible_numbers(name))))
    return len({size_of(unit) for unit in filled.distinct_texts(column)}) > 1
