"""Join two tables by year: side by side, or one after the other if it only continues the first."""

from collections.abc import Hashable
from dataclasses import replace
from pathlib import PurePath

import numpy as np

from popsys_tui.data.meaning.evidence import INDICES_KEY
from popsys_tui.data.meaning.roles import NAMING_KEYS, SERIES_KEY, UNUSED_KEY, role_key
from popsys_tui.data.meaning.units import size_of
from popsys_tui.data.meaning.vocabulary import MEASURES, Claim, claim
from popsys_tui.data.series import timeline
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.description import own_notes
from popsys_tui.data.series.join_sides import name_of, one_row_a_year, ready
from popsys_tui.data.series.messages import picking as messages
from popsys_tui.data.table.amounts import refuse_impossible
from popsys_tui.data.table.names import folded, split_unit
from popsys_tui.data.table.reshaping import placed, with_new_column
from popsys_tui.data.table.table import Column, Table, column_of
from popsys_tui.messages import Message, PopsysError, PreparationNeededError, joined
from popsys_tui.stats.arrays import Ints


def join(first: Dataset, second: Dataset) -> Table:
    """Rows are matched by year, and by the months, gears or stocks that both tables give."""
    first, second = ready(first, second)
    for name in second.roles.every(*MEASURES, "error"):
        refuse_impossible(second.table, name)  # now, while each cell is still on its line
    shared = np.intersect1d(first.row_years, second.row_years)
    if not len(shared) and set(second.table.names) <= set(first.table.names):
        table = _continued(first, second)
    elif not len(shared):
        sides = name_of(second.table), second.row_years, name_of(first.table), first.row_years
        raise PopsysError(messages.no_shared_year(*sides))
    else:
        table = _side_by_side(first, one_row_a_year(second, first))
    notes = (*table.notes, *own_notes(second.table))
    return replace(table, notes=tuple(dict.fromkeys(notes))).with_cautions(*second.table.cautions)


def _continued(first: Dataset, second: Dataset) -> Table:
    one, other = first.table, second.table
    columns = {}
    for name in one.names:
        later = _in_unit_of(one, other, name) if name in other.columns else ("",) * len(other)
        cells = later if isinstance(later, tuple) else [v if v == v else "" for v in later.tolist()]
        columns[name] = column_of([*one.cells(name), *cells])
    lines = np.append(one.lines, np.zeros_like(other.lines))
    text = messages.rows_added(name_of(other), second.row_years)
    table = replace(one, columns=columns, lines=lines)
    if first.roles.every("index") and not other.sheet:
        text = joined([text, messages.SAME_SCALE])
        return table.with_cautions(text.as_caution("spliced-index"))
    return table.with_notes(text)


def _in_unit_of(one: Table, other: Table, name: str) -> Column:
    units = [table.label(name).unit for table in (one, other)]
    own, theirs = map(size_of, units)
    if not all(units) or own == theirs:
        return other.columns[name]
    if own.kind != theirs.kind:
        raise PopsysError(
            messages.units_differ(name, units[0], name_of(one), units[1], name_of(other))
        )
    return other.numbers(name) * (theirs.factor / own.factor)


def _side_by_side(first: Dataset, second: Dataset) -> Table:
    labels = _shared_labels(first, second)
    by_month = all(timeline.row_months(side.roles) for side in (first, second))
    keys = [
        _keys(side, [pair[at] for pair in labels], by_month)
        for at, side in enumerate((first, second))
    ]
    every = list(dict.fromkeys([*keys[0], *keys[1]]))
    left, right = (_rows_of(own, every) for own in keys)
    one, other = first.table, second.table
    columns = {name: placed(one, name, left) for name in one.names}
    table = replace(one, columns=columns, lines=np.append(one.lines, 0)[left])
    months = zip(first.roles.candidates("month"), second.roles.candidates("month"), strict=False)
    matched = {
        theirs: own
        for own, theirs in [(first.column("time"), second.column("time")), *labels, *months]
    }
    names = {}
    for name in other.names:
        cells = placed(other, name, right)
        if name in matched or _agrees(table, name, cells):
            names[name] = matched.get(name, name)
            table = _filled_from(table, names[name], cells)
        else:
            label = replace(other.label(name), line=0)
            if name in table.columns:
                tag = other.sheet or PurePath(other.source).stem
                label = replace(label, header=f"{split_unit(label.header)[0]} {tag}")
            table = with_new_column(table, label, cells)
            names[name] = table.names[-1]
    note = messages.joined_by(
        name_of(other), by_month, [own for own, _ in labels], second.row_years
    )
    return _with_roles_of(table, second, names).with_cautions(
        note, *_different_kinds(first, second)
    )


