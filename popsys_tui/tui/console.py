"""Carry out the lines typed in the app's console."""

from popsys_tui.messages import Audience, PopsysError, say, speaking_to
from popsys_tui.session.interpreter import Event, Finished, Interpreter
from popsys_tui.system.progress import Progress
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.navigator import Navigator
from popsys_tui.tui.panels.console import ConsolePanel, Entry, Transcript
from popsys_tui.tui.widgets.links import BAD
from popsys_tui.tui.work import Job


class Console:
    def __init__(self, app: Frame, navigator: Navigator) -> None:
        self._app, self._navigator = app, navigator
        self._transcript = Transcript()
        self._pending: list[Entry] = []  # of lines that came together, as a pasted script does

    def open(self) -> None:
        app = self._app
        app.open_panel(ConsolePanel(app.look, app.session, self._transcript, self._run))

    def _run(self, line: str) -> None:
        app, heard = self._app, list[Event]()
        interpreter = Interpreter(app.session, heard.append, stdin_is_free=False)

        def done(error: PopsysError | None) -> None:
            if error or not all(isinstance(each, Finished) for each in heard):
                self._pending.append((f"popsys> {line}", "dim"))
            self._pending += heard
            if error is not None:
                self._pending.append((say("Error: {problem}", problem=error.message), "red"))
            self._transcript.answer = self._pending
            if app.work.is_last:
                self._pending = []
            if isinstance(app.panel, ConsolePanel):
                self._navigator.show_latest()
                app.close_panel() if interpreter.wants_to_quit else app.panel.redraw()
            elif error is not None:
                app.tell(error.message, BAD)
            elif app.work.is_last:
                self._navigator.show_latest()

        def work(progress: Progress) -> None:
            with speaking_to(Audience(app.audience.language)):  # for the files that it writes
                interpreter.do(line, progress)

        app.work.add(Job(line, work, done))
