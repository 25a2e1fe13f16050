"""How much each value of a series resembles those before it."""

import numpy as np

from popsys_tui.stats.arrays import Floats


def autocorrelations(values: Floats, lags: int) -> Floats:
    """At lags 1 to `lags`, about the overall mean and over the full sum of squares.

    Where gaps (NaN) break pairs, the rest are scaled up to make good the loss. A lag without pairs,
    or a flat series, gives NaN.
    """
    found = np.full(lags, np.nan)
    recorded = values[np.isfinite(values)]
    if not len(recorded) or np.ptp(recorded) <= 1e-12 * np.abs(recorded).max():
        return found
    deviation = (values - recorded.mean()) / np.ptp(recorded)
    for lag in range(1, lags + 1):
        products = deviation[lag:] * deviation[:-lag]
        if pairs := np.isfinite(products).sum():
            found[lag - 1] = np.nansum(products) / (pairs + lag) / np.nanmean(deviation**2)
    return found


def partial_autocorrelations(values: Floats, lags: int) -> Floats:
    """At lags 1 to `lags`, by the Yule-Walker equations; NaN where gaps leave no valid one."""
    plain = np.r_[1, np.nan_to_num(autocorrelations(values, lags))]
    partial = np.empty(lags)
    for order in range(1, lags + 1):
        toeplitz = plain[np.abs(np.subtract.outer(np.arange(order), np.arange(order)))]
        partial[order - 1] = np.linalg.lstsq(toeplitz, plain[1 : order + 1])[0][-1]
    return np.where(np.abs(partial) <= 1, partial, np.nan)


def chance_limit(values: Floats) -> float:
    """Independent values keep an autocorrelation within this about 95% of the time."""
    return 2 / float(np.sqrt(max(1, np.isfinite(values).sum())))


def persistence(residuals: Floats) -> float | None:
    """The autocorrelation at lag 1, if residuals run in streaks too long for chance."""
    first = float(autocorrelations(residuals, 1)[0])
    return first if first > chance_limit(residuals) else None
