"""Why a table gives no one yearly series, and how to get one."""

from collections.abc import Sequence

from popsys_tui.data.meaning.messages import role_word
from popsys_tui.messages import Flag, Message, Text, joined, listed, quoted, say
from popsys_tui.stats.arrays import Ints

CHOOSE_ROWS = say("Choose one with {--where}.")
ADD_UP_PORTS = say("If they are landings of one stock, sum-years adds them up.")
HAS_RECORDS = say("It has several rows a year.")


def combine(are_gears: bool, command: str, file: str) -> Message:
    facts = {"command": command, "file": file}
    if are_gears:
        return say(
            "Combine the gears with `{command}`, which allows for their unequal power (sum-years "
            "would not). Then use {file}.",
            **facts,
        )
    return say("Add them up to years with `{command}`. Then use {file}.", **facts)


def gears_apart(source: str, gears: Sequence[Text]) -> Message:
    return say(
        "{source} gives catch and effort for each of several gears: {gears}.",
        source=source,
        gears=listed(gears),
    )


def no_density(source: str, names: Sequence[Text]) -> Message:
    return say(
        "{source} has no catch rate or other density, nor both catch and effort. "
        "Its columns are {names}. Add the missing column, or bring it from another "
        "file with {--join}.",
        source=source,
        names=listed(names, 30),
    )


def only_catches(source: str, names: Sequence[Text]) -> Message:
    return say(
        "{source} has only catches here: {names}. They do not measure abundance, so add "
        "effort or catch rates with {--join} or a second {--sheet}. To see one by "
        "itself, choose it with {--column}.",
        source=source,
        names=listed(names, 30),
    )


def not_understood(source: str, names: Sequence[str], rate: str, catch: str) -> Message:
    """`catch` is empty if it is the catch that is missing, and not the effort."""
    opening = say(
        "{source} has a column {names} that is not understood.",
        "{source} has columns that are not understood: {names}.",
        source=source,
        names=listed(names),
        count=len(names),
    )
    flags = {"name": names[0], "index": Flag("column", names[0]), "rate": Flag("column", rate)}
    if catch:
        answers = say(
            "If {name} is a catch rate or another index of abundance, add {index}; if it is "
            "effort, {rate}; if it is neither, {catch}.",
            catch=Flag("column", catch),
            **flags,
        )
    else:
        answers = say(
            "If {name} is a catch rate or another index of abundance, add {index}; if it is the "
            "catch, {rate}.",
            **flags,
        )
    others = say("The others can be named in the same way.") if len(names) > 1 else ""
    return joined([opening, answers, others])


def several_densities(source: str, names: Sequence[Text]) -> Message:
    opening = say(
        "{source} has several columns that could be the density: {names}.",
        source=source,
        names=listed(names, 30),
    )
    return joined([opening, say("Choose one with {--column}.")])


def no_role_column(source: str, role: str, names: Sequence[Text]) -> Message:
    facts = {"source": source, "role": role_word(role), "names": listed(names, 30)}
    remedy = say(
        "If one of them holds it, add {--role} {role}=COLUMN; if another file does, add "
        "{--join} FILE.",
        role=role,
    )
    if role == "index":
        remedy = say("If one is the index, name it with {--column}.")
    return joined([say("{source} has no {role} column. It has: {names}.", **facts), remedy])


def nothing_above_zero(source: str, name: str, years: Ints) -> Message:
    return say(
        "{source} has no value above zero in {name} from {first} to {last}. Fill it in, "
        "or choose another column with {--column}.",
        source=source,
        name=quoted(name),
        first=years[0],
        last=years[-1],
    )


def mixed_units(source: str, name: Text, units: Sequence[str]) -> Message:
    return say(
        "{source}: {name} is given in units that cannot be converted into each other: "
        "{units}. Give it in one unit, or keep the rows of one with {--where}.",
        source=source,
        name=name,
        units=listed([*map(quoted, units)]),
    )


def one_year_only(source: str, year: int) -> Message:
    return say(
        "{source} is not a time series: every row is for {year}. POPSYS needs one stock's "
        "values over several years.",
        source=source,
        year=year,
    )


def year_twice(source: str, year: int, rows: Text, command: str) -> Message:
    return say(
        "{source}: {year} is given more than once, in {rows}. Correct the year, or combine "
        "the rows with `{command}`.",
        source=source,
        year=year,
        rows=rows,
        command=command,
    )


def several_rows_a_year(source: str, year: int, rows: Text) -> Message:
    return say(
        "{source} has several rows a year ({year} is in {rows}).",
        source=source,
        year=year,
        rows=rows,
    )


def several_series(source: str, columns: Sequence[str], values: Sequence[str]) -> Message:
    """`values` are those of the first of the columns that tell the series apart."""
    shown = listed([*map(quoted, values)], 8)
    facts = {"source": source, "column": columns[0], "count": len(values), "values": shown}
    if len(columns) == 1:
        return say("{source} holds {count:,} series, one for each {column}: {values}.", **facts)
    return say(
        "{source} holds several series, which differ in {columns}. Its {column} has {count:,} "
        "values: {values}.",
        columns=listed(columns),
        **facts,
    )


def batch_for_all(command: str) -> Message:
    return say("`{command}` goes through them all.", command=command)


def times_far_apart(place: Text, first: int, last: int) -> Message:
    return say(
        "{place}: the times run from {first} to {last}, too far apart to be one series. "
        "Correct them, or number the periods 1, 2, 3...",
        place=place,
        first=first,
        last=last,
    )


def two_digit_years(place: Text) -> Message:
    return say(
        "{place}: the years seem to have two digits and to cross a century. Write them "
        "with four digits.",
        place=place,
    )


def rows_are_places(source: str, rows: Sequence[str]) -> Message:
    return say(
        "{source} is not a time series: its rows are {rows}, not years. POPSYS needs "
        "one stock's values over several years, in a table with a year column.",
        source=source,
        rows=listed([*map(quoted, rows)], 2),
    )


def no_years_selected(asked: Text, source: str, first: int, last: int) -> Message:
    return say(
        "{asked} leaves nothing of {source}, which runs from {first} to {last}. Choose "
        "years among those.",
        asked=asked,
        source=source,
        first=first,
        last=last,
    )
