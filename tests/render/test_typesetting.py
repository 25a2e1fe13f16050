"""PDF and HTML pages, from documents made up for the purpose."""

import io
import re
import sys
from xml.etree import ElementTree

import numpy as np
import pypdf
import pytest
from matplotlib.text import Text

from popsys_tui.messages import Audience, speaking_to
from popsys_tui.render.blocks import Band, Column, Grid, Guide, Heading, Mark, Note, Plot, Trace
from popsys_tui.render.document import Contents, Document, Masthead, Page
from popsys_tui.render.media import palette
from popsys_tui.render.media.figure import figure_of, image
from popsys_tui.render.media.html import html_page
from popsys_tui.render.media.pdf import pdf_pages


def read(*parts):
    return pypdf.PdfReader(io.BytesIO(pdf_pages(Document("Test", parts))))


def pages_of(*parts):
    return [" ".join(page.extract_text().split()) for page in read(*parts).pages]


def table(rows, classic=False):
    cells = [[1900 + row, 1.5] for row in range(rows)]
    return Grid("Landings", [Column("Year", "d"), Column("Tonnes")], cells, classic=classic)


@pytest.mark.parametrize("classic", [False, True])
def test_a_long_table_repeats_its_header_and_loses_no_row(classic):
    pages = pages_of(table(120, classic))
    assert len(pages) > 1
    assert all("Year Tonnes" in page for page in pages)
    assert re.findall(r"\b(?:19|20)\d\d\b", " ".join(pages)) == [str(1900 + n) for n in range(120)]


def test_contents_and_bookmarks_lead_to_headings_that_are_never_stranded():
    steps = [(Heading(f"Step {n}.", "data"), table(3 + 5 * n % 12)) for n in range(14)]
    parts = [Masthead("Analysis", "Scad"), Contents("Contents"), *sum(steps, ())]
    reader = read(*parts)
    pages = [page.extract_text() for page in reader.pages]
    bookmarks = {mark.title: reader.get_destination_page_number(mark) for mark in reader.outline}
    for n in range(14):
        page = bookmarks[f"Step {n}."]
        assert "1900" in pages[page].rpartition(f"Step {n}.")[2]
        assert re.search(rf"Step {n}\.[ .]*{page + 1}\b", pages[0])
    html = html_page(Document("Test", parts))
    links = re.findall(r'href="#([^"]+)">([^<]+)', html)
    assert len(links) == 14
    assert links == re.findall(r'<h2 id="([^"]+)">([^<]+)', html)


def test_a_few_lines_too_many_are_drawn_back_from_the_last_page():
    def lines(count):
        return [Note(f"Line {n}") for n in range(count)]

    on_one_page = pages_of(*lines(200))[0].count("Line")
    assert len(pages_of(*lines(on_one_page + 2))) == 1


def test_a_sheet_turns_its_page_where_meant_or_else_runs_on_at_a_legible_size():
    def sheet(front, back):
        lines = [Note(f"Line {n}") for n in range(front + back)]
        masthead = Masthead("Advice sheet", "Scad")
        pages = read(Page([masthead, *lines[:front]]), Page(lines[front:])).pages
        sizes = set()

        def note_size(text, _, __, ___, size):
            sizes.update([size] * text.startswith("Line"))

        counts = [page.extract_text(visitor_text=note_size).count("Line") for page in pages]
        assert sum(counts) == front + back
        assert min(sizes) > 9
        return counts

    assert sheet(10, 5) == [10, 5]
    assert len(sheet(70, 5)) == 2
    assert len(sheet(70, 70)) == 3


