"""The `production` command."""

import numpy as np

from popsys_tui.engine.settings import chosen
from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import PopsysError
from popsys_tui.methods.production import commands as flags
from popsys_tui.methods.production.inputs import read_fishery
from popsys_tui.methods.production.model.assessment import Assessment, Dynamic, assess
from popsys_tui.methods.production.model.fishery import Fishery
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.model.spec import TITLES, ProductionSpec
from popsys_tui.methods.production.report import comparison, equilibrium
from popsys_tui.methods.production.report.common import Labels
from popsys_tui.methods.production.report.doubts import doubts
from popsys_tui.methods.production.report.dynamic import dynamic_blocks
from popsys_tui.methods.production.report.findings import findings
from popsys_tui.methods.production.result import production_values
from popsys_tui.render.blocks import Block, Note
from popsys_tui.render.remarks import by_model


def production(request: Request) -> Result:
    dataset = request.dataset
    data = read_fishery(dataset)
    row = _rated_row(data.fishery, request[flags.YEAR])
    assessment = assess(data.fishery, _spec(request), request.progress)
    if not assessment.fits:
        reasons = by_model((TITLES[name], why) for name, why in assessment.refusals.items())
        raise PopsysError(f"{dataset.table.source}: no model can be fitted. {' '.join(reasons)}")
    labels = Labels(dataset.table.title, dataset.unit("catch"), dataset.unit("effort"), row)
    return Result(
        values={**production_values(assessment, row), "effort_derived": not dataset.has("effort")},
        blocks=[
            *map(Note, data.notes),
            *comparison.comparison_blocks(assessment, labels),
            comparison.data_table(assessment, labels),
            *_workings(assessment, labels, plot_all=request.call.gives(flags.PRODUCTION_MODELS)),
        ],
        findings=findings(assessment, labels),
        warnings=[*data.warnings, *doubts(assessment)],
    )


def _spec(request: Request) -> ProductionSpec:
    shape = request[flags.SHAPE]
    return ProductionSpec(
        models=chosen(flags.PRODUCTION_MODELS, request[flags.PRODUCTION_MODELS]),
        allowable_share=request[flags.ALLOWABLE] / 100,
        shape=None if shape == flags.FREE else float(shape),
        year_classes=request[flags.YEAR_CLASSES],
        free_first_biomass=request[flags.FIRST_BIOMASS] == flags.FREE,
        replicates=request[flags.BOOTSTRAP],
        seed=request[SEED],
        catches=request[flags.CATCH],
        periods=request[flags.PROJECTED_PERIODS],
    )


def _rated_row(fishery: Fishery, year: int | None) -> int | None:
    """The row of the year that is asked for, or else of the last with a catch and an effort."""
    rows = np.flatnonzero(np.isfinite(fishery.catch + fishery.effort))
    if year is None:
        return int(rows[-1]) if fishery.dated and len(rows) else None
    if not fishery.dated:
        raise PopsysError("--year needs data with a year column. Add one, or drop the flag.")
    if year not in fishery.years[rows]:
        raise PopsysError(
            f"--year {year} has no catch and effort. Choose a year that has both; the data run "
            f"from {fishery.years[0]} to {fishery.years[-1]}."
        )
    return int(np.searchsorted(fishery.years, year))


def _workings(assessment: Assessment, labels: Labels, plot_all: bool) -> list[Block]:
    blocks: list[Block] = []
    for name, fit in assessment.fits.items():
        if isinstance(fit, RegressionFit):
            blocks += equilibrium.regression_model_blocks(name, fit, labels)
        elif isinstance(fit, Dynamic):
            blocks += dynamic_blocks(name, fit, labels, plot_all or name == assessment.best_dynamic)
        else:
            blocks += equilibrium.prodfit_blocks(fit, labels)
    return blocks
