"""What the user can say about how to read a file and which part of it to use."""

from dataclasses import dataclass
from typing import NamedTuple


class Condition(NamedTuple):
    """One --where: only the rows that have this value in this column are used."""

    column: str
    value: str

    def __str__(self) -> str:
        return f"{self.column}={self.value}"


class Naming(NamedTuple):
    """One --role: this column, or the sum of several joined by +, has this role."""

    role: str
    column: str

    def __str__(self) -> str:
        return f"{self.role}={self.column}"


NAMED_ROLES = ("time", "catch", "effort", "gear", "month", "trip", "limit")
"""The roles that --role, or a line such as `# catch column: NAME`, can give to a column."""

ANY_VALUE = "*"
"""The value of a --where that lifts an earlier one."""


@dataclass(frozen=True)
class ReadOptions:
    """Settles what a file leaves ambiguous."""

    sheets: tuple[str, ...] = ()
    decimal: str | None = None
    encoding: str | None = None
    column: str | None = None  # one that is asked for stays a column, whatever the layout


@dataclass(frozen=True)
class Selection:
    """The column and years that make the series."""

    column: str | None = None
    first: int | None = None
    last: int | None = None
    close_gaps: bool = False
