"""The parametric bootstrap of a fit, and the projections that it gives intervals to."""

import math
from dataclasses import dataclass, replace

import numpy as np

from popsys_tui.messages import PopsysError
from popsys_tui.methods.tags.messages import fitting
from popsys_tui.methods.tags.model.experiment import Assumptions, Experiment, InputErrors, widest_cv
from popsys_tui.methods.tags.model.fit import Fit, fit_from
from popsys_tui.methods.tags.model.goodness import Z95, dispersion
from popsys_tui.methods.tags.model.likelihood import Likelihood, return_chances
from popsys_tui.methods.tags.model.stocks import Stock
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.significance import TAILS
from popsys_tui.system.progress import Progress, no_progress


@dataclass(frozen=True)
class Spread:
    """A figure over the replicates; `widened_se` adds the overdispersion that they leave out."""

    estimate: float
    mean: float
    se: float
    widened_se: float

    @property
    def interval(self) -> tuple[float, float]:
        return self._about_mean(self.se)

    @property
    def widened(self) -> tuple[float, float]:
        return self._about_mean(self.widened_se)

    def _about_mean(self, se: float) -> tuple[float, float]:
        """Mean +/- 1.96 se, cut off at zero since no figure can be negative."""
        return max(0.0, self.mean - Z95 * se), self.mean + Z95 * se


@dataclass(frozen=True, eq=False)
class Replicates:
    """Each figure of `fit` in every run that gave an estimate."""

    fit: Fit
    figures: dict[str, Floats]
    runs: int

    @property
    def failed(self) -> int:
        return self.runs - len(self.figures["Y"])

    def spreads(self) -> dict[str, Spread]:
        """Overdispersion inflates only the variance that comes from sampling the tags."""
        excess, found = dispersion(self.fit).inflation - 1, {}
        for name, values in self.figures.items():
            se = float(values.std(ddof=1))
            widened = math.sqrt(se**2 + excess * self.fit.errors[name] ** 2)
            found[name] = Spread(self.fit.estimates[name], float(values.mean()), se, widened)
        return found

    def correlations(self) -> dict[str, dict[str, float]]:
        with np.errstate(all="ignore"):
            matrix = np.corrcoef(list(self.figures.values())).tolist()
        names = list(self.figures)
        return {name: dict(zip(names, matrix[i], strict=True)) for i, name in enumerate(names)}


def beta_shapes(mean: float, cv: float) -> tuple[float, float]:
    """(mu * k, (1 - mu) * k) with k = (1 - mu) / (mu * cv^2) - 1."""
    if cv >= widest_cv(mean):
        raise PopsysError(fitting.impossible_cv(mean, cv))
    k = (1 - mean) / (mean * cv**2) - 1
    return mean * k, (1 - mean) * k


def simulate_returns(
    design: Experiment, assumed: Assumptions, stock: Stock, catch: Floats, rng: np.random.Generator
) -> Experiment:
    """The design's releases, with multinomial returns from a stock that really lost `catch`."""
    history = stock.history(catch)
    if history is None:
        raise PopsysError(fitting.no_possible_stock(stock.number))
    chances = assumed.surviving_release * return_chances(
        history.fishing, assumed.tag_loss(stock.Y), assumed.reporting, design.release_period
    )
    never_seen = np.zeros((len(chances), 1))  # the last outcome takes whatever chance is left
    draws = rng.multinomial(np.rint(design.released).astype(int), np.hstack([chances, never_seen]))
    return replace(design, returns=draws[:, :-1].astype(float))


def replicate(
    fit: Fit, errors: InputErrors, runs: int, seed: int, progress: Progress = no_progress
) -> Replicates:
    """Take the fit as true, and refit experiments that are simulated from it.

        catch[j]   ~ Normal(C[j], catch_cv * C[j])
        returns[i] ~ Multinomial(released[i], the chances that those catches imply)
        reporting  ~ Beta with the stated mean and cv, or Uniform over the stated range

    Each refit is given the recorded catches C and the drawn reporting rate, so it errs as the real
    fit may have. Errors of catch are taken as independent between periods, and without bias.
    """
    design, assumed = fit.likelihood.experiment, fit.likelihood.assumptions
    rng = np.random.default_rng([seed, fit.stock.number])
    refits = []
    for run, reporting in enumerate(_reporting_rates(assumed.reporting, errors, runs, rng)):
        progress(run / runs)
        catch = np.maximum(rng.normal(design.catch, errors.catch_cv * design.catch), 0)
        try:
            simulated = simulate_returns(design, assumed, fit.stock, catch, rng)
            likelihood = Likelihood(simulated, replace(assumed, reporting=float(reporting)))
            refits.append(fit_from(likelihood, [fit.stock]).figures)
        except PopsysError:
            continue
    if len(refits) < max(2, runs / 2):
        raise PopsysError(fitting.few_refits(fit.stock.number, len(refits), runs))
    return Replicates(fit, {name: np.array([r[name] for r in refits]) for name in refits[0]}, runs)


def _reporting_rates(
    mean: float, errors: InputErrors, runs: int, rng: np.random.Generator
) -> Floats:
    if errors.reporting_range is not None:
        return rng.uniform(*errors.reporting_range, runs)
    if errors.reporting_cv is None or errors.reporting_cv < 1e-9:
        return np.full(runs, mean)
    return rng.beta(*beta_shapes(mean, errors.reporting_cv), runs)


@dataclass(frozen=True)
class Projection:
    """`F`, `P` and `decline` are NaN if the catch has no equilibrium.

    `lower` and `upper` hold the decline in 95% of the replicates. Those without an equilibrium,
    a share `p_collapse`, count as a decline of 1.
    """

    factor: float
    catch: float
    F: float
    P: float
    decline: float
    lower: float
    upper: float
    p_collapse: float

    @property
    def settles(self) -> bool:
        return not np.isnan(self.P)


def equilibrium(catch: float, Y: Floats | float, R: Floats | float) -> tuple[Floats, Floats]:
    """F = C * Y / (R - C) and P = R / (1 - exp(-(F + Y))); NaN unless C < R."""
    fishing = catch * Y / np.where(catch < R, R - catch, np.nan)
    return fishing, -R / np.expm1(-(fishing + Y))


def project(replicates: Replicates, factor: float) -> Projection:
    """The `equilibrium` under the mean catch times `factor`, against the last stock.

    It assumes that Y and R stay as fitted, however small the stock becomes. Each replicate
    declines from its own last stock.
    """
    fitted, drawn = replicates.fit.figures, replicates.figures
    catch = factor * float(replicates.fit.likelihood.experiment.catch.mean())
    fishing, stock = map(float, equilibrium(catch, fitted["Y"], fitted["R"]))
    declines = 1 - equilibrium(catch, drawn["Y"], drawn["R"])[1] / drawn["P"]
    lower, upper = np.quantile(np.nan_to_num(declines, nan=1.0), TAILS)
    collapsing = float(np.isnan(declines).mean())
    decline = 1 - stock / fitted["P"]
    return Projection(factor, catch, fishing, stock, decline, lower, upper, collapsing)
