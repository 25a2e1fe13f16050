"""The findings, cautions and refusals of `stabilize`."""

from collections.abc import Sequence

from popsys_tui.messages import (
    Flag,
    Message,
    Numeral,
    Text,
    joined,
    listed,
    percent,
    quoted,
    rounded,
    say,
    unit_words,
)

# Findings

NO_SURPLUS = say("The unfished stock only just meets the target, so the stabilizing catch is zero.")


def steady_catch(catch: Text, target: Text) -> Message:
    return say(
        "A catch of {catch} a year holds the parental biomass at its target of {target}.",
        catch=catch,
        target=target,
    )


def largest_catch(catch: Text, target: Text, ages: Sequence[int]) -> Message:
    return say(
        "At most {catch} a year holds the parental biomass at its target of {target}, by fishing "
        "only {ages}.",
        catch=catch,
        target=target,
        ages=say("age {ages}", "ages {ages}", ages=listed([*map(str, ages)]), count=len(ages)),
    )


def held_efforts(catch: Text, target: Text, ratio: float) -> Message:
    return say(
        "These efforts catch {catch} a year and leave the parental biomass at {ratio} of its "
        "target of {target}.",
        catch=catch,
        ratio=percent(ratio),
        target=target,
    )


def yearly_efforts(efforts: dict[str, float], combinations: int) -> Message:
    each = listed(
        [say("{effort} for {fleet}", effort=rounded(E), fleet=name) for name, E in efforts.items()]
    )
    if not combinations:
        return say("That is with a yearly effort of {efforts}.", efforts=each)
    return say(
        "That is with a yearly effort of {efforts}: of {count:,} combinations, the one that "
        "catches most.",
        efforts=each,
        count=combinations,
    )


def matters_most(meaning: Text, change: float, catch_change: float) -> Message:
    return say(
        "Of the cases with a solution, {meaning} matters most: changing it by {change:+g}% moves "
        "the catch by {catch_change:+.1f}%.",
        meaning=meaning,
        change=change,
        catch_change=catch_change,
    )


# Cautions

CEILING = say("This is a ceiling, not advice: no gear picks single age classes.").as_caution(
    "ceiling"
)
LAST_AGE_UNFISHED = say(
    "the last age spawns once and is not fished, so its fishing is ignored. If it is fished, add a "
    "row for its survivors."
).as_caution("last-age-unfished")


def not_for_method(flag: str, method: str) -> Message:
    return say("Method {method} ignores {flag}.", method=method, flag=Flag(flag)).as_caution(
        "ignored-flag"
    )


def for_no_fleet(flag: str, value: str) -> Message:
    return say(
        "{flag} is ignored: each fleet that it could mean is held, is solved for, or has a value "
        "of its own.",
        flag=Flag(flag, value),
    ).as_caution("ignored-flag")


def off_target(ratio: float) -> Message:
    remedy = say("Name a {--fleet} to solve for the effort that would hold it.")
    missed = say(
        "This is not a stabilizing catch: it leaves the parental biomass at {ratio:.1%} of the "
        "target.",
        ratio=ratio,
    )
    return joined([missed, remedy if ratio < 1 else ""]).as_caution("off-target")


def emptied_age(age: int) -> Message:
    return say("This fishery takes every fish that reaches age {age}.", age=age).as_caution(
        "emptied-age"
    )


def steady_state(lifespan: int) -> Message:
    return say(
        "This is a steady state, with constant recruitment, mortality and weights. A real stock "
        "needs about a lifespan ({lifespan} years) to reach it.",
        lifespan=lifespan,
    ).as_note("steady-state")


def assumed_effort(fleets: Sequence[str], effort: float) -> Message:
    return say(
        "No {--effort} was given for {fleets}, so {effort:g} is assumed.",
        fleets=listed(fleets),
        effort=effort,
    ).as_caution("assumed-effort")


# Refusals of the table and the flags

SOLVED_AND_GIVEN = say(
    "{--fleet} names the effort to solve for, so it goes with neither bounds nor an {--effort} for "
    "that fleet. Leave {--fleet} out to find the best allocation."
)
GRID_NEEDS_FLEET = say("A grid of efforts needs {--fleet}, to name the one that is solved for.")


def number_of_ages(source: str, count: int, most: int) -> Message:
    return say(
        "{source} has {ages}. Give from 2 to {most}: the fished ages, and a last row for their "
        "survivors.",
        source=source,
        ages=say("{count:,} age", "{count:,} ages", count=count),
        most=most,
    )


def no_survivors(source: str) -> Message:
    return say(
        "{source}: no fish survives this natural_mortality. Give it as a yearly rate, such as 0.2.",
        source=source,
    )


