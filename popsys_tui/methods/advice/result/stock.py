"""A fitted stock and its status, or the reason why the data give none."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import Any

import numpy as np

from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.advice.assumptions import Assumptions
from popsys_tui.methods.advice.inputs import MOST_INDICES, MOST_YEARS, Fishery
from popsys_tui.methods.advice.messages import cautions
from popsys_tui.methods.advice.model.history import RECENT_YEARS
from popsys_tui.methods.advice.model.posterior import (
    SETTLED,
    Estimate,
    Posterior,
    fit_posterior,
    reweighed,
    spread_of,
)
from popsys_tui.methods.advice.model.rule import Belief
from popsys_tui.methods.advice.model.signs import FEWEST_VALUES, Signs
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, no_progress

_CONTRADICTION = 3.0  # prior standard deviations between a stated prior and its posterior
_SHORT_RECORD = 15
_STALE_AFTER = 2  # years of fishing
_NOISY_INDEX = 0.5
_FAILED = 0.2  # the last value of an index over those just before it
_ROUGH = 150  # independent draws
_VAST_MSY = 20  # times the largest catch


class Likelihood(Enum):
    VERY_UNLIKELY = auto()
    UNLIKELY = auto()
    EVEN = auto()
    LIKELY = auto()
    VERY_LIKELY = auto()


@dataclass(frozen=True)
class Odds:
    """A chance, in the tenths and the words in which it is told."""

    p: float

    @property
    def in_ten(self) -> int:
        """Never 0 or 10: no assessment is that sure."""
        return min(max(round(10 * self.p), 1), 9)

    @property
    def likelihood(self) -> Likelihood:
        return list(Likelihood)[int(np.searchsorted([1, 3, 6, 8], self.in_ten))]


@dataclass(frozen=True)
class Status:
    """In the last year of catches."""

    year: int
    overfished: Odds
    overfishing: Odds
    b_bmsy: Estimate
    f_fmsy: Estimate

    def json(self) -> dict[str, Any]:
        return {
            "year": self.year,
            "p_overfished": self.overfished.p,
            "p_overfishing": self.overfishing.p,
            "b_bmsy": self.b_bmsy.json(),
            "f_fmsy": self.f_fmsy.json(),
        }


@dataclass(frozen=True, eq=False)
class Stock:
    """The model fitted to a fishery. `late_start` holds earlier years that have no catch."""

    fishery: Fishery
    assumptions: Assumptions
    posterior: Posterior
    late_start: tuple[int, ...] = ()

    @cached_property
    def status(self) -> Status:
        b_bmsy, f_fmsy = self.posterior.b_bmsy[-1], self.posterior.f_fmsy[-1]
        return Status(
            int(self.fishery.years[-1]),
            Odds(float(np.mean(b_bmsy < 1))),
            Odds(float(np.mean(f_fmsy > 1))),
            Estimate.of(b_bmsy),
            Estimate.of(f_fmsy),
        )

    @cached_property
    def belief(self) -> Belief:
        return self.posterior.belief()

    @cached_property
    def msy(self) -> Estimate:
        return Estimate.of(self.posterior.msy)

    @cached_property
    def b_bmsy(self) -> Floats:
        """The median, lower end and upper end in each year."""
        return spread_of(self.posterior.b_bmsy)

    @cached_property
    def f_fmsy(self) -> Floats:
        return spread_of(self.posterior.f_fmsy)

    @cached_property
    def signs(self) -> Signs:
        """The mean of all the indices, each put on the scale of the leading one."""
        fishery, levels = self.fishery, np.exp(self.posterior.scales.mean(axis=1))
        scaled = np.array(fishery.counted).T * (levels[fishery.leading] / levels)
        # As in the fit, only the zeros near the end of an index count.
        used = self.posterior.history.observed
        years = used.any(axis=1)
        means = np.mean(scaled[years], axis=1, where=used[years])
        return Signs(fishery.index_axis[years], means, self.assumptions.log_creep)

    @cached_property
    def bars(self) -> tuple[Message, ...]:
        """Flaws that rule out a raise."""
        fishery, posterior, found = self.fishery, self.posterior, []
        if posterior.effective_size < SETTLED:
            found.append(cautions.rough_fit())
        for index, own in zip(fishery.indices, fishery.signs(), strict=True):
            late = own.years > fishery.index_years[-1] - RECENT_YEARS
            if len(zeros := own.years[late & (own.values == 0)]) and own.last:
                found.append(cautions.late_zeros(zeros.tolist()))
            elif late.any() and _has_failed(own) and not _has_failed(self.signs):
                found.append(cautions.one_index_failed(index.name, int(own.years[-1])))
        if self.late_start:
            found.append(cautions.late_catches(self.late_start, int(fishery.years[0])))
        # A closed fishery gives no catch rates, and that must not keep it closed.
        unseen = fishery.years > fishery.index_years.max(initial=fishery.years[0])
        if fishery.indices and np.count_nonzero(fishery.catch[unseen]) > _STALE_AFTER:
            found.append(cautions.stale_index(int(fishery.index_years[-1])))
        if self.assumptions.stated[1] and self.msy.lower > _VAST_MSY * fishery.catch.max():
            found.append(cautions.vast_prior())
        return tuple(found)

    @cached_property
    def cautions(self) -> tuple[Message, ...]:
        fishery, found = self.fishery, list(self.bars)
        if 0 < len(fishery.index_years) < _SHORT_RECORD:
            found.append(
                cautions.short_record(len(fishery.index_years), self.assumptions.stated[0])
            )
        errors = np.median(self.posterior.parameters.tau, axis=1)
        if len(errors) and errors.min() > _NOISY_INDEX:
            found.append(cautions.noisy_index())
        recorded = np.array([index.values == 0 for index in fishery.indices]).T
        if fishery.indices and (skipped := recorded & ~self.posterior.history.observed).any():
            found.append(cautions.zeros_skipped(fishery.index_axis[skipped.any(axis=1)].tolist()))
        return tuple(found)

    def belief_if(self, other: Assumptions) -> Belief:
        """Roughly, under another prior of growth or of the first state. It may be refused."""
        posterior = self.posterior
        priors = other.priors(self.fishery)
        if (weights := reweighed(posterior, priors)) is not None:
            return posterior.belief(weights)
        return fit_stock(self.fishery, other, posterior.seed, no_progress, _ROUGH).belief


def fit_stock(
    fishery: Fishery,
    assumptions: Assumptions,
    seed: int,
    progress: Progress,
    wanted: int | None = None,
) -> Stock:
    """A refusal's message is also the caution with which the advice goes on."""
    first = int(np.argmax(~np.isnan(fishery.catch)))
    late_start, fishery = tuple(fishery.years[:first].tolist()), fishery.within(first)
    if obstacle := _obstacle(fishery, assumptions):
        raise PopsysError(obstacle)
    priors = assumptions.priors(fishery)
    is_stated = any(assumptions.stated) or priors.last is not None
    try:
        posterior = fit_posterior(fishery.history, priors, seed, progress, wanted)
    except PopsysError:
        if not is_stated:
            raise
    else:
        if not (is_stated and _is_contradicted(posterior)):
            return Stock(fishery, assumptions, posterior, late_start)
    raise PopsysError(cautions.contradicted_prior())


def _obstacle(fishery: Fishery, assumptions: Assumptions) -> Message | None:
    if not fishery.has_years:
        return cautions.no_years()
    if len(fishery.missing_catches):
        return cautions.missing_catch(fishery.missing_catches.tolist())
    if len(fishery.years) > MOST_YEARS or len(fishery.indices) > MOST_INDICES:
        return cautions.too_large(MOST_YEARS, MOST_INDICES)
    is_scenario = not fishery.indices and assumptions.figure("final") is not None
    count = len(fishery.years if is_scenario else fishery.index_years)
    return cautions.too_few_values(count, FEWEST_VALUES) if count < FEWEST_VALUES else None


def _has_failed(signs: Signs) -> bool:
    return bool(signs.last_step < _FAILED or signs.last == 0)


def _is_contradicted(posterior: Posterior) -> bool:
    """Whether the data force growth, size, the first state or the last far out of its prior."""
    distances = np.abs(np.median(posterior.scores[:3], axis=1)).tolist()
    if (last := posterior.priors.last) is not None:
        distances.append(abs(np.median(posterior.path[-1]) - np.log(last.median)) / last.spread)
    return bool(max(distances) > _CONTRADICTION)
