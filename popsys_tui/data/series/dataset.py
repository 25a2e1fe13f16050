"""The current data: a table, and the yearly series that is selected from it."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from popsys_tui.data.meaning import units
from popsys_tui.data.meaning.indices import (
    Index,
    error_column,
    error_scale,
    index_columns,
    log_errors,
    observed_indices,
)
from popsys_tui.data.meaning.species import Species, species_named
from popsys_tui.data.meaning.unit_columns import has_mixed_units, unit_columns
from popsys_tui.data.meaning.vocabulary import MEASURES
from popsys_tui.data.series import checks, choices
from popsys_tui.data.series.gears import Gears
from popsys_tui.data.series.messages import checking as messages
from popsys_tui.data.series.messages.choosing import nothing_above_zero
from popsys_tui.data.series.selected import Selected
from popsys_tui.data.series.series import Series, with_gaps
from popsys_tui.data.table.amounts import ratio_of, refuse_impossible, without_codes
from popsys_tui.data.table.options import Selection
from popsys_tui.messages import ChoiceNeededError, Message, PopsysError, Text, joined, quoted
from popsys_tui.stats.arrays import Bools, Floats, Ints

__all__ = ["Dataset", "Index", "Series", "ratio_of"]


@dataclass(frozen=True, eq=False)
class Dataset(Selected):
    """A table with the user's selection. Preparation makes a new Dataset."""

    kept_record: "Dataset | None" = None  # see `record`; only `adjusted` and `amended` set it
    gears: Gears | None = None  # set by `standardise`

    def column(self, role: str) -> str:
        """The name of a role's column; refuses if there is none, or several."""
        if role == "index" and self.has(role) and not self.is_rate_of_one_fleet:
            return self.series_columns[0]
        if role in ("catch", "effort"):
            if len(self.named) == 2:
                named = None if self.table.is_early else self.roles.named(role)
                return named or self.named[role == "effort"]
            if self.named and (own := self.roles.going_with(self.named[0], role)):
                return own
            has_total = role == "catch" and self.roles.every("index") and self.roles.whole_catch
            if self.roles.gear_pairs and not has_total:
                raise choices.gears_apart(self)
        if role != "index" and (name := self.roles.single(role)):
            return name
        raise choices.no_column(self, role)

    @cached_property
    def series_columns(self) -> tuple[str, ...]:
        """The column that holds the density, or the catch and effort that give it."""
        if self.named:
            return self.named
        if len(self.roles.series_choices) == 1:
            return tuple(self.roles.series_choices[0].split("/"))
        raise (choices.gears_apart if self.roles.gear_pairs else choices.no_one_density)(self)

    def check_yearly(self) -> None:
        """Refuse data that have several rows for a selected year."""
        if not self.is_yearly:
            raise choices.repeated_years(self)

    @cached_property
    def cautions(self) -> tuple[Message, ...]:
        """All that was assumed or is doubtful in the data, but for the gaps of the series."""
        return (*self.table_cautions, *self._doubts)

    @property
    def table_cautions(self) -> tuple[Message, ...]:
        """Those that hold also for a table that is no stock's series, such as tag returns."""
        return (*self.table.cautions, *checks.missing_codes(self))

    @cached_property
    def _doubts(self) -> tuple[Message, ...]:
        if not self._gives_years:  # the command that needs them refuses
            return ()
        about_the_stock = checks.about_the_stock(self, self._in_use)
        return (*self._since_recorded(), *about_the_stock, *self.doubted_years)

    @cached_property
    def doubted_years(self) -> tuple[Message, ...]:
        """The cautions on years that may be unfinished or in another unit, as when just typed."""
        return tuple(checks.about_the_years(self, self._in_use)) if self._gives_years else ()

    @property
    def closure_question(self) -> ChoiceNeededError | None:
        """If zeros at the end were left out, what to ask where a closure would matter."""
        if not any(caution.code == "zero-years" for caution in self.doubted_years):
            return None
        last, zeros = int(self.selected_years.max()), self.unfinished.zeros
        answers = [str(last), str(zeros[-1])]
        return ChoiceNeededError(messages.closed_or_to_come(zeros, last), "to", answers)

    @property
    def guess(self) -> Message | None:
        """A caution for a result that depends on a lone column's being an index of abundance."""
        return checks.guessed_index(self, self._in_use)

    @property
    def _gives_years(self) -> bool:
        try:
            return self.is_yearly
        except PopsysError:
            return False

    @cached_property
    def _in_use(self) -> checks.InUse:
        found = dict.fromkeys(("catch", "effort", "limit"))
        for role in filter(self.has, found):
            with suppress(PopsysError):
                found[role] = self.column(role)
        try:
            series = self.series_columns
        except PopsysError:
            return checks.InUse((), observed_indices(self.roles), **found)
        is_index = len(series) == 1 and series[0] not in self.roles.every("catch", "effort")
        return checks.InUse(series, series if is_index else (), **found)

    def _since_recorded(self) -> Iterator[Message]:
        """Where the same file would now be read otherwise than a saved session read it."""
        if self.table.recorded is None:
            return
        now = replace(self, table=replace(self.table, recorded=None))
        then, present = self._in_use, now._in_use
        is_used = then.series or then.indices  # else the session can have had no figures from it
        if is_used and then._replace(effort=None) != present._replace(effort=None):
            yield messages.roles_corrected(self._taken, now._taken)
        elif self._gives_years and now._gives_years and len(now.window) < len(self.window):
            yield messages.years_corrected(np.setdiff1d(self.years, now.years))

    @property
    def _taken(self) -> dict[str, Text]:
        used = self._in_use
        rate = len(used.series) == 2
        index = self.table.headers(*(used.series if rate else used.indices))
        taken = {role: joined(map(quoted, own), " + ") for role, own in self.headers.items()}
        return {**taken, "index": joined(map(quoted, index), " / " if rate else ", ")}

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
        stated = units.stated_unit(self.table, name, "catch"), self.unit("catch")
        own, catch = map(units.size_of, stated)
        if all(stated) and own.kind != catch.kind:
            raise PopsysError(messages.limit_in_other_unit(*stated))
        factor = own.factor / catch.factor if all(stated) else 1.0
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

    @cached_property
    def species(self) -> Species | None:
        """The one species that the picked rows or the file's metadata name."""
        return species_named(self.roles, self.origin.where)

    @property
    def headers(self) -> dict[str, tuple[str, ...]]:
        """The user's headers of the columns taken as the "catch", "effort" and "limit"."""
        used = self._in_use
        names = {"catch": used.catch, "effort": used.effort, "limit": used.limit}
        return {role: self._headers_of(name) for role, name in names.items() if name}

    def _headers_of(self, name: str) -> tuple[str, ...]:
        label = self.table.label(name)
        return label.parts or self.preparation.headers_behind(name) or (label.header,)

    def selecting(self, selection: Selection) -> "Dataset":
        return self if selection == self.selection else replace(self, selection=selection)

    @cached_property
    def record(self) -> "Dataset":
        """The same stock as recorded: every year, and nothing detrended, excluded or scaled."""
        kept, column = self.kept_record or self, self.selection.column
        if kept is not self and not (column and all(map(kept.table.has, self.named))):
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
        elif self.named or not self.roles.candidates("index"):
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
        unit = units.density_unit(self.roles, columns)
        headers = tuple(" + ".join(self._headers_of(column)) for column in columns)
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
            raise PopsysError(nothing_above_zero(self.table.source, "/".join(names), self._span))
        no_effort = self._spread(names[1]) == 0 if len(names) == 2 else np.zeros(len(values), bool)
        cautions = (*self._doubts, *([messages.catch_as_density()] if self._is_catch() else []))
        span, unit = self._span, self.unit("index")
        only = span if len(self.window) < len(self.table) else None
        notes = tuple(messages.series_notes(" / ".join(names), unit, self.has("time"), only))
        kept = slice(self._years_before_limit_alone(values))
        raw = Series(
            self.table.title, unit, span[kept], values[kept], notes, cautions, self.preparation
        )
        return with_gaps(raw, no_effort[kept], self.selection.close_gaps)

    def _years_before_limit_alone(self, density: Floats) -> int:
        """A last row that only gives a year its limit is no gap."""
        count = len(density)
        if self._in_use.limit:
            limits = np.full(count, np.nan)
            rows = self.selected_years - self._span[0]
            limits[rows] = self.window.legible_numbers(self._in_use.limit)
            while np.isnan(density[count - 1]) and limits[count - 1] >= 0:
                count -= 1
        return count

    @cached_property
    def _span(self) -> Ints:
        self.check_yearly()
        years = self.selected_years
        return np.arange(years.min(), years.max() + 1)

    @cached_property
    def _kept(self) -> Bools:
        if not self.selection.close_gaps:
            return np.ones(len(self._span), dtype=bool)
        roles = filter(self.has, ("catch", "effort") if self.is_rate_of_one_fleet else MEASURES)
        names = [self.column(role) for role in roles]
        columns = [self._spread(name) for name in names or self.series_columns]
        return np.asarray(~np.isnan(columns).all(axis=0))

    def _spread(self, name: str) -> Floats:
        values = np.full(len(self._span), np.nan)
        if (column := self._unit_columns.get(name)) and has_mixed_units(self.window, name, column):
            raise choices.mixed_units(self.window, name, column)
        values[self.selected_years - self._span[0]] = self.window.numbers(name)
        return values

    @cached_property
    def _unit_columns(self) -> dict[str, str]:
        return unit_columns(self.roles)

    def _is_catch(self) -> bool:
        return "/".join(self.series_columns) in self.roles.candidates("catch")
