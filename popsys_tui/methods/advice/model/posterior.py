"""The stocks that could have given a history of catches and indices."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from popsys_tui.messages.refusals import RefusalError
from popsys_tui.methods.advice.model.dynamics import Parameters
from popsys_tui.methods.advice.model.history import History
from popsys_tui.methods.advice.model.priors import Priors
from popsys_tui.methods.advice.model.proposal import effective_size
from popsys_tui.methods.advice.model.sampler import sample
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.significance import TAILS
from popsys_tui.system.progress import Progress, no_progress

SETTLED = 400
"""How many independent draws a fit must be worth for its figures to be more than rough."""

_LENGTHS, _WORTH = (25, 50), (1800, 1000)  # a short record is cheap, so it gets more
_CROWDED, _CROWDED_WORTH = 10, 600  # with so many indices, each draw is dear
_USABLE, _FEWEST_REWEIGHED = 100, 30
_DRAWS = 4000

MODEL_ERROR = 0.5
"""The log SD by which B_MSY and F_MSY of full assessments depart from this model's."""
_OPPOSITION = 0.6  # a B_MSY set too high mostly goes with an F_MSY set too low


@dataclass(frozen=True)
class Estimate:
    """A median with its interval."""

    median: float
    lower: float
    upper: float

    @classmethod
    def of(cls, draws: Floats) -> "Estimate":
        return cls(*spread_of(draws).tolist())


def spread_of(draws: Floats) -> Floats:
    """The median, lower end and upper end, along a new first axis."""
    ordered = np.sort(draws, axis=-1)
    places = (np.array([0.5, *TAILS]) * draws.shape[-1]).astype(int)
    return np.moveaxis(ordered[..., places], -1, 0)


@dataclass(frozen=True, eq=False)
class Posterior:
    """Equally likely stocks, along the last axis. A biomass is at the start of its year."""

    history: History
    priors: Priors
    scores: Floats
    parameters: Parameters
    path: Floats  # ln(B/K)
    scales: Floats  # ln of each index when the biomass is K
    b_msy: Floats  # over K; like `f_msy`, it includes the allowance for model error
    f_msy: Floats
    scale_error: Floats  # a larger stock that grows more slowly has the same status and MSY
    next_size: Floats  # B/K in the year after the last
    worth: float
    seed: int

    @property
    def msy(self) -> Floats:
        return self.f_msy * self.b_msy * self.parameters.K

    @cached_property
    def sizes(self) -> Floats:
        return np.exp(self.path)

    @cached_property
    def b_bmsy(self) -> Floats:
        return self.sizes / self.b_msy

    @cached_property
    def f_fmsy(self) -> Floats:
        return self.history.catch[:, None] / (self.sizes * (self.parameters.K * self.f_msy))

    @cached_property
    def fitted_index(self) -> Floats:
        """The typical expected value of each index in each year."""
        return np.asarray(np.exp(self.path.mean(axis=1)[:, None] + self.scales.mean(axis=1)))


def fit_posterior(
    history: History,
    priors: Priors,
    seed: int,
    progress: Progress = no_progress,
    worth: int | None = None,
) -> Posterior:
    """Fit the Bayesian state-space Pella-Tomlinson model (Meyer and Millar 1999).

        ln P[1]   = ln psi + N(0, sigma^2)
        ln P[t+1] = ln(P + r P (1 - P^(m-1)) / (m-1) - C[t]/K) + N(0, sigma^2)
        ln I[t,i] = a[i] + ln P[t] + N(0, se[t,i]^2 + floor^2 + tau[i]^2)

    P is the biomass at the start of a year over the unfished biomass K, C the catch and I an
    index. r is the rate of growth, m the curve's shape (2 for Schaefer, 1 for Fox) and psi the
    state in the first year. B_MSY = K m^(-1/(m-1)) and F_MSY = r/m. Each a has a flat prior.

    It assumes one closed stock, exact and complete catches, indices in proportion to the biomass,
    and good and bad years that come independently.
    """
    if worth is None:
        is_crowded = history.index.shape[1] >= _CROWDED
        worth = (
            _CROWDED_WORTH if is_crowded else int(np.interp(len(history.catch), _LENGTHS, _WORTH))
        )
    weighted = sample(history, priors, worth, np.random.default_rng(seed), progress)
    reached = effective_size(weighted.weights)
    if reached < _USABLE:
        raise RefusalError("unsettled")
    chosen = weighted.resampled(_DRAWS)
    scores, path = weighted.scores[:, chosen], weighted.path[:, chosen]
    parameters = priors.at(scores)
    # A stream of their own, so that these do not depend on how many draws the fit took.
    shock, size, other, scale = _paired_normals(np.random.default_rng([seed, 1]), 4)
    error = MODEL_ERROR * priors.allows_for_model_error
    fishing = np.sqrt(1 - _OPPOSITION**2) * other - _OPPOSITION * size
    return Posterior(
        history,
        priors,
        scores,
        parameters,
        path,
        scales=weighted.scales[:, chosen] + history.index_level[:, None],
        b_msy=parameters.peak * np.exp(error * size),
        f_msy=parameters.f_msy * np.exp(error * fishing),
        scale_error=np.exp(error * scale),
        next_size=parameters.left(path[-1], history.catch[-1]) * np.exp(parameters.sigma * shock),
        worth=reached,
        seed=seed,
    )


def reweighed(posterior: Posterior, priors: Priors) -> Floats | None:
    """Weights that give the draws other priors, unless too few would then count."""
    weights = np.ones(_DRAWS)
    for scores, old, new in zip(posterior.scores, posterior.priors.each, priors.each, strict=True):
        if new != old:
            logs = np.log(old.at(scores))
            weights *= new.density(logs) / old.density(logs)
    counted = effective_size(weights) / len(weights) * posterior.worth
    return weights if counted >= _FEWEST_REWEIGHED else None


def _paired_normals(rng: np.random.Generator, rows: int) -> Floats:
    """Neighbouring draws, which are alike, get opposite values; this steadies the medians."""
    half = rng.standard_normal((rows, _DRAWS // 2))
    return np.stack([half, -half], axis=2).reshape(rows, _DRAWS)
