"""Take the yearly catch, effort and index out of the data, and the settings out of the call."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from popsys_tui.data.meaning.units import ratio_unit
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.amounts import is_extreme, without_codes
from popsys_tui.engine.command import Call
from popsys_tui.engine.settings import Setting, chosen
from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.unused_flags import unused_flags
from popsys_tui.messages import (
    Message,
    PopsysError,
    Text,
    UsageError,
    joined,
    listed,
    quantity,
    rounded,
    unit_words,
)
from popsys_tui.methods.production import commands as flags
from popsys_tui.methods.production.messages import data as messages
from popsys_tui.methods.production.model.fishery import Fishery
from popsys_tui.methods.production.model.spec import Prices, ProductionSpec
from popsys_tui.render.naming import with_unit
from popsys_tui.stats.arrays import Bools, Floats

_DYNAMIC_FLAGS = (flags.FIRST_BIOMASS, flags.CATCH, flags.PROJECTED_PERIODS)
_USERS: dict[Setting[Any], tuple[str, ...]] = {
    **dict.fromkeys((flags.SHAPE, flags.YEAR_CLASSES), ("prodfit",)),
    **dict.fromkeys(_DYNAMIC_FLAGS, ("dynamic-schaefer", "dynamic-fox")),
}
_YEARS_NAMED = 4
_PROPORTIONAL = 0.05  # the spread in ln(index / (catch / effort)) that rounding can explain


@dataclass(frozen=True, eq=False)
class Inputs:
    """`rated_row` is the year whose effort and catch are set against E_MSY and MSY."""

    fishery: Fishery
    spec: ProductionSpec
    rated_row: int | None
    effort_derived: bool
    title: str
    catch_unit: str
    effort_unit: str
    index_unit: str
    cpue_unit: str
    cautions: tuple[Message, ...]

    @property
    def effort_words(self) -> Text:
        return messages.DERIVED_EFFORT_UNIT if self.effort_derived else unit_words(self.effort_unit)

    def catch(self, value: float) -> Message:
        return quantity(value, self.catch_unit)

    def effort(self, value: float) -> Message:
        if self.effort_derived:
            return joined([rounded(value), self.effort_words])
        return quantity(value, self.effort_unit)

    def heading(self, subject: Text) -> Message:
        return joined([self.title, subject])


def read_inputs(dataset: Dataset, call: Call) -> Inputs:
    fishery, derived = read_fishery(dataset), not dataset.has("effort")
    spec, catch_unit, effort_unit = _spec(call), dataset.unit("catch"), dataset.unit("effort")
    return Inputs(
        fishery,
        spec,
        _rated_row(fishery, call[flags.YEAR]),
        effort_derived=derived,
        title=f"{title}:" if (title := call[flags.TITLE]) else dataset.table.title.upper(),
        catch_unit=catch_unit,
        effort_unit=effort_unit,
        index_unit=dataset.unit("index"),
        cpue_unit=dataset.unit("index") if derived else ratio_unit(catch_unit, effort_unit),
        cautions=(
            *unused_flags(call, _USERS, spec.models),
            *_on_gaps(dataset, fishery),
            *_on_columns(dataset, fishery, spec),
        ),
    )


def _spec(call: Call) -> ProductionSpec:
    shape, price, cost = call[flags.SHAPE], call[flags.PRICE], call[flags.COST]
    if (price is None) != (cost is None):
        raise UsageError(messages.PRICE_AND_COST)
    return ProductionSpec(
        models=chosen(flags.PRODUCTION_MODELS, call[flags.PRODUCTION_MODELS]),
        allowable_share=call[flags.ALLOWABLE] / 100,
        shape=None if shape == flags.FREE else float(shape),
        year_classes=call[flags.YEAR_CLASSES],
        free_first_biomass=call[flags.FIRST_BIOMASS] == flags.FREE,
        replicates=call[flags.BOOTSTRAP],
        seed=call[SEED],
        catches=call[flags.CATCH],
        periods=call[flags.PROJECTED_PERIODS],
        prices=Prices(price, cost) if price and cost else None,
    )


def _rated_row(fishery: Fishery, year: int | None) -> int | None:
    if year is None:
        return fishery.last_row
    if not fishery.dated:
        raise PopsysError(messages.YEAR_WITHOUT_YEARS)
    if year not in fishery.years[np.isfinite(fishery.catch + fishery.effort)]:
        raise PopsysError(messages.year_not_fished(year, fishery.years[0], fishery.years[-1]))
    return int(np.searchsorted(fishery.years, year))


def read_fishery(dataset: Dataset) -> Fishery:
    """Whichever of effort and index is absent is worked out from the other."""
    has_effort, has_index = dataset.has("effort"), dataset.has("index")
    if not dataset.has("catch") or not (has_effort or has_index):
        raise PopsysError(messages.no_columns(dataset.table.source, dataset.table.names))
    catch = _amounts(dataset, "catch")
    if has_effort:
        effort = _amounts(dataset, "effort")
        _refuse(dataset, (effort == 0) & (catch > 0), messages.NO_EFFORT)
        index = _positive(_amounts(dataset, "index") if has_index else catch / _positive(effort))
    else:
        index = _positive(_amounts(dataset, "index"))
        effort = catch / index
    return Fishery(dataset.years, catch, effort, index, dataset.has("time"))


def _amounts(dataset: Dataset, role: str) -> Floats:
    values = without_codes(dataset.yearly(role))
    _refuse(dataset, values < 0, messages.NEGATIVE[role])
    _refuse(dataset, is_extreme(values), messages.EXTREME[role])
    return values


def _positive(values: Floats) -> Floats:
    return np.where(values > 0, values, np.nan)


def _refuse(dataset: Dataset, wrong: Bools, fault: Message) -> None:
    if wrong.any():
        year = int(dataset.years[wrong.argmax()])
        named = year if dataset.has("time") else None
        raise PopsysError(messages.wrong_value(dataset.place(year), named, fault))


def _on_columns(dataset: Dataset, fishery: Fishery, spec: ProductionSpec) -> Iterator[Message]:
    ratios = np.log(fishery.cpue_per_index)
    if not dataset.has("effort"):
        yield messages.effort_derived(priced=spec.prices is not None)
    elif not np.allclose(ratios, 0, atol=_PROPORTIONAL):
        yield messages.two_catch_rates(proportional=np.ptp(ratios) < _PROPORTIONAL)


def _on_gaps(dataset: Dataset, fishery: Fishery) -> Iterator[Message]:
    caught_nothing = (fishery.catch == 0) & (fishery.effort > 0)
    zero = _amounts(dataset, "index") == 0 if dataset.has("index") else caught_nothing
    if zero.any():
        yield messages.zero_catch_rate(_places(dataset, zero))
    if (left_out := ~fishery.fished & ~caught_nothing & ~zero).any():
        yield messages.years_left_out(_places(dataset, left_out))
    if (no_index := np.isnan(fishery.index) & fishery.fished & ~zero).any():
        yield messages.no_catch_rate(_places(dataset, no_index), in_the_last=no_index[-1])
    if len(dataset.years) < len(dataset.opened.years):
        yield messages.GAPS_CLOSED


def _places(dataset: Dataset, where: Bools) -> Text:
    years = dataset.years[where].tolist()
    named = [with_unit(str(year), joined([dataset.place(year)])) for year in years[:_YEARS_NAMED]]
    return listed([*named, *map(str, years[_YEARS_NAMED:])], _YEARS_NAMED)
