"""Blocks for `try-rules`."""

import numpy as np

from popsys_tui.messages import Text, joined, say
from popsys_tui.methods.advice.messages import trials as said
from popsys_tui.methods.advice.messages.reasons import rule_sentence
from popsys_tui.methods.advice.messages.terms import Terms
from popsys_tui.methods.advice.result.trials import Trials
from popsys_tui.render.blocks import (
    CHANCE,
    OWN_DIGITS,
    Block,
    Column,
    Grid,
    Guide,
    Mark,
    Note,
    Plot,
    Trace,
)
from popsys_tui.stats.arrays import Floats


def blocks(trials: Trials) -> list[Block]:
    described = [joined([t.name, rule_sentence(t.rule)], ": ") for t in trials.rules if t.rule]
    rules = [Note(joined(described, "\n"), say("The rules"))] if described else []
    return [_trade_off(trials), _table(trials), _sizes(trials), *rules]


def _table(trials: Trials) -> Grid:
    terms, catch, depleted = Terms(trials.advice.fishery), say("Catch"), say("Depleted")
    expected, worse = say("As expected"), say("Worse case")

    def column(case: Text, header: Text, format: str) -> Column:
        return Column(joined([case, header], ": "), format, grouped=(case, header))

    columns = [
        Column(say("Rule"), "s"),
        column(expected, terms.of_catch(catch), OWN_DIGITS),
        column(expected, depleted, CHANCE),
        column(expected, say("Yearly change"), ".0%"),
        column(expected, say("Years closed"), ".1f"),
        column(worse, terms.of_catch(catch), OWN_DIGITS),
        column(worse, depleted, CHANCE),
    ]
    rows = [
        (
            tried.name,
            terms.tabled(tried.expected.mean_catch),
            tried.expected.p_depleted,
            tried.expected.yearly_change,
            tried.expected.years_closed,
            terms.tabled(tried.worse.mean_catch),
            tried.worse.p_depleted,
        )
        for tried in trials.rules
    ]
    return Grid(
        say("Harvest rules, the best first"), columns, rows, said.reading(trials), stressed=0
    )


def _trade_off(trials: Trials) -> Plot:
    terms = Terms(trials.advice.fishery)
    risk, catch = np.array(
        [
            [
                [100 * case.p_depleted, case.mean_catch * terms.catch_multiple]
                for case in (t.expected, t.worse)
            ]
            for t in trials.rules
        ]
    ).T
    return Plot(
        say("Catch against risk"),
        say("Chance of depletion (%)"),
        terms.of_catch(say("Mean catch")),
        [
            Trace(_in_pairs(risk), _in_pairs(catch), style="dashed"),
            Trace(risk[0], catch[0], say("As expected"), "points"),
            Trace(risk[1], catch[1], say("Worse case"), "points"),
            Guide("x", 100 * trials.risk, say("Risk allowed")),
        ],
        marks=[Mark(x, y, t.name) for x, y, t in zip(risk[0], catch[0], trials.rules, strict=True)],
    )


def _in_pairs(ends: Floats) -> Floats:
    """Each column's two values, with a break after them."""
    return np.vstack([ends, np.full(ends.shape[1], np.nan)]).T.ravel()


def _sizes(trials: Trials) -> Plot:
    years = trials.advice.year + 1 + np.arange(trials.years)
    medians = [Trace(years, np.median(t.expected.b_bmsy, axis=0), t.name) for t in trials.rules]
    return Plot(
        say("The median stock under each rule"),
        Terms(trials.advice.fishery).time_axis,
        "B/B_MSY",
        [*medians, Guide("y", 1)],
        whole_x=True,
        from_zero=True,
    )
