"""The answer in three short findings: MSY, the allowable catch, and how the fishery stands."""

import numpy as np

from popsys_tui.messages import listed, plain_unit, quantity, rounded
from popsys_tui.methods.production.model.fits import Dynamic
from popsys_tui.methods.production.model.prodfit import Prodfit
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.methods.production.report.common import allowable_share
from popsys_tui.methods.production.result import Production
from popsys_tui.methods.production.result.comparison import Verdict
from popsys_tui.methods.production.result.wording import advised_limit, assessed_odds, titled


def findings(found: Production) -> list[str]:
    if found.leading is None:
        elsewhere = ["For next year's catch, use `advise`."] if found.inputs.fishery.dated else []
        return [" ".join(["No MSY is recommended.", *_shortfalls(found)]), *elsewhere]
    figures = ", and ".join(_msy(found, name) for name in found.quoted)
    msy = " ".join([f"MSY is {figures}.", *_shortfalls(found)])
    return [msy, _allowable_catch(found), *_standing(found, found.leading)]


def _msy(found: Production, name: str) -> str:
    fit, unit = found.fits[name], found.inputs.catch_unit
    figure = f"{quantity(fit.points.msy, unit)}{' a year' * (name == found.leading)}"
    if not isinstance(fit, Dynamic):
        return f"{figure} by {TITLES[name]}, an equilibrium model"
    remarks = ["weakly determined"] if found.verdict(name) is Verdict.WEAK else []
    if fit.outlook is not None and len(fit.outlook.refits.q):
        _, lower, upper = fit.outlook.parameters["msy"].at()
        start = rounded(lower * plain_unit(unit)[0])
        remarks.insert(0, f"95%: {start} to {quantity(upper, unit)}")
    return f"{figure} by {TITLES[name]}" + (f" ({'; '.join(remarks)})" if remarks else "")


def _shortfalls(found: Production) -> list[str]:
    """Which kinds of model were tried and gave nothing to quote."""
    sentences = []
    if found.of_kind(RegressionFit) and not found.best_equilibrium:
        sentences.append("No regression has the right signs and significant slopes.")
    elif found.of_kind(Prodfit) and not found.best_equilibrium:
        sentences.append("PRODFIT finds no clear fall of catch rate with effort.")
    if found.of_kind(Dynamic) and not found.best_dynamic:
        doubt = ", so this may be too high" if found.best_equilibrium else ""
        sentences.append(f"The data do not determine a dynamic model{doubt}.")
    return sentences


def _allowable_catch(found: Production) -> str:
    unit, advised, quoted = found.inputs.catch_unit, found.advised, found.quoted
    catches = [
        quantity(found.allowable_catch(name), unit) + f" by {TITLES[name]}" * (len(quoted) > 1)
        for name in quoted
    ]
    sentences = [f"The allowable catch, {allowable_share(found.inputs)}, is {listed(catches)}."]
    if found.depleted:
        sentences.append("The stock is too depleted to bear it: take less.")
    above = [name for name in quoted if name in found.above_advice]
    if advised and above == quoted:
        sentences.append(f"But {advised_limit(advised, unit)}: follow that.")
    elif advised and above:
        sentences.append(f"That by {titled(above)} is too high: {advised_limit(advised, unit)}.")
    elif not found.depleted and found.best_dynamic and quoted[-1] in found.optimistic:
        sentences.append("Prefer the lower, dynamic figure.")
    return " ".join(sentences)


def _standing(found: Production, name: str) -> list[str]:
    """By the leading model, which must not pass for the stock's status."""
    row, dynamic = found.inputs.rated_row, found.dynamic
    effort, utilisation = found.levels(name, row)
    if dynamic and dynamic.outlook:
        biomass, fishing = dynamic.outlook.biomass_ratio, dynamic.outlook.fishing_ratio
        standing = (
            f"the stock in {dynamic.fit.years[-1]} was {biomass.value[-1]:.0%} of B_MSY and "
            f"fishing {fishing.value[-1]:.0%} of F_MSY"
        ) + ", if it began unfished" * dynamic.fished_before
    elif row is not None and np.isfinite(effort + utilisation):
        standing = (
            f"effort in {found.inputs.fishery.years[row]} was {effort:.0f}% of E_MSY and the catch "
            f"{utilisation:.0f}% of MSY"
        ) + ": too much effort, whatever the catch" * found.too_much_effort
    else:
        return []
    status = "For the stock's status, see `assess`."
    if found.status_differs and found.advised and found.advised.status:
        status = f"Go by `assess`: the chance is {assessed_odds(found.advised.status)}."
    return [f"By {TITLES[name]}, {standing}. {status}"]
