"""A list of things to do, under headings."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from rich.style import Style
from rich.text import Text as RichText
from textual import events
from textual.binding import Binding, BindingType
from textual.strip import Strip
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from popsys_tui.messages import Text, say, worded
from popsys_tui.render.media.look import Look
from popsys_tui.tui.widgets.links import KEY_STYLE, key

POINTER = "▸"
_WIDEST_LABEL = 34


@dataclass(frozen=True)
class Item:
    """A line of a menu. Without `choose` it is a heading."""

    label: Text
    detail: Text = ""
    choose: Callable[[], object] | None = None
    about: Text = ""  # said under the list while the pointer is on it
    mark: str = ""  # one letter before the label; "-" makes the line faint
    key: str = ""  # one that chooses it at once; it stands in the mark's place


class ItemList(OptionList):
    """The chosen line has a pointer, so that it shows without colour."""

    BINDINGS: ClassVar[list[BindingType]] = [
        key("enter", "select", say("choose")),
        Binding("j", "cursor_down", show=False),
        Binding("k", "cursor_up", show=False),
        Binding("g", "first", show=False),
        Binding("G", "last", show=False),
    ]

    def __init__(self, look: Look, items: Sequence[Item] = ()) -> None:
        super().__init__(markup=False)
        self._look = look
        self.offer(items)

    def offer(self, items: Sequence[Item], at: int | None = None) -> None:
        self.items = items
        labels = (cell_len(worded(item.label)) for item in items if item.detail and item.choose)
        width = min(max(labels, default=0), _WIDEST_LABEL)
        has_keys = any(item.key for item in items)
        self.set_options(
            Option(self._line(i, width, has_keys), disabled=not i.choose) for i in items
        )
        if at is None:
            self.action_first()
        else:
            self.highlighted = at

    @property
    def chosen(self) -> Item | None:
        return None if self.highlighted is None else self.items[self.highlighted]

    @property
    def lines_below(self) -> int:
        return len(self.items) - self.scroll_offset.y - self.size.height

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        event.stop()
        if (item := self.chosen) is not None and item.choose is not None:
            self.app.call_next(item.choose)

    def on_key(self, event: events.Key) -> None:
        item = next((item for item in self.items if item.key == event.key), None)
        if item is not None and item.choose is not None:
            event.stop()
            event.prevent_default()
            self.app.call_next(item.choose)

    def action_page_down(self, pages: int = 1) -> None:
        """Textual's own fails in a list that has no room yet."""
        wanted = (self.highlighted or 0) + pages * max(1, self.size.height)
        places = [place for place, item in enumerate(self.items) if item.choose]
        self.highlighted = min(places, key=lambda place: abs(place - wanted), default=None)

    def action_page_up(self) -> None:
        self.action_page_down(-1)

    def scroll_to_highlight(self, top: bool = False) -> None:
        """Turn a page at a time, which costs fewer bytes than scrolling by lines."""
        at, room = self.highlighted or 0, self.size.height
        if room and not self.scroll_offset.y < at < self.scroll_offset.y + room:
            first = at - 1 if at > self.scroll_offset.y else at - room + 2
            self.scroll_to(y=max(0, first), animate=False, immediate=True, force=True)

    def render_line(self, y: int) -> Strip:
        strip = super().render_line(y)
        if y + self.scroll_offset.y != self.highlighted or not strip.cell_length:
            return strip
        pointed = Strip([Segment(POINTER, next(iter(strip)).style), *strip.crop(1)])
        return pointed.apply_style(Style(reverse=True))  # which Textual ignores in the stylesheet

    def _line(self, item: Item, width: int, has_keys: bool) -> RichText:
        label, detail = (
            self._look.text(text).replace("\n", " ") for text in (item.label, item.detail)
        )
        if item.choose is None:
            return RichText.assemble((label, "bold"), f"  {detail}")
        label = set_cell_size(label, max(width, cell_len(label)))
        mark = (f"{item.key})", KEY_STYLE) if item.key else (item.mark.ljust(2 * has_keys), "")
        rest = f" {label}  {detail}".rstrip()
        return RichText.assemble(" ", mark, rest, style="dim" if item.mark == "-" else "")
