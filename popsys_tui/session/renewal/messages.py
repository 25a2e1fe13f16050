"""What a renewal refuses, and what it could not do as the year before."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeAlias

from popsys_tui.data.table.options import Condition
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call
from popsys_tui.engine.runner import Step
from popsys_tui.messages import (
    ChoiceNeededError,
    CommandLine,
    Flag,
    Message,
    PopsysError,
    Text,
    joined,
    listed,
    quoted,
    rounded,
    say,
    spans,
)
from popsys_tui.stats.arrays import Ints

Refusal: TypeAlias = Callable[[Call, PopsysError], Message]

OF_THE_NEW_FILE = ("figures-revised", "figure-jumps", "earlier-years-kept")
"""The codes of what the data carry, and a renewal tells even where it is only a note."""

NO_ADVICE = say(
    "This session holds no advice, so there is nothing to renew. Open it, run {`advise`} and save "
    "it."
)


def _stock(where: Sequence[Condition]) -> Text:
    return listed([f"{own.column} {quoted(own.value)}" for own in where])


def not_advised_on(where: Sequence[Condition], titles: Sequence[Text]) -> Message:
    return say(
        "This session holds no advice on {stock}. It advised on: {stocks}.",
        stock=_stock(where),
        stocks=listed(titles),
    )


def other_stocks(titles: Sequence[Text]) -> list[Message]:
    said = say(
        "Only one advice is renewed. The session also advised on {stocks}; choose with {--where}.",
        stocks=listed(titles, 4),
    )
    return [said.as_note("other-stocks")] if titles else []


def edits_since(holding: Sequence[Step], stray: Sequence[Step]) -> Iterator[Message]:
    def lines(steps: Sequence[Step]) -> Text:
        return listed([say("{line}", line=CommandLine(step.call.line)) for step in steps], 3)

    if holding:
        yield say(
            "The edits made after the last advice are used too: {lines}.", lines=lines(holding)
        ).as_caution("later-edits")
    if stray:
        yield say(
            "These edits followed another change of the data after the last advice, so they are "
            "not used: {lines}.",
            lines=lines(stray),
        ).as_caution("edit-not-repeated")


def cut_off(cut: Text | None) -> list[Message]:
    return [joined([cut]).as_caution("damaged-session")] if cut else []


def file_is_gone(name: str) -> Message:
    return say(
        "The session's data came from {name}, which cannot be read again. Name the updated file.",
        name=name,
    )


def cannot_read(call: Call, problem: PopsysError) -> Message:
    if isinstance(problem, ChoiceNeededError) and problem.flag == shared.WHERE.name:
        return say(
            "{name} has no rows of {stock}, which the last advice was for. It has {others}. Check "
            "the file and the spelling.",
            name=call.data,
            stock=_stock(call[shared.WHERE]),
            others=listed([quoted(own.partition("=")[2]) for own in problem.choices], 8),
        )
    return problem.message


def cannot_repeat(call: Call, problem: PopsysError) -> Message:
    said = say("Last year's step {line} fails on the new data.", line=CommandLine(call.line))
    return joined([said, problem.message])


def no_new_year(name: str | None, year: int) -> Message:
    if name is None:
        return say("Fill in the figures of {year}.", year=year)
    return say(
        "{name} has no figures of this stock for {year}, the year of the last advice. Add them, or "
        "name the updated file.",
        name=name,
        year=year,
    )


def still_left_out(year: int) -> Message:
    return say(
        "The figures of {year} were left out of the last advice, and have not changed since. "
        "Complete them, or if they are whole, add {to}.",
        year=year,
        to=Flag("to", year),
    )


def no_new_catch(year: int) -> Message:
    return say(
        "The data do not yet hold the whole catch of {year}, so the advice would be for {year} "
        "again. Renew it once that year is complete.",
        year=year,
    )


def gears_lacking(years: Mapping[str, int]) -> Message:
    return say(
        "The catch or the effort of {gears} is missing for {years}, so the total would be too low. "
        "Add it, or give 0 as the catch and the effort of a gear that did not fish.",
        gears=listed([quoted(gear) for gear in years]),
        years=spans([*years.values()]),
    )


def other_catches(name: str, factor: float) -> Message:
    return say(
        "The earlier catches in {name} are about {factor} times those of the session, so it has "
        "another unit or another stock, and the last advice cannot be held against it. Check the "
        "file, or start afresh with {`advise`} and {--limit}.",
        name=name,
        factor=rounded(factor, 2),
    )


def earlier_years_kept(name: str, years: Ints) -> Message:
    return say(
        "{name} has no rows for {years}, so those of the last session are used.",
        name=name,
        years=spans(years),
    ).as_note("earlier-years-kept")


def not_repeated(call: Call) -> Message:
    return say(
        "The file has changed where {line} corrected it, so its own figures are now used there.",
        line=CommandLine(call.line),
    ).as_caution("edit-not-repeated")


def window_moved(old: int, new: int) -> Message:
    return say(
        "Last time the data after {old} were left out; now those after {new} are. {--to} sets "
        "another year.",
        old=old,
        new=new,
    ).as_note("window-moved")


def watch_rescaled(factor: float) -> Message:
    return say(
        "The earlier catch rates are now about {factor} times what they were, so the rate to watch "
        "for is scaled with them.",
        factor=rounded(factor),
    ).as_note("watch-rescaled")


def limit_carried(advised: int, year: int) -> Message:
    return say(
        "The advice for {advised} is taken as the limit still in force in {year}. If there was "
        "another, give it with {--limit}.",
        advised=advised,
        year=year,
    ).as_caution("limit-carried")


def renewed(year: int) -> Message:
    return say("Renewed from the advice for {year}.", year=year)
