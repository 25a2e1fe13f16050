"""Find text in the open tab, as it is typed."""

from typing import ClassVar

from textual.binding import Binding, BindingType

from popsys_tui.messages import say
from popsys_tui.tui.page.content import Tab
from popsys_tui.tui.page.rows import table_rows
from popsys_tui.tui.page.view import PageView
from popsys_tui.tui.panels.base import PromptPanel
from popsys_tui.tui.widgets.links import key
from popsys_tui.tui.widgets.long_table import LongTable


class FindPanel(PromptPanel):
    BINDINGS: ClassVar[list[BindingType]] = [
        key("enter", "seek(1)", say("next"), first=True),
        Binding("down", "seek(1)", show=False),
        key("up", "seek(-1)", say("previous"), first=True),
    ]

    def __init__(self, page: PageView) -> None:
        question = say("Find in {tab}", tab=page.tab.label)
        super().__init__(question, "", lambda text: None, say("Next"))
        self._page = page

    def on_input_changed(self) -> None:
        self.action_seek(0)

    def action_seek(self, by: int) -> None:
        sought = self.entry.value.strip()
        is_found = not sought or _find(self._page, sought, by)
        self.complain("" if is_found else say("Not found."))


def _find(page: PageView, sought: str, by: int) -> bool:
    """Go to the next match, or with `by` -1 the one before, or with 0 stay if this is one.
    Under Tables the search runs on through the other tables."""
    main = page.pane.main
    if not isinstance(main, LongTable):
        return page.pane.lines.find(sought, by)
    step, count = by or 1, page.content.parts(page.tab)
    for turn in range(count + 1):
        part = (page.part + turn * step) % count
        is_open = part == page.part
        rows = main.source if is_open else table_rows(page.content.tables[part], page.look)
        whole = range(rows.count)[::step]
        if found := rows.find(sought, whole if turn else range(main.row + by, whole.stop, step)):
            if not is_open:
                page.open(Tab.TABLES, part)
            main.go_to(*found)
            return True
    return False
