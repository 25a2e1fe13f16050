"""The answer in a few findings, and its rows in a table of what each method advises."""

import numpy as np

from popsys_tui.messages import Message, Text, joined, say
from popsys_tui.methods.production.messages import answer
from popsys_tui.methods.production.model.fits import Dynamic
from popsys_tui.methods.production.model.prodfit import Prodfit
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.methods.production.result import Production
from popsys_tui.methods.production.result.comparison import Verdict, titled
from popsys_tui.render.comparison import Stance
from popsys_tui.render.naming import Naming, with_unit

_LONG_RUN = say("Its catch is for the long run, whatever the state of the stock now.")
_UNUSABLE = say("No usable MSY.")


def findings(found: Production) -> list[Message]:
    """MSY, the allowable catch and how the fishery stands. With prices, MEY leads instead."""
    if found.leading is None:
        no_mey = answer.NO_MEY if found.inputs.spec.prices else ""
        elsewhere = [beside_the_advice(found, [])] if found.inputs.fishery.dated else []
        return [joined([answer.NO_MSY, *_shortfalls(found), no_mey]), *elsewhere]
    msy = joined([answer.msy([_msy(found, name) for name in found.quoted]), *_shortfalls(found)])
    if found.priced:
        return [_mey(found, found.priced), msy, _allowable_catch(found)]
    return [msy, _allowable_catch(found), *_standing(found, found.leading)]


def _msy(found: Production, name: str) -> tuple[Text, Text]:
    """The figure, and its model with what qualifies it."""
    fit, figure = found.fits[name], found.inputs.catch(found.points(name).msy)
    if not isinstance(fit, Dynamic):
        return figure, answer.equilibrium_model(TITLES[name])
    remarks = [answer.WEAKLY_DETERMINED] if found.verdict(name) is Verdict.WEAK else []
    if fit.outlook is not None and len(fit.outlook.refits.q):
        _, lower, upper = fit.outlook.parameters["msy"].at()
        remarks.insert(
            0, answer.interval(Naming("", found.inputs.catch_unit).between(lower, upper))
        )
    return figure, with_unit(TITLES[name], joined(remarks, "; "))


def _shortfalls(found: Production) -> list[Message]:
    """Which kinds of model were tried and gave nothing to quote."""
    sentences = []
    if found.of_kind(RegressionFit) and not found.best_equilibrium:
        sentences.append(answer.NO_REGRESSION)
    elif found.of_kind(Prodfit) and not found.best_equilibrium:
        sentences.append(answer.NO_PRODFIT)
    if found.of_kind(Dynamic) and not found.best_dynamic:
        sentences.append(answer.NO_DYNAMIC_CHECK if found.best_equilibrium else answer.NO_DYNAMIC)
    return sentences


def _allowable_catch(found: Production) -> Message:
    quoted = found.quoted
    catches = [found.inputs.catch(found.allowable_catch(name)) for name in quoted]
    if len(quoted) > 1:
        catches = [answer.by(c, TITLES[name]) for c, name in zip(catches, quoted, strict=True)]
    sentences = [answer.allowable(found.inputs.spec.allowable_share, catches)]
    if found.depleted:
        sentences.append(answer.TOO_DEPLETED)
    elif found.best_dynamic and quoted[-1] in set(found.optimistic) - set(found.above_advice):
        sentences.append(answer.PREFER_DYNAMIC)
    return joined([*sentences, beside_the_advice(found, quoted) if found.advised else ""])


def beside_the_advice(found: Production, names: list[str]) -> Message:
    """The advice, and why it differs from these models' allowable catches, in either direction."""
    if (advised := found.advised) is None:
        return answer.USE_ADVISE
    above = [name for name in names if name in found.above_advice]
    rest, limit = [name for name in names if name not in above], found.advised_limit
    if above:
        advice = answer.too_high(titled(above), limit) if rest else answer.follow(limit)
    elif advised.catch is None:
        advice = answer.NO_ADVICE
    else:
        advice = answer.advice_is(found.inputs.catch(advised.catch), advised.year)
    gaps = {name: gap for name in (*above[:1], *rest[:1]) if (gap := found.gap(name))}
    if above and rest:
        return joined([advice, *(gap.about(TITLES[name]) for name, gap in gaps.items())])
    return joined([advice, *gaps.values()])


