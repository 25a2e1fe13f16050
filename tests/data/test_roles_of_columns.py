"""However the headers are worded, and whatever else the file holds, the stock is the same."""

import numpy as np
import pytest
from made_up_stock import CATCH, EFFORT, RATE, YEARS, csv, workbook
from numpy.testing import assert_allclose
from support import values

from popsys_tui.messages import ChoiceNeededError, PopsysError, UsageError, english


def headers_in(text):
    return text.strip().replace("\n", "|").split("|")


TIMES = headers_in("Year|Tahun|Tahun/Year|Year (Tahun)|THN|Fishing year|Yr|Año|Season")

CATCHES = headers_in("""
Catch (t)|Catch (t/season)|Catch (t per annum)|Catch (t, w/o discards)|Landed biomass (t)
Produksi/Catch (ton)|Catch/Produksi (ton)|Produksi / Production (ton)|Catch/Landings (t)
Catch (t) / Tangkapan (ton)|Hasil tangkapan (ton/tahun)|Hasil Tangkapan/Catch (Ton/Tonnes)
Catch (t/yr)|Catch (t/y)|Catch (t/a)|Catch (t yr-1)|Catch per year (t)|Catch per season (t)
Produksi per tahun (ton)|Produksi (ton/thn)|Produksi (ton per musim)|Annual catch (tonnes)
Total catch (MT)|Total landings|Landings w/o discards (t)|Catch incl. discards (t)|Yield (t)
Landings and discards (t)|Catch excl. bycatch|Harvest (t)|Biomass caught (t)|Catch biomass (t)
Biomassa tangkapan (ton)|Harvested biomass|Volume produksi (ton)|Volume (ton)|Berat/Weight (ton)
Jumlah produksi (ton)|Jumlah hasil tangkapan (ton)|Total tangkapan|Ikan didaratkan (ton)|Tonnage
Layang (ton)|Layang/Scad (ton)|Quantity (t)|Amount landed (t)|Fish caught (t)|Tonnes|catch_t
Nominal catch (t)|Retained catch (t, live weight)|Log-book catch (t)|Prod. (ton)|C (t)|CatchTonnes
Catch value (t)|Reported catch [t]|Captura/Catch (t)|Catch/Yakalanan (t)|Tangkapan tahunan (ton)
Tonnes/year|Produksi perikanan tangkap (ton)|Catch in tonnes|Removals (t)|No. caught|LANDINGS_MT
Catch (t/fishing season)|Catch (t per calendar year)|Catch (w/ discards)|Season total (t)
Annual catch rate (t/yr)|Landings (t) per fishing season
""")

EFFORTS = headers_in("""
Effort (trips)|Effort index|Upaya/Effort (trip)|Effort/Upaya|Upaya (trip/tahun)|Trips|Trip/Trips
Effort (trips/year)|Effort (days per season)|Trips per year|Trips/yr|Number of trips|No. of trips
Jumlah trip|Jumlah trip/Number of trips|Upaya penangkapan (trip)|Upaya tangkapan (trip)|boatday
boatdays|Boat-days|boat_days|BoatDays|Vessel days|seadays|Days at sea|Days fished|Fishing days
Hari melaut|Hari/Days|Hari operasi|Jumlah hari melaut|Fishing effort|Standardised effort|kWdays
Upaya standar (trip)|Effort (std)|Nominal effort (h)|Hours fished|Fishing time (h)|Hooks (1000s)
Effort (1000 hooks)|Effort (boat days/yr)|Indeks upaya|Relative effort|Usaha penangkapan|Sets
Hauls|Jumlah kapal|Jumlah armada (unit)|Unit penangkapan|Trip penangkapan|Landing trips
Upaya/Trips|f (trip)|Effort (trip/trips)|Fishing trips per annum|Esfuerzo (días)|Jumlah setting
Trap lifts|Effort (man-days)
""")

