"""A table as it was understood, and what it still needs to give a yearly series."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.description import roles_by_column, unit_of
from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.prepare import inputs
from popsys_tui.methods.prepare.result.change import Prepared


@dataclass(frozen=True)
class Described:
    """One column, with the number of its cells of each sort."""

    name: str
    header: str
    role: str
    unit: str
    numbers: int
    texts: int
    empty: int
    why: Message

    def json(self) -> dict[str, Any]:
        return {**vars(self), "why": self.why.english}


@dataclass(frozen=True, eq=False)
class Columns(Prepared):
    """`next` holds the command lines that would make a yearly series of the table."""

    columns: tuple[Described, ...]
    next: tuple[str, ...]

    def json(self) -> dict[str, Any]:
        table, columns = self.data.table, [column.json() for column in self.columns]
        return {
            "rows": len(table),
            "columns": columns,
            "metadata": table.metadata,
            "next": self.next,
        }


def columns_of(dataset: Dataset) -> Columns:
    roles = roles_by_column(dataset)
    columns = tuple(_described(dataset, name, roles.get(name, "")) for name in dataset.table.names)
    return Columns(dataset, _typing_errors(dataset), columns, _next(dataset))


def _described(dataset: Dataset, name: str, role: str) -> Described:
    table = dataset.table
    numbers = int(np.isfinite(table.legible_numbers(name)).sum())
    empty = table.cells(name).count("")
    header, unit = table.label(name).header, unit_of(dataset, name, role)
    texts = len(table) - numbers - empty
    return Described(name, header, role, unit, numbers, texts, empty, dataset.roles.why(name))


def _typing_errors(dataset: Dataset) -> tuple[Message, ...]:
    errors = []
    for name in filter(dataset.table.is_numeric, dataset.table.names):
        try:
            dataset.table.numbers(name)
        except PopsysError as problem:
            errors.append(problem.message.as_caution("not-a-number"))
    return tuple(errors)


def _next(dataset: Dataset) -> tuple[str, ...]:
    for command, check in (("standardise", inputs.has_gears), ("sum-years", inputs.has_records)):
        with suppress(PopsysError):
            check(dataset)
            return (command,)
    return ()
