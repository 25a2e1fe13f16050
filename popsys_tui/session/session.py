"""The steps of one analysis, in order."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call, Have, Menu, Needs
from popsys_tui.engine.runner import Step, Tables, execute
from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import Message, PopsysError, say
from popsys_tui.system.files import matching_files, same_file, user_path
from popsys_tui.system.progress import Progress, no_progress

if TYPE_CHECKING:  # a single command keeps no journal, and starts sooner without them
    from popsys_tui.session.journal import Journal, StateJournal
    from popsys_tui.session.recent import Kind


class Session:
    """A command that fails or is cancelled changes nothing; one that finishes is journalled."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.comments: list[str] = []  # for the next step
        self._state_journal: StateJournal | None = None
        self._named_journal: Journal | None = None
        self._troubles: list[Message] = []
        self._renewed: list[Path] = []
        self._foreseen: dict[str, tuple[Workspace, Step]] = {}  # by command line

    @classmethod
    def journalled(
        cls,
        save: str | None = None,
        force: bool = False,
        kind: Kind | None = None,
        carries_on: bool = False,
    ) -> Session:
        """A session kept in the state folder, and in the file `save` if that is given.

        `carries_on` says that `save` is the session which is about to be opened.
        """
        from popsys_tui.session.journal import ContinuedJournal, Journal, StateJournal
        from popsys_tui.session.recent import Kind

        session = cls()
        session._state_journal = StateJournal(kind or Kind.BY_HAND)
        if save is not None:
            path = user_path(save)
            session._named_journal = ContinuedJournal(path) if carries_on else Journal(path, force)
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
        from popsys_tui.session.recent import recent_journals

        own = self._state_journal
        return recent_journals() if own is None else recent_journals(own.path, own.kind)

    def run(
        self, call: Call, progress: Progress = no_progress, at_hand: Tables | None = None
    ) -> Step:
        call = replace(call, files=tuple(matching_files(call.files)))
        step = self.as_foreseen(call) or execute(call, self.workspace, progress, at_hand)
        self._foreseen.pop(call.line, None)
        step = replace(_warning_of_idle_roles(step), comments=tuple(self.comments))
        self.comments.clear()
        self.steps.append(step)
        self._record()
        return step

    def foresee(self, call: Call, progress: Progress) -> None:
        """Work out a call that reads no file, so that `run` would only have to record it."""
        before = self.workspace
        self._foreseen = {k: kept for k, kept in self._foreseen.items() if kept[0] == before}
        if call.line not in self._foreseen:
            self._foreseen[call.line] = before, execute(call, before, progress, opens_files=False)

    def as_foreseen(self, call: Call) -> Step | None:
        before, step = self._foreseen.get(call.line, (None, None))
        return step if before == self.workspace else None

    def undo(self) -> Step:
        """Take back the last step, from the journal too."""
        if not self.steps:
            raise PopsysError(say("There is nothing to undo."))
        step = self.steps.pop()
        self._record()
        return step

    def replace_steps(self, steps: Sequence[Step], renews: str | None = None) -> None:
        """Carry on from other steps. The present journals are closed, not overwritten; nor is the
        session that the steps renew, from now on."""
        self._renewed += [user_path(renews)] if renews else []
        if self.steps and self._state_journal is not None:
            self._state_journal.finish()
            self._state_journal = type(self._state_journal)(self._state_journal.kind)
        named = self._named_journal
        if named is not None and (named.is_begun or self._was_renewed(named.path)):
            named.close()
            path, self._named_journal = named.path, None
            self._troubles.append(
                say("{path} keeps the earlier analysis; `save FILE` saves this one.", path=path)
            )
        self.steps = list(steps)
        self._record()

    def save(self, name: str, force: bool) -> None:
        """Saving to the file that follows the session only makes sure that it is up to date."""
        from popsys_tui.session.journal import save_session

        if self._was_renewed(user_path(name)):
            raise PopsysError(
                say(
                    "{name} holds the earlier advice, so it is kept. Choose another name.",
                    name=name,
                )
            )
        named = self._named_journal
        if named is None or not same_file(named.path, user_path(name)):
            save_session(self.steps, name, force)
        else:
            named.record(self.steps)
            if named.failure is not None:
                raise named.failure

    def take_troubles(self) -> list[Message]:
        """What went wrong with the journal since this was last asked. The steps are still here."""
        troubles, self._troubles = self._troubles, []
        return troubles

    @property
    def saved_as(self) -> Path | None:
        """The file named by --save, while it holds this analysis."""
        named = self._named_journal
        return named.path if named and named.is_begun and named.failure is None else None

    def finish(self) -> None:
        """Close the journals because the user is done. Raises if --save has failed."""
        if self._state_journal is not None:
            self._state_journal.finish()
        if self._named_journal is not None:
            self._named_journal.record(self.steps)
            self._named_journal.close()
            if self._named_journal.failure is not None:
                raise self._named_journal.failure

    def _was_renewed(self, path: Path) -> bool:
        return any(same_file(path, earlier) for earlier in self._renewed)

    def _record(self) -> None:
        for journal in filter(None, (self._state_journal, self._named_journal)):
            self._troubles += filter(None, [journal.record(self.steps)])


def _warning_of_idle_roles(step: Step) -> Step:
    """Scripts for POPSYS 1.1 may hold the flag, so it is not refused."""
    call = step.call
    by_name = call.command.have in (Have.TAGS, Have.AGES, Have.SEARCHES, Have.NOTHING)
    if not (by_name and call.gives(shared.ROLE)) or call.gives(shared.JOIN):
        return step
    said = say(
        "`{command}` finds its columns by their names, so {--role} has no effect. Rename the "
        "columns instead.",
        command=call.command.name,
    )
    return replace(step, result=step.result.cautioning(said.as_caution("ignored-flag")))


def is_current(step: Step, workspace: Workspace) -> bool:
    """Whether the step's result still holds for the workspace's data and model."""
    command, then = step.call.command, step.workspace
    staying = [setting.name for setting in command.settings if setting.stays]
    if any(then.assumed.get(name) != workspace.assumed.get(name) for name in staying):
        return False
    if command.needs is Needs.MODEL or (staying and command.needs is Needs.YEARS):
        return then.same_basis(workspace)
    if command.menu is Menu.STEPS and then.spec.terms != workspace.spec.terms:
        return False
    return command.needs is Needs.FILES or then.dataset is workspace.dataset
