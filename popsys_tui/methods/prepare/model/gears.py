"""The fishing power of each gear, relative to a standard one."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.stats.arrays import Bools, Floats, Ints

_SHARE_OF_YEARS, _SHARE_OF_RECORDS = 0.5, 0.1  # of those of the best-recorded gear
_MOST_ROUNDS = 5000


@dataclass(frozen=True, eq=False)
class Fleet:
    """Sums with a row for each gear and a column for each year."""

    catch: Floats
    effort: Floats
    records: Floats

    @property
    def rate(self) -> Floats:
        """Each gear's total catch over its total effort, which must be above zero."""
        return np.asarray(self.catch.sum(axis=1) / self.effort.sum(axis=1))

    @property
    def fished(self) -> Bools:
        return self.effort > 0

    @property
    def is_thin(self) -> Bools:
        """The gears with only a sliver of the years or of the records."""
        years, records = self.fished.sum(axis=1), self.records.sum(axis=1)
        is_brief = years < _SHARE_OF_YEARS * years.max()
        return np.asarray(is_brief | (records < _SHARE_OF_RECORDS * records[~is_brief].max()))

    @property
    def strongest(self) -> int:
        """Of the gears that are not thin, that with the highest catch rate."""
        return int(np.where(self.is_thin, -1, self.rate).argmax())


def fleet_of(gear: Ints, year: Ints, catch: Floats, effort: Floats, years: int) -> Fleet:
    cells, size = gear * years + year, (gear.max(initial=-1) + 1) * years
    sums = (np.bincount(cells, v, size).reshape(-1, years) for v in (catch, effort, effort > 0))
    return Fleet(*(np.asarray(table, dtype=float) for table in sums))


def standard_effort(fleet: Fleet, power: Floats, other_catch: Floats) -> tuple[Floats, Floats]:
    """Each year's catch, and the standard gear's effort that would have taken it; NaN if none.

    `other_catch` is that of gears whose effort is not known.
    """
    catch = np.where((fleet.catch + fleet.effort).any(axis=0), fleet.catch.sum(axis=0), np.nan)
    raised = 1 + other_catch / np.where(catch == 0, 1, catch)
    return catch + other_catch, raised * (power @ fleet.effort)


def overall_powers(fleet: Fleet, standard: int) -> Floats:
    """The fishing power index (Gulland 1983, Fish Stock Assessment).

        P[g] = (sum of C[g] / sum of E[g]) / the same for the standard gear

    C is catch and E effort, summed over the years. A year's standard effort is the sum of
    P[g] E[g]. It assumes that each power is constant, and that the gears fished one stock with
    their effort spread alike over good and bad years.
    """
    return np.asarray(fleet.rate / fleet.rate[standard])


def shared_year_powers(fleet: Fleet, standard: int) -> Floats:
    """Powers from comparisons within years; NaN for a gear that none links to the standard.

        expected C[g, y] = P[g] U[y] E[g, y]

    U[y] is the standard gear's catch rate in the year y. P and U are fitted in turn until each
    gear's and each year's expected catch is the recorded one, which is the Poisson maximum
    likelihood. It assumes constant powers, but not that the gears fished the same years.
    """
    shared = (fleet.fished.sum(axis=0) > 1) & (fleet.catch.sum(axis=0) > 0)
    catch, effort = fleet.catch[:, shared], fleet.effort[:, shared]
    linked = np.arange(len(catch)) == standard
    for _ in range(len(catch)):
        linked |= (effort[:, (catch[linked] > 0).any(axis=0)] > 0).any(axis=1)
    power = np.where(linked, 1.0, np.nan)
    if linked.sum() > 1:
        years = (effort[linked] > 0).any(axis=0) & (catch[linked] > 0).any(axis=0)
        fitted = _fitted_in_turn(catch[linked][:, years], effort[linked][:, years])
        power[linked] = fitted / fitted[linked[:standard].sum()]
    return power


def _fitted_in_turn(catch: Floats, effort: Floats) -> Floats:
    power = np.ones(len(catch))
    for _ in range(_MOST_ROUNDS):
        rates = catch.sum(axis=0) / np.maximum(power @ effort, 1e-300)
        power, last = catch.sum(axis=1) / (effort @ rates), power
        if np.allclose(power, last, rtol=1e-12, atol=0):
            break
    return power
