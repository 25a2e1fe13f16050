"""Importance sampling: the weights of draws, and a proposal that learns from weighted draws.

Draws run along the last axis.
"""

import numpy as np

from popsys_tui.stats.arrays import Floats, Ints


def effective_size(weights: Floats) -> float:
    """How many equally weighted draws these are worth (Kish 1965)."""
    return float(weights.sum() ** 2 / (weights @ weights)) if weights.any() else 0.0


def normalised(log_weights: Floats) -> Floats:
    """Weights that sum to 1, or all zero if no draw is possible."""
    possible = np.isfinite(log_weights)
    if not possible.any():
        return np.zeros(len(log_weights))
    weights = np.exp(np.where(possible, log_weights, -np.inf) - log_weights[possible].max())
    return np.asarray(weights / weights.sum())


def truncated(log_weights: Floats) -> Floats:
    """No draw counts for more than the root of their number (Ionides 2008)."""
    return np.asarray(np.minimum(normalised(log_weights), len(log_weights) ** -0.5))


def tempered(
    log_likelihood: Floats, needed: float, correction: Floats | float = 0.0
) -> tuple[Floats, float]:
    """Weights under the highest power of the likelihood that leaves them worth `needed` draws.

    It also gives that power. `correction` is the log of the prior over the proposal.
    """
    for power in (0.7 ** np.arange(80)).tolist():
        weights = normalised(power * log_likelihood + correction)
        if effective_size(weights) >= needed:
            break
    return weights, power


def resampled(weights: Floats, count: int, order_by: Floats | None = None) -> Ints:
    """Which draws stand for all with equal weights: even steps through them, in the given order."""
    order = np.arange(len(weights)) if order_by is None else np.argsort(order_by, kind="stable")
    steps = (np.arange(count) + 0.5) / count * weights.sum()
    return np.asarray(order[np.searchsorted(np.cumsum(weights[order])[:-1], steps)])


def evenly_spread(dimensions: int, numbers: Ints) -> Floats:
    """These terms of the additive sequence of the generalised golden ratio, in the unit cube."""
    ratio = 2.0
    for _ in range(30):
        ratio = (1 + ratio) ** (1 / (dimensions + 1))
    steps: Floats = ratio ** -np.arange(1.0, dimensions + 1)
    return (0.5 + steps[:, np.newaxis] * numbers) % 1
