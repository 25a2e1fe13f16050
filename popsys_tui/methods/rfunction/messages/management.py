"""What step 8 and manual play found. For a fishery, none of it is the advice."""

import math

from popsys_tui.engine.population import Kind
from popsys_tui.messages import Message, Numeral, Text, joined, percent, quantity, say
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.messages.fit import accounts
from popsys_tui.methods.rfunction.messages.population import collapse_findings
from popsys_tui.methods.rfunction.result.management import ManagementResult, Tried
from popsys_tui.methods.rfunction.result.remedies import Control, SafeEffort
from popsys_tui.methods.rfunction.result.removals import Removals
from popsys_tui.methods.rfunction.result.runs import GameResult
from popsys_tui.render.comparison import Stance


def risk_percent(risk: float) -> Text:
    """With a decimal, since the usual limit is as low as 5%."""
    return say("under 0.1%") if risk < 0.0005 else Numeral(f"{risk:.1%}")


def _share_of_time(stock: Stock, risk: float) -> Message:
    if stock.naming.in_years:
        return say("{risk} of years", risk=risk_percent(risk))
    return say("{risk} of periods", risk=risk_percent(risk))


def _limit(found: ManagementResult) -> Numeral:
    return Numeral(f"{100 * found.terms.risk_limit:g}%")


def of_management(found: ManagementResult) -> list[Text]:
    stock, removals = found.stock, found.removals
    collapse = collapse_findings(stock.series, stock.kind)
    if not found.tried:
        return [
            joined(
                [
                    collapse[0],
                    say("So the R-function allows no removal, and no strategy was tried."),
                ]
            )
        ]
    by_effort = found.effort is not None and all(value is None for value in stock.at)
    findings = (
        *collapse,
        found.effort and _effort(found, found.effort),
        removals and not by_effort and _removals(found, removals),
        found.control and _control(found, found.control),
        *(_strategy(found, tried) for tried in found.tried if found.asked),
    )
    return [finding for finding in findings if finding]


def _removals(found: ManagementResult, removals: Removals) -> Message:
    stock = found.stock
    given = say("This takes {held}.", held=held) if (held := stock.held_in_words) else ""
    if removals.none_is_safe:
        return joined([_none_is_safe(found, removals), given, _remedy(found)])
    if stock.kind is Kind.FISHERY:
        return joined(
            [_on_top_of_fishing(stock, removals), _condition(stock), _only_classic(stock, removals)]
        )
    period, danger, limit = stock.naming.period, stock.naming.amount(found.levels[1]), _limit(found)
    if not removals.lowest:
        return joined(
            [
                say(
                    "No removal is safe, but left alone the population keeps its risk of lying "
                    "below "
                    "{danger} within {limit}.",
                    danger=danger,
                    limit=limit,
                ),
                given,
            ]
        )
    safe = say(
        "Up to {removal}% of the population can be removed each {period}, on top of what was taken "
        "before, with its risk of lying below {danger} within {limit}.",
        removal=removals.lowest,
        period=period,
        danger=danger,
        limit=limit,
    )
    classic = say("The classic {safe}% treats the fit as exact.", safe=removals.safe)
    return joined([safe, given, _only_classic(stock, removals) or classic])


def _on_top_of_fishing(stock: Stock, removals: Removals) -> Message:
    period, held = stock.naming.period, stock.held_in_words
    fishing = say("fishing with {held}", held=held) if held else say("present fishing")
    if removals.uncertain is None:
        return say(
            "Not advice: the model's classic safe removal is {safe}% of the stock a {period}, on "
            "top of {fishing}.",
            safe=removals.safe,
            period=period,
            fishing=fishing,
        )
    return say(
        "For comparison, not as advice: the R-function's cautious removal is {cautious}% of the "
        "stock a {period} on top of {fishing} (the classic one, which treats the fit as exact, is "
        "{safe}%).",
        cautious=removals.cautious,
        period=period,
        fishing=fishing,
        safe=removals.safe,
    )


def _only_classic(stock: Stock, removals: Removals) -> Text:
    if removals.uncertain is not None:
        return ""
    if stock.fit.typed_in:
        return say("A typed-in model has no cautious figure.")
    return say("This fit has no cautious figure.")


def _condition(stock: Stock) -> Message:
    condition = say(
        "It holds only if the stock is not already overfished, which this model cannot see."
    )
    return joined(
        [
            condition,
            say("On detrended data it ignores the fall, if there was one.")
            if stock.detrended
            else "",
        ]
    )


def _none_is_safe(found: ManagementResult, removals: Removals) -> Message:
    stock, danger, limit = found.stock, found.stock.naming.amount(found.levels[1]), _limit(found)
    periods = stock.naming.periods(found.terms.periods)
    if removals.safe is None or removals.uncertain is None:
        return say(
            "No removal is safe by the R-function: even with none, over {periods} the {stock} lies "
            "below {danger} in {share}, above the {limit} limit.",
            periods=periods,
            stock=stock.noun,
            danger=danger,
            share=_share_of_time(stock, removals.classic.risk[0]),
            limit=limit,
        )
    return joined(
        [
            say(
                "No removal is safe once uncertainty is counted: even with none, over {periods} "
                "the {stock} "
                "is in danger in {share}, above the {limit} limit.",
                periods=periods,
                stock=stock.noun,
                share=_share_of_time(stock, removals.uncertain.risk[0]),
                limit=limit,
            ),
            say("The classic {safe}% treats the fit as exact.", safe=removals.safe),
            accounts(found.doubts) if found.doubts.favour_no_regulation else "",
        ]
    )


