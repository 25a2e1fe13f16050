"""Five production models that are fitted as regressions, and Fox's (1975) algorithm for q."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np

from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.production.messages import models as messages
from popsys_tui.methods.production.model.fishery import (
    Fishery,
    ReferencePoints,
    YearPairs,
    year_pairs,
)
from popsys_tui.stats.arrays import Bools, Floats, Ints
from popsys_tui.stats.equilibrium import FEWEST_YEARS, YieldCurve, fit_equilibrium, gompertz_curve
from popsys_tui.stats.least_squares import CollinearError, Regression, regress
from popsys_tui.stats.significance import SIGNIFICANCE

_ROUNDING = 1e-9
_MIN_PAIRS = 4


@dataclass(frozen=True, eq=False)
class Catchability:
    """An estimate of q from each pair of years; NaN for a pair that gives none."""

    years: Ints
    estimates: Floats
    contradicts: Bools

    @property
    def q(self) -> float:
        """The geometric mean of the estimates' absolute values."""
        usable = self.estimates[np.isfinite(self.estimates)]
        return float(np.exp(np.log(np.abs(usable)).mean())) if len(usable) else np.nan


def estimate_catchability(pairs: YearPairs, a: float, b: float) -> Catchability:
    """Integrate the logistic equation over each pair of years, given U = a - b E.

    q = ln|x| / z, with z = a/b - (E + E')/2 and x = (z/U - 1/b) / (z/U' - 1/b).
    """
    z = a / b - pairs.mean_effort
    before, after = (b * z / cpue - 1 for cpue in (pairs.cpue, pairs.next_cpue))
    with np.errstate(divide="ignore", invalid="ignore"):
        x = before / after
        estimates = np.where(
            np.abs(z) > _ROUNDING * a / b,
            np.log(np.abs(x)) / z,
            b * (1 / pairs.next_cpue - 1 / pairs.cpue),
        )
    # On the line itself, or with no change in U, x is 0, 1 or infinite but for rounding.
    telling = [before, after, estimates * a / b]
    usable = np.all(np.abs(telling) > _ROUNDING, axis=0)
    return Catchability(
        pairs.years, np.where(usable, estimates, np.nan), usable & ((x < 0) | (estimates < 0))
    )


class _Meaning(NamedTuple):
    """What the coefficients say of the stock. `flaw` is why they fail the sign test."""

    curve: YieldCurve | None
    q: float = np.nan
    flaw: Message | None = None
    catchability: Catchability | None = None


@dataclass(frozen=True, eq=False)
class RegressionFit:
    """`validation` is V = mean(|C - Y(E)| / C); `collapsed_years` counts those with Y(E) < 0."""

    regression: Regression
    flaw: Message | None
    curve: YieldCurve | None = None
    points: ReferencePoints = field(default_factory=ReferencePoints)
    validation: float = np.nan
    collapsed_years: int = 0
    catchability: Catchability | None = None

    @property
    def largest_slope_p(self) -> float:
        return float(self.regression.p_values[1:].max())

    @property
    def significant(self) -> bool:
        return self.largest_slope_p < SIGNIFICANCE

    @property
    def eligible(self) -> bool:
        return not self.flaw and self.significant


def fit_regression(name: str, fishery: Fishery) -> RegressionFit:
    """Fit one model by ordinary least squares, and work out its yield curve Y(E).

    U is catch over effort E, and a prime marks the next year. r is the growth rate, q the
    catchability and K the carrying capacity. Each model's equation and source stand with its own
    function below. A regressor carries the sign that it has there, so a sensible fit has positive
    slopes.

    All five take U to be proportional to the stock, with a constant q, and effort to be exact.
    Schaefer and Fox also take the stock to have settled under each year's effort; the other three
    follow it from one year to the next. The validation value is that of Kekenusa et al. (2014).
    """
    fishery.require_catches()
    regression, meaning = _MODELS[name](fishery)
    if meaning.curve is None:
        return RegressionFit(regression, meaning.flaw)
    catch = fishery.catch[fishery.fished]
    expected = meaning.curve.at(fishery.effort[fishery.fished])
    return RegressionFit(
        regression,
        meaning.flaw,
        meaning.curve,
        ReferencePoints.of(meaning.curve, meaning.q),
        validation=float(np.mean(np.abs(catch - expected) / catch)),
        collapsed_years=int((expected < 0).sum()),
        catchability=meaning.catchability,
    )


