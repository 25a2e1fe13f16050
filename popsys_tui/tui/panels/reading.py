"""A page to read that is no command's result, such as the help."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import zip_longest

from rich.text import Text as RichText
from textual.app import ComposeResult

from popsys_tui.engine.command import Command
from popsys_tui.messages import Audience, Text, audience, say, speaking_to
from popsys_tui.render.blocks import Block, Column, Grid, Note
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text import blocks_lines
from popsys_tui.session.help import help_blocks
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

    def __init__(self, look: Look, blocks: Sequence[Block]) -> None:
        super().__init__()
        self._look, self._blocks = look, blocks
        self.first_focus = self._view = LinesView("lines", can_focus=True)
        self._more = LinesView("about")

    def compose(self) -> ComposeResult:
        yield from (self._view, self._more)

    def on_mount(self) -> None:
        self.reword()

    def reword(self) -> None:
        self._view.show(self._lines)

    def _lines(self, width: int, height: int) -> list[RichText]:
        return list(blocks_lines(self._blocks, replace(self._look, width=width)))

    def on_moved(self) -> None:
        self._more.show_lines([self._view.position])


class HelpPanel(ReadingPanel):
    """The keys, from the bindings themselves, and what the current page's settings mean."""

    def __init__(self, look: Look, command: Command, keys: Sequence[tuple[str, Text]]) -> None:
        reference = help_blocks(command.name.split())
        super().__init__(look, [_key_grid(keys), Note(_MOVING), Note(_MARKS), *reference])

    def _lines(self, width: int, height: int) -> list[RichText]:
        with speaking_to(Audience(audience().language)):  # the reference names flags as typed
            return super()._lines(width, height)


def _key_grid(keys: Sequence[tuple[str, Text]]) -> Grid:
    half = (len(keys) + 1) // 2
    pairs: Iterable[tuple[tuple[str, Text], ...]]
    pairs = zip_longest(keys[:half], keys[half:], fillvalue=("", ""))
    columns = [Column(header, "s") for header in (say("Key"), "") * 2]
    return Grid("", columns, [(*left, *right) for left, right in pairs])