OTHERS = headers_in("""
Value per tonne|ENSO index|Effort/Catch|Catch/TAC (%)|Fishing density|Recruitment
Recruitment index|Recruits (millions)|Harga (Rp/kg)|Price per kg|Nilai produksi (Rp)
Produksi (Rp juta)|Landings (USD)|Catch value|Value of landings ($)|Revenue per trip|Fuel (t)
Fuel per trip (kg)|BBM (liter/trip)|Indeks harga|Indeks musim|Indeks ENSO|Dipole mode index|SOI
Upwelling index|Tourism index|SST (C)|Suhu permukaan laut|Klorofil-a (mg/m3)|Curah hujan (mm)
Hari hujan|Rainy days|Closed days|Holidays|Plankton biomass|Seabird abundance|Larval density
Boat density|Kepadatan penduduk|Population density|Mean length (cm)|Mean weight (kg)
Berat rata-rata (g)|Bycatch (t)|By-catch (t)|Discards (t)|Exports (t)|Aquaculture production (t)
Produksi budidaya (ton)|Konsumsi (kg/kapita)|Catch per capita (kg)|MSY (t)|Potensi lestari (ton)
Tingkat pemanfaatan (%)|Exploitation rate|Harvest rate|Catch change (%)|Cumulative catch (t)
Share of catch (%)|Trips per vessel|Days/trip|Catch per boat|kg per fisher|Catch index
Production index|Quota used (%)|Size limit (cm)|Effort limit (days)|Advised catch (t)
Sampling effort|Survey days|Number of samples|Vessel tonnage (GT)|Fishers|Jumlah nelayan|Remarks
ID|Biomass (t)|Density|Index of prices|Wind speed (m/s)|Ice (t)|Patrol days
Number of landing sites|Crew|Effort^2|Upaya²|Predicted CPUE|CPUE dugaan|CPUE target|CPUE MSY
Bycatch CPUE|Delta CPUE|CPUE tahun lalu|1/CPUE|CPUE²|CPUE t+1|CPUE(t+1)|CPUE x Effort|Effort t+1
Household survey
""")

RISING = [900 + 190 * at + 37 * (at % 3) for at in range(len(YEARS))]


def text_of(columns):
    rows = zip(*([f'"{header}"', *cells] for header, cells in columns), strict=True)
    return "\n".join(",".join(map(str, row)) for row in rows)


def table(**columns):
    return text_of([("Year", YEARS), *columns.items()])


def what_advice_gets(dataset):
    """Refuses where the advice would."""
    indices = [index.values.round(9).tolist() for index in dataset.indices()]
    return dataset.yearly("catch").tolist(), indices, dataset.has("limit")


THE_STOCK = (CATCH, [np.round(RATE, 9).tolist()], False)


def outcome(read, columns):
    try:
        return "right" if what_advice_gets(read(text_of(columns))) == THE_STOCK else "WRONG"
    except ChoiceNeededError:
        return "asked"
    except PopsysError:
        return "refused"


def codes(dataset):
    return [caution.code for caution in dataset.cautions]


def test_ordinary_headers_need_no_question(read):
    headers = [
        *((time, "Catch (t)", "Effort") for time in TIMES),
        *(("Year", catch, "Effort") for catch in CATCHES),
        *(("Year", "Catch (t)", effort) for effort in EFFORTS),
    ]
    found = {own: outcome(read, zip(own, (YEARS, CATCH, EFFORT), strict=True)) for own in headers}
    assert {own: result for own, result in found.items() if result != "right"} == {}


def test_another_column_never_displaces_catch_and_effort(read):
    stock = [("Year", YEARS), ("Catch (t)", CATCH), ("Effort (trips)", EFFORT)]
    found = {other: outcome(read, [*stock, (other, RISING)]) for other in OTHERS}
    assert {other: result for other, result in found.items() if result != "right"} == {}


def test_reworded_headers_and_other_columns_give_the_same_stock_or_a_question(read):
    random, results = np.random.default_rng(22), {}
    for _ in range(200):
        columns = [(random.choice(CATCHES), CATCH), (random.choice(EFFORTS), EFFORT)]
        for other in random.choice(OTHERS, random.integers(1, 4), replace=False):
            columns.append((other, random.lognormal(random.uniform(0, 8), 0.3, 8).round(2)))
        columns = [
            (random.choice(TIMES), YEARS),
            *(columns[at] for at in random.permutation(len(columns))),
        ]
        results[tuple(str(header) for header, _ in columns)] = outcome(read, columns)
    assert [headers for headers, own in results.items() if own not in ("right", "asked")] == []
    assert list(results.values()).count("asked") < len(results) / 10


