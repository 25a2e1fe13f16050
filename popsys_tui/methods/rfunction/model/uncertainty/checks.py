"""Checks of whether a series can bear the model that was fitted to it."""

# verbatim file: the rules are values in the JSON

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from popsys_tui.methods.rfunction.model.fit import Fit
from popsys_tui.methods.rfunction.model.pairs import pairs_of, varies
from popsys_tui.methods.rfunction.model.statistics import ENOUGH_VALUES, SHIFT_LIMIT, summarise
from popsys_tui.methods.rfunction.model.uncertainty.hindsight import hindsight
from popsys_tui.stats.arrays import Floats, Ints
from popsys_tui.stats.autocorrelation import autocorrelations, chance_limit
from popsys_tui.stats.line import fit_line
from popsys_tui.stats.significance import SIGNIFICANCE
from popsys_tui.system.progress import Progress, no_progress, part_of

_WALKS = 4000
_TREND_LIMIT = 2.5  # not 2: a short series understates its own persistence
_RECENT, _LOW_SHARE = 3, 0.8
_FEWEST = 5  # values that any statistic here needs

Rule = Literal["at most", "at least", "within", "outside"]


@dataclass(frozen=True)
class Check:
    """`rule` says how the value must stand to the limit; the last two rules ignore its sign."""

    name: str
    value: float
    rule: Rule
    limit: float

    @property
    def passed(self) -> bool | None:
        """None if the data do not allow the check."""
        if math.isnan(self.value):
            return None
        value = abs(self.value) if self.rule in ("within", "outside") else self.value
        return value <= self.limit if self.rule in ("at most", "within") else value >= self.limit


def check_fit(fit: Fit, seed: int, progress: Progress = no_progress) -> tuple[Check, ...]:
    """Every check, always in this order; none for a model without data."""
    density, logs = fit.density, np.log(fit.density)
    count = int(np.isfinite(density).sum())
    if count == 0:
        return ()
    rng = np.random.default_rng(seed)
    chance = random_walk_p(density, fit.model.main.T, rng, part_of(progress, 0, 0.5))
    residuals, summary = _standard_residuals(fit), summarise(density)
    unevenness, trend = summary.unevenness, trend_t(logs)
    if fit.effects:  # other columns may explain a trend, and the random walks know nothing of them
        chance, unevenness, trend = math.nan, math.nan, trend_t(residuals)
    scaled_error, mohns_rho = hindsight(fit, part_of(progress, 0.5, 1))
    return (
        Check("density_dependence", chance, "at most", SIGNIFICANCE),
        Check("more_than_noise", autocorrelation(logs, 1), "outside", chance_limit(logs)),
        Check("independent_residuals", ljung_box_p(residuals), "at least", SIGNIFICANCE),
        Check("normal_residuals", anderson_darling(residuals), "at most", 0.752),
        Check("steady_level", unevenness, "at most", SHIFT_LIMIT),
        Check("no_trend", trend, "within", _TREND_LIMIT),
        Check("forecast_skill", scaled_error, "at most", 1),
        Check("stable_estimate", mohns_rho, "within", 0.2),
        Check("long_enough", count, "at least", ENOUGH_VALUES),
    )


