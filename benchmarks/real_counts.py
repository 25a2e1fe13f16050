"""Do the cautious forecasts hold on real counts? Fit 15 years of each series, and predict 10.

Takes a CSV file with the columns stock, year and count, and 25 years of each stock.
"""

import argparse

import numpy as np
import pandas as pd

from popsys_tui.data.series.series import Series
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.messages import PopsysError
from popsys_tui.methods.rfunction.inputs import Population, Terms, stock_of
from popsys_tui.methods.rfunction.result.prediction import look_ahead
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import no_progress

FITTED, AHEAD, RECENT, UNLIKELY, SEED = 15, 10, 3, 0.05, 1990
MISS_PENALTY = 2 / 0.05  # of the interval score of a 95% range


def outcomes(counts: Floats) -> Floats | None:
    """A row for the classic and the cautious forecast: held, score, chance, and danger came."""
    past, truth = counts[:FITTED], np.log(counts[FITTED + AHEAD - 1])
    danger = float(np.exp(np.log(past[-RECENT:]).mean()) / 2)
    try:
        stock = stock_of(Population(Series("", "", np.arange(FITTED), past)), ModelSpec())
        found = look_ahead(stock, Terms(AHEAD, 10_000, SEED, danger=danger), no_progress)
    except PopsysError:
        return None
    classic, cautious, rows = found.outlooks[-1], found.cautious[-1], []
    for span, chance in ((classic, classic.p_danger), (cautious.index, cautious.p_danger)):
        low, high = np.log(np.maximum([span.lower, span.upper], 1e-300))
        miss = max(low - truth, truth - high, 0)
        rows.append((miss == 0, high - low + MISS_PENALTY * miss, chance, truth < np.log(danger)))
    return np.array(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("path")
    parser.add_argument("--backwards", action="store_true", help="predict year 1 from the last 15")
    options = parser.parse_args()
    table = pd.read_csv(options.path, comment="#")
    stocks = table.sort_values("year", ascending=not options.backwards).groupby("stock")
    found = [outcomes(stock["count"].to_numpy(float)) for _, stock in stocks]
    scored = np.array([rows for rows in found if rows is not None])
    print(f"{len(found)} series, {len(found) - len(scored)} refused; +- is a standard error.\n")
    print("| Forecast | Range holds | Danger came, when given under 5% | Brier | Interval score |")
    print("|---" * 5 + "|")
    for name, figures in zip(("Classic", "Cautious"), scored.transpose(1, 2, 0), strict=True):
        held, score, chance, came = figures
        brier, calm, root = (chance - came) ** 2, chance < UNLIKELY, np.sqrt(len(held))
        print(
            f"| {name} | {held.mean():.0%} | {came[calm].sum():.0f} of {calm.sum()} "
            f"| {brier.mean():.3f} +- {brier.std() / root:.3f} "
            f"| {score.mean():.1f} +- {score.std() / root:.1f} |"
        )


if __name__ == "__main__":
    main()
