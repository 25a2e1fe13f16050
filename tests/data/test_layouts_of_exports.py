"""One stock, laid out as FAO, ICES, ASPIC, SPiCT and statistics offices lay it out."""

import zipfile

import numpy as np
import pandas as pd
import pytest
from made_up_stock import CATCH, EFFORT, MONTHS, RATE, ROWS, YEARS, csv, warnings_of, workbook
from numpy.testing import assert_allclose, assert_array_equal
from support import values

from popsys_tui.messages import ChoiceNeededError, NotASeriesError, PopsysError

pytestmark = pytest.mark.usefixtures("folder")


def codes(dataset):
    return [caution.code for caution in dataset.cautions]


def is_the_stock(dataset):
    assert dataset.years.tolist() == YEARS
    assert_allclose(dataset.yearly("catch"), CATCH)
    assert_allclose(dataset.series.density, RATE)
    return True


@pytest.mark.parametrize(
    "header",
    [
        "Ano,Captura (t),Esforço",
        "Year,Y,f",
        "timeC,obsC,obsE",
        "Año,Desembarque (t),N° de embarcaciones",
        "Año,Desembarque (t),Nº embarcaciones",
        "Year,Landings,No. of trips",
        "Tahun,Produksi (ton),Jumlah Alat Tangkap (unit)",
        "Tahun,Layang (ton),Jumlah nelayan",
        "Tahun,Produksi,Trip\n1,2,3",
        "Tahun,Produksi,Trip\n(1),(2),(3)",
        "Tahun,Produksi,Trip\n-1,-2,-3",
    ],
)
def test_headers(opened, header):
    assert is_the_stock(opened(csv("a.csv", header, *ROWS)))


def test_effort_is_never_offered_as_the_density(opened):
    with pytest.raises(PopsysError, match="no catch rate") as refused:
        _ = opened(csv("a.csv", "year,vessels", *zip(YEARS, EFFORT, strict=True))).series
    assert "--column" not in str(refused.value)
    with pytest.raises(ChoiceNeededError, match="if it is effort, --column catch/xyz") as asked:
        _ = opened(csv("b.csv", "year,catch,xyz", *ROWS)).series
    assert asked.value.example == ()


@pytest.mark.parametrize(
    ("header", "taken", "is_doubted"),
    [("mean,n", "mean", False), ("layang,n", "n", True), ("temp,n", "n", False)],
)
def test_a_count_beside_another_column(opened, header, taken, is_doubted):
    dataset = opened(csv("a.csv", f"year,{header}", *ROWS))
    assert (dataset.series_columns, bool(warnings_of(dataset.series))) == ((taken,), is_doubted)


@pytest.mark.parametrize("form", ["[{}]", "X{}", "X.{}.", "Y{}", "{0} [YR{0}]", "Tahun {}"])
def test_ways_to_head_a_year(opened, form):
    years = map(form.format, YEARS)
    assert is_the_stock(opened(csv("a.csv", ["", *years], ["catch", *CATCH], ["effort", *EFFORT])))


def test_fao_bulk_download(opened):
    rows = [
        (country, species, 71, unit, year, catch * times * (year > 2004), "AO"[year == 2004])
        for country in ("004", "360")
        for species, unit, times in (("SKJ", "Q_tlw", 1), ("WHM", "Q_no_1", 2))
        for year, catch, _ in ROWS
    ]
    csv(
        "a.csv", "COUNTRY.UN_CODE,SPECIES.ALPHA_3_CODE,AREA.CODE,MEASURE,PERIOD,VALUE,STATUS", *rows
    )
    with pytest.raises(ChoiceNeededError, match="=SKJ --where country_un_code=4`"):
        values("data a.csv")
    dataset = opened("a.csv --where country=004 --where species=skj")
    assert_array_equal(dataset.yearly("catch"), [np.nan, *CATCH[1:]])
    assert (dataset.unit("catch"), dataset.indices()) == ("t", ())


