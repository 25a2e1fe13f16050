"""`stabilize`: from a request to its inputs, its result and its report."""

from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.stabilize.inputs import read_plan
from popsys_tui.methods.stabilize.report import steady_catch_report
from popsys_tui.methods.stabilize.result import find_steady_catch


def stabilize(request: Request) -> Result:
    found = find_steady_catch(read_plan(request), request.progress)
    return Result(found.json(), *steady_catch_report(found), cautions=[*found.cautions()])
