"""Other harvest rules, as advice and in closed loop."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.stats import norm
from support import printed, values

from popsys_tui import Analysis, PopsysError
from popsys_tui.methods.advice.model.closed_loop import Trial, World
from popsys_tui.methods.advice.model.distributions import LogNormal
from popsys_tui.methods.advice.model.history import History
from popsys_tui.methods.advice.model.posterior import fit_posterior
from popsys_tui.methods.advice.model.priors import Priors, default_priors
from popsys_tui.methods.advice.model.rule import Belief, Constant, Ices, Standing, Threshold, Trend
from popsys_tui.methods.advice.model.signs import Signs
from popsys_tui.methods.advice.model.updating import Updater

pytestmark = pytest.mark.filterwarnings("ignore::popsys_tui.PopsysWarning")
SCORES = norm.ppf((np.arange(1001) + 0.5) / 1001)


def history_of(catch, cpue):
    index = np.r_[cpue, np.nan][:, None]
    return History(np.array(catch), index, np.zeros_like(index))


@pytest.mark.parametrize(
    ("rule", "size", "catch"),
    [
        (Ices(), 1, 100 * np.exp(0.5 * norm.ppf(0.35))),
        (Ices(), 0.4, 0.8 * 40 * np.exp(0.5 * norm.ppf(0.35))),
        (Ices(), 0.29, 0),
        (Threshold(), 1.5, 120),
        (Threshold(), 0.49, 0),
        (Threshold(0.6, 0.4), 0.45, 27),
        (Trend(), 1, 50 * 1.1),
        (Trend(0.05), 1, 50 * 1.05),
        (Constant(70), 1, 70),
    ],
)
def test_each_rule_by_its_definition(rule, size, catch):
    count = len(SCORES)
    logs = np.full(count, np.log(100)), np.full(count, np.log(size))
    belief = Belief(np.full(count, 1 / count), *logs, 0.5 * SCORES, 0.5)
    signs = Signs(np.arange(5), np.array([9, 10, 11, 10, 12.0]))
    assert rule.decide(Standing(50.0, signs, belief)).amount == approx(catch, rel=0.003)


def test_another_rule_is_named_and_set_beside_ours():
    line = "advise layang --rule constant:catch=7000"
    advice = values(line)
    assert (advice["catch"], advice["rule"], advice["direction"]) == (
        7000,
        line.split()[-1],
        "raise",
    )
    assert "by the rule 'constant:catch=7000'" in " ".join(printed(line).split())
    assert f"{round(values('advise layang')['catch'], -1):,.0f} t" in advice["warnings"][0]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("advise bitung --rule ices", "needs an assessment"),
        ("advise layang --rule best", "steps, ices, threshold, trend and constant"),
        ("advise layang --rule threshold:speed=1", "rate and below"),
        ("advise layang --rule steps:raise=2", "from 0 to 0.25"),
        ("try-rules bitung", "has no catches"),
    ],
)
def test_a_rule_that_cannot_be_followed(refusal, line, words):
    assert words in refusal(line)


@pytest.fixture(scope="module")
def exactly_known():
    """A Schaefer stock at rest at 0.8 K, with K = 1000 and r = 0.4, so that MSY is 100."""
    priors = Priors(
        *(LogNormal(value, 0) for value in (0.4, 100, 0.8, 2, 0.002)),
        tau=(LogNormal(0.002, 0),),
        allows_for_model_error=False,
    )
    posterior = fit_posterior(history_of([64.0] * 6, [8.0] * 6), priors, seed=1)
    now = Standing(64.0, Signs(np.arange(6), np.full(6, 8.0)), posterior.belief())
    trial = Trial(posterior, now, 0, 6, runs=10, years=50)
    return lambda rule, **world: trial.run(
        lambda s, *_: rule.catch(s), World(**{"creep": 0} | world, power=1, error=0), True
    )


@pytest.mark.parametrize(("rate", "catch", "size"), [(1, 100, 1), (0.5, 75, 1.5), (1.6, 64, 0.4)])
def test_a_known_stock_settles_on_its_yield_curve(exactly_known, rate, catch, size):
    futures = exactly_known(Threshold(rate, 0))
    assert futures.catch[:, -1] == approx(catch, rel=0.03)
    assert futures.b_bmsy[:, -1] == approx(size, rel=0.03)
    assert futures.p_depleted == (size < 0.5)


def test_creep_that_the_rule_does_not_know_of_leads_it_to_overfish(exactly_known):
    steady, crept = (exactly_known(Trend(), creep=creep) for creep in (0, 0.03))
    assert (steady.p_depleted, steady.mean_catch) == (0, approx(64, rel=0.05))
    assert crept.p_depleted > 0.25


def test_an_overshoot_takes_a_known_stock_past_msy(exactly_known):
    kept, overshot = (exactly_known(Constant(95), overshoot=share) for share in (0, 0.2))
    assert (kept.mean_catch, kept.p_depleted, kept.years_closed) == (95, 0, 0)
    assert kept.yearly_change == approx((95 - 64) / 64 / 50)
    assert (overshot.catch[0, 0], overshot.p_depleted) == (approx(114), approx(1, abs=0.1))
    assert exactly_known(Constant(0)).years_closed == 50


@pytest.mark.parametrize("kind", ["one-way", "recovering", "light"])
def test_updating_the_draws_agrees_with_fitting_again(known, kind):
    stock = known(kind, years=24, error=0.2).columns
    catch, cpue = stock["catch"], stock["catch"] / stock["effort"]
    early, whole = history_of(catch[:18], cpue[:18]), history_of(catch, cpue)
    priors = replace(default_priors(early), allows_for_model_error=False)
    updater = Updater(fit_posterior(early, priors, 1), 0, 1, every=4)
    for year in range(18, 24):
        quick = updater.after(catch[[year]], cpue[[year]])
    full = fit_posterior(whole, priors, 1).belief()
    assert [quick.size[0], quick.msy[0]] == approx([float(full.size), float(full.msy)], rel=0.1)
    assert quick.p_overfished[0] == approx(full.p_overfished, abs=0.06)


def test_the_ranking_and_its_sentences_are_those_of_the_figures():
    line = "try-rules layang --runs 40 --years 10 --risk 0.5"
    result, text = values(line), " ".join(printed(line).split())
    rules = result["rules"]
    assert {rule["rule"] for rule in rules} == {"steps", "ices", "threshold", "trend", "constant"}
    safe = [rule["mean_catch"] for rule in rules if rule["p_depleted"] <= 0.5]
    assert 1 < len(safe) < 5
    assert [rule["mean_catch"] for rule in rules[: len(safe)]] == sorted(safe, reverse=True)
    assert f"'{result['best']}' catches most: {round(safe[0], -1):,.0f} t a year" in text
    worse = next(rule["worse"] for rule in rules if rule["rule"] == result["holds_up"])
    assert f"'{result['holds_up']}' holds up best: {round(worse['mean_catch'], -1):,.0f} t" in text
    assert f"a year, at {worse['p_depleted']:.0%}." in text
    assert all(rule["worse"]["p_depleted"] >= rule["p_depleted"] for rule in rules)


def test_a_python_rule_sees_only_the_record_and_meets_the_same_luck():
    seen = []

    def fixed(record):
        seen.append(record)
        return 3000

    stock = Analysis("layang")
    own, built_in = stock.try_rules(rule=[fixed, "constant:catch=3000"], runs=10, years=3)["rules"]
    assert own | {"rule": ""} == built_in | {"rule": ""}
    assert (seen[-1].years[-1], seen[-1].index_years[-1], seen[-1].limit[-1]) == (2026, 2026, 3000)
    with pytest.raises(PopsysError, match="gave '-1' for 2025"):
        stock.try_rules(rule=[lambda record: -1], runs=10)
