"""Align columns that have a year column of their own, as a survey beside the catches may."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import reduce

import numpy as np

from popsys_tui.data.meaning.indices import error_column
from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.meaning.vocabulary import MEASURES, SURVEY, meaning, strange_words
from popsys_tui.data.reading.messages import layouts as messages
from popsys_tui.data.table.amounts import refuse_impossible
from popsys_tui.data.table.dates import look_like_years
from popsys_tui.data.table.names import YEAR, normalised, split_unit, words_of
from popsys_tui.data.table.reshaping import placed
from popsys_tui.data.table.table import Table
from popsys_tui.messages import PopsysError

_SPICT = {"timec": "catch", "timei": "index", "timee": "effort"}


def on_their_own_years(table: Table) -> Table:
    """One year column, with every value in the row of its own year."""
    roles = Roles(table)
    times = [name for name in roles.every("time") if _years(table, name) is not None]
    if len(times) < 2 or "time_column" in table.metadata:
        return table
    blocks = _blocks(roles, times)
    if len(blocks) < 2 or not all(
        set(roles.every(*MEASURES)) & set(own) for own in blocks.values()
    ):
        return table
    if len({tuple(table.label(name).header for name in own) for own in blocks.values()}) == 1:
        raise PopsysError(messages.tables_side_by_side(table.source))
    return _aligned(table, blocks, roles)


def _years(table: Table, name: str) -> np.ndarray | None:
    """A column's calendar years, NaN where it is empty, if it has each only once."""
    if isinstance(table.columns[name], tuple):
        return None
    years = np.floor(table.numbers(name))
    given = years[~np.isnan(years)]
    return years if look_like_years(given) and len(set(given.tolist())) == len(given) > 1 else None


def _blocks(roles: Roles, times: list[str]) -> dict[str, list[str]]:
    """Each year column's own columns."""
    blocks: dict[str, list[str]] = {}
    time_of: dict[str, str] = {}
    for name in roles.every(*MEASURES, "limit", "count", "unknown"):
        time_of[name] = _own_time(roles, times, name)
    for name in roles.every("error"):
        indices = (index for index in roles.every("index") if error_column(roles, index) == name)
        time_of[name] = time_of.get(next(indices, "")) or _own_time(roles, times, name)
    for name in filter(time_of.__contains__, roles.table.names):
        blocks.setdefault(time_of[name], []).append(name)
    return blocks


def _own_time(roles: Roles, times: list[str], name: str) -> str:
    """By the headers if they tell, then by the rows that are filled, then by place."""
    table, place = roles.table, roles.table.names.index
    marks = {time: _marks(table.label(time).header) for time in times}
    role = "index" if roles.of(name).role == "error" else roles.of(name).role
    filled = ~np.isnan(table.legible_numbers(name))
    dated = {time: ~np.isnan(table.numbers(time)) for time in times}
    own = _marks(table.label(name).header)
    tests: tuple[Callable[[str], bool], ...] = (
        lambda time: marks[time] == own,
        lambda time: bool(marks[time]) and marks[time] <= own,
        lambda time: _role_named(time) == role,
        lambda time: _role_named(time) in ("", role),
        lambda time: bool(dated[time][filled].all()),
        lambda time: not strange_words(time) or _role_named(time) == role,
        lambda time: np.array_equal(dated[time], filled),
    )
    for test in tests:
        times = list(filter(test, times)) or times
    before = [time for time in times if place(time) < place(name)]
    after = [time for time in times if time not in before]
    return (after or before[-1:])[0] if _years_follow(roles, name) else (before[-1:] or after)[0]


def _marks(header: str) -> set[str]:
    """The words and numbers of a header, but for those that mean year: "index" and "1"."""
    return set(re.findall(r"[^\W\d_]+|\d+", normalised(split_unit(header)[0]))) - YEAR - {"time"}


def _years_follow(roles: Roles, name: str) -> bool:
    """Whether year columns stand right of their values. A catch keeps to a year that leads."""
    kinds = [roles.of(own).role for own in roles.every("time", *MEASURES, "count", "unknown")]
    is_led = kinds[0] == "time" and roles.of(name).role in ("catch", "effort", "limit")
    return kinds[-1] == "time" and not is_led


def _role_named(time: str) -> str:
    words = words_of(time)
    said = (role for word in words if (role := meaning(word).role) in MEASURES)
    return "index" if SURVEY.intersection(words) else _SPICT.get(words[0]) or next(said, "")


def _aligned(table: Table, blocks: dict[str, list[str]], roles: Roles) -> Table:
    years = {time: np.floor(table.numbers(time)) for time in blocks}
    every = reduce(np.union1d, (own[~np.isnan(own)] for own in years.values()))
    rows = {}
    for time, own in years.items():
        row_of = {year: row for row, year in enumerate(own.tolist())}
        rows[time] = np.array([row_of.get(year, -1) for year in every.tolist()])
        for name in set(blocks[time]).intersection(roles.every(*MEASURES)):
            refuse_impossible(table, name)  # now, while each cell is still on its line
            _refuse_undated(table, name, own)
    main, *others = sorted(blocks, key=table.names.index)
    time_of = {name: time for time, own in blocks.items() for name in own}
    kept = [name for name in table.names if name not in others]
    columns = {name: placed(table, name, rows[time_of.get(name, main)]) for name in kept}
    lines = np.append(table.lines, 0)[rows[main]]
    aligned = replace(table.keeping(kept), columns={**columns, main: every}, lines=lines)
    return aligned.with_cautions(
        messages.own_years([name for time in others for name in blocks[time]], others, main)
    )


def _refuse_undated(table: Table, name: str, years: np.ndarray) -> None:
    for row in np.flatnonzero(np.isnan(years) & ~np.isnan(table.numbers(name)))[:1].tolist():
        place = table.cell_place(row, name)
        raise PopsysError(messages.value_without_year(place))
