"""Checks of an assessment: its residuals, its record on earlier years, and what it learnt."""

import math
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from popsys_tui.methods.advice.model.posterior import SETTLED, Posterior, fit_posterior
from popsys_tui.methods.advice.model.signs import FEWEST_VALUES
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.retrospective import PEELS, Retrospective, mase, retrospective
from popsys_tui.system.progress import Progress

_SCORE_EDGES = np.linspace(-4, 4, 21)


@dataclass(frozen=True, eq=False)
class Residuals:
    """One index's log residuals by year, and the chance of so few runs of one sign."""

    values: Floats
    runs: int
    p: float


@dataclass(frozen=True, eq=False)
class Peel:
    """A fit without the indices' last years: its yearly medians, and its ln of each index."""

    b_bmsy: Floats
    f_fmsy: Floats
    expected: Floats  # NaN for an index that had not begun


@dataclass(frozen=True, eq=False)
class Hindsight:
    """The refits, by the number of years that they kept; Mohn's rho of the status, and MASE."""

    refits: Retrospective[Peel]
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


def hindsight_of(posterior: Posterior, progress: Progress) -> Hindsight:
    """Blank the indices' last calendar years one by one, keep the catches, and fit again."""
    history, years = posterior.history, len(posterior.history.catch)
    seen = history.observed.any(axis=1).cumsum()
    rows = [
        n for n in range(years - 1, max(years - PEELS - 1, 0), -1) if seen[n - 1] >= FEWEST_VALUES
    ]
    refits = retrospective(rows, lambda kept, stage: _peel(posterior, kept, stage), progress)
    forecast = np.full_like(history.index, np.nan)
    for kept, peel in refits.peels.items():
        forecast[kept] = peel.expected[kept]
    b_bmsy, f_fmsy = _typical_status(posterior)
    return Hindsight(
        refits,
        rho_b=refits.rho(lambda peel: peel.b_bmsy, b_bmsy),
        rho_f=refits.rho(lambda peel: peel.f_fmsy, f_fmsy),
        mase=mase(np.log(history.index), forecast),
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


def _peel(posterior: Posterior, kept: int, progress: Progress) -> Peel:
    history, left = posterior.history.with_indices_of(kept)
    priors = replace(posterior.priors, tau=tuple(compress(posterior.priors.tau, left)))
    refit = fit_posterior(history, priors, posterior.seed, progress, SETTLED)
    expected = np.full_like(posterior.history.index, np.nan)
    expected[:, left] = np.log(refit.fitted_index)
    return Peel(*_typical_status(refit), expected)


def _typical_status(posterior: Posterior) -> tuple[Floats, Floats]:
    return np.median(posterior.b_bmsy, axis=1), np.median(posterior.f_fmsy, axis=1)
