"""Where a dynamic model puts the stock, how surely, and where constant catches would take it."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.production.model.bootstrap import Bootstrap, Estimate, bootstrap
from popsys_tui.methods.production.model.dynamic_fit import DynamicFit
from popsys_tui.methods.production.model.retrospective import Retrospective, retrospective
from popsys_tui.methods.production.model.spec import ProductionSpec
from popsys_tui.stats.arrays import Bools, Floats
from popsys_tui.system.progress import Progress, part_of


@dataclass(frozen=True, eq=False)
class Projection:
    """B/B_MSY from the end of the data to the end of each projected year.

    The chances are shares of the bootstrap refits: above B_MSY at the end, above it after every
    year, and unable to give the catch.
    """

    catch: float
    biomass_ratio: Estimate
    p_above: float
    p_always_above: float
    p_collapse: float


@dataclass(frozen=True, eq=False)
class Outlook:
    """Both ratios have one value for each year of the fit; `parameters` go by their JSON names."""

    refits: Bootstrap
    parameters: dict[str, Estimate]
    biomass_ratio: Estimate
    fishing_ratio: Estimate
    retrospective: Retrospective
    projections: tuple[Projection, ...]


def outlook_of(fit: DynamicFit, spec: ProductionSpec, progress: Progress) -> Outlook:
    """Each model starts the seed afresh, so its intervals do not depend on which others run."""
    rng = np.random.default_rng(spec.seed)
    refits = bootstrap(fit, spec.replicates, rng, part_of(progress, 0, 0.8))
    best, others, catch = fit.stock, refits.stocks, fit.likelihood.catch
    msy = float(best.msy)
    catches = spec.catches or (0.0, spec.allowable_share * msy, msy, float(catch[-1]))
    projections = []
    for constant in sorted(set(catches)):
        progress(0.8)
        projections.append(project(fit, refits, constant, spec.periods))
    return Outlook(
        refits,
        parameters={
            "msy": Estimate.of(best.msy, others.msy),
            "r": Estimate.of(best.r, others.r),
            "K": Estimate.of(best.K, others.K),
            "q": Estimate.of(fit.q, refits.q),
            "biomass_msy": Estimate.of(best.biomass_msy, others.biomass_msy),
            "first_biomass": Estimate.of(best.first * best.K, others.first * others.K),
        },
        biomass_ratio=Estimate.of(best.biomass_ratio(catch[:-1]), others.biomass_ratio(catch[:-1])),
        fishing_ratio=Estimate.of(best.fishing_ratio(catch), others.fishing_ratio(catch)),
        retrospective=retrospective(fit),
        projections=tuple(projections),
    )


def project(fit: DynamicFit, refits: Bootstrap, constant: float, periods: int) -> Projection:
    """Every refit is carried forward with its own parameters, and without process noise."""
    catch: Floats = np.r_[fit.likelihood.catch, np.full(periods, constant)]
    best, paths = (
        stocks.biomass_ratio(catch)[..., -periods - 1 :] for stocks in (fit.stock, refits.stocks)
    )
    return Projection(
        constant,
        Estimate.of(best, paths),
        p_above=_share(paths[:, -1] > 1),
        p_always_above=_share(paths[:, 1:].min(axis=1) > 1),
        p_collapse=_share(paths[:, -1] == 0),
    )


def _share(cases: Bools) -> float:
    return float(cases.mean()) if len(cases) else np.nan
