"""Draw blocks as lines of text, styled for a terminal or bare for a file."""

from collections.abc import Iterable, Iterator, Sequence

from rich.cells import cell_len
from rich.text import Text

from popsys_tui.render.blocks import Block, Entry, Grid, Heading, Listing, Note, Plot
from popsys_tui.render.document import (
    RANK_WORDS,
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
from popsys_tui.render.media.cells import entry_text
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text_grid import grid_lines, wrapped
from popsys_tui.translation import translate

FINDING_STYLE = "bold"
WARNING_STYLE = "yellow"
_TONE_MARKS = {"good": "OK", "doubtful": "!", "bad": "X", None: "?"}


def paragraph(text: str, look: Look, style: str = "", prefix: str = "") -> list[Text]:
    """Wrapped text; lines after the first hang under the prefix."""
    room = look.width - len(prefix)
    lines = [line for part in look.text(text).split("\n") for line in wrapped(part, room)]
    return [
        Text((" " * len(prefix) if n else prefix) + line, style) for n, line in enumerate(lines)
    ]


def block_lines(block: Block, look: Look) -> Iterator[Text]:
    if isinstance(block, Plot):
        from popsys_tui.render.media.terminal_plot import plot_lines

        yield from plot_lines(block, look)
    elif isinstance(block, Heading):
        yield Text("=" * min(look.width, 80), "dim")
        yield from paragraph(block.text, look, "bold cyan")
        yield from paragraph(block.command, look, "dim", "> ")
        for finding in block.findings:
            yield from paragraph(finding, look, FINDING_STYLE)
    else:
        yield from _title_lines(block.title, look)
        if isinstance(block, Grid):
            yield from paragraph(block.subtitle, look) if block.subtitle else ()
            yield from grid_lines(block, look)
        elif isinstance(block, Listing):
            yield from _listing_lines(block, look)
        else:
            yield from paragraph(block.text, look)


def continues_above(part: Part) -> bool:
    """A listing or list without a title belongs to what is above it."""
    if isinstance(part, Points):
        return part.style == "list" and not part.title
    return isinstance(part, Listing) and not part.title


def blocks_lines(blocks: Iterable[Block], look: Look) -> Iterator[Text]:
    for number, block in enumerate(blocks):
        if number and not continues_above(block):
            yield Text()
        yield from block_lines(block, look)


def result_lines(blocks: Sequence[Block], findings: Sequence[str], look: Look) -> Iterator[Text]:
    """One command's output. Its findings come last, where they stay in view."""
    yield from blocks_lines(blocks, look)
    if findings:
        yield Text()
    for finding in findings:
        yield from paragraph(finding, look, FINDING_STYLE)


def document_lines(document: Document, look: Look) -> Iterator[Text]:
    begun = False
    for part in in_reading_order(document.parts):
        lines = list(_part_lines(part, document, look))
        if lines and begun and not continues_above(part):
            yield Text()
        begun = begun or bool(lines)
        yield from lines


def _part_lines(part: Part, document: Document, look: Look) -> Iterator[Text]:
    match part:
        case Masthead():
            yield from paragraph(f"POPSYS | {part.kind}", look, "dim")
            yield from paragraph(part.title, look, "bold cyan")
            for line in filter(None, (part.scope, part.byline)):
                yield from paragraph(line, look)
        case Banner():
            yield from paragraph(part.text, look, FINDING_STYLE, f"{look.text(part.action)}. ")
        case Verdict():
            mark = f"[{_TONE_MARKS[part.tone]}] "
            yield from paragraph(f"{part.subject}: {part.answer}\n{part.odds}", look, "", mark)
        case Points() if part.items:
            yield from _title_lines(part.title, look)
            listed = part.style == "list" or (part.style == "findings" and bool(part.title))
            for item in part.items if listed else [" ".join(part.items)]:
                yield from paragraph(item, look, prefix="- " * listed)
        case Cautions() if part.items:
            yield from _title_lines(part.title, look)
            for caution in part.items:
                word = translate(RANK_WORDS[caution.rank], document.language)
                style = WARNING_STYLE if caution.warns else "dim"
                yield from paragraph(f"{word}: {caution.text}", look, style, "- ")
        case Facts():
            yield from _title_lines(part.title, look)
            rows = [*part.rows, *filter(None, [part.command])]
            width = max(len(name) for name, _ in rows) + 2
            for name, value in rows:
                yield from paragraph(value, look, prefix=f"{name}:".ljust(width))
        case Contents():
            yield from _title_lines(part.title, look)
            for title in document.contents:
                yield from paragraph(title, look, prefix="  ")
        case Heading() | Note() | Listing() | Grid() | Plot():
            yield from block_lines(part, look)


def _title_lines(title: str, look: Look) -> list[Text]:
    return paragraph(title, look, "bold") if title else []


def bare(lines: Iterable[Text]) -> str:
    """The lines without style or trailing blanks."""
    return "".join(line.plain.rstrip() + "\n" for line in lines)


def _listing_lines(listing: Listing, look: Look) -> Iterator[Text]:
    entries = [entry for entry in listing.entries if isinstance(entry, Entry)]
    needed = (cell_len(look.text(e.label)) + len(e.symbol) + bool(e.symbol) for e in entries)
    width = max([listing.label_width, *needed])
    for entry in listing.entries:
        if isinstance(entry, str):
            yield from paragraph(entry, look)
            continue
        label, value = look.text(entry.label), entry_text(entry, listing, look)
        sign = " " if listing.room_for_sign and not value.startswith("-") else ""
        lead = label + entry.symbol.rjust(width - cell_len(label)) + listing.separator + sign
        if cell_len(lead) < look.width - 12:
            yield from paragraph(value, look, prefix=lead)
        else:
            yield from paragraph(" ".join((lead + value).split()), look)
