"""What is said about the roles and units of columns."""

from collections.abc import Sequence

from popsys_tui.messages import Message, Text, listed, quoted, say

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
    return say(
        "{source} has indices of different species: {names}. Choose one with {--column}.",
        source=source,
        names=listed(names, 30),
    )


def several_columns(source: str, role: str, names: Sequence[Text]) -> Message:
    return say(
        "{source} has several {role} columns: {names}. Say which to use with {--role}.",
        source=source,
        role=role_word(role),
        names=listed(names),
    )


def add_up_fleets(sum: Text) -> Message:
    return say("If they are all taken from one stock, {--role} {sum} adds them up.", sum=sum)


def unit_converted(name: Text, others: Sequence[Text], unit: str) -> Message:
    return say(
        "In {name}, the values in {others} are converted to {unit}.",
        name=name,
        others=listed(others),
        unit=quoted(unit),
    ).as_note("unit-converted")
