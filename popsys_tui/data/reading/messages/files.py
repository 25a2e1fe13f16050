"""On fetching and decoding a file, a workbook or a saved table."""

from collections.abc import Sequence

from popsys_tui.data.reading.messages.storing import stored
from popsys_tui.messages import Message, Text, joined, listed, quoted, say, spans
from popsys_tui.stats.arrays import Ints

UNDESCRIBED = say("their source and columns are not each described once")
ILLEGIBLE_ENTRY = say("a caution, a role or a code for no record cannot be read")


def value_missing(source: str, line: int, count: int, width: int) -> Message:
    return say(
        "{source}, line {line}: {count} values for {width} columns, and the "
        "spacing does not show which is missing. Write NA in its place.",
        source=source,
        line=line,
        count=count,
        width=width,
    )


@stored
def not_utf8() -> Message:
    return say("Not UTF-8, so read as cp1252. If letters look wrong, give {--encoding}.")


def wrong_encoding(source: str, line: int, encoding: Text) -> Message:
    return say(
        "{source}, line {line}, is not valid {encoding} text. Give the right "
        "{--encoding}, or save the file again as UTF-8.",
        source=source,
        line=line,
        encoding=encoding,
    )


def unknown_encoding(encoding: Text) -> Message:
    return say(
        "{--encoding} needs a name such as utf-8, cp1252 or utf-16, not '{encoding}'.",
        encoding=encoding,
    )


def not_a_table(source: str, kind: Text) -> Message:
    return say(
        "{source} is {kind}, not a table. Save the data as CSV, xlsx, xls or ods.",
        source=source,
        kind=kind,
    )


def open_quotation(source: str, line: int) -> Message:
    return say(
        '{source}, line {line}: a cell runs on, as when a quotation mark (") is '
        "not closed. Close it or remove it.",
        source=source,
        line=line,
    )


def no_sheets_in_text(source: str) -> Message:
    return say(
        "{source} is text, not a workbook, so it has no sheets. Leave out {--sheet}.", source=source
    )


def several_sheets(source: str, names: Sequence[Text], is_joined: bool = False) -> Message:
    opening = say(
        "{source} has data on several sheets: {names}.", source=source, names=listed(names, 30)
    )
    if is_joined:
        return joined([opening, say("Name one after a colon.")])
    return joined([opening, say("Choose with {--sheet}; repeat it to join sheets by year.")])


def no_such_sheet(source: str, name: str, names: Sequence[Text]) -> Message:
    return say(
        "{source} has no sheet {name}. Choose with {--sheet}: {names}.",
        source=source,
        name=quoted(name),
        names=listed(names, 30),
    )


def unreadable(name: Text, reason: Text) -> Message:
    return say("Cannot read {name}: {reason}. Check the name and rights.", name=name, reason=reason)


def _too_large(cause: Message) -> Message:
    return joined([cause, say("Split the file, or keep only the rows and columns you need.")])


def too_many_bytes(source: str, limit: int, is_unpacked: bool) -> Message:
    facts = {"source": source, "limit": limit // 1024**2}
    if is_unpacked:
        return _too_large(say("{source} unpacks to a size past the limit of {limit} MB.", **facts))
    return _too_large(say("{source} is past the limit of {limit} MB.", **facts))


def too_many_rows(source: str, limit: int) -> Message:
    return _too_large(
        say("{source} is past the limit of {limit:,} rows.", source=source, limit=limit)
    )


def too_many_cells(source: str, rows: int, columns: int, limit: int) -> Message:
    cause = say(
        "{source} spans {rows:,} rows by {columns:,} columns or more, past the limit of {limit:,} "
        "cells.",
        source=source,
        rows=rows,
        columns=columns,
        limit=limit,
    )
    return _too_large(cause)


def input_closed() -> Message:
    return say("Standard input is closed. Name a file, or pipe the data in.")


def is_a_folder(name: Text) -> Message:
    return say("{name} is a folder. Name a file in it.", name=name)


def on_own_computer(name: Text) -> Message:
    return say(
        "{name} seems to be on your own computer, and POPSYS is running on the server. "
        "Copy the file there first, as with scp.",
        name=name,
    )


def no_such_file(name: Text) -> Message:
    return say("No file or sample named '{name}'. `popsys samples` lists the samples.", name=name)


@stored
def hidden_sheet(name: str, count: int) -> Message:
    return say(
        "The sheet {name} is hidden in the workbook. Its {count} rows were used.",
        name=quoted(name),
        count=count,
    ).as_caution("hidden-sheet")


@stored
def hidden_rows(count: int, name: str, rows: Ints | Sequence[int]) -> Message:
    return say(
        "Hidden rows were used with the rest: {count} in sheet {name} ({rows}). A "
        "filter in the workbook does not count; to leave rows out, use {--where}.",
        count=count,
        name=quoted(name),
        rows=spans(rows, 6),
    ).as_caution("hidden-rows")


@stored
def unsaved_formulas(name: str, cells: Sequence[Text]) -> Message:
    return say(
        "In sheet {name}, formulas with no stored value are read as empty: {cells}. To use "
        "them, open the workbook in a spreadsheet program and save it again.",
        name=quoted(name),
        cells=listed(cells, 3),
    )


def no_workbook(source: str, has_password: bool) -> Message:
    cause = say("{source} cannot be read as a workbook.", source=source)
    if has_password:
        cause = say("{source} is protected by a password.", source=source)
    return joined(
        [cause, say("Open it in a spreadsheet program and save it again as xlsx or CSV.")]
    )


def misplaced_years(names: Sequence[str]) -> Message:
    return say(
        "This session keeps the years as they were read when it was recorded, and that reading "
        "has since been corrected: the values that go with {names} were put in other years. Open "
        "the file again before you use these figures.",
        names=listed(names),
    ).as_stop("roles-corrected")


def damaged(cause: Message) -> Message:
    return say(
        "The saved data are damaged: {cause}. Use an unedited copy of the session.", cause=cause
    )


def rows_lost(found: int, saved: int) -> Message:
    return say("they have {found} rows where {saved} were saved", found=found, saved=saved)


def illegible_line(line: int) -> Message:
    return say("their line {line} cannot be read", line=line)
