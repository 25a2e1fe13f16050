"""Write a table as the text that a saved session holds, and read it back exactly.

This is part of session format 1 and must stay readable for ever. Each line is one JSON value:

    {"source": "sorong.csv", "sheet": "", "rows": 13}
    {"key": "title", "value": "Sorong skipjack"}                     one for each metadata entry
    {"note": "..."}  or  {"warning": "..."}                          one for each
    {"column": "cpue", "header": "CPUE (kg)", "unit": "kg", "line": 0}    one for each column
    [6, 1976, 598]                  one for each row: its line, then a number, text or null a cell

A key with a space in it is no metadata, since a file's keys have none. Such entries hold:

    "caution RANK CODE"     a caution, in English
    "facts of note N", "facts of caution N"
                            the name and facts from which it is said again in any language
    "roles as read"         the role of each column that had one
    "early roles"           the same, of a table that release 1.0 or 1.1 first saved
    "more sheet", "other sheet"
    "code -9999 COLUMN"     the rows, counted from 0, that had this code for no record
    "wording of"            written by 1.1 alone: a sentence's patterns
"""

# verbatim file
import json
import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from popsys_tui.data.meaning.vocabulary import MEASURES
from popsys_tui.data.reading.early_sessions import (
    DESCRIPTION,
    early_reading,
    early_roles,
    worded_again,
)
from popsys_tui.data.reading.messages import files as messages
from popsys_tui.data.reading.messages.storing import RECIPE, STORED
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.description import described, roles_by_column
from popsys_tui.data.table.table import (
    Cell,
    Column,
    Label,
    Recorded,
    Table,
    code_for,
    column_of,
    rows_of_codes,
)
from popsys_tui.messages import Message, PopsysError, Rank, Text, english, joined

_RECORDS: dict[str, dict[str, type]] = {
    "source": {"source": str, "sheet": str, "rows": int},
    "key": {"key": str, "value": str},
    "note": {"note": str},
    "warning": {"warning": str},
    "column": {"column": str, "header": str, "unit": str, "line": int},
}
# JSON itself escapes only the codes below 0x20.
_UNPRINTABLE = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]")
_ENCODER = json.JSONEncoder(ensure_ascii=False, allow_nan=False)
_Entry = tuple[str, str]
_CHUNK_ROWS = 50_000
_ROLES, _EARLY = "roles as read", "early roles"
_UNCODED = "reading"  # the code of a warning that was saved without one


def dump_table(table: Table) -> Iterator[str]:
    """Readable lines without line breaks: a description, then one line a row."""
    yield _json({"source": table.source, "sheet": table.sheet, "rows": len(table)})
    yield from (_json({"key": key, "value": value}) for key, value in table.metadata.items())
    yield from (_json({"note": english(note)}) for note in table.notes)
    yield from (_json({"key": key, "value": value}) for key, value in _entries(table))
    for name in table.names:
        label = table.label(name)
        yield _json(
            {"column": name, "header": label.header, "unit": label.unit, "line": label.line}
        )
    for start in range(0, len(table), _CHUNK_ROWS):
        part = table.take(np.arange(start, min(start + _CHUNK_ROWS, len(table))))
        columns = [_json_cells(part.cells(name)) for name in part.names]
        for row in zip(map(str, part.lines.tolist()), *columns, strict=True):
            yield f"[{', '.join(row)}]"


def _entries(table: Table) -> Iterator[tuple[str, str]]:
    yield from ((f"caution {own.rank} {own.code}", own.english) for own in table.cautions)
    for kind, said in (("note", table.notes), ("caution", table.cautions)):
        for number, text in enumerate(said):
            if isinstance(text, Message) and RECIPE in text.facts:
                yield f"facts of {kind} {number}", _json(_as_data(text))
    yield _EARLY if table.is_early else _ROLES, _json(_roles_of(table))
    yield from (("more sheet", name) for name in table.more_sheets)
    yield from (("other sheet", name) for name in table.other_sheets)
    for name in table.names:
        for typed, rows in rows_of_codes(table, name).items():
            yield f"code {typed} {name}", " ".join(map(str, rows))


def _roles_of(table: Table) -> dict[str, str]:
    roles = roles_by_column(Dataset(table))
    return {name: role for name, role in roles.items() if role in (*MEASURES, "limit")}


def _as_data(fact: Any) -> Any:
    if isinstance(fact, Message):
        name, facts = fact.facts[RECIPE]
        return {"code": name, "facts": {key: _as_data(own) for key, own in facts.items()}}
    if isinstance(fact, np.ndarray | np.generic):
        return fact.tolist()
    return list(map(_as_data, fact)) if isinstance(fact, list | tuple) else fact


def _from_data(data: Any) -> Any:
    if isinstance(data, dict):
        facts = {key: _from_data(own) for key, own in data["facts"].items()}
        return STORED[data["code"]](**facts)
    return list(map(_from_data, data)) if isinstance(data, list) else data


def _said_again(text: str, saved: str | None) -> Text:
    """The English alone, if its facts are missing, damaged or those of a later release."""
    with suppress(
        ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError
    ):
        said = _from_data(json.loads(saved or "null"))
        if isinstance(said, Message) and said.english:
            return said
    return text


def _json(value: object) -> str:
    return _UNPRINTABLE.sub(lambda code: f"\\u{ord(code[0]):04x}", _ENCODER.encode(value))


def _json_cells(cells: tuple[Cell, ...]) -> list[str]:
    texts = {cell: _json(cell or None) for cell in set(cells) if isinstance(cell, str)}
    return [texts[c] if isinstance(c, str) else repr(float(c)).removesuffix(".0") for c in cells]


