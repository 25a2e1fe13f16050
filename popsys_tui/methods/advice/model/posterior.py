"""The stocks that could have given a history of catches and indices."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import cache, cached_property
from statistics import NormalDist

import numpy as np

from popsys_tui.messages import PopsysError
from popsys_tui.methods.advice.messages import cautions
from popsys_tui.methods.advice.model.dynamics import Parameters
from popsys_tui.methods.advice.model.history import History
from popsys_tui.methods.advice.model.priors import Priors
from popsys_tui.methods.advice.model.rule import Belief
from popsys_tui.methods.advice.model.sampler import sample
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.importance import effective_size, evenly_spread, resampled
from popsys_tui.stats.significance import TAILS
from popsys_tui.system.progress import Progress, no_progress

SETTLED = 400
"""How many independent draws a fit must be worth for its figures to be more than rough."""

_LENGTHS, _WANTED = (25, 50), (1800, 1000)  # a short record is cheap, so it gets more
_CROWDED, _CROWDED_WANTED = 10, 600  # with so many indices, each draw is dear
_USABLE, _FEWEST_REWEIGHED = 100, 30
_DRAWS = 4000

LIKELY = (0.25, 0.75)
"""The tails of the range that is as likely as not."""

MODEL_ERROR = 0.6
"""The log SD by which B_MSY and F_MSY of full assessments depart from this model's."""
_OPPOSITION = 0.6  # a B_MSY set too high mostly goes with an F_MSY set too low
# The model reads a fallen catch as light fishing, but most such stocks are overfished.
_CATCH_SLOPE, _UNSEEN_POWER = 0.6, 0.6
_USUAL_STANDING, _LEAST_STANDING = 0.55, 0.01


@dataclass(frozen=True)
class Estimate:
    """A median with its interval: the 95% one, unless other tails are asked for."""

    median: float
    lower: float
    upper: float

    @classmethod
    def of(cls, draws: Floats, tails: Sequence[float] = TAILS) -> "Estimate":
        return cls(*spread_of(draws, tails).tolist())

    def json(self) -> dict[str, float]:
        return asdict(self)


def spread_of(draws: Floats, tails: Sequence[float] = TAILS) -> Floats:
    """The median, lower end and upper end, along a new first axis."""
    ordered = np.sort(draws, axis=-1)
    places = (np.array([0.5, *tails]) * draws.shape[-1]).astype(int)
    return np.moveaxis(ordered[..., places], -1, 0)


@dataclass(frozen=True, eq=False)
class Posterior:
    """Equally likely stocks, along the last axis. A biomass is at the start of its year."""

    history: History
    priors: Priors
    scores: Floats
    parameters: Parameters
    whole_path: Floats  # ln(B/K), up to the year after the last catch
    scales: Floats  # ln of each index when the biomass is K, with the boats of the last catch
    effective_size: float
    seed: int

    @property
    def path(self) -> Floats:
        return self.whole_path[:-1]

    @property
    def next_size(self) -> Floats:
        """B/K in the year after the last catch."""
        return np.asarray(np.exp(self.whole_path[-1]))

    @cached_property
    def shift(self) -> float:
        """The mean error in ln B/B_MSY, from the standing f of the catch against its best years.

        It is slope (f - usual) + u power ln(f / usual), where u is the share of the record that
        came before any index. A last state that the user has stated takes its place.
        """
        if not self.priors.allows_for_model_error or self.priors.last is not None:
            return 0.0
        standing, unseen = self.history.catch_standing, self.history.first_seen / len(self.path)
        fall = math.log((standing + _LEAST_STANDING) / (_USUAL_STANDING + _LEAST_STANDING))
        return _CATCH_SLOPE * (standing - _USUAL_STANDING) + unseen * _UNSEEN_POWER * fall

    @property
    def model_error(self) -> float:
        return MODEL_ERROR * self.priors.allows_for_model_error

    @cached_property
    def b_msy(self) -> Floats:
        """Over K. Like `f_msy`, it includes the allowance for model error."""
        error: Floats = self.model_error * _allowances()[0]
        return self.parameters.peak * np.exp(error - self.shift)

    @cached_property
    def f_msy(self) -> Floats:
        return self.parameters.f_msy * np.exp(self.f_msy_error + self.shift)

    @property
    def f_msy_error(self) -> Floats:
        size, other, _ = _allowances()
        return np.asarray(
            self.model_error * (np.sqrt(1 - _OPPOSITION**2) * other - _OPPOSITION * size)
        )

    @property
    def scale_error(self) -> Floats:
        """A larger stock that grows more slowly has the same status and MSY."""
        return np.asarray(np.exp(self.model_error * _allowances()[2]))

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
        """The typical expected value of each index, in each of its rows."""
        seen = self.whole_path.mean(axis=1) + self.history.years_on * self.parameters.creep.mean()
        return np.asarray(np.exp(seen[:, None] + self.scales.mean(axis=1)))

    @property
    def process_errors(self) -> Floats:
        """How much better each year was than an average one, as a logarithm."""
        left = self.parameters.left(self.path, self.history.catch[:, None])
        return self.whole_path[1:] - np.log(left)

    def belief(self, weights: Floats | None = None) -> Belief:
        weights = np.full(_DRAWS, 1 / _DRAWS) if weights is None else weights / weights.sum()
        return Belief(
            weights,
            np.log(self.parameters.msy),
            self.whole_path[-1] - np.log(self.parameters.peak) + self.shift,
            self.f_msy_error,
            float(weights @ (self.sizes[-1] < self.b_msy)),
        )


