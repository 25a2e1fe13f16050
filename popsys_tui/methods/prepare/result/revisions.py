"""What a new copy of a file adds to an earlier one, revises in it, or lacks."""

import math
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from typing import Any, TypeAlias

import numpy as np

from popsys_tui.data.meaning.vocabulary import MEASURES
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.names import is_summary
from popsys_tui.data.table.options import Selection
from popsys_tui.data.table.split import crossed
from popsys_tui.messages import Message
from popsys_tui.methods.prepare.messages import editing as messages
from popsys_tui.methods.prepare.records import sums
from popsys_tui.methods.prepare.records.labels import Sort
from popsys_tui.methods.prepare.records.records import Records, gear_key
from popsys_tui.methods.prepare.result.change import Prepared
from popsys_tui.methods.prepare.result.gears import gear_records

_NAMED = 3
_LARGE = 0.1  # of the year's total in that column
_JUMP = 100  # times, as when 7.157 is typed for 7,157
_ROUNDING = 1e-9

_Key: TypeAlias = tuple[int, tuple[str, ...], str]
"""A year, the labels of a row, and a column's role or name."""


@dataclass(frozen=True)
class Revision:
    """`labels` name the row within its year: its gear, month or port. None is no figure."""

    year: int
    labels: str
    header: str
    old: float | None
    new: float | None


@dataclass(frozen=True, eq=False)
class Revised(Prepared):
    new_years: tuple[int, ...]
    revisions: tuple[Revision, ...]

    def json(self) -> dict[str, Any]:
        return {"new_years": self.new_years, "revised": [asdict(own) for own in self.revisions]}


def revised(dataset: Dataset, earlier: Dataset) -> Revised:
    """The data go on with a word on the revisions, which the advice sheet then carries."""
    then, now = _figures(earlier), _figures(dataset)
    last, columns = max((key[0] for key in then), default=0), {key[2] for key in then}
    totals: dict[tuple[int, str], float] = {}
    for (year, _, column), figure in then.items():
        totals[year, column] = totals.get((year, column), 0) + abs(figure.new or 0)
    weights = {}
    for key in sorted({*then, *(key for key in now if key[0] <= last and key[2] in columns)}):
        old, new = (side[key].new if key in side else None for side in (then, now))
        if old is None or new is None or not math.isclose(old, new, rel_tol=_ROUNDING):
            total, change = totals.get((key[0], key[2])), abs((new or 0) - (old or 0))
            revision = replace(now.get(key) or then[key], old=old, new=new)
            weights[revision] = change / total if total else math.inf
    new_years = tuple(sorted({year for year, _, _ in now if year > last}))
    cautions = [*_jumps(now, last)][:_NAMED]
    if largest := sorted(weights, key=weights.__getitem__, reverse=True)[:_NAMED]:
        named = [messages.revision(**asdict(own)) for own in largest]
        cautions.append(messages.revised(named, len(weights), weights[largest[0]] > _LARGE))
    if cautions:
        dataset = dataset.amended(
            lambda own: replace(own, table=own.table.with_cautions(*cautions))
        )
    return Revised(dataset, tuple(cautions), new_years, tuple(weights))


def _jumps(figures: dict[_Key, Revision], after: int) -> Iterator[Message]:
    """One gear's slip may hardly show in the year's sum."""
    for (year, labels, column), figure in figures.items():
        before = figures.get((year - 1, labels, column)) if year > after else None
        if before and before.new and figure.new and not 1 / _JUMP < figure.new / before.new < _JUMP:
            yield messages.jumps(year, figure.labels, figure.header, before.new, figure.new)


def amount_columns(dataset: Dataset) -> list[str]:
    """The columns whose figures could bear on a result, in the table's order."""
    roles, table = dataset.roles, dataset.table
    names = {*roles.every(*MEASURES, "count"), *roles.unknown}
    return [name for name in table.names if name in names and table.is_numeric(name)]


def _figures(dataset: Dataset) -> dict[_Key, Revision]:
    """Records with the same year and labels are added up, since trips have no lasting order."""
    dataset = dataset.selecting(Selection(dataset.selection.column))
    table, years, roles = dataset.table, dataset.row_years, dataset.roles
    labels = []
    if dataset.has("time"):
        records = Records(dataset)
        sorts = (Sort.STOCK, Sort.PLACE, Sort.GEAR, Sort.MONTH)
        labels = [records.labels[name] for sort in sorts for name in records.named(sort)]
        labels = [own for own in labels if own.count > 1]
    groups = crossed(years - years.min(), *(own.codes for own in labels))
    firsts, found = np.unique(groups, return_index=True)[1], {}
    for name in amount_columns(dataset):
        role, values = roles.of(name).role, table.legible_numbers(name)
        figures = sums.totals(groups, values, len(firsts))
        if role not in ("catch", "effort"):
            figures = sums.means(groups, values, np.ones(len(values)), len(firsts))
        column = role if role in MEASURES and len(roles.every(role)) == 1 else name
        for row, figure in zip(firsts.tolist(), figures.tolist(), strict=True):
            if not math.isnan(figure):
                year, texts = int(years[row]), [own.names[own.codes[row]] for own in labels]
                key = year, tuple(map(gear_key, texts)), column
                found[key] = Revision(
                    year, ", ".join(texts), table.label(name).header, None, figure
                )
    return found


def lacking_gears(dataset: Dataset, earlier: Dataset, year: int, until: int) -> dict[str, int]:
    """The gears that fished in `year`, each with a later year that lacks its catch or its effort.

    A catch of zero says that the gear did not fish.
    """
    then, now = _by_gear(earlier), _by_gear(dataset)
    later = sorted({own for (_, own), (_, catch, _) in now.items() if catch > 0})
    lacking: dict[str, int] = {}
    for (gear, fished), (name, caught, effort) in then.items():
        if fished == year and caught > 0 and not is_summary(name):
            for new in (own for own in later if year < own <= until):
                _, catch, new_effort = now.get((gear, new), (name, math.nan, math.nan))
                if math.isnan(catch) or (catch > 0 and effort > 0 and not new_effort > 0):
                    lacking.setdefault(name, new)
    return lacking


def _by_gear(dataset: Dataset) -> dict[tuple[str, int], tuple[str, float, float]]:
    """Each gear's name, catch and effort in each year that has a row of it."""
    if not (dataset.roles.gear_pairs or (dataset.has("gear") and dataset.has("catch"))):
        return {}
    records = gear_records(dataset.selecting(Selection(dataset.selection.column)))
    gears = records.labels[records.column("gear")]
    groups = crossed(gears.codes, records.year_codes)
    firsts, unknown = np.unique(groups, return_index=True)[1], np.full(len(groups), np.nan)
    catch, effort = (
        records.amounts(records.column(role)) if records.dataset.has(role) else unknown
        for role in ("catch", "effort")
    )
    catch, effort = (sums.totals(groups, values, len(firsts)) for values in (catch, effort))
    names = [gears.names[code] for code in gears.codes[firsts]]
    years = records.years[records.year_codes[firsts]].tolist()
    return {
        (gear_key(name), year): (name, catch[at], effort[at])
        for at, (name, year) in enumerate(zip(names, years, strict=True))
        if name
    }
