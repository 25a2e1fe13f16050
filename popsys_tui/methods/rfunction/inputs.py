"""From the data and the flags to a fitted stock and the checked terms of its runs."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

import numpy as np

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.preparation import Done
from popsys_tui.data.series.series import Series
from popsys_tui.data.table.names import normalised
from popsys_tui.engine.command import Call
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.engine.population import Kind, kind_of, predator_of
from popsys_tui.engine.scalars import Scalars
from popsys_tui.engine.shared_settings import PREDATOR, SEED, WITH
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import (
    ChoiceNeededError,
    Message,
    NotASeriesError,
    PopsysError,
    Text,
    UsageError,
    joined,
    listed,
    quantity,
)
from popsys_tui.methods.rfunction import commands as flags
from popsys_tui.methods.rfunction.messages import calls as messages
from popsys_tui.methods.rfunction.messages.population import NOUNS, SUBJECTS, collapse_findings
from popsys_tui.methods.rfunction.model.model import DANGER_SHARE, Model, Number
from popsys_tui.methods.rfunction.model.pairs import ALONE, MIN_PAIRS, Companions, Driver, pairs_of
from popsys_tui.render.naming import Naming
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.limits import check_simulation_size

if TYPE_CHECKING:
    from popsys_tui.methods.rfunction.model.fit import Fit

_LONGEST_LAG = 30
_PERIODS_WITHOUT_DATA = 50
_NO_RECORD = (-99, -999, -9999)  # -1 and -9 are codes too for an amount, but not for a temperature


def series_of(dataset: Dataset) -> Series:
    """The series; a table that gives none is refused in a way that still lets it be prepared."""
    try:
        return dataset.series
    except (ChoiceNeededError, NotASeriesError, UsageError):
        raise
    except PopsysError as problem:
        raise NotASeriesError(problem.message) from None


def check_length(dataset: Dataset) -> None:
    """Refuse data that are too short for any lag or fit."""
    if len(pairs_of(dataset.series.density, 1)) < MIN_PAIRS:
        raise PopsysError(messages.TOO_SHORT)


@dataclass(frozen=True, eq=False)
class Population:
    """A series with its kind, and the other columns that act on it."""

    series: Series
    kind: Kind = Kind.FISHERY
    companions: Companions = ALONE

    @property
    def naming(self) -> Naming:
        return Naming.of(self.series)

    @property
    def drivers(self) -> tuple[Driver, ...]:
        return self.companions.drivers(self.series.density)

    @contextmanager
    def collapse_first(self) -> Iterator[None]:
        """If it was last seen at zero, a refusal says that before anything else."""
        try:
            yield
        except PopsysError as problem:
            if seen := collapse_findings(self.series, self.kind):
                problem.args = (joined([*seen, problem.message]),)
            raise


def population_of(request: Request) -> Population:
    workspace, series = request.workspace, series_of(request.dataset)
    columns, predator = request[WITH] or workspace.spec.terms, predator_of(workspace)
    return Population(series, kind_of(workspace), companions_of(request.dataset, columns, predator))


@lru_cache(maxsize=8)
def companions_of(dataset: Dataset, columns: tuple[str, ...], predator: str | None) -> Companions:
    if not columns and predator is None:
        return ALONE
    names = dict.fromkeys(_column_named(dataset, name) for name in columns)
    hunter = None if predator is None else _driver(dataset, _column_named(dataset, predator), True)
    return Companions(tuple(_driver(dataset, name) for name in names), hunter)


def _column_named(dataset: Dataset, name: str) -> str:
    """A role, such as effort, also names its column."""
    if name in ("effort", "catch") and not dataset.table.has(name) and dataset.has(name):
        return dataset.column(name)
    return dataset.table.name_of(name)


def _effort_column(dataset: Dataset) -> str | None:
    try:
        return dataset.column("effort") if dataset.has("effort") else None
    except PopsysError:  # there are several
        return None


def recorded_effort(request: Request) -> Driver | None:
    """The effort column, if the data have one that could enter the model."""
    dataset = request.workspace.dataset
    try:
        return _driver(dataset, name) if dataset and (name := _effort_column(dataset)) else None
    except PopsysError:
        return None


def _driver(dataset: Dataset, name: str, is_amount: bool = False) -> Driver:
    """A column's values, period by period beside the series."""
    if dataset.series_columns == (name,):
        raise PopsysError(messages.own_column(name))
    numbers, is_effort = dataset.window.numbers(name), name == _effort_column(dataset)
    missing = numbers < 0 if is_amount or is_effort else np.isin(numbers, _NO_RECORD)
    years = dataset.row_years[dataset.selected_rows].tolist()
    by_year = dict(zip(years, np.where(missing, np.nan, numbers), strict=True))
    series = dataset.opened.series if dataset.selection.close_gaps else dataset.series
    values = np.array([by_year.get(year, np.nan) for year in series.time.tolist()])
    if dataset.selection.close_gaps:
        values = values[np.isfinite(series.density)]
    if np.isnan(values).all():
        raise PopsysError(messages.empty_column(name))
    unit = dataset.unit("effort") if is_effort else dataset.table.label(name).unit
    return Driver(name, values, unit, is_effort=is_effort)


