"""Show a table as it was understood, and give its columns their roles."""

from dataclasses import replace
from typing import Any

import numpy as np

from popsys_tui.data.dataset import Dataset
from popsys_tui.data.description import roles_by_column, unit_of
from popsys_tui.data.editing import with_roles
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import PopsysError
from popsys_tui.methods.prepare.commands import CATCH, EFFORT, GEAR, TIME
from popsys_tui.methods.prepare.report.columns import column_blocks
from popsys_tui.phrases import counted, listed


def with_named_columns(request: Request) -> Dataset:
    named = {setting.name: request[setting] for setting in (TIME, CATCH, EFFORT, GEAR)}
    return with_roles(request.dataset, **named)


def columns(request: Request) -> Result:
    dataset = with_named_columns(request)
    table, roles = dataset.table, roles_by_column(dataset)
    described = [_described(dataset, name, roles.get(name, "")) for name in table.names]
    size = f"{counted(len(table), 'row')} and {counted(len(described), 'column')}"
    found = f"Roles found: {listed(list(roles.values()))}." if roles else "None has a known role."
    return Result(
        {"rows": len(table), "columns": described, "metadata": table.metadata},
        column_blocks(table, described),
        [f"The table has {size}. {found}"],
        _typing_errors(dataset),
        replace(request.workspace, dataset=dataset),
    )


def _described(dataset: Dataset, name: str, role: str) -> dict[str, Any]:
    table = dataset.table
    numbers = int(np.isfinite(table.legible_numbers(name)).sum())
    empty = table.cells(name).count("")
    return {
        "name": name,
        "header": table.label(name).header,
        "role": role,
        "unit": unit_of(dataset, name, role),
        "numbers": numbers,
        "texts": len(table) - numbers - empty,
        "empty": empty,
    }


def _typing_errors(dataset: Dataset) -> list[str]:
    errors = []
    for name in filter(dataset.table.is_numeric, dataset.table.names):
        try:
            dataset.table.numbers(name)
        except PopsysError as problem:
            errors.append(str(problem))
    return errors
