"""Widgets that are sent once when their size changes. Textual's own are then sent twice."""

from textual.geometry import Size
from textual.reactive import Reactive
from textual.widget import Widget


class Box(Widget):
    """It never scrolls, so nothing depends on its virtual size. Its children stand in a column."""

    virtual_size = Reactive(Size(0, 0), repaint=False)


class Row(Box):
    """Its children stand side by side."""
