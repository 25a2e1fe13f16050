"""Align columns that have a year column of their own, as a survey beside the catches may."""

from dataclasses import replace
from functools import reduce

import numpy as np

from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.meaning.vocabulary import MEASURES, SURVEY, meaning
from popsys_tui.data.reading import messages
from popsys_tui.data.table.amounts import refuse_impossible
from popsys_tui.data.table.dates import look_like_years
from popsys_tui.data.table.names import words_of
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
    """Each year column's own columns: by its name if that tells, or else by position."""
    names = roles.table.names
    values = roles.every(*MEASURES, "error", "count", "unknown")
    years_follow = names[-1] in times and any(
        names.index(n) < names.index(times[0]) for n in values
    )
    blocks: dict[str, list[str]] = {}
    for name in values:
        role = "index" if roles.of(name).role == "error" else roles.of(name).role
        named = [time for time in times if _role_named(time) == role]
        free = named or [time for time in times if _role_named(time) not in MEASURES] or times
        before = [time for time in free if names.index(time) < names.index(name)]
        after = [time for time in free if time not in before]
        time = (after or before[-1:])[0] if years_follow else (before[-1:] or after)[0]
        blocks.setdefault(time, []).append(name)
    return blocks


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
