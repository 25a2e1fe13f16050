"""The pieces that a printout is made of; every medium draws the same ones."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal, TypeAlias

from popsys_tui.messages import Message, Text, say

if TYPE_CHECKING:
    from popsys_tui.stats.arrays import Floats, Ints

CLASSIC = ".4E"
"""7.6425E+02 in a classic block, unless `--plain` is given; elsewhere a plain number."""

OWN_DIGITS = "own"
"""Five plain digits in each cell, for a column of unlike quantities."""

CHANCE = "chance"
"""A share in whole percent, which reads as 0% or 100% only if it is certain."""

P_VALUE = "p"
"""Four decimals, or <0.0001."""

Value: TypeAlias = float | int | Text | None
"""None is a blank cell; NaN is shown as undefined."""

Tone: TypeAlias = Literal["good", "doubtful", "bad"]

Coordinates: TypeAlias = "Floats | Ints | Sequence[float]"


@dataclass(frozen=True)
class Heading:
    """Opens one step of a printout, with the command line that it stands for."""

    text: Text
    command: str
    findings: Sequence[Text] = ()
    cautions: Sequence[Message] = ()


@dataclass(frozen=True)
class Note:
    """A paragraph, wrapped to the medium; its own line breaks are kept."""

    text: Text
    title: Text = ""
    about: Literal["", "reading", "seed"] = ""  # a printout gathers these in its small print


@dataclass(frozen=True)
class Entry:
    """One labelled figure: `label   symbol = value suffix`."""

    label: Text
    value: Value
    symbol: Text = ""
    format: str = CLASSIC
    suffix: Text = ""
    stands_for_none: bool = False  # the value is a printed convention, not a number to export
    unit: Text = ""  # for a workbook, where the printed line does not name it


@dataclass(frozen=True)
class Listing:
    """Labelled figures, one a line. A text among them is a line of its own."""

    title: Text
    entries: Sequence[Entry | Text]
    label_width: int = 0
    separator: str = " = "
    room_for_sign: bool = False
    classic: bool = False  # a block of the 1990 program, which keeps its form in every medium


@dataclass(frozen=True)
class Column:
    """A column of a Grid. Format "s" is text: set left, and wrapped if room runs out."""

    header: Text
    format: str = CLASSIC
    width: int = 0
    prefix: Text = ""
    key: str = ""  # its header in CSV, if that differs
    grouped: tuple[Text, Text] | None = None  # printed: a header shared by neighbours, then its own
    unit: Text = ""  # for a workbook, where the printed header does not name it


TIME = Column(say("Time"), "d", 6)
DENSITY = Column(say("Density"), width=11)


def blank_if_nan(value: float) -> Value:
    return None if math.isnan(value) else value


@dataclass(frozen=True)
class Grid:
    """A table. A text among the rows is a heading across it.

    Cells hold unrounded numbers, so that CSV loses nothing. A grid too wide for the page is cut
    into panels that each repeat the first column. `ruled` puts POPSYS's bars between the headers.
    `over_header` stands above all of them but the first, which then takes both lines.
    """

    title: Text
    columns: Sequence[Column]
    rows: Sequence[Sequence[Value] | Text]
    subtitle: Text = ""
    ruled: bool = False
    over_header: Text = ""
    hide_empty_columns: bool = False
    stressed: int | None = None  # the index of a row to set in bold
    classic: bool = False  # as for a Listing

    def on_page(self) -> "Grid":
        """The grid as it is printed, with every row filled out to the last column."""
        shown = [
            index
            for index in range(len(self.columns))
            if not self.hide_empty_columns
            or any(not isinstance(row, Text) and row[index] not in (None, "") for row in self.rows)
        ]
        rows = [
            row if isinstance(row, Text) else [row[i] if i < len(row) else None for i in shown]
            for row in self.rows
        ]
        return replace(self, columns=[self.columns[index] for index in shown], rows=rows)


@dataclass(frozen=True, eq=False)
class Trace:
    """Points of a plot, in order; a NaN breaks the line. "cloud" is for thousands of dots."""

    x: Coordinates
    y: Coordinates
    label: Text = ""
    style: Literal["line", "dashed", "points", "joined", "cloud", "bars"] = "line"


@dataclass(frozen=True, eq=False)
class Band:
    """An interval along x."""

    x: Coordinates
    low: Coordinates
    high: Coordinates
    label: Text = ""


@dataclass(frozen=True)
class Guide:
    """A dotted reference line at which the given axis has `value`."""

    axis: Literal["x", "y"]
    value: float
    label: Text = ""


@dataclass(frozen=True)
class Mark:
    """One point that stands out, with its label beside it: MSY, the last year, the advice."""

    x: float
    y: float
    label: Text


@dataclass(frozen=True)
class Region:
    """A tinted, labelled rectangle behind the other layers. An infinite side ends at the frame."""

    x: tuple[float, float]
    y: tuple[float, float]
    label: Text
    tone: Tone


@dataclass(frozen=True)
class Plot:
    """A figure. Axes span all the layers; `box` is the small list of figures at its right."""

    title: Text
    x_label: Text
    y_label: Text
    layers: Sequence[Trace | Band | Guide]
    box: Sequence[Entry] = ()
    whole_x: bool = False
    log_x: bool = False
    log_y: bool = False
    marks: Sequence[Mark] = ()
    regions: Sequence[Region] = ()
    from_zero: bool = False  # the y axis takes in zero
    ceiling: float = math.inf  # the y axis ends here, though a band may go on


Block: TypeAlias = Heading | Note | Listing | Grid | Plot


def part_title(block: Listing | Grid | Plot) -> Text:
    return block.title or say("Figures under the table")
