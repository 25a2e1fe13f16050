"""Whatever takes the page's place for a moment: a menu, a question, the editor, the console."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.widget import Widget
from textual.widgets import Static

from popsys_tui.render.media.look import Look
from popsys_tui.render.wording import harmless
from popsys_tui.tui.fields import LineInput


class Panel(Vertical):
    """`keys` fills the bottom line, and `first_focus` gets the keyboard."""

    DEFAULT_CSS = """
    Panel { height: 1fr; }
    Panel > .heading { height: auto; max-height: 9; margin: 1 0; text-style: bold; }
    """

    keys = ""
    first_focus: Widget

    def heading(self, text: str) -> Static:
        return Static(Text(harmless(text)), classes="heading")


@dataclass(frozen=True)
class Item:
    """A line of a menu. Without `choose` it is a heading."""

    label: str
    detail: str = ""
    choose: Callable[[], object] | None = None


class ItemList(Widget, can_focus=True):
    """The chosen line has a pointer, so that it shows without colour."""

    DEFAULT_CSS = "ItemList { height: 1fr; }"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down,j", "move(1)"),
        Binding("up,k", "move(-1)"),
        Binding("pagedown", "move(10)"),
        Binding("pageup", "move(-10)"),
        Binding("home", "move(-100000)"),
        Binding("end", "move(100000)"),
        Binding("enter", "choose"),
    ]

    def __init__(self, look: Look, items: Sequence[Item]) -> None:
        super().__init__()
        self._look = look
        self.offer(items)

    def offer(self, items: Sequence[Item]) -> None:
        self.items = items
        self._choices = [index for index, item in enumerate(items) if item.choose is not None]
        self._chosen = self._top = 0
        self.refresh()

    @property
    def chosen(self) -> Item | None:
        return self.items[self._choices[self._chosen]] if self._choices else None

    def action_move(self, by: int) -> None:
        self._chosen = max(0, min(self._chosen + by, len(self._choices) - 1))
        self.refresh()

    def action_choose(self) -> None:
        if self.chosen is not None and self.chosen.choose is not None:
            self.chosen.choose()

    def render(self) -> Text:
        room = self.size.height - (len(self.items) > self.size.height)
        at = self._choices[self._chosen] if self._choices else 0
        # It turns a page at a time, which costs fewer bytes than scrolling by lines.
        if not self._top <= at < self._top + room:
            self._top = at // max(room, 1) * max(room, 1)
        shown = self.items[self._top : self._top + room]
        width = min(max((len(item.label) for item in shown if item.detail), default=0), 30)
        lines = [self._line(item, width) for item in shown]
        if (below := len(self.items) - self._top - room) > 0:
            lines.append(Text(f"  ... {below} more", "dim"))
        return Text("\n", no_wrap=True).join(lines)

    def _line(self, item: Item, width: int) -> Text:
        label, detail = (
            self._look.text(text).replace("\n", " ") for text in (item.label, item.detail)
        )
        if item.choose is None:
            return Text(label, "bold cyan")
        line = f"{label:<{width}}  {detail}".rstrip()
        if len(line) > self.size.width - 2:
            line = line[: self.size.width - 5] + "..."
        if item is self.chosen:
            return Text(f"{'>' if self._look.ascii else '▸'} {line}", "reverse")
        return Text(f"  {line}")


class MenuPanel(Panel):
    keys = "Up Down choose|Enter go|Esc back"

    def __init__(self, look: Look, question: str, items: Sequence[Item]) -> None:
        super().__init__()
        self._question = question
        self.first_focus = ItemList(look, items)

    def compose(self) -> ComposeResult:
        yield self.heading(self._question)
        yield self.first_focus


class PromptPanel(Panel):
    """Asks for one line; `problem` says why the last answer would not do."""

    keys = "Enter go|Esc back"

    def __init__(
        self, question: str, proposal: str, answer: Callable[[str], None], problem: str
    ) -> None:
        super().__init__()
        self._question, self._answer, self._problem = question, answer, problem
        self.first_focus = LineInput(proposal)

    def compose(self) -> ComposeResult:
        yield self.heading(self._question)
        yield self.first_focus
        yield Static(Text(f"\n{harmless(self._problem)}", "red"))

    def on_input_submitted(self, event: LineInput.Submitted) -> None:
        event.stop()
        if event.value.strip():
            self._answer(event.value.strip())