@dataclass(frozen=True, eq=False)
class Stock:
    """A fitted or typed-in model; `series` is None if there are no data.

    `at` has the value at which the user holds each other column, or None for its mean.
    """

    naming: Naming
    series: Series | None
    fit: Fit
    kind: Kind = Kind.FISHERY
    at: tuple[float | None, ...] = ()

    @property
    def held(self) -> tuple[float, ...]:
        """The value of each other column in the runs."""
        given = zip(self.fit.column_effects, self.at, strict=True)
        return tuple(effect.mean if value is None else value for effect, value in given)

    @property
    def departures(self) -> tuple[float, ...]:
        return tuple(x - e.mean for e, x in zip(self.fit.column_effects, self.held, strict=True))

    @property
    def held_in_words(self) -> Text:
        """As in "effort = 13,000 trips"; empty if the model has no other column."""
        held = zip(self.fit.companions.columns, self.held, strict=True)
        return listed([joined([c.name, quantity(value, c.unit)], " = ") for c, value in held])

    def holding(self, place: int, value: float) -> Stock:
        return replace(self, at=(*self.at[:place], value, *self.at[place + 1 :]))

    @cached_property
    def model(self) -> Model[float]:
        return self.fit.model.held_at(self.departures)

    @property
    def rests_at_k(self) -> bool:
        """A prey has a K, but its predator holds it lower."""
        return self.fit.regulated and self.fit.predator is None

    @property
    def noun(self) -> Message:
        return NOUNS[self.kind]

    @property
    def subject(self) -> Message:
        return SUBJECTS[self.kind]

    @property
    def collapsed(self) -> bool:
        """Whether it was last seen at zero, so that its last density says nothing of today."""
        return self.series is not None and bool(self.series.final_zeros)

    @property
    def detrended(self) -> bool:
        return self.series is not None and Done.DETRENDED in self.series.preparation

    @property
    def observed(self) -> Floats:
        return self.fit.density

    def recoveries(self, level: float) -> int:
        """How often the record has come back up through this level."""
        below = self.observed[np.isfinite(self.observed)] < level
        return int(np.sum(below[:-1] & ~below[1:]))

    def start(self, given: tuple[float, ...], at_end: bool = True) -> Floats:
        """The given densities, or else the last (or first) observed ones, or else K."""
        lag = self.model.lag
        if given and len(given) not in (1, lag):
            raise UsageError(messages.wrong_starts(len(given), lag))
        if given or self.series is None:
            return np.full(lag, given or self.model.main.K)
        start = self.observed[-lag:] if at_end else self.observed[:lag]
        if len(start) < lag or np.isnan(start).any():
            raise PopsysError(messages.no_start(lag))
        return start

    def time_before(self, given: tuple[float, ...]) -> int:
        """The time of the last starting density: its year if that is the present, or else 0."""
        return 0 if given or self.series is None or self.collapsed else int(self.series.time[-1])


def current_stock(request: Request) -> Stock:
    """The workspace's model, fitted if that has not been done yet."""
    workspace = request.workspace
    if workspace.dataset is None and workspace.spec.held:
        if workspace.spec.terms or predator_of(workspace):
            raise UsageError(messages.NEEDS_DATA)
        naming = Naming(request[flags.TITLE] or workspace.title)
        stock = Stock(naming, None, _fitted(None, workspace.spec, ALONE), kind_of(workspace))
    else:
        stock = stock_of(population_of(request), workspace.spec)
    for name, value in request[flags.AT]:
        stock = stock.holding(_place_of(name, stock), value)
    return stock


def stock_of(population: Population, spec: ModelSpec) -> Stock:
    with population.collapse_first():
        fit = _fitted(population.series, spec, population.companions)
    at = (None,) * len(population.companions.columns)
    return Stock(population.naming, population.series, fit, population.kind, at)


@lru_cache(maxsize=8)
def _fitted(series: Series | None, spec: ModelSpec, companions: Companions) -> Fit:
    from popsys_tui.methods.rfunction.model.fit import fit_model  # steps 1 to 3 start without it

    return fit_model(np.empty(0) if series is None else series.density, spec, companions)


def _place_of(name: str, stock: Stock) -> int:
    """Which of the model's other columns this is."""
    columns, wanted = stock.fit.companions.columns, normalised(name)
    for place, column in enumerate(columns):
        if wanted == column.name or (wanted == "effort" and column.is_effort):
            return place
    if name == flags.FIRST_COLUMN and columns:
        return 0
    raise UsageError(messages.not_in_model(name, [column.name for column in columns]))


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
    damage_assumed: bool = False

    def __post_init__(self) -> None:
        check_simulation_size(self.runs, self.periods)

    def levels(self, level: Number) -> tuple[float | Number, float | Number]:
        """The trigger and the danger level of a stock, or of each of many, at this level."""
        danger = DANGER_SHARE * level if self.danger is None else self.danger
        return danger if self.trigger is None else self.trigger, danger


