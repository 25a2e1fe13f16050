"""`tags intervals` and `tags project`: what rests on Monte-Carlo refits."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from popsys_tui.messages import Message, PopsysError, Rank, old_caution, quantity
from popsys_tui.messages.refusals import RefusalError, explained
from popsys_tui.methods.tags.inputs.study import Sampling, Study
from popsys_tui.methods.tags.model.fit import Fit
from popsys_tui.methods.tags.model.goodness import dispersion
from popsys_tui.methods.tags.model.monte_carlo import Replicates, replicate
from popsys_tui.methods.tags.model.projection import Projection, project
from popsys_tui.methods.tags.result.attrition import (
    MODELS,
    Attrition,
    assumptions_json,
    fit_attrition,
    overdispersed,
)
from popsys_tui.methods.tags.result.wording import worded
from popsys_tui.system.progress import Progress, part_of

_ENOUGH_RUNS = 100
_FITTING = 0.02  # the share of the work that comes before the refits


@dataclass(frozen=True, eq=False)
class Intervals:
    """The refits of each model that had enough, the selected one first; and why another had not."""

    attrition: Attrition
    sampling: Sampling
    models: dict[int, Replicates]
    failures: dict[int, RefusalError]

    @property
    def leading(self) -> Replicates:
        return next(iter(self.models.values()))

    def cautions(self) -> Iterator[Message]:
        selected = self.attrition.selected
        if selected in self.failures:
            yield old_caution(
                "other-model",
                # A steady stock has been rejected if model 2 was selected, but not the reverse.
                Rank.STOP if selected == 2 else Rank.CAUTION,
                f"`tags fit` selects model {selected}, which has no interval here. The one shown "
                "is the other model's, and may miss the stock.",
            )
        for failure in self.failures.values():
            yield old_caution("few-refits", Rank.CAUTION, worded(failure))
        yield from self.attrition.cautions()
        for replicates in self.models.values():
            yield from _lost_refits(replicates, replicates is self.leading)
        yield from _sampling_cautions(self.sampling)

    def json(self) -> dict[str, Any]:
        return {
            **{f"model{n}": _spreads_json(self.models.get(n)) for n in MODELS},
            "dispersion": dispersion(self.leading.fit).ratio,
            **_basis_json(self.attrition, self.sampling),
        }


@dataclass(frozen=True, eq=False)
class Outlook:
    """Model 2's equilibrium under the catches asked for (`rows`), and all between (`curve`)."""

    attrition: Attrition
    sampling: Sampling
    replicates: Replicates
    rows: list[Projection]
    curve: list[Projection]

    def cautions(self) -> Iterator[Message]:
        study, fit = self.attrition.study, self.replicates.fit
        for row in self.rows:
            if not row.settles:
                yield old_caution(
                    "no-equilibrium",
                    Rank.CAUTION,
                    f"No equilibrium exists at {row.factor:g} times the mean catch: "
                    f"{quantity(row.catch, study.unit)} a {study.period} is not below the "
                    f"recruitment of {quantity(fit.figures['R'], study.unit)}.",
                )
        yield from self.attrition.basis_cautions()
        if (scatter := dispersion(fit)).excessive:
            yield overdispersed(scatter, "The refits ignore that, so the intervals are too narrow.")
        yield from _lost_refits(self.replicates, True)
        yield from _sampling_cautions(self.sampling)
        if self.attrition.selected == 1:
            steady = quantity(self.attrition.fit.figures["P"], study.unit)
            yield old_caution(
                "steady-stock-selected",
                Rank.NOTE,
                f"`tags fit` selects model 1, a steady stock of {steady}. A projection needs a "
                "stock that can change, so it uses model 2.",
            )
        yield old_caution(
            "fixed-recruitment",
            Rank.NOTE,
            "Natural loss and recruitment are taken to stay fixed however small the stock, which "
            "flatters large catches.",
        )

    def json(self) -> dict[str, Any]:
        return {
            "rows": [_projection_json(row) for row in self.rows],
            **{name: self.replicates.fit.figures[name] for name in "YRP"},
            "failed": self.replicates.failed,
            **_basis_json(self.attrition, self.sampling),
        }


