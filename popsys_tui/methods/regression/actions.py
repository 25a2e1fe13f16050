"""The `trend` and `regress` commands."""

from popsys_tui.engine.shared_settings import COLUMN
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.regression import report
from popsys_tui.methods.regression.commands import DEGREE, THROUGH_ORIGIN, X, Y
from popsys_tui.methods.regression.inputs import read_columns, read_timeline
from popsys_tui.methods.regression.result import relation_of, trend_of


def trend(request: Request) -> Result:
    found = trend_of(read_timeline(request.dataset), request[DEGREE])
    blocks, findings = report.trend_blocks(found), report.trend_findings(found)
    return Result(found.curves.json(), blocks, findings, cautions=found.cautions)


def regress(request: Request) -> Result:
    points = read_columns(request.dataset, request[X], request[Y] or request[COLUMN])
    found = relation_of(points, request[DEGREE], intercept=not request[THROUGH_ORIGIN])
    blocks, findings = report.relation_blocks(found), report.relation_findings(found)
    return Result(found.json(), blocks, findings, cautions=points.cautions)
