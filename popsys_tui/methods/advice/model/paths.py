"""The hidden biomass of each year, and the indices' scales, given the parameters.

Around a trial path the log dynamics are nearly linear, so path and scales are nearly Gaussian.
The precision matrix is tridiagonal with a border of one column for each index. It is factored as
L D L' for all draws at once, which are along the last axis of every array.
"""

from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.advice.model.dynamics import Parameters
from popsys_tui.methods.advice.model.history import History
from popsys_tui.methods.advice.model.priors import Priors
from popsys_tui.stats.arrays import Floats

_TANGENT_BELOW = 0.6  # of the trial path's next value; so a catch above the biomass has a slope
_LOG_SIZES = (-12.0, 3.0)
_LEAST_PIVOT = 1e-9


@dataclass(frozen=True, eq=False)
class Gaussian:
    """The factors for the years, then for the scales. A `pull` is a right-hand side through L."""

    pivots: Floats
    links: Floats
    pull: Floats
    border: list[Floats]  # for each index, from its first year on
    scale_pivots: Floats
    scale_links: Floats
    scale_pull: Floats

    @property
    def log_root_determinant(self) -> Floats:
        return (_sum_of_logs(self.pivots) + _sum_of_logs(self.scale_pivots)) / 2

    def mode(self) -> tuple[Floats, Floats]:
        """The likeliest path and scales."""
        path, scales = self._substituted(0.0, 0.0)
        return np.clip(np.where(np.isnan(path), 0, path), *_LOG_SIZES), scales

    def draw(self, rng: np.random.Generator) -> tuple[Floats, Floats, Floats]:
        """One path and set of scales for each draw, and the log density with which they came."""
        years, indices = (rng.standard_normal(p.shape) for p in (self.pivots, self.scale_pivots))
        squares = np.einsum("tn,tn->n", years, years) + (indices**2).sum(axis=0)
        drawn = self._substituted(
            years / np.sqrt(self.pivots), indices / np.sqrt(self.scale_pivots)
        )
        return *drawn, self.log_root_determinant - squares / 2

    def _substituted(
        self, path_noise: Floats | float, scale_noise: Floats | float
    ) -> tuple[Floats, Floats]:
        scales, path = self.scale_pull / self.scale_pivots + scale_noise, self.pull.copy()
        for index, column in reversed(list(enumerate(self.border))):
            scales[:index] -= self.scale_links[index, :index] * scales[index]
            path[-len(column) :] -= column * scales[index]
        path /= self.pivots
        path += path_noise
        for year in range(len(path) - 2, -1, -1):
            path[year] -= self.links[year] * path[year + 1]
        return path, scales


