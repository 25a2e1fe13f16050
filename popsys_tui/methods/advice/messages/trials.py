"""What `try-rules` finds."""

import math

from popsys_tui.messages import Message, joined, percent, quoted, rounded, say
from popsys_tui.methods.advice.messages.terms import Terms
from popsys_tui.methods.advice.messages.verdict import columns_sentence
from popsys_tui.methods.advice.model.closed_loop import Futures
from popsys_tui.methods.advice.model.outlook import DEPLETED
from popsys_tui.methods.advice.result.trials import Trials


def findings(trials: Trials) -> list[Message]:
    advice, best, steady = trials.advice, trials.best, trials.holding_up

    def facts(name: str, futures: Futures) -> dict[str, object]:
        return {
            "rule": quoted(name),
            "catch": Terms(advice.fishery).limit(futures.mean_catch),
            "chance": percent(futures.p_depleted),
        }

    usual = facts(best.name, best.expected) | {"risk": percent(trials.risk), "years": trials.years}
    if trials.is_safe(best.expected):
        first = say(
            "Of the rules that keep the chance of depletion within {risk} over {years} years, "
            "{rule} catches most: {catch} a year, at a chance of {chance}.",
            **usual,
        )
    else:
        first = say(
            "Over {years} years, no rule keeps the chance of depletion within {risk}. The safest "
            "is "
            "{rule}, at {chance}, with {catch} a year.",
            **usual,
        )
    worse = facts(steady.name, steady.worse)
    if trials.is_safe(steady.worse):
        second = say(
            "In the worse case {rule} holds up best: {catch} a year, at {chance}.", **worse
        )
    else:
        second = say(
            "In the worse case no rule holds up. The safest is {rule}, at {chance}, with {catch} a "
            "year.",
            **worse,
        )
    return [
        first,
        joined([second, worse_case(trials)]),
        columns_sentence(advice.fishery, advice.assumptions),
    ]


def worse_case(trials: Trials) -> Message:
    return say(
        "There, fishing power gains {creep}% a year unseen, and catches run {over:.0%} over the "
        "limit.",
        creep=rounded(100 * math.expm1(trials.worse.creep - trials.expected.creep)),
        over=trials.worse.overshoot,
    )


def reading(trials: Trials) -> Message:
    return say(
        "Each rule meets the same {runs:,} possible stocks, with the same good and bad years, and "
        "sees only a rough catch rate. Depleted is under {level:g} B_MSY, in a year of the later "
        "half.",
        runs=trials.runs,
        level=DEPLETED,
    )
