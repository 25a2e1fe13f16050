"""Scaling, detrending, outliers and fishing power, against print and known truth."""

import numpy as np
import pytest
from support import values, write_series

from popsys_tui.messages import PopsysError
from popsys_tui.methods.prepare.model.fishing_power import Sample, compare, sample_of
from popsys_tui.methods.prepare.model.outliers import screen


def test_scaling_moves_k_and_leaves_a():
    plain, scaled = values("fit sorong"), values("scale sorong --factor 0.001", "fit")
    assert (scaled["A"], scaled["K"]) == pytest.approx((plain["A"], plain["K"] / 1000))
    assert values("scale talaud-bonito --mean 100", "data")["mean"] == pytest.approx(100)


def test_the_trend_removed_is_the_published_one():
    found = values("detrend ambon")
    assert (found["slope"], found["p"]) == pytest.approx((13.17956, 0.0388), abs=1e-4)


@pytest.mark.parametrize(("flag", "scale"), [("", np.asarray), ("--log", np.log)])
def test_detrending_keeps_the_mean_and_the_gap_and_leaves_no_slope(flag, scale):
    before = values("data bitung-unadjusted")
    after = values(f"detrend bitung-unadjusted {flag}", "data")
    assert after["mean"] == pytest.approx(before["mean"])
    assert after["density"][-2] is None
    time, density = (np.delete(after[key], -2).astype(float) for key in ("time", "density"))
    assert np.polyfit(time, scale(density), 1)[0] == pytest.approx(0, abs=1e-9)


def test_a_steep_trend_needs_the_log_scale_and_a_fall_is_warned_of(folder):
    name = write_series(folder / "fall.csv", [1000, 900, 100, 10, 1, 0.5, 0.1, 0.05, 0.02])
    steep = write_series(folder / "steep.csv", [1, 1, 1, 1, 1, 1, 1, 1, 1, 1000])
    with pytest.raises(PopsysError, match="--log"):
        values(f"detrend {steep}")
    assert "too hopeful" in values(f"detrend {name} --log")["warnings"][-1]


def test_a_slipped_decimal_point_is_flagged_and_can_be_excluded():
    slip = "edit ambon --value 1975=7310 --value 1976=8900"
    assert values("outliers ambon")["outliers"] == []
    assert values(slip, "outliers")["outliers"] == [1975, 1976]
    assert values(slip, "outliers", "data")["density"][8] == 7310
    assert values(slip, "outliers --exclude", "data")["density"][8:10] == [None, None]


def test_the_score_is_that_of_a_refit_without_the_value():
    time, density = np.arange(13), np.array(values("data sorong")["density"])
    others = np.vander(np.delete(time, 7), 2)
    line, squares, *_ = np.linalg.lstsq(others, np.log(np.delete(density, 7)))
    spread = 1 + np.array([7, 1]) @ np.linalg.inv(others.T @ others) @ [7, 1]
    expected = (np.log(density[7]) - line @ [7, 1]) / np.sqrt(squares[0] / 10 * spread)
    assert screen(time, density, 0.05).score[7] == pytest.approx(expected)


@pytest.mark.parametrize(("step", "years", "t"), [(1, 13, 4.587), (2, 14, 4.587), (3, 25, 3.850)])
def test_each_step_is_held_to_the_level_over_the_square_of_its_number(step, years, t):
    # Student's t passes 4.587 once in 1,000 with 10 degrees of freedom, and 3.850 with 20.
    left = years - (step - 1)
    level = 0.001 * left * step**2
    time, logs = np.arange(years), 0.1 * np.sin(2.0 * np.arange(years))
    gross, doubtful = [1, 9][: step - 1], 5
    logs[gross] = [30, 8][: step - 1]
    others = np.delete(time, [*gross, doubtful])
    line, covariance = np.polyfit(others, logs[others], 1, cov=True)
    scatter = np.var(logs[others] - np.polyval(line, others), ddof=2)
    error = np.sqrt(scatter + [doubtful, 1] @ covariance @ [doubtful, 1])
    for score, flagged in ((t + 0.002, [*gross, doubtful]), (t - 0.002, gross)):
        logs[doubtful] = np.polyval(line, doubtful) + score * error
        assert set(time[screen(time, np.exp(logs), level).flagged]) == set(flagged)


@pytest.mark.parametrize("years", [10, 30])
def test_false_alarms_come_at_about_the_stated_rate(years):
    clean = np.random.default_rng(1).lognormal(0, 0.3, (600, years))
    alarms = np.mean([screen(np.arange(years), series, 0.05).flagged.any() for series in clean])
    assert 0.035 < alarms < 0.075


def test_a_constant_series_has_no_outliers_trend_or_change(folder):
    name = write_series(folder / "flat.csv", [5] * 10)
    assert values(f"outliers {name}")["outliers"] == []
    assert values(f"detrend {name} --log")["density"] == pytest.approx([5] * 10)
    assert values(f"fishing-power {name} --year 5")["ratio"] == 1


def test_fishing_power_agrees_with_the_listed_values():
    found = values("fishing-power bitung-unadjusted --year 1977")
    assert found["ratio"] == pytest.approx(1.37628, abs=5e-6)
    assert found["t"] == pytest.approx(-3.6944, abs=5e-5)
    assert found["p"] == pytest.approx(0.00154, abs=5e-6)
    assert found["density"][10] == 1015


def test_fishing_power_agrees_with_the_printed_summary():
    found = compare(Sample(10, 746.6, 144.979), Sample(11, 1076.091, 204.299))
    assert (found.t, found.f, found.p_f) == pytest.approx((-4.2206, 1.9857, 0.3166), abs=1e-4)
    assert found.p == pytest.approx(0.00046, abs=5e-6)


def test_the_correction_levels_the_means_or_uses_the_given_ratio():
    test = "fishing-power bitung-unadjusted --year 1977"
    assert values(f"{test} --correct", "fishing-power --year 1977")["ratio"] == pytest.approx(1)
    corrected = values(f"{test} --ratio 1.386", "data")["density"]
    assert np.round(corrected[:12]).tolist() == values("data bitung")["density"][:12]


def test_the_reported_interval_of_the_ratio_holds_the_true_one_95_times_in_100():
    pairs = np.random.default_rng(2).lognormal(0, 0.25, (2000, 2, 8)) * [[1], [1.4]]
    found = [compare(sample_of(before), sample_of(after)) for before, after in pairs]
    assert 0.935 < np.mean([own.low < 1.4 < own.high for own in found]) < 0.965
    shown = values("fishing-power bitung-unadjusted --year 1977")
    # Student's t with 19 degrees of freedom is 2.093.
    density = np.array(shown["density"], dtype=float)
    sides = density[:10], density[10:][~np.isnan(density[10:])]
    error = np.hypot(*(side.std(ddof=1) / side.mean() / np.sqrt(len(side)) for side in sides))
    reach = np.exp(2.093 * error * np.array([-1, 1]))
    assert shown["ratio_interval"] == pytest.approx(shown["ratio"] * reach, rel=1e-4)


def test_the_limit_is_bonferronis_and_the_band_holds_just_what_passes():
    # Student's t with 7 degrees of freedom leaves 0.0025 in each tail at 4.029.
    assert values("outliers sorong --to 1985")["limit"] == pytest.approx(4.029, abs=5e-4)
    time, density = np.arange(10), np.array(values("data sorong")["density"][:10])
    density[4] = 1e5
    edge = screen(time, density, 0.05).high[4]
    for factor, flagged in ((1.01, True), (0.99, False)):
        density[4] = factor * edge
        assert screen(time, density, 0.05).flagged[4] == flagged
