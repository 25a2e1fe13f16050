"""Type a new year under the user's own rows, cell by cell."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import ClassVar

from rich.text import Text as RichText
from textual.app import ComposeResult
from textual.binding import BindingType

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.engine import settings
from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import PopsysError, Text, joined, rounded, say
from popsys_tui.render.media.look import Look
from popsys_tui.tui.language import number_from_field
from popsys_tui.tui.page.rows import data_rows, roles_shown
from popsys_tui.tui.panels.base import Panel
from popsys_tui.tui.widgets.boxes import Label, LineInput, Row
from popsys_tui.tui.widgets.links import key
from popsys_tui.tui.widgets.long_table import LongTable

Cells = dict[str, str]

_YEARS_ABOVE, _LONGEST_PROMPT = 2, 60
_DOUBTED_FROM = 3  # times more or less than a year before
IF_RIGHT = say("If it is right, press Enter again.")
_AMOUNT = settings.number("cell", "", None, minimum=0)


class NewYearPanel(Panel):
    """`rows` have their labels already, and `to_fill` names the columns to ask for. `use` gets
    them after the last cell."""

    BINDINGS: ClassVar[list[BindingType]] = [
        key("enter", "enter", say("next"), first=True),
        key("up", "move(-1)", say("previous"), first=True),
        key("down", "move(1)", first=True),
    ]

    def __init__(
        self,
        look: Look,
        question: Text,
        own: Dataset,
        rows: list[Cells],
        to_fill: Sequence[str],
        use: Callable[[list[Cells]], None],
    ) -> None:
        super().__init__()
        self._look, self._question, self._own, self._use = look, question, own, use
        self._rows, self._to_fill = rows, to_fill
        self._cells, self._at = [(n, name) for n in range(len(rows)) for name in to_fill], 0
        self._table, self._prompt = LongTable(), Label(classes="label")
        self._table.can_focus = False
        self._doubted: set[tuple[int, str]] = set()  # each cell with what was typed in it
        self.first_focus = self._entry = LineInput()

    def compose(self) -> ComposeResult:
        yield from (self.heading(self._question), self._table)
        yield from (Row(self._prompt, self._entry), self.problem)

    def on_mount(self) -> None:
        self._show()

    def move_focus(self, by: int) -> None:
        self.action_move(by)

    def action_move(self, by: int) -> None:
        if self._keep_the_entry():
            self._at = max(0, min(self._at + by, len(self._cells) - 1))
            self._show()

    def action_enter(self) -> None:
        if self._at < len(self._cells) - 1:
            self.action_move(1)
        elif self._keep_the_entry():
            self._show()
            self._use(
                [{n: self._as_read(n, text) for n, text in row.items()} for row in self._rows]
            )

    def _as_read(self, name: str, text: str) -> str:
        return number_from_field(text) if name in self._to_fill else text

    def _keep_the_entry(self) -> bool:
        row, name = self._cells[self._at]
        typed = self._entry.value.strip()
        try:
            amount = _AMOUNT.parse([number_from_field(typed)] if typed else [])
        except PopsysError as problem:
            self.complain(joined(problem.message.parts[1:]))
            return False
        if (doubt := self._doubt(row, name, amount)) and (self._at, typed) not in self._doubted:
            self._doubted.add((self._at, typed))
            self._entry.select_all()
            self.complain(joined([doubt, IF_RIGHT]))
            return False
        self._rows[row][name] = typed
        self.complain("")
        return True

    def _labels(self, row: int) -> Cells:
        """What tells the row from the year's others, such as its gear."""
        return {
            name: text
            for name, text in self._rows[row].items()
            if name not in self._to_fill and any(each[name] != text for each in self._rows)
        }

    def _doubt(self, row: int, name: str, amount: float | None) -> Text:
        """A slip in one gear's figure can hide in the year's total, which is checked later."""
        table, labels = self._own.table, self._labels(row)
        columns = (table.texts(label) for label in labels)
        records = zip(self._own.row_years, table.legible_numbers(name), *columns, strict=True)
        year, before = max(
            ((year, value) for year, value, *own in records if own == [*labels.values()]),
            default=(0, 0),
        )
        if not (labels and amount and before > 0):
            return ""
        if max(amount / before, before / amount) < _DOUBTED_FROM:
            return ""
        return say(
            "{value} is far from the {before} of {year}. Is it mistyped, or in another unit?",
            value=rounded(amount, 6),
            before=rounded(float(before), 6),
            year=int(year),
        )

    def _show(self) -> None:
        table, look = self._own.table, self._look
        names = table.names
        old = data_rows(self._own, names, roles_shown(self._own, Workspace()), look)
        first = max(0, old.count - _YEARS_ABOVE * len(self._rows))
        above = old.count - first

        def cells(index: int) -> Sequence[RichText]:
            if index < above:
                return old.cells(first + index)
            new = self._rows[index - above]
            texts = (new.get(name, "") or "?" * (name in self._to_fill) for name in names)
            return [RichText(look.text(text), "bold") for text in texts]

        row, name = self._cells[self._at]
        rows = replace(old, count=above + len(self._rows), cells=cells)
        self._table.show(rows, self.app.size.width, above + row, names.index(name))
        prompt = ", ".join([*self._labels(row).values(), table.label(name).header])
        self._prompt.show(f"{prompt[:_LONGEST_PROMPT]}:")
        self._entry.fill(self._rows[row][name])
        self._entry.select_all()
