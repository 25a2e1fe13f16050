"""The number of patches from one search, with the range that the data allow."""

import math
from bisect import bisect_left
from dataclasses import dataclass

import numpy as np

from popsys_tui.messages import PopsysError
from popsys_tui.methods.search import messages
from popsys_tui.methods.search.model.likelihood import Seasons
from popsys_tui.stats.arrays import Floats, Ints
from popsys_tui.stats.significance import NORMAL_LIMIT
from popsys_tui.system.progress import Progress, no_progress

SUPPORT = round(NORMAL_LIMIT**2 / 2, 2)
"""A log-likelihood within this, 1.92, of the maximum is inside the 95% range."""


@dataclass(frozen=True, eq=False)
class Estimate:
    """`peaks` maps each local maximum to its logL; `lower` to `upper` is the 95% range."""

    season: Seasons
    patches: int
    peaks: dict[int, float]
    lower: int
    upper: int

    @property
    def found(self) -> int:
        return int(self.season.found[0])

    @property
    def log_likelihood(self) -> float:
        return self.peaks[self.patches]

    def root(self) -> float:
        """The real N next to the estimate at which logL' = 0; NaN if logL falls from N = n on."""
        from scipy.optimize import brentq

        low, high = max(self.found, self.patches - 1), self.patches + 1
        if not self.season.score(0, low) > 0 > self.season.score(0, high):
            return math.nan
        return float(brentq(lambda N: self.season.score(0, N), low, high))

    def presence(self) -> Floats:
        """The chance that the stock was there on each blank day, given the estimate."""
        row, N = np.zeros(1, np.int64), np.array([self.patches])
        return self.season.posterior_presence(row, N).ravel()

    def curve(self) -> tuple[Ints, Floats]:
        """Values of N that take in the range and every peak, and their likelihood over the best."""
        low, high = min(self.lower, *self.peaks), max(self.upper, *self.peaks)
        grid = np.geomspace(max(self.found, 0.6 * low), 1.4 * high + 2, 200)
        N = np.union1d(np.rint(grid).astype(np.int64), list(self.peaks))
        return N, np.exp(self.season.log_likelihood(np.zeros_like(N), N) - self.log_likelihood)


@dataclass(frozen=True)
class Coverage:
    """n patches `found` with an `effort` of eps * T."""

    found: int
    effort: float

    @property
    def q(self) -> float:
        """1 - exp(-eps * T), the chance of finding any one patch."""
        return -math.expm1(-self.effort)

    @property
    def ratio(self) -> float:
        return self.found / self.q if self.found else math.nan

    @property
    def tied(self) -> bool:
        """Whether n / q is whole, so that one patch fewer is just as likely."""
        whole = round(self.ratio)
        return whole > self.found and math.isclose(self.ratio, whole, rel_tol=1e-12)

    @property
    def cv(self) -> float:
        """About sqrt((1 - q) / n)."""
        return math.sqrt((1 - self.q) / self.found) if self.found else math.nan


@dataclass(frozen=True)
class Search:
    """Patches `found` in a search `time`; their size is NaN if it is not known."""

    name: str
    found: int
    time: float
    schools_per_patch: float
    fish_per_school: float


@dataclass(frozen=True)
class Survey:
    """A search with its estimate, which takes a find and a search rate."""

    search: Search
    coverage: Coverage
    estimate: Estimate | None

    @property
    def stocks(self) -> tuple[float, float, float]:
        """N * d * V at the estimate and at the two ends of its range."""
        if (found := self.estimate) is None:
            return math.nan, math.nan, math.nan
        fish = self.search.schools_per_patch * self.search.fish_per_school
        return found.patches * fish, found.lower * fish, found.upper * fish


def survey(searches: list[Search], rate: float, progress: Progress = no_progress) -> list[Survey]:
    """The basic method for each search by itself. A rate of NaN gives no estimates."""
    _require_a_find(sum(search.found for search in searches))
    surveys = []
    for done, search in enumerate(searches):
        progress(done / len(searches))
        coverage = Coverage(search.found, rate * search.time)
        possible = search.found and not math.isnan(rate)
        surveys.append(Survey(search, coverage, basic_estimate(coverage) if possible else None))
    return surveys


def basic_estimate(coverage: Coverage) -> Estimate:
    """The number of patches N in an area of which a known share has been searched.

        L(N) = choose(N, n) * q^n * (1 - q)^(N - n),    q = 1 - exp(-eps * T)

    n patches were found in the search time T at the search rate eps. L is greatest at floor(n / q).
    It assumes random search at a known rate, and that no patch is counted twice, added or lost.

    Mangel and Beder (1985).
    """
    return season_estimate(np.array([coverage.found]), np.array([coverage.effort]), np.ones(1))


def season_estimate(finds: Ints, effort: Floats, presence: Floats) -> Estimate:
    """The N that maximises the logL of `Seasons`, from a stock that may have been elsewhere.

    Each day has its finds, its `effort` eps * S, and the chance that the stock was in the searched
    cell. Beyond the assumptions of `basic_estimate`, the whole stock is in one cell at a time, and
    its presence is independent from day to day.
    """
    _require_a_find(int(finds.sum()))
    season = Seasons(finds[np.newaxis], effort[np.newaxis], presence[np.newaxis])
    rows, N = season.peaks()
    peaks = dict(zip(N.tolist(), season.log_likelihood(rows, N).tolist(), strict=True))
    best = max(peaks, key=peaks.__getitem__)
    floor = peaks[best] - SUPPORT

    def supported(N: int) -> bool:
        return bool(season.log_likelihood(rows[:1], np.array([N]))[0] >= floor)

    # Outward of the outermost supported peaks, support never returns.
    inside = [peak for peak, height in peaks.items() if height >= floor]
    first, last = inside[0], inside[-1]
    below = range(int(season.found[0]), first + 1)
    beyond = 2 * last
    while supported(beyond):
        beyond *= 2
    upper = last + bisect_left(range(last, beyond), True, key=lambda N: not supported(N)) - 1
    return Estimate(season, best, peaks, below[bisect_left(below, True, key=supported)], upper)


def _require_a_find(found: int) -> None:
    if not found:
        raise PopsysError(messages.NO_FINDS)
