"""Say briefly what a table holds: its columns with their roles and units, and its years."""

from dataclasses import replace

import numpy as np

from popsys_tui.data.meaning.messages import role_word
from popsys_tui.data.meaning.units import stated_unit
from popsys_tui.data.meaning.vocabulary import MEASURES
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.factors import distinct_of
from popsys_tui.data.table.table import Table
from popsys_tui.messages import Message, PopsysError, Text, joined, listed, say, spans


def described(table: Table) -> Table:
    """The table with its notes opened by a sentence on its columns and one on its rows."""
    return replace(table, notes=(*_describe(table), *own_notes(table)))


def own_notes(table: Table) -> tuple[Text, ...]:
    """The notes without that description."""
    return table.without_notes("columns", "rows").notes


def _describe(table: Table) -> tuple[Message, Message]:
    """Flaws are left to be refused on use."""
    dataset = Dataset(table)
    roles = roles_by_column(dataset)
    columns = []
    for name in table.names:
        role = roles.get(name, "")
        said = "" if role == name or name == "year" else role_word(role)
        details = joined([said, unit_of(dataset, name, role)], ", ")
        columns.append(say("{name} ({details})", name=name, details=details) if details else name)
    said = say("Columns: {names}.", names=listed(columns))
    return said.as_note("columns"), _rows_and_years(dataset).as_note("rows")


def roles_by_column(dataset: Dataset) -> dict[str, str]:
    """The columns whose role is beyond doubt."""
    found = {}
    for role in ("index", "catch", "effort", "gear", "month", "trip", "limit", "time"):
        if not dataset.has(role):
            continue
        try:
            found[dataset.column(role)] = role
        except PopsysError:
            if role in MEASURES:  # several, as for several gears or surveys
                found |= dict.fromkeys(dataset.roles.candidates(role), role)
    return found


def unit_of(dataset: Dataset, name: str, role: str) -> str:
    if role in MEASURES and len(dataset.roles.candidates(role)) < 2:
        return dataset.unit(role)
    return stated_unit(dataset.table, name, role if role in MEASURES else "")


def _rows_and_years(dataset: Dataset) -> Message:
    rows = say("{count:,} row", "{count:,} rows", count=len(dataset.table))
    try:
        years, name = dataset.row_years, dataset.column("time")
    except PopsysError:
        return say("{rows}.", rows=rows)
    distinct = distinct_of(years)
    ends = {"first": int(distinct[0]), "last": int(distinct[-1])}
    is_dated = distinct[0] >= 1000
    parts = [
        rows,
        say("{first} to {last}", **ends) if is_dated else say("times {first} to {last}", **ends),
    ]
    absent = np.delete(np.arange(distinct[0], distinct[-1] + 1), distinct - distinct[0])
    if len(absent):
        parts.append(say("with none for {years}", years=spans(absent, 6)))
    if len(distinct) == len(years) and (distinct != years).any():
        parts.append(say("taken in order of time"))
    first, year = dataset.table.take(np.arange(1)).texts(name)[0], int(years[0])
    counts_as = "" if first == str(year) else say("{text} counts as {year}", text=first, year=year)
    return say("{rows}.", rows=joined([joined(parts, ", "), counts_as], "; "))
