"""Each earlier advice beside what then happened."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from popsys_tui.methods.advice.earlier import Earlier
from popsys_tui.methods.advice.result.advice import Advice, LastLimit
from popsys_tui.stats.arrays import Floats, Ints


@dataclass(frozen=True)
class Outcome:
    """`limit` was in force in the year of `advised`. `rate` is that of index number `index`."""

    advised: Earlier
    limit: float | None
    caught: float | None
    rate: float | None
    index: int

    @property
    def excess(self) -> float | None:
        """The catch over the limit, as a share of it; under zero if some was left."""
        return self.caught / self.limit - 1 if self.limit and self.caught is not None else None

    @property
    def is_overshot(self) -> bool:
        if self.limit is None or self.caught is None:
            return False
        return LastLimit(self.advised.year, self.limit, self.caught).is_overshot

    @property
    def fell_under_watch(self) -> bool | None:
        watch = self.advised.watch
        return None if watch is None or self.rate is None else self.rate < watch

    def json(self) -> dict[str, Any]:
        advised = self.advised
        return {
            "year": advised.year,
            "direction": advised.advice,
            "catch": advised.catch,
            "limit": self.limit,
            "caught": self.caught,
            "watch": advised.watch,
            "rate": self.rate,
            "under_watch": self.fell_under_watch,
            "p_overfished": advised.overfished,
            "p_overfishing": advised.overfishing,
        }


@dataclass(frozen=True, eq=False)
class TrackRecord:
    """The outcomes are in the order of their years, and there is at least one."""

    advice: Advice
    outcomes: tuple[Outcome, ...]

    def json(self) -> list[dict[str, Any]]:
        return [outcome.json() for outcome in self.outcomes]


def track_record(advice: Advice, earlier: Iterable[Earlier]) -> TrackRecord | None:
    by_year = {own.year: own for own in earlier if own.year < advice.year}
    outcomes = tuple(_outcome(advice, by_year[year]) for year in sorted(by_year))
    return TrackRecord(advice, outcomes) if outcomes else None


def _outcome(advice: Advice, advised: Earlier) -> Outcome:
    fishery, year = advice.fishery, advised.year
    limit = advised.catch if advised.limit is None else advised.limit
    if advice.last_limit is not None and advice.last_limit.year == year:
        limit = advice.last_limit.limit
    elif limit is not None and math.isnan(limit):
        limit = None
    names = [index.name for index in fishery.indices]
    index, rate = names.index(advised.index) if advised.index in names else advice.index, None
    if advised.index in names or (names and advised.index is None):
        rate = _in_year(fishery.indices[index].values, fishery.years, advised.watch_year or year)
    return Outcome(advised, limit, _in_year(fishery.catch, fishery.years, year), rate, index)


def _in_year(values: Floats, years: Ints, year: int) -> float | None:
    at = year - int(years[0])
    return float(values[at]) if 0 <= at < len(values) and not math.isnan(values[at]) else None
