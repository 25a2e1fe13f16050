"""The one verdict on a stock: cut, hold or raise, and by how much."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import Any

import numpy as np

from popsys_tui.messages import Message
from popsys_tui.messages.refusals import RefusalError
from popsys_tui.methods.advice.inputs import Assumptions, Fishery
from popsys_tui.methods.advice.model.history import RECENT_YEARS
from popsys_tui.methods.advice.model.outlook import HORIZONS, Outlook, Risks
from popsys_tui.methods.advice.model.priors import FIRST_STATES, RESILIENCE
from popsys_tui.methods.advice.model.rule import (
    SMALLEST_STEP,
    Decision,
    Direction,
    Ground,
    Standing,
    catch_rule,
    least_catch,
    standing_of,
)
from popsys_tui.methods.advice.model.signs import Signs
from popsys_tui.methods.advice.result.stock import Stock
from popsys_tui.stats.arrays import Floats

_REDUCING = (Direction.CLOSE, Direction.CUT)


class Basis(StrEnum):
    """The best method that the data allow."""

    ASSESSMENT = "assessment"
    CATCH_RATE = "catch-rate"
    CATCHES = "catches-alone"
    NONE = "too-little-data"


@dataclass(frozen=True)
class Option:
    """A catch kept up for ten years; for "f-msy" and "further-cuts", the first year's."""

    name: str
    catch: float
    change: float | None
    effort: float | None
    risks: Risks

    def json(self) -> dict[str, Any]:
        return {
            "option": self.name,
            "catch": self.catch,
            "change": self.change,
            "effort": self.effort,
            "p_under_bmsy": dict(zip(HORIZONS, self.risks.under_b_msy, strict=True)),
            "p_under_half_bmsy": dict(zip(HORIZONS, self.risks.under_half, strict=True)),
        }


@dataclass(frozen=True)
class WhatIf:
    """The advice had the user given this value of --resilience or --first-state."""

    flag: str
    value: str
    p_overfished: float
    decision: Decision


