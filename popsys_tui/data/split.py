"""Divide a table into one table for each value of a column."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from popsys_tui.arrays import Ints
from popsys_tui.data.table import Table
from popsys_tui.phrases import listed, quoted

BLANK = "(blank)"


@dataclass(frozen=True, eq=False)
class Groups:
    """Each row's group, numbered by first appearance, and the spellings that each group has."""

    codes: Ints
    spellings: list[list[str]]

    @property
    def names(self) -> list[str]:
        return [spellings[0] or BLANK for spellings in self.spellings]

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


def split_by(table: Table, column: str) -> dict[str, Table]:
    """One table a value, in order of first appearance; letter case and spacing do not count."""
    name = table.name_of(column)
    groups = group(table.texts(name), lambda text: " ".join(text.casefold().split()) or BLANK)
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
