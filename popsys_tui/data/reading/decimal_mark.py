"""Decide for each column whether the point or the comma is its decimal mark."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from popsys_tui.data.reading.messages import layouts as messages
from popsys_tui.data.reading.numerals import OTHER_MARK, number, without_suffix
from popsys_tui.messages import Message

_VOTES = 200
_MARKED = r"[^\n.,]*[.,].*"
_TELLING = rf"(?![1-9]\d{{0,2}}[.,]\d{{3}}$){_MARKED}"  # 1.234 tells nothing


@dataclass(frozen=True)
class Marks:
    """A mark for each column, and a warning if the file did not settle it."""

    by_column: list[str]
    cautions: tuple[Message, ...] = ()


def choose_marks(
    columns: Sequence[Sequence[str]], separator: str, given: str | None, units_vary: bool
) -> Marks:
    """A number that can be read only one way settles its column, and columns that have none."""
    if given:
        return Marks([given] * len(columns))
    votes = [_votes(cells) for cells in columns]
    overall = sum(votes, Counter[str]())
    if len(overall) != 1:
        undecided = [cells for cells, own in zip(columns, votes, strict=True) if not own]
        doubts = [(cell, cells) for cells in undecided if (cell := _first_doubtful(cells))]
        if doubts:
            usual, grouping = _usual_mark(doubts, separator), _mark_by_neighbours(doubts)
            if grouping and units_vary:  # 3.716 thousand tonnes is small because of its unit
                return Marks([_winner(own) or OTHER_MARK[grouping] for own in votes])
            mark = grouping or usual
            return Marks([_winner(own) or mark for own in votes], (_doubt(doubts[0][0], mark),))
    return Marks([_winner(own) or _winner(overall) or "." for own in votes])


def _marked(cells: Sequence[str], pattern: str = _MARKED) -> Iterator[str]:
    """Each different cell that has a point or a comma."""
    seen, text = set(), "\n".join(cells)
    for found in re.finditer(rf"(?m)^{pattern}", text) if "." in text or "," in text else ():
        if found[0] not in seen:
            seen.add(found[0])
            yield found[0]


def _readings(cell: str) -> tuple[float | None, float | None]:
    bare = without_suffix(cell)[0]
    return number(bare, "."), number(bare, ",")


def _votes(cells: Sequence[str]) -> Counter[str]:
    telling = _marked(cells, _TELLING)
    readings = (_readings(cell) for cell in telling if not cell.endswith("."))
    votes = ("," if own[0] is None else "." for own in readings if own.count(None) == 1)
    return Counter(islice(votes, _VOTES))


def _winner(votes: Counter[str]) -> str:
    return max(".,", key=votes.__getitem__) if votes else ""


def _first_doubtful(cells: Sequence[str]) -> str:
    readings = ((cell, *_readings(cell)) for cell in _marked(cells))
    return next((cell for cell, a, b in readings if a != b and None not in (a, b)), "")


def _usual_mark(doubts: list[tuple[str, Sequence[str]]], separator: str) -> str:
    """The mark that makes them decimals, unless a CSV file has "1,179"."""
    return "." if separator == "," or any("." in cell for cell, _ in doubts) else ","


def _mark_by_neighbours(doubts: list[tuple[str, Sequence[str]]]) -> str:
    """The mark that makes 1.179 thousands, if the whole numbers beside it are like 960."""
    for cell, cells in doubts:
        sign = "." if "." in cell else ","
        wholes = sorted(float(c) for c in cells if c.isdecimal() and len(c) < 16 and float(c))
        as_decimal = abs(number(without_suffix(cell)[0], sign) or 1.0)
        if wholes and wholes[len(wholes) // 2] > math.sqrt(1000) * as_decimal:
            return OTHER_MARK[sign]
    return ""


def _doubt(cell: str, mark: str) -> Message:
    taken, other = (number(without_suffix(cell)[0], m) or 0.0 for m in (mark, OTHER_MARK[mark]))
    return messages.two_readings(cell, taken, other, OTHER_MARK[mark])
