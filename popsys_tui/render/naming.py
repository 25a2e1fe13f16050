"""How times, densities, units and models are named in sentences and on plots."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from popsys_tui.data.series.series import Series
from popsys_tui.messages import (
    Message,
    Numeral,
    Text,
    listed,
    plain_unit,
    quantity,
    rounded,
    say,
    unit_words,
)
from popsys_tui.render.blocks import Mark, Trace

_EARLIEST_YEAR = 1000  # lower times only number the periods


@dataclass(frozen=True)
class Naming:
    """A title, a unit of density, and whether the times are calendar years."""

    title: Text
    unit: str = ""
    in_years: bool = False

    @classmethod
    def of(cls, series: Series) -> "Naming":
        return cls(series.title, series.unit, bool(series.time[0] >= _EARLIEST_YEAR))

    @property
    def period(self) -> Message:
        """The noun, as a fact of a sentence."""
        return say("year") if self.in_years else say("period")

    def periods(self, count: int) -> Message:
        if self.in_years:
            return say("{count:,} year", "{count:,} years", count=count)
        return say("{count:,} period", "{count:,} periods", count=count)

    def time(self, time: int) -> Text:
        """Either "2024" or "period 22"."""
        return str(time) if time >= _EARLIEST_YEAR else say("period {number}", number=time)

    def amount(self, density: float) -> Message:
        return quantity(density, self.unit)

    def figure(self, density: float) -> Numeral:
        """A density in a sentence that has named the unit already."""
        return rounded(density * plain_unit(self.unit)[0])

    def between(self, low: float, high: float) -> Message:
        """A range of densities, with the unit once; one figure if both ends read the same."""
        if self.figure(low) == self.figure(high):
            return self.amount(high)
        return say("{low} to {high}", low=self.figure(low), high=self.amount(high))

    def density_axis(self, label: Text = "") -> Text:
        return with_unit(label or say("Density"), self.unit)

    @property
    def time_axis(self) -> Message:
        return say("Time (year)") if self.in_years else say("Time (period)")

    @property
    def rate_axis(self) -> Message:
        if self.in_years:
            return say("Increase rate (per year)")
        return say("Increase rate (per period)")


def with_unit(label: Text, unit: Text) -> Text:
    """An axis or column label, "Catch (t)"; just the label if the data state no unit."""
    if not unit:
        return label
    words = unit if isinstance(unit, Message) else unit_words(unit)
    return say("{label} ({unit})", label=label, unit=words)


def by_model(remarks: Iterable[tuple[Text, Message]]) -> list[Message]:
    """From pairs of a model's name and a remark, to "A and B: remark", with its code and rank."""
    alike: dict[Message, list[Text]] = {}
    for name, remark in remarks:
        alike.setdefault(remark, []).append(name)
    return [remark.about(listed(names)) for remark, names in alike.items()]


def final_zero_times(series: Series) -> list[int]:
    """The final zeros on the series' own axis; none if its years were replaced by numbers."""
    in_years = Naming.of(series).in_years
    return [time for time in series.final_zeros if in_years or time < _EARLIEST_YEAR]


def record_trace(
    series: Series, label: Text = "", with_zeros: bool = True, last: int | None = None
) -> tuple[Trace, Mark]:
    """The series, or its `last` values, down to any final zeros; and a mark on its last year."""
    recent = slice(-(last or len(series.time)), None)
    time, density = series.time[recent], series.density[recent]
    if with_zeros and (zeros := final_zero_times(series)):
        time, density = np.r_[time, zeros], np.r_[density, np.zeros(len(zeros))]
    label_of_last = Naming.of(series).time(int(time[-1]))
    return Trace(time, density, label, "joined"), Mark(time[-1], density[-1], label_of_last)
