"""The findings, cautions and refusals of the `search` commands."""

import math
from collections.abc import Sequence

from popsys_tui.messages import (
    Message,
    Numeral,
    Text,
    joined,
    listed,
    percent,
    quoted,
    rounded,
    say,
)

UNKNOWN_UNIT = "unit of time"  # verbatim: as the JSON has it
TIME_UNITS = {
    "minute": say("minute"),
    "hour": say("hour"),
    "day": say("day"),
    UNKNOWN_UNIT: say("unit of time"),
}

# Findings


def patches(estimate: int, lower: int, upper: int, fish: float) -> Message:
    """An estimate with its range, and as a number of fish unless that is NaN."""
    said = say("{count:,} patch", "{count:,} patches", count=estimate)
    if lower < upper:
        said = say(
            "{patches} (95%: {lower:,} to {upper:,})", patches=said, lower=lower, upper=upper
        )
    if math.isnan(fish):
        return said
    return say("{patches}, or about {fish} fish", patches=said, fish=rounded(fish))


def fewest_and_most(stocks: Sequence[tuple[str, Message]]) -> list[Message]:
    """From each set's name and `patches`, in rising order."""
    (first, fewest), (last, most) = stocks[0], stocks[-1]
    if len(stocks) == 1:
        return [say("The search points to a stock of {stock}.", stock=fewest)]
    return [
        say(
            "Of the {count} searches, set {name} gives the fewest patches: {stock}.",
            count=len(stocks),
            name=first,
            stock=fewest,
        ),
        say("Set {name} gives the most: {stock}.", name=last, stock=most),
    ]


def log_holds(schools: int, found: int, minutes: float) -> Message:
    return say(
        "The log holds {schools} in {patches}, found in {minutes:,.0f} minutes of search.",
        schools=say("{count:,} school", "{count:,} schools", count=schools),
        patches=say("{count:,} patch", "{count:,} patches", count=found),
        minutes=minutes,
    )


def season_points_to(stock: Message, if_present: int) -> list[Message]:
    return [
        say("The season points to a stock of {stock}.", stock=stock),
        say(
            "If the stock was in the searched cell even on blank days, the number of patches is "
            "{count:,}.",
            count=if_present,
        ),
    ]


def best_rule(
    absorbing: bool, patience: int, mean: float, truth: int, error: float, has_rivals: bool
) -> Message:
    facts = {
        "condition": say("If its absences last")
        if absorbing
        else say("If the stock comes and goes daily"),
        "days": say("{count:,} blank day", "{count:,} blank days", count=patience),
        "mean": rounded(mean),
        "truth": truth,
        "error": percent(error),
    }
    if has_rivals:
        return say(
            "{condition}, moving on after {days} does best: it estimates {mean} patches on average "
            "for a true {truth:,}, with a typical error of {error}.",
            **facts,
        )
    return say(
        "{condition}, moving on after {days} estimates {mean} patches on average for a true "
        "{truth:,}, with a typical error of {error}.",
        **facts,
    )


# Cautions

FEW_FINDS = say(
    "With so few finds the estimate is rough, and its range is wider than itself. Quote the range."
).as_caution("few-finds")
FEW_FINDS_IN_SET = say(
    "with so few finds the estimate is rough, and its range is wider than itself. Quote the range."
).as_caution("few-finds")
NO_FINDS_IN_SET = say(
    "no patch was found, so the data support no positive estimate. That does not make the stock "
    "zero."
).as_caution("no-finds")
NO_PATCH_SIZE_IN_SET = say(
    "for the stock in fish, give {--schools-per-patch} and {--fish-per-school}."
).as_note("no-patch-size")
TIED_IN_SET = say("one patch fewer is just as likely.").as_note("tied-estimate")
ASSUMED_RATE = say(
    "Most patches were not found, so the estimate hangs on the search rate: it is nearly "
    "inversely proportional to it. The range does not allow for an error in the rate."
).as_caution("assumed-rate")
RANDOM_SEARCH = say(
    "The search is taken to be random and its rate known, with no patch counted twice, added or "
    "lost. Guided search or recounting inflates the estimate."
).as_note("random-search")
NO_RATE = say("There is no estimate without a search rate. Give {--rate}, per minute.").as_caution(
    "no-rate"
)
UNUSED_SCENARIO = say(
    "{--scenario} is ignored: the column 'presence' gives the probabilities. To use a file of "
    "them, name it with {--presence}."
).as_caution("ignored-flag")
HALF_A_PATCH_SIZE = say(
    "The stock in fish needs both {--schools-per-patch} and {--fish-per-school}, so the one given "
    "is ignored."
).as_caution("ignored-flag")
INDEPENDENT_PRESENCE = say(
    "Presence is taken as independent from day to day. Long absences make the estimate too low."
).as_note("independent-presence")
CLOSE_RULES = say("Rules whose errors are close may swap places with another {--seed}.").as_note(
    "close-rules"
)


def about_sets(caution: Message, names: Sequence[str]) -> list[Message]:
    """The caution on these sets, if there are any."""
    sets = say(
        "Set {names}", "Sets {names}", names=listed([n or "?" for n in names]), count=len(names)
    )
    return [caution.about(sets)] if names else []


