"""Which columns of a table hold its years, index, catch, effort and gear."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from popsys_tui.data.dates import count_up, date_of, look_like_years
from popsys_tui.data.table import Table
from popsys_tui.data.vocabulary import Meaning, meaning
from popsys_tui.errors import PopsysError
from popsys_tui.phrases import listed

NAMED_ROLES = ("time", "catch", "effort", "gear")
"""The roles that a flag, or a line such as `# catch column: NAME`, can give to a column."""

SERIES_KEY = "series_column"
"""The metadata key that stands for --column."""

_SAMPLE_ROWS = 200


def role_key(role: str) -> str:
    """The metadata key that names a role's column."""
    return f"{role}_column"


@dataclass(frozen=True, eq=False)
class Roles:
    """Judged from the headers, and from the cells where the headers do not say."""

    table: Table

    def candidates(self, role: str) -> tuple[str, ...]:
        """The columns with the best claim to a role."""
        claims = {name: rank for name, (own, rank) in self._meanings.items() if own == role}
        best = min(claims.values(), default=0)
        found = tuple(name for name, rank in claims.items() if rank == best)
        return found or (self._unnamed_time if role == "time" else ())

    def single(self, role: str) -> str | None:
        """The one column of a role, or None; refuses to choose between several."""
        found = self.candidates(role)
        if len(found) > 1:
            raise PopsysError(
                f"{self.table.source} has several {role} columns: {listed(found)}. Choose one with "
                f"`columns --{role} NAME`, or put '# {role} column: NAME' above the header."
            )
        return found[0] if found else None

    @cached_property
    def series_choices(self) -> tuple[str, ...]:
        """What could be the density: columns, or "catch/effort" pairs of them."""
        catches, efforts = self.candidates("catch"), self.candidates("effort")
        unknown = tuple(
            name for name in self.candidates("unknown") if name not in self.candidates("time")
        )
        return (
            self.candidates("index")
            or _ratios(catches, efforts)
            or self.candidates("count")
            or (*unknown, *catches, *_ratios(unknown, efforts))
        )

    @cached_property
    def _meanings(self) -> dict[str, Meaning]:
        meanings = {name: self._meaning(name) for name in self.table.names}
        for role in NAMED_ROLES:
            if named := self.table.metadata.get(role_key(role)):
                meanings[self.table.name_of(named)] = Meaning(role, -1)
        return meanings

    @cached_property
    def _head(self) -> Table:
        step = max(1, len(self.table) // _SAMPLE_ROWS)
        return self.table if step == 1 else self.table.take(np.arange(0, len(self.table), step))

    def _meaning(self, name: str) -> Meaning:
        claimed = meaning(self.table.label(name).header)
        if claimed.role in ("time", "month", "gear", "aside"):
            return claimed
        is_certain = claimed.role in ("index", "catch", "effort") and claimed.rank == 0
        if not self._head.is_numeric(name):
            has_digits = any(text[:1].isdigit() for text in self._head.texts(name))
            return claimed if is_certain and has_digits else Meaning("aside")
        if (not is_certain or name == "index") and self._is_filler(name):
            return Meaning("aside")
        if name == "hari" and self.table.has("bulan"):  # the day of the month, not days fished
            return Meaning("aside")
        return claimed

    def _is_filler(self, name: str) -> bool:
        """Row numbers and empty columns hold no data, unless nothing else does."""
        values = self.table.legible_numbers(name)
        names = self.table.names
        numbered = len(values) > 2 and values[0] in (0, 1) and count_up(values)
        is_spare = len(names) > 2 or name != names[-1]
        return is_spare and (numbered or bool(np.isnan(values).all()))

    @cached_property
    def _unnamed_time(self) -> tuple[str, ...]:
        """The first column of years or dates under a header that is not understood."""
        if len(self.table.names) < 2:
            return ()
        free = (n for n, (role, _) in self._meanings.items() if role in _MAY_BE_TIME)
        return next(((name,) for name in free if holds_dates(self._head, name)), ())


_MAY_BE_TIME = ("unknown", "aside", "month")


def holds_dates(table: Table, name: str) -> bool:
    """Whether most of a column's cells are calendar years, dates or seasons."""
    if table.is_numeric(name):
        values = table.legible_numbers(name)
        return look_like_years(values[~np.isnan(values)])
    texts = table.texts(name)[:_SAMPLE_ROWS]
    return 2 * sum(date_of(text) is not None for text in texts) > len(texts)


def _ratios(catches: tuple[str, ...], efforts: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(f"{catch}/{effort}" for catch in catches[:30] for effort in efforts[:30])
