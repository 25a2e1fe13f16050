"""The advice sheet: what a reader who knows no statistics needs, on two pages at most."""

from collections.abc import Sequence
from dataclasses import dataclass

from popsys_tui.messages import Message, Rank, Text, joined, say
from popsys_tui.render.blocks import Grid, Note, Plot
from popsys_tui.render.document import Banner, Cautions, Facts, Masthead, Page, Part, Points, Row
from popsys_tui.render.document import Verdict as Verdict

_FEW_ROWS = 12  # parts that stand side by side cannot run on to the next page


@dataclass(frozen=True)
class Sheet:
    """The media add only the headings. An empty part is left out."""

    title: Text  # the stock, or --title
    scope: Text  # the area, the years of the data and the year advised on
    action: Text  # one word, set large: "CUT"
    advice: Text  # one sentence, with year and units
    columns: Text = ""  # which were taken for what
    since: Sequence[Text] = ()  # what was advised last time, against what happened
    gears: Grid | None = None
    verdicts: Sequence[Verdict] = ()
    panels: Sequence[Plot] = ()  # up to four, each half a page wide, so with short titles
    reasons: Sequence[Text] = ()
    watch: Text = ""  # the catch rate under which next year's advice would be a cut
    kobe: Plot | None = None
    kobe_reading: Text = ""  # how to read it, set beside it
    record: Grid | None = None  # every year's advice and catch
    classic: Grid | None = None  # the equilibrium figures, in the ministry's terms
    options: Grid | None = None  # its subtitle says how to read it
    cautions: Sequence[Message] = ()  # on the advice itself; the printout adds the data's
    doubts: Sequence[Text] = ()  # what else could make this wrong
    wanted: Sequence[Text] = ()  # what data would help most
    assumptions: Sequence[Text] = ()
    author: Text = ""
    date: Text = ""
    restates: Sequence[Text | Note] = ()  # findings and notes that it makes needless in a printout


def sheet_pages(
    sheet: Sheet, remarks: Points, origin: Sequence[tuple[Text, Text]], command: str
) -> list[Page]:
    """The answer and its evidence, then the options and doubts. One page if there is no status."""
    cautions = sheet.cautions
    stops = [caution for caution in cautions if caution.rank is Rank.STOP]
    warnings = [caution for caution in cautions if caution.rank is Rank.CAUTION]
    notes = [caution for caution in cautions if caution.rank is Rank.NOTE]
    byline = joined([sheet.author, sheet.date], ", ")
    since = Points(say("Since the last advice"), sheet.since)
    gears = [sheet.gears] if sheet.gears else []
    side_by_side = sheet.since and sheet.gears and len(sheet.gears.rows) <= _FEW_ROWS
    front: list[Part] = [
        Masthead(say("Advice sheet"), sheet.title, sheet.scope, byline),
        remarks,
        Banner(sheet.action, sheet.advice),
        Cautions("", stops),
        Points("", [sheet.columns] if sheet.columns else [], "prose"),
        *_in_pairs(sheet.verdicts),
        *([Row(gears, [since])] if side_by_side else [*gears, since]),
        *_in_pairs(sheet.panels),
        Points(say("Why"), sheet.reasons),
        Points(say("Until the next advice"), [sheet.watch] if sheet.watch else [], "prose"),
    ]
    back: list[Part] = [*filter(None, [sheet.record, sheet.options])]
    reading = Note(sheet.kobe_reading, say("How to read the plot"))
    if sheet.kobe and sheet.classic:
        back.append(Row([sheet.kobe], [sheet.classic], tall=True))
        if not sheet.record:  # on renewal the plot is familiar, and the record needs the room
            back.append(reading)
    elif sheet.kobe:
        back.append(Row([sheet.kobe], [reading], tall=True))
    elif sheet.classic:
        back.append(sheet.classic)
    facts = [
        (say("Assumptions"), joined(sheet.assumptions)),
        (say("Notes"), joined(notes)),
        *origin,
    ]
    wrong = say("What could make this wrong")
    back += [
        Cautions(wrong, warnings),
        Points("" if warnings else wrong, sheet.doubts),
        Points(say("What data would help most"), sheet.wanted),
        Facts("", [fact for fact in facts if fact[1]], (say("To repeat"), command)),
    ]
    return [Page(front + back)] if sheet.kobe is None else [Page(front), Page(back)]


def _in_pairs(parts: Sequence[Part]) -> list[Part]:
    pairs = (parts[first : first + 2] for first in range(0, len(parts), 2))
    return [Row(pair[:1], pair[1:]) if len(pair) == 2 else pair[0] for pair in pairs]