@pytest.mark.parametrize("other", ["Tourism index", "Patrol days"])
def test_a_header_that_is_not_understood_gives_a_question_and_no_stand_in(read, other):
    columns = [("Year", YEARS), ("Catch (t)", CATCH), ("Melaut", EFFORT), (other, RISING)]
    assert outcome(read, columns) == "asked"
    with pytest.raises(ChoiceNeededError) as asked:
        _ = read(text_of(columns)).series
    assert "catch/melaut" in asked.value.choices


def test_the_advice_itself_is_the_same(folder):
    random = np.random.default_rng(3)
    csv("tidy.csv", table(catch=CATCH, effort=EFFORT))
    expected = values("advise tidy.csv")
    for _ in range(3):
        headers = (random.choice(own) for own in (TIMES, CATCHES[:12], EFFORTS[:12], OTHERS[:12]))
        csv("a.csv", text_of(zip(headers, (YEARS, CATCH, EFFORT, RISING), strict=True)))
        advice = values("advise a.csv")
        assert (advice["direction"], advice["catch"]) == (expected["direction"], expected["catch"])


@pytest.mark.parametrize(
    ("header", "unit"),
    [("t/season", "t"), ("t, w/o discards", "t"), ("ton/tahun", "ton"), ("1000 t/yr", "1000 t")],
)
def test_a_mass_per_year_is_a_mass(read, header, unit):
    dataset = read(table(**{f"Catch ({header})": CATCH, "Effort (trips/year)": EFFORT}))
    assert (dataset.unit("catch"), dataset.series.unit) == (unit, f"{unit} per trip")


def test_true_catch_rates_stay_indices(read):
    headers = (
        "CPUE|Catch/Effort|Catch per trip|Catch (kg/trip)|kg/day|Catch rate|Laju tangkap|Survey|"
        "Tangkapan/Trip (kg)|Hasil tangkapan per upaya|Catch per unit effort|Catch (kg per 100 "
        "hooks)|CPUE/Laju tangkap|Survey biomass (t)|survey_t|Catch per boat per year|Biomass (t)|"
        "Abundance index|Indeks kelimpahan|Catch (kg day-1)|Density (kg/km2)|Catch/boatday"
    )
    for header in headers.split("|"):
        dataset = read(table(**{"Landings (t)": CATCH, header: RATE}))
        assert what_advice_gets(dataset) == THE_STOCK, header
        assert dataset.guess is None, header


@pytest.mark.parametrize("header", ["CPUE", "Survey", "Acoustic survey (t)", "Abundance index"])
def test_an_index_beyond_doubt_is_used_and_said_to_disagree(read, header):
    dataset = read(table(catch=CATCH, effort=EFFORT, **{header: RISING}))
    assert dataset.series.density.tolist() == RISING
    (caution,) = dataset.cautions
    assert caution.code == "index-above-rate"
    assert f"'{header}' shows a better trend than catch / effort" in caution.english
    assert codes(read(table(catch=CATCH, effort=EFFORT, **{header: np.multiply(RATE, 7)}))) == []


def test_a_doubtful_index_waits_to_be_named(read):
    text = table(catch=CATCH, effort=EFFORT, biomass=RISING)
    assert codes(read(text)) == ["unused-column", "unused-index"]
    assert english(read(text).roles.why("biomass")) == "other columns have a better claim"
    assert codes(read(text, column="biomass")) == ["index-above-rate"]
    assert read(f"# index columns: biomass\n{text}").series.density.tolist() == RISING
    beside_cpue = read(table(catch=CATCH, cpue=RATE, tourism_index=RISING))
    assert what_advice_gets(beside_cpue) == THE_STOCK
    assert "unused-index" in codes(beside_cpue)


def test_a_joined_file_names_its_index(opened):
    csv("a.csv", table(catch=CATCH, effort=EFFORT))
    csv("b.csv", table(biomass=RISING, tourism_index=CATCH))
    assert [own.values.tolist() for own in opened("a.csv --join b.csv").indices()] == [RISING]


def test_a_biomass_beside_effort_alone_is_asked_about(read):
    with pytest.raises(ChoiceNeededError) as asked:
        _ = read(table(**{"Biomass (t)": CATCH, "Trips": EFFORT})).series
    assert asked.value.choices == ("biomass", "biomass/trips")


