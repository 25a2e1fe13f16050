"""What steps 1 to 3 found."""

import math

import numpy as np

from popsys_tui.messages import (
    CommandLine,
    Message,
    Text,
    joined,
    listed,
    quantity,
    say,
)
from popsys_tui.methods.rfunction.messages.population import NOUNS, collapse_findings
from popsys_tui.methods.rfunction.model.pairs import Driver
from popsys_tui.methods.rfunction.result.diagnosis import DataResult, LagResult, PhaseResult

_STEADY_TURNING = 0.3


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
