"""Adaptive importance sampling of the state-space production model."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.advice.model.history import History
from popsys_tui.methods.advice.model.paths import Paths
from popsys_tui.methods.advice.model.priors import SHARED_SCORES, Priors
from popsys_tui.methods.advice.model.proposal import (
    BINS,
    Histograms,
    Mixture,
    log_prior,
)
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.importance import effective_size, resampled, tempered, truncated
from popsys_tui.system.progress import Progress

_STAGE_DRAWS, _BATCH_DRAWS = 400, 1000
_MOST_STAGES, _MOST_DRAWS = 14, 20_000
_UNTEMPERED_STAGES = 2
_LEAST_SHARE = 0.12  # of a stage's draws that must count; the weights are flattened until they do
_LEARN_AFTER, _HARD = (1, 2, 4), 0.2  # batches, if a smaller share of their draws counts
_MANY_INDICES = 3  # from here on each index's error is proposed on its own
_LONG_UNSEEN = 10  # years
_PATHS_FOR_ERRORS = 200


@dataclass(frozen=True, eq=False)
class Sample:
    """Weighted draws, along the last axis. `scales` are of the history's `log_index`."""

    scores: Floats
    path: Floats
    scales: Floats
    weights: Floats


def sample(
    history: History, priors: Priors, wanted: int, rng: np.random.Generator, progress: Progress
) -> Sample:
    """Draw until the sample is worth `wanted` independent draws, or too many have been tried."""
    with np.errstate(all="ignore"):  # absurd draws overflow, and then get no weight
        sampler = _Sampler(history, priors, rng)
        untempered = 0
        for stage in range(_MOST_STAGES):
            progress(stage / _MOST_STAGES / 2)
            untempered += sampler.adapt()
            if untempered == _UNTEMPERED_STAGES:
                break
        batches: list[tuple[Floats, ...]] = []
        weights = np.empty(0)
        while (reached := effective_size(weights)) < wanted and len(weights) < _MOST_DRAWS:
            progress((1 + reached / wanted) / 2)
            if len(batches) in _LEARN_AFTER and 0 < reached < _HARD * len(weights):
                sampler.learn_from(_gathered(batches, weights))
            more = len(weights) * (wanted / reached - 1) + 100 if reached else _BATCH_DRAWS
            batches.append(sampler.batch(int(min(more, _BATCH_DRAWS))))
            weights = truncated(np.concatenate([batch[-1] for batch in batches]))
    return _gathered(batches, weights)


def _gathered(batches: list[tuple[Floats, ...]], weights: Floats) -> Sample:
    scores, path, scales = (np.hstack([batch[part] for batch in batches]) for part in range(3))
    kept = weights > 0
    return Sample(scores[:, kept], path[:, kept], scales[:, kept], weights[kept])


class _Sampler:
    """The proposal so far, and the regression from which trial paths are guessed."""

    def __init__(self, history: History, priors: Priors, rng: np.random.Generator) -> None:
        self._history, self._priors, self._rng = history, priors, rng
        indices = history.index.shape[1]
        apart = indices if indices >= _MANY_INDICES else 0
        self._joint = SHARED_SCORES + indices - apart
        self._mixture = Mixture.prior(self._joint)
        self._errors = Histograms.from_likelihoods(np.zeros((apart, 1, len(BINS))))
        # One Gauss-Newton step loses the tails where many indices hold a path tightly, and may lose
        # a second mode where none holds it for many years.
        self._steps = 2 if apart or history.first_seen > _LONG_UNSEEN else 1
        self._guess: Floats | None = None
        self._earlier = np.empty((self._joint, 0)), np.empty(0)

    def adapt(self) -> bool:
        """One stage, weighted by Laplace's approximation. True if it needed no flattening."""
        scores, log_ratio, paths, trial = self._propose(_STAGE_DRAWS)
        gaussian = paths.approximate(trial, 3 if self._guess is None else self._steps)
        mode, scales = gaussian.mode()
        log_ratio += paths.log_density(mode, scales, exact=False)
        log_ratio -= gaussian.log_root_determinant
        weights, power = tempered(log_ratio, _LEAST_SHARE * _STAGE_DRAWS)
        untempered = power == 1
        if not weights.any():
            return False
        joint = scores[: self._joint]
        self._guess = _regression(joint, mode, weights)
        if len(self._errors.chances):
            self._errors = self._error_proposal(
                Sample(scores, *gaussian.draw(self._rng)[:2], weights)
            )
        # Stages that aim at the same posterior are pooled, each by what it is worth.
        weights = weights * effective_size(weights)
        if untempered:
            joint, weights = np.hstack([self._earlier[0], joint]), np.r_[self._earlier[1], weights]
            self._earlier = joint, weights
        self._mixture = Mixture.fitted(joint, weights)
        return untempered

    def batch(self, count: int) -> tuple[Floats, Floats, Floats, Floats]:
        """Scores, paths and scales, with their exact log weights."""
        scores, log_ratio, paths, trial = self._propose(count)
        path, scales, log_proposal = paths.approximate(trial, self._steps).draw(self._rng)
        log_ratio += paths.log_density(path, scales, exact=True) - log_proposal
        return scores, path, scales, log_ratio

    def learn_from(self, drawn: Sample) -> None:
        """Fit the proposal to the draws so far, which reach tails that the stages may miss."""
        self._steps = 2
        self._mixture = Mixture.fitted(drawn.scores[: self._joint], drawn.weights)
        if len(self._errors.chances):
            self._errors = self._error_proposal(drawn)

    def _propose(self, count: int) -> tuple[Floats, Floats, Paths, Floats]:
        joint, log_joint = self._mixture.draw(self._rng, count)
        apart, log_apart = self._errors.draw(self._rng, count)
        scores, priors = np.vstack([joint, apart]), self._priors
        parameters = priors.at(np.clip(scores, -8, 8))
        if self._guess is None:
            trial = np.tile(np.log(np.minimum(parameters.first, 1)), (len(self._history.index), 1))
        else:
            trial = np.clip(self._guess @ np.vstack([np.ones(count), joint]), -9, 2)
        paths = Paths(self._history, parameters, priors)
        return scores, log_prior(scores) - log_joint - log_apart, paths, trial

    def _error_proposal(self, drawn: Sample) -> Histograms:
        """Each index's error given a path, averaged over paths."""
        history, priors = self._history, self._priors
        chosen, likelihoods = resampled(drawn.weights, _PATHS_FOR_ERRORS), []
        creep = priors.at(drawn.scores[:, chosen]).creep
        seen = drawn.path[:, chosen] + history.years_on[:, None] * creep
        for index, tau in enumerate(priors.tau):
            years = history.observed[:, index]
            variance = history.errors[years, index, None] ** 2 + priors.floor**2 + tau.at(BINS) ** 2
            fitted = drawn.scales[index, chosen] + seen[years]
            squares = np.nan_to_num((history.log_index[years, index] - fitted.T) ** 2) @ (
                1 / variance
            )
            likelihoods.append(-(squares + np.log(variance).sum(axis=0)) / 2)
        return Histograms.from_likelihoods(np.array(likelihoods))


def _regression(scores: Floats, paths: Floats, weights: Floats) -> Floats:
    terms = np.vstack([np.ones(len(weights)), scores])
    weighted = terms * weights
    return np.linalg.solve(weighted @ terms.T + 1e-6 * np.eye(len(terms)), weighted @ paths.T).T
