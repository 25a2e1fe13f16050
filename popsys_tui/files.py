"""Write a file whole or not at all, and never over another without consent."""

import errno
import os
from pathlib import Path

from popsys_tui.errors import PopsysError


class FileInTheWayError(PopsysError):
    """The file exists, and the user has not agreed to replace it."""

    def __init__(self, path: Path) -> None:
        super().__init__(
            f"{path} already exists. Choose another name, or add --force to replace it."
        )


def user_path(name: str) -> Path:
    """A path as typed, with ~ for the home folder."""
    if not name.strip() or "\0" in name:
        raise PopsysError(f"{name!r} is not a file name.")
    return Path(os.path.expanduser(name))  # noqa: PTH111 - Path's own raises on an unknown ~name


def check_destination(path: Path, force: bool) -> None:
    """Refuse early what could not be written later."""
    try:
        if path.exists() and not path.is_file():
            raise PopsysError(f"Cannot write {path}: it is a folder or a device. Name a file.")
        if not path.parent.is_dir():
            raise PopsysError(f"Cannot write {path}: there is no folder {path.parent}.")
        if os.path.lexists(path) and not force:
            raise FileInTheWayError(path)
    except OSError as problem:
        raise cannot_write(path, problem) from None


def write_file(path: Path, content: bytes, force: bool) -> None:
    """A reader sees the old file or the new one, whatever happens in between."""
    check_destination(path, force)
    target = path.resolve()
    draft = target.with_name(f".popsys-{os.getpid()}-{os.urandom(4).hex()}.tmp")
    try:
        try:
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            _put_in_place(draft, target, force)
        finally:
            if draft.exists():
                draft.unlink()
    except FileExistsError:
        raise FileInTheWayError(path) from None
    except OSError as problem:
        raise cannot_write(path, problem) from None


def _put_in_place(draft: Path, target: Path, force: bool) -> None:
    if force:
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
        return
    try:
        os.link(draft, target)  # unlike a rename, it fails if another process got there first
    except OSError:
        if target.exists():
            raise FileExistsError from None
        draft.rename(target)  # a file system without links, such as a USB stick's


def cannot_write(path: Path, problem: OSError) -> PopsysError:
    full = problem.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    remedy = "Free some space, or choose another disk." if full else "Choose another place."
    return PopsysError(f"Cannot write {path}: {(problem.strerror or 'error').lower()}. {remedy}")


def read_file(path: Path, what: str) -> bytes:
    """The bytes of a script or session, or a message that says why not."""
    try:
        return path.read_bytes()
    except OSError as problem:
        reason = (problem.strerror or "error").lower()
        raise PopsysError(
            f"Cannot read the {what} {path}: {reason}. `popsys samples` lists the bundled ones."
        ) from None
