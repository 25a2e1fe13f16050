"""A scrolling pane of ready-made lines, drawn again when its size changes."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import ClassVar

from rich.text import Text
from textual.binding import Binding, BindingType
from textual.geometry import Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from popsys_tui.render.blocks import Block, Grid
from popsys_tui.render.media.look import Look

Drawer = Callable[[Look, int], Iterable[Text]]
"""Gives the lines for a look (which has the pane's width) and the pane's height."""

_MOST_ROWS = 400


def shortened(blocks: Iterable[Block]) -> list[Block]:
    """Long tables cut short, since laying them out would hold up the keys."""
    return [
        replace(block, rows=[*block.rows[:_MOST_ROWS], "... the saved printout has every row"])
        if isinstance(block, Grid) and len(block.rows) > _MOST_ROWS
        else block
        for block in blocks
    ]


class LinesView(ScrollView, can_focus=True):
    """It has no scroll bar, so that 80-column tables fit; `position` says where it is."""

    DEFAULT_CSS = "LinesView { height: 1fr; scrollbar-size: 0 0; }"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space", "page_down"),
        Binding("left", "app.review(-1)"),
        Binding("right", "app.review(1)"),
    ]

    class Moved(Message):
        """The content or the scroll position changed."""

    def __init__(self, look: Look) -> None:
        super().__init__()
        self._look = look
        self._draw: Drawer = lambda look, height: ()
        self._drawn_for = Size(0, 0)
        self._to_end = False
        self.lines: list[Text] = []

    @property
    def position(self) -> str:
        below = len(self.lines) - self.size.height - round(self.scroll_y)
        return f"Down, PgDn: {below} more" if below > 0 else ""

    def show(self, draw: Drawer, to_end: bool = False) -> None:
        self._draw, self._to_end = draw, to_end
        self._redraw()

    def on_resize(self) -> None:
        if self.size != self._drawn_for:
            self._redraw()

    def _redraw(self) -> None:
        self._drawn_for = width, height = self.size
        if not width:
            return
        self.lines = list(self._draw(replace(self._look, width=width), height))
        self.virtual_size = Size(width, len(self.lines))
        self.scroll_to(
            y=len(self.lines) if self._to_end else 0, animate=False, immediate=True, force=True
        )
        self.refresh()
        self.post_message(self.Moved())

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_y(old_value, new_value)
        self.post_message(self.Moved())

    def render_line(self, y: int) -> Strip:
        index = y + round(self.scroll_y)
        line = self.lines[index] if index < len(self.lines) else Text()
        strip = Strip(Text.assemble(line).render(self.app.console)).apply_style(self.rich_style)
        return strip.crop_extend(0, self.size.width, self.rich_style)
