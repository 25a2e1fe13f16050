"""Run one method on many series, one row each."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.engine.command import Call
from popsys_tui.engine.parallel import map_over_cores
from popsys_tui.engine.runner import Step, execute, selection_flags, spec_of
from popsys_tui.engine.workspace import Request, Result, Workspace
from popsys_tui.messages import listed
from popsys_tui.methods.advice.commands import ADVISE
from popsys_tui.methods.batch import report
from popsys_tui.methods.batch.commands import JOBS, METHOD, STANDARDISE
from popsys_tui.methods.batch.inputs import Task, tasks_of
from popsys_tui.methods.batch.result import Batch, row_of, tidy
from popsys_tui.methods.prepare.commands import STANDARDISE_GEARS


def batch(request: Request) -> Result:
    tasks, file_cautions = tasks_of(request)
    rows = map_over_cores(row_of, tasks, request[JOBS], request.progress)
    found = Batch(request[METHOD], rows, file_cautions)
    blocks = report.blocks(found)
    result = Result(found.json(), blocks, report.findings(found), cautions=found.cautions)
    advised = [task for task, row in zip(tasks, rows, strict=True) if row.advice.get("basis")]
    if not (request[STANDARDISE] and advised):
        return result
    return replace(
        result,
        headline=listed(request.call.files, 3),
        lead=report.overview(found),
        enclosed=lambda: _analyses(request.call, advised),
    )


def _analyses(batch: Call, tasks: Sequence[Task]) -> Iterator[list[Step]]:
    """For each stock, the steps that a user would take to its sheet."""
    for task in tasks:
        assert isinstance(task.data, Dataset)
        data, origin = tidy(task.data), task.data.origin
        gears, advice = (
            Call(
                command,
                given={s.name: batch.given[s.name] for s in command.own_settings if batch.gives(s)},
            )
            for command in (STANDARDISE_GEARS, ADVISE)
        )
        first = execute(gears, Workspace(data, spec_of(batch, Workspace().spec)))
        given = {**gears.given, **origin.flags, **selection_flags(data.selection)}
        typed = replace(gears, data=origin.name, given=given)
        yield [
            replace(first, call=typed, tables={origin.name: data.table}),
            execute(advice, first.workspace),
        ]
