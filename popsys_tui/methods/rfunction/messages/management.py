"""What step 8 found. For a fishery, none of it is the advice."""

import math

from popsys_tui.engine.population import Kind
from popsys_tui.messages import Message, Numeral, Text, joined, percent, quantity, say
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.messages.fit import accounts, unproven_k
from popsys_tui.methods.rfunction.messages.population import collapse_findings
from popsys_tui.methods.rfunction.messages.runs import as_held
from popsys_tui.methods.rfunction.model.sensitivity import settles_nowhere
from popsys_tui.methods.rfunction.result.management import ManagementResult, Tried
from popsys_tui.methods.rfunction.result.remedies import Control, SafeEffort
from popsys_tui.methods.rfunction.result.removals import Removals
from popsys_tui.render.comparison import Stance

_UNLESS_OVERFISHED = say(
    "It holds only if the stock is not already overfished, which this model cannot see."
)


def risk_percent(risk: float) -> Text:
    """With a decimal, since the usual limit is as low as 5%."""
    return say("under 0.1%") if risk < 0.0005 else Numeral(f"{risk:.1%}")


def _share_of_time(stock: Stock, risk: float) -> Message:
    if stock.naming.in_years:
        return say("{risk} of years", risk=risk_percent(risk))
    return say("{risk} of periods", risk=risk_percent(risk))


def _terms(found: ManagementResult) -> dict[str, Text]:
    """The facts that most sentences of this step share."""
    naming, (trigger, danger) = found.stock.naming, found.levels
    return {
        "stock": found.stock.noun,
        "period": naming.period,
        "periods": naming.periods(found.terms.periods),
        "trigger": naming.amount(trigger),
        "danger": naming.amount(danger),
        "limit": Numeral(f"{100 * found.terms.risk_limit:g}%"),
    }


def of_management(found: ManagementResult) -> list[Text]:
    stock, removals = found.stock, found.removals
    collapse = collapse_findings(stock.series, stock.kind)
    if not found.tried:
        nothing = say("So the R-function allows no removal, and no strategy was tried.")
        return [joined([collapse[0], nothing])]
    by_effort = found.effort is not None and all(value is None for value in stock.at)
    findings = (
        *collapse,
        found.effort and _effort(found, found.effort),
        None if by_effort else removals and _removals(found, removals),
        found.control and _control(found, found.control),
        *(_strategy(found, tried) for tried in found.tried if found.asked),
    )
    return [finding for finding in findings if finding]


def _removals(found: ManagementResult, removals: Removals) -> Message:
    stock, facts = found.stock, {**_terms(found), "removal": removals.lowest}
    if removals.none_is_safe:
        return joined([_none_is_safe(found, removals), as_held(stock), _remedy(found)])
    provisos = [_conditions(stock), _beside_classic(stock, removals)]
    if stock.kind is Kind.FISHERY:
        held = stock.held_in_words
        answer = say(
            "For comparison, not as advice: the R-function's {figure} is {removal}% of the stock a "
            "{period} on top of {fishing}.",
            figure=say("cautious removal") if removals.uncertain else say("classic removal"),
            fishing=say("fishing with {held}", held=held) if held else say("present fishing"),
            **facts,
        )
        return joined([answer, *provisos])
    if not removals.lowest:
        answer = say(
            "No removal is safe, but left alone the population keeps its risk of lying below "
            "{danger} within {limit}.",
            **facts,
        )
        return joined([answer, as_held(stock)])
    answer = say(
        "Up to {removal}% of the population can be removed each {period}, on top of what was taken "
        "before, with its risk of lying below {danger} within {limit}.",
        **facts,
    )
    return joined([answer, as_held(stock), *provisos, unproven_k(stock, found.doubts.posterior)])


def _beside_classic(stock: Stock, removals: Removals) -> Message:
    if removals.uncertain is not None:
        return say("The classic {safe}% treats the fit as exact.", safe=removals.safe)
    if stock.fit.typed_in:
        return say("A typed-in model has no cautious figure.")
    return say("This fit has no cautious figure.")


def _conditions(stock: Stock) -> Message:
    overfished = _UNLESS_OVERFISHED if stock.kind is Kind.FISHERY else ""
    detrended = say("On detrended data it ignores the fall, if there was one.")
    return joined([overfished, detrended if stock.detrended else "", _past_trend(stock)])


def _past_trend(stock: Stock) -> Text:
    trend = say("With no equilibrium, the runs carry the past trend on.")
    return trend if settles_nowhere(stock.model) else ""


def _none_is_safe(found: ManagementResult, removals: Removals) -> Message:
    stock, posterior, facts = found.stock, found.doubts.posterior, _terms(found)
    if removals.safe is None or removals.uncertain is None:
        answer = say(
            "No removal is safe by the R-function: even with none, over {periods} the {stock} lies "
            "below {danger} in {share}, above the {limit} limit.",
            share=_share_of_time(stock, removals.classic.risk[0]),
            **facts,
        )
        return joined([answer, _past_trend(stock)])
    answer = say(
        "No removal is safe once uncertainty is counted: even with none, over {periods} the "
        "{stock} is in danger in {share}, above the {limit} limit.",
        share=_share_of_time(stock, removals.uncertain.risk[0]),
        **facts,
    )
    drift = accounts(stock, posterior) if found.doubts.favour_no_regulation else ""
    return joined([answer, _beside_classic(stock, removals), drift])


