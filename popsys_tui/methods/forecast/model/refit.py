"""Forecast with any model that is fitted to the past, as the R-function is."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from popsys_tui.messages import PopsysError
from popsys_tui.methods.forecast.model.forecast import Forecast
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress

MAX_REFITS = 1000


def refitted_forecast(
    values: Floats, run_on: Callable[[Floats, int], Floats], periods: int, progress: Progress
) -> Forecast:
    """Each period is forecast by a fit to those before it, and has no forecast if that fails.

    `run_on(past, count)` fits the past and gives the next values, or raises PopsysError.
    """
    one_step = np.full(len(values), np.nan)
    ahead = np.full(periods, np.nan)
    refitted = range(max(1, len(values) - MAX_REFITS), len(values))
    for done, period in enumerate(refitted):
        progress(done / len(refitted))
        with suppress(PopsysError):
            one_step[period] = run_on(values[:period], 1)[0]
    try:
        ahead = run_on(values, periods)
    except PopsysError:
        if np.isnan(one_step).all():
            raise
    return Forecast(one_step, ahead)
