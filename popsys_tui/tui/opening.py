"""Get data or a session into the app: from the open menu, a journal, or the editor."""

import shlex
from collections.abc import Callable
from functools import partial
from pathlib import Path

from popsys_tui.engine.command import Call, Menu
from popsys_tui.engine.runner import Tables
from popsys_tui.errors import PopsysError
from popsys_tui.methods.catalog import in_menu
from popsys_tui.phrases import counted
from popsys_tui.session import journal
from popsys_tui.session.interpreter import Event, Interpreter, Message
from popsys_tui.tui import pages
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.navigator import Navigator
from popsys_tui.tui.open_panel import SERIES_SAMPLES, OpenPanel
from popsys_tui.tui.panel import Item, MenuPanel
from popsys_tui.tui.work import Failure, Job

_TYPED = "typed-data"


class Opener:
    def __init__(self, app: Frame, navigator: Navigator) -> None:
        self._app, self._navigator = app, navigator
        self.drafts: dict[str, str] = {}  # unused editor text, by the text that it began as

    def offer(self) -> None:
        command = self._app.command
        sample = pages.example_of(command).data if command.menu is Menu.METHODS else None
        self._app.open_panel(
            OpenPanel(
                self._app.look,
                sample,
                self._app.session.other_journals(),
                self._open_data,
                self._open_session,
                self.type_in,
            )
        )

    def offer_to_resume(self, path: Path, otherwise: Callable[[], None]) -> None:
        def decline() -> None:
            journal.set_aside(path)
            otherwise()

        items = [
            Item("Resume it", "", partial(self.run_line, shlex.join(["open", str(path)]))),
            Item("Not now", "it stays under Recent analyses in the open menu", decline),
        ]
        question = f"An analysis was cut off. Resume it?\n{journal.describe_journal(path)}"
        self._app.open_panel(MenuPanel(self._app.look, question, items))

    def run_line(self, line: str, from_start: bool = False) -> None:
        """Carry out a line that opens a session, and show its first or last step."""
        app, events = self._app, list[Event]()

        def done(error: Failure | None) -> None:
            if error is not None:
                app.tell(str(error), "bold red")
                return
            app.close_panel()
            steps = app.session.steps
            self._navigator.show(
                steps[0]
            ) if from_start and steps else self._navigator.show_latest()
            messages = [event for event in events if isinstance(event, Message)]
            if warnings := [message.text for message in messages if message.is_warning]:
                app.tell(" ".join(warnings), "bold yellow")
            else:
                app.tell(f"Opened {counted(len(steps), 'command')}. Left and Right step along.")

        interpreter = Interpreter(app.session, events.append, stdin_is_free=False)
        app.work.add(Job("Replaying", partial(interpreter.do, line), done))

    def type_in(self, pasted: str = "") -> None:
        from popsys_tui.data.options import ReadOptions
        from popsys_tui.data.reader import read_text
        from popsys_tui.tui.editor_panel import BLANK

        def call_for(text: str) -> tuple[Call, Callable[[], Tables]]:
            return self._loading(_TYPED), lambda: {_TYPED: read_text(text, _TYPED, ReadOptions())}

        question = "Type a year and a value on each line, or paste a block from a spreadsheet."
        if pasted:
            self.drafts[BLANK] = self.drafts.get(BLANK, BLANK) + pasted
        self._edit(question, BLANK, call_for)

    def edit(self) -> None:
        from popsys_tui.tui.editor_panel import edit_call, series_text

        dataset = self._app.session.workspace.dataset
        if dataset is None:
            self.type_in()
            return
        try:
            series = dataset.series
        except PopsysError as problem:
            self._app.tell(str(problem), "bold red")
            return
        question = "Change values, add years, or write NA for a year with no record."
        self._edit(question, series_text(series), lambda text: (edit_call(series, text), None))

    def _edit(
        self,
        question: str,
        original: str,
        call_for: Callable[[str], tuple[Call | None, Callable[[], Tables] | None]],
    ) -> None:
        from popsys_tui.tui.editor_panel import EditorPanel

        def keep(text: str) -> None:
            self.drafts[original] = text
            if text == original:
                del self.drafts[original]

        def succeeded() -> None:
            keep(original)
            self._navigator.go_to(self._loading(_TYPED).command)

        def use(text: str) -> None:
            try:
                call, tables = call_for(text)
            except PopsysError as problem:
                panel.complain(str(problem))
                return
            if call is None:
                succeeded()
            else:
                self._navigator.run(call, tables, panel.complain, succeeded)

        panel = EditorPanel(question, self.drafts.get(original, original), use, keep)
        self._app.open_panel(panel)

    def _loading(self, name: str) -> Call:
        """Data open on the page of a method that is in view, or else at step 1."""
        command = self._app.command
        return Call(command if command.menu is Menu.METHODS else pages.DATA, name)

    def _open_data(self, name: str) -> None:
        call = self._loading("./-" if name == "-" else name)
        if call.command is pages.DATA and name not in SERIES_SAMPLES:
            # A sample made for another method opens on that method's page.
            examples = map(pages.example_of, (*in_menu(Menu.METHODS), *in_menu(Menu.PREPARE)))
            call = next((example for example in examples if example.data == name), call)
        self.open_call(call)

    def open_call(self, call: Call) -> None:
        self._app.command = call.command
        self._app.close_panel()
        self._navigator.show_waiting(call)
        self._navigator.run(call)

    def _open_session(self, name: str) -> None:
        own = journal.state_folder() in Path(name).parents
        self.run_line(shlex.join(["open", "--", name]), from_start=not own)
