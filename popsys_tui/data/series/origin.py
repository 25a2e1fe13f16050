"""Where the current data came from: the files as they were read, and the rows that were picked."""

from dataclasses import dataclass, field
from functools import cached_property

from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.table.options import Condition, Naming, ReadOptions
from popsys_tui.data.table.table import Table


@dataclass(frozen=True, eq=False)
class Origin:
    """`tables` are those of DATA and then of each --join, before --where and any preparation."""

    name: str = ""
    tables: tuple[Table, ...] = ()
    options: ReadOptions = field(default_factory=ReadOptions)
    joins: tuple[str, ...] = ()
    where: tuple[Condition, ...] = ()
    roles: tuple[Naming, ...] = ()

    @property
    def sheets(self) -> tuple[str, ...]:
        """The sheets of DATA that are in use; none for a text file."""
        own = (table.sheet for table in self.tables if table.source == self.tables[0].source)
        return tuple(filter(None, own))

    @property
    def other_sheets(self) -> tuple[str, ...]:
        """The sheets of DATA that hold numbers and are not in use."""
        others = self.tables[0].other_sheets if self.tables else ()
        return tuple(name for name in others if name not in self.sheets)

    @cached_property
    def kinds(self) -> dict[str, tuple[str, ...]]:
        """The columns that could pick a stock, the likeliest first, each with its values."""
        found: dict[str, tuple[str, ...]] = {}
        for table in self.tables:
            for name, values in Roles(table).kinds.items():
                found[name] = tuple(dict.fromkeys([*found.get(name, ()), *values]))
        for name, _ in self.where:
            for table in (table for table in self.tables if table.has(name)):
                found.setdefault(table.name_of(name), table.distinct_texts(name))
        return found

    @property
    def flags(self) -> dict[str, tuple[str, ...]]:
        """The texts of the flags that give these data again from DATA."""
        given = {
            "where": self.where,
            "join": self.joins,
            "role": self.roles,
            "sheet": self.options.sheets,
            "decimal": [self.options.decimal] if self.options.decimal else [],
            "encoding": [self.options.encoding] if self.options.encoding else [],
        }
        return {flag: tuple(map(str, values)) for flag, values in given.items() if values}
