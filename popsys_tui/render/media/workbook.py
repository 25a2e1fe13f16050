"""A document as an Excel workbook: its words on the first sheet, and each table on its own."""

import io
import math
import re
from collections.abc import Iterable, Sequence
from datetime import datetime
from functools import cache
from itertools import count
from typing import Any

from xlsxwriter import Workbook  # type: ignore[import-untyped]

from popsys_tui.messages import Numeral, PopsysError, Text, english, joined, say
from popsys_tui.render.blocks import (
    CLASSIC,
    Column,
    Entry,
    Grid,
    Heading,
    Listing,
    Plot,
    Value,
    part_title,
)
from popsys_tui.render.document import Contents, Document, Masthead, in_reading_order
from popsys_tui.render.media import palette
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.prose import wrapped
from popsys_tui.render.media.text_document import part_lines
from popsys_tui.render.naming import with_unit
from popsys_tui.render.numbers import column_of, formatted
from popsys_tui.render.wording import shown, typeset

_LONGEST_NAME = 31  # of a sheet, in Excel
_HEADER_ROW = 2  # under the title and the subtitle
_MOST_ROWS, _MOST_COLUMNS = 1_048_576 - _HEADER_ROW - 1, 16_384
_WIDEST = 60  # characters; longer text wraps
_PAGE, _EMPTY_COLUMN = 88, 9  # characters
_LINE, _HIGHEST = 13, 409  # points
_UNWRAPPED = Look(width=30_000)
_NO_DATE = datetime(1990, 1, 1)  # XlsxWriter would take the clock's
_NUMBER = re.compile(
    r"[-+]?\d[\d,]*(?:\.(?P<places>\d+))?(?P<exponent>[eE][-+]?\d+)?(?P<percent>%)?"
)

_STYLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "text": {"text_wrap": True},
    "bold": {"bold": True},
    "pointer": {"italic": True, "text_wrap": True, "font_color": palette.ACCENT},
    "title": {"bold": True, "text_wrap": True},
    "header": {"bold": True, "text_wrap": True, "bottom": 1, "bg_color": palette.WASH},
}


def workbook_file(document: Document) -> bytes:
    """The findings and cautions go with the tables, and say on which sheet each one is."""
    buffer = io.BytesIO()
    book = _Book(buffer, shown(document.title))
    front = book.sheet(shown(say("Summary")))
    front.set_column(0, 0, _PAGE)
    lines: list[tuple[str, str]] = []
    numbers, stock, step = count(1), "", ""
    for part in in_reading_order(document.parts):
        if isinstance(part, Masthead | Heading):
            lines += [("", "text")] * bool(lines)
            stock = shown(part.title) if isinstance(part, Masthead) else stock
            step = shown(joined([stock, part.command if isinstance(part, Heading) else ""], ": "))
        if isinstance(part, Grid | Listing):
            number, title = next(numbers), shown(part_title(part))
            book.add_table(_sheet_name(number, title, stock), part, step)
            pointer = say("Sheet {number}: {title}", number=number, title=title)
            lines.append((shown(pointer), "pointer"))
        elif not isinstance(part, Plot | Contents):
            lines += [
                (line.plain, "title" if "bold" in str(line.style) else "text")
                for line in part_lines(part, document, _UNWRAPPED)
                if line.plain.strip("= ")
            ]
    for row, (text, style) in enumerate(lines):
        book.write_text(front, row, 0, text, style)
        _make_room(front, row, [(text, _PAGE)])
    book.close()
    return buffer.getvalue()


def _sheet_name(number: int, title: str, stock: str) -> str:
    """Its number makes it unique. The stock's name would leave no room for the rest."""
    if title.casefold().startswith(f"{stock.casefold()} "):
        title = title[len(stock) :]
    words = " ".join([str(number), *re.sub(r"[\[\]:*?/\\']", " ", title).split()])
    name = words.encode("utf-16-le")[: 2 * _LONGEST_NAME].decode("utf-16-le", "ignore")
    return (name if name == words or name.count(" ") < 2 else name.rpartition(" ")[0]).rstrip(" ,")


def _make_room(sheet: Any, row: int, cells: Iterable[tuple[str, int]]) -> None:
    """For texts of these widths. Not every spreadsheet fits a row to its wrapped text."""
    lines = max((len(wrapped(text, width)) for text, width in cells), default=1)
    if lines > 1:
        sheet.set_row(row, min(_LINE * lines + 2, _HIGHEST))


