"""Choose the best method that the data allow, and hold its advice against the whole record."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

import numpy as np

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.preparation import Done
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import Message, PopsysError, Rank, UsageError
from popsys_tui.methods.advice import commands as flags
from popsys_tui.methods.advice.assumptions import Assumptions, rule_of
from popsys_tui.methods.advice.earlier import EARLIER
from popsys_tui.methods.advice.inputs import Fishery, check_catches, read_fishery
from popsys_tui.methods.advice.messages import cautions
from popsys_tui.methods.advice.messages.terms import Terms
from popsys_tui.methods.advice.model.history import RECENT_YEARS
from popsys_tui.methods.advice.model.posterior import SETTLED
from popsys_tui.methods.advice.model.rule import STEPS, Direction, Ground, Standing, ramp
from popsys_tui.methods.advice.model.signs import FEWEST_VALUES, STEEPEST_RISE, spike_of
from popsys_tui.methods.advice.result.advice import Advice, Basis
from popsys_tui.methods.advice.result.assessment import Assessment, checked, scenario_of
from popsys_tui.methods.advice.result.gears import shares_of
from popsys_tui.methods.advice.result.stock import fit_stock
from popsys_tui.methods.advice.species import nearest
from popsys_tui.methods.rfunction import commands as rfunction
from popsys_tui.methods.rfunction.result import cautious_removal
from popsys_tui.system.progress import Progress, part_of

Removal = Callable[[], float | None]
"""Works out the cautious removal, which only a raise on catch rates alone needs."""

# Cautions on the data after which the figures may not be one stock's, in one unit.
_MISREAD = frozenset(
    {"unit-step", "mixed-kinds", "one-gear", "running-total", "catch-may-repeat", "partial-years"}
    | {"part-year", "index-above-rate", "years-as-data", "roles-corrected"}
)
# Times any other year: from a figure that may be mistyped to one that is trusted.
_SPIKE = (3.0, 2.0)
_SETTLING = (SETTLED, 1.5 * SETTLED)
_MOST_NOISE, _EXACTING = 0.011, 5000  # a noisier advice is fitted again, to so many draws
_RESHAPING = {Done.DETRENDED, Done.CORRECTED}
_ODD_LIMIT = 5  # times the catch, or the catch over it

# The steps of one analysis ask for the same advice again and again.
_KNOWN: WeakKeyDictionary[Dataset, tuple[object, Advice]] = WeakKeyDictionary()
_MOST_KNOWN = 8  # each holds megabytes of draws, and a batch has thousands of stocks


def advice_for(workspace: Workspace, seed: int, progress: Progress) -> Advice:
    """What `advise` would now say, with the flags that are in force."""
    assert workspace.dataset is not None
    call = Call(flags.ADVISE, given={**workspace.assumed, shared.SEED.name: (str(seed),)})
    return advice_of(workspace.dataset, call, progress, workspace.spec)


def advice_of(
    dataset: Dataset,
    call: Call,
    progress: Progress,
    spec: ModelSpec | None = None,
    removal: Removal | None = None,
) -> Advice:
    """The advice under the call's flags. `removal` replaces the default one of `spec`."""
    advice = _judged(dataset, call, progress)
    choice = call[flags.RULE]
    advice = replace(
        advice, rule=rule_of(choice), rule_text=str(choice), reopens=call[flags.REOPEN]
    )
    if advice.rule.needs_assessment and advice.stock is None:
        raise PopsysError(cautions.rule_needs_assessment(choice.name, advice.obstacle))
    if advice.stock is None and advice.amount > advice.base and advice.rule.name == STEPS.name:
        seed = call[shared.SEED]
        assert advice.signs is not None
        is_shown = advice.signs.last <= advice.signs.values[-RECENT_YEARS - 1 : -1].mean()
        is_shown = is_shown or call.gives(rfunction.DANGER, rfunction.ABOVE, rfunction.RISK)
        most = (
            removal() if removal and is_shown else _removal(dataset, advice, spec, seed, progress)
        )
        advice = replace(advice, removal=most or 0.0)
    if advice.direction is Direction.RAISE:
        if question := dataset.closure_question:
            raise question
        if dataset.guess and not advice.assumptions.indices:
            advice = advice.cautioned(dataset.guess)
    shares = dict(filter(None, call[flags.SHARE]))
    advice = replace(
        advice, own_catches=call[flags.CATCH], shares=shares_of(advice.fishery, shares)
    )
    return advice.cautioned(*_on_the_decision(advice))


