"""Draw blocks as lines of text, styled for a terminal or bare for a file."""

from collections.abc import Iterable, Iterator, Sequence

from rich.cells import cell_len
from rich.text import Text

from popsys_tui.messages import Text as Wording
from popsys_tui.render.blocks import Block, Entry, Grid, Heading, Listing, Plot
from popsys_tui.render.media.cells import entry_text, line_text
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.prose import paragraph
from popsys_tui.render.media.text_grid import grid_lines

HEADING_STYLE = "bold cyan"  # verbatim
FINDING_STYLE = "bold"
WARNING_STYLE = "yellow"


def block_lines(block: Block, look: Look) -> Iterator[Text]:
    if isinstance(block, Plot):
        from popsys_tui.render.media.terminal_plot import plot_lines

        yield from plot_lines(block, look)
    elif isinstance(block, Heading):
        yield Text("=" * min(look.width, 80), "dim")
        yield from paragraph(block.text, look, HEADING_STYLE)
        yield from paragraph(block.command, look, "dim", "> ")
        for finding in block.findings:
            yield from paragraph(finding, look, FINDING_STYLE)
    else:
        yield from title_lines(block.title, look)
        if isinstance(block, Grid):
            yield from paragraph(block.subtitle, look) if block.subtitle else ()
            yield from grid_lines(block, look)
        elif isinstance(block, Listing):
            yield from _listing_lines(block, look)
        else:
            yield from paragraph(block.text, look)


def continues_above(block: Block) -> bool:
    """A listing without a title belongs to the block above it."""
    return isinstance(block, Listing) and not block.title


def blocks_lines(blocks: Iterable[Block], look: Look) -> Iterator[Text]:
    for number, block in enumerate(blocks):
        if number and not continues_above(block):
            yield Text()
        yield from block_lines(block, look)


def result_lines(
    blocks: Sequence[Block], findings: Sequence[Wording], look: Look
) -> Iterator[Text]:
    """One command's output. Its findings come last, where they stay in view."""
    yield from blocks_lines(blocks, look)
    if findings:
        yield Text()
    for finding in findings:
        yield from paragraph(finding, look, FINDING_STYLE)


def title_lines(title: Wording, look: Look) -> list[Text]:
    return paragraph(title, look, "bold") if title else []


def bare(lines: Iterable[Text]) -> str:
    """The lines without style or trailing blanks."""
    return "".join(line.plain.rstrip() + "\n" for line in lines)


def _listing_lines(listing: Listing, look: Look) -> Iterator[Text]:
    names = [
        (look.text(e.label), look.text(e.symbol)) for e in listing.entries if isinstance(e, Entry)
    ]
    needed = (cell_len(label) + len(symbol) + bool(symbol) for label, symbol in names)
    width = max([listing.label_width, *needed])
    for entry in listing.entries:
        if not isinstance(entry, Entry):
            yield from paragraph(line_text(entry, listing, look), look)
            continue
        label, value = look.text(entry.label), entry_text(entry, listing, look)
        sign = " " if listing.room_for_sign and not value.startswith("-") else ""
        symbol = look.text(entry.symbol).rjust(width - cell_len(label))
        lead = label + symbol + listing.separator + sign
        if cell_len(lead) < look.width - 12:
            yield from paragraph(value, look, prefix=lead)
        else:
            yield from paragraph(" ".join((lead + value).split()), look)
