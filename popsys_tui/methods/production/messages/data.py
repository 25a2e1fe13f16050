"""Refusals and cautions about the data and the flags."""

from collections.abc import Sequence

from popsys_tui.messages import Flag, Message, Rank, Text, joined, listed, say

DERIVED_EFFORT_UNIT = say("units of catch / catch rate")
YEAR_WITHOUT_YEARS = say("{--year} needs data with a year column. Add one, or leave it out.")
PRICE_AND_COST = say(
    "The rent needs both {--price}, for one unit of catch, and {--cost}, for one unit of effort."
)
GAPS_CLOSED = say(
    "{--close-gaps} joins and renumbers the years, so the dynamic models miss the catch and "
    "growth of those between."
).as_caution("gaps-closed")

NO_EFFORT = say("a catch but an effort of 0")
NEGATIVE = {
    "catch": say("a negative catch"),
    "effort": say("a negative effort"),
    "index": say("a negative index"),
}
EXTREME = {
    "catch": say("its catch too far from 1 to compute with"),
    "effort": say("its effort too far from 1 to compute with"),
    "index": say("its index too far from 1 to compute with"),
}


def wrong_value(place: Text, year: int | None, fault: Message) -> Message:
    return say(
        "{place}: {row} has {fault}. Correct it, or leave the cell empty.",
        place=place,
        row=say("this row") if year is None else year,
        fault=fault,
    )


def year_not_fished(year: int, first: int, last: int) -> Message:
    return say(
        "{flag} has no catch and effort. Choose a year that has both; the data run from {first} "
        "to {last}.",
        flag=Flag("year", year),
        first=first,
        last=last,
    )


def no_columns(source: Text, names: Sequence[str]) -> Message:
    return say(
        "{source}: production models need a catch column, and one of effort or catch rate. It "
        "has: {names}. The sample talaud-bonito shows the layout.",
        source=source,
        names=listed(names, 30),
    )


def nothing_fitted(source: Text, reasons: Sequence[Message]) -> Message:
    return joined([say("{source}: no model can be fitted.", source=source), *reasons])


def effort_derived(priced: bool) -> Message:
    derived = say("The data have no effort, so it is derived as catch divided by catch rate.")
    if not priced:
        return derived.as_note("effort-derived")
    unit = say("The rent is right only if {--cost} is for one unit of that effort.")
    return joined([derived, unit]).as_caution("effort-derived")


def two_catch_rates(proportional: bool) -> Message:
    if proportional:
        return say(
            "The equilibrium models use catch divided by effort. The dynamic models, and their q, "
            "use the data's own catch rate, which is in another unit."
        ).as_note("two-catch-rates")
    return say(
        "The equilibrium models use catch divided by effort. The dynamic models, and their q, "
        "use the data's own catch rate, which differs from it."
    ).as_note("two-catch-rates")


def zero_catch_rate(years: Text) -> Message:
    return say(
        "The catch rate is 0 in {years}, which none of these models can fit. If that is true, the "
        "stock is worse off than they say.",
        years=years,
    ).as_caution("zero-catch-rate")


def years_left_out(years: Text) -> Message:
    return say(
        "Without both a catch and an effort, and so left out of the equilibrium models: {years}.",
        years=years,
    ).as_caution("years-left-out")


def no_catch_rate(years: Text, in_the_last: bool) -> Message:
    return say(
        "Without a catch rate, so that the dynamic models use only the catch: {years}.", years=years
    ).coded("no-catch-rate", Rank.CAUTION if in_the_last else Rank.NOTE)
