"""Draw a whole printout as lines of text."""

from collections.abc import Iterator

from rich.text import Text

from popsys_tui.messages import joined
from popsys_tui.render.blocks import Grid, Heading, Listing, Note, Plot
from popsys_tui.render.document import (
    Banner,
    Cautions,
    Contents,
    Document,
    Facts,
    Masthead,
    Part,
    Points,
    Verdict,
    in_reading_order,
)
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.prose import paragraph
from popsys_tui.render.media.text import (
    FINDING_STYLE,
    HEADING_STYLE,
    WARNING_STYLE,
    block_lines,
    title_lines,
)
from popsys_tui.render.wording import rank_word

_TONE_MARKS = {"good": "OK", "doubtful": "!", "bad": "X", None: "?"}


def document_lines(document: Document, look: Look) -> Iterator[Text]:
    begun = False
    for part in in_reading_order(document.parts):
        lines = list(part_lines(part, document, look))
        if lines and begun and not _continues_above(part):
            yield Text()
        begun = begun or bool(lines)
        yield from lines


def part_lines(part: Part, document: Document, look: Look) -> Iterator[Text]:
    match part:
        case Masthead():
            yield from paragraph(joined(["POPSYS", part.kind], " | "), look, "dim")
            yield from paragraph(part.title, look, HEADING_STYLE)
            for line in filter(None, (part.scope, part.byline)):
                yield from paragraph(line, look)
        case Banner():
            yield from paragraph(part.text, look, FINDING_STYLE, f"{look.text(part.action)}. ")
        case Verdict():
            mark = f"[{_TONE_MARKS[part.tone]}] "
            answer = joined([part.subject, part.answer], ": ")
            yield from paragraph(joined([answer, part.odds], "\n"), look, "", mark)
        case Points() if part.items:
            yield from title_lines(part.title, look)
            for item in part.paragraphs:
                yield from paragraph(item, look, prefix="- " * part.is_listed)
        case Cautions() if part.items:
            yield from title_lines(part.title, look)
            for caution in part.items:
                style = WARNING_STYLE if caution.warns else "dim"
                yield from paragraph(caution.about(rank_word(caution)), look, style, "- ")
        case Facts():
            yield from title_lines(part.title, look)
            rows = [
                (look.text(n), value) for n, value in (*part.rows, *filter(None, [part.command]))
            ]
            width = max(len(name) for name, _ in rows) + 2
            for name, value in rows:
                yield from paragraph(value, look, prefix=f"{name}:".ljust(width))
        case Contents():
            yield from title_lines(part.title, look)
            for title in document.contents:
                yield from paragraph(title, look, prefix="  ")
        case Heading() | Note() | Listing() | Grid() | Plot():
            yield from block_lines(part, look)


def _continues_above(part: Part) -> bool:
    """A listing or a list without a title belongs to what is above it."""
    is_list = isinstance(part, Listing) or (isinstance(part, Points) and part.style == "list")
    return is_list and not getattr(part, "title", "")
