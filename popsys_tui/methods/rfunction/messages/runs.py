"""What steps 5 to 7 and manual play found."""

import math

import numpy as np

from popsys_tui.messages import Message, Text, joined, listed, percent, quantity, rounded, say
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.messages.fit import accounts, doubted_k
from popsys_tui.methods.rfunction.messages.population import collapse_findings
from popsys_tui.methods.rfunction.model.predict import Interval
from popsys_tui.methods.rfunction.model.sensitivity import HORIZON, is_plain, settles_nowhere
from popsys_tui.methods.rfunction.result.prediction import PredictionResult
from popsys_tui.methods.rfunction.result.runs import GameResult, SensitivityResult, SimulationResult
from popsys_tui.render.naming import Naming

STATISTICS = {"MRT": say("return time"), "AMP": say("amplitude"), "SD": say("spread")}


def as_held(stock: Stock) -> Text:
    return say("This takes {held}.", held=held) if (held := stock.held_in_words) else ""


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
    shown = say("The run shown has {held}; those of the test follow the record.", held=held)
    return [verdict, shown]


def of_sensitivity(result: SensitivityResult) -> list[Text]:
    stock, sweep = result.stock, result.sweep
    if settles_nowhere(stock.model):
        said = [_drifting(stock), _across(result) if sweep.letter != "S" else ""]
    elif sweep.column is not None:
        said = [_behaviour(result), _across(result)]
    elif is_plain(stock.model):
        own = _settling(result, "stable" if result.stable_now else "cycle")
        said = [own, _instability(result)]
    else:
        said = [_behaviour(result) or _across(result)]
    return list(filter(None, (doubted_k(stock, result.posterior), joined(said))))


def _value(result: SensitivityResult, value: float | None) -> Text:
    if value is None:
        return say("none")
    if result.sweep.column is not None:
        return quantity(value, result.stock.fit.companions.columns[result.sweep.column].unit)
    return result.stock.naming.amount(value) if result.sweep.letter in "KL" else rounded(value)


def _drifting(stock: Stock) -> Message:
    rate = float(stock.model.main.A + stock.model.shift)
    opening = say("{subject} has no equilibrium to settle at.", subject=stock.subject)
    if abs(rate) < 0.001:
        return joined([opening, say("It drifts only by chance.")])
    periods = stock.naming.periods(max(1, round(math.log(2) / abs(rate))))
    if rate < 0:
        return joined([opening, say("It halves in about {periods}.", periods=periods)])
    return joined([opening, say("It doubles in about {periods}.", periods=periods)])


def _settling(result: SensitivityResult, behaviour: str) -> Message:
    value = _value(result, result.found.fitted)
    facts = {"stock": result.stock.noun, "name": result.sweep.name, "value": value}
    if behaviour == "stable":
        return say(
            "With {name} = {value}, an undisturbed {stock} settles at a steady level.", **facts
        )
    if behaviour == "extinction":
        return say("With {name} = {value}, the {stock} dies out.", **facts)
    return say("With {name} = {value}, the {stock} does not settle.", **facts)


def _instability(result: SensitivityResult) -> Message:
    name, edge = result.sweep.name, result.found.first_instability
    if edge is not None:
        return say("Cycles begin at {name} = {edge}.", name=name, edge=_value(result, edge))
    if result.sweep.letter == "S":
        return say("More noise widens its swings.")
    return say("No other {name} would change that.", name=name)


def _behaviour(result: SensitivityResult) -> Text:
    """Over the stretch of values that holds the model's own."""
    found = result.found
    if found.fitted is None or not found.values[0] <= found.fitted <= found.values[-1]:
        return ""
    nearest = found.values[np.argmin(np.abs(found.values - found.fitted))]
    behaviour, *ends = next(stretch for stretch in found.stretches if stretch[2] >= nearest)
    low, high = (_value(result, end) for end in ends)
    reach = say("That holds from {low} to {high}.", low=low, high=high)
    return joined([_settling(result, behaviour), reach if len(found.stretches) > 1 else ""])


def _across(result: SensitivityResult) -> Text:
    found, naming, drifts = result.found, result.stock.naming, settles_nowhere(result.stock.model)
    levels = found.settled[-1] if drifts else found.statistics["mean"]
    if not len(known := np.flatnonzero(np.isfinite(levels))):
        return ""
    ahead = say("the density {periods} from now", periods=naming.periods(HORIZON))
    return say(
        "As {name} goes from {low} to {high}, {density} goes from {first} to {last}.",
        name=result.sweep.name,
        low=_value(result, found.values[known[0]]),
        high=_value(result, found.values[known[-1]]),
        density=ahead if drifts else say("the mean density"),
        first=naming.figure(levels[known[0]]),
        last=naming.amount(levels[known[-1]]),
    )


