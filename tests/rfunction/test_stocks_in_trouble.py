"""A collapsed, falling or detrended stock is never shown calmly; a sound one is."""

from pathlib import Path

import numpy as np
import pytest
from removal_steps import removals, removals_step
from support import session_of, values

from popsys_tui.engine.command import Call
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.messages import PopsysError
from popsys_tui.methods.rfunction.commands import REMOVALS
from popsys_tui.methods.rfunction.model.model import Model, RFunction
from popsys_tui.methods.rfunction.result import cautious_removal, summary_row
from popsys_tui.system.progress import no_progress

FINAL_ZEROS = f"'{Path(__file__).parents[1] / 'files' / 'exports' / 'final-zeros.csv'}'"
SOUND = Model((RFunction(0.7, 100.0, 1.0, 0.1),))
STEADY_FALL = 500 * np.exp(-0.01 * np.arange(10) ** 2)


def series_of(data):
    return session_of(f"data {data}").workspace.dataset.series


def weighty(found):
    return [caution["code"] for caution in found["cautions"] if caution["rank"] != "note"]


@pytest.mark.parametrize(
    "command", ["data", "phase", "lag", "fit", "simulate", "sensitivity", "predict", "play"]
)
def test_every_step_says_first_that_the_stock_may_have_collapsed(command):
    first = values(f"{command} {FINAL_ZEROS}")["cautions"][0]
    assert (first["code"], first["rank"]) == ("collapse", "stop")
    assert first["text"].startswith("The population may have collapsed")
    assert "2020-2023" in first["text"]


def test_a_stock_last_seen_at_zero_has_no_removal_by_any_route():
    step, series = (
        removals_step(f"{FINAL_ZEROS} --remove 10 --kind fishery"),
        series_of(FINAL_ZEROS),
    )
    row = summary_row(series, ModelSpec(), Call(REMOVALS), no_progress)
    for found in (step.json(), row.values):
        assert (found["cautious_removal"], found["safe_removal"]) == (None, None)
    assert cautious_removal(series, ModelSpec(), 1, no_progress) is None
    assert step.json()["strategies"] == []
    assert step.json().keys() == removals("bitung").keys()
    assert step.result.findings[0].english.startswith("The stock may have collapsed")
    assert step.result.stances[0].advice.english == "No removal."
    assert row.cautions[0].code == "collapse"


def test_it_is_predicted_only_from_a_start_that_the_user_gives():
    assert values(f"predict {FINAL_ZEROS}")["rows"] == []
    supposed = values(f"predict {FINAL_ZEROS} --start 20")
    assert supposed["rows"][0]["time"] == 1
    assert weighty(supposed)[0] == "collapse"


def test_a_zero_that_the_stock_came_back_from_is_no_collapse(recorded, saved):
    density = recorded(SOUND, 20)
    density[15] = 0
    found = removals(saved(np.append(density, np.nan)))
    assert "collapse" not in weighty(found)
    assert found["cautious_removal"] > 0


def test_a_collapse_is_named_even_where_there_is_no_fit(saved):
    with pytest.raises(PopsysError, match=r"^The stock may have collapsed.*Too few values"):
        values(f"fit {saved(np.append(STEADY_FALL[:3], 0))}")


def test_a_falling_trend_is_one_caution_and_a_rising_one_a_note(recorded, saved):
    density, slope = recorded(SOUND, 25, 0.1), np.exp(0.03 * np.arange(25))
    falling, rising = removals(saved(density / slope)), removals(saved(density * slope))
    assert weighty(falling) == ["trend"]
    assert "has a falling trend" in falling["warnings"][0]
    assert "detrend" not in str(falling["cautions"])
    assert "trend" not in weighty(rising)
    assert "trend" in [caution["code"] for caution in rising["cautions"]]


def test_a_late_drop_is_a_caution_without_a_trend(recorded, saved):
    density = recorded(SOUND, 30, 0.1) * np.r_[np.ones(26), [0.55] * 4]
    found = values(f"fit {saved(density)}")
    assert {c["name"]: c["passed"] for c in found["checks"]}["no_trend"]
    assert any("ends low" in warning for warning in found["warnings"])


def test_a_crash_in_the_last_year_is_a_caution(recorded, saved):
    found = removals(saved(np.append(recorded(SOUND, 30), 15)))
    assert weighty(found)[0] == "crash"
    assert "15 in 1931" in found["warnings"][0]


def test_a_removal_from_detrended_data_says_that_it_ignores_the_fall(recorded, saved):
    falling = recorded(SOUND, 25) * np.linspace(1, 0.4, 25)
    step = removals_step("", f"data {saved(falling)}", "detrend")
    assert "ignores the fall" in step.result.findings[0].english
    assert "ignores the fall" in step.result.stances[0].basis.english
    assert "detrended" in weighty(step.json())


def test_sound_stocks_seldom_get_a_warning(recorded, saved, without_rivals, monkeypatch):
    without_rivals(monkeypatch)
    warned = [values(f"fit {saved(recorded(SOUND, 20, 0.1, s))}")["warnings"] for s in range(18)]
    assert sum(map(bool, warned)) <= 3


@pytest.mark.parametrize(
    ("data", "spec", "flags"),
    [
        ("bitung", ModelSpec(), "--seed 7"),
        ("auxis", ModelSpec(), ""),
        ("bitung", ModelSpec(curved=True), "--curved"),
        ("lynx", ModelSpec(lag=2), "--lag 2"),
    ],
)
def test_other_methods_get_the_cautious_removal_that_manage_shows(data, spec, flags):
    shown = removals(f"{data} {flags}")
    found = cautious_removal(series_of(data), spec, shown["seed"], no_progress)
    assert found == shown["cautious_removal"]


def test_a_limit_that_nothing_can_break_is_a_stop():
    assert removals("bitung --danger 0")["cautions"][0]["rank"] == "stop"
