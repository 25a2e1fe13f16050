"""What the production models come to: figures, verdicts, cautions and JSON, with no printout."""

from dataclasses import dataclass, replace
from typing import Any

from popsys_tui.engine.workspace import Request, Workspace
from popsys_tui.messages import Message, PopsysError, ranked
from popsys_tui.methods.advice.result import advice_for
from popsys_tui.methods.production.inputs import read_inputs
from popsys_tui.methods.production.messages import data
from popsys_tui.methods.production.model.fits import fit_models
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.methods.production.result.checks import cautions_of
from popsys_tui.methods.production.result.comparison import Advised, Comparison
from popsys_tui.methods.production.result.keys import json_of
from popsys_tui.render.naming import by_model
from popsys_tui.system.progress import Progress, part_of


@dataclass(frozen=True, eq=False)
class Production(Comparison):
    """The result of `production`."""

    @property
    def cautions(self) -> tuple[Message, ...]:
        return ranked(cautions_of(self))

    def json(self) -> dict[str, Any]:
        return json_of(self)


def production_of(request: Request) -> Production:
    """Refuses if no model at all can be fitted."""
    inputs, progress = read_inputs(request.dataset, request.call), request.progress
    fits, refusals = fit_models(inputs.fishery, inputs.spec, part_of(progress, 0, 0.8))
    if not fits:
        reasons = by_model((TITLES[name], reason) for name, reason in refusals.items())
        raise PopsysError(data.nothing_fitted(request.dataset.table.source, reasons))
    advised = None
    if inputs.fishery.dated and any(fit.points.has_msy for fit in fits.values()):
        advised = advised_for(request.workspace, inputs.spec.seed, part_of(progress, 0.8, 1))
    return Production(inputs, fits, refusals, advised)


def advised_for(workspace: Workspace, seed: int, progress: Progress) -> Advised | None:
    """None if `advise` refuses the data, which need not stop the production models.

    The workspace holds what the user has told `advise` about the stock.
    """
    try:
        advice = advice_for(workspace, seed, progress)
    except PopsysError:
        return None
    if advice.recent_catch is None:
        return None
    ground = advice.decision.ground.value if advice.decision else ""
    advised = Advised(advice.year, advice.catch, advice.recent_catch, advice.effort, ground)
    if (stock := advice.stock) is None:
        return advised
    return replace(advised, status=stock.status, msy=stock.msy.median)
