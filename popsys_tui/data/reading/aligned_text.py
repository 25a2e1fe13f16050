"""Cut text whose columns are set apart by spaces."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby, pairwise

import numpy as np

from popsys_tui.data.reading.messages import files as messages
from popsys_tui.data.reading.metadata import is_footnote
from popsys_tui.data.reading.numerals import Kind, kind_of
from popsys_tui.messages import PopsysError

Cutter = Callable[[str], list[str]]

_WORD = re.compile(r'"([^"]*)"|([^ \t]+(?: (?:\([^()]*\)|\[[^][]*\]))?)')
_WIDE_GAP = re.compile(r"[ \t]{2,}|\t")
_NUMBER_START = re.compile(r"(?<![^ \t])[-+\"]?[.,]?\d")
_SAMPLE_LINES = 2000


def aligned_rows(lines: list[str], source: str) -> Iterator[tuple[int, list[str]]]:
    """Records and their header are cut into cells; titles and footnotes stay whole."""
    filled = [index for index, line in enumerate(lines) if line.strip()]
    is_record = [_is_record(lines[index]) for index in filled]
    start = _start_of_longest_run(is_record)
    records = _typical([lines[index] for index in filled[start : start + _SAMPLE_LINES]])
    above = [lines[index] for index in filled[max(0, start - 2) : start]]
    cut, width = _best_cutter(records, above[-1] if above else "")
    for position, index in enumerate(filled):
        line = lines[index]
        if position >= start and is_record[position]:
            cells = cut(line)
            if 1 < len(cells) < width and any(kind_of(cell) is Kind.DATUM for cell in cells[:1]):
                raise PopsysError(messages.value_missing(source, index + 1, len(cells), width))
        else:
            cells = _heading(line, cut, width) if start - 2 <= position < start else [line]
        yield index + 1, cells


def _is_record(line: str) -> bool:
    return 3 * _count_numbers(line) >= len(line.split()) and not is_footnote(line.strip())


def _count_numbers(line: str) -> int:
    return len(_NUMBER_START.findall(line))


def _typical(lines: list[str]) -> list[str]:
    """The records, without any footnote that passes for one by mentioning a year."""
    records = [line for line in lines if _is_record(line)]
    usual = np.median([_count_numbers(line) for line in records]) if records else 0
    return [line for line in records if 2 * _count_numbers(line) > usual]


def _start_of_longest_run(is_record: list[bool]) -> int:
    """Back to the first record of all, unless the ones before look like numbered titles."""
    runs, position = [], 0
    for found, run in groupby(is_record):
        length = len(list(run))
        runs += [(position, length)] if found else []
        position += length
    needed = min(3, max((length for _, length in runs), default=0))
    return next((start for start, length in runs if length >= needed), 0)


def _heading(line: str, cut: Cutter, width: int) -> list[str]:
    for cutter in (cut, _at_wide_gaps, _at_spaces):
        if len(cells := cutter(line)) == width and " ".join(cells).split() == line.split():
            return cells
    words = _at_spaces(line)
    return words if width - 1 <= len(words) <= width else [line]


def _best_cutter(records: list[str], header: str) -> tuple[Cutter, int]:
    """The first way of cutting that gives every line, and the header if it can, one width."""
    for cutter, lines in (
        (_at_wide_gaps, [header, *records]),
        (_at_spaces, [header, *records]),
        (_at_spaces, records),
        (_at_wide_gaps, records),
    ):
        widths = {len(cutter(line)) for line in lines}
        if len(widths) == 1 and widths != {1} and not _joins_numbers(cutter(lines[-1])):
            return cutter, widths.pop()
    if any("  " in line.strip() for line in records):
        for lines in ([header, *records], records):
            starts = _column_starts(lines[0], lines[1:])
            if len(starts) > 1 and not any("  " in c for r in records for c in _at(starts, r)):
                return partial(_at, starts), len(starts)
    counts = sorted(len(_at_spaces(line)) for line in records) or [1]
    return _at_spaces, counts[len(counts) // 2]


def _joins_numbers(cells: list[str]) -> bool:
    return any(kind_of(cell) is Kind.GARBLED and " " in cell for cell in cells)


def _at_spaces(line: str) -> list[str]:
    return [quoted or bare for quoted, bare in _WORD.findall(line)]


def _at_wide_gaps(line: str) -> list[str]:
    return _WIDE_GAP.split(line.strip())


def _at(starts: list[int], line: str) -> list[str]:
    """Cut at fixed positions, unless one of them falls inside a word."""
    text = line.expandtabs()
    if any(re.fullmatch(r"\S\S", text[start - 1 : start + 1]) for start in starts[1:]):
        return _at_spaces(line)
    return [text[a:b].strip() for a, b in zip(starts, [*starts[1:], None], strict=True)]


def _column_starts(first: str, rest: list[str]) -> list[int]:
    """Columns lie between the gutters that are blank in every line."""
    above, below = _inked([first]), _inked(rest)
    inked = above | below
    starts = [at for at in sorted(inked) if at - 1 not in inked]
    spans = [set(range(a, b)) for a, b in pairwise([*starts, max(inked, default=0) + 1])]
    # A single blank is only a space within a name, unless both sides have a header and values.
    is_column = [bool(span & above and span & below) for span in spans]
    later = zip(starts[1:], pairwise(is_column), strict=True)
    return [0, *(start for start, sides in later if start - 2 not in inked or all(sides))]


def _inked(lines: list[str]) -> set[int]:
    return {at for line in lines for at, sign in enumerate(line.expandtabs()) if sign != " "}