def assessment_of(
    dataset: Dataset, call: Call, progress: Progress, with_checks: bool = True
) -> Assessment:
    """The stock that the advice rests on, so that a stock has one status everywhere."""
    check_catches(dataset)
    assumptions = Assumptions.of(call, dataset)
    fishery = read_fishery(dataset, assumptions.indices)
    if not fishery.indices:
        return scenario_of(fishery, assumptions, call[shared.SEED], progress)
    advice = assessed(dataset, call, part_of(progress, 0, 0.2))
    assert advice.stock is not None
    assessment = Assessment(advice.stock, advice.cautions, lambda: advice.options)
    return checked(assessment, part_of(progress, 0.2, 1)) if with_checks else assessment


def assessed(dataset: Dataset, call: Call, progress: Progress) -> Advice:
    """The advice by our own rule; refused unless it rests on an assessment."""
    check_catches(dataset)
    advice = _judged(dataset, call, progress)
    if advice.stock is None:
        raise PopsysError(advice.obstacle or cautions.catches_alone())
    return advice.cautioned(*_on_the_collapse(advice))


def _judged(dataset: Dataset, call: Call, progress: Progress) -> Advice:
    assumptions = Assumptions.of(call, dataset)
    limits = ((e.year, e.catch if e.limit is None else e.limit) for e in call[EARLIER])
    adviser = _Adviser(
        assumptions, tuple((y, x) for y, x in limits if x is not None), call[shared.SEED]
    )
    known, advice = _KNOWN.get(dataset, (None, None))
    if advice is None or known != adviser:
        doubts = [*dataset.cautions, *_lost_record(dataset, assumptions)]
        advice = _against_the_record(dataset, adviser, progress)
        if any(c.rank is Rank.STOP or c.code in _MISREAD for c in doubts):
            advice = replace(advice, trust=0.0)
        if advice.last_limit is not None:  # which explains a sudden fall in the catch
            doubts = [doubt for doubt in doubts if doubt.code != "low-last-year"]
        advice = replace(
            advice, cautions=(*doubts, *_on_the_flags(advice, dataset), *advice.cautions)
        )
        _KNOWN[dataset] = adviser, advice
        for oldest in list(_KNOWN)[:-_MOST_KNOWN]:
            _KNOWN.pop(oldest, None)
    return advice


@dataclass(frozen=True)
class _Adviser:
    assumptions: Assumptions
    earlier_limits: tuple[tuple[int, float], ...]
    seed: int

    def advise(self, fishery: Fishery, progress: Progress, is_last: bool = True) -> Advice:
        """Unless `is_last`, the stated limit is not that of this fishery's last year."""
        stated = self.assumptions
        fishery = fishery.limited(dict(self.earlier_limits), stated.limit if is_last else None)
        advice = Advice(fishery, stated, Basis.NONE)
        if not fishery.indices:
            return replace(advice, basis=Basis.CATCHES).cautioned(cautions.catches_alone())
        trust = float(ramp(spike_of(fishery.catch).max(), _SPIKE))
        advice = replace(advice, trust=trust, cautions=tuple(_on_the_last_years(fishery)))
        if not fishery.has_catch:
            return _by_catch_rates(advice)
        try:
            assessed = self._assessed(advice, part_of(progress, 0, 0.5))
            if _noise_in(assessed) > _MOST_NOISE:
                assessed = self._assessed(advice, part_of(progress, 0.5, 1), _EXACTING)
        except UsageError:
            raise
        except PopsysError as refusal:
            obstacle = refusal.as_caution
            advice = replace(advice, obstacle=obstacle, trust=0.0).cautioned(obstacle)
            return _by_catch_rates(advice) if fishery.has_years else advice
        return assessed

    def _assessed(self, advice: Advice, progress: Progress, wanted: int | None = None) -> Advice:
        stock = fit_stock(advice.fishery, self.assumptions, self.seed, progress, wanted)
        settled = float(ramp(stock.posterior.effective_size, _SETTLING))
        return replace(
            advice,
            fishery=stock.fishery,
            basis=Basis.ASSESSMENT,
            stock=stock,
            signs=stock.signs,
            index=stock.fishery.leading,
            trust=0.0 if stock.bars else advice.trust * settled,
            cautions=(*advice.cautions, *stock.cautions),
        )


