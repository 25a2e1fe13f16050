"""What was assumed in taking a stock from its table, and what in it may have been misread."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

import numpy as np

from popsys_tui.data.meaning.evidence import names_no_measure
from popsys_tui.data.meaning.indices import error_column, error_scale
from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.meaning.vocabulary import MEASURES, meaning
from popsys_tui.data.series import messages
from popsys_tui.data.series.series import SUSPECT_CODES
from popsys_tui.data.table.options import Condition
from popsys_tui.data.table.table import rows_of_codes
from popsys_tui.messages import (
    Message,
    PopsysError,
    Rank,
    Text,
    spans,
)
from popsys_tui.stats.arrays import Floats, Ints

if TYPE_CHECKING:
    from popsys_tui.data.series.dataset import Dataset

_STEP_SIZES = (250, 4000)  # about 1000, as between kilograms and tonnes
_STEP_SIDE = 3  # values compared on each side
_STEP_CLEARANCE = 50


def missing_codes(dataset: Dataset) -> Iterator[Message]:
    """Each column's codes for no record, such as -9999, with their years."""
    table = dataset.table
    for name in table.names:
        if found := rows_of_codes(table, name):
            rows = np.concatenate(list(found.values()))
            where: Text = table.where(rows)
            with suppress(PopsysError):
                where = spans(dataset.row_years[rows]) if dataset.has("time") else where
            yield messages.missing_code(name, list(found), where)


def series_notes(dataset: Dataset, years: Ints) -> tuple[Message, ...]:
    """Which column and which years make the series."""
    name, unit = " / ".join(dataset.series_columns), dataset.unit("index")
    notes = [messages.density_in(name, unit) if unit else messages.density(name)]
    if not dataset.has("time"):
        notes.append(messages.numbered_rows())
    if len(dataset.window) < len(dataset.table):
        first, last = years[[0, -1]].tolist()
        notes.append(messages.years_selected(first, last))
    return tuple(notes)


def catch_alone() -> Message:
    return messages.catch_as_density()


def about_the_stock(dataset: Dataset) -> Iterator[Message]:
    """For data that have one row a year."""
    used = _in_use(dataset)
    yield from _spliced(dataset)
    yield from _unused(dataset, used)
    for name in used:
        yield from _assumed(dataset, name)
        yield from _unit_step(dataset, name)
    yield from _errors_read(dataset.roles, used)


def _in_use(dataset: Dataset) -> list[str]:
    try:
        names = list(dataset.series_columns)
    except PopsysError:
        names = list(dataset.roles.candidates("index"))
    for role in filter(dataset.has, ("catch", "effort")):
        with suppress(PopsysError):
            names.append(dataset.column(role))
    return list(dict.fromkeys(names))


def _spliced(dataset: Dataset) -> Iterator[Message]:
    """One stock's years may follow another's, with no year twice to give it away."""
    for name in dataset.roles.kinds:
        values = dataset.window.distinct_texts(name)
        if len({value.casefold() for value in values}) > 1:
            yield messages.spliced_kinds(name, values, str(Condition(name, values[-1])))
            return


def _unused(dataset: Dataset, used: list[str]) -> Iterator[Message]:
    roles, table = dataset.roles, dataset.table
    for name in roles.every("aside"):
        if meaning(table.label(name).header).role in MEASURES and not table.distinct_texts(name):
            yield messages.empty_column(name)
    unknown = [name for name in roles.unknown if name not in used]
    if not unknown or dataset.selection.column:
        return
    if counts := [name for name in roles.candidates("count") if name in used]:
        yield messages.count_as_density(counts[0], unknown).coded(
            "assumed-column", Rank.CAUTION if counts[0] == "n" else Rank.NOTE
        )
    elif roles.every("index") and not dataset.has("catch"):
        yield messages.maybe_the_catch(unknown)


def _assumed(dataset: Dataset, name: str) -> Iterator[Message]:
    """How a column in use came by its role, where its header alone did not give it."""
    roles, (role, rank) = dataset.roles, dataset.roles.of(name)
    if name == roles.whole_catch:
        others = [rival for rival in roles.candidates("catch") if rival != name]
        yield messages.whole_catch(name, others)
    elif any(name == catch for catch, _ in roles.gear_pairs.values()):
        yield messages.one_gear(roles.subject(name))
    elif role in MEASURES and rank >= 0 and names_no_measure(dataset.table.label(name).header):
        yield messages.role_assumed(name, role)


def _unit_step(dataset: Dataset, name: str) -> Iterator[Message]:
    values, years = dataset.window.legible_numbers(name), dataset.row_years[dataset.selected_rows]
    order = np.argsort(years)
    order = order[(values[order] > 0) & ~np.isin(values[order], SUSPECT_CODES)]
    at = _step(np.log(values[order]))
    if at is not None:
        rises = bool(values[order[at]] > values[order[at - 1]])
        yield messages.unit_step(name, int(years[order[at]]), rises)


def _step(logs: Floats) -> int | None:
    """The first place where the level jumps about a thousandfold, and stays."""
    smallest, largest = np.log(_STEP_SIZES)
    for at in (np.flatnonzero(np.abs(np.diff(logs)) > smallest) + 1).tolist():
        before, after = logs[max(0, at - _STEP_SIDE) : at], logs[at : at + _STEP_SIDE]
        size = abs(np.median(after) - np.median(before))
        clearance = max(after.min() - before.max(), before.min() - after.max())
        if len(before) > 1 and smallest < size < largest and clearance > np.log(_STEP_CLEARANCE):
            return int(at)
    return None


def _errors_read(roles: Roles, used: list[str]) -> Iterator[Message]:
    indices = (name for name in used if roles.of(name).role not in ("catch", "effort"))
    pairs = ((name, error_column(roles, name)) for name in indices) if roles.every("error") else ()
    if names := [own for name, own in pairs if own and error_scale(roles, name, own) == "unit"]:
        yield messages.errors_in_unit(names)
