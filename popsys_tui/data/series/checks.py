"""What was assumed in taking a stock from its table, and what in it may have been misread."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from popsys_tui.data.meaning.evidence import Reason
from popsys_tui.data.meaning.indices import error_column, error_scale
from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.meaning.vocabulary import MEASURES, TOTAL, Claim, are_species, claim, meaning
from popsys_tui.data.series.last_rows import planned, sudden_changes
from popsys_tui.data.series.messages import checking as messages
from popsys_tui.data.series.selected import Selected
from popsys_tui.data.series.series import SUSPECT_CODES
from popsys_tui.data.table.amounts import ratio_of
from popsys_tui.data.table.dates import CALENDAR
from popsys_tui.data.table.options import Condition
from popsys_tui.data.table.table import rows_of_codes
from popsys_tui.messages import Message, PopsysError, Rank, Text, quoted, spans
from popsys_tui.stats.arrays import Floats

_STEP_SIZES = (250, 4000)  # about 1000, as between kilograms and tonnes
_STEP_SIDE = 3  # values compared on each side
_STEP_CLEARANCE = 50
_YEARS_APART = 10
_DRIFT, _DRIFT_IN_ERRORS = 1.3, 3.0  # both must be passed for two series to disagree


class InUse(NamedTuple):
    """The columns that the data are taken from. `series` is empty if there is no one density."""

    series: tuple[str, ...]
    indices: tuple[str, ...]
    catch: str | None
    effort: str | None
    limit: str | None

    @property
    def amounts(self) -> list[str]:
        every = (*self.series, *self.indices, self.catch, self.effort)
        return list(dict.fromkeys(filter(None, every)))


def missing_codes(data: Selected) -> Iterator[Message]:
    """Each column's codes for no record, such as -9999, with their years."""
    table = data.table
    for name in table.names:
        if found := rows_of_codes(table, name):
            rows = np.concatenate(list(found.values()))
            where: Text = table.where(rows)
            with suppress(PopsysError):
                where = spans(data.row_years[rows]) if data.has("time") else where
            yield messages.missing_code(name, list(found), where)


def about_the_stock(data: Selected, used: InUse) -> Iterator[Message]:
    """For data that have one row a year."""
    yield from _spliced(data)
    yield from _unused(data, used)
    for name in used.amounts:
        yield from _assumed(data, name, used)
    yield from _times_as_data(data, used)
    yield from _disagreements(data, used)
    yield from _errors_read(data.roles, used.amounts)


def about_unfinished_years(data: Selected) -> Iterator[Message]:
    years, unfinished = data.selected_years, data.unfinished
    for year, words in unfinished.parts.items():
        yield (messages.planned_year if planned(words) else messages.part_year)(
            year, quoted(words), is_used=year in years
        )
    if zeros := unfinished.zeros:
        yield (messages.closed_years if zeros[0] in years else messages.zeros_left_out)(zeros)


def about_the_years(data: Selected, used: InUse) -> Iterator[Message]:
    """Years that may be unfinished, or in another unit than the rest."""
    years, unfinished = data.selected_years, data.unfinished
    yield from about_unfinished_years(data)
    steps = [step for name in used.amounts for step in _unit_step(data, name)]
    yield from steps
    if not steps and years.max() not in unfinished.parts and data.has("time"):
        yield from sudden_changes(data.window, data.roles, years, used.catch, used.effort)


def guessed_index(data: Selected, used: InUse) -> Message | None:
    """That the index is a column which nothing but its being alone shows to be one."""
    if data.named or len(used.series) != 1:
        return None
    name, roles = used.series[0], data.roles
    header = data.table.label(name).header
    is_strange = roles.reason(name) is Reason.HEADER and claim(header) is Claim.STRANGE
    is_guess = roles.of(name).role == "unknown" or (roles.of(name).role == "index" and is_strange)
    return messages.guessed_index(header, name) if is_guess and not roles.every("error") else None


def _spliced(data: Selected) -> Iterator[Message]:
    """One stock's years may follow another's, with no year twice to give it away."""
    for name in data.roles.kinds:
        values = data.window.distinct_texts(name)
        if len({value.casefold() for value in values}) > 1:
            yield messages.spliced_kinds(name, values, str(Condition(name, values[-1])))
            return


