"""Write each finished command to disk at once, and find the journals that were left unfinished."""

import os
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from popsys_tui.engine.runner import Step
from popsys_tui.errors import PopsysError
from popsys_tui.files import cannot_write, check_destination, user_path, write_file
from popsys_tui.phrases import counted
from popsys_tui.session.record import header_bytes, step_bytes

_UNFINISHED, _FINISHED = ".journal", ".session"
_FINISHED_KEPT = 50
_HEADER_BYTES_AT_MOST = 100  # a file no larger holds no step


def state_folder() -> Path:
    chosen = Path(os.environ.get("XDG_STATE_HOME", ""))
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 - Path.home raises if there is none
    return (chosen if chosen.is_absolute() else home / ".local" / "state") / "popsys"


def _journal_folder() -> Path:
    return state_folder() / "journals"


class Journal:
    """A file that follows the session. It is locked while open, to keep two copies apart."""

    def __init__(self, path: Path, force: bool = False) -> None:
        self.path, self._force = path, force
        self.failure: PopsysError | None = None
        self._file: BinaryIO | None = None
        self._written: list[tuple[Step, int]] = []  # each step, and where it ends in the file

    def claim(self) -> None:
        """Fail now if the file cannot be had. One that exists is kept until there is a step."""
        check_destination(self.path, self._force)
        _refuse_if_in_use(self.path)
        if not self.path.exists():
            self._create([])

    def record(self, steps: list[Step]) -> str | None:
        """After a failure the next call writes what is missing; only the first is reported."""
        failed_before, self.failure = self.failure, None
        try:
            if self._file is not None:
                self._update(self._file, steps)
            elif steps:
                self._create(steps)
        except OSError as problem:
            self.failure = cannot_write(self.path, problem)
        except PopsysError as problem:
            self.failure = problem
        if self.failure is None or failed_before:
            return None
        return f"{self.failure} Your work is still here; `save FILE` keeps it."

    def close(self) -> None:
        if self._file is not None:
            self._file.close()
            self._file = None

    def _create(self, steps: list[Step]) -> None:
        content, written = header_bytes(), []
        for step in steps:
            content += step_bytes(step)
            written.append((step, len(content)))
        write_file(self.path, content, self._force)
        self._file, self._written = self.path.open("r+b", buffering=0), written
        _lock(self._file)

    def _update(self, file: BinaryIO, steps: list[Step]) -> None:
        while self._written and self._written[-1][0] not in steps[len(self._written) - 1 :][:1]:
            self._written.pop()
        end = self._written[-1][1] if self._written else len(header_bytes())
        file.truncate(end)  # drops an undone step, or the stump of a failed write
        file.seek(end)
        for step in steps[len(self._written) :]:
            rest = memoryview(step_bytes(step))
            while rest:
                rest = rest[file.write(rest) :]
            self._written.append((step, file.tell()))
        os.fsync(file.fileno())


class StateJournal(Journal):
    """The journal that every app, console and script keeps in the user's state folder."""

    def __init__(self) -> None:
        name = f"{time.strftime('%Y%m%d-%H%M%S')}-{os.urandom(3).hex()}{_UNFINISHED}"
        super().__init__(_journal_folder() / name)

    def _create(self, steps: list[Step]) -> None:
        self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        super()._create(steps)

    def finish(self) -> None:
        """The user left on purpose, so there is nothing to offer next time."""
        empty = not self._written
        self.close()
        with suppress(OSError):
            if empty:
                self.path.unlink()
            set_aside(self.path)
            for old in _journals(_FINISHED)[_FINISHED_KEPT:]:
                old.unlink()


def save_session(steps: list[Step], name: str, force: bool) -> None:
    """Write the steps so far to a file, once."""
    if not steps:
        raise PopsysError("There is nothing to save yet. Run a step first.")
    _refuse_if_in_use(user_path(name))
    write_file(user_path(name), header_bytes() + b"".join(map(step_bytes, steps)), force)


def set_aside(path: Path) -> None:
    """Stop offering an unfinished journal. It stays among the recent ones."""
    if path.suffix == _UNFINISHED and path.parent == _journal_folder() and not _in_use(path):
        with suppress(OSError):
            path.rename(path.with_suffix(_FINISHED))


def unfinished_journals() -> list[Path]:
    """Those whose program is gone, newest first."""
    return [path for path in _journals(_UNFINISHED) if not _in_use(path)]


def recent_journals(besides: Path | None = None) -> list[Path]:
    """Cut-off ones first. Those of running copies count too, since a server can take hours to
    notice that a link has dropped."""
    others = _journals(_UNFINISHED, _FINISHED)
    return [path for path in dict.fromkeys(unfinished_journals() + others) if path != besides]


def describe_journal(path: Path) -> str:
    """When it was last written, and how it begins and ends."""
    try:
        when = time.strftime("%Y-%m-%d %H:%M", time.localtime(path.stat().st_mtime))
        with path.open(encoding="utf-8", errors="replace") as lines:
            commands = [line[2:].split(" --")[0].strip() for line in lines if line.startswith("> ")]
    except OSError:
        return path.name
    outline = " ... ".join(commands[:1] + commands[1:][-1:])
    count = counted(len(commands), "command")
    return f"{when}, {'still open, ' if _in_use(path) else ''}{count}: {outline}"


def _refuse_if_in_use(path: Path) -> None:
    if _in_use(path):
        raise PopsysError(f"A running POPSYS is writing to {path}. Choose another name.")


def _journals(*suffixes: str) -> list[Path]:
    dated = []
    with suppress(OSError):
        for path in _journal_folder().iterdir():
            with suppress(OSError):  # another copy may just have renamed it
                if (
                    path.suffix in suffixes
                    and (status := path.stat()).st_size > _HEADER_BYTES_AT_MOST
                ):
                    dated.append((status.st_mtime_ns, path))
    return [path for _, path in sorted(dated, reverse=True)]


def _in_use(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return not _lock(file, shared=True)
    except OSError:
        return False


def _lock(file: BinaryIO, shared: bool = False) -> bool:
    """False if another process holds the lock. The system frees it however its holder dies."""
    if sys.platform == "win32":
        return True
    import fcntl

    try:
        fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB if shared else fcntl.LOCK_EX)
    except BlockingIOError:
        return False
    except OSError:
        pass  # a file system without locks
    return True