def _standing(found: Production, name: str) -> list[Message]:
    """By the leading model, which must not pass for the stock's status."""
    row, dynamic = found.inputs.rated_row, found.dynamic
    effort, utilisation = found.levels(name, row)
    if dynamic and (outlook := dynamic.outlook):
        ratios = outlook.biomass_ratio.value[-1], outlook.fishing_ratio.value[-1]
        year = dynamic.fit.years[-1]
        standing = answer.stock_standing(TITLES[name], year, *ratios, dynamic.fished_before)
    elif row is not None and np.isfinite(effort + utilisation):
        year, over = found.inputs.fishery.years[row], found.too_much_effort
        standing = answer.effort_standing(TITLES[name], year, effort, utilisation, over)
    else:
        return []
    odds = found.assessed_odds
    return [joined([standing, answer.go_by_assess(odds) if odds else answer.SEE_ASSESS])]


def _mey(found: Production, name: str) -> Message:
    inputs, economics, curve = found.inputs, found.economics[name], found.fits[name].curve
    assert curve is not None
    assert inputs.spec.prices is not None
    if not economics.pays:
        earned = inputs.spec.prices.price * curve.unfished_cpue
        return answer.never_pays(TITLES[name], earned, inputs.spec.prices.cost)
    best, open_effort = economics.mey, economics.open_access.effort
    figures = inputs.catch(best.catch), inputs.effort(best.effort), inputs.effort(open_effort)
    sentences = [answer.mey(TITLES[name], best.rent, *figures)]
    if (row := inputs.rated_row) is not None:
        year, effort = inputs.fishery.years[row], inputs.fishery.effort[row]
        sentences.append(answer.effort_beside_mey(year, effort / best.effort, effort > open_effort))
    if found.advised and found.advised.is_under(best.catch):
        sentences.append(answer.MEY_ABOVE_ADVICE)
    return joined(sentences)


def stances(found: Production) -> list[Stance]:
    """One for each kind of model that was fitted."""
    dynamics, rows = found.of_kind(Dynamic), []
    if name := found.best_equilibrium:
        method = say("Equilibrium model ({model})", model=TITLES[name])
        basis = say("It takes every year's catch to be sustainable at that effort.")
        rows.append(_stance(found, name, method, basis))
    elif len(found.fits) > len(dynamics):
        basis = say("No model finds a clear fall of catch rate with effort.")
        rows.append(Stance(say("Equilibrium models"), _UNUSABLE, basis))
    if name := found.best_dynamic:
        method = say("Production model ({model})", model=TITLES[name])
        basis = say("It allows no good or bad years.")
        if found.verdict(name) is Verdict.WEAK:
            basis = joined([basis, say("These data determine it only weakly.")])
        rows.append(_stance(found, name, method, basis))
    elif dynamics:
        basis = say(
            "They use these data alone, which do not determine the stock's size and growth."
        )
        rows.append(Stance(say("Dynamic production models"), _UNUSABLE, basis))
    return rows


def _stance(found: Production, name: str, method: Message, basis: Message) -> Stance:
    inputs, points = found.inputs, found.points(name)
    catch = inputs.catch(found.allowable_catch(name))
    share = answer.share_of_msy(inputs.spec.allowable_share)
    sentences = [say("At most {catch} a year ({share}).", catch=catch, share=share)]
    if name in found.above_advice:
        sentences.append(say("That is above the advice."))
    if np.isfinite(points.effort_msy) and not inputs.effort_derived:
        sentences.append(say("E_MSY is {effort}.", effort=inputs.effort(points.effort_msy)))
    if (row := inputs.rated_row) is not None:
        year, caught = inputs.fishery.years[row], inputs.catch(inputs.fishery.catch[row])
        sentences.append(say("The catch of {year} was {catch}.", year=year, catch=caught))
    return Stance(method, joined(sentences), joined([basis, _LONG_RUN, found.gap(name) or ""]))
