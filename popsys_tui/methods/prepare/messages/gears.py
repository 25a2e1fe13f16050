"""On bringing several gears to one standard."""

from collections.abc import Sequence

from popsys_tui.data.meaning.messages import role_word
from popsys_tui.messages import Message, Text, joined, listed, percent, quoted, rounded, say, spans
from popsys_tui.stats.arrays import Ints

NEEDS_GEARS = say("It needs catch and effort for each of several gears.")
GEAR_CATCH_OR_EFFORT = say("gear, catch or effort")


def nothing_for_any_gear(source: str) -> Message:
    return say("{source} has no catch or effort for any gear. Fill them in.", source=source)


def no_whole_record(source: str) -> Message:
    return say("{source} has no record with gear, catch and effort. Fill them in.", source=source)


def catch_units_differ(source: str, units: Sequence[str]) -> Message:
    return say(
        "{source}: the gears' catches differ in unit ({units}). Use one unit.",
        source=source,
        units=listed([unit or say("none") for unit in dict.fromkeys(units)]),
    )


def of_different_gears(catch: str, effort: str, role: str, gear: str, partner: str) -> Message:
    return say(
        "{catch} and {effort} are of different gears, so their ratio is no catch rate. The {role} "
        "of {gear} is {partner}.",
        catch=quoted(catch),
        effort=quoted(effort),
        role=role_word(role),
        gear=gear,
        partner=quoted(partner),
    )


def idle(gear: str) -> Message:
    return say(
        "The gear {gear} has no effort, so its power cannot be found. Fill in its effort, or "
        "remove its records.",
        gear=quoted(gear),
    )


def no_such_gear(wanted: str, names: Sequence[str]) -> Message:
    return say(
        "No gear is named {wanted}. Choose {--standard} from: {names}.",
        wanted=quoted(wanted),
        names=listed(names),
    )


def caught_nothing(gear: str) -> Message:
    return say(
        "The gear {gear} caught nothing, so it cannot be the standard. Name another with "
        "{--standard}.",
        gear=quoted(gear),
    )


def shares_no_year(gear: str, standard: str) -> Message:
    return say(
        "The gear {gear} shares no year with {standard}, or with a gear that does, so "
        "{--shared-years} cannot compare them. Add a year in which both fished.",
        gear=quoted(gear),
        standard=quoted(standard),
    )


def without_effort(gears: Sequence[str], share: float, matters: bool) -> Message:
    said = say(
        "No effort is given for {gears}, with {share} of the catch. That catch is counted, with "
        "the standard effort that would have taken it.",
        gears=listed([*map(quoted, gears)], 4),
        share=percent(share),
    )
    if matters:
        return said.as_caution("gear-without-effort")
    return said.as_note("gear-without-effort")


def total_differs(column: str, years: Ints) -> Message:
    return say(
        "The gears' catches do not add up to {column} in {years}. Their own sum is used: check for "
        "a slip or a missing gear.",
        column=quoted(column),
        years=spans(years, 6),
    ).as_caution("total-differs")


def never_met(gear: str, standard: str) -> Message:
    return say(
        "The gears {gear} and {standard} never fished in the same year, so a change in the stock "
        "between their years passes for a difference in power. The series cannot show that change.",
        gear=quoted(gear),
        standard=quoted(standard),
    ).as_caution("gears-never-met")


def try_shared_years(command: Message) -> Message:
    return say("To compare the gears within shared years, use {command}.", command=command)


def thin(gear: str, records: int, years: Ints, *more: Text) -> Message:
    said = say(
        "The power of {gear} rests on {count:,} record, of {years}.",
        "The power of {gear} rests on {count:,} records, of {years}.",
        gear=quoted(gear),
        count=records,
        years=spans(years, 4),
    )
    return joined([said, *more]).as_caution("thin-gear")


def rates_compared(own: float, other: str, usual: float) -> Message:
    return say(
        "It then caught {own} a unit of effort, and {other} caught {usual}.",
        own=rounded(own),
        other=quoted(other),
        usual=rounded(usual),
    )


def in_different_years(shift: float, offer: Text) -> Message:
    said = say(
        "Some gears fished mostly in good years and others in bad, which passes for a difference "
        "in power and bends the catch rates by up to {shift}.",
        shift=percent(shift),
    )
    return joined([said, offer]).as_caution("gears-in-different-years")


def step_standardised(gear: str, within_years: bool) -> Message:
    if within_years:
        return say("gears standardised to {gear} within years and summed by year", gear=gear)
    return say("gears standardised to {gear} and summed by year", gear=gear)


def how_standardised(gear: str) -> Message:
    return say("effort is now that of the standard gear, {gear}", gear=gear)
