"""The `production` command."""

from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.production.commands import PRODUCTION_MODELS
from popsys_tui.methods.production.report import blocks_of
from popsys_tui.methods.production.report.findings import findings
from popsys_tui.methods.production.report.stances import stances
from popsys_tui.methods.production.result import production_of


def production(request: Request) -> Result:
    found = production_of(request)
    return Result(
        values=found.json(),
        blocks=blocks_of(found, plot_all=request.call.gives(PRODUCTION_MODELS)),
        findings=findings(found),
        cautions=found.cautions,
        stances=stances(found),
    )
