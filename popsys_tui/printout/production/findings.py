"""What the production models come to, in a few sentences."""

import numpy as np

from popsys_tui.analysis.production.assessment import Assessment, Dynamic
from popsys_tui.analysis.production.prodfit import Prodfit
from popsys_tui.analysis.production.regressions import RegressionFit
from popsys_tui.analysis.production.spec import TITLES
from popsys_tui.printout.production.common import Labels, percent
from popsys_tui.printout.production.comparison import levels
from popsys_tui.printout.wording import decimal, listed


def findings(assessment: Assessment, labels: Labels) -> list[str]:
    """MSY, the allowable catch, and how the fishery stands against them."""
    equilibrium, dynamic = _quoted_equilibrium(assessment), assessment.best_dynamic
    quoted = [name for name in (dynamic, equilibrium) if name]
    if not quoted:
        return [f"No MSY is recommended. {' '.join(_shortfalls(assessment))}"]
    unit = f" {labels.catch_unit}" if labels.catch_unit else ""
    figures = ", and ".join(_msy_phrase(assessment, name, unit) for name in quoted)
    allowable = [f"{decimal(assessment.allowable_catch(n))}{unit} by {TITLES[n]}" for n in quoted]
    too_high = assessment.equilibrium_above(assessment.points(dynamic).msy) if dynamic else {}
    preference = " Prefer the lower, dynamic figure." if equilibrium in too_high else ""
    states = [_stock_state(assessment, dynamic), _levels(assessment, equilibrium, labels.rated_row)]
    sentences = [
        " ".join([f"MSY is {figures}.", *_shortfalls(assessment)]),
        f"At {percent(assessment.spec.allowable_share)} of MSY the allowable catch is "
        f"{listed(allowable)}.{preference}",
        " ".join(filter(None, states)),
    ]
    return list(filter(None, sentences))


def _quoted_equilibrium(assessment: Assessment) -> str | None:
    """PRODFIT takes no part in the selection, so it is quoted only where there was none."""
    if assessment.of_kind(RegressionFit):
        return assessment.selected
    sound = (
        n for n, fit in assessment.of_kind(Prodfit).items() if fit.significant and not fit.flaw
    )
    return next(sound, None)


def _msy_phrase(assessment: Assessment, name: str, unit: str) -> str:
    fit, amount = assessment.fits[name], f"{decimal(assessment.points(name).msy)}{unit}"
    if not isinstance(fit, Dynamic):
        return f"{amount} by {TITLES[name]}, an equilibrium model"
    remarks = ["weakly determined"] if fit.weak else []
    if fit.outlook is not None and len(fit.outlook.refits.q):
        _, lower, upper = fit.outlook.parameters["msy"].at()
        remarks.insert(0, f"95%: {decimal(lower)} to {decimal(upper)}")
    return f"{amount} by {TITLES[name]}" + (f" ({'; '.join(remarks)})" if remarks else "")


def _shortfalls(assessment: Assessment) -> list[str]:
    """Which kinds of model were tried and gave nothing to quote."""
    found = []
    if assessment.of_kind(RegressionFit) and not assessment.selected:
        found.append("No regression has the right signs and significant slopes.")
    elif assessment.of_kind(Prodfit) and not _quoted_equilibrium(assessment):
        found.append("PRODFIT finds no clear fall of catch rate with effort.")
    if assessment.of_kind(Dynamic) and not assessment.best_dynamic:
        caution = ", so this figure may be too high" if assessment.selected else ""
        found.append(f"The data do not determine a dynamic model{caution}.")
    return found


def _stock_state(assessment: Assessment, name: str | None) -> str:
    dynamic = assessment.of_kind(Dynamic).get(name or "")
    if name is None or dynamic is None or dynamic.outlook is None:
        return ""
    biomass, fishing = dynamic.outlook.biomass_ratio, dynamic.outlook.fishing_ratio
    caution = ", if it began unfished, which the data contradict" if dynamic.fished_before else ""
    return (
        f"By {TITLES[name]}, the stock in {dynamic.fit.years[-1]} was at {biomass.value[-1]:.0%} "
        f"of B_MSY and fishing at {fishing.value[-1]:.0%} of F_MSY{caution}."
    )


def _levels(assessment: Assessment, name: str | None, row: int | None) -> str:
    if name is None or row is None:
        return ""
    effort, utilisation = levels(assessment, name, row)
    if np.isnan(effort + utilisation):
        return ""
    excess = ": too much effort, whatever the catch" if effort > 100 else ""
    return (
        f"By {TITLES[name]}, effort in {assessment.fishery.years[row]} was {effort:.0f}% of E_MSY "
        f"and the catch {utilisation:.0f}% of MSY{excess}."
    )
