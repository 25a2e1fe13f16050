"""A document as numbered A4 pages, with real figures."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import takewhile

from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from popsys_tui.render.blocks import Block, Document, Heading, Note, Plot
from popsys_tui.render.media.pdf_figure import ACCENT, GREY, INK, SIZE, draw_plot, house_style
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text import block_lines, continues_above
from popsys_tui.render.wording import harmless

# Lengths are in points.
_PAGE_WIDTH, _PAGE_HEIGHT = 595, 842
_TEXT_WIDTH, _PLOT_HEIGHT = 72 * SIZE[0], 72 * SIZE[1]
_SIDE, _TOP, _BOTTOM = (_PAGE_WIDTH - _TEXT_WIDTH) / 2, 50, 60
_ROOM = _PAGE_HEIGHT - _TOP - _BOTTOM
_GAP = 9
_WHOLE_UP_TO = 330  # a block no taller than this is never split between pages


@dataclass(frozen=True)
class _Line:
    text: str = ""
    size: float = 9.5
    bold: bool = False
    colour: str = INK
    family: str = "DejaVu Sans"
    indent: float = 0
    lead: str = ""  # set in the indent: a bullet or a label

    @property
    def height(self) -> float:
        return 1.35 * self.size


@dataclass(frozen=True)
class _Piece:
    """Lines or a plot. The first `header` lines are repeated when it runs on to a new page."""

    items: Sequence[_Line | Plot]
    gap: float = _GAP
    header: int = 0
    leads_next: bool = False


_Page = list[tuple[float, _Line | Plot]]


def pdf_pages(document: Document, plain: bool = False) -> bytes:
    title, buffer = harmless(document.title), io.BytesIO()
    look = Look(width=96, plain=plain)
    # Without a date, the same analysis gives the same bytes.
    metadata = {"Title": title, "Creator": "POPSYS", "CreationDate": None}
    with house_style(), PdfPages(buffer, metadata=metadata) as pdf:
        pages = _paginate([*_opening(document), *(_piece(b, look) for b in document.blocks)])
        for number, page in enumerate(pages, 1):
            footer = f"{title[:90]}  |  page {number} of {len(pages)}"
            pdf.savefig(_draw_page(page, footer, plain), dpi=200)
    return buffer.getvalue()


def _opening(document: Document) -> Iterator[_Piece]:
    yield _Piece(_wrap(document.title, _Line(size=17, bold=True, colour=ACCENT)))
    for heading, indent, items in (
        ("Findings", 12, [("\u2022", finding) for finding in document.findings]),
        ("Cautions", 12, [("!", caution) for caution in document.cautions]),
        ("Data and settings", 52, document.provenance),
    ):
        if items:
            yield _heading(heading, "")
        for lead, text in items:
            yield _Piece(_wrap(text, _Line(indent=indent, lead=lead)), gap=3)


def _heading(text: str, command: str) -> _Piece:
    lines = _wrap(text, _Line(size=13, bold=True, colour=ACCENT))
    if command:
        lines += _wrap(command, _Line(size=8.5, colour=GREY, family="DejaVu Sans Mono"))
    return _Piece(lines, gap=2 * _GAP, leads_next=True)


def _piece(block: Block, look: Look) -> _Piece:
    if isinstance(block, Heading):
        return _heading(block.text, block.command)
    if isinstance(block, Plot):
        return _Piece([block])
    if isinstance(block, Note):
        title = _wrap(block.title, _Line(bold=True)) if block.title else []
        return _Piece(title + _wrap(block.text, _Line()))
    lines = [
        _Line(line.plain, size=8.5, bold=line.style == "bold", family="DejaVu Sans Mono")
        for line in block_lines(block, look)
    ]
    header = max((n for n, line in enumerate(lines[:4], 1) if line.bold), default=0)
    in_panels = any(not line.text for line in lines)
    return _Piece(lines, 0 if continues_above(block) else _GAP, 0 if in_panels else header)


@lru_cache(maxsize=2048)
def _letter_width(letter: str, family: str, bold: bool) -> float:
    """As a share of the font size."""
    font = FontProperties(family=[family], weight="bold" if bold else "normal", size=100)
    with_it, without = (
        text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]
        for text in (f"n{letter}n", "nn")
    )
    return (with_it - without) / 100


def _wrap(text: str, style: _Line) -> list[_Line]:
    room = (_TEXT_WIDTH - style.indent) / style.size
    lines: list[_Line] = []
    for rest in harmless(text).split("\n"):
        while rest:
            used, fits = 0.0, 0
            while fits < len(rest) and used <= room:
                used += _letter_width(rest[fits], style.family, style.bold)
                fits += 1
            if used > room:
                fits = rest.rfind(" ", 0, fits) + 1 or fits - 1
            lines.append(
                replace(style, text=rest[:fits].rstrip(), lead="" if lines else style.lead)
            )
            rest = rest[fits:]
    return lines


def _height(item: _Line | Plot) -> float:
    return _PLOT_HEIGHT if isinstance(item, Plot) else item.height


def _least_height(piece: _Piece) -> float:
    """What must fit on the page for the piece to begin there."""
    whole = sum(map(_height, piece.items))
    return piece.gap + (whole if whole <= _WHOLE_UP_TO else sum(map(_height, piece.items[:10])))


def _paginate(pieces: Sequence[_Piece]) -> list[_Page]:
    pages: list[_Page] = [[]]
    used = 0.0
    for index, piece in enumerate(pieces):
        leaders = len(list(takewhile(lambda p: p.leads_next, pieces[index : index + 3])))
        if used + sum(map(_least_height, pieces[index : index + leaders + 1])) > _ROOM and used:
            pages.append([])
            used = 0
        used += piece.gap if used else 0
        for item in piece.items:
            placing = [item]
            if used + _height(item) > _ROOM:
                pages.append([])
                used, placing = 0, [*piece.items[: piece.header], item]
            for placed in placing:
                used += _height(placed)
                pages[-1].append((used, placed))
    return pages


def _draw_page(page: _Page, footer: str, plain: bool) -> Figure:
    figure = Figure(figsize=(_PAGE_WIDTH / 72, _PAGE_HEIGHT / 72))
    left = _SIDE / _PAGE_WIDTH
    for depth, item in page:
        bottom = 1 - (_TOP + depth) / _PAGE_HEIGHT
        if isinstance(item, Plot):
            area = (left, bottom, _TEXT_WIDTH / _PAGE_WIDTH, _PLOT_HEIGHT / _PAGE_HEIGHT)
            draw_plot(figure, area, item, plain)
            continue
        for text, indent, bold in ((item.lead, 0, True), (item.text, item.indent, item.bold)):
            if text:
                figure.text(
                    left + indent / _PAGE_WIDTH,
                    bottom + 0.3 * item.size / _PAGE_HEIGHT,
                    text,
                    size=item.size,
                    weight="bold" if bold else "normal",
                    color=item.colour,
                    family=item.family,
                )
    figure.text(0.5, 30 / _PAGE_HEIGHT, footer, size=7.5, color=GREY, ha="center")
    return figure
