"""Take the cells of one sheet of an xlsx, xls or ods workbook."""

import datetime
import io
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from popsys_tui.data.meaning.vocabulary import measure_named, sheet_year, subject
from popsys_tui.data.reading.cells import Cells, Line, Merge, blocks_of, check_cells, gather, mended
from popsys_tui.data.reading.decoding import visible
from popsys_tui.data.reading.messages import files as messages
from popsys_tui.data.reading.metadata import is_comment
from popsys_tui.data.reading.numerals import Kind, exact_text, kind_of
from popsys_tui.data.reading.source import check_rows
from popsys_tui.data.reading.workbook_xml import Unseen, check_archive, unseen_in
from popsys_tui.messages import ChoiceNeededError, Message, PopsysError, number_text

_ROWS_TO_LOOK_AT = 100
_ORDER = ("catch", "effort", "index", "error")


class Sheet(NamedTuple):
    """The first sheet in use, those to be joined to it, and the rest that hold numbers."""

    cells: Cells
    more: tuple[str, ...]
    others: tuple[str, ...]
    is_hidden: bool
    unseen: Unseen

    def cautions(self, used: list[int]) -> Iterator[Message]:
        """What its user would not see on opening it. `used` are the rows that are records."""
        name, hidden = self.cells.sheet, np.intersect1d(self.unseen.rows, used).astype(int)
        if self.is_hidden:
            yield messages.hidden_sheet(name, len(set(used)))
        if len(hidden):
            yield messages.hidden_rows(len(hidden), name, hidden)
        if self.unseen.formulas:
            yield self.unsaved_formulas().as_caution("formulas")

    def unsaved_formulas(self) -> Message:
        return messages.unsaved_formulas(self.cells.sheet, self.unseen.formulas)


def workbook_sheet(content: bytes, source: str, wanted: Sequence[str]) -> Sheet:
    """The first sheet that is wanted, or else the one that the workbook's own layout points to."""
    try:
        if content.startswith(b"PK"):
            check_archive(content, source)
        return _sheet(CalamineWorkbook.from_filelike(io.BytesIO(content)), content, source, wanted)
    except (PopsysError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as problem:  # a damaged file can make the library panic, past Exception
        raise PopsysError(messages.no_workbook(source, "password" in str(problem))) from None


def _sheet(book: CalamineWorkbook, content: bytes, source: str, wanted: Sequence[str]) -> Sheet:
    about = [own for own in book.sheets_metadata if own.typ == SheetTypeEnum.WorkSheet]
    hidden = {own.name for own in about if own.visible != SheetVisibleEnum.Visible}
    filled = [own.name for own in about]
    if len(filled) > 1:
        filled = [name for name in filled if _holds_numbers(book.get_sheet_by_name(name))]
    shown = [name for name in filled if name not in hidden] or filled
    first, *more = _chosen_sheets(source, book.sheet_names, shown, wanted)
    sheet = book.get_sheet_by_name(first)
    cells = _cells(sheet, source)
    others = tuple(name for name in shown if name not in (first, *more))
    unseen = unseen_in(content, first, int(cells.lines.max(initial=0)))
    return Sheet(cells, tuple(more), others, first in hidden, unseen)


def _chosen_sheets(
    source: str, names: Sequence[str], filled: Sequence[str], wanted: Sequence[str]
) -> list[str]:
    """Those wanted; else the only one that is `filled` with numbers, or those that go together."""
    if wanted:
        return list(dict.fromkeys(_named(source, names, name) for name in wanted))
    if len(filled) < 2:
        return list(filled or names[:1])
    if together := _parts_of_one_table(filled):
        return together
    useful = [name for name in filled if measure_named(name)[0] not in ("effort", "error")]
    raise ChoiceNeededError(messages.several_sheets(source, filled), "sheet", filled, useful[:1])


def _named(source: str, names: Sequence[str], wanted: str) -> str:
    by_number = {str(number): name for number, name in enumerate(names, 1)}
    by_name = {name.casefold().strip(): name for name in names}
    name = (by_number | by_name).get(wanted.casefold().strip())
    if name is None:
        raise ChoiceNeededError(messages.no_such_sheet(source, wanted, names), "sheet", names)
    return name


def _parts_of_one_table(names: Sequence[str]) -> list[str]:
    """A sheet for each year; or one of catches with one of effort or indices."""
    years = [sheet_year(name) for name in names]
    if all(years) and len(set(years)) == len(years):
        return sorted(names, key=sheet_year)
    roles = {name: role for name in names if (role := measure_named(name)[0])}
    is_one_each = len(set(roles.values())) == len(roles) > 1 and "catch" in roles.values()
    subjects = [subject(name) for name in roles]
    if is_one_each and len(set(subjects) - {""}) < 2:
        return sorted(roles, key=lambda name: _ORDER.index(roles[name]))
    return []


def _holds_numbers(sheet: CalamineSheet) -> bool:
    rows = sheet.to_python(nrows=_ROWS_TO_LOOK_AT)
    return sum(kind_of(_text(value)) is Kind.DATUM for row in rows for value in row) > 2


def _cells(sheet: CalamineSheet, source: str) -> Cells:
    check_rows(source, sheet.height)
    if sheet.end is not None:
        check_cells(source, sheet.end[0] + 1, sheet.end[1] + 1)
    rows, comments, merges = sheet.to_python(skip_empty_area=False), list[Line](), []
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        value = rows[top][left] if top < len(rows) and left < len(rows[top]) else ""
        if isinstance(value, int | float) or kind_of(_text(value)) is Kind.DATUM:
            # Whether it is a year or an amount is known only once the header is.
            merges += [Merge(left, top + 1, bottom + 1)] if bottom > top else []
        elif value != "":
            for row in rows[top + 1 : bottom + 1]:
                row[left] = value
    cells = gather(blocks_of(_rows(rows, comments)), source)
    name = visible(sheet.name)
    return replace(cells, comments=tuple(comments), sheet=name, noun="row", merges=tuple(merges))


def _rows(
    rows: Sequence[Sequence[object]], comments: list[Line]
) -> Iterator[tuple[int, list[str]]]:
    for number, row in enumerate(rows, 1):
        texts = [_text(value) for value in row]
        if is_comment(next(filter(None, texts), "")):
            plain = (number_text(v) if isinstance(v, float) else _text(v) for v in row)
            comments.append((number, mended(plain)))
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
