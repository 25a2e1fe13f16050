"""The last rows of a fishery's table, which were typed last and weigh most in the advice."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.series.messages import checking as messages
from popsys_tui.data.table.amounts import total_of
from popsys_tui.data.table.dates import part_of_year
from popsys_tui.data.table.names import word_set, words_of
from popsys_tui.data.table.table import Table
from popsys_tui.messages import Message
from popsys_tui.stats.arrays import Bools, Floats, Ints

_ROWS_LOOKED_AT = 100
_CLOSED = word_set("closed closure moratorium ban banned tutup ditutup penutupan larangan veda")
_PLANNED = word_set(
    "target plan planned forecast projected projection predicted proyeksi prediksi rencana ramalan"
)
_MONTHS_COVERED = word_set("months bulan meses mois")
_COLLAPSED = 0.25  # of its median: zeros after a value as low as this are believed

_FEWEST_STEPS = 3
_JUMP = 2.0  # the least factor that is doubted, and the least by which the catch rate then moves
_DROP = 1 / 0.6  # the same for a catch and effort that fall together
_BEYOND_EARLIER = 1.5  # times the largest earlier step, in logarithms
_LATEST = 2  # a new unit may have been used for this many years


class Unfinished(NamedTuple):
    """`parts` has the words that mark a year as a part or a plan; `zeros` are years at the end.

    `left_out` are those of either kind that end the catches, and any empty years after them.
    """

    parts: dict[int, str]
    zeros: tuple[int, ...] = ()
    left_out: tuple[int, ...] = ()


def unfinished_years(roles: Roles, rows: Ints, years: Ints) -> Unfinished:
    """Of some rows, which are looked at only if there is one for each year."""
    is_yearly = len(rows) <= np.ptp(years) + 1 and len(set(years.tolist())) == len(rows)
    catches = roles.candidates("catch")
    if not (is_yearly and roles.candidates("time") and roles.every("catch", "index")):
        return Unfinished({})
    order = np.argsort(years)[-_ROWS_LOOKED_AT:]
    table, years = roles.table.take(rows[order]), years[order]
    caught = _total(table, catches)
    is_counted = ~np.isnan(caught) if catches else np.ones(len(table), dtype=bool)
    labels = _parts(table, roles)
    parts = {int(years[at]): text for at, text in labels.items() if is_counted[at]}
    if not (caught > 0).any():
        return Unfinished(parts)
    last = int(np.flatnonzero(caught > 0)[-1])
    later = slice(last + 1, None)
    zeros = (
        () if _is_real(table, roles, later) else tuple(years[later][caught[later] == 0].tolist())
    )
    marked = list(takewhile(parts.__contains__, years[last:0:-1].tolist()))
    if not (marked or zeros):
        return Unfinished(parts)
    is_surveyed = _total(table, roles.candidates("index")) > 0
    return Unfinished(parts, zeros, (*marked[::-1], *years[later][~is_surveyed[later]].tolist()))


def unfinished_mark(text: str, is_year_cell: bool) -> str:
    """The words by which a cell marks its year as a part or a plan, if it does."""
    return part_of_year(text, is_year_cell) or planned(text)


def planned(text: str) -> str:
    """The words of a cell such as "2025 (target)", if they call it a plan and say no more."""
    words = words_of(text)
    return " ".join(words) if _PLANNED.issuperset(words) else ""


def _total(table: Table, names: Sequence[str]) -> Floats:
    values = np.array([table.legible_numbers(name) for name in names]).reshape(-1, len(table))
    return total_of(np.where(values >= 0, values, np.nan))


def _parts(table: Table, roles: Roles) -> dict[int, str]:
    """The rows marked as a part of a year. What most rows say is the season, and no part."""
    found: dict[int, str] = {}
    for name in table.names:
        own: dict[int, str] = {}
        if isinstance(table.columns[name], tuple):
            is_time = name in roles.candidates("time")
            said = (unfinished_mark(text, is_time) for text in table.texts(name))
            own = {at: text for at, text in enumerate(said) if text}
        elif _MONTHS_COVERED.intersection(words_of(name)) and 12 in table.numbers(name):
            fewer = np.flatnonzero(table.numbers(name) < 12).tolist()
            own = {at: f"{table.label(name).header}: {table.texts(name)[at]}" for at in fewer}
        found |= own if 2 * len(own) < len(table) else {}
    return found


def _is_real(table: Table, roles: Roles, later: slice) -> bool:
    """Whether anything in the table shows that nothing was caught in these rows."""
    effort, index = (_total(table, roles.candidates(role)) for role in ("effort", "index"))
    if (effort[later] > 0).any() or (index[later] > 0).any() or _closed(table, roles)[later].any():
        return True
    caught = _total(table, roles.candidates("catch"))
    before = [values[values > 0] for values in (caught, index) if (values > 0).any()]
    has_more_than_catch = bool(roles.every("effort", "index"))
    return not has_more_than_catch or any(own[-1] < _COLLAPSED * np.median(own) for own in before)


def _closed(table: Table, roles: Roles) -> Bools:
    """The rows with a limit of zero, or a remark such as "closed"."""
    closed: Bools = _total(table, roles.candidates("limit")) == 0
    for name in table.names:
        if isinstance(table.columns[name], tuple):
            closed |= [not _CLOSED.isdisjoint(words_of(text)) for text in table.texts(name)]
    return closed


class _Step(NamedTuple):
    """The change, in logarithms, into row `at` from the last row with a value above zero."""

    at: int
    before: int
    size: float
    is_unusual: bool
    is_copy: bool  # no change, for the first time


def sudden_changes(
    table: Table, roles: Roles, years: Ints, catch: str | None, effort: str | None
) -> Iterator[Message]:
    """What the last catch and effort do that they never did before, and no limit explains."""
    order = np.argsort(years)[-_ROWS_LOOKED_AT:]
    table, years = table.take(order), years[order]
    caught, fished = (_total(table, [name] if name else []) for name in (catch, effort))
    limits = _total(table, roles.candidates("limit"))
    recorded = np.flatnonzero(~np.isnan(caught if catch else fished))
    for at in recorded[-_LATEST:].tolist():
        in_catch, in_effort = _step(caught, at), _step(fished, at)
        is_last, is_held = at == recorded[-1], limits[at] >= 0
        # Where both fall alike, the catch rate is as it was: less fishing, in the same unit.
        apart = abs(in_catch.size - in_effort.size) if in_catch and in_effort else np.inf
        for name, values, step in ((effort, fished, in_effort), (catch, caught, in_catch)):
            if not (name and step and step.is_unusual and _is_jump(step, apart)):
                continue
            has_lasted = abs(np.log(values[recorded[-1]] / values[at] or 1e-9)) < abs(step.size) / 3
            is_part = name == catch and not in_effort and -np.log(100) < step.size < 0
            if has_lasted and not is_part and not (is_held and step.size < 0 and apart == np.inf):
                figures = (float(values[at]), int(years[step.before]), float(values[step.before]))
                yield messages.last_jump(table.label(name).header, int(years[at]), *figures)
                return
        if not is_last or is_held or _closed(table, roles)[at]:
            continue
        if in_catch and in_effort and in_catch.is_copy and in_effort.is_copy:
            yield messages.copied_year(int(years[at]), int(years[in_catch.before]))
        falls = [step for step in (in_catch, in_effort) if step]
        if in_catch and all(step.size < -np.log(_DROP) and step.is_unusual for step in falls):
            yield messages.low_last_year(int(years[at]), float(np.exp(in_catch.size)))


def _is_jump(step: _Step, apart: float) -> bool:
    return bool(step.size > np.log(_JUMP) or min(-step.size, apart) > np.log(_JUMP))


def _step(values: Floats, at: int) -> _Step | None:
    earlier = np.flatnonzero(values[:at] > 0)
    if not values[at] > 0 or len(earlier) <= _FEWEST_STEPS:
        return None
    steps = np.diff(np.log(values[[*earlier[-20:], at]]))
    is_unusual = abs(steps[-1]) > _BEYOND_EARLIER * np.abs(steps[:-1]).max()
    is_copy = steps[-1] == 0 and steps[:-1].all()
    return _Step(at, int(earlier[-1]), float(steps[-1]), bool(is_unusual), bool(is_copy))
