"""Lists, counts and numbers as they stand in a sentence."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from popsys_tui.messages.message import Numeral, Text, joined, say

if TYPE_CHECKING:
    from numpy import int64
    from numpy.typing import NDArray

_LONGEST_QUOTE = 40


def listed(items: Sequence[Text], most: int = 12) -> Text:
    """Items as prose, cut short if there are many."""
    if len(items) > most:
        more = Numeral(f"{len(items) - most:,}")
        return say("{first} and {more} more", first=joined(items[:most], ", "), more=more)
    if len(items) < 2:
        return items[0] if items else ""
    return say("{first} and {last}", first=joined(items[:-1], ", "), last=items[-1])


def spans(numbers: "NDArray[int64] | Sequence[int]", most: int = 12) -> Text:
    """Whole numbers with their long runs joined: "1981, 1982 and 1985-1990"."""
    import numpy as np  # here, since the app starts without it

    ordered = np.unique(numbers, return_counts=True)[0]  # without counts, it imports numpy.ma
    runs = np.split(ordered, np.flatnonzero(np.diff(ordered) > 1)[:most] + 1)
    items: list[Text] = []
    for run in runs[:most]:
        items += [f"{run[0]}-{run[-1]}"] if len(run) > 3 else map(str, run)
    if len(runs) > most:
        items.append(say("{count} more", count=Numeral(f"{len(runs[-1]):,}")))
    return listed(items, len(items))


@dataclass(frozen=True)
class _Capitals:
    text: Text

    def __format__(self, spec: str) -> str:
        return format(self.text, spec).upper()


def capitals(text: Text) -> Text:
    """As the 1990 headings have it, in whatever language it is then worded."""
    return say("{text}", text=_Capitals(text))


def quoted(text: str) -> str:
    """A cell in quotes, cut short if it is long."""
    return f"'{text if len(text) <= _LONGEST_QUOTE else text[: _LONGEST_QUOTE - 3] + '...'}'"


def number_text(value: float) -> str:
    """The shortest text that reads back as the same number; nothing for NaN."""
    return "" if value != value else repr(float(value)).removesuffix(".0")
