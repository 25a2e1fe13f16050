"""Take checked columns from a table that must have a certain layout."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.table.options import Condition
from popsys_tui.data.table.table import Table
from popsys_tui.messages import ChoiceNeededError, PopsysError, listed, number_text, quoted
from popsys_tui.stats.arrays import Bools, Floats, Ints

_LARGEST = 1e15  # whole numbers are exact up to here


@dataclass(frozen=True)
class Layout:
    """A kind of table, and the sample that serves as its template."""

    holds: str
    sample: str

    def column(self, table: Table, *names: str) -> str:
        """The first of these names that the table has; it must have one."""
        name = table.find(*names)
        if name is None:
            raise self.lacks(table, f"column '{names[0]}'")
        return name

    def lacks(self, table: Table, what: str) -> PopsysError:
        return PopsysError(
            f"{table.source} does not hold {self.holds}: it has no {what}. Its columns are "
            f"{listed(table.names)}. The sample {self.sample} shows the layout."
        )


def refuse_where(table: Table, name: str, wrong: Bools, problem: str) -> None:
    """Name the first wrong cell of a column."""
    if wrong.any():
        row = int(wrong.argmax())
        text = table.texts(name)[row]
        cell = quoted(text) if text else "an empty cell"
        raise PopsysError(f"{table.cell_place(row, name)}: {cell} {problem}")


def amounts(table: Table, name: str, blank: Floats | float = np.nan) -> Floats:
    """Numbers of zero or more. An empty cell is `blank`, and refused if that is NaN."""
    given = table.numbers(name)
    values = np.where(np.isnan(given), blank, given)
    refuse_where(table, name, np.isnan(values), "stands where a number is needed. Fill it in.")
    refuse_where(table, name, values < 0, "is negative. Correct it.")
    refuse_where(table, name, values > _LARGEST, "is too large. Correct it.")
    return values


def positives(table: Table, name: str) -> Floats:
    values = amounts(table, name)
    refuse_where(table, name, values == 0, "must be above zero. Correct it.")
    return values


def shares(table: Table, name: str) -> Floats:
    values = amounts(table, name)
    refuse_where(table, name, values > 1, "is above 1. Give a share from 0 to 1.")
    return values


def counts(table: Table, name: str) -> Ints:
    values = amounts(table, name)
    refuse_where(table, name, values % 1 != 0, "is not a whole number. Correct it.")
    return values.astype(np.int64)


def refuse_repeats(table: Table, keys: Sequence[Hashable], what: str) -> None:
    """Each row must have a key of its own."""
    seen: dict[Hashable, int] = {}
    for row, key in enumerate(keys):
        if seen.setdefault(key, row) != row:
            _ask_for_one_kind(table, keys)
            raise PopsysError(
                f"{table.source}, {table.where([seen[key], row])}: the same {what} stands twice. "
                "Keep one row."
            )


def _ask_for_one_kind(table: Table, keys: Sequence[Hashable]) -> None:
    """Rows that repeat only because they are of several species or places are no slip."""
    for name, values in Roles(table).kinds.items():
        if len(set(zip(keys, table.texts(name), strict=True))) == len(keys):
            choices = [str(Condition(name, value)) for value in values]
            raise ChoiceNeededError(
                f"{table.source} has rows for more than one {name}: "
                f"{listed([quoted(value) for value in values])}. Choose one with --where.",
                "where",
                choices,
                choices[:1],
            )


def consecutive_order(table: Table, name: str) -> Ints:
    """The rows in the order of a column that must count up without a gap or a repeat."""
    values = counts(table, name)
    refuse_repeats(table, values.tolist(), name)
    order = np.argsort(values)
    gaps = np.flatnonzero(np.diff(values[order]) > 1)
    if len(gaps):
        before = int(order[gaps[0]])
        raise PopsysError(
            f"{table.place(before)}: {name} {number_text(values[before] + 1)} is missing after "
            "this row. They must be consecutive, so add it."
        )
    return order


def parts(table: Table, name: str | None) -> dict[str, Table]:
    """The rows that share each label of a column, in any letter case; without one, all as "1"."""
    if name is None:
        return {"1": table}
    labels = np.array([text.casefold() for text in table.texts(name)])
    refuse_where(table, name, labels == "", "does not say where the row belongs. Fill it in.")
    firsts = np.sort(np.unique(labels, return_index=True)[1])
    texts = table.texts(name)
    return {texts[row]: table.take(np.flatnonzero(labels == labels[row])) for row in firsts}
