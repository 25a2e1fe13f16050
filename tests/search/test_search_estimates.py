"""The basic and migratory estimates, and the season simulator."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.stats import binom
from support import session_of, values

from popsys_tui.methods.search.model.estimate import Coverage, basic_estimate, season_estimate
from popsys_tui.methods.search.model.likelihood import Seasons
from popsys_tui.methods.search.model.simulator import Voyage, draw_seasons

# Patches, presence set, rate and patience; mean and cv under independent and absorbing absence.
SIMULATED = [
    (50, 1, 0.001, 10, [49.8, 33.8], [0.521, 0.677]),
    (50, 1, 0.005, 8, [48.6, 35.0], [0.255, 0.590]),
    (100, 1, 0.001, 10, [96.7, 65.1], [0.408, 0.671]),
    (100, 1, 0.005, 2, [99.3, 84.4], [0.134, 0.496]),
    (100, 4, 0.001, 6, [99.4, 84.6], [0.344, 0.473]),
    (100, 4, 0.005, 10, [99.4, 96.9], [0.156, 0.222]),
    (500, 1, 0.001, 8, [498.7, 456.7], [0.170, 0.396]),
    (500, 1, 0.005, 2, [499.3, 498.7], [0.057, 0.118]),
    (500, 4, 0.001, 7, [497.8, 476.4], [0.163, 0.260]),
    (500, 4, 0.005, 8, [499.1, 500.0], [0.066, 0.072]),
    (500, 4, 0.005, 5, [499.6, 499.6], [0.059, 0.080]),
]


def column(found, key):
    return [row[key] for row in found["rows"]]


def season_text(finds, last, header):
    rows = (f"{day},12,{n},{last(day)}\n" for day, n in enumerate(finds.split(), 1))
    return f"day,search_hours,patches,{header}\n" + "".join(rows)


def test_the_south_pacific_searches():
    found = values("search estimate south-pacific-search")
    assert column(found, "patches") == [23, 42, 16, 18]
    assert column(found, "ratio") == approx([23.607, 42.235, 16.217, 18.368], abs=1e-3)
    assert column(found, "stock") == approx([1052, 11151, 4354, 6584], abs=1)
    assert "rough" in found["warnings"][0]


def test_the_rate_from_width_speed_and_area():
    found = values("search estimate south-pacific-search --width 15")
    assert found["rate"] == approx(0.00069444, abs=1e-8)
    assert column(found, "patches") == [23, 42, 16, 18]


def test_a_shorter_first_search_gives_the_printed_estimate(edited):
    row = values(f"search estimate {edited('south-pacific-search', ',340,', ',320,')}")["rows"][0]
    assert [row["patches"], row["stock"]] == approx([24, 1098], abs=0.5)


@pytest.mark.parametrize(("found", "effort"), [(1, 0.01), (5, 0.238), (40, 2.0), (7, 60.0)])
def test_the_basic_estimate_and_range_are_those_of_the_binomial(found, effort):
    coverage, N = Coverage(found, effort), np.arange(found, 2000)
    estimate, log = basic_estimate(coverage), binom.logpmf(found, N, coverage.q)
    assert estimate.patches == math.floor(coverage.ratio) == N[log.argmax()]
    assert [estimate.lower, estimate.upper] == N[log >= log.max() - 1.92][[0, -1]].tolist()


@pytest.mark.parametrize(("found", "patches"), [(5, 10), (3, 12), (7, 70), (1, 3)])
def test_a_whole_ratio_ties_and_the_upper_value_is_given(found, patches):
    coverage = Coverage(found, -math.log(1 - found / patches))
    assert coverage.tied
    assert basic_estimate(coverage).patches == patches


@pytest.mark.parametrize(
    ("finds", "move", "flags", "whole", "real"),
    [
        ("6 4 0 5 0 0 0 3 0 4 5 0 3 2", 7, "1 --rate 0.005", [82, 62, 108, 56], [81.916, 89.492]),
        ("1 0 2 1 0 0 0 0 1 0 2 1 0 1", 8, "4 --rate 0.001", [70, 35, 127, 58], [69.684, 27.919]),
    ],
)
def test_migratory_seasons(written, finds, move, flags, whole, real):
    path = written(season_text(finds, lambda day: 1 + (day >= move), "cell"))
    found = values(f"search migratory {path} --presence search-presence --scenario {flags}")
    assert [found[key] for key in ("patches", "lower", "upper", "patches_if_present")] == whole
    assert [found["root"], found["log_likelihood"]] == approx(real, abs=1e-3)


def test_both_peaks_are_reported(written):
    path = written(season_text("15" + " 0" * 13, lambda day: 0.9, "presence"))
    found = values(f"search migratory {path} --rate 0.005")
    peaks = {peak["patches"]: peak["log_likelihood"] for peak in found["peaks"]}
    assert peaks == approx({30: 35.030, 257: 37.466}, abs=1e-3)
    assert found["patches"] == 257
    assert "small stock that was present" in found["warnings"][0]


def test_peaks_and_range_agree_with_a_scan_of_every_number():
    rng, several = np.random.default_rng(3), 0
    for _ in range(80):
        finds = rng.poisson(rng.uniform(5, 15), 14) * (rng.random(14) < rng.uniform(0, 0.2))
        finds[rng.integers(3)] += 10
        effort, p = rng.uniform(0.02, 0.1, 14), np.minimum(1, rng.uniform(0.85, 1.005, 14))
        N, blank = np.arange(finds.sum(), 5000), finds == 0
        missed = np.exp(-(N[:, np.newaxis] - np.cumsum(finds)) * effort)
        log = np.log(N[:, np.newaxis] - np.arange(finds.sum())).sum(1) - N * effort[~blank].sum()
        log += np.log(1 - p + p * missed)[:, blank].sum(1)
        rises = np.append(True, np.diff(log) >= 0)
        found = season_estimate(finds, effort, p)
        assert list(found.peaks) == N[:-1][rises[:-1] & ~rises[1:]].tolist()
        assert found.patches == Seasons(finds[None], effort, p[None]).best()[0] == N[log.argmax()]
        assert [found.lower, found.upper] == N[log >= log.max() - 1.92][[0, -1]].tolist()
        several += len(found.peaks) > 1
    assert several >= 5


def test_the_range_covers_the_truth_in_three_cells():
    presence = np.repeat([[0.7, 0.2, 0], [0.1, 0.7, 0.1], [0, 0.2, 0.7]], 6, axis=0)
    finds, searched = draw_seasons(
        Voyage(presence, 300, 0.03, 2, False), 200, np.random.default_rng(1)
    )
    found = [
        season_estimate(f, np.full(18, 0.03), p)
        for f, p in zip(finds, searched, strict=True)
        if f.any()
    ]
    assert np.mean([estimate.patches for estimate in found]) == approx(300, rel=0.03)
    assert np.mean([e.lower <= 300 <= e.upper for e in found]) == approx(0.95, abs=0.04)


def test_the_vessel_moves_after_its_patience_and_stays_in_the_last_cell():
    presence = np.tile([0.1, 0.2, 0.3], (8, 1))
    _, searched = draw_seasons(Voyage(presence, 1, 1e-12, 2, False), 1, np.random.default_rng(1))
    assert searched[0].tolist() == [0.1, 0.1, 0.2, 0.2, 0.3, 0.3, 0.3, 0.3]


@pytest.mark.parametrize(("patches", "scenario", "rate", "patience", "means", "cvs"), SIMULATED)
def test_simulated_seasons(patches, scenario, rate, patience, means, cvs):
    found = values(
        f"search simulate search-presence --scenario {scenario} --patches {patches} --rate {rate} "
        f"--patience {patience} --runs 4000"
    )
    assert column(found, "mean") == approx(means, rel=0.05)
    assert column(found, "cv") == approx(cvs, rel=0.10)


def test_the_share_of_blank_seasons_is_reported(written):
    path = written("day,cell_1,cell_2\n1,0.5,0.5\n2,0.5,0.5")
    found = values(f"search simulate {path} --rate 1 --patience 5 --runs 4000")
    assert column(found, "blank_share") == approx([0.25, 0.5], abs=0.02)


def test_a_rule_gives_the_same_result_alone_as_among_others():
    line = "search simulate search-presence --scenario 4 --runs 50"
    assert values(f"{line} --patience 3 --absence absorbing")["rows"] == values(line)["rows"][12:13]


def test_the_stock_range_is_the_range_of_patches_in_fish():
    row = values("search estimate south-pacific-search")["rows"][1]
    assert [row["stock_lower"], row["stock_upper"]] == approx([17 * 1.8 * 147.5, 87 * 1.8 * 147.5])


def test_the_cv_is_the_scatter_of_repeated_searches(written):
    path = written("patches,search_hours\n150,1")  # three quarters of 200
    (row,) = values(f"search estimate {path} --rate {math.log(4)}")["rows"]
    assert row["cv"] == approx(binom.std(200, 0.75) / 150)


@pytest.mark.parametrize(
    ("finds", "rate", "codes"),
    [(14, 0.05, ["few-finds", "assumed-rate"]), (60, 0.05, ["assumed-rate"]), (60, 2, [])],
)
def test_one_search_gets_the_same_answer_and_warnings_from_both_methods(
    written, finds, rate, codes
):
    path = written(f"patches,search_hours\n{finds},1", "basic.csv")
    basic = values(f"search estimate {path} --rate {rate}")
    path = written(f"day,patches,search_hours,presence\n1,{finds},1,1")
    season = values(f"search migratory {path} --rate {rate}")
    assert season["patches"] == basic["rows"][0]["patches"]
    for found in (basic, season):
        assert [c["code"] for c in found["cautions"] if c["rank"] != "note"] == codes


def test_the_rule_called_best_has_the_least_error_of_bias_and_scatter():
    line = "search simulate search-presence --scenario 1 --absence absorbing --runs 200"
    (step,) = session_of(line).steps
    found = step.json()
    errors = [math.hypot(r["mean"] - 100, r["mean"] * r["cv"]) / 100 for r in found["rows"]]
    assert column(found, "rmse") == approx(errors, rel=0.005)
    assert f"after {np.argmin(errors) + 1} blank day" in step.result.findings[0].english
