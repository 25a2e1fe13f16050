"""The console, under the page. It acts on the same session, and the page shows its results."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import ClassVar

from rich.text import Text as RichText
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from popsys_tui.messages import Audience, CommandLine, Message, PopsysError, Text, say, speaking_to
from popsys_tui.render.media.prose import paragraph
from popsys_tui.render.media.text import WARNING_STYLE, blocks_lines
from popsys_tui.session.completion import complete_line, shared_start
from popsys_tui.session.interpreter import Event, Finished, Interpreter
from popsys_tui.system.progress import Progress
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.language import naming_as_typed
from popsys_tui.tui.navigator import Navigator
from popsys_tui.tui.panels.base import Panel
from popsys_tui.tui.widgets.boxes import LineInput
from popsys_tui.tui.widgets.lines_view import LinesView
from popsys_tui.tui.widgets.links import key
from popsys_tui.tui.work import Job

Entry = Event | tuple[Text, str]
"""What happened, or a line with its style."""

_WELCOME = (say("Commands act on the app's data and model. `help` lists them."), "dim")


class Console:
    """What outlasts the panel. `answer` is what the last line gave."""

    def __init__(self, app: Frame, navigator: Navigator) -> None:
        self.app, self._navigator = app, navigator
        self.answer: Sequence[Entry] = (_WELCOME,)
        self.history: list[str] = []
        self.draft = ""
        self._pending: list[Entry] = []  # of lines that came together, as a pasted script does

    def open(self) -> None:
        self.app.open_panel(_ConsolePanel(self))

    def run(self, line: str) -> None:
        app, heard = self.app, list[Event]()
        interpreter = Interpreter(app.session, heard.append, stdin_is_free=False)

        def work(progress: Progress) -> None:
            with speaking_to(Audience(app.audience.language)):  # for the files that it writes
                interpreter.do(line, progress)

        def done(error: PopsysError | None) -> None:
            if error or not all(isinstance(each, Finished) for each in heard):
                self._pending.append((f"popsys> {line}", "dim"))
            self._pending += heard
            if error is not None:
                self._pending.append((say("Error: {problem}", problem=error.message), "red"))
            self.answer = self._pending
            if app.work.is_last:
                self._pending = []
            if isinstance(app.panel, _ConsolePanel):
                self._navigator.show_latest()
                app.close_panel() if interpreter.wants_to_quit else app.panel.redraw()
            elif error is not None:
                app.refuse(error)
            elif app.work.is_last:
                self._navigator.show_latest()

        self.history.append(line)
        app.work.add(Job(line, work, done, done))


class _CommandInput(LineInput):
    BINDINGS: ClassVar[list[BindingType]] = [key("enter", "submit", say("run"))]

    def on_paste(self, event: events.Paste) -> None:
        """Several pasted lines are each run; a plain Input would drop all but the first."""
        if len(lines := event.text.splitlines()) > 1:
            event.prevent_default()
            event.stop()
            for line in (self.value + lines[0], *lines[1:]):
                self.post_message(self.Submitted(self, line))


class _ConsolePanel(Panel):
    DEFAULT_CLASSES = "-under"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("tab", "complete", say("complete")),
        key("up", "recall(-1)", say("earlier line"), first=True),
        Binding("down", "recall(1)", show=False),
        key("pagedown", "turn(1)", say("scroll"), first=True),
        Binding("pageup", "turn(-1)", show=False),
    ]

    def __init__(self, console: Console) -> None:
        super().__init__()
        self._owner = console
        self._view = LinesView("transcript")
        self.first_focus = self._input = _CommandInput(console.draft)
        self._input.select_on_focus = False
        self._recalled = len(console.history)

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
        self._owner.draft = event.value

    def on_input_submitted(self, event: LineInput.Submitted) -> None:
        event.stop()
        self._input.value = ""
        if event.value.strip():
            self._owner.run(event.value)
            self._recalled = len(self._owner.history)

    def action_recall(self, by: int) -> None:
        history = self._owner.history
        self._recalled = max(0, min(self._recalled + by, len(history)))
        self._input.fill("".join(history[self._recalled :][:1]))

    def action_turn(self, pages: int) -> None:
        self._view.action_turn(pages)

    def action_complete(self) -> None:
        line = self._input.value
        typed, words = complete_line(line, self._owner.app.session.workspace)
        if len(words) > 1:
            self._owner.answer = [("  ".join(words[:60]), "dim")]
            self.redraw()
        if len(shared := shared_start(words)) >= len(typed) and words:
            finished = len(words) == 1 and not shared.rstrip("'").endswith("/")
            self._input.fill(line.removesuffix(typed) + shared + " " * finished)

    def _lines(self, width: int, height: int) -> list[RichText]:
        with naming_as_typed():
            return list(self._answer(width))

    def _answer(self, width: int) -> Iterator[RichText]:
        look = replace(self._owner.app.look, width=min(width, 110))
        for entry in self._owner.answer:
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
