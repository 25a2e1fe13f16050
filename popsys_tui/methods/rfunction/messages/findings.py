"""What steps 1 to 7 found, in a few sentences each."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from popsys_tui.engine.population import Kind
from popsys_tui.messages import (
    CommandLine,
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
from popsys_tui.methods.rfunction.messages.population import NOUNS, collapse_findings
from popsys_tui.methods.rfunction.model.pairs import Driver

if TYPE_CHECKING:
    from popsys_tui.methods.rfunction.inputs import Stock
    from popsys_tui.methods.rfunction.model.fit import Effect
    from popsys_tui.methods.rfunction.result.diagnosis import DataResult, LagResult, PhaseResult
    from popsys_tui.methods.rfunction.result.fit import Doubts, FitResult
    from popsys_tui.methods.rfunction.result.prediction import PredictionResult
    from popsys_tui.methods.rfunction.result.runs import SensitivityResult, SimulationResult

STATISTICS = {"MRT": say("return time"), "AMP": say("amplitude"), "SD": say("spread")}
_LIKELY, _STEADY_TURNING = 0.6, 0.3


def of_data(found: DataResult) -> list[Text]:
    population = found.population
    series, naming = population.series, population.naming
    first, last, count = series.time[0], series.time[-1], int(np.isfinite(series.density).sum())
    collapse = collapse_findings(series, population.kind)
    if first == last:
        only = naming.amount(series.density[0])
        return [
            *collapse,
            say(
                "{title} has one value: {value} in {time}.",
                title=series.title,
                value=only,
                time=naming.time(last),
            ),
        ]
    if naming.in_years:
        span = say(
            "{title} has {count:,} values, for the years {first} to {last}.",
            title=series.title,
            count=count,
            first=first,
            last=last,
        )
    else:
        span = say(
            "{title} has {count:,} values, numbered {first} to {last}.",
            title=series.title,
            count=count,
            first=first,
            last=last,
        )
    mean, latest = naming.amount(found.summary.mean), naming.figure(series.density[-1])
    if series.final_zeros:
        level = say(
            "They average {mean}, and the last above zero is {latest}.", mean=mean, latest=latest
        )
    else:
        level = say("They average {mean}, and the latest is {latest}.", mean=mean, latest=latest)
    others = [
        say(
            "The mean of {name} is {mean}, and the latest is {latest}.",
            name=column.name,
            mean=quantity(float(np.nanmean(column.values)), column.unit),
            latest=quantity(column.last, column.unit),
        )
        for column in population.companions.each
    ]
    return [*collapse, joined([span, level]), *([joined(others)] if others else [])]


def of_phase(found: PhaseResult) -> list[Text]:
    population = found.population
    if found.escape is not None:
        return [
            say(
                "The points fall into two groups, either side of {level}: the {stock} may have two "
                "equilibria. Try {command}.",
                level=population.naming.amount(found.escape),
                stock=NOUNS[population.kind],
                command=CommandLine(f"fit --escape {found.escape:g}"),
            )
        ]  # verbatim
    findings: list[Text] = [joined([_groups(found), _loop(found)])]
    if (orbit := found.pair_orbit) is not None:
        findings = [_chase(orbit.turning)]
    links = [
        _link(column, found.partial_correlation(column)) for column in population.companions.columns
    ]
    return [*findings, *([joined(links)] if links else [])]


def _groups(found: PhaseResult) -> Message:
    if found.barely_falls:
        return say(
            "The points hardly fall to the right, so crowding shows little effect on growth."
        )
    if found.can_tell_groups:
        return say(
            "The points form one group, as for a {stock} with one equilibrium.",
            stock=NOUNS[found.population.kind],
        )
    return say("The points are too few to show whether they form one group or two.")


def _loop(found: PhaseResult) -> Message:
    orbit, lag = found.orbit, found.lag
    if not orbit.wide:
        return say("They make no wide loop, so nothing speaks against a lag of {lag}.", lag=lag)
    if orbit.direction == "clockwise":
        return say("They circle widely clockwise: a lag of {lag} may be too short.", lag=lag)
    if lag > 1:
        return say("They circle widely anticlockwise: a lag of {lag} may be too long.", lag=lag)
    return say("They circle widely anticlockwise: there is no need of a lag above 1.")


def _chase(turning: float) -> Message:
    if turning > _STEADY_TURNING:
        return say(
            "The pair circles anticlockwise: the predator rises and falls after its prey, as one "
            "that depends on it would."
        )
    return say(
        "The pair makes no steady anticlockwise loop, so the predator does not clearly follow its "
        "prey."
    )


def _link(column: Driver, correlation: float) -> Message:
    if math.isnan(correlation):
        return say("These data cannot show how growth goes with {name}.", name=column.name)
    return say(
        "At the same density, growth has a correlation of {correlation:.2f} with the {name} "
        "before it.",
        name=column.name,
        correlation=correlation,
    )


def of_lag(found: LagResult) -> list[Text]:
    lag, drivers = found.diagnosis.recommended, found.population.drivers
    delay = found.population.naming.periods(lag)
    if lag == 1:
        reason = say("The data show no clear sign of a longer delay.")
    else:
        command = CommandLine(f"fit --lag {lag}")  # verbatim
        reason = say(
            "Growth depends most on the density {delay} earlier; use {command}.",
            delay=delay,
            command=command,
        )
    if drivers:
        rule = say(
            "This allows for the effect of {names}.", names=listed([d.name for d in drivers])
        )
    elif found.rules_agree:
        rule = say("POPSYS's own rule agrees.")
    else:
        rule = (
            say("POPSYS's own rule would keep 1.")
            if lag > 1
            else say("POPSYS's own rule would raise it.")
        )
    return [joined([say("Recommended time lag: {delay}.", delay=delay), reason, rule])]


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


def of_simulation(found: SimulationResult) -> list[Text]:
    stock, standings, density = found.stock, found.standings, found.run.density
    if unusual := [STATISTICS[standing.name] for standing in standings if not standing.typical]:
        verdict = say(
            "The model does not reproduce the data's {statistics}, which 95% of its runs miss. Try "
            "another lag or a curve.",
            statistics=listed(unusual),
        )
    elif standings:
        verdict = say(
            "The model behaves like the data: their {statistics} lie within 95% of its runs.",
            statistics=listed([STATISTICS[standing.name] for standing in standings]),
        )
    else:
        verdict = say(
            "Over {periods} the simulated density keeps to {span}.",
            periods=stock.naming.periods(len(density) - 1),
            span=stock.naming.between(density.min(), density.max()),
        )
    if not (held := held_columns(stock)):
        return [verdict]
    return [
        verdict,
        say("The run shown has {held}; those of the test follow the record.", held=held),
    ]


def held_columns(stock: Stock) -> Text:
    """As in "effort = 13,000 trips"."""
    held = zip(stock.fit.companions.columns, stock.held, strict=True)
    return listed([joined([c.name, quantity(value, c.unit)], " = ") for c, value in held])


def of_sensitivity(result: SensitivityResult) -> list[Text]:
    from popsys_tui.methods.rfunction.model.sensitivity import is_plain, settles_nowhere

    model, sweep = result.stock.model, result.sweep
    if settles_nowhere(model):
        return [_drifting(result.stock), *([_across(result)] if sweep.letter != "S" else [])]
    if sweep.column is not None:
        return [joined([_behaviour(result), _across(result)])]
    if not is_plain(model):
        return [_behaviour(result) or _across(result)]
    name, fitted, edge = sweep.name, result.found.fitted, result.found.first_instability
    subject = result.stock.subject
    if fitted is None:
        opening = (
            say("{subject} settles at its equilibrium.", subject=subject)
            if result.stable_now
            else say("{subject} does not settle at its equilibrium.", subject=subject)
        )
    elif result.stable_now:
        opening = say(
            "{subject} settles at its equilibrium with the model's {name} = {value}.",
            subject=subject,
            name=name,
            value=_value(result, fitted),
        )
    else:
        opening = say(
            "{subject} does not settle at its equilibrium with the model's {name} = {value}.",
            subject=subject,
            name=name,
            value=_value(result, fitted),
        )
    if edge is None:
        change = (
            say("More noise widens its swings.")
            if sweep.letter == "S"
            else say("No other {name} would change that.", name=name)
        )
    elif fitted is None:
        change = say("Cycles begin at {name} = {edge}.", name=name, edge=_value(result, edge))
    else:
        change = say(
            "Cycles begin at {name} = {edge}, which is {distance} away.",
            name=name,
            edge=_value(result, edge),
            distance=_value(result, abs(edge - fitted)),
        )
    return [joined([opening, change])]


def _value(result: SensitivityResult, value: float) -> Text:
    if result.sweep.column is not None:
        return quantity(value, result.stock.fit.companions.columns[result.sweep.column].unit)
    return result.stock.naming.amount(value) if result.sweep.letter in "KL" else rounded(value)


def _drifting(stock: Stock) -> Message:
    rate = float(stock.model.main.A + stock.model.shift)
    if abs(rate) < 0.001:
        return say(
            "{subject} has no equilibrium, and drifts only by chance.", subject=stock.subject
        )
    periods = stock.naming.periods(max(1, round(math.log(2) / abs(rate))))
    if rate < 0:
        return say(
            "{subject} has no equilibrium to settle at: at the fitted rate it halves in about "
            "{periods}.",
            subject=stock.subject,
            periods=periods,
        )
    return say(
        "{subject} has no equilibrium to settle at: at the fitted rate it doubles in about "
        "{periods}.",
        subject=stock.subject,
        periods=periods,
    )


def _behaviour(result: SensitivityResult) -> Text:
    """Over the stretch of values that holds the model's own."""
    found, subject = result.found, result.stock.subject
    if found.fitted is None or not found.values[0] <= found.fitted <= found.values[-1]:
        return ""
    name, nearest = result.sweep.name, found.values[np.argmin(np.abs(found.values - found.fitted))]
    behaviour, *ends = next(stretch for stretch in found.stretches if stretch[2] >= nearest)
    value, low, high = (_value(result, each) for each in (found.fitted, *ends))
    if behaviour == "stable":
        own = say(
            "{subject} settles at a steady level with {name} = {value}.",
            subject=subject,
            name=name,
            value=value,
        )
    elif behaviour == "extinction":
        own = say(
            "{subject} dies out with {name} = {value}.", subject=subject, name=name, value=value
        )
    else:
        own = say(
            "{subject} does not settle with {name} = {value}.",
            subject=subject,
            name=name,
            value=value,
        )
    if len(found.stretches) == 1:
        return own
    return joined([own, say("That holds from {low} to {high}.", low=low, high=high)])


