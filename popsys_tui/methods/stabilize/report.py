"""The stabilizing catch by age and by fleet, and under other efforts and other inputs."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from popsys_tui.messages import (
    Message,
    Numeral,
    Text,
    english,
    joined,
    percent,
    quantity,
    say,
    unit_words,
)
from popsys_tui.methods.stabilize import messages
from popsys_tui.methods.stabilize.model.stock import AgeStock, SteadyState
from popsys_tui.methods.stabilize.result import SteadyCatch
from popsys_tui.render.blocks import (
    Block,
    Column,
    Entry,
    Grid,
    Guide,
    Listing,
    Mark,
    Note,
    Plot,
    Trace,
    Value,
)
from popsys_tui.render.naming import with_unit

_METHODS = {
    "composition": say("Method I: the age composition of the catch is given"),
    "maximum": say("Method I-max: the age composition that gives the largest catch"),
    "gear": say("Method II: the gear decides the age composition"),
    "fleets": say("Method III: one fleet's effort is solved for, the others are held"),
    "allocation": say("Method III: the allocation of effort that gives the largest catch"),
    "projection": say("Every effort is held, so the parental biomass is free to miss the target"),
}
_ROLES = {
    "solved": say("solved for"),
    "held": say("held"),
    "minimum": say("at its lower bound"),
    "maximum": say("at its upper bound"),
    "free": say("between its bounds"),
}
_MEANINGS = {
    "M": say("natural mortality"),
    "R": say("recruitment"),
    "W": say("catch weight"),
    "Ws": say("spawning weight"),  # verbatim
    "PS": say("target parental biomass"),
    "f": say("catch fraction"),
    "q": say("catchability"),
}
_EFFORT_UNIT = say("Effort is in the unit for which the fleet's catchability q is given")
_NO_SOLUTION = say("no solution")


class _Weights:
    """Tables keep the data's unit, as the JSON does; sentences and plots turn kg into tonnes."""

    def __init__(self, stock: AgeStock) -> None:
        self._own = stock.unit
        self.scale, self._unit = (1e-3, "t") if stock.unit == "kg" else (1.0, stock.unit)
        axis = unit_words(self._unit) or say("unit of the weights")
        self.catch_axis = say("Catch ({unit} a year)", unit=axis)
        self.biomass_axis = with_unit(say("Biomass"), axis)

    def words(self, weight: float) -> Message:
        return quantity(weight * self.scale, self._unit)

    def column(self, name: Text) -> Column:
        return Column(with_unit(name, self._own), key=english(name))

    def entry(self, label: Text, weight: float, symbol: str) -> Entry:
        return Entry(label, weight, symbol, suffix=self._own and unit_words(f" {self._own}"))


def steady_catch_report(found: SteadyCatch) -> tuple[list[Block], list[Message]]:
    """The blocks and the findings."""
    weights = _Weights(found.state.stock)
    blocks = [
        *_summary(found, weights),
        *_by_age(found.state, weights),
        *_over_the_grid(found, weights),
        *_sensitivity(found),
        found.plan.scalars.block(),
    ]
    return blocks, [*_findings(found, weights)]


def _findings(found: SteadyCatch, weights: _Weights) -> Iterator[Message]:
    state, kind = found.state, found.solution.kind
    catch, target = weights.words(state.catch), weights.words(state.stock.target)
    if kind == "projection":
        yield messages.held_efforts(catch, target, state.target_ratio)
    elif not (ages := state.fished_ages.tolist()):
        yield messages.NO_SURPLUS
    elif kind == "maximum":
        yield messages.largest_catch(catch, target, ages)
    else:
        yield messages.steady_catch(catch, target)
    if efforts := {name: effort for name, effort, _ in state.by_fleet}:
        yield messages.yearly_efforts(efforts, len(found.solution.grid))
    if most := found.most_sensitive:
        yield messages.matters_most(_MEANINGS[most.input], most.change, most.catch_change)


def _summary(found: SteadyCatch, weights: _Weights) -> Iterator[Block]:
    state = found.state
    entries: list[Entry | Text] = [
        _METHODS[found.solution.kind],
        weights.entry(say("Yearly catch"), state.catch, "CB"),
        Entry(say("  in numbers"), float(state.caught.sum()), "T", suffix=say(" fish")),
        weights.entry(say("Parental biomass"), state.parental, "P"),
        weights.entry(say("  its target"), state.stock.target, "PS"),
        weights.entry(say("  if unfished"), state.stock.unfished_parental, "P0"),
    ]
    yield Listing(say("{title} Stabilizing Catch", title=found.plan.title), entries)
    fleets = zip(state.by_fleet, found.solution.roles, strict=True)
    if rows := [(*fleet, _ROLES[role]) for fleet, role in fleets]:
        figures = (Column(say("Effort E")), weights.column(say("Catch")))
        columns = (Column(say("Fleet"), "s"), *figures, Column(say("Effort is"), "s"))
        yield Grid(say("Effort and Catch by Fleet"), columns, rows, _EFFORT_UNIT)


