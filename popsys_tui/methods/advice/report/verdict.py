"""The advice and the status in words."""

from popsys_tui.messages import joined, percent, say
from popsys_tui.methods.advice.model.rule import Direction
from popsys_tui.methods.advice.report.terms import Terms
from popsys_tui.methods.advice.result import Advice
from popsys_tui.methods.advice.result.stock import Likelihood, Odds, Status
from popsys_tui.render.blocks import Tone
from popsys_tui.render.sheet import Verdict

ACTIONS = {
    Direction.CLOSE: say("CLOSE"),
    Direction.CUT: say("CUT"),
    Direction.HOLD: say("HOLD"),
    Direction.RAISE: say("RAISE"),
    None: say("NO ADVICE"),
}
_OVERFISHED = {
    Likelihood.VERY_UNLIKELY: say("Very probably not overfished"),
    Likelihood.UNLIKELY: say("Probably not overfished"),
    Likelihood.EVEN: say("Possibly overfished"),
    Likelihood.LIKELY: say("Probably overfished"),
    Likelihood.VERY_LIKELY: say("Very probably overfished"),
}
_OVERFISHING = {
    Likelihood.VERY_UNLIKELY: say("Very probably not fished too hard"),
    Likelihood.UNLIKELY: say("Probably not fished too hard"),
    Likelihood.EVEN: say("Possibly fished too hard"),
    Likelihood.LIKELY: say("Probably fished too hard"),
    Likelihood.VERY_LIKELY: say("Very probably fished too hard"),
}
_TONES: dict[Likelihood, Tone] = {
    Likelihood.VERY_UNLIKELY: "good",
    Likelihood.UNLIKELY: "good",
    Likelihood.EVEN: "doubtful",
    Likelihood.LIKELY: "bad",
    Likelihood.VERY_LIKELY: "bad",
}


def advice_sentence(advice: Advice) -> str:
    """What to allow, with its year and units."""
    terms = Terms(advice.fishery)
    if advice.direction is None:
        return say("These data cannot show how much may be caught. Do not raise catch or effort.")
    if advice.direction is Direction.CLOSE:
        return say(
            "The stock may have collapsed. In {year} stop fishing for it, except to measure its "
            "catch rate.",
            year=terms.year(advice.year),
        )
    if advice.stock is None:
        return joined([_effort_step(advice, terms), _limits(advice, terms)])
    return _catch_step(advice, terms)


def advice_finding(advice: Advice) -> str:
    return joined([ACTIONS[advice.direction], advice_sentence(advice)], ". ")


def headline(advice: Advice) -> str:
    """For the app's title bar."""
    direction = advice.direction
    if direction is None or direction is Direction.CLOSE:
        return say("none from these data") if direction is None else say("close the fishery")
    if advice.catch is not None:
        catch = Terms(advice.fishery).catch(advice.catch)
        return {
            Direction.CUT: say("cut to {catch}", catch=catch),
            Direction.HOLD: say("hold at {catch}", catch=catch),
            Direction.RAISE: say("raise to {catch}", catch=catch),
        }[direction]
    return {
        Direction.CUT: say("cut effort {step}", step=_step(advice)),
        Direction.HOLD: say("hold effort"),
        Direction.RAISE: say("raise effort {step}", step=_step(advice)),
    }[direction]


def status_sentence(status: Status) -> str:
    return say(
        "{overfished} ({size_odds} in 10). {overfishing} ({fishing_odds} in 10).",
        overfished=_OVERFISHED[status.overfished.likelihood],
        size_odds=_told(status.overfished),
        overfishing=_OVERFISHING[status.overfishing.likelihood],
        fishing_odds=_told(status.overfishing),
    )


def status_finding(advice: Advice) -> str:
    if advice.stock is not None:
        return status_sentence(advice.stock.status)
    if advice.direction is Direction.RAISE:
        return say(
            "A raise is safe only if the stock was not already overfished when the record began, "
            "which catch rates alone cannot show."
        )
    if advice.fishery.has_catch or advice.direction is None:
        return say("Whether the stock is overfished is not known.")
    return say("Catch rates alone cannot show whether the stock is overfished, or how large it is.")


def verdicts(advice: Advice) -> list[Verdict]:
    size, fishing = say("Stock size"), say("Fishing pressure")
    if advice.stock is None:
        why = (
            say("To tell whether it is overfished, each year's catch and catch rate are needed."),
            say("Whether it is fished too hard cannot be judged without the size of the stock."),
        )
        unknown = say("Not known")
        return [Verdict(size, unknown, why[0], None), Verdict(fishing, unknown, why[1], None)]
    status = advice.stock.status
    overfished, overfishing = status.overfished, status.overfishing
    year = Terms(advice.fishery).year(status.year)
    return [
        Verdict(
            size,
            _OVERFISHED[overfished.likelihood],
            say(
                "The chance is {odds} in 10 that in {year} it was smaller than the size that "
                "yields most, B_MSY.",
                odds=overfished.in_ten,
                year=year,
            ),
            _TONES[overfished.likelihood],
        ),
        Verdict(
            fishing,
            _OVERFISHING[overfishing.likelihood],
            say(
                "The chance is {odds} in 10 that in {year} it was above the rate that yields "
                "most, F_MSY.",
                odds=overfishing.in_ten,
                year=year,
            ),
            _TONES[overfishing.likelihood],
        ),
    ]


def _told(odds: Odds) -> int:
    """The odds of what the words say, which may be that the stock is *not* overfished."""
    is_denied = odds.likelihood in (Likelihood.VERY_UNLIKELY, Likelihood.UNLIKELY)
    return 10 - odds.in_ten if is_denied else odds.in_ten


def _step(advice: Advice) -> str:
    return percent(abs(advice.change or 0) / 100)


def _limits(advice: Advice, terms: Terms) -> str:
    """What a step in effort comes to, where that is known."""
    if advice.catch is not None:
        return say("Catch at most {limit}.", limit=_limit(advice, terms))
    effort = advice.effort
    return "" if effort is None else say("That is {effort}.", effort=terms.effort(effort))


def _limit(advice: Advice, terms: Terms) -> str:
    catch = terms.limit(advice.catch or 0)
    if advice.effort is None:
        return catch
    return say(
        "{catch}, with no more than {effort}", catch=catch, effort=terms.effort(advice.effort)
    )


def _catch_step(advice: Advice, terms: Terms) -> str:
    parts = {"year": terms.year(advice.year), "limit": _limit(advice, terms), "years": terms.recent}
    if advice.change is None:
        return say("In {year} catch at most {limit}; nothing was caught in {years}.", **parts)
    if advice.direction is Direction.HOLD:
        return say(
            "In {year} catch at most {limit}: as much as the mean catch of {years}.", **parts
        )
    parts["step"] = _step(advice)
    if advice.direction is Direction.CUT:
        return say(
            "In {year} catch at most {limit}: {step} under the mean catch of {years}.", **parts
        )
    return say("In {year} catch at most {limit}: {step} over the mean catch of {years}.", **parts)


def _effort_step(advice: Advice, terms: Terms) -> str:
    year, step, years = terms.year(advice.year), _step(advice), terms.recent
    if advice.direction is Direction.CUT:
        return say(
            "In {year} cut fishing effort by {step} from its mean of {years}.",
            year=year,
            step=step,
            years=years,
        )
    if advice.direction is Direction.RAISE:
        return say(
            "In {year} fishing effort may rise by at most {step} over its mean of {years}.",
            year=year,
            step=step,
            years=years,
        )
    return say(
        "In {year} keep fishing effort at or under its mean of {years}.", year=year, years=years
    )
