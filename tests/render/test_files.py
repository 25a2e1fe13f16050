"""Printouts, tables and figures as files."""

import base64
import csv
import re
from xml.etree import ElementTree

import pypdf
import pytest
from support import values

HOSTILE = "# title: Stock [/b] <b>A</b> :fish: $x^$ \x1b[31m\n# unit: =1+1 [t]\n"


@pytest.fixture
def hostile(folder):
    rows = "".join(f"{1976 + n},{v}\n" for n, v in enumerate(values("data sorong")["density"]))
    (folder / "odd.csv").write_text(f"{HOSTILE}year,cpue\n{rows}")
    return "odd.csv"


def test_text_opens_with_the_advice_and_states_its_origin(popsys, folder):
    assert popsys("report bitung --out r.txt").status == 0
    text = (folder / "r.txt").read_text()
    opening = " ".join(text.partition("====")[0].split())
    assert re.search(r"Advice sheet .* (CUT|HOLD|RAISE)\. .* Full report", opening)
    for fact in ("Indonesian fishery logbooks", "Random seed: 1990", "POPSYS 1.", "Settings:"):
        assert fact in opening
    assert text.isascii()
    assert "\x1b" not in text
    assert max(map(len, text.splitlines())) <= 80
    assert popsys("report bitung").out == text


def test_html_is_self_contained_and_inert(popsys, folder, hostile):
    popsys(f"run - {hostile} --out r.html", "data\nphase\n")
    page = (folder / "r.html").read_text()
    assert "Stock [/b] &lt;b&gt;A&lt;/b&gt; :fish:" in page
    assert not re.search(r"<b>|<script|https?:|\x1b", page, re.IGNORECASE)
    figures = re.findall(r'src="data:image/svg\+xml;base64,([^"]+)"', page)
    assert len(figures) == page.count("src=") == 2
    assert ElementTree.fromstring(base64.b64decode(figures[0])).tag.endswith("svg")


def test_pdf_has_numbered_pages_and_is_the_same_each_time(popsys, folder, hostile):
    for name in ("a.pdf", "b.pdf"):
        assert popsys(f"run - {hostile} --out {name}", "data\nsensitivity\n").status == 0
    assert (folder / "a.pdf").read_bytes() == (folder / "b.pdf").read_bytes()
    pages = [page.extract_text() for page in pypdf.PdfReader(folder / "a.pdf").pages]
    assert "Stock [/b] <b>A</b> :fish: $x^$" in pages[0]
    assert "Findings" in pages[0]
    assert f"page 2 of {len(pages)}" in pages[1]
    assert any("Time-Series Plot" in page for page in pages)


def test_the_terminal_shows_odd_text_as_typed_and_obeys_none_of_it(popsys, hostile):
    out = popsys(f"data {hostile}").out
    assert "Stock [/b] <b>A</b> :fish:" in out
    assert "=1+1 [t]" in out
    assert "\x1b" not in out


def test_csv_keeps_every_digit_and_no_stand_in(popsys, folder):
    popsys("fit bitung --out fit.csv")
    rows = {row["Symbol"]: row["Value"] for row in csv.DictReader((folder / "fit.csv").open())}
    assert float(rows["K(1)"]) == pytest.approx(values("fit bitung")["K"], rel=1e-14)
    assert rows["L(1)"] == ""


def test_csv_holds_no_formula(popsys, folder):
    (folder / "=cmd.csv").write_text("nothing\n")
    popsys("batch =cmd.csv sorong --out all.csv")
    cells = [cell for row in csv.reader((folder / "all.csv").open()) for cell in row]
    assert any("=cmd.csv" in cell for cell in cells)
    assert not any(cell.startswith(("=", "+", "@")) for cell in cells)


def test_any_table_or_figure_is_picked_by_number(popsys, folder):
    popsys("predict bitung --out chances.csv --part 2")
    assert "P(danger)" in (folder / "chances.csv").read_text()
    popsys("simulate bitung --out one.png")
    assert (folder / "one.png").read_bytes().startswith(b"\x89PNG")
    popsys("simulate bitung --out two.svg --part 2")
    assert "Verification" in (folder / "two.svg").read_text()
    refusal = popsys("simulate bitung --out three.svg --part 3")
    assert refusal.status == 1
    assert "2 BITUNG SKIPJACK Verification" in refusal.err


def test_a_figure_takes_the_title_and_the_language(popsys, folder):
    popsys("data talaud-bonito --title 'Gambar 4' --language id --out rate.svg")
    drawing = (folder / "rate.svg").read_text("utf-8")
    assert all(f">{words}<" in drawing for words in ("Gambar 4", "Waktu (tahun)", "0,4"))
    assert "TALAUD" not in drawing


def test_csv_is_the_same_in_every_language(popsys, folder):
    for language in ("en", "id"):
        popsys(f"fit bitung --language {language} --out {language}.csv")
    assert (folder / "en.csv").read_bytes() == (folder / "id.csv").read_bytes()


def test_the_last_of_several_trials_is_named_in_the_findings(popsys):
    findings = popsys("run - sorong", "phase\nphase --lag 2\nlag --longest 4\n").out.partition(
        "===="
    )[0]
    assert findings.count("With `") == 1
    assert "With `phase --lag 2`" in findings


def test_findings_name_their_data_unless_they_use_none(popsys):
    script = "data bitung\ntags spatial --longest 2\ndata sorong\n"
    findings = popsys("run -", script).out.partition("Findings\n")[2].partition("\n\n")[0]
    named = re.findall(r"^- (Bitung|Sorong|)", findings, re.MULTILINE)
    assert named == ["Bitung", "", "Sorong"]


def test_an_earlier_model_is_marked_and_left_out_of_the_findings(popsys):
    out = popsys("run - sorong", "predict\nfit --set Q=2\n").out
    findings, _, steps = out.partition("====")
    assert "expect" not in findings
    assert "Out of date" in steps
