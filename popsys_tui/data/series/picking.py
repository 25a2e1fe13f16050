"""From the files as they were read to one stock's table: --where, then --join, then --role."""

from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches

import numpy as np

from popsys_tui.data.meaning.roles import NAMING_KEYS, role_key
from popsys_tui.data.meaning.units import size_of, stated_unit
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.description import described
from popsys_tui.data.series.measure_columns import latest_advice, tidied
from popsys_tui.data.series.messages import picking as messages
from popsys_tui.data.series.origin import Origin
from popsys_tui.data.table.amounts import refuse_impossible, total_of, without_codes
from popsys_tui.data.table.names import folded, normalised
from popsys_tui.data.table.options import Condition, Naming
from popsys_tui.data.table.reshaping import with_new_column, with_rows_for
from popsys_tui.data.table.table import Label, Table
from popsys_tui.messages import ChoiceNeededError, PopsysError, UsageError, number_text, quoted


def picked(origin: Origin) -> Dataset:
    """The data that an origin stands for."""
    for column, value in origin.where:
        if not any(column_for(with_rows_for(own, column), column, value) for own in origin.tables):
            names = list(dict.fromkeys(name for table in origin.tables for name in table.names))
            raise PopsysError(messages.no_column_to_pick(origin.tables[0].source, column, names))
    first, *others = origin.tables
    dataset = Dataset(_narrowed(first, origin), origin=origin)
    return extended(dataset, others, origin, is_changed=dataset.table is not first)


def extended(
    dataset: Dataset, others: Sequence[Table], origin: Origin, is_changed: bool = False
) -> Dataset:
    """These data with more tables joined to them, and with the origin's roles."""
    table = dataset.table
    for other in others:
        from popsys_tui.data.series.joining import join  # most starts do without it

        name = f"{other.source}:{other.sheet}" if other.sheet else other.source
        first = Dataset(_with_times(table, origin), origin=replace(origin, joins=()))
        narrow = _narrowed(other, origin)
        own = tuple(c for c in origin.where if column_for(narrow, *c))
        table = join(first, Dataset(_with_times(narrow, origin), origin=Origin(name, where=own)))
    table = _with_roles(table, origin.roles)
    if is_changed or table is not dataset.table:
        table = described(table)
    return replace(dataset, table=table, origin=origin)


def column_for(table: Table, wanted: str, value: str | None = None) -> str | None:
    """A column by its name, or by one word of it if no other has that word.

    Of several with the word, such as a name and its code, it is the one that holds the `value`.
    """
    having = [name for name in table.names if normalised(wanted) in name.split("_")]
    found = table.find(wanted) or (having[0] if len(having) == 1 else None)
    if value is None or len(having) < 2:
        return found
    names = dict.fromkeys(filter(None, [found, *having]))
    holding = (n for n in names if _folded(value) in map(_folded, table.distinct_texts(n)))
    return next(holding, next(iter(names)))


def _narrowed(table: Table, origin: Origin) -> Table:
    """The rows that meet the conditions on this table's columns, made tidy."""
    wanted: dict[str, list[str]] = {}
    for column, value in origin.where:
        table = with_rows_for(table, column)
        if name := column_for(table, column, value):
            wanted.setdefault(name, []).append(value)
    if not wanted:
        return tidied(latest_advice(table, origin.where))
    count, chosen = len(table), list[str]()
    for name, values in wanted.items():
        spellings = [_spellings(table, name, value, bool(chosen)) for value in values]
        kept = table.rows_with(name, {text for own in spellings for text in own})
        table = table.take(np.flatnonzero(kept))
        chosen.append(" + ".join(own[0] for own in spellings))
    labels = [
        t if not table.is_numeric(n) else f"{n} {t}" for n, t in zip(wanted, chosen, strict=True)
    ]
    title = ": ".join(filter(None, [table.metadata.get("title"), ", ".join(labels)]))
    conditions = [f"{name} {quoted(text)}" for name, text in zip(wanted, chosen, strict=True)]
    table = table.with_notes(messages.rows_picked(conditions, len(table), count))
    table = table.with_metadata(title=title)
    return tidied(latest_advice(_after_narrowing(table), origin.where))


