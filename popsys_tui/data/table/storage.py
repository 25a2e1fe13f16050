"""Write a table as the text that a saved session holds, and read it back exactly.

This is part of session format 1 and must stay readable for ever. Each line is one JSON value:

    {"source": "sorong.csv", "sheet": "", "rows": 13}
    {"key": "title", "value": "Sorong skipjack"}                     one for each metadata entry
    {"note": "..."}  or  {"warning": "..."}                          one for each
    {"column": "cpue", "header": "CPUE (kg)", "unit": "kg", "line": 0}    one for each column
    [6, 1976, 598]                  one for each row: its line, then a number, text or null a cell

A key with a space in it is no metadata, since a file's keys have none. Such entries hold the coded
cautions ("caution RANK CODE"), the patterns by which notes and cautions are translated ("wording
of"), the workbook's sheets ("more sheet", "other sheet"), and the rows, counted from 0, in which a
column had a code for no record ("code -9999 COLUMN").
"""

import json
import math
import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from popsys_tui.data.table.table import Cell, Label, Table, code_for, column_of, rows_of_codes
from popsys_tui.messages import Message, PopsysError, Rank, english, old_caution
from popsys_tui.messages.saved import recalled, saved_form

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
_CHUNK_ROWS = 50_000
_UNCODED = "reading"  # the code of a warning that was saved without one


def dump_table(table: Table) -> Iterator[str]:
    """Readable lines without line breaks: a description, then one line a row."""
    yield _json({"source": table.source, "sheet": table.sheet, "rows": len(table)})
    yield from (_json({"key": key, "value": value}) for key, value in table.metadata.items())
    yield from (_json({"note": english(note)}) for note in table.notes)
    yield from (_json({"warning": c.english}) for c in table.cautions if c.code == _UNCODED)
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
    coded = (caution for caution in table.cautions if caution.code != _UNCODED)
    yield from ((f"caution {caution.rank} {caution.code}", caution.english) for caution in coded)
    texts = (*table.notes, *table.cautions)
    yield from (("wording of", saved_form(text)) for text in texts if isinstance(text, Message))
    yield from (("more sheet", name) for name in table.more_sheets)
    yield from (("other sheet", name) for name in table.other_sheets)
    for name in table.names:
        for typed, rows in rows_of_codes(table, name).items():
            yield f"code {typed} {name}", " ".join(map(str, rows))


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
        raise _damaged("their source and columns are not each described once")
    head = found["source"][0]
    if not 0 < head["rows"] == len(lines) - start:
        raise _damaged(f"they have {len(lines) - start} rows where {head['rows']} were saved")
    numbers, *cells = _columns(lines, start, len(labels))
    columns = dict(zip(labels, cells, strict=True))
    entries = [(entry["key"], entry["value"]) for entry in found["key"]]
    cautions = [old_caution(_UNCODED, Rank.CAUTION, entry["warning"]) for entry in found["warning"]]
    try:
        cautions += _restored(entries, columns)
    except (ValueError, LookupError):
        raise _damaged("a caution or a code for no record cannot be read") from None
    wordings = (recalled(value) for key, value in entries if key == "wording of")
    said = {str(text): text for text in wordings}
    return Table(
        source=head["source"],
        columns={name: column_of(column) for name, column in columns.items()},
        lines=np.array(numbers, dtype=np.int64),
        metadata={key: value for key, value in entries if " " not in key},
        notes=tuple(said.get(entry["note"], entry["note"]) for entry in found["note"]),
        cautions=tuple(
            old_caution(own.code, own.rank, said.get(own.text, own.text)) for own in cautions
        ),
        labels=labels,
        sheet=head["sheet"],
        more_sheets=tuple(value for key, value in entries if key == "more sheet"),
        other_sheets=tuple(value for key, value in entries if key == "other sheet"),
    )


def _restored(entries: list[tuple[str, str]], columns: dict[str, list[Cell]]) -> list[Message]:
    """Put the codes for no record back in their cells, and give back the cautions."""
    cautions = []
    for key, value in entries:
        match key.split(" ", 2):
            case ["caution", rank, code]:
                cautions.append(old_caution(code, Rank(rank), value))
            case ["code", typed, name]:
                cell = code_for(typed)
                for row in value.split():
                    columns[name][int(row)] = cell
    return cautions


def _record(lines: Sequence[str], number: int) -> dict[str, Any]:
    record = _parsed(json.JSONDecoder(), lines, number)
    shape = {key: type(value) for key, value in record.items()} if type(record) is dict else None
    if shape not in _RECORDS.values():
        raise _damaged(f"their line {number + 1} is not part of a table's description")
    return dict(record)


def _columns(lines: Sequence[str], start: int, width: int) -> list[list[Cell]]:
    columns: list[list[Cell]] = [[] for _ in range(width + 1)]
    decoder = json.JSONDecoder(parse_int=float)
    for number in range(start, len(lines)):
        row = _parsed(decoder, lines, number)
        if not (type(row) is list and len(row) == width + 1 and _is_line_number(row[0])):
            raise _damaged(f"their line {number + 1} is not a line number and {width} cells")
        for column, cell in zip(columns, row, strict=True):
            if not (cell is None or type(cell) is str or _is_number(cell)):
                raise _damaged(f"their line {number + 1} has a cell that is no number or text")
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
        raise _damaged(f"their line {number + 1} cannot be read") from None


def _damaged(cause: str) -> PopsysError:
    return PopsysError(f"The saved data are damaged: {cause}. Use an unedited copy of the session.")
