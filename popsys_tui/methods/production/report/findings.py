"""What the production models come to, in a few sentences."""

import numpy as np

from popsys_tui.methods.production.model.assessment import Assessment, Dynamic
from popsys_tui.methods.production.model.prodfit import Prodfit
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.methods.production.report.common import Labels, percent
from popsys_tui.methods.production.report.comparison import levels
from popsys_tui.phrases import listed
from popsys_tui.render.numbers import decimal

_ROUNDING = 1e-9


def findings(assessment: Assessment, labels: Labels) -> list[str]:
    """MSY, the allowable catch, and how the fishery stands against them."""
    equilibrium, dynamic = _quoted_equilibrium(assessment), assessment.best_dynamic
    quoted = [name for name in (dynamic, equilibrium) if name]
    if not quoted:
        return [f"No MSY is recommended. {' '.join(_shortfalls(assessment))}"]
    figures = ", and ".join(_msy_phrase(assessment, name, labels) for name in quoted)
    sentences = [
        " ".join([f"MSY is {figures}.", *_shortfalls(assessment)]),
        _allowable_catch(assessment, quoted),
        _standing(assessment, equilibrium, labels.rated_row),
    ]
    return list(filter(None, sentences))


def _allowable_catch(assessment: Assessment, quoted: list[str]) -> str:
    catches = [f"{decimal(assessment.allowable_catch(name))} by {TITLES[name]}" for name in quoted]
    share = percent(assessment.spec.allowable_share)
    optimistic = quoted[-1] in assessment.equilibrium_above(assessment.points(quoted[0]).msy)
    advice = " Prefer the lower, dynamic figure." if optimistic else ""
    lead = assessment.fits[quoted[0]]
    if isinstance(lead, Dynamic):
        sustainable = lead.fit.sustainable_catch
        if sustainable < (1 - _ROUNDING) * assessment.allowable_catch(quoted[0]):
            advice = (
                f" But the depleted stock yields only {decimal(sustainable)} a year: take less."
            )
    return f"The allowable catch, {share} of MSY, is {listed(catches)}.{advice}"


def _standing(assessment: Assessment, equilibrium: str | None, row: int | None) -> str:
    """By the dynamic model; by the other too if it finds too much effort, or stands alone."""
    state = _stock_state(assessment, assessment.best_dynamic)
    if equilibrium is None or row is None:
        return state
    effort, utilisation = levels(assessment, equilibrium, row)
    if np.isnan(effort + utilisation) or (state and effort <= 100):
        return state
    excess = ": too much effort, whatever the catch" if effort > 100 else ""
    return (
        f"{state} By {TITLES[equilibrium]}, effort in {assessment.fishery.years[row]} was "
        f"{effort:.0f}% of E_MSY and the catch {utilisation:.0f}% of MSY{excess}."
    ).lstrip()


def _quoted_equilibrium(assessment: Assessment) -> str | None:
    """PRODFIT takes no part in the selection, so it is quoted only where there was none."""
    if assessment.of_kind(RegressionFit):
        return assessment.selected
    sound = (
        n for n, fit in assessment.of_kind(Prodfit).items() if fit.significant and not fit.flaw
    )
    return next(sound, None)


def _msy_phrase(assessment: Assessment, name: str, labels: Labels) -> str:
    fit, amount = assessment.fits[name], labels.amount(assessment.points(name).msy)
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
    caution = (
        ", if the stock began unfished, which the data contradict" if dynamic.fished_before else ""
    )
    return (
        f"By {TITLES[name]}, {dynamic.fit.years[-1]} had {biomass.value[-1]:.0%} of B_MSY and "
        f"fishing at {fishing.value[-1]:.0%} of F_MSY{caution}."
    )