def _shared_labels(first: Dataset, second: Dataset) -> list[tuple[str, str]]:
    """The stock, place or gear columns by which both sort their rows, under either's name."""
    pairs = {}
    for own in first.roles.kinds:
        alike = [
            n
            for n in second.roles.every("kind", "gear")
            if second.roles.of(n) == first.roles.of(own)
        ]
        values = _folded(first.table.distinct_texts(own))
        for name in [own] if own in second.table.columns else alike:
            if not set(values).isdisjoint(_folded(second.table.distinct_texts(name))):
                pairs[name] = own
    return [(own, theirs) for theirs, own in pairs.items()]


def _folded(texts: tuple[str, ...]) -> list[str]:
    return list(map(folded, texts))


def _keys(side: Dataset, labels: list[str], by_month: bool) -> list[Hashable]:
    months = [timeline.row_months(side.roles) or ()] if by_month else []
    parts = [side.row_years.tolist(), *months, *(_folded(side.table.texts(n)) for n in labels)]
    keys: list[Hashable] = list(zip(*parts, strict=True))
    if len(set(keys)) < len(keys):
        try:
            side.check_yearly()
        except PreparationNeededError as problem:  # which no flag of this command can answer
            raise PopsysError(joined([messages.ONLY_MATCHING_ROWS, problem.message])) from None
    return keys


def _rows_of(keys: list[Hashable], every: list[Hashable]) -> Ints:
    row_of = {key: row for row, key in enumerate(keys)}
    return np.array([row_of.get(key, -1) for key in every])


def _agrees(table: Table, name: str, cells: Column) -> bool:
    """Whether the table has this column already, as when both files give the catch."""
    if name not in table.columns:
        return False
    pairs = zip(table.cells(name), cells, strict=True)
    same = [own == theirs for own, theirs in pairs if own != "" and theirs == theirs != ""]
    return bool(same) and all(same)


def _filled_from(table: Table, name: str, cells: Column) -> Table:
    pairs = zip(
        table.cells(name), cells if isinstance(cells, tuple) else cells.tolist(), strict=True
    )
    filled = [theirs if own == "" and theirs == theirs else own for own, theirs in pairs]
    return table.with_column(name, column_of(filled), table.label(name).unit)


def _different_kinds(first: Dataset, second: Dataset) -> list[Message]:
    for name in first.roles.every("kind"):
        if name in second.table.columns and first.roles.of(name).rank < 2:
            own, theirs = (side.table.distinct_texts(name) for side in (first, second))
            if own and theirs and set(_folded(own)).isdisjoint(_folded(theirs)):
                return [messages.joined_kinds_differ(name, own[0], theirs[0])]
    return []


def _with_roles_of(table: Table, second: Dataset, names: dict[str, str]) -> Table:
    """Keep the roles that the second table gave its columns by name."""
    other, metadata = second.table, dict(table.metadata)
    for key in NAMING_KEYS:
        if key in other.metadata and key != role_key("time"):
            metadata.setdefault(key, names[other.name_of(other.metadata[key])])
    if second.roles.every("index"):
        metadata.pop(SERIES_KEY, None)  # it would hide the new indices
    # To join a table is to name its indices, unless their headers are strange.
    indices = [n for n in second.roles.every("index") if _is_named_index(second, n)]
    if doubtful := [names[n] for n in indices if claim(other.label(n).header) is not Claim.SURE]:
        metadata[INDICES_KEY] = ", ".join(filter(None, [metadata.get(INDICES_KEY), *doubtful]))
    unused = [names[n] for n in other.metadata.get(UNUSED_KEY, "").split(", ") if n in names]
    if unused:
        metadata[UNUSED_KEY] = ", ".join(filter(None, [metadata.get(UNUSED_KEY), *unused]))
    recorded = table.recorded or other.recorded
    if recorded and other.recorded:
        recorded = replace(recorded, roles={**other.recorded.roles, **recorded.roles})
    return replace(table, metadata=metadata, recorded=recorded)


def _is_named_index(side: Dataset, name: str) -> bool:
    header = side.table.label(name).header
    return header.startswith("index ") or claim(header) is not Claim.STRANGE
