"""Show other copies of the program that a session file is being written."""

import os
import time
from contextlib import ExitStack, suppress
from pathlib import Path

from popsys_tui.messages import PopsysError, say

_TRIES, _PAUSE_SECONDS = 20, 0.05  # another copy may have the lock only to look


def hold(path: Path) -> ExitStack:
    """Lock the file until the answer is closed. The system frees it however its holder dies."""
    held = ExitStack()
    with suppress(OSError):  # a file system without locks
        for _ in range(_TRIES):
            if _lock(path, held):
                break
            time.sleep(_PAUSE_SECONDS)
    return held


def in_use(path: Path) -> bool:
    with suppress(OSError), ExitStack() as held:
        return path.is_file() and not _lock(path, held)
    return False


def refuse_if_in_use(path: Path) -> None:
    if in_use(path):
        raise PopsysError(
            say("A running POPSYS is writing to {path}. Choose another name.", path=path)
        )


def _lock(path: Path, held: ExitStack) -> bool:
    import filelock

    if filelock.has_fcntl:
        file = held.enter_context(path.open("r+b"))  # NFS locks only what is open for writing
        return filelock.lock_descriptor(file.fileno(), blocking=False)
    # On Windows a lock on the file itself would keep everyone from reading it.
    beside = Path(f"{os.path.realpath(path)}.lock")
    lock = filelock.FileLock(beside, thread_local=False)
    try:
        lock.acquire(blocking=False)
    except filelock.Timeout:
        return False
    held.callback(_remove, beside)
    held.callback(lock.release)
    return True


def _remove(path: Path) -> None:
    with suppress(OSError):  # Windows refuses if another copy has taken the lock meanwhile
        path.unlink()
