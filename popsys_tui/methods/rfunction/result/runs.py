"""Steps 5 and 6 and manual play: runs of the model, taken as exact."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from popsys_tui.messages import Message, Rank, old_caution
from popsys_tui.methods.rfunction.inputs import Stock, Sweep, Terms
from popsys_tui.methods.rfunction.model.manage import Game, play
from popsys_tui.methods.rfunction.model.model import EXTINCT_SHARE
from popsys_tui.methods.rfunction.model.sensitivity import Sensitivity, sensitivity
from popsys_tui.methods.rfunction.model.simulate import Simulation, Standing, verify
from popsys_tui.methods.rfunction.refusals import worded
from popsys_tui.methods.rfunction.result.cautions import model_cautions
from popsys_tui.stats.arrays import Bools
from popsys_tui.system.limits import check_simulation_size
from popsys_tui.system.progress import Progress

_FEWEST_RUNS = 40  # fewer cannot give a 95% range
_FEWEST_PERIODS = 4


@dataclass(frozen=True, eq=False)
class SimulationResult:
    """One run, and where the data stand among `runs` others."""

    stock: Stock
    number: int
    run: Simulation
    noisy: bool
    standings: list[Standing]
    runs: int

    @property
    def cautions(self) -> list[Message]:
        cautions = model_cautions(self.stock)
        if self.run.ending is None:
            return cautions
        text = (
            f"The run {self.run.ending} at time {len(self.run.density)} and stops there. "
            "Check the parameters and the starting density."
        )
        return [old_caution("run-ends-early", Rank.CAUTION, text), *cautions]

    def json(self) -> dict[str, Any]:
        return {
            "number": self.number,
            "density": self.run.density,
            "rate": self.run.rate,
            "noise": self.run.noise,
            "ending": self.run.ending,
            "verification": [
                {
                    "name": standing.name,
                    "observed": standing.observed,
                    "low": standing.low,
                    "median": standing.median,
                    "high": standing.high,
                    "share_below": standing.share_below,
                }
                for standing in self.standings
            ],
        }


def standings_of(stock: Stock, runs: int, seed: int, progress: Progress) -> list[Standing]:
    """These runs always start as the data did. There are none where the data are too few."""
    observed = stock.observed
    check_simulation_size(runs, len(observed))
    start = observed[: stock.model.lag]
    if len(observed) < len(start) + _FEWEST_PERIODS or np.isnan(start).any() or runs < _FEWEST_RUNS:
        return []
    return verify(stock.model, observed, start, runs, np.random.default_rng([seed, 1]), progress)


@dataclass(frozen=True, eq=False)
class SensitivityResult:
    stock: Stock
    sweep: Sweep
    found: Sensitivity

    @property
    def stable_now(self) -> bool:
        return bool(self.stock.model.functions[self.sweep.which].is_stable)

    @property
    def cautions(self) -> list[Message]:
        cautions = model_cautions(self.stock)
        if "overflow" not in self.found.behaviour:
            return cautions
        text = f"At some values of {self.sweep.name} the density overflows, and is undefined."
        return [*cautions, old_caution("overflow", Rank.CAUTION, text)]

    def json(self) -> dict[str, Any]:
        found, settled = self.found, self.found.statistics
        return {
            "parameter": self.sweep.name,
            "fitted": found.fitted,
            "first_instability": found.first_instability,
            "rows": [
                {
                    "value": value,
                    "mean": settled["mean"][row],
                    "maximum": settled["maximum"][row],
                    "minimum": settled["minimum"][row],
                    "sd": settled["sd"][row],
                    "lyapunov": found.lyapunov[row],
                    "behaviour": found.behaviour[row],
                }
                for row, value in enumerate(found.values)
            ],
        }


def vary(stock: Stock, sweep: Sweep, seed: int, progress: Progress) -> SensitivityResult:
    rng = np.random.default_rng(seed)
    found = sensitivity(stock.model, sweep.which, sweep.letter, sweep.values, rng, progress)
    return SensitivityResult(stock, sweep, found)


@dataclass(frozen=True, eq=False)
class GameResult:
    """Manual play so far. It began at time `now`, from the density `start`."""

    stock: Stock
    now: int
    start: float
    danger: float
    seed: int
    game: Game

    @property
    def dangerous(self) -> Bools:
        return self.game.left < self.danger

    @property
    def cautions(self) -> list[Message]:
        cautions = model_cautions(self.stock)
        if self.game.found[-1] >= EXTINCT_SHARE * self.stock.model.main.K:
            return cautions
        text = "The stock has died out. Start a new game."
        return [old_caution("extinction", Rank.CAUTION, text), *cautions]

    def json(self) -> dict[str, Any]:
        return {
            "density": self.game.found,
            "removed": self.game.removed,
            "left": self.game.left,
            "danger": self.danger,
            "seed": self.seed,
        }


def play_game(stock: Stock, terms: Terms, moves: tuple[float, ...]) -> GameResult:
    start, (_, danger) = stock.start(terms.start), terms.levels(stock.model.main.K)
    with worded():
        game = play(stock.model, start, moves, terms.seed)
    return GameResult(stock, stock.time_before(terms.start), start[-1], danger, terms.seed, game)
