"""Find text in the tab that is open, and copy the tab."""

from popsys_tui.data.series.writer import inert
from popsys_tui.messages import PopsysError, say
from popsys_tui.render.media.text import bare
from popsys_tui.tui.language import without_thousands
from popsys_tui.tui.page.content import Tab
from popsys_tui.tui.page.rows import table_rows
from popsys_tui.tui.page.view import PageView
from popsys_tui.tui.widgets.long_table import LongTable
from popsys_tui.tui.widgets.rows import Rows

_MOST_COPIED = 70_000  # terminals drop a longer text without a word


def find(page: PageView, sought: str, by: int) -> bool:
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


def copied(page: PageView) -> str:
    """The text of the open tab. A table is set out to paste into a spreadsheet."""
    main = page.pane.main
    if isinstance(main, LongTable):
        return _tab_separated(main.source)
    if page.tab is Tab.SUMMARY:
        content = page.content
        findings = content.findings or [content.message]
        warnings = (f"! {caution}" for caution in content.cautions if caution.warns)
        return "".join(f"{line}\n" for line in (*findings, *warnings))
    return bare(page.pane.lines.lines)


def _tab_separated(rows: Rows) -> str:
    def cell(text: str) -> str:
        try:
            float((number := without_thousands(text)).replace(",", "."))
        except ValueError:
            return inert(" ".join(text.split()))
        return number

    text = "\t".join(map(inert, rows.headers)) + "\n"
    for row in range(rows.count):
        text += "\t".join(map(cell, rows.plain(row))) + "\n"
        if len(text) > _MOST_COPIED:
            raise PopsysError(say("This table is too long for the clipboard. s saves it as CSV."))
    return text
