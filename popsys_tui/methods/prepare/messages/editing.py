"""On changing cells, years and the window by hand, and on what a new copy of a file revises."""

from collections.abc import Sequence

from popsys_tui.messages import Flag, Message, Numeral, Text, joined, listed, quoted, say, spans
from popsys_tui.stats.arrays import Ints

NOTHING_TO_CHANGE = say(
    "Say what to change, as in {--value 1981=731}, {--year 1989} {--cell catch=800}, "
    "{--title TEXT} or {--unit TEXT}."
)
WHICH_ROW = say("Say which row in one way: {--year YEAR}, {--row N} or {--add-row}.")
CELLS_OR_DELETE = say("Give cells, as in {--cell catch=800}, or else {--delete} with an old row.")
EVERY_ROW = say("That would delete every row. Keep some.")
EVERY_VALUE = say("That would exclude every value. Keep some years.")
WHICH_YEAR = say("Name the year to leave out, as in {--year 1983}.")
TOO_LARGE = say("The new values are too large to compute with. Use a milder factor.")
WHICH_COPY = say("Name the earlier copy of the file with {--since}.")


def rows_named(rows: Sequence[int], year: int | None) -> Text:
    """The rows, which count from 0, as the user named them."""
    if year is not None:
        return str(year)
    if not rows:
        return say("a new row")
    numbers = spans([row + 1 for row in rows], 4)
    return say("row {numbers}", "rows {numbers}", numbers=numbers, count=len(rows))


def no_row_to_delete(source: str, year: int | None) -> Message:
    return say("{source} has no row for {year} to delete.", source=source, year=year)


def new_row_needs_time(column: str) -> Message:
    return say("A new row needs its time, as in {cell}.", cell=Flag("cell", f"{column}=2025"))


def no_such_row(source: str, rows: int, wanted: int) -> Message:
    return say(
        "{source} has {count:,} row, so no row {wanted}. Name a year with {--year}, or add a row "
        "with {--add-row}.",
        "{source} has {count:,} rows, so no row {wanted}. Name a year with {--year}, or add a row "
        "with {--add-row}.",
        source=source,
        count=rows,
        wanted=wanted,
    )


def several_rows(source: str, year: int, numbers: Ints) -> Message:
    return say(
        "{source} has several rows for {year}: rows {numbers}. Name one, as in {row}, or add one "
        "with {--add-row}.",
        source=source,
        year=year,
        numbers=spans(numbers, 6),
        row=Flag("row", numbers[0]),
    )


def not_a_time(text: str, header: str) -> Message:
    return say(
        "{text} cannot go in the column {header}: write a time as 1988, 1988/89 or 1988-12-31.",
        text=quoted(text),
        header=quoted(header),
    )


def not_a_number(text: str, header: str, wanted: Text) -> Message:
    return say(
        "{text} cannot go in the column {header}. {wanted} NA stands for no record.",
        text=quoted(text),
        header=quoted(header),
        wanted=wanted,
    )


def negative(text: str, header: str) -> Message:
    return not_a_number(text, header, say("It cannot be negative."))


def nothing_to_exclude(years: Ints, time: Ints) -> Message:
    return say(
        "There is no value for {years} to exclude. The series runs from {first} to {last}.",
        years=spans(years),
        first=time[0],
        last=time[-1],
    )


def far_year(year: int, known: Ints) -> Message:
    return say(
        "{year} is far from the data, which run from {first} to {last}. Check the year.",
        year=year,
        first=known.min(),
        last=known.max(),
    )


def rate_too_large(place: Text) -> Message:
    return say("{place}: catch over effort is too large to compute with. Correct it.", place=place)


def outside_window(years: Ints) -> Message:
    return say(
        "Outside the window: {years}. {`window --all`} shows every year.", years=spans(years)
    ).as_caution("outside-window")


def no_density(years: Ints, column: str) -> Message:
    return say(
        "{years} has no catch rate yet: it needs a value in {column}.",
        years=spans(years),
        column=quoted(column),
    ).as_caution("no-density")


def values_set(years: Sequence[int], unit: str | None, title: str | None) -> Message:
    things = []
    if years:
        named = {"years": spans(years, 4), "count": len(years)}
        things.append(say("the value for {years}", "the values for {years}", **named))
    if unit is not None:
        things.append(say("the unit to {unit}", unit=quoted(unit)))
    if title is not None:
        things.append(say("the title to {title}", title=quoted(title)))
    return say("Set {things}.", things=listed(things))


def excluded(years: Ints) -> Message:
    return say("Excluded {years}: later steps find no value there.", years=spans(years, 6))


def window(first: int, last: int, kept: int, known: int) -> Message:
    facts = {"first": first, "last": last, "count": known}
    if kept < known:
        return say(
            "Later steps use {first} to {last}: {kept} of the {count} values.", kept=kept, **facts
        )
    return say(
        "Later steps use {first} to {last}: all {count:,} value.",
        "Later steps use {first} to {last}: all {count:,} values.",
        **facts,
    )


def new_years(years: Sequence[int]) -> Message:
    if not years:
        return say("No year is new.")
    return say("New year: {years}.", "New years: {years}.", years=spans(years), count=len(years))


NONE_REVISED = say("No earlier figure was revised.")


def revision(year: int, labels: str, header: str, old: float | None, new: float | None) -> Message:
    before, now = (say("none") if own is None else Numeral(f"{own:,.10g}") for own in (old, new))
    what = ", ".join(filter(None, [str(year), labels, header]))
    return say("{what} from {old} to {new}", what=what, old=before, new=now)


def revised(largest: Sequence[Message], count: int, is_large: bool) -> Message:
    """`largest` are the first few of `count` revisions."""
    more = [say("{count:,} more", count=count - len(largest))] * (count > len(largest))
    said = say(
        "{count:,} earlier figure was revised: {figures}.",
        "{count:,} earlier figures were revised: {figures}.",
        count=count,
        figures=joined([*largest, *more], "; "),
    )
    return said.as_caution("figures-revised") if is_large else said.as_note("figures-revised")


def jumps(year: int, labels: str, header: str, old: float, new: float) -> Message:
    return say(
        "{what} is {new:,.10g}, where the year before had {old:,.10g}. Check its unit and its "
        "decimal mark.",
        what=", ".join(filter(None, [str(year), labels, header])),
        old=old,
        new=new,
    ).as_caution("figure-jumps")
