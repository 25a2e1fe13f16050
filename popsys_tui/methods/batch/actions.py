"""Fit and advise on many series, one row each."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from popsys_tui.data.dataset import Dataset
from popsys_tui.data.options import Selection
from popsys_tui.data.split import split_by
from popsys_tui.data.table import Table
from popsys_tui.engine.command import Call
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.engine.parallel import map_over_cores
from popsys_tui.engine.runner import selection_of, spec_of
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import PopsysError, UsageError
from popsys_tui.methods.batch import report as printout
from popsys_tui.methods.batch.commands import BY, JOBS
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.methods.rfunction.actions.advice import advice_values
from popsys_tui.methods.rfunction.actions.current_model import stock_of
from popsys_tui.methods.rfunction.actions.fit import fit_values
from popsys_tui.methods.rfunction.model.statistics import summarise
from popsys_tui.progress import Progress


@dataclass(frozen=True)
class _Task:
    """One series, or why it could not be read. The flags are text, so that they pickle."""

    name: str
    table: Table | str
    given: dict[str, tuple[str, ...]]


def batch(request: Request) -> Result:
    call = request.call
    if not call.files:
        raise UsageError(f"Name the files or samples, as in: {call.command.example}")
    spec_of(call, ModelSpec()), selection_of(call, Selection())  # a wrong flag is no series' fault
    tasks = [_Task(name, table, dict(call.given)) for name, table in _tables(request)]
    rows = map_over_cores(_row, tasks, request[JOBS], request.progress)
    failed = [row for row in rows if row["error"]]
    warnings = [f"{row['series']}: {row['error']}" for row in failed[:5]]
    if len(failed) > 5:
        warnings.append(f"{len(failed) - 5} more series failed; their rows say why.")
    if doubted := sum(bool(row["warnings"]) for row in rows):
        warnings.append(f"{doubted} series have warnings; read them before using their figures.")
    return Result(
        {"rows": rows}, printout.batch_blocks(rows), [printout.batch_finding(rows)], warnings
    )


def _tables(request: Request) -> Iterator[tuple[str, Table | str]]:
    names, by = request.call.files, request[BY]
    for name in names:
        request.progress(0)
        try:
            table = request.read(name)
            parts = None if by is None else split_by(table, by)
        except PopsysError as problem:
            if len(names) == 1 and by is not None:
                raise
            yield name, str(problem)
            continue
        if parts is None:
            yield name, table
        else:
            yield from ((g if len(names) == 1 else f"{name}: {g}", p) for g, p in parts.items())


def _row(task: _Task, progress: Progress) -> dict[str, Any]:
    row: dict[str, Any] = {"series": task.name, **dict.fromkeys(printout.FIGURES)}
    row |= {"checks": [], "warnings": [], "error": None}
    if isinstance(task.table, str):
        return row | {"error": task.table}
    call = Call(COMMANDS["batch"], given=task.given)
    try:
        series = Dataset(task.table, selection_of(call, Selection())).series
        row |= vars(summarise(series.density))
        row["warnings"] = [*task.table.warnings, *series.warnings]
        stock = stock_of(series, spec_of(call, ModelSpec()))
        row |= fit_values(stock.fit)
        advice, warnings = advice_values(stock, call, progress)
    except PopsysError as problem:
        return row | {"error": str(problem)}
    warnings = list(dict.fromkeys([*row["warnings"], *stock.warnings, *warnings]))
    return row | advice | {"warnings": warnings}
