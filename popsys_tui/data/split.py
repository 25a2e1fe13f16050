"""Sort a table's rows into groups, and divide it into one table for each value of a column."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from popsys_tui.arrays import Bools, Ints
from popsys_tui.data.table import Table
from popsys_tui.phrases import listed, quoted

BLANK = "(blank)"
_LARGEST_CODE = 2**60


@dataclass(frozen=True, eq=False)
class Groups:
    """Each row's group, numbered by first appearance, and the spellings that each group has."""

    codes: Ints
    spellings: list[list[str]]

    @cached_property
    def names(self) -> list[str]:
        return [spellings[0] or BLANK for spellings in self.spellings]

    @cached_property
    def is_blank(self) -> Bools:
        return self.where(lambda text: not text)

    def where(self, test: Callable[[str], object]) -> Bools:
        """The rows whose text passes the test."""
        return np.array([bool(test(spellings[0])) for spellings in self.spellings])[self.codes]

    def merged(self, group: int) -> tuple[str, ...]:
        """A note if the group was spelt in several ways."""
        spellings = [quoted(spelling) for spelling in self.spellings[group]]
        return (f"{listed(spellings)} are taken as one.",) if len(spellings) > 1 else ()


def group(texts: Sequence[str], key: Callable[[str], str]) -> Groups:
    """Group the texts that have the same key."""
    spellings: dict[str, list[str]] = {}
    for text in dict.fromkeys(texts):
        spellings.setdefault(key(text), []).append(text)
    code_of = {text: code for code, same in enumerate(spellings.values()) for text in same}
    return Groups(np.fromiter(map(code_of.__getitem__, texts), np.int64), list(spellings.values()))


def _loosely(text: str) -> str:
    return " ".join(text.casefold().split()) or BLANK


def groups_of(table: Table, name: str, key: Callable[[str], str] = _loosely) -> Groups:
    """The groups of a column's cells; by default letter case and spacing do not count."""
    texts, codes = table.factored(name)
    if key is _loosely and not isinstance(table.columns[table.name_of(name)], tuple):
        return Groups(codes, [[text] for text in texts])  # a number has only one spelling
    found = group(texts, key)
    return Groups(found.codes[codes], found.spellings)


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
    rest = replace(
        table,
        columns={own: cells for own, cells in table.columns.items() if own != name},
        labels={own: label for own, label in table.labels.items() if own != name},
    )
    order = np.argsort(groups.codes, kind="stable")
    rows = np.split(order, np.cumsum(np.bincount(groups.codes))[:-1])
    return {
        title: replace(rest.take(rows[code]), notes=groups.merged(code)).with_metadata(title=title)
        for code, title in enumerate(groups.names)
    }
