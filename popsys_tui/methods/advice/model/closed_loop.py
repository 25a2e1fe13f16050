"""Try a harvest rule year after year on stocks whose truth it cannot see."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from popsys_tui.methods.advice.model.outlook import DEPLETED, a_year_on, true_stocks
from popsys_tui.methods.advice.model.posterior import Posterior
from popsys_tui.methods.advice.model.rule import STEPS, Standing
from popsys_tui.methods.advice.model.updating import Updater
from popsys_tui.stats.arrays import Floats, Ints
from popsys_tui.system.progress import Progress, no_progress

MOST_TAKEN = 0.75
"""No fleet catches a larger share of a stock in a year."""

_EVERY = 4  # of the posterior's draws, the rule's own assessment goes on with every fourth
_RUNS_AT_ONCE = 100  # so that the arrays stay in the processor's cache


@dataclass(frozen=True)
class World:
    """How the catch rate and the catch go astray. The defaults are those of real ones.

    ln I = power ln B + creep t + e, where e has the SD `error` and lasts from year to year.
    """

    creep: float
    overshoot: float = 0.0  # the share by which each limit is exceeded
    power: float = 0.85
    error: float = 0.25
    autocorrelation: float = 0.5


@dataclass(frozen=True, eq=False)
class Futures:
    """A row for each run and a column for each year. B/B_MSY is that which the year leaves."""

    limit: Floats
    catch: Floats
    b_bmsy: Floats
    first_base: float

    @property
    def mean_catch(self) -> float:
        return float(self.catch.mean())

    @property
    def p_depleted(self) -> float:
        """In a year of the later half, when a rule has had time to act."""
        return float(np.mean(self.b_bmsy[:, self.b_bmsy.shape[1] // 2 :] < DEPLETED))

    @property
    def yearly_change(self) -> float:
        """Each limit against the last. A closure, a reopening or a doubling counts as 1."""
        limits = np.column_stack([np.full(len(self.limit), self.first_base), self.limit])
        before, change = limits[:, :-1], np.abs(np.diff(limits))
        return float(np.mean(change / np.maximum(np.maximum(before, change), 1e-300)))

    @property
    def years_closed(self) -> float:
        return float(np.mean(np.sum(self.limit == 0, axis=1)))


Control = Callable[[Standing, Floats, Floats], Floats]
"""From what is known in each run, and its catches and limits since the record ended, the limits."""


@dataclass(frozen=True, eq=False)
class Trial:
    """`now` is what the advice knows today, from index number `index`."""

    posterior: Posterior
    now: Standing
    index: int
    next_year: int
    runs: int
    years: int

    def run(
        self, control: Control, world: World, assesses: bool, progress: Progress = no_progress
    ) -> Futures:
        """Every rule and world meets the same stocks, the same luck and the same errors."""
        rng = np.random.default_rng([self.posterior.seed, 3])
        count = len(self.posterior.next_size)
        draws = ((np.arange(self.runs) + rng.random(self.runs)) * count / self.runs).astype(int)
        scores = rng.standard_normal((self.runs, 2, self.years + 1))
        parts = []
        for start in range(0, self.runs, _RUNS_AT_ONCE):
            some = slice(start, start + _RUNS_AT_ONCE)
            progress(start / self.runs)
            parts.append(self._lived(control, world, assesses, draws[some], scores[some]))
        limit, catch, b_bmsy = np.concatenate(parts, axis=1)
        return Futures(limit, catch, b_bmsy, float(self.now.base))

    def _lived(
        self, control: Control, world: World, assesses: bool, draws: Ints, scores: Floats
    ) -> Floats:
        posterior, runs = self.posterior, len(draws)
        stocks, size = true_stocks(posterior)
        stocks, size = stocks.take(draws), size[draws]
        updater = Updater(posterior, self.index, runs, _EVERY)
        ahead, start = int(updater.is_ahead), size
        # The index goes on from where each stock's own would stand in the first year.
        level = (
            posterior.scales[self.index] + posterior.whole_path[-1] + posterior.parameters.creep
        )[draws]
        errors = _lasting(scores[:, 1], world.autocorrelation) * world.error
        limit, catch, b_bmsy = record = np.zeros((3, runs, self.years))
        standing = _for_each(self.now, runs)
        for year in range(self.years):
            limit[:, year] = control(standing, catch[:, :year], limit[:, :year])
            catch[:, year] = np.minimum(
                limit[:, year] * (1 + world.overshoot), MOST_TAKEN * size * stocks.K
            )
            luck = np.exp(stocks.sigma * scores[:, 0, year])
            before, size = size, a_year_on(stocks, size, catch[:, year]) * luck
            b_bmsy[:, year] = size / stocks.peak
            seen = world.power * np.log((size if ahead else before) / start)
            index = np.exp(level + seen + world.creep * (year + ahead) + errors[:, year + ahead])
            of_limit = catch[:, year] / np.maximum(limit[:, year], 1e-300)
            signs = standing.signs.followed_by(self.next_year + year + ahead, index)
            belief = updater.after(catch[:, year], index) if assesses else None
            base = STEPS.base(limit[:, year], catch[:, year])
            if belief is not None:  # no manager would keep a recovered fishery closed for ever
                base = np.where(base > 0, base, STEPS.reopened(signs, belief))
            of_base = np.where(of_limit > 0, np.maximum(of_limit, 1 / (1 + STEPS.headroom)), 1)
            standing = Standing(base, signs, belief, of_limit=of_limit, of_base=of_base)
        return record


def _lasting(scores: Floats, autocorrelation: float) -> Floats:
    errors = scores.copy()
    for year in range(1, errors.shape[1]):
        errors[:, year] *= np.sqrt(1 - autocorrelation**2)
        errors[:, year] += autocorrelation * errors[:, year - 1]
    return errors


def _for_each(now: Standing, runs: int) -> Standing:
    signs = now.signs
    values = np.broadcast_to(signs.values, (runs, len(signs.years)))
    return replace(
        now, base=np.full(runs, now.base), signs=replace(signs, values=values), trust=1.0
    )
