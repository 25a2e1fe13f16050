"""What the advice promises for every input: first of the rule itself, then from a file."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import printed, values

from popsys_tui.methods.advice.model.rule import STEPS, Belief, Standing, direction_of
from popsys_tui.methods.advice.model.signs import Signs, without_leaps

STEADY = [10.0] * 8
seeded = settings(max_examples=150, derandomize=True, deadline=None, database=None)


def standing(rates=STEADY, base=100.0, msy=200.0, size=1.0, p=0.0, assessed=True, **more):
    signs = Signs(np.arange(len(rates)), without_leaps(np.array(rates, dtype=float)))
    belief = Belief(np.ones(1), np.log([msy]), np.log([size]), np.zeros(1), p)
    return Standing(base, signs, belief if assessed else None, **more)


@pytest.mark.parametrize(
    ("state", "catch", "ground"),
    [
        ({}, 120, "odds"),
        ({"msy": 121 / 0.9}, 110, "target"),
        ({"p": 0.17}, 110, "odds"),
        ({"p": 0.35}, 100, "odds"),
        ({"msy": 64 / 0.9, "p": 0.2}, 100, "odds"),
        ({"msy": 64 / 0.9, "p": 0.375}, 90, "odds"),
        ({"msy": 64 / 0.9, "p": 0.8}, 80, "target"),
        ({"msy": 100 / 0.9, "size": 0.8, "p": 0.8}, 80, "target"),  # b counts twice under B_MSY
        ({"msy": 50, "size": 1.8, "p": 0.8}, 90, "target"),  # and once over it
        ({"size": 0.1, "p": 0.8}, 50, "deepest-cut"),
        ({"msy": 90, "size": 3, "rates": [*STEADY, 5, 5, 5]}, 100, "msy"),
        ({"msy": 110, "size": 3, "rates": [*STEADY, 5, 5, 5]}, 110, "msy"),
        ({"trust": 0}, 100, "doubtful-data"),
        ({"of_limit": 1.3}, 100, "limit-overshot"),
        ({"of_base": 0.8, "p": 0.6}, 80, "limit-unused"),
        ({"rates": [*STEADY, 4]}, 75, "crash"),
        ({"rates": [*STEADY, 1]}, 0, "crash"),
        ({"rates": [*STEADY, 1, 1, 1, 1]}, 62.5, "collapse"),
        ({"rates": [*STEADY, *[0.49] * 4]}, 0, "collapse"),
        ({"base": 0}, 0, "nothing-caught"),
        ({"assessed": False}, 110, "catch-rate"),
        ({"assessed": False, "removal": 0.04}, 104, "cautious-removal"),
        ({"assessed": False, "rates": [*STEADY, 6, 6, 6]}, 100, "catch-rate"),
        ({"assessed": False, "rates": [*STEADY, 4, 4, 4]}, 80, "catch-rate"),
    ],
)
def test_the_rule_as_the_manual_gives_it(state, catch, ground):
    decision = STEPS.decide(standing(**state))
    assert (decision.amount, decision.ground) == (approx(catch), ground)


states = st.fixed_dictionaries(
    {
        "rates": st.lists(st.floats(0.01, 10), min_size=5, max_size=12),
        "msy": st.floats(1, 1000),
        "size": st.floats(0.02, 4),
        "p": st.floats(0, 1),
        "assessed": st.booleans(),
        "of_limit": st.floats(0.5, 1.5),
        "of_base": st.floats(0.8, 1.2),
    }
)


def catch_in(state):
    return STEPS.decide(standing(**state)).amount


@seeded
@given(states, st.integers(1, 5))
def test_the_rule_is_bounded_and_has_no_cliff(state, place):
    catch, rates = catch_in(state), list(state["rates"])
    assert 0 <= catch <= 125
    rates[-place] *= 1.01
    for change in (
        {"rates": rates},
        {"p": state["p"] + 0.01},
        *({name: state[name] * 1.01} for name in ("msy", "size", "of_limit", "of_base")),
    ):
        assert catch_in(state | change) == approx(catch, abs=2.5)


@seeded
@given(states, st.floats(1, 30))
def test_by_the_rule_better_news_never_gives_less(state, factor):
    *earlier, last = state["rates"]
    for change in ({"rates": [*earlier, last * factor]}, {"p": state["p"] / factor}):
        assert catch_in(state | change) >= catch_in(state) - 1e-9


@seeded
@given(st.floats(0, 125), st.floats(80, 300))
def test_the_word_follows_the_step_and_a_cut_is_never_more_than_last_year(catch, last):
    word = direction_of(catch, 100, last)
    assert (word == "raise") == (catch > 101)
    assert (word == "close") == (catch == 0)
    assert (word == "cut") == (0 < catch < 99 and catch <= last)


def record(known, seed):
    """Of any history and length, perhaps with a late index, perhaps under a limit."""
    rng = np.random.default_rng(seed)
    kind, years = rng.choice(["one-way", "recovering", "steady", "light"]), rng.integers(8, 40)
    stock = known(kind, seed, years, r=rng.uniform(0.1, 0.8), error=0.25).columns
    cpue = stock["catch"] / stock["effort"]
    cpue[: rng.choice([0, years - 8])] = np.nan
    limit = stock["catch"][-1] * rng.choice([0.7, 1, 3]) if rng.random() < 0.5 else None
    return {"year": stock["year"], "catch": stock["catch"], "cpue": cpue}, limit


@pytest.mark.parametrize("seed", range(8))
def test_the_promises_hold_from_a_file(known, csv, seed):
    columns, limit = record(known, seed)

    def advised(name="cpue", factor=1.0, flags=""):
        changed = columns | {name: columns[name] * np.r_[np.ones(len(columns[name]) - 1), factor]}
        flags += f" --limit {limit}" if limit else ""
        return values(f"batch {csv(**changed)} --method advise {flags}")["rows"][0]

    advice, catches = advised(), columns["catch"]
    base = min(limit or catches[-3:].mean(), 1.25 * catches[-1])
    assert advice["base"] == approx(base)
    assert advice["catch"] == approx(base * (1 + advice["step"] / 100))
    assert advice["step"] <= 25
    assert advice["direction"] != "cut" or advice["catch"] <= catches[-1]
    for other in (advised("catch", 1.01), advised(flags="--seed 2")):
        assert other["catch"] == approx(advice["catch"], abs=0.05 * base)
    assert advised(factor=0.4)["catch"] - 0.03 * base < advice["catch"]
    assert advice["catch"] < advised(factor=10)["catch"] + 0.03 * base


@pytest.fixture
def recovered(known):
    """A sound stock whose fishery was all but closed for its last two years."""
    stock = known("light").columns
    stock["effort"] /= 1.015 ** np.arange(20)  # the usual creep
    columns = {"year": stock["year"], "cpue": stock["catch"] / stock["effort"]}
    columns["catch"] = np.r_[stock["catch"][:-2], 10, 10]
    return columns | {"limit": np.r_[np.full(18, np.nan), 10, 10]}


def test_a_fishery_comes_back_faster_only_on_request_and_after_a_recovery(recovered, csv):
    data = csv(**recovered)
    assert 10 < values(f"advise {data}")["catch"] <= 12.5
    asked = values(f"advise {data} --reopen")
    assert asked["direction"] == "raise"
    assert 50 < asked["catch"] < asked["target"]
    recovered["cpue"][-6:] *= 0.55
    unready = values(f"advise {csv(**recovered)} --reopen")
    assert unready["catch"] <= 12.5
    assert "--reopen changes nothing" in " ".join(unready["warnings"])


def test_a_closed_fishery_stays_closed_and_is_told_why(recovered, csv):
    recovered["catch"][-2:] = recovered["limit"][-2:] = 0
    line = f"advise {csv(**recovered)}"
    assert (values(line)["catch"], values(line)["ground"]) == (0, "nothing-caught")
    assert "collapsed" not in printed(line)
    assert values(f"{line} --reopen")["catch"] > 50


def test_a_cut_that_was_obeyed_does_not_argue_for_the_next(recovered, csv):
    obeyed = values(f"advise {csv(**recovered)}")["status"]["p_overfished"]
    del recovered["limit"]
    assert values(f"advise {csv(**recovered)}")["status"]["p_overfished"] > obeyed + 0.1


@pytest.mark.parametrize("flaw", ["not kept", "not binding", "no late rates"])
def test_no_request_reopens_a_fishery_past_the_other_safeguards(recovered, csv, flaw):
    if flaw == "no late rates":
        recovered["cpue"][-4:] = np.nan
    else:
        recovered["limit"][-1] = 5 if flaw == "not kept" else 40
    assert values(f"advise {csv(**recovered)} --reopen")["catch"] <= 1.25 * 12.5


def test_a_stock_that_is_probably_overfished_is_not_reopened():
    sound, doubtful = (standing(p=p) for p in (0.3, 0.8))
    assert [STEPS.reopened(s.signs, s.belief) for s in (sound, doubtful)] == approx([90, 0])


@pytest.mark.parametrize("zeros", [[-2], [-3, -2], [-1]])
def test_late_zeros_give_no_raise_and_a_warning(known, csv, zeros):
    stock = known("light").columns
    cpue = stock["catch"] / stock["effort"]
    cpue[zeros] = 0
    advice = values(f"advise {csv(year=stock['year'], catch=stock['catch'], cpue=cpue)}")
    assert advice["direction"] != "raise"
    assert "zero" in " ".join(advice["warnings"])


def test_the_crash_of_one_index_is_not_averaged_away(known, csv):
    stock = known("light").columns
    cpue = stock["catch"] / stock["effort"]
    data = csv(year=stock["year"], catch=stock["catch"], cpue=cpue, survey=np.r_[cpue[:-1], 0.1])
    advice = values(f"advise {data}")
    assert advice["direction"] != "raise"
    assert "'survey' crashed in 2019" in " ".join(advice["warnings"])


def test_an_allowance_for_creep_makes_no_collapse_of_a_long_steady_record(csv):
    data = csv(year=np.arange(1900, 2020), cpue=np.resize([10, 11, 9.5], 120))
    assert values(f"advise {data}")["direction"] in ("hold", "raise")


def test_with_catch_rates_alone_a_high_last_rate_does_not_cost_the_raise(sample, csv):
    columns = sample("sorong", "year", "cpue")
    columns["cpue"][-1] *= 1.9
    assert values(f"advise {csv(**columns)}")["change"] == values("advise sorong")["change"] > 0


def test_effort_rises_by_no_more_than_the_catch(known, csv):
    stock = known("light").columns
    advice = values(f"advise {csv(**stock)} --creep -5")  # so each trip will catch less
    most = stock["effort"][-3:].mean() * (1 + advice["change"] / 100)
    assert advice["change"] > 0
    assert advice["effort"] == approx(most)
