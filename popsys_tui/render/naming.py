"""How a series' times and densities appear in sentences and on plots."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.data.series.series import Series
from popsys_tui.messages import counted, plain_unit, quantity, rounded
from popsys_tui.render.blocks import Mark, Trace

_EARLIEST_YEAR = 1000  # lower times only number the periods


@dataclass(frozen=True)
class Naming:
    """A title, a unit of density, and whether the times are calendar years."""

    title: str
    unit: str = ""
    in_years: bool = False

    @classmethod
    def of(cls, series: Series) -> "Naming":
        return cls(series.title, series.unit, bool(series.time[0] >= _EARLIEST_YEAR))

    @property
    def period(self) -> str:
        return "year" if self.in_years else "period"

    def periods(self, count: int) -> str:
        return counted(count, self.period)

    def time(self, time: int) -> str:
        """Either "2024" or "period 22"."""
        return str(time) if time >= _EARLIEST_YEAR else f"period {time}"

    def amount(self, density: float) -> str:
        return quantity(density, self.unit)

    def figure(self, density: float) -> str:
        """A density in a sentence that has named the unit already."""
        return rounded(density * plain_unit(self.unit)[0])

    def between(self, low: float, high: float) -> str:
        """A range of densities, with the unit once; one figure if both ends read the same."""
        same = self.figure(low) == self.figure(high)
        return self.amount(high) if same else f"{self.figure(low)} to {self.amount(high)}"

    def density_axis(self, label: str = "Density") -> str:
        return f"{label} ({self.unit})" if self.unit else label

    @property
    def time_axis(self) -> str:
        return f"Time ({self.period})"

    @property
    def rate_axis(self) -> str:
        return f"Increase rate (per {self.period})"


def final_zero_times(series: Series) -> list[int]:
    """The final zeros on the series' own axis; none if its years were replaced by numbers."""
    in_years = Naming.of(series).in_years
    return [time for time in series.final_zeros if in_years or time < _EARLIEST_YEAR]


def record_trace(
    series: Series, label: str = "", with_zeros: bool = True, last: int | None = None
) -> tuple[Trace, Mark]:
    """The series, or its `last` values, down to any final zeros; and a mark on its last year."""
    recent = slice(-(last or len(series.time)), None)
    time, density = series.time[recent], series.density[recent]
    if with_zeros and (zeros := final_zero_times(series)):
        time, density = np.r_[time, zeros], np.r_[density, np.zeros(len(zeros))]
    label_of_last = Naming.of(series).time(int(time[-1]))
    return Trace(time, density, label, "joined"), Mark(time[-1], density[-1], label_of_last)