def _by_age(state: SteadyState, weights: _Weights) -> Iterator[Block]:
    stock, axis = state.stock, say("Age (years)")
    catch, marks = state.catch_by_age * weights.scale, []
    if catch.any():
        age, most = stock.ages[catch.argmax()], catch.max()
        label = say("{share} at age {age}", share=percent(most / catch.sum()), age=age)
        marks = [Mark(age, most, label)]
    bars = [Trace(stock.ages, catch, style="bars")]
    yield Plot(say("Catch by Age"), axis, weights.catch_axis, bars, whole_x=True, marks=marks)

    spawning = stock.parental_weight * weights.scale
    fished, left = spawning * state.numbers, percent(state.parental / stock.unfished_parental)
    traces = [
        Trace(stock.ages, spawning * stock.unfished, say("unfished"), "dashed"),
        Trace(stock.ages, fished, say("fished"), "joined"),
    ]
    label, title = say("in all, {share} of unfished", share=left), say("Parental Biomass by Age")
    peak = Mark(stock.ages[fished.argmax()], fished.max(), label)
    yield Plot(title, axis, weights.biomass_axis, traces, whole_x=True, marks=[peak])

    parents = stock.parental_weight * state.numbers
    rows = np.transpose([stock.ages, state.numbers, state.caught, state.catch_by_age, parents])
    columns = (
        Column(say("Age"), "d"),
        Column(say("Fish alive"), key="Number N"),  # verbatim
        Column(say("Fish caught"), key="Caught C"),  # verbatim
        weights.column(say("Catch weight")),
        weights.column(say("Parental biomass")),
    )
    note = say("Fish are counted as the year starts; the catch is taken at mid-year")
    yield Grid(say("The Steady State by Age"), columns, rows.tolist(), note)


def _over_the_grid(found: SteadyCatch, weights: _Weights) -> Iterator[Block]:
    if not found.solution.grid:
        return
    fleets, solved = found.plan.stock.fleets, found.solution.roles.index("solved")
    efforts: list[tuple[Value, ...]] = []
    states: dict[int, SteadyState] = {}
    reasons = []
    for number, tried in enumerate(found.solution.grid, 1):
        if isinstance(state := tried.state, SteadyState):
            states[number] = state
            efforts.append((number, *(E for _, E, _ in state.by_fleet), state.catch))
        else:
            held = (None if fleet == solved else E for fleet, E in enumerate(tried.efforts))
            efforts.append((number, *held, _NO_SOLUTION))
            reasons.append(state.about(say("Case {number}", number=number)))
    case = Column(say("Case"), "d")
    yield Grid(
        say("Grid of Efforts, solved for {fleet}", fleet=fleets[solved]),
        (case, *map(Column, fleets), weights.column(say("Catch CB"))),
        efforts,
        _EFFORT_UNIT,
    )
    yield Grid(
        say("Catch by Fleet over the Grid"),
        (case, *map(weights.column, fleets)),
        [(number, *(catch for *_, catch in state.by_fleet)) for number, state in states.items()],
    )
    if reasons:
        yield Note(joined(reasons, "\n"), say("Combinations without a solution"))

    def point(state: SteadyState) -> tuple[float, float]:
        return state.by_fleet[solved][1], state.catch * weights.scale

    x, y = zip(*map(point, states.values()), strict=True)
    yield Plot(
        say("Catch over the Grid"),
        say("Effort of {fleet} (units of effort a year)", fleet=fleets[solved]),
        weights.catch_axis,
        [Trace(x, y, style="points")],
        marks=[Mark(*point(found.state), say("largest"))],
    )


def _sensitivity(found: SteadyCatch) -> Iterator[Block]:
    if (varied := found.plan.variation) is None:
        return
    by_input = {symbol: list(own) for symbol, own in groupby(found.cases, lambda c: c.input)}
    first, last = varied.ages
    meanings = _MEANINGS | {
        "f": say("catch fraction, ages {first:g}-{last:g}", first=first, last=last)
    }
    rows = [
        (symbol, meanings[symbol], *(_NO_SOLUTION if c.error else c.catch_change for c in own))
        for symbol, own in by_input.items()
    ]
    changes = {change: Numeral(f"{change:+g}%") for change in varied.changes}
    columns = [Column(say("Input"), "s"), Column(say("Meaning"), "s")]
    columns += [Column(header, "+.2f", 8) for header in changes.values()]
    title, note = say("Sensitivity"), say("Percent change in the catch when one input is scaled")
    yield Grid(title, columns, rows, note)
    if reasons := [
        c.error.about(joined([c.input, changes[c.change]])) for c in found.cases if c.error
    ]:
        yield Note(joined(reasons, "\n"), say("Cases without a solution"))
    traces = [
        Trace(varied.changes, [case.catch_change for case in own], symbol, "joined")
        for symbol, own in by_input.items()
    ]
    most = found.most_sensitive
    yield Plot(
        title,
        say("Change in the input (%)"),
        say("Change in the catch (%)"),
        [*traces, Guide("y", 0.0)],
        marks=[Mark(most.change, most.catch_change, _MEANINGS[most.input])] if most else [],
    )
