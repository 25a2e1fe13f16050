"""From last year's steps and a new year of data to the steps of a new session."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path, PurePath
from typing import TypeAlias

import numpy as np

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.options import Selection
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call
from popsys_tui.engine.opening import Tables
from popsys_tui.engine.runner import Step, execute, model_flags, selection_flags, selection_of
from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import Message, PopsysError, english, ranked
from popsys_tui.methods.advice import commands as advice
from popsys_tui.methods.advice.earlier import EARLIER
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.methods.prepare import commands as prepare
from popsys_tui.methods.prepare.result.revisions import amount_columns, lacking_gears
from popsys_tui.render.blocks import Grid
from popsys_tui.session.output import language_asked
from popsys_tui.session.renewal import edits, messages
from popsys_tui.session.renewal.last_advice import LastAdvice
from popsys_tui.session.renewal.recipe import Recipe, with_joins_of
from popsys_tui.session.replay import load_session, replay
from popsys_tui.system.files import user_path
from popsys_tui.system.library import SAMPLES
from popsys_tui.system.progress import Progress, no_progress, part_of

Given: TypeAlias = Mapping[str, tuple[str, ...]]
"""Flags of `advise`, to lay over those that were recorded."""

_LAST_YEARS_ROWS = "last-session"  # the name under which the new session holds them


@dataclass(frozen=True, eq=False)
class Renewed:
    """The new session's `steps` end with `advise`. `name` is one for its file, without an ending.

    `notices` say what was revised or could not be done as before.
    """

    steps: list[Step]
    notices: tuple[Message, ...]
    name: str

    @cached_property
    def shown(self) -> Step:
        """The advice, with the revised figures and the notices."""
        step = self.steps[-1]
        revisions = next(own for own in self.steps if own.call.command.name == "revisions").result
        tables, result = [b for b in revisions.blocks if isinstance(b, Grid)], step.result
        result = replace(
            result,
            values={**result.values, **revisions.values},
            blocks=[*result.blocks, *tables],
            lead=[*result.lead, *tables] if result.lead else (),
            cautions=ranked([*result.cautions, *self.notices]),
        )
        return replace(step, result=result)


def renew(
    session: str,
    data: str | None,
    given: Given,
    progress: Progress = no_progress,
    at_hand: Tables | None = None,
) -> Renewed:
    """The saved session is only read. Without `data`, the file that it names is read again."""
    saved = load_session(session)
    if saved.damage:  # its last advice may be in the part that is lost
        raise PopsysError(saved.damage)
    steps = list(replay(saved, part_of(progress, 0, 0.5)))
    where = Call(advice.ADVISE, given=given)[shared.WHERE]
    renewal = Renewal(LastAdvice.of(steps, where), user_path(session).parent)
    done = renewal.from_file(data, given, part_of(progress, 0.5, 1), at_hand)
    return replace(done, notices=(*done.notices, *messages.cut_off(saved.cut)))


@dataclass(frozen=True, eq=False)
class Renewal:
    """A session's last advice, ready for a new year. Its methods change nothing but their result.

    `folder` is where to look for the session's file if it is not where the session says.
    """

    last: LastAdvice
    folder: Path = field(default_factory=Path)

    @classmethod
    def of(cls, steps: Sequence[Step]) -> "Renewal":
        return cls(LastAdvice.of(steps))

    @property
    def year(self) -> int:
        """The year of the last advice, whose data are now wanted."""
        return self.last.year

    @property
    def limit(self) -> float | None:
        return self.last.catch

    @property
    def unit(self) -> str:
        return "" if self.limit is None else self.last.dataset.unit("catch")

    @property
    def source(self) -> str:
        return self.last.dataset.origin.name

    @cached_property
    def rows(self) -> Dataset:
        """The user's own rows of the stock as they were advised on, before any were added up."""
        recipe = Recipe.of(self.last.steps) if self.last.edits_since[0] else self._recipe
        rows = recipe.data_after(recipe.on_own_rows)
        return rows.selecting(Selection(rows.selection.column))

    @property
    def blank_rows(self) -> list[dict[str, str]]:
        """The rows that the new year needs, with "" in each column of `to_fill`."""
        return edits.blank_rows(self.rows, self.year)

    @property
    def to_fill(self) -> list[str]:
        return amount_columns(self.rows)

    def from_file(
        self,
        name: str | None,
        given: Given,
        progress: Progress = no_progress,
        at_hand: Tables | None = None,
    ) -> Renewed:
        if not (name := name or self._own_file()):
            if self.last.edits_since[0]:  # the year may have been typed in
                return self.from_rows([], given, progress)
            raise PopsysError(messages.file_is_gone(self.source))
        flags = {own.name: given[own.name] for own in shared.READING if given.get(own.name)}
        call, tables = self._recipe.reading(name, flags, at_hand or {})
        return _Run(self, self._recipe, given, {**(at_hand or {}), **tables}).of(call, (), progress)

    def from_rows(
        self, rows: Sequence[Mapping[str, str]], given: Given, progress: Progress = no_progress
    ) -> Renewed:
        """`rows` are `blank_rows` with their figures as they were typed."""
        recipe = self._recipe
        return _Run(self, recipe, given, recipe.tables).of(recipe.steps[0].call, rows, progress)

    @cached_property
    def _recipe(self) -> Recipe:
        return Recipe.of([*self.last.steps, *self.last.edits_since[0]])

    def _own_file(self) -> str | None:
        beside = self.folder / PurePath(self.source).name
        if user_path(self.source).is_file() or SAMPLES.find(self.source):
            return self.source
        return str(beside) if beside.is_file() else None


