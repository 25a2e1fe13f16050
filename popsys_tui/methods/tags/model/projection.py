"""Where model 2's stock settles under a constant catch."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.methods.tags.model.monte_carlo import Replicates
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.significance import TAILS


@dataclass(frozen=True)
class Projection:
    """`F`, `P` and `decline` are NaN if the catch has no equilibrium.

    `lower` and `upper` hold the decline in 95% of the replicates. Those without an equilibrium,
    a share `p_collapse`, count as a decline of 1.
    """

    factor: float
    catch: float
    F: float
    P: float
    decline: float
    lower: float
    upper: float
    p_collapse: float

    @property
    def settles(self) -> bool:
        return not np.isnan(self.P)


def equilibrium(catch: float, Y: Floats | float, R: Floats | float) -> tuple[Floats, Floats]:
    """F = C * Y / (R - C) and P = R / (1 - exp(-(F + Y))); NaN unless C < R."""
    fishing = catch * Y / np.where(catch < R, R - catch, np.nan)
    return fishing, -R / np.expm1(-(fishing + Y))


def project(replicates: Replicates, factor: float) -> Projection:
    """The `equilibrium` under the mean catch times `factor`, against the last stock.

    It assumes that Y and R stay as fitted, however small the stock becomes. Each replicate
    declines from its own last stock.
    """
    fitted, drawn = replicates.fit.figures, replicates.figures
    catch = factor * float(replicates.fit.likelihood.experiment.catch.mean())
    fishing, stock = map(float, equilibrium(catch, fitted["Y"], fitted["R"]))
    declines = 1 - equilibrium(catch, drawn["Y"], drawn["R"])[1] / drawn["P"]
    lower, upper = np.quantile(np.nan_to_num(declines, nan=1.0), TAILS)
    collapsing = float(np.isnan(declines).mean())
    decline = 1 - stock / fitted["P"]
    return Projection(factor, catch, fishing, stock, decline, lower, upper, collapsing)
