"""Where a dynamic model puts the stock, how surely, and where constant catches would take it."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.production.model.dynamic_fit import MIN_RESIDUAL_DF, DynamicFit
from popsys_tui.methods.production.model.likelihood import R, Stocks
from popsys_tui.methods.production.model.spec import ProductionSpec
from popsys_tui.stats.arrays import Bools, Floats
from popsys_tui.stats.retrospective import PEELS, Retrospective, mean_bias
from popsys_tui.stats.significance import TAILS
from popsys_tui.system.progress import Progress, no_progress, part_of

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


@dataclass(frozen=True, eq=False)
class Projection:
    """B/B_MSY from the end of the data to the end of each projected year.

    The chances are shares of the bootstrap refits: above B_MSY at the end, above it after every
    year, and unable to give the catch.
    """

    catch: float
    biomass_ratio: Estimate
    p_above: float
    p_always_above: float
    p_collapse: float


@dataclass(frozen=True, eq=False)
class Peel:
    """The fit to the years up to `last_year`; `settled` if it converged within the bounds."""

    last_year: int
    msy: float
    biomass_ratio: Floats
    fishing_ratio: Floats
    settled: bool


@dataclass(frozen=True, eq=False)
class Outlook:
    """Both ratios have one value for each year of the fit; `parameters` go by their JSON names."""

    refits: Bootstrap
    parameters: dict[str, Estimate]
    biomass_ratio: Estimate
    fishing_ratio: Estimate
    retrospective: Retrospective[Peel]
    projections: tuple[Projection, ...]

    @property
    def biases(self) -> tuple[Floats, Floats]:
        """Each peel's, of B/B_MSY and of F/F_MSY."""
        return (
            self.retrospective.biases(lambda peel: peel.biomass_ratio, self.biomass_ratio.value),
            self.retrospective.biases(lambda peel: peel.fishing_ratio, self.fishing_ratio.value),
        )

    @property
    def rho(self) -> tuple[float, float]:
        """Mohn's, of B/B_MSY and of F/F_MSY."""
        biomass, fishing = map(mean_bias, self.biases)
        return biomass, fishing


def outlook_of(fit: DynamicFit, spec: ProductionSpec, progress: Progress) -> Outlook:
    """Each model starts the seed afresh, so its intervals do not depend on which others run."""
    rng = np.random.default_rng(spec.seed)
    refits = bootstrap(fit, spec.replicates, rng, part_of(progress, 0, 0.8))
    best, others, catch = fit.stock, refits.stocks, fit.likelihood.catch
    msy = float(best.msy)
    catches = spec.catches or (0.0, spec.allowable_share * msy, msy, float(catch[-1]))
    projections = []
    for constant in sorted(set(catches)):
        progress(0.8)
        projections.append(project(fit, refits, constant, spec.periods))
    return Outlook(
        refits,
        parameters={
            "msy": Estimate.of(best.msy, others.msy),
            "r": Estimate.of(best.r, others.r),
            "K": Estimate.of(best.K, others.K),
            "q": Estimate.of(fit.q, refits.q),
            "biomass_msy": Estimate.of(best.biomass_msy, others.biomass_msy),
            "first_biomass": Estimate.of(best.first * best.K, others.first * others.K),
        },
        biomass_ratio=Estimate.of(best.biomass_ratio(catch[:-1]), others.biomass_ratio(catch[:-1])),
        fishing_ratio=Estimate.of(best.fishing_ratio(catch), others.fishing_ratio(catch)),
        retrospective=peeled(fit),
        projections=tuple(projections),
    )


def peeled(fit: DynamicFit) -> Retrospective[Peel]:
    """Drop the last catch rate, then the last two, and so on; all are refitted in one batch."""
    likelihood = fit.likelihood
    count = min(PEELS, likelihood.residual_df - MIN_RESIDUAL_DF)
    if not count:
        return Retrospective({})
    ends = np.flatnonzero(likelihood.observed)[::-1][1 : count + 1]
    indices = np.where(np.arange(len(fit.years)) <= ends[:, None], likelihood.log_index, np.nan)
    starts = np.vstack([fit.parameters, likelihood.starts(R)])
    found = likelihood.refit(np.tile(starts, (count, 1)), np.repeat(indices, len(starts), axis=0))
    best = found.sse.reshape(count, -1).argmin(axis=1) + len(starts) * np.arange(count)
    peels = {}
    for end, row in zip(ends.tolist(), best, strict=True):
        stock, catch = likelihood.stocks(found.parameters[row]), likelihood.catch[: end + 1]
        peels[end + 1] = Peel(
            int(fit.years[end]),
            float(stock.msy),
            stock.biomass_ratio(catch)[:-1],
            stock.fishing_ratio(catch),
            settled=found.converged[row] and not likelihood.on_bound(found.parameters[row]).any(),
        )
    return Retrospective(peels)


def project(fit: DynamicFit, refits: Bootstrap, constant: float, periods: int) -> Projection:
    """Every refit is carried forward with its own parameters, and without process noise."""
    catch: Floats = np.r_[fit.likelihood.catch, np.full(periods, constant)]
    best, paths = (
        stocks.biomass_ratio(catch)[..., -periods - 1 :] for stocks in (fit.stock, refits.stocks)
    )
    return Projection(
        constant,
        Estimate.of(best, paths),
        p_above=_share(paths[:, -1] > 1),
        p_always_above=_share(paths[:, 1:].min(axis=1) > 1),
        p_collapse=_share(paths[:, -1] == 0),
    )


def _share(cases: Bools) -> float:
    return float(cases.mean()) if len(cases) else np.nan