def _noise_in(advice: Advice) -> float:
    """The standard error, as a share of the base, that the fit's draws leave in the advice."""
    assert advice.stock is not None
    belief = advice.stock.belief
    error = float(belief.log_size.std() / np.sqrt(advice.stock.posterior.effective_size))
    low, high = (
        STEPS.catch(replace(advice.standing, belief=replace(belief, log_size=belief.log_size + by)))
        for by in (-3 * error, 3 * error)
    )
    return float(high - low) / 6 / (advice.base or 1)


def _by_catch_rates(advice: Advice) -> Advice:
    """Of the indices that reach the last years, the one that calls for least fishing decides."""
    fishery = advice.fishery
    each, latest = fishery.signs(advice.assumptions.log_creep), fishery.index_years[-1]
    index = min(
        (n for n, signs in enumerate(each) if signs.years[-1] > latest - RECENT_YEARS),
        key=lambda n: (float(STEPS.catch(Standing(1.0, each[n]))), n != fishery.leading),
    )
    advice = replace(advice, signs=each[index], index=index)
    if (count := len(each[index].years)) >= FEWEST_VALUES:
        return replace(advice, basis=Basis.CATCH_RATE)
    # Few values allow no advice, but a crash among them is still a crash.
    too_few = cautions.too_few_values(count, FEWEST_VALUES)
    advice = replace(advice, cautions=tuple(c for c in advice.cautions if c.code != too_few.code))
    judged = replace(advice, basis=Basis.CATCH_RATE, trust=0.0)
    if judged.reduces:
        return judged.cautioned(too_few.as_caution(too_few.code))
    return advice.cautioned(too_few)


def _on_the_last_years(fishery: Fishery) -> Iterator[Message]:
    years = fishery.years[-RECENT_YEARS:]
    if len(spikes := years[spike_of(fishery.catch) > _SPIKE[0]]):
        yield cautions.catch_spike(spikes.tolist(), _SPIKE[0])
    for index, counted in zip(fishery.indices, fishery.counted, strict=True):
        if (leaps := counted < index.values).any():
            is_spike = spike_of(index.values[~np.isnan(index.values)]).max() > _SPIKE[0]
            yield cautions.leap(fishery.index_axis[leaps].tolist(), STEEPEST_RISE, is_spike)
    if fishery.index_years[-1] == fishery.next_year:
        yield cautions.index_ahead(fishery.next_year)
    limit, last, terms = (
        fishery.last_limit,
        float(fishery.catch[fishery.last_caught]),
        Terms(fishery),
    )
    if limit is None and "limit" in fishery.headers:
        yield cautions.no_last_limit(int(fishery.years[fishery.last_caught]))
    if limit and last and max(limit / last, last / limit) > _ODD_LIMIT:
        yield cautions.odd_limit(terms.catch(limit), terms.catch(last))


def _on_the_flags(advice: Advice, dataset: Dataset) -> Iterator[Message]:
    """No flag is passed over in silence."""
    stated = advice.assumptions
    yield from (cautions.flag_replaced(old, new) for old, new in stated.replaced)
    if stated.indices and dataset.selection.column:
        yield cautions.flag_replaced(shared.COLUMN.name, flags.INDEX.name)
    if dataset.selection.close_gaps:
        yield cautions.gaps_stay_open()
    if stated.limit is not None and advice.fishery.last_limit is None:
        yield cautions.limit_needs_catch()
    if advice.stock is None and stated.for_the_model:
        yield cautions.flags_need_assessment(stated.for_the_model)
    if advice.stock is not None and stated.named and not stated.species:
        yield cautions.unknown_species(stated.named.name, nearest(stated.named.name))


def _on_the_collapse(advice: Advice) -> Iterator[Message]:
    if advice.signs is not None and advice.decision is not None:
        own = STEPS.decide(replace(advice.standing, base=1.0))
        if own.ground in (Ground.CRASH, Ground.COLLAPSE) and own.amount < 1 - STEPS.deepest_cut:
            yield cautions.collapse(int(advice.signs.years[-1]))