def test_without_typst_the_refusal_names_what_to_write_instead(popsys, folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    monkeypatch.delitem(sys.modules, "popsys_tui.render.media.pdf")
    refused = popsys("data bitung --out data.pdf")
    assert refused.status == 1
    assert re.search("Typst is not installed.*docx", " ".join(refused.err.split()))
    assert not (folder / "data.pdf").exists()
    assert popsys("data bitung --out data.html").status == 0


def test_markup_is_printed_and_never_obeyed():
    text = '#panic("x") $x^2$ *bold* <label> @ref // \\u{41} --flag'
    assert pages_of(Masthead("Analysis", "Scad"), Note(text))[0].count(text) == 1


def test_no_letter_vanishes():
    (page,) = pages_of(Note("Тунец τόνος cá ngừ \U00012000"))
    assert "Тунец τόνος cá ngừ" in page
    assert "\U00012000" in page or ("[U+12000]" in page and "An HTML printout keeps" in page)


def labels_of(plot):
    """Each text of the figure, with its place."""
    texts = ElementTree.fromstring(image(plot, "svg")).iter("{http://www.w3.org/2000/svg}text")
    return {"".join(t.itertext()): (float(t.get("x", 0)), float(t.get("y", 0))) for t in texts}


def test_a_figure_marks_its_point_between_the_right_ticks():
    curve = Trace([1990, 2000, 2010], [1500, 4000, 2000])
    marks = [Mark(2000, 4000, "B_MSY")]
    at = labels_of(Plot("T", "Year", "t", [curve], marks=marks, whole_x=True, from_zero=True))
    assert at["1995"][0] < at["BMSY"][0] < at["2005"][0]
    assert abs(at["BMSY"][1] - at["4,000"][1]) < 12
    assert at["0"][1] - at["2,000"][1] == pytest.approx(at["2,000"][1] - at["4,000"][1])


def test_a_picture_has_true_subscripts_and_takes_no_other_text_for_a_formula():
    marks = [Mark(1, 3, "E_MSY at $5 or $6")]
    plot = Plot("$x^$", r"\B_MSY \F_MSY", "y", [Trace([1, 2], [3, 4])], marks=marks)
    texts = {text.get_text() for text in figure_of(plot).findobj(Text)}
    assert {r"$\mathregular{E_{MSY}}$ at \$5 or \$6", "$x^$"} <= texts
    assert image(plot, "png").startswith(b"\x89PNG")


def test_the_labels_of_crowded_years_keep_apart():
    x, y = np.random.default_rng(1).normal([[70], [30]], [[9], [4]], (2, 12))
    marks = [Mark(*point, str(2010 + n)) for n, point in enumerate(zip(x, y, strict=True))]
    figure = figure_of(Plot("T", "x", "y", [Trace([0, 110], [0, 40])], marks=marks))
    boxes = [t.get_window_extent() for t in figure.findobj(Text) if len(t.get_text()) == 4]
    assert [box.count_overlaps(boxes) for box in boxes] == [1] * 12


def test_the_key_shows_the_symbol_that_is_seen():
    layers = [Trace([1], [2], "marked", "points"), Trace([3], [4], "bare", "points")]
    (key,) = figure_of(Plot("T", "x", "y", layers, marks=[Mark(1, 2, "a")])).legends
    assert [handle.get_marker() for handle in key.legend_handles] == ["D", "s"]


def test_ticks_take_the_readers_numbers():
    with speaking_to(Audience("id")):
        at = labels_of(Plot("T", "x", "y", [Trace([-0.5, 0.5], [1000, 5000])]))
    assert {"0,2", "\N{MINUS SIGN}0,2", "3.000"} <= set(at)


@pytest.mark.parametrize("seed", range(6))
def test_a_figure_takes_any_values(seed):
    rng = np.random.default_rng(seed)
    x, y, z = rng.choice([np.nan, np.inf, 0, -1, 1e-300, 1e290, 5, 5 + 1e-13], (3, seed))
    layers = [Trace(x, y, "a", "bars"), Trace(x, z, "b"), Band(x, y, z), Guide("y", 0, "none")]
    marks = [Mark(*point, "m") for point in zip(x, y, strict=True)]
    plot = Plot("Title", "x", "y", layers, log_x=seed % 2, log_y=seed % 3, marks=marks)
    assert "Title" in labels_of(plot)


def test_tints_and_bars_differ_in_greyscale():
    def lightness(code):
        return np.dot([0.3, 0.59, 0.11], list(bytes.fromhex(code[1:])))

    for colours in (palette.TINTS.values(), palette.BARS[:2]):
        assert np.diff(sorted(map(lightness, colours))).min() > 15
