"""The forecast models: Bitung's printed scores, known series, gaps and the ranking."""

import numpy as np
import pytest
from support import printed, session_of, values

from popsys_tui.messages import PopsysError, english
from popsys_tui.methods.forecast.model.classical import winters_start


@pytest.fixture(scope="module")
def bitung():
    return values("forecast bitung")


def series(csv, density):
    return csv(year=2000 + np.arange(len(density)), cpue=density)


def forecasts(model):
    return {row["time"]: row["forecast"] for row in model["rows"]}


@pytest.mark.parametrize(
    ("flags", "count", "mse"),
    [
        ("smave", 17, 12943.65),
        ("smave --window 3", 18, 19263.41),
        ("lmave", 14, 21077.41),
        ("regress", 17, 46727.62),
        ("regress --window 3", 18, 61930.36),
        ("single", 20, 21337.89),
        ("double", 20, 21761.38),
        ("triple", 20, 24658.23),
        ("adaptive", 20, 18617.42),
        ("holt", 20, 123303.62),
        ("winters", 21, 22938.48),
    ],
)
def test_bitung_scores(flags, count, mse):
    (model,) = values(f"forecast bitung --model {flags}")["models"].values()
    assert (model["count"], model["mse"]) == pytest.approx((count, mse), abs=0.01)


def test_the_moving_average_block_is_as_printed(bitung):
    assert bitung["models"]["smave"]["ahead"] == [694.75] * 5
    text = printed("forecast bitung")
    assert (
        "SMAVE - SINGLE MOVING AVERAGE\n"
        "PERIOD   ACTUAL   FORECAST    ERROR   %ABS ERROR\n"
        "     5   751.00     766.00   -15.00         2.00\n"
    ) in text
    assert (
        "NUMBER OF ERROR OBSNS        17\n"
        "MEAN % ERROR OR BIAS         -4.5637\n"
        "MEAN ABSOLUTE % ERROR        13.03117\n"
        "MEAN SQUARED ERROR (MSE)     12943.65\n"
        "MEAN ABSOLUTE ERROR          95.05882\n"
    ) in text


def test_the_finding_names_the_model_in_words_with_its_year_and_unit():
    step = session_of("forecast bitung").steps[0]
    assert english(step.result.findings[0]) == (
        "Single moving average (smave) forecast the past best, missing by 13% on average. "
        "For period 22 it gives 695 kg per standard boat day."
    )
    assert step.json()["time_ahead"] == [22, 23, 24, 25, 26]


def test_nothing_is_forecast_for_a_stock_last_seen_at_zero(csv):
    step = session_of(f"forecast {series(csv, [41, 52, 38, 47, 61, 44, 50, 39, 0, 0])}").steps[0]
    found = step.json()
    assert {value for m in found["models"].values() for value in m.get("ahead", [])} == {None}
    assert found["time_ahead"][0] == 2010
    assert (found["cautions"][0]["code"], found["cautions"][0]["rank"]) == ("collapse", "stop")
    assert english(step.result.findings[0]).startswith("The stock may have collapsed")


def test_a_forecast_below_zero_is_a_warning(csv):
    line = f"forecast {series(csv, np.linspace(100, 1, 14))} --model regress"
    result = session_of(line).steps[0].result
    assert any("below zero" in text for text in result.warnings)
    assert "it gives" not in english(result.findings[0])


def test_winters_starts_and_ends_as_printed(sample):
    level, slope, factors = winters_start(sample("bitung", "cpue")["cpue"], 4)
    assert (level, slope) == pytest.approx((770.844, -1.9375), abs=5e-4)
    assert factors == pytest.approx([0.855984, 0.969784, 1.126415, 1.047818], abs=1e-6)
    text = printed("forecast bitung --model winters")
    assert "FINAL LEVEL                  743.282\nFINAL SLOPE                  -2.22678" in text


def test_autocorrelations(bitung):
    of_values = [0.0049163, -0.4829619, 0.0588892, 0.2194314]
    of_differences = [-0.1835436, -0.5119317, 0.2368956, 0.2669720]
    assert bitung["autocorrelations"][:4] == pytest.approx(of_values, abs=1e-7)
    assert bitung["difference_autocorrelations"][:4] == pytest.approx(of_differences, abs=1e-7)


