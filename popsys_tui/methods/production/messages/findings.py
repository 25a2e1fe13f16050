"""The answer in a few findings, and its rows in a table of what each method advises."""

from collections.abc import Iterator

import numpy as np

from popsys_tui.messages import Message, Text, joined, listed, rounded, say
from popsys_tui.methods.production.messages import answer
from popsys_tui.methods.production.model.fits import Dynamic
from popsys_tui.methods.production.model.prodfit import Prodfit
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.methods.production.result import Production
from popsys_tui.methods.production.result.comparison import Verdict, titled
from popsys_tui.render.comparison import Stance
from popsys_tui.render.naming import Naming, with_unit
from popsys_tui.stats.significance import CONFIDENCE

_LONG_RUN = say("Its catch is for the long run, whatever the state of the stock now.")
_UNUSABLE = say("No usable MSY.")


def findings(found: Production) -> list[Message]:
    """MSY, the allowable catch and how the fishery stands. With prices, MEY leads instead."""
    if found.leading is None:
        no_mey = say("Without a sound yield curve, no MEY is recommended either.")
        none = [say("No MSY is recommended."), *_shortfalls(found)]
        elsewhere = [beside_the_advice(found, [])] if found.inputs.fishery.dated else []
        return [joined([*none, no_mey if found.inputs.spec.prices else ""]), *elsewhere]
    msy = joined([_msy(found), *_shortfalls(found)])
    if found.priced:
        return [joined(_mey(found, found.priced)), msy, _allowable_catch(found)]
    return [msy, _allowable_catch(found), *_standing(found, found.leading)]


def _msy(found: Production) -> Message:
    figures = [found.inputs.catch(found.points(name).msy) for name in found.quoted]
    models = [_qualified(found, name) for name in found.quoted]
    if len(figures) == 1:
        return say("MSY is {msy} a year by {model}.", msy=figures[0], model=models[0])
    facts = {"msy": figures[0], "model": models[0], "second": figures[1], "other": models[1]}
    return say("MSY is {msy} a year by {model}, and {second} by {other}.", **facts)


def _qualified(found: Production, name: str) -> Text:
    """The model, with what qualifies its MSY."""
    if not isinstance(fit := found.fits[name], Dynamic):
        return say("{model}, an equilibrium model", model=TITLES[name])
    remarks = [say("weakly determined")] if found.verdict(name) is Verdict.WEAK else []
    if fit.outlook is not None and len(fit.outlook.refits.q):
        between = Naming("", found.inputs.catch_unit).between(
            *fit.outlook.parameters["msy"].at()[1:]
        )
        remarks.insert(0, say("{level:.0%}: {between}", level=CONFIDENCE, between=between))
    return with_unit(TITLES[name], joined(remarks, "; "))


def _shortfalls(found: Production) -> Iterator[Message]:
    """Which kinds of model were tried and gave nothing to quote."""
    lacks_dynamic = found.of_kind(Dynamic) and not found.best_dynamic
    if found.best_equilibrium:
        if lacks_dynamic:
            yield say("The data do not determine a dynamic model, so this may be too high.")
        return
    if found.of_kind(RegressionFit):
        yield say("No regression has the right signs and significant slopes.")
    elif found.of_kind(Prodfit):
        yield say("PRODFIT finds no clear fall of catch rate with effort.")
    if lacks_dynamic:
        yield say("The data do not determine a dynamic model.")


def _allowable_catch(found: Production) -> Message:
    quoted, share = found.quoted, answer.share_of_msy(found.inputs.spec.allowable_share)
    each = {TITLES[name]: found.inputs.catch(found.allowable_catch(name)) for name in quoted}
    named = [say("{figure} by {model}", figure=catch, model=model) for model, catch in each.items()]
    catches = listed(named if len(named) > 1 else [*each.values()])
    sentences = [say("The allowable catch, {share}, is {catches}.", share=share, catches=catches)]
    if found.depleted:
        sentences.append(say("The stock is too depleted to bear it: take less."))
    elif found.best_dynamic and quoted[-1] in set(found.optimistic) - set(found.above_advice):
        sentences.append(say("Prefer the lower, dynamic figure."))
    return joined([*sentences, beside_the_advice(found, quoted) if found.advised else ""])


