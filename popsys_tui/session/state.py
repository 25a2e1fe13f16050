"""The folder that holds a user's journals and history, closed to the other users of a host."""

import os
from contextlib import suppress
from pathlib import Path

HISTORY = "history"
PRIVATE_FILE = 0o600
_PRIVATE_FOLDER = 0o700


def state_folders() -> list[Path]:
    """Where state is written, then where POPSYS 1.0 wrote it on Windows and macOS."""
    chosen = Path(os.environ.get("XDG_STATE_HOME", ""))
    if chosen.is_absolute():  # platformdirs ignores it on Windows
        return [chosen / "popsys"]
    import platformdirs

    home = Path(os.path.expanduser("~"))  # noqa: PTH111 - Path.home raises if there is none
    former = home / ".local" / "state" / "popsys"
    with suppress(RuntimeError):  # no home folder
        usual = platformdirs.user_state_path("popsys", appauthor=False)
        if usual.is_absolute() and usual != former:
            return [usual, former]
    return [former]


def state_folder() -> Path:
    return state_folders()[0]


def make_private(folder: Path) -> None:
    """Create the state folder, or one in it. POPSYS 1.0 left it open to all, so it is closed."""
    state_folder().mkdir(_PRIVATE_FOLDER, parents=True, exist_ok=True)
    for each in state_folders():
        for path, mode in ((each, _PRIVATE_FOLDER), (each / HISTORY, PRIVATE_FILE)):
            with suppress(OSError):
                path.chmod(mode)
    folder.mkdir(_PRIVATE_FOLDER, exist_ok=True)
