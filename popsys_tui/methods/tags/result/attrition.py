"""`tags fit`: both models and the choice between them, which every other command follows."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from popsys_tui.messages import Message, PopsysError, Rank, old_caution
from popsys_tui.messages.refusals import RefusalError, explained
from popsys_tui.methods.tags.inputs.study import Study
from popsys_tui.methods.tags.model import goodness
from popsys_tui.methods.tags.model.experiment import Assumptions
from popsys_tui.methods.tags.model.fit import Fit, fit_both
from popsys_tui.methods.tags.model.likelihood import Likelihood
from popsys_tui.methods.tags.result.wording import worded
from popsys_tui.stats.significance import SIGNIFICANCE
from popsys_tui.system.progress import Progress, no_progress

MODELS = (1, 2)
_ROUGH, _USELESS = 4, 20  # the upper end of the stock's interval, as a multiple of the lower


@dataclass(frozen=True, eq=False)
class Attrition:
    """The models that gave an estimate, with the `selected` one first. `test` needs both."""

    study: Study
    models: dict[int, Fit]
    failures: dict[int, RefusalError]
    test: goodness.RatioTest | None
    selected: int

    @property
    def fit(self) -> Fit:
        return self.models[self.selected]

    @cached_property
    def dispersion(self) -> goodness.Dispersion:
        return goodness.dispersion(self.fit)

    @cached_property
    def totals(self) -> dict[str, goodness.Totals]:
        return goodness.return_totals(self.models)

    def cautions(self) -> Iterator[Message]:
        yield from self.basis_cautions()
        if self.dispersion.excessive:
            yield overdispersed(
                self.dispersion,
                "The plain intervals are then too narrow, so quote the wide ones.",
            )
        yield from self._model_2_cautions()

    def basis_cautions(self) -> Iterator[Message]:
        """Those that also hold for whatever is built on these fits."""
        yield from study_cautions(self.study)
        low, high = goodness.widened_intervals(self.fit)["P"]
        if not high < _ROUGH * low:
            useless = not high < _USELESS * low
            yield old_caution(
                "imprecise-stock",
                Rank.STOP if useless else Rank.CAUTION,
                "These returns say little about the stock: the two ends of its interval differ "
                f"more than {_USELESS if useless else _ROUGH}-fold. Tag more fish, or follow them "
                "for longer.",
            )
        for failure in self.failures.values():
            yield old_caution("model-failed", Rank.CAUTION, worded(failure))
        if not self.study.assumptions.mixing:
            yield old_caution(
                "no-mixing",
                Rank.CAUTION,
                "Tags are taken to mix at once. If they were released where fishing is heavy, the "
                "stock comes out too small; where it is light, too large. `tags mixing` shows "
                "whether that matters.",
            )

    def json(self) -> dict[str, Any]:
        likelihood, test = self.fit.likelihood, self.test
        return {
            **{f"model{n}": _model_json(self.models.get(n)) for n in MODELS},
            "test": test
            and {"statistic": test.statistic, "p": test.p, "p_adjusted": test.p_adjusted},
            "selected": f"model{self.selected}",
            "dispersion": self.dispersion.ratio,
            "cohorts": len(likelihood.cohorts),
            "returns": likelihood.returns.sum(),
            "assumptions": assumptions_json(self.study.assumptions),
            **{f"by_{key}": _totals_json(key, sums) for key, sums in self.totals.items()},
        }

    def _model_2_cautions(self) -> Iterator[Message]:
        if 2 in self.models and self.models[2].undetermined:
            yield old_caution(
                "no-first-stock",
                Rank.CAUTION if self.selected == 2 else Rank.NOTE,
                "Model 2's first stock P0 fits no worse at its bound of zero, so it has no "
                "estimate. The other figures of that model take it as negligible.",
            )
        elif 2 in self.models:
            yield old_caution(
                "weak-first-stock",
                Rank.NOTE,
                "Model 2's first stock P0 is weakly determined, and so is the start of its curve.",
            )
        if self.test and np.ptp(self.study.experiment.catch) > 0:
            yield old_caution(
                "approximate-test",
                Rank.NOTE,
                "The catch varies, so the test between the two models is approximate, and its "
                "statistic can be negative.",
            )


@explained(worded)
def fit_attrition(study: Study, progress: Progress = no_progress) -> Attrition:
    """Select the changing stock only if it fits better than chance, given any overdispersion."""
    fits = fit_both(Likelihood(study.experiment, study.assumptions), progress)
    if not fits.models:
        reason = worded(fits.failures[1])
        both = reason == worded(fits.failures[2])
        raise PopsysError(reason if both else f"{reason} Model 2 gives none either.")
    test = None if fits.failures else goodness.ratio_test(fits.models[1], fits.models[2])
    selected = 2 if test and test.p_adjusted < SIGNIFICANCE else min(fits.models)
    models = {selected: fits.models[selected]} | fits.models
    return Attrition(study, models, fits.failures, test, selected)


def study_cautions(study: Study) -> Iterator[Message]:
    """What the records and the assumptions give reason to doubt, under any model."""
    last = study.experiment.periods[-1]
    if study.last_followed < last:
        yield old_caution(
            "follow-up-ends",
            Rank.CAUTION,
            f"The recapture records end at period {study.last_followed}, but the data run to "
            f"{last}. The later periods count as having no returns; if tags were no longer "
            "collected, remove them.",
        )
    yield old_caution(
        "assumed-reporting",
        Rank.NOTE,
        "The stock and its recruitment move almost in proportion to the reporting rate of "
        f"{study.assumptions.reporting:g}, and fishing mortality inversely. These data cannot "
        "check it.",
    )


def overdispersed(scatter: goodness.Dispersion, consequence: str) -> Message:
    return old_caution(
        "overdispersed",
        Rank.CAUTION,
        f"The returns are overdispersed: they vary {scatter.ratio:.1f} times as much as chance "
        f"explains, as when fish school. {consequence}",
    )


def assumptions_json(assumed: Assumptions) -> dict[str, Any]:
    return {
        "reporting": assumed.reporting,
        "mixing": assumed.mixing,
        "immediate_shedding": assumed.immediate_shedding,
        "shedding_rate": assumed.shedding_rate,
        "immediate_tag_mortality": assumed.immediate_tag_mortality,
        "tag_mortality_rate": assumed.tag_mortality_rate,
    }


def _model_json(fit: Fit | None) -> dict[str, Any] | None:
    if fit is None:
        return None
    return {
        **fit.estimates,
        "nll": fit.nll,
        "intervals": goodness.intervals(fit),
        "widened": goodness.widened_intervals(fit),
        "series": {
            "period": fit.likelihood.experiment.periods,
            "P": fit.history.stock,
            "F": fit.history.fishing,
        },
    }


def _totals_json(key: str, totals: goodness.Totals) -> dict[str, Any]:
    fitted = {f"model{number}": totals.fitted.get(number) for number in MODELS}
    return {key: totals.keys, "observed": totals.observed, **fitted}
