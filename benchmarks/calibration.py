"""Is the stated risk true? Work out removals from series of known stocks, and apply them to those.

Prints the tables of docs/rfunction.md, and exits 1 if the stated risk or range does not hold.
"""

import argparse
import sys
from collections.abc import Sequence
from functools import partial
from multiprocessing.pool import Pool
from typing import NamedTuple

import numpy as np
from known_stocks import FURTHER, HARD, SIX, KnownStock

from popsys_tui.data.series.series import Series
from popsys_tui.engine.command import Call
from popsys_tui.engine.shared_settings import SEED
from popsys_tui.messages import PopsysError
from popsys_tui.methods.rfunction.commands import MANAGED_PERIODS, REMOVALS, RISK
from popsys_tui.methods.rfunction.inputs import Population, Stock, stock_of
from popsys_tui.methods.rfunction.model.manage import RiskCurve, Trial, complete_curve, safe_removal
from popsys_tui.methods.rfunction.model.model import DANGER_SHARE
from popsys_tui.methods.rfunction.model.uncertainty.checks import random_walk_p
from popsys_tui.methods.rfunction.model.uncertainty.predict import predict_cautiously
from popsys_tui.methods.rfunction.result import summary_row
from popsys_tui.methods.rfunction.result.fit import posterior_for
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import no_progress

MANAGE = Call(REMOVALS)
WALKS = 4000
SEEDS, RESEEDED_SERIES = 5, 20


class Score(NamedTuple):
    """True risk and share of the best yield for each removal, and the one-step coverage."""

    classic_risk: float
    classic_yield: float
    risk: float
    yield_share: float
    covered: float


def fitted(known: KnownStock, density: Floats) -> Stock | None:
    try:
        return stock_of(
            Population(Series("known", "", np.arange(len(density)), density)), known.spec
        )
    except PopsysError:
        return None


def advised(stock: Stock, call: Call = MANAGE) -> tuple[int, int]:
    """The classic and the cautious removal; "none is safe" is no removal."""
    assert stock.series is not None
    values = summary_row(stock.series, stock.fit.spec, call, no_progress).values
    return values["safe_removal"] or 0, values["cautious_removal"] or 0


def covers(stock: Stock, following: float, rng: np.random.Generator) -> bool:
    posterior = posterior_for(stock, no_progress)
    if posterior is None:
        return False
    (outlook,) = predict_cautiously(posterior, None, 1, 0, None, 10_000, rng)
    return outlook.index.lower <= following <= outlook.index.upper


def true_curve(known: KnownStock) -> RiskCurve:
    """Risk and yield at every whole percentage, from K."""
    level, periods = DANGER_SHARE, MANAGED_PERIODS.default
    trial = Trial(known.model, np.ones(known.T), level, level, periods, runs=10_000, seed=0)
    return complete_curve(trial, safe_removal(trial, RISK.default), percents=np.arange(101.0))


def score(known: KnownStock, series: int, seed: Sequence[int]) -> Score:
    """A series that gives no model counts as no removal, and has no interval to judge."""
    rng = np.random.default_rng(seed)
    removals, covered = [], []
    for _ in range(series):
        density, following = known.record(rng)
        stock = fitted(known, density)
        removals.append((0, 0) if stock is None else advised(stock))
        if stock is not None:
            covered.append(covers(stock, following, rng))
    truth = true_curve(known)
    share = truth.removed / truth.removed[: (truth.safe or 0) + 1].max()
    figures = [
        of[percents].mean() for percents in np.array(removals).T for of in (truth.risk, share)
    ]
    return Score._make([*figures, float(np.mean(covered))])


def seed_spread(known: KnownStock, seed: Sequence[int]) -> int:
    """The most that one series' cautious removal moves between seeds."""
    rng = np.random.default_rng(seed)
    stocks = filter(None, (fitted(known, known.record(rng)[0]) for _ in range(RESEEDED_SERIES)))
    calls = [MANAGE.with_setting(SEED.name, str(number)) for number in range(SEEDS)]
    return max(int(np.ptp([advised(stock, call)[1] for call in calls])) for stock in stocks)


def walks_rejected(seed: int) -> float:
    """The share of 20-year random walks that pass for density dependent."""
    rng = np.random.default_rng(seed)
    walks = np.exp(rng.normal(0, 0.15, (WALKS, 20)).cumsum(axis=1))
    return float(np.mean([random_walk_p(walk, 1, rng) <= 0.05 for walk in walks]))


def print_table(title: str, stocks: Sequence[KnownStock], scores: Sequence[Score]) -> Score:
    mean = Score(*np.mean(scores, axis=0))
    print(
        f"\n| {title} | Classic risk | Classic yield | Cautious risk | Cautious yield | Covered |"
    )
    print("|---" * 6 + "|")
    for label, row in zip([*(s.label for s in stocks), "Mean"], [*scores, mean], strict=True):
        cells = map(format, row, (".3f", ".0%", ".3f", ".0%", ".1%"))
        print(f"| {label} | {' | '.join(cells)} |", flush=True)
    return mean


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--series", type=int, default=300, help="series drawn from each stock")
    parser.add_argument("--seed", type=int, default=2024)
    parser.add_argument("--jobs", type=int, help="processor cores to use (default: all)")
    parser.add_argument("--six", action="store_true", help="skip the further and hard stocks")
    options = parser.parse_args()
    groups = {"Six stocks": SIX} | ({} if options.six else {"Further": FURTHER, "Hard": HARD})
    with Pool(options.jobs) as pool:
        tables = []
        for group, (title, stocks) in enumerate(groups.items()):
            work = [(s, options.series, (options.seed, group, n)) for n, s in enumerate(stocks)]
            scores = pool.starmap(score, work, chunksize=1)
            tables.append(print_table(title, stocks, scores))
        spread = max(pool.map(partial(seed_spread, seed=[options.seed]), SIX))
    mean = tables[0]
    print(f"\nRandom walks taken for regulated: {walks_rejected(options.seed):.1%}")
    print(f"Most points that the removal moves with the seed: {spread}")
    return 0 if mean.risk <= RISK.default and abs(mean.covered - 0.95) <= 0.03 else 1


if __name__ == "__main__":
    sys.exit(main())
