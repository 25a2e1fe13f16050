"""Subtotals are known by arithmetic, and kinds are never pooled in silence."""

import re

import numpy as np
import pytest
from pytest import approx
from support import values

from popsys_tui.messages import ChoiceNeededError

YEARS = (2019, 2020, 2021)
_RNG = np.random.default_rng(4)
CATCH, EFFORT = _RNG.integers(40, 400, (3, 12, 3)), _RNG.integers(5, 60, (3, 12, 3))
SUMS = CATCH.sum(axis=(1, 2)).tolist(), EFFORT.sum(axis=(1, 2)).tolist()
ALL = slice(None)


def amounts(year, months=ALL, gears=ALL):
    return [part[year - 2019, months, gears].sum() for part in (CATCH, EFFORT)]


def sums(found):
    return found["catch"], found["effort"]


def test_a_nameless_yearly_total(exports, coded):
    found = values("sum-years yearly-total.csv")
    assert (found["catch"][0], found["effort"][0], found["partial"]) == (1320, 624, [])
    assert "lines 14, 27, 40, 53 and 66" in coded(found)["subtotals"]


@pytest.mark.parametrize("label", ["", "Setahun", "13", "Jan-Dec", "Tahun {year}"])
@pytest.mark.parametrize("at", [0, 12])
def test_a_total_under_any_name_above_or_below(combined, label, at):
    rows = []
    for year in YEARS:
        months = [(year, month + 1, *amounts(year, month)) for month in range(12)]
        months.insert(at, (year, label.format(year=year), *amounts(year)))
        rows += months
    assert sums(combined("sum-years", "year,month,catch,effort", rows)) == SUMS


def test_a_total_where_rows_have_no_labels_at_all(combined):
    rows = [(y, *amounts(y, ALL, gear)) for y in YEARS for gear in (0, 1, 2, ALL)]
    assert sums(combined("sum-years", "year,catch,effort", rows)) == SUMS


def test_quarters_within_years_within_a_grand_total(combined):
    rows = []
    for year in YEARS:
        for start, name in zip((0, 3, 6, 9), ("I", "II", "III", "IV"), strict=True):
            rows += [(year, month + 1, *amounts(year, month)) for month in range(start, start + 3)]
            rows.append((year, f"TW {name}", *amounts(year, slice(start, start + 3))))
        rows.append((year, "Setahun", *amounts(year)))
    rows.append((2021, "Semua", CATCH.sum(), EFFORT.sum()))
    assert sums(combined("sum-years", "year,month,catch,effort", rows)) == SUMS


@pytest.mark.parametrize("command", ["sum-years", "standardise"])
@pytest.mark.parametrize("shuffled", [False, True])
def test_a_gear_that_is_the_sum_of_the_gears(combined, command, shuffled):
    gears = {"net": 0, "line": 1, "trap": 2, "Semua": ALL}
    rows = [
        (year, month + 1, name, *amounts(year, month, gear))
        for year in YEARS
        for month in range(12)
        for name, gear in gears.items()
    ]
    rows = np.random.default_rng(1).permutation(rows) if shuffled else rows
    assert combined(command, "year,month,gear,catch,effort", rows)["catch"] == SUMS[0]


def test_a_pair_of_columns_that_is_the_sum_of_the_pairs(combined):
    header = ",".join(f"catch {gear},effort {gear}" for gear in ("net", "line", "trap", "every"))
    rows = [(y, *(x for gear in (0, 1, 2, ALL) for x in amounts(y, ALL, gear))) for y in YEARS]
    found = combined("standardise", f"year,{header}", rows)
    assert [gear["gear"] for gear in found["gears"]] == ["net", "line", "trap"]
    assert found["catch"] == SUMS[0]


def test_a_year_with_nothing_but_its_total_keeps_it(combined):
    rows = [
        (2018, "Total", 500, 50),
        (2019, "a", 10, 2),
        (2019, "b", 20, 3),
        (2019, "Total", 30, 5),
    ]
    assert combined("sum-years", "year,port,catch,effort", rows)["catch"] == [500, 30]


def test_a_row_that_is_a_sum_by_chance_stays(combined):
    rows = [(2019, "a", 10, 1), (2019, "b", 20, 2), (2019, "c", 30, 3)]
    rows += [(year, port, 10 + n, 2) for year in (2020, 2021) for n, port in enumerate("abc")]
    assert combined("sum-years", "year,port,catch,effort", rows)["catch"] == [60, 33, 33]
    months = [(year, month, 10 * month, month) for year in YEARS for month in (1, 2, 3)]
    assert combined("sum-years", "year,month,catch,effort", months)["catch"] == [60] * 3


def monthly():
    return [(year, month + 1, *amounts(year, month)) for year in YEARS for month in range(12)]


