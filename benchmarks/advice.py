"""Speed of the cautious advice, from the series to both removals and the checks."""

from collections.abc import Iterator
from functools import partial
from timeit import repeat

import numpy as np
from known_stocks import KnownStock

from popsys_tui.arrays import Floats
from popsys_tui.data.series import Series
from popsys_tui.engine.command import Call
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.methods.rfunction.actions.advice import advice_values
from popsys_tui.methods.rfunction.actions.current_model import stock_of
from popsys_tui.progress import no_progress

CASES = (
    ("Advice for a 20-year linear series", 20, ModelSpec(), 0.2),
    ("Advice for a 20-year series, curved", 20, ModelSpec(curved=True), 0.4),
    ("Advice for 10,000 values", 10_000, ModelSpec(), 10.0),
)


def advise(density: Floats, spec: ModelSpec) -> None:
    # A new Series each time, so that nothing is found in a cache.
    stock = stock_of(Series("timed", "", np.arange(len(density)), density), spec)
    advice_values(stock, Call(COMMANDS["manage"]), no_progress)


def figures() -> Iterator[tuple[str, float, float]]:
    for label, years, spec, limit in CASES:
        density, _ = KnownStock(0.6, 0.1, 0.15, years=years).record(np.random.default_rng(1))
        yield label, min(repeat(partial(advise, density, spec), number=1, repeat=3)), limit