def test_fishstat_export_with_flags_and_a_total(opened):
    header = ["Country (Name)", "Unit (Name)", *(cell for y in YEARS for cell in (f"[{y}]", "S"))]
    cells = [0, "...", *(cell for catch in CATCH[1:] for cell in (catch, ""))]
    rows = ([name, "Tonnes - live weight", *cells] for name in ("Fiji", "Peru", "Totals - Tonnes"))
    csv("a.csv", header, ["text", "text", *["t", ""] * 8], *rows, "FAO. Fishery Statistics")
    assert opened("a.csv").origin.kinds == {"country": ("Fiji", "Peru")}
    assert_array_equal(opened("a.csv --where country=Peru").yearly("catch"), [np.nan, *CATCH[1:]])


def test_ices_summary(opened):
    header = (
        "FishStock,AssessmentYear,Year,Recruitment,TBiomass,Low_StockSize,StockSize,"
        "StockSizeUnits,Landings,Catches,Discards,CatchesLandingsUnits,FishingPressure"
    )
    rows = (
        (stock, 2012, year, effort, catch, rate / 2, rate, "kg/h", catch - 9, catch, 9, "t", 0.3)
        for stock in ("cod.27.1", "had.27.1")
        for (year, catch, effort), rate in zip(ROWS, RATE, strict=True)
    )
    dataset = opened(f"{csv('a.csv', header, *rows)} --where FishStock=cod.27.1")
    assert is_the_stock(dataset)
    assert (dataset.unit("index"), dataset.unit("catch")) == ("kg/h", "t")
    assert [own.english for own in dataset.cautions] == ["The catch is catches, not landings."]


def test_a_column_that_names_the_measure(opened):
    measures = (("Catch", CATCH, "t"), ("Effort", EFFORT, "days"))
    down = (
        (stock, year, name, amounts[at], unit)
        for stock in "AB"
        for at, year in enumerate(YEARS)
        for name, amounts, unit in measures
    )
    across = ([stock, name, unit, *own] for stock in "AB" for name, own, unit in measures)
    csv("down.csv", "stock,year,variable,value,unit", *down)
    csv("across.csv", ["stock", "variable", "unit", *YEARS], *across)
    for name in ("down.csv", "across.csv"):
        dataset = opened(f"{name} --where stock=B")
        assert is_the_stock(dataset)
        assert dataset.series.unit == "t per day"


def test_years_above_or_below_the_measures(opened):
    years = [cell for year in YEARS for cell in (year, None)]
    pairs = [cell for _, *pair in ROWS for cell in pair]
    above = [
        ["Port", *years],
        [None, *["Produksi", "Trip"] * 8],
        ["A", *pairs],
        ["B", *pairs[::-1]],
    ]
    groups = ["Port", "Produksi (ton)", *[None] * 7, "Trip"]
    below = [groups, [None, *YEARS * 2], ["A", *CATCH, *EFFORT], ["B", *EFFORT, *CATCH]]
    for rows in (above, below):
        assert is_the_stock(opened(f"{workbook('a.xlsx', S=rows)} --where port=A"))


def test_a_few_named_rows_are_picked_as_columns_or_as_rows(opened):
    csv(
        "a.csv",
        "Produksi (ton)",
        ["No", "Kabupaten", *YEARS],
        [1, "Ambon", *EFFORT],
        [2, "Sorong", *CATCH],
    )
    for dataset in (
        opened("a.csv", "data --column sorong"),
        opened("a.csv --where kabupaten=Sorong"),
    ):
        assert (dataset.yearly("catch").tolist(), dataset.unit("catch")) == (CATCH, "ton")
        assert dataset.indices() == ()


def test_month_grids_either_way_round(opened):
    down = [["Bulan", *YEARS], *([m, *np.divide(CATCH, 12)] for m in MONTHS), ["Jumlah", *CATCH]]
    across = [["Tahun", *MONTHS, "Total"], *([y, *[e / 12] * 12, e] for y, _, e in ROWS)]
    assert is_the_stock(opened(workbook("a.xlsx", Produksi=down, Trip=across), "sum-years"))


