"""Give columns their names, and turn their cells into numbers."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import repeat

import numpy as np

from popsys_tui.data.meaning.units import is_unit
from popsys_tui.data.reading.messages import layouts as messages
from popsys_tui.data.reading.numerals import (
    NEXT_TO_NOTHING,
    is_missing,
    number,
    plain_numbers,
    without_suffix,
)
from popsys_tui.data.table.dates import date_of, look_like_periods
from popsys_tui.data.table.factors import Words
from popsys_tui.data.table.names import normalised, split_unit
from popsys_tui.data.table.table import Cell, Column, Label, code_for
from popsys_tui.messages import Message, number_text

MISSING_CODES = frozenset((-99, -999, -9999, -99999, -999999, -99.9, -999.9, -9999.9, -99.99))
_SAMPLE = 2000
_ZEROS, _ESTIMATE = (NEXT_TO_NOTHING, "-", "\u2013"), re.compile(r"\d[\d ,.]* F")
_MADE_INERT = re.compile(r"""(?:^|(?<=[;\t\r\n]))'(?=['"\s]*[=+\-@\uff1d\uff0b\uff0d\uff20])""")


@dataclass(frozen=True, eq=False)
class Converted:
    """A column, with the unit and footnote marks that its cells had."""

    column: Column
    unit: str = ""
    marked: tuple[str, ...] = ()


def without_fao_flags(
    columns: list[list[str]], is_across: bool
) -> tuple[list[list[str]], tuple[Message, ...]]:
    """Among FAO's older flags, "0 0" is next to nothing and a dash is nothing: both are zero.

    Elsewhere a dash is no record.
    """
    has_flags = any(NEXT_TO_NOTHING in cells for cells in columns) or (
        is_across
        and any(cell == "..." or _ESTIMATE.fullmatch(cell) for own in columns for cell in set(own))
    )
    if not has_flags:
        return columns, ()
    is_amount = [
        any(cell[:1].isdigit() for cell in cells) or set(cells) <= {*_ZEROS, "...", ""}
        for cells in columns
    ]
    mended = [
        ["0" if cell in _ZEROS else cell for cell in cells] if is_own else cells
        for cells, is_own in zip(columns, is_amount, strict=True)
    ]
    return mended, (messages.dashes_are_zeros(),) if mended != columns else ()


def convert(cells: list[str], mark: str, role: str) -> Converted:
    """Numbers become floats. Any other text is kept, to be refused only if the column is used."""
    if (role == "status" and "..." in cells) or (role == "unit" and _are_units(cells)):
        return Converted(tuple(map(_as_typed, cells)))  # "..." is a flag, and "1000 t" a unit
    plain = plain_numbers(cells, mark)
    if plain is None and (blanks := _marks_for_no_record(cells)):
        plain = plain_numbers(list(map(blanks.get, cells, cells)), mark)
    if plain is not None and not np.isin(plain, list(MISSING_CODES)).any():
        return Converted(plain)
    words = Words(cells)
    if _is_plain_text(words.factors[0]):
        return Converted(words)
    return _cell_by_cell(cells, words.factors[0], mark)


def _are_units(cells: list[str]) -> bool:
    texts = [text for text in set(cells) if text and not is_missing(text)]
    return bool(texts) and all(map(is_unit, texts))


def _marks_for_no_record(cells: list[str]) -> dict[str, str]:
    """Those among the first cells, which are enough to keep a long column on the quick way."""
    return {text: "" for text in set(cells[:_SAMPLE]) if text and is_missing(text)}


def _is_plain_text(cells: list[str]) -> bool:
    """Whether every cell starts as a name or a date does, and they are not all such as NA."""
    text = "\n".join(["", *cells])
    odd_start = re.search(r"\n(?![^\W\d_]|\d+[-/:]\d|\n|\Z)", text)
    return odd_start is None and ";'" not in text and not all(map(is_missing, cells))


def _cell_by_cell(cells: list[str], distinct: list[str], mark: str) -> Converted:
    numbers = {text: value for text in distinct if (value := number(text, mark)) is not None}
    others = [text for text in distinct if text not in numbers]
    suffixed, unit = _suffixed(others, mark, has_plain_numbers=bool(numbers))
    numbers |= suffixed
    negative = {text: value for text, value in numbers.items() if value < 0}
    codes = tuple(negative) if MISSING_CODES.issuperset(negative.values()) else ()
    texts = [text for text in others if text and text not in numbers]
    if numbers or all(map(is_missing, texts)):
        texts = [text for text in texts if not is_missing(text)]
    typed = {text: _as_typed(text) for text in texts}
    if typed and not numbers:
        return Converted(Words(map(typed.get, cells, repeat(""))), unit)
    meant: dict[str, Cell] = {**numbers, **typed}
    meant |= {code: code_for(code.removesuffix("e0")) for code in codes}
    column: Column
    if texts or codes:
        column = tuple(map(meant.get, cells, repeat("")))
    else:
        column = np.array(list(map(meant.get, cells)), dtype=float)
    return Converted(column, unit, () if unit else tuple(suffixed))


def _suffixed(texts: list[str], mark: str, has_plain_numbers: bool) -> tuple[dict[str, float], str]:
    """Numbers with a footnote mark, or with a unit if every number has the same one."""
    parts = ((text, *without_suffix(text)) for text in texts if not text[-1:].isdigit())
    found = [(t, v, end) for t, bare, end in parts if end and (v := number(bare, mark)) is not None]
    units = {end for _, _, end in found} - {"*"}
    unit = units.pop() if len(units) == 1 and not has_plain_numbers else ""
    return {text: value for text, value, end in found if end in ("*", unit)}, unit


def _as_typed(text: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from running the cell."""
    return _MADE_INERT.sub("", text)


def named(labels: list[Label], columns: list[Column], positions: list[int]) -> dict[str, Label]:
    """A different name for each column; units tell apart two that would be the same."""
    labels = [
        replace(own, header=_as_typed(own.header), unit=_as_typed(own.unit)) for own in labels
    ]
    names = [_name(label.header) for label in labels]
    if len(names) > 1 and not any(names):
        names[0] = _name_for_time(columns[0])
    counts = Counter(names)
    result: dict[str, Label] = {}
    for name, label, position in zip(names, labels, positions, strict=True):
        if name and counts[name] > 1:
            name = normalised(f"{name} {label.unit}")
        name = name or f"column_{position}"
        while name in result:
            name = f"{name}_{position}"
        result[name] = replace(label, header=label.header or name)
    return result


def _name(header: str) -> str:
    """The header of a matrix column may be written 3 or 3.0."""
    value = number(header, ".")
    return normalised(split_unit(header)[0] if value is None else number_text(value))


def _name_for_time(column: Column) -> str:
    """Without a header, a first column of years or of 1, 2, 3... is the time."""
    head = [cell for cell in column[:200] if cell == cell and cell != ""]
    if 2 * sum(date_of(str(cell)) is not None for cell in head) > len(head):
        return "year"
    values = np.array([cell for cell in head if not isinstance(cell, str)])
    return "time" if look_like_periods(values) else ""