@pytest.mark.parametrize("header", ["value", "Layang", "Tourism index"])
def test_a_lone_column_of_unknown_meaning_is_a_named_guess(read, header):
    text = table(**{header: RISING})
    assert f"That '{header}' rises and falls with the stock is only a guess" in str(
        read(text).guess
    )
    assert (codes(read(text)), read(text, column=header).guess) == ([], None)


@pytest.mark.parametrize(
    "text",
    [
        table(**{"Layang (t/year)": CATCH}),
        "# unit: tonnes\n" + table(value=CATCH),
        table(value=CATCH) + f"\nTotal (tonnes),{sum(CATCH)}",
    ],
)
def test_a_lone_mass_is_a_catch(read, text):
    assert (read(text).yearly("catch").tolist(), read(text).indices()) == (CATCH, ())


def test_no_question_offers_years_or_serial_numbers(read):
    serials = {"stop": np.add(YEARS, 1), "mid": np.add(YEARS, 0.5), "ref": np.add(YEARS, 7000)}
    with pytest.raises(ChoiceNeededError) as asked:
        _ = read(table(**serials, north=CATCH, south=EFFORT)).series
    assert asked.value.choices == ("north", "south")
    assert codes(read(table(**serials, north=CATCH), column="stop")) == ["years-as-data"]


def test_one_fleets_effort_is_never_set_against_the_whole_catch(opened):
    whole = np.add(CATCH, RISING).tolist()
    csv("a.csv", table(catch=whole, seine_catch=CATCH, seine_days=EFFORT))
    csv("b.csv", table(canoe_catch=RISING, seine_catch=CATCH, seine_days=EFFORT))
    for dataset in map(opened, ("a.csv", "b.csv --role catch=seine_catch+canoe_catch")):
        assert what_advice_gets(dataset) == (whole, *THE_STOCK[1:])
        assert not dataset.has("effort")
    assert dataset.headers == {"catch": ("seine_catch", "canoe_catch")}
    assert not opened("a.csv", "exclude --year 2006").has("effort")
    assert "one-gear" in codes(opened("b.csv", "data --column seine_catch/seine_days"))


@pytest.mark.parametrize(
    ("flags", "error", "words"),
    [
        ("--role catch=a --role catch=b", UsageError, "names two catch columns"),
        ("--role catch=a --role effort=a", UsageError, "names the column 'a' twice"),
        ("--role catch=a+a", UsageError, "names the column 'a' twice"),
        ("--sheet Data", PopsysError, "has no sheets"),
    ],
)
def test_a_flag_that_cannot_be_applied_is_refused(folder, flags, error, words):
    with pytest.raises(error, match=words):
        values(f"data {csv('a.csv', table(a=CATCH, b=EFFORT))} {flags}")


def test_an_encoding_for_a_workbook_is_refused(folder):
    workbook("a.xlsx", Data=[["year", "cpue"], *zip(YEARS, RATE, strict=True)])
    with pytest.raises(UsageError, match="needs no --encoding"):
        values("data a.xlsx --encoding cp1252")


def test_a_limit_is_neither_catch_nor_index(read):
    limits = [""] * 6 + [4000, 3500]
    headers = (
        "TAC|TAC (t)|Quota|Catch limit (t)|Limit (t)|Kuota (ton)|JTB|Batas tangkapan (ton)|Agreed "
        "TAC|Total allowable catch|Jumlah tangkapan yang diperbolehkan|Kuota/Quota (ton)|TAC (t/yr)"
    )
    for header in headers.split("|"):
        dataset = read(table(**{header: limits, "Catch (t)": CATCH, "Trips": EFFORT}))
        assert what_advice_gets(dataset) == (*THE_STOCK[:2], True), header
        assert dataset.yearly("limit")[-2:].tolist() == limits[-2:]


def test_a_limit_is_in_the_unit_of_the_catch_and_may_run_ahead(opened):
    columns = {"Catch (t)": CATCH, "Trips": EFFORT, "Cap (kg)": [""] * 7 + [4e6]}
    dataset = opened(csv("a.csv", table(**columns), "2012,,,3500000") + " --role limit=cap")
    assert_allclose(dataset.yearly("limit")[-2:], [4000, 3500])
    assert (dataset.series.time[-1], dataset.series.cautions) == (2011, ())