def _on_the_decision(advice: Advice) -> Iterator[Message]:
    yield from _on_the_collapse(advice)
    if advice.own_catches and advice.stock is None:
        yield cautions.options_need_catches()
    if advice.reopens and not advice.is_reopened:
        yield cautions.not_reopened()
    ours = replace(advice, rule=STEPS)
    if advice.rule.name != STEPS.name and advice.amount > ours.amount and ours.catch is not None:
        yield cautions.more_than_ours(advice.rule.name, Terms(advice.fishery).catch(ours.catch))


def _against_the_record(dataset: Dataset, adviser: _Adviser, progress: Progress) -> Advice:
    """No preparation may turn a cut into a raise unremarked."""
    names = adviser.assumptions.indices
    prepared, recorded = read_fishery(dataset, names), None
    if dataset.record is not dataset:
        with suppress(PopsysError):  # a flaw in the years left out may be why they were
            recorded = read_fishery(dataset.record, names)
    dropped, is_reshaped = ([], False) if recorded is None else _differences(prepared, recorded)
    is_reshaped = is_reshaped and bool(dataset.preparation.kinds & _RESHAPING)
    if recorded is None or not (dropped or is_reshaped):
        return adviser.advise(prepared, progress)
    later = [year for year in dropped if year > prepared.years[-1]]
    ends_early = bool(later) and (
        dataset.selection.last is not None or min(later) > dataset.row_years.max()
    )
    advice = adviser.advise(prepared, part_of(progress, 0, 0.5))
    whole = adviser.advise(recorded, part_of(progress, 0.5, 1), is_last=not ends_early)
    if ends_early:
        if not whole.reduces:
            return advice
        return replace(advice, trust=0.0).cautioned(cautions.ended_early(later))
    late = [year for year in dropped if year >= recorded.index_years[-RECENT_YEARS:][0]]
    if (late or is_reshaped) and (whole.reduces or (whole.step or 0) < (advice.step or 0)):
        return whole.cautioned(
            *([cautions.late_years_restored(late)] if late else []),
            *([cautions.trend_restored()] if is_reshaped else []),
        )
    if late:
        return advice.cautioned(cautions.late_years_checked(late))
    hides_a_cut = whole.reduces and not advice.reduces
    return advice.cautioned(cautions.years_dropped(dropped)) if hides_a_cut else advice


def _lost_record(dataset: Dataset, assumptions: Assumptions) -> list[Message]:
    """A file written by --save-data says how it was prepared, but not what it held before."""
    prepared = dataset.record.preparation
    is_lost = Done.DETRENDED in prepared
    if Done.EXCLUDED in prepared and not is_lost:
        indices = read_fishery(dataset, assumptions.indices).indices
        is_lost = any(np.isnan(index.values[-RECENT_YEARS - 1 : -1]).any() for index in indices)
    return [cautions.record_lost()] if is_lost else []


def _differences(prepared: Fishery, recorded: Fishery) -> tuple[list[int], bool]:
    """The years of catch rates that were left out, and whether the rest changed their course."""
    dropped = np.setdiff1d(recorded.index_years, prepared.index_years).tolist()
    if not prepared.indices or not recorded.indices:
        return dropped, False
    by_name = {index.name: index for index in recorded.indices}
    _, here, there = np.intersect1d(prepared.index_axis, recorded.index_axis, return_indices=True)
    for index in prepared.indices:
        before = by_name.get(index.name, recorded.indices[recorded.leading])
        ours, theirs = index.values[here], before.values[there]
        ours, theirs = (values[~np.isnan(ours + theirs)] for values in (ours, theirs))
        if not np.allclose(ours * theirs.sum(), theirs * ours.sum(), rtol=1e-4, atol=0):
            return dropped, True
    return dropped, False


def _removal(
    dataset: Dataset, advice: Advice, spec: ModelSpec | None, seed: int, progress: Progress
) -> float | None:
    """A high last rate counts as a usual one, or by upsetting the fit it could cost the raise."""
    if len(advice.fishery.indices) > 1 or advice.assumptions.indices:
        column = advice.fishery.indices[advice.index].name
        dataset = dataset.selecting(replace(dataset.selection, column=column))
    try:
        series = dataset.series
        density, recorded = series.density.copy(), series.density[~np.isnan(series.density)]
        density[-1] = min(density[-1], recorded[-RECENT_YEARS - 1 : -1].mean())
        return cautious_removal(
            replace(series, density=density), spec or ModelSpec(), seed, progress
        )
    except PopsysError:
        return None
