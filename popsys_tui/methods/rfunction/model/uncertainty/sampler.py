"""Weighted points that stand for a posterior, however narrow, under a standard logistic prior.

Adaptive multiple importance sampling (Cornuet et al. 2012). Each round lays evenly spread points
over the region that the earlier ones found likely, and all are weighed against the mixture of
every proposal so far. While few points carry the weight, the likelihood is flattened by a power,
so that the region narrows step by step and does not collapse. No random number is drawn.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from popsys_tui.stats.arrays import Floats, Ints
from popsys_tui.system.progress import Progress, no_progress, part_of

LogLikelihood = Callable[[Floats, Progress], Floats]

_SLICES = 4
_MOST_ROUNDS = 40
_LOGISTIC_SD = np.pi / np.sqrt(3)


@dataclass(frozen=True, eq=False)
class Sample:
    """One column for each point, and weights that sum to 1."""

    points: Floats
    weights: Floats

    @property
    def effective_size(self) -> float:
        """How many equally weighted points these are worth (Kish 1965)."""
        return float(1 / (self.weights @ self.weights))

    def resampled(self, count: int, order_by: Floats) -> Floats:
        """Equally weighted points, at even steps through the weight in the given order."""
        order = np.argsort(order_by, kind="stable")
        steps = (np.arange(count) + 0.5) / count
        return self.points[:, order[np.searchsorted(np.cumsum(self.weights[order]), steps)]]


@dataclass(frozen=True, eq=False)
class _Proposal:
    """Independent logistic variables, stretched by a triangular matrix and moved to a centre."""

    centre: Floats
    stretch: Floats

    def points(self, numbers: Ints) -> Floats:
        even = _evenly_spread(len(self.centre), numbers)
        return self.centre + self.stretch @ np.log(even / (1 - even))

    def log_density(self, points: Floats) -> Floats:
        size = np.abs(np.linalg.inv(self.stretch) @ (points - self.centre))
        log_density: Floats = -size.sum(axis=0) - 2 * np.log((1 + np.exp(-size)).prod(axis=0))
        return log_density - float(np.log(np.diag(self.stretch)).sum())


def _evenly_spread(dimensions: int, numbers: Ints) -> Floats:
    """These terms of the additive sequence of the generalised golden ratio, in the unit cube."""
    ratio = 2.0
    for _ in range(30):
        ratio = (1 + ratio) ** (1 / (dimensions + 1))
    steps: Floats = ratio ** -np.arange(1.0, dimensions + 1)
    return (0.5 + steps[:, np.newaxis] * numbers) % 1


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
        sample = _weighted(points, support + correction)
        if sample.effective_size >= wanted:
            break
        fresh = _proposals_over(_flattened(points, support, correction))
    return sample


def _log_total(proposals: Sequence[_Proposal], points: Floats) -> Floats:
    each = np.array([proposal.log_density(points) for proposal in proposals])
    largest: Floats = each.max(axis=0)
    relative: Floats = np.exp(each - largest).sum(axis=0)
    return largest + np.log(relative)


def _weighted(points: Floats, log_weights: Floats) -> Sample:
    weights = np.exp(log_weights - log_weights.max())
    return Sample(points, weights / weights.sum())


def _flattened(points: Floats, support: Floats, correction: Floats) -> Sample:
    """The sample under the highest power of the likelihood that leaves enough to learn from."""
    for power in 0.7 ** np.arange(80):
        sample = _weighted(points, power * support + correction)
        if sample.effective_size >= 12 * len(points):
            break
    return sample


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
