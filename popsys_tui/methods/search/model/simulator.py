"""Simulated seasons of search for a migrating stock, to compare rules for changing cell."""

import math
from dataclasses import dataclass

import numpy as np

from popsys_tui.messages import PopsysError
from popsys_tui.methods.search import messages
from popsys_tui.methods.search.model.likelihood import Seasons
from popsys_tui.stats.arrays import Floats, Ints
from popsys_tui.system.progress import Progress, no_progress

_CHUNK_DAYS = 100_000
_MOST_DRAWS_PER_RUN = 100


@dataclass(frozen=True, eq=False)
class Voyage:
    """`presence[day, cell]`, the true number of patches, and each day's `effort` eps * S.

    The vessel moves on after `patience` blank days in a row. If absence is `absorbing`, a stock
    that is once away stays away until the vessel changes cell.
    """

    presence: Floats
    patches: int
    effort: float
    patience: int
    absorbing: bool

    @property
    def absence(self) -> str:
        return "absorbing" if self.absorbing else "independent"


@dataclass(frozen=True)
class Performance:
    """The estimates over seasons with finds; `blank_share` of all seasons had none.

    `rmse` is their root-mean-square error as a share of the truth.
    """

    voyage: Voyage
    mean: float
    cv: float
    rmse: float
    blank_share: float


def draw_seasons(voyage: Voyage, count: int, rng: np.random.Generator) -> tuple[Ints, Floats]:
    """Each season's daily finds, and the presence probability of the cell that it searched."""
    days, cells = voyage.presence.shape
    finds, presence = np.zeros((count, days), np.int64), np.zeros((count, days))
    cell, blanks = np.zeros(count, np.int64), np.zeros(count, np.int64)
    unfound, gone = np.full(count, voyage.patches), np.zeros(count, bool)
    for day in range(days):
        presence[:, day] = voyage.presence[day, cell]
        present = (rng.random(count) < presence[:, day]) & ~gone
        finds[:, day] = rng.binomial(unfound * present, -math.expm1(-voyage.effort))
        unfound -= finds[:, day]
        blanks = np.where(finds[:, day] > 0, 0, blanks + 1)
        moving = (blanks >= voyage.patience) & (cell < cells - 1)
        cell += moving
        blanks[moving] = 0
        gone = ~present & ~moving & voyage.absorbing
    return finds, presence


def performance(
    voyage: Voyage, runs: int, rng: np.random.Generator, progress: Progress = no_progress
) -> Performance:
    """Estimate N in `runs` simulated seasons; one without finds is drawn again.

        finds on a day when the stock is there ~ Binomial(unfound, 1 - exp(-eps * S))

    eps is the search rate and S the day's search time. Each season is estimated as in
    `season_estimate`, which takes presence as independent even where it was drawn as absorbing.
    """
    chunk = min(runs, max(1, _CHUNK_DAYS // len(voyage.presence)))
    estimates, kept, drawn, blank = [], 0, 0, 0
    while kept < runs:
        progress(kept / runs)
        if drawn > _MOST_DRAWS_PER_RUN * (kept + 10):
            raise PopsysError(messages.blank_seasons(voyage.patience, blank, drawn))
        finds, presence = draw_seasons(voyage, chunk, rng)
        fruitful = np.flatnonzero(finds.any(axis=1))
        drawn, blank = drawn + chunk, blank + chunk - len(fruitful)
        if len(used := fruitful[: runs - kept]):
            estimates.append(Seasons(finds[used], np.array(voyage.effort), presence[used]).best())
            kept += len(used)
    N = np.concatenate(estimates).astype(float)
    cv = float(N.std(ddof=1) / N.mean()) if runs > 1 else math.nan
    rmse = math.sqrt(np.mean((N / voyage.patches - 1) ** 2))
    return Performance(voyage, float(N.mean()), cv, rmse, blank / drawn)
