"""The `forecast` command."""

from popsys_tui.engine.settings import chosen
from popsys_tui.engine.unused_flags import unused_flags
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.methods.forecast import inputs, report
from popsys_tui.methods.forecast.commands import FORECAST_MODELS
from popsys_tui.methods.forecast.result import compare_forecasts
from popsys_tui.render.blocks import Plot


def forecast(request: Request) -> Result:
    series, spec = inputs.series_of(request.dataset), inputs.spec_of(request.call)
    named = request[FORECAST_MODELS]
    names, model = chosen(FORECAST_MODELS, named), request.workspace.spec
    found = compare_forecasts(series, names, bool(named), spec, model, request.progress)
    blocks, findings = report.blocks(found), report.findings(found)
    # A model that was asked for by name is printed in full.
    lead = [] if named else [next(b for b in blocks if isinstance(b, Plot)), blocks[0]]
    cautions = [*found.cautions, *unused_flags(request.call, inputs.USERS, names)]
    return Result(found.json(), blocks, findings, cautions=cautions, lead=lead)
