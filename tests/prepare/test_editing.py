"""Edits, exclusions and windows change what they say, and nothing else."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import printed, session_of, values

from popsys_tui.messages import PopsysError


def test_an_edit_sets_adds_and_blanks_years():
    edit = "edit sorong --value 1981=700 --value 1990=800 --value 1983=NA --title Mine --unit t"
    before, after = values("data sorong")["density"], values(edit, "data")
    assert after["density"] == [*before[:5], 700, before[6], None, *before[8:], None, 800]
    assert (after["title"], after["unit"], after["time"][-1]) == ("Mine", "t", 1990)


def test_a_new_title_alone_is_no_preparation():
    assert values("edit sorong --title Mine", "data")["title"] == "Mine"


def test_an_edit_mends_a_typo(folder):
    (folder / "typo.csv").write_text("season,cpue\n1990/91,5\n1991/92,6x\n1992/93,7")
    mended = values("edit typo.csv --value 1991=6 --value 1993=8", "data")
    assert (mended["time"], mended["density"]) == ([1990, 1991, 1992, 1993], [5, 6, 7, 8])


def test_a_derived_series_keeps_its_catch_and_agrees_with_its_effort():
    session = session_of("data talaud-bonito", "edit --value 2005=0.4 --value 2006=NA")
    before, after = (step.workspace.dataset for step in session.steps)
    assert_array_equal(after.series.density[2:4], [0.4, np.nan])
    assert_array_equal(after.yearly("catch"), before.yearly("catch"))
    assert_allclose(after.yearly("catch") / after.yearly("effort"), after.series.density)
    assert (after.series.unit, after.unit("catch")) == ("tonnes per trip", "tonnes")


def test_excluding_a_year_fits_as_a_missing_one_does():
    fit = values("exclude sorong --year 1981", "fit")
    assert (fit["A"], fit["K"]) == pytest.approx((1.168503, 750.035), rel=1e-6)


def test_later_steps_say_that_the_data_were_prepared():
    assert "Prepared: 1981 excluded." in printed("exclude sorong --year 1981", "data --to 1987")


def test_a_preparation_can_be_undone():
    session = session_of("data ambon", "detrend", "scale --mean 1")
    session.undo()
    session.undo()
    assert session.workspace.dataset.series.density[0] == 607


def test_a_window_narrows_and_widens():
    narrow = "window ambon --from 1972 --to 1980"
    assert values(narrow, "data")["time"] == list(range(1972, 1981))
    assert values(narrow, "window --all --to 1970")["time"] == list(range(1967, 1971))
    whole = values(narrow, "scale --factor 2", "window --all", "data")["density"]
    assert whole == [2 * value for value in values("data ambon")["density"]]


def test_a_window_can_reopen_closed_gaps():
    assert values("data bitung-unadjusted --close-gaps", "window --all", "data")["time"][-1] == 1988


def test_with_closed_gaps_a_value_is_named_by_its_number_or_its_year():
    edit = "edit bitung-unadjusted --close-gaps --value 21=900 --value 22=950 --value 1967=500"
    edited = values(edit, "window --all", "data")["density"]
    assert (edited[0], edited[-3:]) == (500, [None, 900, 950])


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("edit sorong", "Say what to change"),
        ("edit sorong --value 1981", "year and its value"),
        ("edit sorong --value 1981=-5", "not negative"),
        ("edit sorong --value 19811=5", "19811 is far from the data"),
        ("edit logbook --value 2012=5", "sum-years"),
        ("exclude sorong --year 1950", "no value for 1950"),
        ("window sorong --from 1999", "1976 to 1988"),
        ("scale sorong --factor 2 --mean 1", "either"),
        ("scale sorong --factor 1e308", "too large"),
        ("outliers sorong --to 1979", "at least 6 values"),
        ("detrend sorong --to 1977", "at least 3 values"),
        ("fishing-power sorong --year 1988", "2 values on each side"),
    ],
)
def test_what_cannot_be_done_is_refused_by_name(line, words):
    with pytest.raises(PopsysError, match=words):
        values(line)


def test_columns_shows_any_table_and_gives_roles(folder):
    (folder / "odd.csv").write_text("jahr,fang,boote,ort\n1990,8,2,Kiel\n1991,9,3,\n1992,6,2x,Kiel")
    shown = values("columns odd.csv")
    counts = [(c["role"], c["numbers"], c["texts"], c["empty"]) for c in shown["columns"]]
    assert counts == [("time", 3, 0, 0), ("", 3, 0, 0), ("", 2, 1, 0), ("", 0, 2, 1)]
    assert "'2x'" in shown["warnings"][0]
    named = values("columns odd.csv --catch fang --effort boote", "data --to 1991")
    assert named["density"] == [4, 3]
