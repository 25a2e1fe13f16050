"""The steps of one analysis, in order."""

from dataclasses import replace
from pathlib import Path

from popsys_tui.engine.command import Call, Needs
from popsys_tui.engine.runner import Step, Tables, execute
from popsys_tui.engine.workspace import Workspace
from popsys_tui.errors import PopsysError
from popsys_tui.files import user_path
from popsys_tui.progress import Progress, no_progress
from popsys_tui.session.journal import Journal, StateJournal, recent_journals


class Session:
    """A command that fails or is cancelled changes nothing; one that finishes is journalled."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.comments: list[str] = []  # for the next step
        self._state_journal: StateJournal | None = None
        self._named_journal: Journal | None = None
        self._troubles: list[str] = []

    @classmethod
    def journalled(cls, save: str | None = None, force: bool = False) -> "Session":
        """A session kept in the state folder, and in the file `save` if that is given."""
        session = cls()
        session._state_journal = StateJournal()
        if save is not None:
            session._named_journal = Journal(user_path(save), force)
            session._named_journal.claim()
        return session

    @property
    def workspace(self) -> Workspace:
        return self.steps[-1].workspace if self.steps else Workspace()

    @property
    def is_safe(self) -> bool:
        """Whether every step is on disk."""
        journals = filter(None, (self._state_journal, self._named_journal))
        return not self.steps or any(journal.failure is None for journal in journals)

    def other_journals(self) -> list[Path]:
        """The analyses that could be resumed, the likeliest first."""
        return recent_journals(None if self._state_journal is None else self._state_journal.path)

    def run(
        self, call: Call, progress: Progress = no_progress, at_hand: Tables | None = None
    ) -> Step:
        step = replace(
            execute(call, self.workspace, progress, at_hand), comments=tuple(self.comments)
        )
        self.comments.clear()
        self.steps.append(step)
        self._record()
        return step

    def undo(self) -> Step:
        """Take back the last step, from the journal too."""
        if not self.steps:
            raise PopsysError("There is nothing to undo.")
        step = self.steps.pop()
        self._record()
        return step

    def replace_steps(self, steps: list[Step]) -> None:
        """Carry on from other steps. The present journals are closed, not overwritten."""
        if self.steps and self._state_journal is not None:
            self._state_journal.finish()
            self._state_journal = StateJournal()
        if self.steps and self._named_journal is not None:
            self._named_journal.close()
            path, self._named_journal = self._named_journal.path, None
            self._troubles.append(f"{path} keeps the earlier analysis; `save FILE` saves this one.")
        self.steps = steps
        self._record()

    def take_troubles(self) -> list[str]:
        """What went wrong with the journal since this was last asked. The steps are still here."""
        troubles, self._troubles = self._troubles, []
        return troubles

    def finish(self) -> None:
        """Close the journals because the user is done. Raises if --save has failed."""
        if self._state_journal is not None:
            self._state_journal.finish()
        if self._named_journal is not None:
            self._named_journal.record(self.steps)
            self._named_journal.close()
            if self._named_journal.failure is not None:
                raise self._named_journal.failure

    def _record(self) -> None:
        for journal in filter(None, (self._state_journal, self._named_journal)):
            self._troubles += filter(None, [journal.record(self.steps)])


def is_current(step: Step, workspace: Workspace) -> bool:
    """Whether the step's result still holds for the workspace's data and model."""
    needs = step.call.command.needs
    if needs is Needs.MODEL:
        return step.workspace.same_basis(workspace)
    return needs is Needs.FILES or step.workspace.dataset is workspace.dataset
