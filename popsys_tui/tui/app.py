"""The guided app: how it starts and ends, and what each key does."""

import gc
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import BindingType

from popsys_tui.messages import ENGLISH, Flag, say
from popsys_tui.render.media.look import Look
from popsys_tui.session.housekeeping import CHORES
from popsys_tui.session.language import Given, parse_words, split_words
from popsys_tui.session.session import Session
from popsys_tui.tui import pages
from popsys_tui.tui.keys import DESCRIBED, KEYS
from popsys_tui.tui.language import next_language, remember
from popsys_tui.tui.opening import Opener
from popsys_tui.tui.page.content import Tab
from popsys_tui.tui.page.fields import fields_for
from popsys_tui.tui.page_actions import PageActions
from popsys_tui.tui.panels.base import QuestionPanel
from popsys_tui.tui.widgets.item_list import Item
from popsys_tui.tui.widgets.links import BAD, DOUBTFUL
from popsys_tui.tui.work import Job

if TYPE_CHECKING:
    from popsys_tui.tui.console import Console

_FIRST_FRAME_SECONDS = 0.03  # Textual is "ready" a moment before it paints


class PopsysApp(PageActions):
    """`opening` is a console line that opens the first data or session."""

    TITLE = "POPSYS"
    BINDINGS: ClassVar[list[BindingType]] = [*KEYS]

    def __init__(
        self,
        session: Session,
        look: Look,
        opening: str | None = None,
        mouse: bool = True,
        language: str = ENGLISH,
    ) -> None:
        super().__init__(session, look, language)
        self.uses_mouse = mouse
        self._opener = Opener(self, self.navigator)
        self._opening = opening

    def compose(self) -> ComposeResult:
        if self._opening is None:
            self._opener.offer_to_resume_or(self._opener.offer)
        yield from super().compose()

    def on_ready(self) -> None:
        if self.uses_mouse:
            self.stop_reports_of_hovering()
        self.set_timer(_FIRST_FRAME_SECONDS, self._finish_starting)

    async def _finish_starting(self) -> None:
        from popsys_tui.tui.page.view import PageView

        await self.mount_page(PageView(self.look, self._apply, partial(self.tell, style=BAD)))
        self.navigator.show()
        words = split_words(self._opening or "")
        if words and words[0] in CHORES:
            self._opener.run_line(self._opening or "", from_start=words[0] == "open")
        elif words:
            call = parse_words(words)[0]
            self._opener.offer_to_resume_or(partial(self.navigator.open, call), call.data)
        if not gc.isenabled():
            gc.freeze()  # or each collection would go through all that was imported
            gc.enable()
        self.work_ahead()
        self.take_keys()

    def on_resize(self) -> None:
        if self.has_page:
            self.call_after_refresh(self.fit_to_size)

    def on_paste(self, event: events.Paste) -> None:
        """Outside any field, pasted text is new rows of the grid, a file's name, or a table."""
        on_grid = self.panel is None and self.page.tab is Tab.DATA
        if not (on_grid and self.grid_actions().add_pasted(event.text)):
            self._opener.take_pasted(event.text)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether a key applies now. One that does not is left out of the bottom line."""
        if isinstance(self.panel, QuestionPanel):
            return action in ("press", "language", "quit")
        if action in ("next_step", "save_at_the_end"):
            is_at_the_end = self.command is pages.steps_of(self.session)[-1]
            return is_at_the_end == (action == "save_at_the_end")
        if action == "save_advice":
            return self.command is pages.ADVICE
        if action == "renew":
            return self.panel is None
        if action == "language":  # not over an entry that is half made
            return self.panel is None or self.panel.can_be_reworded
        return super().check_action(action, parameters)

    def _apply(self, entries: Given) -> None:
        self.navigator.apply(entries)
        if self.panel is not None and not self.panel.is_under_the_page:
            self.close_panel()
        elif self.command is not pages.PLAY and not self.page.form.is_on_a_switch:
            self.page.take_focus()

    def action_step(self, number: int) -> None:
        if number <= len(steps := pages.steps_of(self.session)):
            self.navigator.go_to(steps[number - 1])
        else:
            self.tell(
                say("The advice is for a fishery. If this is one, set {kind}.", kind=Flag("kind")),
                DOUBTFUL,
            )

    def action_next_step(self) -> None:
        self.action_move(1)

    def action_move(self, by: int) -> None:
        if self.command in pages.STEPS:
            self.action_step(max(1, pages.STEPS.index(self.command) + 1 + by))
        else:
            self.navigator.go_to(pages.MANAGE if self.command is pages.PLAY else pages.DATA)

    def action_review(self, by: int) -> None:
        self.navigator.review(by)

    def action_apply(self) -> None:
        self.page.form.submit()

    def action_all_settings(self) -> None:
        from popsys_tui.tui.panels.settings import FormPanel

        texts = pages.shown_settings(self.session, pages.standing_call(self.session, self.command))
        settings = pages.editable_settings(self.command)
        if fields := fields_for(settings, self.session.workspace, in_full=True):
            title = say(
                "{title}: all settings ({count})", title=self.command.title, count=len(fields)
            )
            self.open_panel(FormPanel(title, fields, texts, self._apply))

    def action_open(self) -> None:
        self._opener.offer()

    def action_edit(self) -> None:
        if self.session.workspace.dataset is None and self.work.is_idle_or_unasked:
            self._opener.type_in()
        else:
            self.navigator.go_to(pages.DATA, Tab.DATA)

    def action_prepare(self) -> None:
        from popsys_tui.tui.menus import offer_preparing

        offer_preparing(self, self.navigator)

    def action_methods(self) -> None:
        from popsys_tui.tui.menus import offer_methods

        offer_methods(self, self.navigator)

    def action_palette(self) -> None:
        from popsys_tui.tui.menus import open_palette
        from popsys_tui.tui.page.data_grid import DataGrid

        open_palette(self, self.navigator, [*DESCRIBED, *DataGrid.ACTIONS])

    def action_play(self) -> None:
        self.navigator.go_to(pages.PLAY)

    def action_example(self) -> None:
        self.navigator.open(pages.example_of(self.command))

    def action_save(self) -> None:
        from popsys_tui.tui.saving import offer_saving

        if self.session.steps or not self.work.is_idle_or_unasked:
            offer_saving(self, self.navigator.shown)
        else:
            self.tell(say("There is nothing to save yet."), DOUBTFUL)

    action_save_advice = action_save_at_the_end = action_save

    def action_renew(self) -> None:
        from popsys_tui.tui.renewing import offer_renewal

        offer_renewal(self, self.navigator)

    def action_undo(self) -> None:
        def done(line: str) -> None:
            self.close_panel()
            stays = self.page.tab is Tab.DATA and self.session.steps
            self.navigator.show() if stays else self.navigator.show_latest()
            self.tell(say("Undid: {line}", line=line), DOUBTFUL)

        def undo(_: object) -> str:
            return self.session.undo().call.line

        # It ends by turning the page, which must not take back a move that was typed after it.
        self.work.add(Job(say("Undo"), undo, done, self.refuse, holds_keys=True))

    @cached_property
    def _console(self) -> "Console":
        from popsys_tui.tui.console import Console

        return Console(self, self.navigator)

    def action_console(self) -> None:
        self._console.open()

    def action_help(self) -> None:
        from popsys_tui.tui.panels.reading import help_panel

        keys = [(self.get_key_display(binding), binding.tooltip) for binding in DESCRIBED]
        self.open_panel(help_panel(self.look, self.command, keys))

    def action_language(self) -> None:
        self.audience = replace(self.audience, language=next_language(self.audience.language))
        remember(self.audience.language)
        self.navigator.reword()
        if self.panel is not None:
            self.panel.reword()

    def action_cancel(self) -> None:
        if self.work.running is None:
            self.tell(say("Nothing is running. Outside a text field, q quits."), DOUBTFUL)
        self.work.cancel()

    def action_leave(self) -> None:
        self.close_panel()

    async def action_quit(self) -> None:
        """Ask only if something would be lost."""
        job = self.work.running
        if not self.session.is_safe:
            doubt = say("The journal could not be written, so this analysis is not on disk.")
        elif self._opener.has_draft:
            doubt = say("The editor holds values that you have not used.")
        elif job is not None and not job.is_slow:
            # Quick work that was typed ahead of the q, such as a save, finishes first.
            self.set_timer(0.05, self.action_quit)
            return
        elif not self.work.is_idle_or_unasked and job is not None:
            doubt = say("This is still running: {work}", work=job.label)
        else:
            self.exit()
            return
        choices = [Item(say("Stay"), "", self.close_panel), Item(say("Quit anyway"), "", self.exit)]
        self.ask(doubt, choices)