def _remedy(found: ManagementResult) -> Text:
    stock, growth = found.stock, found.growth
    if stock.kind is Kind.WILDLIFE and growth is None:
        return say(
            "But it has come back from below that level {count} times, so such lows are part of "
            "its "
            "swings. Set {--danger} to a level from which it might not recover.",
            count=stock.recoveries(found.levels[1]),
        )
    if growth is None:
        return ""
    if growth.percent is None:
        hopeless = say("Even doubling its growth would not bring the risk within the limit.")
        if stock.model.regulated or stock.model.predator or stock.model.main.A >= 0:
            return hopeless
        halt = say(
            "Just to halt the fall, growth must be {share} better.",
            share=percent(math.expm1(-stock.model.main.A)),
        )
        return joined([hopeless, halt])
    return say(
        "To bring the risk within the limit, growth must be {percent}% better each {period}, "
        "through "
        "more births or fewer deaths.",
        percent=growth.percent,
        period=stock.naming.period,
    )


def _effort(found: ManagementResult, effort: SafeEffort) -> Message:
    last, limit = quantity(effort.last, effort.unit), _limit(found)
    danger = found.stock.naming.amount(found.levels[1])
    if effort.most is None:
        return say(
            "In the model, no cut in effort keeps the risk of lying below {danger} within {limit}.",
            danger=danger,
            limit=limit,
        )
    if effort.most == effort.last:
        return say(
            "In the model, the last effort of {last} keeps the risk of lying below {danger} within "
            "{limit}. That is a test of collapse, not of overfishing.",
            last=last,
            danger=danger,
            limit=limit,
        )
    return say(
        "In the model, effort must fall from {last} to {most} or less to keep the risk of lying "
        "below {danger} within {limit}. That is a test of collapse, not of overfishing.",
        last=last,
        most=quantity(effort.most, effort.unit),
        danger=danger,
        limit=limit,
    )


def _control(found: ManagementResult, control: Control) -> Message:
    stock, naming = found.stock, found.stock.naming
    damage, untreated = (
        naming.amount(found.terms.damage or 0),
        _share_of_time(stock, control.untreated),
    )
    if control.percent == 0:
        return say(
            "No control is needed: without it, the density is above the damage level of {damage} "
            "in "
            "{untreated}, within the {limit} limit.",
            damage=damage,
            untreated=untreated,
            limit=_limit(found),
        )
    if control.percent is None:
        return say(
            "No control that waits for {trigger} keeps damage, above {damage}, within the {limit} "
            "limit. Lower {--above}.",
            trigger=naming.amount(control.trigger),
            damage=damage,
            limit=_limit(found),
        )
    if control.trigger:
        rule = say(
            "Least control: remove {percent}% whenever the density is above {trigger}.",
            percent=control.percent,
            trigger=naming.amount(control.trigger),
        )
    else:
        rule = say(
            "Least control: remove {percent}% in every {period}.",
            percent=control.percent,
            period=naming.period,
        )
    return joined(
        [
            rule,
            say(
                "What is left then passes the damage level of {damage} in {treated}, against "
                "{untreated} "
                "with no control.",
                damage=damage,
                treated=_share_of_time(stock, control.risk),
                untreated=untreated,
            ),
        ]
    )


def _strategy(found: ManagementResult, tried: Tried) -> Message:
    naming, strategy, is_pest = found.stock.naming, tried.strategy, found.stock.kind is Kind.PEST
    what: Text = (
        Numeral(f"{strategy.percent:g}%")
        if strategy.down_to is None
        else say("down to {level}", level=naming.figure(strategy.down_to))
    )
    risks = [
        (outcome.damage_risk or 0.0) if is_pest else float(outcome.risk.mean())
        for outcome in (tried.outcome, tried.cautious)
        if outcome is not None
    ]
    risk = risk_percent(risks[0])
    if len(risks) == 2:
        risk = say(
            "{risk} ({cautious} once uncertainty is counted)",
            risk=risk,
            cautious=risk_percent(risks[1]),
        )
    if is_pest:
        return say(
            "In the model, removing {what} when the density is above {trigger} leaves a risk of "
            "damage of {risk}.",
            what=what,
            trigger=naming.amount(found.levels[0]),
            risk=risk,
        )
    return say(
        "In the model, removing {what} each {period} takes {taken} on average, at a risk of "
        "{risk}.",
        what=what,
        period=naming.period,
        taken=naming.amount(tried.outcome.removed.mean()),
        risk=risk,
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
    figure, period = removals.lowest, stock.naming.period
    if removals.uncertain is None:
        removal = say(
            "Classic removal: {figure}% a {period} on top of present fishing.",
            figure=figure,
            period=period,
        )
    else:
        removal = say(
            "Cautious removal: {figure}% a {period} on top of present fishing.",
            figure=figure,
            period=period,
        )
    return [Stance(method, removal, joined([say("Not advice."), _condition(stock)]))]


def of_game(found: GameResult) -> list[Text]:
    stock, game, naming = found.stock, found.game, found.stock.naming
    played, slips = len(game.removed), int(found.dangerous.sum())
    standing = say(
        "In {time} of this game the {stock} stands at {density}; danger is below {danger}.",
        time=naming.time(found.now + played + 1),
        stock=stock.noun,
        density=naming.amount(game.found[-1]),
        danger=naming.figure(found.danger),
    )
    periods, removed = naming.periods(played), naming.figure(game.removed.sum())
    if slips:
        record = say(
            "In {periods} you have removed {removed}, and left it in danger {count} time.",
            "In {periods} you have removed {removed}, and left it in danger {count} times.",
            periods=periods,
            removed=removed,
            count=slips,
        )
    else:
        record = say(
            "In {periods} you have removed {removed}, and kept it out of danger.",
            periods=periods,
            removed=removed,
        )
    return [joined([standing, record if played else ""])]
