"""Take the cells of one sheet of an xlsx, xls or ods workbook."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import replace

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from popsys_tui.data.reading.cells import Cells, Line, check_cells, gather, joined
from popsys_tui.data.reading.decoding import visible
from popsys_tui.data.reading.metadata import is_comment
from popsys_tui.data.reading.numerals import Kind, exact_text, kind_of
from popsys_tui.data.reading.source import check_size, too_large
from popsys_tui.errors import ChoiceNeededError, PopsysError
from popsys_tui.limits import MAX_ROWS
from popsys_tui.phrases import listed, number_text, quoted

_FAR_CELL = re.compile(rb'c r="([A-Z]{2,3})\d+"[^>]*(?<!/)>')
_FILLED_CELL = re.compile(rb'c r="[A-Z]+(\d+)"[^>]*(?<!/)>')
_ROWS_TO_LOOK_AT = 100


def workbook_cells(content: bytes, source: str, wanted: str | None) -> Cells:
    """The sheet that is wanted, or else the only one that holds numbers."""
    try:
        if content.startswith(b"PK"):
            _check_archive(content, source)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheet = _only_sheet(book, source) if wanted is None else _named_sheet(book, source, wanted)
        return _cells(sheet, source)
    except (PopsysError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as problem:  # a damaged file can make the library panic, past Exception
        cause = "is protected by a password" if "password" in str(problem) else "cannot be read"
        raise PopsysError(
            f"{source} {cause} as a workbook. Open it in a spreadsheet program and save it again "
            "as xlsx or CSV."
        ) from None


def _check_archive(content: bytes, source: str) -> None:
    """The library lays a sheet out in full, so one far cell could take all the memory."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_size(source, sum(part.file_size for part in archive.infolist()), "unpacks to a size")
        for name in archive.namelist():
            if name == "content.xml":
                xml = archive.read(name)
                rows = sum(_repeats(xml, b"rows", b"</table:table>"))
                columns = max(_repeats(xml, b"columns", b"</table:table-row>"), default=1)
                check_cells(source, rows + xml.count(b"</table:table-row>"), columns)
            elif "worksheets/" in name and name.endswith(".xml"):
                xml = archive.read(name)
                letters = max(set(_FAR_CELL.findall(xml)), key=_column_number, default=b"A")
                last = _FILLED_CELL.match(xml, max(0, xml.rfind(b'c r="', 0, _last_value(xml))))
                check_cells(source, int(last[1]) if last else 1, _column_number(letters))


def _repeats(xml: bytes, what: bytes, end: bytes) -> Iterator[int]:
    """The long runs of rows or cells in an ods file, but for the empty ones that pad it out."""
    for run in re.finditer(rb'(?:row|cell) [^>]*%b-repeated="(\d{2,18})"' % what, xml):
        if xml.find(b"value-type", run.start(), xml.find(end, run.end())) >= 0:
            yield int(run[1])


def _last_value(xml: bytes) -> int:
    return max(xml.rfind(b"v>"), xml.rfind(b"is>"), 0)


def _column_number(letters: bytes) -> int:
    return sum((code - 64) * 26**place for place, code in enumerate(reversed(letters)))


def _named_sheet(book: CalamineWorkbook, source: str, wanted: str) -> CalamineSheet:
    names = book.sheet_names
    by_number = {str(number): name for number, name in enumerate(names, 1)}
    by_name = {name.casefold().strip(): name for name in names}
    name = (by_number | by_name).get(wanted.casefold().strip())
    if name is None:
        message = (
            f"{source} has no sheet {quoted(wanted)}. Choose with --sheet: {listed(names, 30)}."
        )
        raise ChoiceNeededError(message, "sheet", names)
    return book.get_sheet_by_name(name)


def _only_sheet(book: CalamineWorkbook, source: str) -> CalamineSheet:
    shown = (
        book.get_sheet_by_name(about.name)
        for about in book.sheets_metadata
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible
    )
    sheets = [sheet for sheet in shown if _holds_numbers(sheet)]
    names = [sheet.name for sheet in sheets]
    if len(sheets) > 1:
        message = f"{source} has data on several sheets: {listed(names, 30)}. Choose with --sheet."
        raise ChoiceNeededError(message, "sheet", names)
    return sheets[0] if sheets else book.get_sheet_by_index(0)


def _holds_numbers(sheet: CalamineSheet) -> bool:
    rows = sheet.to_python(nrows=_ROWS_TO_LOOK_AT)
    return sum(kind_of(_text(value)) is Kind.DATUM for row in rows for value in row) > 2


def _cells(sheet: CalamineSheet, source: str) -> Cells:
    if sheet.height > MAX_ROWS:
        raise too_large(f"{source} is past the limit of {MAX_ROWS:,} rows")
    if sheet.end is not None:
        check_cells(source, sheet.end[0] + 1, sheet.end[1] + 1)
    comments: list[Line] = []
    cells = gather(_rows(sheet, comments), source)
    return replace(cells, comments=tuple(comments), sheet=visible(sheet.name), noun="row")


def _rows(sheet: CalamineSheet, comments: list[Line]) -> Iterator[tuple[int, list[str]]]:
    rows = sheet.to_python(skip_empty_area=False)
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        for row in rows[top + 1 : bottom + 1]:  # a year merged down over its months is each one's
            row[left : left + 1] = rows[top][left : left + 1]
    for number, row in enumerate(rows, 1):
        texts = [_text(value) for value in row]
        if is_comment(next(filter(None, texts), "")):
            plain = (number_text(v) if isinstance(v, float) else _text(v) for v in row)
            comments.append((number, joined(plain)))
        else:
            yield number, texts


def _text(value: object) -> str:
    if isinstance(value, float):
        return exact_text(value)
    if isinstance(value, datetime.timedelta):
        hours, minutes = divmod(round(value.total_seconds() / 60), 60)
        return f"{hours:02}:{minutes:02}"
    if isinstance(value, datetime.time):
        return value.isoformat("seconds" if value.second else "minutes")
    return visible(str(value)).replace("\r", "").replace("\n", " ").strip()