@pytest.mark.parametrize(
    ("extra", "code"),
    [
        (monthly()[30], "duplicate-records"),
        ((2021, "", 0.9 * SUMS[0][2], SUMS[1][2]), "possible-subtotal"),
        ((2022, 1, 50, 0), "catch-without-effort"),
    ],
)
def test_a_doubtful_row_is_named(combined, coded, extra, code):
    assert combined("sum-years", "year,month,catch,effort", monthly())["warnings"] == []
    found = combined("sum-years", "year,month,catch,effort", [*monthly(), extra])
    assert "line 38" in coded(found, warns=True)[code]


def test_running_totals_are_warned_of(combined, coded):
    rows = [(y, m, *amounts(y, slice(m))) for y in YEARS for m in range(1, 13)]
    assert "running-total" in coded(combined("sum-years", "year,month,catch,effort", rows))


def test_indices_of_different_stocks_are_never_averaged(exports):
    with pytest.raises(ChoiceNeededError, match="for each stock") as refusal:
        values("sum-years many-kinds.csv")
    assert (refusal.value.flag, len(refusal.value.choices)) == ("where", 51)
    hint = re.search("`(sum-years .*?)`", str(refusal.value))[1]
    assert values(hint)["density"] == [10.4, 12.1, 8.9]


@pytest.mark.parametrize(
    ("column", "kind"),
    [("species", "fish {}"), ("species_code", "10{}"), ("ID", "{}"), ("kelompok", "k{}")],
)
@pytest.mark.parametrize("count", [2, 70])
def test_pooling_names_the_column_and_offers_a_command_that_works(
    combined, coded, column, kind, count
):
    rng = np.random.default_rng(count)
    rows = [
        (kind.format(n), year, *rng.uniform(10, 99, 2).round(2))
        for n in range(1, count + 1)
        for year in YEARS
    ]
    warning = coded(combined("sum-years", f"{column},year,catch,effort", rows), True)["pooled"]
    assert column.lower() in warning
    picked = values(re.search("`(.*?)`", warning)[1])
    assert (picked["catch"], picked["warnings"]) == ([row[2] for row in rows[:3]], [])
    with pytest.raises(ChoiceNeededError, match="--where"):
        combined("sum-years", f"{column},year,cpue,effort", rows)


def test_stations_of_one_survey_are_averaged_with_a_warning(combined, coded):
    rows = [(year, station, cpue) for year in YEARS for station, cpue in (("A", 2), ("B", 6))]
    found = combined("sum-years", "year,station,cpue", rows)
    assert (found["density"], "station" in coded(found, True)["pooled"]) == ([4] * 3, True)
    assert combined("sum-years --ignore station", "year,station,cpue", rows)["warnings"] == []


def test_a_grid_of_months_is_summed_either_way_round(exports, folder, combined):
    grid = CATCH.sum(axis=2)
    months = ["Jan", "Feb", "Mar", "Apr", "Mei", "Jun", "Jul", "Agu", "Sep", "Okt", "Nov", "Des"]
    across = combined("sum-years", f"Tahun,{','.join(months)}", np.c_[YEARS, grid])
    down = combined("sum-years", "Bulan,2019,2020,2021", np.c_[months, grid.T])
    assert across["density"] == down["density"] == approx(SUMS[0])


def test_the_office_grid_of_months(exports):
    found = values("sum-years month-grid.xlsx")
    assert found["catch"][:4] == [1327, 2005, 2533, 2810]
    assert "catch/records" not in " ".join(found["warnings"])


def test_blank_months_make_a_partial_year(combined):
    rows = [(y, m, catch if (y, m) < (2021, 8) else "") for y, m, catch, _ in monthly()]
    assert combined("sum-years", "year,month,catch", rows)["partial"] == [2021]


def test_without_months_a_year_with_under_half_the_records_is_partial(combined):
    rows = [
        (y, 11 + n, 2)
        for y, count in zip(range(2017, 2022), (9, 9, 9, 5, 4), strict=True)
        for n in range(count)
    ]
    assert combined("sum-years", "year,catch,effort", rows)["partial"] == [2021]


@pytest.mark.parametrize("effort", ["", 7, 21])
def test_a_rounded_total_whose_effort_is_blank_repeated_or_summed(combined, coded, effort):
    rows = []
    for year in YEARS:
        rows += [
            (year, port, catch + 0.4, 7)
            for port, catch in zip("abc", CATCH[year - 2019, 0], strict=True)
        ]
        rows.append((year, "every", CATCH[year - 2019, 0].sum() + 1, effort))
    found = combined("sum-years", "year,port,catch,effort", rows)
    assert "lines 5, 9 and 13" in coded(found)["subtotals"]
