"""PRODFIT (Fox 1975): the Pella-Tomlinson curve, fitted against an average of past efforts."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.messages import Message, PopsysError
from popsys_tui.methods.production.messages import models as messages
from popsys_tui.methods.production.model.fishery import Fishery, ReferencePoints
from popsys_tui.methods.production.model.marquardt import minimise
from popsys_tui.methods.production.model.spec import DEFAULT_YEAR_CLASSES, MAX_SHAPE
from popsys_tui.stats.arrays import Floats
from popsys_tui.stats.distributions import f_p
from popsys_tui.stats.equilibrium import YieldCurve
from popsys_tui.stats.significance import SIGNIFICANCE

_USUAL_SHAPES = (0.0, 1.0, 2.0, None)
_MIN_YEARS = 4
_STEEPEST = 12.0  # ln of the most that the catch rate may fall between no effort and the highest
_FLAT = 1e-6


@dataclass(frozen=True)
class ShapeFit:
    """The curve for one shape m. `sse` sums ((U - fitted) / fitted)^2.

    `p` is that of an F test against a catch rate that does not change with effort.
    """

    curve: YieldCurve
    free: bool
    sse: float
    p: float
    flaw: Message | None

    @property
    def points(self) -> ReferencePoints:
        return ReferencePoints() if self.flaw else ReferencePoints.of(self.curve)


@dataclass(frozen=True)
class Prodfit:
    """The shape that was asked for, among the usual ones."""

    chosen: ShapeFit
    shapes: tuple[ShapeFit, ...]
    year_classes: int
    count: int

    @property
    def flaw(self) -> Message | None:
        return self.chosen.flaw

    @property
    def significant(self) -> bool:
        return self.chosen.p < SIGNIFICANCE

    @property
    def curve(self) -> YieldCurve | None:
        return None if self.flaw else self.chosen.curve

    @property
    def points(self) -> ReferencePoints:
        return self.chosen.points


def fit_prodfit(fishery: Fishery, shape: float | None, year_classes: int | None) -> Prodfit:
    """Fit U = (a + b E)^(1 / (m - 1)), which is exponential at m = 1 (Fox 1975).

    U is catch over effort, m the `shape` (None fits it too), and E the weighted average of the
    last `year_classes` efforts. The fit minimises the sum of ((U - fitted) / fitted)^2.

    It assumes that U is proportional to the stock, and that the stock has settled under the
    averaged effort. Data without years are not averaged unless that is asked.
    """
    fishery.require_catches()
    classes = year_classes or (DEFAULT_YEAR_CLASSES if fishery.dated else 1)
    averaged = averaged_effort(fishery, classes)
    usable = np.isfinite(averaged + fishery.cpue)
    effort, cpue = averaged[usable], fishery.cpue[usable]
    if len(effort) < _MIN_YEARS:
        if classes > 1:
            raise PopsysError(messages.few_averages(_MIN_YEARS, len(effort), classes))
        raise PopsysError(messages.few_years(_MIN_YEARS, len(effort)))
    if np.ptp(effort) <= _FLAT * effort.max():
        raise PopsysError(messages.CONSTANT_EFFORT)
    shapes = list(dict.fromkeys([*_USUAL_SHAPES, shape]))
    fits = _fit_shapes(effort, cpue, shapes)
    return Prodfit(fits[shapes.index(shape)], fits, classes, len(effort))


def averaged_effort(fishery: Fishery, classes: int) -> Floats:
    """Weights k, k-1, ..., 1 on this year and those before it; NaN if one of them is missing."""
    if classes > 1:
        fishery.require_years()
    weights = np.arange(classes, 0, -1)
    padded = np.r_[np.full(classes - 1, np.nan), fishery.effort]
    return np.convolve(padded, weights / weights.sum(), "valid").astype(np.float64)


def _fit_shapes(effort: Floats, cpue: Floats, shapes: list[float | None]) -> tuple[ShapeFit, ...]:
    """Search ln(U / U0) at the highest effort, which keeps U positive at every shape, and m."""
    from scipy.special import boxcox

    reach, rate = effort / effort.max(), cpue / cpue.max()
    low = np.array([(-_STEEPEST, 0 if m is None else m) for m in shapes])
    high = np.array([(_STEEPEST, MAX_SHAPE if m is None else m) for m in shapes])
    start = np.tile([-0.5, 1.0], (len(shapes), 1))
    found = minimise(lambda point, _: _relative_errors(point, reach, rate)[0], start, low, high)
    unfished = _relative_errors(found.parameters, reach, rate)[1][:, 0] * cpue.max()
    flat = (_relative_errors(np.array([0.0, 1.0]), reach, rate)[0] ** 2).sum()
    terms = np.array([2 if m is None else 1 for m in shapes])
    spare = len(effort) - terms - 1
    with np.errstate(divide="ignore", invalid="ignore"):
        f = (flat / found.sse - 1) * spare / terms
    fits = []
    for row, (change, m) in enumerate(found.parameters.tolist()):
        decline = float(-boxcox(np.exp(change), m - 1) / effort.max())
        curve = YieldCurve(float(unfished[row]), decline, m)
        flaw = _flaw(change, bool(found.converged[row]))
        free, p = shapes[row] is None, f_p(f[row], terms[row], spare[row])
        fits.append(ShapeFit(curve, free, float(found.sse[row]), p, flaw))
    return tuple(fits)


def _relative_errors(point: Floats, reach: Floats, cpue: Floats) -> tuple[Floats, Floats]:
    """(U - fitted) / fitted, and the U0 that makes their squares least."""
    from scipy.special import boxcox, inv_boxcox

    change, power = point[..., :1], point[..., 1:] - 1
    implied = cpue / inv_boxcox(boxcox(np.exp(change), power) * reach, power)
    unfished = (implied**2).sum(axis=-1, keepdims=True) / implied.sum(axis=-1, keepdims=True)
    return implied / unfished - 1, unfished


def _flaw(change: float, converged: bool) -> Message | None:
    if change > -_FLAT:
        return messages.NO_MAXIMUM
    if change <= -_STEEPEST or not converged:
        return messages.NO_BEST_CURVE
    return None
