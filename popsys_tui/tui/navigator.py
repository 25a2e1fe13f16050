"""Move between pages, run their commands, and keep what is shown true to the session."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call, Command
from popsys_tui.engine.runner import Step, Tables
from popsys_tui.messages import PopsysError, Text, foremost, joined, say
from popsys_tui.session.language import Given, make_call
from popsys_tui.session.session import is_current
from popsys_tui.system.progress import Progress
from popsys_tui.tui import offers, pages
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.page.content import Content, Tab
from popsys_tui.tui.page.fields import form_of
from popsys_tui.tui.widgets.links import BAD, DOUBTFUL, GOOD
from popsys_tui.tui.work import Job

_WORKING = say("Working...")


class Navigator:
    """`shown` is the step on the page, if there is one."""

    def __init__(self, app: Frame) -> None:
        self._app, self._session = app, app.session
        self.shown: Step | None = None
        self._refused: Call | None = None

    def go_to(self, command: Command, tab: Tab = Tab.SUMMARY) -> None:
        """Show the page, and bring its result up to date once earlier work is done. The grid
        needs no result, and without one between two edits, undo takes back the edit itself."""
        app = self._app
        app.work.drop_slow_unasked()
        app.hold_the_screen()
        app.command, app.page.tab = command, tab
        app.close_panel()

        def due() -> Call | None:
            is_due = tab is not Tab.DATA and pages.runs_unasked(self._session, command)
            return pages.standing_call(self._session, command) if is_due else None

        call = None if app.work.running else due()
        is_ready = call is not None and self._session.as_foreseen(call) is not None
        if not is_ready:  # or the page would be built twice
            self.show()
        if command is pages.PLAY:
            app.page.move_focus(1)

        def done(refusal: Content | None) -> None:
            if command is not app.command or (app.page.tab is Tab.DATA) != (tab is Tab.DATA):
                return
            if refusal is not None:
                self._show_refusal(refusal)
            elif self.shown is None or self.shown is not pages.last_step(self._session, command):
                app.page.tab = tab
                self.show(keep_edits=not is_ready)  # what was typed meanwhile must stay

        self._attempt(command.title, due, done, unasked=True, holds_keys=is_ready)

    def open_tab(self, tab: Tab) -> None:
        page = self._app.page
        if tab is Tab.DATA or (page.tab is Tab.DATA and page.content.lacks_a_current_result):
            self.go_to(pages.DATA, tab)
        else:
            page.open(tab)

    def apply(self, texts: Given) -> None:
        """Run the page's command with these entries. A wrong one raises, and nothing runs."""
        standing, refused = pages.standing_call(self._session, self._app.command), self._refused
        try:
            if refused is not None and refused.data is not None:
                calls = [replace(refused, given={**refused.given, **texts})]
            else:
                calls = pages.calls_for(self._session, standing, texts)
        except PopsysError:
            offers.ask_which_species(self._app, texts, self.apply)
            raise
        for call in calls:
            self.run(call)

    def run(
        self,
        call: Call,
        tables: Callable[[], Tables] | None = None,
        failed: Callable[[Text], None] | None = None,
        succeeded: Callable[[], None] | None = None,
    ) -> None:
        """Queue a call. If it changes nothing, its error goes to `failed`, or else to the page."""
        app = self._app

        def done(refusal: Content | None) -> None:
            if refusal is None:
                if call.command is app.command:
                    self.show()
            elif failed is not None and refusal.call is call:
                failed(refusal.message)
                return
            elif call.command is app.command:
                self._show_refusal(refusal)
            elif refusal.call is call:
                app.tell(refusal.message, BAD)
            if succeeded is not None and (refusal is None or refusal.call is not call):
                succeeded()

        self._attempt(call.command.title, lambda: call, done, tables, holds_keys=bool(failed))

    def open(self, call: Call) -> None:
        """Run a call that names its data, on its own page."""
        self._app.command, self._app.page.tab = call.command, Tab.SUMMARY
        self._app.hold_the_screen()
        self._app.close_panel()
        self._put(Content(call, message=_WORKING))
        self.run(call)

    def prepare(self, call: Call, failed: Callable[[Text], None] | None = None) -> None:
        """Change the data from the present page, say what changed, and draw the page again."""
        app, before = self._app, self._session.workspace

        def succeeded() -> None:
            self.go_to(app.command, app.page.tab)
            result = self._session.steps[-1].result
            doubts = pages.new_doubts(before, self._session.workspace)
            if doubts and call.command is pages.EDIT:
                offers.ask_about_an_edit(app, doubts)
                return
            said = joined([*result.findings[:1], say("u undoes it.")])
            warnings = [joined(["!", caution]) for caution in foremost(result.cautions)[:1]]
            app.tell(joined([said, *warnings], "\n"), DOUBTFUL if warnings else GOOD)

        if failed is None:
            app.close_panel()
        self.run(call, failed=failed, succeeded=succeeded)

    def show(self, step: Step | None = None, keep_edits: bool = False) -> None:
        """Draw the current page from the session, or else the given step of its history."""
        app, session = self._app, self._session
        if step is not None:
            app.command = step.call.command
        command, workspace = app.command, session.workspace
        is_review = step is not None and step is not session.steps[-1]
        on_grid = command is pages.DATA and app.page.tab is Tab.DATA
        step = step or pages.step_for(session, command, even_if_stale=on_grid)
        if step is not None:
            holds = is_current(step, workspace)
            content = Content(step.call, step.result, step.remarks, not holds)
            if holds:
                content = replace(content, suggestion=offers.suggestion(app, self, step))
        elif pages.runs_unasked(session, command):
            content = Content(pages.standing_call(session, command), message=_WORKING)
        else:
            message, items = offers.before_running(app, command)
            content = Content(pages.standing_call(session, command), message=message, offers=items)
        if on_grid and session.steps:
            content = replace(content, dataset=workspace.dataset, line=pages.last_change(session))
        elif command is pages.DATA and step is not None and not content.is_out_of_date:
            content = replace(content, dataset=workspace.dataset)
        content = replace(content, workspace=workspace)
        place: Text = ""
        if is_review and step:
            number, count = session.steps.index(step) + 1, len(session.steps)
            place = say("Command {number} of {count}", number=number, count=count)
        self._put(content, step, keep_edits, place)

    def reword(self) -> None:
        """Draw the same page again, after a switch of language."""
        app, refused = self._app, self._refused
        self._put(app.page.content, self.shown, place=app.page_title)
        self._refused = refused

    def review(self, by: int) -> None:
        """Step through the commands of the session."""
        steps = self._session.steps
        if steps:
            at = steps.index(self.shown) + by if self.shown in steps else len(steps) - 1
            self._app.page.tab = Tab.SUMMARY
            self.show(steps[max(0, min(at, len(steps) - 1))])

    def show_latest(self) -> None:
        """After the session changed by other means than this page."""
        steps = self._session.steps
        self._app.page.tab = Tab.SUMMARY
        if not steps:
            self._app.command = pages.DATA
        self.show(steps[-1] if steps else None)

    def _attempt(
        self,
        label: Text,
        due: Callable[[], Call | None],
        done: Callable[[Content | None], None],
        tables: Callable[[], Tables] | None = None,
        unasked: bool = False,
        holds_keys: bool = False,
    ) -> None:
        """`due` is asked for the call only when its turn comes."""
        call: Call | None = None

        def work(progress: Progress) -> Content | None:
            nonlocal call
            if (call := due()) is not None:
                at_hand = None if tables is None else tables()
                try:
                    self._session.run(call, progress, at_hand)
                except PopsysError as problem:
                    retry = self._opened_anyway(call, progress, at_hand)
                    return offers.after_refusal(self._app, self, retry, problem)
            return None

        def failed(error: PopsysError) -> None:
            tried = call or due()
            done(offers.after_refusal(self._app, self, tried, error) if tried else None)

        self._app.work.add(Job(label, work, done, failed, unasked, holds_keys))

    def _opened_anyway(self, call: Call, progress: Progress, at_hand: Tables | None) -> Call:
        """A table that gives no series yet is opened, or its rows are picked, all the same, so
        that the grid shows what is to be mended. Gives the call to try again."""
        if call.command is pages.DATA and (call.data is not None or call.gives(*shared.PICKING)):
            with suppress(PopsysError):
                opening = make_call(pages.COLUMNS, [*filter(None, [call.data])], dict(call.given))
                self._session.run(opening, progress, at_hand)
                reading = {setting.name for setting in shared.READING}
                given = {name: texts for name, texts in call.given.items() if name not in reading}
                return replace(call, data=None, given=given)
        return call

    def _show_refusal(self, refusal: Content) -> None:
        """The earlier result goes, so that it cannot be taken for the answer to this call."""
        self._put(refusal)
        self._refused = refusal.call

    def _put(
        self, content: Content, step: Step | None = None, keep_edits: bool = False, place: Text = ""
    ) -> None:
        app, call = self._app, content.call
        self.shown, self._refused = step, None
        fields = form_of(call.command, self._session.workspace)
        app.page.show(content, fields, pages.shown_settings(self._session, call), keep_edits)
        app.page_title = place or ("" if call.command in pages.STEPS else call.command.title)
        app.draw_frame()
