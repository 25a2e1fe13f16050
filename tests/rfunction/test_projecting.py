"""Simulation, sensitivity, prediction and management against the published values."""

import numpy as np
import pytest
from pytest import approx
from removal_steps import removals
from support import session_of, values

from popsys_tui.messages import PopsysError

AMBON_CURVE = "ambon --set A=0.2384 --set K=884.82 --set Q=3.4155"
PELABUHAN = "--set A=1.3085 --set K=271.89 --set Q=0.55035 --set S=0.28391 --start 262"


def test_printed_noise_gives_the_printed_run():
    run = values("simulate sorong --noise -0.090975 --noise 0.16701 --noise 0.21542")
    assert run["density"] == approx([598, 680.67, 880.89, 874.19], rel=2e-4)


def test_each_row_of_a_run_follows_from_the_one_before():
    fit, run = values("fit bitung"), values("simulate bitung")
    density, rate, noise = (np.array(run[key]) for key in ("density", "rate", "noise"))
    assert len(density) == 21
    assert density[1:] == approx(density[:-1] * np.exp(rate))
    assert rate - noise == approx(fit["A"] * (1 - density[:-1] / fit["K"]))


def test_a_lagged_run_starts_from_the_first_observations():
    assert values("simulate lynx --lag 2")["density"][:2] == [269, 321]


def test_verification_tells_a_wrong_model_from_a_right_one():
    (right,), (wrong,) = (
        session_of(f"simulate bitung {flags}").steps[0].result.findings
        for flags in ("", "--set S=0.01")
    )
    assert "behaves like the data" in right.english
    assert "does not reproduce" in wrong.english


@pytest.mark.parametrize(
    ("flags", "ending"), [("A=1 --start 1e6", "dies out"), ("A=900 --start 1", "overflows")]
)
def test_a_run_that_ends_early_says_so(flags, ending):
    run = values(f"simulate --set K=100 --set S=0 --set {flags}")
    assert ending in run["warnings"][0]


def test_overflow_gives_no_prediction():
    with pytest.raises(PopsysError, match="overflows"):
        values("predict --set K=100 --set S=0 --set A=900 --start 1")


def test_bitung_bifurcates_as_published():
    found = values("sensitivity bitung --vary A --low 0.5 --high 4.91")
    rows = {round(row["value"], 2): row for row in found["rows"]}
    for A, row in rows.items():
        if A < 2:
            assert (row["mean"], row["sd"], row["behaviour"]) == (
                approx(764.25, abs=0.005),
                0,
                "stable",
            )
    for A, high, low in ((2.21, 1156.53, 371.97), (2.30, 1216.81, 311.70), (2.39, 1263.06, 265.44)):
        assert (rows[A]["maximum"], rows[A]["minimum"]) == approx((high, low), abs=0.005)
        assert rows[A]["behaviour"] == "cycle"
    assert found["first_instability"] == approx(2)


def test_chaos_begins_near_the_published_value():
    rows = values("sensitivity bitung --low 2.6 --high 2.8 --steps 41")["rows"]
    assert next(r["value"] for r in rows if r["behaviour"] == "chaos") == approx(2.69, abs=0.015)


@pytest.mark.parametrize(
    ("flags", "name"),
    [("--lag 2", "A"), ("", "Q"), ("--set L=-3000", "L"), ("--set L=-3000", "K")],
)
def test_the_stated_instability_is_where_the_runs_begin_to_cycle(flags, name):
    model = f"--set A=0.8 --set K=1000 --set S=0.1 {flags} --vary {name}"
    edge = values(f"sensitivity {model} --steps 2")["first_instability"]
    low, high = sorted([0.93 * edge, 1.07 * edge])
    rows = values(f"sensitivity {model} --low {low} --high {high} --steps 2")["rows"]
    assert sorted(row["sd"] > 10 for row in rows) == [False, True]


def test_only_varying_s_brings_noise():
    quiet, noisy = values("sensitivity bitung --vary S --low 0 --high 0.1 --steps 2")["rows"]
    assert (quiet["sd"], noisy["sd"]) == approx((0, 76.4), rel=0.15, abs=1e-6)
    lags = values("sensitivity bitung --vary T")["rows"]
    assert [row["behaviour"] for row in lags[:2]] == ["stable", "cycle"]


@pytest.mark.parametrize(
    ("line", "period", "mean", "sd", "p_increase", "p_danger"),
    [
        ("bitung --start 749", 0, 772.0, 112.5, 0.554, 0.000),
        ("bitung --start 749", 1, 764.4, 111.8, 0.491, 0.000),
        ("auxis --start 24", 0, 59.9, 66.0, 0.720, 0.461),
        ("auxis --start 24", 1, 106.1, 148.7, 0.658, 0.335),
    ],
)
def test_published_predictions(line, period, mean, sd, p_increase, p_danger):
    row = values(f"predict {line} --periods 2 --runs 400000")["rows"][period]
    assert row["mean"] == approx(mean, rel=0.01)
    assert row["sd"] == approx(sd, rel=0.02)
    assert (row["p_increase"], row["p_danger"]) == approx((p_increase, p_danger), abs=0.005)


