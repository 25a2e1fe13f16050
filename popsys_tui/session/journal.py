"""Write each finished command to disk at once."""

import os
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from popsys_tui.engine.runner import Step
from popsys_tui.messages import Message, PopsysError, joined, say
from popsys_tui.session import locks, recent
from popsys_tui.session.overwriting import check_holds_a_session, check_outputs, inputs_of
from popsys_tui.session.record import (
    HEADER,
    SavedStep,
    holds_a_session,
    parse_session,
    step_bytes,
)
from popsys_tui.session.recorded import ReplayedStep, record_of
from popsys_tui.session.state import PRIVATE_FILE, make_private
from popsys_tui.system.files import cannot_write, check_destination, user_path, write_file


class _Written(NamedTuple):
    step: Step | None
    end: int  # in the file
    versions: dict[str, Any]


_START = _Written(None, len(HEADER), {})


def _appended(step: Step, after: _Written) -> tuple[bytes, _Written]:
    record = record_of(step)
    content = step_bytes(record, after.versions)
    return content, _Written(step, after.end + len(content), record.versions)


def _write_whole(path: Path, steps: Sequence[Step], force: bool, mode: int) -> list[_Written]:
    pieces, written = [HEADER], [_START]
    for step in steps:
        piece, last = _appended(step, written[-1])
        pieces.append(piece)
        written.append(last)
    content = b"".join(pieces)
    check_outputs([str(path)], inputs_of(steps))
    if force and holds_a_session(path) and not content.startswith(path.read_bytes()):
        recent.keep_copy(path)
    write_file(path, content, force, mode)
    return written


def save_session(steps: Sequence[Step], name: str, force: bool) -> None:
    """Write the steps so far to a file, once. It replaces nothing but a session."""
    if not steps:
        raise PopsysError(say("There is nothing to save yet. Run a step first."))
    check_holds_a_session(user_path(name))
    write_session(user_path(name), steps, force)


def write_session(path: Path, steps: Sequence[Step], force: bool) -> None:
    locks.refuse_if_in_use(path)
    _write_whole(path, steps, force, Journal.mode)


class Journal:
    """A file that follows the session. It is locked while open, to keep two copies apart."""

    mode = 0o666

    def __init__(self, path: Path, force: bool = False) -> None:
        self.path, self._force = path, force
        self.failure: PopsysError | None = None
        self._file: BinaryIO | None = None
        self._lock = ExitStack()
        self._written = [_START]

    @property
    def is_begun(self) -> bool:
        """Whether the file holds steps of this session."""
        return len(self._written) > 1

    def claim(self) -> None:
        """Fail now if the file cannot be had. One that exists is kept until there is a step."""
        check_destination(self.path, self._force)
        locks.refuse_if_in_use(self.path)
        if self.path.exists():
            self._lock = locks.hold(self.path)
        else:
            self._create([])

    def record(self, steps: Sequence[Step]) -> Message | None:
        """After a failure the next call writes what is missing; only the first is reported."""
        failed_before, self.failure = self.failure, None
        try:
            self._follow(steps)
        except OSError as problem:
            self.failure = cannot_write(self.path, problem)
        except PopsysError as problem:
            self.failure = problem
        if self.failure is None or failed_before:
            return None
        return joined(
            [self.failure.message, say("Your work is still here; {`save FILE`} keeps it.")]
        )

    def close(self) -> None:
        if self._file is not None:
            self._file.close()
            self._file = None
        self._lock.close()

    def _follow(self, steps: Sequence[Step]) -> None:
        if self._file is not None:
            self._update(self._file, steps)
        elif steps:
            self._create(steps)

    def _create(self, steps: Sequence[Step]) -> None:
        self._written = _write_whole(self.path, steps, self._force, self.mode)
        self._lock.close()
        self._lock = locks.hold(self.path)
        self._file = self.path.open("r+b", buffering=0)

    def _update(self, file: BinaryIO, steps: Sequence[Step]) -> None:
        written = self._written
        while len(written) > 1 and written[-1].step not in steps[len(written) - 2 :][:1]:
            written.pop()
        file.truncate(written[-1].end)  # drops an undone step, or the stump of a failed write
        file.seek(written[-1].end)
        for step in steps[len(written) - 1 :]:
            content, last = _appended(step, written[-1])
            rest = memoryview(content)
            while rest:
                rest = rest[file.write(rest) :]
            written.append(last)
        os.fsync(file.fileno())


class ContinuedJournal(Journal):
    """The session that is being opened, to be carried on in its own file. The file is touched only
    once all that it holds is open, and something has been done since."""

    def __init__(self, path: Path) -> None:
        super().__init__(path, force=True)
        self._is_open = False
        self._held: list[SavedStep] | None = None
        with suppress(OSError, PopsysError):
            saved = parse_session(path.read_bytes(), str(path))
            self._held = None if saved.damage or saved.cut else saved.steps

    @property
    def is_begun(self) -> bool:
        return self._is_open

    def _follow(self, steps: Sequence[Step]) -> None:
        records = [step.record for step in steps if isinstance(step, ReplayedStep)]
        holds_all = records == self._held
        if not (self._is_open or holds_all):
            if steps:
                raise PopsysError(
                    say("{path} was not opened whole, so it is left as it was.", path=self.path)
                )
            return
        self._is_open = True
        if self._file is None and not (holds_all and len(steps) == len(records)):
            self._create(steps)
        elif self._file is not None:
            if len(steps) == len(self._held or ()) - 1 == len(self._written) - 2:
                recent.keep_copy(self.path)  # `undo` has reached what was saved before
            self._update(self._file, steps)


class StateJournal(Journal):
    """The journal that every app, console and script keeps in the user's state folder."""

    mode = PRIVATE_FILE

    def __init__(self, kind: recent.Kind) -> None:
        super().__init__(recent.new_journal_path(kind))
        self.kind = kind

    def _create(self, steps: Sequence[Step]) -> None:
        make_private(self.path.parent)
        super()._create(steps)

    def finish(self) -> None:
        """The user left on purpose, so there is nothing to offer next time."""
        self.close()
        with suppress(OSError):
            if not self.is_begun:
                self.path.unlink()
            recent.set_aside(self.path)
            recent.drop_old_journals(self.kind)
