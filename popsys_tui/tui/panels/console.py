"""The console, under the page. It acts on the same session, and the page shows its results."""

import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar

from rich.text import Text as RichText
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from popsys_tui.messages import (
    Audience,
    CommandLine,
    Message,
    Text,
    audience,
    say,
    speaking_to,
)
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.prose import paragraph
from popsys_tui.render.media.text import WARNING_STYLE, blocks_lines
from popsys_tui.session.completion import complete_line, shared_start
from popsys_tui.session.interpreter import Event
from popsys_tui.session.session import Session
from popsys_tui.tui.panels.base import Panel
from popsys_tui.tui.widgets.line_input import LineInput
from popsys_tui.tui.widgets.lines_view import LinesView
from popsys_tui.tui.widgets.links import key

Entry = Event | tuple[Text, str]
"""What happened, or a line with its style."""

_WELCOME = (say("Commands act on the app's data and model. `help` lists them."), "dim")


@dataclass
class Transcript:
    """What outlasts the panel. `answer` is what the last line gave."""

    answer: Sequence[Entry] = (_WELCOME,)
    history: list[str] = field(default_factory=list)
    draft: str = ""


class _CommandInput(LineInput):
    BINDINGS: ClassVar[list[BindingType]] = [key("enter", "submit", say("run"))]

    def on_paste(self, event: events.Paste) -> None:
        """Several pasted lines are each run; a plain Input would drop all but the first."""
        if len(lines := event.text.splitlines()) > 1:
            event.prevent_default()
            event.stop()
            for line in (self.value + lines[0], *lines[1:]):
                self.post_message(self.Submitted(self, line))


class ConsolePanel(Panel):
    DEFAULT_CLASSES = "-under"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("tab", "complete", say("complete")),
        key("up", "recall(-1)", say("earlier line"), first=True),
        Binding("down", "recall(1)", show=False),
        key("pagedown", "turn(1)", say("scroll"), first=True),
        Binding("pageup", "turn(-1)", show=False),
    ]

    def __init__(
        self, look: Look, session: Session, transcript: Transcript, run: Callable[[str], None]
    ) -> None:
        super().__init__()
        self._look, self._session, self._transcript, self._run = look, session, transcript, run
        self._view = LinesView("transcript")
        self.first_focus = self._input = _CommandInput(transcript.draft)
        self._input.select_on_focus = False
        self._recalled = len(transcript.history)

    def compose(self) -> ComposeResult:
        yield self._view
        yield self.labelled("popsys>", self._input)

    def on_mount(self) -> None:
        self.redraw()

    def redraw(self) -> None:
        self._view.show(self._lines)

    def on_moved(self) -> None:
        self.border_title = self._view.position.plain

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
        self._input.fill("".join(history[self._recalled :][:1]))

    def action_turn(self, pages: int) -> None:
        self._view.action_turn(pages)

    def action_complete(self) -> None:
        line = self._input.value
        typed, words = complete_line(line, self._session.workspace)
        if len(words) > 1:
            self._transcript.answer = [("  ".join(words[:60]), "dim")]
            self.redraw()
        if len(shared := shared_start(words)) >= len(typed) and words:
            finished = len(words) == 1 and not shared.rstrip("'").endswith("/")
            self._input.fill(line.removesuffix(typed) + shared + " " * finished)

    def _lines(self, width: int, height: int) -> list[RichText]:
        with speaking_to(Audience(audience().language)):  # here flags are typed
            return list(self._answer(width))

    def _answer(self, width: int) -> Iterator[RichText]:
        look = replace(self._look, width=min(width, 110))
        for entry in self._transcript.answer:
            if isinstance(entry, tuple):
                yield from paragraph(entry[0], look, entry[1])
            elif isinstance(entry, list):
                yield from blocks_lines(entry, look)
            elif isinstance(entry, CommandLine):
                yield from paragraph(entry.line, look)
            elif isinstance(entry, Message):
                yield from paragraph(entry, look, WARNING_STYLE if entry.warns else "")
            elif entry.output.json:
                yield from paragraph(json.dumps(entry.step.json())[:20_000], look)
