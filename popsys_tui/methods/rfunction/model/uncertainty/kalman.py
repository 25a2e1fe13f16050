"""The likelihood of a series whose true ln N is hidden, for many parameter sets at once.

    x[t] = x[t-1] + R(x[t-1], x[t-T]) + Normal(0, S)        the stock, x = ln N
    y[t] = x[t] + Normal(0, error)                          the index

A Kalman filter carries a normal belief about the last T values of x. R is a sum of exponentials
of x, so its mean and its mean slope under that belief are exact: a statistically linearised filter
(Sarkka 2013, Bayesian Filtering and Smoothing, section 5.3). The last axis of every array runs
over the parameter sets.
"""

from typing import Any, NamedTuple

import numpy as np

from popsys_tui.methods.rfunction.model.model import Model, RFunction
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, no_progress


class Belief(NamedTuple):
    """Mean and covariance of the last T values of x, newest first."""

    mean: Floats
    covariance: Floats


def run_filter(
    logs: Floats,
    model: Model[Any],
    error: Floats,
    progress: Progress = no_progress,
    departures: Floats | None = None,
) -> tuple[Floats, Belief]:
    """The log likelihood of the values after the first T, and the belief at the last one.

    A gap is NaN. The likelihood lacks its constant, and is -inf where a model overflows.
    `departures` has a row for each of the model's effects: its driver, less that one's mean.
    """
    recorded = np.flatnonzero(np.isfinite(logs))
    logs = logs[recorded[0] : recorded[-1] + 1]
    effects = np.array(model.effects)
    vague = float(np.nanmean(logs)), 2 * float(np.nanvar(logs))
    error_variance = error**2
    belief = _first_belief(logs[: model.lag], error_variance, vague)
    total = np.zeros(len(error))
    with np.errstate(all="ignore"):
        for time, value in enumerate(logs[model.lag :].tolist()):
            progress(time / len(logs))
            if model.escape is None:
                before = recorded[0] + model.lag + time - 1
                push = (
                    0.0
                    if departures is None or not len(effects)
                    else departures[:, before] @ effects
                )
                belief, support = _step(belief, model.main, value, error_variance, push)
            else:
                belief, support = _switching_step(belief, model, value, error_variance)
            if np.isnan(value) and model.regulated:
                _forget_if_lost(belief, vague)
            total += support
    return np.where(np.isfinite(total), total, -np.inf), belief


def _first_belief(first: Floats, error_variance: Floats, vague: tuple[float, float]) -> Belief:
    values = first[::-1, np.newaxis]
    missing = np.isnan(values)
    variance = np.where(missing, vague[1], error_variance)
    mean = np.where(missing, vague[0], values) + np.zeros_like(variance)
    return Belief(mean, np.eye(len(first))[..., np.newaxis] * variance)


def _forget_if_lost(belief: Belief, vague: tuple[float, float]) -> None:
    """In a long gap the forecast can explode; the series' own spread then says more."""
    lost = ~(belief.covariance[0, 0] < vague[1])
    belief.covariance[0, :, lost] = belief.covariance[:, 0, lost] = 0
    belief.mean[0, lost], belief.covariance[0, 0, lost] = vague


def _step(
    belief: Belief,
    function: RFunction[Any],
    value: float,
    error_variance: Floats,
    push: Floats | float = 0.0,
) -> tuple[Belief, Floats | float]:
    """The belief one period on, after seeing `value`, and the log density of that value."""
    mean, covariance = belief = _grown(belief, function)
    mean[0] += push
    if np.isnan(value):
        return belief, 0.0
    spread, surprise = covariance[0, 0] + error_variance, value - mean[0]
    gain = covariance[0] / spread
    mean += gain * surprise
    covariance -= gain[:, np.newaxis] * covariance[0]
    return belief, -0.5 * (np.log(spread) + surprise**2 / spread)


def _grown(belief: Belief, function: RFunction[Any]) -> Belief:
    mean, covariance = belief
    A, Q, lag = function.A, function.Q, function.T - 1
    lagged_variance = covariance[lag, lag]
    crowding = A * np.exp(Q * (mean[lag] - np.log(function.K) + (Q / 2) * lagged_variance))
    rate, with_past = A - crowding, covariance[0]
    own_slope: Floats | float = 1.0
    if function.L is not None:
        sparsity = np.exp(mean[0] + covariance[0, 0] / 2) / function.L
        both = sparsity * crowding * np.exp(Q * covariance[0, lag])
        own_effect = both - A * sparsity
        rate, crowding, own_slope = rate + own_effect, crowding - both, 1 + own_effect
        with_past = own_slope * with_past
    feedback = Q * crowding
    with_past = with_past - feedback * covariance[lag]
    bending = 0.5 * (Q * feedback * lagged_variance) ** 2  # the variance that a line misses

    grown = Belief(np.empty_like(mean), np.empty_like(covariance))
    grown.mean[0], grown.mean[1:] = mean[0] + rate, mean[:-1]
    grown.covariance[0, 0] = (
        own_slope * with_past[0] - feedback * with_past[lag] + bending + function.S**2
    )
    grown.covariance[0, 1:] = grown.covariance[1:, 0] = with_past[:-1]
    grown.covariance[1:, 1:] = covariance[:-1, :-1]
    return grown


def _switching_step(
    belief: Belief, model: Model[Any], value: float, error_variance: Floats
) -> tuple[Belief, Floats]:
    """Follow the stock from each side of E, then merge the two beliefs by their support."""
    assert model.escape is not None
    branches = []
    for side, function in zip((1, -1), model.functions, strict=True):
        part, log_chance = _on_one_side(belief, np.log(model.escape), side)
        part, support = _step(part, function, value, error_variance)
        branches.append((part, log_chance + support))
    (upper, upper_support), (lower, lower_support) = branches
    support = np.logaddexp(upper_support, lower_support)
    share, gap = np.exp(upper_support - support), upper.mean - lower.mean
    covariance = share * upper.covariance + (1 - share) * lower.covariance
    covariance += (share * (1 - share) * gap) * gap[:, np.newaxis]
    return Belief(lower.mean + share * gap, covariance), support


def _on_one_side(belief: Belief, threshold: float, side: int) -> tuple[Belief, Floats]:
    """The moments of the belief cut off at the threshold, and the log chance of that side."""
    from scipy.special import ndtr

    sd = np.sqrt(belief.covariance[0, 0])
    margin = np.clip(side * (belief.mean[0] - threshold) / sd, -12, 12)
    chance = ndtr(margin)
    shift = np.exp(-0.5 * margin**2) / (np.sqrt(2 * np.pi) * chance)
    reach = belief.covariance[0] / sd
    shrinkage = (shift * (shift + margin) * reach) * reach[:, np.newaxis]
    return Belief(belief.mean + side * shift * reach, belief.covariance - shrinkage), np.log(chance)
