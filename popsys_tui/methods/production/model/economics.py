"""Gordon's (1954) fishery: the rent p Y(E) - c E at a fixed price p and cost of effort c."""

import math
from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.production.model.spec import Prices
from popsys_tui.stats.equilibrium import YieldCurve

_ROUNDING = 1e-12


@dataclass(frozen=True)
class Regime:
    """One effort, kept up until the stock has settled."""

    effort: float
    catch: float
    revenue: float
    cost: float

    @property
    def rent(self) -> float:
        return self.revenue - self.cost


@dataclass(frozen=True)
class Economics:
    """The rent is greatest at `mey`, and zero at `open_access`. Both are at no effort if fishing
    never pays."""

    curve: YieldCurve
    prices: Prices
    mey: Regime
    msy: Regime
    open_access: Regime

    @property
    def regimes(self) -> dict[str, Regime]:
        return {"mey": self.mey, "msy": self.msy, "open_access": self.open_access}

    @property
    def pays(self) -> bool:
        return self.mey.effort > 0


def economics_of(curve: YieldCurve, prices: Prices) -> Economics:
    """Open access is where Y/E has fallen to c/p, and MEY where dY/dE has."""
    from scipy.optimize import brentq
    from scipy.special import boxcox, inv_boxcox

    def regime(effort: float, catch: float) -> Regime:
        return Regime(effort, catch, prices.price * catch, prices.cost * effort)

    peak = curve.effort_msy
    msy = regime(peak if math.isfinite(peak) else math.nan, curve.msy)
    break_even = prices.cost / prices.price / curve.unfished_cpue  # as a share of U0
    if break_even > 1 - _ROUNDING:
        return Economics(curve, prices, regime(0, 0), msy, regime(0, 0))

    # With x = s E and u = U / U0, dY/dE is U0 u^(2 - m) (1 - m x).
    m, least = curve.shape, max(break_even, _ROUNDING)
    farthest = min(-boxcox(least, m - 1), peak * curve.decline)
    best = brentq(lambda x: inv_boxcox(-x, m - 1) ** (2 - m) * (1 - m * x) - least, 0, farthest)
    effort = best / curve.decline
    open_effort = float(-boxcox(break_even, m - 1)) / curve.decline
    outlay = prices.cost * open_effort
    mey = regime(effort, float(curve.at(np.array(effort))))
    open_access = Regime(open_effort, outlay / prices.price, outlay, outlay)
    return Economics(curve, prices, mey, msy, open_access)
