"""Fit the attrition models by maximum likelihood."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.errors import PopsysError
from popsys_tui.methods.tags.model.experiment import Assumptions, Experiment
from popsys_tui.methods.tags.model.likelihood import Likelihood
from popsys_tui.methods.tags.model.models import (
    LOSS_BOUNDS,
    History,
    RecruitedStock,
    SteadyStock,
    Stock,
)
from popsys_tui.methods.tags.model.optimum import Optimum, minimise, slopes
from popsys_tui.progress import Progress, no_progress, part_of


class NoEstimateError(PopsysError):
    """The likelihood has no maximum inside the bounds."""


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
    failures: dict[int, str]

    @property
    def first(self) -> Fit:
        return self.models[min(self.models)]


def fit_both(likelihood: Likelihood, progress: Progress = no_progress) -> Fits:
    """Models 1 and 2; an error only if neither gives an estimate."""
    models: dict[int, Fit] = {}
    failures: dict[int, str] = {}
    for number in (1, 2):
        steady = [models[1].stock] if models else _steady_starts(likelihood)
        starts = steady if number == 1 else _recruited_starts(steady, likelihood.experiment.catch)
        try:
            models[number] = fit_from(
                likelihood, starts, part_of(progress, (number - 1) / 2, number / 2)
            )
        except NoEstimateError as failure:
            failures[number] = str(failure)
    if not models:
        raise NoEstimateError(f"{failures[1]} Model 2 gives none either.")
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
        raise NoEstimateError(
            f"Model {model.number} gives no estimate: no trial stock is possible."
        )
    box = [(LOSS_BOUNDS[0], highest_loss), *model.size_bounds]
    optimum = minimise(objective, start, box, scale=float(likelihood.returns.sum()))
    stock = model.at(optimum.point, unit)
    covariance = _covariance_inside_bounds(stock, optimum, shortage)
    figures, jacobian = stock.figures(catch), slopes(figures_at, optimum.point)
    errors = np.sqrt(np.abs(np.diag(jacobian @ covariance @ jacobian.T)))
    undetermined = tuple(model.unknowns[axis] for axis in optimum.edges)
    by_name = dict(zip(figures, errors.tolist(), strict=True))
    return Fit(likelihood, stock, optimum.value, figures, by_name, undetermined)


def against_mixing(
    experiment: Experiment, assumptions: Assumptions, longest: int, progress: Progress = no_progress
) -> list[Fit | str]:
    """Model 1 for each mixing period from 0 to `longest`, or the reason why it has no estimate."""
    fits: list[Fit | str] = []
    for mixing in range(longest + 1):
        progress(mixing / (longest + 1))
        try:
            likelihood = Likelihood(experiment, replace(assumptions, mixing=mixing))
            fits.append(fit_from(likelihood, _steady_starts(likelihood)))
        except PopsysError as failure:
            fits.append(str(failure))
    return fits


def _covariance_inside_bounds(stock: Stock, optimum: Optimum, shortage: str) -> Floats:
    opening = f"Model {stock.number} gives no estimate:"
    for axis, edge in optimum.edges.items():
        name = stock.unknowns[axis]
        if (name, edge) == ("P0", "lower"):
            continue
        if (name, edge) == ("Y", "upper") and shortage:
            cause = f"beyond which {shortage}. Check that cohort, or try a smaller --mixing"
        elif (name, edge) == ("Y", "lower"):
            cause = "as the returns do not dwindle faster than fishing and tag loss explain"
        else:
            cause = "so these returns do not determine it. Check the catches and --reporting"
        raise NoEstimateError(f"{opening} {name} runs to its {edge} bound, {cause}.")
    if optimum.covariance is None:
        raise NoEstimateError(
            f"{opening} the optimiser does not converge on one best fit. More returns, or a "
            "smaller --mixing, may help."
        )
    return optimum.covariance


def _steady_starts(likelihood: Likelihood) -> list[Stock]:
    unit = float(likelihood.experiment.catch.max())
    return [
        SteadyStock(Y, unit * (1 + surplus))
        for Y in (0.003, 0.03, 0.1, 0.3, 1.0)
        for surplus in (1.0, 5.0, 30.0, 300.0, 1e4)
    ]


def _recruited_starts(steady: Sequence[Stock], catch: Floats) -> list[Stock]:
    """Each steady stock as a model 2, also with a larger start and more recruits."""
    return [
        RecruitedStock(stock.Y, start * (like["P"] - like["R_pulse"]), recruits * like["R_pulse"])
        for stock in steady
        for like in [stock.figures(catch)]
        for start, recruits in ((1, 1), (2, 1), (0.5, 1), (1.5, 1.5), (4, 4), (30, 30))
    ]
