"""Cut text whose columns are set apart by spaces."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby

from popsys_tui.data.reading.numerals import Kind, kind_of
from popsys_tui.errors import PopsysError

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
    records = [lines[index] for index in filled[start : start + _SAMPLE_LINES]]
    records = [line for line in records if _is_record(line)]
    above = [lines[index] for index in filled[max(0, start - 2) : start]]
    cut, width = _best_cutter(records, above[-1] if above else "")
    for position, index in enumerate(filled):
        line = lines[index]
        if position >= start and is_record[position]:
            cells = cut(line)
            if 1 < len(cells) < width and any(kind_of(cell) is Kind.DATUM for cell in cells[:1]):
                raise PopsysError(
                    f"{source}, line {index + 1}: {len(cells)} values for {width} columns, and the "
                    "spacing does not show which is missing. Write NA in its place."
                )
        else:
            cells = _heading(line, cut, width) if start - 2 <= position < start else [line]
        yield index + 1, cells


def _is_record(line: str) -> bool:
    return 3 * len(_NUMBER_START.findall(line)) >= len(line.split())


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
    for lines in ([header, *records], records):
        for cutter in (_at_spaces, _at_wide_gaps):
            widths = {len(cutter(line)) for line in lines}
            if len(widths) == 1 and widths != {1}:
                return cutter, widths.pop()
    if any("  " in line.strip() for line in records):
        for lines in ([header, *records], records):
            starts = _column_starts(lines)
            if len(starts) > 1 and not any("  " in c for r in records for c in _at(starts, r)):
                return partial(_at, starts), len(starts)
    counts = sorted(len(_at_spaces(line)) for line in records) or [1]
    return _at_spaces, counts[len(counts) // 2]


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


def _column_starts(lines: list[str]) -> list[int]:
    """Columns lie between the gutters that are blank in every line."""
    inked = {at for line in lines for at, sign in enumerate(line.expandtabs()) if sign != " "}
    starts = [at for at in sorted(inked) if at - 1 not in inked]
    first = lines[0].expandtabs()
    # One blank position is only a space within a name, unless the first line starts a word there.
    ends = [*starts[1:], None]
    kept = [
        a for a, b in zip(starts, ends, strict=True) if a - 2 not in inked or first[a:b].strip()
    ]
    return [0, *kept[1:]]
