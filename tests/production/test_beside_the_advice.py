"""`production` never contradicts `advise` or `assess` without saying so."""

from dataclasses import replace

import numpy as np
import pytest
from support import session_of

from popsys_tui.messages import PopsysError, quantity
from popsys_tui.methods.advice.result.stock import Odds
from popsys_tui.methods.production import result as production
from popsys_tui.methods.production.result import advised
from popsys_tui.render.blocks import Note

FOX = "production --model fox"


def last(*lines):
    return session_of(*lines).steps[-1].result


def caution(result, code):
    return next((found for found in result.cautions if found.code == code), None)


@pytest.mark.parametrize("told", ["", "--resilience low --first-state overfished"])
def test_an_allowable_catch_above_the_advice_is_a_caution_and_said_beside_it(told):
    steps = session_of(f"advise talaud-bonito {told}", f"{FOX} --allowable 100").steps
    advice, result = steps[0].json(), steps[1].result
    limit = f"`advise` allows only {quantity(advice['catch'], 'tonnes')} in 2013"
    assert result.values["advised_catch"] == advice["catch"]
    assert result.cautions[0].code == "above-advice"
    assert limit in result.warnings[0]
    assert "is 2,370 tonnes" in result.findings[1]
    assert limit in result.findings[1]
    assert isinstance(key := result.blocks[1], Note)
    assert limit in key.text
    assert "above the advice" in result.stances[0].advice


def test_an_allowable_catch_under_the_advice_draws_no_hint_to_take_more():
    result = last("data talaud-bonito", f"{FOX} --allowable 1")
    assert caution(result, "above-advice") is None
    assert "advise" not in result.findings[1]


def test_where_the_data_allow_no_advice_they_allow_no_raise(csv):
    effort = np.array([100, 200, 300, 400])
    data = csv(year=range(2000, 2004), catch=effort * (2 - effort / 2000), effort=effort)
    result = last(f"production {data} --model schaefer")
    assert result.values["advised_catch"] is None
    assert "more than the recent 552" in caution(result, "above-advice").text


def test_a_collapse_is_not_answered_with_an_allowable_catch(csv, simulated):
    data = simulated()
    data["cpue"][-2:] = 0
    result = last(f"production {csv(**data)} --bootstrap 0")
    assert "`advise` says to stop fishing in 2014" in result.findings[1]


def test_a_refusal_of_advise_does_not_stop_production(monkeypatch):
    def refuse(*_):
        raise PopsysError("No advice.")

    monkeypatch.setattr(advised, "advice_for", refuse)
    result = last("data talaud-bonito", FOX)
    assert result.findings[0].startswith("MSY is 2,370")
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
        real = advised.advised_for(*arguments)
        status = replace(real.status, overfished=Odds(chance), overfishing=Odds(chance))
        return replace(real, status=status)

    monkeypatch.setattr(production, "advised_for", with_chance)
    result = last(f"production {data} --bootstrap 0")
    assert getattr(caution(result, "status-differs"), "rank", None) == rank
    assert "`assess`" in result.findings[2]
    odds = f"{round(10 * chance)} in 10 that the stock is overfished"
    assert (odds in result.findings[2]) is bool(rank)