def _across(result: SensitivityResult) -> Text:
    from popsys_tui.methods.rfunction.model.sensitivity import HORIZON, settles_nowhere

    found, naming = result.found, result.stock.naming
    drifts = settles_nowhere(result.stock.model)
    levels = found.settled[-1] if drifts else found.statistics["mean"]
    if not len(known := np.flatnonzero(np.isfinite(levels))):
        return ""
    low, high = (_value(result, found.values[end]) for end in known[[0, -1]])
    first, last = naming.figure(levels[known[0]]), naming.amount(levels[known[-1]])
    if drifts:
        return say(
            "As {name} goes from {low} to {high}, the density {periods} from now goes from "
            "{first} to {last}.",
            name=result.sweep.name,
            low=low,
            high=high,
            periods=naming.periods(HORIZON),
            first=first,
            last=last,
        )
    return say(
        "As {name} goes from {low} to {high}, its mean density goes from {first} to {last}.",
        name=result.sweep.name,
        low=low,
        high=high,
        first=first,
        last=last,
    )


def of_prediction(found: PredictionResult) -> list[Text]:
    stock, naming = found.stock, found.stock.naming
    collapse = collapse_findings(stock.series, stock.kind)
    if not found.outlooks:
        return [joined([collapse[0], say("Nothing can be predicted from the years before that.")])]
    low, high = map(naming.figure, found.ranges[0])
    span = low if low == high else say("{low} to {high}", low=low, high=high)
    time, expected = naming.time(found.now + 1), naming.amount(found.expected[0])
    if found.cautious:
        following = say(
            "In {time} expect about {expected} (cautious 95% range: {span}).",
            time=time,
            expected=expected,
            span=span,
        )
    else:
        following = say(
            "In {time} expect about {expected} (95% of runs: {span}).",
            time=time,
            expected=expected,
            span=span,
        )
    chances = [
        "" if stock.kind is Kind.PEST and found.terms.danger is None else _danger(found),
        _damage(found),
    ]
    given = say("This takes {held}.", held=held) if (held := held_columns(stock)) else ""
    rest = joined([_predators_ahead(found), accounts(found.doubts), _drift_ahead(found)])
    return [*collapse, joined([following, *chances, given]), *([rest] if rest else [])]


