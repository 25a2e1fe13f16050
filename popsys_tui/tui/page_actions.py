"""What the keys do within a page: tabs, find, copy, the notation, and the grid."""

from __future__ import annotations

import asyncio
from functools import partial
from typing import TYPE_CHECKING

from textual import events

from popsys_tui.messages import PopsysError, say
from popsys_tui.render.media.look import Look
from popsys_tui.render.wording import harmless
from popsys_tui.session.session import Session
from popsys_tui.tui import pages
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.navigator import Navigator
from popsys_tui.tui.page.content import Tab
from popsys_tui.tui.widgets.item_list import Item
from popsys_tui.tui.widgets.links import DOUBTFUL

if TYPE_CHECKING:
    from popsys_tui.tui.grid_actions import GridActions

_ON_THE_PAGE = ("review", "apply", "next_tab", "next_part", "find", "copy", "copy_command")
_NEVER_WAIT = {*"123456789nbcq", "ctrl+c", "tab", "colon", "escape"}


class PageActions(Frame):
    def __init__(self, session: Session, look: Look, language: str) -> None:
        super().__init__(session, look, language)
        self.navigator = Navigator(self)

    async def on_event(self, event: events.Event) -> None:
        job = self.work.running
        if isinstance(event, events.Key) and event.key == "ctrl+c" and job and job.holds_keys:
            self.work.cancel()
        await super().on_event(event)

    async def deliver(self, event: events.Event) -> None:
        """A key typed ahead for the result waits for it, unless the work proves slow."""
        is_for_result = isinstance(event, events.Key) and event.key not in _NEVER_WAIT
        while (job := self.work.running) and (
            job.holds_keys or (is_for_result and self.is_on_page and not job.is_slow)
        ):
            await asyncio.sleep(0.005)
        await super().deliver(event)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "settings":
            return self.is_on_page and bool(self.page.form.controls)
        if action == "take_suggestion":
            return self.is_on_page and self.page.content.suggestion is not None
        if action == "all_settings" and self.is_on_page:
            return not any(offer.key for offer in self.page.content.offers)
        if action not in _ON_THE_PAGE:
            return True
        if not self.has_page or self.panel is not None:
            return False
        content = self.page.content
        if action == "next_part":
            return content.parts(self.page.tab) > 1
        return len(content.tabs) > 1 or action in ("review", "apply", "copy", "copy_command")

    def fit_to_size(self) -> None:
        self.suit_size()
        self.page.fit()
        self.draw_frame()

    def action_take_suggestion(self) -> None:
        if (suggestion := self.page.content.suggestion) and suggestion.choose:
            suggestion.choose()

    def action_settings(self) -> None:
        self.page.move_focus(1)

    def action_tab(self, name: str) -> None:
        self.navigator.open_tab(Tab(name))
        if self.panel is None:
            self.page.take_focus()

    def action_next_tab(self, by: int) -> None:
        self.action_tab(self.page.next_tab(by))

    def action_next_part(self, by: int) -> None:
        page = self.page
        page.open(page.tab, (page.part + by) % page.content.parts(page.tab))

    def action_choose_part(self) -> None:
        from popsys_tui.render.blocks import part_title

        def choose(part: int) -> None:
            self.close_panel()
            page.open(page.tab, part)

        page = self.page
        parts = page.content.figures if page.tab is Tab.FIGURES else page.content.tables
        items = [Item(part_title(part), "", partial(choose, n)) for n, part in enumerate(parts)]
        self.ask(page.tab.label, items)

    def action_find(self) -> None:
        from popsys_tui.tui.panels.find import FindPanel

        page = self.page
        if page.tab in (Tab.SUMMARY, Tab.FIGURES):
            page.open(Tab.DATA if page.content.result is None else Tab.PRINTOUT)
        self.open_panel(FindPanel(page))

    def action_copy(self) -> None:
        try:
            self._copy(self.page.as_text())
        except PopsysError as problem:
            self.tell(problem.message, DOUBTFUL)

    def action_copy_command(self) -> None:
        self._copy(self.page.content.command_line)

    def _copy(self, text: str) -> None:
        self.copy_to_clipboard("\t".join(map(harmless, text.split("\t"))))
        self.tell(say("Copied, if your terminal lets programs use the clipboard."))

    def action_switch_notation(self) -> None:
        self.page.switch_notation()
        if self.page.look.plain:
            self.tell(say("The classic blocks under Tables and Printout now show plain numbers."))
        else:
            self.tell(say("The classic blocks under Tables and Printout now show 1990 notation."))

    def grid_actions(self) -> GridActions:
        from popsys_tui.tui.grid_actions import GridActions

        assert self.page.content.dataset is not None
        return GridActions(self, self.navigator, self.page.content.dataset)

    def action_change_data(self, action: str) -> None:
        """Not while other work runs: the row under the cursor might be another by then."""
        if self.session.workspace.dataset is None:
            self.tell(say("No data yet. o opens a file, and e lets you type some in."), DOUBTFUL)
            return
        if self.page.tab is not Tab.DATA:
            self.navigator.go_to(pages.DATA, Tab.DATA)
        if self.work.is_idle_or_unasked:
            getattr(self.grid_actions(), action)()
        else:
            self.tell(say("The last change is not finished yet."), DOUBTFUL)
