"""What the rows of one trip repeat counts once, and nothing else does."""

import numpy as np
import pytest
from pytest import approx
from support import values

YEARS = (2019, 2020, 2021)


def landings(seed=1):
    """Trips as (year, month, day, vessel, number in the year, days at sea, weight by species)."""
    rng = np.random.default_rng(seed)
    trips = []
    for year in YEARS:
        for number in range(24):
            weights = rng.lognormal(3, 0.5, rng.integers(1, 5)).round(1)
            when = year, 1 + number // 2, 5 + number // 2
            trips.append((*when, f"KM {'AB'[number % 2]}", number + 1, rng.integers(2, 9), weights))
    return trips


TRIPS = landings()
CATCH = [sum(trip[6].sum() for trip in TRIPS if trip[0] == year) for year in YEARS]
DAYS = [sum(trip[5] for trip in TRIPS if trip[0] == year) for year in YEARS]


def rows_of(pattern, later=None):
    """A line for each species of each trip; `later` is the pattern of all but a trip's first."""
    return [
        [
            (later if later and at else pattern).format(
                y=y, m=m, d=d, date=f"{y}-{m:02}-{d:02}", vessel=vessel, n=n, days=days, kg=kg,
                sp=f"fish {'abcd'[at]}", nth=(n + 1) // 2, inmonth=2 - n % 2, boat=100 + n % 2,
                total=round(weights.sum(), 1), cm=30 + 3 * at,
            )
        ]
        for y, m, d, vessel, n, days, weights in TRIPS
        for at, kg in enumerate(weights)
    ]  # fmt: skip


def test_effort_on_each_fish_counts_once(exports, coded):
    found = values("sum-years repeated-effort.csv")
    assert found["density"] == approx([13.873, 16.364, 11.531, 9.2462, 8.2667, 4.725], abs=5e-4)
    assert "18 trips" in coded(found)["effort-counted-once"]
    assert found["warnings"] == []


@pytest.mark.parametrize(
    ("header", "pattern", "later"),
    [
        ("year,trip_id,days,kg", "{y},T{y}-{n},{days},{kg}", None),
        ("year,Trip No,effort,kg", "{y},{n},{days},{kg}", None),
        ("year,trip,days,kg", "{y},{n},{days},{kg}", None),
        ("year,landing_id,days,kg", "{y},{y}{n:03},{days},{kg}", None),
        ("date,vessel,species,days,kg", "{date},{vessel},{sp},{days},{kg}", None),
        ("date,vessel id,days,kg", "{d}/{m}/{y},{boat},{days},{kg}", None),
        ("tahun,bulan,tanggal,nama kapal,upaya,berat", "{y},{m},{d},{vessel},{days},{kg}", None),
        ("year,landed,boat,days,kg", "{y},{date},{vessel},{days},{kg}", None),
        ("tahun,kapal,trip ke,hari,berat", "{y},{vessel},{nth},{days},{kg}", None),
        ("year,month,trip no,days,kg", "{y},{m},{inmonth},{days},{kg}", None),
        ("year,trip_id,days,kg", "{y},T{n},{days},{kg}", "{y},T{n},,{kg}"),
        ("year,trip_id,days,kg", "{y},T{n},{days},{kg}", "{y},T{n},0,{kg}"),
        ("year,trip_id,days,kg", "{y},T{n},{days},{kg}", "{y},,,{kg}"),
        ("year,trip_id,days,total catch,cm", "{y},T{n},{days},{total},{cm}", None),
        ("year,trip_id,days,catch,length", "{y},T{n},{days},{total},{cm}", None),
    ],
)
def test_every_layout_of_the_same_trips_gives_the_same_years(combined, header, pattern, later):
    found = combined("sum-years", header, rows_of(pattern, later))
    assert (found["catch"], found["effort"]) == (approx(CATCH), DAYS)
    assert all("species" in warning for warning in found["warnings"])


def test_the_order_of_the_rows_changes_nothing(combined):
    rows = np.random.default_rng(2).permutation(rows_of("{date},{vessel},{days},{kg}"))
    assert combined("sum-years", "date,vessel,days,kg", rows)["effort"] == DAYS


def test_standardise_counts_a_trip_once_too(combined):
    rows = rows_of("{y},T{n},gear {vessel},{days},{kg}", "{y},,,,{kg}")
    found = combined("standardise", "year,trip id,gear,days,kg", rows)
    assert sum(gear["effort"] for gear in found["gears"]) == sum(DAYS)
    assert found["catch"] == approx(CATCH)


