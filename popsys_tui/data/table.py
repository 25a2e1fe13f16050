"""A file as it was understood: named columns, and the line that each row came from."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from popsys_tui.arrays import Floats, Ints
from popsys_tui.errors import PopsysError


@dataclass(frozen=True, eq=False)
class Table:
    """Columns are named in lower case with underscores; a missing number is NaN."""

    source: str
    columns: Mapping[str, Floats | tuple[str, ...]]
    lines: Ints
    metadata: Mapping[str, str] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def title(self) -> str:
        return self.metadata.get("title", self.source)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.columns)

    def has(self, name: str) -> bool:
        return name in self.columns

    def place(self, row: int) -> str:
        """Where a row (counted from 0) stands, for a message."""
        return f"{self.source}, line {self.lines[row]}"

    def numbers(self, name: str) -> Floats:
        """A column of numbers; refuses, naming the place, if it is absent or holds text."""
        values = self._column(name)
        if isinstance(values, tuple):
            raise PopsysError(f"{self.source}: column '{name}' holds text, not numbers.")
        return values

    def texts(self, name: str) -> tuple[str, ...]:
        """Any column as text; an empty cell is an empty string."""
        values = self._column(name)
        if isinstance(values, tuple):
            return values
        return tuple("" if np.isnan(value) else f"{value:.15g}" for value in values)

    def _column(self, name: str) -> Floats | tuple[str, ...]:
        if name not in self.columns:
            raise PopsysError(
                f"{self.source} has no column '{name}'. It has: {', '.join(self.names)}."
            )
        return self.columns[name]
