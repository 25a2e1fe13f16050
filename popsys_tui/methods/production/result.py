"""The JSON keys of `production`. Every model has the same first keys, null where it has none."""

from typing import Any

from popsys_tui.methods.production.model.assessment import Assessment, Dynamic
from popsys_tui.methods.production.model.bootstrap import Estimate
from popsys_tui.methods.production.model.prodfit import Prodfit
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.report.comparison import levels
from popsys_tui.methods.regression.actions import regression_values


def production_values(assessment: Assessment, row: int | None) -> dict[str, Any]:
    return {
        "models": {name: _model(assessment, name, row) for name in assessment.spec.models},
        "selected": assessment.selected,
        "best_dynamic": assessment.best_dynamic,
        "year": None if row is None else assessment.fishery.years[row],
    }


def _model(assessment: Assessment, name: str, row: int | None) -> dict[str, Any]:
    fit = assessment.fits.get(name)
    effort_level, utilisation = levels(assessment, name, row)
    values = {
        **vars(assessment.points(name)),
        "allowable_catch": assessment.allowable_catch(name),
        "effort_level": effort_level,
        "utilisation": utilisation,
        "problem": assessment.refusals[name] if fit is None else fit.flaw or None,
    }
    if isinstance(fit, RegressionFit):
        return values | _regression(fit)
    if isinstance(fit, Dynamic):
        return values | _dynamic(fit)
    return values if fit is None else values | _prodfit(fit)


def _regression(fit: RegressionFit) -> dict[str, Any]:
    values = {
        **regression_values(fit.regression),
        "validation": fit.validation,
        "sign_test": not fit.flaw,
        "eligible": fit.eligible,
    }
    if (found := fit.catchability) is not None:
        values["pairs"] = [
            {"year": year, "q": q, "contradicts": contradicts}
            for year, q, contradicts in zip(
                found.years, found.estimates, found.contradicts, strict=True
            )
        ]
    return values


def _prodfit(prodfit: Prodfit) -> dict[str, Any]:
    shapes = [
        {
            "shape": fit.curve.shape,
            "free": fit.free,
            "msy": fit.points.msy,
            "effort_msy": fit.points.effort_msy,
            "p": fit.p,
        }
        for fit in prodfit.shapes
    ]
    return {
        "shape": prodfit.chosen.curve.shape,
        "p": prodfit.chosen.p,
        "year_classes": prodfit.year_classes,
        "shapes": shapes,
    }


def _dynamic(dynamic: Dynamic) -> dict[str, Any]:
    fit, outlook = dynamic.fit, dynamic.outlook
    values = {"determined": not fit.flaw, "weak": dynamic.weak, "msy_range": fit.msy_range}
    if outlook is None:
        return values
    refits, past = outlook.refits, outlook.retrospective
    return {
        **values,
        "first_biomass": outlook.parameters["first_biomass"].value,
        "sigma": fit.sigma,
        "sustainable_catch": fit.sustainable_catch,
        "intervals": {key: found.at()[1:] for key, found in outlook.parameters.items()},
        "bootstrap": {
            "replicates": refits.replicates,
            "failed": refits.failed,
            "on_bound": refits.on_bound,
        },
        "rows": [
            {
                "year": year,
                "biomass": biomass,
                **_with_interval("b_bmsy", outlook.biomass_ratio, row),
                **_with_interval("f_fmsy", outlook.fishing_ratio, row),
            }
            for row, (year, biomass) in enumerate(zip(fit.years, fit.biomass, strict=True))
        ],
        "mohn_rho": {"b_bmsy": past.biomass_rho, "f_fmsy": past.fishing_rho},
        "retrospective": [{"year": peel.last_year, "msy": peel.msy} for peel in past.peels],
        "projections": [
            {
                "catch": projection.catch,
                **_with_interval("b_bmsy", projection.biomass_ratio, -1),
                "p_above": projection.p_above,
                "p_always_above": projection.p_always_above,
                "p_collapse": projection.p_collapse,
            }
            for projection in outlook.projections
        ],
    }


def _with_interval(key: str, estimate: Estimate, row: int) -> dict[str, float]:
    return dict(zip((key, f"{key}_lower", f"{key}_upper"), estimate.at(row), strict=True))
