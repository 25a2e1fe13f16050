"""The advice on real, fully assessed stocks, beside simple rules and what really happened.

    python benchmarks/real_stocks.py STOCKS.csv [--repeats N] [--only one-year|history]

The file has the columns stock, year, catch, biomass, b_bmsy and u_umsy, as in an extract of the
RAM Legacy Stock Assessment Database. docs/advice.md describes both trials. The exit status is 1 if
a target is missed. Each repeat takes about three minutes on two cores.
"""

import argparse
import os
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
import pandas as pd

from popsys_tui.data.reading.reader import read_text
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.options import ReadOptions
from popsys_tui.engine.command import Call
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import PopsysError
from popsys_tui.methods.advice.result import Assessment, advice_for
from popsys_tui.methods.production.commands import PRODUCTION
from popsys_tui.methods.production.inputs import read_inputs
from popsys_tui.methods.production.model.fits import fit_models
from popsys_tui.methods.production.result.comparison import Comparison
from popsys_tui.methods.rfunction.result import cautious_removal
from popsys_tui.system.progress import no_progress

WINDOW, YEARS_BACK, WINDOW_ERROR = 20, (0, 8, 16), 0.15
LIVED, UNCHANGED, LIVED_ERROR, SHAPE = 35, 15, 0.2, 1.188
OURS, REMOVAL, TREND = "The advice", "The cautious removal alone", "Catch x index trend, within 20%"
HAPPENED, ALL_KNOWING = "What really happened", "Knowing all"
EQUILIBRIUM = "80% of the equilibrium MSY"
REGRESSIONS = ("schaefer", "fox", "schnute", "walters-hilborn", "cyp")
SHARES = ["In trouble, told more", "Healthy, told more", "Healthy, cut over 10%"]
OUTCOMES = ["Depleted", "Yield"]
TARGETS = {
    "In trouble, told more": (0, 0.2),
    "Healthy, told more": (0.45, 1),
    "Healthy, cut over 10%": (0, 0.2),
    "Depleted": (0, 0.15),
    "Yield": (0.85, np.inf),
    "Brier score of being overfished": (0, 0.21),
    "B/B_MSY within its interval": (0.9, 1),
    "Catch rates alone: in trouble, told more": (0, 0.25),
    "Catch rates alone: healthy, told more": (0.51, 1),
    "Catch rates alone: in trouble, cut": (0.53, 1),
    "Catch rates alone: healthy, cut": (0, 0.17),
}


def dataset_of(**columns):
    table = pd.DataFrame({"year": 1950 + np.arange(len(columns["cpue"])), **columns})
    return Dataset(read_text(table.to_csv(index=False), "stock", ReadOptions(decimal=".")))


def advice_on(**columns):
    return advice_for(Workspace(dataset_of(**columns)), SEED.default, no_progress)


def trend_rule(catch, index):
    return catch[-1] * np.clip(index[-2:].mean() / index[-5:-2].mean(), 0.8, 1.2)


def equilibrium_rule(catch, index):
    """The allowable catch of the regression that `production` selects, or else the recent catch."""
    call = Call(PRODUCTION, given={"model": REGRESSIONS})
    inputs = read_inputs(dataset_of(catch=catch, cpue=index), call)
    found = Comparison(inputs, *fit_models(inputs.fishery, inputs.spec, no_progress), None)
    return found.allowable_catch(found.selected) if found.selected else catch[-3:].mean()


def windows(stocks, rng):
    for _, stock in stocks.groupby("stock"):
        for end in stock.year.max() - np.array(YEARS_BACK):
            window = stock[stock.year.between(end - WINDOW + 1, end)].dropna()
            if len(window) == WINDOW:
                yield window.assign(cpue=window.biomass * rng.lognormal(0, WINDOW_ERROR, WINDOW))


