"""The figures, verdict, cautions and JSON of each `search` command."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.search import messages
from popsys_tui.methods.search.inputs.log import TIME_UNIT, Sightings
from popsys_tui.methods.search.inputs.searches import Rate, Searches
from popsys_tui.methods.search.inputs.seasons import Season, Voyages
from popsys_tui.methods.search.model.estimate import (
    Coverage,
    Estimate,
    Survey,
    basic_estimate,
    season_estimate,
    survey,
)
from popsys_tui.methods.search.model.sightings import Grouping, group_schools
from popsys_tui.methods.search.model.simulator import Performance, performance
from popsys_tui.system.progress import Progress, part_of

_UNIT = "fish"  # of the stock
_AGREEMENT = 0.05
_MOSTLY_FOUND = 0.5  # past this share, the estimate no longer moves nearly as 1 / the search rate
_OFTEN_BLANK = 0.05


@dataclass(frozen=True)
class Abundance:
    """One survey for each of the searches."""

    inputs: Searches
    surveys: list[Survey]

    def cautions(self) -> Iterator[Message]:
        return _survey_cautions(self.surveys, self.inputs.rate)

    def json(self) -> dict[str, Any]:
        rate = self.inputs.rate
        rows = [*map(_row, self.surveys)]
        return {"rate": rate.value, "time_unit": rate.unit, "unit": _UNIT, "rows": rows}


@dataclass(frozen=True)
class GroupedLog:
    """The patches of each set, and its survey; that has no estimate without a search rate."""

    inputs: Sightings
    groupings: dict[str, Grouping]
    surveys: list[Survey]

    def cautions(self) -> Iterator[Message]:
        for name, grouping in self.groupings.items():
            if grouping.overruns:
                yield messages.long_handling(name, grouping.overruns)
        if self.inputs.rate:
            yield from _survey_cautions(self.surveys, self.inputs.rate)
        else:
            yield messages.NO_RATE

    def json(self) -> dict[str, Any]:
        sets, rate = zip(self.surveys, self.groupings.values(), strict=True), self.inputs.rate
        rows = [{**_row(result), "intervals": grouping.intervals} for result, grouping in sets]
        return {"rate": rate and rate.value, "time_unit": TIME_UNIT, "unit": _UNIT, "rows": rows}


def estimate_abundance(inputs: Searches, progress: Progress) -> Abundance:
    return Abundance(inputs, survey(inputs.searches, inputs.rate.value, progress))


def group_log(inputs: Sightings, progress: Progress) -> GroupedLog:
    groupings = {name: group_schools(log, inputs.rules) for name, log in inputs.logs.items()}
    for name, grouping in groupings.items():
        if not any(grouping.intervals):
            raise PopsysError(messages.no_search_time(inputs.source, name))
    searches = [grouping.as_search(name) for name, grouping in groupings.items()]
    rate = inputs.rate.value if inputs.rate else math.nan
    return GroupedLog(inputs, groupings, survey(searches, rate, progress))


def _survey_cautions(surveys: list[Survey], rate: Rate) -> Iterator[Message]:
    def about(caution: Message, holds: Callable[[Survey], object]) -> list[Message]:
        return messages.about_sets(caution, [s.search.name for s in surveys if holds(s)])

    yield from _rate_cautions(rate)
    yield from about(messages.NO_FINDS_IN_SET, lambda s: not s.estimate)
    yield from about(messages.FEW_FINDS_IN_SET, lambda s: s.estimate and _is_rough(s.estimate))
    yield from _assumptions([s.estimate for s in surveys if s.estimate])
    yield from about(
        messages.NO_PATCH_SIZE_IN_SET, lambda s: s.estimate and math.isnan(s.stocks[0])
    )
    yield from about(messages.TIED_IN_SET, lambda s: s.estimate and s.coverage.tied)


def _row(result: Survey) -> dict[str, Any]:
    search, found = result.search, result.estimate
    stock, stock_lower, stock_upper = result.stocks
    return {
        "set": search.name,
        "patches": found and found.patches,
        "lower": found and found.lower,
        "upper": found and found.upper,
        "stock": stock,
        "stock_lower": stock_lower,
        "stock_upper": stock_upper,
        "found": search.found,
        "search_time": search.time,
        "schools_per_patch": search.schools_per_patch,
        "fish_per_school": search.fish_per_school,
        "q": result.coverage.q,
        "ratio": result.coverage.ratio,
        "cv": result.coverage.cv,
    }


@dataclass(frozen=True)
class SeasonAbundance:
    """`if_present` is the number of patches if no blank day is put down to absence."""

    inputs: Season
    estimate: Estimate
    if_present: int

    @property
    def fish(self) -> float:
        return self.estimate.patches * self.inputs.fish_per_patch

    def cautions(self) -> Iterator[Message]:
        yield from self.inputs.ignored
        yield from _rate_cautions(self.inputs.rate)
        if len(peaks := self.estimate.peaks) > 1:
            yield messages.several_peaks(list(peaks))
        if _is_rough(self.estimate):
            yield messages.FEW_FINDS
        yield from _assumptions([self.estimate])
        yield messages.INDEPENDENT_PRESENCE

    def json(self) -> dict[str, Any]:
        found, rate = self.estimate, self.inputs.rate
        return {
            "patches": found.patches,
            "lower": found.lower,
            "upper": found.upper,
            "stock": self.fish,
            "unit": _UNIT,
            "found": found.found,
            "rate": rate.value,
            "time_unit": rate.unit,
            "log_likelihood": found.log_likelihood,
            "root": found.root(),
            "peaks": [{"patches": N, "log_likelihood": top} for N, top in found.peaks.items()],
            "patches_if_present": self.if_present,
        }


def estimate_season(season: Season) -> SeasonAbundance:
    found = season_estimate(season.finds, season.rate.value * season.times, season.presence)
    coverage = Coverage(found.found, season.rate.value * float(season.times.sum()))
    return SeasonAbundance(season, found, basic_estimate(coverage).patches)


@dataclass(frozen=True)
class Comparison:
    """A row for each voyage."""

    inputs: Voyages
    rows: list[Performance]

    @property
    def by_absence(self) -> dict[str, list[Performance]]:
        return {key: list(own) for key, own in groupby(self.rows, lambda row: row.voyage.absence)}

    @property
    def best(self) -> list[Performance]:
        """For each kind of absence, the rule with the least error."""
        return [min(own, key=lambda row: row.rmse) for own in self.by_absence.values()]

    @property
    def compares_rules(self) -> bool:
        return len({row.voyage.patience for row in self.rows}) > 1

    def cautions(self) -> Iterator[Message]:
        yield from _rate_cautions(self.inputs.rate)
        if (blank := max(row.blank_share for row in self.rows)) > _OFTEN_BLANK:
            yield messages.often_blank(blank)
        if self.compares_rules:
            yield messages.CLOSE_RULES

    def json(self) -> dict[str, Any]:
        inputs = self.inputs
        rows = [
            {"absence": row.voyage.absence, "patience": row.voyage.patience}
            | {"mean": row.mean, "cv": row.cv, "rmse": row.rmse, "blank_share": row.blank_share}
            for row in self.rows
        ]
        return {
            "patches": inputs.patches,
            "rate": inputs.rate.value,
            "runs": inputs.runs,
            "rows": rows,
        }


def compare_rules(inputs: Voyages, progress: Progress) -> Comparison:
    rows, count = [], len(inputs.voyages)
    for done, voyage in enumerate(inputs.voyages):
        # Each rule starts from the same seed, so its result does not depend on the others.
        rng = np.random.default_rng(inputs.seed)
        stage = part_of(progress, done / count, (done + 1) / count)
        rows.append(performance(voyage, inputs.runs, rng, stage))
    return Comparison(inputs, rows)


def _rate_cautions(rate: Rate) -> Iterator[Message]:
    if rate.implied and not math.isclose(rate.value, rate.implied, rel_tol=_AGREEMENT):
        yield messages.rates_disagree(rate.value, rate.unit, rate.implied)


def _assumptions(estimates: list[Estimate]) -> Iterator[Message]:
    if any(estimate.found < _MOSTLY_FOUND * estimate.patches for estimate in estimates):
        yield messages.ASSUMED_RATE
    yield messages.RANDOM_SEARCH


def _is_rough(estimate: Estimate) -> bool:
    return estimate.upper - estimate.lower > estimate.patches
