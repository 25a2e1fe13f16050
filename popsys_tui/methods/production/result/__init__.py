"""What the production models come to: figures, verdicts, cautions and JSON, with no printout."""

from dataclasses import dataclass
from typing import Any

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.engine.command import Call
from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Request, Workspace
from popsys_tui.messages import Message, PopsysError, ranked
from popsys_tui.methods.production.commands import PRODUCTION
from popsys_tui.methods.production.inputs import read_inputs
from popsys_tui.methods.production.model.fits import fit_models
from popsys_tui.methods.production.result.advised import advised_for
from popsys_tui.methods.production.result.comparison import Comparison
from popsys_tui.methods.production.result.doubts import doubts_of
from popsys_tui.methods.production.result.keys import json_of
from popsys_tui.methods.production.result.wording import flaws_by_model
from popsys_tui.system.progress import Progress, no_progress, part_of


@dataclass(frozen=True, eq=False)
class Production(Comparison):
    """The result of `production`."""

    @property
    def cautions(self) -> tuple[Message, ...]:
        return ranked(doubts_of(self))

    def json(self) -> dict[str, Any]:
        return json_of(self)


def production_of(request: Request) -> Production:
    """Refuses if no model at all can be fitted."""
    return _production(request.dataset, request.workspace, request.call, request.progress)


def production_for(dataset: Dataset, seed: int, progress: Progress = no_progress) -> Production:
    """The same with every setting at its default, for other methods."""
    call = Call(PRODUCTION).with_setting(SEED.name, str(seed))
    return _production(dataset, Workspace(dataset), call, progress)


def _production(
    dataset: Dataset, workspace: Workspace, call: Call, progress: Progress
) -> Production:
    """The workspace holds what the user has told `advise` about the stock."""
    inputs = read_inputs(dataset, call)
    fits, refusals = fit_models(inputs.fishery, inputs.spec, part_of(progress, 0, 0.8))
    if not fits:
        reasons = " ".join(flaws_by_model(refusals, inputs.fishery.dated))
        raise PopsysError(f"{dataset.table.source}: no model can be fitted. {reasons}")
    advised = None
    if inputs.fishery.dated and any(fit.points.has_msy for fit in fits.values()):
        advised = advised_for(workspace, inputs.spec.seed, part_of(progress, 0.8, 1))
    return Production(inputs, fits, refusals, advised)
