"""Find the rows of records that only add up other rows, whatever they are called."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from popsys_tui.data.table.split import crossed
from popsys_tui.stats.arrays import Bools, Floats, Ints

_ROUNDING = 0.005  # a printed total may differ this much from the sum of its printed parts
_USUALLY = 0.7
_FALSE_ALARMS = 0.001
_BEYOND_CHANCE = 6  # figures that add up: rows in the sum, times the amounts that agree
_DEEPEST = 4  # months within quarters within years within a grand total
_MOST_LABELS = 60


@dataclass(frozen=True, eq=False)
class Labelling:
    """One column's label for each row. `is_proper` marks a real month or date: never a total's."""

    codes: Ints
    is_blank: Bools
    is_proper: Bools


def summing_rows(
    years: Ints, amounts: Sequence[Floats], labellings: Sequence[Labelling], known: Bools
) -> Bools:
    """The `known` subtotals, and those that arithmetic shows. The first amount must add up.

    Among many records some equal the sum of their neighbours by chance. So a row is a subtotal
    only if the rows with its label usually are such sums, or if it sums its whole year.
    """
    found = known.copy()
    for _ in range(_DEEPEST):
        rows = np.flatnonzero(~found & ~np.isnan(amounts[0]))
        if len(rows) < 3:
            break
        own = [
            Labelling(it.codes[rows], it.is_blank[rows], it.is_proper[rows]) for it in labellings
        ]
        new = _one_level(years[rows], [values[rows] for values in amounts], own)
        if not new.any():
            break
        found[rows[new]] = True
    return found


def _one_level(years: Ints, amounts: list[Floats], labellings: list[Labelling]) -> Bools:
    of_year = of_group = _sums_of_group(years, amounts)
    for groups in _groupings(years, labellings):
        of_group = np.maximum(of_group, _sums_of_group(groups, amounts))
    below = _sums_of_run([values[::-1] for values in amounts])[::-1]
    is_sum = (of_group > 0) | (_sums_of_run(amounts) > 0) | (below > 0)
    can_be = np.bincount(years)[years] > 2
    found = np.zeros(len(years), dtype=bool)
    for labelling in labellings:
        found |= _by_label(labelling, is_sum, can_be | is_sum, of_group)
    return found if found.any() else _unlabelled(years, of_year, can_be, labellings)


def _groupings(years: Ints, labellings: list[Labelling]) -> Iterator[Ints]:
    """Each year divided by one column, and by all columns but one."""
    columns = [it.codes for it in labellings if 0 < it.codes.max() < _MOST_LABELS][:5]
    for at, codes in enumerate(columns):
        yield crossed(years, codes)
        if len(columns) > 2:
            yield crossed(years, *columns[:at], *columns[at + 1 :])


def _sums_of_group(groups: Ints, amounts: list[Floats]) -> Ints:
    """For each row, the evidence that it is the sum of the others of its group, or 0."""
    filled = [np.nan_to_num(values) for values in amounts]
    others = [np.bincount(groups, values)[groups] - values for values in filled]
    terms = np.bincount(groups, filled[0] > 0)[groups].astype(np.int64) - 1
    return _evidence(amounts, others, terms)


def _sums_of_run(amounts: list[Floats]) -> Ints:
    """For each row, the evidence that it is the sum of some rows just above it, or 0."""
    running = [np.concatenate([[0], np.nancumsum(values)]) for values in amounts]
    ends = np.arange(len(amounts[0]))
    wanted = running[0][ends] - amounts[0]
    starts = np.searchsorted(running[0], wanted).clip(0, ends)
    earlier = np.maximum(starts - 1, 0)
    starts = np.where(wanted - running[0][earlier] < running[0][starts] - wanted, earlier, starts)
    positive = np.concatenate([[0], np.cumsum(amounts[0] > 0)])
    sums = [totals[ends] - totals[starts] for totals in running]
    return _evidence(amounts, sums, positive[ends] - positive[starts])


def _evidence(amounts: list[Floats], sums: list[Floats], terms: Ints) -> Ints:
    """A total's effort may be blank, or be the one figure that each of its rows repeats."""
    agree = [abs(own - total) <= _ROUNDING * own for own, total in zip(amounts, sums, strict=True)]
    holds = agree[0] & (terms > 1)
    for own, total, adds_up in zip(amounts[1:], sums[1:], agree[1:], strict=True):
        holds &= adds_up | np.isnan(own) | (abs(own * terms - total) <= _ROUNDING * total)
    return np.asarray(holds * terms * np.sum(agree, axis=0))


def _by_label(labelling: Labelling, is_sum: Bools, can_be: Bools, of_group: Ints) -> Bools:
    codes = labelling.codes
    sums, tested = (np.bincount(codes, rows) for rows in (is_sum, can_be))
    is_usual = ((sums >= _USUALLY * tested) & (sums > 0))[codes] & ~labelling.is_proper
    if not is_usual.any():
        return is_usual
    # The sums under the other labels show how easily these figures add up by chance.
    chance = 0.0 if is_usual.all() else float(is_sum[~is_usual].mean())
    is_repeated = ((sums > 1) & (chance**sums * codes.max() < _FALSE_ALARMS))[codes]
    is_plain = (of_group > 2) & (chance == 0) & (codes.max() < min(_MOST_LABELS, len(codes) - 1))
    # Among months or dates, a label that is neither stands out even if each total has its own.
    stands_out = labelling.is_blank | (labelling.is_proper.mean() > 0.5)
    return np.asarray(is_usual & (is_repeated | (is_sum & (stands_out | is_plain))))


def _unlabelled(years: Ints, evidence: Ints, can_be: Bools, labellings: list[Labelling]) -> Bools:
    """Rows that sum their year: too many figures for chance, or in nearly every year."""
    is_sum = evidence > 0
    is_proper = np.any([np.zeros_like(is_sum), *(it.is_proper for it in labellings)], axis=0)
    years_with = np.count_nonzero(np.bincount(years, is_sum & ~is_proper))
    is_habit = years_with >= max(2, _USUALLY * np.count_nonzero(np.bincount(years, can_be)))
    enough = np.where(is_proper, 2 * _BEYOND_CHANCE, _BEYOND_CHANCE)
    return np.asarray((evidence >= enough) | (is_sum & ~is_proper & is_habit))