def test_the_species_comes_from_a_column_or_the_metadata_and_never_the_title(opened):
    stock = table(catch=CATCH, effort=EFFORT)
    rows = ((name, *row) for name in ("Layang", "Selar") for row in zip(YEARS, CATCH, strict=True))
    csv("two.csv", "Jenis ikan,year,catch", *rows)
    assert opened("two.csv").species is None
    assert opened("two.csv --where ikan=selar").species[:2] == ("Selar", "where")
    assert opened(csv("a.csv", table(catch=CATCH, species=["Scad"] * 8))).species[1] == "column"
    assert opened(csv("a.csv", "Spesies: Layang", stock)).species[:2] == ("Layang", "metadata")
    assert opened(csv("a.csv", "# title: Layang", stock)).species is None


def test_bare_months_beside_catch_and_effort_are_no_records(read):
    dataset = read(table(Catch=CATCH, Effort=EFFORT, Jan=RISING, Feb=RISING, Mar=RISING))
    assert dataset.yearly("catch").tolist() == CATCH


@pytest.mark.parametrize("header", ["Delta CPUE", "Monsoon CPUE", "Fox survey"])
def test_a_place_season_or_species_in_its_name_does_not_cost_an_index_its_place(read, header):
    dataset = read(table(Catch=CATCH, **{header: RATE, "Coast CPUE": RISING}))
    assert len(dataset.indices()) == 2


def test_a_fitted_index_that_is_not_used_is_not_doubted(read):
    dataset = read(table(Catch=CATCH, Effort=EFFORT, CPUE=RATE, **{"Predicted CPUE": RISING}))
    assert ([own.name for own in dataset.indices()], codes(dataset)) == (
        ["cpue"],
        ["unused-column"],
    )


@pytest.mark.parametrize("header", ["Nama ilmiah", "Latin name", "ASFIS"])
def test_a_column_of_species_is_known_by_other_headers(read, header):
    dataset = read(table(Catch=CATCH, Effort=EFFORT, **{header: ["Auxis"] * len(YEARS)}))
    assert dataset.species.name == "Auxis"


def test_spict_without_ends_and_dlmtool_with_long_rows_give_the_stock(read):
    rows = zip(YEARS, CATCH, RATE, strict=True)
    spict = "fleet,obs,time_end,time_start\n" + "".join(
        f"2,{rate},NA,{year + 0.5}\n1,{catch},{year + 1},{year}\n" for year, catch, rate in rows
    )
    lines = {"Name": ["Scad"], "Year": YEARS, "Catch": CATCH, "Abundance index": RATE, "M": [0.5]}
    lines |= {"Units": ["t"], "CAL_bins": range(10, 70, 2)}
    lines |= {f"CAL {year}": range(30) for year in YEARS}
    dlm = "\n".join(",".join([name, *map(str, cells)]) for name, cells in lines.items())
    for dataset in map(read, (spict, dlm)):
        assert dataset.yearly("catch").tolist() == CATCH
        assert_allclose([own.values for own in dataset.indices()], [RATE])


def test_columns_in_reverse_order_keep_their_gears_and_their_unit(read):
    pairs = read(",Seine,,Line,\nTrips,Catch,Trips,Catch,Year\n10,90,20,5,2020\n12,80,30,6,2021")
    assert [pairs.table.numbers(n).tolist() for n in pairs.roles.gear_pairs["line"]] == [
        [5, 6],
        [20, 30],
    ]
    rows = ["Total", "Totals - Tonnes - live weight", "North"]
    fao = read(
        "S,[2012],S,[2011],S,[2010],Country" + "".join(f"\nE,50,,61,,47,{own}" for own in rows)
    )
    assert (fao.unit("catch"), fao.table.texts("status")[:3]) == ("tonnes", ("E", "", ""))


def test_an_accent_is_the_same_however_it_was_encoded(read):
    gears = read("year,gear,catch\n2020,r\u00e9de,5\n2021,re\u0301de,6").table
    assert gears.distinct_texts("gear") == ("r\u00e9de",)
