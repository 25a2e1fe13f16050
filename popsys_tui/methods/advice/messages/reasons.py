"""Why the advice is what it is, what to watch for, and what could make it wrong."""

import math
from dataclasses import replace

import numpy as np

from popsys_tui.messages import Message, Text, joined, percent, quoted, rounded, say
from popsys_tui.methods.advice.messages.terms import Terms
from popsys_tui.methods.advice.model.history import RECENT_YEARS
from popsys_tui.methods.advice.model.posterior import LIKELY, Estimate
from popsys_tui.methods.advice.model.rule import (
    Constant,
    Direction,
    Ground,
    Ices,
    Rule,
    Steps,
    Threshold,
    Trend,
)
from popsys_tui.methods.advice.result import Advice
from popsys_tui.methods.advice.result.classic import ALLOWABLE_SHARE, Classic
from popsys_tui.methods.advice.result.stock import Stock
from popsys_tui.stats.arrays import Ints

ANSWERS = {
    "very-low": say("Very low resilience"),
    "low": say("Low resilience"),
    "medium": say("Medium resilience"),
    "high": say("High resilience"),
    "unfished": say("Unfished at first"),
    "lightly-fished": say("Lightly fished at first"),
    "fully-fished": say("Fully fished at first"),
    "overfished": say("Overfished at first"),
}
_FALLEN_CATCH = 0.5  # of the best years; under it, the reader is told what that weighed
_NEAR = 0.05


def reasons(advice: Advice) -> list[Text]:
    stock = advice.stock
    size = "" if stock is None else joined([size_sentence(stock), fallen_catch(stock)])
    found = [rates_sentence(advice), size, joined([_base(advice), ground(advice)])]
    return [reason for reason in found if reason]


def rates_sentence(advice: Advice) -> Text:
    """What the user can see in their own figures."""
    if advice.signs is None or advice.decision is None:
        return ""
    signs, terms = replace(advice.signs, creep=0.0), Terms(advice.fishery)
    best = terms.span(signs.years[signs.best_span])
    if advice.decision.ground in (Ground.COLLAPSE, Ground.CRASH):
        return say(
            "The catch rate was {rate} in {year}, against {usual} in {best}.",
            rate=terms.rate(float(signs.last), advice.index),
            year=terms.year(signs.years[-1]),
            usual=rounded(float(signs.best)),
            best=best,
        )
    rate = terms.rate(float(signs.recent), advice.index)
    years, fall = terms.span(signs.years[-RECENT_YEARS:]), float(1 - signs.recent / signs.best)
    if round(fall, 2) <= 0:
        standing = say(
            "The catch rate of {years}, {rate}, is as high as in its best years.",
            years=years,
            rate=rate,
        )
    else:
        standing = say(
            "The catch rate of {years}, {rate}, is {fall} under that of its best years, {best}.",
            years=years,
            rate=rate,
            fall=percent(fall),
            best=best,
        )
    return joined([standing, _effort_since(advice, signs.years[signs.best_span])])


def size_sentence(stock: Stock) -> Message:
    terms, status, msy = Terms(stock.fishery), stock.status, stock.msy
    likely = Estimate.of(stock.posterior.msy, LIKELY)
    return say(
        "In {year} the stock was about {size} times the size that yields most, and was fished at "
        "{fishing} times the rate that does. The most that it can yield year after year (MSY) is "
        "about {msy}: as likely as not {low} to {high}, and very probably {lower} to {upper}.",
        year=terms.year(status.year),
        size=rounded(status.b_bmsy.median, 2),
        fishing=rounded(status.f_fmsy.median, 2),
        msy=terms.catch(msy.median),
        low=rounded(likely.lower * terms.catch_multiple, 2),
        high=terms.catch(likely.upper, digits=2),
        lower=rounded(msy.lower * terms.catch_multiple, 2),
        upper=terms.catch(msy.upper, digits=2),
    )


def fallen_catch(stock: Stock) -> Text:
    standing = stock.posterior.history.catch_standing
    if standing >= _FALLEN_CATCH or not stock.posterior.shift:
        return ""
    return say(
        "The status allows that the catch fell to {share} of its best years, which mostly means "
        "that a stock is overfished.",
        share=percent(standing),
    )


def watch_sentence(advice: Advice) -> Text:
    terms, watch = Terms(advice.fishery), advice.watch
    if watch is None:
        return ""
    if math.isinf(watch):
        year = terms.year(advice.year)
        return say("Expect a cut after {year} too, whatever the catch rate then.", year=year)
    rate, year = terms.rate(watch, advice.index), terms.year(advice.watch_year)
    if len(advice.fishery.indices) > 1:
        rate = say("{label} ({unit})", label=rate, unit=advice.fishery.indices[advice.index].name)
    if advice.direction is Direction.CUT:
        return say(
            "Watch the catch rate: unless it averages over {rate} in {year}, expect a further cut.",
            rate=rate,
            year=year,
        )
    return say(
        "Watch the catch rate: if it averages under {rate} in {year}, expect a cut.",
        rate=rate,
        year=year,
    )


