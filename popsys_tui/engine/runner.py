"""Carry out one call on a workspace. Every front end comes through here."""

from __future__ import annotations

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import groupby
from typing import TYPE_CHECKING, Any, Literal

from popsys_tui.data.table.options import Selection
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call, Needs
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.engine.opening import Reader, Tables, answered, opened, repicked
from popsys_tui.engine.workspace import Request, Result, Workspace
from popsys_tui.messages import (
    Audience,
    ChoiceNeededError,
    Message,
    PopsysError,
    Text,
    UsageError,
    joined,
    number_text,
    ranked,
    say,
    speaking_to,
)
from popsys_tui.system.progress import Progress, no_progress

if TYPE_CHECKING:
    from popsys_tui.render.blocks import Block

__all__ = [
    "Step",
    "Tables",
    "answered",
    "execute",
    "model_flags",
    "opened",
    "selection_flags",
    "selection_of",
    "spec_of",
]


@dataclass(frozen=True, eq=False)
class Step:
    """A finished command: the call with its seed, what it read and found, and the state after."""

    call: Call
    result: Result
    workspace: Workspace
    tables: Tables
    comments: tuple[str, ...] = ()

    @property
    def remarks(self) -> str:
        """The comments as paragraphs; an empty one ends a paragraph."""
        return "\n".join(
            " ".join(lines) for filled, lines in groupby(self.comments, bool) if filled
        )

    def json(self) -> dict[str, Any]:
        """The result as strict JSON data."""
        name, result = self.call.command.name, self.result
        doubts = {"warnings": result.warnings, "cautions": [c.json() for c in result.cautions]}
        return dict(_strict({"command": name, **result.values, **doubts}))


