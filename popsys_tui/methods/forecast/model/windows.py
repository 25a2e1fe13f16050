"""Forecasts from the last few values (Thomopoulos 1980). A window with a gap gives none."""

import numpy as np

from popsys_tui.messages import PopsysError
from popsys_tui.methods.forecast import messages
from popsys_tui.methods.forecast.model.forecast import Forecast
from popsys_tui.methods.forecast.model.spec import ForecastSpec
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.line import slope_weights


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
