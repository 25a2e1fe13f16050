"""Tell a user who works over SSH how to fetch a file."""

import os
import re
import shlex
from contextlib import suppress

from popsys_tui.system.files import user_path


def fetch_line(name: str) -> str | None:
    """The `scp` command that copies the file to the user's own computer; None if they sit at it."""
    connection = os.environ.get("SSH_CONNECTION", "").split()
    if len(connection) != 4:
        return None
    import getpass

    _, _, host, port = connection
    place = f"[{host}]" if ":" in host else host
    with suppress(OSError, KeyError):  # a container's user may have no name
        place = f"{getpass.getuser()}@{place}"
    source = _quoted(f"{place}:{user_path(name).resolve().as_posix()}")
    return f"scp {source} ." if port == "22" else f"scp -P {port} {source} ."  # verbatim


def _quoted(word: str) -> str:
    """In double quotes if that is safe, since the Windows prompt knows no others."""
    if shlex.quote(word) == word or re.search(r'["$`\\!]', word):
        return shlex.quote(word)
    return f'"{word}"'