def fractions_sum(source: str, total: float, first: int, last: int) -> Message:
    return say(
        "{source}: catch_fraction sums to {total:.6g} over the fished ages {first}-{last}. Make it "
        "sum to 1; the last row is never fished.",
        source=source,
        total=total,
        first=first,
        last=last,
    )


def which_fleet(source: str, fleets: Sequence[str]) -> Message:
    return say(
        "{source} has several fleets: {fleets}. Name one with {--fleet}, or use {--method fleets}.",
        source=source,
        fleets=listed(fleets),
    )


def too_many_fleets(source: str, most: int) -> Message:
    return say(
        "{source} has more than {most} fleets. Merge some of them.", source=source, most=most
    )


def catches_nothing(source: str, columns: Sequence[str]) -> Message:
    return say(
        "{source}: {columns} is zero at every fished age, so nothing can be caught. Give some age "
        "a catchability.",
        source=source,
        columns=listed(columns),
    )


def unknown_fleet(asked: str, fleets: Sequence[str]) -> Message:
    return say(
        "This method has no fleet {asked}. It has: {fleets}.",
        asked=quoted(asked),
        fleets=listed(fleets),
    )


def crossed_bounds(fleet: str) -> Message:
    return say("{--min-effort} is above {--max-effort} for the fleet {fleet}.", fleet=quoted(fleet))


def grid_too_large(most: int) -> Message:
    return say("The grid has over {most:,} combinations. Give fewer efforts.", most=most)


def no_fished_age(first: int, last: int) -> Message:
    return say("{--ages} holds none of the fished ages, {first}-{last}.", first=first, last=last)


# Why a fishery cannot hold the target. `ratio` is the parental biomass over that target.


def _weight(value: float, unit: str) -> Message:
    return joined([Numeral(f"{value:,.1f}"), unit_words(unit)])


def against_target(parental: float, target: float, unit: str) -> Message:
    return say(
        "{weight} (P/PS = {ratio:.4f})", weight=_weight(parental, unit), ratio=parental / target
    )


def target_above_unfished(unfished: float, target: float, unit: str) -> Message:
    return say(
        "Even a closed fishery cannot hold the target: unfished, the parental biomass is "
        "{unfished}, below the target of {target}. Check the target, the recruits and the unit of "
        "the weights.",
        unfished=_weight(unfished, unit),
        target=_weight(target, unit),
    )


def overdrawn_age(age: int) -> Message:
    return say(
        "This composition takes more fish at age {age} than exist. Check the catch fractions, or "
        "give a higher {--parental-biomass}.",
        age=age,
    )


def removes_too_much(removed: float, age: int) -> Message:
    return say(
        "These efforts would remove {removed:.0%} of the fish at age {age}. Lower them.",
        removed=removed,
        age=age,
    )


def others_too_high(fleet: str, ratio: float) -> Message:
    return say(
        "With '{fleet}' idle, the other efforts are already too high: they leave the parental "
        "biomass at {ratio:.1%} of the target (P/PS = {ratio:.4f}). Lower them.",
        fleet=fleet,
        ratio=ratio,
    )


def least_too_high(ratio: float) -> Message:
    return say(
        "The lowest efforts allowed are already too high: they leave the parental biomass at "
        "{ratio:.1%} of the target (P/PS = {ratio:.4f}). Lower them.",
        ratio=ratio,
    )


def spent_fish_only(left: Text) -> Message:
    return say(
        "A catch of fish that would not spawn again cannot bring the parental biomass down to the "
        "target: it stays at {left}. Check the catch fractions and the shares mature.",
        left=left,
    )


def spawn_before_catch(left: Text) -> Message:
    return say(
        "Catching every recruit cannot bring the parental biomass down to the target: it stays at "
        "{left}. Check the inputs, or give a {--parental-biomass} above that.",
        left=left,
    )


def weak_gear(fleet: str, left: Text) -> Message:
    return say(
        "Even at its largest possible effort, '{fleet}' cannot bring the parental biomass down to "
        "the target: it stays at {left}. Check the inputs, or give a {--parental-biomass} above "
        "that.",
        fleet=fleet,
        left=left,
    )


def tight_bounds(left: Text) -> Message:
    return say(
        "Effort within these bounds cannot bring the parental biomass down to the target: it stays "
        "at {left}. To see what given efforts catch, hold every fleet with {--effort}.",
        left=left,
    )


def unbalanced_ages(first: float, last: float, share: float) -> Message:
    return say(
        "Ages {first:g}-{last:g} would make up {share:.1%} of the catch, and the other ages cannot "
        "balance that.",
        first=first,
        last=last,
        share=share,
    )


def no_combination(first: Message) -> Message:
    return say("No combination of the grid has a solution. In the first: {reason}", reason=first)
