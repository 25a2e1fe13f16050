"""Five production models that are fitted as regressions, and the choice among them.

U is catch over effort E, and a prime marks the next year. Each regressor carries the sign that it
has in its equation, so a sensible fit has positive slopes.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.errors import PopsysError
from popsys_tui.methods.production.model.fishery import (
    Fishery,
    ReferencePoints,
    YearPairs,
    year_pairs,
)
from popsys_tui.methods.production.model.fox_algorithm import Catchability, estimate_catchability
from popsys_tui.methods.production.model.yield_curve import YieldCurve
from popsys_tui.stats.least_squares import CollinearError, Regression, regress
from popsys_tui.stats.significance import SIGNIFICANCE

_MIN_YEARS = 3
_MIN_PAIRS = 4
_LARGEST_EXPONENT = 500
NO_MAXIMUM = "Catch rate does not fall as effort rises, so these data show no maximum."


class _Meaning(NamedTuple):
    """What the coefficients say of the stock. `flaw` is why they fail the sign test."""

    curve: YieldCurve | None
    q: float = np.nan
    flaw: str = ""
    catchability: Catchability | None = None


@dataclass(frozen=True, eq=False)
class RegressionFit:
    """`validation` is V = mean(|C - Y(E)| / C); `collapsed_years` counts those with Y(E) < 0."""

    regression: Regression
    flaw: str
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
    regression, meaning = _MODELS[name](fishery)
    if meaning.curve is None:
        return RegressionFit(regression, meaning.flaw)
    catch = fishery.catch[fishery.fished]
    expected = meaning.curve.at(fishery.effort[fishery.fished])
    return RegressionFit(
        regression,
        meaning.flaw,
        meaning.curve,
        meaning.curve.peak(meaning.q),
        validation=float(np.mean(np.abs(catch - expected) / catch)),
        collapsed_years=int((expected < 0).sum()),
        catchability=meaning.catchability,
    )


def select(fits: Mapping[str, RegressionFit]) -> str | None:
    """Of those with the right signs and significant slopes, the lowest V, then the highest R2."""
    ranks = {
        name: (round(fit.validation, 10), -round(fit.regression.r2, 10))
        for name, fit in fits.items()
        if fit.eligible
    }
    return min(ranks, key=ranks.__getitem__, default=None)


def _schaefer(fishery: Fishery) -> tuple[Regression, _Meaning]:
    """U = a - b E (Schaefer 1954). With U and E positive, b > 0 implies a > 0."""
    regression = _on_effort(fishery.cpue, fishery)
    a, b = regression.coefficients.tolist()
    if b <= 0:
        return regression, _Meaning(None, flaw=NO_MAXIMUM)
    curve = YieldCurve(a, b / a, 2)
    if not fishery.dated:
        return regression, _Meaning(curve)
    catchability = estimate_catchability(year_pairs(fishery), a, b)
    return regression, _Meaning(curve, catchability.q, catchability=catchability)


def _fox(fishery: Fishery) -> tuple[Regression, _Meaning]:
    """ln U = a - b E (Fox 1970)."""
    regression = _on_effort(np.log(fishery.cpue), fishery)
    a, b = regression.coefficients.tolist()
    return regression, _gompertz(a, b) if b > 0 else _Meaning(None, flaw=NO_MAXIMUM)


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
        return regression, _Meaning(None, flaw=_wrong_sign("c"))
    if abs(b) >= 1:
        return regression, _Meaning(None, flaw="b is not between -1 and 1, so r is not positive.")
    r = 2 * (1 - b) / (1 + b)
    q = c * (2 + r)
    meaning = _gompertz(a / (1 - b), q / r)._replace(q=q)
    if b <= 0:
        too_fast = f"b is not positive, so r = {r:.3g}: 2 or more is too fast for a yearly step."
        return regression, meaning._replace(flaw=too_fast)
    return regression, meaning


def _logistic(a: float, b: float, c: float) -> _Meaning:
    """r = a, q = c and K = a / (b c)."""
    for name, value in (("c", c), ("b", b), ("a", a)):
        if value <= 0:
            return _Meaning(None, flaw=_wrong_sign(name))
    return _Meaning(YieldCurve(a / b, c / a, 2), c)


def _gompertz(log_unfished_cpue: float, decline: float) -> _Meaning:
    if abs(log_unfished_cpue) > _LARGEST_EXPONENT:
        return _Meaning(None, flaw="The coefficients put the unfished stock beyond all bounds.")
    return _Meaning(YieldCurve(math.exp(log_unfished_cpue), decline, 1))


def _wrong_sign(name: str) -> str:
    consequence = {
        "a": "the stock could not grow",
        "b": "crowding would not slow its growth",
        "c": "fishing would not reduce the stock",
    }
    return f"{name} is not positive, so {consequence[name]}."


def _on_effort(response: Floats, fishery: Fishery) -> Regression:
    fished = fishery.fished
    if fished.sum() < _MIN_YEARS:
        raise PopsysError(
            f"At least {_MIN_YEARS} years of catch and effort are needed, not {fished.sum()}."
        )
    return _regress(response[fished], [-fishery.effort[fished]])


def _enough_pairs(fishery: Fishery) -> YearPairs:
    pairs = year_pairs(fishery)
    if len(pairs.years) < _MIN_PAIRS:
        raise PopsysError(
            f"At least {_MIN_PAIRS} pairs of consecutive years ({_MIN_PAIRS + 1} years in a row) "
            f"are needed, not {len(pairs.years)}."
        )
    return pairs


def _regress(response: Floats, regressors: Sequence[Floats]) -> Regression:
    try:
        return regress(response, regressors)
    except CollinearError:
        cause = "Effort is constant"
        if len(regressors) > 1:
            cause = "Effort or catch rate is constant, or one is a straight line in the other"
        raise PopsysError(f"{cause}, so the effect of fishing cannot be measured.") from None


_MODELS: dict[str, Callable[[Fishery], tuple[Regression, _Meaning]]] = {
    "schaefer": _schaefer,
    "fox": _fox,
    "schnute": _schnute,
    "walters-hilborn": _walters_hilborn,
    "cyp": _cyp,
}
REGRESSIONS = tuple(_MODELS)
