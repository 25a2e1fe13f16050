"""A file's cells as text, before anything is known of their meaning."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from popsys_tui.data.reading.messages import files as messages
from popsys_tui.data.table.messages import place_in
from popsys_tui.messages import Message, PopsysError
from popsys_tui.stats.arrays import Bools, Ints
from popsys_tui.system.limits import MAX_ROWS

Texts: TypeAlias = NDArray[np.object_]
Line: TypeAlias = tuple[int, str]

MAX_CELLS = 25 * MAX_ROWS
BLOCK_ROWS = 250  # few enough to be gone before the garbage collector looks at them
_MOST_SHARED = 30_000


class Merge(NamedTuple):
    """A number merged down one column, from a first line to a last."""

    column: int
    first: int
    last: int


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
    merges: tuple[Merge, ...] = ()

    def __len__(self) -> int:
        return len(self.lines)

    def take(self, rows: slice | Bools) -> "Cells":
        return replace(self, grid=self.grid[rows], lines=self.lines[rows], widths=self.widths[rows])

    def without(self, rows: list[int]) -> "Cells":
        kept = np.ones(len(self), dtype=bool)
        kept[rows] = False
        return self.take(kept) if rows else self

    def without_blank_rows(self) -> "Cells":
        unsure = np.flatnonzero(~self.grid[:, :1].astype(bool).any(axis=1))
        return self.without(unsure[~self.grid[unsure].astype(bool).any(axis=1)].tolist())

    def row(self, index: int) -> list[str]:
        return list(self.grid[index])

    def line(self, index: int) -> Line:
        """A row as the running text that it was."""
        row = self.row(index)
        text = " ".join(row).strip() if self.separator == " " else mended(row)
        return int(self.lines[index]), text

    def place(self, index: int | None = None) -> Message:
        lines = [] if index is None else [int(self.lines[index])]
        return place_in(self.source, self.sheet, self.noun, lines)


def mended(cells: Iterable[str]) -> str:
    """Mend a sentence that was cut into cells at its commas."""
    return ", ".join(filter(None, cells)).replace(":, ", ": ")


class Block(NamedTuple):
    """Some rows: their lines, how many cells each has, and all those cells one after another."""

    lines: Ints
    widths: Ints
    cells: Iterable[str]


def blocks_of(rows: Iterable[tuple[int, list[str]]]) -> Iterator[Block]:
    """From rows that each come with their line."""
    remaining = iter(rows)
    while chunk := list(islice(remaining, BLOCK_ROWS)):
        numbers, cells = zip(*chunk, strict=True)
        widths = np.fromiter(map(len, cells), np.int64)
        yield Block(np.array(numbers), widths, chain.from_iterable(cells))


def gather(blocks: Iterable[Block], source: str) -> Cells:
    """Collect the rows. A text that recurs is held once, which keeps big files small."""
    pieces: list[tuple[Ints, Ints, Texts]] = []
    count, widest, seen = 0, 0, dict[str, str]()
    for lines, widths, cells in blocks:
        count, widest = count + len(lines), max(widest, int(widths.max()))
        check_cells(source, count, widest)
        texts = list(map(str.strip, cells))
        shared = np.fromiter(map(seen.setdefault, texts, texts), object, len(texts))
        pieces.append((lines, widths, shared))
        if len(seen) > _MOST_SHARED:
            seen.clear()
    grid = np.full((count, widest), "", dtype=object)
    if not pieces:
        return Cells(source, grid, np.arange(0), np.arange(0))
    lines, widths, flat = map(np.concatenate, zip(*pieces, strict=True))
    grid[np.arange(widest) < widths[:, np.newaxis]] = flat
    return Cells(source, grid, lines, widths).without_blank_rows()


def check_cells(source: str, rows: int, columns: int) -> None:
    if rows * columns > MAX_CELLS:
        raise PopsysError(messages.too_many_cells(source, rows, columns, MAX_CELLS))
