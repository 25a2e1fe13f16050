"""Where the current data came from: the files as they were read, and the rows that were picked."""

from dataclasses import dataclass
from functools import cached_property

from popsys_tui.data.options import Condition
from popsys_tui.data.table import Table


@dataclass(frozen=True, eq=False)
class Origin:
    """`tables` are DATA and then each --join, before --where and before any preparation."""

    tables: tuple[Table, ...] = ()
    where: tuple[Condition, ...] = ()

    @property
    def joins(self) -> tuple[str, ...]:
        """The names that --join was given."""
        return tuple(table.source for table in self.tables[1:])

    @property
    def sheets(self) -> tuple[str, ...]:
        """The sheets of DATA that are in use; none for a text file."""
        return tuple(table.sheet for table in self.tables[:1] if table.sheet)

    @property
    def other_sheets(self) -> tuple[str, ...]:
        """The sheets of DATA that hold something and are not in use."""
        return self.tables[0].other_sheets if self.tables else ()

    @cached_property
    def kinds(self) -> dict[str, tuple[str, ...]]:
        """The columns that could pick a stock, the likeliest first, each with its values."""
        found = {}
        for table in self.tables:
            for name in table.names:
                values = tuple(filter(None, dict.fromkeys(table.texts(name))))
                if not table.is_numeric(name) and 1 < len(values) < len(table):
                    found[name] = values
        return found
