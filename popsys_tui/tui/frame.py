"""The app's frame: the title, the steps, the page or a panel in its place, and the bottom line."""

from __future__ import annotations

import asyncio
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from rich.text import Text as RichText
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.timer import Timer

from popsys_tui.engine.command import Command
from popsys_tui.engine.population import kind_of
from popsys_tui.messages import (
    Audience,
    PopsysError,
    Reference,
    Text,
    joined,
    say,
    speaking_to,
    worded,
)
from popsys_tui.render.media.look import Look
from popsys_tui.session.session import Session
from popsys_tui.tui import bars, pages
from popsys_tui.tui.ahead import likely_next
from popsys_tui.tui.link import SlowLinkApp
from popsys_tui.tui.naming import named_in_app
from popsys_tui.tui.page.fields import form_of
from popsys_tui.tui.panels.base import MenuPanel, Panel
from popsys_tui.tui.widgets.boxes import Holder
from popsys_tui.tui.widgets.item_list import Item
from popsys_tui.tui.widgets.lines_view import LinesView
from popsys_tui.tui.widgets.links import BAD, DOUBTFUL, GOOD, pressing
from popsys_tui.tui.work import Work

if TYPE_CHECKING:
    from popsys_tui.tui.page.view import PageView

_TALL_FROM = 32
_HOLD_SECONDS, _SPARE_SECONDS = 0.25, 0.05
_KEY_NAMES: dict[str, Text] = {
    **{name: name.title() for name in ("enter", "tab")},
    **{"escape": "Esc", "pageup": "PgUp", "pagedown": "PgDn", "space": say("Space")},  # verbatim
    **{"up": say("Up"), "down": say("Down"), "left": say("Left"), "right": say("Right")},
}


