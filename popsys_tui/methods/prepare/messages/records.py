"""On tables as read, and on adding up their records by year."""

from collections.abc import Mapping, Sequence

from popsys_tui.data.meaning.messages import role_word
from popsys_tui.messages import (
    CommandLine,
    Flag,
    Message,
    Text,
    joined,
    listed,
    number_text,
    percent,
    quoted,
    say,
    spans,
)
from popsys_tui.stats.arrays import Ints

_ONE = {"trip": say("trip"), "haul": say("haul")}
_MANY = {
    "trip": say("trips"),
    "haul": say("hauls"),
    "month": say("months"),
    "quarter": say("quarters"),
    "record": say("records"),
}

ALREADY_YEARLY = say("The table has one row a year already.")
NEXT_STEP = {
    "standardise": say("It has several gears, which {`standardise`} combines."),
    "sum-years": say("It has several rows a year, which {`sum-years`} combines."),
}
RUNNING_TOTAL = say(
    "The catch climbs through every year, as a running total does. If it is one, these sums are "
    "far too high: keep only each year's last row."
).as_caution("running-total")

# What the reader of a later result is told in place of the step's own, longer caution.
LASTING = {
    ("pooled",): say("The figures combine records that may not be of one stock."),
    ("gears-pooled",): say("The effort adds up several gears, as if they all fished alike."),
    ("thin-gear", "gears-never-met", "gears-in-different-years"): say(
        "The power of a gear is poorly known, and so are the standard effort and the catch rate."
    ),
    ("effort-may-repeat", "catch-may-repeat", "possible-subtotal", "running-total"): say(
        "Some catch or effort may have been counted more than once when the records were summed."
    ),
}


def _records(count: int) -> Message:
    return say("{count:,} record", "{count:,} records", count=count)


def _columns(names: Sequence[str], most: int = 12) -> Text:
    return listed([quoted(name) for name in names], most)


def either(names: Sequence[Text]) -> Text:
    if len(names) == 1:
        return names[0]
    return say("{first} or {last}", first=joined(names[:-1], ", "), last=names[-1])


def table_size(rows: int, columns: int, roles: Sequence[str]) -> Message:
    size = say(
        "The table has {rows} and {columns}.",
        rows=say("{count:,} row", "{count:,} rows", count=rows),
        columns=say("{count:,} column", "{count:,} columns", count=columns),
    )
    found = say("Roles found: {roles}.", roles=listed([role_word(role) for role in roles]))
    return joined([size, found if roles else say("None has a known role.")])


def which_column(source: str, role: str, choices: Sequence[str], are_several: bool) -> Message:
    facts: dict[str, object] = {"source": source, "role": role_word(role), "flag": Flag(role)}
    facts["names"] = listed(choices, 30)
    if are_several:
        return say("{source} has several {role} columns. Name one with {flag}: {names}.", **facts)
    return say(
        "{source} has no {role} column that is understood. Name one with {flag}: {names}.", **facts
    )


def not_an_amount(place: Text, value: float) -> Message:
    return say(
        "{place}: {value} cannot be an amount. Correct it, or leave it empty if there is no "
        "record.",
        place=place,
        value=number_text(value),
    )


def all_incomplete(source: str, lack: Text) -> Message:
    return say("Every record of {source} has no {lack}. Fill them in.", source=source, lack=lack)


def trips_counted(noun: str, columns: Sequence[str]) -> Message:
    return say(
        "The effort is the number of {trips}, told apart by {columns}.",
        trips=_MANY[noun],
        columns=_columns(columns),
    ).as_note("trips-counted")


def effort_often_repeats(noun: str, name: str) -> Message:
    return say(
        "Rows of one {trip} often have the same {name}, but not always, so all were added up. If "
        "each row repeats the effort of its whole {trip}, the catch rates are too low: make those "
        "rows agree.",
        trip=_ONE[noun],
        name=quoted(name),
    ).as_caution("effort-may-repeat")


def effort_may_repeat(name: str) -> Message:
    return say(
        "Rows that follow each other usually have the same {name}, and all were added up. If they "
        "are fish or species of one trip, the catch rates are too low: name the column that tells "
        "the trips apart with {--trip}.",
        name=quoted(name),
    ).as_caution("effort-may-repeat")


def effort_once_a_trip(
    records: int, trips: int, noun: str, columns: Sequence[str], name: str
) -> Message:
    return say(
        "The {records} are of {count:,} {trips}, told apart by {columns}. The {name} that rows "
        "share counts once.",
        records=_records(records),
        count=trips,
        trips=(_ONE if trips == 1 else _MANY)[noun],
        columns=_columns(columns),
        name=quoted(name),
    ).as_note("effort-counted-once")


def effort_once(parts: Sequence[str], name: str) -> Message:
    return say(
        "Rows that differ only in {columns} share one figure of {name}, so it counts once.",
        columns=_columns(parts),
        name=quoted(name),
    ).as_note("effort-counted-once")


def effort_differs(noun: str, name: str, where: Text) -> Message:
    return say(
        "Some rows of one {trip} differ in {name} ({where}). Each different figure was counted: "
        "correct them if one is a slip.",
        trip=_ONE[noun],
        name=quoted(name),
        where=where,
    ).as_caution("effort-differs")


def catch_once(noun: str, name: str) -> Message:
    return say(
        "The rows of a {trip} repeat its {name}, so that counts once.",
        trip=_ONE[noun],
        name=quoted(name),
    ).as_note("catch-counted-once")