class _Book:
    def __init__(self, buffer: io.BytesIO, title: str) -> None:
        font = {"font_name": "Arial", "font_size": 10}  # verbatim
        self._book = Workbook(buffer, {"in_memory": True, "default_format_properties": font})
        self._book.set_properties({"title": title[:255], "author": "POPSYS", "created": _NO_DATE})
        self._format = cache(self._new_format)
        self.close = self._book.close

    def sheet(self, name: str) -> Any:
        sheet = self._book.add_worksheet(name)
        sheet.set_paper(9)  # A4
        sheet.fit_to_pages(1, 0)
        return sheet

    def add_table(self, name: str, table: Grid | Listing, step: str) -> None:
        grid, looks = _as_grid(table)
        if len(grid.rows) > _MOST_ROWS or len(grid.columns) > _MOST_COLUMNS:
            problem = say(
                "The table '{title}' is too large for Excel. Write it as .csv.", title=grid.title
            )
            raise PopsysError(problem)
        sheet = self.sheet(name)
        headers = [typeset(with_unit(c.header, c.unit), is_label=True) for c in grid.columns]
        texts = [[shown(look) for look in column] for column in looks]
        widths = [
            4 + min(_WIDEST, max(8, len(header) // 2, *map(len, [*header.split(), *cells])))
            for header, cells in zip(headers, texts, strict=True)
        ]
        self._write_titles(sheet, part_title(table), shown(grid.subtitle or step), widths)
        for index, (column, header) in enumerate(zip(grid.columns, headers, strict=True)):
            sheet.set_column(index, index, widths[index])
            side = "left" if column.format == "s" else "right"
            self.write_text(sheet, _HEADER_ROW, index, header, "header", side)
        _make_room(sheet, _HEADER_ROW, zip(headers, (width - 2 for width in widths), strict=True))
        filled = count()
        for number, row in enumerate(grid.rows):
            at = _HEADER_ROW + 1 + number
            if isinstance(row, Text):
                self.write_text(sheet, at, 0, shown(row).strip(), "bold")
                continue
            place, style = next(filled), "title" if number == grid.stressed else "text"
            for index, value in enumerate(row):
                self._write(sheet, at, index, value, looks[index][place], style)
            _make_room(sheet, at, zip((cells[place] for cells in texts), widths, strict=True))
        sheet.freeze_panes(_HEADER_ROW + 1, 0)
        sheet.repeat_rows(_HEADER_ROW)
        if sum(widths) > 1.2 * _PAGE:
            sheet.set_landscape()

    def _write_titles(self, sheet: Any, title: Text, subtitle: str, widths: list[int]) -> None:
        self.write_text(sheet, 0, 0, title, "bold")
        if len(subtitle) <= _PAGE:
            self.write_text(sheet, 1, 0, subtitle, "plain")
            return
        beyond = max(0, _PAGE - sum(widths)) // _EMPTY_COLUMN
        sheet.merge_range(1, 0, 1, max(1, len(widths) + beyond - 1), "", None)
        self.write_text(sheet, 1, 0, subtitle, "text")
        _make_room(sheet, 1, [(subtitle, sum(widths) + beyond * _EMPTY_COLUMN)])

    def write_text(
        self, sheet: Any, row: int, column: int, text: Text, style: str, side: str = "left"
    ) -> None:
        """It is marked as if typed after a quote, so that it stays text when it is edited."""
        words = shown(text)
        if words.startswith("<r>"):
            words += " "  # XlsxWriter copies <r>...</r> into the file as markup
        if words:
            sheet.write_string(row, column, words, self._format(style, "", side))

    def _write(
        self, sheet: Any, row: int, column: int, value: Value, look: Text, style: str
    ) -> None:
        """`look` is the cell as it is printed. A number keeps every digit, and is shown like it."""
        printed = (
            _NUMBER.fullmatch(english(look).lstrip("<>")) if isinstance(look, Numeral) else None
        )
        if printed and isinstance(value, Numeral) and printed[0] == value:
            value = float(value.replace(",", "").rstrip("%")) / (100 if printed["percent"] else 1)
        if isinstance(value, Text):
            self.write_text(sheet, row, column, value, style)
        elif value is not None and math.isinf(value):
            self.write_text(sheet, row, column, look, style, "right")
        elif value is not None and not math.isnan(value):
            picture = _picture(printed) if printed else "General"  # verbatim
            sheet.write_number(row, column, float(value), self._format(style, picture, "right"))

    def _new_format(self, style: str, picture: str, side: str) -> Any:
        kind = {"num_format": picture, "text_wrap": False} if picture else {"quote_prefix": True}
        place = {"align": side, "indent": int(side == "right"), "valign": "top"}
        return self._book.add_format(_STYLES[style] | kind | place)


def _picture(printed: re.Match[str]) -> str:
    """Excel's number format, which it shows with the separators of the reader's computer."""
    places = "." + "0" * len(printed["places"]) if printed["places"] else ""
    if printed["exponent"] or printed.string == "0.0001":  # or a p that is under it
        return "0.000E+00"
    if printed["percent"]:
        return f"0{places or '.0'}%"
    return ("#,##0" if "," in printed[0] else "0") + places


def _as_grid(table: Grid | Listing) -> tuple[Grid, list[list[Text]]]:
    """With the printed form of each column's cells, but never in the notation of 1990."""
    if isinstance(table, Grid):
        table = table.on_page()
        rows = [row for row in table.rows if not isinstance(row, Text)]
        return table, [
            _looks([row[index] for row in rows], column.format)
            for index, column in enumerate(table.columns)
        ]
    entries = [entry for entry in table.entries if isinstance(entry, Entry)]
    columns = [
        Column(say("Quantity"), "s"),
        Column(say("Symbol"), "s"),
        Column(say("Value")),
        Column(say("Unit"), "s"),
    ]
    lines = [_entry_row(e) if isinstance(e, Entry) else e for e in table.entries]
    grid, looks = _as_grid(Grid(table.title, columns, lines))
    looks[2] = [_looks([entry.value], entry.format)[0] for entry in entries]
    return grid, looks


def _entry_row(entry: Entry) -> Sequence[Value]:
    value = None if entry.stands_for_none else entry.value
    unit = shown(entry.unit or entry.suffix).strip()
    return [shown(entry.label).strip(" :"), typeset(entry.symbol, is_label=True), value, unit]


def _looks(values: Sequence[Value], format: str) -> list[Text]:
    return column_of(values) if format == CLASSIC else [formatted(v, format) for v in values]