def test_one_step_quantiles_and_damage_follow_the_lognormal():
    median, S = 100 * np.exp(0.5 * (1 - 100 / 200)), 0.3
    line = (
        f"predict --set A=0.5 --set K=200 --set S={S} --start 100 --damage {median} --runs 100000"
    )
    row = values(line)["rows"][0]
    assert (row["lower"], row["upper"]) == approx(median * np.exp([-1.96 * S, 1.96 * S]), rel=0.01)
    assert row["p_damage"] == approx(0.5, abs=0.01)


@pytest.mark.parametrize(
    ("model", "remove", "above", "danger", "removed", "density", "risk"),
    [
        ("bitung", 30, 250, 200, 211.5, 493.5, 0.000),
        ("bitung", 45, 250, 200, 256.3, 313.2, 0.011),
        ("bitung", 50, 250, 200, 243.5, 243.8, 0.204),
        (AMBON_CURVE, 20, 200, 200, 103.6, 419.6, 0.093),
        ("auxis", 20, 75, 75, 24.7, 115.6, 0.541),
        (PELABUHAN, 30, 70, 70, 67.5, 157.6, 0.011),
    ],
)
def test_published_strategies(model, remove, above, danger, removed, density, risk, monkeypatch):
    # The strategy gets every run. The curve of all other removals, unused here, gets few.
    monkeypatch.setattr("popsys_tui.methods.rfunction.result.removals._MOST_RUNS", 100)
    line = f"manage {model} --remove {remove} --above {above} --danger {danger} --runs 20000"
    (strategy,) = values(line)["strategies"]
    assert (strategy["mean_removed"], strategy["mean_density"]) == approx(
        (removed, density), rel=0.01
    )
    assert strategy["risk"] == approx(risk, abs=0.01)


@pytest.mark.parametrize(
    ("model", "safe"),
    [
        ("bitung", 48),
        ("sorong", 54),
        ("ambon", 34),
        (AMBON_CURVE, 18),
        (PELABUHAN, 37),
        ("auxis", None),
    ],
)
def test_published_safe_removals(model, safe):
    assert removals(f"{model}")["safe_removal"] == approx(safe, abs=1)


def test_the_safe_removal_is_the_last_within_the_limit():
    safe = removals("ambon --risk 0.1")["safe_removal"]
    at, beyond = removals(f"ambon --remove {safe} --remove {safe + 1}")["strategies"]
    assert at["risk"] <= 0.1 < beyond["risk"]


def test_removal_down_to_a_level_takes_the_surplus():
    line = "manage --set A=1 --set K=100 --set S=0 --start 50 --down-to 50 --danger 50"
    (strategy,) = values(line)["strategies"]
    assert strategy["mean_removed"] == approx(50 * np.exp(0.5) - 50)
    assert (strategy["mean_density"], strategy["risk"]) == (50, 0)


def test_manual_play_year_by_year_is_one_run_of_the_same_strategy():
    game = values("play bitung --seed 7", *["play --remove 30"] * 5)
    (run,) = removals("bitung --remove 30 --periods 5 --runs 1 --seed 7")["strategies"]
    assert np.mean(game["removed"]) == approx(run["mean_removed"])
    assert np.mean(game["left"]) == approx(run["mean_density"])


def test_a_game_ends_when_the_model_changes():
    assert len(values("play bitung --remove 30", "play --remove 10")["removed"]) == 2
    assert (
        len(values("play bitung --remove 30", "fit --set Q=2", "play --remove 10")["removed"]) == 1
    )


def test_strategies_and_simulations_are_numbered_in_order():
    later = values("manage sorong --remove 10 --remove 20", "manage --down-to 500")
    assert later["strategies"][0]["number"] == 3
    assert values("simulate sorong", "simulate")["number"] == 2


def test_a_higher_classic_chance_of_danger_is_told_beside_the_cautious_one(saved):
    (step,) = session_of(f"predict {saved([9, 8, 6, 5, 3])}").steps
    rows = step.json()["rows"]
    cautious, exact = (max(row[key] for row in rows) for key in ("cautious_p_danger", "p_danger"))
    assert f"reaches {cautious:.0%} ({exact:.0%} if the fit" in step.result.findings[0].english
    assert "if the fit" not in session_of("predict bitung").steps[0].result.findings[0].english
