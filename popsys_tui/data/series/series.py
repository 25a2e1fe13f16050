"""The density series, with everything that has no logarithm made a gap and named."""

from dataclasses import dataclass, field, replace

import numpy as np

from popsys_tui.data.series.preparation import Preparation
from popsys_tui.messages import Message, Text, joined, say, spans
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

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(caution.english for caution in self.cautions if caution.warns)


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
        joined([cause := _cause(code, time[at]), _treatment(at, inside, close)]).as_caution(
            cause.code
        )
        for code, at in causes.items()
        if at.any()
    ]
    series = replace(
        raw,
        cautions=(*raw.cautions, *cautions, *_suspect_codes(time[present], values[present])),
        final_zeros=tuple(time[inside.stop :][values[inside.stop :] == 0].tolist()),
    )
    if close and len(present) < len(time[inside]):
        note = say("Gaps closed: the {count} values are numbered from 1.", count=len(present))
        numbered = np.arange(1, len(present) + 1)
        return replace(series, time=numbered, density=values[present], notes=(*raw.notes, note))
    return replace(series, time=time[inside], density=np.where(values > 0, values, np.nan)[inside])


def _cause(code: str, time: Ints) -> Message:
    years = spans(time)
    if code == "gap":
        return say("No record for {years}.", years=years).as_caution("gap")
    if code == "zero-effort":
        return say(
            "The effort for {years} is zero, so there is no catch rate.", years=years
        ).as_caution("zero-effort")
    if code == "zero-density":
        return say(
            "The value for {years} is zero, which gives no rate of increase.", years=years
        ).as_caution("zero-density")
    return say("The value for {years} is a negative code for no record.", years=years).as_caution(
        "missing-code"
    )


def _treatment(found: Bools, inside: slice, close: bool) -> Message:
    if not found[inside].any():
        return say("The series is shorter for it.")
    if close:
        return say("The gap is closed, so one rate of increase spans more than a period.")
    return say("It is left as a gap: no rate of increase is taken across it.")


def _suspect_codes(time: Ints, values: Floats) -> list[Message]:
    if values.max() < SUSPECT_CODES[0]:
        return []
    nines = np.isin(values, SUSPECT_CODES)
    suspect = nines & (values / _SUSPECT_RATIO > values[~nines].max(initial=0))
    if nines.all() or not suspect.any():
        return []
    text = say(
        "The value for {years}, {value}, is used as it stands. If it is a code for no record, "
        "empty its cell or exclude that year.",
        years=spans(time[suspect]),
        value=f"{values[suspect][0]:.0f}",
    )
    return [text.as_caution("suspect-code")]