def beside_the_advice(found: Production, names: list[str]) -> Message:
    """The advice, and why it differs from these models' allowable catches, in either direction."""
    if (advised := found.advised) is None:
        return say("For next year's catch, use {`advise`}.")
    above = [name for name in names if name in found.above_advice]
    rest, limit = [name for name in names if name not in above], found.advised_limit
    gaps = {name: gap for name in (*above[:1], *rest[:1]) if (gap := found.gap(name))}
    if above and rest:
        advice = say("That by {models} is too high. {limit}", models=titled(above), limit=limit)
        return joined([advice, *(gap.about(TITLES[name]) for name, gap in gaps.items())])
    if above:
        advice = say("{limit} Follow that.", limit=limit)
    elif advised.catch is None:
        advice = say("{`advise`} finds too little in these data to set a limit.")
    else:
        catch, year = found.inputs.catch(advised.catch), advised.year
        advice = say("For {year}, the limit by {`advise`} is {catch}.", catch=catch, year=year)
    return joined([advice, *gaps.values()])


def _standing(found: Production, name: str) -> list[Message]:
    """By the leading model, which must not pass for the stock's status."""
    row, dynamic, model = found.inputs.rated_row, found.dynamic, TITLES[name]
    effort, catch = found.levels(name, row)
    if dynamic and (outlook := dynamic.outlook):
        size, fishing = outlook.biomass_ratio.value[-1], outlook.fishing_ratio.value[-1]
        facts = {"model": model, "year": dynamic.fit.years[-1], "size": size, "fishing": fishing}
        standing = say(
            "By {model}, the stock in {year} was {size:.0%} of B_MSY and fishing {fishing:.0%} of "
            "F_MSY.",
            **facts,
        )
        if dynamic.fished_before:
            standing = say(
                "By {model}, the stock in {year} was {size:.0%} of B_MSY and fishing {fishing:.0%} "
                "of F_MSY, if it began unfished.",
                **facts,
            )
    elif row is not None and np.isfinite(effort + catch):
        year = found.inputs.fishery.years[row]
        facts = {"model": model, "year": year, "effort": effort, "catch": catch}
        standing = say(
            "By {model}, effort in {year} was {effort:.0f}% of E_MSY and the catch {catch:.0f}% of "
            "MSY.",
            **facts,
        )
        if found.too_much_effort:
            standing = say(
                "By {model}, effort in {year} was {effort:.0f}% of E_MSY and the catch "
                "{catch:.0f}% of MSY: too much effort, whatever the catch.",
                **facts,
            )
    else:
        return []
    if odds := found.assessed_odds:
        return [joined([standing, say("Go by {`assess`}: the chance is {odds}.", odds=odds)])]
    return [joined([standing, say("For the stock's status, see {`assess`}.")])]


def _mey(found: Production, name: str) -> Iterator[Message]:
    inputs, economics = found.inputs, found.economics[name]
    best, open_effort = economics.mey, economics.open_access.effort
    if not economics.pays:
        yield say(
            "By {model}, fishing never pays: even on an unfished stock, a unit of effort earns "
            "{earned} and costs {cost}. So there is no MEY.",
            model=TITLES[name],
            earned=rounded(economics.prices.price * economics.curve.unfished_cpue),
            cost=rounded(economics.prices.cost),
        )
        return
    yield say(
        "By {model}, the rent (revenue less cost) is greatest, {rent} a year, at an effort of "
        "{effort} and a catch of {catch} (MEY). Open access would leave none, at an "
        "effort of {open_access}.",
        model=TITLES[name],
        rent=rounded(best.rent),
        effort=inputs.effort(best.effort),
        catch=inputs.catch(best.catch),
        open_access=inputs.effort(open_effort),
    )
    if (row := inputs.rated_row) is not None:
        year, effort = inputs.fishery.years[row], inputs.fishery.effort[row]
        share = effort / best.effort
        yield say("Effort in {year} was {share:,.0%} of E_MEY.", year=year, share=share)
        if effort > open_effort:
            yield say("In the long run, so much effort loses money.")
    if found.advised and found.advised.is_under(best.catch):
        yield say("MEY is a long-run catch, and more than is advised now.")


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
