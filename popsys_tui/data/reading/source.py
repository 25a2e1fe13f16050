"""Fetch the bytes of a file, a sample or standard input, within the limits."""

import os
import re
import sys
from contextlib import suppress
from pathlib import Path

from popsys_tui.data.reading.messages import files as messages
from popsys_tui.data.table.table import STANDARD_INPUT
from popsys_tui.messages import PopsysError
from popsys_tui.system.files import reason_for, user_path
from popsys_tui.system.library import SAMPLES
from popsys_tui.system.limits import MAX_FILE_BYTES, MAX_ROWS

_DESKTOP_PATH = r"""["']?(?:[A-Za-z]:[\\/]|/Users/)"""


def fetch(name: str) -> bytes:
    """An existing file wins over a sample of the same name."""
    try:
        content = _standard_input() if name == "-" else _file(name)
    except OSError as problem:
        raise PopsysError(messages.unreadable(name, reason_for(problem))) from None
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
        raise PopsysError(messages.too_many_bytes(source, MAX_FILE_BYTES, is_unpacked))


def check_rows(source: str, rows: int) -> None:
    if rows > MAX_ROWS:
        raise PopsysError(messages.too_many_rows(source, MAX_ROWS))


def _standard_input() -> bytes:
    if sys.stdin is None or sys.stdin.closed:
        raise PopsysError(messages.input_closed())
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
        raise PopsysError(messages.is_a_folder(name))
    if "SSH_CONNECTION" in os.environ and re.match(_DESKTOP_PATH, name):
        raise PopsysError(messages.on_own_computer(name))
    raise PopsysError(messages.no_such_file(name))
