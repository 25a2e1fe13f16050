"""`search migratory`: the estimate from a season in which the stock may have been elsewhere."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from popsys_tui.messages import Message, Rank, listed, old_caution
from popsys_tui.messages.refusals import explained
from popsys_tui.methods.search.inputs.season import Season
from popsys_tui.methods.search.model.estimate import (
    Coverage,
    Estimate,
    basic_estimate,
    season_estimate,
)
from popsys_tui.methods.search.result.doubts import estimate_cautions, rate_cautions, worded


@dataclass(frozen=True)
class SeasonAbundance:
    """`if_present` is the number of patches if no blank day is put down to absence."""

    inputs: Season
    estimate: Estimate
    if_present: int

    @property
    def stocks(self) -> tuple[float, float, float]:
        return self.estimate.stocks(self.inputs.fish_per_patch)

    def cautions(self) -> Iterator[Message]:
        yield from rate_cautions(self.inputs.rate)
        if len(peaks := self.estimate.peaks) > 1:
            yield old_caution(
                "several-peaks",
                Rank.CAUTION,
                f"The likelihood has peaks at {listed([f'{N:,}' for N in peaks])} patches: the "
                "data fit both a small stock that was present and a large one that was away.",
            )
        yield from estimate_cautions([("", self.estimate)])
        yield old_caution(
            "independent-presence",
            Rank.NOTE,
            "Presence is taken as independent from day to day. Long absences make the estimate "
            "too low.",
        )

    def json(self) -> dict[str, Any]:
        found, rate = self.estimate, self.inputs.rate
        return {
            "patches": found.patches,
            "lower": found.lower,
            "upper": found.upper,
            "stock": self.stocks[0],
            "found": found.found,
            "rate": rate.value,
            "time_unit": rate.unit,
            "log_likelihood": found.log_likelihood,
            "root": found.root(),
            "peaks": [{"patches": N, "log_likelihood": top} for N, top in found.peaks.items()],
            "patches_if_present": self.if_present,
        }


@explained(worded)
def estimate_season(season: Season) -> SeasonAbundance:
    found = season_estimate(season.finds, season.rate.value * season.times, season.presence)
    coverage = Coverage(found.found, season.rate.value * float(season.times.sum()))
    return SeasonAbundance(season, found, basic_estimate(coverage).patches)