def one_year(window):
    """Each rule's catch over the recent mean, and whether the status holds the assessment's."""
    catch, index, last = window.catch.to_numpy(), window.cpue.to_numpy(), window.iloc[-1]
    advice, by_rates = advice_on(catch=catch, cpue=index), advice_on(cpue=index)
    try:
        series = dataset_of(cpue=index).series
        removal = cautious_removal(series, ModelSpec(), SEED.default, no_progress) or 0
    except PopsysError:
        removal = 0
    is_overfished, is_overfishing = last.b_bmsy < 1, window.u_umsy.tail(3).mean() > 1
    row = {
        "trouble": is_overfished and is_overfishing,
        "healthy": not is_overfished and not is_overfishing,
        OURS: advice.catch / catch[-3:].mean(),
        REMOVAL: 1 + removal / 100,
        TREND: trend_rule(catch, index) / catch[-3:].mean(),
        "by rates": 1 + by_rates.change / 100,
        "warned": any(caution.warns for caution in advice.cautions),
        "assessed": advice.stock is not None,
    }
    if advice.stock is None:
        return row | {"brier": 0.25, "b": False, "f": False, "msy": False, "biomass": False}
    status, msy = advice.stock.status, (window.catch / window.u_umsy / window.b_bmsy).median()
    biomass = Assessment(advice.stock, ()).biomass[:, -1]
    return row | {
        "brier": (status.overfished.p - is_overfished) ** 2,
        "b": status.b_bmsy.lower <= last.b_bmsy <= status.b_bmsy.upper,
        "f": status.f_fmsy.lower <= last.u_umsy <= status.f_fmsy.upper,
        "biomass": biomass[1] <= last.biomass <= biomass[2],
        "msy": advice.stock.msy.lower <= msy <= advice.stock.msy.upper,
    }


@dataclass(frozen=True)
class Life:
    """A stock's last 35 years, in units of its B_MSY, with the good and bad years that it had."""

    size: np.ndarray
    catch: np.ndarray
    u_msy: float
    index_errors: np.ndarray

    def left(self, size, catch):
        return size + self.u_msy * size * (SHAPE - size ** (SHAPE - 1)) / (SHAPE - 1) - catch

    @property
    def luck(self):
        return self.size[1:] / self.left(self.size, self.catch)[:-1]

    @property
    def fits_the_curve(self):
        return (
            (self.catch / self.size).max() <= 0.8
            and 0.015 < self.u_msy < 0.6
            and self.size.max() <= 6
            and (self.luck > 0).all()
            and abs(np.log(self.luck).mean()) <= self.u_msy / 2 + 0.02
        )

    def under(self, rule):
        """The share of the last ten years under half of B_MSY, and the total catch."""
        size, catch, luck = self.size.copy(), self.catch.copy(), self.luck
        for year in range(UNCHANGED, LIVED - 1):
            now = size[year]
            wanted = rule(catch[:year], (size * self.index_errors)[:year], now)
            catch[year] = min(wanted, 0.75 * now)
            size[year + 1] = max(self.left(now, catch[year]), 0.05 * now) * luck[year]
        return np.mean(size[-10:] < 0.5), catch[UNCHANGED:-1].sum()


def lives(stocks, rng):
    for _, stock in stocks.groupby("stock"):
        stock = stock[stock.year > stock.year.max() - LIVED].dropna()
        if len(stock) == LIVED:
            b_msy = (stock.biomass / stock.b_bmsy).median()
            life = Life(
                stock.biomass.to_numpy() / b_msy,
                stock.catch.to_numpy() / b_msy,
                (stock.catch / stock.biomass / stock.u_umsy).median(),
                rng.lognormal(0, LIVED_ERROR, LIVED),
            )
            if life.fits_the_curve:
                yield life