def load_table(lines: Sequence[str]) -> Table:
    """The table that `dump_table` wrote; damaged lines raise PopsysError."""
    found: dict[str, list[dict[str, Any]]] = {kind: [] for kind in _RECORDS}
    start = next((n for n, line in enumerate(lines) if line.startswith("[")), len(lines))
    for number in range(start):
        record = _record(lines, number)
        found[next(kind for kind in _RECORDS if kind in record)].append(record)
    labels = {c["column"]: Label(c["header"], c["unit"], c["line"]) for c in found["column"]}
    if len(found["source"]) != 1 or not labels or len(labels) != len(found["column"]):
        raise _damaged(messages.UNDESCRIBED)
    head = found["source"][0]
    if not 0 < head["rows"] == len(lines) - start:
        raise _damaged(messages.rows_lost(len(lines) - start, head["rows"]))
    numbers, *cells = _columns(lines, start, len(labels))
    columns = dict(zip(labels, cells, strict=True))
    entries = [(entry["key"], entry["value"]) for entry in found["key"]]
    table = Table(
        source=head["source"],
        columns={},
        lines=np.array(numbers, dtype=np.int64),
        metadata={key: value for key, value in entries if " " not in key},
        labels=labels,
        sheet=head["sheet"],
        more_sheets=tuple(value for key, value in entries if key == "more sheet"),
        other_sheets=tuple(value for key, value in entries if key == "other sheet"),
    )
    notes = [entry["note"] for entry in found["note"]]
    warnings = [(f"caution caution {_UNCODED}", own["warning"]) for own in found["warning"]]
    try:
        table = replace(table, columns=_with_codes(columns, entries))
        table = _with_what_was_said(table, notes, [*warnings, *entries])
        roles, is_early = _saved_roles(table, notes, dict(entries))
    except (ValueError, LookupError, TypeError, RecursionError):
        raise _damaged(messages.ILLEGIBLE_ENTRY) from None
    return described(_as_recorded(early_reading(table, notes) if is_early else table, roles))


def _with_codes(columns: dict[str, list[Cell]], entries: list[_Entry]) -> dict[str, Column]:
    """Put the codes for no record back in their cells."""
    for key, value in entries:
        match key.split(" ", 2):
            case ["code", typed, name]:
                cell = code_for(typed)
                for row in value.split():
                    columns[name][int(row)] = cell
    return {name: column_of(cells) for name, cells in columns.items()}


def _with_what_was_said(table: Table, notes: list[str], entries: list[_Entry]) -> Table:
    """Without the two notes that describe the table, which are made afresh."""
    facts = dict(entries)
    early = worded_again(value for key, value in entries if key == "wording of")

    def said(kind: str, number: int, text: str) -> Text:
        return early.get(text) or _said_again(text, facts.get(f"facts of {kind} {number}"))

    cautions: list[Message] = []
    for key, value in entries:
        match key.split(" ", 2):
            case ["caution", rank, code]:
                text = said("caution", len(cautions), value)
                cautions.append(
                    (text if isinstance(text, Message) else joined([text])).coded(code, Rank(rank))
                )
    own = [said("note", number, text) for number, text in enumerate(notes)]
    described_in = 2 if "".join(notes[:1]).startswith(DESCRIPTION) else 0
    return replace(table, notes=tuple(own[described_in:]), cautions=tuple(cautions))


def _saved_roles(
    table: Table, notes: list[str], entries: dict[str, str]
) -> tuple[dict[str, str], bool]:
    """The role of each column that the session tells of, "" for none; and whether it is early."""
    saved = entries.get(_ROLES) or entries.get(_EARLY)
    if saved is None:
        return early_roles(table, notes), True
    roles = dict(json.loads(saved))
    if not {*MEASURES, "limit"}.issuperset(roles.values()):
        raise ValueError(saved)
    return {name: roles.get(name, "") for name in table.names}, _EARLY in entries


def _as_recorded(table: Table, roles: dict[str, str]) -> Table:
    """If any column would now have another role, all keep those that they had."""
    now = _roles_of(table)
    if all(now.get(name, "") == role for name, role in roles.items()):
        return table
    kept = {table.label(name).header: role for name, role in roles.items() if role or name in now}
    return replace(table, recorded=Recorded(kept, table.is_early))


def _record(lines: Sequence[str], number: int) -> dict[str, Any]:
    record = _parsed(json.JSONDecoder(), lines, number)
    shape = {key: type(value) for key, value in record.items()} if type(record) is dict else None
    if shape not in _RECORDS.values():
        raise _damaged(messages.illegible_line(number + 1))
    return dict(record)


def _columns(lines: Sequence[str], start: int, width: int) -> list[list[Cell]]:
    columns: list[list[Cell]] = [[] for _ in range(width + 1)]
    decoder = json.JSONDecoder(parse_int=float)
    for number in range(start, len(lines)):
        row = _parsed(decoder, lines, number)
        if not (type(row) is list and len(row) == width + 1 and _is_line_number(row[0])):
            raise _damaged(messages.illegible_line(number + 1))
        for column, cell in zip(columns, row, strict=True):
            if not (cell is None or type(cell) is str or _is_number(cell)):
                raise _damaged(messages.illegible_line(number + 1))
            column.append("" if cell is None else cell)
    return columns


def _is_number(value: object) -> bool:
    return type(value) is float and math.isfinite(value)


def _is_line_number(value: object) -> bool:
    return type(value) is float and value.is_integer() and 0 <= value < 2**53


def _parsed(decoder: json.JSONDecoder, lines: Sequence[str], number: int) -> Any:
    try:
        return decoder.decode(lines[number])
    except (ValueError, RecursionError):
        raise _damaged(messages.illegible_line(number + 1)) from None


def _damaged(cause: Message) -> PopsysError:
    return PopsysError(messages.damaged(cause))
