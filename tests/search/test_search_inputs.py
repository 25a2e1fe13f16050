"""Sighting logs, units of time, and what the `search` commands refuse."""

import pytest
from pytest import approx
from support import values

LOG = "# time_limit_minutes: 30\ntime,event,distance_nmi,fish\n"


def first_set(flags=""):
    return values(f"search log sighting-log {flags}")["rows"][0]


def test_a_log_worked_by_hand():
    # 06:00 to 07:15; 07:30 + 10 to 08:40; 09:05 + 15 to 11:20; then 5 minutes of handling each.
    row = first_set()
    assert row["intervals"] == [75, 60, 120, 45, 150, 70]
    assert [row["found"], row["search_time"], row["patches"]] == [5, 520, 16]
    assert [row["schools_per_patch"], row["fish_per_school"]] == approx([7 / 5, 1910 / 7])


@pytest.mark.parametrize(
    ("flags", "found", "minutes"),
    [
        ("--time-limit 50", 4, 475),
        ("--time-limit 24", 6, 540),
        ("--far 2.5", 6, 540),
        ("--near 2.6", 4, 475),
        ("--sizes 400,700", 5, 530),
        ("--sizes 100 --handling 0,0", 5, 560),
    ],
)
def test_every_grouping_rule_is_a_setting(flags, found, minutes):
    row = first_set(flags)
    assert [row["found"], row["search_time"]] == [found, minutes]


def test_a_log_past_midnight_without_a_rate(written):
    path = written(LOG + "10:00 PM,start,,\n23:30,school,,9\n1:00 am,school,8,9\n01:02,end,,")
    found = values(f"search log {path}")
    assert found["rows"][0]["intervals"] == [90, 85, 0]
    assert found["rows"][0]["patches"] is None
    assert "outlast" in found["warnings"][0]
    assert "Give --rate" in found["warnings"][1]


@pytest.mark.parametrize(
    ("command", "sample"), [("estimate", "south-pacific-search"), ("log", "sighting-log")]
)
def test_row_order_and_letter_case_do_not_matter(upside_down, command, sample):
    turned = values(f"search {command} {upside_down(sample)}")["rows"]
    assert turned[::-1] == values(f"search {command} {sample}")["rows"]


def test_the_days_of_a_season_are_put_in_order(upside_down):
    assert values(f"search migratory {upside_down('search-season')}")["patches"] == 82


@pytest.mark.parametrize(
    "text",
    [
        "# search_rate_per_minute: 0.0007\npatches,search_hours\n5,3",
        "# search_rate_per_hour: 0,042\npatches,Search time (min)\n5,180",
        "# search_rate_per_hour: 0.042\n# time_unit: days\npatches,search_time\n5,0.125",
        "# search_rate: 0.042\npatches,search_time\n5,3",
    ],
)
def test_the_rate_is_converted_to_the_unit_of_the_times(written, text):
    row = values(f"search estimate {written(text)}")["rows"][0]
    assert [row["patches"], row["stock"]] == [42, None]


def test_a_rate_that_contradicts_the_geometry_is_doubted(edited):
    path = edited("south-pacific-search", "minute: 0.0007", "minute: 0.042")
    assert "Check which is right" in values(f"search estimate {path}")["warnings"][0]


def test_a_search_without_finds_is_not_given_a_stock_of_zero(edited):
    found = values(f"search estimate {edited('south-pacific-search', '1,5,340', '1,0,340')}")
    assert [found["rows"][0]["patches"], found["rows"][0]["stock"]] == [None, None]
    assert "Set 1: no patch was found" in found["warnings"][0]


