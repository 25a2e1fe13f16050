"""Type in, paste or edit a series."""

import math
import re
from collections.abc import Callable
from typing import ClassVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Static, TextArea

from popsys_tui.data.dataset import Series
from popsys_tui.engine.command import Call
from popsys_tui.errors import PopsysError
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.render.wording import harmless
from popsys_tui.tui.panel import Panel

BLANK = "# title: My stock\n# unit: \n"


class EditorPanel(Panel):
    """Lines of a year and a value. `use` gets the text; `keep` gets it at every change."""

    DEFAULT_CSS = """
    EditorPanel > .heading { margin: 1 0 0 0; }
    EditorPanel > TextArea { height: 1fr; scrollbar-size: 0 0; }
    EditorPanel > TextArea:ansi .text-area--cursor,
    EditorPanel > TextArea:ansi .text-area--selection {
        color: ansi_default; background: ansi_default; text-style: reverse;
    }
    EditorPanel > TextArea:ansi .text-area--gutter { color: ansi_default; text-style: dim; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [Binding("tab,ctrl+s", "use", priority=True)]
    keys = "Tab use these values|Esc back (the text is kept)|Ctrl+K delete to the line's end"

    def __init__(
        self, question: str, text: str, use: Callable[[str], None], keep: Callable[[str], None]
    ) -> None:
        super().__init__()
        self._question, self._use, self._keep = question, use, keep
        self.first_focus = self._area = TextArea(
            text, compact=True, soft_wrap=False, show_line_numbers=True, highlight_cursor_line=False
        )
        self._area.cursor_blink = False
        self._problem = Static()

    def compose(self) -> ComposeResult:
        yield self.heading(self._question)
        yield self._area
        yield self._problem

    def on_mount(self) -> None:
        self.call_after_refresh(self._area.scroll_cursor_visible)
        self._area.move_cursor(self._area.document.end)

    def on_text_area_changed(self) -> None:
        self._keep(self._area.text)

    def on_paste(self, event: events.Paste) -> None:
        event.stop()

    def action_use(self) -> None:
        self._use(self._area.text)

    def complain(self, problem: str) -> None:
        self._problem.update(Text(harmless(problem), "red"))


def series_text(series: Series) -> str:
    rows = "".join(f"{year} {value}\n" for year, value in _values(series).items())
    return f"# title: {series.title}\n# unit: {series.unit}\n{rows}"


def edit_call(series: Series, text: str) -> Call | None:
    """The `edit` command that turns the series into the text, or None if they agree."""
    labels, values = {"title": series.title, "unit": series.unit}, {}
    given: dict[str, tuple[str, ...]] = {}
    for number, line in enumerate(text.splitlines(), 1):
        if label := re.fullmatch(r"#\s*(title|unit)\s*:(.*)", line.strip()):
            if label[2].strip() != labels[label[1]]:
                given[label[1]] = (label[2].strip(),)
        elif row := re.fullmatch(r"(-?\d{1,9})(?:[\s;,]+(\S+))?", line.strip()):
            if int(row[1]) in values:
                raise PopsysError(f"Line {number}: {row[1]} is there twice. Keep one of them.")
            values[int(row[1])] = row[2] or "NA"
        elif line.strip() and not line.lstrip().startswith("#"):
            raise PopsysError(f"Line {number}: '{line}' should be a year, a space and a value.")
    before = _values(series)
    after = dict.fromkeys(before, "NA") | values
    if changes := tuple(f"{y}={v}" for y, v in after.items() if v != before.get(y, "NA")):
        given["value"] = changes
    return Call(COMMANDS["edit"], given=given) if given else None


def _values(series: Series) -> dict[int, str]:
    pairs = zip(series.time.tolist(), series.density.tolist(), strict=True)
    return {year: "NA" if math.isnan(value) else f"{value:.10g}" for year, value in pairs}
