"""What was advised against what happened: in sentences for the last year, as a table for all."""

from popsys_tui.messages import Message, Text, joined, percent, rounded, say
from popsys_tui.methods.advice.messages.terms import Terms
from popsys_tui.methods.advice.messages.verdict import ACTIONS
from popsys_tui.methods.advice.model.rule import SMALLEST_STEP, Direction
from popsys_tui.methods.advice.result.stock import Odds
from popsys_tui.methods.advice.result.track_record import Outcome, TrackRecord
from popsys_tui.render.blocks import CHANCE, Column, Grid, Value


def since_last_advice(record: TrackRecord) -> list[Message]:
    last, terms = record.outcomes[-1], Terms(record.advice.fishery)
    is_whole = all(caution.code != "partial-years" for caution in record.advice.cautions)
    found = (
        joined([_advised(last, terms), _caught(last, terms, is_whole)]),
        _watched(last, terms),
        joined([_status_change(record), _advice_change(record, terms)]),
    )
    return [sentences for sentences in found if sentences]


def _action(direction: str | None) -> Text:
    return ACTIONS[None if direction is None else Direction(direction)]


def _advised(last: Outcome, terms: Terms) -> Message:
    advised = last.advised
    facts = {"year": terms.year(advised.year), "action": _action(advised.advice)}
    said = [say("The advice for {year} was: {action}.", **facts)]
    if advised.catch is not None:
        catch = terms.catch(advised.catch)
        said = [say("The advice for {year} was: {action}, at most {catch}.", catch=catch, **facts)]
    if advised.rule:
        said.append(say("It came from a rule that has since been corrected."))
    if last.limit is not None and (advised.catch is None or _differ(last.limit, advised.catch)):
        said.append(say("The limit in force was {limit}.", limit=terms.catch(last.limit)))
    elif last.limit is None and advised.catch is not None:
        said.append(say("No limit was set."))
    return joined(said)


def _differ(one: float, other: float) -> bool:
    """As they are printed."""
    return rounded(one) != rounded(other)


def _caught(last: Outcome, terms: Terms, is_whole: bool) -> Text:
    if last.caught is None:
        return ""
    caught = terms.catch(last.caught)
    if last.limit is None:
        return say("The catch was {caught}.", caught=caught)
    if last.is_overshot and last.excess is None:
        return say("The catch was {caught}: the closure was not kept.", caught=caught)
    facts = {"caught": caught, "share": percent(abs(last.excess or 0))}
    if last.is_overshot:
        return say("The catch was {caught}: the limit was overshot by {share}.", **facts)
    if not is_whole:
        return say("The catch on record is {caught}, but the records are incomplete.", **facts)
    if (last.excess or 0) > -SMALLEST_STEP:
        return say("The catch was {caught}: the limit was kept.", caught=caught)
    return say("The catch was {caught}: the limit was kept, with {share} to spare.", **facts)


def _watched(last: Outcome, terms: Terms) -> Message:
    watch, year = last.advised.watch, terms.year(last.advised.watch_year or last.advised.year)
    if last.rate is None:
        return say("No catch rate is on record for {year}.", year=year)
    facts = {"year": year, "rate": terms.rate(last.rate, last.index)}
    if watch is None:
        return say("The catch rate in {year} was {rate}; no rate was set to watch for.", **facts)
    facts["watch"] = rounded(watch)
    if last.fell_under_watch:
        return say(
            "The catch rate in {year} was {rate}: it fell under the {watch} to watch for.", **facts
        )
    return say(
        "The catch rate in {year} was {rate}: it did not fall under the {watch} to watch for.",
        **facts,
    )


def _status_change(record: TrackRecord) -> Text:
    advised, stock = record.outcomes[-1].advised, record.advice.stock
    if stock is None or advised.overfished is None or advised.overfishing is None:
        return ""
    status = stock.status
    size = {"then": Odds(advised.overfished).in_ten, "now": status.overfished.in_ten}
    fishing = {"then": Odds(advised.overfishing).in_ten, "now": status.overfishing.in_ten}
    return joined(
        [
            say("The chance that the stock is overfished stays at {now} in 10.", **size)
            if size["then"] == size["now"]
            else say(
                "The chance that the stock is overfished went from {then} to {now} in 10.", **size
            ),
            say("The chance that it is fished too hard stays at {now} in 10.", **fishing)
            if fishing["then"] == fishing["now"]
            else say(
                "The chance that it is fished too hard went from {then} to {now} in 10.", **fishing
            ),
        ]
    )


def _advice_change(record: TrackRecord, terms: Terms) -> Message:
    advised, advice = record.outcomes[-1].advised, record.advice
    then, now = advised.catch, advice.catch
    if then is None or now is None:
        return say("The advice is now: {action}.", action=ACTIONS[advice.direction])
    if not _differ(then, now):
        return say("The advised catch stays at {now}.", now=terms.catch(now))
    facts = {"then": terms.catch(then), "now": terms.catch(now)}
    if now < then:
        return say("The advised catch falls from {then} to {now}.", **facts)
    return say("The advised catch rises from {then} to {now}.", **facts)


def record_table(record: TrackRecord) -> Grid:
    advice, terms = record.advice, Terms(record.advice.fishery)

    def amount(catch: float | None) -> Value:
        return None if catch is None else catch * terms.catch_multiple

    def advised(catch: float | None) -> Value:
        """To the three digits in which it was given."""
        return amount(None if catch is None else float(f"{catch:.3g}"))

    rows: list[list[Value]] = [
        [
            own.advised.year,
            _action(own.advised.advice),
            advised(own.advised.catch),
            (advised if own.limit == own.advised.catch else amount)(own.limit),
            amount(own.caught),
            None if own.excess is None else 100 * own.excess,
            own.advised.overfished,
        ]
        for own in record.outcomes
    ]
    chance = None if advice.stock is None else advice.stock.status.overfished.p
    rows.append(
        [advice.year, ACTIONS[advice.direction], advised(advice.catch), None, None, None, chance]
    )
    catches = say("Advised"), say("Limit in force"), say("Caught")
    columns = (
        Column(terms.time_axis, "d"),
        Column(say("Advice"), "s"),
        *(Column(terms.of_catch(header)) for header in catches),
        Column(say("Over the limit (%)"), "+.0f"),
        Column(say("Chance overfished"), CHANCE),
    )
    title = say("Advice and catch, year by year")
    return Grid(title, columns, rows, hide_empty_columns=True, stressed=len(rows) - 1)
