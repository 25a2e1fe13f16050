"""Word files and Excel workbooks, read back with other libraries."""

import io
import math
import re
import time
import zipfile

import docx
import openpyxl
import pytest
from support import session_of, values

from popsys_tui.messages import Audience, Numeral, say, speaking_to
from popsys_tui.render.blocks import (
    CHANCE,
    Column,
    Entry,
    Grid,
    Heading,
    Listing,
    Note,
    Plot,
    Trace,
)
from popsys_tui.render.document import Contents, Document, Masthead
from popsys_tui.render.media.word import word_file
from popsys_tui.render.media.workbook import workbook_file
from popsys_tui.session.export import tables_in

ODD = [
    "=1+1",
    '=HYPERLINK("http://example.org")',
    "http://example.org",
    "@sum",
    "007",
    "</w:t></w:r>&amp; #1 {width}",
    "<r><t>bold</t></r>",
]
LANDINGS = Grid(
    "Landings",
    [Column("Year", "d"), Column("Catch", unit="kg"), Column("Risk", CHANCE)],
    [[1990, 1625.123456789, 0.25], [1991, math.nan, None], [1992, Numeral("1,200"), 0.001]],
)


def word(*parts, language="en"):
    with speaking_to(Audience(language)):
        return docx.Document(io.BytesIO(word_file(Document("Test", parts))))


def book(*parts, language="en"):
    with speaking_to(Audience(language)):
        return openpyxl.load_workbook(io.BytesIO(workbook_file(Document("Test", parts))))


def styled(document, style):
    return [each.text for each in document.paragraphs if each.style.name == style]


def cells_of(table):
    return [[cell.text for cell in row.cells] for row in table.rows]


def test_word_has_real_headings_tables_captions_and_contents():
    plot = Plot("Yield", "Effort", "Catch", [Trace([1, 2], [3, 4])])
    steps = [Heading("Data", "data"), LANDINGS, Heading("Fit", "fit"), plot, LANDINGS]
    document = word(Masthead("Analysis", "Scad"), Contents("Contents"), *steps)
    assert styled(document, "Title") == ["Scad"]
    assert styled(document, "Heading 1") == ["Data", "Fit"]
    assert styled(document, "toc 1") == ["Data\t", "Fit\t"]
    assert document.settings.element.xpath("w:updateFields")
    assert styled(document, "Caption") == [
        "Table 1. Landings",
        "Figure 1. Yield",
        "Table 2. Landings",
    ]
    assert len(document.inline_shapes) == 1
    table = document.tables[0]
    assert cells_of(table)[:2] == [["Year", "Catch", "Risk"], ["1990", "1,625", "25%"]]
    assert ["w:tblHeader" in row._tr.xml for row in table.rows] == [True, False, False, False]
    xml = document.element.xml
    for pointer in (r'w:anchor="(\w+)"', r"PAGEREF (\w+)"):
        assert re.findall(pointer, xml) == re.findall(r'w:name="(_Toc\w+)"', xml)
    assert set(re.findall(r'Style w:val="(\w+)"', xml)) <= {s.style_id for s in document.styles}


def test_word_is_in_the_readers_language_and_numbers():
    classic = Listing("Fit", [Entry("Equilibrium:", 764.25, "K")], classic=True)
    document = word(LANDINGS, classic, language="id")
    assert styled(document, "Caption")[0] == "Tabel 1. Landings"
    assert cells_of(document.tables[0])[1][1] == "1.625"
    assert cells_of(document.tables[1]) == [["Equilibrium", "K", "7,6425E+02"]]
    assert document.styles.element.xpath("//w:lang/@w:val") == ["id-ID"]


