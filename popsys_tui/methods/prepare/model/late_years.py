"""What a change does to the last years, which say most about the stock today."""

import numpy as np

from popsys_tui.stats.arrays import Bools, Floats, Ints

_LATE = 5
_RECENT = 3
_LOW, _CRASHED = 0.8, 0.5  # of the level of the values that stay


def dropped_lows(before: Floats, after: Floats) -> Bools:
    """The values that `after` lacks although they are both late and low; a zero is low.

    Late is among the last five, or later than all that stay. Low is against the median of those
    that stay, or the mean of their last three if that is higher. Where the change makes the last
    three look worse, not better, only a crash counts.
    """
    known, kept = np.flatnonzero(~np.isnan(before)), np.flatnonzero(~np.isnan(after))
    if not len(known) or not len(kept):
        return np.zeros(len(before), dtype=bool)
    is_late = np.arange(len(before)) >= min(known[-_LATE:][0], kept[-1] + 1)
    recent = after[kept[-_RECENT:]].mean()
    share = _CRASHED if before[known[-_RECENT:]].mean() > recent else _LOW
    is_low = before < share * max(np.median(after[kept]), recent)
    return np.asarray(is_late & np.isnan(after) & is_low)


def recent_lift(before: Floats, after: Floats) -> tuple[Ints, float]:
    """The places of the last three values, and the share by which their mean has risen."""
    recent = np.flatnonzero((before > 0) & (after > 0))[-_RECENT:]
    return recent, float(after[recent].sum() / before[recent].sum() - 1) if len(recent) else 0.0