def _drift_ahead(found: PredictionResult) -> Text:
    """Where it drifts to says more than a danger level that rests on a K in doubt."""
    if not (found.doubts and found.doubts.favour_no_regulation) or len(found.cautious) < 2:
        return ""
    naming, last = found.stock.naming, found.cautious[-1].index
    ahead = say(
        "By {time} expect about {expected} ({low} to {high}).",
        time=naming.time(found.now + len(found.cautious)),
        expected=naming.figure(last.median),
        low=naming.figure(last.lower),
        high=naming.figure(last.upper),
    )
    rests_on_k = found.doubts_k and found.terms.danger is None and found.stock.kind is not Kind.PEST
    return joined(
        [
            ahead,
            say("The danger level rests on that K: set your own with {--danger}.")
            if rests_on_k
            else "",
        ]
    )


def _danger(found: PredictionResult) -> Message:
    naming, worst = found.stock.naming, found.worst_p_danger
    periods, level = naming.periods(len(found.outlooks)), naming.figure(found.danger)
    chance: Text = percent(worst)
    if (exact := found.higher_exact_p_danger) is not None:
        chance = say(
            "{chance} ({exact} if the fit is taken as exact)", chance=chance, exact=percent(exact)
        )
    elif not round(worst, 2):
        return say(
            "Over {periods}, the chance of lying below the danger level of {level} stays under 1%.",
            periods=periods,
            level=level,
        )
    return say(
        "Over {periods}, the chance of lying below the danger level of {level} reaches {chance}.",
        periods=periods,
        level=level,
        chance=chance,
    )


def _damage(found: PredictionResult) -> Text:
    naming, damage = found.stock.naming, found.terms.damage
    if damage is None:
        return ""
    return say(
        "Over {periods}, the chance of lying above the damage level of {level} reaches {chance}.",
        periods=naming.periods(len(found.outlooks)),
        level=naming.figure(damage),
        chance=percent(found.worst_p_damage),
    )


def _predators_ahead(found: PredictionResult) -> Text:
    if (predator := found.stock.fit.companions.predator) is None:
        return ""
    first = found.predators[0]
    return say(
        "For {name}, expect about {expected} ({low} to {high}).",
        name=predator.name,
        expected=quantity(first.median, predator.unit),
        low=rounded(first.lower),
        high=rounded(first.upper),
    )
