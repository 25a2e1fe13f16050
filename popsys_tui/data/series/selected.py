"""A table with the rows that are selected from it, before any column must be chosen."""

import shlex
from dataclasses import dataclass, field
from functools import cached_property

from popsys_tui.data.meaning.roles import SERIES_KEY, Roles
from popsys_tui.data.series import timeline
from popsys_tui.data.series.last_rows import Unfinished, unfinished_years
from popsys_tui.data.series.origin import Origin
from popsys_tui.data.series.preparation import Preparation
from popsys_tui.data.table.factors import distinct_of
from popsys_tui.data.table.options import Selection
from popsys_tui.data.table.table import STANDARD_INPUT, Table
from popsys_tui.stats.arrays import Ints


@dataclass(frozen=True, eq=False)
class Selected:
    """All that a question about the data needs to know. `Dataset` adds the answers."""

    table: Table
    selection: Selection = field(default_factory=Selection)
    origin: Origin = field(default_factory=Origin)
    prepared: Preparation | None = field(default=None, kw_only=True)  # only `prepare` sets it

    @cached_property
    def roles(self) -> Roles:
        return Roles(self.table)

    @property
    def preparation(self) -> Preparation:
        """What has been done to the values since they were recorded."""
        return self.prepared or Preparation.saved_in(self.table)

    def has(self, role: str) -> bool:
        """Whether the data give a "time", "index", "catch", "effort" or "limit"."""
        if role == "effort" and (self.is_rate_of_one_fleet or self._is_effort_of_one_fleet):
            return self.roles.named(role) is not None
        if role == "index":
            if self.is_rate_of_one_fleet:
                return True
            if self.named:
                return len(self.named) == 1
            catches = set(self.roles.candidates("catch"))
            return any("/" not in c and c not in catches for c in self.roles.series_choices)
        is_named = role in ("catch", "effort") and len(self.named) == 2
        return is_named or bool(self.roles.candidates(role))

    @cached_property
    def named(self) -> tuple[str, ...]:
        """What --column names: nothing, a column, or a catch and an effort."""
        wanted = self.selection.column or self.table.metadata.get(SERIES_KEY)
        return self.roles.columns_named(wanted) if wanted else ()

    @cached_property
    def is_rate_of_one_fleet(self) -> bool:
        """Whether the catch rate is that of a part of the catch. Its effort is then no total."""
        roles, whole = self.roles, self.roles.named("catch")
        pair = self.named
        if not pair and len(roles.series_choices) == 1:
            pair, whole = tuple(roles.series_choices[0].split("/")), whole or roles.whole_catch
        return len(pair) == 2 and whole not in (None, pair[0]) and not self.table.is_early

    @property
    def _is_effort_of_one_fleet(self) -> bool:
        """The same, where the catch rate has a column of its own."""
        roles = self.roles
        whole = roles.named("catch") or roles.whole_catch
        return len(self.named) < 2 and whole is not None and roles.fleet_catch not in (None, whole)

    @cached_property
    def row_years(self) -> Ints:
        """The year of each row of the table, selected or not."""
        return timeline.row_years(self.roles)

    @cached_property
    def unfinished(self) -> Unfinished:
        """The years among those asked for that may not be over, or not have begun."""
        rows = timeline.rows_within(self.table, self.row_years, self.selection)
        return unfinished_years(self.roles, rows, self.row_years[rows])

    @cached_property
    def selected_rows(self) -> Ints:
        """Unfinished years at the end are left out, unless --to asks for them."""
        rows = timeline.rows_within(self.table, self.row_years, self.selection)
        left_out = self.unfinished.left_out
        if not left_out or self.selection.last is not None or self.table.is_early:
            return rows
        return rows[[year not in left_out for year in self.row_years[rows].tolist()]]

    @cached_property
    def selected_years(self) -> Ints:
        """The year of each selected row."""
        return self.row_years[self.selected_rows]

    @cached_property
    def is_yearly(self) -> bool:
        return len(distinct_of(self.selected_years)) == len(self.selected_rows)

    @cached_property
    def window(self) -> Table:
        """The selected rows of the table."""
        rows = self.selected_rows
        return self.table if len(rows) == len(self.table) else self.table.take(rows)

    def command_line(self, name: str, *flags: str) -> str:
        """The command on these data, with the flags that they were read with and then `flags`.

        Prepared data are in no file, so for them it is a line for the console.
        """
        words, source = name.split(), self.table.source
        if not self.preparation:
            words.append(self.origin.name or ("-" if source == STANDARD_INPUT else source))
            for flag, texts in self.origin.flags.items():
                words += [word for text in texts for word in (f"--{flag}", text)]
        return shlex.join([*words, *flags])
