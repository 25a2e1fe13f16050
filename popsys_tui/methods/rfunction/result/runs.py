"""Steps 5 and 6 and manual play: runs of the model, taken as exact."""

from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from popsys_tui.messages import Message
from popsys_tui.methods.rfunction.inputs import Stock, Sweep, Terms
from popsys_tui.methods.rfunction.messages import reliability as messages
from popsys_tui.methods.rfunction.model.manage import Game, Outcome, play
from popsys_tui.methods.rfunction.model.model import EXTINCT_SHARE, Model
from popsys_tui.methods.rfunction.model.sensitivity import SHIFT, Sensitivity, sensitivity
from popsys_tui.methods.rfunction.model.simulate import DIES_OUT, Simulation, Standing, verify
from popsys_tui.methods.rfunction.model.uncertainty.posterior import Posterior
from popsys_tui.methods.rfunction.result.fit import posterior_for
from popsys_tui.methods.rfunction.result.reliability import model_cautions, run_cautions
from popsys_tui.stats.arrays import Bools
from popsys_tui.system.limits import check_simulation_size
from popsys_tui.system.progress import Progress, part_of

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
        cautions, run = model_cautions(self.stock), self.run
        if run.ending is None:
            return cautions
        return [messages.run_ends_early(run.ending == DIES_OUT, len(run.density)), *cautions]

    def json(self) -> dict[str, Any]:
        return {
            "number": self.number,
            "density": self.run.density,
            "rate": self.run.rate,
            "noise": self.run.noise,
            "ending": self.run.ending,
            "predator": None if self.run.predators is None else {"density": self.run.predators},
            "verification": [asdict(standing) for standing in self.standings],
        }


def from_the_start(stock: Stock, model: Model[float]) -> Model[float]:
    """The model with its predator as it was when the record began."""
    if model.predator is None or (predator := stock.fit.companions.predator) is None:
        return model
    first = next((x for x in predator.values[model.lag - 1 :].tolist() if x > 0), predator.last)
    return replace(model, predator=replace(model.predator, start=first))


def standings_of(stock: Stock, runs: int, seed: int, progress: Progress) -> list[Standing]:
    """These runs start as the data did, and meet the other columns as they were recorded.

    There are none where the data are too few.
    """
    observed = stock.observed
    check_simulation_size(runs, len(observed))
    start = observed[: stock.model.lag]
    if len(observed) < len(start) + _FEWEST_PERIODS or np.isnan(start).any() or runs < _FEWEST_RUNS:
        return []
    pushes = np.zeros(len(observed))
    pushes += sum(np.nan_to_num(effect.pushes) for effect in stock.fit.column_effects)
    model = from_the_start(stock, stock.fit.model)
    return verify(model, observed, start, pushes, runs, np.random.default_rng([seed, 1]), progress)


@dataclass(frozen=True, eq=False)
class SensitivityResult:
    stock: Stock
    sweep: Sweep
    found: Sensitivity
    posterior: Posterior | None

    @property
    def stable_now(self) -> bool:
        return bool(self.stock.model.functions[self.sweep.which].is_stable)

    @property
    def cautions(self) -> list[Message]:
        cautions = model_cautions(self.stock)
        if "overflow" not in self.found.behaviour:
            return cautions
        return [*cautions, messages.overflow(self.sweep.name)]

    def json(self) -> dict[str, Any]:
        found = self.found
        columns = {"value": found.values, **found.statistics, "lyapunov": found.lyapunov}
        rows = zip(*columns.values(), found.behaviour, strict=True)
        return {
            "parameter": self.sweep.name,
            "fitted": found.fitted,
            "first_instability": found.first_instability,
            "rows": [dict(zip((*columns, "behaviour"), row, strict=True)) for row in rows],
        }


def vary(stock: Stock, sweep: Sweep, seed: int, progress: Progress) -> SensitivityResult:
    rng, stage = np.random.default_rng(seed), part_of(progress, 0, 0.5)
    model, present = stock.model, stock.observed[-1] if len(stock.observed) else stock.model.level
    if sweep.column is None:
        found = sensitivity(model, sweep.which, sweep.letter, sweep.values, present, rng, stage)
    else:
        held = stock.held[sweep.column]
        shifts = model.effects[sweep.column] * (sweep.values - held)
        found = sensitivity(model, 0, SHIFT, shifts, present, rng, stage)
        found = replace(found, values=sweep.values, fitted=held)
    posterior = posterior_for(stock, part_of(progress, 0.5, 1)) if stock.rests_at_k else None
    return SensitivityResult(stock, sweep, found, posterior)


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
    def outcome(self) -> Outcome:
        """The periods played, as one run of a strategy."""
        left, removed = self.game.left, self.game.removed
        taken, density, risk = np.array([removed, left, self.dangerous]).mean(1, keepdims=True)
        return Outcome(taken, density, risk, None, float(np.mean(removed > 0)), 0.0, left, removed)

    @property
    def cautions(self) -> list[Message]:
        cautions = [*model_cautions(self.stock), *run_cautions(self.stock)]
        if self.game.found[-1] >= EXTINCT_SHARE * self.stock.model.level:
            return cautions
        return [messages.game_over(self.stock.subject), *cautions]

    def json(self) -> dict[str, Any]:
        return {
            "density": self.game.found,
            "removed": self.game.removed,
            "left": self.game.left,
            "danger": self.danger,
            "seed": self.seed,
        }


def play_game(stock: Stock, terms: Terms, moves: tuple[float, ...]) -> GameResult:
    start, (_, danger) = stock.start(terms.start), terms.levels(stock.model.level)
    game = play(stock.model, start, moves, terms.seed)
    return GameResult(stock, stock.time_before(terms.start), start[-1], danger, terms.seed, game)
