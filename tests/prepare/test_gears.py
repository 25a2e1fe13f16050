"""Gears brought to one standard: thin ones, shared years, and a pair of columns for each."""

import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from support import session_of, values

from popsys_tui.messages import PopsysError

HEADER = "year,gear,catch,effort"


def powers(found):
    return {gear["gear"].lower(): gear["power"] for gear in found["gears"]}


def test_a_gear_of_one_good_year_is_not_the_standard_and_is_warned_of(exports, coded):
    found = values("standardise thin-gear.csv")
    warning = coded(found, warns=True)["thin-gear"]
    assert found["standard"] == "gillnet"
    assert re.search("'seine' rests on .* 2018.* caught 8 .* 'gillnet' caught 8", warning)
    shared = values(re.search("`(.*?)`", warning)[1])
    assert (powers(shared)["seine"], shared["density"]) == (approx(1), approx([2, 2, 2, 8, 2, 2]))


def test_a_gear_of_one_trip_a_year_is_not_the_standard(combined, coded):
    rows = [(y, "net", 20 + n % 7, 1 + n % 3) for y in (2019, 2020) for n in range(30)]
    found = combined("standardise", HEADER, [*rows, (2019, "seine", 90, 1), (2020, "seine", 99, 1)])
    assert found["standard"] == "net"
    assert "2 records" in coded(found, warns=True)["thin-gear"]


def test_shared_years_recover_the_true_powers_and_stock_along_a_chain_of_gears(combined, coded):
    stock, true = np.linspace(10, 2, 12), {"line": 1, "net": 2.5, "seine": 6}
    spans = {"line": range(7), "net": range(3, 10), "seine": range(7, 12)}
    rows = [
        (2000 + y, gear, true[gear] * stock[y] * (20 + y), 20 + y)
        for gear, years in spans.items()
        for y in years
    ]
    assert "gears-in-different-years" in coded(combined("standardise", HEADER, rows), warns=True)
    found = combined("standardise --shared-years --standard line", HEADER, rows)
    assert (powers(found), found["density"]) == (approx(true), approx(stock))
    assert found["warnings"] == []


def test_gears_that_never_met_cannot_be_compared(combined, coded):
    rows = [(2000 + y, "net" if y < 4 else "seine", 50 + y, 10) for y in range(8)]
    assert "gears-never-met" in coded(combined("standardise", HEADER, rows), warns=True)
    with pytest.raises(PopsysError, match="shares no year"):
        combined("standardise --shared-years", HEADER, rows)


def test_a_gear_whose_name_is_also_a_unit(exports):
    found = values("standardise pancing.csv")
    assert powers(found) == approx({"payang": 1, "pancing": 0.16656}, abs=5e-6)
    assert found["warnings"] == []


@pytest.mark.parametrize(
    ("data", "first_catch"),
    [("two-sheets.xlsx --sheet Produksi --sheet Trip", 5131.5), ("gear-columns.xlsx", 5075.9)],
)
def test_a_pair_of_columns_for_each_gear(exports, data, first_catch):
    found = values(f"standardise {data}")
    assert found["catch"][0] == approx(first_catch)
    assert powers(found) == approx({"pukat cincin": 1, "payang": 0.45, "bagan": 0.2}, abs=0.01)
    assert found["warnings"] == []
    assert values(f"columns {data}")["next"] == ["standardise"]


def test_no_ratio_is_taken_across_two_gears(exports):
    with pytest.raises(PopsysError, match="different gears"):
        values("sum-years pancing.csv --catch produksi_payang --effort trip_pancing")
    assert values("sum-years pancing.csv --catch produksi_pancing")["effort"][0] == 631
    pooled = values("sum-years pancing.csv")
    assert (pooled["catch"][0], "`standardise" in pooled["warnings"][0]) == (1327, True)


PAIRS = "year,catch net (t),trips net,catch line ({unit}),trips line,{last} (t)"


def test_a_gear_without_effort_keeps_its_catch_and_leaves_the_rate_alone(combined, coded):
    rows = [(2019, 60, 10, 20, 10, 20), (2020, 48, 20, 16, 20, 32)]
    found = combined("standardise", PAIRS.format(unit="t", last="catch other"), rows)
    assert (found["catch"], found["density"]) == ([100, 96], approx([6, 2.4]))
    assert "'other', with 27%" in coded(found, warns=True)["gear-without-effort"]


