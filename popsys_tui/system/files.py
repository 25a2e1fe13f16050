"""Take a file's name as users give it, and write it whole, never over another without consent."""

import errno
import glob
import os
import re
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from popsys_tui.messages import PopsysError, Text, joined, say

_QUOTED = re.compile(r"""(?:& *)?(?:'(.+)'|"(.+)"|[\u2018\u201c](.+)[\u2019\u201d])""")
_LONGEST_SAVE = 600  # seconds
_HELD_OPEN_ON_WINDOWS = (5, 32)  # access denied, and sharing violation


class FileInTheWayError(PopsysError):
    """The file exists, and the user has not agreed to replace it."""

    def __init__(self, path: Path) -> None:
        super().__init__(
            say(
                "{path} already exists. Choose another name, or add {--force} to replace it.",
                path=path,
            )
        )


def user_path(name: str) -> Path:
    """A path as typed, with ~ for the home folder."""
    if not name.strip() or "\0" in name:
        raise PopsysError(say("{name} is not a file name.", name=repr(name)))
    return Path(_expanded(typed_path(name)))


def typed_path(text: str) -> str:
    """The name meant by text that was typed, pasted from a file manager or dragged to a terminal.

    It is the first reading that exists, or else the plainest whose folder does.
    """
    readings = list(dict.fromkeys(_readings(text)))
    if len(readings) == 1:
        return text
    existing = (name for name in readings if os.path.exists(_expanded(name)))  # noqa: PTH110
    placed = (n for n in reversed(readings) if os.path.isdir(Path(_expanded(n)).parent))  # noqa: PTH112
    return next(existing, None) or next(placed, readings[-1])


def _readings(text: str) -> Iterator[str]:
    yield text
    text = text.strip().lstrip("\u202a")  # Windows puts this mark before a path that it copies
    if quoted := _QUOTED.fullmatch(text):
        # A shell and PowerShell each have their way to put an apostrophe between apostrophes.
        text = quoted[2] or quoted[3] or quoted[1].replace("'\\''", "'").replace("''", "'")
    if text.startswith("file://"):
        from urllib.parse import unquote, urlsplit

        text = re.sub(r"^/(?=[A-Za-z]:)", "", unquote(urlsplit(text).path))
    yield text
    if os.sep == "/":
        unescaped = re.sub(r"\\([^\w.])", r"\1", text)  # as macOS writes a dragged file
        yield unescaped
        if re.match(r"[A-Za-z]:|\\\\", text) is None:
            yield unescaped.replace("\\", "/")  # as a script written on Windows has it


def _expanded(name: str) -> str:
    return os.path.expanduser(name)  # noqa: PTH111 - Path's own raises on an unknown ~name


def matching_files(names: Iterable[str]) -> Iterator[str]:
    """The names with * and ? expanded, which Windows leaves to the program."""
    for name in names:
        is_pattern = re.search(r"[*?]", name) and not os.path.exists(name)  # noqa: PTH110
        pattern = str(user_path(name)).replace("[", "[[]") if is_pattern else ""
        # Excel keeps a ~$ file beside each workbook that it has open.
        found = [n for n in glob.glob(pattern) if not Path(n).name.startswith("~$")]  # noqa: PTH207
        yield from sorted(found) or [name]


def same_file(first: Path, second: Path) -> bool:
    """Whatever links or letter case the names go through, and even before the file exists."""
    try:
        return first.samefile(second)
    except OSError:
        return len({os.path.normcase(os.path.realpath(path)) for path in (first, second)}) == 1


def check_destination(path: Path, force: bool) -> None:
    """Refuse early what could not be written later."""
    try:
        if path.exists() and not path.is_file():
            raise PopsysError(
                say("Cannot write {path}: it is a folder or a device. Name a file.", path=path)
            )
        if not path.parent.is_dir():
            raise PopsysError(
                say(
                    "Cannot write {path}: there is no folder {folder}.",
                    path=path,
                    folder=path.parent,
                )
            )
        if os.path.lexists(path) and not force:
            raise FileInTheWayError(path)
    except OSError as problem:
        raise cannot_write(path, problem) from None


def write_file(path: Path, content: bytes, force: bool, mode: int = 0o666) -> None:
    """A reader sees the old file or the new one, whatever happens in between."""
    check_destination(path, force)
    target = path.resolve()
    _remove_dead_drafts(target.parent)
    draft = target.with_name(f".popsys-{os.getpid()}-{os.urandom(4).hex()}.tmp")
    try:
        try:
            with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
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


def _remove_dead_drafts(folder: Path) -> None:
    """A save that was killed could not remove its own draft, so the next one does."""
    with suppress(OSError):
        for draft in folder.glob(".popsys-*.tmp"):
            with suppress(OSError):
                owner = re.fullmatch(r"\.popsys-([1-9]\d{0,8})-[0-9a-f]{8}\.tmp", draft.name)
                if owner and _is_abandoned(int(owner[1]), time.time() - draft.stat().st_mtime):
                    draft.unlink()


def _is_abandoned(process: int, age: float) -> bool:
    if os.name == "posix":  # on Windows, signal 0 is Ctrl+C
        try:
            os.kill(process, 0)
        except OSError as problem:
            return problem.errno == errno.ESRCH or age > _LONGEST_SAVE
    return age > _LONGEST_SAVE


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
    remedy = (
        say("Free some space, or choose another disk.") if full else say("Choose another place.")
    )
    if getattr(problem, "winerror", None) in _HELD_OPEN_ON_WINDOWS:
        remedy = say("Close it in Excel or the PDF reader, or choose another name.")
    return PopsysError(
        joined(
            [say("Cannot write {path}: {reason}.", path=path, reason=reason_for(problem)), remedy]
        )
    )


def reason_for(problem: OSError) -> Text:
    """The system's own words, unless they are among the common ones that can be translated."""
    common = {
        errno.ENOENT: say("no such file or directory"),
        errno.EACCES: say("permission denied"),
        errno.EISDIR: say("is a directory"),
        errno.ENOSPC: say("no space left on device"),
        errno.EROFS: say("read-only file system"),
    }
    return common.get(problem.errno or 0) or (problem.strerror or "error").lower()


def read_file(path: Path) -> bytes:
    """The bytes of a script or session, or a message that says why not."""
    try:
        return path.read_bytes()
    except OSError as problem:
        said = say(
            "Cannot read {path}: {reason}. {`samples`} lists the bundled scripts and sessions.",
            path=path,
            reason=reason_for(problem),
        )
        raise PopsysError(said) from None
