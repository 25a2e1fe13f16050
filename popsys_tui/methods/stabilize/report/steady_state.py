"""The stabilizing catch, and the stock that it leaves at each age."""

from collections.abc import Iterator

import numpy as np

from popsys_tui.messages import listed, percent, plural, rounded
from popsys_tui.methods.stabilize.report import alternatives
from popsys_tui.methods.stabilize.report.weights import Weights, weight_column
from popsys_tui.methods.stabilize.result.steady_catch import SteadyCatch
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Listing, Mark, Plot, Trace

_METHODS = {
    "composition": "Method I: the age composition of the catch is given",
    "maximum": "Method I-max: the age composition that gives the largest catch",
    "gear": "Method II: the gear decides the age composition",
    "fleets": "Method III: one fleet's effort is solved for, the others are held",
    "allocation": "Method III: the allocation of effort that gives the largest catch",
    "projection": "Every effort is held, so the parental biomass is free to miss the target",
}
_ROLES = {
    "solved": "solved for",
    "held": "held",
    "minimum": "at its lower bound",
    "maximum": "at its upper bound",
    "free": "between its bounds",
}


def steady_catch_report(found: SteadyCatch) -> tuple[list[Block], list[str]]:
    """The blocks and the findings."""
    weights = Weights.of(found)
    blocks = [
        _summary(found),
        *_by_fleet(found),
        *_age_plots(found, weights),
        _age_grid(found),
        *alternatives.grid_blocks(found, weights),
        *alternatives.sensitivity_blocks(found),
        found.plan.scalars.block(),
    ]
    findings = (
        _catch_finding(found, weights),
        _effort_finding(found),
        alternatives.sensitivity_finding(found),
    )
    return blocks, [*filter(None, findings)]


def _summary(found: SteadyCatch) -> Listing:
    def weight(label: str, value: float, symbol: str) -> Entry:
        return Entry(label, value, symbol, suffix=f" {found.plan.unit}".rstrip())

    state = found.state
    entries: list[Entry | str] = [
        _METHODS[found.solution.kind],
        weight("Yearly catch", state.catch, "CB"),
        Entry("  in numbers", float(state.caught.sum()), "T", suffix=" fish"),
        weight("Parental biomass", state.parental, "P"),
        weight("  its target", state.stock.target, "PS"),
        weight("  if unfished", state.stock.unfished_parental, "P0"),
    ]
    return Listing(f"{found.plan.title.upper()} Stabilizing Catch", entries)


def _by_fleet(found: SteadyCatch) -> Iterator[Block]:
    fleets = zip(found.state.by_fleet, found.solution.roles, strict=True)
    if rows := [(*fleet, _ROLES[role]) for fleet, role in fleets]:
        catch = weight_column(found, "Catch")
        columns = (Column("Fleet", "s"), Column("Effort E"), catch, Column("Effort is", "s"))
        yield Grid("Effort and Catch by Fleet", columns, rows, alternatives.EFFORT_UNIT)


def _age_plots(found: SteadyCatch, weights: Weights) -> Iterator[Plot]:
    state, stock, axis = found.state, found.state.stock, "Age (years)"
    catch, marks = state.catch_by_age * weights.scale, []
    if catch.any():
        age, most = stock.ages[catch.argmax()], catch.max()
        marks = [Mark(age, most, f"{percent(most / catch.sum())} at age {age}")]
    bars = [Trace(stock.ages, catch, style="bars")]
    yearly = weights.axis("Catch", " a year")
    yield Plot("Catch by Age", axis, yearly, bars, whole_x=True, marks=marks)
    spawning = stock.parental_weight * weights.scale
    fished, left = spawning * state.numbers, percent(state.parental / stock.unfished_parental)
    traces = [
        Trace(stock.ages, spawning * stock.unfished, "unfished", "dashed"),
        Trace(stock.ages, fished, "fished", "joined"),
    ]
    peak = Mark(stock.ages[fished.argmax()], fished.max(), f"in all, {left} of unfished")
    biomass = weights.axis("Biomass")
    yield Plot("Parental Biomass by Age", axis, biomass, traces, whole_x=True, marks=[peak])


def _age_grid(found: SteadyCatch) -> Grid:
    state, stock = found.state, found.state.stock
    parents = stock.parental_weight * state.numbers
    return Grid(
        "The Steady State by Age",
        (
            Column("Age", "d"),
            Column("Fish alive", key="Number N"),
            Column("Fish caught", key="Caught C"),
            weight_column(found, "Catch weight"),
            weight_column(found, "Parental biomass"),
        ),
        np.transpose(
            [stock.ages, state.numbers, state.caught, state.catch_by_age, parents]
        ).tolist(),
        "Fish are counted as the year starts; the catch is taken at mid-year",
    )


def _catch_finding(found: SteadyCatch, weights: Weights) -> str:
    state = found.state
    catch, target = weights.words(state.catch), f"its target of {weights.words(state.stock.target)}"
    if found.solution.kind == "projection":
        return (
            f"These efforts catch {catch} a year and leave the parental biomass at "
            f"{percent(state.target_ratio)} of {target}."
        )
    if not (ages := [str(age) for age in state.fished_ages]):
        return "The unfished stock only just meets the target, so the stabilizing catch is zero."
    if found.solution.kind == "maximum":
        return (
            f"At most {catch} a year holds the parental biomass at {target}, by fishing only "
            f"{plural('age', len(ages))} {listed(ages)}."
        )
    return f"A catch of {catch} a year holds the parental biomass at {target}."


def _effort_finding(found: SteadyCatch) -> str:
    efforts = [f"{rounded(effort)} for {name}" for name, effort, _ in found.state.by_fleet]
    if not efforts:
        return ""
    grid = found.solution.grid
    among = f": of {len(grid):,} combinations, the one that catches most" if grid else ""
    return f"That is with a yearly effort of {listed(efforts)}{among}."
