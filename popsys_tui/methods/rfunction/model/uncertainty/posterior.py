"""The stocks that could have given the data: parameters, observation error and present state."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from popsys_tui.methods.rfunction.model.fit import Fit
from popsys_tui.methods.rfunction.model.model import Model
from popsys_tui.methods.rfunction.model.uncertainty.kalman import Belief, run_filter
from popsys_tui.methods.rfunction.model.uncertainty.prior import Prior
from popsys_tui.methods.rfunction.model.uncertainty.sampler import sample_posterior
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.significance import TAILS
from popsys_tui.system.progress import Progress, no_progress

STOCKS = 2000
"""How many plausible stocks stand for the posterior."""

ROUGH_BELOW = 200
"""Under this effective sample size, the tails that decide the removal are poorly drawn."""

_MEMORY = 200  # values further back say nothing more of the present state


@dataclass(frozen=True)
class Interval:
    """The median, and the 2.5% and 97.5% quantiles."""

    median: float
    lower: float
    upper: float

    @classmethod
    def of(cls, values: Floats) -> "Interval":
        return cls(*np.quantile(values, [0.5, *TAILS]).tolist())


@dataclass(frozen=True, eq=False)
class Posterior:
    """Equally likely stocks. Each free parameter has a value for each; S is process noise alone.

    `error` is the SD of the observation error in ln N, `present` the last T true densities
    (oldest first), and `free` names each R-function's uncertain parameters.
    """

    model: Model[Any]
    error: Floats
    present: Floats
    free: tuple[tuple[str, ...], ...]
    effective_size: float

    def intervals(self) -> dict[str, Interval]:
        """By name: A, K..., then A2, K2... of R-function 2, then the observation error."""
        intervals = {
            name + suffix: Interval.of(getattr(function, name))
            for function, free, suffix in zip(
                self.model.functions, self.free, ("", "2"), strict=False
            )
            for name in free
        }
        return intervals | {"observation_error": Interval.of(self.error)}


def posterior_of(fit: Fit, progress: Progress = no_progress) -> Posterior | None:
    """The R-function as a state-space model, with the priors of `Prior`.

        x[t] = x[t-1] + R(x[t-1], x[t-T]) + Normal(0, S)        the stock, x = ln N
        y[t] = x[t] + Normal(0, error)                          the recorded index

    The index is taken to be proportional to the stock, and its errors to be independent. None for
    a typed-in model, or if no parameters at all could have given the data. No seed is used, so the
    figures do not move with the luck of the sampler.
    """
    if fit.typed_in:
        return None
    prior = Prior(fit)

    def log_likelihood(points: Floats, stage: Progress) -> Floats:
        model, error = prior.parameters(points)
        return run_filter(prior.logs, model, error, stage)[0] + prior.log_weight(model, error)

    # A long series leaves a narrow posterior, which fewer points describe as well.
    recorded = np.flatnonzero(np.isfinite(prior.logs))
    wanted = int(np.clip(STOCKS * 50 / len(recorded), 0.4 * STOCKS, STOCKS))
    sample = sample_posterior(log_likelihood, prior.dimensions, wanted, progress)
    if sample is None:
        return None
    # The weakest stocks decide the removal, so the steps run in order of feedback.
    with np.errstate(all="ignore"):
        feedback = prior.parameters(sample.points)[0].main.feedback + np.zeros(len(sample.weights))
    model, error = prior.parameters(sample.resampled(STOCKS, feedback))
    _, belief = run_filter(prior.logs[recorded[-_MEMORY:][0] :], model, error)
    return Posterior(
        model.mapped(lambda value: value, 1 / prior.unit),
        error,
        prior.unit * np.exp(_one_state_each(belief)[::-1]),
        tuple(prior.free),
        sample.effective_size,
    )


def _one_state_each(belief: Belief) -> Floats:
    """A draw from each stock's belief. The numbers are fixed, like the sampler's points."""
    # Not Cholesky: rounding can leave a nearly exact belief with a variance just below 0.
    variances, axes = np.linalg.eigh(np.nan_to_num(np.moveaxis(belief.covariance, -1, 0)))
    root = (axes * np.sqrt(variances.clip(0))[:, np.newaxis]) @ axes.mT
    shocks = np.random.default_rng(0).standard_normal(variances.shape)
    offsets: Floats = np.einsum("sij,sj->is", root, shocks)
    return belief.mean + offsets
