"""Bring several gears to one standard: standardise."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from popsys_tui.data.series.dataset import Dataset, ratio_of
from popsys_tui.data.series.gears import Gear, Gears
from popsys_tui.data.series.preparation import Done
from popsys_tui.data.table.names import is_summary
from popsys_tui.messages import ChoiceNeededError, Message, PopsysError, Text
from popsys_tui.methods.prepare.edits.values import recording
from popsys_tui.methods.prepare.messages import gears as messages
from popsys_tui.methods.prepare.model import gears
from popsys_tui.methods.prepare.records.gear_columns import effort_units
from popsys_tui.methods.prepare.records.labels import Sort
from popsys_tui.methods.prepare.records.records import Records, gear_groups
from popsys_tui.methods.prepare.records.tally import Tally, tally
from popsys_tui.methods.prepare.result import record_checks
from popsys_tui.methods.prepare.result.combining import Summed, records_of, sums_of, with_its_record
from popsys_tui.stats.arrays import Bools, Floats, Ints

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


@dataclass(frozen=True)
class GearYear:
    """`power_in_year` is the catch rate over the standard gear's of that year; `power` is used."""

    year: int
    gear: str
    catch: float
    effort: float
    catch_rate: float
    power_in_year: float
    power: float
    standard_effort: float


@dataclass(frozen=True, eq=False)
class Standardised(Summed):
    powers: Powers

    @property
    def by_year(self) -> list[GearYear]:
        powers, fleet = self.powers, self.powers.fleet
        rates, power = ratio_of([fleet.catch, fleet.effort]), powers.power[:, None]
        in_year = ratio_of([rates, np.broadcast_to(rates[powers.standard], rates.shape)])
        tables = fleet.catch, fleet.effort, rates, in_year, power, power * fleet.effort
        figures = np.stack(np.broadcast_arrays(*tables), axis=-1)
        return [
            GearYear(int(powers.years[year]), powers.names[gear], *figures[gear, year].tolist())
            for year, gear in np.argwhere(fleet.fished.T).tolist()
        ]

    def json(self) -> dict[str, Any]:
        powers, fleet = self.powers, self.powers.fleet
        parts = powers.names, fleet.catch.sum(axis=1), fleet.effort.sum(axis=1), powers.power
        rows = [
            {"gear": gear, "catch": catch, "effort": effort, "power": power}
            for gear, catch, effort, power in zip(*parts, strict=True)
        ]
        return {
            **super().json(),
            "standard": powers.names[powers.standard],
            "gears": rows,
            "gear_years": [asdict(own) for own in self.by_year],
        }


def standardised(dataset: Dataset, wanted: str | None, shared_years: bool) -> Standardised:
    return with_its_record(dataset, lambda own: _standardised(own, wanted, shared_years))


def stock_columns(dataset: Dataset) -> list[str]:
    """The columns by which the records are of several stocks, species or waters."""
    names = Records(dataset).named(Sort.STOCK)
    return [name for name in names if len(dataset.table.distinct_texts(name)) > 1]


def gear_records(dataset: Dataset) -> Records:
    """With a row for each gear, however the table has them."""
    return records_of(dataset, bool(dataset.roles.gear_pairs) and not dataset.has("gear"))


def _standardised(dataset: Dataset, wanted: str | None, shared_years: bool) -> Standardised:
    records = gear_records(dataset)
    labels, found = records.labels[records.column("gear")], _tally(records)
    catch, effort = found.amounts["catch"], found.amounts["effort"]
    heads = found.trips.heads if found.trips else np.arange(len(catch))
    gear = np.where(labels.is_blank, labels.codes[heads], labels.codes)
    is_named = np.array([bool(spellings[0]) for spellings in labels.spellings])[gear]
    complete = ~np.isnan(catch + effort) & is_named
    if not complete.any():
        raise PopsysError(messages.no_whole_record(records.table.source))
    years, year = records.years, records.year_codes

    def fleet_of(rows: Bools) -> tuple[Ints, gears.Fleet]:
        codes, own = np.unique(gear[rows], return_inverse=True)
        return codes, gears.fleet_of(own, year[rows], catch[rows], effort[rows], len(years))

    present, fleet = fleet_of(complete)
    powers = _powers([labels.names[code] for code in present], years, fleet, wanted, shared_years)
    # A gear whose effort is never given still takes from the stock.
    is_other = ~np.isnan(catch) & is_named & ~np.isin(gear, present)
    is_other &= ~labels.where(is_summary) & (fleet.catch.sum(axis=0) > 0)[year]
    others, rest = fleet_of(is_other)
    total, standard_effort = gears.standard_effort(fleet, powers.power, rest.catch.sum(axis=0))
    if not dataset.table.is_early:  # years of zeros are judged as in any yearly table
        is_idle = np.isnan(total) & np.isin(np.arange(len(years)), year[complete])
        total[is_idle] = standard_effort[is_idle] = 0
    used = complete | is_other
    units = effort_units(dataset, records, gear, found.counted)
    each = [
        Gear(labels.names[code], fleet.catch[at], fleet.effort[at], units[code], powers.power[at])
        for at, code in enumerate(present)
    ]
    standard, unknown = each[powers.standard], np.full(len(years), np.nan)
    catch_only = [
        Gear(labels.names[code], own, unknown, "", np.nan)
        for code, own in zip(others, rest.catch, strict=True)
    ]
    effort_unit = f"{standard.name} {standard.effort_unit or 'units'}"  # verbatim
    data = records.yearly(
        {"catch": total, "effort": standard_effort},
        {"catch": records.dataset.unit("catch"), "effort": effort_unit},
    )
    data = replace(data, gears=Gears(years, (*each, *catch_only), standard.name))
    data = recording(
        data, Done.STANDARDISED, messages.step_standardised(standard.name, shared_years)
    )
    cautions = [
        *_doubtful_powers(dataset, powers),
        *_without_effort(catch_only, total),
        *_short_of_total(dataset, years, total),
        *record_checks.pooled(dataset, records, used, "standardise", averages=False),
        *(said.as_note("spellings") for at in present for said in labels.merged(at)),
    ]
    lack, how = messages.GEAR_CATCH_OR_EFFORT, messages.how_standardised(standard.name)
    plain = years, ratio_of([fleet.catch.sum(axis=0), fleet.effort.sum(axis=0)])
    summed = sums_of(data, records, found, used, lack, how, plain, cautions)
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


