"""The advice on real, fully assessed stocks, beside simple rules and what really happened.

    python benchmarks/real_stocks.py STOCKS.csv RATES.csv [--repeats N] [--only PART]

STOCKS has the columns stock, year, catch, biomass, b_bmsy and u_umsy, as in an extract of the RAM
Legacy Stock Assessment Database. RATES has each stock's observed cpue in place of its biomass.
docs/advice.md describes the trials. The exit status is 1 if a target is missed.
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
from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Workspace
from popsys_tui.methods.advice.model.rule import STEPS, Standing
from popsys_tui.methods.advice.model.updating import Updater
from popsys_tui.methods.advice.result import Assessment, advice_for
from popsys_tui.methods.production.commands import PRODUCTION
from popsys_tui.methods.production.inputs import read_inputs
from popsys_tui.methods.production.model.fits import fit_models
from popsys_tui.methods.production.result.comparison import Comparison
from popsys_tui.system.progress import no_progress

YEARS_BACK, MORE = (0, 8, 16), 1.01
LIVED, UNCHANGED, SHAPE = 35, 15, 1.188
REGRESSIONS = ("schaefer", "fox", "schnute", "walters-hilborn", "cyp")

SHARES = ["Depleted, told more", "In trouble, told more", "Healthy, told more", "Healthy, cut"]
OUTCOMES = ["Depleted", "Yield", "Yearly change"]
AT_LEAST = {"Healthy, told more", "Yield"}
TARGETS = {
    "Real, 20 years": dict(zip([*SHARES, "Brier"], (0.15, 0.2, 0.48, 0.2, 0.205), strict=True)),
    "Real, 10 years": dict(zip([*SHARES, "Brier"], (0.18, 0.22, 0.35, 0.22, 0.22), strict=True)),
    "Late index": dict(zip([*SHARES, "Brier"], (0.13, 0.25, 0.42, 0.2, 0.22), strict=True)),
    "Clean": dict(zip([*SHARES, "Brier"], (0.1, 0.15, 0.4, 0.22, 0.2), strict=True)),
    "Clean, catch rates alone": {"In trouble, told more": 0.26, "Healthy, told more": 0.51},
    "The advice, clean index": dict(zip(OUTCOMES, (0.14, 0.8, 0.12), strict=True)),
    "The advice, rough index": dict(zip(OUTCOMES, (0.24, 0.88, 0.12), strict=True)),
}


def dataset_of(**columns):
    table = pd.DataFrame({"year": 1950 + np.arange(len(columns["cpue"])), **columns})
    return Dataset(read_text(table.to_csv(index=False), "stock", ReadOptions(decimal=".")))


def advice_on(seed=SEED.default, **columns):
    return advice_for(Workspace(dataset_of(**columns)), seed, no_progress)


def trend_rule(catch, index):
    index = index[~np.isnan(index)]
    return catch[-1] * np.clip(index[-2:].mean() / index[-5:-2].mean(), 0.8, 1.2)


def equilibrium_rule(catch, index):
    """The allowable catch of the regression that `production` selects, or else the recent catch."""
    call = Call(PRODUCTION, given={"model": REGRESSIONS})
    inputs = read_inputs(dataset_of(catch=catch, cpue=index), call)
    found = Comparison(inputs, *fit_models(inputs.fishery, inputs.spec, no_progress), None)
    return found.allowable_catch(found.selected) if found.selected else catch[-3:].mean()


@dataclass(frozen=True)
class Index:
    """A made-up catch rate: the biomass to a power, with these errors in its logarithm."""

    power: float
    errors: np.ndarray

    @classmethod
    def clean(cls, rng, years, spread):
        return cls(1.0, rng.normal(0, spread, years))

    @classmethod
    def rough(cls, rng, years):
        errors = rng.normal(0, 0.25, years)
        for year in range(1, years):
            errors[year] = 0.5 * errors[year - 1] + np.sqrt(0.75) * errors[year]
        return cls(0.85, errors + 0.01 * np.arange(years))

    def of(self, biomass):
        return np.asarray(biomass) ** self.power * np.exp(self.errors[: len(biomass)])


def unbroken(stock, end, most):
    """Up to `most` years in a row with a catch, the last of them `end`; none without a status."""
    window = stock[stock.year.between(end - most + 1, end)].dropna(subset="catch")
    window = window[window.year.to_numpy() == end + np.arange(1 - len(window), 1)]
    return window if window[["b_bmsy", "u_umsy"]].tail(3).notna().all(axis=None) else window[:0]


def made_up_windows(stocks, rng):
    for _, stock in stocks.groupby("stock"):
        for end in stock.year.max() - np.array(YEARS_BACK):
            if len(window := unbroken(stock, end, 20).dropna()) == 20:
                yield "Clean", window.assign(cpue=Index.clean(rng, 20, 0.15).of(window.biomass))
            window = unbroken(stock, end, 50)
            if len(window) >= 30 and (late := window.biomass.tail(10)).notna().all():
                cpue = pd.Series(Index.rough(rng, 10).of(late), late.index)
                yield "Late index", window.assign(cpue=cpue)


def real_windows(stocks):
    for years in (20, 10):
        for _, stock in stocks.groupby("stock"):
            for end in stock.dropna().year.to_numpy()[::-4]:
                window = unbroken(stock, end, years)
                if len(window) == years and window.cpue.count() >= 8:
                    yield f"Real, {years} years", window


def one_year(named):
    """Rows of each rule's catch over the recent mean, with the truth and how well it was told."""
    trial, window = named
    catch, index, last = window.catch.to_numpy(), window.cpue.to_numpy(), window.iloc[-1]
    advice, recent = advice_on(catch=catch, cpue=index), catch[-3:].mean()
    is_overfished, is_overfishing = last.b_bmsy < 1, window.u_umsy.tail(3).mean() > 1
    truth = {
        "stock": last.stock,
        "depleted": last.b_bmsy < 0.5,
        "trouble": is_overfished and is_overfishing,
        "healthy": not is_overfished and not is_overfishing,
    }
    told = {"Brier": 0.25, "Assessed": advice.stock is not None}
    told["Warned"] = any(caution.warns for caution in advice.cautions)
    if advice.stock is not None:
        status, ends = advice.stock.status, Assessment(advice.stock, ()).estimates
        msy = (window.catch / window.u_umsy / window.b_bmsy).median()
        told["Brier"] = (status.overfished.p - is_overfished) ** 2
        for name, value in (("b_bmsy", last.b_bmsy), ("f_fmsy", last.u_umsy), ("msy", msy)):
            told[f"Holds {name}"] = ends[name].lower <= value <= ends[name].upper
    rows = [
        {"trial": trial, "ratio": advice.catch / recent, **truth, **told},
        {"trial": f"{trial}, trend rule", "ratio": trend_rule(catch, index) / recent, **truth},
    ]
    if trial == "Clean":
        ratio = 1 + advice_on(cpue=index).change / 100
        rows.append({"trial": "Clean, catch rates alone", "ratio": ratio, **truth})
    return rows


