"""Each recipe of docs/data.md, as it is written there, on files laid out as the real ones are."""

import re
from pathlib import Path

import pytest
from made_up_stock import CATCH, EFFORT, RATE, ROWS, YEARS, csv, workbook
from numpy.testing import assert_allclose
from support import session_of

MANUAL = (Path(__file__).parents[2] / "docs" / "data.md").read_text("utf-8")
RECIPES = MANUAL.partition("## Recipes")[2].partition("\n## ")[0]
LINES = re.findall(r"(?m)^popsys (.*)", RECIPES)


def write_fao():
    header = ["Country (Name)", "ASFIS species (Name)", "FAO major fishing area (Name)"]
    header += ["Unit (Name)", "Unit", *(cell for y in YEARS for cell in (f"[{y}]", "S"))]
    rows = [
        [country, species, '"Pacific, Western Central"', "Tonnes - live weight", "TLW"]
        + [cell for catch in CATCH for cell in (catch * times, "E")]
        for country, species, times in (
            ("Indonesia", "Skipjack tuna", 1),
            ("Indonesia", "Bigeye tuna", 2),
            ("Philippines", "Skipjack tuna", 3),
        )
    ]
    totals = ["Totals - Tonnes - live weight", *[""] * 4, *(x for c in CATCH for x in (6 * c, ""))]
    csv("fishstat.csv", header, *rows, totals, '"FAO. 2024. Fishery and Aquaculture Statistics."')
    csv(
        "Capture_Quantity.csv",
        "COUNTRY.UN_CODE,SPECIES.ALPHA_3_CODE,AREA.CODE,MEASURE,PERIOD,VALUE,STATUS",
        *(
            (country, species, area, "Q_tlw", year, catch * (1 + (area == "57")), "A")
            for country in ("360", "608")
            for species in ("SKJ", "BET")
            for area in ("57", "71")
            for year, catch, _ in ROWS
        ),
    )
    csv("effort.csv", "year,effort", *zip(YEARS, EFFORT, strict=True))


def write_ices():
    header = (
        "AssessmentKey,AssessmentYear,Purpose,FishStock,SpeciesName,ICES Areas (splited with "
        "character '~'),Year,Low_Recruitment,Recruitment,High_Recruitment,UnitOfRecruitment,"
        "Low_TBiomass,TBiomass,High_TBiomass,Low_StockSize,StockSize,High_StockSize,"
        "StockSizeDescription,StockSizeUnits,Landings,OfficialLandings,Catches,Discards,IBC,"
        "Unallocated_Removals,CatchesLandingsUnits,Low_FishingPressure,FishingPressure,"
        "FishingPressureDescription,FLim,Blim,FMSY,MSYBtrigger,RecruitmentAge,Report"
    )
    rows = [
        [key, assessed, purpose, stock, "Gadus morhua", "27.4.a ~ 27.7.d", year, 1, year % 7, 9]
        + ["NE3", "", 2 * rate, "", rate / 2, rate * times, rate * 2, "SSB", "t"]
        + ([catch, catch - 9, catch, 0, "", ""] if catch else [""] * 6)
        + ["t", 0.2, 0.3, "F", 0.6, 100, 0.3, 150, 1, "https://example.org"]
        for key, assessed, purpose, stock, times in (
            (101, 2012, "Bench", "cod.27.47d20", 2),
            (102, 2011, "Advice", "cod.27.47d20", 3),
            (103, 2012, "Advice", "cod.27.47d20", 1),
            (104, 2012, "Advice", "had.27.46a20", 4),
        )
        for year, catch, rate in zip([*YEARS, 2012], [*CATCH, None], [*RATE, 1], strict=True)
    ]
    csv("summary.csv", header, *rows)


def write_others():
    pairs = list(zip(YEARS, CATCH, RATE, strict=True))
    csv(
        "Stocks_Catch.csv", "Stock,yr,ct,bt", *((s, *r) for s in ("NORTH_SCAD", "B") for r in pairs)
    )
    csv("catch.csv", "Yr,LL,PS,Total", *((y, c / 4, 3 * c / 4, c) for y, c, _ in ROWS))
    csv("cpue.csv", "Yr,JP_LL,TW_LL", *((y, r, "NA" if y < 2007 else c) for y, c, r in pairs))
    csv("se.csv", "Yr,JP_LL,TW_LL", *((y, 0.2, "NA" if y < 2007 else 0.3) for y in YEARS))
    trips = (
        [f"15/{month:02}/{y}", fish, gear, e / 24, c / 24]
        for y, c, e in ROWS
        for month in range(1, 13)
        for fish in ("Layang", "Selar")
        for gear in ("Payang", "Pukat cincin")
    )
    header = ["Tanggal", "Jenis Ikan", "Alat Tangkap", "Jumlah Trip", "Produksi (kg)"]
    workbook("landings.xlsx", Data=[["DATA PENDARATAN IKAN"], [], header, *trips])


def test_the_manual_has_its_recipes():
    assert len(LINES) >= 9


@pytest.mark.parametrize("heading", re.findall(r"### (.*)\n(?=[^#]*\npopsys )", RECIPES))
def test_a_recipe_gives_the_stock(popsys, heading):
    {"FAO": write_fao, "ICES": write_ices}.get(heading, write_others)()
    section = RECIPES.partition(f"### {heading}")[2].partition("###")[0]
    for line in re.findall(r"(?m)^popsys (.*)", section):
        if "--save-data" in line:
            assert popsys(line).status == 0
            continue
        step = session_of(line).steps[-1]
        dataset = step.workspace.dataset
        assert_allclose(dataset.yearly("catch")[:8], CATCH)
        if "fishstat" in line:
            assert (dataset.indices(), step.json()["direction"]) == ((), None)
        else:
            assert_allclose(dataset.indices()[0].values[:8], RATE)