@pytest.mark.parametrize("parts", [MONTHS, range(1, 13), ["TW I", "TW II", "TW III", "TW IV"]])
def test_a_yearly_effort_beside_the_months_counts_once(opened, parts):
    rows = ([y, *[c / len(parts)] * len(parts), c, e] for y, c, e in ROWS)
    assert is_the_stock(
        opened(csv("a.csv", ["Tahun", *parts, "Jumlah", "Trip"], *rows), "sum-years")
    )


def test_a_month_or_a_row_that_is_asked_for_by_name_is_a_column():
    csv("a.csv", ["year", *MONTHS], *([year, catch, *[1] * 11] for year, catch, _ in ROWS))
    csv("b.csv", ["species", "port", *YEARS], ["Scad", "A", *CATCH], ["Scad", "B", *EFFORT])
    for line in ("data a.csv --column jan", "data b.csv --column scad_a"):
        assert values(line)["density"] == CATCH


def test_small_counts_at_numbered_sites_are_no_codes(opened):
    csv("a.csv", "year,Site 1,Site 2", *((year, year % 2 + 1, year % 3) for year in YEARS))
    assert opened("a.csv").roles.series_choices == ("site_1", "site_2")


def test_a_year_that_heads_its_rows_is_carried_down(opened):
    halves = ([(y, "", "", ""), *(("", m, c / 2, e / 2) for m in MONTHS[:2])] for y, c, e in ROWS)
    csv("a.csv", "year,month,catch,effort", *(row for rows in halves for row in rows))
    assert codes(opened("a.csv")) == ["carried-down"]
    assert is_the_stock(opened("a.csv", "sum-years"))


def test_one_forgotten_year_is_not_carried_down(opened):
    csv("a.csv", "year,port,cpue", "2004,A,1", "2005,B,2", ",A,3", "2007,A,4", "2008,B,5")
    with pytest.raises(PopsysError, match=r"line 4.*it is empty"):
        _ = opened("a.csv").series


def test_only_labels_fill_a_merged_cell(opened):
    rows = [
        ["year", "area", "gear", "catch", "cpue"],
        [2004, 1, "net", 2000, 5],
        [None] * 4 + [6],
        [2005, 2, "net", 7, 8],
    ]
    table = opened(workbook("a.xlsx", [f"{c}2:{c}3" for c in "ABCD"], S=rows)).table
    assert [table.cells(name)[1] for name in table.names] == [2004, 1, "net", 0, 6]


def test_spict_keeps_each_series_with_its_own_times(opened):
    later = [*zip(RATE[3:], np.add(YEARS[3:], 0.5), strict=True), *[("NA", "NA")] * 3]
    csv(
        "a.csv",
        "obsC,timeC,obsI,timeI",
        *((c, y, *own) for (y, c, _), own in zip(ROWS, later, strict=True)),
    )
    assert_array_equal(opened("a.csv").yearly("index"), [np.nan] * 3 + RATE[3:])


def test_a_second_year_column_without_values_moves_nothing(opened):
    csv("a.csv", "year,catch,effort,report_year", *((*row, row[0] + 1) for row in ROWS))
    assert is_the_stock(opened("a.csv"))


@pytest.mark.parametrize(
    ("unit", "size"), [("kg", 1000), ("1000 t", 0.001), ("ribu ton", 0.001), ("Tonnes", 1)]
)
def test_a_change_of_unit_is_converted(opened, unit, size):
    rows = ((y, *((c * size, unit) if y > 2008 else (c, "t")), e) for y, c, e in ROWS)
    assert is_the_stock(opened(csv("a.csv", "year,catch,unit,effort", *rows)))


