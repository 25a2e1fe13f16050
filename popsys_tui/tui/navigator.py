"""Move between pages, run their commands, and keep what is shown true to the session."""

from collections.abc import Callable
from functools import partial

from popsys_tui.engine.command import Call, Command, Menu, Needs
from popsys_tui.engine.runner import Step, Tables
from popsys_tui.errors import CancelledError, ChoiceNeededError, NotASeriesError, PopsysError
from popsys_tui.progress import Progress
from popsys_tui.session.language import Given, make_call
from popsys_tui.session.session import is_current
from popsys_tui.tui import pages
from popsys_tui.tui.fields import entered
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.panel import Item, MenuPanel
from popsys_tui.tui.work import Failure, Job

_STEP_KEYS = {
    "data": "n next|Tab settings|o open|e edit|s save|: console|u undo",
    "manage": "s save the printout|p play by hand|Tab settings|b back|a all settings|: console",
}
_PAGE_KEYS = "n next|b back|Tab settings|s save|u undo|: console|a all settings|o open"
_METHOD_KEYS = "Tab settings|a all settings|x example|o open|s save|u undo|: console"
_REVIEW_KEYS = "Right next command|Left earlier|1-8 carry on|s save|: console"


class Navigator:
    """`shown` is the step on the page, if there is one."""

    def __init__(self, app: Frame) -> None:
        self._app, self._session = app, app.session
        self.shown: Step | None = None

    def go_to(self, command: Command) -> None:
        """Show the page, and bring its result up to date once earlier work is done."""
        self._app.work.drop_slow_unasked()
        self._app.hold_the_screen()
        self._app.command = command
        self._app.close_panel()
        self.show()
        if command is pages.PLAY:
            self._app.screen.set_focus(self._app.page.form.fields[0].entry)

        def run(progress: Progress) -> None:
            if pages.runs_unasked(self._session, command):
                self._session.run(pages.standing_call(self._session, command), progress)

        self._app.work.add(Job(command.title, run, partial(self._done_unasked, command), True))

    def apply(self, texts: Given) -> None:
        """Run the page's command with these entries. A wrong one raises, and nothing runs."""
        command = self._app.command
        standing = pages.standing_call(self._session, command)
        for call in pages.calls_for(self._session, standing, texts):
            self.run(call)

    def apply_form(self) -> None:
        page = self._app.page
        try:
            self.apply(entered(page.form.fields))
        except PopsysError as problem:
            self._app.tell(str(problem), "bold red")
            return
        if self._app.command is not pages.PLAY:
            self._app.screen.set_focus(page.result)

    def run(
        self,
        call: Call,
        tables: Callable[[], Tables] | None = None,
        failed: Callable[[str], None] | None = None,
        succeeded: Callable[[], None] | None = None,
    ) -> None:
        """Queue a call. Its error goes to `failed`, or else onto the page."""

        def work(progress: Progress) -> None:
            self._session.run(call, progress, None if tables is None else tables())

        def done(error: Failure | None) -> None:
            self.report_troubles()
            if isinstance(error, ChoiceNeededError):
                self._ask(error, call, lambda answered: self.run(answered, tables, None, succeeded))
            elif isinstance(error, NotASeriesError) and call.data is not None and failed is None:
                self._offer_as_table(error, call)
            elif error is not None and failed is not None:
                failed(str(error))
            elif error is not None and call.command is not self._app.command:
                self._app.tell(str(error), "bold red")
            elif error is not None:
                self._show_failure(call, error)
            else:
                if call.command is self._app.command:
                    self.show()
                if succeeded is not None:
                    succeeded()

        self._app.work.add(Job(call.command.title, work, done))

    def show(self, step: Step | None = None) -> None:
        """Draw the current page from the session, or else the given step of its history."""
        app, session = self._app, self._session
        if step is not None:
            app.command = step.call.command
        command = app.command
        reviewing = step is not None and step is not session.steps[-1]
        if step is None and command.menu is not Menu.PREPARE:
            current = pages.state_of(session, command) == "current"
            step = pages.last_step(session, command) if current else None
        elif step is None and session.steps and session.steps[-1].call.command is command:
            step = session.steps[-1]
        self.shown = step

        call = pages.standing_call(session, command) if step is None else step.call
        if step is None and pages.runs_unasked(session, command):
            self.show_waiting(call)
            return
        app.page.show_settings(call, pages.shown_settings(session, call), app.page_width)
        if step is not None:
            app.page.show_result(step, not is_current(step, session.workspace))
        else:
            app.page.show_message(*self._invitation(command))
        if command is pages.PLAY:
            app.page.form.fields[0].entry.select_all()
        self._label(reviewing)

    def show_waiting(self, call: Call) -> None:
        self.shown = None
        self._app.page.show_settings(
            call, pages.shown_settings(self._session, call), self._app.page_width
        )
        self._app.page.show_message("Working...", "")
        self._label(reviewing=False)

    def fit_to_size(self) -> None:
        self._app.suit_size()
        self._app.page.form.fit(self._app.page_width)
        self._app.draw_frame()

    def review(self, by: int) -> None:
        """Step through the commands of the session."""
        steps = self._session.steps
        if steps:
            at = steps.index(self.shown) + by if self.shown in steps else len(steps) - 1
            self._app.close_panel()
            self.show(steps[max(0, min(at, len(steps) - 1))])

    def show_latest(self) -> None:
        """After the session changed by other means than this page."""
        steps = self._session.steps
        if not steps:
            self._app.command = pages.DATA
        self.show(steps[-1] if steps else None)

    def report_troubles(self) -> None:
        if troubles := self._session.take_troubles():
            self._app.tell(" ".join(troubles), "bold yellow")

    def _label(self, reviewing: bool) -> None:
        app, steps = self._app, self._session.steps
        if reviewing and self.shown is not None:
            app.page_title = f"Command {steps.index(self.shown) + 1} of {len(steps)}"
            app.page_keys = _REVIEW_KEYS
        elif app.command in pages.STEPS:
            app.page_title, app.page_keys = "", _STEP_KEYS.get(app.command.name, _PAGE_KEYS)
        else:
            app.page_title, app.page_keys = app.command.title, _METHOD_KEYS
        app.draw_frame()

    def _invitation(self, command: Command) -> tuple[str, str]:
        if self._session.workspace.dataset is not None:
            return command.summary, "Tab moves to the settings, and Enter applies them. u undoes."
        advice = f"Press o to open a sample or a file, or x to run: {command.example}"
        if command.restates_model:
            advice += "\nOr type a model into the `set` field, as in: A=1.3 K=270 S=0.28"
        return "No data yet.", advice

    def _done_unasked(self, command: Command, error: Failure | None) -> None:
        self.report_troubles()
        if command is not self._app.command:
            return
        if isinstance(error, ChoiceNeededError):
            self._ask(error, pages.standing_call(self._session, command), self.run)
        elif error is not None:
            self._show_failure(pages.standing_call(self._session, command), error)
        elif self.shown is not pages.last_step(self._session, command):
            # Whatever was typed while the result was on its way must stay.
            with self._app.page.keeping_edits():
                self.show()

    def _show_failure(self, call: Call, error: Failure) -> None:
        """The earlier result goes, so that it cannot be taken for the answer to these settings."""
        app, command = self._app, call.command
        self.shown = None
        settings = pages.shown_settings(self._session, call)
        app.page.show_settings(call, settings, app.page_width)
        advice = "Your earlier work is kept. Tab changes the settings, and Enter tries again."
        if command.needs is Needs.MODEL and not command.restates_model:
            advice += " Step 4 changes the model."
        elif command.menu is Menu.METHODS:
            advice += f"\no opens other data, and x runs the example: {command.example}"
        app.page.show_message(str(error), advice, not isinstance(error, CancelledError))

    def _ask(self, question: ChoiceNeededError, call: Call, rerun: Callable[[Call], None]) -> None:
        def choose(choice: str) -> None:
            self._app.close_panel()
            rerun(call.with_setting(question.flag.removeprefix("--"), choice))

        self._show_failure(call, question)
        items = [Item(choice, "", partial(choose, choice)) for choice in question.choices]
        self._app.open_panel(MenuPanel(self._app.look, str(question), items))

    def _offer_as_table(self, error: PopsysError, call: Call) -> None:
        """Trip records and the tables of other methods can still be opened, if the user wishes."""
        app, as_table = self._app, make_call(pages.COLUMNS, [call.data or ""], dict(call.given))

        def accept() -> None:
            app.command = as_table.command
            app.close_panel()
            self.run(as_table)

        self._show_failure(call, error)
        items = [
            Item("Open it as a table", "then d sums trips to years; m has other methods", accept),
            Item("Go back", "", app.close_panel),
        ]
        app.open_panel(MenuPanel(app.look, str(error), items))