class Paths:
    """The joint density of the data, the path ln(B/K) and the scales, for a batch of draws.

    The path runs to the start of the year after the last catch.
    """

    def __init__(self, history: History, parameters: Parameters, priors: Priors) -> None:
        last, floor = priors.last, priors.floor
        self._parameters, self._last, self._catch_error = parameters, last, priors.catch_error
        self._taken = history.catch[:, None] / parameters.K
        self._years = [np.flatnonzero(seen) for seen in history.observed.T]
        self._values = [
            history.log_index[years, i, None] - history.years_on[years, None] * parameters.creep
            for i, years in enumerate(self._years)
        ]
        self._weights = [
            1 / (history.errors[years, i, None] ** 2 + (floor**2 + parameters.tau[i] ** 2))
            for i, years in enumerate(self._years)
        ]
        self._by_year, self._pull = np.zeros((2, len(history.index), len(parameters.K)))
        for years, values, weights in zip(self._years, self._values, self._weights, strict=True):
            self._by_year[years] += weights
            self._pull[years] += weights * values
        if last is not None:
            self._by_year[-2] += last.spread**-2
            self._pull[-2] += np.log(last.median) / last.spread**2

    def approximate(self, trial: Floats, steps: int) -> Gaussian:
        """The Gaussian after some Gauss-Newton steps from the trial paths."""
        gaussian = self._around(trial)
        for _ in range(steps - 1):
            gaussian = self._around(gaussian.mode()[0])
        return gaussian

    def log_density(self, path: Floats, scales: Floats, exact: bool) -> Floats:
        """If `exact`, a path that runs out of fish is impossible; otherwise only unlikely."""
        parameters, sizes = self._parameters, np.exp(path)
        left = sizes[:-1] * (1 + parameters.growth(path[:-1])) - self._taken
        if exact:
            shocks = path[1:] - np.log(left)
            total = np.where((left > 0).all(axis=0), 0.0, -np.inf)
        else:
            shocks = path[1:] - _softened_log(left, sizes[1:])[0]
            total = np.zeros(path.shape[1])
        if self._catch_error:
            widening = self._widening(left, sizes[1:])
            shocks /= np.sqrt(widening)
            total -= _sum_of_logs(widening) / 2
        squares = np.einsum("tn,tn->n", shocks, shocks) + (path[0] - np.log(parameters.first)) ** 2
        total -= squares / (2 * parameters.sigma**2) + len(path) * np.log(parameters.sigma)
        for weights, misses in zip(self._weights, self._residuals(path, scales), strict=True):
            total += (_sum_of_logs(weights) - np.einsum("tn,tn,tn->n", weights, misses, misses)) / 2
        if self._last is not None:
            total -= ((path[-2] - np.log(self._last.median)) / self._last.spread) ** 2 / 2
        return np.where(np.isnan(total), -np.inf, total)

    def _residuals(self, path: Floats, scales: Floats) -> list[Floats]:
        """For each index, a row for each of its recorded values."""
        return [
            values - scale - path[years]
            for years, values, scale in zip(self._years, self._values, scales, strict=True)
        ]

    def _widening(self, left: Floats, following: Floats) -> Floats:
        """By what factor an error in each year's catch adds to the variance of what is left."""
        share = self._taken / np.maximum(left, _TANGENT_BELOW * following)
        return 1 + (self._catch_error / self._parameters.sigma * share) ** 2

    def _around(self, trial: Floats) -> Gaussian:
        parameters, sizes = self._parameters, np.exp(trial)
        growth = parameters.growth(trial[:-1])
        left = sizes[:-1] * (1 + growth) - self._taken
        expected, touching = _softened_log(left, sizes[1:])
        slope = sizes[:-1] * (parameters.m * growth + (1 - parameters.r)) / touching
        precision = at_first = parameters.sigma**-2
        if self._catch_error:
            precision = at_first / self._widening(left, sizes[1:])
        offset, coupling = (expected - slope * trial[:-1]) * precision, slope * -precision
        pivots, pull = self._by_year.copy(), self._pull.copy()
        pivots[0] += at_first
        pivots[1:] += precision
        pivots[:-1] -= slope * coupling
        pull[0] += np.log(parameters.first) * at_first
        pull[1:] += offset
        pull[:-1] -= slope * offset
        links = np.empty_like(coupling)
        for year, link in enumerate(links):
            np.divide(coupling[year], pivots[year], out=link)
            pivots[year + 1] = np.maximum(pivots[year + 1] - link * coupling[year], _LEAST_PIVOT)
        border = []
        for years, weights in zip(self._years, self._weights, strict=True):
            column = np.zeros_like(pull[years[0] :])
            column[years - years[0]] = weights
            border.append(_through(links, column))
        _through(links, pull)
        return Gaussian(pivots, links, pull, border, *self._scale_factors(pivots, pull, border))

    def _scale_factors(
        self, pivots: Floats, pull: Floats, border: list[Floats]
    ) -> tuple[Floats, Floats, Floats]:
        """Factor the Schur complement: what is known of the scales, whatever the path."""
        count, draws = len(border), pivots.shape[1]
        lower, right = np.zeros((count, count, draws)), np.empty((count, draws))
        for index, (column, weights) in enumerate(zip(border, self._weights, strict=True)):
            scaled = column / pivots[-len(column) :]
            right[index] = _shared_sum(self._values[index], weights) - _shared_sum(scaled, pull)
            for other in range(index + 1):
                lower[index, other] = -_shared_sum(scaled, border[other])
            lower[index, index] += weights.sum(axis=0)
        diagonal = np.empty((count, draws))
        for index in range(count):
            row = lower[index, :index] * diagonal[:index]
            lower[index:, index] -= np.einsum("ijn,jn->in", lower[index:, :index], row)
            diagonal[index] = np.maximum(lower[index, index], _LEAST_PIVOT)
            lower[index + 1 :, index] /= diagonal[index]
            right[index + 1 :] -= lower[index + 1 :, index] * right[index]
        return diagonal, lower, right


def _softened_log(left: Floats, following: Floats) -> tuple[Floats, Floats]:
    """The logarithm, continued along its tangent for low values, and where that tangent touches."""
    touching = np.maximum(left, _TANGENT_BELOW * following)
    return np.log(touching) + (left / touching - 1), touching


def _sum_of_logs(rows: Floats) -> Floats:
    """Logarithms are most of the fit's cost, so it takes one for each product of many rows."""
    total = np.zeros(rows.shape[1])
    for start in range(0, len(rows), 16):
        total += np.log(rows[start : start + 16].prod(axis=0))
    return total


def _through(links: Floats, column: Floats) -> Floats:
    """Solve with L in place, for a column that is zero before its last `len(column)` years."""
    for link, earlier, later in zip(
        links[len(links) + 1 - len(column) :], column, column[1:], strict=False
    ):
        later -= link * earlier
    return column


def _shared_sum(first: Floats, second: Floats) -> Floats:
    """The sum of products over the last years, as many as both have."""
    years = min(len(first), len(second))
    return np.asarray(np.einsum("tn,tn->n", first[-years:], second[-years:]))
