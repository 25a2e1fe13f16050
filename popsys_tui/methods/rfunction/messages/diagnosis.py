"""What steps 1 to 3 found."""

import math

import numpy as np

from popsys_tui.messages import CommandLine, Message, Text, joined, listed, quantity, say
from popsys_tui.methods.rfunction.messages.population import NOUNS, collapse_findings
from popsys_tui.methods.rfunction.model.pairs import Driver
from popsys_tui.methods.rfunction.result.diagnosis import DataResult, LagResult, PhaseResult

_STEADY_TURNING = 0.3


def of_data(found: DataResult) -> list[Text]:
    population = found.population
    series, naming, title = population.series, population.naming, population.series.title
    first, last, count = series.time[0], series.time[-1], int(np.isfinite(series.density).sum())
    collapse, mean = collapse_findings(series, population.kind), naming.amount(found.summary.mean)
    if first == last:
        time = naming.time(last)
        only = say("{title} has one value: {value} in {time}.", title=title, value=mean, time=time)
        return [*collapse, only]
    facts = {"title": title, "count": count, "first": first, "last": last}
    if naming.in_years:
        span = say("{title} has {count:,} values, for the years {first} to {last}.", **facts)
    else:
        span = say("{title} has {count:,} values, numbered {first} to {last}.", **facts)
    facts = {"mean": mean, "latest": naming.figure(series.density[-1])}
    if series.final_zeros:
        level = say("They average {mean}, and the last above zero is {latest}.", **facts)
    else:
        level = say("They average {mean}, and the latest is {latest}.", **facts)
    others = joined(map(_column, population.companions.each))
    return [*collapse, *filter(None, (joined([span, level]), others))]


def _column(column: Driver) -> Message:
    return say(
        "The mean of {name} is {mean}, and the latest is {latest}.",
        name=column.name,
        mean=quantity(float(np.nanmean(column.values)), column.unit),
        latest=quantity(column.last, column.unit),
    )


def of_phase(found: PhaseResult) -> list[Text]:
    columns, orbit = found.population.companions.columns, found.pair_orbit
    shape = _chase(orbit.turning) if orbit else _groups(found)
    links = joined(_link(column.name, found.partial_correlation(column)) for column in columns)
    return [shape, links] if links else [shape]


def _groups(found: PhaseResult) -> Message:
    stock = NOUNS[found.population.kind]
    if found.escape is not None:
        return say(
            "The points fall into two groups, either side of {level}: the {stock} may have two "
            "equilibria. Try {command}.",
            level=found.population.naming.amount(found.escape),
            stock=stock,
            command=CommandLine(f"fit --escape {found.escape:g}"),
        )
    if found.barely_falls:
        one = say("The points hardly fall to the right, so crowding shows little effect on growth.")
    elif found.can_tell_groups:
        one = say("The points form one group, as for a {stock} with one equilibrium.", stock=stock)
    else:
        one = say("The points are too few to show whether they form one group or two.")
    return joined([one, _loop(found)])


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


def _link(name: str, correlation: float) -> Message:
    if math.isnan(correlation):
        return say("These data cannot show how growth goes with {name}.", name=name)
    return say(
        "At the same density, growth has a correlation of {correlation:.2f} with the {name} "
        "before it.",
        name=name,
        correlation=correlation,
    )


def of_lag(found: LagResult) -> list[Text]:
    lag, names = found.diagnosis.recommended, [d.name for d in found.population.drivers]
    delay = found.population.naming.periods(lag)
    if lag == 1:
        reason = say("The data show no clear sign of a longer delay.")
    else:
        reason = say(
            "Growth depends most on the density {delay} earlier; use {command}.",
            delay=delay,
            command=CommandLine(f"fit --lag {lag}"),
        )
    if names:
        rule = say("This allows for the effect of {names}.", names=listed(names))
    elif found.rules_agree:
        rule = say("POPSYS's own rule agrees.")
    elif lag > 1:
        rule = say("POPSYS's own rule would keep 1.")
    else:
        rule = say("POPSYS's own rule would raise it.")
    return [joined([say("Recommended time lag: {delay}.", delay=delay), reason, rule])]
