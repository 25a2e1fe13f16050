"""Each gear's own catch and effort, which the yearly sums in standard effort no longer show."""

from dataclasses import dataclass, replace

import numpy as np

from popsys_tui.stats.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Gear:
    """`catch` and `effort` have a value for each year of the `Gears`; 0 if it did not fish.

    The catch is in the unit of the dataset's catch. The effort is the gear's own, in
    `effort_unit`, and `power` times it is standard effort. Both are NaN if no effort is given.
    """

    name: str
    catch: Floats
    effort: Floats
    effort_unit: str
    power: float


@dataclass(frozen=True, eq=False)
class Gears:
    """As `standardise` found them. Later edits of the yearly sums do not change them."""

    years: Ints
    each: tuple[Gear, ...]
    standard: str

    def latest(self, count: int, until: int) -> "Gears":
        """The last `count` years with a catch up to the year `until`; there may be fewer."""
        caught = np.sum([gear.catch for gear in self.each], axis=0) > 0
        kept = np.flatnonzero(caught & (self.years <= until))[-count:]
        each = (replace(own, catch=own.catch[kept], effort=own.effort[kept]) for own in self.each)
        return Gears(self.years[kept], tuple(each), self.standard)
