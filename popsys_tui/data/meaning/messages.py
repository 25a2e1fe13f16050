"""What is said about the roles and units of columns."""

from collections.abc import Sequence

from popsys_tui.messages import Flag, Message, Text, joined, listed, quoted, say

_ROLE_WORDS = {
    "time": say("time"),
    "index": say("index"),
    "catch": say("catch"),
    "effort": say("effort"),
    "gear": say("gear"),
    "month": say("month"),
    "trip": say("trip"),
    "limit": say("limit"),
}


def role_word(role: str) -> Text:
    """A role as it stands in a sentence."""
    return _ROLE_WORDS.get(role, role)


def indices_of_species(source: str, names: Sequence[Text]) -> Message:
    opening = say(
        "{source} has indices of different species: {names}.",
        source=source,
        names=listed(names, 30),
    )
    return joined([opening, say("Choose one with {--column}.")])


def several_columns(source: str, role: str, names: Sequence[Text], added: str = "") -> Message:
    """`added` is the value of --role that adds them up, if they could be fleets."""
    opening = say(
        "{source} has several {role} columns: {names}.",
        source=source,
        role=role_word(role),
        names=listed(names),
    )
    fleets = say(
        "If they are all taken from one stock, {flag} adds them up.", flag=Flag("role", added)
    )
    return joined([opening, say("Say which to use with {--role}."), fleets if added else ""])


def unit_converted(name: Text, others: Sequence[Text], unit: str) -> Message:
    return say(
        "In {name}, the values in {others} are converted to {unit}.",
        name=name,
        others=listed(others),
        unit=quoted(unit),
    ).as_note("unit-converted")


def why(reason: str) -> Message:
    """What decided a column's role, short enough for a table."""
    return {
        "header": say("its header"),
        "unit": say("its unit is a mass"),
        "numbers": say("its numbers"),
        "heading": say("the heading of the table"),
        "text": say("it holds text"),
        "filler": say("it is empty, or only numbers the rows"),
        "displaced": say("other columns have a better claim"),
        "ages": say("the rows are ages"),
        "named": say("you named it"),
        "recorded": say("as in the saved session"),
        "alone": say("a guess: it is the only column of values"),
        "other": say("it measures something else"),
        "unknown": say("its header is not understood"),
    }[reason]
