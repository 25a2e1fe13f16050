"""Sort a table's rows into groups, and divide it into one table for each value of a column."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from popsys_tui.data.table import messages
from popsys_tui.data.table.factors import factors_of, factors_of_numbers
from popsys_tui.data.table.names import folded
from popsys_tui.data.table.table import Table
from popsys_tui.messages import Message, number_text, quoted
from popsys_tui.stats.arrays import Bools, Ints

BLANK = "(blank)"
_LARGEST_CODE = 2**60


@dataclass(frozen=True, eq=False)
class Groups:
    """Each row's group, numbered by first appearance, and the spellings that each group has.

    `spell` is put off, since a column of serial numbers has a group for every row.
    """

    codes: Ints
    count: int
    is_blank: Bools
    spell: Callable[[], list[list[str]]]

    @cached_property
    def spellings(self) -> list[list[str]]:
        return self.spell()

    @cached_property
    def names(self) -> list[str]:
        return [spellings[0] or BLANK for spellings in self.spellings]

    def where(self, test: Callable[[str], object]) -> Bools:
        """The rows whose text passes the test."""
        return np.array([bool(test(spellings[0])) for spellings in self.spellings])[self.codes]

    def merged(self, group: int) -> tuple[Message, ...]:
        """A note if the group was spelt in several ways."""
        spellings = [quoted(spelling) for spelling in self.spellings[group]]
        return (messages.spellings_merged(spellings),) if len(spellings) > 1 else ()


def group(texts: Sequence[str], key: Callable[[str], str]) -> Groups:
    """Group the texts that have the same key."""
    return _by_key(*factors_of(texts), key)


def _by_key(texts: list[str], rows: Ints, key: Callable[[str], str]) -> Groups:
    """`rows` holds each row's place among the different `texts`."""
    keys, codes = factors_of(list(map(key, texts)))

    def spell() -> list[list[str]]:
        spellings: list[list[str]] = [[] for _ in keys]
        for text, code in dict(zip(texts, codes.tolist(), strict=True)).items():
            spellings[code].append(text)
        return spellings

    firsts = np.unique(codes, return_index=True)[1]
    is_blank = ~np.fromiter(map(bool, texts), bool)[firsts][codes]
    return Groups(codes[rows], len(keys), is_blank[rows], spell)


def _loosely(text: str) -> str:
    return folded(text) or BLANK


def groups_of(table: Table, name: str, key: Callable[[str], str] = _loosely) -> Groups:
    """The groups of a column's cells; by default letter case and spacing do not count."""
    cells = table.columns[table.name_of(name)]
    if key is not _loosely or isinstance(cells, tuple):
        return _by_key(*table.factored(name), key)
    values, codes = factors_of_numbers(cells)  # a number has only one spelling
    return Groups(
        codes, len(values), np.isnan(cells), lambda: [[number_text(v)] for v in values.tolist()]
    )


def crossed(*codes: Ints) -> Ints:
    """One code for each combination of the others, counted from 0 without a break."""
    combined = codes[0] - codes[0].min()
    for other in codes[1:]:
        if int(combined.max()) * int(other.max()) > _LARGEST_CODE:
            combined = _renumbered(combined)
        combined = combined * (other.max() + 1) + other
    return _renumbered(combined)


def _renumbered(codes: Ints) -> Ints:
    if codes.max() > 4 * len(codes):
        return np.unique(codes, return_inverse=True)[1]
    return np.asarray(np.cumsum(np.bincount(codes) > 0) - 1)[codes]


def kinds_within(groups: Ints, kinds: Ints) -> Ints:
    """How many different kinds each group holds."""
    pairs = crossed(groups, kinds)
    group_of = np.zeros(pairs.max() + 1, dtype=np.int64)
    group_of[pairs] = groups
    return np.bincount(group_of)


def split_by(table: Table, column: str) -> dict[str, Table]:
    """One table a value, in order of first appearance; letter case and spacing do not count."""
    name = table.name_of(column)
    groups = groups_of(table, name)
    rest = table.keeping(own for own in table.names if own != name)
    order = np.argsort(groups.codes, kind="stable")
    rows = np.split(order, np.cumsum(np.bincount(groups.codes))[:-1])
    return {
        title: replace(rest.take(rows[code]), notes=groups.merged(code)).with_metadata(title=title)
        for code, title in enumerate(groups.names)
    }
