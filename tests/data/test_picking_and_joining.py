"""--where, --join, --role and several sheets; a stock's indices; and its record."""

from pathlib import Path

import numpy as np
import pytest
from made_up_stock import CATCH, EFFORT, MONTHS, RATE, ROWS, YEARS, csv, workbook
from numpy.testing import assert_allclose, assert_array_equal
from support import call_of, session_of, values

from popsys_tui.engine.runner import answered
from popsys_tui.messages import ChoiceNeededError, PopsysError, UsageError

pytestmark = pytest.mark.usefixtures("folder")


def yearly(name, header, *columns, years=YEARS):
    return csv(name, f"year,{header}", *zip(years, *columns, strict=True))


@pytest.fixture
def stocks(folder):
    rows = ((name, y, c * times, e) for name, times in (("A", 1), ("B", 2)) for y, c, e in ROWS)
    return csv("stocks.csv", "stock,year,catch,effort", *rows)


def test_where_can_be_changed_widened_and_lifted(opened, stocks):
    first = f"{stocks} --where stock=A"
    assert opened(first, "data --where Stock=b").yearly("catch")[0] == 2 * CATCH[0]
    assert opened(first, "data --from 2006", "data --where stock=B").years[0] == 2006
    for line in ("columns --where stock=*", "columns --where stock=A --where stock=B"):
        assert len(opened(first, line).table) == 16


def test_a_new_where_says_that_it_undoes_the_preparation(stocks):
    result = values(f"detrend {stocks} --where stock=A", "data --where stock=B")
    assert_allclose(result["density"], np.multiply(RATE, 2))
    assert "preparation is undone" in result["warnings"][0]


@pytest.mark.parametrize(
    ("flags", "error", "words"),
    [
        ("--where stock", UsageError, "needs a column and a value"),
        ("--where port=A", PopsysError, "no column 'port' for --where"),
        ("--where stock=C", ChoiceNeededError, "no row with stock 'C'. It has 'A' and 'B'"),
        ("--role weight=catch", UsageError, "needs one of time, catch"),
        ("--where stock=A --join sorong", PopsysError, r"\(1976-1988\) has no year in common"),
        ("--where stock=A --join southern-bluefin", PopsysError, "only yearly tables"),
    ],
)
def test_wrong_flags_are_named(stocks, flags, error, words):
    with pytest.raises(error, match=words):
        values(f"data {stocks} {flags}")


def test_an_answer_replaces_only_what_it_is_about():
    call = call_of("data a.csv --where Species=x --where area=1")
    assert answered(call, "where", "asfis_species=y").given["where"] == (
        "area=1",
        "asfis_species=y",
    )


def test_a_join_matches_years_and_stocks_whatever_their_order(opened, stocks):
    rows = [(y + 1, name, y * times) for name, times in (("b", 2), ("a", 1)) for y in YEARS[::-1]]
    csv("survey.csv", "year,stock,cpue", *rows)
    early = opened(f"{stocks} --join survey.csv --where stock=B")
    late = opened(f"{stocks} --join survey.csv")
    assert len(late.table) == 18
    assert_array_equal(early.yearly("index"), [np.nan, *np.multiply(YEARS, 2)])
    assert_array_equal(early.yearly("catch"), [*np.multiply(CATCH, 2), np.nan])


def test_a_join_keeps_the_preparation_and_reaches_the_record(opened):
    yearly("rate.csv", "cpue", RATE), yearly("landed.csv", "catch (t)", CATCH)
    dataset = opened("rate.csv", "exclude --year 2006", "data --join landed.csv")
    assert np.isnan(dataset.yearly("index")[2])
    assert_allclose(dataset.record.yearly("index"), RATE)
    assert (dataset.record.yearly("catch").tolist(), dataset.unit("catch")) == (CATCH, "t")


def test_a_typing_error_in_a_joined_file_is_placed_there(stocks):
    yearly("survey.csv", "cpue", [1, 2, "3O", 4, 5, 6, 7, 8])
    with pytest.raises(PopsysError, match=r"survey\.csv, line 4, column 'cpue': '3O'"):
        values(f"data {stocks} --where stock=A --join survey.csv")


def test_later_years_continue_a_table_in_its_unit(opened):
    csv("old.csv", "year,catch (t),effort", *ROWS[:5])
    csv("new.csv", "year,catch (kg),effort", *((y, c * 1000, e) for y, c, e in ROWS[5:]))
    assert_allclose(opened("old.csv --join new.csv").series.density, RATE)


def test_a_sheet_for_each_year(opened):
    sheets = {
        f"Tahun {y}": [["Bulan", "Produksi", "Trip"], *([m, c / 12, e / 12] for m in MONTHS)]
        for y, c, e in ROWS[::-1]
    }
    assert_allclose(opened(workbook("a.xlsx", **sheets), "sum-years").series.density, RATE)


def test_sheets_of_different_stocks_are_joined_only_when_asked(opened):
    catch, rate = ([["year", "value"], *zip(YEARS, own, strict=True)] for own in (CATCH, RATE))
    workbook("a.xlsx", **{"Catch north": catch, "CPUE south": rate})
    with pytest.raises(ChoiceNeededError, match="several sheets"):
        opened("a.xlsx")
    with pytest.raises(ChoiceNeededError) as asked:
        opened("sorong --join a.xlsx")
    assert (asked.value.flag, asked.value.choices[1]) == ("join", "a.xlsx:CPUE south")
    alone = opened("a.xlsx --sheet 1")
    assert (alone.origin.sheets, alone.origin.other_sheets) == (("Catch north",), ("CPUE south",))
    assert_allclose(opened("a.xlsx --sheet 1", "data --join a.xlsx:2").series.density, RATE)


