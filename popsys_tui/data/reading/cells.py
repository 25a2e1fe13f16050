"""A file's cells as text, before anything is known of their meaning."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from popsys_tui.arrays import Bools, Ints
from popsys_tui.data.reading.source import too_large
from popsys_tui.limits import MAX_ROWS

Texts: TypeAlias = NDArray[np.object_]
Line: TypeAlias = tuple[int, str]

MAX_CELLS = 25 * MAX_ROWS
_CHUNK_ROWS = 500


@dataclass(frozen=True, eq=False)
class Cells:
    """The rows that are not blank, each with its line and the number of cells that it had."""

    source: str
    grid: Texts
    lines: Ints
    widths: Ints
    comments: tuple[Line, ...] = ()
    separator: str = ""  # none in a workbook
    sheet: str = ""
    noun: str = "line"  # what `lines` counts

    def __len__(self) -> int:
        return len(self.lines)

    def take(self, rows: slice | Bools) -> "Cells":
        return replace(self, grid=self.grid[rows], lines=self.lines[rows], widths=self.widths[rows])

    def row(self, index: int) -> list[str]:
        return list(self.grid[index])

    def line(self, index: int) -> Line:
        """A row as the running text that it was."""
        row = self.row(index)
        text = " ".join(row).strip() if self.separator == " " else joined(row)
        return int(self.lines[index]), text

    def place(self, index: int) -> str:
        sheet = f"sheet '{self.sheet}', " if self.sheet else ""
        return f"{self.source}, {sheet}{self.noun} {self.lines[index]}"


def joined(cells: Iterable[str]) -> str:
    """Mend a sentence that was cut into cells at its commas."""
    return ", ".join(filter(None, cells)).replace(":, ", ": ")


def gather(rows: Iterable[tuple[int, list[str]]], source: str) -> Cells:
    """Collect numbered rows. A text that recurs is held once, which keeps big files small."""
    lines: list[int] = []
    widths: list[int] = []
    flat: list[str] = []
    widest, seen = 0, dict[str, str]()
    remaining = iter(rows)
    while chunk := list(islice(remaining, _CHUNK_ROWS)):
        numbers, cells = zip(*chunk, strict=True)
        lines += numbers
        widths += map(len, cells)
        widest = max(widest, *map(len, cells))
        check_cells(source, len(lines), widest)
        texts = list(map(str.strip, chain.from_iterable(cells)))
        flat += map(seen.setdefault, texts, texts)
        if len(seen) > 100_000:
            seen.clear()
    counts = np.array(widths, dtype=np.int64)
    grid = np.full((len(lines), widest), "", dtype=object)
    grid[np.arange(widest) < counts[:, np.newaxis]] = np.array(flat, dtype=object)
    everything = Cells(source, grid, np.array(lines, dtype=np.int64), counts)
    return everything.take(np.asarray((grid != "").any(axis=1)))


def check_cells(source: str, rows: int, columns: int) -> None:
    if rows * columns > MAX_CELLS:
        raise too_large(
            f"{source} spans {rows:,} rows by {columns:,} columns or more, past the limit of "
            f"{MAX_CELLS:,} cells"
        )
