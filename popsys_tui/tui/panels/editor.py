"""Type in or paste a new table."""

from collections.abc import Callable
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import TextArea

from popsys_tui.messages import say
from popsys_tui.tui.panels.base import Panel
from popsys_tui.tui.widgets.links import key

_QUESTION = say(
    "Type a year and its catch rate on each line, or paste a block from a spreadsheet with its "
    "headers, such as year, catch and trips."
)


class EditorPanel(Panel):
    """`use` gets the text when the user has finished; `keep` gets it at every change."""

    BINDINGS: ClassVar[list[BindingType]] = [
        key("tab", "use", say("use these values"), first=True),
        Binding("ctrl+s", "use", show=False),
        key("escape", "app.leave", say("back (the text is kept)")),
    ]

    def __init__(self, text: str, use: Callable[[str], None], keep: Callable[[str], None]) -> None:
        super().__init__()
        self._use, self._keep = use, keep
        self.first_focus = self._area = TextArea(
            text, soft_wrap=False, show_line_numbers=True, highlight_cursor_line=False
        )
        self._area.cursor_blink = False

    def compose(self) -> ComposeResult:
        yield from (self.heading(_QUESTION), self._area, self.problem)

    def on_mount(self) -> None:
        self.call_after_refresh(self._area.scroll_cursor_visible)
        self._area.move_cursor(self._area.document.end)

    def on_text_area_changed(self) -> None:
        self._keep(self._area.text)

    def on_paste(self, event: events.Paste) -> None:
        event.stop()

    def action_use(self) -> None:
        self._use(self._area.text)
