"""What step 4 found, and which account the data favour."""

import math

import numpy as np

from popsys_tui.engine.population import Kind
from popsys_tui.messages import Flag, Message, Text, decimal, joined, listed, percent, quantity, say
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.messages.population import collapse_findings
from popsys_tui.methods.rfunction.model.fit import Effect
from popsys_tui.methods.rfunction.model.uncertainty.posterior import UNREGULATED_BELOW, Posterior
from popsys_tui.methods.rfunction.result.fit import FitResult

_LIKELY = 0.6
_OVERFISHED = say(
    "A catch rate that keeps falling usually means that more is taken than the stock can replace."
)


def of_fit(found: FitResult) -> list[Text]:
    stock = found.stock
    level = _equilibrium(stock) if stock.fit.regulated else _no_equilibrium(stock)
    findings = (
        *collapse_findings(stock.series, stock.kind),
        doubted_k(stock, found.doubts.posterior) or level,
        joined([*(_effect(stock, effect) for effect in stock.fit.effects), _explained(found)]),
        _predator(stock),
        _offer(found),
    )
    return list(filter(None, findings))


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
    if (hunter := stock.fit.companions.predator) is not None:
        level = say("Without {name}, the prey's equilibrium K would be {K}.", name=hunter.name, K=K)
    elif stock.fit.typed_in:
        level = say("The model's equilibrium K is {K}.", K=K)
    elif stock.collapsed:
        level = say("Before that, its equilibrium K was {K}.", K=K)
    elif names:
        level = say("At the mean of {names}, the equilibrium K is {K}.", names=names, K=K)
    elif stock.kind is Kind.FISHERY:
        level = say("Under present fishing, the stock's equilibrium K is {K}.", K=K)
    else:
        level = say("Under present conditions, the equilibrium K is {K}.", K=K)
    if main.L is not None and main.has_threshold:
        return joined([level, say("Below L = {L} it dies out.", L=naming.figure(main.L))])
    A, period = decimal(main.A, 3), naming.period
    growth = say("The top rate of increase A is {A} per {period}.", A=A, period=period)
    return joined([level, growth])


def _no_equilibrium(stock: Stock) -> Message:
    if stock.model.predator is not None:
        return say(
            "No sign yet that crowding limits the prey: only the predator holds it in this model."
        )
    A = stock.fit.model.main.A
    change = percent(abs(math.expm1(A)))
    facts = {"subject": stock.subject, "change": change, "period": stock.naming.period}
    opening = say("No sign of regulation yet: the data show no level at which it settles.")
    if A >= 0:
        trend = say("{subject} rises by {change} a {period} on average.", **facts)
    else:
        trend = say("{subject} falls by {change} a {period} on average.", **facts)
    cause = _OVERFISHED if A < 0 and stock.kind is Kind.FISHERY else ""
    return joined([opening, trend, say("The next steps go on with that."), cause])


def _effect(stock: Stock, effect: Effect) -> Message:
    driver, period = effect.driver, stock.naming.period
    if not effect.is_clear:
        return say(
            "The term for {name} adds nothing: the 95% interval of its effect includes zero.",
            name=driver.name,
        )
    if driver.is_ratio:
        return say(
            "At its usual numbers, the predator changes the prey's growth by {change:+.0%} a "
            "{period}.",
            change=math.expm1(effect.value * effect.mean),
            period=period,
        )
    step = 10.0 ** math.floor(math.log10(np.nanstd(driver.values)))
    return say(
        "A rise of {more} in {name} changes the next {period}'s growth by {change:+.1%}.",
        more=quantity(step, driver.unit),
        name=driver.name,
        period=period,
        change=math.expm1(effect.value * step),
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
    (effect,), rsq = stock.fit.predator.effects, max(stock.fit.predator.parts[0].rsq, 0)
    if effect.is_clear and effect.value < 0:
        need = say("The predator grows more slowly when prey are scarce.")
    else:
        need = say("The predator shows no clear need of this prey.")
    return joined([need, say("Its own fit explains {rsq:.0f}%.", rsq=rsq)])


def _offer(found: FitResult) -> Text:
    if (fit := found.with_effort) is None:
        return ""
    flag = Flag("with", fit.column_effects[-1].driver.name)
    facts = {"rsq": max(fit.parts[0].rsq, 0), "flag": flag}
    if fit.regulated and not found.stock.fit.regulated:
        return say(
            "With effort, the model explains {rsq:.0f}% and finds an equilibrium: try {flag}.",
            **facts,
        )
    return say("With effort, the model explains {rsq:.0f}%: try {flag}.", **facts)


def doubted_k(stock: Stock, posterior: Posterior | None) -> Text:
    """Where least squares has found a K that the data speak against."""
    if not (posterior and posterior.favours_no_regulation and stock.rests_at_k):
        return ""
    K = stock.naming.amount(stock.model.main.K)
    doubt = say("The fit's K of {K} is therefore not to be relied on.", K=K)
    return joined([accounts(stock, posterior), doubt])


def unproven_k(stock: Stock, posterior: Posterior | None) -> Text:
    """For a removal that counts on a K which the data neither confirm nor rule out."""
    chance = posterior.p_regulated if posterior else None
    if not (chance and stock.fit.regulated and UNREGULATED_BELOW <= chance <= _LIKELY):
        return ""
    return say(
        "Both count on a return to K, whose chance is only {chance}: for a species that breeds "
        "slowly, they may be far too high.",
        chance=percent(chance),
    )


def accounts(stock: Stock, posterior: Posterior | None) -> Text:
    """Which account the data favour."""
    if posterior is None or posterior.p_regulated is None:
        return ""
    chance = percent(min(max(posterior.p_regulated, 0.001), 0.999))
    if posterior.favours_no_regulation:
        return say(
            "The data favour drift with no fixed level: the chance of a K to return to is only "
            "{chance}.",
            chance=chance,
        )
    if posterior.p_regulated > _LIKELY and stock.fit.regulated:
        return say(
            "The data favour a return to K (a chance of {chance}) over drift with no fixed level.",
            chance=chance,
        )
    return say(
        "The data cannot tell a return to K (a chance of {chance}) from drift with no fixed level.",
        chance=chance,
    )
