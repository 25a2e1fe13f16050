"""Give a call its data: read the files that it names, and pick and join as its flags say."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING, TypeAlias

from popsys_tui.data.table.names import normalised
from popsys_tui.data.table.options import ANY_VALUE, ReadOptions
from popsys_tui.engine import shared_settings as shared
from popsys_tui.messages import ChoiceNeededError, Message, PopsysError, Text, UsageError, say

if TYPE_CHECKING:
    from popsys_tui.data.series.dataset import Dataset
    from popsys_tui.data.table.table import Table
    from popsys_tui.engine.command import Call

Tables: TypeAlias = Mapping[str, "Table | Text"]
"""What each name gave when it was read: a table, or the reason why it did not."""

Read: TypeAlias = Callable[[str], "Table"]


class Reader:
    """Reads the files that a call names, and keeps what it read for the journal."""

    def __init__(self, call: Call, at_hand: Tables, opens_files: bool) -> None:
        self._call, self._at_hand, self._opens_files = call, at_hand, opens_files
        self._content = cache(_fetch)  # a workbook is asked for once for each of its sheets
        self.tables: dict[str, Table | Text] = {}

    def read(self, name: str) -> Table:
        if name not in self.tables:
            try:
                self.tables[name] = self._table(name)
            except PopsysError as problem:
                self.tables[name] = problem.message
                raise
        found = self.tables[name]
        if isinstance(found, str | Message):
            raise PopsysError(found)
        return found

    def _table(self, name: str) -> Table | Text:
        if name in self._at_hand or not self._opens_files:
            return self._at_hand.get(
                name, say("The session does not hold the data '{name}'.", name=name)
            )
        from popsys_tui.data.reading.reader import read_table

        options = _options(self._call)
        if name == self._call.data or name not in self._call[shared.JOIN]:
            return read_table(name, options, self._content)
        try:
            return read_table(name, replace(options, sheets=()), self._content)
        except ChoiceNeededError as asked:
            from popsys_tui.data.reading.messages.files import several_sheets

            message = several_sheets(name, asked.choices, is_joined=True)
            choices = [f"{name.rsplit(':', 1)[0]}:{sheet}" for sheet in asked.choices]
            raise ChoiceNeededError(message, "join", choices, choices[:1]) from None


def _fetch(name: str) -> bytes:
    from popsys_tui.data.reading.source import fetch

    return fetch(name)


def _options(call: Call) -> ReadOptions:
    return ReadOptions(
        call[shared.SHEET], call[shared.DECIMAL], call[shared.ENCODING], call[shared.COLUMN]
    )


def _tables(names: Iterable[str], read: Read) -> tuple[Table, ...]:
    """Each file's table, followed by those of the sheets that are to be joined to it."""
    tables = []
    for name in names:
        first = read(name)
        tables += [first, *(read(f"{name}:{sheet}") for sheet in first.more_sheets)]
    return tuple(tables)


def opened(call: Call, read: Read, name: str) -> Dataset:
    """The data in a file, with the call's --where, --join, --role and --sheet applied."""
    from popsys_tui.data.series.origin import Origin
    from popsys_tui.data.series.picking import picked

    joins = tuple(dict.fromkeys(call[shared.JOIN]))
    where = tuple(own for own in call[shared.WHERE] if own.value != ANY_VALUE)
    tables = _tables([name, *joins], read)
    if call[shared.ENCODING] and all(table.sheet and not table.recorded for table in tables):
        raise UsageError(
            say("{name} is a workbook, which needs no {--encoding}. Leave it out.", name=name)
        )
    return picked(Origin(name, tables, _options(call), joins, where, call[shared.ROLE]))


def repicked(call: Call, read: Read, dataset: Dataset) -> Dataset:
    """The current data with the call's --where, --join and --role laid over them."""
    from popsys_tui.data.series.picking import extended, picked

    old = dataset.origin
    named = {normalised(own.column) for own in call[shared.WHERE]}
    where = [own for own in old.where if normalised(own.column) not in named]
    where += [own for own in call[shared.WHERE] if own.value != ANY_VALUE]
    joins = [name for name in dict.fromkeys(call[shared.JOIN]) if name not in old.joins]
    roles = [own for own in call[shared.ROLE] if own not in old.roles]
    renamed = {normalised(own.column) for own in roles}
    earlier = [own for own in old.roles if normalised(own.column) not in renamed]
    tables = _tables(joins, read)
    origin = replace(
        old,
        tables=(*old.tables, *tables),
        joins=(*old.joins, *joins),
        where=tuple(where),
        roles=tuple({own.role: own for own in (*earlier, *roles)}.values()),
    )
    if set(where) != set(old.where):
        fresh = picked(origin)
        if dataset.preparation:
            text = say(
                "{--where} starts again from the file, so this preparation is undone: {steps}.",
                steps=dataset.preparation.words,
            )
            undone = text.as_caution("preparation-undone")
            fresh = replace(fresh, table=fresh.table.with_cautions(undone))
        column = dataset.selection.column
        is_there = column and all(map(fresh.table.has, column.split("/")))
        return fresh.selecting(replace(dataset.selection, column=column if is_there else None))
    if not joins and not roles:
        return dataset
    step = replace(origin, roles=tuple(roles))
    return replace(dataset.amended(lambda own: extended(own, tables, step)), origin=origin)


def answered(call: Call, flag: str, *choices: str) -> Call:
    """The call with the answer to a ChoiceNeededError, in place of what it said on that matter."""
    kept: list[str] = []
    if flag in (shared.WHERE.name, shared.ROLE.name, shared.JOIN.name):
        mark = ":" if flag == shared.JOIN.name else "="
        matters = {normalised(choice.partition(mark)[0]) for choice in choices}
        given = call.given.get(flag, ())
        kept = [
            text for text in given if not _is_about(normalised(text.partition(mark)[0]), matters)
        ]
    return call.with_setting(flag, *kept, *choices)


def _is_about(name: str, matters: set[str]) -> bool:
    return any(name == matter or name in matter.split("_") for matter in matters)
