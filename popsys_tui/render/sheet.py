"""The advice sheet: what a reader who knows no statistics needs, on two pages at most."""

from collections.abc import Sequence
from dataclasses import dataclass

from popsys_tui.render.blocks import Grid, Plot, Tone


@dataclass(frozen=True)
class Verdict:
    """One side of the stock's status. It has no tone where the data cannot tell."""

    subject: str  # "Stock size"
    answer: str  # "Probably overfished"
    odds: str  # "8 chances in 10 that it is under B_MSY", or why it is not known
    tone: Tone | None


@dataclass(frozen=True)
class Sheet:
    """Every part is final text; the media add only the headings. An empty part is left out."""

    title: str  # the stock, or --title
    scope: str  # the area, the years of the data and the year advised on
    action: str  # one word, set large: "CUT"
    advice: str  # one sentence, with year and units
    verdicts: Sequence[Verdict] = ()
    panels: Sequence[Plot] = ()  # up to four, each half a page wide, so with short titles
    reasons: Sequence[str] = ()
    watch: str = ""  # the catch rate under which next year's advice would be a cut
    kobe: Plot | None = None
    kobe_reading: str = ""  # how to read it, set beside it
    options: Grid | None = None  # its subtitle says how to read it
    doubts: Sequence[str] = ()  # what could make this wrong, besides the result's cautions
    wanted: Sequence[str] = ()  # what data would help most
    source: str = ""
    assumptions: Sequence[str] = ()
    author: str = ""
    date: str = ""
    command: str = ""  # repeats the advice; if empty, the printout gives the step's own line
