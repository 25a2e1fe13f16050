"""What is said about a table's cells and their places."""

from collections.abc import Sequence

from popsys_tui.messages import Message, Text, joined, listed, quoted, say, spans
from popsys_tui.stats.arrays import Ints


def positions(noun: str, numbers: Ints | Sequence[int], most: int = 6) -> Message:
    """Lines, rows or columns by their numbers: "lines 6 and 7"."""
    text, one = spans(numbers, most), len(set(numbers)) == 1
    if noun == "column":
        return say("column {n}", n=text) if one else say("columns {n}", n=text)
    if noun == "row":
        return say("row {n}", n=text) if one else say("rows {n}", n=text)
    return say("line {n}", n=text) if one else say("lines {n}", n=text)


def place_in(source: str, sheet: str, noun: str, lines: Ints | Sequence[int]) -> Message:
    """A file, its sheet and some of its lines; what is empty is left out."""
    within = say("sheet {name}", name=quoted(sheet)) if sheet else ""
    return joined([source, within, positions(noun, lines) if len(lines) else ""], ", ")


def not_a_number(place: Text, text: str, is_among_numbers: bool) -> Message:
    remedy = say("Correct it, or leave it empty if there is no record.")
    if text.strip("+-0123456789., ") == "":
        remedy = say("Correct it, or give the file's decimal mark with {--decimal}.")
    elif not is_among_numbers:
        remedy = say("Choose a column that holds plain numbers.")
    return joined([say("{place}: {text} is not a number.", place=place, text=quoted(text)), remedy])


def no_year(place: Text, text: str) -> Message:
    wrong = say("{text} is not a year, a date or a season", text=quoted(text))
    return say(
        "{place}: {problem}. Give every row its year, written as 1988, 1988/89, "
        "1988-12-31 or 31/12/1988.",
        place=place,
        problem=wrong if text else say("it is empty"),
    )


def negative_amount(place: Text, value: Text) -> Message:
    return say(
        "{place}: {value} is negative, which a density, a catch or an effort cannot be. "
        "Correct it, or leave it empty if there is no record.",
        place=place,
        value=value,
    )


def extreme_amount(place: Text, value: Text) -> Message:
    return say(
        "{place}: {value} is too far from 1 to compute with. Correct it, or use another unit.",
        place=place,
        value=value,
    )


def spellings_merged(spellings: Sequence[Text]) -> Message:
    return say("{spellings} are taken as one.", spellings=listed(spellings))


def no_column(source: str, name: str, names: Sequence[Text]) -> Message:
    return say(
        "{source} has no column {name}. It has: {names}.",
        source=source,
        name=quoted(name),
        names=listed(names, 30),
    )
