"""Bring several gears to one standard: standardise."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from popsys_tui.data.meaning.vocabulary import is_summary
from popsys_tui.data.series.dataset import Dataset, ratio_of
from popsys_tui.messages import (
    ChoiceNeededError,
    Message,
    PopsysError,
    Rank,
    counted,
    listed,
    old_caution,
    percent,
    quoted,
    rounded,
    spans,
)
from popsys_tui.methods.prepare.model import gears
from popsys_tui.methods.prepare.records.counted_once import Tally, tally
from popsys_tui.methods.prepare.records.editing import recording, repeats_years
from popsys_tui.methods.prepare.records.records import Records, gear_groups
from popsys_tui.methods.prepare.result import record_cautions
from popsys_tui.methods.prepare.result.combining import (
    Summed,
    records_of,
    sums_of,
    with_its_record,
)
from popsys_tui.stats.arrays import Floats, Ints

_SHIFT_THAT_MATTERS = 0.1
_ROUNDING = 0.02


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
    records = records_of(dataset, bool(dataset.roles.gear_pairs) and not dataset.has("gear"))
    labels, found = records.labels[records.column("gear")], _tally(records)
    catch, effort = found.amounts["catch"], found.amounts["effort"]
    heads = found.trips.heads if found.trips else np.arange(len(catch))
    gear = np.where(labels.is_blank, labels.codes[heads], labels.codes)
    is_named = np.array([bool(spellings[0]) for spellings in labels.spellings])[gear]
    complete = ~np.isnan(catch + effort) & is_named
    if not complete.any():
        raise PopsysError(
            f"{records.table.source} has no record with gear, catch and effort. Fill them in."
        )
    present, rows = np.unique(gear[complete], return_inverse=True)
    years, year = records.years, records.year_codes
    fleet = gears.fleet_of(rows, year[complete], catch[complete], effort[complete], len(years))
    powers = _powers([labels.names[code] for code in present], years, fleet, wanted, shared_years)
    # A gear whose effort is never given still takes from the stock.
    is_other = ~np.isnan(catch) & is_named & ~np.isin(gear, present)
    is_other &= ~labels.where(is_summary) & (fleet.catch.sum(axis=0) > 0)[year]
    others = np.bincount(year[is_other], catch[is_other], len(years)).astype(float)
    total, standard_effort = gears.standard_effort(fleet, powers.power, others)
    standard, used = powers.names[powers.standard], complete | is_other
    effort_unit = found.counted or records.dataset.unit("effort") or "units"
    effort_unit = "trips" if effort_unit == "trip" else effort_unit
    units = {"catch": records.dataset.unit("catch"), "effort": f"{standard} {effort_unit}"}
    step = f"gears standardised to {standard}{' within years' if shared_years else ''}"
    data = records.yearly({"catch": total, "effort": standard_effort}, units)
    cautions = [
        *_doubtful_powers(dataset, powers),
        *_without_effort([labels.names[code] for code in np.unique(gear[is_other])], others, total),
        *_short_of_total(dataset, years, total),
        *record_cautions.pooled(dataset, records, used, "standardise", averages=False),
        *(
            old_caution("spellings", Rank.NOTE, text)
            for at in present
            for text in labels.merged(at)
        ),
    ]
    data = recording(data, f"{step} and summed by year")
    how = f"effort is now that of the standard gear, {standard}"
    plain = years, ratio_of([fleet.catch.sum(axis=0), fleet.effort.sum(axis=0)])
    summed = sums_of(data, records, found, used, "gear, catch or effort", how, plain, cautions)
    return Standardised(**vars(summed), powers=powers)


def _tally(records: Records) -> Tally:
    names = {"catch": records.column("catch")}
    records.check_units(names["catch"])
    if records.dataset.has("effort"):
        names["effort"] = records.column("effort")
        records.check_units(names["effort"], for_each=records.column("gear"))
    found = tally(records, names)
    if "effort" not in found.amounts:
        records.column("effort")  # no trips could be counted either, so this asks for it
    return found


def _without_effort(names: list[str], catch: Floats, total: Floats) -> Iterator[Message]:
    if share := float(catch.sum() / np.nansum(total)):
        text = (
            f"No effort is given for {listed([*map(quoted, names)], 4)}, with {percent(share)} of "
            "the catch. That catch is counted, with the standard effort that would have taken it."
        )
        rank = Rank.CAUTION if share > _SHIFT_THAT_MATTERS else Rank.NOTE
        yield old_caution("gear-without-effort", rank, text)


def _short_of_total(dataset: Dataset, years: Ints, catch: Floats) -> Iterator[Message]:
    """Beside a pair of columns for each gear, a column of totals checks their sum."""
    name = dataset.roles.whole_catch if dataset.roles.gear_pairs else None
    if name is None or repeats_years(dataset):
        return
    rows = dataset.selected_rows[np.isin(dataset.row_years[dataset.selected_rows], years)]
    stated = dataset.table.legible_numbers(name)[rows[np.argsort(dataset.row_years[rows])]]
    if (differs := abs(stated - catch) > _ROUNDING * stated).any():
        text = (
            f"The gears' catches do not add up to {quoted(name)} in {spans(years[differs], 6)}. "
            "Their own sum is used: check for a slip or a missing gear."
        )
        yield old_caution("total-differs", Rank.CAUTION, text)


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


def _doubtful_powers(dataset: Dataset, powers: Powers) -> Iterator[Message]:
    fleet, names, standard = powers.fleet, powers.names, powers.standard
    within_years = gears.shared_year_powers(fleet, standard)
    for gear in np.flatnonzero(np.isnan(within_years)).tolist():
        text = (
            f"The gears {quoted(names[gear])} and {quoted(names[standard])} never fished in the "
            "same year, so a change in the stock between their years passes for a difference in "
            "power. The series cannot show that change."
        )
        yield old_caution("gears-never-met", Rank.CAUTION, text)
    can_offer = not (powers.from_shared_years or np.isnan(within_years).any())
    line = record_cautions.again(dataset, "standardise", "--shared-years")
    offer = f" To compare the gears within shared years, use {line}." if can_offer else ""
    for gear in np.flatnonzero(fleet.is_thin).tolist():
        yield old_caution("thin-gear", Rank.CAUTION, _thin(powers, gear) + offer)
    fished = powers.power @ fleet.effort > 0
    if can_offer and not fleet.is_thin.any():
        shifts = (within_years @ fleet.effort)[fished] / (powers.power @ fleet.effort)[fished]
        if (shift := np.ptp(shifts) / shifts.max()) > _SHIFT_THAT_MATTERS:
            text = (
                "Some gears fished mostly in good years and others in bad, which passes for a "
                f"difference in power and bends the catch rates by up to {percent(shift)}."
            )
            yield old_caution("gears-in-different-years", Rank.CAUTION, text + offer)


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
