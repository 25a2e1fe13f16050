"""The one verdict on a stock: cut, hold or raise, and by how much."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from typing import Any

import numpy as np

from popsys_tui.messages import Message, PopsysError, english
from popsys_tui.methods.advice.assumptions import Assumptions
from popsys_tui.methods.advice.inputs import Fishery
from popsys_tui.methods.advice.model.history import RECENT_YEARS
from popsys_tui.methods.advice.model.outlook import DEPLETED, Outlook, Projection
from popsys_tui.methods.advice.model.priors import FIRST_STATES, RESILIENCE
from popsys_tui.methods.advice.model.rule import (
    SMALLEST_STEP,
    STEPS,
    Decision,
    Direction,
    Rule,
    Standing,
    Steps,
    direction_of,
    is_a_cut,
    ramp,
)
from popsys_tui.methods.advice.model.signs import Signs
from popsys_tui.methods.advice.model.updating import Updater
from popsys_tui.methods.advice.result.gears import GearLimit, limits_by_gear
from popsys_tui.methods.advice.result.stock import Stock
from popsys_tui.methods.advice.species import group_in
from popsys_tui.stats.arrays import Floats, Ints

_REDUCING = (Direction.CLOSE, Direction.CUT)
_RATES_TRIED, _LIKELY_RATES = 40, 2.5  # the latter in standard deviations over the expected one
_FURTHER_CUT = 0.9  # of the advice; if two more steps lead under it, they are told


class Basis(StrEnum):
    """The best method that the data allow."""

    ASSESSMENT = "assessment"
    CATCH_RATE = "catch-rate"
    CATCHES = "catches-alone"
    NONE = "too-little-data"


@dataclass(frozen=True)
class LastLimit:
    """The limit in force in the last year of catches."""

    year: int
    limit: float
    caught: float

    @property
    def is_overshot(self) -> bool:
        """By more than the rounding of a printed limit."""
        return self.caught > (1 + SMALLEST_STEP) * self.limit


@dataclass(frozen=True)
class Option:
    """A catch kept up for ten years; for "f-msy" and "further-cuts", the first year's."""

    name: str
    catch: float
    change: float | None
    effort: float | None
    projection: Projection

    def json(self) -> dict[str, Any]:
        return {
            "option": self.name,
            "catch": self.catch,
            "change": self.change,
            "effort": self.effort,
            "p_under_bmsy": self.projection.chances_under(1),
            "p_under_half_bmsy": self.projection.chances_under(DEPLETED),
        }


@dataclass(frozen=True)
class WhatIf:
    """The advice had the user given this value of --resilience or --first-state."""

    flag: str
    value: str
    p_overfished: float
    direction: Direction
    catch: float


