"""Fit every production model that is asked for."""

from dataclasses import dataclass, field, replace
from typing import TypeAlias

import numpy as np

from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.production.model.dynamic_fit import DynamicFit, fished_before, fit_dynamic
from popsys_tui.methods.production.model.fishery import Fishery, ReferencePoints
from popsys_tui.methods.production.model.outlook import Outlook, outlook_of
from popsys_tui.methods.production.model.prodfit import Prodfit, fit_prodfit
from popsys_tui.methods.production.model.regressions import (
    REGRESSIONS,
    RegressionFit,
    fit_regression,
)
from popsys_tui.methods.production.model.spec import ProductionSpec
from popsys_tui.stats.equilibrium import YieldCurve
from popsys_tui.system.progress import Progress, no_progress, part_of


@dataclass(frozen=True, eq=False)
class Dynamic:
    """A dynamic fit. It has a curve, reference points and an outlook only if it has no flaw."""

    fit: DynamicFit
    fished_before: bool
    curve: YieldCurve | None = None
    points: ReferencePoints = field(default_factory=ReferencePoints)
    outlook: Outlook | None = None

    @property
    def flaw(self) -> Message | None:
        return self.fit.flaw


Fitted: TypeAlias = RegressionFit | Prodfit | Dynamic


def fit_models(
    fishery: Fishery, spec: ProductionSpec, progress: Progress = no_progress
) -> tuple[dict[str, Fitted], dict[str, Message]]:
    """The fits, and why the other models have none. One that fails does not stop the rest."""
    fits: dict[str, Fitted] = {}
    refusals = {}
    for done, name in enumerate(spec.models):
        stage = part_of(progress, done / len(spec.models), (done + 1) / len(spec.models))
        stage(0)
        try:
            fits[name] = _fit(name, fishery, spec, stage)
        except PopsysError as refusal:
            refusals[name] = refusal.message
    return fits, refusals


def _fit(name: str, fishery: Fishery, spec: ProductionSpec, progress: Progress) -> Fitted:
    if name in REGRESSIONS:
        return fit_regression(name, fishery)
    if name == "prodfit":
        return fit_prodfit(fishery, spec.shape, spec.year_classes)
    fit = fit_dynamic(name, fishery, spec.free_first_biomass)
    progress(0.2)
    result = Dynamic(fit, fished_before(fit))
    if fit.flaw:
        return result
    # q belongs to the index, whose unit need not be that of catch over effort.
    r, K, q = float(fit.stock.r), float(fit.stock.K), fit.q * _cpue_per_index(fishery)
    curve = YieldCurve(q * K, q / r, fit.likelihood.growth.shape)
    points = ReferencePoints(
        float(fit.stock.msy), curve.effort_msy, float(fit.stock.biomass_msy), r, fit.q, K
    )
    outlook = outlook_of(fit, spec, part_of(progress, 0.3, 1))
    return replace(result, curve=curve, points=points, outlook=outlook)


def _cpue_per_index(fishery: Fishery) -> float:
    ratios = fishery.cpue_per_index
    return float(np.exp(np.log(ratios).mean())) if len(ratios) else np.nan
