"""What was assumed about a stock's columns and years, and what is doubted."""

from collections.abc import Mapping, Sequence

from popsys_tui.data.meaning.messages import role_word
from popsys_tui.messages import (
    Flag,
    Message,
    Text,
    english,
    joined,
    listed,
    percent,
    quoted,
    rounded,
    say,
    spans,
    unit_words,
)
from popsys_tui.stats.arrays import Ints


def unit_step(name: str, year: int, rises: bool) -> Message:
    return say(
        "In {name}, the values from {year} on are about 1,000 times {way} than those before, "
        "as when kilograms and tonnes are mixed. Check the unit: they are used as they stand.",
        name=name,
        year=year,
        way=say("larger") if rises else say("smaller"),
    ).as_caution("unit-step")


def gap(code: str, time: Ints, is_inside: bool, is_closed: bool) -> Message:
    """Why some years have no density, and what is done about it."""
    years = spans(time)
    causes = (
        say("No record for {years}.", years=years).as_caution("gap"),
        say("The effort for {years} is zero, so there is no catch rate.", years=years).as_caution(
            "zero-effort"
        ),
        say(
            "The value for {years} is zero, which gives no rate of increase.", years=years
        ).as_caution("zero-density"),
        say("The value for {years} is a negative code for no record.", years=years).as_caution(
            "missing-code"
        ),
    )
    done = say("It is left as a gap: no rate of increase is taken across it.")
    if not is_inside:
        done = say("The series is shorter for it.")
    elif is_closed:
        done = say("The gap is closed, so one rate of increase spans more than a period.")
    return joined([next(own for own in causes if own.code == code), done]).as_caution(code)


def limit_in_other_unit(unit: Text, other: Text) -> Message:
    return say(
        "The limit is in {unit}, but the catch in {other}. Give them in one unit.",
        unit=unit,
        other=other,
    )


def missing_code(name: Text, codes: Sequence[Text], where: Text) -> Message:
    return say(
        "In {name}, {codes} is taken as a code for no record: {where}.",
        name=name,
        codes=listed(codes),
        where=where,
    ).as_caution("missing-code")


def catch_as_density() -> Message:
    return say(
        "The series is catch, which follows the stock only while effort stays the same."
    ).as_caution("catch-as-density")


def spliced_kinds(name: Text, values: Sequence[str], condition: str) -> Message:
    return say(
        "The years differ in {name} ({values}), yet are taken as one series. If "
        "they do not belong together, keep one, as with {--where} {condition}.",
        name=name,
        values=listed([*map(quoted, values)], 3),
        condition=quoted(condition),
    ).as_caution("mixed-kinds")


def empty_column(name: Text) -> Message:
    return say("The column {name} is empty, and is not used.", name=name).as_note("empty-column")


def count_as_density(name: Text, others: Sequence[Text]) -> Message:
    return say(
        "The density is taken to be {name}, not {others}. If {name} is the size of a "
        "sample, choose another with {--column}.",
        name=name,
        others=listed(others, 4),
    ).as_note("assumed-column")


def maybe_the_catch(names: Sequence[Text]) -> Message:
    return say(
        "Not understood, and not used: {names}. If one is the catch, name it with "
        "{--role} catch=COLUMN.",
        names=listed(names, 4),
    ).as_note("unused-column")


def whole_catch(name: Text, others: Sequence[Text]) -> Message:
    return say("The catch is {name}, not {others}.", name=name, others=listed(others, 4)).as_note(
        "assumed-column"
    )


def one_gear(gear: Text) -> Message:
    return say(
        "Only the catch of {gear} is used. The other gears take from the same stock, so a "
        "limit worked out from it is not one for the whole fishery.",
        gear=gear,
    ).as_caution("one-gear")


def role_assumed(name: Text, role: str) -> Message:
    return say("{name} is taken to be the {role}.", name=name, role=role_word(role)).as_note(
        "assumed-column"
    )


def errors_in_unit(names: Sequence[Text]) -> Message:
    return say(
        "The standard errors in {names} are taken to be in the unit of the index. If they are "
        "of its logarithm, put log in their header.",
        names=listed(names, 4),
    ).as_note("assumed-errors")


def gaps_closed(count: int) -> Message:
    return say("Gaps closed: the {count} values are numbered from 1.", count=count)


def suspect_code(years: Ints | Sequence[int], value: Text) -> Message:
    return say(
        "The value for {years}, {value}, is used as it stands. If it is a code for no record, "
        "empty its cell or exclude that year.",
        years=spans(years),
        value=value,
    ).as_caution("suspect-code")


def unused_columns(names: Sequence[str]) -> Message:
    return say(
        "Not used as the catch, the effort or an index, unless you name it: {names}.",
        names=listed([*map(quoted, names)], 4),
    ).as_note("unused-column")


def maybe_an_index(names: Sequence[str]) -> Message:
    return say(
        "{names} may be an index of abundance. It is used only if you name it, as with {--column}.",
        "{names} may be indices of abundance. They are used only if you name them, as with "
        "{--column}.",
        names=listed([*map(quoted, names)], 4),
        count=len(names),
    ).as_caution("unused-index")


def guessed_index(header: str, name: str) -> Message:
    return say(
        "That {header} rises and falls with the stock is only a guess: its header does not say so. "
        "If it does, add {index}. If it is the catch, add {catch}.",
        header=quoted(header),
        index=Flag("column", name),
        catch=Flag("role", f"catch={name}"),
    ).as_caution("guessed-index")


