"""The stabilizing catch, and the stock that it leaves at each age."""

import numpy as np

from popsys_tui.methods.stabilize.model.stock import SteadyState
from popsys_tui.phrases import listed
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Listing, Plot, Trace
from popsys_tui.render.numbers import decimal

_METHODS = {
    "composition": "Method I: the age composition of the catch is given",
    "maximum": "Method I-max: the age composition that gives the largest catch",
    "gear": "Method II: the gear decides the age composition",
    "fleets": "Method III: one fleet's effort is solved for, the others are held",
    "allocation": "Method III: the allocation of effort that gives the largest catch",
    "projection": "Every effort is held, so the parental biomass is free to miss the target",
}
_ON_TARGET = 5e-4


def with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def summary_block(title: str, kind: str, state: SteadyState, unit: str) -> Listing:
    suffix = f" {unit}".rstrip()
    entries: list[Entry | str] = [
        _METHODS[kind],
        Entry("Yearly catch:", state.catch, "CB", suffix=suffix),
        Entry("Fish caught:", float(state.caught.sum()), "T"),
        Entry("Parental biomass:", state.parental, "P", suffix=suffix),
        Entry("  as a share of the target:", state.target_ratio, "P/PS", ".4f"),
        Entry("Parental biomass if unfished:", state.stock.unfished_parental, "P0", suffix=suffix),
    ]
    return Listing(f"{title.upper()} Stabilizing Catch", entries)


def age_blocks(state: SteadyState, unit: str) -> list[Block]:
    stock = state.stock
    ages, weight = stock.ages, state.caught * stock.catch_weight
    spawning = stock.mature * stock.spawning_weight
    series = (ages, state.numbers, state.caught, weight, spawning * state.numbers)
    headers = ("Number N", "Caught C", "Catch weight", "Parental biomass")
    catch = [Trace(ages, weight, style="joined")]
    parents = [
        Trace(ages, spawning * stock.unfished, "unfished", "dashed"),
        Trace(ages, spawning * state.numbers, "fished", "joined"),
    ]
    return [
        Plot("Catch by Age", "Age", with_unit("Catch", unit), catch, whole_x=True),
        Plot("Parental Biomass by Age", "Age", with_unit("Biomass", unit), parents, whole_x=True),
        Grid(
            "The Steady State by Age",
            (Column("Age", "d"), *map(Column, headers)),
            np.transpose(series).tolist(),
            "Numbers at the start of the year; the catch is taken at mid-year",
        ),
    ]


def catch_finding(kind: str, state: SteadyState, unit: str) -> str:
    catch = f"{decimal(state.catch)} {unit}".strip()
    if unit == "kg" and state.catch >= 1000:
        catch += f" ({decimal(state.catch / 1000)} t)"
    if kind == "projection":
        return (
            f"These efforts catch {catch} a year and leave the parental biomass at "
            f"{state.target_ratio:.1%} of its target."
        )
    if not state.caught.any():
        return "The unfished stock only just meets the target, so the stabilizing catch is zero."
    if kind == "maximum":
        ages = [str(age) for age in state.stock.ages[state.caught > 0]]
        return (
            f"At most {catch} a year holds the parental biomass at its target, by fishing only "
            f"age{'s' * (len(ages) > 1)} {listed(ages)}."
        )
    return f"A catch of {catch} a year holds the parental biomass at its target."


def state_warnings(kind: str, state: SteadyState) -> list[str]:
    warnings = []
    if abs(state.target_ratio - 1) > _ON_TARGET:
        warnings.append(
            f"This is not a stabilizing catch: P/PS is {state.target_ratio:.4f}. Name a --fleet to "
            "solve for its effort."
        )
    if kind == "maximum":
        warnings.append("This is a ceiling, not advice: no gear picks single age classes.")
    if state.emptied_age is not None:
        warnings.append(f"This fishery takes every fish that reaches age {state.emptied_age}.")
    warnings.append(
        "This is a steady state, with constant recruitment, mortality and weights. A real stock "
        f"needs about a lifespan ({state.stock.ages[-1]} years) to reach it."
    )
    return warnings
