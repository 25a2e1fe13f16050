"""Take the yearly catch, effort and index out of the data, and say what was made of them."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.arrays import Bools, Floats
from popsys_tui.data.amounts import EXTREME, is_extreme, without_codes
from popsys_tui.data.dataset import Dataset
from popsys_tui.errors import PopsysError
from popsys_tui.methods.production.model.fishery import Fishery
from popsys_tui.phrases import listed

_YEARS_NAMED = 4
_PROPORTIONAL = 0.05  # the spread in ln(index / (catch / effort)) that rounding can explain


@dataclass(frozen=True)
class FisheryData:
    fishery: Fishery
    notes: list[str]
    warnings: list[str]


def read_fishery(dataset: Dataset) -> FisheryData:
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
    fishery = Fishery(dataset.years, catch, effort, index, dataset.has("time"))
    notes = _notes(fishery, has_effort, has_index)
    warnings = _gap_warnings(dataset, fishery)
    if len(dataset.years) < len(dataset.opened.years):
        warnings.append(
            "--close-gaps joins and renumbers the years, so the dynamic models miss the catch and "
            "growth of those between."
        )
    return FisheryData(fishery, notes, warnings)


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


def _notes(fishery: Fishery, has_effort: bool, has_index: bool) -> list[str]:
    if not has_effort:
        return ["The data have no effort, so it is derived as catch divided by catch rate."]
    ratios = np.log(fishery.cpue / fishery.index)
    ratios = ratios[np.isfinite(ratios)]
    if not has_index or not len(ratios) or np.allclose(ratios, 0, atol=_PROPORTIONAL):
        return []
    relation = "is in another unit" if np.ptp(ratios) < _PROPORTIONAL else "differs from it"
    return [
        "The equilibrium models use catch divided by effort. The dynamic models, and their q, use "
        f"the data's own catch rate, which {relation}."
    ]


def _gap_warnings(dataset: Dataset, fishery: Fishery) -> list[str]:
    gaps = {
        "No catch rate from catch and effort, so left out of the equilibrium models and their "
        "pairs of years": ~fishery.fished & ~((fishery.catch == 0) & (fishery.effort > 0)),
        "No index, so only the catch counts in the dynamic models": (
            np.isnan(fishery.index) & fishery.fished
        ),
    }
    return [f"{what}: {_places(dataset, where)}." for what, where in gaps.items() if where.any()]


def _places(dataset: Dataset, where: Bools) -> str:
    years = dataset.years[where].tolist()
    named = [f"{year} ({dataset.place(year)})" for year in years[:_YEARS_NAMED]]
    more = len(years) - len(named)
    return listed([*named, f"{more} more"] if more else named)