class Frame(SlowLinkApp):
    CSS_PATH = "frame.tcss"
    AUTO_FOCUS = None

    page: PageView  # made after the first frame, which needs none of its widgets

    def __init__(self, session: Session, look: Look, language: str) -> None:
        super().__init__(look)
        self.audience = Audience(language, self._naming)
        self.session = session
        self.command: Command = pages.DATA
        self.work = Work(self._work_changed, self.call_later)
        self.panel: Panel | None = None
        self.page_title: Text = ""
        self.has_page = False
        self.works_ahead = True
        self._title, self._steps, self._keys = map(LinesView, ("title", "steps", "keys"))
        self._main = Holder(id="main")
        self._notice = RichText()
        self._is_drawing_due = False
        self._held = ExitStack()
        self._releasing: asyncio.Task[None] | None = None
        self._release: Timer | None = None

    def speaking(self) -> AbstractContextManager[None]:
        """The app runs within this, so that all its tasks follow a switch of language. Worker
        threads do not: they word nothing but files."""
        return speaking_to(lambda: self.audience)

    def _naming(self, reference: Reference) -> Text | None:
        return named_in_app(self.command, kind_of(self.session.workspace), reference)

    def compose(self) -> ComposeResult:
        self.suit_size()  # Textual's own breakpoints would style every widget again, twice
        yield from (self._title, self._steps)
        with self._main:  # with its panel, or an empty frame would be laid out and sent first
            yield from filter(None, [self.panel])
        yield self._keys

    def on_mount(self) -> None:
        if self.panel is not None:
            self.screen.set_focus(self.panel.first_focus)
        self._draw_frame()

    async def mount_page(self, page: PageView) -> None:
        self.stylesheet.read(Path(__file__).with_name("page.tcss"))
        self.stylesheet.parse()
        if self.panel is not None:
            self.stylesheet.update(self.panel)
        self.page, page.display = page, self.panel is None
        await self._main.mount(page, before=0)
        self.has_page = True

    @property
    def is_on_page(self) -> bool:
        """Whether the keyboard is with the result, not with a field or a panel."""
        return self.has_page and self.panel is None and self.focused is self.page.pane.main

    def suit_size(self) -> None:
        self.set_class(self.size.height >= _TALL_FROM, "-tall")

    def on_unmount(self) -> None:
        self.work.close()

    async def deliver(self, event: events.Event) -> None:
        self.work.ahead.pause()
        if self._notice and not isinstance(event, events.MouseDown):
            self.tell("")
        if self.focused is None:  # a widget that was hidden for a moment has lost the keyboard
            self.screen.set_focus(self.panel.first_focus if self.panel else self.page.pane.main)
        if self.focused is not None and not self.focused.size:
            await self.laid_out()  # Textual's lists fail on a page key until then
        with self._unpainted():
            await super().deliver(event)
            self.draw_frame()
            await self.settle()

    def action_focus_next(self) -> None:
        (self.panel or self.page).move_focus(1)

    def action_focus_previous(self) -> None:
        (self.panel or self.page).move_focus(-1)

    def get_key_display(self, binding: Binding) -> str:
        first = replace(binding, key=binding.key.split(",")[0])
        return worded(_KEY_NAMES.get(first.key, "")) or super().get_key_display(first)

    def open_panel(self, panel: Panel) -> None:
        self.close_panel()
        self.panel = panel
        if self.has_page:
            self.page.display = panel.is_under_the_page
        self.call_next(self._mount_panel, panel)

    def ask(self, question: Text, items: Sequence[Item]) -> None:
        self.open_panel(MenuPanel(self.look, question, items))

    async def _mount_panel(self, panel: Panel) -> None:
        if panel is self.panel and not panel.is_attached:
            await self._main.mount(panel)
            if panel is self.panel:
                self.screen.set_focus(panel.first_focus)
            self.draw_frame()

    def close_panel(self) -> None:
        panel, self.panel = self.panel, None
        if self.has_page:
            self.page.display = True
            self.page.take_focus()
        if panel is not None and panel.is_attached:
            panel.display = False
            panel.remove()
        self.draw_frame()

    @contextmanager
    def _unpainted(self) -> Iterator[None]:
        try:
            with self.batch_update():
                yield
        finally:
            for screen in self.screen_stack:
                screen.check_idle()  # the end of a batch wakes only the app

    def hold_the_screen(self) -> None:
        """Paint nothing until the work is done or proves slow, so that a page is sent only once."""
        self.release_the_screen()
        self._held.enter_context(self._unpainted())
        self._release = self.set_timer(_HOLD_SECONDS, self._show_the_wait)

    def release_the_screen(self) -> None:
        if self._release is not None:
            self._release.stop()
        self._release = None
        self._held.close()

    def _show_the_wait(self) -> None:
        self.release_the_screen()
        self.draw_frame()

    async def _release_when_settled(self) -> None:
        await self.settle()
        if self.work.running is None:
            self.release_the_screen()
            self.call_after_refresh(self.work_ahead)

    def work_ahead(self) -> None:
        if self.works_ahead and self.work.running is None:
            self.work.ahead.begin(likely_next(self.session, self.command))
            self._add_spare_control()

    def _add_spare_control(self) -> None:
        """One at a time, so that a key has to wait for no more."""
        forms = (form_of(step, self.session.workspace) for step in pages.STEPS)
        if self.work.running is None and (
            self.work.ahead.is_paused or any(map(self.page.form.add_spare_for, forms))
        ):
            self.set_timer(_SPARE_SECONDS, self._add_spare_control)

    def _work_changed(self) -> None:
        if troubles := self.session.take_troubles():
            self.tell(joined([self._notice.plain, *troubles]), DOUBTFUL)
        self.draw_frame()
        if self.work.running is None:
            self._releasing = asyncio.create_task(self._release_when_settled())

    def tell(self, notice: Text, style: str = GOOD) -> None:
        """Show a notice above the keys, until the next key is pressed."""
        self._notice = RichText(self.look.text(notice), style)
        self.draw_frame()

    def refuse(self, error: PopsysError) -> None:
        self.tell(error.message, BAD)

    def act(self, action: str) -> None:
        """Do what a key would, once the present event is dealt with."""
        self.call_next(self.run_action, action)

    def draw_frame(self) -> None:
        """Once for all the changes of one moment."""
        if not self._is_drawing_due:
            self._is_drawing_due = True
            self.call_next(self._draw_frame)

    def _draw_frame(self) -> None:
        self._is_drawing_due = False
        if not self.screen_stack or (self._release and self.work.running):  # nobody would see it
            return
        look = replace(self.look, width=max(self.size.width, 10))
        title = bars.title_line(self.session, self.command, self.page_title, look)
        self._title.show_lines([title])
        self._steps.show_lines(bars.step_lines(self.session, self.command, look.width))
        notice = [*self._notice.wrap(self.console, look.width)] if self._notice else []
        self._keys.show_lines([*notice, self._bottom_line()])

    def _bottom_line(self) -> RichText:
        job = self.work.running
        if job is not None and job.is_slow:
            bar = f"[{'#' * round(20 * job.share):.<20}] {job.share:4.0%}"
            line = say("{work} {bar}  Ctrl+C cancels", work=worded(job.label)[:28], bar=bar)
            return pressing(RichText(str(line), DOUBTFUL), "ctrl+c")
        return bars.key_line(self, self.is_on_page)
