"""The `production` command."""

from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.production.commands import PRODUCTION_MODELS
from popsys_tui.methods.production.messages.findings import findings, stances
from popsys_tui.methods.production.report import blocks_of
from popsys_tui.methods.production.result import production_of


def production(request: Request) -> Result:
    found = production_of(request)
    blocks, lead = blocks_of(found, plot_all=request.call.gives(PRODUCTION_MODELS))
    return Result(
        values=found.json(),
        blocks=blocks,
        lead=lead,
        findings=findings(found),
        cautions=found.cautions,
        stances=stances(found),
    )
