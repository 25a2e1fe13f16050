"""A rival account for forecasts: swings that fade slowly, about a level that itself drifts.

    x[t] = level + drift * t + u[t],    u[t] = persistence * u[t-1] + Normal(0, S)
    y[t] = x[t] + Normal(0, error)

It is linear, so its Kalman filter is exact. Real counts often behave so.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.rfunction.model.uncertainty.prior import Prior, drift_of
from popsys_tui.stats.adaptive_sampler import prior_points, sample_posterior
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, no_progress

_PERSISTENCE_SHAPE = 6  # of a Beta(shape, 1) prior: half of a swing is left after about 6 years
_DIMENSIONS, _POINTS = 5, 800


@dataclass(frozen=True, eq=False)
class MovingLevel:
    """Equally likely parameter sets. `level` and `present` are ln N at the last record."""

    level: Floats
    drift: Floats
    persistence: Floats
    noise: Floats
    error: Floats
    present: Floats

    def paths(self, start: float | None, runs: int, rng: np.random.Generator) -> Iterator[Floats]:
        """The true density and then the recorded one, in each period from now on."""
        each = np.linspace(0, len(self.level) - 1, runs).astype(int)
        level, drift, persistence = self.level[each], self.drift[each], self.persistence[each]
        swing = (self.present[each] if start is None else np.log(start)) - level
        while True:
            level = level + drift
            swing = persistence * swing + self.noise[each] * rng.standard_normal(runs)
            seen = self.error[each] * rng.standard_normal(runs)
            yield np.exp(np.minimum([level + swing, level + swing + seen], 300))


def moving_level(
    prior: Prior, since: int, given: int, count: int, progress: Progress
) -> tuple[MovingLevel, float] | None:
    """`count` parameter sets, and the log evidence from `since` on, less the first `given`."""
    logs = prior.logs[since : np.flatnonzero(np.isfinite(prior.logs))[-1] + 1]

    def log_likelihood(points: Floats, stage: Progress) -> Floats:
        return _filtered(prior, logs, points, stage)[0]

    sample = sample_posterior(log_likelihood, _DIMENSIONS, _POINTS, progress)
    if sample is None:
        return None
    first = int(np.flatnonzero(np.isfinite(logs))[0])
    opening = _filtered(prior, logs, prior_points(_DIMENSIONS, _POINTS), until=first + given)[0]
    evidence = sample.log_evidence - np.logaddexp.reduce(opening) + np.log(_POINTS)
    return _filtered(prior, logs, sample.resampled(count, sample.points[2]))[1], float(evidence)


def _filtered(
    prior: Prior,
    logs: Floats,
    z: Floats,
    progress: Progress = no_progress,
    until: int | None = None,
) -> tuple[Floats, MovingLevel]:
    """The log likelihood at each column of standard logistic values, and a draw of the state."""
    noise, error = prior.noises(z[0], z[1], regulated=False)
    drift, persistence = drift_of(z[2]), (1 + np.exp(-z[3])) ** (-1 / _PERSISTENCE_SHAPE)
    middle = np.nanstd(logs) * z[4]  # the logs have a mean of zero
    mean, variance = np.zeros(len(drift)), noise**2 / np.maximum(1 - persistence**2, 0.02)
    total = np.zeros(len(drift))
    for time, value in enumerate(logs[:until].tolist()):
        progress(time / len(logs))
        if time:
            mean, variance = persistence * mean, persistence**2 * variance + noise**2
        level = middle + drift * (time - (len(logs) - 1) / 2)
        if not np.isnan(value):
            spread, surprise = variance + error**2, value - level - mean
            total -= 0.5 * (np.log(spread) + surprise**2 / spread)
            mean, variance = mean + variance / spread * surprise, variance * error**2 / spread
    swing = mean + np.sqrt(variance) * np.random.default_rng(0).standard_normal(len(mean))
    level = level + np.log(prior.unit)
    return total, MovingLevel(level, drift, persistence, noise, error, level + swing)
