"""A document as an Excel workbook: its words on the first sheet, and each table on its own."""

import io
import math
import re
from collections.abc import Sequence
from datetime import datetime
from functools import cache
from itertools import count
from typing import Any

from xlsxwriter import Workbook

from popsys_tui.messages import Numeral, PopsysError, Text, english, say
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
from popsys_tui.render.media.text_document import part_lines
from popsys_tui.render.naming import with_unit
from popsys_tui.render.numbers import column_of, formatted
from popsys_tui.render.wording import shown, typeset

_LONGEST_NAME = 31  # of a sheet, in Excel
_HEADER_ROW = 2  # under the title and the subtitle
_MOST_ROWS, _MOST_COLUMNS = 1_048_576 - _HEADER_ROW - 1, 16_384
_WIDEST = 60  # characters; longer text wraps
_UNWRAPPED = Look(width=30_000)
_NO_DATE = datetime(1990, 1, 1)  # XlsxWriter would take the clock's
_NUMBER = re.compile(
    r"[-+]?\d[\d,]*(?:\.(?P<places>\d+))?(?P<exponent>[eE][-+]?\d+)?(?P<percent>%)?"
)

_STYLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "text": {"text_wrap": True},
    "bold": {"bold": True},
    "title": {"bold": True, "text_wrap": True},
    "header": {"bold": True, "text_wrap": True, "bottom": 1, "bg_color": palette.WASH},
}


def workbook_file(document: Document) -> bytes:
    """The findings and cautions go with the tables, and say on which sheet each one is."""
    buffer = io.BytesIO()
    book = _Book(buffer, shown(document.title))
    front = book.sheet(shown(say("Summary")))
    front.set_column(0, 0, 110)
    rows, numbers = count(), count(1)
    stock, step = "", ""
    for part in in_reading_order(document.parts):
        if isinstance(part, Masthead):
            stock, step = shown(part.title), shown(part.kind)
        if isinstance(part, Heading):
            step = part.command
        if isinstance(part, Grid | Listing):
            name = _sheet_name(next(numbers), shown(part_title(part)), stock)
            book.add_table(name, part.on_page() if isinstance(part, Grid) else part, step)
            line = say("Sheet '{name}': {title}", name=name, title=part_title(part))
            book.write_text(front, next(rows), 0, line, "text")
        elif not isinstance(part, Plot | Contents):
            if isinstance(part, Heading):
                next(rows)
            for each in part_lines(part, document, _UNWRAPPED):
                if each.plain.strip("= "):
                    style = "title" if "bold" in str(each.style) else "text"
                    book.write_text(front, next(rows), 0, each.plain, style)
    book.close()
    return buffer.getvalue()


def _sheet_name(number: int, title: str, stock: str) -> str:
    """Its number makes it unique. The stock's name would leave no room for the rest."""
    if title.casefold().startswith(f"{stock.casefold()} "):
        title = title[len(stock) :]
    name = " ".join([str(number), *re.sub(r"[\[\]:*?/\\']", " ", title).split()])
    return name.encode("utf-16-le")[: 2 * _LONGEST_NAME].decode("utf-16-le", "ignore").rstrip()


class _Book:
    def __init__(self, buffer: io.BytesIO, title: str) -> None:
        self._book = Workbook(buffer, {"in_memory": True})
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
            raise PopsysError(
                say(
                    "The table '{title}' is too large for Excel. Write it as .csv.",
                    title=grid.title,
                )
            )
        sheet = self.sheet(name)
        self.write_text(sheet, 0, 0, part_title(table), "bold")
        self.write_text(sheet, 1, 0, grid.subtitle or step, "plain")
        filled = [
            (number, row)
            for number, row in enumerate(grid.rows, _HEADER_ROW + 1)
            if not isinstance(row, Text)
        ]
        for number, row in enumerate(grid.rows, _HEADER_ROW + 1):
            if isinstance(row, Text):
                self.write_text(sheet, number, 0, shown(row).strip(), "bold")
        across = 0
        for index, column in enumerate(grid.columns):
            header = typeset(with_unit(column.header, column.unit), is_label=True)
            side = "left" if column.format == "s" else "right"
            self.write_text(sheet, _HEADER_ROW, index, header, "header", side)
            width = max(8, len(header) // 2 + 1, *map(len, header.split()))
            for (number, row), look in zip(filled, looks[index], strict=True):
                style = "title" if number - _HEADER_ROW - 1 == grid.stressed else "text"
                self._write(sheet, number, index, row[index], look, style)
                width = max(width, len(shown(look)))
            sheet.set_column(index, index, min(width, _WIDEST) + 3)
            across += min(width, _WIDEST) + 3
        sheet.freeze_panes(_HEADER_ROW + 1, 0)
        sheet.repeat_rows(_HEADER_ROW)
        if across > 100:
            sheet.set_landscape()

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
            picture = _picture(printed) if printed else "General"
            sheet.write_number(row, column, float(value), self._format(style, picture, "right"))

    def _new_format(self, style: str, picture: str, side: str) -> Any:
        kind = {"num_format": picture, "text_wrap": False} if picture else {"quote_prefix": True}
        return self._book.add_format({**_STYLES[style], **kind, "align": side, "valign": "top"})


def _picture(printed: re.Match[str]) -> str:
    """Excel's number format, which it shows with the separators of the reader's computer."""
    places = "." + "0" * len(printed["places"]) if printed["places"] else ""
    if printed["exponent"] or printed.string == "0.0001":
        return "0.000E+00"
    if printed["percent"]:
        return f"0{places or '.0'}%"
    return ("#,##0" if "," in printed[0] else "0") + places


def _as_grid(table: Grid | Listing) -> tuple[Grid, list[list[Text]]]:
    """With the printed form of each column's cells, but never in the notation of 1990."""
    if isinstance(table, Grid):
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
