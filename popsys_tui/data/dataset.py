"""The current data: a table, and the yearly series that is selected from it."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from popsys_tui.arrays import Floats, Ints
from popsys_tui.data.options import Selection
from popsys_tui.data.table import Table

_NAMES = {"time": ("year", "time"), "index": ("cpue", "count", "n")}


@dataclass(frozen=True, eq=False)
class Series:
    """One positive density a period, with no period left out: a gap is NaN."""

    title: str
    unit: str
    time: Ints
    density: Floats
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Dataset:
    """A table with the user's selection. Preparation makes a new Dataset."""

    table: Table
    selection: Selection = field(default_factory=Selection)

    def has(self, role: str) -> bool:
        """Whether the table has a column for "time", "index", "catch" or "effort"."""
        return self._name(role) is not None

    @cached_property
    def years(self) -> Ints:
        """Every period from the first to the last selected; 1..n if the table has no time."""
        return np.arange(self._time.min(), self._time.max() + 1)

    def yearly(self, role: str) -> Floats:
        """The "index", "catch" or "effort" of each of `years` as recorded, NaN if it is not."""
        values = np.full(len(self.years), np.nan)
        values[self._time - self.years[0]] = self.table.numbers(self._name(role) or role)
        return values

    def unit(self, role: str) -> str:
        """The unit of a role's column, or an empty string."""
        return self.table.metadata.get("unit", "") if role == "index" else ""

    def place(self, year: int) -> str:
        """Where a year stands in the file, for a message."""
        rows = np.flatnonzero(self._time == year)
        return self.table.place(int(rows[0])) if len(rows) else self.table.source

    @cached_property
    def series(self) -> Series:
        """The density series: the index, or catch over effort where there is none."""
        index = (
            self.yearly("index")
            if self.has("index")
            else self.yearly("catch") / self.yearly("effort")
        )
        return Series(self.table.title, self.unit("index"), self.years, index)

    @cached_property
    def _time(self) -> Ints:
        name = self._name("time")
        if name is None:
            return np.arange(1, len(self.table) + 1)
        return self.table.numbers(name).astype(np.int64)

    def _name(self, role: str) -> str | None:
        return next((name for name in _NAMES.get(role, (role,)) if self.table.has(name)), None)
