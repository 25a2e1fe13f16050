"""Speed of the dynamic production models; run as a script, the coverage of their intervals."""

from collections.abc import Callable, Iterator
from functools import partial
from timeit import repeat

import numpy as np

from popsys_tui.methods.production.model.dynamic_fit import fit_dynamic
from popsys_tui.methods.production.model.fishery import Fishery
from popsys_tui.methods.production.model.likelihood import GROWTH, Stocks
from popsys_tui.methods.production.model.outlook import bootstrap
from popsys_tui.stats.significance import TAILS

YEARS = 24
REFITS = 1000
RECOVERY = (0.4, 1.6, 0.4, 0.8)
"""Catch as a share of MSY at the start, after each third of the series, and at its end."""

TRIALS = {
    "24 years, fished down and recovering": (24, RECOVERY, 0.12),
    "the same, with more error": (24, RECOVERY, 0.2),
    "24 years of rising catch": (24, (0.3, 0.8, 1.2, 1.6), 0.2),
    "12 years, fished down": (12, (0.8, 2.0, 1.5, 0.6), 0.15),
}


def true_stock(model: str) -> Stocks:
    return Stocks(GROWTH[model], *np.array([0.4, 3000.0, 1.0]))


def simulated_fishery(
    model: str, years: int, catches: tuple[float, ...], sigma: float, seed: int
) -> Fishery:
    stock = true_stock(model)
    catch = stock.msy * np.interp(np.linspace(0, 3, years), range(4), catches)
    error = np.random.default_rng(seed).normal(0, sigma, years)
    index = stock.depletion(catch[:-1]) * np.exp(error)
    return Fishery(np.arange(years), catch, catch / index, index)


def best_of_three(work: Callable[[], object]) -> float:
    return min(repeat(work, number=1, repeat=3))


def figures() -> Iterator[tuple[str, float, float]]:
    for model in GROWTH:
        for start, free in (("K", False), ("free", True)):
            fit = fit_dynamic(model, simulated_fishery(model, YEARS, RECOVERY, 0.12, 1), free)
            work = partial(bootstrap, fit, REFITS, np.random.default_rng(2))
            failed = work().failed
            label = f"{REFITS:,} refits of {YEARS}-year {model}, first biomass {start}"
            yield f"{label} ({failed} did not converge)", best_of_three(work), 0.4


def print_coverage(model: str = "dynamic-schaefer", stocks: int = 300) -> None:
    """How often the model is determined, and how often its interval then holds the true MSY."""
    truth = true_stock(model).msy
    for name, trial in TRIALS.items():
        fits = (
            fit_dynamic(model, simulated_fishery(model, *trial, n), False) for n in range(stocks)
        )
        rng = np.random.default_rng(1990)
        msys = [bootstrap(fit, REFITS, rng).stocks.msy for fit in fits if not fit.flaw]
        lower, upper = np.transpose([np.quantile(msy, TAILS) for msy in msys])
        print(
            f"{name}: {len(msys)} of {stocks} determined; of their intervals "
            f"{np.mean((lower < truth) & (truth < upper)):.0%} hold the truth and "
            f"{np.mean(lower > truth):.0%} lie above it"
        )


if __name__ == "__main__":
    print_coverage()
