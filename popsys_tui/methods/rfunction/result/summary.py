"""The R-function's figures for other methods, without a printout."""

from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.series import Series
from popsys_tui.engine.command import Call
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.engine.population import kind_in
from popsys_tui.messages import Message, PopsysError, ranked
from popsys_tui.methods.rfunction.commands import REMOVALS
from popsys_tui.methods.rfunction.inputs import Population, companions_of, managing_terms, stock_of
from popsys_tui.methods.rfunction.messages.calls import NEEDS_DATA
from popsys_tui.methods.rfunction.messages.model import NO_EQUILIBRIUM
from popsys_tui.methods.rfunction.messages.population import collapse_cautions
from popsys_tui.methods.rfunction.model.fit import fit_model
from popsys_tui.methods.rfunction.model.simulate import unfold
from popsys_tui.methods.rfunction.model.statistics import summarise
from popsys_tui.methods.rfunction.result.fit import doubts_of, parameters_json, posterior_for
from popsys_tui.methods.rfunction.result.removals import (
    find_cautious,
    find_removals,
    known_removals,
    removal_cautions,
    removals_json,
    trials_of,
)
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, part_of


@dataclass(frozen=True)
class SummaryRow:
    """One series' JSON keys. With an `error`, only those that were reached before it."""

    values: dict[str, Any]
    cautions: tuple[Message, ...] = ()
    error: Message | None = None


def summary_row(
    series: Series, spec: ModelSpec, call: Call, progress: Progress, dataset: Dataset | None = None
) -> SummaryRow:
    """The statistics, the fit, both removals and the checks, on the terms of `call`.

    The series' `dataset` gives its kind, and any other columns that `spec` names.
    """
    values, population = asdict(summarise(series.density)), Population(series)
    try:
        if dataset is not None:
            companions = companions_of(dataset, spec.terms, None)
            population = Population(series, kind_in(dataset), companions)
        elif spec.terms:
            raise PopsysError(NEEDS_DATA)
        stock, terms = stock_of(population, spec), managing_terms(call)
        values |= parameters_json(stock.fit)
        doubts = doubts_of(stock, terms.seed, part_of(progress, 0, 0.5))
        trials, stage = trials_of(stock, terms, doubts.posterior), part_of(progress, 0.5, 1)
        removals = find_removals(trials, terms.risk_limit, stage, whole=False) if trials else None
    except PopsysError as problem:
        collapse = collapse_cautions(series, population.kind)
        return SummaryRow(values, tuple(collapse), problem.message)
    values |= removals_json(removals, doubts)
    return SummaryRow(values, ranked(removal_cautions(removals, doubts)))


def cautious_removal(series: Series, spec: ModelSpec, seed: int, progress: Progress) -> int | None:
    """The percentage that `manage` gives by default, with no other column in the model.

    Raises PopsysError if there is no fit.
    """
    stock = stock_of(Population(series), replace(spec, terms=()))
    terms = replace(managing_terms(Call(REMOVALS)), seed=seed)
    if (removals := known_removals(stock, terms)) is not None:
        return removals.cautious
    trials = trials_of(stock, terms, posterior_for(stock, part_of(progress, 0, 0.6)))
    return find_cautious(trials, terms.risk_limit, part_of(progress, 0.6, 1)) if trials else None


def expected_path(past: Floats, spec: ModelSpec, periods: int) -> Floats:
    """The densities that a fit to `past` gives after it, without noise; NaN after a gap.

    Raises PopsysError if there is no fit with an equilibrium.
    """
    model = fit_model(past, spec).model
    if not model.regulated:
        raise PopsysError(NO_EQUILIBRIUM)
    start = np.r_[np.full(model.lag, np.nan), past][-model.lag :]
    ahead = np.concatenate(list(unfold(model, start, 1, np.zeros(periods))))
    return np.where(np.isfinite(ahead), ahead, np.nan)
