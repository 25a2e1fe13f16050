"""A fishery's figures with their units, and its years, as they stand in sentences and labels."""

from dataclasses import dataclass

from popsys_tui.messages import joined, plain_unit, quantity, rounded, say, unit_words
from popsys_tui.methods.advice.inputs import Fishery
from popsys_tui.methods.advice.model.history import RECENT_YEARS
from popsys_tui.stats.arrays import Ints

_COUNTED_IN_PLURAL = ("trip", "day", "hour", "boat", "vessel", "hook", "ton", "tonne")
_FIRST_CALENDAR_YEAR = 1000


@dataclass(frozen=True)
class Terms:
    fishery: Fishery

    def catch(self, value: float, digits: int = 3) -> str:
        return quantity(value, _plural(self.fishery.catch_unit), digits)

    def limit(self, value: float) -> str:
        """A catch that must be understood alone, even where the data name no unit."""
        if self.fishery.catch_unit:
            return self.catch(value)
        return say("{amount} (in the unit of the data)", amount=rounded(value))

    def effort(self, value: float) -> str:
        if unit := self.fishery.effort_unit:
            return quantity(value, _plural(unit))
        return say("{amount} units of effort", amount=rounded(value))

    def rate(self, value: float, index: int) -> str:
        return joined([rounded(value), unit_words(self.fishery.indices[index].unit)])

    @property
    def catch_multiple(self) -> float:
        """Tables and plots show catches in the plain unit, as sentences do: t, not 1000 t."""
        return plain_unit(self.fishery.catch_unit)[0]

    def of_catch(self, label: str) -> str:
        return with_unit(label, _plural(plain_unit(self.fishery.catch_unit)[1]))

    def of_effort(self, label: str) -> str:
        return with_unit(label, _plural(self.fishery.effort_unit))

    @property
    def time_axis(self) -> str:
        return say("Year") if self._is_calendar else say("Period")

    def year(self, year: int) -> str:
        return str(year) if self._is_calendar else say("period {number}", number=int(year))

    def span(self, years: Ints) -> str:
        if len(years) == 1:
            return self.year(years[0])
        span = f"{years[0]}-{years[-1]}"
        return span if self._is_calendar else say("periods {span}", span=span)

    @property
    def recent(self) -> str:
        return self.span(self.fishery.years[-RECENT_YEARS:])

    @property
    def _is_calendar(self) -> bool:
        return bool(self.fishery.years[0] >= _FIRST_CALENDAR_YEAR)


def with_unit(label: str, unit: str) -> str:
    return say("{label} ({unit})", label=label, unit=unit_words(unit)) if unit else label


def _plural(unit: str) -> str:
    return f"{unit}s" if unit in _COUNTED_IN_PLURAL else unit
