"""The one way in for data: a path, a sample's name, standard input or pasted text."""

from popsys_tui.data.options import ReadOptions
from popsys_tui.data.reading.assembly import assemble
from popsys_tui.data.reading.decoding import decode, lines_of
from popsys_tui.data.reading.delimited import text_cells
from popsys_tui.data.reading.source import check_size, fetch
from popsys_tui.data.table import STANDARD_INPUT, Table

_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_table(name: str, options: ReadOptions) -> Table:
    """Read a file, a sample or "-". The content tells the format, whatever the name's ending."""
    source = STANDARD_INPUT if name == "-" else name
    content = fetch(name)
    if content.startswith(_WORKBOOK_STARTS):
        from popsys_tui.data.reading.workbook import workbook_cells

        return assemble(workbook_cells(content, source, options.sheet), options.decimal)
    text, notes = decode(content, source, options.encoding)
    if options.sheet is not None:
        notes += ("--sheet does not apply: this is text, not a workbook.",)
    return assemble(text_cells(lines_of(text, source), source), options.decimal, notes)


def read_text(text: str, source: str, options: ReadOptions) -> Table:
    """Read text that was typed or pasted."""
    check_size(source, len(text))
    return assemble(text_cells(lines_of(text, source), source), options.decimal)
