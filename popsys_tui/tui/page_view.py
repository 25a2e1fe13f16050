"""One command's page: its settings, its result, how to read it, and its command line."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import Static

from popsys_tui.engine.command import Call
from popsys_tui.engine.runner import Step
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text import paragraph
from popsys_tui.tui.fields import Field, FieldRow
from popsys_tui.tui.lines_view import LinesView
from popsys_tui.tui.result_lines import result_lines


class PageView(Vertical):
    DEFAULT_CSS = """
    PageView { height: 1fr; }
    PageView > .reading { height: 2; text-style: italic; }
    PageView > .command { height: 1; }
    .-tall PageView > FieldRow, .-tall PageView > .command { margin: 1 0; }
    """

    def __init__(self, look: Look) -> None:
        super().__init__()
        self._look = look
        self.form, self.result = FieldRow(), LinesView(look)
        self._reading, self._line = Static(classes="reading"), Static(classes="command")
        self.call: Call | None = None

    def compose(self) -> ComposeResult:
        yield from (self.form, self.result, self._reading, self._line)

    @property
    def focused_field(self) -> Field | None:
        return next((field for field in self.form.fields if field.entry.has_focus), None)

    @property
    def has_edits(self) -> bool:
        return any(field.display and field.is_edited for field in self.form.fields)

    def move_focus(self, by: int) -> None:
        """Textual's own order follows the last layout, which keys typed ahead can outrun."""
        ring = [self.result, *(field.entry for field in self.form.fields if field.display)]
        now = next((n for n, widget in enumerate(ring) if widget is self.screen.focused), 0)
        self.screen.set_focus(ring[(now + by) % len(ring)])

    @contextmanager
    def keeping_edits(self) -> Iterator[None]:
        typed = [
            (f.entry, f.entry.value, f.entry.selection) for f in self.form.fields if f.is_edited
        ]
        yield
        for entry, value, selection in typed:
            entry.value, entry.selection = value, selection

    def show_settings(self, call: Call, texts: Mapping[str, Sequence[str]], width: int) -> None:
        self.call = call
        self.form.load(call.command.form, texts)
        self.form.fit(width)
        self._explain()

    def show_result(self, step: Step, out_of_date: bool) -> None:
        self.call = step.call
        self.result.show(partial(result_lines, step, out_of_date))

    def show_message(self, message: str, advice: str, is_error: bool = False) -> None:
        def lines(look: Look, height: int) -> list[Text]:
            style = "bold red" if is_error else "bold"
            return [Text(), *paragraph(message, look, style), Text(), *paragraph(advice, look)]

        self.result.show(lines)

    def on_descendant_focus(self) -> None:
        self._explain()

    def on_input_changed(self) -> None:
        self._explain()

    def on_lines_view_moved(self) -> None:
        self._explain()

    def _explain(self) -> None:
        if self.call is None:
            return
        field = self.focused_field
        reading = self.call.command.reading if field is None else field.help
        self._reading.update(Text(reading), layout=False)
        if self.has_edits:
            line = Text("Settings changed: Enter applies them.", "yellow")
        else:
            line = Text(self._look.text(f"popsys> {self.call.line}"), "cyan")
        position = self.result.position
        gap = self.size.width - line.cell_len - len(position)
        if gap > 1:
            line = Text.assemble(line, " " * gap, (position, "dim"))
        elif line.cell_len > self.size.width > 3:
            line = line[: self.size.width - 3] + "..."
        self._line.update(line, layout=False)
