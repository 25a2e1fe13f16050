"""The one way in for data: a path, a sample's name, standard input or pasted text."""

from collections.abc import Callable
from dataclasses import replace

from popsys_tui.data.reading.aspic import aspic_table
from popsys_tui.data.reading.assembly import assemble
from popsys_tui.data.reading.decoding import decode, lines_of
from popsys_tui.data.reading.delimited_text import text_cells
from popsys_tui.data.reading.messages import files as messages
from popsys_tui.data.reading.source import check_size, fetch, file_and_sheet
from popsys_tui.data.series.description import described
from popsys_tui.data.table.options import ReadOptions
from popsys_tui.data.table.table import STANDARD_INPUT, Table
from popsys_tui.messages import PopsysError, Text, joined

_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_table(name: str, options: ReadOptions, fetch: Callable[[str], bytes] = fetch) -> Table:
    """Read a file, a sample or "-"; or FILE:SHEET. The content, not the name, tells the format."""
    name, sheet = file_and_sheet(name)
    options = replace(options, sheets=(sheet,)) if sheet else options
    source = STANDARD_INPUT if name == "-" else name
    content = fetch(name)
    if content.startswith(_WORKBOOK_STARTS):
        return _read_workbook(content, source, options)
    text, notes = decode(content, source, options.encoding)
    if options.sheets:
        raise PopsysError(messages.no_sheets_in_text(source))
    return _read_lines(lines_of(text, source), source, options, notes)


def read_text(text: str, source: str, options: ReadOptions) -> Table:
    """Read text that was typed or pasted."""
    check_size(source, len(text))
    return _read_lines(lines_of(text, source), source, options, ())


def _read_lines(
    lines: list[str], source: str, options: ReadOptions, notes: tuple[Text, ...]
) -> Table:
    table = aspic_table(lines, source) or assemble(text_cells(lines, source), options)
    return described(replace(table, notes=(*notes, *table.notes)))


def _read_workbook(content: bytes, source: str, options: ReadOptions) -> Table:
    from popsys_tui.data.reading.workbook import workbook_sheet

    sheet = workbook_sheet(content, source, options.sheets)
    try:
        table = assemble(sheet.cells, options)
    except PopsysError as problem:
        if not sheet.unseen.formulas:
            raise
        raise PopsysError(joined([problem.message, sheet.unsaved_formulas()])) from None
    rows = [label.line for label in table.labels.values() if label.line]
    table = table.with_cautions(*sheet.cautions(rows or table.lines.tolist()))
    return described(replace(table, more_sheets=sheet.more, other_sheets=sheet.others))
