"""Intervals for a dynamic model, by resampling its residuals and fitting again."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.production.model.dynamic_fit import DynamicFit
from popsys_tui.methods.production.model.dynamics import Stocks
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.significance import TAILS
from popsys_tui.system.progress import Progress, no_progress

_YEARS_AT_ONCE = 32_000  # replicates x years in one batch, which bounds memory and waiting


@dataclass(frozen=True, eq=False)
class Bootstrap:
    """The refits that converged. Those that ended on a bound are among them."""

    stocks: Stocks
    q: Floats
    failed: int
    on_bound: int

    @property
    def replicates(self) -> int:
        return len(self.q) + self.failed


def bootstrap(
    fit: DynamicFit, replicates: int, rng: np.random.Generator, progress: Progress = no_progress
) -> Bootstrap:
    """Residuals are widened by sqrt(n / (n - parameters)), since a fit understates the error."""
    likelihood, observed = fit.likelihood, fit.likelihood.observed
    pool = fit.residuals[observed] * np.sqrt(observed.sum() / likelihood.residual_df)
    fitted = likelihood.log_index - fit.residuals
    batch = _YEARS_AT_ONCE // len(fitted)
    parameters, levels = [np.empty((0, likelihood.size))], [np.empty(0)]
    for done in range(0, replicates, batch):
        progress(done / replicates)
        data = fitted + rng.choice(pool, (min(batch, replicates - done), len(fitted)))
        found = likelihood.refit(np.tile(fit.parameters, (len(data), 1)), data)
        parameters.append(found.parameters[found.converged])
        levels.append(likelihood.residuals(parameters[-1], data[found.converged])[1])
    kept = np.vstack(parameters)
    stocks = likelihood.stocks(kept)
    return Bootstrap(
        stocks,
        q=np.exp(np.concatenate(levels)) / stocks.K,
        failed=replicates - len(kept),
        on_bound=int(likelihood.on_bound(kept).any(axis=1).sum()),
    )


@dataclass(frozen=True, eq=False)
class Estimate:
    """The best fit's figure, or one for each year, with 95% limits; NaN if there are no refits."""

    value: Floats
    lower: Floats
    upper: Floats

    @classmethod
    def of(cls, value: Floats | float, refits: Floats) -> "Estimate":
        if not len(refits):
            refits = np.full((1, *np.shape(value)), np.nan)
        # Without interpolation, since a collapsed stock has an infinite F.
        lower, upper = np.quantile(refits, TAILS, axis=0, method="inverted_cdf")
        return cls(np.asarray(value), lower, upper)

    def at(self, index: int | tuple[()] = ()) -> tuple[float, float, float]:
        """The value and its limits: those of one year, if there are many."""
        return float(self.value[index]), float(self.lower[index]), float(self.upper[index])
