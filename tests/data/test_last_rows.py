"""The last row is doubted most: a part of a year, zeros typed ahead, or a jump."""

import numpy as np
import pytest
from made_up_stock import CATCH, ROWS, YEARS
from numpy.testing import assert_array_equal

from popsys_tui.data.series.writer import dataset_csv

CATCH_RATES = [(year, catch, round(catch / effort, 3)) for year, catch, effort in ROWS]
STEADY = [(2004 + at, 5000 + 150 * (at % 3), 9000 + 300 * at) for at in range(8)]


def text_of(*last, header="year,catch,effort", rows=ROWS):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows), *last])


def codes(dataset):
    return [caution.code for caution in dataset.doubted_years]


def test_a_part_of_a_year_is_left_out_however_it_is_marked(read):
    cells = (
        "2012 (Jan-Mar)|2012 Jan-Mar|Jan-Jun 2012|2012 (to June)|2012 s.d. Juni|2012 (s/d Maret)|"
        "2012 (sampai Mei)|2012 Q1|2012 (Q1-Q3)|2012 YTD|2012 (partial)|2012 H1|2012 (6 months)|"
        "2012 (Semester I)|2012 TW I|2012 (Jan-Agt)|2012 (3 bulan)|2012 up to May|2012 (first half)"
    )
    texts = [
        *(text_of(f"{cell},900,800") for cell in cells.split("|")),
        text_of("2012*,900,800", "* January to March"),
        text_of("2012,900*,800*", "*) Data sementara s.d. Maret"),
        text_of("2012,900,800", '"Note: 2012 covers Jan-Apr only"'),
        text_of("2012,900,800,until April", header="year,catch,effort,remark"),
        text_of("2012,900,800,3", header="year,catch,effort,months", rows=[(*r, 12) for r in ROWS]),
        "\n".join(["year,catch,effort", "2012 (Jan-Mar),900,800", *text_of().splitlines()[:0:-1]]),
    ]
    for text in texts:
        dataset = read(text)
        assert (dataset.years.tolist(), codes(dataset)) == (YEARS, ["part-year-left-out"]), text


def test_a_whole_year_is_kept(read):
    texts = [
        *(text_of(f"2012{mark},3400,3300") for mark in ("", "*", " (Jan-Dec)", " (provisional)")),
        text_of("2012*,3400,3300", "* Preliminary"),
        text_of("2012,3400,3300", "Source: yearbook as of March 2012"),
        text_of("2012,3400,3300,revised in May", header="year,catch,effort,remark"),
        text_of("2012 (Apr-Sep),3400,3300", rows=[(f"{y} (Apr-Sep)", *rest) for y, *rest in ROWS]),
    ]
    for text in texts:
        assert (read(text).years[-1], codes(read(text))) == (2012, []), text


def test_a_part_that_is_used_is_named(read):
    asked_for = read(text_of("2012 (Jan-Mar),900,800"), last=2012)
    assert asked_for.yearly("catch")[-1] == 900
    assert "2012 is only part of a year ('Jan-Mar')" in asked_for.doubted_years[0].english
    assert codes(read(text_of("2012 (Jan-Mar),900,800", "2013,3400,3300"))) == ["part-year"]


@pytest.mark.parametrize(
    "text",
    [
        text_of("2012,0,0", "2013,0,0"),
        text_of("2012,0,", "2013,0.0,"),
        text_of("2012,0,0", "2013,0,0", header="year,catch,cpue", rows=CATCH_RATES),
        text_of("2012,0,0,3000", "2013,0,0,", header="year,catch,effort,tac"),
    ],
)
def test_zeros_for_years_to_come_are_left_out_unless_asked_for(read, text):
    dataset = read(text)
    assert (dataset.yearly("catch").tolist(), codes(dataset)) == (CATCH, ["zero-years"])
    assert "If the fishery was closed, add --to 2013" in dataset.doubted_years[0].english
    question = dataset.closure_question
    ended, closed = (read(text, last=int(choice)) for choice in question.choices)
    assert (question.flag, ended.years[-1], codes(ended)) == ("to", 2011, [])
    assert (closed.yearly("catch")[-2:].tolist(), closed.closure_question) == ([0, 0], None)