def _strict(value: Any) -> Any:
    if isinstance(value, Message):
        return value.english
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _strict(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_strict(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def execute(
    call: Call,
    before: Workspace,
    progress: Progress = no_progress,
    at_hand: Tables | None = None,
    opens_files: bool = True,
) -> Step:
    """Run the call. A name is looked up in `at_hand` before it is taken for a file."""
    try:
        with speaking_to(Audience()):
            return _step(call, before, progress, Reader(call, at_hand or {}, opens_files))
    except ChoiceNeededError as asked:
        if asked.example and any(asked.flag == setting.name for setting in call.command.settings):
            line = answered(call, asked.flag, *asked.example).line
            asked.args = (joined([asked.args[0], say("For example: `{line}`", line=line)]),)
        raise


def _step(call: Call, before: Workspace, progress: Progress, reader: Reader) -> Step:
    workspace = _apply_shared_flags(call, before, reader)
    call, workspace = workspace.assuming(call)
    workspace = _with_the_column_left(call, workspace)
    result: Result = call.command.load_action()(Request(call, workspace, reader.read, progress))
    if workspace.dataset is not before.dataset:
        result = _with_what_was_read(result, call, workspace)
    if shared.SEED in call.command.settings:
        seed = result.values.get("seed", call[shared.SEED])
        call = call.with_setting("seed", str(seed))
        result = replace(
            result,
            values={**result.values, "seed": seed},
            blocks=[*result.blocks, _note(say("Random seed: {seed}", seed=seed), "seed")],
        )
    after = result.workspace or workspace
    if not after.same_basis(workspace):
        after = replace(after, game=None)
    return Step(call, replace(result, cautions=ranked(result.cautions)), after, reader.tables)


def _note(text: Text, about: Literal["reading", "seed"], title: Text = "") -> Block:
    from popsys_tui.render.blocks import Note  # the app's first frame does without the blocks

    return Note(text, title, about)


def _apply_shared_flags(call: Call, before: Workspace, reader: Reader) -> Workspace:
    """New DATA starts afresh; data and model flags stay in force until they are changed."""
    if call.command.needs is Needs.FILES:
        return before
    workspace = before
    if call.data is not None:
        workspace = replace(before, dataset=opened(call, reader.read, call.data), spec=ModelSpec())
    elif call.gives(shared.SHEET) or (call.gives(*shared.FORMAT) and not call.gives(shared.JOIN)):
        raise UsageError(
            say("{--sheet}, {--decimal} and {--encoding} say how to read a file: name it too.")
        )
    elif call.gives(*shared.PICKING):
        if before.dataset is None:
            raise UsageError(say("{--where}, {--join} and {--role} need data: name a file."))
        workspace = replace(before, dataset=repicked(call, reader.read, before.dataset))
    if call.gives(*shared.SELECTION):
        if workspace.dataset is None:
            raise UsageError(
                say("{--column}, {--from}, {--to} and {--close-gaps} need data: name a file.")
            )
        selection = selection_of(call, workspace.dataset.selection)
        if selection != workspace.dataset.selection:
            workspace = replace(workspace, dataset=replace(workspace.dataset, selection=selection))
    if call.command.restates_model:
        workspace = replace(workspace, spec=spec_of(call, ModelSpec()))
    elif call.command.needs is Needs.MODEL:
        workspace = replace(workspace, spec=spec_of(call, workspace.spec))
    return workspace if workspace.same_basis(before) else replace(workspace, game=None)


def _with_the_column_left(call: Call, workspace: Workspace) -> Workspace:
    """Of several series, those named as a predator or a term are not the population's own."""
    dataset, named = workspace.dataset, filter(None, (*call[shared.WITH], call[shared.PREDATOR]))
    if dataset is None or dataset.selection.column or call.command.needs is Needs.FILES:
        return workspace
    others = set(map(dataset.table.find, named))
    choices = dataset.roles.series_choices if others else ()
    left = [name for name in choices if name not in others]
    if len(choices) < 2 or len(left) != 1:
        return workspace
    selection = replace(dataset.selection, column=left[0])
    return replace(workspace, dataset=replace(dataset, selection=selection))


def selection_of(call: Call, current: Selection) -> Selection:
    """The current selection with the call's data flags laid over it."""
    first, last = call[shared.FROM], call[shared.TO]
    if first is not None and last is not None and first > last:
        raise UsageError(say("{--from} {first} is after {--to} {last}.", first=first, last=last))
    return replace(
        current,
        column=call[shared.COLUMN] or current.column,
        first=current.first if first is None else first,
        last=current.last if last is None else last,
        close_gaps=call[shared.CLOSE_GAPS] or current.close_gaps,
    )


def spec_of(call: Call, current: ModelSpec) -> ModelSpec:
    """The current model with the call's model flags laid over it."""
    given = dict(call[shared.SET])
    for name in ("T", "T2"):
        if given.get(name, 1) not in range(1, shared.MAX_LAG + 1):
            facts = {"name": name, "most": shared.MAX_LAG}
            raise UsageError(say("{--set} {name} needs a whole number from 1 to {most}.", **facts))
    lag = call[shared.LAG]
    if lag is not None and given.get("T", lag) != lag:
        raise UsageError(say("{--lag} and {--set T} give different lags; keep one of them."))
    freed = {"Q": call[shared.CURVED], "L": call[shared.LOWER_ROOT]}
    held = {name: value for name, value in current.held if not freed.get(name[0])} | given
    return ModelSpec(
        lag=int(held.pop("T", lag or current.lag)),
        curved=call[shared.CURVED] or current.curved,
        lower_root=call[shared.LOWER_ROOT] or current.lower_root,
        held=tuple(sorted(held.items())),
        escape=call[shared.ESCAPE] or current.escape,
        terms=tuple(dict.fromkeys(call[shared.WITH])) or current.terms,
    )


def model_flags(spec: ModelSpec) -> dict[str, tuple[str, ...]]:
    """The flags that state this model."""
    given = {
        shared.LAG: (str(spec.lag),) if spec.lag != 1 else (),
        shared.CURVED: ("",) if spec.curved else (),
        shared.LOWER_ROOT: ("",) if spec.lower_root else (),
        shared.SET: tuple(f"{name}={number_text(value)}" for name, value in spec.held),
        shared.ESCAPE: () if spec.escape is None else (number_text(spec.escape),),
        shared.WITH: spec.terms,
    }
    return {setting.name: texts for setting, texts in given.items() if texts}


def selection_flags(selection: Selection) -> dict[str, tuple[str, ...]]:
    """The flags that state this selection."""
    values = {
        shared.COLUMN: selection.column,
        shared.FROM: selection.first,
        shared.TO: selection.last,
        shared.CLOSE_GAPS: "" if selection.close_gaps else None,
    }
    return {setting.name: (str(value),) for setting, value in values.items() if value is not None}


def _with_what_was_read(result: Result, call: Call, workspace: Workspace) -> Result:
    assert workspace.dataset is not None
    dataset, needs = workspace.dataset, call.command.needs
    notes = dataset.table.notes
    cautions = dataset.table_cautions if needs is Needs.TABLE else dataset.cautions
    if needs in (Needs.SERIES, Needs.MODEL):
        with suppress(PopsysError):  # a command that goes on without the series has said why
            notes, cautions = notes + dataset.series.notes, cautions + dataset.series.cautions
    title = say("Read from {source}", source=dataset.table.source)
    understood = [_note(joined(notes, "\n"), "reading", title)] if notes else []
    return replace(
        result, blocks=[*result.blocks, *understood], cautions=[*cautions, *result.cautions]
    )
