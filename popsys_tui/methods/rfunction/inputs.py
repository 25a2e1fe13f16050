"""From the data and the flags to a fitted stock and the checked terms of its runs."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.series import Series
from popsys_tui.engine.command import Call
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.engine.shared_settings import SEED
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import ChoiceNeededError, NotASeriesError, PopsysError, UsageError
from popsys_tui.methods.rfunction import commands as flags
from popsys_tui.methods.rfunction.model.model import DANGER_SHARE, Model, Number
from popsys_tui.methods.rfunction.model.pairs import MIN_PAIRS, pairs_of
from popsys_tui.methods.rfunction.refusals import worded
from popsys_tui.render.naming import Naming
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.limits import check_simulation_size

if TYPE_CHECKING:
    from popsys_tui.methods.rfunction.model.fit import Fit

_LONGEST_LAG = 30
_PERIODS_WITHOUT_DATA = 50


def series_of(dataset: Dataset) -> Series:
    """The series; a table that gives none is refused in a way that still lets it be prepared."""
    try:
        return dataset.series
    except (ChoiceNeededError, NotASeriesError, UsageError):
        raise
    except PopsysError as problem:
        raise NotASeriesError(str(problem)) from None


def check_length(dataset: Dataset) -> None:
    """Refuse data that are too short for any lag or fit."""
    if len(pairs_of(dataset.series.density, 1)) < MIN_PAIRS:
        raise PopsysError(f"It needs at least {MIN_PAIRS} changes from one year to the next.")


@dataclass(frozen=True, eq=False)
class Stock:
    """A fitted or typed-in model; `series` is None if there are no data."""

    naming: Naming
    series: Series | None
    fit: Fit

    @property
    def model(self) -> Model[float]:
        return self.fit.model

    @property
    def collapsed(self) -> bool:
        """Whether it was last seen at zero, so that its last density says nothing of today."""
        return self.series is not None and bool(self.series.final_zeros)

    @property
    def detrended(self) -> bool:
        return self.series is not None and "detrended" in self.series.preparation

    @property
    def observed(self) -> Floats:
        return self.fit.density

    def start(self, given: tuple[float, ...], at_end: bool = True) -> Floats:
        """The given densities, or else the last (or first) observed ones, or else K."""
        lag = self.model.lag
        if given and len(given) not in (1, lag):
            raise UsageError(
                f"--start was given {len(given)} times, but the lag is {lag}. Give it once"
                + (f", or {lag} times with the oldest density first." if lag > 1 else ".")
            )
        if given or self.series is None:
            return np.full(lag, given or self.model.main.K)
        start = self.observed[-lag:] if at_end else self.observed[:lag]
        if len(start) < lag or np.isnan(start).any():
            raise PopsysError(
                f"A lag of {lag} starts from the {'last' if at_end else 'first'} {lag} densities, "
                "but they have a gap or are too few. Give them with --start, oldest first."
            )
        return start

    def time_before(self, given: tuple[float, ...]) -> int:
        """The time of the last starting density: its year if that is the present, or else 0."""
        return 0 if given or self.series is None or self.collapsed else int(self.series.time[-1])


def current_stock(request: Request) -> Stock:
    """The workspace's model, fitted if that has not been done yet."""
    workspace = request.workspace
    if workspace.dataset is None and workspace.spec.held:
        naming = Naming(request[flags.TITLE] or workspace.title)
        return Stock(naming, None, _fitted(None, workspace.spec))
    return stock_of(request.dataset.series, workspace.spec)


@lru_cache(maxsize=8)
def stock_of(series: Series, spec: ModelSpec) -> Stock:
    return Stock(Naming.of(series), series, _fitted(series, spec))


def _fitted(series: Series | None, spec: ModelSpec) -> Fit:
    from popsys_tui.methods.rfunction.model.fit import fit_model  # steps 1 to 3 start without it

    with worded(series, spec.escape):
        return fit_model(np.empty(0) if series is None else series.density, spec)


