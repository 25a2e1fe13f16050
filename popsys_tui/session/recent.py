"""The journals in the state folder: which are kept, which are offered, and which is resumed."""

import os
import time
from contextlib import suppress
from enum import Enum
from pathlib import Path

from popsys_tui.messages import PopsysError, Text, joined, say
from popsys_tui.session.locks import in_use
from popsys_tui.session.state import PRIVATE_FILE, make_private, state_folder, state_folders
from popsys_tui.system.files import write_file

_UNFINISHED, _FINISHED = ".journal", ".session"
_KEPT_OF_EACH_KIND = 50


class Kind(Enum):
    """How an analysis was made, the hardest to make again first. The value ends its name."""

    BY_HAND = ""
    PIPED = "-piped"
    SCRIPT = "-script"


def new_journal_path(kind: Kind) -> Path:
    return state_folder() / "journals" / f"{_stamp()}{kind.value}{_UNFINISHED}"


def is_journal(path: Path) -> bool:
    return path.parent in _journal_folders()


def unfinished_journals() -> list[Path]:
    """Those whose program is gone, the likeliest first. A script's is not worth an offer once the
    user has gone on to other work."""
    journals = _journals()
    unfinished = [
        path
        for path in journals
        if path.suffix == _UNFINISHED and (_kind(path) is Kind.BY_HAND or path == journals[0])
    ]
    return [path for path in _by_hand_first(unfinished, Kind.BY_HAND) if not in_use(path)]


def recent_journals(besides: Path | None = None, asking: Kind = Kind.BY_HAND) -> list[Path]:
    """The newest first, but a person's own work before any script's. Those of running copies count
    too, since a server can take hours to notice that a link has dropped."""
    return [path for path in _by_hand_first(_journals(), asking) if path != besides]


def describe_journal(path: Path) -> Text:
    """When it was last written, and how it begins and ends."""
    try:
        when = time.strftime("%Y-%m-%d %H:%M", time.localtime(path.stat().st_mtime))
        with path.open(encoding="utf-8", errors="replace") as lines:
            commands = [line[2:].split(" --")[0].strip() for line in lines if line.startswith("> ")]
    except OSError:
        return path.name
    outline = " ... ".join(commands[:1] + commands[1:][-1:])
    facts = (
        when,
        "" if _kind(path) is Kind.BY_HAND else say("a script"),
        say("still open") if path.suffix == _UNFINISHED and in_use(path) else "",
        say("{count} command", "{count} commands", count=len(commands)),
    )
    return joined([joined(facts, ", "), outline], ": ")


def set_aside(path: Path) -> None:
    """Stop offering an unfinished journal. It stays among the recent ones."""
    if path.suffix == _UNFINISHED and is_journal(path) and not in_use(path):
        with suppress(OSError):
            path.rename(path.with_suffix(_FINISHED))


def drop_old_journals(kind: Kind) -> None:
    """Each kind makes room only among its own, and work by hand that was cut off is all kept."""
    spare = [
        path
        for path in _journals()
        if _kind(path) is kind and (path.suffix == _FINISHED or kind is not Kind.BY_HAND)
    ]
    for path in spare[_KEPT_OF_EACH_KIND:]:
        if not in_use(path):
            path.unlink(missing_ok=True)


def keep_copy(path: Path) -> None:
    """Put by a session that the user has asked to replace or shorten, in case they regret it."""
    folder = state_folder() / "replaced"
    with suppress(OSError, PopsysError):
        make_private(folder)
        name = f"{path.stem[:40]}{_FINISHED}"
        write_file(folder / f"{_stamp()}-{name}", path.read_bytes(), False, PRIVATE_FILE)
        namesakes = (p for p in folder.iterdir() if p.name.endswith(f"-{name}"))
        for old in sorted(namesakes)[:-_KEPT_OF_EACH_KIND]:
            old.unlink()


def _stamp() -> str:
    return f"{time.strftime('%Y%m%d-%H%M%S')}-{os.urandom(3).hex()}"


def _kind(path: Path) -> Kind:
    return next(kind for kind in reversed(Kind) if path.stem.endswith(kind.value))


def _by_hand_first(journals: list[Path], asking: Kind) -> list[Path]:
    """Kinds down to the one that is asking rank alike, so a pipe resumes what a pipe began."""
    rank = list(Kind).index
    return sorted(journals, key=lambda path: max(rank(_kind(path)), rank(asking)))


def _journal_folders() -> list[Path]:
    return [folder / "journals" for folder in state_folders()]


def _journals() -> list[Path]:
    """Those that hold a step, the newest first."""
    dated = []
    for folder in _journal_folders():
        with suppress(OSError):
            for path in folder.iterdir():
                with suppress(OSError):  # another copy may just have renamed it
                    status = path.stat()
                    # A header alone is shorter than this, and any step is longer.
                    if path.suffix in (_UNFINISHED, _FINISHED) and status.st_size > 100:
                        dated.append((status.st_mtime_ns, path))
    return [path for _, path in sorted(dated, reverse=True)]