def one_year_table(stocks, rates, repeats, pool):
    windows = list(real_windows(rates))
    for seed in range(1, repeats + 1):
        windows += made_up_windows(stocks, np.random.default_rng([seed, 0]))
    rows = pd.DataFrame(row for rows in pool.map(one_year, windows, chunksize=8) for row in rows)
    table = {}
    for trial, own in rows.groupby("trial"):
        told = [own.ratio[own[state]] > MORE for state in ("depleted", "trouble", "healthy")]
        told.append(own.ratio[own.healthy] < 0.9)
        table[trial] = {
            **{name: share.mean() for name, share in zip(SHARES, told, strict=True)},
            **own.loc[:, "Brier":].astype(float).mean(),
            "Most": own.ratio.max(),
            "Windows": len(own) / (1 if trial.startswith("Real") else repeats),
            "Stocks": own.stock.nunique(),
        }
    return pd.DataFrame(table).T


def nudged(named):
    """How far the advice moves, as a share of its base, when little or nothing has changed."""
    number, (_, window) = named
    columns = {name: window[name].to_numpy() for name in ("catch", "cpue")}
    advice, rng = advice_on(**columns), np.random.default_rng(number)

    def moved(name, row, factor):
        changed = columns[name].copy()
        changed[row] *= factor
        return advice_on(**columns | {name: changed}).catch - advice.catch

    rated = np.flatnonzero(~np.isnan(columns["cpue"]))
    rising = [0, *(moved("cpue", rated[-1], factor) for factor in (1.3, 2, 4))]
    shifts = {
        "Another seed": abs(advice_on(7, **columns).catch - advice.catch),
        "1% in a late catch rate": abs(moved("cpue", rng.choice(rated[-3:]), 1.01)),
        "1% in a late catch": abs(moved("catch", -rng.integers(1, 4), 0.99)),
        "Loss from a higher last rate": max(np.maximum.accumulate(rising) - rising),
    }
    return {name: shift / (advice.base or np.inf) for name, shift in shifts.items()}


def promise_table(stocks, rates, pool):
    windows = [*real_windows(rates), *made_up_windows(stocks, np.random.default_rng(0))][::3]
    shifts = pd.DataFrame(pool.map(nudged, enumerate(windows), chunksize=4))
    columns = {"Mean": shifts.mean(), "Under 2%": (shifts < 0.02).mean(), "Most": shifts.max()}
    return pd.DataFrame(columns | {"Windows": len(shifts)})


@dataclass(frozen=True)
class Life:
    """A stock's last 35 years, in units of its B_MSY, with the good and bad years that it had."""

    size: np.ndarray
    catch: np.ndarray
    u_msy: float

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

    def under(self, rule, index):
        """The share of the last ten years depleted, the total catch, and the limit's mean move."""
        size, catch, luck = self.size.copy(), self.catch.copy(), self.luck
        limit, lived = np.full(LIVED, np.nan), slice(UNCHANGED, LIVED - 1)
        for year in range(UNCHANGED, LIVED - 1):
            now = size[year]
            limit[year] = rule(catch[:year], index.of(size[:year]), limit[:year], now)
            catch[year] = min(limit[year], 0.75 * now)
            size[year + 1] = max(self.left(now, catch[year]), 0.05 * now) * luck[year]
        before, change = limit[lived][:-1], np.abs(np.diff(limit[lived]))
        moves = change / np.maximum(np.maximum(before, change), 1e-300)
        return np.mean(size[-10:] < 0.5), catch[lived].sum(), moves.mean()