def of_prediction(found: PredictionResult) -> list[Text]:
    stock, naming = found.stock, found.stock.naming
    collapse = collapse_findings(stock.series, stock.kind)
    if not found.outlooks:
        return [joined([collapse[0], say("Nothing can be predicted from the years before that.")])]
    facts = {"time": naming.time(found.now + 1), **_expected(naming, found.ranges[0])}
    if found.cautious:
        following = say("In {time} expect about {expected} (cautious 95% range: {span}).", **facts)
    else:
        following = say("In {time} expect about {expected} (95% of runs: {span}).", **facts)
    first = joined([following, _danger(found), _damage(found), as_held(stock)])
    rest = joined([_predators_ahead(found), accounts(stock, found.posterior), _drift_ahead(found)])
    return [*collapse, *filter(None, (first, rest))]


def _expected(naming: Naming, interval: Interval) -> dict[str, Text]:
    low, high = naming.figure(interval.lower), naming.figure(interval.upper)
    span = low if low == high else say("{low} to {high}", low=low, high=high)
    return {"expected": naming.amount(interval.median), "span": span}


def _drift_ahead(found: PredictionResult) -> Text:
    """Where it drifts to says more than a danger level that rests on a K in doubt."""
    stock, periods = found.stock, len(found.cautious)
    if not (found.posterior and found.posterior.favours_no_regulation) or periods < 2:
        return ""
    time, last = stock.naming.time(found.now + periods), _expected(stock.naming, found.ranges[-1])
    ahead = say("By {time} expect about {expected} ({span}).", time=time, **last)
    if not (stock.rests_at_k and found.tells_danger and found.terms.danger is None):
        return ahead
    return joined([ahead, say("The danger level rests on that K: set your own with {--danger}.")])


def _danger(found: PredictionResult) -> Text:
    if not found.tells_danger:
        return ""
    naming, worst, exact = found.stock.naming, found.worst_p_danger, found.higher_exact_p_danger
    facts = {"periods": naming.periods(len(found.outlooks)), "level": naming.figure(found.danger)}
    chance: Text = percent(worst)
    if exact is not None:
        both = {"chance": chance, "exact": percent(exact)}
        chance = say("{chance} ({exact} if the fit is taken as exact)", **both)
    elif not round(worst, 2):
        return say(
            "Over {periods}, the chance of lying below the danger level of {level} stays under 1%.",
            **facts,
        )
    return say(
        "Over {periods}, the chance of lying below the danger level of {level} reaches {chance}.",
        chance=chance,
        **facts,
    )


def _damage(found: PredictionResult) -> Text:
    if found.terms.damage is None:
        return ""
    return say(
        "Over {periods}, the chance of lying above the damage level of {level} reaches {chance}.",
        periods=found.stock.naming.periods(len(found.outlooks)),
        level=found.stock.naming.figure(found.terms.damage),
        chance=percent(found.worst_p_damage),
    )


def _predators_ahead(found: PredictionResult) -> Text:
    if (predator := found.stock.fit.companions.predator) is None:
        return ""
    first = _expected(Naming("", predator.unit), found.predators[0])
    return say("For {name}, expect about {expected} ({span}).", name=predator.name, **first)


def of_game(found: GameResult) -> list[Text]:
    game, naming, played = found.game, found.stock.naming, len(found.game.removed)
    standing = say(
        "In {time} of this game the {stock} stands at {density}; danger is below {danger}.",
        time=naming.time(found.now + played + 1),
        stock=found.stock.noun,
        density=naming.amount(game.found[-1]),
        danger=naming.figure(found.danger),
    )
    facts = {"periods": naming.periods(played), "removed": naming.figure(game.removed.sum())}
    record = say("In {periods} you have removed {removed}, and kept it out of danger.", **facts)
    if slips := int(found.dangerous.sum()):
        record = say(
            "In {periods} you have removed {removed}, and left it in danger {count} time.",
            "In {periods} you have removed {removed}, and left it in danger {count} times.",
            count=slips,
            **facts,
        )
    return [joined([standing, record if played else ""])]
