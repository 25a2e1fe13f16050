"""What step 4 found, and which account the data favour."""

import math

import numpy as np

from popsys_tui.engine.population import Kind
from popsys_tui.messages import (
    Flag,
    Message,
    Text,
    decimal,
    joined,
    listed,
    percent,
    quantity,
    rounded,
    say,
)
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.messages.population import collapse_findings
from popsys_tui.methods.rfunction.model.fit import Effect
from popsys_tui.methods.rfunction.result.fit import Doubts, FitResult

_LIKELY = 0.6


def of_fit(found: FitResult) -> list[Text]:
    stock = found.stock
    effects = joined(_effect(stock, effect) for effect in stock.fit.effects)
    if not stock.fit.regulated:
        level = _no_equilibrium(stock)
    elif found.doubts.favour_no_regulation and stock.model.predator is None:
        K = stock.naming.amount(stock.model.main.K)
        doubt = say("The fit's K of {K} is therefore not to be relied on.", K=K)
        level = joined([accounts(found.doubts), doubt])
    else:
        level = _equilibrium(stock)
    findings = (
        *collapse_findings(stock.series, stock.kind),
        level,
        joined([effects, _explained(found)]),
        _predator(stock),
        _offer(found),
    )
    return [finding for finding in findings if finding]


def _equilibrium(stock: Stock) -> Message:
    naming, model, main = stock.naming, stock.model, stock.model.main
    K, names = naming.amount(main.K), listed([c.name for c in stock.fit.companions.columns])
    if model.escape is not None:
        return say(
            "{subject} has two equilibria: {K} while it is above {escape}, and {lower} once it "
            "falls below.",
            subject=stock.subject,
            K=K,
            escape=naming.figure(model.escape),
            lower=naming.figure(model.functions[1].K),
        )
    if (predator := stock.fit.companions.predator) is not None:
        level = say(
            "Without {name}, the prey's equilibrium K would be {K}.", name=predator.name, K=K
        )
    elif stock.fit.typed_in:
        level = say("The model's equilibrium K is {K}.", K=K)
    elif stock.collapsed:
        level = say("Before that, its equilibrium K was {K}.", K=K)
    elif names:
        level = say(
            "At the mean of {names}, the {stock}'s equilibrium K is {K}.",
            names=names,
            stock=stock.noun,
            K=K,
        )
    elif stock.kind is Kind.FISHERY:
        level = say("Under present fishing, the stock's equilibrium K is {K}.", K=K)
    else:
        level = say(
            "Under present conditions, the {stock}'s equilibrium K is {K}.", stock=stock.noun, K=K
        )
    if main.L is not None and main.has_threshold:
        return joined([level, say("Below L = {L} it dies out.", L=naming.figure(main.L))])
    return joined(
        [
            level,
            say(
                "Its top rate of increase A is {A} per {period}.",
                A=decimal(main.A, 3),
                period=naming.period,
            ),
        ]
    )


def _no_equilibrium(stock: Stock) -> Message:
    A, period = stock.fit.model.main.A, stock.naming.period
    if stock.model.predator is not None:
        return say(
            "No sign yet that crowding limits the prey: only the predator holds it in this model."
        )
    opening = say("No sign of regulation yet: the data show no level at which it settles.")
    change = percent(abs(math.expm1(A)))
    if A >= 0:
        return joined(
            [
                opening,
                say(
                    "{subject} rises by {change} a {period} on average, and the next steps go on "
                    "with that.",
                    subject=stock.subject,
                    change=change,
                    period=period,
                ),
            ]
        )
    fall = say(
        "{subject} falls by {change} a {period} on average, and the next steps go on with that.",
        subject=stock.subject,
        change=change,
        period=period,
    )
    overfished = say(
        "A catch rate that keeps falling usually means that more is taken than the stock can "
        "replace."
    )
    return joined([opening, fall, overfished if stock.kind is Kind.FISHERY else ""])


def _effect(stock: Stock, effect: Effect) -> Message:
    name, period = effect.driver.name, stock.naming.period
    if not effect.is_clear:
        return say(
            "The term for {name} adds nothing: the 95% interval of its effect includes zero.",
            name=name,
        )
    if effect.driver.is_ratio:
        return say(
            "At its usual numbers, the predator changes the prey's growth by {change:+.0%} a "
            "{period}.",
            change=math.expm1(effect.value * effect.mean),
            period=period,
        )
    step = 10.0 ** math.floor(math.log10(np.nanstd(effect.driver.values)))
    change, more = (
        rounded(100 * abs(math.expm1(effect.value * step)), 2),
        quantity(step, effect.driver.unit),
    )
    if effect.value < 0:
        return say(
            "A rise of {more} in {name} lowers the next {period}'s growth by {change}%.",
            more=more,
            name=name,
            period=period,
            change=change,
        )
    return say(
        "A rise of {more} in {name} lifts the next {period}'s growth by {change}%.",
        more=more,
        name=name,
        period=period,
        change=change,
    )


def _explained(found: FitResult) -> Text:
    fit = found.stock.fit
    rsq = max(fit.parts[0].rsq, 0)
    if np.isnan(rsq) or fit.spec.escape is not None or not (fit.regulated or fit.effects):
        return ""
    if found.may_be_noise:
        return say(
            "The model explains {rsq:.0f}% of the variation in growth, but sampling error alone "
            "could do as much.",
            rsq=rsq,
        )
    return say("The model explains {rsq:.0f}% of the variation in growth.", rsq=rsq)


def _predator(stock: Stock) -> Text:
    if stock.fit.predator is None:
        return ""
    (part,) = stock.fit.predator.parts
    (effect,), rsq = part.effects, max(part.rsq, 0)
    if effect.is_clear and effect.value < 0:
        return say(
            "The predator grows more slowly when prey are scarce; its own fit explains {rsq:.0f}%.",
            rsq=rsq,
        )
    return say(
        "The predator shows no clear need of this prey; its own fit explains {rsq:.0f}%.", rsq=rsq
    )


def _offer(found: FitResult) -> Text:
    if (fit := found.with_effort) is None:
        return ""
    flag, rsq = Flag("with", fit.column_effects[-1].driver.name), max(fit.parts[0].rsq, 0)
    if fit.regulated and not found.stock.fit.regulated:
        return say(
            "With effort, the model explains {rsq:.0f}% and finds an equilibrium: try {flag}.",
            rsq=rsq,
            flag=flag,
        )
    return say(
        "With effort, the model explains {rsq:.0f}%: to see its effect, try {flag}.",
        rsq=rsq,
        flag=flag,
    )


def accounts(doubts: Doubts | None) -> Text:
    """Which account the data favour."""
    if doubts is None or doubts.p_regulated is None:
        return ""
    chance = percent(min(max(doubts.p_regulated, 0.001), 0.999))
    if doubts.favour_no_regulation:
        return say(
            "The data favour drift with no fixed level: the chance of a K to return to is only "
            "{chance}.",
            chance=chance,
        )
    if doubts.p_regulated > _LIKELY and doubts.stock.fit.regulated:
        return say(
            "The data favour a return to K (a chance of {chance}) over drift with no fixed level.",
            chance=chance,
        )
    return say(
        "The data cannot tell a return to K (a chance of {chance}) from drift with no fixed level.",
        chance=chance,
    )
