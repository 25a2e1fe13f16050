"""The density series, with everything that has no logarithm made a gap and named."""

from dataclasses import dataclass, field, replace

import numpy as np

from popsys_tui.data.series.messages import checking as messages
from popsys_tui.data.series.preparation import Preparation
from popsys_tui.messages import Message, Text
from popsys_tui.stats.arrays import Bools, Floats, Ints

SUSPECT_CODES = (999, 9999, 99999, 999999)
_SUSPECT_RATIO = 5


@dataclass(frozen=True, eq=False)
class Series:
    """One positive density a period, with no period left out: a gap is NaN."""

    title: Text
    unit: str
    time: Ints
    density: Floats
    notes: tuple[Text, ...] = ()
    cautions: tuple[Message, ...] = ()
    preparation: Preparation = field(default_factory=Preparation)
    final_zeros: tuple[int, ...] = ()  # the years recorded as zero after the last value above it


def with_gaps(raw: Series, no_effort: Bools, close: bool) -> Series:
    """Make a gap of each value that is not positive, and say why."""
    time, values = raw.time, raw.density
    present = np.flatnonzero(values > 0)
    inside = slice(present[0], present[-1] + 1)
    causes = {
        "gap": np.isnan(values) & ~no_effort,
        "zero-effort": no_effort,
        "zero-density": values == 0,
        "missing-code": values < 0,
    }
    cautions = [
        messages.gap(code, time[at], bool(at[inside].any()), close)
        for code, at in causes.items()
        if at.any()
    ]
    series = replace(
        raw,
        cautions=(*raw.cautions, *cautions, *_suspect_codes(time[present], values[present])),
        final_zeros=tuple(time[inside.stop :][values[inside.stop :] == 0].tolist()),
    )
    if close and len(present) < len(time[inside]):
        numbered = np.arange(1, len(present) + 1)
        return replace(
            series,
            time=numbered,
            density=values[present],
            notes=(*raw.notes, messages.gaps_closed(len(present))),
        )
    return replace(series, time=time[inside], density=np.where(values > 0, values, np.nan)[inside])


def _suspect_codes(time: Ints, values: Floats) -> list[Message]:
    if values.max() < SUSPECT_CODES[0]:
        return []
    nines = np.isin(values, SUSPECT_CODES)
    suspect = nines & (values / _SUSPECT_RATIO > values[~nines].max(initial=0))
    if nines.all() or not suspect.any():
        return []
    return [messages.suspect_code(time[suspect], f"{values[suspect][0]:.0f}")]
