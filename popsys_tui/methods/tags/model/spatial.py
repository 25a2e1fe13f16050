"""Tags diffusing over an unevenly fished ocean: how long a mixing period has to be."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.messages import Message
from popsys_tui.methods.tags.model.experiment import Assumptions, Experiment
from popsys_tui.methods.tags.model.fit import Fit, against_mixing
from popsys_tui.methods.tags.model.stocks import share_caught
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, no_progress, part_of

# One-degree cells, indexed by degrees east of 120E and north of 10S.
SHAPE = (70, 20)
MONTHS = 36
UNIT = "t"
TONNES_PER_CELL = 1500.0
TRUE_STOCK = TONNES_PER_CELL * SHAPE[0] * SHAPE[1]
TRUE_LOSS = 0.1
LIGHT_FISHING, HEAVY_FISHING = 0.015, 0.075
_HEAVY_BLOCKS = (np.s_[14:19, 7:12], np.s_[50:55, 7:12])
_IN_HEAVY = {(16, 9): 2000.0, (52, 9): 2000.0}
_IN_LIGHT = {(35, 16): 1000.0, (34, 3): 1000.0}
RELEASES = {"all": _IN_HEAVY | _IN_LIGHT, "heavy": _IN_HEAVY, "light": _IN_LIGHT}


@dataclass(frozen=True, eq=False)
class SpatialTrial:
    """Monthly catches, and for each of RELEASES its returns and model 1 at each mixing period."""

    light_catch: float
    heavy_catch: float
    returns: dict[str, Floats]
    fits: dict[str, list[Fit | Message]]


def spatial_trial(diffusion: float, longest: int, progress: Progress = no_progress) -> SpatialTrial:
    """Fit model 1 to the expected returns as one cohort, with no tag loss and full reporting."""
    fishing = np.full(SHAPE, LIGHT_FISHING)
    for block in _HEAVY_BLOCKS:
        fishing[block] = HEAVY_FISHING
    catch = TONNES_PER_CELL * share_caught(fishing, TRUE_LOSS)
    returns = dict(zip(RELEASES, _monthly_returns(fishing, diffusion).T, strict=True))
    fits = {}
    for done, (name, sites) in enumerate(RELEASES.items()):
        experiment = Experiment(
            release_period=np.array([0]),
            released=np.array([sum(sites.values())]),
            returns=returns[name][np.newaxis],
            catch=np.full(MONTHS, catch.sum()),
        )
        stage = part_of(progress, done / len(RELEASES), (done + 1) / len(RELEASES))
        fits[name] = against_mixing(experiment, Assumptions(), 1, longest, stage)
    heavy = fishing == HEAVY_FISHING
    return SpatialTrial(float(catch[~heavy].sum()), float(catch[heavy].sum()), returns, fits)


def _monthly_returns(fishing: Floats, diffusion: float) -> Floats:
    """Solve dn/dt = A n = D * (sum of 4 neighbours - 4 n) - (F + Y) * n with reflecting edges.

    A is symmetric, so a month's integral of F * n is the change in (A^-1 F) . n.
    """
    from scipy import sparse
    from scipy.sparse.linalg import LaplacianNd, expm_multiply, spsolve

    laplacian = LaplacianNd(SHAPE, boundary_conditions="neumann").tosparse()
    change = sparse.csc_array(
        diffusion * laplacian.astype(float) - sparse.diags_array(fishing.ravel() + TRUE_LOSS)
    )
    tags = np.zeros((*SHAPE, len(RELEASES)))
    for design, sites in enumerate(RELEASES.values()):
        for cell, released in sites.items():
            tags[(*cell, design)] = released
    monthly = expm_multiply(change, tags.reshape(-1, len(RELEASES)), 0, MONTHS, MONTHS + 1)
    returns: Floats = np.diff(spsolve(change, fishing.ravel()) @ monthly, axis=0)
    return returns
