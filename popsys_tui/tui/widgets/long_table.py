"""Textual's DataTable for any number of rows: it is handed a hundred at a time."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import ClassVar

from rich.cells import cell_len
from rich.text import Text
from textual import events
from textual.binding import Binding, BindingType
from textual.widgets import DataTable

from popsys_tui.render.media.text_grid import wrapped
from popsys_tui.tui.widgets.lines_view import WHEEL_LINES, Moved, PastTheEnd

_AT_A_TIME = 100
_NARROWEST_TEXT = 16
_MOST_LINES = 6


@dataclass(frozen=True)
class Rows:
    """A table whose cells are written only when they are asked for."""

    headers: Sequence[str]
    is_text: Sequence[bool]  # of each column: set left and wrapped, where numbers are set right
    count: int
    cells: Callable[[int], Sequence[Text]]
    notes: Sequence[str] = ()  # a line under each header

    def plain(self, row: int) -> list[str]:
        return [cell.plain for cell in self.cells(row)]

    def find(self, sought: str, rows: range) -> tuple[int, int] | None:
        """The first cell of these rows that holds the text. Thousands need no separator."""
        sought = sought.casefold()
        for row in rows:
            for column, text in enumerate(self.plain(row)):
                if sought in text.casefold() or sought in text.replace(",", ""):
                    return row, column
        return None


class LongTable(DataTable[Text]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down,j", "move(1)", show=False),
        Binding("up,k", "move(-1)", show=False),
        Binding("left,h", "cursor_left", show=False),
        Binding("l", "cursor_right", show=False),
        Binding("pagedown,space", "turn(1)", show=False),
        Binding("pageup", "turn(-1)", show=False),
        Binding("home,g", "jump(False)", show=False),
        Binding("end,G", "jump(True)", show=False),
    ]

    def __init__(self) -> None:
        super().__init__(cursor_foreground_priority="renderable")
        self.source = Rows((), (), 0, lambda row: ())
        self.full_width = self._first = self._room = 0

    @property
    def row(self) -> int:
        return self._first + self.cursor_row

    @property
    def position(self) -> str:
        is_wide = self.full_width > self.size.width > 0
        across = f", column {self.cursor_column + 1} of {len(self.source.headers)}" * is_wide
        return f"row {self.row + 1:,} of {self.source.count:,}{across}" if self.source.count else ""

    def show(self, source: Rows, room: int, row: int = 0, column: int = 0) -> None:
        self.source, self._room, self._first = source, room, -1
        self.go_to(row, column)

    def go_to(self, row: int, column: int) -> None:
        row = max(0, min(row, self.source.count - 1))
        if (first := row - row % _AT_A_TIME) != self._first:
            self._load(first)
        self.move_cursor(row=row - first, column=column)
        self.post_message(Moved())

    def action_move(self, by: int, is_page: bool = False) -> None:
        if self.row >= self.source.count - 1 if by > 0 else self.row == 0:
            self.post_message(PastTheEnd(1 if by > 0 else -1, is_page))
        else:
            self.go_to(self.row + by, self.cursor_column)

    def action_turn(self, pages: int) -> None:
        if self.source.count <= _AT_A_TIME and not self.max_scroll_y:
            self.post_message(PastTheEnd(pages, is_page=True))
        else:
            self.action_move(pages * max(1, self.size.height - self.header_height), is_page=True)

    def action_jump(self, to_end: bool) -> None:
        self.go_to(self.source.count if to_end else 0, self.cursor_column)

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        event.prevent_default()
        self.action_move(WHEEL_LINES)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        event.prevent_default()
        self.action_move(-WHEEL_LINES)

    def on_resize(self) -> None:
        self.move_cursor()  # which brings it into view again

    def on_data_table_cell_highlighted(self) -> None:
        self.post_message(Moved())

    def _load(self, first: int) -> None:
        source, self._first = self.source, first
        rows = [source.cells(n) for n in range(first, min(first + _AT_A_TIME, source.count))]
        widths = self._widths(rows)
        self.full_width = sum(widths) + 2 * len(widths)
        self.clear(columns=True)
        headers = [wrapped(text, width) for text, width in zip(source.headers, widths, strict=True)]
        depth = max(map(len, headers), default=1)
        self.header_height = depth + bool(source.notes)
        self.fixed_columns = int(self.full_width > self._room and widths[0] < self._room // 3)
        for index, lines in enumerate(headers):
            label = Text("\n" * (depth - len(lines)) + "\n".join(lines))
            if source.notes:
                label.append(f"\n{source.notes[index]}", "not bold cyan")
            self.add_column(self._aligned(label, index), width=widths[index])
        for row in rows:
            parts = [wrapped(cell.plain, w) for cell, w in zip(row, widths, strict=True)]
            cells = (
                self._aligned(Text("\n".join(lines), cell.style), index)
                for index, (cell, lines) in enumerate(zip(row, parts, strict=True))
            )
            self.add_row(*cells, height=min(max(map(len, parts)), _MOST_LINES))

    def _aligned(self, text: Text, column: int) -> Text:
        text.justify = "left" if self.source.is_text[column] else "right"
        return text

    def _widths(self, rows: list[Sequence[Text]]) -> list[int]:
        """Each column's own width. Where they do not fit, the headers wrap, and then the text."""
        source = self.source
        widths, least = [], []
        for index, header in enumerate(source.headers):
            cells = max((row[index].cell_len for row in rows), default=0)
            words = map(cell_len, chain(header.split(), source.notes[index : index + 1]))
            rigid = max(1, *words, min(cells, _NARROWEST_TEXT) if source.is_text[index] else cells)
            widths.append(min(max(rigid, cells, cell_len(header)), self._room - 2))
            least.append(min(rigid, widths[-1]))
        for _ in range(sum(widths) + 2 * len(widths) - self._room):
            spare = [width - floor for width, floor in zip(widths, least, strict=True)]
            if not any(spare):
                break
            claims = [
                (room > 0 and not text, room)
                for room, text in zip(spare, source.is_text, strict=True)
            ]
            widths[claims.index(max(claims))] -= 1
        return widths