def test_catches_are_brought_to_one_unit_and_checked_against_their_total(combined, coded):
    rows = [(2019, 60, 10, 20_000, 10, 80), (2020, 48, 20, 16_000, 20, 70)]
    found = combined("standardise", PAIRS.format(unit="kg", last="catch total"), rows)
    assert found["catch"] == [80, 64]
    assert "in 2020." in coded(found, warns=True)["total-differs"]


def test_effort_may_differ_in_unit_between_gears_but_cannot_then_be_summed(combined):
    header = f"{HEADER},effort unit"
    rows = [
        (y, *row)
        for y in (2019, 2020)
        for row in (("net", 8, 2, "days"), ("line", 4, 400, "hooks"))
    ]
    assert combined("standardise", header, rows)["effort"] == approx([3, 3])
    with pytest.raises(PopsysError, match="cannot be converted"):
        combined("sum-years", header, rows)


def test_the_advice_is_told_of_a_thin_gear(exports, coded):
    assert "thin-gear" in coded(values("standardise thin-gear.csv", "advise"), warns=True)


@pytest.mark.parametrize("name", ["two-sheets.xlsx", "gear-columns.xlsx"])
def test_the_hint_of_advise_leads_to_advice(popsys, name):
    refusal = popsys(f"advise {Path(__file__).parents[1] / 'files' / 'exports' / name}")
    assert popsys(re.search("`(.*?)`", refusal.err)[1]).status == 0
    advice = popsys("advise yearly.csv --json").json
    assert (advice["direction"], advice["year"], advice["effort"] > 0) == ("cut", 2025, True)


BY_GEAR = "year,gear,catch (t),effort,effort unit,limit (t)\n" + "".join(
    f"{year},seine,{80 + 20 * n},10,days,{limit}\n{year},line,10,20,trips,\n{year},trap,5,,,\n"
    for n, (year, limit) in enumerate([(2020, ""), (2021, 90)])
)


def test_each_gear_keeps_its_own_figures_through_later_steps(folder):
    (folder / "gears.csv").write_text(BY_GEAR)
    session = session_of("standardise gears.csv", "edit --title Bay", "window --from 2021")
    dataset = session.workspace.dataset
    seine, line, trap = dataset.gears.latest(1, until=2021).each
    assert (seine.catch.tolist(), seine.effort.tolist(), seine.effort_unit) == ([100], [10], "days")
    assert (line.power, line.effort_unit) == (approx(0.5 / 9), "trips")
    assert (trap.catch.tolist(), np.isnan(trap.effort).all()) == ([5], True)
    assert dataset.yearly("limit").tolist() == [90]
    assert session.steps[0].json()["gear_years"][1] == approx(
        {
            **{"year": 2020, "gear": "line", "catch": 10, "effort": 20, "catch_rate": 0.5},
            **{"power_in_year": 0.5 / 8, "power": 0.5 / 9, "standard_effort": 10 / 9},
        }
    )


def test_years_of_zeros_are_a_closure_unless_they_may_be_typed_ahead(folder):
    rows = "2019,0,0,0,0\n2020,80,10,10,20\n2021,90,10,12,20\n2022,0,0,0,0"
    header = "year,catch seine,trips seine,catch line,trips line\n2018,70,9,10,20"
    (folder / "shut.csv").write_text(f"{header}\n{rows}")
    asked, unasked = (
        session_of(f"standardise shut.csv {flag}").workspace.dataset for flag in ("--to 2022", "")
    )
    assert asked.yearly("catch").tolist() == [80, 0, 90, 102, 0]
    assert unasked.yearly("catch").tolist() == [80, 0, 90, 102]
    assert "zero-years" in [own.code for own in unasked.cautions]


def test_a_part_year_of_each_gear_is_still_one_when_they_are_combined(folder):
    years = (2020, 2021, 2022, "2023 (Jan-Sep)")
    rows = [f"{year},{gear}" for year in years for gear in ("seine,90,10", "line,10,20")]
    (folder / "part.csv").write_text("\n".join([HEADER, *rows]))
    dataset = session_of("standardise part.csv").workspace.dataset
    assert dataset.years.tolist() == [2020, 2021, 2022]
    assert [own.code for own in dataset.doubted_years] == ["part-year-left-out"]


def test_a_saved_file_says_that_it_has_no_gears(popsys):
    popsys("standardise logbook --save-data yearly.csv")
    assert "gives no limit by gear" in " ".join(popsys("columns yearly.csv").out.split())
