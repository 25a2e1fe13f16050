"""Bring several gears to one standard: standardise."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from popsys_tui.arrays import Floats, Ints
from popsys_tui.cautions import Caution, Rank
from popsys_tui.data import pending
from popsys_tui.data.dataset import Dataset, ratio_of
from popsys_tui.data.editing import recording
from popsys_tui.data.records import gear_groups
from popsys_tui.data.tally import tally
from popsys_tui.errors import ChoiceNeededError, PopsysError
from popsys_tui.methods.prepare.model import gears
from popsys_tui.methods.prepare.result import record_cautions
from popsys_tui.methods.prepare.result.combining import (
    Summed,
    records_of,
    sums_of,
    with_its_record,
)
from popsys_tui.phrases import counted, listed, quoted, spans
from popsys_tui.render.numbers import percent, rounded

_SHIFT_THAT_MATTERS = 0.1  # in one year's effort against another's


@dataclass(frozen=True, eq=False)
class Powers:
    """The gears, in the order of the fleet's rows, and the years of its columns."""

    names: list[str]
    years: Ints
    fleet: gears.Fleet
    standard: int
    power: Floats
    from_shared_years: bool


@dataclass(frozen=True, eq=False)
class Standardised(Summed):
    powers: Powers

    def json(self) -> dict[str, Any]:
        powers, fleet = self.powers, self.powers.fleet
        parts = powers.names, fleet.catch.sum(axis=1), fleet.effort.sum(axis=1), powers.power
        rows = [
            {"gear": gear, "catch": catch, "effort": effort, "power": power}
            for gear, catch, effort, power in zip(*parts, strict=True)
        ]
        return {**super().json(), "standard": powers.names[powers.standard], "gears": rows}


def standardised(dataset: Dataset, wanted: str | None, shared_years: bool) -> Standardised:
    return with_its_record(dataset, lambda own: _standardised(own, wanted, shared_years))


def _standardised(dataset: Dataset, wanted: str | None, shared_years: bool) -> Standardised:
    records = records_of(dataset, bool(pending.gear_pairs(dataset)) and not dataset.has("gear"))
    labels, names = records.labels[records.column("gear")], {"catch": records.column("catch")}
    if records.dataset.has("effort"):
        names["effort"] = records.column("effort")
    found = tally(records, names)
    if "effort" not in found.amounts:
        records.column("effort")  # no trips could be counted either, so this asks for it
    catch, effort = found.amounts["catch"], found.amounts["effort"]
    heads = found.trips.heads if found.trips else np.arange(len(catch))
    gear = np.where(labels.is_blank, labels.codes[heads], labels.codes)
    is_named = np.array([bool(spellings[0]) for spellings in labels.spellings])[gear]
    used = ~np.isnan(catch + effort) & is_named
    if not used.any():
        raise PopsysError(
            f"{records.table.source} has no record with gear, catch and effort. Fill them in."
        )
    present, gear = np.unique(gear[used], return_inverse=True)
    years = records.years
    fleet = gears.fleet_of(gear, records.year_codes[used], catch[used], effort[used], len(years))
    powers = _powers([labels.names[code] for code in present], years, fleet, wanted, shared_years)
    standard = powers.names[powers.standard]
    known = np.where(np.bincount(records.year_codes, used) > 0, 1, np.nan)
    sums = {
        "catch": known * fleet.catch.sum(axis=0),
        "effort": known * (powers.power @ fleet.effort),
    }
    effort_unit = found.counted or records.dataset.unit("effort") or "units"
    units = {"catch": records.dataset.unit("catch"), "effort": f"{standard} {effort_unit}"}
    step = f"gears standardised to {standard}{' within years' if shared_years else ''}"
    data = recording(records.yearly(sums, units), f"{step} and summed by year")
    cautions = [
        *_doubtful_powers(dataset, powers),
        *record_cautions.pooled(dataset, records, used, "standardise", averages=False),
        *(
            Caution("spellings", Rank.NOTE, note)
            for code in present
            for note in labels.merged(code)
        ),
    ]
    how = f"effort is now that of the standard gear, {standard}"
    plain = years, ratio_of([sums["catch"], fleet.effort.sum(axis=0)])
    summed = sums_of(data, records, found, used, "gear, catch or effort", how, plain, cautions)
    return Standardised(**vars(summed), powers=powers)