@dataclass(frozen=True, eq=False)
class Advice:
    """`stock` is None where the data allow no assessment, and `decision` where they allow nothing.

    `signs` are the catch rates that it was judged by, in the unit of index number `index`.
    """

    fishery: Fishery
    assumptions: Assumptions
    basis: Basis
    decision: Decision | None = None
    stock: Stock | None = None
    signs: Signs | None = None
    index: int = 0
    may_raise: bool = False
    removal: float | None = None  # the cautious one, in percent, where it set a raise
    obstacle: Message | None = None  # why the catches gave no assessment
    cautions: tuple[Message, ...] = ()
    own_catches: tuple[float, ...] = ()

    @property
    def direction(self) -> Direction | None:
        return None if self.decision is None else self.decision.direction

    @property
    def reduces(self) -> bool:
        return self.direction in _REDUCING

    @property
    def year(self) -> int:
        return self.fishery.next_year

    @property
    def recent_catch(self) -> float | None:
        return _recent(self.fishery.catch) if self.fishery.has_catch else None

    @property
    def recent_effort(self) -> float | None:
        return _recent(self.fishery.effort)

    @property
    def change(self) -> float | None:
        """In percent of the last three years' mean catch, or effort if there is no assessment."""
        if self.decision is None:
            return None
        if self.direction is Direction.CLOSE:
            return -100.0
        level = self.decision.level
        return round(100 * (level - 1), 10) if self.stock is None else self._change_to(level)

    @property
    def catch(self) -> float | None:
        if self.decision is None or self.stock is not None:
            return None if self.decision is None else self.decision.level
        return None if self.recent_catch is None else self.recent_catch * self.decision.level

    @cached_property
    def effort(self) -> float | None:
        """What should take the catch. It never rises more than the catch, nor on a cut or hold."""
        recent = self.recent_effort
        if self.decision is None or recent is None:
            return None
        if self.stock is None:
            return recent * self.decision.level
        needed = self._effort_for(self.decision.level)
        if needed is None or self.change is None:
            return needed
        return min(needed, recent * (1 + max(self.change, 0) / 100))

    @cached_property
    def standing(self) -> Standing:
        assert self.stock is not None
        return standing_of(self.stock.posterior)

    @property
    def is_a_step(self) -> bool:
        """Whether the limit on a cut stopped it short of the target."""
        return self.decision is not None and self.decision.ground is Ground.DEEPEST_CUT

    @property
    def next_steps(self) -> tuple[float, ...]:
        """The catches of the two years after, if the target were to stay where it is."""
        assert self.catch is not None
        catches = [*self.fishery.catch[-RECENT_YEARS:], self.catch]
        for _ in range(2):
            least = least_catch(float(np.mean(catches[-RECENT_YEARS:])), catches[-1])
            catches.append(max(least, self.standing.target))
        return tuple(catches[-2:])

    @cached_property
    def watch(self) -> float | None:
        """The catch rate in the year of the advice under which the next advice is a (further) cut.

        It is infinite if no likely rate would avoid one.
        """
        if self.decision is None or self.signs is None or self.direction is Direction.CLOSE:
            return None
        if self.stock is None:
            return self.signs.next_fall
        catch, cut, watch = self.decision.level, [], self.signs.next_crash
        for rate, standing in self._outlook.next_year(self.index, catch):
            then = catch_rule(standing, self.signs.followed_by(rate), may_raise=False)
            is_lower = not self.reduces or then.level < (1 - SMALLEST_STEP) * catch
            cut.append(then.direction in _REDUCING and is_lower)
            if cut[-2:] == [True, False]:
                watch = max(rate, watch)
        return math.inf if cut[-1] else watch

    @cached_property
    def options(self) -> tuple[Option, ...]:
        if self.stock is None or self.decision is None:
            return ()
        advised = self.decision.level
        plans: list[tuple[str, tuple[float, ...]]] = [
            ("no-fishing", (0.0,)),
            ("advice", (advised,)),
            *([("further-cuts", (advised, *self.next_steps))] if self.is_a_step else []),
            ("present", (self.standing.recent_catch,)),
            ("f-msy", ()),
            *(("own", (catch,)) for catch in self.own_catches),
        ]
        options = []
        for name, catches in plans:
            catch = catches[0] if catches else self._outlook.catch_at_f_msy
            effort = self.effort if catch == advised else self._effort_for(catch)
            risks = self._outlook.risks(catches)
            options.append(Option(name, catch, self._change_to(catch), effort, risks))
        return tuple(options)

    @cached_property
    def what_ifs(self) -> tuple[WhatIf, ...]:
        """For each question not answered. An answer that the data contradict is left out."""
        if self.stock is None or self.signs is None:
            return ()
        stated = self.assumptions
        growth, _, first = stated.stated
        answers = [
            *(
                ("resilience", value, replace(stated, resilience=value))
                for value in RESILIENCE
                if not growth
            ),
            *(
                ("first-state", value, replace(stated, first_state=value))
                for value in FIRST_STATES
                if not first
            ),
        ]
        found = []
        for flag, value, answer in answers:
            with suppress(RefusalError):
                standing = self.stock.standing_if(answer)
                decision = catch_rule(standing, self.signs, self.may_raise)
                found.append(WhatIf(flag, value, standing.p_overfished, decision))
        return tuple(found)

    def cautioned(self, *cautions: Message) -> "Advice":
        return replace(self, cautions=(*cautions, *self.cautions))

    def json(self) -> dict[str, Any]:
        watch = self.watch
        return {
            "direction": None if self.direction is None else self.direction.value,
            "change": self.change,
            "year": self.year,
            "catch": self.catch,
            "effort": self.effort,
            "basis": self.basis.value,
            "status": None if self.stock is None else self.stock.status.json(),
            "target": None if self.stock is None else self.standing.target,
            "watch": watch if watch is not None and math.isfinite(watch) else None,
            "options": [option.json() for option in self.options],
        }

    @cached_property
    def _outlook(self) -> Outlook:
        assert self.stock is not None
        return Outlook(self.stock.posterior)

    @cached_property
    def _catch_per_effort(self) -> float | None:
        return self._outlook.catch_per_effort(self.fishery.effort)

    def _effort_for(self, catch: float) -> float | None:
        rate = None if self.recent_effort is None else self._catch_per_effort
        return catch / rate if rate else None

    def _change_to(self, catch: float) -> float | None:
        recent = self.standing.recent_catch
        return round(100 * (catch / recent - 1), 10) if recent else None


def _recent(values: Floats) -> float | None:
    """The mean of those of the last three years that have a record."""
    recent = values[-RECENT_YEARS:]
    return None if np.isnan(recent).all() else float(np.nanmean(recent))