def catch_may_repeat(noun: str, name: str) -> Message:
    return say(
        "The rows of a {trip} have the same {name}, and all were added up. If that is the catch "
        "of the whole {trip}, the sums are too high: keep one row of each.",
        trip=_ONE[noun],
        name=quoted(name),
    ).as_caution("catch-may-repeat")


def catch_alone(may_be_trips: bool) -> Message:
    if may_be_trips:
        return say(
            "No effort column was found, so the series is catch alone. Name one with {--effort}, "
            "or if each record is one trip, go on with {--column catch/records}."
        ).as_caution("catch-alone")
    return say(
        "No effort column was found, so the series is catch alone. Name one with {--effort}, or "
        "add a table of effort with {--join}."
    ).as_caution("catch-alone")


def subtotals_left_out(count: int, where: Text, share: float) -> Message:
    said = say(
        "Left out of the sums: {records} with a subtotal ({where}).",
        records=_records(count),
        where=where,
    )
    return joined([said, _of_the_catch(share)]).as_caution("subtotals")


def incomplete_left_out(count: int, lack: Text, where: Text, share: float) -> Message:
    said = say(
        "Left out of the sums: {records} with no {lack} ({where}).",
        records=_records(count),
        lack=lack,
        where=where,
    )
    return joined([said, _of_the_catch(share)]).as_caution("incomplete-records")


def _of_the_catch(share: float) -> Text:
    return say("That is {share} of the catch.", share=percent(share)) if share else ""


def again(line: str, after_undo: bool) -> Message:
    if after_undo:
        return say("{`undo`}, then {line}", line=CommandLine(line))
    return say("{line}", line=CommandLine(line))


def index_for_each(source: str, name: str, kinds: Sequence[str]) -> Message:
    return say(
        "{source} has an index for each {name} ({kinds}), and their mean would describe none of "
        "them. Pick one with {--where}.",
        source=source,
        name=name,
        kinds=_columns(kinds, 3),
    )


def _together(name: str, kinds: Sequence[str], averages: bool) -> Message:
    facts = {"name": name, "kinds": _columns(kinds, 3)}
    if averages:
        return say("Records that differ in {name} ({kinds}) are averaged together.", **facts)
    return say("Records that differ in {name} ({kinds}) are added together.", **facts)


def pooled(name: str, kinds: Sequence[str], averages: bool, pick: Message) -> Message:
    remedy = say("If they are not one stock, pick one, as with {command}.", command=pick)
    return joined([_together(name, kinds, averages), remedy]).as_caution("pooled")


def gears_pooled(name: str, kinds: Sequence[str], averages: bool, command: Message) -> Message:
    remedy = say("Unless they fish alike, use {command}.", command=command)
    return joined([_together(name, kinds, averages), remedy]).as_caution("gears-pooled")


def catch_without_effort(where: Text) -> Message:
    return say(
        "There is catch with an effort of zero ({where}), which makes the catch rate too high. "
        "Give the effort, or leave it empty if it is not known.",
        where=where,
    ).as_caution("catch-without-effort")


def entered_twice(where: Text) -> Message:
    return say(
        "Counted twice, since another record is the same: {where}. Delete any that was entered "
        "twice.",
        where=where,
    ).as_caution("duplicate-records")


def like_totals(where: Text) -> Message:
    return say(
        "Added to the sums, but like a total that does not add up: {where}. Delete any that is "
        "one.",
        where=where,
    ).as_caution("possible-subtotal")


def partial_years(years: Ints, noun: str, fullest: int) -> Message:
    facts = {"years": spans(years), "parts": _MANY[noun]}
    found = say("Partial years, with fewer than half the usual {parts}: {years}.", **facts)
    if noun in ("month", "quarter"):
        found = say(
            "Partial years, with fewer than the {fullest} {parts} of the fullest: {years}.",
            fullest=fullest,
            **facts,
        )
    remedy = say(
        "Their totals may be too low and their rates seasonal. Complete them if you can; {--from} "
        "and {--to} leave out a first or last year."
    )
    return joined([found, remedy]).as_caution("partial-years")


def recent_partial_years(years: Ints) -> Message:
    return say(
        "The records of {years} are incomplete, so the catch may be too low.", years=spans(years)
    ).as_caution("partial-years")


def limits_differ(name: str, years: Ints) -> Message:
    return say(
        "The rows of one year differ in {name} in {years}, so no limit is taken for then. Give the "
        "limit on the whole catch with {--limit}.",
        name=quoted(name),
        years=spans(years, 6),
    ).as_caution("limits-differ")


def how_combined(names: Mapping[str, str], counted: str) -> Message:
    """`names` are the columns by role, and `counted` is the noun of the trips, if they were."""
    added = [name for role, name in names.items() if role != "index"]
    parts = [say("{columns} summed", columns=listed(added))] if added else []
    if counted:
        parts.append(say("{trips} counted", trips=_MANY[counted]))
    if "index" in names and "effort" in names:
        parts.append(say("{index} averaged by effort", index=names["index"]))
    elif "index" in names:
        parts.append(say("{index} averaged", index=names["index"]))
    return joined(parts, ", ")


def combined(records: int, years: Ints, how: Message) -> Message:
    return say(
        "Combined {records} into {count:,} year, {first}: {how}.",
        "Combined {records} into {count:,} years, {first} to {last}: {how}.",
        records=_records(records),
        count=len(years),
        first=years[0],
        last=years[-1],
        how=how,
    )
