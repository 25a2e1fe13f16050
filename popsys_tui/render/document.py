"""A whole printout: the results' blocks, and the parts that only a page has."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from popsys_tui.messages import Message, Text, joined
from popsys_tui.render.blocks import Block, Heading, Tone


@dataclass(frozen=True)
class Masthead:
    """Opens a printout or an advice sheet. `kind` says which it is."""

    kind: Text
    title: Text
    scope: Text = ""
    byline: Text = ""


@dataclass(frozen=True)
class Banner:
    """The advice: one word set large, and one sentence."""

    action: Text
    text: Text


@dataclass(frozen=True)
class Verdict:
    """One side of the stock's status. It has no tone where the data cannot tell."""

    subject: Text  # "Stock size"
    answer: Text  # "Probably overfished"
    odds: Text  # "8 chances in 10 that it is under B_MSY", or why it is not known
    tone: Tone | None


@dataclass(frozen=True)
class Points:
    """Sentences under a title: as a list, as one paragraph, or set off as findings."""

    title: Text
    items: Sequence[Text]
    style: Literal["list", "prose", "findings"] = "list"

    @property
    def is_listed(self) -> bool:
        return self.style == "list" or (self.style == "findings" and bool(self.title))

    @property
    def paragraphs(self) -> Sequence[Text]:
        return self.items if self.is_listed else [joined(self.items)]


@dataclass(frozen=True)
class Cautions:
    """Each with the word for its rank."""

    title: Text
    items: Sequence[Message]


@dataclass(frozen=True)
class Facts:
    """Small print, as names and values. `command` is a line to type."""

    title: Text
    rows: Sequence[tuple[Text, Text]]
    command: tuple[Text, str] | None = None


@dataclass(frozen=True)
class Contents:
    """Lists the document's headings."""

    title: Text


@dataclass(frozen=True)
class Row:
    """Two parts side by side, where the medium has room; a figure there is half a page wide."""

    left: "Sequence[Part]"
    right: "Sequence[Part]"
    tall: bool = False  # its figure needs more height


@dataclass(frozen=True)
class Page:
    """Has a page to itself on paper, and is set a little smaller if that makes it fit.

    One without a masthead continues the one before, and runs on from it if either is too full.
    """

    parts: "Sequence[Part]"


Part: TypeAlias = (
    Block | Masthead | Banner | Verdict | Points | Cautions | Facts | Contents | Row | Page
)


@dataclass(frozen=True)
class Document:
    """It has no language: a medium words it for the present audience."""

    title: Text
    parts: Sequence[Part]

    @property
    def contents(self) -> list[Text]:
        """The titles of the advice sheets and the steps, in order."""
        leads = (part.parts[0] if isinstance(part, Page) else part for part in self.parts)
        return [
            lead.text if isinstance(lead, Heading) else joined([lead.kind, lead.title], ": ")
            for lead, part in zip(leads, self.parts, strict=True)
            if isinstance(lead, Heading) or (isinstance(lead, Masthead) and lead is not part)
        ]


def in_reading_order(parts: Sequence[Part]) -> Iterator[Part]:
    """Without the rows and pages that hold them."""
    for part in parts:
        if isinstance(part, Row):
            yield from in_reading_order([*part.left, *part.right])
        elif isinstance(part, Page):
            yield from in_reading_order(part.parts)
        else:
            yield part