def _without_effort(each: list[Gear], total: Floats) -> Iterator[Message]:
    if share := float(sum(gear.catch.sum() for gear in each) / np.nansum(total)):
        names = [gear.name for gear in each]
        yield messages.without_effort(names, share, matters=share > _SHIFT_THAT_MATTERS)


def _short_of_total(dataset: Dataset, years: Ints, catch: Floats) -> Iterator[Message]:
    """Beside a pair of columns for each gear, a column of totals checks their sum."""
    name = dataset.roles.whole_catch if dataset.roles.gear_pairs else None
    if name is None or not dataset.is_yearly:
        return
    rows = dataset.selected_rows[np.isin(dataset.selected_years, years)]
    stated = dataset.table.legible_numbers(name)[rows[np.argsort(dataset.row_years[rows])]]
    if (differs := abs(stated - catch) > _ROUNDING * stated).any():
        yield messages.total_differs(name, years[differs])


def _powers(
    names: list[str], years: Ints, fleet: gears.Fleet, wanted: str | None, shared_years: bool
) -> Powers:
    if (idle := fleet.effort.sum(axis=1) < 1e-100).any():
        raise PopsysError(messages.idle(names[int(idle.argmax())]))
    standard = fleet.strongest if wanted is None else int(gear_groups([*names, wanted]).codes[-1])
    if standard == len(names):
        raise ChoiceNeededError(messages.no_such_gear(wanted or "", names), "standard", names)
    if fleet.rate[standard] < 1e-100:
        raise PopsysError(messages.caught_nothing(names[standard]))
    power = (gears.shared_year_powers if shared_years else gears.overall_powers)(fleet, standard)
    if np.isnan(power).any():
        alone = names[int(np.isnan(power).argmax())]
        raise PopsysError(messages.shares_no_year(alone, names[standard]))
    return Powers(names, years, fleet, standard, power, shared_years)


def _doubtful_powers(dataset: Dataset, powers: Powers) -> Iterator[Message]:
    fleet, names, standard = powers.fleet, powers.names, powers.standard
    within_years = gears.shared_year_powers(fleet, standard)
    for gear in np.flatnonzero(np.isnan(within_years)).tolist():
        yield messages.never_met(names[gear], names[standard])
    can_offer = not (powers.from_shared_years or np.isnan(within_years).any())
    line = record_checks.again(dataset, "standardise", "--shared-years")
    offer = messages.try_shared_years(line) if can_offer else ""
    for gear in np.flatnonzero(fleet.is_thin).tolist():
        records, years = int(fleet.records[gear].sum()), powers.years[fleet.fished[gear]]
        yield messages.thin(names[gear], records, years, _beside_another(powers, gear), offer)
    fished = powers.power @ fleet.effort > 0
    if can_offer and not fleet.is_thin.any():
        shifts = (within_years @ fleet.effort)[fished] / (powers.power @ fleet.effort)[fished]
        if (shift := np.ptp(shifts) / shifts.max()) > _SHIFT_THAT_MATTERS:
            yield messages.in_different_years(shift, offer)


def _beside_another(powers: Powers, gear: int) -> Text:
    fleet = powers.fleet
    other = fleet.strongest if gear == powers.standard else powers.standard
    both = fleet.fished[gear] & fleet.fished[other]
    if not both.any():
        return ""
    own, usual = (
        fleet.catch[at, both].sum() / fleet.effort[at, both].sum() for at in (gear, other)
    )
    return messages.rates_compared(own, powers.names[other], usual)
