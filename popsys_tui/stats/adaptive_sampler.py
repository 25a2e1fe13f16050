"""Weighted points that stand for a posterior, however narrow, under a standard logistic prior.

Adaptive multiple importance sampling (Cornuet et al. 2012). Each round lays evenly spread points
over the region that the earlier ones found likely, and all are weighed against the mixture of
every proposal so far. While few points carry the weight, the likelihood is flattened by a power,
so that the region narrows step by step and does not collapse. No random number is drawn.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from popsys_tui.stats import importance
from popsys_tui.stats.arrays import Floats, Ints
from popsys_tui.system.progress import Progress, no_progress, part_of

LogLikelihood = Callable[[Floats, Progress], Floats]

_SLICES = 4
_MOST_ROUNDS = 40
_LOGISTIC_SD = np.pi / np.sqrt(3)


@dataclass(frozen=True, eq=False)
class Sample:
    """One column for each point, and weights that sum to 1.

    `log_evidence` is the log of the likelihood's mean under the prior.
    """

    points: Floats
    weights: Floats
    log_evidence: float = np.nan

    @property
    def effective_size(self) -> float:
        return importance.effective_size(self.weights)

    def resampled(self, count: int, order_by: Floats) -> Floats:
        return self.points[:, importance.resampled(self.weights, count, order_by)]


@dataclass(frozen=True, eq=False)
class _Proposal:
    """Independent logistic variables, stretched by a triangular matrix and moved to a centre."""

    centre: Floats
    stretch: Floats

    def points(self, numbers: Ints) -> Floats:
        even = importance.evenly_spread(len(self.centre), numbers)
        return self.centre + self.stretch @ np.log(even / (1 - even))

    def log_density(self, points: Floats) -> Floats:
        size = np.abs(np.linalg.inv(self.stretch) @ (points - self.centre))
        log_density: Floats = -size.sum(axis=0) - 2 * np.log((1 + np.exp(-size)).prod(axis=0))
        return log_density - float(np.log(np.diag(self.stretch)).sum())


def prior_points(dimensions: int, count: int) -> Floats:
    """Evenly spread points of the prior itself."""
    return _Proposal(np.zeros((dimensions, 1)), np.eye(dimensions)).points(np.arange(count))


def sample_posterior(
    log_likelihood: LogLikelihood, dimensions: int, wanted: int, progress: Progress = no_progress
) -> Sample | None:
    """Add rounds of `wanted` points until all are worth that many. None if none is possible."""
    prior = _Proposal(np.zeros((dimensions, 1)), np.eye(dimensions))
    proposals, fresh = list[_Proposal](), [prior] * _SLICES
    points, support, proposed = np.empty((dimensions, 0)), np.empty(0), np.empty(0)
    for done in range(_MOST_ROUNDS):
        numbers = len(support) + np.arange(wanted // _SLICES * _SLICES).reshape(_SLICES, -1)
        added = np.hstack(list(map(_Proposal.points, fresh, numbers)))
        proposals += fresh
        proposed = np.r_[
            np.logaddexp(proposed, _log_total(fresh, points)), _log_total(proposals, added)
        ]
        points = np.hstack([points, added])
        stage = part_of(progress, 1 - 0.8**done, 1 - 0.8 ** (done + 1))
        support = np.r_[support, log_likelihood(added, stage)]
        if not np.isfinite(support).any():
            return None
        correction = prior.log_density(points) - proposed
        weights = importance.normalised(support + correction)
        if importance.effective_size(weights) >= wanted:
            break
        tempered, _ = importance.tempered(support, 12 * dimensions, correction)
        fresh = _proposals_over(Sample(points, tempered))
    total = float(np.logaddexp.reduce(support + correction))
    return Sample(points, weights, total - np.log(wanted // _SLICES))


def _log_total(proposals: Sequence[_Proposal], points: Floats) -> Floats:
    each = np.array([proposal.log_density(points) for proposal in proposals])
    largest: Floats = each.max(axis=0)
    relative: Floats = np.exp(each - largest).sum(axis=0)
    return largest + np.log(relative)


def _proposals_over(sample: Sample) -> list[_Proposal]:
    """One for each slice across the sample's longest axis, so that they can follow a bent ridge."""
    whole = np.cov(sample.points, aweights=sample.weights, ddof=0)
    longest = np.linalg.eigh(whole)[1][:, -1]
    longest *= np.sign(longest.sum())
    even = sample.resampled(_SLICES * 256, longest @ sample.points)
    proposals = []
    for piece in np.split(even, _SLICES, axis=1):
        centre = piece.mean(axis=1, keepdims=True)
        widened = np.cov(piece) + 0.25 * whole + 1e-12 * np.eye(len(whole))
        proposals.append(_Proposal(centre, np.linalg.cholesky(widened) / _LOGISTIC_SD))
    return proposals
