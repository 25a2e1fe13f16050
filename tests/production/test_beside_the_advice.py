"""`production` never contradicts `advise` or `assess` without saying so."""

from dataclasses import replace

import numpy as np
import pytest
from support import session_of

from popsys_tui.messages import PopsysError, english, quantity
from popsys_tui.methods.advice.result.stock import Odds
from popsys_tui.methods.production import result as production
from popsys_tui.methods.production.result import advised_for
from popsys_tui.methods.production.result.comparison import Advised
from popsys_tui.render.blocks import Note

FOX = "production --model fox"


def last(*lines):
    return session_of(*lines).steps[-1].result


def caution(result, code):
    return next((found for found in result.cautions if found.code == code), None)


@pytest.mark.parametrize("flags", ["", "--resilience low --first-state overfished"])
def test_an_allowable_catch_above_the_advice_is_a_caution_and_said_beside_it(flags):
    steps = session_of(f"advise talaud-bonito {flags}", f"{FOX} --allowable 100").steps
    advice, result = steps[0].json(), steps[1].result
    limit = f"`advise` allows only {quantity(advice['catch'], 'tonnes')} in 2013"
    assert result.values["advised_catch"] == advice["catch"]
    assert result.cautions[0].code == "above-advice"
    assert limit in result.warnings[0]
    assert "is 2,370 tonnes" in english(result.findings[1])
    assert limit in english(result.findings[1])
    assert isinstance(key := result.blocks[1], Note)
    assert limit in english(key.text)
    assert "above the advice" in english(result.stances[0].advice)


@pytest.fixture(scope="module")
def real_advice():
    return advised_for(session_of("data talaud-bonito").workspace, 1990, lambda _: None)


@pytest.fixture
def told(monkeypatch, real_advice):
    """The finding on Fox's allowable catch, 1,893 of an MSY of 2,366, beside a made-up advice."""

    def finding(catch, msy=2366, size=1.0, flags=FOX, ground="target"):
        stock = replace(real_advice.status.b_bmsy, median=size)
        status = replace(real_advice.status, b_bmsy=stock) if msy else None
        advised = Advised(2013, catch, 2200, None, ground, status, msy)
        monkeypatch.setattr(production, "advised_for", lambda *_: advised)
        return english(last("data talaud-bonito", flags).findings[1])

    return finding


@pytest.mark.parametrize(
    ("catch", "msy", "size", "reason"),
    [
        (1000, 1300, 1.0, "lower because `assess` puts MSY at only 1,300 tonnes"),
        (1000, 2300, 0.45, "lower because the stock is now only about 45% of B_MSY"),
        (1000, 3000, 0.45, "lower because the stock is now only about 45% of B_MSY"),
        (1500, 2400, 1.5, "lower because it moves in steps"),
        (1500, None, 1.0, "trusts no MSY from these data"),
        (2450, 2366, 1.06, "higher because it is not held to 80% of MSY"),
        (3000, 4000, 1.0, "higher because `assess` puts MSY at 4,000 tonnes"),
        (3000, 2400, 1.6, "higher because the stock is now about 160% of B_MSY"),
        (2200, 2366, 1.0, "higher because it is not held to 80% of MSY"),
        (2100, 2000, 0.5, "higher because it moves in steps"),
    ],
)
def test_the_advice_is_named_with_the_reason_for_the_gap(told, catch, msy, size, reason):
    finding = told(catch, msy, size)
    assert f"{catch:,} tonnes" in finding
    assert reason in finding
    assert ("Follow that" in finding) is (catch < 1893)  # and never a hint to take more


@pytest.mark.parametrize(
    ("catch", "msy", "ground", "reason"),
    [
        (1000, 1300, "crash", "lower because the catch rate has fallen sharply"),
        (1000, 1300, "largest-raise", "lower because it moves in steps"),
        (3000, 4000, "deepest-cut", "higher because it moves in steps"),
        (3000, 4000, "rule", "the harvest rule that you chose"),
    ],
)
def test_a_limit_of_the_rule_is_the_reason_if_it_set_the_advice(told, catch, msy, ground, reason):
    assert reason in told(catch, msy, ground=ground)


def test_an_advice_that_agrees_needs_no_reason(told):
    assert told(1900).endswith("For 2013, the limit by `advise` is 1,900 tonnes.")


def test_an_advice_between_two_models_has_a_reason_for_each(monkeypatch, real_advice):
    advised = replace(real_advice, catch=55, msy=68.5, ground="target")
    monkeypatch.setattr(production, "advised_for", lambda *_: advised)
    result = last("production bigeye --model fox --model dynamic-fox --bootstrap 0")
    finding = english(result.findings[1])  # 56.0 by Dynamic Fox, and 53.6 by Fox
    assert "That by Dynamic Fox is too high. `advise` allows only 55,000 t" in finding
    assert ". Dynamic Fox: The advice is lower" in finding
    assert ". Fox: The advice is higher" in finding


def test_the_advice_is_named_where_no_model_is_sound(told):
    assert "1,500 tonnes" in told(1500, flags="production --model schnute")


def test_where_the_data_allow_no_advice_they_allow_no_raise(csv):
    effort = np.array([100, 200, 300, 400])
    data = csv(year=range(2000, 2004), catch=effort * (2 - effort / 2000), effort=effort)
    result = last(f"production {data} --model schaefer")
    assert result.values["advised_catch"] is None
    assert "more than the recent 552" in english(caution(result, "above-advice"))


def test_a_collapse_is_not_answered_with_an_allowable_catch(csv, simulated):
    data = simulated()
    data["cpue"][-2:] = 0
    result = last(f"production {csv(**data)} --bootstrap 0")
    assert "`advise` says to stop fishing in 2014" in english(result.findings[1])
    assert "the catch rate has fallen sharply" in english(result.findings[1])


def test_a_refusal_of_advise_does_not_stop_production(monkeypatch):
    def refuse(*_):
        raise PopsysError("No advice.")

    monkeypatch.setattr(production, "advice_for", refuse)
    result = last("data talaud-bonito", FOX)
    assert english(result.findings[0]).startswith("MSY is 2,370")
    assert result.values["advised_catch"] is None


@pytest.mark.parametrize(
    ("data", "chance", "rank"),
    [
        ("bigeye --model dynamic-fox", 0.1, None),  # 139% of B_MSY, 64% of F_MSY
        ("bigeye --model dynamic-fox", 0.5, "note"),
        ("bigeye --model dynamic-fox", 0.8, "caution"),
        ("bigeye --model fox", 0.8, "caution"),  # 62% of E_MSY
        ("talaud-bonito --model fox", 0.8, None),  # 188% of E_MSY
        ("talaud-bonito --model fox", 0.1, "note"),
    ],
)
def test_a_status_that_differs_from_that_of_assess_is_flagged(monkeypatch, data, chance, rank):
    def with_chance(*arguments):
        real = advised_for(*arguments)
        status = replace(real.status, overfished=Odds(chance), overfishing=Odds(chance))
        return replace(real, status=status)

    monkeypatch.setattr(production, "advised_for", with_chance)
    result = last(f"production {data} --bootstrap 0")
    assert getattr(caution(result, "status-differs"), "rank", None) == rank
    assert "`assess`" in english(result.findings[2])
    odds = f"{round(10 * chance)} in 10 that the stock is overfished"
    assert (odds in english(result.findings[2])) is bool(rank)
