"""The commands that made a session's yearly data from its file, ready to be run on another."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.table import Table, column_of
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call, Menu
from popsys_tui.engine.opening import Reader, Tables, opened
from popsys_tui.engine.runner import Step, execute, selection_flags
from popsys_tui.engine.settings import Setting
from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import PopsysError
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.methods.prepare import commands as prepare
from popsys_tui.session.renewal import messages


@dataclass(frozen=True, eq=False)
class Recipe:
    """`steps` have been run on the old tables. The first only reads and picks.

    They are in a plain form, whichever commands carried the flags: one for each change.
    """

    steps: Sequence[Step]

    @classmethod
    def of(cls, recorded: Sequence[Step]) -> "Recipe":
        named = max((n for n, step in enumerate(recorded) if step.call.data), default=0)
        tables = {name: t for step in recorded[named:] for name, t in step.tables.items()}
        steps: list[Step] = []
        for call in _plain_calls(recorded[named:]):
            before = steps[-1].workspace if steps else Workspace()
            steps.append(execute(call, before, at_hand=tables, opens_files=False))
        return cls(steps)

    @property
    def source(self) -> str:
        return self.steps[0].call.data or ""

    @property
    def tables(self) -> Tables:
        return {name: table for step in self.steps for name, table in step.tables.items()}

    @property
    def on_own_rows(self) -> int:
        """How many steps leave the rows as the user has them, bar corrections."""
        works_on_rows = (
            step.call.command.name in ("columns", "edit")
            and not step.call.gives(prepare.VALUE, prepare.UNIT)
            for step in self.steps
        )
        return [*works_on_rows, False].index(False)

    def data_after(self, count: int) -> Dataset:
        dataset = self.steps[count - 1].workspace.dataset
        assert dataset is not None
        return dataset

    def reading(
        self, name: str, given: Mapping[str, tuple[str, ...]], at_hand: Tables
    ) -> tuple[Call, Tables]:
        """The first call on another file, and the tables that it needs."""
        old = self.steps[0].call
        flags = {**with_joins_of(old, self.source, name).given, **given}
        roles = (*old.given.get(shared.ROLE.name, ()), *given.get(shared.ROLE.name, ()))
        flags[shared.ROLE.name] = tuple({own.partition("=")[0]: own for own in roles}.values())
        flags[shared.WHERE.name] = old.given.get(shared.WHERE.name) or given.get(
            shared.WHERE.name, ()
        )
        call = Call(old.command, name, flags)
        # --column can bear on how a file is read, and `columns` has no such flag.
        column = self.data_after(1).origin.options.column
        whole = Call(COMMANDS["advise"], name, {**flags, "column": (column,) if column else ()})
        reader = Reader(whole, at_hand, opens_files=True)
        with suppress(PopsysError):  # the call itself will say why
            opened(whole, reader.read, name)
        before = (own for own in self.steps[0].tables.values() if isinstance(own, Table))
        tables = dict(reader.tables)
        for (own, table), earlier in zip(reader.tables.items(), before, strict=False):
            if isinstance(table, Table):
                tables[own] = _with_earlier_years(table, earlier)
        return call, tables


def with_joins_of(call: Call, old: str, new: str) -> Call:
    """A sheet that was joined from the old workbook now comes from the new one."""
    if not call.gives(shared.JOIN):
        return call
    names = call.given[shared.JOIN.name]
    moved = (new + own.removeprefix(old) if own.startswith(f"{old}:") else own for own in names)
    return call.with_setting(shared.JOIN.name, *moved)


def _plain_calls(steps: Sequence[Step]) -> Iterator[Call]:
    """From the last new --where, which starts again from the file."""
    held = [(step, data) for step in steps if (data := step.workspace.dataset)]
    held = [(step, data) for step, data in held if not step.call.files]
    picks = [{*data.origin.where} for _, data in held]
    start = max(n for n, pick in enumerate(picks) if n == 0 or pick != picks[n - 1])
    origin = held[start][1].origin
    yield Call(COMMANDS["columns"], origin.name, origin.flags)
    for n, (step, after) in enumerate(held[start:], start):
        call, before = step.call, held[n - 1][1] if n else None
        if n > start and call.gives(shared.JOIN, shared.ROLE):
            yield Call(
                COMMANDS["columns"], given=_given(call, shared.JOIN, shared.ROLE, *shared.FORMAT)
            )
        given = _given(call, *call.command.own_settings)
        if call.command.menu is not Menu.PREPARE or call.command.name == "revisions":
            continue
        if call.command.name in ("columns", "window") and not given:
            continue
        if before is not None and not call.gives(prepare.ALL):
            given |= selection_flags(before.selection)
            if n == start and after.selection.column is None:  # the new --where may have ended it
                given.pop(shared.COLUMN.name, None)
        given |= _given(call, *shared.SELECTION)
        if call.command.name == "standardise" and after.gears and not call.gives(prepare.STANDARD):
            given[prepare.STANDARD.name] = (after.gears.standard,)  # so that the unit stays
        yield Call(call.command, given=given)


def _given(call: Call, *settings: Setting[object]) -> dict[str, tuple[str, ...]]:
    return {own.name: call.given[own.name] for own in settings if call.gives(own)}


def _with_earlier_years(new: Table, old: Table) -> Table:
    """A file of the new year alone, or of the last ten, is continued from the old one."""
    if {n: new.label(n).unit for n in new.names} != {n: old.label(n).unit for n in old.names}:
        return new
    try:
        then, now = Dataset(old).row_years, Dataset(new).row_years
    except PopsysError:
        return new
    if not len(rows := np.flatnonzero(then < now.min())):
        return new
    kept = old.take(rows)
    columns = {name: column_of([*kept.cells(name), *new.cells(name)]) for name in new.names}
    longer = replace(new, columns=columns, lines=np.append(np.zeros_like(rows), new.lines))
    return longer.with_cautions(messages.earlier_years_kept(new.source, then[rows]))
