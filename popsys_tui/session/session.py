"""The steps of one analysis, in order."""

from dataclasses import replace
from typing import Protocol

from popsys_tui.errors import PopsysError
from popsys_tui.progress import Progress, no_progress
from popsys_tui.session.language import parse_words, split_words
from popsys_tui.steps.command import Call, Needs
from popsys_tui.steps.runner import Step, Tables, execute
from popsys_tui.steps.workspace import Workspace


class Recorder(Protocol):
    def record(self, steps: list[Step]) -> str | None:
        """Bring the record up to date with these steps; say what went wrong, if anything."""


class Session:
    """`prepare` may run in any thread and changes nothing; `commit` makes its step count."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.recorders: list[Recorder] = []
        self.comments: list[str] = []  # for the next step
        self._troubles: list[str] = []

    @property
    def workspace(self) -> Workspace:
        return self.steps[-1].workspace if self.steps else Workspace()

    def prepare(
        self, call: Call, progress: Progress = no_progress, tables: Tables | None = None
    ) -> Step:
        return execute(call, self.workspace, progress, tables)

    def commit(self, step: Step) -> Step:
        self.steps.append(replace(step, comments=(*self.comments, *step.comments)))
        self.comments.clear()
        self.record()
        return self.steps[-1]

    def run(self, call: Call, progress: Progress = no_progress) -> Step:
        return self.commit(self.prepare(call, progress))

    def run_line(self, line: str) -> Step:
        return self.run(parse_words(split_words(line))[0])

    def undo(self) -> Step:
        """Take back the last step, from the journal too."""
        if not self.steps:
            raise PopsysError("There is nothing to undo.")
        step = self.steps.pop()
        self.record()
        return step

    def record(self) -> None:
        self._troubles += filter(None, (recorder.record(self.steps) for recorder in self.recorders))

    def take_troubles(self) -> list[str]:
        """What went wrong with the journal since this was last asked. The steps are still here."""
        troubles, self._troubles = self._troubles, []
        return troubles


def is_current(step: Step, workspace: Workspace) -> bool:
    """Whether the step's result still holds for the workspace's data and model."""
    needs = step.call.command.needs
    if needs is Needs.MODEL:
        return step.workspace.same_basis(workspace)
    return needs is Needs.FILES or step.workspace.dataset is workspace.dataset