def _powers(
    names: list[str], years: Ints, fleet: gears.Fleet, wanted: str | None, shared_years: bool
) -> Powers:
    if (idle := fleet.effort.sum(axis=1) < 1e-100).any():
        raise PopsysError(
            f"The gear {quoted(names[int(idle.argmax())])} has no effort, so its power cannot be "
            "found. Fill in its effort, or remove its records."
        )
    standard = fleet.strongest if wanted is None else int(gear_groups([*names, wanted]).codes[-1])
    if standard == len(names):
        message = (
            f"No gear is named {quoted(wanted or '')}. Choose --standard from: {listed(names)}."
        )
        raise ChoiceNeededError(message, "standard", names)
    if fleet.rate[standard] < 1e-100:
        raise PopsysError(
            f"The gear {quoted(names[standard])} caught nothing, so it cannot be the standard. "
            "Name another with --standard."
        )
    power = (gears.shared_year_powers if shared_years else gears.overall_powers)(fleet, standard)
    if np.isnan(power).any():
        raise PopsysError(
            f"The gear {quoted(names[int(np.isnan(power).argmax())])} shares no year with "
            f"{quoted(names[standard])}, or with a gear that does, so --shared-years cannot "
            "compare them. Add a year in which both fished."
        )
    return Powers(names, years, fleet, standard, power, shared_years)


def _doubtful_powers(dataset: Dataset, powers: Powers) -> Iterator[Caution]:
    fleet, names, standard = powers.fleet, powers.names, powers.standard
    within_years = gears.shared_year_powers(fleet, standard)
    for gear in np.flatnonzero(np.isnan(within_years)):
        text = (
            f"The gears {quoted(names[gear])} and {quoted(names[standard])} never fished in the "
            "same year, so a change in the stock between their years passes for a difference in "
            "power. The series cannot show that change."
        )
        yield Caution("gears-never-met", Rank.CAUTION, text)
    can_offer = not (powers.from_shared_years or np.isnan(within_years).any())
    line = pending.command(dataset, "standardise", "--shared-years")
    offer = f" `{line}` compares the gears within the years that they share." if can_offer else ""
    for gear in np.flatnonzero(fleet.is_thin):
        yield Caution("thin-gear", Rank.CAUTION, _thin(powers, gear) + offer)
    fished = powers.power @ fleet.effort > 0
    if can_offer and not fleet.is_thin.any():
        shifts = (within_years @ fleet.effort)[fished] / (powers.power @ fleet.effort)[fished]
        if (shift := np.ptp(shifts) / shifts.max()) > _SHIFT_THAT_MATTERS:
            text = (
                "Some gears fished mostly in good years and others in bad, which passes for a "
                f"difference in power and bends the catch rates by up to {percent(shift)}."
            )
            yield Caution("gears-in-different-years", Rank.CAUTION, text + offer)


def _thin(powers: Powers, gear: int) -> str:
    fleet, name = powers.fleet, quoted(powers.names[gear])
    records = counted(int(fleet.records[gear].sum()), "record")
    text = (
        f"The power of {name} rests on {records}, of {spans(powers.years[fleet.fished[gear]], 4)}."
    )
    other = fleet.strongest if gear == powers.standard else powers.standard
    both = fleet.fished[gear] & fleet.fished[other]
    if not both.any():
        return text
    own, usual = (
        fleet.catch[at, both].sum() / fleet.effort[at, both].sum() for at in (gear, other)
    )
    return (
        f"{text} It then caught {rounded(own)} a unit of effort, and "
        f"{quoted(powers.names[other])} caught {rounded(usual)}."
    )
