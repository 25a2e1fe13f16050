"""Steps 1 to 3: what the data show before any model is fitted."""

from dataclasses import dataclass
from typing import Any

from popsys_tui.data.series.series import Series
from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.rfunction.model.diagnosis import (
    POINTS_FOR_TWO_GROUPS,
    LagDiagnosis,
    Orbit,
    diagnose_lag,
    orbit_of,
    suggest_escape,
)
from popsys_tui.methods.rfunction.model.pairs import Pairs, pairs_of
from popsys_tui.methods.rfunction.model.statistics import Summary, rates_of_increase, summarise
from popsys_tui.methods.rfunction.refusals import after_collapse, worded
from popsys_tui.methods.rfunction.result.cautions import (
    collapse_cautions,
    failure_cautions,
    length_cautions,
)
from popsys_tui.stats.arrays import Floats


def statistics_json(summary: Summary[float]) -> dict[str, Any]:
    return {
        "mrt": summary.mrt,
        "vrt": summary.vrt,
        "per": summary.per,
        "amp": summary.amp,
        "mean": summary.mean,
    }


@dataclass(frozen=True, eq=False)
class DataResult:
    series: Series
    rate: Floats
    summary: Summary[float]

    @property
    def cautions(self) -> list[Message]:
        series = self.series
        return [*collapse_cautions(series), *series.cautions, *length_cautions(series.density)]

    def json(self) -> dict[str, Any]:
        return {
            "title": self.series.title,
            "unit": self.series.unit,
            "time": self.series.time,
            "density": self.series.density,
            "rate": self.rate,
            **statistics_json(self.summary),
        }


def describe(series: Series) -> DataResult:
    return DataResult(series, rates_of_increase(series.density), summarise(series.density))


@dataclass(frozen=True, eq=False)
class PhaseResult:
    """`escape` is the density that parts the points, if they form two groups."""

    series: Series
    lag: int
    pairs: Pairs
    orbit: Orbit
    escape: float | None
    summary: Summary[float]

    @property
    def can_tell_groups(self) -> bool:
        return len(self.pairs) >= POINTS_FOR_TWO_GROUPS

    @property
    def cautions(self) -> list[Message]:
        return collapse_cautions(self.series)

    def json(self) -> dict[str, Any]:
        return {
            "lag": self.lag,
            "time": self.series.time[self.pairs.index],
            "density": self.pairs.lagged,
            "rate": self.pairs.rate,
            "orbit": self.orbit.direction,
            "wide": self.orbit.wide,
            "suggested_escape": self.escape,
        }


def portray(series: Series, lag: int) -> PhaseResult:
    pairs = pairs_of(series.density, lag)
    if len(pairs) < 2:
        problem = (
            f"Too few values: a phase portrait at lag {lag} needs at least {lag + 2} periods in a "
            "row. Add years or shorten the lag."
        )
        raise PopsysError(after_collapse(series, problem))
    summary = summarise(series.density)
    return PhaseResult(series, lag, pairs, orbit_of(pairs), suggest_escape(pairs), summary)


@dataclass(frozen=True, eq=False)
class LagResult:
    series: Series
    diagnosis: LagDiagnosis

    @property
    def rules_agree(self) -> bool:
        return self.diagnosis.classic_rule_raises_lag == (self.diagnosis.recommended > 1)

    @property
    def cautions(self) -> list[Message]:
        density, failed = self.series.density, ["steady_level"] * self.diagnosis.level_shifts
        return [
            *collapse_cautions(self.series),
            *failure_cautions(failed, density),
            *length_cautions(density),
        ]

    def json(self) -> dict[str, Any]:
        diagnosis = self.diagnosis
        return {
            "recommended": diagnosis.recommended,
            "prcf": diagnosis.prcf,
            "rsq": diagnosis.rsq,
            "limit": diagnosis.band,
            "classic_rule_raises_lag": diagnosis.classic_rule_raises_lag,
        }


def find_lag(series: Series, longest: int) -> LagResult:
    with worded(series):
        return LagResult(series, diagnose_lag(series.density, longest))
