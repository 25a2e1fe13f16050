"""The advice sheet, alone and at the head of other printouts."""

import csv
import html
import io
import re
import shlex
from functools import cache

import pypdf
import pytest
from support import session_of, values

from popsys_tui.messages import english
from popsys_tui.render.media.html import html_page
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.pdf import pdf_pages
from popsys_tui.render.media.text import bare
from popsys_tui.render.media.text_document import document_lines
from popsys_tui.session.export import write_outputs
from popsys_tui.session.output import Output
from popsys_tui.session.printout import printout_of
from popsys_tui.system.library import SCRIPTS

BYLINE = "--title 'Java <Sea> scad' --author 'Dinas #1' --date '5 May 2025'"


@cache
def steps_of(*lines):
    return session_of(*lines).steps


def flat(text):
    return " ".join(text.split())


def text_of(steps):
    return bare(document_lines(printout_of(steps), Look(width=400, ascii=True)))


def pages_of(steps):
    reader = pypdf.PdfReader(io.BytesIO(pdf_pages(printout_of(steps))))
    return [flat(page.extract_text()) for page in reader.pages]


@pytest.fixture(scope="module")
def layang():
    return steps_of(f"advise layang {BYLINE}")


def test_every_medium_gives_the_figures_of_the_json_and_the_byline(layang):
    advice = layang[0].json()
    front, back = pages_of(layang)
    page = html.unescape(re.sub("<[^>]+>", "", html_page(printout_of(layang))))
    for opening in (front, page, text_of(layang)):
        catch, effort = re.search(r"at most ([\d,]+) ?t\D+([\d,]+) ?trips", opening).groups()
        assert float(catch.replace(",", "")) == pytest.approx(advice["catch"], rel=0.005)
        assert float(effort.replace(",", "")) == pytest.approx(advice["effort"], rel=0.005)
        odds = [int(n) / 10 for n in re.findall(r"chance is (\d+) in 10", opening)]
        status = advice["status"]
        assert odds == pytest.approx([status["p_overfished"], status["p_overfishing"]], abs=0.1)
        for words in ("CUT", "In 2025", "Java <Sea> scad", "Dinas #1, 5 May 2025"):
            assert words in opening
    for words in ("Kobe plot", "No fishing", "What could make this wrong", *advice["warnings"]):
        assert words in back


def test_the_options_are_those_of_the_json_and_the_csv(layang, folder):
    write_outputs(layang, Output(out="options.csv"))
    rows = list(csv.DictReader((folder / "options.csv").open()))
    assert len(rows) == len(layang[0].json()["options"])
    shown = re.search(r"^Recent catch .*", text_of(layang), re.MULTILINE)[0].split()[4:]
    exact = next(row for row in rows if row["Option"] == "Recent catch")
    chances = [float(value) for name, value in exact.items() if name.startswith("Chance")]
    assert [float(cell.strip("<>%")) / 100 for cell in shown] == pytest.approx(chances, abs=0.011)
    assert float(exact["Chance depleted, 10 yr"]) < float(exact["Chance overfished, 10 yr"])


def test_a_catch_rate_alone_gives_one_page_that_says_what_it_cannot_know():
    (page,) = pages_of(steps_of("advise bitung"))
    assert page.count("Not known") == 2
    assert "What data would help most" in page


def test_a_report_opens_with_the_sheet_and_says_each_thing_once():
    steps = steps_of("report bitung")
    text, result = text_of(steps), steps[0].result
    assert re.match("POPSYS . Advice sheet.*Contents.*1. Data manager", text, re.DOTALL)
    for words in ("Random seed", "NumPy", result.sheet.advice, *result.cautions):
        assert text.count(english(words)) == 1
    assert all(flat(text).count(english(finding)) <= 1 for finding in result.findings)


def test_advice_that_the_data_have_overtaken_gets_no_sheet():
    text = text_of(steps_of("advise bitung", "data --to 18"))
    assert "Advice sheet" not in text
    assert "Out of date" in text


def test_the_sheet_describes_only_the_data_that_it_rests_on(folder):
    rows = (f"{kind},{2001 + n},{50 + 37 * n % 11}\n" for kind in ("cod", "ray") for n in range(9))
    (folder / "two.csv").write_text("species,year,cpue\n" + "".join(rows))
    text = text_of(steps_of("data two.csv --where species=cod", "advise --where species=ray"))
    sheet = text.partition("Full report")[0]
    assert "species=ray" in sheet
    assert "cod" not in sheet


def test_a_warning_that_still_holds_is_not_left_under_an_overtaken_step():
    steps = steps_of("fit talaud-bonito --set Q=1.01", "fit", "advise")
    trend = next(c.english for c in steps[1].result.cautions if c.code == "trend")
    assert trend in text_of(steps).rpartition("> fit")[2]


@pytest.mark.parametrize("before", ["data bitung --from 4", "data bitung;scale --factor 2"])
def test_the_command_on_the_sheet_repeats_the_advice(before):
    steps = steps_of(*before.split(";"), "advise")
    command = re.search(r"To repeat: +popsys (.*?)\n\n", text_of(steps), re.DOTALL)[1]
    lines = [shlex.join(shlex.split(line)) for line in command.splitlines() if line != "console"]
    assert values(*lines) | {"cautions": 0} == steps[-1].json() | {"cautions": 0}
    assert ("Prepared:" in text_of(steps)) == ("scale" in before)


def test_a_workbook_of_stocks_gives_an_overview_and_then_each_ones_sheet():
    steps = steps_of("batch office --standardise")
    overview, *sheets = text_of(steps).split("POPSYS | Advice sheet")
    rows = steps[0].json()["rows"]
    assert overview.startswith("POPSYS | Overview")
    assert len(sheets) == len(rows) > 1
    for sheet, row in zip(sheets, rows, strict=True):
        assert all(row["series"] in text for text in (overview, sheet.strip().splitlines()[0]))
        catch = re.search(r"at most ([\d,]+)", sheet)[1]
        assert float(catch.replace(",", "")) == pytest.approx(row["advice"]["catch"], rel=0.005)
        assert catch in overview


def test_compare_methods_opens_with_one_table_of_every_method(popsys):
    script = SCRIPTS.find("compare-methods").read_text()
    quick = script.replace("\nproduction", "\nproduction --model fox").replace("\nforecast", "")
    opening = popsys("run - talaud-bonito", quick).out.partition("Contents")[0]
    assert "What each method advises" in opening
    assert re.findall(r"^(The advice|Equilibrium|R-function)", opening, re.MULTILINE) == [
        "The advice",
        "Equilibrium",
        "R-function",
    ]


def test_a_sheet_with_five_years_of_record_keeps_to_two_pages():
    record = " ".join(f"--earlier year={year},advice=cut,catch=6000" for year in range(2020, 2025))
    _, back = pages_of(steps_of(f"advise layang {record}"))
    assert back.count("CUT") >= 5