def _remedy(found: ManagementResult) -> Text:
    stock, growth = found.stock, found.growth
    if stock.kind is not Kind.WILDLIFE:
        return ""
    if growth is None:
        return say(
            "But it has come back from below that level {count} times, so such lows are part of "
            "its swings. Set {--danger} to a level from which it might not recover.",
            count=stock.recoveries(found.levels[1]),
        )
    if growth.percent is not None:
        return say(
            "To bring the risk within the limit, growth must be {percent}% better each {period}, "
            "through more births or fewer deaths.",
            percent=growth.percent,
            period=stock.naming.period,
        )
    hopeless = say("Even doubling its growth would not bring the risk within the limit.")
    if not settles_nowhere(stock.model) or stock.model.main.A >= 0:
        return hopeless
    share = percent(math.expm1(-stock.model.main.A))
    halt = say("Just to halt the fall, growth must be {share} better.", share=share)
    return joined([hopeless, halt])


def _effort(found: ManagementResult, effort: SafeEffort) -> Message:
    facts = {**_terms(found), "last": quantity(effort.last, effort.unit)}
    if effort.most is None:
        return say(
            "In the model, no cut in effort keeps the risk of lying below {danger} within {limit}.",
            **facts,
        )
    if effort.most == effort.last:
        answer = say(
            "In the model, the last effort of {last} keeps the risk of lying below {danger} within "
            "{limit}.",
            **facts,
        )
    else:
        answer = say(
            "In the model, effort must fall from {last} to {most} or less to keep the risk of "
            "lying below {danger} within {limit}.",
            most=quantity(effort.most, effort.unit),
            **facts,
        )
    return joined([answer, say("That is a test of collapse, not of overfishing.")])


def _control(found: ManagementResult, control: Control) -> Message:
    stock = found.stock
    facts = _terms(found) | {
        "damage": stock.naming.amount(found.terms.damage or 0),
        "percent": control.percent,
        "trigger": stock.naming.amount(control.trigger),
        "treated": _share_of_time(stock, control.risk),
        "untreated": _share_of_time(stock, control.untreated),
    }
    if control.percent == 0:
        return say(
            "No control is needed: without it, the density is above the damage level of {damage} "
            "in {untreated}, within the {limit} limit.",
            **facts,
        )
    if control.percent is None:
        return say(
            "No control that waits for {trigger} keeps damage, above {damage}, within the {limit} "
            "limit. Lower {--above}.",
            **facts,
        )
    rule = (
        say("Least control: remove {percent}% whenever the density is above {trigger}.", **facts)
        if control.trigger
        else say("Least control: remove {percent}% in every {period}.", **facts)
    )
    outcome = say(
        "What is left then passes the damage level of {damage} in {treated}, against {untreated} "
        "with no control.",
        **facts,
    )
    return joined([rule, outcome])


def _strategy(found: ManagementResult, tried: Tried) -> Message:
    naming, strategy, is_pest = found.stock.naming, tried.strategy, found.stock.kind is Kind.PEST
    what: Text = Numeral(f"{strategy.percent or 0:g}%")
    if strategy.down_to is not None:
        what = say("down to {level}", level=naming.figure(strategy.down_to))
    risk, *cautious = (
        risk_percent((outcome.damage_risk or 0.0) if is_pest else float(outcome.risk.mean()))
        for outcome in filter(None, (tried.outcome, tried.cautious))
    )
    if cautious:
        both = {"risk": risk, "cautious": cautious[0]}
        risk = say("{risk} ({cautious} once uncertainty is counted)", **both)
    facts = {**_terms(found), "what": what, "risk": risk}
    if is_pest:
        return say(
            "In the model, removing {what} when the density is above {trigger} leaves a risk of "
            "damage of {risk}.",
            **facts,
        )
    return say(
        "In the model, removing {what} each {period} takes {taken} on average, at a risk of "
        "{risk}.",
        taken=naming.amount(tried.outcome.removed.mean()),
        **facts,
    )


def stances(found: ManagementResult) -> list[Stance]:
    """The R-function's row in a comparison of a fishery's methods."""
    stock, removals, method = found.stock, found.removals, say("R-function")
    if stock.kind is not Kind.FISHERY:
        return []
    if removals is None:
        return [Stance(method, say("No removal."), collapse_findings(stock.series)[0])]
    if removals.none_is_safe:
        basis = say("Even with none, the model stock is too often below the danger level.")
        return [Stance(method, say("No removal is safe."), basis)]
    facts = {"figure": removals.lowest, "period": stock.naming.period}
    if removals.uncertain is None:
        removal = say("Classic removal: {figure}% a {period} on top of present fishing.", **facts)
    else:
        removal = say("Cautious removal: {figure}% a {period} on top of present fishing.", **facts)
    return [Stance(method, removal, joined([say("Not advice."), _conditions(stock)]))]
