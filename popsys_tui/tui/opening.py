"""Get data or a session into the app: from the open menu, a journal, the editor or a paste."""

import os
import shlex
from collections.abc import Callable
from functools import partial
from pathlib import Path

from popsys_tui.engine.command import Call
from popsys_tui.engine.runner import Tables
from popsys_tui.messages import Message, joined, say, worded
from popsys_tui.session import recent
from popsys_tui.session.language import split_words
from popsys_tui.session.record import is_session
from popsys_tui.system.files import typed_path, user_path
from popsys_tui.tui import pages
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.navigator import Navigator
from popsys_tui.tui.panels.base import QuestionPanel
from popsys_tui.tui.panels.open import OpenPanel
from popsys_tui.tui.widgets.item_list import Item
from popsys_tui.tui.widgets.links import DOUBTFUL
from popsys_tui.tui.work import Job

_TYPED = "typed-data"
_BLANK = "# title: {}\n# unit: \n"  # verbatim


class Opener:
    def __init__(self, app: Frame, navigator: Navigator) -> None:
        self._app, self._navigator = app, navigator
        self._draft = self._blank = _BLANK.format(worded(say("My stock"), app.audience))

    @property
    def has_draft(self) -> bool:
        """Whether the editor holds text that has not been used."""
        return self._draft != self._blank

    def offer(self) -> None:
        app = self._app
        sample = (
            pages.example_of(app.command).data if pages.is_another_method(app.command) else None
        )
        journals = app.session.other_journals()
        app.open_panel(OpenPanel(app.look, sample, journals, self._open, self.type_in))

    def offer_to_resume_or(self, otherwise: Callable[[], None], named: str | None = None) -> None:
        """`named` is the file that `otherwise` opens."""

        if not (unfinished := recent.unfinished_journals()):
            otherwise()
            return

        def decline() -> None:
            recent.set_aside(path)
            otherwise()

        path = unfinished[0]
        instead = say("Open {name} instead", name=Path(named).name) if named else say("Not now")
        items = [
            Item(say("Resume it"), "", partial(self._open, str(path))),
            Item(instead, say("the other stays under Recent analyses"), decline),
        ]
        question = [say("An analysis was cut off. Resume it?"), recent.describe_journal(path)]
        self._app.open_panel(QuestionPanel(self._app.look, joined(question, "\n"), items))

    def run_line(self, line: str, from_start: bool = False) -> None:
        """Carry out a line that opens a session, and show its first or last step.

        The user's own saved advice, unlike a worked example or a journal, is there to be renewed.
        """
        from popsys_tui.session.interpreter import Event, Interpreter
        from popsys_tui.session.renewal import can_renew

        app, events = self._app, list[Event]()
        is_own = from_start and os.path.isfile(user_path(split_words(line)[-1]))  # noqa: PTH113

        def done(_: None) -> None:
            app.close_panel()
            steps = app.session.steps
            self._navigator.show_latest()
            is_due = is_own and can_renew(steps)
            if from_start and steps and not is_due:
                self._navigator.show(steps[0])
            warnings = joined(e for e in events if isinstance(e, Message) and e.warns)
            if is_due:
                from popsys_tui.tui.renewing import offer_renewal

                offer_renewal(app, self._navigator, warnings)
            elif warnings:
                app.tell(warnings, DOUBTFUL)
            else:
                opened = say(
                    "Opened {count} command.", "Opened {count} commands.", count=len(steps)
                )
                app.tell(joined([opened, say("Left and Right step along.") if steps[1:] else ""]))

        interpreter = Interpreter(app.session, events.append, stdin_is_free=False)
        app.work.add(Job(say("Replaying"), partial(interpreter.do, line), done, app.refuse))

    def take_pasted(self, text: str) -> None:
        """Several lines are a table. One may be a file that was dragged onto the terminal."""
        lines = text.splitlines()
        if len(lines) > 1:
            self._draft += "\n".join(lines) + "\n"
            self.type_in()
        elif lines and os.path.isfile(user_path(name := typed_path(lines[0]))):  # noqa: PTH113
            self._open(name)

    def type_in(self) -> None:
        from popsys_tui.data.reading.reader import read_text
        from popsys_tui.data.table.options import ReadOptions
        from popsys_tui.tui.panels.editor import EditorPanel

        def keep(text: str) -> None:
            self._draft = text

        def use(text: str) -> None:
            def tables() -> Tables:
                return {_TYPED: read_text(text, _TYPED, ReadOptions())}

            def succeeded() -> None:
                keep(self._blank)
                self._navigator.go_to(call.command)

            call = self._loading(_TYPED)
            self._navigator.run(call, tables, panel.complain, succeeded)

        panel = EditorPanel(self._draft, use, keep)
        self._app.open_panel(panel)

    def _loading(self, name: str) -> Call:
        """Data open on the page of a method that is in view, or else at step 1."""
        command = self._app.command
        return Call(command if pages.is_another_method(command) else pages.DATA, name)

    def _open(self, name: str) -> None:
        if is_session(name):
            self.run_line(shlex.join(["open", "--", name]), not recent.is_journal(Path(name)))
            return
        call = self._loading("./-" if name == "-" else name)
        served = pages.made_for(name) if call.command is pages.DATA else None
        self._navigator.open(pages.example_of(served) if served else call)
