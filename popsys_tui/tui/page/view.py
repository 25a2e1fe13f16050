"""One command's page: its settings, the tabs of its result, and its command line."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from rich.text import Text as RichText
from textual import widgets
from textual.app import ComposeResult

from popsys_tui.engine.command import Call, Menu
from popsys_tui.messages import Text, say
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.prose import paragraph
from popsys_tui.render.media.text import WARNING_STYLE, bare
from popsys_tui.session.language import Given
from popsys_tui.tui import pages
from popsys_tui.tui.page.content import Content, Tab
from popsys_tui.tui.page.pane import Pane
from popsys_tui.tui.widgets.boxes import Holder, Row
from popsys_tui.tui.widgets.controls import Field, Texts
from popsys_tui.tui.widgets.form import Form
from popsys_tui.tui.widgets.item_list import POINTER
from popsys_tui.tui.widgets.lines_view import LinesView, PastTheEnd
from popsys_tui.tui.widgets.links import KEY_STYLE, clickable, cut


class PageView(Holder):
    """`tab` is the open tab, and `part` the figure or table of it that is in view."""

    def __init__(
        self, look: Look, apply: Callable[[Given], None], complain: Callable[[Text], None]
    ) -> None:
        super().__init__()
        self.look = look
        self.form, self.pane = Form(apply, complain), Pane(look)
        self._labels = {tab: widgets.Tab(tab, id=tab) for tab in Tab}
        self._tabs = widgets.Tabs(*self._labels.values())
        self._tabs.can_focus = False
        self._stepper, self._help, self._line = map(LinesView, ("stepper", "help", "command"))
        self.content = Content(Call(pages.DATA))
        self.tab, self.part = Tab.SUMMARY, 0

    def compose(self) -> ComposeResult:
        yield self.form
        yield Row(self._tabs, self._stepper, id="tab-row")
        yield self.pane
        yield self._help
        yield self._line

    def show(
        self,
        content: Content,
        fields: Sequence[Field],
        texts: Mapping[str, Texts],
        keep_edits: bool = False,
    ) -> None:
        """The tab stays open if the new content has it, so that settings can be compared."""
        command = content.call.command
        if command is not self.content.call.command:
            self.part = 0
        self.content = content
        self.form.applies_choices = command.menu is not Menu.PREPARE
        self.form.show(fields, texts, keep_edits)
        self._labels[Tab.CAUTIONS].set_class(any(c.warns for c in content.cautions), "-warns")
        self.open(self.tab, self.part)

    def open(self, tab: Tab, part: int = 0) -> None:
        tab = tab if tab in self.content.tabs else Tab.SUMMARY
        self.tab, self.part = tab, min(part, self.content.parts(tab) - 1)
        for each, label in self._labels.items():
            label.display = each in self.content.tabs
            text = f"{POINTER if each is tab else ' '}{self.content.label(each)} "
            if label.display and label.label_text != text:
                label.label = text
        with self._tabs.prevent(widgets.Tabs.TabActivated):
            self._tabs.active = tab
        takes_keys = self.screen.focused in (None, self.pane.main)
        self.pane.show(self.content, tab, self.part, self.look)
        if takes_keys:
            self.take_focus()
        self._explain()

    def take_focus(self) -> None:
        self.screen.set_focus(self.pane.main, scroll_visible=False)

    def fit(self) -> None:
        self.form.fit()
        self.open(self.tab, self.part)

    def switch_notation(self) -> None:
        self.look = replace(self.look, plain=not self.look.plain)
        self.open(self.tab, self.part)

    def next_tab(self, by: int) -> Tab:
        tabs = self.content.tabs
        return tabs[(tabs.index(self.tab) + by) % len(tabs)]

    def as_text(self) -> str:
        """The open tab. A table is set out to paste into a spreadsheet."""
        content = self.content
        if self.tab in (Tab.DATA, Tab.TABLES):
            return (self.pane.grid if self.tab is Tab.DATA else self.pane.table).source.pasteable()
        if self.tab is not Tab.SUMMARY:
            return bare(self.pane.lines.lines)
        warnings = (f"! {caution}" for caution in content.cautions if caution.warns)
        return "".join(
            f"{line}\n" for line in (*(content.findings or [content.message]), *warnings)
        )

    def move_focus(self, by: int) -> None:
        """Textual's own order follows the last layout, which keys typed ahead can outrun."""
        ring = [self.pane.main, *self.form.controls]
        now = ring.index(self.form.focused or self.pane.main)
        self.screen.set_focus(ring[(now + by) % len(ring)], scroll_visible=False)

    async def on_tabs_tab_activated(self, event: widgets.Tabs.TabActivated) -> None:
        if event.tab.id != self.tab:
            await self.app.run_action(f"tab({str(event.tab.id)!r})")

    async def on_past_the_end(self, event: PastTheEnd) -> None:
        """Moving on leads to the next figure or table, and paging on to the next tab too."""
        tabs, part = self.content.tabs, self.part + event.by
        if 0 <= part < self.content.parts(self.tab):
            self.open(self.tab, part)
        elif event.is_page and 0 <= tabs.index(self.tab) + event.by < len(tabs):
            await self.app.run_action(f"next_tab({event.by})")

    def on_form_changed(self) -> None:
        self._explain()

    def on_moved(self) -> None:
        self._explain()

    def _explain(self) -> None:
        look, control = replace(self.look, width=self.app.size.width), self.form.focused
        self._help.display = control is not None
        if control is not None:
            self._help.show_lines([RichText(), *paragraph(control.field.help, look, "cyan")])
        self._stepper.show_lines([self._step_through()])
        if self.form.has_edits:
            line = RichText(str(say("Settings changed: Enter applies them.")), WARNING_STYLE)
        else:
            line = RichText(look.text(f"popsys> {self.content.command_line}"), "cyan")
        position = getattr(self.pane.main, "position", RichText())
        line = cut(line, look.width - len(position) - 2 * bool(position))
        gap = " " * (look.width - line.cell_len - len(position))
        self._line.show_lines([RichText.assemble(line, gap, position)])

    def _step_through(self) -> RichText:
        if (count := self.content.parts(self.tab)) < 2:
            return RichText()
        place = say("{number} of {count}", number=self.part + 1, count=count)
        stepper = RichText.assemble(
            clickable(RichText(" < ", KEY_STYLE), "next_part(-1)"),
            clickable(RichText(str(place)), "choose_part"),
            clickable(RichText(" > ", KEY_STYLE), "next_part(1)"),
        )
        stepper.pad_left(16 - stepper.cell_len)
        return stepper
