"""The harvest rules: from what is known of a stock to a step on its recent catch or effort."""

from dataclasses import dataclass
from enum import Enum, StrEnum, auto

import numpy as np

from popsys_tui.methods.advice.model.dynamics import Parameters
from popsys_tui.methods.advice.model.history import RECENT_YEARS
from popsys_tui.methods.advice.model.posterior import Posterior
from popsys_tui.methods.advice.model.signs import FALLEN, SOUND, Signs
from popsys_tui.stats.arrays import Floats

DEEPEST_CUT, CRASH_CUT = 0.5, 0.25
LARGEST_RAISE, EFFORT_RAISE = 0.25, 0.1
SMALLEST_STEP = 0.05

_LEEWAY_ODDS, _LEEWAY = (0.35, 0.6), (1.25, 0.6)
_RAISE_ODDS = (0.29, 0.33)  # of being overfished, between which the largest raise shrinks to none
_SURPLUS_SHOWN = 0.7  # of the best catch rates; under it, no raise goes past MSY
_OF_LAST_CATCH = 0.6
_BACK_TO_TARGET, _BACK_TO_USUAL = 0.6, 0.35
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
    HELD_UP = auto()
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
    """What the rule needs to know of an assessed stock. The figures of the model are medians."""

    bearable: float
    msy: float
    p_overfished: float
    next_b_bmsy: float
    recent_catch: float
    last_catch: float
    usual_catch: float

    @property
    def target(self) -> float:
        """A stock that is probably sound gets the benefit of the doubt; otherwise the fish do."""
        return self.bearable * float(np.interp(self.p_overfished, _LEEWAY_ODDS, _LEEWAY))


def bearable_catches(parameters: Parameters, size: Floats) -> Floats:
    """Each stock's catch at F_MSY, reduced in proportion when it is under B_MSY."""
    relative = size / parameters.peak
    return parameters.msy * relative * np.minimum(relative, 1)


def weighted_median(values: Floats, weights: Floats) -> Floats:
    """One median for each row of weights."""
    order = np.argsort(values)
    below = np.cumsum(weights[..., order], axis=-1)
    return np.asarray(values[order][np.argmax(below >= below[..., -1:] / 2, axis=-1)])


def standing_of(posterior: Posterior, weights: Floats | None = None) -> Standing:
    parameters, history, size = posterior.parameters, posterior.history, posterior.next_size
    weights = np.ones(len(size)) if weights is None else weights
    return Standing(
        bearable=float(weighted_median(bearable_catches(parameters, size), weights)),
        msy=float(weighted_median(posterior.msy, weights)),
        p_overfished=float(np.average(posterior.b_bmsy[-1] < 1, weights=weights)),
        next_b_bmsy=float(weighted_median(size / parameters.peak, weights)),
        recent_catch=float(history.catch[-RECENT_YEARS:].mean()),
        last_catch=float(history.catch[-1]),
        usual_catch=history.usual_catch,
    )


def least_catch(recent: float, last: float) -> float:
    """The limit on a cut. Where catches are falling already, it follows last year's down."""
    return min((1 - DEEPEST_CUT) * recent, _OF_LAST_CATCH * last)


def catch_rule(stock: Standing, signs: Signs, may_raise: bool) -> Decision:
    """Move the catch in a step towards the target, L median(MSY b min(b, 1)).

    b is next year's B/B_MSY. The leeway L falls from 1.25 to 0.6 as the chance that the stock is
    overfished rises from 0.35 to 0.6. A cut is at most a half of the recent catch, short of a
    collapse. The constants were chosen on real stocks; see the manual's page on the advice.
    """
    recent, target = stock.recent_catch, stock.target
    is_depleted = stock.next_b_bmsy < _DEPLETED
    if signs.last == 0 or (signs.has_collapsed and (is_depleted or signs.has_crashed)):
        return Decision(Direction.CLOSE, 0.0, Ground.COLLAPSE)
    is_too_much = target < (1 - SMALLEST_STEP) * recent
    has_held_up = signs.standing > SOUND and not signs.has_dipped
    if is_too_much and has_held_up and stock.p_overfished < _LEEWAY_ODDS[-1]:
        return Decision(Direction.HOLD, recent, Ground.HELD_UP)
    if target < (least := least_catch(recent, stock.last_catch)):
        return Decision(Direction.CUT, least, Ground.DEEPEST_CUT)
    if signs.has_crashed and target > (1 - CRASH_CUT) * recent > 0:
        return Decision(Direction.CUT, (1 - CRASH_CUT) * recent, Ground.CRASH)
    if is_too_much:
        return Decision(Direction.CUT, target, Ground.TARGET)
    step = _raise(stock, signs)
    if step.direction is Direction.RAISE and (signs.has_dipped or not may_raise):
        return Decision(Direction.HOLD, recent, Ground.DIP if may_raise else Ground.BARRED)
    return step


def _raise(stock: Standing, signs: Signs) -> Decision:
    """At most a quarter, to no more than the stock can bear, if it is unlikely to be overfished.

    A fishery that takes very little may come back some way whatever the odds, or a cap on raises
    would trap it.
    """
    recent, ceiling = stock.recent_catch, min(stock.bearable, stock.target)
    worthwhile = (1 + SMALLEST_STEP) * recent
    if ceiling <= worthwhile:
        return Decision(Direction.HOLD, recent, Ground.NEAR_TARGET)
    most = recent * (1 + float(np.interp(stock.p_overfished, _RAISE_ODDS, (LARGEST_RAISE, 0))))
    steps = [(most, Ground.LARGEST_RAISE), (ceiling, Ground.TARGET)]
    if signs.standing < _SURPLUS_SHOWN:
        steps.append((stock.msy, Ground.MSY))
    level, ground = min(steps, key=lambda step: step[0])
    way_back = min(_BACK_TO_TARGET * stock.target, _BACK_TO_USUAL * stock.usual_catch)
    if way_back > max(level, worthwhile):
        return Decision(Direction.RAISE, way_back, Ground.WAY_BACK)
    if level > worthwhile:
        return Decision(Direction.RAISE, level, ground)
    return Decision(Direction.HOLD, recent, Ground.ODDS if most <= worthwhile else ground)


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