def test_the_second_ranking_uses_only_shared_periods(bitung):
    for model in bitung["models"].values():
        errors = [row["actual"] - row["forecast"] for row in model["rows"] if row["time"] >= 8]
        assert model["shared_mse"] == pytest.approx(np.mean(np.square(errors)))
    assert (bitung["best"], bitung["best_shared"]) == ("smave", "single")


@pytest.mark.parametrize(
    ("name", "truth"),
    [
        *((name, lambda t: 50 + 3 * t) for name in ("lmave", "regress", "double", "holt")),
        ("triple", lambda t: 50 + t + 0.2 * t**2),
        ("winters", lambda t: 50 * np.array([0.8, 1.0, 1.3, 0.9])[t % 4]),
    ],
)
def test_each_model_continues_the_pattern_it_is_made_for(csv, name, truth):
    line = f"forecast {series(csv, truth(np.arange(62)))} --model {name} --alpha 0.5"
    assert values(line)["models"][name]["ahead"] == pytest.approx(truth(np.arange(62, 67)))


@pytest.mark.parametrize("flags", ["", "--lag 2", "--set Q=2"])
def test_the_rfunction_is_the_current_model_fitted_to_the_past(sample, flags):
    density = sample("lynx", "count")["count"]
    past = values(f"fit lynx --to 1850 {flags}")
    rate = past["A"] * (1 - (density[30 - past["T"]] / past["K"]) ** past["Q"])
    model = values(f"fit lynx --to 1860 {flags}", "forecast")["models"]["rfunction"]
    assert forecasts(model)[1851] == pytest.approx(density[29] * np.exp(rate))


def test_the_others_run_when_the_rfunction_has_no_fit(csv):
    result = values(f"forecast {series(csv, np.exp(0.02 * np.arange(12.0) ** 2))}")
    assert result["models"]["rfunction"]["mse"] is None
    (note,) = (caution for caution in result["cautions"] if caution["code"] == "model-not-run")
    assert "(rfunction) could not run. No equilibrium" in note["text"]
    assert note["rank"] == "note"
    assert result["best"] is not None


def test_windows_stop_at_a_gap_and_smoothing_runs_through(csv, sample, bitung):
    density = sample("bitung", "cpue")["cpue"]
    density[10] = np.nan
    models = values(f"forecast {series(csv, density)}")["models"]
    assert set(forecasts(models["smave"])) == {*range(2004, 2010), *range(2015, 2021)}
    assert {2010, 2011}.isdisjoint(forecasts(models["rfunction"]))
    assert forecasts(models["single"])[2011] == pytest.approx(
        forecasts(bitung["models"]["single"])[11]
    )


def test_a_gap_at_either_end_is_named(csv, sample):
    density = sample("bitung", "cpue")["cpue"]
    density[[2, 19]] = np.nan
    result = values(f"forecast {series(csv, density)} --model holt --model smave")
    assert "without a gap" in result["models"]["holt"]["problem"]
    assert result["models"]["smave"]["ahead"] == [None] * 5
    assert any("(smave) gives no forecast ahead" in text for text in result["warnings"])
    assert any("(holt) could not run" in text for text in result["warnings"])


def test_a_short_series_drops_the_models_that_need_more(csv):
    result = values(f"forecast {series(csv, [5, 7, 6, 8, 6, 7])}")
    assert [name for name, m in result["models"].items() if m["problem"]] == ["lmave", "winters"]
    assert result["models"]["smave"]["shared_mse"] is None
    assert any("may well be luck" in text for text in result["warnings"])
    with pytest.raises(PopsysError, match="Lower --window"):
        values("forecast bitung --model smave --window 30")


def test_a_constant_series_is_forecast_exactly(csv):
    result = values(f"forecast {series(csv, np.full(12, 0.1))}")
    assert result["models"]["adaptive"]["mse"] == 0
    assert result["autocorrelations"] == [None] * 4


@pytest.mark.parametrize("factor", [1e6, 1e-6])
def test_units_scale_the_errors_and_leave_the_ranking(csv, sample, bitung, factor):
    step = session_of(f"forecast {series(csv, sample('bitung', 'cpue')['cpue'] * factor)}").steps[0]
    for name, model in step.json()["models"].items():
        assert model["mse"] / factor**2 == pytest.approx(bitung["models"][name]["mse"])
        assert model["mape"] == pytest.approx(bitung["models"][name]["mape"])
