"""Yearly sums and means of records."""

import numpy as np

from popsys_tui.stats.arrays import Bools, Floats, Ints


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


def look_cumulative(years: Ints, values: Floats) -> bool:
    """Whether, in two long years or more, every value is a running total of its year."""
    counts = np.bincount(years)
    order = np.argsort(years, kind="stable")
    runs = [run for run in np.split(values[order], np.cumsum(counts)[:-1]) if len(run) >= 6]
    rising = (np.diff(run).min() >= 0 and run[-1] > len(run) / 3 * run[0] for run in runs)
    return len(runs) > 1 and all(rising)
