"""Trip or monthly records: their amounts, their gears, and the yearly table made from them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from popsys_tui.arrays import Bools, Floats, Ints
from popsys_tui.data.dataset import Dataset
from popsys_tui.data.dates import dates_of
from popsys_tui.data.options import Selection
from popsys_tui.data.roles import NAMED_ROLES, SERIES_KEY, role_key
from popsys_tui.data.split import Groups, group
from popsys_tui.data.table import Label, Table
from popsys_tui.data.vocabulary import is_summary
from popsys_tui.errors import ChoiceNeededError, PopsysError
from popsys_tui.phrases import counted, listed, number_text, quoted

_MOST_CATEGORIES = 50
_LARGEST_AMOUNT = 1e100


@dataclass(frozen=True, eq=False)
class Records:
    """The selected rows of a table, each with its year."""

    dataset: Dataset

    def column(self, role: str) -> str:
        """As Dataset.column, for commands that have a flag for each role and so can ask."""
        table, choices = self.dataset.table, self.dataset.roles.candidates(role)
        if len(choices) == 1 or (role != "time" and "/" in (self.dataset.selection.column or "")):
            return self.dataset.column(role)
        cause = f"several {role} columns" if choices else f"no {role} column that is understood"
        choices = choices or table.names
        message = f"{table.source} has {cause}. Name one with --{role}: {listed(choices, 30)}."
        raise ChoiceNeededError(message, role, choices)

    @cached_property
    def table(self) -> Table:
        self.column("time")
        rows, table = self.dataset.selected_rows, self.dataset.table
        return table if len(rows) == len(table) else table.take(rows)

    @cached_property
    def years(self) -> Ints:
        """The years that have records, in order."""
        return np.unique(self._row_years)

    @cached_property
    def year_codes(self) -> Ints:
        """Each row's position in `years`."""
        return np.searchsorted(self.years, self._row_years)

    @cached_property
    def is_subtotal(self) -> Bools:
        """Rows such as "2019, Total, 1100", which would count their year twice."""
        found = np.zeros(len(self.table), dtype=bool)
        for name, values in self.categories.items():
            totals = {value for value in values if is_summary(value)}
            if 0 < len(totals) < len(values):
                found |= [text in totals for text in self.table.texts(name)]
        return found

    @cached_property
    def categories(self) -> dict[str, list[str]]:
        """The text columns that sort the records into a few kinds, such as gears or species."""
        found = {}
        passed_over = {self.column("time"), *self.dataset.roles.candidates("month")}
        for name, cells in self.table.columns.items():
            if isinstance(cells, tuple) and name not in passed_over:
                values = [cell for cell in dict.fromkeys(cells) if isinstance(cell, str) and cell]
                if 1 < len(values) <= _MOST_CATEGORIES:
                    found[name] = values
        return found

    def amounts(self, name: str) -> Floats:
        """A column of amounts, which cannot be negative; NaN in a row of subtotals."""
        values = self.table.numbers(name)
        for row in np.flatnonzero((values < 0) | (values > _LARGEST_AMOUNT))[:1].tolist():
            raise PopsysError(
                f"{self.table.cell_place(row, name)}: {number_text(values[row])} cannot be an "
                "amount. Correct it, or leave it empty if there is no record."
            )
        return np.where(self.is_subtotal, np.nan, values)

    def periods(self) -> tuple[Ints, str]:
        """For each year, the months (or quarters) with a record; else its number of records."""
        parts, noun = self._parts_of_year()
        if not parts.any():
            return np.bincount(self.year_codes[~self.is_subtotal], minlength=len(self.years)), noun
        width = parts.max() + 1
        seen = np.unique((self.year_codes * width + parts)[parts > 0])
        return np.bincount(seen // width, minlength=len(self.years)), noun

    def left_out(self, rows: Bools, lack: str) -> list[str]:
        """Warnings that name the subtotals and these incomplete rows."""
        kinds = {"a subtotal": self.is_subtotal, f"no {lack}": rows & ~self.is_subtotal}
        return [
            f"Left out of the sums: {counted(int(found.sum()), 'record')} with {what} "
            f"({self.table.where(np.flatnonzero(found))})."
            for what, found in kinds.items()
            if found.any()
        ]

    def yearly(self, columns: Mapping[str, Floats], units: Mapping[str, str]) -> Dataset:
        """A new Dataset with one row for each of `years`."""
        stale = {SERIES_KEY, "unit", *map(role_key, NAMED_ROLES)}
        table = replace(
            self.table,
            columns={"year": self.years.astype(float), **columns},
            lines=np.zeros_like(self.years),
            metadata={key: text for key, text in self.table.metadata.items() if key not in stale},
            labels={name: Label(name, unit) for name, unit in units.items()},
        )
        return Dataset(table, Selection(close_gaps=self.dataset.selection.close_gaps))

    @cached_property
    def _row_years(self) -> Ints:
        self.column("time")
        return self.dataset.row_years[self.dataset.selected_rows]

    def _parts_of_year(self) -> tuple[Ints, str]:
        time = self.column("time")
        for name in self.dataset.roles.candidates("month"):
            if name != time:
                texts = self.table.texts(name)
                noun = "quarter" if re.match("quarter|tri|kuartal", name) else "month"
                return group(texts, str.casefold).codes + 1, noun
        months = dates_of(self.table, time)[1]
        return months, "month" if months.any() else "record"


def gear_groups(texts: Sequence[str]) -> Groups:
    """Letter case, spaces and hyphens do not make another gear."""
    return group(texts, lambda text: re.sub(r"[\s_-]", "", text.casefold()))


def mixed_kinds(records: Records, apart_from: str = "") -> list[str]:
    """A warning for each column, such as the species, whose kinds are added together."""
    warnings = []
    for name, values in records.categories.items():
        kinds = gear_groups([value for value in values if not is_summary(value)]).names
        if name != apart_from and len(kinds) > 1:
            is_gear = name in records.dataset.roles.candidates("gear")
            advice = (
                "Use `standardise` unless they fish alike."
                if is_gear
                else "Check that they belong together."
            )
            warnings.append(
                f"Records that differ in {name} ({listed([quoted(k) for k in kinds], 3)}) are "
                f"added together. {advice}"
            )
    return warnings
