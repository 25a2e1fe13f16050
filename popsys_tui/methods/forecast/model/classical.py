"""The nine classical models (Thomopoulos 1980): moving windows, and exponential smoothing.

A window with a gap gives no forecast. In smoothing a gap is an error of zero: the model carries on
along its own forecast.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.forecast import messages
from popsys_tui.methods.forecast.model.spec import ForecastSpec
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.line import slope_weights


@dataclass(frozen=True, eq=False)
class Forecast:
    """The one-step forecast of each period, and those past the last; NaN where there is none.

    `state` names the figures that the model ends with, such as its level and slope.
    """

    one_step: Floats
    ahead: Floats
    state: dict[str, float] = field(default_factory=dict)


def single_average(values: Floats, spec: ForecastSpec) -> Forecast:
    """The mean of the last w values, for every period ahead. It assumes a steady level."""
    _require_run(values, spec.window + 1)
    return _along_line(_moving_mean(values, spec.window), np.zeros(len(values)), spec)


def linear_average(values: Floats, spec: ForecastSpec) -> Forecast:
    """Level 2M - M2 and slope 2 (M - M2) / (w - 1), where M2 is the moving mean of the mean M."""
    _require_slope(spec)
    _require_run(values, 2 * spec.window)
    once = _moving_mean(values, spec.window)
    lead = once - _moving_mean(once, spec.window)
    return _along_line(once + lead, 2 * lead / (spec.window - 1), spec)


def moving_regression(values: Floats, spec: ForecastSpec) -> Forecast:
    """The least-squares line through the last w values."""
    _require_slope(spec)
    _require_run(values, spec.window + 1)
    slope = _moving_sum(values, slope_weights(spec.window))
    level = _moving_mean(values, spec.window) + slope * (spec.window - 1) / 2
    return _along_line(level, slope, spec)


def _along_line(level: Floats, slope: Floats, spec: ForecastSpec) -> Forecast:
    ahead = level[-1] + slope[-1] * np.arange(1, spec.periods + 1)
    return Forecast(np.r_[np.nan, (level + slope)[:-1]], ahead)


def _moving_mean(values: Floats, window: int) -> Floats:
    return _moving_sum(values, np.ones(window)) / window


def _moving_sum(values: Floats, weights: Floats) -> Floats:
    """The weighted sum, oldest weight first, of the window that ends at each period."""
    padded = np.r_[np.full(len(weights) - 1, np.nan), values]
    return np.correlate(padded, weights).astype(np.float64)


def _require_run(values: Floats, length: int) -> None:
    if length > len(values) or np.isnan(_moving_mean(values, length)).all():
        raise PopsysError(messages.short_run(length))


def _require_slope(spec: ForecastSpec) -> None:
    if spec.window < 2:
        raise PopsysError(messages.NO_SLOPE)


def single(values: Floats, spec: ForecastSpec) -> Forecast:
    """level += alpha e, with e = actual - forecast. It assumes no trend."""
    return _polynomial(values, spec, [values[0]], [spec.alpha])


def double(values: Floats, spec: ForecastSpec) -> Forecast:
    """Brown's linear smoothing: level += (1 - (1 - alpha)^2) e, and slope += alpha^2 e."""
    alpha = spec.alpha
    return _polynomial(values, spec, [values[0], 0], [1 - (1 - alpha) ** 2, alpha**2])


def triple(values: Floats, spec: ForecastSpec) -> Forecast:
    """Brown's quadratic smoothing: the error corrects a level, a slope and a curvature."""
    alpha = spec.alpha
    gains = [1 - (1 - alpha) ** 3, 1.5 * alpha**2 * (2 - alpha), alpha**3]
    return _polynomial(values, spec, [values[0], 0, 0], gains)


def holt(values: Floats, spec: ForecastSpec) -> Forecast:
    """Holt's method: level += alpha e, and slope += alpha beta e.

    It starts from the first value and the slope ((x2 - x1) + (x4 - x3)) / 2.
    """
    first = _opening(values, 4, messages.broken_start)
    slope = (first[1] - first[0] + first[3] - first[2]) / 2
    return _polynomial(values, spec, [first[0], slope], [spec.alpha, spec.alpha * spec.beta])


