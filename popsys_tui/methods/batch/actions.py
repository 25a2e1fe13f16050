"""Run one method on many series, one row each."""

from popsys_tui.engine.parallel import map_over_cores
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.batch import report
from popsys_tui.methods.batch.commands import JOBS, METHOD
from popsys_tui.methods.batch.inputs import tasks_of
from popsys_tui.methods.batch.result import Batch, row_of


def batch(request: Request) -> Result:
    tasks, file_cautions = tasks_of(request)
    rows = map_over_cores(row_of, tasks, request[JOBS], request.progress)
    found = Batch(request[METHOD], rows, file_cautions)
    return Result(
        found.json(), report.blocks(found), report.findings(found), cautions=found.cautions
    )
