"""Make a table of a file's cells, with notes on all that was understood or set aside."""

import re
from dataclasses import replace
from itertools import groupby

import numpy as np

from popsys_tui.data.description import describe, years_or_lines
from popsys_tui.data.names import words_of
from popsys_tui.data.reading import metadata
from popsys_tui.data.reading.across import years_across
from popsys_tui.data.reading.cells import Cells
from popsys_tui.data.reading.columns import Converted, convert, named
from popsys_tui.data.reading.decimal_mark import choose_marks
from popsys_tui.data.reading.layout import Layout, years_down
from popsys_tui.data.reading.rows import Records, sift
from popsys_tui.data.table import PREPARATION, Table
from popsys_tui.errors import PopsysError
from popsys_tui.phrases import listed, plural, quoted, spans

_MARKS = {"point": ".", "comma": ","}


def assemble(cells: Cells, decimal: str | None, notes: tuple[str, ...] = ()) -> Table:
    """`notes` are those of the earlier stages."""
    if not len(cells):
        sheet = f", sheet {quoted(cells.sheet)}," if cells.sheet else ""
        raise PopsysError(
            f"{cells.source}{sheet} is empty: it has no rows of data. Check the file."
        )
    layout = years_across(cells) or years_down(cells)
    records = sift(layout)
    is_turned = records.cells.noun == "column"
    below = layout.below if is_turned else records.footnotes
    header = words_of(" ".join(label.header for label in layout.labels))
    comments = [line for line in cells.comments if not header or words_of(line[1]) != header]
    entries, uses = metadata.collect(comments, layout.above, below)
    declared = _MARKS.get(entries.pop("decimal", "").lower())
    table = _table(layout, records, entries, decimal or declared)
    if is_turned:
        skipped = _skipped(cells.noun, uses) + _skipped("column", records.skipped)
    else:
        skipped = _skipped(cells.noun, records.skipped | uses)
    if PREPARATION in entries:
        skipped.append(f"Prepared: {entries[PREPARATION]}.")
    every_note = (*describe(table), *layout.notes, *notes, *table.notes, *skipped)
    return replace(table, notes=every_note, warnings=records.warnings + table.warnings)


def _table(layout: Layout, records: Records, entries: dict[str, str], decimal: str | None) -> Table:
    body = records.cells
    used = [at for at, label in enumerate(layout.labels) if label.header or any(body.grid[:, at])]
    texts: list[list[str]] = [body.grid[:, at].tolist() for at in used]
    marks = choose_marks(texts, body.separator, decimal)
    converted = list(map(convert, texts, marks.by_column))
    columns = [found.column for found in converted]
    labels = [
        replace(layout.labels[at], unit=found.unit or layout.labels[at].unit)
        for at, found in zip(used, converted, strict=True)
    ]
    names = named(labels, columns, [at + 1 for at in used])
    notes = [f"Sheet: {body.sheet}."] if body.sheet else []
    if "," in marks.by_column:
        notes.append("Numbers are read with a decimal comma, and points between thousands.")
        entries = {key: re.sub(r"^(-?\d+),(\d+)$", r"\1.\2", text) for key, text in entries.items()}
    by_name = dict(zip(names, columns, strict=True))
    table = Table(body.source, by_name, body.lines, entries, labels=names, sheet=body.sheet)
    warnings = list(marks.warnings)
    for name, cells, found in zip(names, texts, converted, strict=True):
        notes += _footnote_marks(name, found)
        warnings += _missing_codes(table, name, cells, found)
    return replace(table, notes=tuple(notes), warnings=tuple(warnings))


def _footnote_marks(name: str, found: Converted) -> list[str]:
    marked = [quoted(text) for text in found.marked]
    return [f"In {name}, the footnote mark of {listed(marked, 4)} is ignored."] if marked else []


def _missing_codes(table: Table, name: str, cells: list[str], found: Converted) -> list[str]:
    if not found.codes:
        return []
    rows = np.flatnonzero([cell in found.codes for cell in cells])
    codes = listed([code.removesuffix("e0") for code in found.codes])
    return [f"In {name}, {codes} is taken as a code for no record: {years_or_lines(table, rows)}."]


def _skipped(noun: str, reasons: dict[int, str]) -> list[str]:
    parts = []
    for reason, same in groupby(sorted(reasons), reasons.__getitem__):
        lines = list(same)
        parts.append(f"{plural(noun, len(lines))} {spans(lines, 4)} ({reason})")
    return [f"Skipped: {listed(parts, 8)}."] if parts else []
