"""The yearly record that every production model is fitted to, and what each makes of it."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.messages import PopsysError
from popsys_tui.methods.production.messages import models as messages
from popsys_tui.stats.arrays import Bools, Floats, Ints
from popsys_tui.stats.equilibrium import YieldCurve


@dataclass(frozen=True, eq=False)
class Fishery:
    """One value for every year, NaN where there is none. If not `dated`, years are row numbers."""

    years: Ints
    catch: Floats
    effort: Floats
    index: Floats
    dated: bool = True

    @property
    def fished(self) -> Bools:
        """The years with a catch and an effort."""
        return (self.catch > 0) & (self.effort > 0)

    @property
    def cpue(self) -> Floats:
        """U = catch / effort; unlike the index, U times effort is always a catch."""
        return self.catch / np.where(self.fished, self.effort, np.nan)

    @property
    def last_row(self) -> int | None:
        """Of the last year with both a catch and an effort on record."""
        rows = np.flatnonzero(np.isfinite(self.catch + self.effort))
        return int(rows[-1]) if self.dated and len(rows) else None

    @property
    def cpue_per_index(self) -> Floats:
        """The ratio of the two in each year that has both."""
        ratios = self.cpue / self.index
        return ratios[np.isfinite(ratios)]

    def require_catches(self) -> None:
        """An equilibrium model cannot fit effort that caught nothing, and to leave out so bad a
        year would overstate MSY."""
        for year in self.years[(self.catch == 0) & (self.effort > 0)][:1]:
            raise PopsysError(messages.zero_catch(int(year), self.dated))

    def require_years(self) -> None:
        if not self.dated:
            raise PopsysError(messages.NO_YEARS)


@dataclass(frozen=True, eq=False)
class YearPairs:
    """Catch rate and effort in each fished year that is followed by another."""

    years: Ints
    cpue: Floats
    next_cpue: Floats
    effort: Floats
    next_effort: Floats

    @property
    def mean_effort(self) -> Floats:
        return (self.effort + self.next_effort) / 2


def year_pairs(fishery: Fishery) -> YearPairs:
    """No pair spans a gap."""
    fishery.require_years()
    first = np.flatnonzero(fishery.fished[:-1] & fishery.fished[1:])
    cpue, effort = fishery.cpue, fishery.effort
    return YearPairs(
        fishery.years[first], cpue[first], cpue[first + 1], effort[first], effort[first + 1]
    )


@dataclass(frozen=True)
class ReferencePoints:
    """What a model says of the stock; NaN for whatever it does not estimate."""

    msy: float = np.nan
    effort_msy: float = np.nan
    biomass_msy: float = np.nan
    r: float = np.nan
    q: float = np.nan
    K: float = np.nan

    @classmethod
    def of(cls, curve: YieldCurve, q: float = np.nan) -> "ReferencePoints":
        """The curve alone gives MSY and E_MSY. The rest need q."""
        K = curve.unfished_cpue / q
        biomass_msy = K * curve.shape * curve.height
        return cls(curve.msy, curve.effort_msy, biomass_msy, q / curve.decline, q, K)

    @property
    def has_msy(self) -> bool:
        return bool(np.isfinite(self.msy))

    def effort_level(self, effort: float) -> float:
        """As a percentage of the effort at MSY."""
        return 100 * effort / self.effort_msy if np.isfinite(self.effort_msy) else np.nan

    def utilisation(self, catch: float) -> float:
        """As a percentage of MSY."""
        return 100 * catch / self.msy
