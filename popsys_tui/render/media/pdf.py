"""A document as A4 pages, set by Typst. The template gets JSON, so users' text stays text."""

import json
from collections.abc import Iterable
from pathlib import Path

import matplotlib
import typst
from matplotlib.ft2font import FT2Font

from popsys_tui.render.document import Document, Page
from popsys_tui.render.media import palette
from popsys_tui.render.media.typeset import Typesetter
from popsys_tui.render.wording import harmless
from popsys_tui.sentences import say
from popsys_tui.translation import translate

_TEMPLATE = Path(__file__).with_name("printout.typ")
_FONTS = Path(matplotlib.get_data_path(), "fonts", "ttf")
_SANS = [_FONTS / f"DejaVuSans{style}.ttf" for style in ("", "-Bold", "-Oblique")]

_DENSITIES = (1.0, 0.97, 0.94, 0.91)  # tried in turn, until the last page is worth its paper
_FULL_ENOUGH = 0.25


def pdf_pages(document: Document, plain: bool = False) -> bytes:
    """The same bytes on any machine, unless the text needs letters that only its fonts have."""
    language = document.language
    typesetter = Typesetter(language, plain, "page")
    content = {
        "title": harmless(document.title),
        "language": language,
        "page": translate(say("page {page} of {pages}", page="#1", pages="#2"), language),
        "colours": palette.NAMED,
        "parts": typesetter.nodes(document.parts),
    }
    fonts = typst.Fonts(include_system_fonts=False, font_paths=_SANS)
    foreign = _lacking(set(json.dumps(content, ensure_ascii=False)), [str(_SANS[0])])
    if foreign:
        fonts = typst.Fonts(font_paths=_SANS)
        foreign = _lacking(foreign, {font.path for font in fonts.fonts() if font.path})
    if foreign:
        notice = say(
            "No font on this computer has some of the letters in this text. They are printed as "
            "their Unicode numbers, such as {example}. An HTML printout keeps them.",
            example=_number_of(min(foreign)),
        )
        content["notice"] = translate(notice, language)
    text = json.dumps(content, ensure_ascii=False)
    text = text.translate({ord(letter): _number_of(letter) for letter in foreign})

    def compiler(density: float) -> typst.Compiler:
        inputs = {"content": text, "density": str(density)}
        return typst.Compiler(_TEMPLATE, font_paths=fonts, sys_inputs=inputs)

    density = 1.0
    if not isinstance(document.parts[-1], Page):
        density = next((d for d in _DENSITIES if _ends_well(compiler(d))), 1.0)
    pages = compiler(density).compile(format="pdf")
    assert isinstance(pages, bytes)
    return pages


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
