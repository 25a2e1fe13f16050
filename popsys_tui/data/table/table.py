"""A file as it was understood: named columns, and the line that each row came from."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import PurePath
from typing import TypeAlias

import numpy as np

from popsys_tui.data.table import messages
from popsys_tui.data.table.factors import Words, factors_of, factors_of_numbers
from popsys_tui.data.table.messages import place_in, positions
from popsys_tui.data.table.names import normalised, split_unit
from popsys_tui.messages import Message, PopsysError, Text, joined, number_text, quoted, say
from popsys_tui.stats.arrays import Bools, Floats, Ints

Cell: TypeAlias = float | str
Column: TypeAlias = Floats | tuple[Cell, ...]
"""Numbers, with NaN for no record; or, if any cell is text, cells, with "" for no record."""

STANDARD_INPUT = "standard input"  # verbatim
"""The source of a table that was piped in."""

PREPARATION = "preparation"
"""The metadata key under which changes to the data are listed."""


class Code(str):
    """An empty cell that remembers the code, such as -9999, that the file had for no record."""

    typed: str


def code_for(typed: str) -> Code:
    code = Code()
    code.typed = typed
    return code


@dataclass(frozen=True)
class Label:
    """A column's header as typed, and its unit. `line` is set if the file had it as a row."""

    header: str
    unit: str = ""
    line: int = 0
    parts: tuple[str, ...] = ()  # the headers of the columns that were added up to make it


@dataclass(frozen=True)
class Recorded:
    """How a saved session read a table, where it would now be read otherwise.

    `roles` go by header, with "" for none. Releases 1.0 and 1.1 are `is_early`: they weighed no
    column against another, and left out no unfinished year.
    """

    roles: Mapping[str, str]
    is_early: bool = False


