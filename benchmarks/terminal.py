"""Time a program on an 80 x 24 pseudo-terminal."""

import os
import select
import subprocess
import tempfile
import termios
import time
from typing import Self


class OnTerminal:
    """The program runs with a state folder of its own, and is killed at the end."""

    def __init__(self, command: list[str]) -> None:
        self._state = tempfile.TemporaryDirectory()
        self._ours, theirs = os.openpty()
        termios.tcsetwinsize(theirs, (24, 80))
        environment = os.environ | {"TERM": "xterm", "XDG_STATE_HOME": self._state.name}
        self._started = time.perf_counter()
        self._process = subprocess.Popen(
            command, stdin=theirs, stdout=theirs, stderr=theirs, env=environment
        )
        os.close(theirs)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._process.kill()
        self._process.wait()
        os.close(self._ours)
        self._state.cleanup()

    def time_until(self, text: bytes, keys: bytes = b"") -> float:
        """Seconds until the text is drawn: from the keys, or without keys from the start."""
        if keys:
            while select.select([self._ours], [], [], 0.15)[0]:
                os.read(self._ours, 65536)
            self._started = time.perf_counter()
            os.write(self._ours, keys)
        received = b""
        while text not in received:
            if not select.select([self._ours], [], [], 30)[0]:
                raise TimeoutError(f"{text!r} was never drawn")
            received += os.read(self._ours, 65536)
        return time.perf_counter() - self._started
