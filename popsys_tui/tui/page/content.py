"""What a page shows. No widgets here."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum, auto
from functools import cached_property
from typing import TYPE_CHECKING

from popsys_tui.engine.command import Call
from popsys_tui.engine.workspace import Result, Workspace
from popsys_tui.messages import Message, Text, say, worded
from popsys_tui.tui.widgets.item_list import Item

if TYPE_CHECKING:
    from popsys_tui.data.series.dataset import Dataset
    from popsys_tui.render.blocks import Grid, Listing, Plot


def opening_of(text: Text) -> Text:
    """The first of the sentences that were joined to make it."""
    while isinstance(text, Message) and text.parts[0] is not text:
        text = text.parts[0]
    return text


class Tab(StrEnum):
    SUMMARY, DATA, FIGURES = auto(), auto(), auto()
    TABLES, CAUTIONS, PRINTOUT = auto(), auto(), auto()

    @property
    def label(self) -> Text:
        return _TAB_LABELS[self]


_TAB_LABELS = {
    Tab.SUMMARY: say("Summary"),
    Tab.DATA: say("Data"),
    Tab.FIGURES: say("Figures"),
    Tab.TABLES: say("Tables"),
    Tab.CAUTIONS: say("Cautions"),
    Tab.PRINTOUT: say("Printout"),
}


@dataclass(frozen=True, eq=False)
class Content:
    """A result, or else a message with what can be done about it."""

    call: Call
    result: Result | None = None
    comment: str = ""  # what the session's author wrote above this command
    is_out_of_date: bool = False
    message: Text = ""
    is_refusal: bool = False
    offers: Sequence[Item] = ()
    suggestion: Item | None = None  # beside a result
    dataset: Dataset | None = None  # on the page that has the grid
    workspace: Workspace = field(default_factory=Workspace)  # which gives its columns more roles
    line: str = ""  # the command that last changed the grid

    @property
    def command_line(self) -> str:
        return self.line or self.call.line

    @property
    def lacks_a_current_result(self) -> bool:
        return self.result is None or self.is_out_of_date

    @property
    def findings(self) -> Sequence[Text]:
        return self.result.findings if self.result else ()

    @cached_property
    def figures(self) -> list[Plot]:
        from popsys_tui.render.blocks import Plot  # the first frame does without the blocks

        return [b for b in self.result.blocks if isinstance(b, Plot)] if self.result else []

    @cached_property
    def tables(self) -> list[Grid | Listing]:
        from popsys_tui.render.blocks import Grid, Listing

        blocks = self.result.blocks if self.result else ()
        return [block for block in blocks if isinstance(block, Grid | Listing)]

    @property
    def cautions(self) -> Sequence[Message]:
        return self.result.cautions if self.result else ()

    def parts(self, tab: Tab) -> int:
        """How many figures or tables a tab steps through; 1 for another, or 0 if it is empty."""
        return {
            Tab.SUMMARY: 1,
            Tab.DATA: int(self.dataset is not None),
            Tab.FIGURES: len(self.figures),
            Tab.TABLES: len(self.tables),
            Tab.CAUTIONS: int(bool(self.cautions)),
            Tab.PRINTOUT: int(self.result is not None),
        }[tab]

    @cached_property
    def tabs(self) -> list[Tab]:
        return [tab for tab in Tab if self.parts(tab)]

    def label(self, tab: Tab) -> str:
        if tab in (Tab.FIGURES, Tab.TABLES):
            return f"{tab.label} {self.parts(tab)}"
        return f"{tab.label} {len(self.cautions)}" if tab is Tab.CAUTIONS else worded(tab.label)
