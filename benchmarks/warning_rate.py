"""How often the R-function warns on real stocks, and whether it warns of the right ones.

Takes a CSV file of assessed stocks, with the columns stock, year, biomass, b_bmsy and u_umsy.
"""

import argparse
from collections import Counter
from collections.abc import Iterator

import numpy as np
import pandas as pd

from popsys_tui.data.series.series import Series
from popsys_tui.engine.command import Call
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.methods.rfunction.commands import REMOVALS
from popsys_tui.methods.rfunction.inputs import Population, stock_of
from popsys_tui.methods.rfunction.result import summary_row
from popsys_tui.methods.rfunction.result.fit import judge_fit
from popsys_tui.system.progress import no_progress

YEARS, YEARS_BACK, INDEX_ERROR, SEED = 20, (0, 8, 16), 0.15, 1990


def windows(path: str) -> Iterator[tuple[Series, str]]:
    """Unbroken stretches of a noisy index, each with the state that its assessment ends in."""
    rng = np.random.default_rng(SEED)
    for name, stock in pd.read_csv(path, comment="#").groupby("stock"):
        for back in YEARS_BACK:
            rows = stock[(stock.year.max() - back - stock.year).between(0, YEARS - 1)]
            if rows.biomass.count() < YEARS:
                continue
            index = rows.biomass.to_numpy() * np.exp(rng.normal(0, INDEX_ERROR, YEARS))
            low, fished_hard = rows.b_bmsy.iloc[-1] < 1, rows.u_umsy.iloc[-3:].mean() > 1
            state = "mixed" if low != fished_hard else "in trouble" if low else "healthy"
            yield Series(str(name), "", rows.year.to_numpy(), index), state


def warning_codes(series: Series) -> set[str]:
    """Of the stops and cautions from the fit and the removals; no equilibrium counts as one."""
    row = summary_row(series, ModelSpec(), Call(REMOVALS), no_progress)
    if row.error or not row.values["regulated"]:
        return {"no equilibrium"}
    fit = judge_fit(stock_of(Population(series), ModelSpec()), SEED, no_progress)
    return {caution.code for caution in (*row.cautions, *fit.cautions) if caution.warns}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("path")
    found = [(warning_codes(series), state) for series, state in windows(parser.parse_args().path)]
    print("| Windows | Number | With a stop, a caution or no equilibrium |\n|---|---|---|")
    for group in ("all", "in trouble", "healthy"):
        warned = [bool(codes) for codes, state in found if group in ("all", state)]
        print(f"| {group.capitalize()} | {len(warned)} | {np.mean(warned):.0%} |")
    counts = Counter(code for codes, _ in found for code in codes)
    print("\n" + ", ".join(f"{code} {count}" for code, count in counts.most_common()))


if __name__ == "__main__":
    main()
