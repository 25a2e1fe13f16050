"""What a page shows. No widgets here."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING

from popsys_tui.engine.command import Call
from popsys_tui.engine.workspace import Result
from popsys_tui.messages import Message, old_caution
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.tui.pages import STEPS
from popsys_tui.tui.widgets.item_list import Item

if TYPE_CHECKING:
    from popsys_tui.data.series.dataset import Dataset
    from popsys_tui.render.blocks import Grid, Listing, Plot

_FLAG = re.compile(r"`[^`]*`|(--[a-z][a-z-]*)(?=( \S+)?)")  # with the next word, unless quoted
_NO_VALUES = (None, " and", " or", " to", " if", " for", " when")
_BARE_COMMAND = re.compile(r"(^|[.?] )?`([a-z -]+)`")


def first_sentence(text: str) -> tuple[str, str]:
    """It, and the rest."""
    first, *rest = re.split(r"(?<=[.?])\s+(?=[A-Z`])", text, maxsplit=1)
    return first, "".join(rest)


def _as_a_page(named: re.Match[str]) -> str:
    opening, command = named[1], COMMANDS.get(named[2])
    if command is None:
        return named[0]
    if command not in STEPS:
        return f'{opening or ""}"{command.title}"'
    step = "step" if opening is None else f"{opening}Step"
    return f"{step} {STEPS.index(command) + 1} ({command.title})"


class Tab(StrEnum):
    SUMMARY = "Summary"
    DATA = "Data"
    FIGURES = "Figures"
    TABLES = "Tables"
    CAUTIONS = "Cautions"
    PRINTOUT = "Printout"


@dataclass(frozen=True, eq=False)
class Content:
    """A result, or else a message with what can be done about it."""

    call: Call
    result: Result | None = None
    comment: str = ""  # what the session's author wrote above this command
    is_out_of_date: bool = False
    message: str = ""
    is_refusal: bool = False
    offers: Sequence[Item] = ()
    dataset: Dataset | None = None  # on the page that has the grid
    line: str = ""  # the command that last changed the grid

    @property
    def command_line(self) -> str:
        return self.line or self.call.line

    @property
    def lacks_a_current_result(self) -> bool:
        return self.result is None or self.is_out_of_date

    @cached_property
    def findings(self) -> list[str]:
        return list(map(self.in_labels, self.result.findings)) if self.result else []

    @cached_property
    def figures(self) -> list[Plot]:
        from popsys_tui.render.blocks import Plot  # the first frame does without the blocks

        return [b for b in self.result.blocks if isinstance(b, Plot)] if self.result else []

    @cached_property
    def tables(self) -> list[Grid | Listing]:
        from popsys_tui.render.blocks import Grid, Listing

        blocks = self.result.blocks if self.result else ()
        return [block for block in blocks if isinstance(block, Grid | Listing)]

    @cached_property
    def cautions(self) -> Sequence[Message]:
        cautions = self.result.cautions if self.result else ()
        return [
            old_caution(caution.code, caution.rank, self.in_labels(caution.text))
            for caution in cautions
        ]

    def in_labels(self, text: str) -> str:
        """With the app's own words for a flag or a command that is named by itself."""
        text = _FLAG.sub(self._as_a_control, text)
        return text if " --" in text else _BARE_COMMAND.sub(_as_a_page, text)

    def _as_a_control(self, named: re.Match[str]) -> str:
        flag, following = named.groups()
        setting = next((s for s in self.call.command.settings if s.flag == flag and s.label), None)
        if setting is None:
            return named[0]
        takes_a_number = setting.metavar in ("N", "YEAR", "NUMBER")
        is_bare = following in _NO_VALUES or (takes_a_number and following.strip().islower())
        return f'"{setting.label}"' if is_bare else named[0]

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
            return f"{tab} {self.parts(tab)}"
        return f"{tab} {len(self.cautions)}" if tab is Tab.CAUTIONS else tab
