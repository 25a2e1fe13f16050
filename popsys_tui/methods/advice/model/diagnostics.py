"""Checks of an assessment: its residuals, its record on earlier years, and what it learnt."""

import math
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from popsys_tui.messages.refusals import RefusalError
from popsys_tui.methods.advice.model.posterior import SETTLED, Posterior, fit_posterior
from popsys_tui.methods.advice.model.signs import FEWEST_VALUES
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, part_of

PEELS = 5
_SCORE_EDGES = np.linspace(-4, 4, 21)


@dataclass(frozen=True, eq=False)
class Residuals:
    """One index's log residuals by year, and the chance of so few runs of one sign."""

    values: Floats
    runs: int
    p: float


@dataclass(frozen=True, eq=False)
class Peel:
    """A fit without the indices' last `years`: its medians up to then, and its next forecasts."""

    years: int
    b_bmsy: Floats
    f_fmsy: Floats
    forecast: Floats  # ln of each index in the first year left out, or NaN


@dataclass(frozen=True, eq=False)
class Retrospective:
    peels: tuple[Peel, ...]
    failed: tuple[int, ...]
    rho_b: float
    rho_f: float
    mase: float


@dataclass(frozen=True)
class Learning:
    """A posterior beside its prior, both as normal scores. Near 1, nothing was learnt."""

    overlap: float
    variance_ratio: float


def residuals_of(posterior: Posterior) -> list[Residuals]:
    found = []
    for values in np.log(posterior.history.index / posterior.fitted_index).T:
        above = values[~np.isnan(values)] > 0
        runs = 1 + int(np.count_nonzero(np.diff(above)))
        found.append(Residuals(values, runs, runs_p(int(above.sum()), int((~above).sum()), runs)))
    return found


def runs_p(above: int, below: int, runs: int) -> float:
    """The exact chance of this many runs or fewer (Wald and Wolfowitz 1940)."""
    if not above or not below:
        return 1.0
    ways = sum(
        math.comb(above - 1, own - 1) * math.comb(below - 1, count - own - 1)
        for count in range(2, runs + 1)
        for own in (count // 2, count - count // 2)
    )
    return ways / math.comb(above + below, above)


def retrospective_of(posterior: Posterior, progress: Progress) -> Retrospective:
    """Blank the indices' last one to five calendar years, keep the catches, and fit again.

    Mohn's rho is the mean relative departure from the full fit in each peel's last year. MASE is
    the mean absolute error in forecasting the next log index, over that of repeating the last.
    """
    history, peels, failed = posterior.history, [], []
    for years in range(1, PEELS + 1):
        if history.observed[:-years].any(axis=1).sum() >= FEWEST_VALUES:
            stage = part_of(progress, (years - 1) / PEELS, years / PEELS)
            try:
                peels.append(_peel(posterior, years, stage))
            except RefusalError:
                failed.append(years)
    if not peels:
        return Retrospective((), tuple(failed), math.nan, math.nan, math.nan)
    b_bmsy, f_fmsy = _typical_status(posterior)
    return Retrospective(
        tuple(peels),
        tuple(failed),
        rho_b=float(np.mean([p.b_bmsy[-1] / b_bmsy[-1 - p.years] - 1 for p in peels])),
        rho_f=_mean([p.f_fmsy[-1] / f - 1 for p in peels if (f := f_fmsy[-1 - p.years])]),
        mase=_mase(np.log(history.index), peels),
    )


def learning_of(posterior: Posterior) -> list[Learning]:
    """One for each of `Priors.each`."""
    prior = np.diff([math.erf(edge / math.sqrt(2)) / 2 for edge in _SCORE_EDGES])
    return [
        Learning(
            float(np.minimum(np.histogram(scores, _SCORE_EDGES)[0] / len(scores), prior).sum()),
            float(scores.var()),
        )
        for scores in posterior.scores
    ]


def _peel(posterior: Posterior, years: int, progress: Progress) -> Peel:
    history, left = posterior.history.without_last_indices(years)
    priors = replace(posterior.priors, tau=tuple(compress(posterior.priors.tau, left)))
    refit = fit_posterior(history, priors, posterior.seed, progress, SETTLED)
    forecast = np.full(len(left), np.nan)
    forecast[left] = np.log(refit.fitted_index[-years])
    b_bmsy, f_fmsy = _typical_status(refit)
    return Peel(years, b_bmsy[:-years], f_fmsy[:-years], forecast)


def _typical_status(posterior: Posterior) -> tuple[Floats, Floats]:
    return np.median(posterior.b_bmsy, axis=1), np.median(posterior.f_fmsy, axis=1)


def _mase(logs: Floats, peels: list[Peel]) -> float:
    errors, naive = [], []
    for peel in peels:
        for index in np.flatnonzero(~np.isnan(logs[-peel.years] + peel.forecast)):
            earlier, recorded = logs[: -peel.years, index], logs[-peel.years, index]
            errors.append(abs(recorded - peel.forecast[index]))
            naive.append(abs(recorded - earlier[~np.isnan(earlier)][-1]))
    return float(sum(errors) / sum(naive)) if sum(naive) else math.nan


def _mean(values: list[float]) -> float:
    return float(np.mean(values)) if values else math.nan
