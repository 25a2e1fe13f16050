"""Take a stock's yearly figures out of the data, and the user's assumptions out of the flags."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from popsys_tui.data.series.dataset import Dataset, Index
from popsys_tui.data.table.amounts import is_extreme, without_codes
from popsys_tui.engine.command import Call
from popsys_tui.messages import PopsysError, UsageError, listed, say
from popsys_tui.methods.advice import commands as flags
from popsys_tui.methods.advice.model import priors as usual
from popsys_tui.methods.advice.model.distributions import LogNormal
from popsys_tui.methods.advice.model.history import History
from popsys_tui.methods.advice.model.priors import Priors
from popsys_tui.methods.advice.model.signs import Signs
from popsys_tui.stats.arrays import Floats, Ints

MOST_YEARS = 300
MOST_INDICES = 40

# A zero has no logarithm. At the end of an index it stands as this share of the median, roughly.
_ZERO_AS, _ZERO_ERROR = 0.05, 0.5


@dataclass(frozen=True)
class Assumptions:
    """What the user has stated. `figures` are priors by their names in `--prior`."""

    indices: tuple[str, ...] = ()
    resilience: str | None = None
    first_state: str | None = None
    shape: float | None = None
    figures: tuple[tuple[str, LogNormal], ...] = ()
    floor: float = 0.0
    as_jabba: bool = False

    @classmethod
    def of(cls, call: Call) -> "Assumptions":
        resilience, first_state = call[flags.RESILIENCE], call[flags.FIRST_STATE]
        figures = {p[0]: LogNormal(p[1], p[2]) for p in call[flags.PRIOR] if p is not None}
        return cls(
            indices=tuple(filter(None, call[flags.INDEX])),
            resilience=None if resilience == flags.UNKNOWN or "r" in figures else resilience,
            first_state=(
                None if first_state == flags.UNKNOWN or "depletion" in figures else first_state
            ),
            shape=call[flags.SHAPE],
            figures=tuple(figures.items()),
            floor=call[flags.INDEX_FLOOR],
            as_jabba=call[flags.PRESET] == "jabba",
        )

    def figure(self, name: str) -> LogNormal | None:
        return dict(self.figures).get(name)

    @property
    def stated(self) -> tuple[bool, bool, bool]:
        """Whether the user set the priors of growth, of size and of the first state."""
        return (
            bool(self.resilience or self.figure("r")),
            bool(self.figure("k")),
            bool(self.first_state or self.figure("depletion")),
        )

    def priors(self, fishery: "Fishery") -> Priors:
        base, figure = usual.default_priors(fishery.history), self.figure
        names = [index.name for index in fishery.indices]
        shape = self.shape or (2.0 if self.as_jabba else None)
        tau = figure("error") or (usual.JABBA_TAU if self.as_jabba else usual.TAU)
        own = {name.partition(":")[2].lower(): prior for name, prior in self.figures if ":" in name}
        for name in sorted(own.keys() - set(names)):
            raise UsageError(
                say(
                    "{--prior} error:{name} names no index in use. They are: {names}.",
                    name=name,
                    names=listed(names),
                )
            )
        return Priors(
            growth=figure("r") or usual.RESILIENCE.get(self.resilience or "", base.growth),
            size=figure("k") or base.size,
            first=figure("depletion") or usual.FIRST_STATES.get(self.first_state or "", base.first),
            shape=base.shape if shape is None else LogNormal(shape, 0),
            sigma=figure("sigma") or (usual.JABBA_SIGMA if self.as_jabba else base.sigma),
            tau=tuple(own.get(name, tau) for name in names),
            growth_is_r=figure("r") is not None and shape is not None,
            size_is_k=figure("k") is not None,
            last=figure("final"),
            floor=self.floor,
            allows_for_model_error=not self.as_jabba,
        )


@dataclass(frozen=True, eq=False)
class Fishery:
    """Every year from the first with any record to the last. NaN is no record."""

    title: str
    area: str
    years: Ints
    has_years: bool
    catch: Floats
    effort: Floats
    indices: tuple[Index, ...]
    catch_unit: str
    effort_unit: str

    @property
    def has_catch(self) -> bool:
        return bool((self.catch > 0).any())

    @property
    def next_year(self) -> int:
        return int(self.years[-1]) + 1

    @cached_property
    def index_years(self) -> Ints:
        """The years in which any index has a value."""
        recorded = np.zeros(len(self.years), dtype=bool)
        for index in self.indices:
            recorded |= ~np.isnan(index.values)
        return self.years[recorded]

    @cached_property
    def missing_catches(self) -> Ints:
        return self.years[np.isnan(self.catch)]

    @cached_property
    def signs(self) -> list[Signs]:
        """One for each index."""
        return [Signs.of(self.years, index.values) for index in self.indices]

    @cached_property
    def spikes(self) -> list[int]:
        """Recent years in which the catch, or every index, looks mistyped."""
        in_all = set.intersection(*(set(signs.spikes.tolist()) for signs in self.signs))
        return sorted({*Signs.of(self.years, self.catch).spikes.tolist(), *in_all})

    @cached_property
    def leading(self) -> int:
        """Which index is the most recent, and among those the longest."""
        claims = [(signs.years[-1], len(signs.years)) for signs in self.signs]
        return claims.index(max(claims))

    @cached_property
    def history(self) -> History:
        values, errors = np.empty((2, len(self.years), len(self.indices)))
        for column, index in enumerate(self.indices):
            positive = index.values > 0
            is_final_zero = (index.values == 0) & (self.years > self.years[positive][-1])
            low = min(_ZERO_AS * np.median(index.values[positive]), index.values[positive].min())
            values[:, column] = np.select([positive, is_final_zero], [index.values, low], np.nan)
            errors[:, column] = np.where(is_final_zero, _ZERO_ERROR, np.nan_to_num(index.errors))
        return History(self.catch, values, errors)

    def within(self, kept: slice) -> "Fishery":
        """Only these years, and the indices that have a value above zero in them."""
        cut = (replace(i, values=i.values[kept], errors=i.errors[kept]) for i in self.indices)
        return replace(
            self,
            years=self.years[kept],
            catch=self.catch[kept],
            effort=self.effort[kept],
            indices=tuple(index for index in cut if (index.values > 0).any()),
        )


def read_fishery(dataset: Dataset, index_names: tuple[str, ...] = ()) -> Fishery:
    """Gaps stay open whatever --close-gaps says, since a stock grows in years with no record."""
    dataset = dataset.opened
    catches = dataset.roles.candidates("catch")
    indices = tuple(index for index in dataset.indices(index_names) if index.name not in catches)
    if not indices and not dataset.has("catch"):
        _ = dataset.series  # refuses, and says which columns there are
    catch, effort = (_amounts(dataset, role) for role in ("catch", "effort"))
    known = np.flatnonzero(~np.isnan([catch, *(index.values for index in indices)]).all(axis=0))
    table = dataset.table
    fishery = Fishery(
        title=table.title,
        area=table.metadata.get("area", ""),
        years=dataset.years,
        has_years=dataset.has("time"),
        catch=catch,
        effort=effort,
        indices=indices,
        catch_unit=dataset.unit("catch"),
        effort_unit=dataset.unit("effort"),
    ).within(slice(known[0], known[-1] + 1) if len(known) else slice(0))
    if not fishery.indices and not fishery.has_catch:
        raise PopsysError(
            say(
                "{source} has no catch and no catch rate above zero. Fill them in.",
                source=table.source,
            )
        )
    return fishery


def check_catches(dataset: Dataset) -> None:
    if not read_fishery(dataset).has_catch:
        raise PopsysError(
            say(
                "{source} has no catches, so the size of the stock cannot be found. Add a "
                "column of each year's total catch. {`advise`} works with catch rates "
                "alone.",
                source=dataset.table.source,
            )
        )


def _amounts(dataset: Dataset, role: str) -> Floats:
    """All NaN if there is no such column. An effort that is in several columns is not needed."""
    is_split = role == "effort" and len(dataset.roles.candidates(role)) > 1 and dataset.has("index")
    if not dataset.has(role) or is_split:
        return np.full(len(dataset.years), np.nan)
    values = without_codes(dataset.yearly(role))
    for year in dataset.years[(values < 0) | is_extreme(values)][:1].tolist():
        raise PopsysError(
            say(
                "{place}: '{column}' is negative, or too large or small to compute with. "
                "Correct it, or leave the cell empty.",
                place=dataset.place(year),
                column=dataset.column(role),
            )
        )
    return values
