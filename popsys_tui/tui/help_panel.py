"""The keys, and what the current page's settings mean."""

from textual.app import ComposeResult

from popsys_tui.engine.command import Command
from popsys_tui.render.blocks import Block, Column, Grid, Note
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text import blocks_lines
from popsys_tui.session.help import help_blocks
from popsys_tui.tui.lines_view import LinesView
from popsys_tui.tui.panel import Panel

_KEYS = (
    ("1 to 8", "go to that step", "o", "open data or a session"),
    ("n, b", "next step, back", "e", "edit or type in the series"),
    ("Down, PgDn", "scroll to the tables", "d", "prepare the data"),
    ("Tab", "change a setting", "m", "other methods"),
    ("a", "all settings", "p", "manage by hand, year by year"),
    ("Enter", "apply, or run again", "x", "run this page's example"),
    ("Esc", "leave a field or menu", "s", "save the printout or session"),
    ("c, Ctrl+C", "cancel long work", "u", "undo the last command"),
    ("Left, Right", "step through the session", ":", "console"),
    ("?", "this help", "q", "quit"),
)
_MARKS = (
    "A tick or + after a step means that its result is current, and ! that it is out of date "
    "because the data or the model changed. Going to a step brings it up to date. Every command "
    "is journalled at once, so a dropped link loses nothing."
)


class HelpPanel(Panel):
    keys = "Down scroll|Esc back"

    def __init__(self, look: Look, command: Command) -> None:
        super().__init__()
        self._command = command
        self.first_focus = self._view = LinesView(look)

    def compose(self) -> ComposeResult:
        yield self._view

    def on_mount(self) -> None:
        columns = [Column(header, "s") for header in ("Key", "", "Key", "")]
        blocks: list[Block] = [Grid("", columns, _KEYS), Note(_MARKS)]
        blocks += help_blocks(self._command.name.split())
        self._view.show(lambda look, height: blocks_lines(blocks, look))
