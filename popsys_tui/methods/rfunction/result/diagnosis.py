"""Steps 1 to 3: what the data show before any model is fitted."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.rfunction.inputs import Population
from popsys_tui.methods.rfunction.messages.calls import too_short_to_portray
from popsys_tui.methods.rfunction.messages.population import collapse_cautions
from popsys_tui.methods.rfunction.model.diagnosis import (
    POINTS_FOR_TWO_GROUPS,
    LagDiagnosis,
    Orbit,
    diagnose_lag,
    orbit_of,
    pair_orbit,
    suggest_escape,
)
from popsys_tui.methods.rfunction.model.pairs import Driver, Pairs, beside, correlation, pairs_of
from popsys_tui.methods.rfunction.model.statistics import Summary, rates_of_increase, summarise
from popsys_tui.methods.rfunction.result.reliability import failure_cautions, length_cautions
from popsys_tui.stats.arrays import Floats

_FAINT = -0.25  # a correlation of R with N above this is no slope to speak of


def _companions_json(population: Population) -> dict[str, Any]:
    companions = population.companions
    predator = companions.predator
    return {
        "kind": str(population.kind),
        "terms": {column.name: {"values": column.values} for column in companions.columns},
        "predator": predator and {"column": predator.name, "density": predator.values},
    }


@dataclass(frozen=True, eq=False)
class DataResult:
    population: Population
    rate: Floats
    summary: Summary[float]

    @property
    def cautions(self) -> list[Message]:
        series, kind = self.population.series, self.population.kind
        collapse = collapse_cautions(series, kind)
        return [*collapse, *series.cautions, *length_cautions(series.density)]

    def json(self) -> dict[str, Any]:
        series = self.population.series
        return {
            "title": series.title,
            "unit": series.unit,
            "time": series.time,
            "density": series.density,
            "rate": self.rate,
            **asdict(self.summary),
            **_companions_json(self.population),
        }


def describe(population: Population) -> DataResult:
    density = population.series.density
    return DataResult(population, rates_of_increase(density), summarise(density))


@dataclass(frozen=True, eq=False)
class PhaseResult:
    """`escape` is the density that parts the points, if they form two groups."""

    population: Population
    lag: int
    pairs: Pairs
    orbit: Orbit
    escape: float | None
    summary: Summary[float]

    @property
    def can_tell_groups(self) -> bool:
        return len(self.pairs) >= POINTS_FOR_TWO_GROUPS

    @property
    def barely_falls(self) -> bool:
        return not correlation(self.pairs.rate, self.pairs.lagged) <= _FAINT

    @property
    def pair_orbit(self) -> Orbit | None:
        """Of the predator against its prey."""
        predator = self.population.companions.predator
        return pair_orbit(self.population.series.density, predator.values) if predator else None

    def against(self, driver: Driver) -> tuple[Floats, Floats]:
        """A column's values, and each R that follows."""
        pairs = pairs_of(self.population.series.density, self.lag, [driver])
        return driver.values[pairs.index - 1], pairs.rate

    def partial_correlation(self, driver: Driver) -> float:
        """Of a column with the R that follows, at the same density."""
        pairs = pairs_of(self.population.series.density, self.lag, [driver])
        values, rate = self.against(driver)
        if len(pairs) < 4 or np.isnan(correlation(rate, values)):
            return np.nan
        given = np.array([np.ones(len(pairs)), pairs.lagged])
        return correlation(beside(rate, given), beside(values, given))

    @property
    def cautions(self) -> list[Message]:
        return collapse_cautions(self.population.series, self.population.kind)

    def json(self) -> dict[str, Any]:
        return {
            "lag": self.lag,
            "time": self.population.series.time[self.pairs.index],
            "density": self.pairs.lagged,
            "rate": self.pairs.rate,
            "orbit": self.orbit.direction,
            "wide": self.orbit.wide,
            "suggested_escape": self.escape,
            **_companions_json(self.population),
        }


def portray(population: Population, lag: int) -> PhaseResult:
    density = population.series.density
    pairs = pairs_of(density, lag)
    with population.collapse_first():
        if len(pairs) < 2:
            raise PopsysError(too_short_to_portray(lag))
    escape = None if population.drivers else suggest_escape(pairs)
    return PhaseResult(population, lag, pairs, orbit_of(pairs), escape, summarise(density))


@dataclass(frozen=True, eq=False)
class LagResult:
    population: Population
    diagnosis: LagDiagnosis

    @property
    def rules_agree(self) -> bool:
        return self.diagnosis.classic_rule_raises_lag == (self.diagnosis.recommended > 1)

    @property
    def cautions(self) -> list[Message]:
        series, kind = self.population.series, self.population.kind
        failed = ["steady_level"] * (self.diagnosis.level_shifts and not self.population.drivers)
        return [
            *collapse_cautions(series, kind),
            *failure_cautions(failed, series.density, kind),
            *length_cautions(series.density),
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


def find_lag(population: Population, longest: int) -> LagResult:
    with population.collapse_first():
        found = diagnose_lag(population.series.density, longest, population.drivers)
    return LagResult(population, found)
