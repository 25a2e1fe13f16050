"""Take checked columns from a table that must have a certain layout."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.table.options import Condition
from popsys_tui.data.table.table import Table
from popsys_tui.messages import ChoiceNeededError, Message, PopsysError, Text, listed, quoted, say
from popsys_tui.stats.arrays import Bools, Floats, Ints

_LARGEST = 1e15  # whole numbers are exact up to here


@dataclass(frozen=True)
class Columns:
    """A table that should hold what `holds` says, laid out like the `sample`.

    A column is asked for by the names that it may have, and the first that is there is taken.
    """

    table: Table
    holds: Text
    sample: Text

    def name(self, *names: str) -> str:
        if (name := self.table.find(*names)) is None:
            raise self.lacks(say("column '{name}'", name=names[0]))
        return name

    def lacks(self, what: Text) -> PopsysError:
        return PopsysError(
            say(
                "{source} does not hold {holds}: it has no {what}. Its columns are {names}. The "
                "sample {sample} shows the layout.",
                source=self.table.source,
                holds=self.holds,
                what=what,
                names=listed(self.table.names),
                sample=self.sample,
            )
        )

    def amounts(self, *names: str, blank: Floats | float = np.nan) -> Floats:
        """Numbers of zero or more. An empty cell is `blank`, and refused if that is NaN."""
        given = self.table.numbers(name := self.name(*names))
        values = np.where(np.isnan(given), blank, given)
        self.refuse(
            name,
            np.isnan(values),
            lambda cell: say("{cell} stands where a number is needed. Fill it in.", cell=cell),
        )
        self.refuse(
            name, values < 0, lambda cell: say("{cell} is negative. Correct it.", cell=cell)
        )
        self.refuse(
            name, values > _LARGEST, lambda cell: say("{cell} is too large. Correct it.", cell=cell)
        )
        return values

    def positives(self, *names: str) -> Floats:
        values = self.amounts(name := self.name(*names))
        self.refuse(
            name, values == 0, lambda cell: say("{cell} must be above zero. Correct it.", cell=cell)
        )
        return values

    def shares(self, *names: str) -> Floats:
        values = self.amounts(name := self.name(*names))
        self.refuse(
            name,
            values > 1,
            lambda cell: say("{cell} is above 1. Give a share from 0 to 1.", cell=cell),
        )
        return values

    def counts(self, *names: str) -> Ints:
        values = self.amounts(name := self.name(*names))
        self.refuse(
            name,
            values % 1 != 0,
            lambda cell: say("{cell} is not a whole number. Correct it.", cell=cell),
        )
        return values.astype(np.int64)

    def take(self, rows: Ints) -> Self:
        return replace(self, table=self.table.take(rows))

    def ordered(self, name: str, what: Text, consecutive: bool = False) -> Self:
        """The rows in the order of a column that numbers them, each number being one `what`."""
        values = self.counts(name)
        self.refuse_repeats(values.tolist(), what)
        order = np.argsort(values)
        if consecutive and len(before := order[:-1][np.diff(values[order]) > 1]):
            missing = say(
                "{what} {number} is missing after this row. They must be consecutive, so add it.",
                what=what,
                number=values[before[0]] + 1,
            )
            raise PopsysError(missing.about(self.table.place(int(before[0]))))
        return self.take(order)

    def parts(self, *names: str) -> dict[str, Self]:
        """The rows that share each label of a column, in any letter case; or else all as "1"."""
        if (name := self.table.find(*names)) is None:
            return {"1": self}
        texts = self.table.texts(name)
        labels = np.array([text.casefold() for text in texts])
        self.refuse(
            name,
            labels == "",
            lambda cell: say("{cell} does not say where the row belongs. Fill it in.", cell=cell),
        )
        firsts = np.sort(np.unique(labels, return_index=True)[1])
        return {texts[row]: self.take(np.flatnonzero(labels == labels[row])) for row in firsts}

    def refuse(self, name: str, wrong: Bools, problem: Callable[[Text], Message]) -> None:
        """Refuse the first wrong cell of a column; `problem` is given what the cell holds."""
        if wrong.any():
            row = int(wrong.argmax())
            text = self.table.texts(name)[row]
            said = problem(quoted(text) if text else say("an empty cell"))
            raise PopsysError(said.about(self.table.cell_place(row, name)))

    def refuse_repeats(self, keys: Sequence[Hashable], what: Text) -> None:
        """Each row must have a key of its own."""
        seen: dict[Hashable, int] = {}
        for row, key in enumerate(keys):
            if seen.setdefault(key, row) != row:
                self._ask_for_one_kind(keys)
                raise PopsysError(
                    say(
                        "{source}, {rows}: the same {what} stands twice. Keep one row.",
                        source=self.table.source,
                        rows=self.table.where([seen[key], row]),
                        what=what,
                    )
                )

    def _ask_for_one_kind(self, keys: Sequence[Hashable]) -> None:
        """Rows that repeat only because they are of several species or places are no slip."""
        for name, values in Roles(self.table).kinds.items():
            if len(set(zip(keys, self.table.texts(name), strict=True))) == len(keys):
                choices = [str(Condition(name, value)) for value in values]
                question = say(
                    "{source} has rows for more than one {name}: {values}. Choose one with "
                    "{--where}.",
                    source=self.table.source,
                    name=name,
                    values=listed([quoted(value) for value in values]),
                )
                raise ChoiceNeededError(question, "where", choices, choices[:1])
