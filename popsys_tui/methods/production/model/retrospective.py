"""Refit a dynamic model without its last years, to see whether it keeps revising itself."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.production.model.dynamic_fit import MIN_RESIDUAL_DF, DynamicFit
from popsys_tui.methods.production.model.likelihood import R
from popsys_tui.stats.arrays import Floats

_PEELS = 5


@dataclass(frozen=True, eq=False)
class Peel:
    """The fit to the years up to `last_year`; `settled` if it converged within the bounds.

    Each bias is (this fit - full fit) / full fit in that last year.
    """

    last_year: int
    msy: float
    biomass_ratio: Floats
    biomass_bias: float
    fishing_bias: float
    settled: bool


@dataclass(frozen=True)
class Retrospective:
    """Mohn's (1999) rho is the mean bias over the peels, here of B/B_MSY and of F/F_MSY."""

    peels: tuple[Peel, ...]

    @property
    def biomass_rho(self) -> float:
        return float(np.mean([peel.biomass_bias for peel in self.peels] or np.nan))

    @property
    def fishing_rho(self) -> float:
        biases = [peel.fishing_bias for peel in self.peels if not np.isnan(peel.fishing_bias)]
        return float(np.mean(biases or np.nan))


def retrospective(fit: DynamicFit) -> Retrospective:
    """Drop the last catch rate, then the last two, and so on; each fit starts from many points."""
    likelihood = fit.likelihood
    count = min(_PEELS, likelihood.residual_df - MIN_RESIDUAL_DF)
    if not count:
        return Retrospective(())
    ends = np.flatnonzero(likelihood.observed)[::-1][1 : count + 1]
    peeled = np.where(np.arange(len(fit.years)) <= ends[:, None], likelihood.log_index, np.nan)
    starts = np.vstack([fit.parameters, likelihood.starts(R)])
    found = likelihood.refit(np.tile(starts, (count, 1)), np.repeat(peeled, len(starts), axis=0))
    best = found.sse.reshape(count, -1).argmin(axis=1) + len(starts) * np.arange(count)
    return Retrospective(
        tuple(
            _peel(fit, end, found.parameters[row], bool(found.converged[row]))
            for end, row in zip(ends, best, strict=True)
        )
    )


def _peel(fit: DynamicFit, end: int, parameters: Floats, converged: bool) -> Peel:
    stock, catch = fit.likelihood.stocks(parameters), fit.likelihood.catch[: end + 1]
    biomass_ratio = stock.biomass_ratio(catch)[:-1]
    full_fishing = fit.stock.fishing_ratio(catch)[end]
    return Peel(
        last_year=int(fit.years[end]),
        msy=float(stock.msy),
        biomass_ratio=biomass_ratio,
        biomass_bias=biomass_ratio[end] / fit.stock.biomass_ratio(catch)[end] - 1,
        fishing_bias=stock.fishing_ratio(catch)[end] / full_fishing - 1 if full_fishing else np.nan,
        settled=converged and not fit.likelihood.on_bound(parameters).any(),
    )
