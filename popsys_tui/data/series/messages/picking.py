"""On picking rows, joining tables and naming columns."""

from collections.abc import Sequence

from popsys_tui.data.meaning.messages import role_word
from popsys_tui.messages import Message, Text, listed, quoted, say, spans
from popsys_tui.stats.arrays import Ints

SAME_SCALE = say("Its index must be on the same scale as the earlier one.")
ONLY_MATCHING_ROWS = say("Only tables with matching rows can be joined.")


def named_as(role: str, name: str) -> Message:
    if role == "none":
        return say("Not used: {name}.", name=name).as_note("named-column")
    return say("Named as the {role} column: {name}.", role=role_word(role), name=name).as_note(
        "named-column"
    )


def joined_errors(name: Text) -> Message:
    return say("{name} is taken to hold the standard errors of the indices.", name=name).as_note(
        "assumed-errors"
    )


def undated_join(name: Text) -> Message:
    return say(
        "{name} has no years, and only yearly tables can be joined. Add a year "
        "column, or put the columns in one table.",
        name=name,
    )


def no_shared_year(second: Text, later: Ints, first: Text, years: Ints) -> Message:
    return say(
        "{second} ({later}) has no year in common with {first} ({years}), so they cannot "
        "be joined. Check the years.",
        second=second,
        later=spans(later, 3),
        first=first,
        years=spans(years, 3),
    )


def rows_added(name: Text, years: Ints) -> Message:
    return say("{name} adds the rows for {years}.", name=name, years=spans(years, 3))


def units_differ(name: Text, unit: Text, first: Text, other: Text, second: Text) -> Message:
    return say(
        "{name} is in {unit} in {first}, but in {other} in {second}. Give it in one unit.",
        name=name,
        unit=unit,
        first=first,
        other=other,
        second=second,
    )


def joined_by(name: Text, by_month: bool, labels: Sequence[str], years: Ints) -> Message:
    keys: list[Text] = [say("year"), *([say("month")] if by_month else []), *labels]
    return say(
        "{name} is joined by {keys}; it has {years}.",
        name=name,
        keys=listed(keys),
        years=spans(years, 3),
    ).as_note("joined")


def joined_kinds_differ(name: Text, own: str, theirs: str) -> Message:
    return say(
        "The joined tables differ in {name}: {own} and {theirs}. Check that they are of one stock.",
        name=name,
        own=quoted(own),
        theirs=quoted(theirs),
    ).as_caution("mixed-kinds")


def no_column_to_pick(source: str, name: str, names: Sequence[Text]) -> Message:
    return say(
        "{source} has no column {name} for {--where}. It has: {names}.",
        source=source,
        name=quoted(name),
        names=listed(names, 30),
    )


def rows_picked(conditions: Sequence[Text], count: int, all: int) -> Message:
    return say(
        "Only the rows with {conditions} are used: {count:,} of {all:,}.",
        conditions=listed(conditions),
        count=count,
        all=all,
    )


def split_merge() -> Message:
    return say(
        "A value that stands for several rows is kept only with the first of them, "
        "which {--where} may have left out. Check the totals."
    ).as_caution("split-merge")


def no_such_row(
    source: str, name: Text, value: str, values: Sequence[str], are_picked: bool
) -> Message:
    facts = {"name": name, "value": quoted(value), "values": listed([*map(quoted, values)], 8)}
    if are_picked:
        return say(
            "Of the rows picked so far, none has {name} {value}. They have {values}.", **facts
        )
    return say("{source} has no row with {name} {value}. It has {values}.", source=source, **facts)


def sum_of_units(names: Sequence[Text]) -> Message:
    return say(
        "{names} differ in unit, and cannot be added. Give them in one.", names=listed(names)
    )


def summed_columns(role: str, names: Sequence[Text]) -> Message:
    return say(
        "The {role} is the sum of {names}; an empty cell adds nothing.",
        role=role_word(role),
        names=listed(names),
    ).as_note("summed-columns")


def flagged_zeros(flags: Sequence[str]) -> Message:
    return say(
        "A zero flagged {flags} is taken as no record.", flags=listed([*map(quoted, flags)])
    ).as_note("flagged-zeros")


def measures_apart(key: Text) -> Message:
    return say("Each {key} is taken as a column of its own.", key=key).as_note("reshaped")


def role_twice(role: str, first: str, second: str) -> Message:
    return say(
        "{--role} names two {role} columns, {first} and {second}. Keep one.",
        role=role_word(role),
        first=quoted(first),
        second=quoted(second),
    )


def column_twice(name: str) -> Message:
    return say(
        "{--role} names the column {name} twice. It can have one role, and counts once.",
        name=quoted(name),
    )


def advice_rows(count: int) -> Message:
    return say(
        "Only the latest assessment for advice is used; {count:,} row of others is left out.",
        "Only the latest assessment for advice is used; {count:,} rows of others are left out.",
        count=count,
    ).as_note("other-assessments")
