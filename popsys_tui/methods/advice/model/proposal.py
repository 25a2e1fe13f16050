"""Distributions that scores are drawn from, fitted to earlier weighted draws.

Scores have a standard normal prior, and run (parameter, draw).
"""

import math
from dataclasses import dataclass

import numpy as np

from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.importance import effective_size

_FREEDOM = 5
_FROM_PRIOR = 0.08  # so that no weight can be vast
_MOST_COMPONENTS = 3
_DRAWS_PER_COMPONENT = 60
_EM_STEPS = 5

BIN_WIDTH = 0.2
BINS = np.arange(-5 + BIN_WIDTH / 2, 5, BIN_WIDTH)


def log_prior(scores: Floats) -> Floats:
    return np.asarray(-((scores**2).sum(axis=0) + len(scores) * math.log(2 * math.pi)) / 2)


@dataclass(frozen=True, eq=False)
class Mixture:
    """Student-t components, with a few draws from the prior. Without components it is the prior."""

    shares: Floats
    centres: Floats
    roots: Floats

    @classmethod
    def prior(cls, size: int) -> "Mixture":
        return cls(np.empty(0), np.empty((0, size)), np.empty((0, size, size)))

    @classmethod
    def fitted(cls, scores: Floats, weights: Floats) -> "Mixture":
        """By a few steps of EM, from slices along the widest direction."""
        telling = weights > 1e-3 * weights.mean()
        scores, weights = scores[:, telling], weights[telling] / weights[telling].sum()
        worth = effective_size(weights)
        count = int(np.clip(worth // _DRAWS_PER_COMPONENT, 1, _MOST_COMPONENTS))
        centred = scores - (scores @ weights)[:, None]
        whole = (centred * weights) @ centred.T + 1e-4 * np.eye(len(scores))
        widest = np.linalg.eigh(whole)[1][:, -1]
        order = np.argsort(widest * np.sign(widest.sum()) @ centred)
        slices = np.empty(len(order))
        slices[order] = np.minimum(np.cumsum(weights[order]) * count, count - 1) // 1
        belonging = (slices == np.arange(count)[:, None]).astype(float)
        for _ in range(_EM_STEPS if count > 1 else 1):
            held = belonging * weights + 1e-12
            shares = held.sum(axis=1)
            centres = held @ scores.T / shares[:, None]
            offsets = scores - centres[:, :, None]
            scatter = (offsets * held[:, None]) @ offsets.transpose(0, 2, 1)
            # A few draws' worth of the whole keeps a small component from collapsing.
            borrowed = len(scores) / worth
            spreads = (scatter + borrowed * whole) / (shares + borrowed)[:, None, None]
            mixture = cls(shares / shares.sum(), centres, np.linalg.cholesky(spreads))
            densities = mixture._densities(scores) + 1e-300
            belonging = densities / densities.sum(axis=0)
        return mixture

    def draw(self, rng: np.random.Generator, count: int) -> tuple[Floats, Floats]:
        """Scores, and the log density of each."""
        scores = rng.standard_normal((self.centres.shape[1], count))
        if not len(self.shares):
            return scores, log_prior(scores)
        stretch = np.sqrt(_FREEDOM / rng.chisquare(_FREEDOM, count))
        ends = np.round(np.cumsum([0, *self.shares]) * (1 - _FROM_PRIOR) * count).astype(int)
        for centre, root, start, end in zip(self.centres, self.roots, ends, ends[1:], strict=False):
            part = slice(start, end)
            scores[:, part] = centre[:, None] + root @ scores[:, part] * stretch[part]
        fitted = (1 - _FROM_PRIOR) * self._densities(scores).sum(axis=0)
        return scores, np.log(fitted + _FROM_PRIOR * np.exp(log_prior(scores)))

    def _densities(self, scores: Floats) -> Floats:
        size = len(scores)
        distances = ((np.linalg.inv(self.roots) @ (scores - self.centres[:, :, None])) ** 2).sum(1)
        power = (_FREEDOM + size) / 2
        log_scale = math.lgamma(power) - math.lgamma(_FREEDOM / 2)
        scale = math.exp(log_scale) / (_FREEDOM * math.pi) ** (size / 2)
        heights = scale * self.shares / np.diagonal(self.roots, axis1=1, axis2=2).prod(axis=1)
        return np.asarray(heights[:, None] * (1 + distances / _FREEDOM) ** -power)


@dataclass(frozen=True, eq=False)
class Histograms:
    """Independent scores, each with its own chance for every one of BINS."""

    chances: Floats

    @classmethod
    def from_likelihoods(cls, log_likelihoods: Floats) -> "Histograms":
        """The mean of several posteriors of each score, given as (score, posterior, bin)."""
        logs = log_likelihoods - BINS**2 / 2
        posteriors = np.exp(logs - logs.max(axis=2, keepdims=True))
        mean = (posteriors / posteriors.sum(axis=2, keepdims=True)).mean(axis=1)
        prior = np.exp(-(BINS**2) / 2)
        return cls(0.99 * mean + 0.01 * prior / prior.sum())

    def draw(self, rng: np.random.Generator, count: int) -> tuple[Floats, Floats]:
        scores, log_density = np.empty((len(self.chances), count)), np.zeros(count)
        for row, chances in enumerate(self.chances):
            bins = np.searchsorted(np.cumsum(chances[:-1]), rng.random(count))
            scores[row] = BINS[bins] + BIN_WIDTH * (rng.random(count) - 0.5)
            log_density += np.log(chances[bins] / BIN_WIDTH)
        return scores, log_density
