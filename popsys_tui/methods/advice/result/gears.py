"""The limit shared among the gears, in each one's own effort."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from popsys_tui.data.table.names import normalised
from popsys_tui.messages import UsageError
from popsys_tui.methods.advice.inputs import Fishery
from popsys_tui.methods.advice.messages import cautions
from popsys_tui.methods.advice.model.history import RECENT_YEARS

_ROUNDING = 0.11  # percent, so that three times 33.3 will do


@dataclass(frozen=True)
class GearLimit:
    """`effort` is the gear's own, and None if it has no recent catch rate to go by."""

    gear: str
    share: float
    catch: float
    effort: float | None
    recent_effort: float | None
    effort_unit: str

    def json(self) -> dict[str, Any]:
        return {
            "gear": self.gear,
            "share": 100 * self.share,
            "catch": self.catch,
            "effort": self.effort,
            "effort_unit": self.effort_unit,
        }


def shares_of(fishery: Fishery, stated: Mapping[str, float]) -> dict[str, float]:
    """The stated percentages by the gears' own names, as shares of 1."""
    if not stated:
        return {}
    if fishery.gears is None:
        raise UsageError(cautions.no_gears())
    names = {normalised(gear.name): gear.name for gear in fishery.gears.each}
    for name in stated:
        if normalised(name) not in names:
            raise UsageError(cautions.no_such_gear(name, list(names.values())))
    shares = {names[normalised(name)]: percent for name, percent in stated.items()}
    if abs((total := sum(shares.values())) - 100) > _ROUNDING:
        raise UsageError(cautions.shares_not_whole(total, list(names.values())))
    return {name: percent / total for name, percent in shares.items()}


def limits_by_gear(
    fishery: Fishery, shares: Mapping[str, float], catch: float, effort: float | None
) -> tuple[GearLimit, ...]:
    """Each gear's recent catch rate is expected to change as that of the whole fishery."""
    if fishery.gears is None:
        return ()
    recent = fishery.gears.latest(RECENT_YEARS, int(fishery.years[-1]))
    if not len(recent.years):
        return ()
    total = sum(gear.catch.sum() for gear in recent.each)
    rows = [year in recent.years for year in fishery.years]
    usual = fishery.effort[rows].sum() / fishery.catch[rows].sum() if any(rows) else math.nan
    found = []
    for gear in recent.each:
        caught, spent = float(gear.catch.sum()), float(gear.effort.sum())
        share = shares.get(gear.name, 0.0) if shares else caught / total
        own = math.nan
        if effort is not None and caught and spent and usual:
            own = share * effort / usual * spent / caught
        found.append(
            GearLimit(
                gear.name,
                float(share),
                float(share * catch),
                0.0 if not share else None if math.isnan(own) else float(own),
                None if math.isnan(spent) else spent / len(recent.years),
                gear.effort_unit,
            )
        )
    return tuple(found)
