"""The last advice of a session as it was given at the time, and the advice before it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.options import Condition
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call
from popsys_tui.engine.runner import Step
from popsys_tui.messages import Message, PopsysError, Text
from popsys_tui.methods.advice import commands as flags
from popsys_tui.methods.advice.earlier import EARLIER, Earlier
from popsys_tui.methods.advice.result import advice_of
from popsys_tui.session.key_results import is_number, key_results
from popsys_tui.session.recorded import ReplayedStep, is_refused
from popsys_tui.session.renewal import messages
from popsys_tui.stats.arrays import Floats
from popsys_tui.system.progress import no_progress

_SAME_SCALE = 0.02
_SAME_STOCK = 2  # the most by which a revision may multiply the usual catch
_OF_ONE_YEAR = (flags.LIMIT, flags.REOPEN, flags.DATE, flags.CATCH, EARLIER)


def can_renew(steps: Sequence[Step]) -> bool:
    return any(map(_advised, steps))


def _advised(step: Step) -> dict[str, Any]:
    """The keys of `advise` as they were recorded, which a replay may no longer give."""
    if step.call.command.name not in ("advise", "manage", "report") or not step.workspace.dataset:
        return {}
    results = step.record.results if isinstance(step, ReplayedStep) else key_results(step)
    prefix = "" if step.call.command.name == "advise" else "advice."
    found = {
        key.removeprefix(prefix): own for key, own in results.items() if key.startswith(prefix)
    }
    return found if "direction" in found and isinstance(found.get("year"), int) else {}


@dataclass(frozen=True, eq=False)
class LastAdvice:
    """`steps` end with the one that gave it, and `later` follow. `others` are the stocks of other
    advice."""

    steps: Sequence[Step]
    later: Sequence[Step]
    others: Sequence[Text]

    @classmethod
    def of(cls, steps: Sequence[Step], where: Sequence[Condition] = ()) -> "LastAdvice":
        """`where` chooses among the stocks that the session picked, if it picked any."""
        advised = {n: s.workspace.dataset for n, s in enumerate(steps) if _advised(s)}
        stocks = {n: dataset for n, dataset in advised.items() if dataset}
        if not stocks:
            raise PopsysError(messages.NO_ADVICE)
        picked = {n: {own.value.casefold() for own in d.origin.where} for n, d in stocks.items()}
        titles = {(d.origin.name, *sorted(picked[n])): d.table.title for n, d in stocks.items()}
        fitting = [n for n in stocks if {own.value.casefold() for own in where} <= picked[n]]
        if (last := max(fitting or (n for n in stocks if not picked[n]), default=None)) is None:
            raise PopsysError(messages.not_advised_on(where, [*titles.values()]))
        del titles[stocks[last].origin.name, *sorted(picked[last])]
        return cls(steps[: last + 1], steps[last + 1 :], [*titles.values()])

    @property
    def dataset(self) -> Dataset:
        assert self.steps[-1].workspace.dataset is not None
        return self.steps[-1].workspace.dataset

    @cached_property
    def edits_since(self) -> tuple[list[Step], list[Step]]:
        """The later edits of its data: those that hold, and those made after another change."""
        holding: list[Step] = []
        stray: list[Step] = []
        current = self.dataset
        for before, step in pairwise([self.steps[-1], *self.later]):
            then, now = before.workspace.dataset, step.workspace.dataset
            if step.call.data or not now or {*now.origin.where} != {*current.origin.where}:
                break
            if step.call.command.name == "edit" and then is current and not is_refused(step):
                holding.append(step)
                current = now
            elif step.call.command.name == "edit":
                stray.append(step)
        return holding, stray

    @property
    def year(self) -> int:
        return int(self._figures["year"])

    @property
    def catch(self) -> float | None:
        return self._number("catch")

    @property
    def assumptions(self) -> dict[str, tuple[str, ...]]:
        """The flags of `advise` that hold next year too. A title that names the year does not."""
        call = self._call
        kept = (own for own in flags.ADVISE.own_settings if own not in _OF_ONE_YEAR)
        given = {own.name: call.given[own.name] for own in kept if call.gives(own)}
        if str(self.year) in (call[flags.TITLE] or ""):
            del given[flags.TITLE.name]
        return given

    def record_for(self, now: Dataset) -> tuple[list[Earlier], list[Message]]:
        """Every advice so far, with its rate to watch for on the scale of the new catch rates."""
        self._check_same_catches(now)
        in_force = self._number("last_limit.year"), self._number("last_limit.limit")
        earlier = [
            replace(own, limit=in_force[1])
            if own.year == in_force[0] and in_force[1] != own.catch
            else own
            for own in self._call[EARLIER]
        ]
        names = [name for name in self._call[flags.INDEX] if name]
        old, new = ({own.name: own.values for own in d.indices(names)} for d in (self.dataset, now))
        index = self._index_name() if len(old) > 1 else None
        record, notices = [], []
        for own in (*earlier, self._as_earlier(index)):
            then, values = (side.get(own.index or next(iter(side), "")) for side in (old, new))
            factor = _usual_ratio(self.dataset, then, now, values)
            if own.watch is not None and abs(factor - 1) > _SAME_SCALE:
                notices = [messages.watch_rescaled(factor)]
                record.append(replace(own, watch=own.watch * factor))
            else:
                record.append(own)
        return record, notices

    def _as_earlier(self, index: str | None) -> Earlier:
        chances = [self._number(f"status.p_{name}") for name in ("overfished", "overfishing")]
        overfished, overfishing = (None if own is None else round(own, 3) for own in chances)
        watch_year = self._figures.get("watch_year")
        return Earlier(
            self.year,
            self._figures["direction"],
            self.catch,
            watch=self._number("watch"),
            watch_year=None if watch_year in (None, self.year) else watch_year,
            index=index,
            overfished=overfished,
            overfishing=overfishing,
            rule=None if "ground" in self._figures else "old",  # release 1.1 recorded no ground
        )

    def _index_name(self) -> str:
        advice = advice_of(self.dataset, self._call, no_progress)
        return advice.fishery.indices[advice.index].name

    def _check_same_catches(self, now: Dataset) -> None:
        """A limit in tonnes must not be held against kilograms, or against another stock."""
        if self.catch is None:
            return
        then = self.dataset
        factor = _usual_ratio(then, then.yearly("catch"), now, now.yearly("catch"))
        if not 1 / _SAME_STOCK < factor < _SAME_STOCK:
            raise PopsysError(messages.other_catches(now.table.source, factor))

    @cached_property
    def _figures(self) -> dict[str, Any]:
        return _advised(self.steps[-1])

    def _number(self, key: str) -> float | None:
        return float(self._figures[key]) if is_number(self._figures.get(key)) else None

    @cached_property
    def _call(self) -> Call:
        step = self.steps[-1]
        given = {**step.workspace.assumed, **step.call.given}
        given.pop(shared.JOIN.name, None)
        return Call(flags.ADVISE, given=given)


def _usual_ratio(then: Dataset, old: Floats | None, now: Dataset, new: Floats | None) -> float:
    """The median of new over old in the years that have both; 1 if there are none."""
    if old is None or new is None:
        return 1.0
    _, here, there = np.intersect1d(then.years, now.years, return_indices=True)
    both = (old[here] > 0) & (new[there] > 0)
    return float(np.median(new[there][both] / old[here][both])) if both.any() else 1.0
