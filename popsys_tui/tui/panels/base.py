"""The plainest panels: a menu, a menu to search, and a question with a line for the answer."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import ClassVar

from rich.text import Text as RichText
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widget import Widget
from textual.widgets import Static

from popsys_tui.messages import Text, say, worded
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.prose import paragraph
from popsys_tui.tui.widgets.boxes import Box, Label, LineInput, Row
from popsys_tui.tui.widgets.item_list import Item, ItemList
from popsys_tui.tui.widgets.lines_view import LinesView
from popsys_tui.tui.widgets.links import button, key

MOST_LISTED = 200
_ABOUT_LINES = 3


class Panel(Box):
    """`first_focus` gets the keyboard."""

    BINDINGS: ClassVar[list[BindingType]] = [key("escape", "app.leave", say("back"))]

    first_focus: Widget
    can_be_reworded = False

    @property
    def is_under_the_page(self) -> bool:
        return self.has_class("-under")

    @cached_property
    def problem(self) -> Label:
        return Label(classes="problem")

    def complain(self, problem: Text) -> None:
        """Say why what was entered will not do."""
        self.problem.show(problem)

    def move_focus(self, by: int) -> None:
        """What Tab does."""

    def reword(self) -> None:
        """After a switch of language."""
        for label in self.query(Label):
            label.refresh(layout=True)

    def heading(self, text: Text) -> Label:
        return Label(text, "heading")

    def labelled(self, label: Text, *widgets: Widget) -> Row:
        return Row(Label(label, "label"), *widgets)


class MenuPanel(Panel):
    """Under the list stands what there is to say about the chosen line."""

    can_be_reworded = True

    def __init__(self, look: Look, question: Text, items: Sequence[Item]) -> None:
        super().__init__()
        self._look, self._question = look, question
        self.first_focus = self.list = ItemList(look, items)
        self._about = LinesView("about")

    def compose(self) -> ComposeResult:
        yield from (self.heading(self._question), *self.above_the_list(), self.list, self._about)

    def above_the_list(self) -> Sequence[Widget]:
        return ()

    def offer(self, items: Sequence[Item], at: int | None = None) -> None:
        self.list.offer(items, at)
        self._explain()

    def reword(self) -> None:
        super().reword()
        self.offer(self.list.items, self.list.highlighted)

    def on_mount(self) -> None:
        self.watch(self.list, "scroll_y", self._explain)

    def on_resize(self) -> None:
        self.call_after_refresh(self._explain)

    def on_option_list_option_highlighted(self) -> None:
        self._explain()

    def _explain(self) -> None:
        below = self.list.lines_below if self.list.size.height else 0
        more = say("{count} more", count=below)
        lines = [RichText(f"  ... {more}" if below > 0 else "", "dim")]
        if any(item.about for item in self.list.items):
            about = "" if self.list.chosen is None else self.list.chosen.about
            lines += paragraph(
                worded(about), replace(self._look, width=self.app.size.width), "italic"
            )
            lines = [*lines, RichText(), RichText()][: 1 + _ABOUT_LINES]
        self._about.show_lines(lines)


class QuestionPanel(MenuPanel):
    """A menu that no key leads away from unanswered. Esc gives its last answer."""

    BINDINGS: ClassVar[list[BindingType]] = [key("escape", "decline")]

    def action_decline(self) -> None:
        self.list.action_last()
        self.list.action_select()


class TypedMenuPanel(MenuPanel):
    """A menu under a text field, whose list follows what is typed."""

    BINDINGS: ClassVar[list[BindingType]] = [
        key("enter", "list('select')", say("choose"), first=True),
        Binding("down", "list('cursor_down')", show=False),
        Binding("up", "list('cursor_up')", show=False),
        Binding("pagedown", "list('page_down')", show=False),
        Binding("pageup", "list('page_up')", show=False),
    ]

    def __init__(self, look: Look, question: Text, label: Text, placeholder: Text) -> None:
        super().__init__(look, question, self.items_for(""))
        self._label, self._placeholder = label, placeholder
        self.entry = LineInput(placeholder=worded(placeholder))

    def reword(self) -> None:
        super().reword()
        self.entry.placeholder = worded(self._placeholder)

    def items_for(self, typed: str) -> Sequence[Item]:
        raise NotImplementedError

    def above_the_list(self) -> Sequence[Widget]:
        return [self.labelled(self._label, self.entry)]

    async def action_list(self, action: str) -> None:
        await self.list.run_action(action)

    def on_input_changed(self, event: LineInput.Changed) -> None:
        self.offer(self.items_for(event.value.strip()))


class SearchPanel(TypedMenuPanel):
    """Keeps the items that hold every typed word, those that have it in their label first."""

    def __init__(self, look: Look, question: Text, items: Sequence[Item]) -> None:
        self._items = items
        super().__init__(look, question, say("Search"), say("type a word or two"))
        self.first_focus, self.list.can_focus = self.entry, False

    def items_for(self, typed: str) -> Sequence[Item]:
        words = typed.casefold().split()

        def distance(item: Item) -> int:
            texts = [
                f" {worded(text).casefold()}" for text in (item.label, item.detail, item.about)
            ]
            places = [(start, text) for start in (" ", "") for text in texts]
            return sum(
                next((n for n, (start, text) in enumerate(places) if start + word in text), 1000)
                for word in words
            )

        found = sorted((item for item in self._items if distance(item) < 1000), key=distance)
        if len(found) > MOST_LISTED:
            rest = say(
                "... and {count:,} more. Type to narrow the list.", count=len(found) - MOST_LISTED
            )
            return [*found[:MOST_LISTED], Item(rest)]
        return found or [Item(say("Nothing matches. Try another word."))]


class PromptPanel(Panel):
    """Asks for one line under the page."""

    BINDINGS: ClassVar[list[BindingType]] = [key("enter", "answer", say("done"), first=True)]
    DEFAULT_CLASSES = "-under"

    def __init__(
        self, question: Text, proposal: str, answer: Callable[[str], None], verb: Text = "OK"
    ) -> None:
        super().__init__()
        self._question, self._answer, self._verb = question, answer, verb
        self.first_focus = self.entry = LineInput(proposal)

    def compose(self) -> ComposeResult:
        pair = RichText(" ").join([button(self._verb, "enter"), button(say("Back"), "escape")])
        buttons = Static(pair, classes="buttons")
        buttons.auto_links = False
        yield self.labelled(f"{self._question}:", self.entry, buttons)
        yield self.problem

    def action_answer(self) -> None:
        self._answer(self.entry.value.strip())