def doubts(advice: Advice) -> list[Message]:
    """What holds of every such advice, and so is no caution."""
    if advice.direction in (None, Direction.CLOSE):
        return []
    better_gear = say(
        "Better boats, gear or searching keep catch rates up while a stock falls. If they gain "
        "over {creep:g}% a year, the stock is worse off than it looks here.",
        creep=advice.assumptions.creep_percent,
    )
    if advice.stock is None:
        earlier = say("Catch rates cannot show a fall that came before the record.")
        # A raise states that as its condition.
        return [better_gear] if advice.direction is Direction.RAISE else [better_gear, earlier]
    return [
        better_gear,
        say(
            "Some catches may have gone unrecorded, or the stock may be fished in other areas too."
        ),
    ]


def wanted(advice: Advice) -> list[Message]:
    """The data that would help most, the first first."""
    fishery, (knows_growth, _, knows_start) = advice.fishery, advice.assumptions.stated
    found = []
    if not fishery.has_catch:
        found.append(say("Each year's total catch, which would give a status and a catch limit."))
    elif len(fishery.missing_catches):
        found.append(say("The missing catches, even as estimates."))
    if not fishery.indices or np.isnan(fishery.effort).all():
        found.append(say("Each year's effort, such as trips or days at sea."))
    if advice.stock is not None and not knows_growth:
        found.append(say("The species, which tells how fast the stock recovers."))
    if advice.stock is not None and not knows_start:
        first = Terms(fishery).year(fishery.years[0])
        found.append(say("How hard the stock had been fished before {year}.", year=first))
    return [*found, say("Next year's figures, with which this advice should be renewed.")]


def assumptions(advice: Advice) -> list[Message]:
    if advice.decision is None:
        return []
    stated = advice.assumptions
    rule = say("Harvest rule: {rule}.", rule=advice.rule_text)
    creep = say("Fishing power gains {creep:g}% a year.", creep=stated.creep_percent)
    if advice.stock is None:
        return [rule, say("The catch rate is taken to follow the size of the stock."), creep]
    answers = [ANSWERS[answer] for answer in (stated.resilience, stated.first_state) if answer]
    if stated.species:
        answers.append(say("Growth as in {genus}", genus=stated.species.taxa[0]))
    if stated.catch_error:
        answers.append(say("Catches off by about {error:.0%}", error=stated.catch_error))
    if stated.figures or stated.as_jabba:
        answers.append(say("Priors as in the command"))
    return [
        rule,
        say("A Bayesian state-space production model of one stock, with complete catches."),
        creep,
        *(
            [say("Known of this stock: {answers}.", answers=joined(answers, "; "))]
            if answers
            else []
        ),
        say("What was not stated is taken from fully assessed stocks elsewhere."),
    ]


def stance(advice: Advice) -> Message:
    if advice.stock is None:
        return say(
            "Without an assessment it judges only by how the catch rate has held up, and moves "
            "effort in steps. Set next year's limit by this."
        )
    return say(
        "It weighs every stock that could have given these data, allows for an overfished one, "
        "and moves from the recent catch in steps. Set next year's limit by this."
    )


def classic_gap(advice: Advice, classic: Classic) -> Message:
    """Why the advice is not the usual share of the equilibrium MSY."""
    ratio = math.nan if advice.catch is None else advice.catch / classic.allowable_catch
    said = [say("These are no official figures or status.")]
    if not classic.is_sound:
        said.append(say("The catch rate shows no clear fall with effort, so they are weak."))
    if ratio < 1 - _NEAR:
        said.append(
            say(
                "The advice is lower: these take the stock to have kept pace with the fishing, "
                "while the advice goes by its present size."
            )
        )
    elif ratio > 1 + _NEAR:
        said.append(
            say(
                "The advice is higher: it goes by the stock's present size and moves in steps, not "
                "by a fixed {share:.0%} of MSY.",
                share=ALLOWABLE_SHARE,
            )
        )
    elif not math.isnan(ratio):
        said.append(
            say("The advice comes near this by another way: from the stock's present size.")
        )
    return joined(said)


def rule_sentence(rule: Rule) -> Message:
    """What a rule does, from its own constants."""
    match rule:
        case Steps():
            return say(
                "Steps towards what the stock can bear: up by {up:.0%} or down by {down:.0%} at "
                "most.",
                up=rule.largest_raise,
                down=rule.deepest_cut,
            )
        case Ices():
            return say(
                "Percentile {percentile:g} of the catch at F_MSY; less under {below:g} B_MSY, and "
                "nothing under {stop:g}.",
                percentile=rule.percentile,
                below=rule.below,
                stop=rule.stop,
            )
        case Threshold():
            return say(
                "Fishing at {rate:g} times F_MSY, and none under {below:g} B_MSY.",
                rate=rule.rate,
                below=rule.below,
            )
        case Trend():
            return say(
                "The catch follows the trend of the catch rate, by {within:.0%} a year at most.",
                within=rule.within,
            )
        case Constant():
            return say("The same catch every year.")


