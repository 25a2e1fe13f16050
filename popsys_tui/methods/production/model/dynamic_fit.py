"""Fit a dynamic model without starting values, and judge whether the data determine it."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.production.messages import models as messages
from popsys_tui.methods.production.model.fishery import Fishery
from popsys_tui.methods.production.model.likelihood import FIRST, GROWTH, MSY, Likelihood, R, Stocks
from popsys_tui.stats.arrays import Floats, Ints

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
    flaw: Message | None = None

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
    """Fit a biomass dynamic model with observation error (Polacheck, Hilborn and Punt 1993).

        Schaefer   B' = B + r B (1 - B/K) - C
        Fox        B' = B + r B ln(K/B) - C
        both       ln U = ln(q B) + Normal(0, sigma)

    B is the biomass at the start of a year and B' the next, C the year's catch and U its catch
    rate; r is the growth rate, K the carrying capacity and q the catchability.

    It assumes exact catches, a constant q, no good or bad years for the stock, and a first biomass
    of K unless `free_first`. The search profiles r and MSY over a grid, then descends from every
    point of both profiles.
    """
    span = _catch_span(fishery)
    likelihood = Likelihood(
        GROWTH[name], fishery.catch[span], np.log(fishery.index[span]), free_first
    )
    count = int(likelihood.observed.sum())
    if likelihood.residual_df < MIN_RESIDUAL_DF:
        needed = count + MIN_RESIDUAL_DF - likelihood.residual_df
        raise PopsysError(messages.few_catch_rates(needed, count))

    starts = [likelihood.starts(along) for along in (R, MSY)]
    profiles = likelihood.refit(np.vstack(starts), hold=np.repeat((R, MSY), list(map(len, starts))))
    summits = likelihood.refit(profiles.parameters)
    best = int(summits.sse.argmin())
    limit = likelihood.sse_limit(summits.sse[best])
    plausible = np.vstack([found.parameters[found.sse <= limit] for found in (profiles, summits)])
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
        raise PopsysError(messages.NO_CATCH)
    span = slice(recorded[0], recorded[-1] + 1)
    missing = fishery.years[span][np.isnan(fishery.catch[span])]
    if len(missing):
        raise PopsysError(messages.missing_catch(int(missing[0])))
    if len(recorded) > MAX_YEARS:
        raise PopsysError(messages.too_many_years(MAX_YEARS))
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


def _flaw(fit: DynamicFit, converged: bool) -> Message | None:
    least, most = fit.msy_range
    at_bound = fit.likelihood.on_bound(fit.parameters)
    if np.isinf(most):
        return messages.ANY_SIZE
    if most > _UNDETERMINED_MSY_SPAN * least:
        return messages.CONFOUNDED
    if at_bound.any():
        return messages.on_bound(int(at_bound.argmax()))
    if not converged:
        return messages.UNCONVERGED
    if not fit.stock.depletion(fit.likelihood.catch)[-1]:
        return messages.OUT_OF_FISH
    return None
