"""Fit a dynamic model without starting values, and judge whether the data determine it."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from popsys_tui.arrays import Floats, Ints
from popsys_tui.errors import PopsysError
from popsys_tui.methods.production.model.dynamics import GROWTH, Stocks
from popsys_tui.methods.production.model.fishery import Fishery
from popsys_tui.methods.production.model.likelihood import FIRST, MSY, Likelihood, R

MAX_YEARS = 300
MIN_RESIDUAL_DF = 3

# The ratio of the highest to the lowest value that fits about as well as the best.
_UNDETERMINED_MSY_SPAN = 4.0
_WEAK_MSY_SPAN = 2.0
_WEAK_R_SPAN = 10.0
_GRID_STEP = 1.12


@dataclass(frozen=True, eq=False)
class DynamicFit:
    """The best parameters. `flaw` says why they are not to be used, if they are not.

    The two ranges are rough 95% profile intervals; MSY's runs to 0 or infinity where it is open.
    """

    likelihood: Likelihood
    years: Ints
    parameters: Floats
    msy_range: tuple[float, float]
    r_range: tuple[float, float]
    flaw: str = ""

    @cached_property
    def stock(self) -> Stocks:
        return self.likelihood.stocks(self.parameters)

    @cached_property
    def _errors(self) -> tuple[Floats, Floats]:
        return self.likelihood.residuals(self.parameters, self.likelihood.log_index)

    @property
    def residuals(self) -> Floats:
        """ln(U / fitted); NaN in a year without an index."""
        return np.where(self.likelihood.observed, self._errors[0], np.nan)

    @property
    def sse(self) -> float:
        return float(np.nansum(self.residuals**2))

    @property
    def sigma(self) -> float:
        return float(np.sqrt(np.nanmean(self.residuals**2)))

    @property
    def q(self) -> float:
        return float(np.exp(self._errors[1]) / self.stock.K)

    @property
    def biomass(self) -> Floats:
        """At the start of each year."""
        return self.stock.K * self.stock.depletion(self.likelihood.catch[:-1])

    @property
    def sustainable_catch(self) -> float:
        """The most that the stock can give for good from where the data leave it."""
        stock, growth = self.stock, self.likelihood.growth
        share = np.minimum(stock.depletion(self.likelihood.catch)[-1], growth.peak_at)
        return float(stock.r * stock.K * growth.surplus(share))

    @property
    def confounded(self) -> bool:
        """Whether the data barely tell r from K."""
        (least_msy, most_msy), (least_r, most_r) = self.msy_range, self.r_range
        return most_msy > _WEAK_MSY_SPAN * least_msy or most_r > _WEAK_R_SPAN * least_r


def fit_dynamic(name: str, fishery: Fishery, free_first: bool) -> DynamicFit:
    """Profile r and MSY over a grid, then descend from every point of both profiles."""
    span = _catch_span(fishery)
    likelihood = Likelihood(
        GROWTH[name], fishery.catch[span], np.log(fishery.index[span]), free_first
    )
    count = int(likelihood.observed.sum())
    if likelihood.residual_df < MIN_RESIDUAL_DF:
        needed = count + MIN_RESIDUAL_DF - likelihood.residual_df
        raise PopsysError(f"At least {needed} years with a catch rate are needed, not {count}.")

    profiles = [likelihood.refit(likelihood.starts(along), hold=along) for along in (R, MSY)]
    summits = likelihood.refit(np.vstack([profile.parameters for profile in profiles]))
    best = int(summits.sse.argmin())
    limit = likelihood.sse_limit(summits.sse[best])
    plausible = np.vstack([found.parameters[found.sse <= limit] for found in (*profiles, summits)])
    r = likelihood.stocks(plausible).r
    fit = DynamicFit(
        likelihood,
        fishery.years[span],
        summits.parameters[best],
        _msy_range(likelihood, plausible),
        (float(r.min()), float(r.max())),
    )
    return replace(fit, flaw=_flaw(fit, bool(summits.converged[best])))


def fished_before(fit: DynamicFit) -> bool:
    """Whether a first biomass below K fits clearly better than one held at K."""
    freed = replace(fit.likelihood, free_first=True)
    if fit.likelihood.free_first or freed.residual_df < MIN_RESIDUAL_DF:
        return False
    found = freed.refit(freed.starts(R))
    best = found.sse.argmin()
    return bool(found.parameters[best, FIRST] < 0 and freed.sse_limit(found.sse[best]) < fit.sse)


def _catch_span(fishery: Fishery) -> slice:
    """From the first recorded catch to the last, which must have no gap between them."""
    fishery.require_years()
    recorded = np.flatnonzero(np.isfinite(fishery.catch))
    if not np.any(fishery.catch > 0):
        raise PopsysError("No year has a catch, so the size of the stock cannot be measured.")
    span = slice(recorded[0], recorded[-1] + 1)
    missing = fishery.years[span][np.isnan(fishery.catch[span])]
    if len(missing):
        raise PopsysError(
            f"Every year's catch is needed, and {missing[0]} has none. Fill it in (the catch rate "
            "may stay empty), or choose other years with --from and --to."
        )
    if len(recorded) > MAX_YEARS:
        raise PopsysError(f"The limit is {MAX_YEARS} years; choose fewer with --from and --to.")
    return span


def _msy_range(likelihood: Likelihood, plausible: Floats) -> tuple[float, float]:
    """Widened by a step of the grid. An end that only the search's bounds set is open."""
    msy = likelihood.stocks(plausible).msy
    at_bound = likelihood.on_bound(plausible)
    open_below = at_bound[msy.argmin(), R] and plausible[msy.argmin(), R] < 0
    return (
        0.0 if open_below else float(msy.min()) / _GRID_STEP,
        np.inf if at_bound[msy.argmax(), MSY] else float(msy.max()) * _GRID_STEP,
    )


def _flaw(fit: DynamicFit, converged: bool) -> str:
    least, most = fit.msy_range
    at_bound = fit.likelihood.on_bound(fit.parameters)
    if np.isinf(most):
        return "The catches leave no clear mark on the catch rate, so the stock could be any size."
    if most > _UNDETERMINED_MSY_SPAN * least:
        return "The data cannot tell r from K: a large slow stock fits as well as a small fast one."
    if at_bound.any():
        name = ("r", "MSY", "the first biomass")[at_bound.argmax()]
        return f"The best fit pushes {name} to the end of its range."
    if not converged:
        return "The search did not converge."
    if not fit.stock.depletion(fit.likelihood.catch)[-1]:
        return "The stock that fits best could not have given the last catches."
    return ""
