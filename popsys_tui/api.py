"""The Python API for notebooks: every command, with pandas in and out."""

import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import pandas as pd

from popsys_tui.data.reading.reader import read_text
from popsys_tui.data.table.options import ReadOptions
from popsys_tui.data.table.table import Table
from popsys_tui.engine.command import Command
from popsys_tui.engine.runner import Step
from popsys_tui.messages import PopsysError, PopsysWarning, UsageError
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.spreadsheet import table_rows
from popsys_tui.render.media.text import bare, result_lines
from popsys_tui.render.wording import rank_word
from popsys_tui.session.export import part_title, tables_in, write_outputs
from popsys_tui.session.language import Given, find_command, make_call, respelled
from popsys_tui.session.output import Output
from popsys_tui.session.session import Session

FileName: TypeAlias = str | os.PathLike[str]
Data: TypeAlias = "FileName | Iterable[FileName] | pd.Series[Any] | pd.DataFrame"

_FROM_PANDAS = "pandas"


class Result:
    """What one command found. `result["K"]` looks up the keys of its JSON."""

    def __init__(self, step: Step) -> None:
        self._step = step
        self.values: dict[str, Any] = step.json()
        self.findings: list[str] = list(step.result.findings)
        self.warnings: list[str] = list(step.result.warnings)
        self.cautions: list[dict[str, str]] = [caution.json() for caution in step.result.cautions]

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    @property
    def tables(self) -> list[pd.DataFrame]:
        """The printout's tables in order, unrounded; `attrs["title"]` names each."""
        frames = []
        for table in tables_in(self._step.result.blocks):
            headers, *rows = table_rows(table)
            frames.append(pd.DataFrame(rows, columns=list(headers)))
            frames[-1].attrs["title"] = part_title(table)
        return frames

    def write(self, path: FileName, *, part: int | None = None, force: bool = False) -> None:
        """Write the result as `--out` would: a printout, or table or figure number `part`."""
        write_outputs([self._step], Output(out=os.fspath(path), part=part, force=force))

    def __repr__(self) -> str:
        result, call = self._step.result, None
        cautions = (f"{rank_word(c)}: {c}" for c in result.cautions)
        return bare(result_lines(result.blocks, [*result.findings, *cautions], Look()))

    def _repr_html_(self) -> str:
        from popsys_tui.render.media.html import html_fragment

        result = self._step.result
        return html_fragment(result.findings, result.warnings, result.blocks)


class Analysis:
    """A sequence of commands on the current data and model, as in the console.

    `data` is a path, a sample's name, a Series indexed by year, or a DataFrame; for `batch`, a list
    of paths too. The first command reads it.
    """

    def __init__(self, data: "Data | None" = None) -> None:
        self._session = Session()
        self._unread = data

    def run(self, command: str, data: "Data | None" = None, **settings: Any) -> Result:
        """Run a command. A setting is its flag with underscores: `down_to=400`, `from_=1970`,
        `curved=True`, `remove=[30, 45]`, `set={"Q": 3.4}`."""
        found = find_command(command.split())
        if found.name.split() != respelled(command.split()):
            raise UsageError(f"Give the command alone, '{found.name}', and the rest as arguments.")
        data = self._unread if data is None else data
        names, tables = [], {}
        if isinstance(data, pd.Series | pd.DataFrame):
            names, tables = [_FROM_PANDAS], {_FROM_PANDAS: _table_of(data)}
        elif isinstance(data, str | os.PathLike):
            names = [os.fspath(data)]
        elif data is not None:
            names = [os.fspath(name) for name in data]
        call = make_call(found, names, _given(found, settings))
        step = self._session.run(call, at_hand=tables)
        self._unread = None
        for warning in step.result.warnings:
            warnings.warn(warning, PopsysWarning, stacklevel=2)
        return Result(step)

    def write(self, path: FileName, *, force: bool = False) -> None:
        """Write the printout of every command so far: .txt, .html or .pdf."""
        write_outputs(self._session.steps, Output(out=os.fspath(path), force=force))

    def save(self, path: FileName, *, force: bool = False) -> None:
        """Save a session that `popsys replay` runs again."""
        self._session.save(os.fspath(path), force)


def _given(command: Command, settings: Mapping[str, Any]) -> Given:
    known = {setting.name: setting for setting in command.settings}
    given: Given = {}
    for keyword, value in settings.items():
        name = keyword.rstrip("_").replace("_", "-")
        if name not in known:
            offered = ", ".join(name.replace("-", "_") for name in known)
            raise UsageError(f"`{command.name}` has no setting '{keyword}'. It has: {offered}.")
        if known[name].is_switch or value is None:
            given[name] = ("",) if value else ()
        elif isinstance(value, Mapping):
            given[name] = tuple(f"{key}={item}" for key, item in value.items())
        elif isinstance(value, Iterable) and not isinstance(value, str):
            given[name] = tuple(map(str, value))
        else:
            given[name] = (str(value),)
        if len(given[name]) > 1 and not known[name].repeatable:
            raise UsageError(f"'{keyword}' takes one value.")
    return given


def _table_of(data: "pd.Series[Any] | pd.DataFrame") -> Table:
    """Through the one reader, so that gaps, zeros and names mean what they do in a file."""
    if data.empty:
        raise PopsysError("The pandas object holds no data.")
    labels = {str(k): v for k, v in data.attrs.items() if k in ("title", "unit", "source")}
    index = data.index
    if isinstance(data, pd.Series):
        labels.setdefault("title", data.name or "Series")
        keep_index = not index.equals(pd.RangeIndex(len(data)))
        data = data.to_frame("density")
    else:
        # An unnamed index of small numbers only counts the rows, perhaps of a filtered frame.
        counts_rows = pd.api.types.is_integer_dtype(index) and index.min() < 1000
        has_year = any(str(name).lower() == "year" for name in data.columns)
        keep_index = any(index.names) or not (counts_rows or has_year)
    header = "".join(f"# {key}: {' '.join(str(text).split())}\n" for key, text in labels.items())
    index_label = [str(name or "year") for name in index.names]
    text = data.to_csv(index=keep_index, index_label=index_label, na_rep="NA")
    return read_text(header + text, _FROM_PANDAS, ReadOptions(decimal="."))
