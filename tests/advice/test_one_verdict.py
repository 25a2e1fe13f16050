"""Every command that speaks of a stock gives the same advice and status."""

import pytest
from support import session_of, values

from popsys_tui.session.session import is_current

OWN_KEYS = ("command", "seed", "warnings", "cautions")


def advice_in(result):
    return {key: value for key, value in result.items() if key not in OWN_KEYS}


@pytest.mark.parametrize("sample", ["layang", "bigeye", "sorong"])
def test_manage_report_and_batch_carry_the_advice(sample):
    steps = session_of(f"advise {sample}", "manage", "report", f"batch {sample}").steps
    advise, manage, report, batch = (step.json() for step in steps)
    assert manage["advice"] == report["advice"] == advice_in(advise)
    assert batch["rows"][0]["advice"].items() <= advise.items()
    assert steps[2].result.findings == steps[0].result.findings
    assert str(steps[0].result.headline) in str(steps[1].result.findings[0])


def test_a_raise_keeps_within_the_removal_shown_under_it():
    result = values("manage sorong --danger 700")
    assert not result["cautious_removal"]
    assert (result["advice"]["direction"], result["advice"]["ground"]) == (
        "hold",
        "cautious-removal",
    )


def test_assumptions_stay_in_force_until_they_are_taken_back():
    lines = ["advise layang", "assess --resilience high", "manage", "advise --resilience unknown"]
    steps = session_of(*lines).steps
    usual, assessed, managed, again = (step.json() for step in steps)
    assert managed["advice"]["status"] == assessed["status"] != usual["status"] == again["status"]
    assert "--resilience high" in steps[2].call.line
    assert not is_current(steps[0], steps[1].workspace)
    assert is_current(steps[0], steps[3].workspace)
    assert values("advise layang --resilience high", "advise layang")["status"] == usual["status"]


def test_a_typed_in_model_has_no_advice():
    result = values("manage --set A=1 --set K=100 --set S=0.1")
    assert result["advice"] is None
    assert result["safe_removal"] > 0
