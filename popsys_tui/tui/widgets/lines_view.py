"""A pane of lines that are drawn for its size, and only when they are to be seen."""

import re
from collections.abc import Callable, Iterable
from typing import ClassVar

from rich.segment import Segment
from rich.style import Style
from rich.text import Text as RichText
from textual.binding import Binding, BindingType
from textual.geometry import Region, Size
from textual.message import Message
from textual.strip import Strip

from popsys_tui.messages import say
from popsys_tui.tui.widgets.boxes import Box
from popsys_tui.tui.widgets.links import CHOSEN

Drawer = Callable[[int, int], Iterable[RichText]]
"""Gives the lines for the pane's width and height."""

SCROLLING = [
    Binding("down,j", "move(1)", show=False),
    Binding("up,k", "move(-1)", show=False),
    Binding("pagedown,space", "turn(1)", show=False),
    Binding("pageup", "turn(-1)", show=False),
    Binding("home,g", "jump(False)", show=False),
    Binding("end,G", "jump(True)", show=False),
]
WHEEL_LINES = 3
_BARE = Style.null()  # the terminal's own colours, for which no codes are sent


class Moved(Message):
    """What is in view has changed."""


class PastTheEnd(Message):
    """The user moved on from the first or last line. `is_page` tells PgDn from Down."""

    def __init__(self, by: int, is_page: bool) -> None:
        super().__init__()
        self.by, self.is_page = by, is_page


class LinesView(Box):
    """It has no scroll bar, so that 80-column tables fit; `position` says where it is."""

    BINDINGS: ClassVar[list[BindingType]] = [*SCROLLING]

    def __init__(self, id: str | None = None, can_focus: bool = False) -> None:
        super().__init__(id=id)
        self.can_focus, self.auto_links = can_focus, False
        self._draw: Drawer = lambda width, height: ()
        self._lines: list[RichText] = []
        self._drawn_for: Size | None = None
        self._painted = self._lines, 0
        self._top, self._sought, self._found = 0, "", -1

    def show(self, draw: Drawer) -> None:
        self._draw, self._drawn_for = draw, None
        self._top, self._sought, self._found = 0, "", -1
        self.refresh(layout=self.styles.auto_dimensions)

    def show_lines(self, lines: list[RichText]) -> None:
        """Lines that suit the width already. Nothing is sent if they are the ones in view."""
        if lines != self._lines or self._drawn_for is None:
            is_same_height = len(lines) == len(self._lines)
            self._draw, self._lines = lambda width, height: lines, lines
            self._drawn_for = self.size
            self.refresh(layout=not is_same_height)

    @property
    def lines(self) -> list[RichText]:
        if self.size != self._drawn_for and self.size.width:
            self._drawn_for = self.size
            self._lines = list(self._draw(*self.size))
            self._top = min(self._top, self._last_top)
            self.post_message(Moved())
        return self._lines

    @property
    def position(self) -> RichText:
        below = len(self._lines) - self.size.height - self._top
        is_more = below > 0 and self._drawn_for == self.size
        return RichText(str(say("{count} more below", count=below)) * is_more, "dim")

    @property
    def _last_top(self) -> int:
        return max(0, len(self._lines) - self.size.height)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        """As a caption or a message it takes what it needs, up to half of the screen."""
        return min(len(list(self._draw(width, viewport.height))), viewport.height // 2)

    def find(self, sought: str, by: int) -> bool:
        """Mark the next line that holds the text; with `by` 0, the marked line may be it."""
        lines, self._sought = self.lines, sought
        self.refresh()
        for offset in range(len(lines)):
            at = (max(self._found, 0) + by + offset * (by or 1)) % len(lines)
            if sought.casefold() in lines[at].plain.casefold():
                self._found = at
                if not self._top <= at < self._top + self.size.height:
                    self._scroll_to_line(at - 2)
                return True
        return False

    def action_move(self, by: int, is_page: bool = False) -> None:
        if not self._scroll_to_line(self._top + by):
            self.post_message(PastTheEnd(1 if by > 0 else -1, is_page))

    def action_turn(self, pages: int) -> None:
        self.action_move(pages * max(1, self.size.height - 1), is_page=True)

    def action_jump(self, to_end: bool) -> None:
        self._scroll_to_line(len(self.lines) if to_end else 0)

    def on_mouse_scroll_down(self) -> None:
        self.action_move(WHEEL_LINES)

    def on_mouse_scroll_up(self) -> None:
        self.action_move(-WHEEL_LINES)

    def _scroll_to_line(self, top: int) -> bool:
        top = max(0, min(top, self._last_top)) if self.lines else 0
        if top == self._top:
            return False
        self._top = top
        self.refresh()
        self.post_message(Moved())
        return True

    def render_lines(self, crop: Region) -> list[Strip]:
        """Textual is slow to tell a widget its size, so that is not asked for each line."""
        self._painted = self.lines, self.size.width
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        (lines, width), at = self._painted, y + self._top
        line = RichText.assemble(lines[at]) if at < len(lines) else RichText()
        if self._sought:
            style = CHOSEN if at == self._found else "underline"
            line.highlight_regex(f"(?i){re.escape(self._sought)}", style)
        segments = (
            Segment(text, style or _BARE) for text, style, _ in line.render(self.app.console)
        )
        return Strip(segments).crop_extend(0, width, _BARE).simplify()
