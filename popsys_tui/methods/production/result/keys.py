"""The JSON keys of `production`. Every model has the same first keys, null where it has none."""

from dataclasses import asdict
from typing import Any

from popsys_tui.methods.production.model.economics import Economics
from popsys_tui.methods.production.model.fits import Dynamic
from popsys_tui.methods.production.model.outlook import Estimate
from popsys_tui.methods.production.model.prodfit import Prodfit
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.result.comparison import Comparison, Verdict
from popsys_tui.methods.regression.result import regression_keys


def json_of(found: Comparison) -> dict[str, Any]:
    inputs = found.inputs
    return {
        "models": {name: _model(found, name) for name in inputs.spec.models},
        "selected": found.selected,
        "best_dynamic": found.best_dynamic,
        "year": None if inputs.rated_row is None else inputs.fishery.years[inputs.rated_row],
        "effort_derived": inputs.effort_derived,
        "advised_catch": found.advised and found.advised.catch,
    }


def _model(found: Comparison, name: str) -> dict[str, Any]:
    fit, points = found.fits.get(name), found.points(name)
    flaw = found.refusals[name] if fit is None else fit.flaw
    effort_level, utilisation = found.levels(name, found.inputs.rated_row)
    values: dict[str, Any] = {
        **asdict(points),
        "allowable_catch": found.allowable_catch(name),
        "effort_level": effort_level,
        "utilisation": utilisation,
        "problem": flaw and flaw.english,
    }
    if found.inputs.spec.prices:
        values["economics"] = _economics(found.economics[name]) if name in found.economics else None
    if isinstance(fit, RegressionFit):
        return values | _regression(fit)
    if isinstance(fit, Dynamic):
        return values | _dynamic(fit, found.verdict(name))
    return values if fit is None else values | _prodfit(fit)


def _economics(found: Economics) -> dict[str, Any]:
    return {"pays": found.pays} | {
        key: {"effort": regime.effort, "catch": regime.catch, "rent": regime.rent}
        for key, regime in found.regimes.items()
    }


def _regression(fit: RegressionFit) -> dict[str, Any]:
    values = {
        **regression_keys(fit.regression),
        "validation": fit.validation,
        "sign_test": not fit.flaw,
        "eligible": fit.eligible,
    }
    if (found := fit.catchability) is not None:
        pairs = zip(found.years, found.estimates, found.contradicts, strict=True)
        values["pairs"] = [{"year": year, "q": q, "contradicts": odd} for year, q, odd in pairs]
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


def _dynamic(dynamic: Dynamic, verdict: Verdict) -> dict[str, Any]:
    fit, outlook = dynamic.fit, dynamic.outlook
    values = {
        "determined": verdict is not Verdict.UNDETERMINED,
        "weak": verdict is Verdict.WEAK,
        "msy_range": fit.msy_range,
    }
    if outlook is None:
        return values
    refits, peels = outlook.refits, outlook.retrospective.peels.values()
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
        "mohn_rho": dict(zip(("b_bmsy", "f_fmsy"), outlook.rho, strict=True)),
        "retrospective": [{"year": peel.last_year, "msy": peel.msy} for peel in peels],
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
