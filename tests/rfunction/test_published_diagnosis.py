"""The statistics and lag diagnosis of the 1991 assessment's printouts."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from support import values

from popsys_tui.methods.rfunction.model.diagnosis import diagnose_lag, orbit_of
from popsys_tui.methods.rfunction.model.pairs import Pairs, pairs_of
from popsys_tui.methods.rfunction.model.statistics import summarise


def as_printed(text):
    """Within half a unit of the last printed digit."""
    return approx(float(text), abs=0.5001 * 10.0 ** -len(text.partition(".")[2]))


@pytest.mark.parametrize(
    ("sample", "printed"),
    [
        ("bitung", "1.3316 0.55342 3.8182 264.18 752.95"),
        ("sorong", "1.1084 0.90032 3.7143 170.63 728.46"),
        ("ambon", "1.7120 1.2318 4.4000 404.00 820.68"),
        ("auxis", "1.1667 0.60313 4.0000 211.83 185.00"),
        ("bigeye", "2.3723 4.1705 6.5714 11.712 24.509"),
    ],
)
def test_statistics(sample, printed):
    found = values(f"data {sample}")
    keys = ("mrt", "vrt", "per", "amp", "mean")
    assert [found[key] for key in keys] == [as_printed(text) for text in printed.split()]


@pytest.mark.parametrize(
    ("sample", "prcf", "rsq", "recommended"),
    [
        ("bitung", "-0.7253 -0.4703 0.0806", "54.287 19.292 18.310", 1),
        ("auxis", "-0.4151 -0.4506 0.0951", "25.573 28.138 3.650", 1),
        ("bigeye", "-0.5583 0.1353 0.2324", "28.266 2.120 1.908", 1),
        ("lynx", "-0.3189 -0.7200 -0.1431", "9.469 50.806 49.246", 2),
    ],
)
def test_time_lag(sample, prcf, rsq, recommended):
    found = values(f"lag {sample}")
    assert found["prcf"] == [as_printed(text) for text in prcf.split()]
    assert found["rsq"] == [as_printed(text) for text in rsq.split()]
    assert found["recommended"] == recommended
    assert found["classic_rule_raises_lag"] == (recommended > 1)


def test_a_value_on_the_mean_stays_with_the_spell_before_it():
    # The spells are 1 2 | 3 2 | 1 | 3: return times 1, 1 and 0.5, and the last is not leaving.
    summary = summarise(np.array([1.0, 2, 3, 2, 1, 3]))
    assert summary.mrt == approx(2.5 / 3)
    assert summary.per == 4


@pytest.mark.parametrize("density", [[5.0], [5.0, 5.0, 5.0]])
def test_statistics_without_crossings_are_undefined(density):
    summary = summarise(np.array(density))
    assert np.isnan([summary.mrt, summary.vrt, summary.per, summary.amp]).all()
    assert summary.mean == 5


@pytest.mark.parametrize(("sense", "direction"), [(-1, "clockwise"), (1, "anticlockwise")])
def test_the_direction_of_a_circle(sense, direction):
    angle = sense * np.linspace(0, 4 * np.pi, 24, endpoint=False)
    density = 10 + np.cos(angle)
    orbit = orbit_of(Pairs(np.arange(24), np.sin(angle), density, density))
    assert (orbit.direction, orbit.wide) == (direction, True)


def test_lynx_circles_widely_and_bitung_does_not():
    assert (values("phase lynx")["orbit"], values("phase lynx")["wide"]) == ("clockwise", True)
    assert not values("phase bitung")["wide"]


def test_no_pair_spans_a_gap():
    density = np.array([1, 2, np.nan, 4, 5, 6, 7.0])
    assert pairs_of(density, 1).index.tolist() == [1, 4, 5, 6]
    assert pairs_of(density, 2).index.tolist() == [5, 6]


@pytest.mark.parametrize(
    ("mrt", "vrt", "raises"), [(3.0, 4.4, True), (3.0, 4.6, False), (1.9, 1.0, False)]
)
def test_the_classic_rule_wants_slow_and_even_returns(mrt, vrt, raises):
    cycle = diagnose_lag(np.array(values("data lynx")["density"]))
    changed = replace(cycle, summary=replace(cycle.summary, mrt=mrt, vrt=vrt))
    assert changed.classic_rule_raises_lag == raises


def test_a_shift_in_level_is_noticed():
    wobble = np.tile([1.0, -1.0], 4)
    assert diagnose_lag(np.r_[5 + 0.1 * wobble, 10 + 3 * wobble, 12 + 0.1 * wobble]).level_shifts
    assert not diagnose_lag(10 + np.tile(wobble, 3)).level_shifts


def test_a_model_with_too_short_a_lag_says_so_in_later_steps():
    assert any("lag of 2" in w for w in values("sensitivity lynx --steps 2")["warnings"])
    assert not any("point to a lag" in w for w in values("sensitivity lynx --lag 2")["warnings"])
