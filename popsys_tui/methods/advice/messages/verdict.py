"""The advice and the status in words, and the columns that they rest on."""

from popsys_tui.messages import Message, Text, joined, listed, percent, quoted, say
from popsys_tui.methods.advice.assumptions import Assumptions
from popsys_tui.methods.advice.inputs import Fishery
from popsys_tui.methods.advice.messages.terms import Terms
from popsys_tui.methods.advice.model.rule import STEPS, Direction, Ground
from popsys_tui.methods.advice.result import Advice
from popsys_tui.methods.advice.result.stock import Likelihood, Odds, Status

ACTIONS = {
    Direction.CLOSE: say("CLOSE"),
    Direction.CUT: say("CUT"),
    Direction.HOLD: say("HOLD"),
    Direction.RAISE: say("RAISE"),
    None: say("NO ADVICE"),
}
OVERFISHED = {
    Likelihood.VERY_UNLIKELY: say("Very probably not overfished"),
    Likelihood.UNLIKELY: say("Probably not overfished"),
    Likelihood.EVEN: say("Possibly overfished"),
    Likelihood.LIKELY: say("Probably overfished"),
    Likelihood.VERY_LIKELY: say("Very probably overfished"),
}
OVERFISHING = {
    Likelihood.VERY_UNLIKELY: say("Very probably not fished too hard"),
    Likelihood.UNLIKELY: say("Probably not fished too hard"),
    Likelihood.EVEN: say("Possibly fished too hard"),
    Likelihood.LIKELY: say("Probably fished too hard"),
    Likelihood.VERY_LIKELY: say("Very probably fished too hard"),
}
_SAME = 0.005  # a gap that would print as 0%


def advice_finding(advice: Advice) -> Message:
    action = joined([ACTIONS[advice.direction], advice_sentence(advice)], ". ")
    return joined([overshoot(advice), action])


def overshoot(advice: Advice) -> Text:
    last, terms = advice.last_limit, Terms(advice.fishery)
    if last is None or not last.is_overshot:
        return ""
    year, caught = terms.year(last.year), terms.catch(last.caught)
    if not last.limit:
        return say(
            "The closure of {year} was not kept: {caught} were caught.", year=year, caught=caught
        )
    return say(
        "The limit for {year} was overshot by {share}: {caught} were caught against {limit}.",
        year=year,
        share=percent(last.caught / last.limit - 1),
        caught=caught,
        limit=terms.catch(last.limit),
    )


def advice_sentence(advice: Advice) -> Message:
    """What to allow, with its year and units, and how that compares with what went before."""
    terms, decision = Terms(advice.fishery), advice.decision
    year = terms.year(advice.year)
    if decision is None:
        return say("These data cannot show how much may be caught. Do not raise catch or effort.")
    if advice.direction is Direction.CLOSE:
        closure = say("In {year} stop fishing for it, except to measure its catch rate.", year=year)
        why = {
            Ground.NO_BASE: say("The fishery is closed or idle, and stays so."),
            Ground.RULE: say("The rule {rule} allows no catch.", rule=quoted(advice.rule_text)),
        }
        return joined([why.get(decision.ground, say("The stock may have collapsed.")), closure])
    if advice.catch is None:
        return _effort_step(advice, terms)
    allowed = say("In {year} catch at most {limit}.", year=year, limit=_limit(advice, terms))
    rule = say("This is by the rule {rule}.", rule=quoted(advice.rule_text))
    limit = advice.last_limit
    is_unused = limit is not None and advice.usual_base < (1 - _SAME) * limit.limit
    unused = say("The limit was far from used, so the step starts from the catch.")
    return joined(
        [
            allowed,
            _compared(advice, terms),
            unused if is_unused else "",
            "" if advice.rule == STEPS else rule,
        ]
    )


def headline(advice: Advice) -> Message:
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
    step = percent(abs(advice.step or 0) / 100)
    return {
        Direction.CUT: say("cut effort {step}", step=step),
        Direction.HOLD: say("hold effort"),
        Direction.RAISE: say("raise effort {step}", step=step),
    }[direction]


def status_sentence(status: Status) -> Message:
    return say(
        "{overfished} ({size_odds} in 10). {overfishing} ({fishing_odds} in 10).",
        overfished=OVERFISHED[status.overfished.likelihood],
        size_odds=_told(status.overfished),
        overfishing=OVERFISHING[status.overfishing.likelihood],
        fishing_odds=_told(status.overfishing),
    )


def status_finding(advice: Advice) -> Message:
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


def size_odds(status: Status, year: Text) -> Message:
    return say(
        "The chance is {odds} in 10 that in {year} it was smaller than the size that "
        "yields most, B_MSY.",
        odds=status.overfished.in_ten,
        year=year,
    )


