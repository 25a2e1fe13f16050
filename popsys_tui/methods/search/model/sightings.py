"""Group a log of schools into patches, and find the time spent searching between them."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.search.model.estimate import Search
from popsys_tui.stats.arrays import Floats


@dataclass(frozen=True)
class Rules:
    """Miles and minutes. `handling` is for schools up to each of `sizes`, then for larger ones."""

    near: float
    far: float
    time_limit: float
    sizes: tuple[float, ...]
    handling: tuple[float, ...]

    def handling_time(self, fish: Floats) -> Floats:
        """A school of which no fish was handled takes no time."""
        return np.where(fish > 0, np.take(self.handling, np.searchsorted(self.sizes, fish)), 0.0)


@dataclass(frozen=True, eq=False)
class Log:
    """Schools in order: minutes since the search began, miles from the one before, and fish."""

    time: Floats
    distance: Floats
    fish: Floats
    duration: float


@dataclass(frozen=True)
class Patch:
    """`search` is the time spent looking for it."""

    search: float
    schools: int
    fish: float


@dataclass(frozen=True)
class Grouping:
    """`overruns` counts the intervals that handling would make negative; they are taken as 0."""

    patches: list[Patch]
    last_search: float
    overruns: int

    @property
    def intervals(self) -> list[float]:
        """The search for each patch, and the fruitless last one."""
        return [*(patch.search for patch in self.patches), self.last_search]

    @property
    def schools(self) -> int:
        return sum(patch.schools for patch in self.patches)

    def as_search(self, name: str) -> Search:
        """n, T, d = schools / patches and V = fish handled / schools."""
        found, fish = len(self.patches), sum(patch.fish for patch in self.patches)
        sizes = (self.schools / found, fish / self.schools) if found else (np.nan, np.nan)
        return Search(name, found, sum(self.intervals), *sizes)


def group_schools(log: Log, rules: Rules) -> Grouping:
    """A school joins the patch of the one before if it is near, or fairly near and seen soon.

    Search stops at a patch's first school and resumes when its last has been handled, which
    leaves out both the handling and the moves within the patch.
    """
    soon = np.diff(log.time, prepend=0) <= rules.time_limit
    joins = (log.distance < rules.near) | ((log.distance < rules.far) & soon)
    joins[:1] = False
    firsts = np.flatnonzero(~joins)
    resumed = np.append(0, log.time + rules.handling_time(log.fish))
    intervals = (np.append(log.time, log.duration) - resumed)[np.append(firsts, -1)]
    *searches, last = np.maximum(intervals, 0).tolist()
    schools = np.split(log.fish, firsts)[1:]
    patches = [
        Patch(search, len(fish), float(fish.sum()))
        for search, fish in zip(searches, schools, strict=True)
    ]
    return Grouping(patches, last, int((intervals < 0).sum()))