@pytest.mark.parametrize(
    "text",
    [
        text_of("2012,0,0,0", header="year,catch,effort,limit"),
        text_of("2012,0,0,Ditutup", header="year,catch,effort,keterangan"),
        text_of("2012,0,3000"),
        text_of("2012,0,1.1", header="year,catch,survey", rows=CATCH_RATES),
        text_of("2012,300,0.1", "2013,0,0", header="year,catch,cpue", rows=CATCH_RATES),
    ],
)
def test_a_closure_or_a_collapse_that_the_file_shows_is_believed(read, text):
    assert read(text).yearly("catch")[-1] == 0


def test_an_index_after_a_part_of_a_year_is_kept(read):
    text = text_of(
        "2012 (Jan-Mar),900,1.1", "2013,,1.2", header="year,catch,survey", rows=CATCH_RATES
    )
    assert_array_equal(read(text).yearly("catch")[-3:], [CATCH[-1], np.nan, np.nan])
    assert read(text).yearly("index")[-1] == 1.2


def test_an_index_a_year_ahead_of_the_catches_is_kept(read):
    for year in ("2012", "2012 (March)"):
        dataset = read(text_of(f"{year},,1.2", header="year,catch,survey", rows=CATCH_RATES))
        assert_array_equal(dataset.yearly("catch"), [*CATCH, np.nan])
        assert (dataset.indices()[0].values[-1], dataset.cautions) == (1.2, ())


@pytest.mark.parametrize(
    ("last", "words"),
    [
        (["2012,5100,40000"], "'effort' jumps to 40,000 in 2012, from 11,100 in 2011"),
        (["2012,5100,1140"], "'effort' jumps to 1,140 in 2012"),
        (["2012,51000,11400"], "'catch' jumps to 51,000 in 2012"),
        (["2012,510,11400"], "'catch' jumps to 510 in 2012"),
        (["2012,5100,40000", "2013,5000,41000"], "'effort' jumps to 40,000 in 2012"),
        (["2012,51000,114000"], "jumps to 114,000 in 2012"),
        (["2012,2500,5600"], "The catch of 2012 is only 49% of the one before"),
        (["2012,5100000,11400"], "about 1,000 times larger"),
    ],
)
def test_a_sudden_change_is_named_with_its_year_and_figure(read, last, words):
    (caution,) = read(text_of(*last, rows=STEADY)).doubted_years
    assert caution.warns
    assert words in caution.english


def test_a_change_with_a_reason_or_a_precedent_is_not_doubted(read):
    erratic = [(year, catch * (1 + 3 * (year % 2)), effort) for year, catch, effort in STEADY]
    for text in (
        text_of("2012,1500,3300,1500", header="year,catch,effort,limit", rows=STEADY),
        text_of("2012,6500,14000", rows=STEADY),
        text_of("2012,4000,11400", rows=erratic),
    ):
        assert codes(read(text)) == []


def test_planned_years_are_left_out_but_a_remark_on_targets_is_no_plan(read):
    plans = text_of("2012 (target),9000,3300", "2013 (Proyeksi),9500,3300")
    assert (read(plans).years.tolist(), codes(read(plans))) == (YEARS, ["planned-year"] * 2)
    assert "marked 'target', but is used" in read(plans, last=2012).doubted_years[0].english
    header = "year,catch,effort,remark"
    assert codes(read(text_of("2012,3400,3300,rencana", header=header))) == ["planned-year"]
    assert codes(read(text_of("2012,3400,3300,new target species", header=header))) == []


def test_a_last_row_copied_from_the_one_before_is_doubted(read):
    year, catch, effort = ROWS[-1]
    (doubt,) = read(text_of(f"{year + 1},{catch},{effort}")).doubted_years
    assert (doubt.code, doubt.english.endswith(f"add --to {year}.")) == ("copied-year", True)
    assert codes(read(text_of(f"{year + 1},{catch},{effort + 1}"))) == []
    assert codes(read(text_of(rows=[(own, 500, 900) for own in YEARS]))) == []


def test_a_closure_that_is_saved_reads_back_as_one(read):
    again = read(dataset_csv(read(text_of("2012,0,0"), last=2012)))
    assert (again.yearly("catch").tolist(), codes(again)) == ([*CATCH, 0], [])
