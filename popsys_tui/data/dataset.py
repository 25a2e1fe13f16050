"""The current data: a table, and the yearly series that is selected from it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from popsys_tui.arrays import Bools, Floats, Ints
from popsys_tui.data import timeline, units
from popsys_tui.data.amounts import without_codes
from popsys_tui.data.indices import Index, error_column, log_errors
from popsys_tui.data.options import Selection
from popsys_tui.data.origin import Origin
from popsys_tui.data.roles import NAMED_ROLES, SERIES_KEY, Roles
from popsys_tui.data.series import NEGATIVE_CODES, Series, with_gaps
from popsys_tui.data.table import PREPARATION, Table
from popsys_tui.errors import ChoiceNeededError, PopsysError
from popsys_tui.phrases import listed, number_text, quoted

__all__ = ["Dataset", "Index", "Series"]

_SMALLEST, _LARGEST = 1e-100, 1e100  # squares and ratios of densities must stay finite


@dataclass(frozen=True, eq=False)
class Dataset:
    """A table with the user's selection. Preparation makes a new Dataset."""

    table: Table
    selection: Selection = field(default_factory=Selection)
    origin: Origin = field(default_factory=Origin)
    kept_record: "Dataset | None" = None  # see `record`; only `adjusted` and `amended` set it

    @cached_property
    def roles(self) -> Roles:
        return Roles(self.table)

    def has(self, role: str) -> bool:
        """Whether the table has a column for "time", "index", "catch" or "effort"."""
        if role == "index":
            if self._named:
                return len(self._named) == 1
            catches = self.roles.candidates("catch")
            return any("/" not in c and c not in catches for c in self.roles.series_choices)
        is_named = role in ("catch", "effort") and len(self._named) == 2
        return is_named or bool(self.roles.candidates(role))

    def column(self, role: str) -> str:
        """The name of a role's column; refuses if there is none, or several."""
        if role == "index" and self.has(role):
            return self.series_columns[0]
        if role in ("catch", "effort") and len(self._named) == 2:
            return self._named[role == "effort"]
        if role != "index" and (name := self.roles.single(role)):
            return name
        remedy = f"`columns --{role} NAME`" if role in NAMED_ROLES else "--column"
        raise PopsysError(
            f"{self.table.source} has no {role} column. It has: "
            f"{listed(self.table.names, 30)}. Rename the right one, or name it with {remedy}."
        )

    @cached_property
    def series_columns(self) -> tuple[str, ...]:
        """The column that holds the density, or the catch and effort that give it."""
        if self._named:
            return self._named
        choices, source = self.roles.series_choices, self.table.source
        if len(choices) > 1:
            raise ChoiceNeededError(
                f"{source} has several columns that could be the density: {listed(choices, 30)}. "
                f"Choose one, as in --column {choices[0]}.",
                "column",
                choices,
            )
        if not choices:
            raise PopsysError(
                f"{source} has no column of densities, nor both catch and effort. It has: "
                f"{listed(self.table.names, 30)}. Add one, or name it with --column."
            )
        return tuple(choices[0].split("/"))

    @cached_property
    def row_years(self) -> Ints:
        """The year of each row of the table, selected or not."""
        return timeline.row_years(self.roles)

    @cached_property
    def selected_rows(self) -> Ints:
        return timeline.rows_within(self.table, self.row_years, self.selection)

    def check_yearly(self) -> None:
        """Refuse data that have several rows for a selected year."""
        timeline.refuse_repeats(self.roles, self.row_years, self.selected_rows)

    @cached_property
    def years(self) -> Ints:
        """Every period from the first to the last selected; 1..n if the table has no time.

        With closed gaps, periods with no record of any kind are dropped and the rest numbered.
        """
        return self._span if self._kept.all() else np.arange(1, self._kept.sum() + 1)

    def yearly(self, role: str) -> Floats:
        """The "index", "catch" or "effort" of each of `years` as recorded, NaN if it is not."""
        if role == "index" and self.has(role):
            return self.recorded[self._kept]
        return self._spread(self.column(role))[self._kept]

    def unit(self, role: str) -> str:
        """The unit of a role's column, or an empty string."""
        if role == "index":
            return self._series_unit()
        if not self.has(role):
            return ""
        general = units.general_unit(self.table)
        is_for_catch = role == "catch" and not self.has("index") and not units.is_rate(general)
        stated = units.stated_unit(self.table, self.column(role), role)
        return stated or (general if is_for_catch else "")

    def place(self, year: int) -> str:
        """Where a year stands in the file, for a message."""
        rows = np.flatnonzero(np.isin(self.row_years, self._span[self._kept][self.years == year]))
        return self.table.place(int(rows[0])) if len(rows) else self.table.source

    @property
    def preparation(self) -> str:
        """What has been done to the values since they were recorded, or an empty string."""
        return self.table.metadata.get(PREPARATION, "")

    def selecting(self, selection: Selection) -> "Dataset":
        return self if selection == self.selection else replace(self, selection=selection)

    @cached_property
    def record(self) -> "Dataset":
        """The same stock as recorded: every year, and nothing detrended, excluded or scaled."""
        kept, column = self.kept_record or self, self.selection.column
        if kept is not self and not (column and all(map(kept.table.has, self._named))):
            column = kept.selection.column
        return kept.selecting(Selection(column))

    def adjusted(self, after: "Dataset") -> "Dataset":
        """`after`, made from these data by a step that their record must not show."""
        return replace(after, origin=self.origin, kept_record=self.record)

    def amended(self, change: Callable[["Dataset"], "Dataset"]) -> "Dataset":
        """The data after a change that is made to their record too, such as a correction."""
        after, record = change(self), None
        if self.record is not self:
            try:
                record = change(self.record)
            except PopsysError:  # a flaw in years that are not selected must not stop the step
                record = self.kept_record
        return replace(after, origin=self.origin, kept_record=record)

    def indices(self, names: Sequence[str] = ()) -> tuple[Index, ...]:
        """The named indices; else that of --column, or all, or catch over effort, or none."""
        every = self.roles.candidates("index")
        if names:
            chosen = list(dict.fromkeys(map(self._columns_of, names)))
        elif self._named or not every:
            is_given = self.has("index") or (self.has("catch") and self.has("effort"))
            chosen = [self.series_columns] if is_given else []
        else:
            chosen = [(name,) for name in every]
        return tuple(self._index(columns, every or columns) for columns in chosen)

    def _index(self, columns: tuple[str, ...], every: Sequence[str]) -> Index:
        name = "/".join(columns)
        for column in columns:
            self._refuse_impossible(column)
        values = without_codes(ratio_of([self._spread(column) for column in columns]))
        errors = np.full(len(values), np.nan)
        if len(columns) == 1 and (own := error_column(self.table, name, every)):
            errors = log_errors(own, self._spread(own))
        unit = self.selecting(replace(self.selection, column=name)).unit("index")
        return Index(name, unit, values[self._kept], errors[self._kept])

    @cached_property
    def opened(self) -> "Dataset":
        """The same data with their gaps in place, so that each value has its own year."""
        return self.selecting(replace(self.selection, close_gaps=False))

    @cached_property
    def recorded(self) -> Floats:
        """The density of every selected period, before zeros and codes become gaps."""
        self.check_yearly()  # before asking for a column, which would not help
        return ratio_of([self._spread(name) for name in self.series_columns])

    @cached_property
    def series(self) -> Series:
        """The density series: the index, or catch over effort where there is none."""
        values, names = self.recorded, self.series_columns
        for name in names:
            self._refuse_impossible(name)
        if not (values > 0).any():
            raise PopsysError(
                f"{self.table.source} has no value above zero in {quoted('/'.join(names))} from "
                f"{self._span[0]} to {self._span[-1]}. Fill it in, or choose another with --column."
            )
        causes = {}
        if len(names) == 2:
            causes["The effort for {} is zero, so there is no rate"] = self._spread(names[1]) == 0
        notes, warnings = self._notes(), self._warnings()
        raw = Series(self.table.title, self.unit("index"), self._span, values, notes, warnings)
        return with_gaps(raw, causes, self.selection.close_gaps)

    @cached_property
    def _named(self) -> tuple[str, ...]:
        """What --column names: nothing, a column, or a catch and an effort."""
        wanted = self.selection.column or self.table.metadata.get(SERIES_KEY)
        return self._columns_of(wanted) if wanted else ()

    def _columns_of(self, wanted: str) -> tuple[str, ...]:
        pair = wanted.split("/")
        is_pair = not self.table.has(wanted) and len(pair) == 2 and any(map(self.table.has, pair))
        return tuple(map(self.table.name_of, pair if is_pair else [wanted]))

    @cached_property
    def _span(self) -> Ints:
        self.check_yearly()
        years = self.row_years[self.selected_rows]
        return np.arange(years.min(), years.max() + 1)

    @cached_property
    def _kept(self) -> Bools:
        if not self.selection.close_gaps:
            return np.ones(len(self._span), dtype=bool)
        names = [self.column(role) for role in ("index", "catch", "effort") if self.has(role)]
        columns = [self._spread(name) for name in names or self.series_columns]
        return np.asarray(~np.isnan(columns).all(axis=0))

    @cached_property
    def _window(self) -> Table:
        rows = self.selected_rows
        return self.table if len(rows) == len(self.table) else self.table.take(rows)

    def _spread(self, name: str) -> Floats:
        values = np.full(len(self._span), np.nan)
        values[self.row_years[self.selected_rows] - self._span[0]] = self._window.numbers(name)
        return values

    def _refuse_impossible(self, name: str) -> None:
        values = self._window.numbers(name)
        negative = (values < 0) & ~np.isin(values, NEGATIVE_CODES)
        extreme = (values > _LARGEST) | ((values > 0) & (values < _SMALLEST))
        for row in np.flatnonzero(negative | extreme)[:1].tolist():
            problem = (
                "is negative, which a density, a catch or an effort cannot be. Correct it, or "
                "leave it empty if there is no record"
                if negative[row]
                else "is too far from 1 to compute with. Correct it, or use another unit"
            )
            place = self._window.cell_place(row, name)
            raise PopsysError(f"{place}: {number_text(values[row])} {problem}.")

    def _series_unit(self) -> str:
        try:
            names = self.series_columns
        except PopsysError:
            return ""
        general = units.general_unit(self.table)
        if len(names) == 2:
            if units.is_rate(general) and not self.roles.candidates("index"):
                return general
            catch, effort = (
                units.stated_unit(self.table, name, role)
                for name, role in zip(names, ("catch", "effort"), strict=True)
            )
            return units.ratio_unit(catch or ("" if units.is_rate(general) else general), effort)
        name = names[0]
        role = next((r for r in ("catch", "effort") if name in self.roles.candidates(r)), "index")
        usual = name in self.roles.series_choices
        return units.stated_unit(self.table, name, role) or (general if usual else "")

    def _notes(self) -> tuple[str, ...]:
        unit = self.unit("index")
        notes = [f"Density: {' / '.join(self.series_columns)}{f', in {unit}' if unit else ''}."]
        if not self.has("time"):
            notes.append("No years are given: the rows are numbered in the order of the file.")
        if len(self._window) < len(self.table):
            notes.append(f"Only {self._span[0]} to {self._span[-1]} are selected.")
        return tuple(notes)

    def _warnings(self) -> tuple[str, ...]:
        if "/".join(self.series_columns) not in self.roles.candidates("catch"):
            return ()
        return ("The series is catch, which follows the stock only while effort stays the same.",)


def ratio_of(columns: list[Floats]) -> Floats:
    """A density column as it is, or catch over effort: NaN without effort, -1 for a code."""
    if len(columns) == 1:
        return columns[0]
    catch, effort = columns
    with np.errstate(all="ignore"):
        return np.where((catch < 0) | (effort < 0), -1.0, np.where(effort, catch / effort, np.nan))
