"""The catch that each level of effort gives once the stock has settled."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.production.model.fishery import ReferencePoints
from popsys_tui.stats.arrays import Floats


@dataclass(frozen=True)
class YieldCurve:
    """Y = E U, with U = U0 (1 - (m - 1) s E)^(1 / (m - 1)) (Pella and Tomlinson 1969).

    U0 is the catch rate of the unfished stock, s its relative decline for the first unit of effort
    and m the shape: 2 is the logistic parabola, and 1 the Gompertz curve U = U0 exp(-s E).
    """

    unfished_cpue: float
    decline: float
    shape: float

    def at(self, effort: Floats) -> Floats:
        """The parabola runs on below zero past the collapse; other shapes stop at zero."""
        from scipy.special import inv_boxcox

        fall = -self.decline * effort
        share = 1 + fall if self.shape == 2 else np.nan_to_num(inv_boxcox(fall, self.shape - 1))
        with np.errstate(over="ignore"):
            return np.asarray(effort * self.unfished_cpue * share)

    def peak(self, q: float = np.nan) -> ReferencePoints:
        """E_MSY = 1 / (m s) and MSY = (U0 / s) m^(m / (1 - m)). With q, also r and K."""
        m = self.shape
        height = 1 / np.e if m == 1 else m ** (m / (1 - m))
        K = self.unfished_cpue / q
        return ReferencePoints(
            msy=self.unfished_cpue / self.decline * height,
            effort_msy=1 / (m * self.decline) if m else np.inf,
            biomass_msy=K * m * height,
            r=q / self.decline,
            q=q,
            K=K,
        )
