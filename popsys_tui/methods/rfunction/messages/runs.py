"""What steps 5 to 7 found."""

import math

import numpy as np

from popsys_tui.engine.population import Kind
from popsys_tui.messages import (
    Message,
    Text,
    joined,
    listed,
    percent,
    quantity,
    rounded,
    say,
)
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.messages.fit import accounts
from popsys_tui.methods.rfunction.messages.population import collapse_findings
from popsys_tui.methods.rfunction.model.sensitivity import HORIZON, is_plain, settles_nowhere
from popsys_tui.methods.rfunction.result.prediction import PredictionResult
from popsys_tui.methods.rfunction.result.runs import SensitivityResult, SimulationResult

STATISTICS = {"MRT": say("return time"), "AMP": say("amplitude"), "SD": say("spread")}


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
    if not (held := stock.held_in_words):
        return [verdict]
    return [
        verdict,
        say("The run shown has {held}; those of the test follow the record.", held=held),
    ]


def of_sensitivity(result: SensitivityResult) -> list[Text]:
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
    given = say("This takes {held}.", held=held) if (held := stock.held_in_words) else ""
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
