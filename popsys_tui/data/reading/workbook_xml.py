"""What the XML inside an xlsx or ods file tells, and the workbook library does not."""

import io
import re
import zipfile
from collections.abc import Iterator
from html import unescape
from typing import NamedTuple

from popsys_tui.data.reading.cells import check_cells
from popsys_tui.data.reading.source import check_size

_FAR_CELL = re.compile(rb'c r="([A-Z]{2,3})\d+"[^>]*(?<!/)>')
_FILLED_CELL = re.compile(rb'c r="[A-Z]+(\d+)"[^>]*(?<!/)>')
_HIDDEN_ROW = re.compile(rb'row (?=[^>]*hidden="(?:1|true)")[^>]*?\br="(\d{1,9})"')
_FORMULA_ALONE = re.compile(
    rb'c r="([A-Z]{1,3}\d+)"(?![^>]*t="str")[^>]*><f\b[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>'
)


class Unseen(NamedTuple):
    """A sheet's hidden rows, and its cells that have a formula but no stored value."""

    rows: list[int]
    formulas: list[str]


def check_archive(content: bytes, source: str) -> None:
    """The library lays a sheet out in full, so one far cell could take all the memory."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_size(source, sum(part.file_size for part in archive.infolist()), is_unpacked=True)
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


def unseen_in(content: bytes, sheet: str, height: int) -> Unseen:
    """Of the first `height` rows. Nothing for an xls file, which is no archive."""
    if not content.startswith(b"PK"):
        return Unseen([], [])
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "content.xml" in archive.namelist():
            return Unseen(_hidden_in_ods(archive.read("content.xml"), sheet, height), [])
        xml = _sheet_xml(archive, sheet)
    rows = list(map(int, _HIDDEN_ROW.findall(xml))) if b"hidden" in xml else []
    formulas = _FORMULA_ALONE.findall(xml) if b"<f" in xml else []
    return Unseen(rows, [cell.decode() for cell in formulas])


def _elements(xml: bytes, tag: bytes) -> Iterator[dict[str, str]]:
    """The attributes of each such element, without their namespaces."""
    for element in re.finditer(rb"<(?:\w+:)?%b(\s[^>]*)?>" % tag, xml):
        pairs = re.findall(r'([\w-]+)="([^"]*)"', (element[1] or b"").decode(errors="replace"))
        yield {key: unescape(value) for key, value in pairs}


def _sheet_xml(archive: zipfile.ZipFile, sheet: str) -> bytes:
    try:
        sheets = _elements(archive.read("xl/workbook.xml"), b"sheet")
        link = {own["name"]: own["id"] for own in sheets}[sheet]
        links = _elements(archive.read("xl/_rels/workbook.xml.rels"), b"Relationship")
        target = {own["Id"]: own["Target"] for own in links}[link]
        return archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
    except KeyError:  # another layout, such as that of an xlsb file
        return b""


def _hidden_in_ods(xml: bytes, sheet: str, height: int) -> list[int]:
    hidden: list[int] = []
    for part in xml.split(b"</table:table>") if b"table:visibility" in xml else ():
        if next(_elements(part, b"table"), {}).get("name") == sheet:
            start = 1
            for row in _elements(part, b"table-row"):
                end = min(height + 1, start + int(row.get("number-rows-repeated", 1)))
                hidden += range(start, end) if row.get("visibility", "visible") != "visible" else ()
                start = end
    return hidden