@dataclass(frozen=True, eq=False)
class Table:
    """Columns are named in lower case with underscores, and found by any spelling of the name.

    `lines` counts from 1, with 0 for a row that is not in the file. Where the years ran across
    the file, it counts the file's columns.
    """

    source: str
    columns: Mapping[str, Column]
    lines: Ints
    metadata: Mapping[str, str] = field(default_factory=dict)
    notes: tuple[Text, ...] = ()
    cautions: tuple[Message, ...] = ()
    labels: Mapping[str, Label] = field(default_factory=dict)
    sheet: str = ""
    more_sheets: tuple[str, ...] = ()  # those of its workbook that are to be joined to it
    other_sheets: tuple[str, ...] = ()  # the rest that hold numbers
    recorded: Recorded | None = None

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def is_early(self) -> bool:
        return self.recorded is not None and self.recorded.is_early

    @property
    def title(self) -> str:
        return self.metadata.get("title") or PurePath(self.source).stem

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(self.columns)

    def has(self, name: str) -> bool:
        return self._find(name) is not None

    def find(self, *names: str) -> str | None:
        """The table's own name for the first of these columns that it has, however spelt."""
        return next(filter(None, map(self._find, names)), None)

    def name_of(self, name: str) -> str:
        """The table's own name for a column as the user typed it; refuses one that is absent."""
        found = self._find(name)
        if found is None:
            raise PopsysError(messages.no_column(self.source, name, self.names))
        return found

    def label(self, name: str) -> Label:
        name = self.name_of(name)
        return self.labels.get(name) or Label(name)

    def headers(self, *names: str) -> tuple[str, ...]:
        return tuple(self.label(name).header for name in names)

    def place(self, row: int) -> Text:
        """Where a row (counted from 0) stands, for a message."""
        return joined([self.source, self.where([row])], ", ") if self.lines[row] else self.source

    def where(self, rows: Ints | list[int]) -> Message:
        """The position of rows within the file: "lines 6 and 7"."""
        lines = self.lines[rows]
        turned = any(label.line for label in self.labels.values())
        noun = "column" if turned else self._line_noun
        return place_in("", self.sheet, noun, lines[lines > 0] if lines.any() else lines)

    def cell_place(self, row: int, name: str) -> Message:
        """Where one cell stands, for a message."""
        label, place = self.label(name), self.place(row)
        header = quoted(label.header)
        if label.line:
            line = positions(self._line_noun, [label.line])
            return say("{place}, {line} ({header})", place=place, line=line, header=header)
        return say("{place}, column {header}", place=place, header=header)

    def is_numeric(self, name: str) -> bool:
        """Whether a column is one of numbers, though it may hold a typing error."""
        cells = self.columns[self.name_of(name)]
        if not isinstance(cells, tuple):
            return True
        if isinstance(cells, Words):
            return not any(cells)
        kinds = list(map(type, cells))
        words = kinds.count(str) + kinds.count(Code) - cells.count("")
        return 2 * words <= len(cells) - cells.count("")

    def numbers(self, name: str) -> Floats:
        """A column of numbers; refuses, naming the place, if it is absent or holds text."""
        cells = self.columns[self.name_of(name)]
        if not isinstance(cells, tuple):
            return cells
        for row, cell in enumerate(cells):
            if isinstance(cell, str) and cell:
                raise PopsysError(
                    messages.not_a_number(self.cell_place(row, name), cell, self.is_numeric(name))
                )
        return self.legible_numbers(name)

    def legible_numbers(self, name: str) -> Floats:
        """A column with NaN in place of any text."""
        cells = self.columns[self.name_of(name)]
        if not isinstance(cells, tuple):
            return cells
        if isinstance(cells, Words):
            return np.full(len(cells), np.nan)
        return np.array([np.nan if isinstance(cell, str) else cell for cell in cells], dtype=float)

    def texts(self, name: str) -> tuple[str, ...]:
        """Any column as text; an empty cell is an empty string."""
        cells = self.columns[self.name_of(name)]
        if isinstance(cells, Words):
            return cells
        texts, codes = self.factored(name)
        return tuple(map(texts.__getitem__, codes.tolist()))

    def factored(self, name: str) -> tuple[list[str], Ints]:
        """A column's different texts as they first appear, and each row's place among them."""
        cells = self.columns[self.name_of(name)]
        if isinstance(cells, Words):
            return cells.factors
        if isinstance(cells, tuple):
            distinct, codes = factors_of(cells)
            return list(map(_text, distinct)), codes
        values, codes = factors_of_numbers(cells)
        return list(map(number_text, values.tolist())), codes

    def distinct_texts(self, name: str) -> tuple[str, ...]:
        """The different values of a column as text, in the order in which they first appear."""
        return tuple(filter(None, self.factored(name)[0]))

    def rows_with(self, name: str, wanted: Container[str]) -> Bools:
        """Whether each row's text in a column is among those wanted."""
        texts, codes = self.factored(name)
        return np.array([text in wanted for text in texts], dtype=bool)[codes]

    def cells(self, name: str) -> tuple[Cell, ...]:
        """Any column as numbers and texts; an empty cell is an empty string."""
        cells = self.columns[self.name_of(name)]
        if isinstance(cells, tuple):
            return cells
        if not np.isnan(cells).any():
            return tuple(cells.tolist())
        return tuple(value if value == value else "" for value in cells.tolist())

    def take(self, rows: Ints) -> "Table":
        """These rows alone, each with its line."""
        picked = rows.tolist()
        columns: dict[str, Column] = {
            name: type(cells)([cells[row] for row in picked])
            if isinstance(cells, tuple)
            else cells[rows]
            for name, cells in self.columns.items()
        }
        return replace(self, columns=columns, lines=self.lines[rows])

    def with_column(self, name: str, cells: Column, unit: str) -> "Table":
        """The table with one column replaced, or added at its right."""
        return self.with_labelled(
            name, cells, replace(self.labels.get(name, Label(name)), unit=unit)
        )

    def with_labelled(self, name: str, cells: Column, label: Label) -> "Table":
        columns, labels = {**self.columns, name: cells}, {**self.labels, name: label}
        return replace(self, columns=columns, labels=labels)

    def keeping(self, names: Iterable[str]) -> "Table":
        """These columns alone, in this order."""
        columns = {name: self.columns[name] for name in names}
        return replace(self, columns=columns, labels={name: self.label(name) for name in columns})

    def with_cautions(self, *cautions: Message) -> "Table":
        return replace(self, cautions=(*self.cautions, *cautions))

    def with_notes(self, *notes: Text) -> "Table":
        return replace(self, notes=(*self.notes, *notes))

    def without_notes(self, *codes: str) -> "Table":
        kept = (note for note in self.notes if getattr(note, "code", "") not in codes)
        return replace(self, notes=tuple(kept))

    def with_metadata(self, **entries: str) -> "Table":
        return replace(self, metadata={**self.metadata, **entries})

    def without_metadata(self, *keys: str) -> "Table":
        return replace(
            self, metadata={k: text for k, text in self.metadata.items() if k not in keys}
        )

    def free_name(self, wanted: str) -> str:
        """A name for a new column."""
        return self.free_name(f"new_{wanted}") if wanted in self.columns else wanted

    @property
    def _line_noun(self) -> str:
        return "row" if self.sheet else "line"

    def _find(self, name: str) -> str | None:
        if name in self.columns:
            return name
        as_typed = (own for own, label in self.labels.items() if label.header == name)
        spellings = (*as_typed, normalised(name), normalised(split_unit(name)[0]))
        return next((spelling for spelling in spellings if spelling in self.columns), None)


def _text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else number_text(cell)


def rows_of_codes(table: Table, name: str) -> dict[str, list[int]]:
    """For each code for no record in a column, the rows that have it."""
    cells, found = table.columns[name], dict[str, list[int]]()
    if isinstance(cells, tuple) and not isinstance(cells, Words) and Code in set(map(type, cells)):
        for row, cell in enumerate(cells):
            if isinstance(cell, Code):
                found.setdefault(cell.typed, []).append(row)
    return found


def column_of(cells: list[Cell]) -> Column:
    """Cells as a column: an array, unless some of them are text or codes."""
    if any(isinstance(cell, str) and (cell or isinstance(cell, Code)) for cell in cells):
        return tuple(cells)
    return np.array([np.nan if cell == "" else cell for cell in cells], dtype=float)
