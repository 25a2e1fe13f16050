"""A page to read that is no command's result, such as the help."""

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import replace
from itertools import zip_longest

from rich.text import Text as RichText
from textual.app import ComposeResult

from popsys_tui.engine.command import Command
from popsys_tui.messages import Text, say
from popsys_tui.render.blocks import Block, Column, Grid, Note
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text import blocks_lines
from popsys_tui.session.help import help_blocks
from popsys_tui.tui.language import naming_as_typed
from popsys_tui.tui.pages import STEPS
from popsys_tui.tui.panels.base import Panel
from popsys_tui.tui.widgets.lines_view import LinesView

_MOVING = say(
    "Up, Down, PgUp, PgDn, Home and End move within a tab, and so do j, k, g and G. The mouse "
    "works on steps, tabs, settings, lists and the keys in the bottom line. Hold Shift to select "
    "text with it."
)
_MARKS = say(
    "A tick or + after a step means that its result is current, ! that it is out of date because "
    "the data or the model changed, and * that it differs from what the session recorded. Going "
    "to a step brings it up to date. Every command is journalled at once, so a dropped link loses "
    "nothing."
)


class ReadingPanel(Panel):
    can_be_reworded = True

    def __init__(self, look: Look, blocks: Sequence[Block], is_reference: bool = False) -> None:
        super().__init__()
        self._look, self._blocks, self._is_reference = look, blocks, is_reference
        self.first_focus = self._view = LinesView("lines", can_focus=True)
        self._more = LinesView("about")

    def compose(self) -> ComposeResult:
        yield from (self._view, self._more)

    def on_mount(self) -> None:
        self.reword()

    def reword(self) -> None:
        self._view.show(self._lines)

    def _lines(self, width: int, height: int) -> list[RichText]:
        with naming_as_typed() if self._is_reference else nullcontext():
            return list(blocks_lines(self._blocks, replace(self._look, width=width)))

    def on_moved(self) -> None:
        self._more.show_lines([self._view.position])


def help_panel(look: Look, command: Command, bound: Sequence[tuple[str, Text]]) -> ReadingPanel:
    """The keys, from the bindings themselves, and what the current page's settings mean."""
    keys = [
        (f"1-{len(STEPS)}", say("go to that step")),
        ("Esc", say("leave a field or menu")),  # verbatim
        *bound,
    ]
    half = (len(keys) + 1) // 2
    rows = [(*a, *b) for a, b in zip_longest(keys[:half], keys[half:], fillvalue=("", ""))]
    grid = Grid("", [Column(header, "s") for header in (say("Key"), "") * 2], rows)
    blocks = [grid, Note(_MOVING), Note(_MARKS), *help_blocks(command.name.split())]
    return ReadingPanel(look, blocks, is_reference=True)
