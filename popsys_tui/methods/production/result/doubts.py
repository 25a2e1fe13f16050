"""The cautions of `production`, the most pressing first.

A doubt is a caution only if it bears on a figure that the findings quote, or on a model that was
asked for by name. Any other is a note.
"""

from collections.abc import Iterator

import numpy as np

from popsys_tui.messages import Message, Rank, listed, old_caution, percent, quantity, rounded
from popsys_tui.methods.production.model.fits import Dynamic
from popsys_tui.methods.production.model.flaws import Fault
from popsys_tui.methods.production.model.outlook import Outlook
from popsys_tui.methods.production.model.prodfit import Prodfit
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.model.spec import MAX_SHAPE, TITLES
from popsys_tui.methods.production.result.comparison import Comparison, Verdict
from popsys_tui.methods.production.result.wording import (
    advised_limit,
    assessed_odds,
    explained,
    msy_range_phrase,
    titled,
)
from popsys_tui.stats.autocorrelation import persistence
from popsys_tui.stats.significance import TAILS

_LARGE_RHO = 0.2  # the upper rule of thumb of Hurtado-Ferro and others (2015)
_LARGE_EXCESS = 0.1
_FEW_REFITS = 200
_FEW_YEARS = 15


def doubts_of(found: Comparison) -> Iterator[Message]:
    yield from _on_the_catch(found)
    yield from _on_the_status(found)
    yield from _optimism(found)
    yield from found.inputs.cautions
    yield from _by_model(found)


def _caution(code: str, text: str, weighty: bool = True) -> Message:
    return old_caution(code, Rank.CAUTION if weighty else Rank.NOTE, text)


def _on_the_catch(found: Comparison) -> Iterator[Message]:
    unit, advised = found.inputs.catch_unit, found.advised
    if not found.quoted and any(fit.points.has_msy for fit in found.fits.values()):
        text = "No model passes its tests, so do not use the MSY and allowable catch in the table."
        yield old_caution("no-sound-model", Rank.STOP, text)
    above = [name for name in found.quoted or found.fits if name in found.above_advice]
    if advised and above:
        yield _caution(
            "above-advice",
            f"The allowable catch by {titled(above)} is too high: {advised_limit(advised, unit)}. "
            "Followed year after year on real stocks, such a figure left them depleted a third of "
            "the time.",
        )
    if found.depleted and found.dynamic:
        yield _caution(
            "depleted",
            f"By {titled(found.quoted[:1])}, the stock is now so small that it grows by only "
            f"{quantity(found.dynamic.fit.sustainable_catch, unit)} a year. The allowable catch "
            "would shrink it further.",
            weighty=not above,
        )


def _on_the_status(found: Comparison) -> Iterator[Message]:
    if found.status_differs and found.advised and found.advised.status:
        yield _caution(
            "status-differs",
            f"Do not take the stock's status from {titled(found.quoted[:1])}. By `assess`, the "
            f"chance is {assessed_odds(found.advised.status)}.",
            weighty=found.misses_trouble,
        )
    if found.too_much_effort and found.best_dynamic:
        text = f"By {titled(found.quoted[1:])}, effort was above E_MSY, whatever the catch."
        yield _caution("too-much-effort", text, weighty=False)


def _optimism(found: Comparison) -> Iterator[Message]:
    why = "Equilibrium models mistake the fishing down of a stock for a catch that it can sustain."
    higher, quoted = found.optimistic, found.best_equilibrium
    if higher and found.best_dynamic:
        shares = listed([f"{TITLES[name]} by {percent(share)}" for name, share in higher.items()])
        text = f"More optimistic about MSY than {TITLES[found.best_dynamic]}: {shares}. {why}"
        yield _caution("optimistic", text, higher.get(quoted or "", 0) > _LARGE_EXCESS)
    elif higher:
        text = f"More optimistic about MSY than any dynamic fit allows: {titled(higher)}. {why}"
        yield _caution("optimistic", text, quoted in higher)
    if quoted and not found.best_dynamic and quoted not in higher:
        text = f"No dynamic model checks the MSY by {TITLES[quoted]}, so it may be too high. {why}"
        yield _caution("unchecked", text, quoted not in found.above_advice)


def _by_model(found: Comparison) -> Iterator[Message]:
    """Each doubt once, under the names of all the models of which it is true."""
    models = found.inputs.spec.models
    in_view = set(found.quoted[:1] if len(models) == len(TITLES) else models)
    if not found.quoted:
        flaws = {name: fit.flaw.fault for name, fit in found.fits.items() if fit.flaw}
        in_view |= {name for name, fault in flaws.items() if fault is Fault.NO_MAXIMUM}
    names: dict[Message, list[str]] = {}
    for name in sorted(models, key=lambda name: name not in found.quoted):
        for doubt in _of_model(found, name):
            names.setdefault(doubt, []).append(name)
    for doubt, sharing in names.items():
        rank = Rank.NOTE if in_view.isdisjoint(sharing) else doubt.rank
        yield old_caution(doubt.code, rank, f"{titled(sharing)}: {doubt.text}")


