"""Refit on the earlier years alone, and see how those fits stand up to what came after."""

import math
from dataclasses import replace

import numpy as np

from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.methods.rfunction.model.fit import Fit, fit_model
from popsys_tui.methods.rfunction.model.pairs import MIN_PAIRS, Companions, pairs_of
from popsys_tui.stats.arrays import Floats, Ints
from popsys_tui.stats.retrospective import PEELS, mase, mohns_rho, retrospective
from popsys_tui.system.progress import Progress

_FORECAST_REFITS = 10


def hindsight(fit: Fit, progress: Progress) -> tuple[float, float]:
    """The MASE of one-step forecasts of ln N over the later half, and Mohn's rho of K.

    "Same as last year" stands in where the past gave no model of the same kind. Rho is infinite if
    the equilibrium vanishes, and NaN if K was not fitted.
    """
    density, spec = fit.density, _quick_spec(fit)
    drivers = Companions(tuple(effect.driver for effect in fit.effects))
    # The times that can be forecast, and that leave enough pairs before them for a fit.
    times = pairs_of(density, fit.model.lag, drivers.columns).index
    times = times[max(MIN_PAIRS + 1, len(times) // 2) :]
    blocks = np.array_split(times, min(_FORECAST_REFITS, len(times))) if len(times) >= 3 else []
    peeled = times[-PEELS:].tolist() if "K" in fit.parts[0].free else []
    kept = sorted({*(int(block[0]) for block in blocks), *peeled})
    found = retrospective(kept, lambda t, _: fit_model(density[:t], spec, drivers), progress)
    refits = {t: own for t, own in found.peels.items() if own.regulated or not fit.regulated}

    forecast = np.full(len(density), np.nan)
    for block in blocks:
        forecast[block] = np.log(density[block - 1]) + _rates(refits.get(block[0]), density, block)
    earlier = [refits[t].model.main.K if t in refits else math.inf for t in peeled]
    has_forecasts = any(block[0] in refits for block in blocks)
    error = mase(np.log(density), forecast) if has_forecasts else math.nan
    return error, mohns_rho(earlier, fit.model.main.K)


def _rates(refit: Fit | None, density: Floats, times: Ints) -> Floats:
    if refit is None:
        return np.zeros(len(times))
    model = refit.model
    with np.errstate(all="ignore"):
        rate = model.rate([density[times - back] for back in range(model.lag, 0, -1)])
    rate = rate + sum(effect.pushes[times - 1] for effect in refit.effects)
    return np.where(np.isnan(rate), 0.0, rate)


def _quick_spec(fit: Fit) -> ModelSpec:
    """A search for Q and L together is too slow to repeat, so such refits keep the fitted L."""
    spec = fit.spec
    if not (spec.curved and spec.lower_root):
        return spec
    named = zip(("L", "L2"), fit.model.functions, strict=False)
    roots = {name: function.L for name, function in named if function.L is not None}
    return replace(spec, lower_root=False, held=tuple((dict(spec.held) | roots).items()))
