"""The speed of the state-space fit, and its agreement with JABBA's model on published data.

    python benchmarks/assessment.py FOLDER

The folder holds albacore.csv, iccat-bigeye.csv and iccat-swordfish.csv, made from the data that
come with SPiCT and JABBA: year, catch, each index as index_NAME, and its standard error as se_NAME.
The exit status is 1 if a figure is out of tolerance. benchmarks/speed.py times simulated stocks.
"""

import os
import sys
import time
from collections.abc import Iterator
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np

from popsys_tui import Analysis
from popsys_tui.data.reading.reader import read_table
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.options import ReadOptions
from popsys_tui.methods.advice.assumptions import Assumptions
from popsys_tui.methods.advice.inputs import read_fishery
from popsys_tui.methods.advice.model.history import History
from popsys_tui.methods.advice.model.posterior import fit_posterior
from popsys_tui.methods.advice.model.priors import default_priors
from popsys_tui.session.language import parse_words

QUANTITIES = ("r", "K", "msy", "b_bmsy", "f_fmsy")

# Long chains of JABBA 2.3.5's model, with each q flat on the log scale: the settings, then the
# median and 95% interval of each quantity, then the tolerances of medians, ends and long tails.
CASES = {
    "albacore": (
        {
            "shape": 2,
            "index_floor": 0.05,
            "prior": ["r=0.25,0.5", "K=250,0.8", "depletion=0.9,0.25"],
        },
        "0.244 0.113 0.425  308 201 528  18.88 12.81 23.82  0.703 0.488 1.013  1.947 1.198 3.178",
        (0.04, 0.1, 0.1),
    ),
    "iccat-bigeye": (
        {
            "shape": 1.001,
            "index_floor": 0.01,
            "prior": ["r=0.2,0.5", "K=1.1e6,0.8", "depletion=1,0.1"],
        },
        "0.156 0.0814 0.248  1371e3 921e3 2350e3  78910 64820 89280  0.748 0.542 1.028 "
        "1.317 0.910 1.916",
        (0.04, 0.1, 0.1),
    ),
    "iccat-swordfish": (
        {
            "shape": 1.188,
            "index_floor": 0.1,
            "prior": ["r=0.42,0.37", "K=2e5,0.8", "depletion=1,0.25"],
        },
        "0.259 0.158 0.512  171500 113200 415000  14000 11930 47700  1.176 0.695 2.375 "
        "0.645 0.091 1.100",
        (0.07, 0.2, 0.5),
    ),
}


def fit_seconds(history, priors) -> float:
    """The median over seeds, since some need more draws than others."""
    times = []
    for seed in range(5):
        start = time.perf_counter()
        fit_posterior(history, priors, seed)
        times.append(time.perf_counter() - start)
    return float(np.median(times))


def simulated(years: int, indices: int) -> History:
    """Fished down and recovering. With several indices, each covers half of the years."""
    rng, size, sizes = np.random.default_rng(1), 1.0, []
    rates = np.interp(np.linspace(0, 1, years), [0, 0.6, 1], [0.02, 0.25, 0.1])
    for rate in rates:
        sizes.append(size)
        size *= (1 + 0.35 * (1 - size) - rate) * rng.lognormal(0, 0.06)
    index = np.array(sizes)[:, None] * rng.lognormal(0, 0.2, (years, indices))
    for column, start in enumerate(np.linspace(0, years // 2, indices) if indices > 1 else ()):
        index[: int(start), column] = index[int(start) + years // 2 + 1 :, column] = np.nan
    index = np.vstack([index, np.full(indices, np.nan)])
    return History(rates * sizes, index, np.zeros(index.shape))


def figures() -> Iterator[tuple[str, float, float]]:
    for years, indices, most in ((20, 1, 0.15), (60, 2, 0.15), (60, 13, 0.5)):
        history = simulated(years, indices)
        label = (
            f"An assessment's fit, {years} years, {indices} ind{'ices' if indices > 1 else 'ex'}"
        )
        yield label, fit_seconds(history, default_priors(history)), most


def compare(path: Path, settings, reference: str, tolerances) -> bool:
    result = Analysis(path).run("assess", preset="jabba", **settings)
    found = result.values | result["status"]
    ours = np.array([[found[q][end] for end in ("median", "lower", "upper")] for q in QUANTITIES])
    errors = ours / np.array(reference.split(), dtype=float).reshape(5, 3) - 1
    median, end, tail = tolerances
    allowed = np.tile([median, end, end], (5, 1))
    allowed[1:3, 2] = allowed[4, 1] = tail
    print(f"\n{path.stem}: median, lower and upper, with their departures")
    for name, row, off, limit in zip(QUANTITIES, ours, errors, allowed, strict=True):
        cells = (f"{value:10.4g} {error:+6.1%}" for value, error in zip(row, off, strict=True))
        print(f"  {name:7}", *cells, "" if (abs(off) <= limit).all() else "OUT OF TOLERANCE")
    dataset = Dataset(read_table(str(path), ReadOptions()))
    fishery = read_fishery(dataset)
    flags = [f"--prior={prior}" for prior in settings["prior"]]
    flags += [f"--shape={settings['shape']}", f"--index-floor={settings['index_floor']}"]
    assumptions = Assumptions.of(parse_words(["assess", "--preset=jabba", *flags])[0], dataset)
    priors = assumptions.priors(fishery)
    print(f"  one fit takes {fit_seconds(fishery.history, priors):.2f} s")
    return bool((abs(errors) <= allowed).all())


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    agreed = [compare(Path(sys.argv[1], f"{name}.csv"), *case) for name, case in CASES.items()]
    sys.exit(not all(agreed))