def test_a_change_of_unit_does_not_settle_a_doubtful_comma(opened):
    csv("a.csv", "year,catch,unit", '2004,"1,320",t', '2005,"2,004",t', "2006,2.532,1000 t")
    assert_allclose(opened("a.csv").yearly("catch"), CATCH[:3])


def test_units_of_different_kinds_are_refused(opened):
    csv(
        "a.csv",
        "year,catch,effort,effort_unit",
        *((*r, "days" if r[0] > 2008 else "trips") for r in ROWS),
    )
    with pytest.raises(ChoiceNeededError, match=r"effort is given in units .*'trips' and 'days'"):
        _ = opened("a.csv").series


@pytest.mark.parametrize(
    ("factors", "is_step"),
    [
        ([1] * 4 + [1000] * 4, True),
        ([1] * 7 + [0.001], True),
        ([1] * 4 + [1000] + [1] * 3, False),
        ([1] * 4 + [30] * 4, False),
    ],
)
def test_a_lasting_step_of_a_thousand_is_doubted(opened, factors, is_step):
    csv("a.csv", "year,catch,effort", *zip(YEARS, np.multiply(CATCH, factors), EFFORT, strict=True))
    assert codes(opened("a.csv")) == ["unit-step"] * is_step


def test_one_stock_after_another_is_doubted(opened):
    csv("a.csv", "stock,year,catch,effort", *(("AB"[row[0] > 2007], *row) for row in ROWS))
    assert codes(opened("a.csv")) == ["mixed-kinds"]


@pytest.mark.parametrize(
    "header", ["Kabupaten,Produksi 2023,Trip 2023", "Nama,2022,2023", "Species,catch,effort"]
)
def test_rows_of_places_or_species_are_no_series(header):
    with pytest.raises(NotASeriesError, match="not a time series"):
        values(f"data {csv('a.csv', header, 'A,3,4', 'B,5,6', 'C,7,9')}")


def test_formulas_without_values_are_named(opened):
    rows = ([*row, f"=B{at}/C{at}"] for at, row in enumerate(ROWS, 2))
    dataset = opened(workbook("a.xlsx", S=[["year", "catch", "effort", "cpue"], *rows]))
    assert is_the_stock(dataset)
    assert (
        "formulas with no stored value are read as empty: D2, D3" in warnings_of(dataset.table)[0]
    )


def test_hidden_rows_of_an_ods_file(opened):
    pd.DataFrame(ROWS, columns=["year", "catch", "effort"]).to_excel("a.ods", index=False)
    with zipfile.ZipFile("a.ods") as shown, zipfile.ZipFile("b.ods", "w") as hidden:
        for name in shown.namelist():
            above, row, last = shown.read(name).rpartition(b"<table:table-row")
            hidden.writestr(name, above + (row and row + b' table:visibility="filter"') + last)
    assert "1 in sheet 'Sheet1' (9)" in warnings_of(opened("b.ods").table)[0]


def test_aspic_7_with_several_series(opened):
    csv(
        "a.a7inp",
        *("ASPIC-V7", "# a remark", '"Scad #1"', "FIT 102", "LOGISTIC YLD MLE", "8 3", "DATA"),
        *('"Seine"', "CE", *(f"{y} {e} {c / 4:.4e} 0.2".replace("e", "d") for y, c, e in ROWS)),
        *('"Line"', '"CC"  ## a remark', *(f"{y} -1 {c * 0.75} -1" for y, c, _ in ROWS)),
        *('"Survey"', "I1", *(f"{y} {c if y > 2005 else -1} 0.3" for y, c, _ in ROWS)),
    )
    dataset = opened("a.a7inp")
    seine, survey = dataset.indices()
    assert (dataset.table.title, dataset.yearly("catch").tolist()) == ("Scad #1", CATCH)
    assert_allclose(seine.values, np.divide(RATE, 4))
    assert_array_equal(survey.values, [np.nan] * 2 + CATCH[2:])
    assert_allclose([seine.errors[-1], survey.errors[-1]], [0.198042, 0.293560], rtol=1e-5)
