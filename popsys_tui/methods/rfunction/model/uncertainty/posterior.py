"""The populations that could have given the data: regulated or not, and in what present state."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from popsys_tui.methods.rfunction.model.fit import Fit, assumes_equilibrium
from popsys_tui.methods.rfunction.model.model import Model, RFunction
from popsys_tui.methods.rfunction.model.predict import Interval
from popsys_tui.methods.rfunction.model.uncertainty.kalman import Belief, run_filter
from popsys_tui.methods.rfunction.model.uncertainty.moving_level import MovingLevel, moving_level
from popsys_tui.methods.rfunction.model.uncertainty.prior import Prior
from popsys_tui.stats.adaptive_sampler import prior_points, sample_posterior
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.importance import normalised
from popsys_tui.system.progress import Progress, no_progress, part_of

STOCKS = 2000
"""How many plausible stocks stand for the posterior."""

ROUGH_BELOW = 200
"""Under this effective sample size, the tails that decide the removal are poorly drawn."""

UNREGULATED_BELOW = 0.1
"""Under this chance of regulation, the data clearly favour the other accounts."""

_TRUST = 0.5  # a power on the evidence: no account is quite right, so it would be too sure
_STEEPEST_FALL = 0.01
_WEIGHED = 1000  # the latest values, which are plenty to tell the accounts apart
_MEMORY = 200  # values further back say nothing more of the present state


@dataclass(frozen=True, eq=False)
class Stocks:
    """Equally likely stocks. Each free parameter has a value for each; S is process noise alone.

    `error` is the SD of the observation error in ln N, and `present` the last T true densities
    (oldest first).
    """

    model: Model[Any]
    error: Floats
    present: Floats


@dataclass(frozen=True, eq=False)
class Posterior:
    """Stocks of the `fitted` kind, regulated or not, and a `mixed` lot by the chance of each kind.

    `free` names each R-function's uncertain parameters. `p_regulated` is None where the user's
    model takes regulation for granted. A forecast gives `moving_share` of its runs to the `moving`
    level, and lets no period leave less than the share `steepest_fall`.
    """

    fitted: Stocks
    mixed: Stocks
    p_regulated: float | None
    free: tuple[tuple[str, ...], ...]
    effective_size: float
    moving: MovingLevel | None = None
    moving_share: float = 0.0
    steepest_fall: float = _STEEPEST_FALL

    @property
    def favours_no_regulation(self) -> bool:
        return self.p_regulated is not None and self.p_regulated < UNREGULATED_BELOW

    def held(self, departures: Sequence[float], spreads: Sequence[float]) -> "Posterior":
        """With each other column this far from its mean, and varying by this much about that."""
        fitted, mixed = (
            replace(stocks, model=stocks.model.held_at(departures).noisier(spreads))
            for stocks in (self.fitted, self.mixed)
        )
        return replace(self, fitted=fitted, mixed=mixed)

    def intervals(self) -> dict[str, Interval]:
        """By name: A, K..., then A2, K2... of R-function 2, then the observation error."""
        functions = self.fitted.model.functions
        intervals = {
            name + suffix: Interval.of(getattr(function, name))
            for function, free, suffix in zip(functions, self.free, ("", "2"), strict=False)
            for name in free
        }
        return intervals | {"observation_error": Interval.of(self.fitted.error)}


@dataclass(frozen=True, eq=False)
class _Account:
    """One explanation of the data, and how likely it makes those after the first."""

    stocks: Stocks
    free: tuple[tuple[str, ...], ...]
    effective_size: float
    log_evidence: float


def posterior_of(fit: Fit, progress: Progress = no_progress) -> Posterior | None:
    """The R-function as a state-space model, with and without K, under the priors of `Prior`.

        x[t] = x[t-1] + R(x[t-1], x[t-T]) + Normal(0, S)        the stock, x = ln N
        y[t] = x[t] + Normal(0, error)                          the recorded index

    The index is taken to be proportional to the stock, and its errors to be independent. None for
    a typed-in model, or if no parameters at all could have given the data. No seed is used, so the
    figures do not move with the luck of the sampler.
    """
    if fit.typed_in:
        return None
    own = _account(fit, fit.regulated, part_of(progress, 0, 0.5))
    if own is None:
        return None
    steepest = min(_STEEPEST_FALL, float(np.nanmin(fit.density) / np.nanmax(fit.density)))
    found = Posterior(
        own.stocks, own.stocks, None, own.free, own.effective_size, steepest_fall=steepest
    )
    if not assumes_equilibrium(fit.spec):
        found = _with_rivals(fit, own, found, part_of(progress, 0.5, 0.8))
    if fit.predator is None:
        return found
    if (hunters := posterior_of(fit.predator, part_of(progress, 0.8, 1))) is None:
        return None
    fitted = _hunted(fit, found.fitted, hunters.fitted)
    return replace(found, fitted=fitted, mixed=_hunted(fit, found.mixed, hunters.mixed))


def _with_rivals(fit: Fit, own: _Account, alone: Posterior, progress: Progress) -> Posterior:
    """Weigh regulation, a random walk and a moving level, which start out equally likely."""
    recorded = np.flatnonzero(np.isfinite(fit.density))
    since = int(recorded[-_WEIGHED]) if len(recorded) > _WEIGHED else 0
    if since:
        latest = _account(fit, fit.regulated, part_of(progress, 0, 0), since)
        own = replace(own, log_evidence=latest.log_evidence if latest else -np.inf)
    other = _account(fit, not fit.regulated, part_of(progress, 0, 0.5), since)
    if other is None:
        return replace(alone, p_regulated=float(fit.regulated))
    regulated, walk = (own, other) if fit.regulated else (other, own)
    rival = None
    if not fit.effects and "S" not in fit.spec.held_in(1):  # it knows nothing of those
        stage = part_of(progress, 0.5, 1)
        rival = moving_level(Prior(fit, False), since, fit.model.lag, STOCKS, stage)
    moving, evidence = rival or (None, -np.inf)
    support = _TRUST * np.array([regulated.log_evidence, walk.log_evidence, evidence])
    chances = normalised(support).tolist()
    mixed = _mixture(regulated.stocks, walk.stocks, normalised(support[:2])[0])
    return replace(
        alone, mixed=mixed, p_regulated=chances[0], moving=moving, moving_share=chances[2]
    )


def _account(fit: Fit, regulated: bool, progress: Progress, since: int = 0) -> _Account | None:
    prior = Prior(fit, regulated)

    def log_likelihood(points: Floats, stage: Progress) -> Floats:
        model, error = prior.parameters(points)
        support, _ = run_filter(
            prior.logs[since:], model, error, stage, prior.departures[:, since:]
        )
        return support + prior.log_weight(model, error)

    # A long series, or a model without K, leaves a posterior that fewer points describe as well.
    recorded = np.flatnonzero(np.isfinite(prior.logs))
    wanted = int(np.clip(regulated * STOCKS * 50 / len(recorded), 0.4 * STOCKS, STOCKS))
    sample = sample_posterior(log_likelihood, prior.dimensions, wanted, progress)
    if sample is None:
        return None
    # The weakest stocks decide the removal, so the steps run in order of feedback.
    with np.errstate(all="ignore"):
        feedback = prior.parameters(sample.points)[0].main.feedback + np.zeros(len(sample.weights))
    model, error = prior.parameters(sample.resampled(STOCKS, feedback))
    recent = slice(recorded[-_MEMORY:][0], None)
    _, belief = run_filter(prior.logs[recent], model, error, departures=prior.departures[:, recent])
    if fit.effects and fit.effects[-1].driver.is_ratio:  # the filter measured it from its mean
        model = model.shifted(-model.effects[-1] * fit.effects[-1].mean)
    present = prior.unit * np.exp(_one_state_each(belief)[::-1])
    stocks = Stocks(model.mapped(lambda value: value, 1 / prior.unit), error, present)
    # The first value is given to both accounts, so the weight that it earned is taken back.
    weights = prior.log_weight(*prior.parameters(prior_points(prior.dimensions, STOCKS)))
    evidence = sample.log_evidence - np.logaddexp.reduce(weights) + np.log(STOCKS)
    return _Account(stocks, tuple(prior.free), sample.effective_size, float(evidence))


def _one_state_each(belief: Belief) -> Floats:
    """A draw from each stock's belief. The numbers are fixed, like the sampler's points."""
    # Not Cholesky: rounding can leave a nearly exact belief with a variance just below 0.
    variances, axes = np.linalg.eigh(np.nan_to_num(np.moveaxis(belief.covariance, -1, 0)))
    root = (axes * np.sqrt(variances.clip(0))[:, np.newaxis]) @ axes.mT
    shocks = np.random.default_rng(0).standard_normal(variances.shape)
    offsets: Floats = np.einsum("sij,sj->is", root, shocks)
    return belief.mean + offsets


def _mixture(regulated: Stocks, unregulated: Stocks, chance: float) -> Stocks:
    """Each kind at even steps through its stocks."""
    is_regulated = np.diff(np.floor(np.arange(STOCKS + 1) * chance + 0.5)) > 0

    def pick(first: Any, second: Any) -> Any:
        is_shared = np.isscalar(first) and np.isscalar(second) and first == second
        return first if is_shared else np.where(is_regulated, first, second)

    one, other = regulated.model, unregulated.model
    f, g = one.main, other.main
    L = None if f.L is None else pick(f.L, -np.inf)
    function = RFunction(pick(f.A, g.A), pick(f.K, g.K), pick(f.Q, g.Q), pick(f.S, g.S), f.T, L)
    effects, shift = tuple(map(pick, one.effects, other.effects)), pick(one.shift, other.shift)
    model = replace(one, functions=(function,), effects=effects, shift=shift)
    error = pick(regulated.error, unregulated.error)
    return Stocks(model, error, pick(regulated.present, unregulated.present))


def _hunted(fit: Fit, prey: Stocks, hunters: Stocks) -> Stocks:
    """Each prey meets a predator picked at random; one last seen at zero stays away."""
    predator, order = fit.model.predator, np.random.default_rng(0).permutation(STOCKS)
    assert predator is not None
    model = hunters.model.mapped(each_stock(lambda values: values[order]))
    start = hunters.present[-1, order] * (predator.start > 0)
    predator = replace(predator, model=model, start=start)
    return replace(prey, model=replace(prey.model, predator=predator))


def each_stock(change: Callable[[Floats], Floats]) -> Callable[[Any], Any]:
    """The change for `Model.mapped`, under which a held parameter stays one number."""
    return lambda value: change(value) if np.ndim(value) else value
