"""Widgets that are sent once when their size changes. Textual's own are then sent twice."""

from rich.style import Style
from rich.text import Text as RichText
from textual.geometry import Region, Size
from textual.reactive import Reactive
from textual.strip import Strip
from textual.widget import Widget
from textual.widgets import Static

from popsys_tui.messages import Text, worded
from popsys_tui.render.wording import harmless


class Box(Widget):
    """It never scrolls, so nothing depends on its virtual size. Its children stand in a column."""

    virtual_size = Reactive(Size(0, 0), repaint=False)


class Holder(Box):
    """It shows nothing but its children. Textual would style each of the lines that they cover."""

    def render_lines(self, crop: Region) -> list[Strip]:
        return [Strip.blank(crop.width, Style.null())] * crop.height


class Label(Static):
    """A message, in the language of the moment at which it is drawn."""

    def __init__(self, text: Text = "", classes: str | None = None) -> None:
        super().__init__(classes=classes)
        self._text = text

    def show(self, text: Text) -> None:
        self._text = text
        self.refresh(layout=True)

    def render(self) -> RichText:
        return RichText(harmless(worded(self._text)))


class Row(Holder):
    """Its children stand side by side."""
