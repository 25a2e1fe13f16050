"""The plainest widgets, made to send few bytes."""

from rich.style import Style
from rich.text import Text as RichText
from textual.geometry import Region, Size
from textual.reactive import Reactive
from textual.strip import Strip
from textual.widget import Widget
from textual.widgets import Input, Static

from popsys_tui.messages import Text, worded
from popsys_tui.render.wording import harmless


class Box(Widget):
    """Its children stand in a column. It never scrolls, so a change of size sends it only once."""

    virtual_size = Reactive(Size(0, 0), repaint=False)


class Holder(Box):
    """It shows nothing but its children. Textual would style each of the lines that they cover."""

    def render_lines(self, crop: Region) -> list[Strip]:
        return [Strip.blank(crop.width, Style.null())] * crop.height


class Label(Static):
    """A message, in the language of the moment at which it is drawn."""

    def __init__(self, text: Text = "", classes: str | None = None) -> None:
        super().__init__(classes=classes)
        self._text, self.display = text, bool(text)

    def show(self, text: Text) -> None:
        self._text, self.display = text, bool(text)
        self.refresh(layout=True)

    def render(self) -> RichText:
        return RichText(harmless(worded(self._text)))


class Row(Holder):
    """Its children stand side by side."""


class LineInput(Input):
    """Its cursor does not blink, because an idle app must send nothing."""

    def __init__(self, value: str = "", placeholder: str = "") -> None:
        super().__init__(value, placeholder)
        self.cursor_blink = False

    def fill(self, text: str) -> None:
        """Hold this text, with the cursor at its end."""
        self.value, self.select_on_focus = text, False
        self.cursor_position = len(text)