def index_disagrees(header: str, rate: str, drift: float) -> Message:
    facts = {"header": quoted(header), "rate": rate, "times": rounded(max(drift, 1 / drift), 2)}
    if drift > 1:
        return say(
            "The index {header} shows a better trend than {rate}: over the years their ratio "
            "grows {times}-fold. Check which of them follows the stock; {--column} chooses.",
            **facts,
        ).as_caution("index-above-rate")
    return say(
        "The index {header} shows a worse trend than {rate}: over the years their ratio "
        "falls {times}-fold. Check which of them follows the stock; {--column} chooses.",
        **facts,
    ).as_caution("index-below-rate")


def years_as_data(header: str) -> Message:
    return say(
        "{header} holds years, yet is used as a measure of the stock. Choose another column.",
        header=quoted(header),
    ).as_stop("years-as-data")


def part_year(year: int, words: str, is_used: bool) -> Message:
    facts = {"year": year, "words": words, "flag": Flag("to", year)}
    if is_used:
        return say(
            "{year} is only part of a year ({words}), but is used as a whole one.", **facts
        ).as_caution("part-year")
    return say(
        "{year} is left out, since it is only part of a year ({words}), and its catch is not a "
        "year's catch. To use it all the same, add {flag}.",
        **facts,
    ).as_caution("part-year-left-out")


def planned_year(year: int, words: str, is_used: bool) -> Message:
    facts = {"year": year, "words": words, "flag": Flag("to", year)}
    used = say("{year} is marked {words}, but is used as a record of what was caught.", **facts)
    left_out = say(
        "{year} is left out, since it is marked {words}, and so is no record of what was caught. "
        "To use it all the same, add {flag}.",
        **facts,
    )
    return (used if is_used else left_out).as_caution("planned-year")


def copied_year(year: int, earlier: int) -> Message:
    return say(
        "The catch and effort of {year} are exactly those of {earlier}. If they only stand in for "
        "figures to come, add {flag}.",
        year=year,
        earlier=earlier,
        flag=Flag("to", earlier),
    ).as_caution("copied-year")


def zeros_left_out(years: Sequence[int]) -> Message:
    return say(
        "The zeros for {years} are taken to be typed ahead for years to come, and are left out. "
        "If the fishery was closed, add {flag}.",
        years=spans(years),
        flag=Flag("to", years[-1]),
    ).as_caution("zero-years")


def closed_years(years: Sequence[int]) -> Message:
    return say(
        "The zeros for {years} are taken to mean that nobody fished.", years=spans(years)
    ).as_note("closed-years")


def closed_or_to_come(years: Sequence[int], last: int) -> Message:
    question = say(
        "The data have only zeros for {years}. Do they end in {last}, or was the fishery closed "
        "until {end}?",
        years=spans(years),
        last=last,
        end=years[-1],
    )
    answers = say(
        "If the zeros stand for years to come, add {ended}; for a closure, add {closed}.",
        ended=Flag("to", last),
        closed=Flag("to", years[-1]),
    )
    return joined([question, answers])


def last_jump(header: str, year: int, value: float, earlier: int, before: float) -> Message:
    return say(
        "{header} jumps to {value} in {year}, from {before} in {earlier}, as if it were mistyped "
        "or in another unit. Check it: it is used as it stands, and weighs heavily.",
        header=quoted(header),
        value=rounded(value, 6),
        year=year,
        before=rounded(before, 6),
        earlier=earlier,
    ).as_caution("last-row-jump")


def low_last_year(year: int, share: float) -> Message:
    return say(
        "The catch of {year} is only {share} of the one before, as if the year were not complete. "
        "If it is not, add {flag}.",
        year=year,
        share=percent(share),
        flag=Flag("to", year - 1),
    ).as_caution("low-last-year")


def roles_corrected(then: Mapping[str, Text], now: Mapping[str, Text]) -> Message:
    """Of the columns in each role, those that differ."""

    def taken(own: Mapping[str, Text], other: Mapping[str, Text]) -> Text:
        changed = (r for r in own if own[r] and english(own[r]) != english(other.get(r, "")))
        return joined((joined([role_word(role), own[role]]) for role in changed), ", ")

    return say(
        "This session keeps the columns as they were taken when it was recorded ({then}), and that "
        "reading has since been corrected: POPSYS now takes {now}. Open the file again before "
        "you use these figures.",
        then=taken(then, now) or taken(then, {}),
        now=taken(now, then) or taken(now, {}) or say("none of them"),
    ).as_stop("roles-corrected")


def years_corrected(years: Ints) -> Message:
    return say(
        "This session uses {years}, as it did when it was recorded. That reading has since been "
        "corrected: POPSYS now leaves out a part of a year, and zeros for years to come. Open the "
        "file again before you use these figures.",
        years=spans(years),
    ).as_stop("roles-corrected")


def series_notes(name: str, unit: str, is_dated: bool, only: Ints | None) -> list[Message]:
    """Which column makes the series, and which years if they are `only` some."""
    notes = [say("Density: {name}.", name=name)]
    if unit:
        notes = [say("Density: {name}, in {unit}.", name=name, unit=unit_words(unit))]
    if not is_dated:
        notes.append(say("No years are given: the rows are numbered in the order of the file."))
    if only is not None:
        notes.append(say("Only {first} to {last} are selected.", first=only[0], last=only[-1]))
    return notes