def fit_posterior(
    history: History,
    priors: Priors,
    seed: int,
    progress: Progress = no_progress,
    wanted: int | None = None,
) -> Posterior:
    """Fit the Bayesian state-space Pella-Tomlinson model (Meyer and Millar 1999).

        ln P[1]   = ln psi + N(0, sigma^2)
        ln P[t+1] = ln(P + r P (1 - P^(m-1)) / (m-1) - C[t]/K) + N(0, sigma^2)
        ln I[t,i] = a[i] + ln P[t] + c t + N(0, se[t,i]^2 + floor^2 + tau[i]^2)

    P is the biomass at the start of a year over the unfished biomass K, C the catch and I an
    index. r is the rate of growth, m the curve's shape (2 for Schaefer, 1 for Fox) and psi the
    state in the first year. B_MSY = K m^(-1/(m-1)) and F_MSY = r/m. Each a has a flat prior,
    and c is the creep of fishing power.

    It assumes one closed stock, complete catches, indices in proportion to the biomass,
    and good and bad years that come independently.
    """
    if wanted is None:
        wanted = int(np.interp(len(history.catch), _LENGTHS, _WANTED))
        wanted = _CROWDED_WANTED if history.index.shape[1] >= _CROWDED else wanted
    drawn = sample(history, priors, wanted, np.random.default_rng(seed), progress)
    if (reached := effective_size(drawn.weights)) < _USABLE:
        raise PopsysError(cautions.unsettled())
    chosen = resampled(drawn.weights, _DRAWS, order_by=drawn.path[-2])
    scores, scales = drawn.scores[:, chosen], drawn.scales[:, chosen] + history.index_level[:, None]
    return Posterior(
        history, priors, scores, priors.at(scores), drawn.path[:, chosen], scales, reached, seed
    )


def reweighed(posterior: Posterior, priors: Priors) -> Floats | None:
    """Weights that give the draws other priors, unless too few would then count."""
    weights = np.ones(_DRAWS)
    for scores, old, new in zip(posterior.scores, posterior.priors.each, priors.each, strict=True):
        if new != old:
            logs = np.log(old.at(scores))
            weights *= new.density(logs) / old.density(logs)
    counted = effective_size(weights) / len(weights) * posterior.effective_size
    return weights if counted >= _FEWEST_REWEIGHED else None


@cache
def _allowances() -> Floats:
    """Three normal scores for each draw, spread so evenly that they add no noise of their own."""
    shares = evenly_spread(3, np.arange(1, _DRAWS + 1))
    table = np.linspace(-4, 4, 321)
    return np.asarray(np.interp(shares, list(map(NormalDist().cdf, table.tolist())), table))