def find_intervals(study: Study, sampling: Sampling, progress: Progress) -> Intervals:
    attrition = fit_attrition(study, part_of(progress, 0, _FITTING))
    refitting, count = part_of(progress, _FITTING, 1), len(attrition.models)
    found: dict[int, Replicates] = {}
    failures: dict[int, RefusalError] = {}
    for done, (number, fit) in enumerate(attrition.models.items()):
        stage = part_of(refitting, done / count, (done + 1) / count)
        try:
            found[number] = _refit(fit, sampling, stage)
        except RefusalError as failure:
            failures[number] = failure
    if not found:
        raise PopsysError(worded(failures[attrition.selected]))
    return Intervals(attrition, sampling, found, failures)


@explained(worded)
def look_ahead(
    study: Study, sampling: Sampling, factors: Iterable[float], progress: Progress
) -> Outlook:
    attrition = fit_attrition(study, part_of(progress, 0, _FITTING))
    if 2 in attrition.failures:
        raise PopsysError(f"A projection needs model 2. {worded(attrition.failures[2])}")
    replicates = _refit(attrition.models[2], sampling, part_of(progress, _FITTING, 1))
    rows = [project(replicates, factor) for factor in sorted(set(factors))]
    between = np.linspace(0, 1.1 * max(1, rows[-1].factor), 45).tolist()
    return Outlook(attrition, sampling, replicates, rows, [project(replicates, f) for f in between])


def _refit(fit: Fit, sampling: Sampling, progress: Progress) -> Replicates:
    return replicate(fit, sampling.errors, sampling.runs, sampling.seed, progress)


def _lost_refits(replicates: Replicates, leads: bool) -> Iterator[Message]:
    if replicates.failed:
        yield old_caution(
            "lost-refits",
            Rank.CAUTION if leads else Rank.NOTE,
            f"{replicates.failed} of {replicates.runs} refits of model "
            f"{replicates.fit.stock.number} gave no estimate and are left out, so its intervals "
            "may be too narrow.",
        )


def _sampling_cautions(sampling: Sampling) -> Iterator[Message]:
    if sampling.runs < _ENOUGH_RUNS:
        text = f"Fewer than {_ENOUGH_RUNS} runs give only rough intervals."
        yield old_caution("few-runs", Rank.CAUTION, text)
    if sampling.errors.reporting_cv == 0:
        text = "The reporting rate is taken as exact; --reporting-range allows for doubt."
        yield old_caution("exact-reporting", Rank.CAUTION, text)


def _basis_json(attrition: Attrition, sampling: Sampling) -> dict[str, Any]:
    return {
        "selected": f"model{attrition.selected}",
        "runs": sampling.runs,
        "assumptions": {
            **assumptions_json(attrition.study.assumptions),
            "catch_cv": sampling.errors.catch_cv,
            "reporting_cv": sampling.errors.reporting_cv,
            "reporting_range": sampling.errors.reporting_range,
        },
    }


def _spreads_json(replicates: Replicates | None) -> dict[str, Any] | None:
    if replicates is None:
        return None
    spreads = replicates.spreads()
    return {
        **replicates.fit.estimates,
        "mean": {name: spread.mean for name, spread in spreads.items()},
        "se": {name: spread.se for name, spread in spreads.items()},
        "intervals": {name: spread.interval for name, spread in spreads.items()},
        "widened": {name: spread.widened for name, spread in spreads.items()},
        "correlations": replicates.correlations(),
        "failed": replicates.failed,
    }


def _projection_json(row: Projection) -> dict[str, float]:
    return {
        "factor": row.factor,
        "catch": row.catch,
        "F": row.F,
        "P": row.P,
        "decline": row.decline,
        "lower": row.lower,
        "upper": row.upper,
        "p_collapse": row.p_collapse,
    }