@pytest.mark.parametrize(
    ("command", "sample", "old", "new", "words"),
    [
        ("estimate", "south-pacific-search", "2,5,", "2,5.5,", "'5.5' is not a whole number"),
        ("estimate", "south-pacific-search", "2,5,", "2,-5,", "'-5' is negative"),
        ("estimate", "south-pacific-search", ",180,", ",0,", "'0' must be above zero"),
        ("log", "sighting-log", "# time_limit_minutes: 30\n", "", "Give --time-limit"),
        ("log", "sighting-log", "1,16:00,end,,\n", "", "exactly one 'end'"),
        ("log", "sighting-log", "14:45", "16:45", "not between the start and the end"),
        ("log", "sighting-log", "14:45", "1445", "not a clock time"),
        ("log", "sighting-log", "school,22", "school,", "line 16, column 'distance_nmi'"),
        ("migratory", "search-season", "6,0.8,0.1", "6,0,0.1", "contradict the log"),
        ("migratory", "search-season", "6,0.8,0.1", "6,0.8,0.3", "sum to 1.1"),
        ("migratory", "search-season", "6,0.8,0.1", "6,80,0.1", "'80' is above 1"),
        ("migratory", "search-season", "\n14,2", "\n14,3", "'3' has no presence probability"),
        ("migratory", "search-season", "\n14,2", "\n13,2", "same day stands twice"),
        ("migratory", "search-season", "cell_1,cell_2", "a,b", "--presence"),
        ("migratory", "search-season", "# search_rate_per_hour: 0.005\n", "", "Give --rate"),
    ],
)
def test_bad_tables_are_refused(edited, refusal, command, sample, old, new, words):
    assert words in refusal(f"search {command} {edited(sample, old, new)}")


@pytest.mark.parametrize(
    ("command", "text", "words"),
    [
        ("estimate --rate 1", "patches,search_hours\n0,3", "no positive estimate"),
        ("migratory --rate 1", "day,patches,hours,presence\n1,0,3,0.5", "no positive estimate"),
        ("estimate --width 1 --speed 1 --area 9", "patches,search_time\n5,3", "in which unit"),
        ("simulate --rate 1", "day,cell_1\n1,0\n2,0", "found nothing"),
    ],
)
def test_data_that_support_no_estimate(written, refusal, command, text, words):
    assert words in refusal(f"search {command} {written(text)}")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("estimate search-season", "search migratory"),
        ("estimate sighting-log", "search log"),
        ("estimate bitung", "The sample south-pacific-search shows the layout"),
        ("estimate south-pacific-search --rate 1e-15", "share a time unit"),
        ("estimate south-pacific-search --rate 1 --area 2", "not both"),
        ("log sighting-log --handling 5,10", "one time more"),
        ("simulate search-presence", "--scenario: 1 and 4"),
        ("simulate search-presence --scenario 1 --days 15", "longer than the 14 days"),
        ("simulate search-presence --scenario 1 --runs 9000000", "9,000,000 runs"),
    ],
)
def test_impossible_requests_are_refused(refusal, line, words):
    assert words in refusal(f"search {line}")


@pytest.mark.parametrize("flag", ["--scenario", "--schools-per-patch"])
def test_a_flag_that_changes_nothing_is_named_beside_the_result(written, flag):
    line = "search migratory --rate 0.1 " + str(written("day,patches,hours,presence\n1,5,3,1"))
    without, given = values(line), values(f"{line} {flag} 2")
    assert given["patches"] == without["patches"]
    assert flag in given["warnings"][0]
    assert given["warnings"][1:] == without["warnings"]


def test_each_kind_of_table_allows_its_own_commands(allowed, written):
    assert allowed("search", "south-pacific-search") == ["estimate"]
    assert allowed("search", written("patches,search_hours\n5,3")) == ["estimate"]
    assert allowed("search", "sighting-log") == ["log"]
    assert allowed("search", "search-season") == ["migratory", "simulate"]
    assert allowed("search", "search-presence") == ["simulate"]
    assert allowed("search", "logbook") == []


def test_one_species_of_several_must_be_picked(two_species, refusal):
    line = f"search migratory {two_species('search-season')}"
    assert "'shark' and 'tuna'. Choose one with --where" in refusal(line)
    assert (
        values(f"{line} --where species=tuna")["peaks"]
        == values("search migratory search-season")["peaks"]
    )
