"""The years, intervals and sentences that the user reads."""

import re

import numpy as np
import pytest
from pytest import approx
from removal_steps import removals, removals_step
from scipy import stats
from support import printed, session_of, values

from popsys_tui.messages import english
from popsys_tui.methods.rfunction.model.model import Model, RFunction
from popsys_tui.methods.rfunction.model.simulate import simulate
from popsys_tui.render.blocks import Plot

UNIT = "kg per standard boat day"


def result_of(line):
    return session_of(line).steps[-1].result


def test_the_reported_interval_of_k_is_as_wide_as_theory_says(
    recorded, saved, without_rivals, monkeypatch
):
    without_rivals(monkeypatch)
    # ln N is nearly a first-order autoregression, whose mean has the error S / (A sqrt(n)).
    found = values(f"fit {saved(recorded(Model((RFunction(0.8, 50.0, 1.0, 0.1),)), 400))}")
    K, error = found["intervals"]["K"], found["S"] / found["A"] / np.sqrt(400)
    assert K["lower"] < 50 < K["upper"]
    assert np.log(K["upper"] / K["lower"]) == approx(2 * 1.96 * error, rel=0.1)


def test_verification_gives_the_middle_95_percent_of_the_runs():
    # With A = 1 and little noise the values are independent, so their SD follows chi-squared.
    # The first of the 21 is always K, which leaves about 19 degrees of freedom.
    line = "simulate bitung --set A=1 --set K=558 --set S=0.01 --runs 20000"
    spread = values(line)["verification"][2]
    expected = 5.58 * np.sqrt(stats.chi2.ppf([0.025, 0.5, 0.975], 19) / 20)
    assert [spread[end] for end in ("low", "median", "high")] == approx(expected, rel=0.015)
    assert spread["observed"] == approx(np.std(values("data bitung")["density"], ddof=1))
    assert spread["share_below"] == 1


def test_a_strategy_gives_the_middle_95_percent_of_single_runs():
    one_year = "--set A=1 --set K=100 --set S=0.2 --periods 1 --remove 50 --runs 20000"
    (strategy,) = removals(f"{one_year} --danger 50 --above 0")["strategies"]
    assert strategy["ranges"]["mean_removed"] == approx(50 * np.exp([-0.392, 0.392]), rel=0.01)
    assert strategy["p_any_danger"] == approx(0.5, abs=0.01)


def test_the_cautious_chance_of_danger_is_that_of_the_stock_not_of_its_index(recorded, saved):
    # The stock keeps within 15% of K, while a fifth of the recorded values fall under 70% of it.
    density = recorded(Model((RFunction(2.3, 1.0, 0.25, 0.03),)), 300, 0.4)
    held = "--set A=2.3 --set Q=0.25 --set S=0.03"
    row = values(f"predict {saved(density)} {held} --danger 0.7")["rows"][-1]
    assert row["cautious_lower"] < 0.6
    assert row["cautious_p_danger"] < 0.01


def test_a_known_threshold_is_given_a_high_chance(saved):
    truth = Model((RFunction(-0.3, 500.0, 1.0, 0.02, 1, 200.0),))
    recovery = simulate(truth, np.array([215.0]), np.random.default_rng(1).normal(size=60)).density
    text = " ".join(printed(f"fit {saved(recovery)} --lower-root").split())
    assert re.search(r"extinction threshold is (9\d|>99|100)%", text)


def test_a_game_counts_danger_after_the_removal():
    assert (
        "in danger 1 time." in result_of("play bitung --remove 10 --remove 90").findings[0].english
    )


def test_the_classic_interval_is_two_standard_deviations():
    sd = values("predict bitung")["rows"][0]["sd"]
    assert f"+- {2 * sd:.4E}" in printed("predict bitung")


def test_predictions_and_games_begin_in_the_year_after_the_data():
    data, predicted = values("data sorong"), values("predict sorong")
    after = data["time"][-1] + 1
    assert [row["time"] for row in predicted["rows"]] == list(range(after, after + 5))
    assert predicted["start"] == data["density"][-1:]
    assert result_of("predict sorong").findings[0].english.startswith(f"In {after} expect")
    assert result_of("play sorong --remove 5").findings[0].english.startswith(f"In {after + 1} of")
    assert values("phase sorong")["time"] == data["time"][1:]


def test_the_prediction_quotes_the_cautious_range_and_the_worst_year():
    line = "predict ambon --danger 600"
    rows, finding = values(line)["rows"], result_of(line).findings[0].english
    assert f"expect about {rows[0]['cautious_median']:.0f} kg" in finding
    assert f"range: {rows[0]['cautious_lower']:.0f} to" in finding
    assert f"reaches {max(row['cautious_p_danger'] for row in rows):.0%}" in finding


@pytest.mark.parametrize("command", ["data", "fit", "predict", "play"])
def test_findings_carry_the_unit(command):
    assert UNIT in result_of(f"{command} bitung").findings[0].english


@pytest.mark.parametrize("command", ["data", "phase", "fit", "predict"])
def test_the_first_plot_has_the_unit_and_marks_the_last_year(command):
    plot = next(b for b in result_of(f"{command} bigeye").blocks if isinstance(b, Plot))
    assert "kg per 100 hooks" in english(plot.x_label) + english(plot.y_label)
    assert plot.marks[-1].label == str(values("data bigeye")["time"][-1])


def test_a_fit_that_noise_could_have_given_says_so_beside_its_figure():
    assert (
        "54% of the variation in growth, but sampling error"
        in result_of("fit bitung").findings[1].english
    )
    assert "sampling error" not in result_of("fit bigeye").findings[1].english


def test_a_range_of_one_value_is_given_once():
    text = " ".join(printed("manage bitung --remove 10").split())
    assert "and the risk 0%. No run had a dangerous period." in text
    assert UNIT in removals_step("bitung --remove 10").result.findings[1].english


def test_the_default_danger_level_is_a_quarter_of_k_and_triggers_removal():
    found = removals("bitung")
    assert (found["danger"], found["above"]) == approx((764.251 / 4, 764.251 / 4), rel=1e-5)
    assert removals("bitung --danger 300")["above"] == 300


def plot_of(line):
    return next(block for block in result_of(line).blocks if isinstance(block, Plot))


def test_outbreaks_are_drawn_on_a_log_scale_and_forecast_within_reason(saved):
    density = np.exp(4 * np.sin(0.7 * np.arange(20)))
    line = f"predict {saved(density)}"
    assert [plot_of(each).log_y for each in (line, "predict bitung")] == [True, False]
    expected = re.search(r"expect about ([\d.]+)", result_of(line).findings[0].english)[1]
    assert float(expected) == approx(values(line)["rows"][0]["cautious_median"], rel=0.01)


def test_no_yield_is_drawn_where_no_removal_is_safe():
    def labels(data):
        return [english(layer.label) for layer in plot_of(f"manage {data}").layers]

    assert "yield" in labels("bitung")
    assert "yield" not in labels("layang")
