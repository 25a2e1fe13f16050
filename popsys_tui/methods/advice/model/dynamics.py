"""The Pella-Tomlinson stock, for many sets of parameters at once."""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from popsys_tui.stats.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Parameters:
    """One value for each draw, along the last axis. K is in the unit of the catches."""

    r: Floats
    K: Floats
    m: Floats
    first: Floats  # the expected biomass over K in the first year
    sigma: Floats  # good and bad years
    creep: Floats  # the yearly gain in the logarithm of fishing power
    tau: Floats  # a row for each index: its error beyond what is known

    @cached_property
    def peak(self) -> Floats:
        return peak_of(self.m)

    @cached_property
    def bend(self) -> Floats:
        return _bend(self.m)

    @property
    def f_msy(self) -> Floats:
        return self.r / self.m

    @property
    def msy(self) -> Floats:
        return self.f_msy * self.peak * self.K

    def growth(self, log_size: Floats) -> Floats:
        """Surplus production for each unit of biomass, at ln(B/K)."""
        return np.asarray(self.r / self.bend * (1 - np.exp(self.bend * log_size)))

    def left(self, log_size: Floats, catch: Floats | float) -> Floats:
        """Next year's biomass over K in an average year. It is negative if the fish ran out."""
        return np.exp(log_size) * (1 + self.growth(log_size)) - catch / self.K

    def take(self, draws: Ints) -> "Parameters":
        return Parameters(*(getattr(self, field.name)[..., draws] for field in fields(self)))


def peak_of(m: Floats) -> Floats:
    """B_MSY over K."""
    bend = _bend(m)
    return np.exp(-np.log1p(bend) / bend)


def _bend(m: Floats) -> Floats:
    """m - 1, kept off zero, where the curve becomes Fox's."""
    return np.where(np.abs(m - 1) < 1e-4, 1e-4, m - 1)