def fishing_odds(status: Status, year: Text) -> Message:
    return say(
        "The chance is {odds} in 10 that in {year} it was above the rate that yields most, F_MSY.",
        odds=status.overfishing.in_ten,
        year=year,
    )


SIZE_UNKNOWN = say("To tell whether it is overfished, each year's catch and catch rate are needed.")
FISHING_UNKNOWN = say(
    "Whether it is fished too hard cannot be judged without the size of the stock."
)


def columns_sentence(fishery: Fishery, assumptions: Assumptions | None = None) -> Message:
    """Which columns were taken for what, so that a wrong guess shows; and the file's species."""

    def named(headers: tuple[str, ...]) -> Text:
        return joined(map(quoted, headers), " + ")

    headers, taken = fishery.headers, []
    if fishery.has_catch and "catch" in headers:
        taken.append(say("catch {column}", column=named(headers["catch"])))
    if "effort" in headers:
        taken.append(say("effort {column}", column=named(headers["effort"])))
    own = (*headers.get("catch", ()), *headers.get("effort", ()))
    if [index.headers for index in fishery.indices] == [own]:
        taken.append(say("index catch/effort"))
    elif fishery.indices:
        each = [joined(map(quoted, index.headers), "/") for index in fishery.indices]
        taken.append(
            say("index {column}", "indices {column}", count=len(each), column=listed(each, 4))
        )
    if "limit" in headers:
        taken.append(say("limit {column}", column=named(headers["limit"])))
    said = [say("Columns used: {columns}.", columns=joined(taken, ", "))]
    if assumptions and assumptions.named and assumptions.species:
        said.append(
            say(
                "Species: {name}, from the file (grows as {genus}).",
                name=quoted(assumptions.named.name),
                genus=assumptions.species.taxa[0],
            )
        )
    return joined(said)


def _told(odds: Odds) -> int:
    """The odds of what the words say, which may be that the stock is *not* overfished."""
    is_denied = odds.likelihood in (Likelihood.VERY_UNLIKELY, Likelihood.UNLIKELY)
    return 10 - odds.in_ten if is_denied else odds.in_ten


def _limit(advice: Advice, terms: Terms) -> Text:
    catch = terms.limit(advice.amount)
    if advice.effort is None or advice.gears:  # standard effort is no one's licence
        return catch
    effort = terms.effort(advice.effort)
    return say("{catch}, with no more than {effort}", catch=catch, effort=effort)


def _against(value: float, reference: float, what: Message) -> Text:
    if not reference:
        return ""
    if abs(gap := value / reference - 1) < _SAME:
        return say("as much as {what}", what=what)
    if gap < 0:
        return say("{gap} under {what}", gap=percent(-gap), what=what)
    return say("{gap} over {what}", gap=percent(gap), what=what)


def _compared(advice: Advice, terms: Terms) -> Message:
    """With the limit in force or else the recent mean, and with last year's catch."""
    catch, limit = advice.amount, advice.last_limit
    if limit is None and len(advice.recent_years) == 1:
        first: Text = ""
    elif limit is None:
        mean = say("the mean catch of {years}", years=terms.span(advice.recent_years))
        first = _against(catch, advice.mean_amount, mean)
    else:
        in_force = say("the limit of {limit}", limit=terms.catch(limit.limit))
        first = _against(catch, limit.limit, in_force)
    year = terms.year(advice.last_year)
    second = _against(catch, advice.last, say("the catch of {year}", year=year))
    if first and second:
        return say("That is {first}, and {second}.", first=first, second=second)
    if first or second:
        return say("That is {comparison}.", comparison=first or second)
    return say("Nothing was caught in {year}.", year=year)


def _effort_step(advice: Advice, terms: Terms) -> Message:
    years = terms.span(advice.recent_years)
    year, change = terms.year(advice.year), (advice.change or 0) / 100
    if advice.effort is not None:
        mean = say("its mean of {years}", years=years)
        last = say("that of {year}", year=terms.year(advice.last_year))
        return say(
            "In {year} keep fishing effort within {effort}. That is {first}, and {second}.",
            year=year,
            effort=terms.effort(advice.effort),
            first=_against(advice.amount, advice.mean_amount, mean),
            second=_against(advice.amount, advice.last, last),
        )
    facts = {"year": year, "step": percent(abs(change)), "years": years}
    if advice.direction is Direction.CUT:
        return say("In {year} cut fishing effort by {step} from its mean of {years}.", **facts)
    if advice.direction is Direction.RAISE:
        return say(
            "In {year} fishing effort may rise by at most {step} over its mean of {years}.", **facts
        )
    return say(
        "In {year} keep fishing effort at or under its mean of {years}.", year=year, years=years
    )