def _unused(data: Selected, used: InUse) -> Iterator[Message]:
    roles, table, amounts = data.roles, data.table, set(used.amounts)
    for name in roles.every("aside"):
        if meaning(table.label(name).header).role in MEASURES and not table.distinct_texts(name):
            yield messages.empty_column(name)
    if data.selection.column:
        return
    unknown = [name for name in roles.unknown if name not in amounts]
    counts = [name for name in roles.candidates("count") if name in amounts]
    spare = [name for name in roles.measured if name not in amounts]
    if unknown and counts:
        said = messages.count_as_density(counts[0], unknown)
        yield said.coded(said.code, Rank.CAUTION if counts[0] == "n" else Rank.NOTE)
    elif unknown and roles.every("index") and not data.has("catch"):
        yield messages.maybe_the_catch(unknown)
    elif spare and (len(used.series) == 2 or Reason.DISPLACED in map(roles.reason, spare)):
        yield messages.unused_columns(table.headers(*spare))


def _assumed(data: Selected, name: str, used: InUse) -> Iterator[Message]:
    """How a column in use came by its role, where its header alone did not give it."""
    roles, role = data.roles, data.roles.of(name).role
    rivals = [rival for rival in roles.candidates("catch") if rival != name]
    if name == roles.whole_catch:
        yield messages.whole_catch(name, rivals)
    elif name == used.catch and rivals and _is_one_of_several(roles, name):
        yield messages.one_gear(roles.subject(name))
    elif role in MEASURES and roles.reason(name) in (Reason.UNIT, Reason.HEADING):
        yield messages.role_assumed(name, role)


def _is_one_of_several(roles: Roles, catch: str) -> bool:
    subjects = [roles.subject(name) for name in roles.candidates("catch")]
    own = roles.subject(catch)
    is_fished = any(roles.subject(name) == own for name in roles.every("effort"))
    return own not in ("", *TOTAL) and is_fished and not are_species(subjects)


def _times_as_data(data: Selected, used: InUse) -> Iterator[Message]:
    """Only a flag can bring this about."""
    years = data.selected_years
    for name in used.amounts if len(years) > 3 and years.min() in CALENDAR else ():
        apart = data.window.legible_numbers(name) - years
        if np.ptp(apart) <= 1 and abs(apart[0]) <= _YEARS_APART:
            yield messages.years_as_data(data.table.label(name).header)


def _disagreements(data: Selected, used: InUse) -> Iterator[Message]:
    """Between catch over effort and any index, whether that is used or only could be."""
    roles, table = data.roles, data.window
    displaced = [name for name in roles.measured if roles.reason(name) is Reason.DISPLACED]
    if data.preparation:
        return
    if not (used.catch and used.effort):
        if displaced and used.indices and not data.named:
            yield messages.maybe_an_index(table.headers(*displaced))
        return
    order = np.argsort(data.selected_years)
    rate = ratio_of([table.legible_numbers(name) for name in (used.catch, used.effort)])[order]
    pair = " / ".join(table.headers(used.catch, used.effort))
    for name in (*used.indices, *(() if data.named else displaced)):
        header, drift = table.label(name).header, _drift(table.legible_numbers(name)[order], rate)
        if drift and name in used.indices:
            yield messages.index_disagrees(header, pair, drift)
        elif drift and claim(header) is Claim.PLAIN:
            yield messages.maybe_an_index([header])


def _drift(values: Floats, rate: Floats) -> float | None:
    """The factor by which one gains on the other from the first third of the years to the last."""
    both = (values > 0) & (rate > 0) & np.isfinite(rate)
    logs = np.log(values[both]) - np.log(rate[both])
    if len(logs) < 5:
        return None
    third = max(2, len(logs) // 3)
    drift = logs[-third:].mean() - logs[:third].mean()
    error = np.diff(logs).std() / np.sqrt(third)
    is_clear = abs(drift) > max(np.log(_DRIFT), _DRIFT_IN_ERRORS * error)
    return float(np.exp(np.clip(drift, -50, 50))) if is_clear else None


def _unit_step(data: Selected, name: str) -> Iterator[Message]:
    values, years = data.window.legible_numbers(name), data.selected_years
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
