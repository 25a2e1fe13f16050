"""Choose the best method that the data allow, and hold its advice against the whole record."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

import numpy as np

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import Message, PopsysError, Rank
from popsys_tui.messages.refusals import RefusalError
from popsys_tui.methods.advice import commands as flags
from popsys_tui.methods.advice.inputs import Assumptions, Fishery, check_catches, read_fishery
from popsys_tui.methods.advice.model.history import RECENT_YEARS
from popsys_tui.methods.advice.model.rule import (
    Direction,
    Ground,
    catch_rule,
    effort_rule,
    standing_of,
    within_removal,
)
from popsys_tui.methods.advice.model.signs import FEWEST_VALUES
from popsys_tui.methods.advice.result import cautions
from popsys_tui.methods.advice.result.advice import Advice, Basis
from popsys_tui.methods.advice.result.assessment import Assessment, checked, scenario_of
from popsys_tui.methods.advice.result.stock import fit_stock
from popsys_tui.methods.rfunction.result import cautious_removal
from popsys_tui.system.progress import Progress, part_of

Removal = Callable[[], float | None]
"""Works out the cautious removal, which only a raise on catch rates alone needs."""

# Cautions on the data after which the figures may not be one stock's, in one unit.
_MISREAD = frozenset(
    {"unit-step", "mixed-kinds", "one-gear", "running-total", "catch-may-repeat", "partial-years"}
)

# The steps of one analysis ask for the same advice again and again.
_KNOWN: WeakKeyDictionary[Dataset, tuple[object, Advice]] = WeakKeyDictionary()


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
    """The advice under the call's assumptions. `removal` replaces the default one of `spec`."""
    assumptions, seed = Assumptions.of(call), call[shared.SEED]
    key, advice = _KNOWN.get(dataset, (None, None))
    if advice is None or key != (assumptions, seed):
        doubts = (*dataset.cautions, *_lost_record(dataset, assumptions))
        is_sound = not any(c.rank is Rank.STOP or c.code in _MISREAD for c in doubts)
        advice = _against_the_record(dataset, _Adviser(assumptions, seed, is_sound), progress)
        advice = replace(advice, cautions=(*advice.cautions, *doubts))
        _KNOWN[dataset] = (assumptions, seed), advice
    if advice.stock is None and advice.decision and advice.direction is Direction.RAISE:
        most = removal() if removal else _removal(dataset, advice, spec, seed, progress)
        advice = replace(advice, decision=within_removal(advice.decision, most), removal=most)
    if not (own := call[flags.CATCH]):
        return advice
    if advice.stock is None:
        return advice.cautioned(cautions.options_need_catches())
    return replace(advice, own_catches=own)


def assessment_of(
    dataset: Dataset, call: Call, progress: Progress, with_checks: bool = True
) -> Assessment:
    """The stock that the advice rests on, so that a stock has one status everywhere."""
    check_catches(dataset)
    assumptions, seed = Assumptions.of(call), call[shared.SEED]
    fishery = read_fishery(dataset, assumptions.indices)
    if not fishery.indices:
        return scenario_of(fishery, assumptions, seed, progress)
    advice = advice_of(dataset, call, part_of(progress, 0, 0.2), removal=lambda: None)
    if advice.stock is None:
        assert advice.obstacle is not None
        raise PopsysError(advice.obstacle.text)
    assessment = Assessment(advice.stock, advice.cautions)
    return checked(assessment, part_of(progress, 0.2, 1)) if with_checks else assessment


@dataclass(frozen=True)
class _Adviser:
    assumptions: Assumptions
    seed: int
    is_sound: bool

    def advise(self, fishery: Fishery, progress: Progress) -> Advice:
        advice = Advice(fishery, self.assumptions, Basis.NONE)
        if not fishery.indices:
            return replace(advice, basis=Basis.CATCHES).cautioned(cautions.catches_alone())
        spikes = (cautions.spike(fishery.spikes),) if fishery.spikes else ()
        advice, may_raise = advice.cautioned(*spikes), self.is_sound and not spikes
        if not fishery.has_catch:
            return _by_catch_rates(advice, may_raise)
        try:
            stock = fit_stock(fishery, self.assumptions, self.seed, progress)
        except RefusalError as refusal:
            obstacle: Message = refusal.facts["caution"]
            advice = replace(advice, obstacle=obstacle).cautioned(obstacle)
            return _by_catch_rates(advice, may_raise=False) if fishery.has_years else advice
        advice = Advice(
            stock.fishery,
            self.assumptions,
            Basis.ASSESSMENT,
            stock=stock,
            signs=stock.signs,
            index=stock.fishery.leading,
            cautions=(*spikes, *stock.cautions),
        )
        return _decided(advice, may_raise and not stock.bars)


