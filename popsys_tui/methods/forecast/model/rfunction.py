"""The R-function as a forecast model: each period is forecast by a fit to those before it."""

from contextlib import suppress

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.errors import PopsysError
from popsys_tui.methods.forecast.model.forecast import Forecast
from popsys_tui.methods.rfunction.model.fit import fit_model
from popsys_tui.progress import Progress

MAX_REFITS = 1000


def rfunction_forecast(
    values: Floats, spec: ModelSpec, periods: int, progress: Progress
) -> Forecast:
    """N exp(R) without noise. A period whose past gives no fit has no forecast."""
    one_step = np.full(len(values), np.nan)
    ahead = np.full(periods, np.nan)
    refitted = range(max(1, len(values) - MAX_REFITS), len(values))
    for done, period in enumerate(refitted):
        progress(done / len(refitted))
        with suppress(PopsysError):
            one_step[period] = _run_on(values[:period], spec, 1)[0]
    try:
        ahead = _run_on(values, spec, periods)
    except PopsysError:
        if np.isnan(one_step).all():
            raise
    return Forecast(one_step, ahead)


def _run_on(past: Floats, spec: ModelSpec, periods: int) -> Floats:
    model = fit_model(past, spec).model
    history = list(np.r_[np.full(model.lag, np.nan), past][-model.lag :, np.newaxis])
    with np.errstate(all="ignore"):
        for _ in range(periods):
            history.append(model.grow(history))
    ahead = np.concatenate(history[model.lag :])
    return np.where(np.isfinite(ahead), ahead, np.nan)
