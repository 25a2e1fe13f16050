"""Files of the kinds that releases 1.0 and 1.1 misread or refused, and their old sessions."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from made_up_stock import CATCH, EFFORT, RATE, ROWS, YEARS, csv
from numpy.testing import assert_allclose, assert_array_equal
from support import values

from popsys_tui.messages import ChoiceNeededError, PopsysError

FILES = Path(__file__).parents[1] / "files" / "roles"
ONE_FLEET = "--column seine_catch_t/seine_days --role catch=seine_catch_t+canoe_catch_t"


@pytest.fixture(autouse=True)
def _among_the_files(folder):
    shutil.copytree(FILES, folder, dirs_exist_ok=True)


def advice_on(data):
    advice = values(f"advise {data}")
    return [advice[key] for key in ("direction", "year", "catch", "effort")]


def codes(result):
    return {caution["code"]: caution["text"] for caution in result["cautions"]}


def is_the_stock(dataset):
    assert dataset.years.tolist() == YEARS
    assert_allclose(dataset.yearly("catch"), CATCH)
    assert_allclose(dataset.indices()[0].values, RATE)
    return True


def test_variants_of_layang_get_its_advice():
    expected = advice_on("layang")
    assert expected[0] == "cut"
    for name in ("two-languages", "value-column", "part-year", "placeholder-years"):
        assert advice_on(f"{name}.csv") == expected, name


@pytest.mark.parametrize(
    "data",
    [
        f"fleet-catch.csv {ONE_FLEET}",
        "year-after-index.csv",
        "spict-long.txt",
        "month-covariates.csv",
        "dlm-sheet.csv",
    ],
)
def test_a_file_gets_the_advice_of_its_tidy_twin(data):
    assert advice_on(data) == pytest.approx(advice_on(f"tidy/{data.partition('.')[0]}.csv"))


@pytest.mark.parametrize(
    ("name", "code", "words"),
    [
        ("value-column", "unused-column", "'Value per tonne'"),
        ("part-year", "part-year-left-out", "2025"),
        ("placeholder-years", "zero-years", "--to 2026"),
        ("effort-jump", "last-row-jump", "71,500 in 2025"),
    ],
)
def test_what_was_assumed_is_said(name, code, words):
    assert words in codes(values(f"data {name}.csv"))[code]


@pytest.mark.parametrize("where", ["country=Northland", "country=nrl", "iso3=NRL"])
def test_tonnes_named_only_in_the_totals_are_catches(where):
    assert advice_on(f"tonnes-in-totals.csv --where {where}")[0] is None


def test_a_value_in_neither_the_name_nor_the_code_lists_the_names():
    with pytest.raises(ChoiceNeededError, match="'Northland' and 'Southland'"):
        values("data tonnes-in-totals.csv --where country=Westland")


def test_faos_older_flags(opened):
    dataset = opened("flags-in-cells.csv --where country=Northland")
    assert (dataset.years[0], dataset.yearly("catch")[:3].tolist()) == (2011, [0, 0, 498])
    csv("a.csv", "year,catch", "2004,5", "2005,-", "2006,7")
    assert np.isnan(opened("a.csv").yearly("catch")[1])


def test_gears_above_pairs_of_columns():
    assert values("standardise gear-pairs.csv")["catch"][0] == pytest.approx(900)


@pytest.mark.parametrize(
    "header",
    [
        ",Line,,Seine,\nYear,Skipjack (t),Trips,Skipjack (t),Days",
        "Tahun,Huhate,,Pukat cincin,\n,Cakalang (ton),Upaya (trip),Cakalang (ton),Upaya (hari)",
        ",Line,Line,Seine,Seine\nYear,Landings (t),Effort (trips),Catch (t),Days at sea",
        "Year,Line tuna (t),Line trips,Seine tuna (t),Seine days",
    ],
)
def test_other_pairs_of_columns(header):
    csv("a.csv", header, *((y, c / 4, e, 3 * c / 4, e + y % 7) for y, c, e in ROWS))
    assert_allclose(values("standardise a.csv")["catch"], CATCH)


@pytest.mark.parametrize(
    "quarters",
    ["Q1,Q2,Q3,Q4", "TW I,TW II,TW III,TW IV", "Jan-Mar,Apr-Jun,Jul-Sep,Oct-Dec", "I,II,III,IV"],
)
def test_quarters_across_with_no_header_over_the_years(quarters):
    csv("a.csv", f",{quarters}", *((y, c / 8, c / 8, c / 4, c / 2) for y, c, _ in ROWS))
    assert values("sum-years a.csv")["catch"] == CATCH


@pytest.mark.parametrize("form", ["SST {}", "{} rainfall (mm)", "Hari hujan {}", "{} river flow"])
def test_weather_named_for_months_is_no_record_of_them(opened, form):
    months = [form.format(month) for month in ("Jan", "Feb", "Mar", "Apr")]
    csv("a.csv", ["year", "catch", "trips", *months], *((*r, 9, r[0] % 5, 7, 6) for r in ROWS))
    assert is_the_stock(opened("a.csv"))


@pytest.mark.parametrize(
    "header",
    [
        "year,catch,cpue_a,year_a,cpue_b,year_b",
        "year,catch,index1,year1,index2,year2",
        "year,catch,cpue,year,survey,year",
        "tahun,produksi,cpue,tahun cpue,survei,tahun survei",
        "timeC,obsC,obsI1,timeI1,obsI2,timeI2",
    ],
)
def test_each_index_takes_the_years_at_its_right(opened, header):
    first = [*zip(RATE[:5], YEARS, strict=False), *[("", "")] * 3]
    second = [*zip(EFFORT[3:], YEARS[3:], strict=True), *[("", "")] * 3]
    csv("a.csv", header, *((*r[:2], *a, *b) for r, a, b in zip(ROWS, first, second, strict=True)))
    early, late = opened("a.csv").indices()
    assert_array_equal(early.values, RATE[:5] + [np.nan] * 3)
    assert_array_equal(late.values, [np.nan] * 3 + EFFORT[3:])


def test_spicts_catches_by_the_half_year_must_fill_each_year(opened):
    halves = [(y + at, y + at + 0.5, 1, c / 2, 1) for y, c, _ in ROWS for at in (0, 0.5)]
    survey = [(y + 0.25, y + 0.25, 2, rate, 1) for y, rate in zip(YEARS, RATE, strict=True)]
    header = "time_start,time_end,fleet,obs,stdevfac"
    assert is_the_stock(opened(csv("a.csv", header, *halves, *survey)))
    with pytest.raises(PopsysError, match="start in 2011 do not cover just one year"):
        opened(csv("a.csv", header, *halves[:-1], *survey))


def test_dlmtools_single_figures_are_no_series(opened):
    series = (["Year", *YEARS], ["Catch", *CATCH], ["Abundance index", *RATE])
    figures = ("Duration t,8", "Average catch over time t,2750", "Current stock abundance,9000")
    dataset = opened(csv("a.csv", "Name,Scad", *series, *figures, "M,NA", "Units,tonnes"))
    assert is_the_stock(dataset)
    assert (len(dataset.indices()), dataset.table.title, dataset.unit("catch")) == (
        1,
        "Scad",
        "tonnes",
    )


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("two-languages", "POPSYS now takes catch 'Produksi/Catch (ton)'"),
        ("value-column", "recorded (index 'Value per tonne')"),
        ("tonnes-in-totals", "POPSYS now takes catch 'value'"),
        ("fleet-catch", "recorded (catch 'seine_catch_t'"),
        ("year-after-index", "go with year_index2 were put in other years"),
        ("part-year", "This session uses 2025"),
        ("placeholder-years", "This session uses 2025 and 2026"),
    ],
)
def test_a_session_of_release_1_1_keeps_its_misreading_and_says_so(popsys, name, words):
    (step,) = popsys(f"replay sessions/{name}.session --json").json_lines
    assert words in codes(step)["roles-corrected"]
    assert step["direction"] != "raise"


def test_a_session_in_which_years_were_the_catch_rate_says_so(popsys):
    (step,) = popsys("replay sessions/spict-long.session --json").json_lines
    assert "'time_end' holds years" in codes(step)["years-as-data"]


def test_a_new_session_keeps_its_roles_when_a_later_release_judges_otherwise(popsys):
    made = popsys("run - --save a.session --json", "data value-column.csv").json
    assert popsys("replay a.session --json").json == made
    saved = Path("a.session").read_text("utf-8")
    roles = r"{\"catch\": \"catch\""
    Path("a.session").write_text(
        saved.replace(roles, r"{\"value_per_tonne\": \"index\", " + roles[1:]), "utf-8"
    )
    replayed = popsys("replay a.session --json").json
    assert (replayed["density"][0], "roles-corrected" in codes(replayed)) == (900, True)
