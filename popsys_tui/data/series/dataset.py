"""The current data: a table, and the yearly series that is selected from it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from popsys_tui.data.meaning import units
from popsys_tui.data.meaning.indices import (
    Index,
    error_column,
    error_scale,
    index_columns,
    log_errors,
)
from popsys_tui.data.meaning.roles import SERIES_KEY, Roles
from popsys_tui.data.meaning.species import Species, species_named
from popsys_tui.data.meaning.unit_columns import has_mixed_units, unit_columns
from popsys_tui.data.series import doubts, messages, refusals, timeline
from popsys_tui.data.series.gears import Gears
from popsys_tui.data.series.origin import Origin
from popsys_tui.data.series.preparation import Preparation
from popsys_tui.data.series.repeated_years import repeated_years
from popsys_tui.data.series.series import Series, with_gaps
from popsys_tui.data.table.amounts import ratio_of, refuse_impossible, without_codes
from popsys_tui.data.table.distinct import distinct_of
from popsys_tui.data.table.options import Selection
from popsys_tui.data.table.table import Table
from popsys_tui.messages import Message, PopsysError, Text
from popsys_tui.stats.arrays import Bools, Floats, Ints

__all__ = ["Dataset", "Index", "Series", "ratio_of"]


@dataclass(frozen=True, eq=False)
class Dataset:
    """A table with the user's selection. Preparation makes a new Dataset."""

    table: Table
    selection: Selection = field(default_factory=Selection)
    origin: Origin = field(default_factory=Origin)
    kept_record: "Dataset | None" = None  # see `record`; only `adjusted` and `amended` set it
    prepared: Preparation | None = None  # see `preparation`; only `prepare` sets it
    gears: Gears | None = None  # set by `standardise`

    @cached_property
    def roles(self) -> Roles:
        return Roles(self.table)

    def has(self, role: str) -> bool:
        """Whether the table has a column for "time", "index", "catch" or "effort"."""
        if role == "index":
            if self._named:
                return len(self._named) == 1
            catches = set(self.roles.candidates("catch"))
            return any("/" not in c and c not in catches for c in self.roles.series_choices)
        is_named = role in ("catch", "effort") and len(self._named) == 2
        return is_named or bool(self.roles.candidates(role))

    def column(self, role: str) -> str:
        """The name of a role's column; refuses if there is none, or several."""
        if role == "index" and self.has(role):
            return self.series_columns[0]
        if role in ("catch", "effort"):
            if len(self._named) == 2:
                return self._named[role == "effort"]
            if self._named and (own := self.roles.going_with(self._named[0], role)):
                return own
            has_total = role == "catch" and self.roles.every("index") and self.roles.whole_catch
            if self.roles.gear_pairs and not has_total:
                raise refusals.gears_apart(self)
        if role != "index" and (name := self.roles.single(role)):
            return name
        raise refusals.no_column(self, role)

    @cached_property
    def series_columns(self) -> tuple[str, ...]:
        """The column that holds the density, or the catch and effort that give it."""
        if self._named:
            return self._named
        choices = self.roles.series_choices
        if len(choices) == 1:
            return tuple(choices[0].split("/"))
        raise (refusals.gears_apart if self.roles.gear_pairs else refusals.no_one_density)(self)

    @cached_property
    def row_years(self) -> Ints:
        """The year of each row of the table, selected or not."""
        return timeline.row_years(self.roles)

    @cached_property
    def selected_rows(self) -> Ints:
        return timeline.rows_within(self.table, self.row_years, self.selection)

    def check_yearly(self) -> None:
        """Refuse data that have several rows for a selected year."""
        if not self._is_yearly:
            raise repeated_years(self)

    @cached_property
    def _is_yearly(self) -> bool:
        return len(distinct_of(self.row_years[self.selected_rows])) == len(self.selected_rows)

    @cached_property
    def cautions(self) -> tuple[Message, ...]:
        """All that was assumed or is doubtful in the data, but for the gaps of the series."""
        return (*self.table_cautions, *self._doubts)

    @property
    def table_cautions(self) -> tuple[Message, ...]:
        """Those that hold also for a table that is no stock's series, such as tag returns."""
        return (*self.table.cautions, *doubts.missing_codes(self))

    @cached_property
    def _doubts(self) -> tuple[Message, ...]:
        try:
            is_yearly = self._is_yearly
        except PopsysError:  # the command that needs the years refuses them
            return ()
        return tuple(doubts.about_the_stock(self)) if is_yearly else ()

    @cached_property
    def years(self) -> Ints:
        """Every period from the first to the last selected; 1..n if the table has no time.

        With closed gaps, periods with no record of any kind are dropped and the rest numbered.
        """
        return self._span if self._kept.all() else np.arange(1, self._kept.sum() + 1)

    def yearly(self, role: str) -> Floats:
        """The "index", "catch", "effort" or "limit" of each of `years`, NaN if not recorded."""
        if role == "limit":
            return self._limits()[self._kept]
        if role == "index" and self.has(role):
            return self.recorded[self._kept]
        self.check_yearly()  # before asking for a column, which would not help
        return self._spread(self.column(role))[self._kept]

    def _limits(self) -> Floats:
        """In the unit of the catch."""
        name = self.column("limit")
        refuse_impossible(self.window, name)
        units_ = units.stated_unit(self.table, name, "catch"), self.unit("catch")
        own, catch = map(units.size_of, units_)
        if all(units_) and own.kind != catch.kind:
            raise PopsysError(messages.limit_in_other_unit(units_[0], units_[1]))
        factor = own.factor / catch.factor if all(units_) else 1.0
        return without_codes(self._spread(name)) * factor

    def unit(self, role: str) -> str:
        """The unit of a role's column, or an empty string."""
        if role == "index":
            try:
                return units.density_unit(self.roles, self.series_columns)
            except PopsysError:
                return ""
        if not self.has(role):
            return ""
        if role == "limit":
            return self.unit("catch")
        general = units.general_unit(self.table)
        is_for_catch = role == "catch" and not self.has("index") and not units.is_rate(general)
        stated = units.stated_unit(self.table, self.column(role), role)
        return stated or (general if is_for_catch else "")

    def place(self, year: int) -> Text:
        """Where a year stands in the file, for a message."""
        rows = np.flatnonzero(np.isin(self.row_years, self._span[self._kept][self.years == year]))
        return self.table.place(int(rows[0])) if len(rows) else self.table.source

    @property
    def preparation(self) -> Preparation:
        """What has been done to the values since they were recorded."""
        return self.prepared or Preparation.saved_in(self.table)

    @cached_property
    def species(self) -> Species | None:
        """The one species that the picked rows or the file's metadata name."""
        return species_named(self.roles, self.origin.where)

    @property
    def headers(self) -> dict[str, tuple[str, ...]]:
        """The user's headers of the columns taken as the "catch", "effort" and "limit"."""
        found = {}
        for role in filter(self.has, ("catch", "effort", "limit")):
            with suppress(PopsysError):
                found[role] = self.table.headers(self.column(role))
        return found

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
        self.check_yearly()
        if names:
            chosen = list(dict.fromkeys(map(self.roles.columns_named, names)))
        elif self._named or not self.roles.candidates("index"):
            is_given = self.has("index") or (self.has("catch") and self.has("effort"))
            chosen = [self.series_columns] if is_given and not self._is_catch() else []
        else:
            chosen = [(name,) for name in index_columns(self.roles)]
        return tuple(map(self._index, chosen))

    def _index(self, columns: tuple[str, ...]) -> Index:
        name = "/".join(columns)
        for column in columns:
            refuse_impossible(self.window, column)
        values = without_codes(ratio_of([self._spread(column) for column in columns]))
        errors = np.full(len(values), np.nan)
        if len(columns) == 1 and (own := error_column(self.roles, name)):
            errors = log_errors(error_scale(self.roles, name, own), values, self._spread(own))
        unit, headers = units.density_unit(self.roles, columns), self.table.headers(*columns)
        return Index(name, unit, values[self._kept], errors[self._kept], headers)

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
            refuse_impossible(self.window, name)
        if not (values > 0).any():
            raise refusals.nothing_above_zero(self.table, names, self._span)
        no_effort = self._spread(names[1]) == 0 if len(names) == 2 else np.zeros(len(values), bool)
        cautions = (*self._doubts, *([doubts.catch_alone()] if self._is_catch() else []))
        title, unit = self.table.title, self.unit("index")
        notes = doubts.series_notes(self, self._span)
        raw = Series(title, unit, self._span, values, notes, cautions, self.preparation)
        return with_gaps(raw, no_effort, self.selection.close_gaps)

    @cached_property
    def _named(self) -> tuple[str, ...]:
        """What --column names: nothing, a column, or a catch and an effort."""
        wanted = self.selection.column or self.table.metadata.get(SERIES_KEY)
        return self.roles.columns_named(wanted) if wanted else ()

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
    def window(self) -> Table:
        """The selected rows of the table."""
        rows = self.selected_rows
        return self.table if len(rows) == len(self.table) else self.table.take(rows)

    def _spread(self, name: str) -> Floats:
        values = np.full(len(self._span), np.nan)
        if (column := self._unit_columns.get(name)) and has_mixed_units(self.window, name, column):
            raise refusals.mixed_units(self.window, name, column)
        values[self.row_years[self.selected_rows] - self._span[0]] = self.window.numbers(name)
        return values

    @cached_property
    def _unit_columns(self) -> dict[str, str]:
        return unit_columns(self.roles)

    def _is_catch(self) -> bool:
        return "/".join(self.series_columns) in self.roles.candidates("catch")
