"""Take a stock's yearly figures out of the data."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from popsys_tui.data.meaning.indices import Index
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.gears import Gears
from popsys_tui.data.table.amounts import is_extreme, without_codes
from popsys_tui.messages import PopsysError, Text
from popsys_tui.methods.advice.messages import cautions
from popsys_tui.methods.advice.model.history import RECENT_YEARS, History
from popsys_tui.methods.advice.model.signs import Signs, without_leaps
from popsys_tui.stats.arrays import Floats, Ints

MOST_YEARS = 300
MOST_INDICES = 40

# A zero has no logarithm, and the fit would take a far lower value for a mistake. So at the end of
# an index neither stands as less than this share of the median.
_LOWEST_SHARE = 0.05


@dataclass(frozen=True, eq=False)
class Fishery:
    """Every year from the first with any record to the last. NaN is no record.

    Each index has one more value, for the year to be advised on: a survey often comes before that
    year's catch. `headers` are the user's own, for the columns taken as catch, effort and limit.
    """

    title: Text
    area: str
    years: Ints
    has_years: bool
    catch: Floats
    effort: Floats
    limit: Floats
    indices: tuple[Index, ...]
    catch_unit: str
    effort_unit: str
    headers: Mapping[str, tuple[str, ...]]
    gears: Gears | None = None

    @property
    def has_catch(self) -> bool:
        return bool((self.catch > 0).any())

    @property
    def next_year(self) -> int:
        return int(self.years[-1]) + 1

    @property
    def index_axis(self) -> Ints:
        """The year of each value of an index."""
        return np.append(self.years, self.next_year)

    @cached_property
    def index_years(self) -> Ints:
        """The years in which any index has a value."""
        recorded = np.zeros(len(self.years) + 1, dtype=bool)
        for index in self.indices:
            recorded |= ~np.isnan(index.values)
        return self.index_axis[recorded]

    @cached_property
    def missing_catches(self) -> Ints:
        return self.years[np.isnan(self.catch)]

    @property
    def last_caught(self) -> int:
        """The row of the last year of catches."""
        return int(np.flatnonzero(~np.isnan(self.catch)).max(initial=0))

    @property
    def last_limit(self) -> float | None:
        """The one in force in the last year of catches, unless that is long past."""
        row = self.last_caught
        is_known = not np.isnan(self.limit[row] + self.catch[row])
        return (
            float(self.limit[row]) if is_known and row >= len(self.years) - RECENT_YEARS else None
        )

    @cached_property
    def counted(self) -> list[Floats]:
        """Each index as the advice counts it."""
        return [without_leaps(index.values) for index in self.indices]

    def signs(self, creep: float = 0.0) -> list[Signs]:
        """One for each index."""
        return [Signs.of(self.index_axis, values, creep) for values in self.counted]

    @cached_property
    def leading(self) -> int:
        """Which index is the most recent, and among those the longest."""
        claims = [(signs.years[-1], len(signs.years)) for signs in self.signs()]
        return claims.index(max(claims))

    @cached_property
    def history(self) -> History:
        values, errors = np.empty((2, len(self.index_axis), len(self.indices)))
        for column, (index, own) in enumerate(zip(self.indices, self.counted, strict=True)):
            positive, recorded = np.flatnonzero(own > 0), np.flatnonzero(own >= 0)
            late = min(positive[-1] + 1, recorded[-RECENT_YEARS:][0])
            earlier = own[:late][own[:late] > 0]
            low = earlier.min(initial=_LOWEST_SHARE * np.median(own[positive]))
            values[:late, column] = np.where(own[:late] > 0, own[:late], np.nan)
            values[late:, column] = np.maximum(own[late:], low)
            errors[:, column] = np.nan_to_num(index.errors)
        return History(self.catch, values, errors, self.limit)

    def within(self, start: int, stop: int | None = None) -> "Fishery":
        """Only these rows, and the indices that have a value above zero in them or the next."""
        kept, further = slice(start, stop), slice(start, None if stop is None else stop + 1)
        cut = (replace(i, values=i.values[further], errors=i.errors[further]) for i in self.indices)
        return replace(
            self,
            years=self.years[kept],
            catch=self.catch[kept],
            effort=self.effort[kept],
            limit=self.limit[kept],
            indices=tuple(index for index in cut if (index.values > 0).any()),
        )

    def limited(self, limits: Mapping[int, float], last: float | None) -> "Fishery":
        """With these limits in the years that have none, and `last` in the last of catches."""
        known = np.array([limits.get(year, np.nan) for year in self.years.tolist()])
        limit = np.where(np.isnan(self.limit), known, self.limit)
        if last is not None:
            limit[self.last_caught] = last
        return replace(self, limit=limit)


def read_fishery(dataset: Dataset, index_names: tuple[str, ...] = ()) -> Fishery:
    """Gaps stay open whatever --close-gaps says, since a stock grows in years with no record."""
    dataset = dataset.opened
    catches = dataset.roles.candidates("catch")
    indices = [index for index in dataset.indices(index_names) if index.name not in catches]
    if not indices and not dataset.has("catch"):
        _ = dataset.series  # refuses, and says which columns there are
    catch, effort, limit = (_amounts(dataset, role) for role in ("catch", "effort", "limit"))
    known = np.flatnonzero(~np.isnan([catch, *(index.values for index in indices)]).all(axis=0))
    table = dataset.table
    if not any((values > 0).any() for values in (catch, *(index.values for index in indices))):
        raise PopsysError(cautions.nothing_recorded(table.source))
    last = int(known[-1])
    runs_ahead = last > 0 and np.isnan(catch[last]) and not np.isnan(catch[last - 1])
    return Fishery(
        title=table.title,
        area=table.metadata.get("area", ""),
        years=dataset.years,
        has_years=dataset.has("time"),
        catch=catch,
        effort=effort,
        limit=limit,
        indices=tuple(
            replace(i, values=np.append(i.values, np.nan), errors=np.append(i.errors, np.nan))
            for i in indices
        ),
        catch_unit=dataset.unit("catch"),
        effort_unit=dataset.unit("effort"),
        headers=dataset.headers,
        gears=dataset.gears,
    ).within(int(known[0]), last if runs_ahead else last + 1)


def check_catches(dataset: Dataset) -> None:
    if not read_fishery(dataset).has_catch:
        raise PopsysError(cautions.no_catches(dataset.table.source))


def _amounts(dataset: Dataset, role: str) -> Floats:
    """All NaN if there is no such column. An effort that is in several columns is not needed."""
    is_split = role == "effort" and len(dataset.roles.candidates(role)) > 1 and dataset.has("index")
    if not dataset.has(role) or is_split:
        return np.full(len(dataset.years), np.nan)
    values = without_codes(dataset.yearly(role))
    for year in dataset.years[(values < 0) | is_extreme(values)][:1].tolist():
        raise PopsysError(cautions.impossible(dataset.place(year), dataset.column(role)))
    return values
