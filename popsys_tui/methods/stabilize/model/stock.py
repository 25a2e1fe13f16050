"""An age-structured stock in a steady state."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.stabilize import messages
from popsys_tui.stats.arrays import Floats, Ints

TOLERANCE = 1e-9
"""Relative differences below this are rounding."""


@dataclass(frozen=True, eq=False)
class AgeStock:
    """One value for each age. The last age spawns once and is not fished.

    `catch_fraction` is the catch's composition by number, and `catchability` has a column for
    each of `fleets`; a method uses one of the two. `unit` is that of the weights.
    """

    ages: Ints
    natural_mortality: Floats
    mature: Floats
    spawning_weight: Floats
    catch_weight: Floats
    recruits: float
    target: float
    catch_fraction: Floats | None = None
    catchability: Floats | None = None
    fleets: tuple[str, ...] = ()
    unit: str = ""

    @property
    def q(self) -> Floats:
        assert self.catchability is not None
        return self.catchability

    @property
    def unfished(self) -> Floats:
        """Numbers at the start of the year with no fishing."""
        return self.recruits * np.exp(self.natural_mortality - np.cumsum(self.natural_mortality))

    @property
    def mid_year_survival(self) -> Floats:
        return np.exp(-self.natural_mortality / 2)

    @property
    def parental_weight(self) -> Floats:
        """m * Ws, what one fish adds to the parental biomass."""
        return self.mature * self.spawning_weight

    @property
    def unfished_parental(self) -> float:
        """P0."""
        return self.parental(self.unfished)

    def parental(self, numbers: Floats) -> float:
        """P = sum of m * Ws * N."""
        return float(self.parental_weight @ numbers)

    def surplus(self) -> float:
        """P0 - PS, the parental biomass that fishing may use up."""
        unfished = self.unfished_parental
        if unfished < self.target * (1 - TOLERANCE):
            raise PopsysError(messages.target_above_unfished(unfished, self.target, self.unit))
        return unfished - self.target if unfished > self.target * (1 + TOLERANCE) else 0.0

    def against_target(self, parental: float) -> Message:
        """A parental biomass as a refusal quotes it."""
        return messages.against_target(parental, self.target, self.unit)


@dataclass(frozen=True, eq=False)
class SteadyState:
    """Numbers at the start of the year and fish caught, by age; by fleet where there is gear."""

    stock: AgeStock
    numbers: Floats
    caught: Floats
    efforts: Floats | None = None
    fleet_catches: Floats | None = None

    @property
    def catch(self) -> float:
        """CB = sum of C * W."""
        return float(self.caught @ self.stock.catch_weight)

    @property
    def parental(self) -> float:
        return self.stock.parental(self.numbers)

    @property
    def target_ratio(self) -> float:
        """P/PS."""
        return self.parental / self.stock.target

    @property
    def by_fleet(self) -> list[tuple[str, float, float]]:
        """Each fleet's name, effort and catch."""
        if self.efforts is None or self.fleet_catches is None:
            return []
        figures = (self.efforts.tolist(), self.fleet_catches.tolist())
        return list(zip(self.stock.fleets, *figures, strict=True))

    @property
    def catch_by_age(self) -> Floats:
        return self.caught * self.stock.catch_weight

    @property
    def fished_ages(self) -> Ints:
        return self.stock.ages[self.caught > 0]

    @property
    def emptied_age(self) -> int | None:
        """The age at which fishing takes every fish, if there is one."""
        gone = np.flatnonzero(self.numbers <= TOLERANCE * self.stock.unfished)
        return int(self.stock.ages[gone[0] - 1]) if len(gone) else None