@dataclass(frozen=True, eq=False)
class Advice:
    """`stock` is None where the data allow no assessment, and `decision` where they allow nothing.

    `signs` are the catch rates that it is judged by, in the unit of index number `index`. The rule
    sets an `amount`: the catch if any is on record, else the effort, else a multiple of it.
    """

    fishery: Fishery
    assumptions: Assumptions
    basis: Basis
    stock: Stock | None = None
    signs: Signs | None = None
    index: int = 0
    rule: Rule = STEPS
    rule_text: str = STEPS.name
    trust: float = 1.0
    reopens: bool = False
    removal: float | None = None  # the cautious one, in percent, where it bounds a raise
    obstacle: Message | None = None  # why the catches gave no assessment
    cautions: tuple[Message, ...] = ()
    own_catches: tuple[float, ...] = ()
    shares: Mapping[str, float] = field(default_factory=dict)  # of each gear, if they are stated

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
    def last_limit(self) -> LastLimit | None:
        limit = self.fishery.last_limit
        return None if limit is None else LastLimit(self.last_year, limit, self.last)

    @property
    def _record(self) -> Floats:
        """The last years' record of what the rule sets."""
        record = self.fishery.effort if self.recent_catch is None else self.fishery.catch
        recent = record[-RECENT_YEARS:]
        return np.ones(len(recent)) if np.isnan(recent).all() else recent

    @cached_property
    def amounts(self) -> Floats:
        return self._record[~np.isnan(self._record)]

    @property
    def mean_amount(self) -> float:
        return float(self.amounts.mean())

    @property
    def recent_years(self) -> Ints:
        """Those of `amounts`."""
        return self.fishery.years[-RECENT_YEARS:][~np.isnan(self._record)]

    @property
    def last(self) -> float:
        return float(self.amounts[-1])

    @property
    def last_year(self) -> int:
        return int(self.recent_years[-1])

    @property
    def usual_base(self) -> float:
        limit = self.fishery.last_limit
        return float(STEPS.base(self.mean_amount if limit is None else limit, self.last))

    @cached_property
    def base(self) -> float:
        if not self.reopens or self.stock is None:
            return self.usual_base
        held = self.fishery.history.held(-1) if self.last else 1.0
        reopened = held * self.trust * float(ramp(self._of_limit, STEPS.kept_limit))
        return max(
            self.usual_base, reopened * float(STEPS.reopened(self.stock.signs, self.stock.belief))
        )

    @property
    def _of_limit(self) -> float:
        limit = self.fishery.last_limit
        return 1.0 if limit is None or not self.last else self.last / limit if limit else math.inf

    @property
    def is_reopened(self) -> bool:
        return self.base > self.usual_base

    @cached_property
    def standing(self) -> Standing:
        assert self.signs is not None
        belief = None if self.stock is None else self.stock.belief
        # A removal of x% of the stock is read as at most x% more effort, to be on the safe side.
        removal = math.inf if self.removal is None else self.removal / 100
        standing = Standing(self.base, self.signs, belief, self.trust, removal)
        if not self.fishery.last_limit or not self.usual_base or self.is_reopened:
            return standing
        of_base = max(self.last, self.mean_amount) / self.base
        return replace(standing, of_limit=self._of_limit, of_base=of_base)

    @cached_property
    def decision(self) -> Decision | None:
        is_possible = self.basis in (Basis.ASSESSMENT, Basis.CATCH_RATE)
        return self.rule.decide(self.standing) if is_possible else None

    @property
    def amount(self) -> float:
        return math.nan if self.decision is None else self.decision.amount

    @property
    def direction(self) -> Direction | None:
        if self.decision is None:
            return None
        return direction_of(
            self.amount, self.usual_base if self.is_reopened else self.base, self.last
        )

    @property
    def reduces(self) -> bool:
        return self.direction in _REDUCING

    @property
    def step(self) -> float | None:
        """In percent of the base."""
        return _percent_on(self.amount, self.base)

    @property
    def change(self) -> float | None:
        """In percent of the last three years' mean."""
        if self.direction is Direction.CLOSE:
            return -100.0
        return _percent_on(self.amount, self.mean_amount)

    @property
    def catch(self) -> float | None:
        return None if self.decision is None or self.recent_catch is None else self.amount

    @cached_property
    def effort(self) -> float | None:
        """What should take the catch. It never rises on its recent mean by more than the catch."""
        recent, change = self.recent_effort, self.change
        if self.decision is None or recent is None:
            return None
        if self.stock is None:
            return None if change is None else recent * (1 + change / 100)
        needed = self._effort_for(self.amount)
        if needed is None or change is None:
            return needed
        return min(needed, recent * (1 + max(change, 0) / 100))

    @cached_property
    def gears(self) -> tuple[GearLimit, ...]:
        if self.catch is None:
            return ()
        return limits_by_gear(self.fishery, self.shares, self.catch, self.effort)

    @cached_property
    def next_steps(self) -> tuple[float, ...]:
        """The catches of two more years if the stock stood still; none unless they fall further."""
        if (
            self.direction is not Direction.CUT
            or not isinstance(self.rule, Steps)
            or not self.stock
        ):
            return ()
        catches = [self.amount]
        for _ in range(2):
            catches.append(self.rule.towards_target(catches[-1], self.stock.belief))
        return tuple(catches[1:]) if catches[-1] < _FURTHER_CUT * self.amount else ()

    @property
    def watch_year(self) -> int:
        """The next of which the index is not known."""
        assert self.signs is not None
        return max(self.year, int(self.signs.years[-1]) + 1)

    @cached_property
    def watch(self) -> float | None:
        """The catch rate in `watch_year` under which the next advice is a (further) cut.

        It is infinite if no likely rate would avoid one.
        """
        if self.decision is None or self.signs is None or self.direction is Direction.CLOSE:
            return None
        lowest, highest = STEPS.crash[0] * float(self.signs.recent), 2 * float(self.signs.best)
        belief, updater = None, None
        if self.stock is not None:
            updater = Updater(self.stock.posterior, self.index, _RATES_TRIED, every=2)
            mean, spread = updater.expected(self.amount)
            highest = math.exp(mean + _LIKELY_RATES * spread)
        rates = np.linspace(min(lowest, highest / 2), highest, _RATES_TRIED)
        if updater is not None:
            belief = updater.after(np.full(_RATES_TRIED, self.amount), rates)
        signs = self.signs.followed_by(self.watch_year, rates)
        then = self.rule.catch(Standing(np.full(_RATES_TRIED, self.amount), signs, belief))
        cuts = np.flatnonzero(is_a_cut(then, self.amount, self.amount))
        if not len(cuts) or cuts[-1] == _RATES_TRIED - 1:
            return math.inf if len(cuts) else None
        pair = slice(cuts[-1], cuts[-1] + 2)
        return float(np.interp((1 - SMALLEST_STEP) * self.amount, then[pair], rates[pair]))

    @cached_property
    def options(self) -> tuple[Option, ...]:
        if self.stock is None:
            return ()
        plans: list[tuple[str, tuple[float, ...]]] = [
            ("no-fishing", (0.0,)),
            ("advice", (self.amount,)),
            *([("further-cuts", (self.amount, *self.next_steps))] if self.next_steps else []),
            ("present", (self.mean_amount,)),
            ("f-msy", ()),
            *(("own", (catch,)) for catch in self.own_catches),
        ]
        options = []
        for name, catches in plans:
            catch = catches[0] if catches else self._outlook.catch_at_f_msy
            effort = self.effort if catch == self.amount else self._effort_for(catch)
            change = _percent_on(catch, self.mean_amount)
            options.append(Option(name, catch, change, effort, self._outlook.under(catches)))
        return tuple(options)

    @cached_property
    def what_ifs(self) -> tuple[WhatIf, ...]:
        """For each question not answered. An answer that the data contradict is left out."""
        if self.stock is None:
            return ()
        stated = self.assumptions
        growth, _, first = stated.stated
        answers = [
            ("resilience", v, replace(stated, resilience=v)) for v in RESILIENCE if not growth
        ]
        answers += [
            ("first-state", v, replace(stated, first_state=v)) for v in FIRST_STATES if not first
        ]
        found = []
        for flag, value, answer in answers:
            with suppress(PopsysError):
                belief = self.stock.belief_if(answer)
                catch = self.rule.decide(replace(self.standing, belief=belief)).amount
                direction = direction_of(catch, self.base, self.last)
                found.append(WhatIf(flag, value, float(belief.p_overfished), direction, catch))
        return tuple(found)

    @property
    def suggested_species(self) -> str | None:
        """From the title, or a name that is only like a known one; so it is not taken unasked."""
        if self.stock is None or self.assumptions.stated[0]:
            return None
        named = self.assumptions.named
        group = group_in(named.name if named else english(self.fishery.title))
        return None if group is None else group.name

    def cautioned(self, *cautions: Message) -> "Advice":
        """They lead, but for a doubt of the last row, which may be the cause of all the rest."""
        ordered = sorted((*cautions, *self.cautions), key=lambda c: c.code != "last-row-jump")
        return replace(self, cautions=tuple(ordered)) if cautions else self

    def json(self) -> dict[str, Any]:
        watch, decision, stock, species = (
            self.watch,
            self.decision,
            self.stock,
            self.assumptions.species,
        )
        has_amount = decision is not None and (self.catch, self.effort) != (None, None)
        is_catch = self.recent_catch is not None
        return {
            "direction": None if self.direction is None else self.direction.value,
            "change": self.change,
            "year": self.year,
            "catch": self.catch,
            "effort": self.effort,
            "unit": self.fishery.catch_unit if is_catch else self.fishery.effort_unit,
            "basis": self.basis.value,
            "rule": self.rule_text,
            "base": self.base if has_amount else None,
            "step": self.step,
            "ground": None if decision is None else decision.ground.value,
            "last_limit": self.last_limit and asdict(self.last_limit),
            "status": None if stock is None else stock.status.json(),
            "target": None if stock is None else float(STEPS.target(stock.belief)),
            "watch": watch if watch is not None and math.isfinite(watch) else None,
            "watch_year": None if watch is None else self.watch_year,
            "species": species.name if species and stock else None,
            "suggested_species": self.suggested_species,
            "gears": [gear.json() for gear in self.gears],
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


def _recent(values: Floats) -> float | None:
    """The mean of those of the last three years that have a record."""
    recent = values[-RECENT_YEARS:]
    return None if np.isnan(recent).all() else float(np.nanmean(recent))


def _percent_on(value: float, reference: float) -> float | None:
    return round(100 * (value / reference - 1), 10) if reference and not math.isnan(value) else None
