"""The line in which the user types what to find."""

from collections.abc import Callable
from typing import ClassVar

from textual.binding import Binding, BindingType

from popsys_tui.messages import Text, say
from popsys_tui.tui.panels.base import PromptPanel
from popsys_tui.tui.widgets.line_input import LineInput
from popsys_tui.tui.widgets.links import key


class FindPanel(PromptPanel):
    """`find` is given the text and the direction, and says whether it found it."""

    BINDINGS: ClassVar[list[BindingType]] = [
        key("enter", "seek(1)", say("next"), first=True),
        Binding("down", "seek(1)", show=False),
        key("up", "seek(-1)", say("previous"), first=True),
    ]

    def __init__(self, where: Text, find: Callable[[str, int], bool]) -> None:
        super().__init__(say("Find in {tab}", tab=where), "", lambda text: None, say("Next"))
        self._find = find

    def on_input_changed(self, event: LineInput.Changed) -> None:
        self.action_seek(0)

    def action_seek(self, by: int) -> None:
        sought = self.entry.value.strip()
        self.complain("" if not sought or self._find(sought, by) else say("Not found."))
