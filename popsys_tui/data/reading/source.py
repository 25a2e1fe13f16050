"""Fetch the bytes of a file, a sample or standard input, within the limits."""

import os
import re
import sys
from contextlib import suppress
from pathlib import Path

from popsys_tui.data.table.table import STANDARD_INPUT
from popsys_tui.messages import Message, Numeral, PopsysError, joined, say
from popsys_tui.system.files import user_path
from popsys_tui.system.library import SAMPLES
from popsys_tui.system.limits import MAX_FILE_BYTES, MAX_ROWS

_DESKTOP_PATH = r"""["']?(?:[A-Za-z]:[\\/]|/Users/)"""


def fetch(name: str) -> bytes:
    """An existing file wins over a sample of the same name."""
    try:
        content = _standard_input() if name == "-" else _file(name)
    except OSError as problem:
        reason = (problem.strerror or "error").lower()
        raise PopsysError(
            say(
                "Cannot read {name}: {reason}. Check the name and rights.", name=name, reason=reason
            )
        ) from None
    check_size(STANDARD_INPUT if name == "-" else name, len(content))
    return content


def file_and_sheet(name: str) -> tuple[str, str]:
    """Divide FILE:SHEET. A sheet's name has no colon, and a file that has one wins."""
    file, _, sheet = name.rpartition(":")
    with suppress(OSError, ValueError):
        if file and not user_path(name).exists() and (file == "-" or user_path(file).is_file()):
            return file, sheet
    return name, ""


def check_size(source: str, size: int, is_unpacked: bool = False) -> None:
    if size > MAX_FILE_BYTES:
        parts = {"source": source, "limit": MAX_FILE_BYTES // 1024**2}
        raise too_large(
            say("{source} unpacks to a size past the limit of {limit} MB.", **parts)
            if is_unpacked
            else say("{source} is past the limit of {limit} MB.", **parts)
        )


def check_rows(source: str, rows: int) -> None:
    if rows > MAX_ROWS:
        limit = Numeral(f"{MAX_ROWS:,}")
        raise too_large(
            say("{source} is past the limit of {limit} rows.", source=source, limit=limit)
        )


def too_large(cause: Message) -> PopsysError:
    return PopsysError(
        joined([cause, say("Split the file, or keep only the rows and columns you need.")])
    )


def _standard_input() -> bytes:
    if sys.stdin is None or sys.stdin.closed:
        raise PopsysError(say("Standard input is closed. Name a file, or pipe the data in."))
    return bytes(sys.stdin.buffer.read(MAX_FILE_BYTES + 1))


def _file(name: str) -> bytes:
    path = _find(name)
    check_size(name, path.stat().st_size)
    with path.open("rb") as file:
        return file.read(MAX_FILE_BYTES + 1)  # a pipe has no size to check beforehand


def _find(name: str) -> Path:
    path = user_path(name)
    if path.exists() and not path.is_dir():
        return path
    if sample := SAMPLES.find(name):
        return sample
    if path.is_dir():
        raise PopsysError(say("{name} is a folder. Name a file in it.", name=name))
    if "SSH_CONNECTION" in os.environ and re.match(_DESKTOP_PATH, name):
        raise PopsysError(
            say(
                "{name} seems to be on your own computer, and POPSYS is running on the server. "
                "Copy the file there first, as with scp.",
                name=name,
            )
        )
    raise PopsysError(
        say("No file or sample named '{name}'. `popsys samples` lists the samples.", name=name)
    )
