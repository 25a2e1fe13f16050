"""A fishery's figures with their units, and its years, as they stand in sentences and labels."""

from dataclasses import dataclass

from popsys_tui.messages import Text, joined, plain_unit, quantity, rounded, say, unit_words
from popsys_tui.methods.advice.inputs import Fishery
from popsys_tui.methods.advice.model.history import RECENT_YEARS
from popsys_tui.render.naming import with_unit
from popsys_tui.stats.arrays import Ints

_COUNTED_IN_PLURAL = ("trip", "day", "hour", "boat", "vessel", "hook", "ton", "tonne")
_FIRST_CALENDAR_YEAR = 1000
_IN_CATCH_UNIT = ("msy", "bmsy", "K")


@dataclass(frozen=True)
class Terms:
    fishery: Fishery

    def catch(self, value: float, digits: int = 3) -> Text:
        return quantity(value, _plural(self.fishery.catch_unit), digits)

    def limit(self, value: float) -> Text:
        """A catch that must be understood alone, even where the data name no unit."""
        if self.fishery.catch_unit:
            return self.catch(value)
        return say("{amount} (in the unit of the data)", amount=rounded(value))

    def effort(self, value: float) -> Text:
        if unit := self.fishery.effort_unit:
            return quantity(value, _plural(unit))
        return say("{amount} units of effort", amount=rounded(value))

    def rate(self, value: float, index: int) -> Text:
        return joined([rounded(value), unit_words(self.fishery.indices[index].unit)])

    @property
    def catch_multiple(self) -> float:
        """Tables and plots show catches in the plain unit, as sentences do: t, not 1000 t."""
        return plain_unit(self.fishery.catch_unit)[0]

    def tabled(self, catch: float) -> float:
        """With the digits that a sentence gives it."""
        return three_digits(catch * self.catch_multiple)

    def quantity(self, name: str) -> tuple[Text, float]:
        """The label of one of the model's quantities, and what its figures are multiplied by."""
        year = self.year(self.fishery.years[-1])
        labels = {
            "b_bmsy": say("Stock size in {year}, B/B_MSY", year=year),
            "f_fmsy": say("Fishing in {year}, F/F_MSY", year=year),
            "msy": say("MSY, the most it can yield"),
            "bmsy": say("B_MSY, the size that yields most"),
            "fmsy": say("F_MSY, the share then caught a year"),
            "K": say("K, the unfished size"),
            "r": say("r, the rate of growth a year"),
            "m": say("m, the shape of the curve"),
            "depletion": say("First size over K"),
            "sigma": say("Good and bad years, log SD"),
            "creep": say("Gain in fishing power, % a year"),
        }
        if name in _IN_CATCH_UNIT:
            return self.of_catch(labels[name]), self.catch_multiple
        return labels.get(name) or say("Error of {index}, log SD", index=name.partition(":")[2]), 1

    def of_catch(self, label: Text) -> Text:
        return with_unit(label, _plural(plain_unit(self.fishery.catch_unit)[1]))

    def of_effort(self, label: Text) -> Text:
        return with_unit(label, _plural(self.fishery.effort_unit))

    @property
    def time_axis(self) -> Text:
        return say("Year") if self._is_calendar else say("Period")

    def year(self, year: int) -> Text:
        return str(year) if self._is_calendar else say("period {number}", number=int(year))

    def span(self, years: Ints) -> Text:
        if len(years) == 1:
            return self.year(years[0])
        span = f"{years[0]}-{years[-1]}"
        return span if self._is_calendar else say("periods {span}", span=span)

    @property
    def recent(self) -> Text:
        return self.span(self.fishery.years[-RECENT_YEARS:])

    @property
    def _is_calendar(self) -> bool:
        return bool(self.fishery.years[0] >= _FIRST_CALENDAR_YEAR)


def three_digits(value: float) -> float:
    return float(f"{value:.3g}")


def _plural(unit: str) -> str:
    return f"{unit}s" if unit in _COUNTED_IN_PLURAL else unit
