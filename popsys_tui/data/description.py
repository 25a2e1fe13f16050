"""Say briefly what a table holds: its columns with their roles and units, and its years."""

import numpy as np

from popsys_tui.arrays import Ints
from popsys_tui.data.dataset import Dataset
from popsys_tui.data.distinct import distinct_of
from popsys_tui.data.table import Table
from popsys_tui.data.units import stated_unit
from popsys_tui.errors import PopsysError
from popsys_tui.phrases import counted, listed, spans


def describe(table: Table) -> tuple[str, str]:
    """One sentence on the columns and one on the rows. Flaws are left to be refused on use."""
    dataset = Dataset(table)
    roles = roles_by_column(dataset)
    columns = []
    for name in table.names:
        role = roles.get(name, "")
        details = ["" if role == name or name == "year" else role, unit_of(dataset, name, role)]
        columns.append(f"{name} ({', '.join(filter(None, details))})" if any(details) else name)
    return f"Columns: {listed(columns)}.", f"{counted(len(table), 'row')}{_time_covered(dataset)}."


def roles_by_column(dataset: Dataset) -> dict[str, str]:
    """The columns whose role is beyond doubt."""
    found = {}
    for role in ("index", "catch", "effort", "gear", "time"):
        try:
            found[dataset.column(role)] = role
        except PopsysError:
            continue
    return found


def unit_of(dataset: Dataset, name: str, role: str) -> str:
    if role in ("index", "catch", "effort"):
        return dataset.unit(role)
    return stated_unit(dataset.table, name, "")


def years_or_lines(table: Table, rows: Ints) -> str:
    """Some rows by their years, if they have any, and their place in the file."""
    dataset = Dataset(table)
    try:
        return f"{spans(dataset.row_years[rows])} ({table.where(rows)})"
    except PopsysError:
        return table.where(rows)


def _is_dated(dataset: Dataset) -> bool:
    return bool(dataset.row_years.min() >= 1000)


def _time_covered(dataset: Dataset) -> str:
    try:
        if not dataset.has("time"):
            return ""
        years, name = dataset.row_years, dataset.column("time")
    except PopsysError:
        return ""
    distinct = distinct_of(years)
    text = f", {'' if _is_dated(dataset) else 'times '}{distinct[0]} to {distinct[-1]}"
    absent = np.delete(np.arange(distinct[0], distinct[-1] + 1), distinct - distinct[0])
    if len(absent):
        text += f", with none for {spans(absent, 6)}"
    if len(distinct) == len(years) and (distinct != years).any():
        text += ", taken in order of time"
    first = dataset.table.take(np.arange(1)).texts(name)[0]
    return text if first == str(years[0]) else f"{text}; {first} counts as {years[0]}"
