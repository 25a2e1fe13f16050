"""Trip or monthly records: their amounts, their labels, and the yearly table made from them."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from popsys_tui.data.meaning.unit_columns import has_mixed_units, unit_columns
from popsys_tui.data.meaning.vocabulary import KINDS, MEASURES, meaning
from popsys_tui.data.series.choices import mixed_units
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.last_rows import unfinished_mark
from popsys_tui.data.series.role_edits import ROLE_KEYS, unused_columns
from popsys_tui.data.table.dates import date_of, dates_of, month_number
from popsys_tui.data.table.names import is_summary
from popsys_tui.data.table.options import Selection
from popsys_tui.data.table.split import Groups, crossed, group, groups_of, kinds_within
from popsys_tui.data.table.table import Cell, Column, Label, Table, column_of
from popsys_tui.messages import ChoiceNeededError, PopsysError
from popsys_tui.methods.prepare.messages import records as messages
from popsys_tui.methods.prepare.records.labels import WHEN, Sort, is_code, sort_by_header
from popsys_tui.methods.prepare.records.subtotals import Labelling, summing_rows
from popsys_tui.stats.arrays import Bools, Floats, Ints

_MOST_CATEGORIES = 200
_LARGEST_AMOUNT = 1e100
_OF_QUARTERS = re.compile("quarter|qtr|tri|kuartal|kwartal")
_QUARTER = re.compile(r"(?i)(q|t|tw|\w+ )?([1-4]|i{1,3}|iv)")
_BY_ROLE = {"month": Sort.MONTH, "gear": Sort.GEAR, "trip": Sort.TRIP}


@dataclass(frozen=True, eq=False)
class Records:
    """The selected rows of a table, each with its year.

    `stacked_from` has the headers of the columns that were put under each other to make one.
    """

    dataset: Dataset
    stacked_from: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    def headers(self, name: str) -> tuple[str, ...]:
        return self.stacked_from.get(name) or self.table.headers(name)

    def column(self, role: str) -> str:
        """As Dataset.column, for commands that have a flag for each role and so can ask."""
        dataset, roles = self.dataset, self.dataset.roles
        table, choices = dataset.table, roles.candidates(role)
        is_paired = role in MEASURES and "/" in (dataset.selection.column or "")
        if len(choices) == 1 or is_paired or (role == "catch" and roles.whole_catch):
            return dataset.column(role)
        names = choices or table.names
        message = messages.which_column(table.source, role, names, are_several=bool(choices))
        raise ChoiceNeededError(message, role, names)

    @cached_property
    def table(self) -> Table:
        self.column("time")
        return self.dataset.window

    @cached_property
    def years(self) -> Ints:
        """The years that have records, in order."""
        return np.unique(self._row_years)

    @cached_property
    def year_codes(self) -> Ints:
        """Each row's position in `years`."""
        return np.searchsorted(self.years, self._row_years)

    @cached_property
    def sorts(self) -> dict[str, Sort]:
        """The columns that describe the records rather than measure them."""
        roles, table = self.dataset.roles, self.table
        by_role = {name: sort for role, sort in _BY_ROLE.items() for name in roles.candidates(role)}
        passed_over = {self.column("time"), *unused_columns(table)}
        passed_over.update(*map(roles.candidates, MEASURES), roles.every("unit", "status"))
        passed_over.update((self.dataset.selection.column or "").split("/"))
        rest = (name for name in table.names if name not in passed_over)
        found = {name: by_role.get(name) or self._sort_of(name) for name in rest}
        return {name: sort for name, sort in found.items() if sort}

    def _sort_of(self, name: str) -> Sort | None:
        table, header = self.table, self.table.label(name).header
        sort, (role, rank) = sort_by_header(header), self.dataset.roles.of(name)
        if role == "kind":
            is_place = rank == len(KINDS) - 1 and sort is not Sort.STOCK
            return Sort.PLACE if is_place else Sort.STOCK
        if not table.is_numeric(name):
            dates = [date_of(text) for text in table.texts(name)[:20] if text]
            is_dated = 2 * sum(bool(date and date.day) for date in dates) > len(dates)
            return Sort.DAY if is_dated else Sort.OTHER if sort is Sort.DAY else sort
        values = table.legible_numbers(name)
        if np.isnan(values).all() or (np.nan_to_num(values) % 1).any():
            return None
        measures = sort is not Sort.DAY and meaning(header).role not in ("aside", "unknown")
        return sort if is_code(header) and not measures else None

    @cached_property
    def labels(self) -> dict[str, Groups]:
        """The groups that each descriptive column makes."""
        return {
            name: groups_of(self.table, name, gear_key)
            if sort is Sort.GEAR
            else groups_of(self.table, name)
            for name, sort in self.sorts.items()
        }

    def named(self, *sorts: Sort) -> list[str]:
        return [name for name, sort in self.sorts.items() if sort in sorts]

    def grouped_by(self, *sorts: Sort) -> Ints:
        """One code for each year and combination of these sorts of label.

        Groups with the same labels follow each other in time. Row numbers divide nothing.
        """
        what: list[Ints] = []
        when = [self.year_codes]
        for name in self.named(*sorts):
            groups, sort = self.labels[name], self.sorts[name]
            if sort is not Sort.OTHER or groups.count < len(self.table):
                (when if sort in WHEN else what).append(groups.codes)
        if Sort.MONTH in sorts:
            when.append(self._months_of_dates)
        if Sort.DAY in sorts:
            when.append(self._times.codes)
        return crossed(*what, *when)

    @cached_property
    def has_days(self) -> bool:
        """Whether the records are dated to the day."""
        dates = map(date_of, self._times.names[:20])
        is_number = self._months_of_dates.any() and self.table.is_numeric(self.column("time"))
        in_numbers = is_number and len(self._times.names[0]) != len("201903")
        return bool(self.named(Sort.DAY) or in_numbers or any(d and d.day for d in dates))

    def amounts(self, name: str) -> Floats:
        """A column of amounts, which cannot be negative."""
        values = self.table.numbers(name)
        for row in np.flatnonzero((values < 0) | (values > _LARGEST_AMOUNT))[:1].tolist():
            raise PopsysError(messages.not_an_amount(self.table.cell_place(row, name), values[row]))
        return values

    def check_units(self, name: str, for_each: str | None = None) -> None:
        """Refuse a column whose rows differ in unit, unless they differ in `for_each` too."""
        column = unit_columns(self.dataset.roles).get(name)
        if column is None or not has_mixed_units(self.table, name, column):
            return
        units = groups_of(self.table, column).codes
        if for_each is None or kinds_within(self.labels[for_each].codes, units).max() > 1:
            raise mixed_units(self.table, name, column)

    def subtotals(self, amounts: Sequence[Floats]) -> Bools:
        """Rows that would count their year twice, by their name or by the amounts' arithmetic."""
        found = np.zeros(len(self.table), dtype=bool)
        for groups in self.labels.values():
            if groups.count <= _MOST_CATEGORIES:
                named = groups.where(is_summary)
                found |= named & ~named.all()
        if amounts:
            labellings = [self._labelling(name) for name in self.labels]
            if self._months_of_dates.any():
                months = self._months_of_dates
                labellings.append(Labelling(months, months == 0, months > 0))
            found = summing_rows(self.year_codes, amounts, labellings, found)
        # A year that has nothing but its total keeps it.
        is_alone = np.bincount(self.year_codes, ~found)[self.year_codes] == 0
        return np.asarray(
            found & ~(is_alone & (np.bincount(self.year_codes)[self.year_codes] == 1))
        )

    def periods(self, used: Bools) -> tuple[Ints, str]:
        """For each year, the months (or quarters) with a used record; else its used records."""
        parts, noun = self._months_of_dates, "month"
        for name in self.named(Sort.MONTH)[:1]:
            parts = np.where(self.labels[name].is_blank, 0, self.labels[name].codes + 1)
            noun = "quarter" if _OF_QUARTERS.match(name) else "month"
        if not parts.any():
            return np.bincount(self.year_codes[used], minlength=len(self.years)), "record"
        return self.count_by_year(parts, used), noun

    def count_by_year(self, codes: Ints, used: Bools) -> Ints:
        """How many different codes other than 0 each year's used rows have."""
        codes = np.where(used, codes, 0)
        has_zero = np.bincount(self.year_codes, codes == 0) > 0
        return kinds_within(self.year_codes, codes) - has_zero

    def yearly(self, columns: Mapping[str, Floats], units: Mapping[str, str]) -> Dataset:
        """A new Dataset with one row for each of `years`."""
        metadata = dict(self.table.without_metadata("unit", *ROLE_KEYS).metadata)
        if species := self.dataset.species:  # its column does not go on
            metadata |= zip(
                ("species", "scientific_name"), (species.name, *species.others), strict=False
            )
        table = replace(
            self.table,
            columns={"year": self._year_cells(), **columns},
            lines=np.zeros_like(self.years),
            metadata=metadata,
            labels={name: Label(name, unit) for name, unit in units.items()},
        )
        asked = self.dataset.selection
        # Without --to, last years of zeros would be taken for placeholders.
        ends_in_zero = "catch" in columns and columns["catch"][-1] == 0
        selection = Selection(
            last=asked.last if ends_in_zero else None, close_gaps=asked.close_gaps
        )
        return Dataset(table, selection, prepared=self.dataset.prepared)

    def _year_cells(self) -> Column:
        """A year that is written as unfinished, such as "2025 (Jan-Mar)", stays so."""
        cells: dict[int, Cell] = {year: float(year) for year in self.years.tolist()}
        for text in self._times.names if self._times.count <= 2 * len(cells) else ():
            if (date := date_of(text)) and not date.month and unfinished_mark(text, True):
                cells[date.year] = text
        return column_of(list(cells.values()))

    @cached_property
    def _row_years(self) -> Ints:
        self.column("time")
        return self.dataset.selected_years

    @cached_property
    def _times(self) -> Groups:
        return groups_of(self.table, self.column("time"), str)

    @cached_property
    def _months_of_dates(self) -> Ints:
        return dates_of(self.table, self.column("time"))[1]

    def _labelling(self, name: str) -> Labelling:
        groups = self.labels[name]
        is_proper = np.zeros(len(self.table), dtype=bool)
        if self.sorts[name] in WHEN:
            is_proper = groups.where(
                _QUARTER.fullmatch if _OF_QUARTERS.match(name) else _is_month_or_day
            )
        return Labelling(groups.codes, groups.is_blank, is_proper)


def _is_month_or_day(text: str) -> bool:
    if text.isdecimal():
        return 1 <= int(text) <= 31
    date = date_of(text)
    return bool(date.month) if date else len(text.split("-")) == 1 and month_number(text) > 0


def gear_key(text: str) -> str:
    return re.sub(r"[\s_-]", "", unicodedata.normalize("NFKC", text).casefold().rstrip("."))


def gear_groups(texts: Sequence[str]) -> Groups:
    """Letter case, spaces, hyphens and a last full stop do not make another gear."""
    return group(texts, gear_key)
