"""The guided app: its keys, and what each of them does."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType

from popsys_tui.engine.command import Command, Menu
from popsys_tui.methods.catalog import in_menu
from popsys_tui.progress import Progress
from popsys_tui.render.media.look import Look
from popsys_tui.session import journal
from popsys_tui.session.housekeeping import CHORES
from popsys_tui.session.interpreter import Event, Interpreter
from popsys_tui.session.language import Given, parse_words, split_words
from popsys_tui.session.session import Session
from popsys_tui.tui import pages
from popsys_tui.tui.console_panel import ConsolePanel, Transcript
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.help_panel import HelpPanel
from popsys_tui.tui.navigator import Navigator
from popsys_tui.tui.opening import Opener
from popsys_tui.tui.panel import Item, MenuPanel
from popsys_tui.tui.saving import offer_saving
from popsys_tui.tui.settings_panel import SettingsPanel
from popsys_tui.tui.step_bar import other_methods
from popsys_tui.tui.work import Failure, Job

_FIRST_FRAME_SECONDS = 0.03  # Textual is "ready" a moment before it paints


class PopsysApp(Frame):
    """`opening` is a console line that opens the first data or session."""

    TITLE = "POPSYS"
    BINDINGS: ClassVar[list[BindingType]] = [
        *(Binding(str(number), f"step({number})") for number in range(1, 9)),
        Binding("n", "move(1)"),
        Binding("b", "move(-1)"),
        Binding("right,right_square_bracket", "review(1)"),
        Binding("left,left_square_bracket", "review(-1)"),
        Binding("enter", "apply"),
        Binding("a", "all_settings"),
        Binding("o", "open"),
        Binding("e", "edit"),
        Binding("d", "prepare"),
        Binding("m", "methods"),
        Binding("p", "play"),
        Binding("x", "example"),
        Binding("s", "save"),
        Binding("u", "undo"),
        Binding("colon", "console"),
        Binding("question_mark", "help"),
        Binding("c", "cancel"),
        Binding("ctrl+c", "cancel", priority=True),
        Binding("escape", "leave"),
        Binding("q", "quit"),
    ]

    def __init__(self, session: Session, look: Look, opening: str | None = None) -> None:
        super().__init__(session, look)
        self.navigator = Navigator(self)
        self._opener = Opener(self, self.navigator)
        self._opening = opening
        self._transcript = Transcript()

    def on_mount(self) -> None:
        if self._opening is None:
            self._offer_to_resume_or(self._opener.offer)
        self.draw_frame()

    def on_ready(self) -> None:
        self.set_timer(_FIRST_FRAME_SECONDS, self._finish_starting)

    async def _finish_starting(self) -> None:
        await self.mount_page()
        self.navigator.show()
        words = split_words(self._opening or "")
        if words and words[0] in CHORES:
            self._opener.run_line(self._opening or "", from_start=words[0] == "open")
        elif words:
            self._offer_to_resume_or(partial(self._opener.open_call, parse_words(words)[0]))
        self.work.add(Job("Starting", _import_the_steps, lambda error: None))
        self.take_keys()

    def _offer_to_resume_or(self, otherwise: Callable[[], None]) -> None:
        if unfinished := journal.unfinished_journals():
            self._opener.offer_to_resume(unfinished[0], otherwise)
        else:
            otherwise()

    def on_resize(self) -> None:
        self.call_after_refresh(self.navigator.fit_to_size)

    def on_input_submitted(self) -> None:
        self.navigator.apply_form()

    def on_paste(self, event: events.Paste) -> None:
        """A block pasted outside any field is data."""
        if len(event.text.splitlines()) > 1:
            self._opener.type_in("\n".join(event.text.splitlines()) + "\n")

    def action_step(self, number: int) -> None:
        self.navigator.go_to(pages.STEPS[number - 1])

    def action_move(self, by: int) -> None:
        if self.command not in pages.STEPS:
            self.action_step(8 if self.command is pages.PLAY else 1)
        elif self.command is pages.STEPS[-1] and by > 0:
            self.action_save()
        else:
            self.action_step(max(1, pages.STEPS.index(self.command) + 1 + by))

    def action_review(self, by: int) -> None:
        if self.panel is None:
            self.navigator.review(by)

    def action_apply(self) -> None:
        if self.panel is None:
            self.navigator.apply_form()

    def action_all_settings(self) -> None:
        def apply(texts: Given) -> None:
            self.navigator.apply(texts)
            self.close_panel()

        call = pages.standing_call(self.session, self.command)
        texts = pages.shown_settings(self.session, call)
        settings = pages.editable_settings(self.command)
        if settings:
            self.open_panel(SettingsPanel(self.command.title, settings, texts, apply))

    def action_open(self) -> None:
        self._opener.offer()

    def action_edit(self) -> None:
        self._opener.edit()

    def action_prepare(self) -> None:
        self._offer("Prepare the data. u undoes any of these.", in_menu(Menu.PREPARE))

    def action_methods(self) -> None:
        self._offer("Other methods, to compare with the eight steps.", other_methods())

    def _offer(self, question: str, commands: list[Command]) -> None:
        items = [Item(c.title, c.summary, partial(self.navigator.go_to, c)) for c in commands]
        self.open_panel(MenuPanel(self.look, question, items))

    def action_play(self) -> None:
        self.navigator.go_to(pages.PLAY)

    def action_example(self) -> None:
        self._opener.open_call(pages.example_of(self.command))

    def action_save(self) -> None:
        if self.session.steps or self.work.running:
            offer_saving(self, self.navigator.shown)
        else:
            self.tell("There is nothing to save yet.", "bold yellow")

    def action_undo(self) -> None:
        undone: list[str] = []

        def done(error: Failure | None) -> None:
            if error is None:
                self.close_panel()
                self.navigator.show_latest()
            self.tell(str(error or f"Undid: {undone[0]}"), "bold yellow")
            self.navigator.report_troubles()

        self.work.add(Job("Undo", lambda _: undone.append(self.session.undo().call.line), done))

    def action_console(self) -> None:
        self.open_panel(ConsolePanel(self.look, self.session, self._transcript, self._run_line))

    def _run_line(self, line: str) -> None:
        heard: list[Event] = []
        interpreter = Interpreter(self.session, heard.append, stdin_is_free=False)

        def done(error: Failure | None) -> None:
            entries = self._transcript.entries
            entries += [(f"popsys> {line}", "cyan"), *heard]
            if error is not None:
                entries.append((f"Error: {error}", "red"))
            if isinstance(self.panel, ConsolePanel):
                self.navigator.show_latest()
                self.close_panel() if interpreter.wants_to_quit else self.panel.redraw()
            elif error is not None:
                self.tell(str(error), "bold red")
            elif self.work.is_last:
                self.navigator.show_latest()

        self.work.add(Job(line, partial(interpreter.do, line), done))

    def action_help(self) -> None:
        self.open_panel(HelpPanel(self.look, self.command))

    def action_cancel(self) -> None:
        if self.work.running is None:
            self.tell("Nothing is running. Outside a text field, q quits.", "bold yellow")
        self.work.cancel()

    def action_leave(self) -> None:
        self.close_panel()

    async def action_quit(self) -> None:
        """Ask only if something would be lost."""
        job = self.work.running
        if not self.session.is_safe:
            doubt = "The journal could not be written, so this analysis is not on disk."
        elif self._opener.drafts:
            doubt = "The editor holds values that you have not used."
        elif job is not None and not job.is_slow:
            # Quick work that was typed ahead of the q, such as a save, finishes first.
            self.set_timer(0.05, self.action_quit)
            return
        elif job is not None and not job.unasked:
            doubt = f"This is still running: {job.label}"
        else:
            self.exit()
            return
        choices = [Item("Stay", "", self.close_panel), Item("Quit anyway", "", self.exit)]
        self.open_panel(MenuPanel(self.look, doubt, choices))


def _import_the_steps(progress: Progress) -> None:
    """While the user reads the first screen, so that no step waits for its libraries."""
    import_module("popsys_tui.render.media.terminal_plot")
    import_module("popsys_tui.data.reader")
    import_module("numpy.random")
    for step in pages.STEPS:
        step.load_action()