def _of_model(found: Comparison, name: str) -> Iterator[Message]:
    fit, fishery = found.fits.get(name), found.inputs.fishery
    if fit is None:
        reason = explained(found.refusals[name], fishery.dated)
        yield _caution("not-fitted", f"Not fitted. {reason}")
        return
    if isinstance(fit, Dynamic):
        yield from _of_dynamic(fit, found.verdict(name), found.inputs.catch_unit)
        return
    if fit.flaw and fit.points.has_msy:
        yield _caution("implausible", f"Do not use its figures. {explained(fit.flaw)}")
    elif fit.flaw:
        yield _caution("no-msy", f"No MSY. {explained(fit.flaw)}")
    elif fit.points.effort_msy > np.nanmax(fishery.effort):
        text = "Effort has never reached E_MSY, so the MSY is an extrapolation."
        yield _caution("extrapolated", text)
    yield from _of_regression(fit) if isinstance(fit, RegressionFit) else _of_prodfit(fit)


def _of_regression(fit: RegressionFit) -> Iterator[Message]:
    if fit.collapsed_years:
        yield _caution(
            "beyond-collapse",
            f"In {fit.collapsed_years} of the years, effort lies beyond the point at which the "
            "fitted stock collapses.",
        )
    if fit.catchability is not None and (contradicts := fit.catchability.contradicts).any():
        yield _caution(
            "weak-catchability",
            f"In Fox's algorithm {contradicts.sum()} of {len(contradicts)} pairs of years "
            "contradict the model, so its q, r and K are weak. MSY does not depend on them.",
            weighty=False,
        )


def _of_prodfit(fit: Prodfit) -> Iterator[Message]:
    shape = fit.chosen.curve.shape
    if fit.chosen.free and not fit.flaw and shape in (0, MAX_SHAPE):
        yield _caution(
            "shape-on-bound",
            f"The shape m stopped on its bound, {shape:g}: the data do not determine it. Hold it, "
            "as in --shape 2.",
        )


def _of_dynamic(dynamic: Dynamic, verdict: Verdict, unit: str) -> Iterator[Message]:
    fit = dynamic.fit
    if dynamic.fished_before:
        yield _caution(
            "fished-before",
            "The stock is taken to begin unfished, but one that begins lower fits clearly better. "
            "Try --first-biomass free.",
        )
    if fit.flaw:
        yield _caution("undetermined", f"Not determined, so no MSY. {explained(fit.flaw)}")
    if dynamic.outlook is None:
        return
    if fit.confounded:
        slowest, fastest = (rounded(r, 2) for r in fit.r_range)
        yield _caution(
            "weakly-determined",
            f"The data barely tell r from K (growth rate from stock size). They allow r from "
            f"{slowest} to {fastest} a year, and {msy_range_phrase(fit, unit)}.",
            weighty=not dynamic.fished_before,
        )
    # One reason to distrust the fit is enough to act on; the others are notes.
    warned = verdict is Verdict.WEAK
    for doubt in _of_intervals(dynamic, dynamic.outlook):
        yield _caution(doubt.code, doubt.text, doubt.warns and not warned)
        warned |= doubt.warns


def _of_intervals(dynamic: Dynamic, outlook: Outlook) -> Iterator[Message]:
    refits, rho = outlook.refits, outlook.retrospective.biomass_rho
    total, tail = f"{refits.replicates:,}", TAILS[0] * refits.replicates
    if dynamic.fit.likelihood.observed.sum() < _FEW_YEARS:
        text = f"With under {_FEW_YEARS} catch rates, intervals run narrow and MSY often high."
        yield _caution("few-years", text)
    if abs(rho) > _LARGE_RHO:
        yield _caution(
            "retrospective",
            f"New years have revised the stock {'down' if rho > 0 else 'up'}, and may do so again "
            f"(Mohn's rho is {rho:+.2f}).",
            weighty=rho > 0,
        )
    if persistence(dynamic.fit.residuals) is not None:
        text = "The residuals run in streaks, so the fit is less certain than its intervals say."
        yield _caution("streaks", text)
    if refits.failed:
        text = f"{refits.failed:,} of {total} refits did not converge and are left out."
        yield _caution("failed-refits", text, refits.failed > tail)
    if refits.on_bound > tail:
        yield _caution(
            "refits-on-bound",
            f"{refits.on_bound:,} of {total} refits ended on a bound of the search, which may cut "
            "the intervals short.",
        )
    if 0 < refits.replicates < _FEW_REFITS:
        text = f"Intervals from fewer than {_FEW_REFITS} refits are rough. Raise --bootstrap."
        yield _caution("few-refits", text)
