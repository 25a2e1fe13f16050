"""Make a table of a file's cells, with notes on all that was understood or set aside."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from popsys_tui.data.meaning.evidence import VALUES_KEY, is_vague
from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.meaning.units import is_unit, mass_named, size_of
from popsys_tui.data.meaning.vocabulary import MEASURES, meaning, measure_named
from popsys_tui.data.reading import merged_cells, metadata
from popsys_tui.data.reading.cells import Cells, Line
from popsys_tui.data.reading.columns import Converted, convert, named, without_fao_flags
from popsys_tui.data.reading.decimal_mark import choose_marks
from popsys_tui.data.reading.layout import Layout, without_column_numbers, years_down
from popsys_tui.data.reading.messages import layouts as messages
from popsys_tui.data.reading.own_years import on_their_own_years
from popsys_tui.data.reading.period_columns import periods_down, year_heading
from popsys_tui.data.reading.records import Records, sift
from popsys_tui.data.reading.spict import spict_series
from popsys_tui.data.reading.years_across import years_across
from popsys_tui.data.series.preparation import Done, Preparation
from popsys_tui.data.table.names import is_summary, split_unit, words_of
from popsys_tui.data.table.options import ReadOptions
from popsys_tui.data.table.reshaping import EACH_COLUMN_KEY
from popsys_tui.data.table.table import PREPARATION, Table
from popsys_tui.messages import Message, PopsysError, Text, quoted

_MARKS = {"point": ".", "comma": ","}


def assemble(cells: Cells, options: ReadOptions) -> Table:
    """The table with its periods down the rows, and every row with its own year and labels."""
    if not len(cells):
        raise PopsysError(messages.empty_file(cells.place()))
    cells, numbering = without_column_numbers(cells)
    layout = merged_cells.with_merged_labels(
        years_across(cells, options.column) or years_down(cells)
    )
    records = sift(layout)
    is_turned = records.cells.noun == "column"
    below = layout.below if is_turned else records.footnotes
    header = words_of(" ".join(label.header for label in layout.labels))
    comments = [line for line in cells.comments if not header or words_of(line[1]) != header]
    entries, uses = metadata.collect(comments, layout.above, below)
    uses |= dict.fromkeys(numbering, messages.line_of("numbering"))
    if layout.each_column:
        entries[EACH_COLUMN_KEY] = layout.each_column
    if layout.lists_figures:
        entries |= _of_listed_figures(entries, [*layout.above, *layout.below])
    declared = _MARKS.get(entries.pop("decimal", "").lower())
    table = _table(layout, records, entries, options.decimal or declared)
    if is_turned:
        skipped = _skipped(cells.noun, uses) + _skipped("column", records.skipped)
    else:
        skipped = _skipped(cells.noun, records.skipped | uses)
    if PREPARATION in entries:
        skipped.append(messages.prepared(entries[PREPARATION]))
    if Done.STANDARDISED in Preparation.saved_in(table):
        skipped.append(messages.gears_not_saved())
    table = replace(table, notes=(*layout.notes, *table.notes, *skipped))
    table = spict_series(periods_down(merged_cells.carried_down(table), options.column))
    return on_their_own_years(with_unit_of_totals(table, records.totals))


def _of_listed_figures(entries: dict[str, str], lines: list[Line]) -> dict[str, str]:
    """In DLMtool's sheet the name is the title, and the unit is that of the catch alone."""
    names = [text.partition(", ")[2] for _, text in lines if text.casefold().startswith("name, ")]
    unit = {"unit": f"catch in {entries['unit']}"} if "unit" in entries else {}  # verbatim
    return unit | ({"title": names[0]} if names else {})


def with_unit_of_totals(table: Table, labels: Sequence[str]) -> Table:
    """FAO's export may say "Tonnes" nowhere but in the label of its totals."""
    roles = Roles(table)
    totals = [name for name in table.names if is_summary(name)]  # where rows became columns
    has_measures = set(roles.every("unit", *MEASURES)) - set(totals)
    if has_measures or VALUES_KEY in table.metadata or not roles.unknown:
        return table
    kept = (text for name in roles.every("kind") for text in table.distinct_texts(name))
    units = set(map(mass_named, (*labels, *table.headers(*totals), *filter(is_summary, kept))))
    if len(units - {""}) != 1:
        return table
    unit = max(units)
    table = table.with_metadata(**{VALUES_KEY: f"catch ({unit})"})
    return table.with_notes(messages.unit_of_totals(unit))


def _table(layout: Layout, records: Records, entries: dict[str, str], decimal: str | None) -> Table:
    body = records.cells
    used = [at for at, label in enumerate(layout.labels) if label.header or any(body.grid[:, at])]
    texts: list[list[str]] = [body.grid[:, at].tolist() for at in used]
    roles = [meaning(layout.labels[at].header).role for at in used]
    texts, flag_notes = without_fao_flags(texts, layout.stubs is not None or body.noun == "column")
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
        (*records.cautions, *marks.cautions, *flag_notes),
        names,
        body.sheet,
    )
    table = _with_what_it_holds(table, [text for _, text in layout.above])
    return merged_cells.with_merged_amounts(table, body, dict(zip(used, names, strict=True)))


def _with_what_it_holds(table: Table, headings: list[str]) -> Table:
    """Under "Produksi", columns headed by gears, ports or years hold catches."""
    roles = Roles(table)
    if VALUES_KEY in table.metadata or not any(is_vague(roles.of(name)) for name in table.names):
        return table
    headers = table.headers(*table.names)
    is_dated = roles.candidates("time") or roles.every("month") or any(map(year_heading, headers))
    # Without years, a title that mentions the catch may be that of tags or of anything else.
    titles = [*reversed(headings), table.metadata.get("title", "") if is_dated else ""]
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
    runs = [list(run) for _, run in groupby(sorted(reasons), reasons.__getitem__)]
    return [messages.skipped(noun, runs, [reasons[run[0]] for run in runs])] if runs else []