def test_trips_that_cannot_be_told_apart_warn_until_their_column_is_named(combined, coded):
    header, rows = "year,nota,days,kg", rows_of("{y},x{y}{n},{days},{kg}")
    assert "--trip" in coded(combined("sum-years", header, rows), warns=True)["effort-may-repeat"]
    named = combined("sum-years --trip nota", header, rows)
    assert (named["effort"], named["warnings"]) == (DAYS, [])


def test_a_slip_within_a_trip_is_named(combined, coded):
    rows = [(2019, f"T{n}", 3 + n, 10 + fish) for n in range(4) for fish in range(4)]
    rows[2] = (2019, "T0", 30, 12)
    found = combined("sum-years", "year,trip id,days,kg", rows)
    assert "lines 2 and 4" in coded(found, warns=True)["effort-differs"]


@pytest.mark.parametrize(
    ("header", "row", "effort"),
    [
        ("date,trip id,hooks,kg", "2019-01-{day:02},T{trip},{trip}000,{kg}", 3 * 6000),
        ("date,trip id,days,kg", "2019-01-{day:02},T{trip},1,{kg}", 9),
        ("date,trip id,days,kg", "2019-01-{day:02},T{trip},{trip}0,{kg}", 60),
        ("year,trip id,set,effort,kg", "2019,T{trip},{day},500,{kg}", 9 * 500),
    ],
)
def test_effort_belongs_to_a_day_or_haul_unless_only_a_trip_can_hold_it(
    combined, header, row, effort
):
    rows = [
        [row.format(trip=trip, day=3 * trip + day, kg=kg + day)]
        for trip in (1, 2, 3)
        for day in range(3)
        for kg in (17, 29)
    ]
    assert combined("sum-years", header, rows)["effort"] == [effort]


def test_effort_that_is_shared_out_among_a_trips_rows_is_added(combined):
    rows = [(2019, f"T{n}", hours, 10 + n) for n in range(5) for hours in (1.5, 2.5, 4)]
    assert combined("sum-years", "year,trip id,hours,kg", rows)["effort"] == [40]


def test_the_fleets_effort_beside_each_species_counts_once(combined, coded):
    kinds = (("scad", 70), ("tuna", 20), ("squid", 35))
    rows = [(year, kind, kg + year % 7, year - 1900) for year in YEARS for kind, kg in kinds]
    found = combined("sum-years", "year,species,catch,effort", rows)
    assert found["effort"] == [119, 120, 121]
    assert "effort-counted-once" in coded(found)


def test_a_serial_number_is_not_effort(exports):
    found = values("sum-years trip-serial.csv")
    assert (found["density"], found["effort"]) == ([100] * 5, [3, 4, 5, 6, 7])
    assert values("sum-years trip-serial.csv", "data")["unit"] == "kg per trip"


@pytest.mark.parametrize(
    ("header", "pattern"),
    [
        ("year,trip,kg", "{y},{n},{kg}"),
        ("year,trip,kg", "{y},{y}{n:03},{kg}"),
        ("tahun,nama kapal,trip,berat", "{y},{vessel},{nth},{kg}"),
        ("year,month,trip,kg", "{y},{m},{inmonth},{kg}"),
        ("date,vessel,kg", "{date},{vessel},{kg}"),
    ],
)
def test_without_effort_the_trips_are_counted(combined, header, pattern):
    found = combined("sum-years", header, rows_of(pattern))
    assert (found["catch"], found["effort"]) == (approx(CATCH), [24] * 3)


@pytest.mark.parametrize("trips", [lambda y, m: m, lambda y, m: 12 * (y - 2000) + m, lambda *_: 20])
def test_a_months_number_of_trips_is_effort_however_regular(combined, trips):
    rows = [(y, m, trips(y, m), 50 + (7 * m) % 11) for y in YEARS for m in range(1, 13)]
    found = combined("sum-years", "year,month,trip,catch", rows)
    assert found["effort"] == [sum(trips(y, m) for m in range(1, 13)) for y in YEARS]


@pytest.mark.parametrize("seed", range(5))
def test_plain_trips_with_round_figures_are_summed_without_a_word(combined, seed):
    rng = np.random.default_rng(seed)
    year, days = np.repeat(range(2000, 2010), 60), rng.integers(1, 4, 600)
    catch, vessel = 10 * days * rng.integers(1, 6, 600), rng.integers(0, 150, 600)
    rows = zip(year, (f"KM {number}" for number in vessel), days, catch, strict=True)
    found = combined("sum-years", "year,vessel,days,catch", rows)
    assert found["catch"] == catch.reshape(10, 60).sum(axis=1).tolist()
    assert found["effort"] == days.reshape(10, 60).sum(axis=1).tolist()
    assert found["warnings"] == []
