"""What is assumed of the parameters before the data are weighed.

Each free parameter is a smooth function of its own standard logistic variable z, so the sampler
needs to know nothing of the model. Densities are in units of the series' geometric mean.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from popsys_tui.methods.rfunction.model.fit import Fit
from popsys_tui.methods.rfunction.model.least_squares import Q_BOUNDS
from popsys_tui.methods.rfunction.model.model import Model, RFunction
from popsys_tui.stats.arrays import Floats

TYPICAL_FEEDBACK = 0.7
_NOISE_FLOOR = 1e-3  # noiseless data would otherwise narrow the posterior for ever
_STARTS_ASTRAY = 0.1  # the chance that a series starts away from its equilibrium


class Prior:
    """The priors for one fit, and its series as `logs` in their unit."""

    def __init__(self, fit: Fit) -> None:
        logs = np.log(fit.density)
        self.unit = float(np.exp(np.nanmean(logs)))
        self.logs: Floats = logs - np.log(self.unit)
        self._fit = fit
        self._recorded: Floats = self.logs[np.isfinite(self.logs)]
        residuals = np.concatenate([part.residuals for part in fit.parts])
        self._scatter = float(np.sqrt(np.mean(residuals**2)))
        self.free = [self._free_in(number) for number in range(1, len(fit.parts) + 1)]
        # The error of the index needs the first function's noise even if its S is held.
        names = [(name, n) for n, free in enumerate(self.free, 1) for name in free]
        self._axes = list(dict.fromkeys([("error", 1), ("S", 1), *names]))

    @property
    def dimensions(self) -> int:
        return len(self._axes)

    def _free_in(self, number: int) -> tuple[str, ...]:
        """L stays uncertain even where least squares found no place for it."""
        spec = self._fit.spec
        wanted = {"A": True, "K": True, "L": spec.lower_root, "Q": spec.curved, "S": True}
        return tuple(name for name in wanted if wanted[name] and name not in spec.held_in(number))

    def parameters(self, points: Floats) -> tuple[Model[Any], Floats]:
        """The model and the SD of the observation error at each column of z values."""
        z = dict(zip(self._axes, points, strict=True))
        with np.errstate(all="ignore"):
            # An even angle favours neither kind of noise, and lets either be nearly absent.
            angle = (np.pi / 2) / (1 + np.exp(-z["error", 1]))
            fitted = self._fit.model.mapped(float, self.unit)
            functions = tuple(
                self._function(function, number, {n: z[n, number] for n in free}, angle)
                for number, (function, free) in enumerate(
                    zip(fitted.functions, self.free, strict=True), 1
                )
            )
            return Model(functions, fitted.escape), self._noise(z["S", 1]) * np.sin(angle)

    def _function(
        self, fitted: RFunction[float], number: int, z: Mapping[str, Floats], angle: Floats
    ) -> RFunction[Any]:
        """A follows from the feedback at K, which is what a series near K can show."""
        value: dict[str, Any] = dict(vars(fitted))
        if "K" in z:
            seen = self._seen_by(number)
            value["K"] = np.exp(seen.mean() + max(seen.std(), _NOISE_FLOOR) * z["K"])
        if "Q" in z:
            value["Q"] = Q_BOUNDS[1] ** np.tanh(z["Q"] / 5)
        if "L" in z:
            # K / (K - L) is exponential: 0 is no root, under 1 a hump, over 1 a threshold.
            value["L"] = value["K"] * (1 - 1 / np.logaddexp(0, z["L"]))
        if "S" in z:
            value["S"] = self._noise(z["S"]) * np.cos(angle)
        if "A" in z:
            feedback_per_a = replace(RFunction(**value), A=1.0).feedback
            value["A"] = TYPICAL_FEEDBACK * np.exp(z["A"] / 2) / feedback_per_a
        return RFunction(**value)

    def _noise(self, z: Floats) -> Floats:
        """Process noise and observation error together."""
        noise: Floats = _NOISE_FLOOR + self._scatter * np.exp(z / 2)
        return noise

    def _seen_by(self, number: int) -> Floats:
        """The recorded ln N on this R-function's side of E."""
        if self._fit.spec.escape is None:
            return self._recorded
        seen: Floats = np.log(self._fit.parts[number - 1].pairs.previous / self.unit)
        return seen

    def log_weight(self, model: Model[Any], error: Floats) -> Floats:
        """What the filter leaves out: that the roots be possible, and the first value likely."""
        with np.errstate(all="ignore"):
            weight = np.zeros(len(error)) if model.escape else self._first_value(model.main, error)
        for f in model.functions:
            if f.L is not None:
                possible = np.where(f.L < 0, f.A > 0, (f.A < 0) & (f.L < f.K))
                weight = np.where(possible, weight, -np.inf)
        return np.where(np.isnan(weight), -np.inf, weight)

    def _first_value(self, function: RFunction[Any], error: Floats) -> Floats:
        """Most series start within the stock's usual swing about K; the rest start anywhere.

        The swing is that of the model linearised at K: exact at T = 1, and close at longer lags.
        """
        damping = 2 * function.feedback * (1 - function.feedback / function.feedback_limit)
        usual = function.S**2 / np.maximum(damping, 0.02) + error**2
        anywhere = 9 * max(self._recorded.var(), _NOISE_FLOOR**2)
        first = self._recorded[0]
        density = (1 - _STARTS_ASTRAY) * _bell(first - np.log(function.K), usual)
        return np.log(density + _STARTS_ASTRAY * _bell(first, anywhere))


def _bell(distance: Floats | float, variance: Floats | float) -> Floats:
    """The normal density without its constant."""
    return np.asarray(np.exp(-0.5 * distance**2 / variance) / np.sqrt(variance))
