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
from popsys_tui.methods.rfunction.model.pairs import beside
from popsys_tui.stats.arrays import Floats

TYPICAL_FEEDBACK = 0.7
_DRIFT_SCALE = 0.021
_LESS_ERROR = 1.0  # real counts that wander owe more of it to real change than to error
_NOISE_FLOOR = 1e-3  # noiseless data would otherwise narrow the posterior for ever
_STARTS_ASTRAY = 0.1  # the chance that a series starts away from its equilibrium


class Prior:
    """The priors for one fit, and its series as `logs` in their unit.

    Whatever least squares found, they are those of a `regulated` population or of one without K.
    """

    def __init__(self, fit: Fit, regulated: bool) -> None:
        logs = np.log(fit.density)
        self.unit = float(np.exp(np.nanmean(logs)))
        self.logs: Floats = logs - np.log(self.unit)
        self._fit, self._regulated = fit, regulated
        self._fitted = fit.model.mapped(float, self.unit)
        departures = [np.nan_to_num(e.driver.values - e.mean) for e in fit.effects]
        self.departures = np.reshape(departures, (len(departures), len(logs)))
        self._recorded: Floats = self.logs[np.isfinite(self.logs)]
        residuals = np.concatenate([part.residuals for part in fit.parts])
        self._scatter = float(np.sqrt(np.mean(residuals**2)))
        self.free = [self._free_in(number) for number in range(1, len(fit.parts) + 1)]
        # The error of the index needs the first function's noise even if its S is held.
        names = [(name, n) for n, free in enumerate(self.free, 1) for name in free]
        effects = [("c", n) for n in range(len(fit.effects))]
        self._axes = list(dict.fromkeys([("error", 1), ("S", 1), *names, *effects]))

    @property
    def dimensions(self) -> int:
        return len(self._axes)

    def _free_in(self, number: int) -> tuple[str, ...]:
        """L stays uncertain even where least squares found no place for it."""
        spec = self._fit.spec
        wanted = {"A": True, "K": True, "L": spec.lower_root, "Q": spec.curved, "S": True}
        if not self._regulated:
            wanted = {"A": True, "S": True}
        return tuple(name for name in wanted if wanted[name] and name not in spec.held_in(number))

    def parameters(self, points: Floats) -> tuple[Model[Any], Floats]:
        """The model and the SD of the observation error at each column of z values."""
        z = dict(zip(self._axes, points, strict=True))
        with np.errstate(all="ignore"):
            functions = tuple(
                self._function(function, number, {n: z[n, number] for n in free}, z["error", 1])
                for number, (function, free) in enumerate(
                    zip(self._fitted.functions, self.free, strict=True), 1
                )
            )
            _, error = self.noises(z["S", 1], z["error", 1], self._regulated)
        effects = tuple(scale * z["c", n] for n, scale in enumerate(self._effect_scales()))
        return Model(functions, self._fitted.escape, effects, usual=self._fitted.usual), error

    def _effect_scales(self) -> list[float]:
        """A driver's swing, beyond what density shares, may move R by much of R's own."""
        pairs = self._fit.parts[0].pairs
        if not self._fit.effects:
            return []
        known = np.array([np.ones(len(pairs)), pairs.lagged][: 1 + self._regulated])
        swings = beside(self.departures[:, pairs.index - 1], known).std(axis=1)
        return [max(pairs.rate.std(), _NOISE_FLOOR) / (4 * swing) for swing in swings]

    def _function(
        self, fitted: RFunction[float], number: int, z: Mapping[str, Floats], split: Floats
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
            value["S"], _ = self.noises(z["S"], split, self._regulated)
        if not self._regulated:
            return RFunction(drift_of(z["A"]), np.inf, 1.0, value["S"], fitted.T)
        if "A" in z:
            feedback_per_a = replace(RFunction(**value), A=1.0).feedback
            value["A"] = TYPICAL_FEEDBACK * np.exp(z["A"] / 2) / feedback_per_a
        return RFunction(**value)

    def noises(self, size: Floats, split: Floats, regulated: bool) -> tuple[Floats, Floats]:
        """The SDs of process noise and of observation error."""
        total = _NOISE_FLOOR + self._scatter * np.exp(size / 2)
        # An even angle favours neither kind of noise, and lets either be nearly absent.
        angle = (np.pi / 2) / (1 + np.exp((0 if regulated else _LESS_ERROR) - split))
        return total * np.cos(angle), total * np.sin(angle)

    def _seen_by(self, number: int) -> Floats:
        """The recorded ln N on this R-function's side of E."""
        if self._fit.spec.escape is None:
            return self._recorded
        seen: Floats = np.log(self._fit.parts[number - 1].pairs.previous / self.unit)
        return seen

    def log_weight(self, model: Model[Any], error: Floats) -> Floats:
        """What the filter leaves out: that the roots be possible, and the first value likely."""
        if not self._regulated:
            return np.zeros(len(error))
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


def drift_of(z: Floats) -> Floats:
    """Most populations drift by a few percent a year, but a steep fall can be believed."""
    return np.asarray(4 * _DRIFT_SCALE * np.sinh(z / 4) + (z / 8) ** 7)


def _bell(distance: Floats | float, variance: Floats | float) -> Floats:
    """The normal density without its constant."""
    return np.asarray(np.exp(-0.5 * distance**2 / variance) / np.sqrt(variance))