def _after_narrowing(table: Table) -> Table:
    """Cautions on the whole file, as they stand once some of its rows are left out."""
    cautions = []
    for caution in table.cautions:
        if caution.code == "hidden-rows":
            caution = caution.as_note(caution.code)
        cautions.append(caution)
        if caution.code == "counted-once":
            cautions.append(messages.split_merge())
    return replace(table, cautions=tuple(cautions))


def _spellings(table: Table, name: str, value: str, is_narrowed: bool) -> list[str]:
    """The column's texts that match: letter case and spacing do not count, nor 04 against 4."""
    values, wanted = table.distinct_texts(name), _folded(value)
    if found := [text for text in values if _folded(text) == wanted]:
        return found
    near = [text for text in values if wanted in _folded(text)]
    near = near or get_close_matches(value, values[:5000], 5)
    ordered = list(dict.fromkeys([*near, *values]))
    message = messages.no_such_row(table.source, name, value, ordered, is_narrowed)
    choices = [str(Condition(name, text)) for text in ordered]
    raise ChoiceNeededError(message, "where", choices, choices[:1] if near else ())


def _folded(text: str) -> str:
    if text.replace(".", "", 1).isdecimal() and len(text) < 16:
        return number_text(float(text))
    return folded(text)


def _with_times(table: Table, origin: Origin) -> Table:
    """A time column must be known before the join."""
    for role, column in origin.roles:
        if role == "time" and table.has(column):
            table = table.with_metadata(**{role_key(role): table.name_of(column)})
    return table


def _with_roles(table: Table, namings: Sequence[Naming]) -> Table:
    """No naming may undo another."""
    given: dict[str, str] = {}
    used: list[str] = []
    for role, wanted in dict.fromkeys(namings):
        if role in given:
            raise UsageError(messages.role_twice(role, given[role], wanted))
        given[role], names = wanted, _columns_of(table, role, wanted)
        for name in names:
            if name in used:
                raise UsageError(messages.column_twice(name))
            used.append(name)
        table = _with_role(table, role, names)
    return table


def _columns_of(table: Table, role: str, wanted: str) -> list[str]:
    is_whole = any(label.header == wanted for label in table.labels.values())
    # A joined file's columns gain a word for what they hold: LL becomes catch_ll.
    return [
        table.find(part, f"{role} {part}") or column_for(table, part) or table.name_of(part)
        for part in ([wanted] if is_whole else wanted.split("+"))
    ]


def _with_role(table: Table, role: str, names: list[str]) -> Table:
    table = _with_sum(table, role, names) if len(names) > 1 else table
    name = table.names[-1] if len(names) > 1 else names[0]
    if table.metadata.get(role_key(role)) == name:
        return table
    # The file's own line may have given the column another role, which the flag overrules.
    keys = [key for key in NAMING_KEYS if table.find(table.metadata.get(key, "")) == name]
    table = table.without_metadata(*keys).with_metadata(**{role_key(role): name})
    return table.with_notes(messages.named_as(role, name))


def _with_sum(table: Table, role: str, names: list[str]) -> Table:
    for name in names:
        refuse_impossible(table, name)
    units = [stated_unit(table, name, role) for name in names]
    if len({size_of(unit) for unit in units if unit}) > 1:
        raise PopsysError(messages.sum_of_units(names))
    values = np.array([without_codes(table.numbers(name)) for name in names])
    label = Label(f"{role} sum", max(units), parts=table.headers(*names))  # verbatim
    table = with_new_column(table, label, total_of(values))
    return table.with_cautions(messages.summed_columns(role, names))
