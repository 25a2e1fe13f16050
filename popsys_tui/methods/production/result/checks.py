"""Which cautions `production` raises, the most pressing first.

A doubt is a caution only if it bears on a figure that the findings quote, or on a model that was
asked for by name. Any other is a note.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from popsys_tui.messages import Message, Rank, say, unit_words
from popsys_tui.methods.production.messages import answer, models
from popsys_tui.methods.production.model.fits import Dynamic
from popsys_tui.methods.production.model.outlook import Outlook
from popsys_tui.methods.production.model.prodfit import Prodfit
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.model.spec import MAX_SHAPE, TITLES
from popsys_tui.methods.production.result.comparison import Comparison, Verdict, titled
from popsys_tui.stats.autocorrelation import persistence
from popsys_tui.stats.significance import TAILS

_LARGE_RHO = 0.2  # the upper rule of thumb of Hurtado-Ferro and others (2015)
_LARGE_EXCESS = 0.1
_FEW_REFITS = 200
_FEW_YEARS = 15
_NEGLIGIBLE_COST = 0.01  # as a share of revenue


def cautions_of(found: Comparison) -> Iterator[Message]:
    yield from _on_the_prices(found)
    yield from _on_the_catch(found)
    yield from _on_the_status(found)
    yield from _optimism(found)
    yield from found.inputs.cautions
    yield from _by_model(found)


def _weighed(caution: Message, weighty: bool) -> Message:
    return caution if weighty else replace(caution, rank=Rank.NOTE)


def _on_the_prices(found: Comparison) -> Iterator[Message]:
    """A price by the kilogram for a catch in tonnes is the likeliest slip."""
    inputs, fishery = found.inputs, found.inputs.fishery
    if (prices := inputs.spec.prices) is None or not fishery.fished.any():
        return
    earned, unstated = prices.price * fishery.cpue[fishery.fished], say("as in the data")
    units = unit_words(inputs.catch_unit) or unstated, inputs.effort_words or unstated
    if earned.max() < prices.cost:
        yield answer.always_a_loss(*units)
    elif _NEGLIGIBLE_COST * earned.min() > prices.cost:
        yield answer.almost_free(_NEGLIGIBLE_COST, *units)


def _on_the_catch(found: Comparison) -> Iterator[Message]:
    if not found.quoted and any(fit.points.has_msy for fit in found.fits.values()):
        yield answer.NO_SOUND_MODEL
    above = [name for name in found.quoted or found.fits if name in found.above_advice]
    if above:
        yield answer.above_advice(titled(above), found.advised_limit)
    if found.depleted and found.dynamic:
        growth = found.inputs.catch(found.dynamic.fit.sustainable_catch)
        yield _weighed(answer.depleted(titled(found.quoted[:1]), growth), not above)


def _on_the_status(found: Comparison) -> Iterator[Message]:
    if odds := found.assessed_odds:
        yield _weighed(answer.status_differs(titled(found.quoted[:1]), odds), found.misses_trouble)
    if found.too_much_effort and found.best_dynamic:
        yield answer.too_much_effort(titled(found.quoted[1:]))


def _optimism(found: Comparison) -> Iterator[Message]:
    higher, quoted = found.optimistic, found.best_equilibrium
    if higher and found.best_dynamic:
        excesses = [(TITLES[name], share) for name, share in higher.items()]
        caution = answer.optimistic(TITLES[found.best_dynamic], excesses)
        yield _weighed(caution, higher.get(quoted or "", 0) > _LARGE_EXCESS)
    elif higher:
        yield _weighed(answer.beyond_any_dynamic(titled(higher)), quoted in higher)
    if quoted and not found.best_dynamic and quoted not in higher:
        yield _weighed(answer.unchecked(TITLES[quoted]), quoted not in found.above_advice)


def _by_model(found: Comparison) -> Iterator[Message]:
    """Each doubt once, under the names of all the models of which it is true."""
    asked = found.inputs.spec.models
    in_view = set(found.quoted[:1] if len(asked) == len(TITLES) else asked)
    if not found.quoted:
        in_view |= {name for name, fit in found.fits.items() if fit.flaw is models.NO_MAXIMUM}
    alike: dict[tuple[str, Rank | None], tuple[Message, list[str]]] = {}
    for name in sorted(asked, key=lambda name: name not in found.quoted):
        for doubt in _of_model(found, name):
            alike.setdefault((doubt.english, doubt.rank), (doubt, []))[1].append(name)
    for doubt, names in alike.values():
        yield _weighed(doubt.about(titled(names)), not in_view.isdisjoint(names))


def _of_model(found: Comparison, name: str) -> Iterator[Message]:
    fit = found.fits.get(name)
    if fit is None:
        yield models.not_fitted(found.refusals[name])
        return
    if isinstance(fit, Dynamic):
        yield from _of_dynamic(fit, found.verdict(name), found.inputs.catch_unit)
        return
    if fit.flaw:
        yield models.implausible(fit.flaw) if fit.points.has_msy else models.no_msy(fit.flaw)
    elif fit.points.effort_msy > np.nanmax(found.inputs.fishery.effort):
        yield models.EXTRAPOLATED
    yield from _of_regression(fit) if isinstance(fit, RegressionFit) else _of_prodfit(fit)


def _of_regression(fit: RegressionFit) -> Iterator[Message]:
    if fit.collapsed_years:
        yield models.beyond_collapse(fit.collapsed_years)
    if fit.catchability is not None and (contradicts := fit.catchability.contradicts).any():
        yield models.weak_catchability(int(contradicts.sum()), len(contradicts))


def _of_prodfit(fit: Prodfit) -> Iterator[Message]:
    shape = fit.chosen.curve.shape
    if fit.chosen.free and not fit.flaw and shape in (0, MAX_SHAPE):
        yield models.shape_on_bound(shape)


def _of_dynamic(dynamic: Dynamic, verdict: Verdict, unit: str) -> Iterator[Message]:
    fit = dynamic.fit
    if dynamic.fished_before:
        yield models.FISHED_BEFORE
    if fit.flaw:
        yield models.undetermined(fit.flaw)
    if dynamic.outlook is None:
        return
    if fit.confounded:
        weak = models.weakly_determined(fit.r_range, fit.msy_range, unit)
        yield _weighed(weak, not dynamic.fished_before)
    # One reason to distrust the fit is enough to act on; the others are notes.
    warned = verdict is Verdict.WEAK
    for doubt in _of_intervals(dynamic, dynamic.outlook):
        yield _weighed(doubt, not warned)
        warned |= doubt.warns


def _of_intervals(dynamic: Dynamic, outlook: Outlook) -> Iterator[Message]:
    refits, (rho, _) = outlook.refits, outlook.rho
    tail = TAILS[0] * refits.replicates
    if dynamic.fit.likelihood.observed.sum() < _FEW_YEARS:
        yield models.short_record(_FEW_YEARS)
    if abs(rho) > _LARGE_RHO:
        yield models.revised(rho)
    if persistence(dynamic.fit.residuals) is not None:
        yield models.STREAKS
    if refits.failed:
        yield _weighed(models.failed_refits(refits.failed, refits.replicates), refits.failed > tail)
    if refits.on_bound > tail:
        yield models.refits_on_bound(refits.on_bound, refits.replicates)
    if 0 < refits.replicates < _FEW_REFITS:
        yield models.few_refits(_FEW_REFITS)
