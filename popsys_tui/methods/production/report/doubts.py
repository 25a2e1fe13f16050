"""The warnings that go with the production models, each under the name of its model."""

from collections.abc import Iterator

import numpy as np

from popsys_tui.methods.production.model.assessment import Assessment, Dynamic, Fitted
from popsys_tui.methods.production.model.outlook import Outlook
from popsys_tui.methods.production.model.prodfit import Prodfit
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.model.spec import MAX_SHAPE, TITLES
from popsys_tui.methods.production.report.common import titled
from popsys_tui.methods.production.report.dynamic import msy_range_phrase
from popsys_tui.phrases import listed
from popsys_tui.render.remarks import by_model
from popsys_tui.stats.autocorrelation import persistence

_LARGE_RHO = 0.2  # the upper rule of thumb of Hurtado-Ferro and others (2015)
_FEW_REFITS = 200
_FEW_YEARS = 15
_TAIL = 0.025


def doubts(assessment: Assessment) -> list[str]:
    """The comparison of the two kinds of model comes first, then the models that are quoted."""
    quoted = (assessment.best_dynamic, assessment.selected)
    remarks = [
        (name, remark)
        for name in sorted(assessment.fits, key=lambda name: name not in quoted)
        for remark in _model_doubts(assessment, assessment.fits[name])
    ]
    remarks += [(name, f"Not fitted. {reason}") for name, reason in assessment.refusals.items()]
    return [*_optimism(assessment), *by_model((TITLES[name], text) for name, text in remarks)]


def _optimism(assessment: Assessment) -> Iterator[str]:
    why = (
        "Equilibrium models take a stock that is being fished down for one that sustains the "
        "catch, and so overstate MSY while effort rises."
    )
    dynamics, best = assessment.of_kind(Dynamic), assessment.best_dynamic
    if best is not None:
        higher = assessment.equilibrium_above(assessment.points(best).msy)
        if higher:
            shares = listed([f"{TITLES[name]} by {share:.0%}" for name, share in higher.items()])
            yield f"More optimistic about MSY than {TITLES[best]}: {shares}. {why}"
        return
    ceiling = max((dynamic.fit.msy_range[1] for dynamic in dynamics.values()), default=np.inf)
    if higher := assessment.equilibrium_above(ceiling):
        yield f"More optimistic about MSY than any dynamic fit allows: {titled(higher)}. {why}"
    elif assessment.selected:
        yield f"No dynamic model checks the equilibrium MSY. {why}"


def _model_doubts(assessment: Assessment, fit: Fitted) -> Iterator[str]:
    if isinstance(fit, Dynamic):
        yield from _dynamic_doubts(fit)
        return
    if fit.flaw:
        yield f"{'Do not use its figures' if fit.points.has_msy else 'No MSY'}. {fit.flaw}"
    elif fit.points.effort_msy > np.nanmax(assessment.fishery.effort):
        yield "Effort has never reached E_MSY, so the MSY is an extrapolation."
    yield from _regression_doubts(fit) if isinstance(fit, RegressionFit) else _shape_doubts(fit)


def _regression_doubts(fit: RegressionFit) -> Iterator[str]:
    if fit.collapsed_years:
        yield (
            f"In {fit.collapsed_years} of the years, effort lies beyond the point at which the "
            "fitted stock collapses."
        )
    if fit.catchability is not None and fit.catchability.contradicts.any():
        contradicts = fit.catchability.contradicts
        yield (
            f"In Fox's algorithm {contradicts.sum()} of {len(contradicts)} pairs of years "
            "contradict the model, so its q, r and K are weak. MSY does not depend on them."
        )


def _shape_doubts(fit: Prodfit) -> Iterator[str]:
    shape = fit.chosen.curve.shape
    if fit.chosen.free and not fit.flaw and shape in (0, MAX_SHAPE):
        yield f"m stopped on its bound, {shape:g}: the data do not determine it. Hold --shape."


def _dynamic_doubts(dynamic: Dynamic) -> Iterator[str]:
    fit = dynamic.fit
    if dynamic.fished_before:
        yield "A stock that starts below K fits clearly better. Try --first-biomass free."
    if dynamic.outlook is None:
        yield f"Not determined, so no MSY. {fit.flaw}"
        return
    if fit.confounded:
        yield (
            f"The data barely tell r from K. They allow r from {fit.r_range[0]:.2g} to "
            f"{fit.r_range[1]:.2g}, and {msy_range_phrase(fit)}."
        )
    if fit.likelihood.observed.sum() < _FEW_YEARS:
        yield f"With under {_FEW_YEARS} catch rates, intervals run narrow and MSY often high."
    if persistence(fit.residuals) is not None:
        yield "The residuals run in streaks, so the fit is less certain than its intervals say."
    yield from _outlook_doubts(dynamic.outlook)


def _outlook_doubts(outlook: Outlook) -> Iterator[str]:
    refits, past = outlook.refits, outlook.retrospective
    if refits.failed:
        yield f"{refits.failed} of {refits.replicates:,} refits did not converge and are left out."
    if refits.on_bound > _TAIL * refits.replicates:
        yield (
            f"{refits.on_bound} of {refits.replicates:,} refits ended on a bound of the search, "
            "which may cut the intervals short."
        )
    if 0 < refits.replicates < _FEW_REFITS:
        yield f"Intervals from fewer than {_FEW_REFITS} refits are rough. Raise --bootstrap."
    if abs(past.biomass_rho) > _LARGE_RHO:
        yield (
            f"Mohn's rho is {past.biomass_rho:+.2f}: new years have revised the stock "
            f"{'down' if past.biomass_rho > 0 else 'up'}, and may do so again."
        )
