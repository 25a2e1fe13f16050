"""Speed of the R-function, from the series to both removals and the checks."""

from collections.abc import Iterator
from functools import partial
from timeit import repeat

import numpy as np
from known_stocks import KnownStock

from popsys_tui.data.series.series import Series
from popsys_tui.engine.command import Call
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.methods.rfunction.commands import REMOVALS
from popsys_tui.methods.rfunction.result import summary_row
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import no_progress

CASES = (
    ("Removals for a 20-year linear series", 20, ModelSpec(), 0.2),
    ("Removals for a 20-year series, curved", 20, ModelSpec(curved=True), 0.4),
    ("Removals for 10,000 values", 10_000, ModelSpec(), 10.0),
)


def both_removals(density: Floats, spec: ModelSpec) -> None:
    # A new Series each time, so that nothing is found in a cache.
    series = Series("timed", "", np.arange(len(density)), density)
    summary_row(series, spec, Call(REMOVALS), no_progress)


def figures() -> Iterator[tuple[str, float, float]]:
    for label, years, spec, limit in CASES:
        density, _ = KnownStock(0.6, 0.1, 0.15, years=years).record(np.random.default_rng(1))
        yield label, min(repeat(partial(both_removals, density, spec), number=1, repeat=3)), limit
