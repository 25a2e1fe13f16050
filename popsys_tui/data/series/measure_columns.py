"""Bring the picked rows of an export to one column for each measure, in one unit."""

from collections.abc import Sequence

import numpy as np

from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.meaning.unit_columns import in_one_unit
from popsys_tui.data.meaning.vocabulary import MEASURES, meaning
from popsys_tui.data.series.messages import picking as messages
from popsys_tui.data.table.names import normalised, word_set
from popsys_tui.data.table.options import Condition
from popsys_tui.data.table.reshaping import placed, spread
from popsys_tui.data.table.split import crossed, groups_of
from popsys_tui.data.table.table import Table

_NO_RECORD = word_set("... .. . L M O Q")  # FAO's flags on a zero that is no catch of zero
_MOST_MEASURES = 30
_SAMPLE_ROWS = 10_000


def tidied(table: Table) -> Table:
    """The same table, if there is nothing to do."""
    roles = Roles(table)
    for step in (_without_flagged_zeros, _measures_apart, in_one_unit):
        if (changed := step(roles)) is not roles.table:
            roles = Roles(changed)
    return roles.table


def latest_advice(table: Table, where: Sequence[Condition]) -> Table:
    """ICES lists a stock's benchmarks and earlier assessments beside the one for its advice."""
    purpose, year = table.find("purpose"), table.find("assessmentyear", "assessment_year")
    asked = normalised(" ".join(condition.column for condition in where))
    if not purpose or table.is_early or "purpose" in asked or "key" in asked:
        return table
    roles, kinds = Roles(table), groups_of(table, purpose)
    merit = kinds.where(lambda text: text.casefold() == "advice") * 1e4
    if not merit.any():
        return table
    merit += np.nan_to_num(table.legible_numbers(year)) if year else 0
    stocks = [groups_of(table, n).codes for n in roles.every("kind") if not roles.of(n).rank]
    stock = crossed(np.zeros(len(table), dtype=np.int64), *stocks)
    best = np.zeros(stock.max() + 1)
    np.maximum.at(best, stock, merit)
    rows = np.flatnonzero(merit == best[stock])
    if len(rows) == len(table):
        return table
    return table.take(rows).with_cautions(messages.advice_rows(len(table) - len(rows)))


def _values(roles: Roles) -> list[str]:
    return [*roles.every(*MEASURES, "count"), *roles.unknown]


def _without_flagged_zeros(roles: Roles) -> Table:
    table = roles.table
    flags = [name for name in roles.every("status") if not table.is_numeric(name)]
    if len(flags) != 1 or len(_values(roles)) != 1:
        return table
    name = _values(roles)[0]
    flagged = table.rows_with(flags[0], _NO_RECORD) & (table.legible_numbers(name) == 0)
    if not flagged.any():
        return table
    cells = placed(table, name, np.where(flagged, -1, np.arange(len(table))))
    found = table.take(np.flatnonzero(flagged)).distinct_texts(flags[0])
    table = table.with_column(name, cells, table.label(name).unit)
    return table.with_cautions(messages.flagged_zeros(found))


def _measures_apart(roles: Roles) -> Table:
    """Where a column says whether a row's value is catch, effort or index, each gets a column."""
    table = roles.table
    if len(_values(roles)) != 1 or not roles.unknown:
        return table
    for key in roles.every("aside", "kind", "unit"):
        if _names_measures(roles, key):
            units = [name for name in roles.every("unit") if name != key]
            labels = roles.every("time", "month", "kind", "gear", "aside")
            kept = [n for n in labels if n != key and len(table.distinct_texts(n)) < len(table)]
            kept = list(dict.fromkeys([*roles.candidates("time"), *kept]))
            headers = {roles.unknown[0]: "", **dict.fromkeys(units[:1], "unit")}
            if wide := spread(table, kept, key, headers):
                return wide.with_cautions(messages.measures_apart(key))
    return table


def _names_measures(roles: Roles, key: str) -> bool:
    cells = roles.table.columns[key]
    if not isinstance(cells, tuple) or len(set(cells[:_SAMPLE_ROWS])) > _MOST_MEASURES:
        return False
    values = roles.table.distinct_texts(key)
    said = [meaning(value) for value in values[:_MOST_MEASURES]]
    if roles.of(key).role == "unit":  # "tonnes" and "trips" are units, though they imply measures
        said = [own for own in said if own.rank == 0]
    measures = {own.role for own in said}.intersection(MEASURES)
    is_all = 0 < len(said) == len(values) and all(
        own.role in MEASURES and not own.rank for own in said
    )
    return len(values) <= _MOST_MEASURES and (len(measures) > 1 or is_all)
