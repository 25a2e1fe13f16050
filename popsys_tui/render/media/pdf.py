"""A document as A4 pages, set by Typst. The template gets JSON, so users' text stays text."""

import json
import shutil
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from matplotlib.ft2font import FT2Font

from popsys_tui.messages import PopsysError, audience, say
from popsys_tui.render.document import Document, Page
from popsys_tui.render.media import palette
from popsys_tui.render.media.figure_labels import FONTS
from popsys_tui.render.media.typeset import Node, Typesetter
from popsys_tui.render.wording import SUBSCRIPTED, shown

try:
    import typst
except ImportError as lack:
    raise PopsysError(
        say(
            "No PDF can be written here, because the typesetter Typst is not installed; it is not "
            "made for every kind of computer. Write a .docx or .html file instead, and save that "
            "as PDF from Word or a browser."
        )
    ) from lack

_TEMPLATE = Path(__file__).with_name("printout.typ")
_SANS = [FONTS / f"DejaVuSans{style}.ttf" for style in ("", "-Bold", "-Oblique")]  # verbatim

_DENSITIES = (1.0, 0.97, 0.94, 0.91)  # tried in turn, until the last page is worth its paper
_FULL_ENOUGH = 0.25


def pdf_pages(document: Document, plain: bool = False) -> bytes:
    """The same bytes on any machine, unless the text needs letters that only its fonts have."""
    content = {
        "title": shown(document.title),
        "language": audience().language,
        "page": shown(say("page {page} of {pages}", page="#1", pages="#2")),
        "subscripted": SUBSCRIPTED.pattern,
        "colours": palette.NAMED,
        "parts": Typesetter(plain, "page").nodes(document.parts),
    }
    # Typst takes whole folders, and matplotlib's has a font that would stand in for any letter.
    with TemporaryDirectory() as folder:
        for font in _SANS:
            shutil.copyfile(font, Path(folder, font.name))
        text, fonts = _with_fonts(content, folder)

        def compiler(density: float) -> typst.Compiler:
            inputs = {"content": text, "density": str(density)}
            return typst.Compiler(_TEMPLATE, font_paths=fonts, sys_inputs=inputs)

        tried = () if isinstance(document.parts[-1], Page) else map(compiler, _DENSITIES)
        pages = (next(filter(_ends_well, tried), None) or compiler(1.0)).compile(format="pdf")
    assert isinstance(pages, bytes)
    return pages


def _with_fonts(content: Node, folder: str) -> tuple[str, typst.Fonts]:
    """The content as JSON, in which a letter that no font has is given by its number."""
    text = json.dumps(content, ensure_ascii=False)
    foreign = _lacking(set(text), [str(_SANS[0])])
    fonts = typst.Fonts(include_system_fonts=bool(foreign), font_paths=[folder])
    missing = _lacking(foreign, (font.path for font in fonts.fonts() if font.path))
    if not missing:
        return text, fonts
    notice = say(
        "Letters that no font on this computer has are given by number, as in {example}. "
        "An HTML printout keeps them.",
        example=_number_of(min(missing)),
    )
    noted = {**content, "notice": shown(notice)}
    numbers = {ord(letter): _number_of(letter) for letter in missing}
    return json.dumps(noted, ensure_ascii=False).translate(numbers), fonts


def _ends_well(compiler: typst.Compiler) -> bool:
    page, filled = json.loads(compiler.query("<end>", field="value", one=True))
    return bool(page == 1 or filled >= _FULL_ENOUGH)


def _lacking(letters: set[str], fonts: Iterable[str]) -> set[str]:
    letters = {letter for letter in letters if not letter.isascii() and letter.isprintable()}
    for path in fonts if letters else ():
        try:
            font = FT2Font(path)
        except (OSError, RuntimeError):
            continue
        letters = {letter for letter in letters if not font.get_char_index(ord(letter))}
    return letters


def _number_of(letter: str) -> str:
    return f"[U+{ord(letter):04X}]"
