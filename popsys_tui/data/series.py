"""The density series, with everything that has no logarithm made a gap and named."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from popsys_tui.arrays import Bools, Floats, Ints
from popsys_tui.phrases import counted, spans

NEGATIVE_CODES = (-1, -9, -99, -999, -9999)
_SUSPECT_CODES = (999, 9999, 99999, 999999)
_SUSPECT_RATIO = 5


@dataclass(frozen=True, eq=False)
class Series:
    """One positive density a period, with no period left out: a gap is NaN."""

    title: str
    unit: str
    time: Ints
    density: Floats
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def with_gaps(raw: Series, causes: Mapping[str, Bools], close: bool) -> Series:
    """Make a gap of each value that is not positive. `causes` explains some of the NaNs."""
    time, values = raw.time, raw.density
    explained = np.any([np.zeros(len(time), dtype=bool), *causes.values()], axis=0)
    reasons = {
        "No record for {}": np.isnan(values) & ~explained,
        **causes,
        "The value for {} is zero, which has no logarithm; nothing was added to it": values == 0,
        "The value for {} is a negative code for no record": values < 0,
    }
    present = np.flatnonzero(values > 0)
    inside = slice(present[0], present[-1] + 1)
    warnings = [
        f"{reason.format(spans(time[found]))}. {_treatment(found, inside, close)}"
        for reason, found in reasons.items()
        if found.any()
    ]
    warnings += _suspect_codes(time[present], values[present])
    series = replace(raw, warnings=(*raw.warnings, *warnings))
    if close and len(present) < len(time[inside]):
        note = f"Gaps closed: the {counted(len(present), 'value')} are numbered from 1."
        numbered = np.arange(1, len(present) + 1)
        return replace(series, time=numbered, density=values[present], notes=(*raw.notes, note))
    return replace(series, time=time[inside], density=np.where(values > 0, values, np.nan)[inside])


def _treatment(found: Bools, inside: slice, close: bool) -> str:
    if not found[inside].any():
        return "The series is shorter for it."
    if close:
        return "The gap is closed, so one rate spans more than a period."
    return "It is a gap, which no rate spans (--close-gaps joins the years)."


def _suspect_codes(time: Ints, values: Floats) -> list[str]:
    nines = np.isin(values, _SUSPECT_CODES)
    if nines.all():
        return []
    suspect = nines & (values / _SUSPECT_RATIO > values[~nines].max())
    if not suspect.any():
        return []
    return [
        f"The value for {spans(time[suspect])}, {values[suspect][0]:.0f}, is used as it stands. "
        "If it is a code for no record, take it out with `exclude`."
    ]
