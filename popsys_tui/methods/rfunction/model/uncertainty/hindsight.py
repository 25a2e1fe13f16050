"""Refit on the earlier years alone, and see how those fits stand up to what came after."""

import math
from dataclasses import replace

import numpy as np

from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.messages.refusals import RefusalError
from popsys_tui.methods.rfunction.model.fit import Fit, fit_model
from popsys_tui.methods.rfunction.model.model import Model
from popsys_tui.methods.rfunction.model.pairs import MIN_PAIRS, pairs_of
from popsys_tui.system.progress import Progress

_FORECAST_REFITS = 10
_PEELS = 5


class Hindsight:
    """The refits behind two checks, each made once."""

    def __init__(self, fit: Fit, progress: Progress) -> None:
        self._fit, self._progress = fit, progress
        self._spec = _quick_spec(fit)
        self._refits: dict[int, Model[float] | None] = {}
        # The times that can be forecast, and that leave enough pairs before them for a fit.
        times = pairs_of(fit.density, fit.model.lag).index
        self._times = times[max(MIN_PAIRS + 1, len(times) // 2) :]

    def _before(self, time: int) -> Model[float] | None:
        """The model that the values before this index gave, if they gave one."""
        if time not in self._refits:
            self._progress(len(self._refits) / (_FORECAST_REFITS + _PEELS))
            try:
                self._refits[time] = fit_model(self._fit.density[:time], self._spec).model
            except RefusalError:
                self._refits[time] = None
        return self._refits[time]

    def scaled_error(self) -> float:
        """MASE (Hyndman and Koehler 2006) of one-step forecasts of ln N over the later half.

        The mean absolute error is divided by that of "same as last year", which also stands in
        where the past gave no model.
        """
        if len(self._times) < 3:
            return math.nan
        density, errors, naive = self._fit.density, [], []
        for times in np.array_split(self._times, min(_FORECAST_REFITS, len(self._times))):
            rate = np.log(density[times]) - np.log(density[times - 1])
            if (model := self._before(int(times[0]))) is not None:
                with np.errstate(all="ignore"):
                    forecast = model.rate([density[times - n] for n in range(model.lag, 0, -1)])
                errors.append(np.where(np.isnan(forecast), rate, rate - forecast))
            else:
                errors.append(rate)
            naive.append(rate)
        missed, baseline = (float(np.abs(np.concatenate(e)).sum()) for e in (errors, naive))
        return missed / baseline if baseline > 1e-9 and any(self._refits.values()) else math.nan

    def mohns_rho(self) -> float:
        """The mean relative change in K when the last 1 to 5 values are dropped (Mohn 1999).

        It is infinite if the equilibrium vanishes, and NaN if K is held.
        """
        if "K" not in self._fit.parts[0].free or not len(self._times):
            return math.nan
        earlier = [self._before(time) for time in self._times[-_PEELS:].tolist()]
        estimates = [math.inf if model is None else model.main.K for model in earlier]
        return float(np.mean(estimates) / self._fit.model.main.K - 1)


def _quick_spec(fit: Fit) -> ModelSpec:
    """A search for Q and L together is too slow to repeat, so such refits keep the fitted L."""
    spec = fit.spec
    if not (spec.curved and spec.lower_root):
        return spec
    roots = {
        name: function.L
        for name, function in zip(("L", "L2"), fit.model.functions, strict=False)
        if function.L is not None
    }
    return replace(spec, lower_root=False, held=tuple((dict(spec.held) | roots).items()))
