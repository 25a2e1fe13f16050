"""The app's frame: the title, the steps, the page or a panel in its place, and the bottom line."""

import re
from contextlib import ExitStack

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Container, Vertical
from textual.timer import Timer
from textual.widgets import Static

from popsys_tui.engine.command import Command
from popsys_tui.engine.runner import model_flags
from popsys_tui.render.media.look import Look
from popsys_tui.session.session import Session
from popsys_tui.tui import pages
from popsys_tui.tui.link import SlowLinkApp
from popsys_tui.tui.page_view import PageView
from popsys_tui.tui.panel import Panel
from popsys_tui.tui.step_bar import SIDEBAR_WIDTH, step_column, step_rows
from popsys_tui.tui.work import Work

_WIDE_FROM = 80 + SIDEBAR_WIDTH + 1
_TALL_FROM = 32
_HOLD_SECONDS = 0.12
_ALWAYS = ("? help", "q quit")


class Frame(SlowLinkApp):
    CSS = f"""
    Screen {{ overflow: hidden; }}
    #title, #keys, #steps {{ text-wrap: nowrap; text-overflow: clip; }}
    #title, #keys {{ height: 1; }}
    #steps {{ height: 2; }}
    #body {{ height: 1fr; }}
    .-wide #body {{ layout: horizontal; }}
    .-wide #steps {{ width: {SIDEBAR_WIDTH}; height: 1fr; margin-right: 1; }}
    """
    AUTO_FOCUS = None

    def __init__(self, session: Session, look: Look) -> None:
        super().__init__(look)
        self.session = session
        self.command: Command = pages.DATA
        self.work = Work(self._work_changed, self.call_later)
        self.page = PageView(look)
        self.panel: Panel | None = None
        self._bars = {name: Static(id=name) for name in ("title", "steps", "keys")}
        self._main = Vertical()
        self._notice = Text()
        self._held = ExitStack()
        self._release: Timer | None = None
        self.page_title = ""
        self.page_keys = ""  # each key and what it does, most useful first, between bars

    def compose(self) -> ComposeResult:
        self.suit_size()  # Textual's own breakpoints would style every widget again, twice
        yield self._bars["title"]
        yield Container(self._bars["steps"], self._main, id="body")
        yield self._bars["keys"]

    async def mount_page(self) -> None:
        """The page has many widgets and the first frame needs none of them, so they come after."""
        await self._main.mount(self.page)
        if self.panel is None:
            self.close_panel()

    def suit_size(self) -> None:
        self.set_class(self.size.width >= _WIDE_FROM, "-wide")
        self.set_class(self.size.height >= _TALL_FROM, "-tall")

    def on_unmount(self) -> None:
        self.work.close()

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key) and not event.is_forwarded and self._notice:
            self.tell("")
        await super().on_event(event)

    def action_focus_next(self) -> None:
        self.page.move_focus(1) if self.panel is None else super().action_focus_next()

    def action_focus_previous(self) -> None:
        self.page.move_focus(-1) if self.panel is None else super().action_focus_previous()

    def on_descendant_focus(self) -> None:
        self.draw_frame()

    @property
    def page_width(self) -> int:
        width = self.size.width
        return width - SIDEBAR_WIDTH - 1 if width >= _WIDE_FROM else width

    def open_panel(self, panel: Panel) -> None:
        self.close_panel()
        self.panel, self.page.display = panel, False
        self.call_next(self._mount_panel, panel)

    async def _mount_panel(self, panel: Panel) -> None:
        if panel is self.panel:
            await self._main.mount(panel)
            self.screen.set_focus(panel.first_focus)
            self.draw_frame()

    def close_panel(self) -> None:
        panel, self.panel, self.page.display = self.panel, None, True
        self.screen.set_focus(self.page.result if self.page.is_attached else None)
        if panel is not None and panel.is_attached:
            panel.display = False
            panel.remove()
        self.draw_frame()

    def hold_the_screen(self) -> None:
        """Paint nothing until the work is done or proves slow, so that a page is sent only once."""
        self.release_the_screen()
        self._held.enter_context(self.batch_update())
        self._release = self.set_timer(_HOLD_SECONDS, self._held.close)

    def release_the_screen(self) -> None:
        if self._release is not None:
            self._release.stop()
        self._held.close()

    def _work_changed(self) -> None:
        self.draw_frame()
        if self.work.running is None:
            self.release_the_screen()

    def tell(self, notice: str, style: str = "bold green") -> None:
        """Show a notice in place of the keys, until the next key is pressed."""
        self._notice = Text(self.look.text(notice), style)
        self.draw_frame()

    def draw_frame(self) -> None:
        steps = step_column if self.size.width >= _WIDE_FROM else step_rows
        self._bars["steps"].update(steps(self.session, self.command, self.look.ascii), layout=False)
        self._bars["title"].update(self._title(), layout=False)
        bottom = self._bottom_line()
        rows = bottom.wrap(self.console, max(self.size.width, 10))
        self._bars["keys"].styles.height = max(1, len(rows))
        self._bars["keys"].update(Text("\n").join(rows), layout=False)

    def _title(self) -> Text:
        workspace = self.session.workspace
        parts = ["POPSYS", self.page_title]
        if workspace.dataset is not None:
            parts.append(workspace.dataset.table.title)
        elif workspace.spec.held:
            parts.append(workspace.title)
        flags = model_flags(workspace.spec)
        parts.append(", ".join(" ".join([name, *texts]).strip() for name, texts in flags.items()))
        stale = any(pages.state_of(self.session, step) == "out of date" for step in pages.STEPS)
        legend = " ! = out of date " if stale else ""
        title = Text(self.look.text(" " + " | ".join(filter(None, parts))), "bold reverse")
        title.truncate(self.size.width - len(legend), overflow="crop", pad=True)
        return title + legend

    def _bottom_line(self) -> Text:
        job = self.work.running
        if job is not None and job.is_slow:
            bar = f"[{'#' * round(20 * job.share):.<20}] {job.share:4.0%}"
            return Text(f"{job.label[:30]} {bar}  Ctrl+C cancels", "bold yellow")
        if self._notice:
            return self._notice
        in_field = self.page.focused_field is not None
        page_keys = "Enter apply|Tab next field|Esc leave the field" if in_field else self.page_keys
        keys = list(filter(None, (page_keys if self.panel is None else self.panel.keys).split("|")))
        closing = () if self.focused and self.focused.check_consume_key("q", "q") else _ALWAYS
        while len(keys) > 1 and len("  ".join([*keys, *closing])) > self.size.width:
            keys.pop()
        pairs = (re.split(r" (?=[a-z])", entry, maxsplit=1) for entry in (*keys, *closing))
        return Text("  ").join(Text.assemble((key, "bold cyan"), " ", does) for key, does in pairs)