def test_a_session_replays_without_its_files(popsys, stocks):
    sheets = {"Catch": CATCH, "Effort": EFFORT}
    workbook(
        "a.xlsx", **{n: [["year", "x"], *zip(YEARS, own, strict=True)] for n, own in sheets.items()}
    )
    yearly("survey.csv", "cpue", [-9999, *RATE[1:]])
    script = f"data a.xlsx\ndata {stocks} --where stock=A --join survey.csv\ndata --where stock=B"
    made = popsys("run - --save a.session --json", script)
    for name in ("a.xlsx", "survey.csv", stocks):
        Path(name).unlink()
    again = popsys("replay a.session --json")
    assert (made.status, again.json_lines) == (0, made.json_lines)
    assert "-9999" in again.json_lines[2]["warnings"][0]


@pytest.mark.parametrize("names", [("catch", "cpue", "se"), ("swo_1", "swo_2", "swo_3")])
def test_jabba_keeps_catches_indices_and_errors_in_three_files(opened, names):
    catch, cpue, se = (f"{name}.csv" for name in names)
    yearly(catch, "Total", CATCH)
    yearly(cpue, "JP_LL,US.RR", RATE, ["NA"] * 4 + EFFORT[4:])
    yearly(se, "JP_LL,US.RR", [0.2, 0.3] * 4, ["NA"] * 4 + [0.4] * 4)
    dataset = opened(
        f"{catch} --join {cpue} --join {se}" + " --role catch=Total" * (names[0] != "catch")
    )
    longline, rod = dataset.indices()
    assert dataset.yearly("catch").tolist() == CATCH
    assert (longline.values.tolist(), longline.errors.tolist()) == (RATE, [0.2, 0.3] * 4)
    assert_array_equal(rod.errors, [np.nan] * 4 + [0.4] * 4)
    assert [index.name for index in dataset.indices(["US.RR"])] == [rod.name]


def test_the_catches_of_several_fleets_are_added_when_asked(opened):
    yearly("a.csv", "catch_ll,catch_ps,cpue", np.subtract(CATCH, 9), [9] * 8, RATE)
    with pytest.raises(ChoiceNeededError) as asked:
        opened("a.csv").yearly("catch")
    assert opened(f"a.csv --role {asked.value.choices[-1]}").yearly("catch").tolist() == CATCH


def test_surveys_listed_one_under_another_become_indices(opened):
    rows = (
        (y, name, own[at], 0.2)
        for name, own in (("x", RATE), ("z", EFFORT))
        for at, y in enumerate(YEARS)
    )
    csv("surveys.csv", "year,survey,index,cv", *rows)
    indices = opened(f"{yearly('a.csv', 'catch', CATCH)} --join surveys.csv").indices()
    assert [index.values.tolist() for index in indices] == [RATE, EFFORT]
    assert_allclose([index.errors for index in indices], 0.198042, rtol=1e-5)


@pytest.mark.parametrize(
    ("header", "errors", "expected"),
    [
        ("cv", [0.2] * 8, 0.198042),
        ("CV (%)", [20] * 8, 0.198042),
        ("se", np.multiply(RATE, 0.2), 0.198042),
        ("se", [0.2] * 8, 0.2),
        ("log_se", np.multiply(RATE, 0.2), np.multiply(RATE, 0.2)),
        ("catch_cv", [0.2] * 8, np.nan),
    ],
)
def test_errors_are_brought_to_the_log_scale(opened, header, errors, expected):
    (index,) = opened(yearly("a.csv", f"catch,cpue,{header}", CATCH, RATE, errors)).indices()
    assert_allclose(index.errors, expected, rtol=1e-5)


def test_each_index_takes_the_error_beside_it(opened):
    yearly("a.csv", "cpue_a,SE,cpue_b,SE,cpue_c", RATE, [0.1] * 8, CATCH, [0.3] * 8, EFFORT)
    assert_array_equal([own.errors[0] for own in opened("a.csv").indices()], [0.1, 0.3, np.nan])


def test_an_index_counts_once_and_keeps_its_zeros(opened):
    rate = [0, -999, *RATE[2:]]
    yearly(
        "a.csv", "cpue_t,cpue_kg,nominal_cpue", rate, [0, "", *np.multiply(RATE[2:], 1000)], CATCH
    )
    (index,) = opened("a.csv").indices()
    assert_array_equal(index.values, [0, np.nan, *RATE[2:]])


def test_a_second_species_is_no_index_of_the_first(opened):
    header = "catch_skipjack,catch_yellowfin,cpue_skipjack,cpue_yellowfin"
    yearly("a.csv", header, CATCH, EFFORT, RATE, CATCH)
    with pytest.raises(ChoiceNeededError, match="different species"):
        opened("a.csv").indices()
    assert opened("a.csv", "data --column cpue_yellowfin").yearly("catch").tolist() == EFFORT


def test_the_index_of_another_catch_column_is_left_out(opened):
    yearly("a.csv", "catch_north,catch_south,cpue_north,cpue_south", CATCH, EFFORT, RATE, CATCH)
    assert [own.name for own in opened("a.csv --role catch=north").indices()] == ["cpue_north"]


def test_the_record_has_corrections_but_no_adjustments():
    csv("a.csv", "year,catch,effort", *ROWS)
    plain = session_of("data a.csv").workspace.dataset
    assert plain.record is plain
    lines = ("data a.csv --from 2006", "edit --value 2007=9", "detrend --log", "scale --factor 2")
    record = session_of(*lines).workspace.dataset.record
    assert_allclose(record.series.density, [*RATE[:3], 9, *RATE[4:]])
