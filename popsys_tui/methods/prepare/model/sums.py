"""Yearly sums and means of records, and effort in the units of a standard gear."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from popsys_tui.arrays import Bools, Floats, Ints
from popsys_tui.errors import PopsysError


def totals(codes: Ints, values: Floats, groups: int) -> Floats:
    """The sum of each group's recorded values; NaN for a group that has none."""
    known = ~np.isnan(values)
    sums = np.bincount(codes[known], values[known], groups)
    return np.where(np.bincount(codes[known], minlength=groups), sums, np.nan)


def means(codes: Ints, values: Floats, weights: Floats, groups: int) -> Floats:
    """Each group's weighted mean."""
    weight = totals(codes, np.where(np.isnan(values), np.nan, weights), groups)
    return totals(codes, values * weights, groups) / np.where(weight > 0, weight, np.nan)


def partial_years(periods: Ints, are_records: bool) -> Bools:
    """Years with fewer months than the fullest; failing months, under half the usual records."""
    return np.asarray(periods < (np.median(periods) / 2 if are_records else periods.max()))


@dataclass(frozen=True, eq=False)
class GearPowers:
    """Totals over all years, one for each gear."""

    catch: Floats
    effort: Floats
    rate: Floats
    power: Floats
    standard: int


def gear_powers(
    names: Sequence[str], gear: Ints, catch: Floats, effort: Floats, standard: int | None
) -> GearPowers:
    """Power = a gear's total catch / total effort, over that of the standard (or best) gear."""
    caught, spent = (np.bincount(gear, v, len(names)).astype(float) for v in (catch, effort))
    if (idle := spent < 1e-100).any():
        raise PopsysError(
            f"The gear '{names[int(idle.argmax())]}' has no effort, so its power cannot be found. "
            "Fill in its effort, or remove its records."
        )
    rate = caught / spent
    standard = int(rate.argmax()) if standard is None else standard
    if rate[standard] < 1e-100:
        raise PopsysError(
            f"The gear '{names[standard]}' caught nothing, so it cannot be the standard. Name "
            "another with --standard."
        )
    return GearPowers(caught, spent, rate, rate / rate[standard], standard)