def predicting_terms(call: Call) -> Terms:
    periods, runs = call[flags.PREDICTED_PERIODS], call[flags.PREDICTING_RUNS]
    start, danger = call[flags.START], call[flags.DANGER]
    return Terms(periods, runs, call[SEED], start, danger, damage=call[flags.DAMAGE])


def managing_terms(call: Call) -> Terms:
    periods, runs = call[flags.MANAGED_PERIODS], call[flags.MANAGING_RUNS]
    levels = call[flags.DANGER], call[flags.ABOVE], call[flags.DAMAGE]
    return Terms(periods, runs, call[SEED], call[flags.START], *levels, call[flags.RISK])


def playing_terms(call: Call) -> Terms:
    return Terms(len(call[flags.PLAYED]), 1, call[SEED], call[flags.START], call[flags.DANGER])


def with_damage(terms: Terms, request: Request, stock: Stock) -> Terms:
    """A pest always has a damage level: the flag's, the file's, or else its mean density."""
    if stock.kind is not Kind.PEST or terms.damage is not None:
        return terms
    if (dataset := request.workspace.dataset) is None:
        return replace(terms, damage=stock.model.level, damage_assumed=True)
    if (stated := Scalars(request, dataset.table).in_file(flags.DAMAGE)) is None:
        return replace(terms, damage=stock.model.usual, damage_assumed=True)
    return replace(terms, damage=stated)


def simulated_draws(call: Call, stock: Stock) -> Floats:
    """One number a period: the typed values of V, or else standard normal draws or zeros."""
    periods, noise = call[flags.SIMULATED_PERIODS], call[flags.NOISE]
    if noise:
        if call[flags.DETERMINISTIC] or periods not in (None, len(noise)):
            raise UsageError(messages.NOISE_ALONE)
        return np.array(noise)
    like_the_data = len(stock.observed) - stock.model.lag
    periods = periods or (like_the_data if like_the_data > 0 else _PERIODS_WITHOUT_DATA)
    if call[flags.DETERMINISTIC]:
        return np.zeros(periods)
    return np.random.default_rng(call[SEED]).standard_normal(periods)


@dataclass(frozen=True, eq=False)
class Sweep:
    """The values to try for a parameter, named as in "K2", or for the model's other `column`.

    `which` counts R-functions from 0.
    """

    name: str
    values: Floats
    which: int = 0
    column: int | None = None

    @property
    def letter(self) -> str:
        return self.name[0] if self.column is None else flags.FIRST_COLUMN


def sweep_of(call: Call, stock: Stock) -> Sweep:
    from popsys_tui.methods.rfunction.model.sensitivity import default_range

    name, steps = call[flags.VARY], call[flags.STEPS]
    if name in flags.PARAMETERS:
        sweep = Sweep(name, np.empty(0), int(name.endswith("2")))
        if sweep.which >= len(stock.model.functions):
            raise PopsysError(messages.no_second_function(name))
        if not stock.fit.regulated and name not in ("A", "S"):
            raise PopsysError(messages.needs_equilibrium(name))
        low, high = default_range(stock.model.functions[sweep.which], sweep.letter)
    else:
        driver = stock.fit.companions.columns[place := _place_of(name, stock)]
        sweep = Sweep(driver.name, np.empty(0), column=place)
        low, high = float(np.nanmin(driver.values)), float(np.nanmax(driver.values))
    low = low if (given := call[flags.LOW]) is None else given
    high = high if (given := call[flags.HIGH]) is None else given
    _check_range(sweep.letter, low, high)
    if sweep.letter == "T":
        values = np.unique(np.linspace(np.ceil(low), np.floor(high), steps).round())
    else:
        values = np.linspace(low, high, steps if low < high else 1)
    return replace(sweep, values=values)


def _check_range(letter: str, low: float, high: float) -> None:
    if low > high:
        raise UsageError(messages.reversed_range(low, high))
    if letter == "T" and not 1 <= np.ceil(low) <= np.floor(high) <= _LONGEST_LAG:
        raise UsageError(messages.whole_lags(_LONGEST_LAG))
    if letter in ("K", "Q") and low <= 0:
        raise PopsysError(messages.above_zero(letter))
    if letter == "S" and low < 0:
        raise PopsysError(messages.NEGATIVE_NOISE)
    if letter == "L" and low <= 0 <= high:
        raise PopsysError(messages.ROOT_THROUGH_ZERO)


def game_so_far(call: Call, earlier: Call | None) -> Call | None:
    """The earlier game with this call's moves added; None if the call starts a new one."""
    terms = (flags.START, flags.DANGER, flags.AT, SEED)
    if earlier is None or not call.gives(flags.PLAYED) or call[PREDATOR] != earlier[PREDATOR]:
        return None
    if any(call[term] != earlier[term] for term in terms if call.gives(term)):
        return None
    name = flags.PLAYED.name
    return earlier.with_setting(name, *earlier.given.get(name, ()), *call.given[name])
