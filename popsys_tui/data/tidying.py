"""Bring the picked rows of an export to one column for each measure, in one unit."""

import numpy as np

from popsys_tui.cautions import Caution, Rank
from popsys_tui.data.names import word_set
from popsys_tui.data.reshaping import spread
from popsys_tui.data.roles import Roles
from popsys_tui.data.table import Table, column_of
from popsys_tui.data.unit_columns import in_one_unit
from popsys_tui.data.vocabulary import MEASURES, meaning
from popsys_tui.phrases import listed, quoted
from popsys_tui.sentences import say

_NO_RECORD = word_set("... .. . L M O Q")  # FAO's flags on a zero that is no catch of zero
_MOST_MEASURES = 30


def tidied(table: Table) -> Table:
    """The same table, if there is nothing to do."""
    return in_one_unit(_measures_apart(_without_flagged_zeros(table)))


def _values(roles: Roles) -> list[str]:
    return [*roles.every(*MEASURES, "count"), *roles.unknown]


def _without_flagged_zeros(table: Table) -> Table:
    roles = Roles(table)
    flags = [name for name in roles.every("status") if not table.is_numeric(name)]
    if len(flags) != 1 or len(_values(roles)) != 1:
        return table
    name, marks = _values(roles)[0], table.texts(flags[0])
    flagged = np.fromiter(map(_NO_RECORD.__contains__, marks), bool, len(marks))
    flagged &= table.legible_numbers(name) == 0
    if not flagged.any():
        return table
    pairs = zip(table.cells(name), flagged.tolist(), strict=True)
    cells = column_of(["" if is_flagged else cell for cell, is_flagged in pairs])
    found = table.take(np.flatnonzero(flagged)).distinct_texts(flags[0])
    text = say("A zero flagged {flags} is taken as no record.", flags=listed([*map(quoted, found)]))
    table = table.with_column(name, cells, table.label(name).unit)
    return table.with_cautions(Caution("flagged-zeros", Rank.NOTE, text))


def _measures_apart(table: Table) -> Table:
    """Where a column says whether a row's value is catch, effort or index, each gets a column."""
    roles = Roles(table)
    if len(_values(roles)) != 1 or not roles.unknown:
        return table
    for key in roles.every("aside", "kind", "unit"):
        if not table.is_numeric(key) and _names_measures(roles, key):
            units = [name for name in roles.every("unit") if name != key]
            labels = roles.every("time", "month", "kind", "gear", "aside")
            kept = [n for n in labels if n != key and len(table.distinct_texts(n)) < len(table)]
            kept = list(dict.fromkeys([*roles.candidates("time"), *kept]))
            headers = {roles.unknown[0]: "", **dict.fromkeys(units[:1], "unit")}
            if wide := spread(table, kept, key, headers):
                text = say("Each {key} is taken as a column of its own.", key=key)
                return wide.with_cautions(Caution("reshaped", Rank.NOTE, text))
    return table


def _names_measures(roles: Roles, key: str) -> bool:
    values = roles.table.distinct_texts(key)
    said = [meaning(value) for value in values[:_MOST_MEASURES]]
    if roles.of(key).role == "unit":  # "tonnes" and "trips" are units, though they imply measures
        said = [own for own in said if own.rank == 0]
    measures = {own.role for own in said}.intersection(MEASURES)
    is_all = len(said) == len(values) and all(own.role in MEASURES and not own.rank for own in said)
    return len(values) <= _MOST_MEASURES and (len(measures) > 1 or is_all)
