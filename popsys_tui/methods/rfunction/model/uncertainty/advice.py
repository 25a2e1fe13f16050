"""The cautious removal: the safe removal over all the stocks that could have given the data."""

from dataclasses import dataclass

from popsys_tui.arrays import Floats
from popsys_tui.methods.rfunction.model.manage import RiskCurve, Trial
from popsys_tui.methods.rfunction.model.model import DANGER_SHARE
from popsys_tui.methods.rfunction.model.uncertainty.posterior import STOCKS, Posterior


@dataclass(frozen=True, eq=False)
class Advice:
    """Risk against removal with the fit taken as exact, and over the posterior if there is one."""

    limit: float
    classic: RiskCurve
    uncertain: RiskCurve | None

    @property
    def cautious(self) -> int | None:
        """The largest removal that is safe on both curves, so never above the classic one."""
        if self.uncertain is None or self.uncertain.safe is None or self.classic.safe is None:
            return None
        return min(self.uncertain.safe, self.classic.safe)

    @property
    def advised(self) -> int | None:
        """The cautious removal, or the classic one for a model that can have no other."""
        return self.classic.safe if self.uncertain is None else self.cautious


def uncertain_trial(
    posterior: Posterior,
    start: Floats | None,
    trigger: float | None,
    danger: float | None,
    periods: int,
    seed: int,
) -> Trial:
    """One run for each plausible stock, under its process noise alone.

    Unless they are given, each starts from its own present state and has its own danger level.
    """
    level = DANGER_SHARE * posterior.model.main.K if danger is None else danger
    return Trial(
        posterior.model,
        posterior.present if start is None else start,
        trigger=level if trigger is None else trigger,
        danger=level,
        periods=periods,
        runs=STOCKS,
        seed=seed,
        allows_overflow=True,
    )