@dataclass
class _Run:
    """One renewal under way."""

    renewal: Renewal
    recipe: Recipe
    given: Given
    tables: Tables
    steps: list[Step] = field(default_factory=list)
    notices: list[Message] = field(default_factory=list)
    filed: set[int] = field(default_factory=set)  # the years that only the new file has
    until: int | None = None  # the --to that takes the place of last year's

    def of(self, reading: Call, typed: Sequence[Mapping[str, str]], progress: Progress) -> Renewed:
        renewal, recipe, last = self.renewal, self.recipe, self.renewal.last
        asked = Call(advice.ADVISE, given=self.given)
        self._run(reading, messages.cannot_read)
        self.filed = {*self._data.row_years.tolist()} - {*recipe.data_after(1).row_years.tolist()}
        self._repeat(range(1, recipe.on_own_rows))
        for cells in typed:
            if call := edits.typed_row(self._data, cells, renewal.year):
                self._run(call)
        self.until = asked[shared.TO]
        self._check_new_year(is_typed=reading is recipe.steps[0].call)
        self._compare()
        self._repeat(range(recipe.on_own_rows, len(recipe.steps)))
        if model := model_flags(last.steps[-1].workspace.spec):
            with suppress(PopsysError):  # the advice can do without the R-function
                self._run(Call(COMMANDS["fit"], given={**self._selection(), **model}))
        self._advise(asked, progress)
        self.notices += messages.other_stocks(last.others)
        self.notices += messages.edits_since(*last.edits_since)
        comments = (messages.renewed(renewal.year), *self.notices)
        self.steps[0] = replace(self.steps[0], comments=tuple(map(english, comments)))
        warnings = (own for step in self.steps[1:-1] for own in step.result.cautions if own.warns)
        carried = {own.code for own in self.steps[-1].result.cautions}
        carried.add("outside-window")  # of a typed row, before the window had moved
        self.notices += (own for own in warnings if own.code not in carried)
        self.notices += (own for own in self._data.cautions if own.code in messages.OF_THE_NEW_FILE)
        return Renewed(self.steps, ranked(self.notices), self._name())

    @property
    def _data(self) -> Dataset:
        assert self.steps[-1].workspace.dataset is not None
        return self.steps[-1].workspace.dataset

    def _run(
        self,
        call: Call,
        refusal: messages.Refusal | None = None,
        progress: Progress = no_progress,
    ) -> None:
        before = self.steps[-1].workspace if self.steps else Workspace()
        try:
            self.steps.append(execute(call, before, progress, self.tables))
        except PopsysError as problem:
            if refusal is None:
                raise
            raise PopsysError(refusal(call, problem)) from None

    def _repeat(self, numbers: range) -> None:
        recipe = self.recipe
        for number in numbers:
            step, then = recipe.steps[number], recipe.data_after(number)
            call: Call | None = with_joins_of(step.call, recipe.source, self._data.origin.name)
            if step.call.command.name == "edit":
                call, is_whole = edits.repeated(step, then, self._data, self.filed)
                is_listed = number < recipe.on_own_rows and edits.adds_a_row(step, then)
                self.notices += [] if is_whole or is_listed else [messages.not_repeated(step.call)]
            if call is not None:
                self._run(replace(call, given=self._moved(call.given)), messages.cannot_repeat)

    def _moved(self, given: Given) -> Given:
        """A --to that ended last year's data must not keep the new year out."""
        to = shared.TO.among(given)
        if to is not None and to < self.renewal.year - 1:
            return given
        return {**given, shared.TO.name: () if self.until is None else (str(self.until),)}

    def _check_new_year(self, is_typed: bool) -> None:
        now, then, year, to = self._data, self.renewal.rows, self.renewal.year, self.until
        figures = [now.table.legible_numbers(name) for name in amount_columns(now)]
        years = now.row_years[
            np.any([now.row_years < year, *(own >= 0 for own in figures)], axis=0)
        ]
        if not (years >= year).any():
            edited = self.renewal.last.edits_since[0][-1:]
            if any(year in data.row_years for step in edited if (data := step.workspace.dataset)):
                return  # it was typed in after the rows had been added up
            raise PopsysError(messages.no_new_year(None if is_typed else now.origin.name, year))
        # Last year's --to may have left out a year that was not yet over, as the last is now.
        ends = [
            self.renewal.last.dataset.selection.last,
            *(s.call[shared.TO] for s in self.recipe.steps),
        ]
        if to is None and year - 1 in ends and (left_out := then.row_years.max() - year + 1) > 0:
            if np.array_equal(_totals(now, year), _totals(then, year)):
                raise PopsysError(messages.still_left_out(year))
            to = max(year, int(now.row_years.max() - left_out))
            self.notices += [messages.window_moved(year - 1, to)] * bool(to < years.max())
        if to is None and not any(_totals(now, year)) and (is_typed or self.renewal.limit == 0):
            to = year  # a closure, not a placeholder
        self.until = to
        latest = int(then.row_years[then.row_years < year].max(initial=0))
        if lacking := lacking_gears(now, then, latest, to or int(years.max())):
            raise PopsysError(messages.gears_lacking(lacking))

    def _compare(self) -> None:
        table = self.renewal.rows.table
        self.tables = {**self.tables, _LAST_YEARS_ROWS: replace(table, notes=(), cautions=())}
        self._run(Call(COMMANDS["revisions"], given={prepare.SINCE.name: (_LAST_YEARS_ROWS,)}))

    def _selection(self) -> Given:
        flags = self._moved(selection_flags(self.renewal.last.dataset.selection))
        names = (own.name for own in shared.SELECTION)
        return {**flags, **{name: self.given[name] for name in names if self.given.get(name)}}

    def _advise(self, asked: Call, progress: Progress) -> None:
        last, selection = self.renewal.last, self._selection()
        now = self._data.selecting(
            selection_of(Call(asked.command, given=selection), self._data.selection)
        )
        record, notices = last.record_for(now)
        given = {**last.assumptions, **selection}
        given |= {
            own.name: asked.given[own.name]
            for own in asked.command.own_settings
            if asked.gives(own)
        }
        if asked.gives(advice.LIMIT) and asked[advice.LIMIT] is None:
            record[-1] = replace(record[-1], limit=math.nan)
        given[EARLIER.name] = (*(own.text for own in record), *self.given.get(EARLIER.name, ()))
        if last.catch is not None and not (asked.gives(advice.LIMIT) or _states_its_limit(now)):
            given[advice.LIMIT.name] = (f"{last.catch:.7g}",)
        self._run(
            Call(asked.command, given=given, language=language_asked(last.steps)), None, progress
        )
        year = self.steps[-1].result.values["year"]
        if year <= last.year:
            raise PopsysError(messages.no_new_catch(last.year))
        if year > last.year + 1 and advice.LIMIT.name in given and not asked.gives(advice.LIMIT):
            notices.append(messages.limit_carried(last.year, year - 1))
        self.notices += notices

    def _name(self) -> str:
        origin = self._data.origin
        stock = "-".join(own.value for own in origin.where) or PurePath(origin.name).stem
        words = [word for word in re.findall(r"[^\W_]+", stock.lower()) if not word.isdecimal()]
        return "-".join([*words[:4], str(self.steps[-1].result.values["year"])])


def _totals(rows: Dataset, since: int) -> list[float]:
    columns = map(rows.table.legible_numbers, amount_columns(rows))
    return [float(np.nansum(values[rows.row_years >= since])) for values in columns]


def _states_its_limit(dataset: Dataset) -> bool:
    """Whether a column gives the limit of the last year of catches."""
    if not (dataset.has("limit") and dataset.has("catch")):
        return False
    caught = ~np.isnan(dataset.yearly("catch"))
    return bool(np.isfinite(dataset.yearly("limit")[caught][-1:]).any())
