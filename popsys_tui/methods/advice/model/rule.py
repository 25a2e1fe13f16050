"""The harvest rules: from what is known of a stock to a step on its recent catch or effort."""

from dataclasses import dataclass
from enum import Enum, StrEnum, auto

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.methods.advice.model.dynamics import Parameters
from popsys_tui.methods.advice.model.history import RECENT_YEARS
from popsys_tui.methods.advice.model.posterior import Posterior
from popsys_tui.methods.advice.model.signs import FALLEN, SOUND, Signs

DEEPEST_CUT, CRASH_CUT = 0.5, 0.25
LARGEST_RAISE, EFFORT_RAISE = 0.25, 0.1
SMALLEST_STEP = 0.05

_RAISE_ODDS = (0.28, 0.345)  # of being overfished, between which the largest raise shrinks to none
_WAY_BACK = 0.3  # of the target, or of the usual catch if that is less
_DEPLETED = 0.5  # B/B_MSY


class Direction(StrEnum):
    CLOSE = "close"
    CUT = "cut"
    HOLD = "hold"
    RAISE = "raise"


class Ground(Enum):
    """What set the size of the step."""

    COLLAPSE = auto()
    CRASH = auto()
    DEEPEST_CUT = auto()
    TARGET = auto()
    NEAR_TARGET = auto()
    ODDS = auto()  # too likely overfished for a raise
    BARRED = auto()  # the data are not sound enough for a raise
    DIP = auto()
    LARGEST_RAISE = auto()
    MSY = auto()  # catch rates have fallen too far to show a surplus beyond it
    WAY_BACK = auto()
    FALLEN_RATES = auto()
    MIDDLING_RATES = auto()
    NO_SURPLUS = auto()
    SOUND_RATES = auto()


@dataclass(frozen=True)
class Decision:
    """`level` is next year's catch, or with catch rates alone its effort over that of late."""

    direction: Direction
    level: float
    ground: Ground


@dataclass(frozen=True)
class Standing:
    """What the rule needs to know of an assessed stock."""

    target: float
    p_overfished: float
    next_b_bmsy: float
    recent_catch: float
    last_catch: float
    usual_catch: float


def targets(parameters: Parameters, size: Floats) -> Floats:
    """Each stock's catch at F_MSY, reduced in proportion when it is under B_MSY."""
    relative = size / parameters.peak
    return parameters.msy * relative * np.minimum(relative, 1)


def weighted_median(values: Floats, weights: Floats) -> Floats:
    """One median for each row of weights."""
    order = np.argsort(values)
    below = np.cumsum(weights[..., order], axis=-1)
    return np.asarray(values[order][np.argmax(below >= below[..., -1:] / 2, axis=-1)])


def standing_of(posterior: Posterior, weights: Floats | None = None) -> Standing:
    parameters, history = posterior.parameters, posterior.history
    weights = np.ones(len(parameters.r)) if weights is None else weights
    return Standing(
        target=float(weighted_median(targets(parameters, posterior.next_size), weights)),
        p_overfished=float(np.average(posterior.b_bmsy[-1] < 1, weights=weights)),
        next_b_bmsy=float(weighted_median(posterior.next_size / parameters.peak, weights)),
        recent_catch=float(history.catch[-RECENT_YEARS:].mean()),
        last_catch=float(history.catch[-1]),
        usual_catch=history.usual_catch,
    )


def least_catch(recent: float, last: float) -> float:
    """The limit on a cut, which never lifts the catch above last year's."""
    return min((1 - DEEPEST_CUT) * recent, last)


def catch_rule(stock: Standing, signs: Signs, may_raise: bool) -> Decision:
    """Move the catch towards the target, median(MSY b min(b, 1)) with b next year's B/B_MSY.

    A cut is at most a half of the recent catch, short of a collapse. A raise is at most a quarter,
    and needs odds under 1 in 3 that the stock is overfished. A fishery that takes very little may
    return to a part of its target whatever those odds, or a cap on raises would trap it.
    """
    recent, target = stock.recent_catch, stock.target
    is_depleted = stock.next_b_bmsy < _DEPLETED
    if signs.last == 0 or (signs.has_collapsed and (is_depleted or signs.has_crashed)):
        return Decision(Direction.CLOSE, 0.0, Ground.COLLAPSE)
    least = least_catch(recent, stock.last_catch)
    if target < least:
        return Decision(Direction.CUT, least, Ground.DEEPEST_CUT)
    if signs.has_crashed and target > (1 - CRASH_CUT) * recent > 0:
        return Decision(Direction.CUT, (1 - CRASH_CUT) * recent, Ground.CRASH)
    if target < (1 - SMALLEST_STEP) * recent:
        return Decision(Direction.CUT, target, Ground.TARGET)
    worthwhile = (1 + SMALLEST_STEP) * recent
    if target <= worthwhile:
        return Decision(Direction.HOLD, recent, Ground.NEAR_TARGET)
    if not may_raise or signs.has_dipped:
        return Decision(Direction.HOLD, recent, Ground.DIP if may_raise else Ground.BARRED)
    most = recent * (1 + float(np.interp(stock.p_overfished, _RAISE_ODDS, (LARGEST_RAISE, 0))))
    way_back = _WAY_BACK * min(target, stock.usual_catch)
    if max(most, way_back) <= worthwhile:
        return Decision(Direction.HOLD, recent, Ground.ODDS)
    if way_back > most:
        return Decision(Direction.RAISE, way_back, Ground.WAY_BACK)
    ground = Ground.TARGET if target < most else Ground.LARGEST_RAISE
    return Decision(Direction.RAISE, min(target, most), ground)


def effort_rule(signs: Signs, may_raise: bool) -> Decision:
    """With catch rates alone: compare the last three with the best five in a row.

    Under 0.6, cut the effort in proportion to the shortfall from 0.8. Above 0.8 it may rise by a
    step, which `within_removal` then holds to what the R-function allows.
    """
    if signs.has_collapsed:
        return Decision(Direction.CLOSE, 0.0, Ground.COLLAPSE)
    if signs.standing < FALLEN:
        level = max(signs.standing / SOUND, 1 - DEEPEST_CUT)
        return Decision(Direction.CUT, level, Ground.FALLEN_RATES)
    if signs.has_crashed:
        return Decision(Direction.CUT, 1 - CRASH_CUT, Ground.CRASH)
    if signs.standing <= SOUND:
        return Decision(Direction.HOLD, 1.0, Ground.MIDDLING_RATES)
    if not may_raise or signs.has_dipped:
        return Decision(Direction.HOLD, 1.0, Ground.DIP if may_raise else Ground.BARRED)
    return Decision(Direction.RAISE, 1 + EFFORT_RAISE, Ground.SOUND_RATES)


def within_removal(raised: Decision, removal: float | None) -> Decision:
    """A removal of x% of the stock is read as at most x% more effort, to be on the safe side."""
    if not removal:
        return Decision(Direction.HOLD, 1.0, Ground.NO_SURPLUS)
    return Decision(raised.direction, min(raised.level, 1 + removal / 100), raised.ground)
