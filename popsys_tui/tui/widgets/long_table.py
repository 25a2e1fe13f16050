"""Textual's DataTable for a table of any size: it is handed one part at a time."""

from typing import ClassVar

from rich.style import StyleType
from rich.text import Text as RichText
from textual import events
from textual.binding import Binding, BindingType
from textual.widgets import DataTable

from popsys_tui.messages import say
from popsys_tui.render.media.prose import wrapped
from popsys_tui.tui.widgets.lines_view import SCROLLING, WHEEL_LINES, Moved, PastTheEnd
from popsys_tui.tui.widgets.links import KEY_STYLE, pressing
from popsys_tui.tui.widgets.rows import Rows

_MOST_ROWS, _MOST_CELLS = 100, 20_000  # at a time
_MOST_LINES = 6


class LongTable(DataTable[RichText]):
    """`row` and `column` are the cursor's place in the whole table. Only columns that fit whole
    are shown, since a number cut by the edge of the screen would read as another number."""

    BINDINGS: ClassVar[list[BindingType]] = [
        *SCROLLING,
        Binding("left,h", "cross(-1)", show=False),
        Binding("right,l", "cross(1)", show=False),
        Binding("L", "more_columns", show=False),
    ]

    def __init__(self) -> None:
        super().__init__(cursor_foreground_priority="renderable")
        self.source = Rows((), (), 0, lambda row: ())
        self.shown_width = self._room = 0
        self._held_rows, self._held_columns = range(0), [0]

    @property
    def row(self) -> int:
        return self._held_rows.start + self.cursor_row

    @property
    def column(self) -> int:
        return self._held_columns[self.cursor_column]

    @property
    def position(self) -> RichText:
        place = RichText(
            str(say("row {row:,} of {count:,}", row=self.row + 1, count=self.source.count)), "dim"
        )
        if not (hidden := len(self.source.headers) - len(self._held_columns)):
            return place
        columns = say("{count} more column", "{count} more columns", count=hidden)
        more = RichText.assemble(("L", KEY_STYLE), f" {columns}")
        return RichText.assemble(place, "  ", pressing(more, "L"))

    def show(self, source: Rows, room: int, row: int = 0, column: int = 0) -> None:
        self.source, self._room, self._held_rows = source, room, range(0)
        self.go_to(row, column)

    def go_to(self, row: int, column: int) -> None:
        row = max(0, min(row, self.source.count - 1))
        column = max(0, min(column, len(self.source.headers) - 1))
        if row not in self._held_rows or column not in self._held_columns:
            self._load(row, column)
        self.move_cursor(row=row - self._held_rows.start, column=self._held_columns.index(column))
        self.post_message(Moved())

    def action_move(self, by: int, is_page: bool = False) -> None:
        if self.row >= self.source.count - 1 if by > 0 else self.row == 0:
            self.post_message(PastTheEnd(1 if by > 0 else -1, is_page))
        else:
            self.go_to(self.row + by, self.column)

    def action_cross(self, by: int) -> None:
        is_repeated = self.column == 0 and len(self._held_columns) > 1 and by > 0
        self.go_to(self.row, self._held_columns[1] if is_repeated else self.column + by)

    def action_more_columns(self) -> None:
        following = self._held_columns[-1] + 1
        self.show(self.source, self._room, self.row, following % len(self.source.headers))

    def action_turn(self, pages: int) -> None:
        if self.source.count == len(self._held_rows) and not self.max_scroll_y:
            self.post_message(PastTheEnd(pages, is_page=True))
        else:
            self.action_move(pages * max(1, self.size.height - self.header_height), is_page=True)

    def action_jump(self, to_end: bool) -> None:
        self.go_to(self.source.count if to_end else 0, self.column)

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

    def _load(self, row: int, column: int) -> None:
        source = self.source
        many = max(1, min(_MOST_ROWS, _MOST_CELLS // len(source.headers)))
        self._held_rows = range(source.count)[row - row % many :][:many]
        rows = [source.cells(index) for index in self._held_rows]
        widths = source.widths_around(column, rows, self._room)
        self._held_columns, self.shown_width = list(widths), sum(widths.values()) + 2 * len(widths)
        self.clear(columns=True)
        headers = {index: wrapped(source.headers[index], widths[index]) for index in widths}
        depth = max(map(len, headers.values()))
        self.header_height = depth + bool(source.notes)
        for index, lines in headers.items():
            label = self._cell([""] * (depth - len(lines)) + lines, index)
            if source.notes:
                label.append(f"\n{source.notes[index]}", "not bold cyan")  # verbatim
            self.add_column(label, width=widths[index])
        for cells in rows:
            parts = {index: wrapped(cells[index].plain, widths[index]) for index in widths}
            texts = (self._cell(lines, index, cells[index].style) for index, lines in parts.items())
            self.add_row(*texts, height=min(max(map(len, parts.values())), _MOST_LINES))

    def _cell(self, lines: list[str], column: int, style: StyleType = "") -> RichText:
        return RichText(
            "\n".join(lines), style, justify="left" if self.source.is_text[column] else "right"
        )
