"""Fit the attrition models by maximum likelihood."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.tags.messages import fitting
from popsys_tui.methods.tags.model.experiment import Assumptions, Experiment
from popsys_tui.methods.tags.model.likelihood import Likelihood, Shortage
from popsys_tui.methods.tags.model.optimum import Optimum, jacobian, minimise
from popsys_tui.methods.tags.model.stocks import (
    LOSS_BOUNDS,
    History,
    RecruitedStock,
    SteadyStock,
    Stock,
)
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import Progress, no_progress, part_of


@dataclass(frozen=True, eq=False)
class Fit:
    """One model at its maximum. `undetermined` names P0 if it fits no worse at zero.

    `errors` are the figures' standard errors from the curvature of the likelihood, so they
    take the catches and the assumptions as exact.
    """

    likelihood: Likelihood
    stock: Stock
    nll: float
    figures: dict[str, float]
    errors: dict[str, float]
    undetermined: tuple[str, ...]

    @property
    def history(self) -> History:
        history = self.stock.history(self.likelihood.experiment.catch)
        assert history is not None
        return history

    @property
    def estimates(self) -> dict[str, float]:
        """The figures, with NaN for one that the data do not determine."""
        return self.figures | dict.fromkeys(self.undetermined, math.nan)


@dataclass(frozen=True)
class Fits:
    """The models that gave an estimate, by number, and why any other did not."""

    models: dict[int, Fit]
    failures: dict[int, Message]


def fit_both(likelihood: Likelihood, progress: Progress = no_progress) -> Fits:
    """Fit a steady and a recruited stock to the returns, by maximum likelihood.

        C[j] = P[j] * u(F[j], Y),    u(F, L) = F / (F + L) * (1 - exp(-(F + L)))
        model 1:  P[j] = P
        model 2:  P[1] = P0 + R,    P[j+1] = P[j] * exp(-(F[j] + Y)) + R

    C is the catch, P the stock and F the fishing mortality of period j. Y is natural mortality plus
    emigration, and R the recruits that arrive as each period starts. The F that the catches imply
    give the chance of each return, as in `Likelihood.negative_log`.

    It assumes that mixed tagged fish are caught like any others and independently of each other,
    that Y and R are constant, and that the catches and the `Assumptions` are exact.

    The method is that of the South Pacific Commission's Regional Tuna Tagging Project.
    """
    models: dict[int, Fit] = {}
    failures: dict[int, Message] = {}
    for number in (1, 2):
        stage = part_of(progress, (number - 1) / 2, number / 2)
        steady = models[1].stock if models else None
        try:
            models[number] = fit_from(likelihood, _starts(likelihood, number, steady), stage)
        except PopsysError as failure:
            failures[number] = failure.message
    return Fits(models, failures)


def fit_from(
    likelihood: Likelihood, starts: Sequence[Stock], progress: Progress = no_progress
) -> Fit:
    """Fit the model of these trial stocks, setting out from the likeliest of them."""
    model, catch = type(starts[0]), likelihood.experiment.catch
    unit, calls = float(catch.max()), count()
    highest_loss, shortage = likelihood.highest_loss()

    def objective(point: Floats) -> float:
        progress(1 - 0.99 ** next(calls))
        return likelihood.negative_log(model.at(point, unit))

    def figures_at(point: Floats) -> Floats:
        return np.array(list(model.at(point, unit).figures(catch).values()))

    possible = [replace(s, Y=min(s.Y, 0.9 * math.exp(highest_loss))).point(unit) for s in starts]
    start = min(possible, key=objective)
    if math.isinf(objective(start)):
        raise PopsysError(fitting.no_possible_stock(model.number))
    bounds = [(LOSS_BOUNDS[0], highest_loss), *model.size_bounds]
    optimum = minimise(objective, start, bounds, scale=float(likelihood.returns.sum()))
    stock = model.at(optimum.point, unit)
    covariance = _covariance_inside_bounds(stock, optimum, shortage)
    figures, gradients = stock.figures(catch), jacobian(figures_at, optimum.point)
    errors = np.sqrt(np.abs(np.diag(gradients @ covariance @ gradients.T)))
    undetermined = tuple(model.unknowns[axis] for axis in optimum.active_bounds)
    by_name = dict(zip(figures, errors.tolist(), strict=True))
    return Fit(likelihood, stock, optimum.value, figures, by_name, undetermined)


def against_mixing(
    experiment: Experiment,
    assumptions: Assumptions,
    model: int,
    longest: int,
    progress: Progress = no_progress,
) -> list[Fit | Message]:
    """One model for each mixing period from 0 to `longest`, or why it has no estimate there."""
    found: list[Fit | Message] = []
    for mixing in range(longest + 1):
        progress(mixing / (longest + 1))
        try:
            likelihood = Likelihood(experiment, replace(assumptions, mixing=mixing))
            if model == 1:
                found.append(fit_from(likelihood, _starts(likelihood, 1)))
            else:
                fits = fit_both(likelihood)
                found.append(fits.models.get(2) or fits.failures[2])
        except PopsysError as failure:
            found.append(failure.message)
    return found


def _covariance_inside_bounds(stock: Stock, optimum: Optimum, shortage: Shortage | None) -> Floats:
    for axis, side in optimum.active_bounds.items():
        name = stock.unknowns[axis]
        if (name, side) == ("Y", "upper") and shortage:
            raise PopsysError(fitting.loss_capped(stock.number, *shortage))
        if (name, side) == ("Y", "lower"):
            raise PopsysError(fitting.no_dwindling(stock.number))
        if (name, side) != ("P0", "lower"):
            raise PopsysError(fitting.at_bound(stock.number, name, side == "upper"))
    if optimum.covariance is None:
        raise PopsysError(fitting.no_convergence(stock.number))
    return optimum.covariance


def _starts(likelihood: Likelihood, model: int, steady: Stock | None = None) -> list[Stock]:
    """Trial stocks of every size, or else those like a `steady` one that has been fitted."""
    catch = likelihood.experiment.catch
    every_size: list[Stock] = [
        SteadyStock(Y, float(catch.max()) * (1 + surplus))
        for Y in (0.003, 0.03, 0.1, 0.3, 1.0)
        for surplus in (1.0, 5.0, 30.0, 300.0, 1e4)
    ]
    if model == 1:
        return every_size
    # Each steady stock as a model 2, also with a larger start and more recruits.
    return [
        RecruitedStock(stock.Y, start * (like["P"] - like["R_pulse"]), recruits * like["R_pulse"])
        for stock in ([steady] if steady else every_size)
        for like in [stock.figures(catch)]
        for start, recruits in ((1, 1), (2, 1), (0.5, 1), (1.5, 1.5), (4, 4), (30, 30))
    ]