def _on_effort(name: str, fishery: Fishery) -> tuple[Regression, _Meaning]:
    """Schaefer's or Fox's. Fox's algorithm takes q out of Schaefer's line."""
    if (count := int(fishery.fished.sum())) < FEWEST_YEARS:
        raise PopsysError(messages.few_years(FEWEST_YEARS, count))
    if (fit := fit_equilibrium(name, fishery.catch, fishery.effort)) is None:
        raise PopsysError(messages.CONSTANT_EFFORT)
    a, b = fit.regression.coefficients.tolist()
    if b <= 0:
        return fit.regression, _Meaning(None, flaw=messages.NO_MAXIMUM)
    if name == "fox" or not fishery.dated:
        return fit.regression, _bounded(fit.curve)
    catchability = estimate_catchability(year_pairs(fishery), a, b)
    return fit.regression, _Meaning(fit.curve, catchability.q, catchability=catchability)


def _schnute(fishery: Fishery) -> tuple[Regression, _Meaning]:
    """ln(U'/U) = a - b (U + U')/2 - c (E + E')/2 (Schnute 1977)."""
    pairs = _enough_pairs(fishery)
    regressors = [-(pairs.cpue + pairs.next_cpue) / 2, -pairs.mean_effort]
    regression = _regress(np.log(pairs.next_cpue / pairs.cpue), regressors)
    return regression, _logistic(*regression.coefficients.tolist())


def _walters_hilborn(fishery: Fishery) -> tuple[Regression, _Meaning]:
    """U'/U - 1 = a - b U - c E (Walters and Hilborn 1976)."""
    pairs = _enough_pairs(fishery)
    regression = _regress(pairs.next_cpue / pairs.cpue - 1, [-pairs.cpue, -pairs.effort])
    return regression, _logistic(*regression.coefficients.tolist())


def _cyp(fishery: Fishery) -> tuple[Regression, _Meaning]:
    """ln U' = a + b ln U - c (E + E') (Clarke, Yoshimoto and Pooley 1992).

    r = 2 (1 - b) / (1 + b), q = c (2 + r) and ln(q K) = a / (1 - b).
    """
    pairs = _enough_pairs(fishery)
    regression = _regress(np.log(pairs.next_cpue), [np.log(pairs.cpue), -2 * pairs.mean_effort])
    a, b, c = regression.coefficients.tolist()
    if c <= 0:
        return regression, _Meaning(None, flaw=messages.HARMLESS_FISHING)
    if abs(b) >= 1:
        return regression, _Meaning(None, flaw=messages.NO_RECOVERY)
    r = 2 * (1 - b) / (1 + b)
    q = c * (2 + r)
    meaning = _bounded(gompertz_curve(a / (1 - b), q / r), q)
    if b <= 0:
        return regression, meaning._replace(flaw=messages.too_fast(r))
    return regression, meaning


def _logistic(a: float, b: float, c: float) -> _Meaning:
    """r = a, q = c and K = a / (b c)."""
    signs = {messages.HARMLESS_FISHING: c, messages.NO_CROWDING: b, messages.NO_GROWTH: a}
    for flaw, value in signs.items():
        if value <= 0:
            return _Meaning(None, flaw=flaw)
    return _Meaning(YieldCurve(a / b, c / a, 2), c)


def _bounded(curve: YieldCurve | None, q: float = np.nan) -> _Meaning:
    return _Meaning(curve, q, None if curve else messages.BOUNDLESS_STOCK)


def _enough_pairs(fishery: Fishery) -> YearPairs:
    pairs = year_pairs(fishery)
    if len(pairs.years) < _MIN_PAIRS:
        raise PopsysError(messages.few_pairs(_MIN_PAIRS, len(pairs.years)))
    return pairs


def _regress(response: Floats, regressors: Sequence[Floats]) -> Regression:
    try:
        return regress(response, regressors)
    except CollinearError:
        raise PopsysError(messages.COLLINEAR) from None


_MODELS: dict[str, Callable[[Fishery], tuple[Regression, _Meaning]]] = {
    "schaefer": partial(_on_effort, "schaefer"),
    "fox": partial(_on_effort, "fox"),
    "schnute": _schnute,
    "walters-hilborn": _walters_hilborn,
    "cyp": _cyp,
}
REGRESSIONS = tuple(_MODELS)
