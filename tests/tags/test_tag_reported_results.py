"""The model, the interval and the projection that the user is told of."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from support import session_of, values
from tagged_fishery import ASSUMED, fishery, matrix_text

from popsys_tui.messages import PopsysError, english
from popsys_tui.methods.tags import result
from popsys_tui.methods.tags.messages.fitting import few_refits
from popsys_tui.methods.tags.model.fit import fit_from
from popsys_tui.methods.tags.model.likelihood import Likelihood
from popsys_tui.methods.tags.model.stocks import SteadyStock

FALLING = Path(__file__).parents[1] / "files" / "exports" / "falling-tags.csv"
LAST_STOCK = 6243  # the truth behind that file


def step_of(line):
    return session_of(line).steps[-1]


def stock_told(step):
    """The estimate and the two ends of its interval, from the first finding."""
    told = re.search(r"about (\S+).*95%: (\S+) to ([\d,]*\d)", english(step.result.findings[0]))
    return [float(number.replace(",", "")) for number in told.groups()]


def ranks(found):
    return {caution["code"]: caution["rank"] for caution in found["cautions"]}


def test_fit_and_intervals_lead_with_the_same_model():
    fit, intervals = (step_of(f"tags {command} {FALLING}") for command in ("fit", "intervals"))
    assert fit.json()["selected"] == intervals.json()["selected"] == "model2"
    assert fit.json()["dispersion"] == intervals.json()["dispersion"]
    assert english(fit.result.findings[-1]) == english(intervals.result.findings[-1])
    assert stock_told(fit)[1] < LAST_STOCK < stock_told(fit)[2]
    assert stock_told(intervals) == approx([6737, 5100, 8200], rel=0.03)
    assert "Model 2" in english(intervals.result.blocks[0].title)
    assert intervals.json()["warnings"] == []


def test_mixing_follows_the_selected_model():
    found = values(f"tags mixing {FALLING} --longest 3")
    assert found["selected"] == "model2"
    assert found["rows"][2]["P"] == approx(values(f"tags fit {FALLING}")["model2"]["P"])
    assert [row["P"] for row in found["rows"]] == approx([LAST_STOCK] * 4, rel=0.1)


def test_mixing_helps_when_the_mixing_time_in_use_is_too_long():
    found = values("tags mixing tag-matrix --mixing 11")
    assert found["rows"][1]["P"] == approx(20_000, rel=0.1)
    assert found["rows"][11]["P"] is None


def test_an_interval_from_the_rejected_model_is_not_to_be_used(monkeypatch):
    replicate = result.replicate

    def only_steady(fit, *arguments):
        if fit.stock.number == 2:
            raise PopsysError(few_refits(2, 1, 10))
        return replicate(fit, *arguments)

    monkeypatch.setattr(result, "replicate", only_steady)
    assert ranks(values(f"tags intervals {FALLING} --runs 10"))["other-model"] == "stop"


def test_clumped_returns_do_not_pass_for_a_changing_stock(written):
    few = fishery(0.15, 8000, None, released=500, seed=3)
    in_schools = replace(few, released=8 * few.released, returns=8 * few.returns)
    step = step_of(f"tags fit {written(matrix_text(in_schools))}")
    found = step.json()
    assert found["test"]["p"] < 0.05 < found["test"]["p_adjusted"]
    assert found["selected"] == "model1"
    assert stock_told(step)[1:] == approx(found["model1"]["widened"]["P"], rel=0.005)


def test_the_interval_told_spans_the_scatter_of_real_experiments(written):
    """Fish come in fours, and each experiment has its own errors of catch and of reporting."""

    def records(seed, catch_error=1.0):
        few = fishery(0.15, 8000, None, released=400, seed=seed)
        return replace(
            few, released=4 * few.released, returns=4 * few.returns, catch=few.catch * catch_error
        )

    rng, estimates = np.random.default_rng(1), []
    for seed in range(60):
        experiment = records(seed, rng.normal(1, 0.1, 18))
        assumed = replace(ASSUMED, reporting=rng.normal(0.8, 0.04))
        estimates.append(
            fit_from(Likelihood(experiment, assumed), [SteadyStock(0.15, 8000)]).stock.P
        )
    path = written(matrix_text(records(0)))
    _, low, high = stock_told(step_of(f"tags intervals {path} --reporting-cv 0.05 --runs 60"))
    assert low < 8000 < high
    assert high - low == approx(2 * 1.96 * np.std(estimates), rel=0.2)


def test_the_plain_interval_is_the_mean_and_1_96_standard_errors():
    found = values("tags intervals tag-matrix --runs 10")
    for model in (found["model1"], found["model2"]):
        mean, se = model["mean"]["P"], model["se"]["P"]
        assert model["intervals"]["P"] == approx([mean - 1.96 * se, mean + 1.96 * se])


def test_errors_of_catch_widen_the_interval(written):
    line = f"tags intervals {written(matrix_text(fishery(0.15, 8000, None)))} --reporting-cv 0"
    exact, doubtful = (values(f"{line} --runs 10 --catch-cv {cv}") for cv in (0, 0.2))
    assert doubtful["model1"]["se"]["P"] > 2 * exact["model1"]["se"]["P"]


def test_a_projection_tells_of_the_smallest_catch_first_and_counts_a_collapse_as_total():
    step = step_of("tags project tag-matrix --factor 9 --factor 0.5 --runs 10")
    half, ninefold = step.json()["rows"]
    assert [ninefold["lower"], ninefold["upper"]] == [1, 1]
    assert f"{-half['decline']:.0%} more than in quarter 12" in english(step.result.findings[0])
    assert "collapses" in english(step.result.findings[1])
    assert ranks(step.json())["steady-stock-selected"] == "note"


@pytest.mark.parametrize("returned", [7, 10])
def test_the_flags_that_reporting_offers_work_and_allow_for_doubt(returned):
    hint = english(step_of(f"tags reporting --planted 10 --returned {returned}").result.findings[1])
    flags = hint[hint.index("--") :].removesuffix(".")
    assert "exact-reporting" not in ranks(values(f"tags intervals tag-matrix --runs 10 {flags}"))


@pytest.mark.parametrize(
    ("returns", "rank"), [("400,200,100,50", None), ("6,2,2,1", "caution"), ("1,0,1,0", "stop")]
)
def test_few_returns_do_not_give_a_calm_estimate(written, returns, rank):
    path = written(f"release_period,released,1,2,3,4\n1,9000,{returns}")
    assert ranks(values(f"tags fit {path} --reporting 1 --catch 10")).get("imprecise-stock") == rank
