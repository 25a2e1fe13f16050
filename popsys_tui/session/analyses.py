"""Cut a session's steps into one analysis for each set of data, and tell which still hold."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from popsys_tui.engine.command import Menu
from popsys_tui.engine.runner import Step
from popsys_tui.messages import Text
from popsys_tui.session.session import is_current


@dataclass(frozen=True)
class Analysis:
    """The steps from one reading of data to the next."""

    steps: list[Step]

    @property
    def is_of_one_stock(self) -> bool:
        return not self.steps[-1].call.files

    @property
    def title(self) -> Text:
        last = self.steps[-1]
        if last.workspace.dataset is not None and self.is_of_one_stock:
            return last.workspace.dataset.table.title
        return last.workspace.title if last.workspace.spec.held else last.call.command.title

    @property
    def since_read(self) -> list[Step]:
        """From the last step that named the data, and so began afresh."""
        return self.steps[max((n for n, s in enumerate(self.steps) if s.call.data), default=0) :]

    @cached_property
    def holding(self) -> list[Step]:
        """Those that no later change overtook. A preparation holds when others build on it."""
        since_read, final = self.since_read, self.steps[-1].workspace
        return [
            step
            for step in self.steps
            if (
                step in since_read
                if step.call.command.menu is Menu.PREPARE
                else is_current(step, final)
            )
        ]

    @property
    def latest(self) -> list[Step]:
        """The last run of each command, among those that hold."""
        return list({step.call.command: step for step in self.holding}.values())


def analyses_of(steps: Sequence[Step]) -> list[Analysis]:
    runs: list[list[Step]] = []
    source: object = None
    for step in steps:
        named = step.call.files or step.call.data
        if not runs or named not in (None, source):
            runs.append([])
        source = named or source
        runs[-1].append(step)
    return [Analysis(run) for run in runs]


def printed_steps(steps: Sequence[Step]) -> list[Step]:
    """Without those that the next one carries on."""
    pairs = zip(steps, [*steps[1:], None], strict=True)
    return [step for step, following in pairs if not (following and following.result.continues)]
