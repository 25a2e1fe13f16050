"""Each action of the data grid, on any table."""

import pytest
from pytest import approx
from support import session_of, values

from popsys_tui.messages import PopsysError

YEARLY = "year,catch,trips\n2020,100,10\n2021,120,15\n2022,90,15\n"
TRIPS = "date,gear,days,kg\n2020-01-05,net,2,40\n2020-03-09,net,3,6O\n2021-02-01,line,1,15\n"


@pytest.fixture
def table(folder):
    def write(text):
        (folder / "t.csv").write_text(text)
        return "columns t.csv"

    return write


def test_next_years_catch_and_trips(table):
    lines = table(YEARLY), "edit --year 2023 --cell catch=80 --cell Trips=20"
    assert values(*lines, "data")["density"] == [10, 8, 6, 4]
    new = [(cell["row"], cell["column"], cell["new"]) for cell in values(*lines)["cells"]]
    assert new == [(4, "year", 2023), (4, "catch", 80), (4, "trips", 20)]


def test_an_old_years_cell_changes_that_cell_alone(table):
    edited = values(table(YEARLY), "edit --year 2021 --cell catch=150")
    assert edited["cells"] == [{"row": 2, "column": "catch", "old": 120, "new": 150}]
    assert edited["density"] == [10, 10, 6]


def test_trip_records_are_mended_added_to_and_deleted(table):
    found = values(
        table(TRIPS),
        "edit --row 2 --cell kg=60",
        "edit --add-row --cell date=2022-05-01 --cell gear=net --cell days=4 --cell kg=10",
        "edit --row 3 --cell gear=net",
        "edit --row 1 --delete",
        "sum-years",
    )
    assert (found["catch"], found["effort"], found["warnings"]) == ([60, 15, 10], [3, 1, 4], [])


def test_a_table_with_no_usable_density_can_be_edited(table):
    opened = table("jahr,fang,boote\n1990,8,2\n1991,9,3\n1992,6,x")
    lines = "edit --row 3 --cell boote=2", "columns --catch fang --effort boote"
    assert values(opened, lines[0])["density"] is None
    assert values(opened, *lines, "data")["density"] == [4, 3, 3]


def test_a_row_without_a_year_can_be_given_one(table):
    opened = table("year,cpue\n1990,8\n199l,9\n1992,6")
    assert values(opened, "edit --row 2 --cell year=1991", "data")["density"] == [8, 9, 6]


def test_a_column_of_catch_over_effort_follows_them_in_its_own_unit(table):
    opened = table("year,catch,effort,cpue\n2020,1,10,100\n2021,1.2,15,80\n2022,0.9,15,60")
    edits = "edit --year 2023 --cell catch=2 --cell effort=40", "edit --row 1 --cell catch=3"
    assert values(opened, *edits, "data")["density"] == approx([300, 80, 60, 50])


def test_an_index_of_its_own_is_left_alone_and_its_gap_is_named(table, coded):
    opened = table("year,catch,effort,cpue\n2020,1,10,7\n2021,1.2,15,3\n2022,0.9,15,9")
    found = values(opened, "edit --year 2023 --cell catch=2 --cell effort=40")
    assert found["density"] == [7, 3, 9, None]
    assert "'cpue'" in coded(found, warns=True)["no-density"]


def test_a_new_row_keeps_the_stocks_name_and_the_old_seasons(table):
    opened = table("stock,season,cpue\nscad,1990/91,5\nscad,1991/92,6")
    data = session_of(opened, "edit --year 1992 --cell cpue=7").workspace.dataset.table
    assert data.texts("stock") == ("scad",) * 3
    assert data.texts("season") == ("1990/91", "1991/92", "1992")


def test_deleting_a_row_of_an_undated_series_leaves_a_gap(table):
    assert values(table("5\n6\n7\n8"), "edit --row 2 --delete", "data")["density"] == [
        5,
        None,
        7,
        8,
    ]


def test_roles_can_be_given_moved_and_taken_away(table):
    opened = table("year,catch,effort,cpue,survey\n2020,8,2,1,5\n2021,9,3,2,6\n2022,6,3,3,7")

    def density(*roles):
        return values(opened, *(f"columns --{role}" for role in roles), "data")["density"]

    assert density("index survey") == [5, 6, 7]
    assert density("ignore cpue", "ignore survey") == [4, 3, 2]
    assert density("ignore cpue", "index cpue") == [1, 2, 3]
    assert density("index survey", "effort survey", "ignore cpue") == approx([1.6, 1.5, 6 / 7])
    roles = {c["name"]: c["role"] for c in values(opened, "columns --ignore catch")["columns"]}
    assert (roles["catch"], roles["effort"]) == ("", "effort")


def test_columns_says_what_the_table_still_needs(table):
    assert values(table(YEARLY))["next"] == []
    assert values(table(TRIPS))["next"] == ["standardise"]
    assert values(table(TRIPS), "columns --ignore gear")["next"] == ["sum-years"]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--cell kg=5", "Say which row"),
        ("--row 1 --year 2020 --cell kg=5", "one way"),
        ("--row 1", "--delete"),
        ("--row 4 --cell kg=5", "3 rows, so no row 4"),
        ("--year 2020 --cell kg=5", "rows 1 and 2"),
        ("--row 1 --cell weight=5", "no column 'weight'"),
        ("--row 1 --cell days=1,5", "decimal point"),
        ("--row 1 --cell days=-2", "negative"),
        ("--row 1 --cell date=soon", "1988-12-31"),
        ("--add-row --cell kg=5", "needs its time"),
        ("--year 2019 --delete", "no row for 2019"),
        ("--row 1 --row 2 --row 3 --delete", "every row"),
    ],
)
def test_an_edit_that_cannot_be_made_says_why(table, flags, words):
    with pytest.raises(PopsysError, match=words):
        values(table(TRIPS), f"edit {flags}")


def test_roles_outlast_the_choice_of_another_stock(table):
    opened = table("stock,year,fang,boote\na,1990,8,2\na,1991,9,3\nb,1990,6,1\nb,1991,8,2")
    lines = opened, "columns --catch fang --effort boote", "columns --where stock=b", "data"
    assert values(*lines)["density"] == [6, 4]