def random_walk_p(
    density: Floats, lag: int, rng: np.random.Generator, progress: Progress = no_progress
) -> float:
    """The share of random walks in which R falls with N[t-T] as closely as in the data.

    Dennis and Taper (1994). The walks have the data's drift, SD of R and gaps. Their start only
    scales N, which a correlation ignores.
    """
    pairs = pairs_of(density, lag)
    if len(pairs) < 3 or not varies(pairs.rate, 1) or not varies(pairs.lagged, pairs.lagged.max()):
        return math.nan
    seen = _rate_correlations(np.log(density)[np.newaxis], pairs.index, lag)[0]
    times = np.flatnonzero(np.isfinite(density))
    changes, spans = np.diff(np.log(density[times])), np.diff(times)
    drift = changes.sum() / spans.sum()
    sd = math.sqrt(np.mean((changes - drift * spans) ** 2 / spans))
    as_close, chunk = 0, max(1, 30_000 // len(density))
    for done in range(0, _WALKS, chunk):
        progress(done / _WALKS)
        steps = rng.normal(drift, sd, (min(chunk, _WALKS - done), len(density)))
        as_close += int(np.sum(_rate_correlations(steps.cumsum(axis=1), pairs.index, lag) <= seen))
    return (as_close + 1) / (_WALKS + 1)


def _rate_correlations(logs: Floats, index: Ints, lag: int) -> Floats:
    """corr(R[t], N[t-T]) over these t, for each row of ln N."""
    rate, lagged = logs[:, index] - logs[:, index - 1], logs[:, index - lag]
    lagged = np.exp(lagged - lagged.max(axis=1, keepdims=True))
    rate -= rate.mean(axis=1, keepdims=True)
    lagged -= lagged.mean(axis=1, keepdims=True)
    scale = np.sqrt(np.vecdot(rate, rate) * np.vecdot(lagged, lagged))
    correlations: Floats = np.vecdot(rate, lagged) / scale
    return correlations


def _usable(values: Floats) -> bool:
    """Whether there are enough logs or rates, differing by more than rounding."""
    recorded = values[np.isfinite(values)]
    return len(recorded) >= _FEWEST and varies(recorded, 1e3)


def autocorrelation(values: Floats, lag: int) -> float:
    """NaN for values too few to check; 0 at a lag that gaps leave no pair for."""
    return float(np.nan_to_num(autocorrelations(values, lag)[-1])) if _usable(values) else math.nan


def _standard_residuals(fit: Fit) -> Floats:
    """In time order with NaN at gaps, each in units of its own R-function's scatter."""
    residuals = np.full(len(fit.density), np.nan)
    with np.errstate(all="ignore"):
        for part in fit.parts:
            if varies(part.residuals, 1e3):
                residuals[part.pairs.index] = part.residuals / part.residuals.std()
    return residuals


def ljung_box_p(residuals: Floats) -> float:
    """Ljung and Box (1978) on three lags. One slope is fitted, which leaves chi-squared(2)."""
    if not _usable(residuals):
        return math.nan
    total = 0.0
    for lag in (1, 2, 3):
        pairs = int(np.isfinite(residuals[lag:] + residuals[:-lag]).sum())
        count = pairs + lag  # the length of an unbroken series with as many pairs
        total += count * (count + 2) * autocorrelation(residuals, lag) ** 2 / max(pairs, 1)
    return math.exp(-total / 2)


def anderson_darling(residuals: Floats) -> float:
    """Distance from a fitted normal, adjusted so that 0.752 is its 5% point (Stephens 1986)."""
    if not _usable(residuals):
        return math.nan
    ordered = np.sort(residuals[np.isfinite(residuals)])
    count = len(ordered)
    scores = np.clip((ordered - ordered.mean()) / ordered.std(ddof=1), -30, 30) / math.sqrt(2)
    below, above = (np.log([math.erfc(s) / 2 for s in side]) for side in (-scores, scores[::-1]))
    distance = -count - np.mean(np.arange(1, 2 * count, 2) * (below + above))
    return float(distance * (1 + 0.75 / count + 2.25 / count**2))


def trend_t(logs: Floats) -> float:
    """The slope of ln N over time in standard errors, widened for the residuals' persistence r.

    The widening is sqrt((1 + r) / (1 - r)), as for a first-order autoregression.
    """
    if not _usable(logs):
        return math.nan
    line = fit_line(np.arange(len(logs)), logs)
    if not _usable(line.residuals):
        return math.copysign(math.inf, line.slope)
    persistence = min(max(autocorrelation(line.residuals, 1), 0), 0.98)
    return line.t * math.sqrt((1 - persistence) / (1 + persistence))


def has_fallen(density: Floats) -> bool:
    """Whether the series trends down, or its last three values average under 80% of its mean."""
    recorded = density[np.isfinite(density)]
    ends_low = recorded[-_RECENT:].mean() < _LOW_SHARE * recorded.mean()
    return bool(ends_low or trend_t(np.log(density)) < -_TREND_LIMIT)