def rates_disagree(stated: float, unit: str, implied: float) -> Message:
    return say(
        "The file's search rate of {stated} per {unit} is used, but its width, speed and area give "
        "{implied}. Check which is right.",
        stated=rounded(stated),
        unit=TIME_UNITS[unit],
        implied=rounded(implied),
    ).as_caution("rates-disagree")


def long_handling(name: str, count: int) -> Message:
    return say(
        "Set {name}: handling would outlast {count} of the gaps between patches, which count as no "
        "search time. Check the times and {--handling}.",
        name=name,
        count=count,
    ).as_caution("long-handling")


def several_peaks(peaks: Sequence[int]) -> Message:
    return say(
        "The likelihood has peaks at {peaks} patches: the data fit both a small stock that was "
        "present and a large one that was away.",
        peaks=listed([Numeral(f"{peak:,}") for peak in peaks]),
    ).as_caution("several-peaks")


def often_blank(share: float) -> Message:
    return say(
        "Up to {share} of seasons found nothing and were drawn again, which flatters those rules.",
        share=percent(share),
    ).as_caution("blank-seasons")


# Refusals

NO_FINDS = say(
    "No patch was found, so these data support no positive estimate. That does not make the stock "
    "zero: it takes a longer search to measure it."
)
TWO_RATES = say("Give {--rate}, or {--width}, {--speed} and {--area}, but not both.")
HANDLING_AND_SIZES = say("{--handling} needs one time more than {--sizes} has limits.")


def too_little_search(most: int) -> Message:
    return say(
        "The search covers so little that the estimate could pass {most:,} patches. Check that the "
        "search rate and the search times share a time unit.",
        most=most,
    )


def blank_seasons(patience: int, blank: int, drawn: int) -> Message:
    return say(
        "With a patience of {patience}, {blank:,} of {drawn:,} seasons found nothing, so there is "
        "little to estimate. Check the probabilities, {--patches}, {--rate} and {--hours}.",
        patience=patience,
        blank=blank,
        drawn=drawn,
    )


def no_rate(source: str, unit: str) -> Message:
    return say(
        "{source} does not give the search rate. Give {--rate} (per {unit}), or {--width}, "
        "{--speed} and {--area}, or add a line such as '# search_rate_per_hour: 0.005'.",
        source=source,
        unit=TIME_UNITS[unit],
    )


def no_time_unit(source: str) -> Message:
    return say(
        "{source} does not say in which unit the search times are. Name the column search_minutes "
        "or search_hours, or give {--rate} in the same unit as they are.",
        source=source,
    )


def is_a_log(source: str) -> Message:
    return say("{source} is a log of sightings. Use {`search log`} for it.", source=source)


def is_a_season(source: str) -> Message:
    return say(
        "{source} is one season of search, day by day. Use {`search migratory`} for it.",
        source=source,
    )


def near_beyond_far(near: float, far: float) -> Message:
    return say("{--near} ({near:g}) cannot be beyond {--far} ({far:g}).", near=near, far=far)


def unknown_event(cell: Text) -> Message:
    return say("{cell} must be start, school or end.", cell=cell)


def needs_one_row(source: str, rows: Text, event: str) -> Message:
    return say(
        "{source}, {rows}: a search needs exactly one '{event}' row. Give each search its own "
        "value in a column 'set'.",
        source=source,
        rows=rows,
        event=event,
    )


def outside_search(cell: Text) -> Message:
    return say("{cell} is not between the start and the end.", cell=cell)


def no_clock_time(cell: Text) -> Message:
    return say("{cell} is not a clock time such as 06:30.", cell=cell)


def no_search_time(source: str, name: str) -> Message:
    return say(
        "{source}: handling leaves no search time in set {name}. Check its times and {--handling}.",
        source=source,
        name=name,
    )


def presence_above_one(total: float) -> Message:
    return say(
        "the probabilities sum to {total:g}, but the stock is in one cell at a time. Make them sum "
        "to at most 1.",
        total=total,
    )


def which_set(source: str, asked: str | None, sets: Sequence[str]) -> Message:
    problem = say("{source} has several sets.", source=source)
    if asked:
        problem = say("{source} has no set {asked}.", source=source, asked=quoted(asked))
    return joined([problem, say("Choose one with {--scenario}: {sets}.", sets=listed(sets))])


def found_when_absent(cell: Text) -> Message:
    return say(
        "{cell} found on a day when the stock cannot be in that cell: the probabilities contradict "
        "the log. Correct one of them.",
        cell=cell,
    )


def too_many_days(source: str, most: int) -> Message:
    return say("{source} has over {most:,} days. Give one season.", source=source, most=most)


def no_presence(source: str) -> Message:
    return say(
        "{source} does not say where the stock may be. Add a column 'presence' or columns cell_1, "
        "cell_2..., or name a file of them with {--presence}.",
        source=source,
    )


def no_presence_for(source: str, cell: Text) -> Message:
    return say(
        "{cell} has no presence probability in {source}. Add it there.", cell=cell, source=source
    )


def season_too_long(days: int, known: int, source: str) -> Message:
    return say(
        "A season of {days} days is longer than the {known} days of probabilities in {source}. Add "
        "days to it, or lower {--days}.",
        days=days,
        known=known,
        source=source,
    )
