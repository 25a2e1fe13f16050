"""Take the yearly catch, effort and index out of the data, and the settings out of the call."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.amounts import EXTREME, is_extreme, without_codes
from popsys_tui.engine.command import Call
from popsys_tui.engine.settings import chosen
from popsys_tui.engine.shared_settings import SEED
from popsys_tui.messages import Message, PopsysError, Rank, listed, old_caution
from popsys_tui.methods.production import commands as flags
from popsys_tui.methods.production.model.fishery import Fishery
from popsys_tui.methods.production.model.spec import ProductionSpec
from popsys_tui.stats.arrays import Bools, Floats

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
    cautions: tuple[Message, ...]


def read_inputs(dataset: Dataset, call: Call) -> Inputs:
    fishery, derived = read_fishery(dataset), not dataset.has("effort")
    return Inputs(
        fishery,
        _spec(call),
        _rated_row(fishery, call[flags.YEAR]),
        effort_derived=derived,
        title=dataset.table.title,
        catch_unit=dataset.unit("catch"),
        effort_unit="units of catch / catch rate" if derived else dataset.unit("effort"),
        index_unit=dataset.unit("index"),
        cautions=(*_on_gaps(dataset, fishery), *_on_columns(dataset, fishery)),
    )


def _spec(call: Call) -> ProductionSpec:
    shape = call[flags.SHAPE]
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
    )


def _rated_row(fishery: Fishery, year: int | None) -> int | None:
    if year is None:
        return fishery.last_row
    if not fishery.dated:
        raise PopsysError("--year needs data with a year column. Add one, or drop the flag.")
    if year not in fishery.years[np.isfinite(fishery.catch + fishery.effort)]:
        raise PopsysError(
            f"--year {year} has no catch and effort. Choose a year that has both; the data run "
            f"from {fishery.years[0]} to {fishery.years[-1]}."
        )
    return int(np.searchsorted(fishery.years, year))


def read_fishery(dataset: Dataset) -> Fishery:
    """Whichever of effort and index is absent is worked out from the other."""
    has_effort, has_index = dataset.has("effort"), dataset.has("index")
    if not dataset.has("catch") or not (has_effort or has_index):
        raise PopsysError(
            f"{dataset.table.source}: production models need a catch column, and one of effort or "
            f"catch rate. It has: {listed(dataset.table.names, 30)}. The sample talaud-bonito "
            "shows the layout."
        )
    catch = _amounts(dataset, "catch")
    if has_effort:
        effort = _amounts(dataset, "effort")
        _refuse(dataset, (effort == 0) & (catch > 0), "a catch but an effort of 0")
        index = _positive(_amounts(dataset, "index") if has_index else catch / _positive(effort))
    else:
        index = _positive(_amounts(dataset, "index"))
        effort = catch / index
    return Fishery(dataset.years, catch, effort, index, dataset.has("time"))


def _amounts(dataset: Dataset, role: str) -> Floats:
    values = without_codes(dataset.yearly(role))
    _refuse(dataset, values < 0, f"a negative {role}")
    _refuse(dataset, is_extreme(values), f"its {role} {EXTREME}")
    return values


def _positive(values: Floats) -> Floats:
    return np.where(values > 0, values, np.nan)


def _refuse(dataset: Dataset, wrong: Bools, fault: str) -> None:
    if wrong.any():
        year = int(dataset.years[wrong.argmax()])
        subject = year if dataset.has("time") else "this row"
        raise PopsysError(
            f"{dataset.place(year)}: {subject} has {fault}. Correct it, or leave the cell empty."
        )


def _on_columns(dataset: Dataset, fishery: Fishery) -> Iterator[Message]:
    ratios = np.log(fishery.cpue_per_index)
    if not dataset.has("effort"):
        text = "The data have no effort, so it is derived as catch divided by catch rate."
        yield old_caution("effort-derived", Rank.NOTE, text)
    elif not np.allclose(ratios, 0, atol=_PROPORTIONAL):
        relation = "is in another unit" if np.ptp(ratios) < _PROPORTIONAL else "differs from it"
        yield old_caution(
            "two-catch-rates",
            Rank.NOTE,
            "The equilibrium models use catch divided by effort. The dynamic models, and their q, "
            f"use the data's own catch rate, which {relation}.",
        )


def _on_gaps(dataset: Dataset, fishery: Fishery) -> Iterator[Message]:
    caught_nothing = (fishery.catch == 0) & (fishery.effort > 0)
    zero = _amounts(dataset, "index") == 0 if dataset.has("index") else caught_nothing
    if zero.any():
        yield old_caution(
            "zero-catch-rate",
            Rank.CAUTION,
            f"The catch rate is 0 in {_places(dataset, zero)}, which none of these models can "
            "fit. If that is true, the stock is worse off than they say.",
        )
    if (left_out := ~fishery.fished & ~caught_nothing & ~zero).any():
        yield old_caution(
            "years-left-out",
            Rank.CAUTION,
            "Without both a catch and an effort, and so left out of the equilibrium models: "
            f"{_places(dataset, left_out)}.",
        )
    if (no_index := np.isnan(fishery.index) & fishery.fished & ~zero).any():
        yield old_caution(
            "no-catch-rate",
            Rank.CAUTION if no_index[-1] else Rank.NOTE,
            "Without a catch rate, so that the dynamic models use only the catch: "
            f"{_places(dataset, no_index)}.",
        )
    if len(dataset.years) < len(dataset.opened.years):
        yield old_caution(
            "gaps-closed",
            Rank.CAUTION,
            "--close-gaps joins and renumbers the years, so the dynamic models miss the catch and "
            "growth of those between.",
        )


def _places(dataset: Dataset, where: Bools) -> str:
    years = dataset.years[where].tolist()
    named = [f"{year} ({dataset.place(year)})" for year in years[:_YEARS_NAMED]]
    more = len(years) - len(named)
    return listed([*named, f"{more} more"] if more else named)
