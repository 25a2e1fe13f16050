"""Harvest rules: from what is known of a stock to next year's catch.

Each works on one stock, or on many futures of it at once.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property, reduce
from typing import ClassVar, TypeAlias

import numpy as np

from popsys_tui.methods.advice.model.signs import Signs
from popsys_tui.stats.arrays import Bools, Floats

Values: TypeAlias = Floats | float
Ramp: TypeAlias = tuple[float, float]

SMALLEST_STEP = 0.01
"""A smaller step on the base is called a hold."""


class Direction(StrEnum):
    CLOSE = "close"
    CUT = "cut"
    HOLD = "hold"
    RAISE = "raise"


class Ground(StrEnum):
    """What set the size of the step."""

    TARGET = "target"
    DEEPEST_CUT = "deepest-cut"
    ODDS = "odds"  # the chance of being overfished held the step back
    RATES = "catch-rate"  # how the catch rate stands to its best
    MSY = "msy"  # the catch rate shows no surplus for a raise past it
    REMOVAL = "cautious-removal"
    OVERSHOT = "limit-overshot"
    UNUSED = "limit-unused"
    DOUBT = "doubtful-data"
    CRASH = "crash"
    COLLAPSE = "collapse"
    NO_BASE = "nothing-caught"
    RULE = "rule"  # another rule than ours


def ramp(value: Values, ends: Ramp) -> Floats:
    """0 at the first end, rising evenly to 1 at the second, which may be the lower."""
    return np.asarray(np.clip((value - ends[0]) / (ends[1] - ends[0]), 0, 1))


@dataclass(frozen=True, eq=False)
class Belief:
    """Weighted stocks, along the last axis, at the start of the year to be advised on."""

    weights: Floats
    log_msy: Floats
    log_size: Floats  # ln B/B_MSY
    log_f_msy_error: Floats  # each one's draw of the allowance for model error
    p_overfished: Values  # in the last year of catches

    @cached_property
    def msy(self) -> Floats:
        """Central figures are geometric means, which vary less with the seed than medians."""
        return np.asarray(np.exp(self.weights @ self.log_msy))

    @cached_property
    def size(self) -> Floats:
        return np.asarray(np.exp(np.einsum("...n,...n->...", self.weights, self.log_size)))

    @property
    def bearable(self) -> Floats:
        """The catch at F_MSY, less in proportion when the stock is under B_MSY."""
        return self.msy * self.size * np.minimum(self.size, 1)

    @property
    def median_size(self) -> Floats:
        return self._quantile(self.log_size, 0.5)

    def catch_at_f_msy(self, share: float) -> Floats:
        """The figure that it is under with this chance."""
        return self._quantile(self.log_msy + self.log_size + self.log_f_msy_error, share)

    def _quantile(self, logs: Floats, share: float) -> Floats:
        order = np.argsort(logs, axis=-1)
        below = np.cumsum(np.take_along_axis(self.weights, order, -1), axis=-1)
        draw = np.take_along_axis(order, np.argmax(below >= share, axis=-1, keepdims=True), -1)
        return np.asarray(np.exp(np.take_along_axis(logs, draw, -1)[..., 0]))


@dataclass(frozen=True, eq=False)
class Standing:
    """What a rule is told. With no assessment there is no `belief`.

    `trust` falls from 1 to 0 as the data become too doubtful for a raise. `removal` is the share
    that the R-function finds safe to add, where catch rates alone decide. If a limit was in force,
    `of_limit` is the last catch over it, and `of_base` what has lately been caught over the base.
    """

    base: Values
    signs: Signs
    belief: Belief | None = None
    trust: float = 1.0
    removal: float = np.inf
    of_limit: Values = 1.0
    of_base: Values = 1.0


@dataclass(frozen=True)
class Decision:
    """`amount` is in the unit of the base."""

    amount: float
    ground: Ground


@dataclass(frozen=True)
class Steps:
    """Our rule. With p the chance of being overfished and s the standing of the catch rate:

        gap  = (margin MSY b min(b, 1) / base)^pace - 1         b is next year's B/B_MSY
        step = max(gap, -deepest_cut) ramp(p; cut_odds)        if gap < 0
        step = min(gap, largest_raise ramp(p; raise_odds))      otherwise

    A raise goes past MSY only by ramp(s; raise_rates) of itself.
    With catch rates alone, s makes the whole step. A limit that was overshot is not raised, and
    one that was not used is no room for an overfished stock's catch to grow. A last catch rate
    that has crashed or collapsed lowers the ceiling on the catch, evenly down to a closure.

    The constants were chosen on stocks of the RAM Legacy Stock Assessment Database (Ricard, Minto,
    Jensen and Baum 2012), and on published catch rates.
    """

    name: ClassVar[str] = "steps"
    needs_assessment: ClassVar[bool] = False

    headroom: float = 0.25  # of the base over last year's catch, and of any advice over the base
    margin: float = 0.9
    largest_raise: float = 0.2
    deepest_cut: float = 0.5
    pace: float = 0.5  # a larger one would pass on more of the fit's noise
    raise_odds: Ramp = (0.34, 0)
    cut_odds: Ramp = (0.25, 0.5)
    raise_rates: Ramp = (0.5, 0.75)  # for a raise past MSY, or a reopening
    kept_limit: Ramp = (1.2, 1.05)  # the last catch over its limit
    crash: Ramp = (0.1, 0.6)  # the last catch rate over those just before it
    collapse: Ramp = (0.05, 0.15)  # and over the best
    # With catch rates alone:
    effort_raise: float = 0.1
    sound_rates: Ramp = (0.6, 0.7)
    fallen_rates: Ramp = (0.5, 0.25)
    # On request, after a closure:
    reopening: float = 0.5  # of the target or MSY, whichever is less
    recovered_odds: Ramp = (0.75, 0.5)

    def base(self, wanted: Values, last: Values) -> Floats:
        """`wanted` is the limit in force, or else the recent mean."""
        return np.asarray(np.minimum(wanted, (1 + self.headroom) * last))

    def target(self, belief: Belief) -> Floats:
        return self.margin * belief.bearable

    def reopened(self, signs: Signs, belief: Belief) -> Floats:
        """The base from which a fishery that was held down may start again."""
        recovery = ramp(signs.standing, self.raise_rates)
        recovery = recovery * ramp(belief.p_overfished, self.recovered_odds)
        return np.asarray(self.reopening * np.minimum(self.target(belief), belief.msy) * recovery)

    def towards_target(self, base: float, belief: Belief) -> float:
        """The cut that the assessment alone calls for, if any."""
        return base * min(1 + float(self._step(base, belief)), 1)

    def catch(self, standing: Standing) -> Floats:
        return np.asarray(standing.base * reduce(np.minimum, self._ceilings(standing).values()))

    def decide(self, standing: Standing) -> Decision:
        ceilings = {ground: float(level) for ground, level in self._ceilings(standing).items()}
        ground = min(ceilings, key=ceilings.__getitem__)
        level, belief = ceilings[ground], standing.belief
        if level and not standing.base:
            ground = Ground.NO_BASE
        elif ground is Ground.TARGET and belief and self.target(belief) < standing.base:
            if belief.p_overfished < self.cut_odds[1]:
                ground = Ground.ODDS
            elif level <= 1 - self.deepest_cut:
                ground = Ground.DEEPEST_CUT
        return Decision(level * float(standing.base), ground)

    def _ceilings(self, standing: Standing) -> dict[Ground, Values]:
        """The lowest decides. Of equals, the first is named."""
        signs, belief, most = standing.signs, standing.belief, 1 + self.headroom
        found: dict[Ground, Values]
        if belief is None:
            rise = self.effort_raise * ramp(signs.standing, self.sound_rates)
            fall = self.deepest_cut * ramp(signs.standing, self.fallen_rates)
            found = {Ground.RATES: 1 + rise - fall, Ground.REMOVAL: 1 + standing.removal}
        else:
            step = self._step(standing.base, belief)
            rise = self.largest_raise * ramp(belief.p_overfished, self.raise_odds)
            to_msy = belief.msy / np.maximum(standing.base, 1e-9 * belief.msy) - 1
            unused = np.maximum(1 - standing.of_base, 0) * ramp(belief.p_overfished, self.cut_odds)
            found = {
                Ground.TARGET: 1 + step,
                Ground.ODDS: 1 + rise,
                Ground.MSY: 1 + np.maximum(rise * ramp(signs.standing, self.raise_rates), to_msy),
                Ground.UNUSED: 1 + rise - unused,
            }
        return found | {
            Ground.OVERSHOT: 1 + rise * ramp(standing.of_limit, self.kept_limit),
            Ground.DOUBT: 1 + rise * standing.trust,
            Ground.COLLAPSE: most * ramp(signs.left, self.collapse),
            Ground.CRASH: most * ramp(signs.last_step, self.crash),
        }

    def _step(self, base: Values, belief: Belief) -> Floats:
        gap = (self.target(belief) / np.maximum(base, 1e-9 * belief.msy)) ** self.pace - 1
        cut = np.maximum(gap, -self.deepest_cut) * ramp(belief.p_overfished, self.cut_odds)
        return np.where(gap < 0, cut, gap)


STEPS = Steps()


class _OtherRule(ABC):
    """It is taken as it stands, except that doubtful data allow no raise."""

    needs_assessment: ClassVar[bool] = True

    @abstractmethod
    def catch(self, standing: Standing) -> Floats: ...

    def decide(self, standing: Standing) -> Decision:
        catch, base = float(self.catch(standing)), float(standing.base)
        if catch > base and standing.trust < 1:
            return Decision(base + (catch - base) * standing.trust, Ground.DOUBT)
        return Decision(catch, Ground.RULE)


@dataclass(frozen=True)
class Ices(_OtherRule):
    """ICES's rule for production models: a low percentile of the catch at F_MSY.

    It is scaled down in proportion under `below` times B_MSY, and is zero under `stop`.
    """

    name: ClassVar[str] = "ices"
    percentile: float = 35
    below: float = 0.5
    stop: float = 0.3

    def catch(self, standing: Standing) -> Floats:
        assert standing.belief is not None
        size = standing.belief.median_size
        share = np.where(size < self.stop, 0, size / np.maximum(size, self.below))
        return np.asarray(share * standing.belief.catch_at_f_msy(self.percentile / 100))


@dataclass(frozen=True)
class Threshold(_OtherRule):
    """Fish at `rate` times F_MSY, and stop under `below` times B_MSY (Quinn et al. 1990)."""

    name: ClassVar[str] = "threshold"
    rate: float = 0.8
    below: float = 0.5

    def catch(self, standing: Standing) -> Floats:
        assert standing.belief is not None
        is_open = standing.belief.median_size >= self.below
        return np.where(is_open, self.rate * standing.belief.catch_at_f_msy(0.5), 0.0)


@dataclass(frozen=True)
class Trend(_OtherRule):
    """The base times the last two catch rates over the three before, `within` a share of it."""

    name: ClassVar[str] = "trend"
    needs_assessment: ClassVar[bool] = False
    within: float = 0.2

    def catch(self, standing: Standing) -> Floats:
        trend = standing.signs.late_over_earlier(2)
        return np.asarray(standing.base * np.clip(trend, 1 - self.within, 1 + self.within))


@dataclass(frozen=True)
class Constant(_OtherRule):
    """The same `amount` every year; without one, the base is kept up."""

    name: ClassVar[str] = "constant"
    amount: float | None = None

    def catch(self, standing: Standing) -> Floats:
        return np.full(
            np.shape(standing.base), standing.base if self.amount is None else self.amount
        )


Rule: TypeAlias = Steps | Ices | Threshold | Trend | Constant


def direction_of(amount: Values, base: float, last: float) -> Direction:
    """What is more than last year's is no cut, though it be under the base."""
    if amount == 0:
        return Direction.CLOSE
    if amount > (1 + SMALLEST_STEP) * base:
        return Direction.RAISE
    return Direction.CUT if is_a_cut(amount, base, last) else Direction.HOLD


def is_a_cut(amount: Values, base: float, last: float) -> Bools:
    return np.asarray((amount < (1 - SMALLEST_STEP) * base) & (amount <= last))
