"""Make a table of a file's cells, with notes on all that was understood or set aside."""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import groupby

from popsys_tui.data.meaning.evidence import is_vague
from popsys_tui.data.meaning.roles import VALUES_KEY, Roles
from popsys_tui.data.meaning.units import is_unit, size_of
from popsys_tui.data.meaning.vocabulary import meaning, measure_named
from popsys_tui.data.reading import filling, messages, metadata
from popsys_tui.data.reading.across import years_across
from popsys_tui.data.reading.cells import Cells
from popsys_tui.data.reading.columns import Converted, convert, named
from popsys_tui.data.reading.decimal_mark import choose_marks
from popsys_tui.data.reading.layout import Layout, without_column_numbers, years_down
from popsys_tui.data.reading.own_years import on_their_own_years
from popsys_tui.data.reading.periods import periods_down
from popsys_tui.data.reading.rows import Records, sift
from popsys_tui.data.table.names import split_unit, words_of
from popsys_tui.data.table.options import ReadOptions
from popsys_tui.data.table.reshaping import EACH_COLUMN_KEY
from popsys_tui.data.table.table import PREPARATION, Table
from popsys_tui.messages import Message, PopsysError, Text, english, quoted

_MARKS = {"point": ".", "comma": ","}


def assemble(cells: Cells, options: ReadOptions) -> Table:
    """The table with its periods down the rows, and every row with its own year and labels."""
    if not len(cells):
        raise PopsysError(messages.empty_file(cells.place()))
    cells, numbering = without_column_numbers(cells)
    layout = filling.with_merged_labels(years_across(cells, options.column) or years_down(cells))
    records = sift(layout)
    is_turned = records.cells.noun == "column"
    below = layout.below if is_turned else records.footnotes
    header = words_of(" ".join(label.header for label in layout.labels))
    comments = [line for line in cells.comments if not header or words_of(line[1]) != header]
    entries, uses = metadata.collect(comments, layout.above, below)
    uses |= dict.fromkeys(numbering, messages.line_of("numbering"))
    if layout.each_column:
        entries[EACH_COLUMN_KEY] = layout.each_column
    declared = _MARKS.get(entries.pop("decimal", "").lower())
    table = _table(layout, records, entries, options.decimal or declared)
    if is_turned:
        skipped = _skipped(cells.noun, uses) + _skipped("column", records.skipped)
    else:
        skipped = _skipped(cells.noun, records.skipped | uses)
    if PREPARATION in entries:
        skipped.append(messages.prepared(entries[PREPARATION]))
    table = replace(table, notes=(*layout.notes, *table.notes, *skipped))
    return on_their_own_years(periods_down(filling.carried_down(table), options.column))


def _table(layout: Layout, records: Records, entries: dict[str, str], decimal: str | None) -> Table:
    body = records.cells
    used = [at for at, label in enumerate(layout.labels) if label.header or any(body.grid[:, at])]
    texts: list[list[str]] = [body.grid[:, at].tolist() for at in used]
    roles = [meaning(layout.labels[at].header).role for at in used]
    units = (set(own) for own, role in zip(texts, roles, strict=True) if role == "unit")
    units_vary = any(len({size_of(unit).factor for unit in own if unit}) > 1 for own in units)
    marks = choose_marks(texts, body.separator, decimal, units_vary)
    converted = list(map(convert, texts, marks.by_column, roles))
    columns = [found.column for found in converted]
    labels = [
        replace(layout.labels[at], unit=found.unit or layout.labels[at].unit)
        for at, found in zip(used, converted, strict=True)
    ]
    names = named(labels, columns, [at + 1 for at in used])
    notes: list[Text] = [messages.sheet_read(body.sheet)] if body.sheet else []
    if "," in marks.by_column:
        notes.append(messages.decimal_comma())
        entries = {key: re.sub(r"^(-?\d+),(\d+)$", r"\1.\2", text) for key, text in entries.items()}
    table = Table(
        body.source,
        dict(zip(names, columns, strict=True)),
        body.lines,
        entries,
        (*notes, *_footnote_marks(dict(zip(names, converted, strict=True)))),
        (*records.cautions, *marks.cautions),
        names,
        body.sheet,
    )
    table = _with_what_it_holds(table, [text for _, text in layout.above])
    return filling.with_merged_amounts(table, body, dict(zip(used, names, strict=True)))


def _with_what_it_holds(table: Table, headings: list[str]) -> Table:
    """Under "Produksi", columns headed by gears, ports or years hold catches."""
    roles = Roles(table)
    if VALUES_KEY in table.metadata or not any(is_vague(roles.of(name)) for name in table.names):
        return table
    titles = [*reversed(headings), table.metadata.get("title", "")]
    for text in (table.sheet, *titles):
        role, word = measure_named(text)
        is_sure = role in ("catch", "index") or (role and text is table.sheet)
        if is_sure and all(is_vague(roles.of(name)) for name in roles.every(role)):
            units = (split_unit(t)[1] for t in (text, *titles) if measure_named(t)[0] == role)
            unit = next(filter(is_unit, units), "")
            return table.with_metadata(**{VALUES_KEY: f"{word} ({unit})" if unit else word})
    return table


def _footnote_marks(columns: dict[str, Converted]) -> list[Message]:
    names = [name for name, found in columns.items() if found.marked]
    marked = [quoted(text) for name in names for text in columns[name].marked]
    if not marked:
        return []
    return [messages.footnote_marks(names, marked)]


def _skipped(noun: str, reasons: Mapping[int, Text]) -> list[Message]:
    runs = [list(run) for _, run in groupby(sorted(reasons), lambda line: english(reasons[line]))]
    return [messages.skipped(noun, runs, [reasons[run[0]] for run in runs])] if runs else []
