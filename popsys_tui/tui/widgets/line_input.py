"""A text field one line high."""

from textual.widgets import Input


class LineInput(Input):
    """Its cursor does not blink, because an idle app must send nothing."""

    def __init__(self, value: str = "", placeholder: str = "") -> None:
        super().__init__(value, placeholder)
        self.cursor_blink = False

    def fill(self, text: str) -> None:
        """Hold this text, with the cursor at its end."""
        self.value, self.select_on_focus = text, False
        self.cursor_position = len(text)
