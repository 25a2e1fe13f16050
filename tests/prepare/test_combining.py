"""Records summed to years, and gears brought to one standard."""

from pathlib import Path

import pytest
from support import values

from popsys_tui.messages import ChoiceNeededError, PopsysError

INPUTS = Path(__file__).parents[1] / "files" / "inputs"
TRIPS = INPUTS / "trips.csv"


def warned(result, words):
    return any(words in warning for warning in result["warnings"])


def test_trips_sum_to_years_with_a_warning_about_the_gears():
    summed = values(f"sum-years {TRIPS}")
    assert (summed["catch"], summed["effort"]) == ([1100, 900, 600], [9, 10, 13])
    hint = summed["warnings"][0].split("`")[1]
    assert values(hint)["standard"] == "Purse seine"
    assert values(f"sum-years {TRIPS}", "data")["density"] == summed["density"]


def test_the_worked_case_of_two_gears():
    found = values(f"standardise {TRIPS}")
    assert (found["standard"], found["catch"]) == ("Purse seine", [1100, 900, 600])
    assert [gear["power"] for gear in found["gears"]] == pytest.approx([1, 0.266667], abs=1e-6)
    assert found["effort"] == pytest.approx([6.066667, 5.6, 5.666667], abs=1e-6)


def test_another_standard_only_changes_the_unit():
    best, named = (values(f"standardise {TRIPS} {flag}") for flag in ("", "--standard gill-net"))
    assert named["effort"] == pytest.approx([3.75 * effort for effort in best["effort"]])
    with pytest.raises(ChoiceNeededError, match="Purse seine and Gillnet"):
        values(f"standardise {TRIPS} --standard trawl")


def test_gears_side_by_side_give_the_same(combined):
    found = combined(
        "standardise",
        "year,catch seine,effort seine,catch gillnet,effort gillnet\n"
        "2019,900,5,200,4\n2020,600,4,300,6\n2021,300,3,300,10",
    )
    assert found["effort"] == pytest.approx(values(f"standardise {TRIPS}")["effort"])


def test_standardising_removes_a_trend_that_a_shift_of_gear_made():
    assert values("sum-years logbook", "detrend")["p"] < 0.01
    assert values("standardise logbook", "detrend")["p"] > 0.2


def test_a_repeated_year_is_averaged():
    summed = values(f"sum-years {INPUTS / 'repeated-year.csv'}", "data")
    assert summed["density"][3:7] == [772, 733, None, 627]


def test_an_index_is_averaged_by_effort(combined):
    summed = combined("sum-years", "year,cpue,effort\n1990,10,1\n1990,2,3\n1991,5,")
    assert summed["density"] == [4, 5]


@pytest.mark.parametrize(
    "row",
    ["{y}-{m:02}-15,x", "15/{m}/{y},x", "{m}/15/{y},x", "{m}/1/{y},x", "{y},month {m}"],
)
def test_a_year_with_fewer_months_is_flagged(combined, row):
    months = [(2019, m) for m in range(1, 13)] + [(2020, m) for m in range(1, 8)]
    header = "year,month" if "month" in row else "date,port"
    rows = "".join(f"{row.format(y=y, m=m)},10,2\n" for y, m in months)
    summed = combined("sum-years", f"{header},catch,effort\n{rows}")
    assert (summed["catch"], summed["partial"]) == ([120, 70], [2020])
    assert warned(summed, "12 months")


def test_incomplete_records_and_subtotals_are_left_out_by_name(combined):
    text = "year,gear,catch,effort\n1990,net,4,2\n1990,net,50,\n1990,Total,54,2\n1991,net,0,1"
    for command in ("sum-years", "standardise"):
        summed = combined(command, text)
        assert (summed["catch"], summed["effort"]) == ([4, 0], [2, 1])
        assert warned(summed, "effort (line 3)")
        assert warned(summed, "subtotal (line 4)")


def test_rival_effort_columns_are_asked_about(combined):
    text = "date,catch,days,hooks\n2019-01-05,8,2,400\n2019-02-05,4,1,200"
    with pytest.raises(ChoiceNeededError, match="--effort: days and hooks"):
        combined("sum-years", text)
    assert combined("sum-years --effort hooks", text)["density"] == [0.02]


def test_without_effort_the_records_can_count_as_trips(combined):
    assert warned(combined("sum-years", "date,kg\n2019-01-05,8\n2019-02-05,4"), "catch/records")
    assert values("sum-years records.csv", "data --column catch/records")["density"] == [6]


@pytest.mark.parametrize(
    ("command", "text", "words"),
    [
        ("sum-years", "year,catch,effort\n1990,4,2\n1990,-3,1", "line 3.*cannot be an amount"),
        ("sum-years", "catch,effort\n4,2\n3,1", "no time column"),
        ("standardise", "year,catch,effort\n1990,4,2\n1990,3,1", "no gear column"),
        ("standardise", "year,gear,catch,effort\n1990,a,4,2\n1990,b,3,0", "'b' has no effort"),
    ],
)
def test_records_that_cannot_be_combined_are_refused(combined, command, text, words):
    with pytest.raises(PopsysError, match=words):
        combined(command, text)
