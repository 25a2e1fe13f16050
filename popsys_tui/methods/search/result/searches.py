"""`search estimate` and `search log`: the basic estimate for each search."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from popsys_tui.messages import Message, PopsysError, Rank, old_caution
from popsys_tui.messages.refusals import explained
from popsys_tui.methods.search.inputs.log import TIME_UNIT, Sightings
from popsys_tui.methods.search.inputs.rate import Rate
from popsys_tui.methods.search.inputs.searches import Searches
from popsys_tui.methods.search.model.estimate import Survey, survey
from popsys_tui.methods.search.model.sightings import Grouping, group_schools
from popsys_tui.methods.search.result.doubts import (
    about_sets,
    estimate_cautions,
    rate_cautions,
    worded,
)
from popsys_tui.system.progress import Progress


@dataclass(frozen=True)
class Abundance:
    """One survey for each of the searches."""

    inputs: Searches
    surveys: list[Survey]

    def cautions(self) -> Iterator[Message]:
        return _survey_cautions(self.surveys, self.inputs.rate)

    def json(self) -> dict[str, Any]:
        rate = self.inputs.rate
        return {"rate": rate.value, "time_unit": rate.unit, "rows": [*map(_row, self.surveys)]}


@dataclass(frozen=True)
class GroupedLog:
    """The patches of each set, and its survey; that has no estimate without a search rate."""

    inputs: Sightings
    groupings: dict[str, Grouping]
    surveys: list[Survey]

    def cautions(self) -> Iterator[Message]:
        for name, grouping in self.groupings.items():
            if grouping.overruns:
                yield old_caution(
                    "long-handling",
                    Rank.CAUTION,
                    f"Set {name}: handling would outlast {grouping.overruns} of the gaps between "
                    "patches, which count as no search time. Check the times and --handling.",
                )
        if self.inputs.rate:
            yield from _survey_cautions(self.surveys, self.inputs.rate)
        else:
            text = f"There is no estimate without a search rate. Give --rate, per {TIME_UNIT}."
            yield old_caution("no-rate", Rank.CAUTION, text)

    def json(self) -> dict[str, Any]:
        sets, rate = zip(self.surveys, self.groupings.values(), strict=True), self.inputs.rate
        rows = [{**_row(result), "intervals": grouping.intervals} for result, grouping in sets]
        return {"rate": rate and rate.value, "time_unit": TIME_UNIT, "rows": rows}


@explained(worded)
def estimate_abundance(inputs: Searches, progress: Progress) -> Abundance:
    return Abundance(inputs, survey(inputs.searches, inputs.rate.value, progress))


@explained(worded)
def group_log(inputs: Sightings, progress: Progress) -> GroupedLog:
    groupings = {name: group_schools(log, inputs.rules) for name, log in inputs.logs.items()}
    for name, grouping in groupings.items():
        if not any(grouping.intervals):
            raise PopsysError(
                f"{inputs.source}: handling leaves no search time in set {name}. Check its times "
                "and --handling."
            )
    searches = [grouping.as_search(name) for name, grouping in groupings.items()]
    rate = inputs.rate.value if inputs.rate else math.nan
    return GroupedLog(inputs, groupings, survey(searches, rate, progress))


def _survey_cautions(surveys: list[Survey], rate: Rate) -> Iterator[Message]:
    yield from rate_cautions(rate)
    yield from about_sets(
        "no-finds",
        Rank.CAUTION,
        [result.search.name for result in surveys if not result.estimate],
        "no patch was found, so the data support no positive estimate. That does not make the "
        "stock zero.",
    )
    yield from estimate_cautions([(s.search.name, s.estimate) for s in surveys if s.estimate])
    known = [result for result in surveys if result.estimate]
    yield from about_sets(
        "no-patch-size",
        Rank.NOTE,
        [result.search.name for result in known if math.isnan(result.stocks[0])],
        "for the stock in fish, give --schools-per-patch and --fish-per-school.",
    )
    yield from about_sets(
        "tied-estimate",
        Rank.NOTE,
        [result.search.name for result in known if result.coverage.tied],
        "one patch fewer is just as likely.",
    )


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
