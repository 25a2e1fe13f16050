"""On how a file's rows and columns were understood."""

from collections.abc import Sequence

from popsys_tui.data.reading.messages.storing import stored
from popsys_tui.data.table.messages import place_in, positions
from popsys_tui.messages import Message, Text, listed, number_text, quoted, say, spans, unit_words
from popsys_tui.stats.arrays import Ints


@stored
def line_of(kind: str) -> Message:
    """What a skipped line holds."""
    return {
        "title": say("the title"),
        "unit": say("the unit"),
        "source": say("the source"),
        "note": say("the note"),
        "species": say("the species"),
        "comment": say("a comment"),
        "text": say("text"),
        "numbering": say("column numbers"),
        "header": say("the header again"),
        "sum": say("the total of the rows above"),
        "nothing": say("no record"),
    }[kind]


@stored
def skipped(noun: str, runs: Sequence[Sequence[int]], reasons: Sequence[Text]) -> Message:
    parts = [
        say("{lines} ({reason})", lines=positions(noun, run, 4), reason=reason)
        for run, reason in zip(runs, reasons, strict=True)
    ]
    return say("Skipped: {lines}.", lines=listed(parts, 8))


@stored
def text_among_records(source: str, sheet: str, noun: str, line: int, text: str) -> Message:
    return say(
        "{place}: the text {text} stands among the records and was skipped. Check that the rows "
        "above and below it belong together.",
        place=place_in(source, sheet, noun, [line]),
        text=quoted(text),
    ).as_caution("text-among-records")


@stored
def blank_lines(source: str, noun: str, lines: Sequence[int]) -> Message:
    return say(
        "{source}: blank {lines} is taken as a period with no record. Delete it if it is only "
        "spacing.",
        source=source,
        lines=positions(noun, lines),
    ).as_caution("blank-lines")


def period_twice(source: str, period: str) -> Message:
    periods = {"year": say("year"), "quarter": say("quarter"), "month": say("month")}
    return say(
        "{source} has two columns for the same {period}, and nothing that tells them "
        "apart. Put a name above each, such as Catch and Effort.",
        source=source,
        period=periods[period],
    )


@stored
def years_across() -> Message:
    return say("The years run across the file.")


@stored
def aspic_file() -> Message:
    return say("An ASPIC input file: its series are read, and its settings are not used.")


def aspic_row(source: str, line: int, text: str, kind: Text) -> Message:
    return say(
        "{source}, line {line}: {text} is not a new year with the values of a "
        "{kind} series. Correct it; -1 stands for no record.",
        source=source,
        line=line,
        text=quoted(text),
        kind=kind,
    )


@stored
def aspic_catch(names: Sequence[Text]) -> Message:
    return say("The catch is the sum of {names}.", names=listed(names)).as_note("summed-columns")


@stored
def aspic_series(name: Text, title: str) -> Message:
    return say("{name} is {title}.", name=name, title=quoted(title))


def empty_file(place: Text) -> Message:
    return say("{place} is empty: it has no rows of data. Check the file.", place=place)


@stored
def prepared(steps: Text) -> Message:
    return say("Prepared: {steps}.", steps=steps).as_note("prepared")


@stored
def gears_not_saved() -> Message:
    return say(
        "The saved file has the yearly sums but not the gears, so it gives no limit by gear. For "
        "that, run {`standardise`} and {`advise`} in one session, or {`batch --standardise`}."
    )


@stored
def sheet_read(name: Text) -> Message:
    return say("Sheet: {name}.", name=name)


@stored
def decimal_comma() -> Message:
    return say("Numbers are read with a decimal comma, and points between thousands.")


@stored
def footnote_marks(names: Sequence[Text], cells: Sequence[Text]) -> Message:
    return say(
        "In {names}, the footnote mark of {cells} is ignored.",
        names=listed(names, 4),
        cells=listed(cells, 4),
    )


