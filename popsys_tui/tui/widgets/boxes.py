"""Widgets that are sent once when their size changes. Textual's own are then sent twice."""

from rich.style import Style
from textual.geometry import Region, Size
from textual.reactive import Reactive
from textual.strip import Strip
from textual.widget import Widget


class Box(Widget):
    """It never scrolls, so nothing depends on its virtual size. Its children stand in a column."""

    virtual_size = Reactive(Size(0, 0), repaint=False)


class Holder(Box):
    """It shows nothing but its children. Textual would style each of the lines that they cover."""

    def render_lines(self, crop: Region) -> list[Strip]:
        return [Strip.blank(crop.width, Style.null())] * crop.height


class Row(Holder):
    """Its children stand side by side."""