def ground(advice: Advice) -> Text:
    """What set the size of the step."""
    decision, rule = advice.decision, advice.rule
    if decision is None:
        return ""
    if decision.ground is Ground.DOUBT:
        return say("The data are not sound enough for a full raise; the cautions say why.")
    if not isinstance(rule, Steps):
        return joined([say("Rule {rule}:", rule=quoted(rule.name)), rule_sentence(rule)])
    if decision.ground is Ground.NO_BASE:
        return say(
            "Advice moves in steps from last year's limit or catch, which was nothing. Once the "
            "catch rate has recovered, {--reopen} gives a new start."
        )
    if decision.ground is Ground.OVERSHOT:
        return say("The stock may bear more, but a limit is raised only once it has been kept.")
    if decision.ground is Ground.UNUSED:
        return say(
            "The limit was not used up. While the stock may be overfished, that is no room for the "
            "catch to grow."
        )
    if decision.ground is Ground.COLLAPSE:
        return say(
            "A catch rate under {low:.0%} of its best lowers the catch, to none at {none:.0%}.",
            low=rule.collapse[1],
            none=rule.collapse[0],
        )
    if decision.ground is Ground.CRASH:
        return say(
            "The last catch rate was only {share} of those just before it, which holds the catch "
            "down whatever the earlier years say.",
            share=percent(float(advice.standing.signs.last_step)),
        )
    if advice.stock is None:
        return _by_rates(advice, rule, decision.ground)
    return joined([_by_target(advice, rule, decision.ground), _next_steps(advice)])


def _by_target(advice: Advice, rule: Steps, ground: Ground) -> Message:
    assert advice.stock is not None
    target = float(rule.target(advice.stock.belief))
    bears = say(
        "At its present size the stock can bear about {target}.",
        target=Terms(advice.fishery).catch(target, digits=2),
    )
    if ground is Ground.TARGET:
        step = say("The advice goes part of the way there.")
    elif ground is Ground.DEEPEST_CUT:
        step = say("One year's cut is {cut:.0%} at most.", cut=rule.deepest_cut)
    elif ground is Ground.MSY:
        share = rule.raise_rates[1]
        step = say(
            "But a full raise past MSY needs a catch rate of {share:.0%} of its best.", share=share
        )
    elif target >= advice.base:
        step = say(
            "But a raise is {most:.0%} at most, and shrinks to none as the chance that the stock "
            "is "
            "overfished nears {none:.0%}.",
            most=rule.largest_raise,
            none=rule.raise_odds[0],
        )
    else:
        step = say(
            "But a cut begins only where the chance that it is overfished passes {any:.0%}, and "
            "is full from {full:.0%}.",
            any=rule.cut_odds[0],
            full=rule.cut_odds[1],
        )
    return joined([bears, step])


def _by_rates(advice: Advice, rule: Steps, ground: Ground) -> Message:
    standing = float(advice.standing.signs.standing)
    if ground is Ground.REMOVAL and not advice.removal:
        return say(
            "The catch rate has held up, but the R-function finds no further removal that is safe."
        )
    if ground is Ground.REMOVAL:
        return say(
            "The catch rate has held up, but the R-function finds only {removal} more fishing safe "
            "(the cautious removal).",
            removal=percent((advice.removal or 0) / 100),
        )
    return say(
        "Allowing for better gear, the catch rate stands at {share} of its best. Under {cut:.0%} "
        "calls for a cut, deeper as it falls; over {any:.0%} allows a raise, of {most:.0%} at "
        "most.",
        share=percent(min(standing, 1)),
        cut=rule.fallen_rates[0],
        any=rule.sound_rates[0],
        most=rule.effort_raise,
    )


def _base(advice: Advice) -> Text:
    """Where the step starts, if that is not what the verdict compares it with."""
    if advice.catch is None or not advice.base:
        return ""
    base, limit = Terms(advice.fishery).catch(advice.base), advice.last_limit
    if advice.is_reopened:
        return say("As you asked, the fishery starts again from {base}.", base=base)
    if advice.base < (1 - _NEAR / 10) * (advice.mean_amount if limit is None else limit.limit):
        return say(
            "The step starts from {base}, since it may not start over {more} above last year's "
            "catch.",
            base=base,
            more=percent(advice.base / advice.last - 1),
        )
    return ""


def _next_steps(advice: Advice) -> Text:
    if not advice.next_steps:
        return ""
    second, third = (Terms(advice.fishery).catch(c, digits=2) for c in advice.next_steps)
    return say(
        "Unless the catch rate recovers, the next two cuts would be to about {second} and {third}.",
        second=second,
        third=third,
    )


def _effort_since(advice: Advice, best: Ints) -> Text:
    fishery, recent = advice.fishery, advice.recent_effort
    then = fishery.effort[np.isin(fishery.years, best) & (fishery.effort > 0)]
    if recent is None or not len(then) or best[-1] >= fishery.years[-1]:
        return ""
    if abs((ratio := recent / then.mean()) - 1) < _NEAR:
        return ""
    return say("Effort is {ratio} times what it was then.", ratio=rounded(ratio, 2))
