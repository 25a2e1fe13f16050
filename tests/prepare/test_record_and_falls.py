"""The record that the advice judges by, and the cautions when a change hides a fall."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import printed, session_of, values, write_series

DATA = "data talaud-bonito"
HIDING = [
    "detrend --log",
    "exclude --year 2010",
    "edit --value 2010=NA",
    "scale --factor 1000",
    "window --to 2009",
    "detrend --to 2009",
]


def record(*lines):
    return session_of(*lines).workspace.dataset.record


@pytest.mark.parametrize("step", HIDING)
def test_the_record_is_untouched_by_what_could_hide_a_fall(step):
    plain, kept = record(DATA), record(DATA, step, "edit --title Mine")
    assert_allclose(kept.series.density, plain.series.density)
    assert_allclose(kept.yearly("effort"), plain.yearly("effort"))


@pytest.mark.parametrize("step", HIDING)
def test_corrections_made_afterwards_reach_the_record(step):
    plain = record(DATA)
    new = plain.years[-1] + 1
    edits = f"edit --year {new} --cell catch=600 --cell effort=3000", "edit --row 2 --cell catch=9"
    kept = record(DATA, step, *edits)
    expected = np.append(plain.series.density, 0.2)
    expected[1] = 9 / plain.yearly("effort")[1]
    assert_allclose(kept.series.density, expected)


@pytest.mark.parametrize("edit", ["--value 1989=0.8", "--year 1989 --cell cpue=0.8"])
def test_a_value_typed_in_the_new_scale_is_recorded_in_the_old(edit):
    kept = record("scale sorong --factor 0.001", "detrend", f"edit {edit}")
    assert_allclose(kept.series.density, [*values("data sorong")["density"], 800])


def test_a_correction_for_stronger_boats_reaches_the_record_but_an_assumed_fall_does_not(folder):
    rise = write_series(folder / "rise.csv", [4, 6, 5, 9, 11, 10])
    fall = write_series(folder / "fall.csv", [9, 11, 10, 4, 6, 5])
    correct = "fishing-power {} --year 4 --correct"
    assert_allclose(record(correct.format(rise)).series.density, [4, 6, 5, 4.5, 5.5, 5])
    assert_allclose(record(correct.format(fall)).series.density, [9, 11, 10, 4, 6, 5])
    assert "--correct" in printed(f"fishing-power {rise} --year 4")
    assert "--correct" not in printed(f"fishing-power {fall} --year 4")
    assert "hides a fall" in values(correct.format(fall))["warnings"][0]


def test_years_outside_the_window_are_summed_for_the_record():
    assert record("sum-years logbook --to 2015").years[-1] == 2022


@pytest.mark.parametrize(
    ("line", "code", "years"),
    [
        ("outliers --exclude", "late-lows-dropped", "2015 and 2016"),
        ("exclude --year 2003 --year 2016", "late-lows-dropped", "of 2016."),
        ("edit --value 2015=NA", "late-lows-dropped", "of 2015."),
        ("edit --year 2016 --delete", "late-lows-dropped", "of 2016."),
        ("window --to 2009", "late-lows-dropped", "2014, 2015 and 2016"),
        ("sum-years --to 2013", "late-lows-dropped", "2014, 2015 and 2016"),
        ("detrend", "fall-hidden", "2014, 2015 and 2016"),
        ("detrend --log", "fall-hidden", "2014, 2015 and 2016"),
        ("detrend --to 2013", "late-lows-dropped", "2014, 2015 and 2016"),
    ],
)
def test_hiding_a_late_crash_is_cautioned_by_year(exports, coded, line, code, years):
    assert years in coded(values(f"{line} late-crash.csv"), warns=True)[code]


@pytest.mark.parametrize(
    "line",
    [
        "exclude late-crash.csv --year 2003",
        "window late-crash.csv --from 2005",
        "detrend ambon",
        "window ambon --to 1985",
    ],
)
def test_other_changes_draw_no_warning(exports, line):
    assert values(line)["warnings"] == []


def test_a_window_that_drops_final_zeros_is_cautioned(folder, coded):
    name = write_series(folder / "gone.csv", [5, 6, 5, 4, 0, 0], 2000)
    assert "2004 and 2005" in coded(values(f"window {name} --to 2003"))["late-lows-dropped"]


def test_a_late_crash_is_not_offered_for_exclusion(exports):
    assert "--exclude" not in printed("outliers late-crash.csv")
    assert "--exclude" in printed("edit ambon --value 1975=7310", "outliers")


@pytest.mark.parametrize(
    ("at", "value", "is_cautioned"), [(-5, 79, True), (-5, 81, False), (-6, 10, False)]
)
def test_late_means_the_last_five_and_low_means_under_80_percent(folder, at, value, is_cautioned):
    density = [100] * 12
    density[at] = value
    name = write_series(folder / "dip.csv", density, 2000)
    assert bool(values(f"exclude {name} --year {2012 + at}")["warnings"]) == is_cautioned


def test_the_caution_says_how_far_detrending_lifts_the_last_years(folder):
    name = write_series(folder / "fall.csv", [70, 60, 50, 40, 30, 20, 10], 2000)
    assert "2004, 2005 and 2006 by 100%" in values(f"detrend {name}")["warnings"][0]