def lives(stocks):
    for _, stock in stocks.groupby("stock"):
        stock = stock[stock.year > stock.year.max() - LIVED].dropna()
        if len(stock) == LIVED:
            b_msy = (stock.biomass / stock.b_bmsy).median()
            u_msy = (stock.catch / stock.biomass / stock.u_umsy).median()
            life = Life(stock.biomass.to_numpy() / b_msy, stock.catch.to_numpy() / b_msy, u_msy)
            if life.fits_the_curve:
                yield life


class Shadowed:
    """The advice, refitted each year. It notes how far `try-rules`'s shortcut would be from it."""

    def __init__(self):
        self.updater, self.gaps = None, []

    def __call__(self, catch, index, limit, _):
        advice = advice_on(catch=catch, cpue=index, limit=limit)
        if self.updater is not None and advice.stock is not None and advice.base:
            belief = self.updater.after(catch[-1:], index[-1:])
            quick = STEPS.catch(Standing(advice.base, advice.signs, belief))[0]
            chances = belief.p_overfished[0], advice.stock.status.overfished.p
            self.gaps.append([abs(quick - advice.catch) / advice.base, abs(np.subtract(*chances))])
        if len(catch) == UNCHANGED and advice.stock is not None:
            self.updater = Updater(advice.stock.posterior, 0, 1, every=4)
        return advice.catch


def lived_again(numbered):
    seed, life = numbered
    rng = np.random.default_rng(seed)
    indices = {"clean": Index.clean(rng, LIVED, 0.2), "rough": Index.rough(rng, LIVED)}
    ends = {
        "What really happened": life.under(lambda c, *_: life.catch[len(c)], indices["clean"]),
        "Knowing all": life.under(
            lambda *x: life.u_msy * x[3] * min(1, x[3] / 0.8), indices["clean"]
        ),
    }
    gaps = []
    for kind, index in indices.items():
        ends[f"The advice, {kind} index"] = life.under(ours := Shadowed(), index)
        ends[f"Trend rule, {kind} index"] = life.under(lambda c, i, *_: trend_rule(c, i), index)
        gaps += ours.gaps
    if seed[0] == 1:  # it is slow, and far from the others
        rule = life.under(lambda c, i, *_: equilibrium_rule(c, i), indices["clean"])
        ends["80% of the equilibrium MSY, clean index"] = rule
    best = ends["Knowing all"][1]
    return [(name, d, total / best, move) for name, (d, total, move) in ends.items()], gaps


def history_table(stocks, repeats, pool):
    every = list(lives(stocks))
    runs = [((seed, n), life) for seed in range(1, repeats + 1) for n, life in enumerate(every)]
    ends, gaps = zip(*pool.map(lived_again, runs), strict=True)
    rows = pd.DataFrame([row for rows in ends for row in rows], columns=["rule", *OUTCOMES])
    gaps = np.array([gap for own in gaps for gap in own])
    print(f"{len(every)} stocks lived again. Updating the first fit, against fitting anew:")
    for name, gap in zip(
        ("catch, over the base", "chance of being overfished"), gaps.T, strict=True
    ):
        print(f"  {name}: median gap {np.median(gap):.3f}, mean {gap.mean():.3f}")
    by_rule = rows.groupby("rule", sort=False)
    errors = (by_rule.std() / np.sqrt(len(every))).iloc[:, :2].add_suffix(", SE")
    return by_rule.mean().join(errors)


def misses(table):
    for row, targets in TARGETS.items():
        for column, target in targets.items():
            if row in table.index:
                gap = round(table.loc[row, column], 3 if column == "Brier" else 2) - target
                if (-gap if column in AT_LEAST else gap) > 1e-9:
                    yield f"MISSED  {row}: {column} {table.loc[row, column]:.3f}, target {target}"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("stocks")
    parser.add_argument("rates")
    parser.add_argument("--repeats", type=int, default=3, help="draws of the made-up indices")
    parser.add_argument("--only", choices=["one-year", "promises", "history"])
    asked = parser.parse_args()
    stocks, rates = (pd.read_csv(name, comment="#") for name in (asked.stocks, asked.rates))
    missed = []
    with ProcessPoolExecutor() as pool:
        parts = {
            "one-year": lambda: one_year_table(stocks, rates, asked.repeats, pool),
            "promises": lambda: promise_table(stocks, rates, pool),
            "history": lambda: history_table(stocks, asked.repeats, pool),
        }
        for name in [asked.only] if asked.only else parts:
            table = parts[name]()
            print(f"{table.to_string(float_format='{:.3f}'.format, na_rep='')}\n", flush=True)
            missed += misses(table)
    print("\n".join(missed))
    return int(bool(missed))


if __name__ == "__main__":
    raise SystemExit(main())
