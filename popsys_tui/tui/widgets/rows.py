"""A table whose cells are written only when they are asked for, and the widths of its columns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from rich.cells import cell_len
from rich.text import Text as RichText

from popsys_tui.data.series.writer import inert
from popsys_tui.messages import PopsysError, say
from popsys_tui.tui.language import without_thousands

_NARROWEST_TEXT = 16
_PADDING = 2
_MOST_COPIED = 70_000  # terminals drop a longer text without a word


@dataclass(frozen=True)
class Rows:
    headers: Sequence[str]
    is_text: Sequence[bool]  # of each column: set left and wrapped, where numbers are set right
    count: int
    cells: Callable[[int], Sequence[RichText]]
    notes: Sequence[str] = ()  # a line under each header

    def plain(self, row: int) -> list[str]:
        return [cell.plain for cell in self.cells(row)]

    def find(self, sought: str, rows: range) -> tuple[int, int] | None:
        """The first cell of these rows that holds the text. Thousands need no separator."""
        sought = sought.casefold()
        for row in rows:
            for column, text in enumerate(self.plain(row)):
                if sought in text.casefold() or sought in without_thousands(text):
                    return row, column
        return None

    def pasteable(self) -> str:
        def cell(text: str) -> str:
            try:
                float((number := without_thousands(text)).replace(",", "."))
            except ValueError:
                return inert(" ".join(text.split()))
            return number

        text = "\t".join(map(inert, self.headers)) + "\n"
        for row in range(self.count):
            text += "\t".join(map(cell, self.plain(row))) + "\n"
            if len(text) > _MOST_COPIED:
                raise PopsysError(
                    say("This table is too long for the clipboard. s saves it as CSV.")
                )
        return text

    def widths_around(
        self, column: int, rows: list[Sequence[RichText]], room: int
    ) -> dict[int, int]:
        """The columns that share the screen with this one, and their widths. Headers wrap first,
        then text, and then the table is cut into parts that each repeat its first column."""
        full, least = zip(
            *(self._span(i, rows, room) for i in range(len(self.headers))), strict=True
        )
        repeated = {0: least[0]} if least[0] < room // 3 else {}
        widths: dict[int, int] = {}
        for index, width in enumerate(least):
            if sum(widths.values()) + width + _PADDING * (len(widths) + 1) > room and widths:
                if column in widths:
                    break
                widths = dict(repeated) if least[0] + width + 2 * _PADDING <= room else {}
            widths[index] = width
        spare = room - sum(widths.values()) - _PADDING * len(widths)
        for index in sorted(widths, key=lambda i: (not self.is_text[i], full[i] - least[i])):
            extra = max(0, min(spare, full[index] - least[index]))
            widths[index], spare = widths[index] + extra, spare - extra
        return widths

    def _span(self, index: int, rows: list[Sequence[RichText]], room: int) -> tuple[int, int]:
        """The width that a column would like, and the least that it can do with."""
        header, cells = self.headers[index], max((row[index].cell_len for row in rows), default=0)
        words = map(cell_len, (*header.split(), *self.notes[index : index + 1]))
        least = max(1, *words, min(cells, _NARROWEST_TEXT) if self.is_text[index] else cells)
        return max(least, cells, cell_len(header)), max(1, min(least, room - _PADDING))
