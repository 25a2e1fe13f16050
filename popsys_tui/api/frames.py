"""From pandas objects to our tables, and from our tables to DataFrames."""

import os
from contextlib import suppress
from typing import Any, TypeAlias

import pandas as pd

from popsys_tui.data.reading.reader import read_text
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.options import ReadOptions
from popsys_tui.data.table.table import Table
from popsys_tui.messages import PopsysError, english, say
from popsys_tui.render.blocks import Grid, Listing, part_title
from popsys_tui.render.media.spreadsheet import table_rows

FileName: TypeAlias = str | os.PathLike[str]
Data: TypeAlias = "FileName | pd.Series[Any] | pd.DataFrame"

FROM_PANDAS = "pandas"
_LABELS = ("title", "unit", "source", "species", "kind", "predator")


def frame_of_block(table: Grid | Listing) -> pd.DataFrame:
    headers, *rows = table_rows(table)
    frame = pd.DataFrame(rows, columns=list(headers))
    frame.attrs = {"title": english(part_title(table)), "units": {}}
    if isinstance(table, Grid):
        named = zip(headers[-len(table.columns) :], table.columns, strict=True)
        frame.attrs["units"] = {name: english(column.unit) for name, column in named if column.unit}
        frame.attrs["subtitle"] = english(table.subtitle)
    return frame


def frame_of_data(dataset: Dataset) -> pd.DataFrame:
    """A copy, so that changing it changes no analysis."""
    table, columns = dataset.table, dict[str, Any]()
    for name, cells in table.columns.items():
        if isinstance(cells, tuple):
            columns[name] = pd.Series([None if cell == "" else cell for cell in cells])
        else:
            columns[name] = pd.Series(cells, copy=True)
    frame = pd.DataFrame(columns)
    if dataset.has("time"):
        time = frame[dataset.column("time")]
        if time.dtype == float and (time % 1 == 0).all():
            frame[time.name] = time.astype(int)
    units = {name: table.label(name).unit for name in table.names}
    for role in filter(dataset.has, ("index", "catch", "effort", "limit")):
        with suppress(PopsysError):  # several columns could have the role
            units[dataset.column(role)] = units.get(dataset.column(role)) or dataset.unit(role)
    frame.attrs = {
        **{key: text for key, text in table.metadata.items() if key in _LABELS},
        "title": table.title,
        "units": {name: unit for name, unit in units.items() if unit and name in frame},
    }
    return frame


def table_of(data: "pd.Series[Any] | pd.DataFrame") -> Table:
    """Through the one reader, so that gaps, zeros and names mean what they do in a file."""
    if data.empty:
        raise PopsysError(say("The pandas object holds no data."))
    labels = {str(key): text for key, text in data.attrs.items() if key in _LABELS}
    index, units = data.index, data.attrs.get("units")
    if isinstance(data, pd.Series):
        labels.setdefault("title", data.name or "Series")  # verbatim
        if isinstance(units, dict) and data.name in units:
            labels["unit"] = units[data.name]
        keep_index = not index.equals(pd.RangeIndex(len(data)))
        data = data.to_frame("density")
    else:
        # An unnamed index of small numbers only counts the rows, perhaps of a filtered frame.
        counts_rows = pd.api.types.is_integer_dtype(index) and index.min() < 1000
        has_year = any(str(name).lower() == "year" for name in data.columns)
        keep_index = any(index.names) or not (counts_rows or has_year)
        if isinstance(units, dict):
            data = data.rename(columns={name: f"{name} ({unit})" for name, unit in units.items()})
    header = "".join(f"# {key}: {' '.join(str(text).split())}\n" for key, text in labels.items())
    index_label = [str(name or "year") for name in index.names]
    text = data.to_csv(index=keep_index, index_label=index_label, na_rep="NA")
    return read_text(header + text, FROM_PANDAS, ReadOptions(decimal="."))
