"""Write the current data as a clean CSV file that reads back the same."""

import csv
import io
import re

import numpy as np

from popsys_tui.data.meaning.roles import SERIES_KEY, role_key
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.options import Selection
from popsys_tui.data.table.table import Cell, Table
from popsys_tui.messages import PopsysError, number_text

# Excel set to another language splits a line at semicolons or tabs, whatever the quotes say.
_FORMULA_START = re.compile(
    r"""^(?=[\t\r])|(?:^|(?<=[;\t\r\n]))(?=['"\s]*[=+\-@\uff1d\uff0b\uff0d\uff20])"""
)


def inert(text: str) -> str:
    """A text cell that a spreadsheet will not run: an apostrophe goes before each formula."""
    return _FORMULA_START.sub("'", text)


def marked_for_excel(text: str) -> str:
    """Excel takes a file for UTF-8 only if it starts with a byte-order mark."""
    return text if text.isascii() else "\ufeff" + text


def dataset_csv(dataset: Dataset) -> str:
    """The selected rows of every column, under the title, unit, source and preparation."""
    table = _selected(dataset)
    out = io.StringIO()
    credit = table.metadata.get("source", table.source)
    metadata = {"title": table.title, **table.metadata, "source": credit, "decimal": "point"}
    for key, value in metadata.items():
        print(_comment(key, value), file=out)
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(_header(table, name) for name in table.names)
    blank = "NA" if len(table.names) == 1 else ""
    columns = ([_cell_text(cell) or blank for cell in table.cells(name)] for name in table.names)
    writer.writerows(zip(*columns, strict=True))
    return marked_for_excel(out.getvalue())


def _comment(key: str, value: str) -> str:
    """In quotes if a spreadsheet could otherwise start a formula in the middle of it."""
    comment = f"# {key}: {' '.join(value.split())}"
    if re.search(r"[,;]\W*[=+\-@]", comment):
        return '"' + comment.replace('"', '""') + '"'
    return comment


def _cell_text(cell: Cell) -> str:
    return inert(cell) if isinstance(cell, str) else number_text(cell)


def _header(table: Table, name: str) -> str:
    label = table.label(name)
    if label.unit and not label.header.endswith(f"({label.unit})"):
        return inert(f"{name} ({label.unit})")
    return inert(label.header)


def _selected(dataset: Dataset) -> Table:
    """The table with the selection built into it."""
    table, selection = _with_units(dataset), dataset.selection
    if selection.column:
        table = table.with_metadata(**{SERIES_KEY: "/".join(dataset.series_columns)})
    if selection == Selection(column=selection.column):
        return table
    rows = dataset.selected_rows
    time = dataset.row_years[rows]
    is_renumbered = not dataset.has("time")
    if selection.close_gaps and len(dataset.series.time) < len(dataset.opened.series.time):
        whole = dataset.opened.series
        rows = rows[np.argsort(time)][np.isin(np.sort(time), whole.time[whole.density > 0])]
        time, is_renumbered = dataset.series.time, True
    table = table.take(rows)
    if (is_closed := np.isin(dataset.row_years[rows], dataset.unfinished.zeros)).any():
        remarks = tuple("closed" if own else "" for own in is_closed)  # else they are placeholders
        table = table.with_column(table.free_name("remark"), remarks, "")
    if not is_renumbered:
        return table
    name = table.free_name("time")
    return table.with_column(name, time.astype(float), "").with_metadata(**{role_key("time"): name})


def _with_units(dataset: Dataset) -> Table:
    """For a series, the `# unit:` line is its own; catch and effort keep theirs in the header."""
    table = dataset.table
    try:
        unit = dataset.series.unit
        names = {role: dataset.column(role) for role in ("catch", "effort") if dataset.has(role)}
    except PopsysError:
        return table
    for role, name in names.items():
        table = table.with_column(name, table.columns[name], dataset.unit(role))
    return table.with_metadata(unit=unit) if unit else table