@stored
def two_readings(cell: str, taken: float, other: float, mark: Text) -> Message:
    return say(
        "Numbers such as {cell} can be read two ways, and this one was read as {taken}. If "
        "it means {other}, add {--decimal} {mark} to the command.",
        cell=quoted(cell),
        taken=number_text(taken),
        other=number_text(other),
        mark=mark,
    ).as_caution("decimal-mark")


@stored
def merged_amounts(names: Sequence[Text]) -> Message:
    return say(
        "In {names}, a value merged down several rows counts once, in the first of them.",
        names=listed(names),
    ).as_note("counted-once")


@stored
def carried_down(names: Sequence[Text]) -> Message:
    return say(
        "{names}: written only on the first of its rows, and carried down to the rest.",
        names=listed(names),
    ).as_note("carried-down")


def no_numbers(source: str) -> Message:
    return say(
        "{source} has no rows of numbers. It needs a column of values, such as a "
        "year and a catch rate on each line.",
        source=source,
    )


def header_alone(source: str) -> Message:
    return say("{source} has a header but no rows under it. Add the records.", source=source)


def too_many_values(place: Text, count: int, width: int) -> Message:
    return say(
        "{place}: {count} cells, but the header names {width}. If a number holds "
        "a comma or a space, remove it, or separate the columns with semicolons.",
        place=place,
        count=count,
        width=width,
    )


@stored
def one_row() -> Message:
    return say("One row of values.")


def tables_side_by_side(source: str) -> Message:
    return say(
        "{source} has several time columns, each with the same columns beside it: two "
        "tables side by side. Put one under the other.",
        source=source,
    )


@stored
def own_years(names: Sequence[Text], time: Sequence[Text], main: Text) -> Message:
    return say(
        "{names}: placed by the years in {time}, not by those in {main}.",
        names=listed(names),
        time=listed(time),
        main=main,
    ).as_note("own-years")


def value_without_year(place: Text) -> Message:
    return say("{place}: this value has no year beside it. Fill it in.", place=place)


@stored
def months_across() -> Message:
    return say("The months or quarters run across the file.")


@stored
def totals_left_out(names: Sequence[Text]) -> Message:
    return say("Left out as totals: {names}.", names=listed(names))


@stored
def months_as_catches() -> Message:
    return say(
        "Nothing says what the months' values are, so they are taken to be catches. If they are "
        "catch rates, write CPUE above the table."
    ).as_note("assumed-column")


@stored
def counted_once_a_year(name: Text) -> Message:
    return say("{name} is given by the year, and counts once in each.", name=name).as_note(
        "counted-once"
    )


def no_records(source: str) -> Message:
    return say("{source} has no records under its header. Add them.", source=source)


@stored
def total_row(label: str) -> Message:
    return say("{label}, a total or mean", label=quoted(label))


@stored
def no_year_in(text: str) -> Message:
    return say("{text} is no year", text=quoted(text))


def second_table(place: Text, text: str) -> Message:
    return say(
        "{place}: {text} seems to start a second table. Keep one table in a file or sheet.",
        place=place,
        text=quoted(text),
    )


@stored
def short_rows(source: str, lines: Ints | Sequence[int]) -> Message:
    return say(
        "{source}: cells are missing from line {lines}. They are taken to be the last ones of the "
        "row; write NA where there is no record.",
        source=source,
        lines=spans(lines, 6),
    ).as_caution("short-rows")


@stored
def spict_table() -> Message:
    return say(
        "A SPiCT table: fleet 1 is taken as the catch, and each fleet with single times as an "
        "index, averaged within a year. Its factors for the errors are not used."
    )


def spict_part_year(source: str, year: int) -> Message:
    return say(
        "{source}: the catches of fleet 1 that start in {year} do not cover just one year. "
        "Complete them, or leave those rows out.",
        source=source,
        year=year,
    )


@stored
def dashes_are_zeros() -> Message:
    return say(
        "As in FAO's tables, '-' and '0 0' are read as zero, and '...' as no record."
    ).as_note("flagged-zeros")


@stored
def unit_of_totals(unit: str) -> Message:
    return say(
        "The row of totals gives the unit, {unit}, so the values are catches.",
        unit=unit_words(unit),
    )
