"""How well a fit matches the returns, and how the two models compare."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc

from popsys_tui.methods.tags.model.fit import Fit
from popsys_tui.stats.arrays import Floats, Ints
from popsys_tui.stats.significance import NORMAL_LIMIT, SIGNIFICANCE

Z95 = round(NORMAL_LIMIT, 2)
"""The method is published with 1.96 standard errors, and saved sessions hold such limits."""


@dataclass(frozen=True)
class Dispersion:
    """Pearson's chi-square of counts about their expectations."""

    chi_square: float
    freedom: int

    @property
    def ratio(self) -> float:
        return self.chi_square / self.freedom if self.freedom > 0 else math.nan

    @property
    def inflation(self) -> float:
        """What sampling variances are multiplied by: the ratio, but never less than 1."""
        return self.ratio if self.ratio > 1 else 1.0

    @property
    def excessive(self) -> bool:
        return self.freedom > 0 and bool(chdtrc(self.freedom, self.chi_square) < SIGNIFICANCE)


@dataclass(frozen=True)
class RatioTest:
    """2 * (NLL1 - NLL2) on one degree of freedom; `p_adjusted` allows for overdispersion."""

    statistic: float
    p: float
    p_adjusted: float


@dataclass(frozen=True, eq=False)
class Totals:
    """Mixed returns summed over the cells that share a key, observed and under each model."""

    keys: Ints
    observed: Floats
    fitted: dict[int, Floats]


def expected_returns(fit: Fit) -> Floats:
    """n * p[j] for each cohort and period."""
    tags, chances = fit.likelihood.tags_left(fit.stock.Y), fit.likelihood.chances(fit.stock)
    assert isinstance(tags, np.ndarray)
    assert chances is not None
    return tags[:, np.newaxis] * chances


def dispersion(fit: Fit) -> Dispersion:
    """Over every mixed cell that can hold a return."""
    cells = expected_returns(fit)
    observed, expected = fit.likelihood.returns[cells > 0], cells[cells > 0]
    chi_square = float(((observed - expected) ** 2 / expected).sum())
    return Dispersion(chi_square, len(expected) - len(fit.stock.unknowns))


def ratio_test(steady: Fit, recruited: Fit) -> RatioTest:
    """The models nest only under a constant catch, so the statistic can be negative."""
    statistic = 2 * (steady.nll - recruited.nll)
    gain = max(statistic, 0)
    adjusted = gain / dispersion(recruited).inflation
    return RatioTest(statistic, float(chdtrc(1, gain)), float(chdtrc(1, adjusted)))


def intervals(fit: Fit, inflation: float = 1.0) -> dict[str, tuple[float, float]]:
    """95% Wald intervals on the log scale (log odds for the harvest ratio), variances inflated."""
    found = {}
    for name, value in fit.estimates.items():
        is_share = name == "harvest_ratio"
        with np.errstate(all="ignore"):
            relative = np.divide(fit.errors[name], value * (1 - value) if is_share else value)
            factors = np.exp(np.array([-Z95, Z95]) * math.sqrt(inflation) * relative)
            ends = 1 / (1 + (1 / value - 1) / factors) if is_share else value * factors
        found[name] = (float(ends[0]), float(ends[1]))
    return found


def widened_intervals(fit: Fit) -> dict[str, tuple[float, float]]:
    """The same, allowing for as much overdispersion as the returns show."""
    return intervals(fit, dispersion(fit).inflation)


def return_totals(fits: dict[int, Fit]) -> dict[str, Totals]:
    """Totals by "period" of recapture, time at "liberty" and "cohort"."""
    likelihood = fits[min(fits)].likelihood
    mixed, periods = likelihood.mixed, likelihood.experiment.periods
    expected = {number: expected_returns(fit)[mixed] for number, fit in fits.items()}

    def totals(key_of_cell: Ints) -> Totals:
        keys, group = np.unique(key_of_cell[mixed], return_inverse=True)

        def summed(cells: Floats) -> Floats:
            return np.bincount(group, cells).astype(float)

        fitted = {number: summed(cells) for number, cells in expected.items()}
        return Totals(keys, summed(likelihood.returns[mixed]), fitted)

    return {
        "period": totals(np.broadcast_to(periods, mixed.shape)),
        "liberty": totals(likelihood.at_liberty),
        "cohort": totals(periods - likelihood.at_liberty),
    }