def adaptive(values: Floats, spec: ForecastSpec) -> Forecast:
    """Trigg and Leach (1967): alpha = |smoothed error / smoothed absolute error|."""
    level, drift, size = values[0], 0.0, 0.0
    one_step = np.full(len(values), np.nan)
    for period in range(1, len(values)):
        one_step[period] = level
        error = values[period] - level
        if not np.isnan(error):
            drift += spec.beta * (error - drift)
            size += spec.beta * (abs(error) - size)
            level += error * abs(drift / size) if size else 0
    return Forecast(one_step, np.full(spec.periods, level), {"level": float(level)})


def winters(values: Floats, spec: ForecastSpec) -> Forecast:
    """Winters (1960): the forecast is (level + slope h) times the season's factor, h periods on.

    Level and slope follow Holt's method on value / factor. The factor then moves by gamma towards
    value / level, and all are rescaled to average 1. It assumes seasons of a fixed length.
    """
    level, slope, factors = winters_start(values, spec.season)
    one_step = np.empty(len(values))
    for period, value in enumerate(values):
        place = period % spec.season
        level += slope
        one_step[period] = level * factors[place]
        if not np.isnan(value):
            error = value / factors[place] - level
            level += spec.alpha * error
            slope += spec.alpha * spec.beta * error
            _require_positive(level)
            factors[place] += spec.gamma * (value / level - factors[place])
            factors /= factors.mean()
    steps = np.arange(1, spec.periods + 1)
    ahead = (level + slope * steps) * factors[(len(values) + steps - 1) % spec.season]
    return Forecast(one_step, ahead, {"level": float(level), "slope": float(slope)})


def winters_start(values: Floats, season: int) -> tuple[float, float, Floats]:
    """The level at time 0, the slope and the seasonal factors, from the first two seasons."""
    opening = _opening(values, 2 * season, messages.broken_seasons)
    first, second = opening.reshape(2, season).mean(axis=1)
    slope = (second - first) / season
    level = first - slope * (season + 1) / 2
    line = level + slope * np.arange(1, 2 * season + 1)
    _require_positive(line.min())
    factors = (opening / line).reshape(2, season).mean(axis=0)
    return level, slope, factors / factors.mean()


def _polynomial(
    values: Floats, spec: ForecastSpec, start: Sequence[float], gains: Sequence[float]
) -> Forecast:
    """Forecast level + slope h + curvature h^2 / 2, with as many terms as there are gains."""
    terms = len(gains)
    advance = np.array([[1, 1, 0.5], [0, 1, 1], [0, 0, 1]])[:terms, :terms]
    state = np.array(start, dtype=np.float64)
    one_step = np.full(len(values), np.nan)
    for period in range(1, len(values)):
        state = advance @ state
        one_step[period] = state[0]
        if not np.isnan(values[period]):
            state += np.multiply(gains, values[period] - state[0])
    steps = np.arange(1, spec.periods + 1)
    ahead = state @ np.array([steps**0, steps, steps**2 / 2])[:terms]
    names = ("level", "slope", "curvature")[:terms]
    return Forecast(one_step, ahead, dict(zip(names, state.tolist(), strict=True)))


def _opening(values: Floats, count: int, refusal: Callable[[int], Message]) -> Floats:
    if np.isfinite(values[:count]).sum() < count:
        raise PopsysError(refusal(count))
    return values[:count]


def _require_positive(level: float) -> None:
    if level <= 0:
        raise PopsysError(messages.NEGATIVE_TREND)


CLASSICAL: dict[str, Callable[[Floats, ForecastSpec], Forecast]] = {
    "smave": single_average,
    "lmave": linear_average,
    "regress": moving_regression,
    **{model.__name__: model for model in (single, double, triple, adaptive, holt, winters)},
}