@dataclass(frozen=True)
class Terms:
    """How the stock is run forward. A start or a level that was not given is empty or None."""

    periods: int
    runs: int
    seed: int
    start: tuple[float, ...] = ()
    danger: float | None = None
    trigger: float | None = None
    damage: float | None = None
    risk_limit: float = flags.RISK.default

    def __post_init__(self) -> None:
        check_simulation_size(self.runs, self.periods)

    def levels(self, K: Number) -> tuple[float | Number, float | Number]:
        """The trigger and the danger level of a stock, or of each of many, with this K."""
        danger = DANGER_SHARE * K if self.danger is None else self.danger
        return danger if self.trigger is None else self.trigger, danger


def predicting_terms(call: Call) -> Terms:
    periods, runs = call[flags.PREDICTED_PERIODS], call[flags.PREDICTING_RUNS]
    start, danger = call[flags.START], call[flags.DANGER]
    return Terms(periods, runs, call[SEED], start, danger, damage=call[flags.DAMAGE])


def managing_terms(call: Call) -> Terms:
    periods, runs = call[flags.MANAGED_PERIODS], call[flags.MANAGING_RUNS]
    levels = call[flags.DANGER], call[flags.ABOVE]
    return Terms(periods, runs, call[SEED], call[flags.START], *levels, risk_limit=call[flags.RISK])


def playing_terms(call: Call) -> Terms:
    return Terms(len(call[flags.PLAYED]), 1, call[SEED], call[flags.START], call[flags.DANGER])


def simulated_draws(call: Call, stock: Stock) -> Floats:
    """One number a period: the typed values of V, or else standard normal draws or zeros."""
    periods, noise = call[flags.SIMULATED_PERIODS], call[flags.NOISE]
    if noise:
        if call[flags.DETERMINISTIC] or periods not in (None, len(noise)):
            raise UsageError(
                "--noise sets each period's variation: drop --deterministic and --periods."
            )
        return np.array(noise)
    like_the_data = len(stock.observed) - stock.model.lag
    periods = periods or (like_the_data if like_the_data > 0 else _PERIODS_WITHOUT_DATA)
    if call[flags.DETERMINISTIC]:
        return np.zeros(periods)
    return np.random.default_rng(call[SEED]).standard_normal(periods)


@dataclass(frozen=True, eq=False)
class Sweep:
    """The values to try for a parameter, named as in "K2". `which` counts R-functions from 0."""

    name: str
    which: int
    values: Floats

    @property
    def letter(self) -> str:
        return self.name[0]


def sweep_of(call: Call, stock: Stock) -> Sweep:
    from popsys_tui.methods.rfunction.model.sensitivity import default_range

    name, steps = call[flags.VARY], call[flags.STEPS]
    letter, which = name[0], int(name.endswith("2"))
    if which >= len(stock.model.functions):
        raise PopsysError(f"{name} belongs to R-function 2, but the model has one. Add --escape.")
    low, high = default_range(stock.model.functions[which], letter)
    low = low if (given := call[flags.LOW]) is None else given
    high = high if (given := call[flags.HIGH]) is None else given
    _check_range(letter, low, high)
    if letter == "T":
        values = np.unique(np.linspace(np.ceil(low), np.floor(high), steps).round())
    else:
        values = np.linspace(low, high, steps if low < high else 1)
    return Sweep(name, which, values)


def _check_range(letter: str, low: float, high: float) -> None:
    if low > high:
        raise UsageError(f"--low ({low:.5g}) is above --high ({high:.5g}). Give both.")
    if letter == "T" and not 1 <= np.ceil(low) <= np.floor(high) <= _LONGEST_LAG:
        raise UsageError(f"T takes whole values: keep --low and --high within 1 to {_LONGEST_LAG}.")
    if letter in "KQ" and low <= 0:
        raise PopsysError(f"{letter} must stay above 0. Raise --low.")
    if letter == "S" and low < 0:
        raise PopsysError("S cannot be negative. Raise --low.")
    if letter == "L" and low <= 0 <= high:
        raise PopsysError("L cannot pass through 0. Give --low and --high the same sign.")


def game_so_far(call: Call, earlier: Call | None) -> Call | None:
    """The earlier game with this call's moves added; None if the call starts a new one."""
    terms = (flags.START, flags.DANGER, SEED)
    if earlier is None or not call.gives(flags.PLAYED):
        return None
    if any(call[term] != earlier[term] for term in terms if call.gives(term)):
        return None
    name = flags.PLAYED.name
    return earlier.with_setting(name, *earlier.given.get(name, ()), *call.given[name])
