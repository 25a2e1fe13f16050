"""Fox's (1975) algorithm, which takes the catchability q out of Schaefer's line."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.production.model.fishery import YearPairs
from popsys_tui.stats.arrays import Bools, Floats, Ints

_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Catchability:
    """An estimate of q from each pair of years; NaN for a pair that gives none."""

    years: Ints
    estimates: Floats
    contradicts: Bools

    @property
    def q(self) -> float:
        """The geometric mean of the estimates' absolute values."""
        usable = self.estimates[np.isfinite(self.estimates)]
        return float(np.exp(np.log(np.abs(usable)).mean())) if len(usable) else np.nan


def estimate_catchability(pairs: YearPairs, a: float, b: float) -> Catchability:
    """Integrate the logistic equation over each pair of years, given U = a - b E.

    q = ln|x| / z, with z = a/b - (E + E')/2 and x = (z/U - 1/b) / (z/U' - 1/b).
    """
    z = a / b - pairs.mean_effort
    before, after = (b * z / cpue - 1 for cpue in (pairs.cpue, pairs.next_cpue))
    with np.errstate(divide="ignore", invalid="ignore"):
        x = before / after
        estimates = np.where(
            np.abs(z) > _ROUNDING * a / b,
            np.log(np.abs(x)) / z,
            b * (1 / pairs.next_cpue - 1 / pairs.cpue),
        )
    # On the line itself, or with no change in U, x is 0, 1 or infinite but for rounding.
    telling = [before, after, estimates * a / b]
    usable = np.all(np.abs(telling) > _ROUNDING, axis=0)
    return Catchability(
        pairs.years, np.where(usable, estimates, np.nan), usable & ((x < 0) | (estimates < 0))
    )