def lived_again(life):
    rules = {
        OURS: lambda catch, index, _: advice_on(catch=catch, cpue=index).catch,
        TREND: lambda catch, index, _: trend_rule(catch, index),
        EQUILIBRIUM: lambda catch, index, _: equilibrium_rule(catch, index),
        HAPPENED: lambda catch, *_: life.catch[len(catch)],
        ALL_KNOWING: lambda _, __, size: life.u_msy * size * min(1, size / 0.8),
    }
    best = life.under(rules[ALL_KNOWING])[1]
    return [(depleted, total / best) for depleted, total in map(life.under, rules.values())]


def one_year_figures(rows, table):
    trouble, healthy = rows[rows.trouble], rows[rows.healthy]
    print(f"{len(rows)} windows: {len(trouble)} in trouble, {len(healthy)} healthy")
    for rule in (OURS, REMOVAL, TREND):
        told = (trouble[rule] > 1.01, healthy[rule] > 1.01, healthy[rule] < 0.9)
        table.loc[rule, SHARES] = [share.mean() for share in told]
    return {
        "Brier score of being overfished": rows.brier.mean(),
        "B/B_MSY within its interval": rows.b.mean(),
        "F/F_MSY within its interval": rows.f.mean(),
        "MSY within its interval": rows.msy.mean(),
        "Biomass within its interval": rows.biomass.mean(),
        "Windows that were assessed": rows.assessed.mean(),
        "Windows with a warning": rows.warned.mean(),
        "Catch rates alone: in trouble, told more": (trouble["by rates"] > 1).mean(),
        "Catch rates alone: healthy, told more": (healthy["by rates"] > 1).mean(),
        "Catch rates alone: in trouble, cut": (trouble["by rates"] < 1).mean(),
        "Catch rates alone: healthy, cut": (healthy["by rates"] < 1).mean(),
    }


def trials(stocks, seed, only, pool):
    """The table of rules, and the other figures, under one draw of the indices' errors."""
    rules = [OURS, TREND, EQUILIBRIUM, HAPPENED, ALL_KNOWING]
    table = pd.DataFrame(np.nan, [OURS, REMOVAL, *rules[1:]], [*SHARES, *OUTCOMES])
    figures = {}
    if only != "history":
        rows = pool.map(one_year, windows(stocks, np.random.default_rng([seed, 0])))
        figures = one_year_figures(pd.DataFrame(rows), table)
    if only != "one-year":
        every = lives(stocks, np.random.default_rng([seed, 1]))
        ends = list(pool.map(lived_again, every))
        table.loc[rules, OUTCOMES] = np.mean(ends, axis=0)
        errors = np.std(ends, axis=0)[0] / np.sqrt(len(ends))
        print(f"{len(ends)} stocks lived again; standard errors {errors.round(3)}", flush=True)
    return table, pd.Series(table.loc[OURS].dropna().to_dict() | figures)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file")
    parser.add_argument("--repeats", type=int, default=3, help="draws of the indices' errors")
    parser.add_argument("--only", choices=["one-year", "history"])
    asked = parser.parse_args()
    stocks, seeds = pd.read_csv(asked.file, comment="#"), range(1, asked.repeats + 1)
    with ProcessPoolExecutor() as pool:
        tables, figures = zip(*(trials(stocks, s, asked.only, pool) for s in seeds), strict=True)
    table = (sum(tables) / len(tables)).dropna(how="all")
    print(f"\n{table.to_string(float_format='{:.3f}'.format, na_rep='')}\n")
    missed = False
    for name, draws in pd.DataFrame(figures).items():
        low, high = TARGETS.get(name, (None, None))
        is_met = low is None or low <= draws.mean() <= high
        target = "" if low is None else f">= {low}" if low else f"<= {high}"
        spread = f"{draws.mean():.3f} ({draws.min():.3f} to {draws.max():.3f})"
        print(f"{name:43}{spread}  {target:8}{'' if is_met else 'MISSED'}")
        missed |= not is_met
    return int(missed)


if __name__ == "__main__":
    raise SystemExit(main())
