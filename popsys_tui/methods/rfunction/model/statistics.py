"""POPSYS's summary statistics of a series. The rules are inferred from its printouts."""

from dataclasses import dataclass
from typing import Generic

import numpy as np

from popsys_tui.methods.rfunction.model.model import Number
from popsys_tui.stats.arrays import Floats

ENOUGH_VALUES = 10
"""The shortest series that the analysis can be trusted on."""

SHIFT_LIMIT = 2

_TIE = 1e-12  # values this close, relative to the mean, are equal in any unit


@dataclass(frozen=True)
class Summary(Generic[Number]):
    """Mean and variance of the return time, period, amplitude and mean; NaN where undefined."""

    mrt: Number
    vrt: Number
    per: Number
    amp: Number
    mean: Number

    @property
    def unevenness(self) -> Number:
        """VRT over MRT. Above SHIFT_LIMIT it points to a trend or a shift in level."""
        return self.vrt / self.mrt


def rates_of_increase(density: Floats) -> Floats:
    """R = ln(N[t+1] / N[t]); NaN on either side of a gap."""
    return np.diff(np.log(density))


def summarise(density: Floats) -> Summary[float]:
    """The statistics of the recorded values, taken in order."""
    many = summarise_runs(density[np.isfinite(density)][np.newaxis])
    return Summary(**{name: float(values[0]) for name, values in vars(many).items()})


def summarise_runs(runs: Floats) -> Summary[Floats]:
    """The statistics of each row."""
    mean = runs.mean(axis=1)
    times = _return_times(runs / mean[:, np.newaxis] - 1)
    count = np.isfinite(times).sum(axis=1)
    crossings = np.isfinite(times[:, :-1]).sum(axis=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        mrt = np.nansum(times, axis=1) / count
        vrt = np.nansum((times - mrt[:, np.newaxis]) ** 2, axis=1) / (count - 1)
        return Summary(
            mrt=mrt,
            vrt=np.where(count > 1, vrt, np.nan),
            per=np.where(crossings > 0, 2 * runs.shape[1] / crossings, np.nan),
            amp=np.where(count > 0, np.abs(np.diff(runs)).sum(axis=1) / count, np.nan),
            mean=mean,
        )


def _return_times(deviation: Floats) -> Floats:
    """Each spell on one side of the mean has its return time at its last index; NaN elsewhere."""
    times = np.full(deviation.shape, np.nan)
    if deviation.shape[1] < 2:
        return times
    deviation = np.where(np.abs(deviation) < _TIE, 0.0, deviation)
    index = np.arange(deviation.shape[1])
    # A value on the mean takes the side of the last one off it.
    last_off_mean = np.maximum.accumulate(np.where(deviation != 0, index, 0), axis=1)
    side = np.sign(np.take_along_axis(deviation, last_off_mean, axis=1))
    crosses = side[:, :-1] * side[:, 1:] < 0
    start = np.zeros(deviation.shape, dtype=np.int64)
    start[:, 1:] = np.maximum.accumulate(np.where(crosses, index[1:], 0), axis=1)
    length = index - start

    here, after = deviation[:, :-1][crosses], deviation[:, 1:][crosses]
    times[:, :-1][crosses] = length[:, :-1][crosses] + here / (here - after)
    still_leaving = np.abs(deviation[:, -1]) > np.abs(deviation[:, -2]) + _TIE
    times[still_leaving, -1] = length[still_leaving, -1] + 0.5
    return times
