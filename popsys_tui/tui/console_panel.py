"""The console inside the app. It acts on the same session as the pages."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.widgets import Static

from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text import WARNING_STYLE, blocks_lines, paragraph, result_lines
from popsys_tui.session.completion import complete_line, shared_start
from popsys_tui.session.interpreter import Event, Message
from popsys_tui.session.session import Session
from popsys_tui.tui.fields import LineInput
from popsys_tui.tui.lines_view import LinesView, shortened
from popsys_tui.tui.panel import Panel

_ENTRIES_SHOWN = 12


@dataclass
class Transcript:
    """What outlasts the panel. An entry is an event, or a line with its style."""

    entries: list[Event | tuple[str, str]] = field(default_factory=list)
    history: list[str] = field(default_factory=list)
    draft: str = ""


class _CommandInput(LineInput):
    def on_paste(self, event: events.Paste) -> None:
        """Several pasted lines are each run; a plain Input would drop all but the first."""
        if len(lines := event.text.splitlines()) > 1:
            event.prevent_default()
            event.stop()
            for line in (self.value + lines[0], *lines[1:]):
                self.post_message(self.Submitted(self, line))


class ConsolePanel(Panel):
    DEFAULT_CSS = """
    ConsolePanel > Horizontal { height: 1; }
    ConsolePanel > Horizontal > Static { width: 8; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("tab", "complete"),
        Binding("up", "recall(-1)"),
        Binding("down", "recall(1)"),
        Binding("pageup", "turn(-1)"),
        Binding("pagedown", "turn(1)"),
    ]
    keys = "Enter run|Tab complete|Up history|PgUp scroll|Esc back"

    def __init__(
        self, look: Look, session: Session, transcript: Transcript, run: Callable[[str], None]
    ) -> None:
        super().__init__()
        self._session, self._transcript, self._run = session, transcript, run
        self._view = LinesView(look)
        self._view.can_focus = False
        self.first_focus = self._input = _CommandInput(transcript.draft)
        self._input.select_on_focus = False
        self._recalled = len(transcript.history)

    def compose(self) -> ComposeResult:
        yield self._view
        yield Horizontal(Static(Text("popsys>", "bold cyan")), self._input)

    def on_mount(self) -> None:
        self.redraw()

    def redraw(self) -> None:
        self._view.show(self._lines, to_end=True)

    def on_input_changed(self, event: LineInput.Changed) -> None:
        event.stop()
        self._transcript.draft = event.value

    def on_input_submitted(self, event: LineInput.Submitted) -> None:
        event.stop()
        self._input.value = ""
        if event.value.strip():
            self._transcript.history.append(event.value)
            self._recalled = len(self._transcript.history)
            self._run(event.value)

    def action_recall(self, by: int) -> None:
        history = self._transcript.history
        self._recalled = max(0, min(self._recalled + by, len(history)))
        self._type("".join(history[self._recalled :][:1]))

    def action_turn(self, pages: int) -> None:
        self._view.scroll_relative(y=pages * (self._view.size.height - 1), animate=False)

    def action_complete(self) -> None:
        line = self._input.value
        typed, words = complete_line(line, self._session.workspace)
        if len(words) > 1:
            self._transcript.entries.append(("  ".join(words[:60]), "dim"))
            self.redraw()
        if len(shared := shared_start(words)) >= len(typed) and words:
            finished = len(words) == 1 and not shared.rstrip("'").endswith("/")
            self._type(line.removesuffix(typed) + shared + " " * finished)

    def _type(self, line: str) -> None:
        self._input.value = line
        self._input.cursor_position = len(line)

    def _lines(self, look: Look, height: int) -> Iterator[Text]:
        look = replace(look, width=min(look.width, 110), plot_height=min(18, height - 4))
        yield from paragraph(
            "Commands act on the app's data and model. `help` lists them.", look, "dim"
        )
        for entry in self._transcript.entries[-_ENTRIES_SHOWN:]:
            if isinstance(entry, tuple):
                yield from paragraph(entry[0], look, entry[1])
            elif isinstance(entry, list):
                yield from blocks_lines(entry, look)
            elif isinstance(entry, Message):
                yield from paragraph(entry.text, look, WARNING_STYLE if entry.is_warning else "")
            elif entry.output.json:
                yield from paragraph(json.dumps(entry.step.json())[:20_000], look)
            else:
                result = entry.step.result
                asked = replace(look, plain=look.plain or entry.output.plain)
                yield from result_lines(shortened(result.blocks), result.findings, asked)
                for warning in result.warnings:
                    yield from paragraph(warning, look, WARNING_STYLE, "! ")
