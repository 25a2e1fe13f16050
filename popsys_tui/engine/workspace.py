"""The current data and model, and what an action is given and gives back."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, TypeVar

from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.messages import Text, UsageError, ranked, say

if TYPE_CHECKING:
    from popsys_tui.data.series.dataset import Dataset
    from popsys_tui.data.table.table import Table
    from popsys_tui.engine.command import Call
    from popsys_tui.engine.runner import Step
    from popsys_tui.engine.settings import Setting
    from popsys_tui.messages import Message
    from popsys_tui.render.blocks import Block
    from popsys_tui.render.comparison import Stance
    from popsys_tui.render.sheet import Sheet
    from popsys_tui.system.progress import Progress

T = TypeVar("T")

_TYPED_IN = say("Typed-in model")


@dataclass(frozen=True)
class Workspace:
    """Never changed in place, so a failed or cancelled command leaves no trace and undo is free."""

    dataset: Dataset | None = None
    spec: ModelSpec = field(default_factory=ModelSpec)
    title: Text = _TYPED_IN  # used while there are no data
    simulations: int = 0
    strategies: int = 0
    game: Call | None = None  # the manual play so far, as one call
    assumed: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # the flags that stay

    def same_basis(self, other: Workspace) -> bool:
        """Whether both have the same data and model."""
        return self.dataset is other.dataset and self.spec == other.spec

    def assuming(self, call: Call) -> tuple[Call, Workspace]:
        """The call with the flags that stay in force spelt out, and the workspace that keeps them.

        New DATA starts afresh, and a flag that is given its default is forgotten.
        """
        assumed = {} if call.data is not None or call.files else dict(self.assumed)
        for setting in call.command.settings:
            if not setting.stays:
                continue
            if not call.gives(setting) and setting.name in assumed:
                call = call.with_setting(setting.name, *assumed[setting.name])
            elif call.gives(setting) and call[setting] in (setting.default, (None,)):
                assumed.pop(setting.name, None)
            elif call.gives(setting):
                assumed[setting.name] = call.given[setting.name]
        is_same = call.files or assumed == self.assumed
        return call, self if is_same else replace(self, assumed=assumed)


@dataclass(frozen=True)
class Request:
    """One call to carry out. Its DATA and shared flags are already applied to the workspace."""

    call: Call
    workspace: Workspace
    read: Callable[[str], Table]  # a further file, by path or sample name
    progress: Progress

    def __getitem__(self, setting: Setting[T]) -> T:
        return self.call[setting]

    @property
    def dataset(self) -> Dataset:
        if self.workspace.dataset is None:
            raise UsageError(
                say(
                    "No data yet. Name a file or a sample, as in: {example}",
                    example=self.call.command.example,
                )
            )
        return self.workspace.dataset


@dataclass(frozen=True)
class Result:
    """What a command found."""

    values: Mapping[str, Any]  # the JSON keys; arrays are fine, and NaN becomes null
    blocks: Sequence[Block]  # the printout; the app leads with the first Plot
    findings: Sequence[Text] = ()  # one to three plain sentences, which open a report
    cautions: Sequence[Message] = ()  # the runner ranks them
    workspace: Workspace | None = None  # given by a command that changes it
    continues: bool = False  # in a printout it replaces the same command's result just before
    unrepeatable: Sequence[str] = ()  # keys that vary by processor, which replay does not check
    headline: Text = ""  # the advice in a few words, for the app's title bar: "cut to 3,900 t"
    sheet: Sheet | None = None  # a printout opens with it
    stances: Sequence[Stance] = ()  # a printout compares those of different methods
    lead: Sequence[Block] = ()  # if any, a terminal shows only these unless --full is given
    draws: Callable[[], Mapping[str, Any]] | None = None  # gives named columns, a row for each draw
    # Other analyses, worked out only for a printout, whose sheets follow this result's lead.
    enclosed: Callable[[], Iterable[Sequence[Step]]] | None = None

    def cautioning(self, *cautions: Message) -> Result:
        """With these too, each first in its rank."""
        return replace(self, cautions=ranked([*cautions, *self.cautions]))

    @property
    def warnings(self) -> list[str]:
        return [caution.english for caution in self.cautions if caution.warns]
