"""The filter against exact likelihoods, and the sampler against known posteriors."""

import numpy as np
import pytest
from scipy import stats

from popsys_tui.methods.rfunction.model.model import Model, RFunction
from popsys_tui.methods.rfunction.model.uncertainty.kalman import run_filter
from popsys_tui.stats.adaptive_sampler import sample_posterior

MODELS = {
    "line": Model((RFunction(0.6, 1.0, 1.0, 0.12),)),
    "curve with a lag": Model((RFunction(0.25, 1.0, 2.0, 0.1, 2),)),
    "threshold": Model((RFunction(-0.3, 1.0, 1.0, 0.08, 1, 0.3),)),
    "two equilibria": Model((RFunction(0.8, 1.0, 1.0, 0.2), RFunction(0.7, 0.6, 1.0, 0.15)), 0.75),
}


def filtered(model, density, error):
    """The log likelihood with its constant."""
    count = np.isfinite(density[model.lag :]).sum()
    support, _ = run_filter(np.log(density), model, np.array([error]))
    return support[0] - count * np.log(2 * np.pi) / 2


@pytest.mark.parametrize("name", MODELS)
def test_without_observation_error_it_is_the_regression_likelihood(recorded, name):
    model = MODELS[name]
    density = recorded(model, 30)
    expected = 0.0
    for time in range(model.lag, 30):
        rate, past = np.log(density[time] / density[time - 1]), density[:time]
        expected += stats.norm.logpdf(rate, model.rate(past), model.noise_level(past[-1]))
    assert filtered(model, density, 1e-7) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("name", MODELS)
def test_with_error_and_gaps_it_agrees_with_a_particle_filter(recorded, name):
    model, error, count = MODELS[name], 0.1, 40_000
    density = recorded(model, 20, error)
    density[[6, 12, 13]] = np.nan
    rng, expected = np.random.default_rng(1), 0.0
    first = density[: model.lag, np.newaxis]
    past = first * np.exp(error * rng.standard_normal((model.lag, count)))
    for value in density[model.lag :]:
        past = np.vstack([past[1:], model.grow(past, rng.standard_normal(count))])
        if np.isfinite(value):
            weights = stats.norm.pdf(np.log(value / past[-1]), scale=error)
            expected += np.log(weights.mean())
            past = past[:, rng.choice(count, count, p=weights / weights.sum())]
    assert filtered(model, density, error) == pytest.approx(expected, abs=0.3)


def test_a_long_gap_in_a_chaotic_series_leaves_the_true_model_possible(recorded):
    model = Model((RFunction(2.9, 1.0, 1.0, 0.05),))
    density = recorded(model, 200, 0.05)
    density[40:160] = np.nan
    assert np.isfinite(filtered(model, density, 0.05))


def test_a_flat_likelihood_gives_back_the_prior():
    sample = sample_posterior(lambda points, _: np.zeros(points.shape[1]), 3, 1000)
    drawn = sample.resampled(1000, sample.points[0])
    for values in drawn:
        assert stats.kstest(values, "logistic").statistic < 0.01


def test_the_points_do_not_collapse_on_a_needle_of_a_posterior():
    centre, sd = np.array([[1.5], [-2.0], [0.3], [4.0]]), np.array([[1e-3], [1e-2], [1e-4], [0.05]])
    sample = sample_posterior(lambda z, _: -0.5 * (((z - centre) / sd) ** 2).sum(axis=0), 4, 1000)
    scores = (sample.resampled(1000, sample.points[0]) - centre) / sd
    assert sample.effective_size >= 1000
    assert scores.mean(axis=1) == pytest.approx(0, abs=0.15)
    assert scores.std(axis=1) == pytest.approx(1, abs=0.1)


def test_an_impossible_model_has_no_posterior():
    assert sample_posterior(lambda points, _: np.full(points.shape[1], -np.inf), 2, 100) is None
