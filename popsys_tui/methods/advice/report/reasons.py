"""Why the advice is what it is, what to watch for, and what could make it wrong."""

import math

import numpy as np

from popsys_tui.messages import joined, percent, rounded, say
from popsys_tui.methods.advice.model.rule import Direction, Ground
from popsys_tui.methods.advice.report.terms import Terms
from popsys_tui.methods.advice.result import Advice
from popsys_tui.methods.advice.result.stock import Stock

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
_GROUNDS = {
    Ground.COLLAPSE: say("So low a catch rate leaves nothing to spare until the stock recovers."),
    Ground.CRASH: say(
        "The last catch rate was under a third of those just before it, which calls for a cut "
        "whatever the earlier years say."
    ),
    Ground.TARGET: say("The advised catch is about what the stock can bear at its present size."),
    Ground.MSY: say(
        "With the catch rate this far under its best, the catch may not be raised past MSY."
    ),
    Ground.NEAR_TARGET: say("The recent catch is about what the stock can bear."),
    Ground.HELD_UP: say(
        "The catch may be more than the stock can bear, but the catch rate has held up, so there "
        "is no cut yet."
    ),
    Ground.ODDS: say(
        "The stock may bear more, but a raise needs the chance that it is overfished to be under "
        "1 in 3."
    ),
    Ground.BARRED: say("The data are not sound enough to allow a raise; the cautions say why."),
    Ground.DIP: say(
        "The last catch rate was under half of those just before it, so there is no raise until "
        "another year has been seen."
    ),
    Ground.LARGEST_RAISE: say(
        "The stock may bear more still, but the catch rises by a quarter a year at most, so that "
        "a mistake shows in time."
    ),
    Ground.WAY_BACK: say(
        "Recent catches are so small that fishing may return to a part of what the stock can bear."
    ),
    Ground.FALLEN_RATES: say(
        "A catch rate under 60% of its best calls for less effort: the lower, the deeper the cut."
    ),
    Ground.MIDDLING_RATES: say(
        "A catch rate from 60% to 80% of its best calls for neither a cut nor a raise."
    ),
    Ground.NO_SURPLUS: say(
        "The catch rate has held up, but the R-function finds no further removal that is safe."
    ),
}


def reasons(advice: Advice) -> list[str]:
    found = [rates_sentence(advice), advice.stock and size_sentence(advice.stock), _ground(advice)]
    return [reason for reason in found if reason]


def rates_sentence(advice: Advice) -> str:
    """What the user can see in their own figures."""
    signs, terms = advice.signs, Terms(advice.fishery)
    if signs is None or advice.decision is None:
        return ""
    best = terms.span(signs.years[signs.best_span])
    if advice.decision.ground in (Ground.COLLAPSE, Ground.CRASH, Ground.DIP):
        return say(
            "The catch rate was {rate} in {year}, against {usual} in {best}.",
            rate=terms.rate(signs.last, advice.index),
            year=terms.year(signs.years[-1]),
            usual=rounded(signs.best),
            best=best,
        )
    rate, years = terms.rate(signs.recent, advice.index), terms.span(signs.years[-3:])
    if round(signs.standing, 2) >= 1:
        standing = say(
            "The catch rate of {years}, {rate}, is as high as in any five years of the record.",
            years=years,
            rate=rate,
        )
    else:
        standing = say(
            "The catch rate of {years}, {rate}, is {fall} under that of its best years, {best}.",
            years=years,
            rate=rate,
            fall=percent(1 - signs.standing),
            best=best,
        )
    return joined([standing, _effort_since(advice)])


def size_sentence(stock: Stock) -> str:
    terms, status, msy = Terms(stock.fishery), stock.status, stock.msy
    return say(
        "In {year} the stock was about {size} times the size that yields most, and was fished at "
        "{fishing} times the rate that does. The most that it can yield year after year (MSY) is "
        "about {msy}, but could be from {lower} to {upper}.",
        year=terms.year(status.year),
        size=rounded(status.b_bmsy.median, 2),
        fishing=rounded(status.f_fmsy.median, 2),
        msy=terms.catch(msy.median),
        lower=terms.catch(msy.lower, digits=2),
        upper=terms.catch(msy.upper, digits=2),
    )


def watch_sentence(advice: Advice) -> str:
    terms, watch = Terms(advice.fishery), advice.watch
    if watch is None:
        return ""
    year = terms.year(advice.year)
    if math.isinf(watch):
        return say("Expect a cut after {year} too, whatever the catch rate then.", year=year)
    rate = terms.rate(watch, advice.index)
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


def doubts(advice: Advice) -> list[str]:
    """What holds of every such advice, and so is no caution."""
    if advice.direction in (None, Direction.CLOSE):
        return []
    better_gear = say(
        "Better boats, gear or searching keep catch rates up while a stock falls. The stock would "
        "then be worse off than it looks here."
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


def wanted(advice: Advice) -> list[str]:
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
        found.append(say("How fast the species recovers: its resilience in FishBase."))
    if advice.stock is not None and not knows_start:
        first = Terms(fishery).year(fishery.years[0])
        found.append(say("How hard the stock had been fished before {year}.", year=first))
    return [*found, say("Next year's figures, with which this advice should be renewed.")]


def assumptions(advice: Advice) -> list[str]:
    if advice.stock is None:
        rule = say("The catch rate is taken to follow the size of the stock.")
        return [] if advice.decision is None else [rule]
    stated = advice.assumptions
    answers = [ANSWERS[answer] for answer in (stated.resilience, stated.first_state) if answer]
    if stated.figures or stated.as_jabba:
        answers.append(say("Priors as in the command"))
    return [
        say(
            "A Bayesian state-space production model of one stock, with complete catches and "
            "catch rates that follow its size."
        ),
        *([say("Stated: {answers}.", answers=joined(answers, "; "))] if answers else []),
        say("What was not stated is taken from fully assessed stocks elsewhere."),
    ]


def _effort_since(advice: Advice) -> str:
    fishery, signs, recent = advice.fishery, advice.signs, advice.recent_effort
    assert signs is not None
    best = signs.years[signs.best_span]
    then = fishery.effort[np.isin(fishery.years, best) & (fishery.effort > 0)]
    if recent is None or not len(then) or best[-1] == signs.years[-1]:
        return ""
    ratio = rounded(recent / then.mean(), 2)
    return "" if ratio == "1" else say("Effort is {ratio} times what it was then.", ratio=ratio)


def _ground(advice: Advice) -> str:
    if advice.decision is None:
        return ""
    if advice.is_a_step:
        second, third = (Terms(advice.fishery).catch(c, digits=2) for c in advice.next_steps)
        return say(
            "The cut is a first step, since each year's cut is limited. Unless the catch rate "
            "recovers, the next two would be to about {second} and {third}.",
            second=second,
            third=third,
        )
    if advice.decision.ground is Ground.SOUND_RATES:
        return say(
            "The catch rate has held up, and the way in which it recovers from poor years suggests "
            "that the stock could bear {removal} more fishing (the cautious removal). Effort may "
            "move towards that by a tenth a year at most.",
            removal=percent((advice.removal or 0) / 100),
        )
    if advice.decision.ground is Ground.TARGET and advice.direction is Direction.CUT:
        return say(
            "The advised catch follows from the stock's present size, and leaves it room to "
            "rebuild if it is overfished."
        )
    if advice.decision.ground is Ground.MSY and advice.direction is Direction.HOLD:
        return say(
            "The catch is already near MSY or above it, and may go no higher while the catch rate "
            "is this far under its best."
        )
    return _GROUNDS[advice.decision.ground]
