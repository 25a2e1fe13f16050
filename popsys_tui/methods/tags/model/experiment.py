"""The records of a tagging experiment, and what must be assumed about its tags."""

import math
from dataclasses import dataclass

import numpy as np

from popsys_tui.stats.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Experiment:
    """Periods are counted from 0, which the user calls `first_period`.

    Cohort i is `released[i]` fish, tagged at the start of period `release_period[i]`, and
    `returns[i, j]` of their tags came back in period j, when the whole fishery took `catch[j]`.
    """

    release_period: Ints
    released: Floats
    returns: Floats
    catch: Floats
    first_period: int = 1

    @property
    def periods(self) -> Ints:
        """The user's number of each period."""
        return np.arange(len(self.catch)) + self.first_period

    @property
    def at_liberty(self) -> Ints:
        """Periods since release, for each cell of `returns`; negative before it."""
        return np.arange(len(self.catch)) - self.release_period[:, np.newaxis]


@dataclass(frozen=True)
class Assumptions:
    """What attrition data cannot separate from the unknowns. Rates are per period."""

    reporting: float = 1.0
    mixing: int = 0
    immediate_shedding: float = 0.0
    shedding_rate: float = 0.0
    immediate_tag_mortality: float = 0.0
    tag_mortality_rate: float = 0.0

    @property
    def surviving_release(self) -> float:
        """The share of tags still on a live fish just after release."""
        return (1 - self.immediate_shedding) * (1 - self.immediate_tag_mortality)

    def tag_loss(self, natural_loss: float) -> float:
        """X = Y + S + G, the rate at which tags vanish other than by capture."""
        return natural_loss + self.shedding_rate + self.tag_mortality_rate


@dataclass(frozen=True)
class InputErrors:
    """How uncertain the catches and the reporting rate are. A range replaces the rate's cv."""

    catch_cv: float
    reporting_cv: float | None
    reporting_range: tuple[float, float] | None = None


def widest_cv(mean: float) -> float:
    """The cv that a share with this mean cannot reach."""
    return math.sqrt((1 - mean) / mean)
