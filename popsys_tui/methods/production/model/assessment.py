"""Fit every production model that is asked for, and set their answers side by side."""

from dataclasses import dataclass, field, replace
from typing import TypeAlias, TypeVar

import numpy as np

from popsys_tui.errors import PopsysError
from popsys_tui.methods.production.model.dynamic_fit import DynamicFit, fished_before, fit_dynamic
from popsys_tui.methods.production.model.fishery import Fishery, ReferencePoints
from popsys_tui.methods.production.model.outlook import Outlook, outlook_of
from popsys_tui.methods.production.model.prodfit import Prodfit, fit_prodfit
from popsys_tui.methods.production.model.regressions import (
    REGRESSIONS,
    RegressionFit,
    fit_regression,
    select,
)
from popsys_tui.methods.production.model.spec import ProductionSpec
from popsys_tui.methods.production.model.yield_curve import YieldCurve
from popsys_tui.progress import Progress, no_progress, part_of


@dataclass(frozen=True, eq=False)
class Dynamic:
    """A dynamic fit. It has a curve, reference points and an outlook only if it has no flaw."""

    fit: DynamicFit
    fished_before: bool
    curve: YieldCurve | None = None
    points: ReferencePoints = field(default_factory=ReferencePoints)
    outlook: Outlook | None = None

    @property
    def flaw(self) -> str:
        return self.fit.flaw

    @property
    def weak(self) -> bool:
        """Whether there is an MSY, but one that rests on little or on a doubtful start."""
        return not self.flaw and (self.fit.confounded or self.fished_before)


Fitted: TypeAlias = RegressionFit | Prodfit | Dynamic
Kind = TypeVar("Kind", bound=Fitted)


@dataclass(frozen=True, eq=False)
class Assessment:
    """Each model is either in `fits`, or in `refusals` with the reason why it has no fit."""

    fishery: Fishery
    spec: ProductionSpec
    fits: dict[str, Fitted]
    refusals: dict[str, str]

    def of_kind(self, kind: type[Kind]) -> dict[str, Kind]:
        return {name: fit for name, fit in self.fits.items() if isinstance(fit, kind)}

    def points(self, name: str) -> ReferencePoints:
        return self.fits[name].points if name in self.fits else ReferencePoints()

    def allowable_catch(self, name: str) -> float:
        return self.spec.allowable_share * self.points(name).msy

    @property
    def selected(self) -> str | None:
        return select(self.of_kind(RegressionFit))

    @property
    def best_dynamic(self) -> str | None:
        """The likelier of the dynamic models that the data determine."""
        sse = {name: d.fit.sse for name, d in self.of_kind(Dynamic).items() if not d.flaw}
        return min(sse, key=sse.__getitem__, default=None)

    def equilibrium_above(self, msy: float) -> dict[str, float]:
        """The models other than the dynamic ones that put MSY higher, and by what share."""
        excess = {
            name: fit.points.msy / msy - 1
            for name, fit in self.fits.items()
            if not isinstance(fit, Dynamic)
        }
        return {name: share for name, share in excess.items() if share >= 0.01}


def assess(fishery: Fishery, spec: ProductionSpec, progress: Progress = no_progress) -> Assessment:
    """A model that cannot be fitted does not stop the others."""
    fits: dict[str, Fitted] = {}
    refusals = {}
    for done, name in enumerate(spec.models):
        stage = part_of(progress, done / len(spec.models), (done + 1) / len(spec.models))
        stage(0)
        try:
            fits[name] = _fit(name, fishery, spec, stage)
        except PopsysError as problem:
            refusals[name] = str(problem)
    return Assessment(fishery, spec, fits, refusals)


def _fit(name: str, fishery: Fishery, spec: ProductionSpec, progress: Progress) -> Fitted:
    if name in REGRESSIONS:
        fishery.require_catches()
        return fit_regression(name, fishery)
    if name == "prodfit":
        fishery.require_catches()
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
        float(fit.stock.msy), curve.peak().effort_msy, float(fit.stock.biomass_msy), r, fit.q, K
    )
    outlook = outlook_of(fit, spec, part_of(progress, 0.3, 1))
    return replace(result, curve=curve, points=points, outlook=outlook)


def _cpue_per_index(fishery: Fishery) -> float:
    ratios = np.log(fishery.cpue / fishery.index)
    return float(np.exp(np.nanmean(ratios))) if np.isfinite(ratios).any() else np.nan