def _by_catch_rates(advice: Advice, may_raise: bool) -> Advice:
    """Of the indices that reach the last years, the one that calls for least fishing decides."""
    fishery = advice.fishery
    latest = fishery.index_years[-1] - RECENT_YEARS
    current = [n for n, signs in enumerate(fishery.signs) if signs.years[-1] > latest]
    index = min(
        current,
        key=lambda n: (effort_rule(fishery.signs[n], True).level, n != fishery.leading),
    )
    signs = fishery.signs[index]
    advice = replace(advice, signs=signs, index=index)
    if (count := len(signs.values)) >= FEWEST_VALUES:
        return _decided(replace(advice, basis=Basis.CATCH_RATE), may_raise)
    # Few values allow no advice, but a crash among them is still a crash.
    too_few = cautions.too_few_values(count, FEWEST_VALUES)
    advice = replace(advice, cautions=tuple(c for c in advice.cautions if c.code != too_few.code))
    judged = _decided(replace(advice, basis=Basis.CATCH_RATE), may_raise=False)
    if judged.reduces:
        return judged.cautioned(too_few.as_caution(too_few.code))
    return advice.cautioned(too_few)


def _decided(advice: Advice, may_raise: bool) -> Advice:
    assert advice.signs is not None
    if advice.stock is None:
        decision = effort_rule(advice.signs, may_raise)
    else:
        decision = catch_rule(standing_of(advice.stock.posterior), advice.signs, may_raise)
    decided = replace(advice, decision=decision, may_raise=may_raise)
    if decision.ground is Ground.COLLAPSE:
        return decided.cautioned(cautions.collapse(int(advice.signs.years[-1])))
    return decided


def _against_the_record(dataset: Dataset, adviser: _Adviser, progress: Progress) -> Advice:
    """No preparation may turn a cut into a raise unremarked."""
    names = adviser.assumptions.indices
    prepared, recorded = read_fishery(dataset, names), None
    if dataset.record is not dataset:
        with suppress(PopsysError):  # a flaw in the years left out may be why they were
            recorded = read_fishery(dataset.record, names)
    dropped, is_reshaped = ([], False) if recorded is None else _differences(prepared, recorded)
    if recorded is None or not (dropped or is_reshaped):
        return adviser.advise(prepared, progress)
    advice = adviser.advise(prepared, part_of(progress, 0, 0.5))
    whole = adviser.advise(recorded, part_of(progress, 0.5, 1))
    later = [year for year in dropped if year > prepared.years[-1]]
    if later and dataset.selection.last is not None:
        if not whole.reduces:
            return advice
        if advice.direction is Direction.RAISE:
            advice = _decided(advice, may_raise=False)
        return advice.cautioned(cautions.ended_early(later))
    late = [year for year in dropped if year >= recorded.index_years[-RECENT_YEARS:][0]]
    if (late or is_reshaped) and (whole.reduces or _step(whole) < _step(advice)):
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
    if "excluded" in prepared and "detrended" not in prepared:
        indices = read_fishery(dataset, assumptions.indices).indices
        is_lost = any(np.isnan(index.values[-RECENT_YEARS:]).any() for index in indices)
    else:
        is_lost = "detrended" in prepared
    return [cautions.record_lost()] if is_lost else []


def _differences(prepared: Fishery, recorded: Fishery) -> tuple[list[int], bool]:
    """The years of catch rates that were left out, and whether the rest changed their course."""
    dropped = np.setdiff1d(recorded.index_years, prepared.index_years).tolist()
    if not prepared.indices or not recorded.indices:
        return dropped, False
    names = [index.name for index in recorded.indices]
    for index, now in zip(prepared.indices, prepared.signs, strict=True):
        then = recorded.signs[names.index(index.name) if index.name in names else recorded.leading]
        _, here, there = np.intersect1d(now.years, then.years, return_indices=True)
        ours, theirs = now.values[here], then.values[there]
        if not np.allclose(ours * theirs.sum(), theirs * ours.sum(), rtol=1e-4, atol=0):
            return dropped, True
    return dropped, False


def _step(advice: Advice) -> float:
    return advice.change or 0.0


def _removal(
    dataset: Dataset, advice: Advice, spec: ModelSpec | None, seed: int, progress: Progress
) -> float | None:
    if len(advice.fishery.indices) > 1 or advice.assumptions.indices:
        column = advice.fishery.indices[advice.index].name
        dataset = dataset.selecting(replace(dataset.selection, column=column))
    try:
        return cautious_removal(dataset.series, spec or ModelSpec(), seed, progress)
    except PopsysError:
        return None