def test_the_word_sheet_gives_the_advice_of_the_json(popsys, folder):
    assert popsys("advise layang --out sheet.docx").status == 0
    document = docx.Document(folder / "sheet.docx")
    action, sentence = cells_of(document.tables[0])[0]
    advice = values("advise layang")
    assert action.lower() == advice["direction"]
    catch = re.search(r"at most ([\d,]+) t", sentence)[1]
    assert float(catch.replace(",", "")) == pytest.approx(advice["catch"], rel=0.005)
    text = " ".join(paragraph.text for paragraph in document.paragraphs)
    assert all(re.sub("[`_]", "", warning) in text for warning in advice["warnings"])
    assert len(document.inline_shapes) >= 5


def test_users_text_stays_text():
    table = Grid(ODD[5], [Column(ODD[0], "s")], [[text] for text in ODD])
    parts = [Masthead("Analysis", ODD[1]), Note("a\x00\x1bb"), table]
    document = word(*parts)
    assert cells_of(document.tables[0]) == [[text] for text in (ODD[0], *ODD)]
    assert styled(document, "Caption") == [f"Table 1. {ODD[5]}"]
    assert "ab" in styled(document, "Normal")
    assert "w:hyperlink" not in document.element.xml
    sheets = book(*parts).worksheets
    assert [cell.value.strip() for cell in sheets[1]["A"][3:]] == ODD
    cells = [cell for sheet in sheets for row in sheet for cell in row if cell.value]
    assert {(cell.data_type, cell.hyperlink) for cell in cells} == {("s", None)}


@pytest.mark.parametrize("language", ["en", "id"])
def test_a_workbook_has_unrounded_numbers_and_units(language):
    entries = [
        Entry("Lower root:", -1e6, "L", stands_for_none=True),
        Entry("Fit", 54.3, suffix="%"),
    ]
    _, landings, fit = book(LANDINGS, Listing("Fit", entries), language=language)
    assert list(landings.values)[2:] == [
        ("Year", "Catch (kg)", "Risk"),
        (1990, 1625.123456789, 0.25),
        (1991, None, None),
        (1992, 1200, 0.001),
    ]
    assert [cell.number_format for cell in landings[4]] == ["0", "#,##0", "0.0%"]
    assert list(fit.values)[3:] == [("Lower root", "L", None, None), ("Fit", None, 54.3, "%")]


def test_sheet_names_are_valid_and_distinct_whatever_the_titles():
    titles = ["History", "history", "'a/b\\c?*[d]:'", "x" * 90, "x" * 91, "\U0001f41f" * 40, ""]
    names = book(*(Grid(title, [Column("K")], [[1]]) for title in titles)).sheetnames
    assert len({name.casefold() for name in names}) == len(titles) + 1
    for name in names:
        assert len(name.encode("utf-16-le")) <= 62
        assert not re.search(r"[\[\]:*?/\\']", name)


def test_a_sessions_workbook_has_every_table_and_its_warnings(popsys, folder):
    lines = ["data talaud-bonito", "fit", "advise"]
    assert popsys("run - --out all.xlsx", "\n".join(lines)).status == 0
    summary, *sheets = openpyxl.load_workbook(folder / "all.xlsx")
    steps = session_of(*lines).steps
    titles = [str(t.title) for step in steps for t in tables_in(step.result.blocks) if t.title]
    assert sorted(t for sheet in sheets if (t := sheet["A1"].value) in titles) == sorted(titles)
    text = " ".join(cell.value or "" for cell in summary["A"])
    assert all(warning in text for step in steps for warning in step.result.warnings)
    numbers = [cell for sheet in sheets for row in sheet.values for cell in row]
    assert pytest.approx(steps[1].json()["K"], rel=1e-14) in numbers


@pytest.mark.parametrize("write", [word_file, workbook_file])
def test_neither_depends_on_the_clock(write):
    content = write(Document(say("Analysis"), [LANDINGS]))
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        assert {member.date_time[0] for member in archive.infolist()} == {1980}
        about = archive.read("docProps/core.xml").decode()
    assert "POPSYS" in about
    assert f">{time.gmtime().tm_year}-" not in about
