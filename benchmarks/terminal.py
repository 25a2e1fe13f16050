"""How light the app is on an 80 x 24 pseudo-terminal: `python benchmarks/terminal.py`.

Times are taken by the clock, which needs a quiet machine. With `--cpu` they are the processor
time of the whole process instead, which a busy machine changes far less.
"""

import compileall
import os
import select
import subprocess
import sys
import tempfile
import termios
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import NamedTuple, Self

import psutil

import popsys_tui

POPSYS = [str(Path(sys.executable).with_name("popsys"))]
BARE_APP = """
from textual.app import App
from textual.widgets import Static
class Bare(App):
    def compose(self):
        yield Static("first frame")
Bare().run()
"""
STEPS = ("data", "phase", "lag", "fit", "simulate", "sensitivity", "predict", "manage", "advise")
PAGE_DOWN = b"\x1b[6~"
HOVERING = b"".join(b"\x1b[<35;%d;%dM" % (x, y) for y in range(1, 25) for x in range(1, 80, 6))
TO_THE_GRID_AND_BACK = [(b"edit a cell", b"]"), (b"values", b"[")]
REPEATS = 11


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    bytes: int


class Figure(NamedTuple):
    name: str
    value: float
    most: float | None
    unit: str


class OnTerminal:
    """The program runs with a state folder of its own, and is killed at the end."""

    def __init__(self, command: list[str]) -> None:
        self._state = tempfile.TemporaryDirectory()
        self._ours, theirs = os.openpty()
        termios.tcsetwinsize(theirs, (24, 80))
        place = {"TERM": "xterm", "LC_ALL": "C.UTF-8", "XDG_STATE_HOME": self._state.name}
        self._started = time.perf_counter()
        self._process = subprocess.Popen(
            command,
            stdin=theirs,
            stdout=theirs,
            stderr=theirs,
            cwd=self._state.name,
            env=os.environ | place,
        )
        os.close(theirs)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._process.kill()
        self._process.wait()
        os.close(self._ours)
        self._state.cleanup()

    def cost_of(self, text: bytes, keys: bytes = b"", settle: bool = True) -> Cost:
        """Until the text is drawn: from the keys, or without keys from the start. The bytes
        include whatever follows, until the program is at rest."""
        before = 0.0
        if keys:
            before, self._started = self._cpu_seconds(), time.perf_counter()
            os.write(self._ours, keys)
        received = b""
        while text not in received:
            if not select.select([self._ours], [], [], 60)[0]:
                raise TimeoutError(f"{text!r} was never drawn")
            received += os.read(self._ours, 65536)
        seconds, cpu_seconds = time.perf_counter() - self._started, self._cpu_seconds() - before
        return Cost(seconds, cpu_seconds, len(received) + (self.rest() if settle else 0))

    def rest(self, seconds: float = 0.3) -> int:
        """The bytes that come until the program has neither drawn nor worked for so long."""
        count, worked = 0, -1.0
        while True:
            if select.select([self._ours], [], [], seconds)[0]:
                count += len(os.read(self._ours, 65536))
            elif (now := self._cpu_seconds()) - worked < seconds / 20:
                return count
            else:
                worked = now

    def _cpu_seconds(self) -> float:
        return sum(psutil.Process(self._process.pid).cpu_times()[:2])


def figures(by_cpu: bool = False) -> Iterator[Figure]:
    def timed(cost: Cost) -> float:
        return cost.cpu_seconds if by_cpu else cost.seconds

    def first_frame(command: list[str], text: bytes) -> float:
        with OnTerminal(command) as program:
            return timed(program.cost_of(text, settle=False))

    compileall.compile_dir(Path(popsys_tui.__file__).parent, quiet=1)  # as an installation does
    bare = [sys.executable, "-c", BARE_APP]
    turns = [
        (first_frame(POPSYS, b"Bitung skipjack"), first_frame(bare, b"first frame"))
        for _ in range(REPEATS)
    ]
    ours, baseline = map(median, zip(*turns, strict=True))
    name = f"First frame, {ours:.2f} s against a bare Textual app's {baseline:.2f} s"
    yield Figure(name, median(first / second for first, second in turns), 1.5, "x")

    for sample in ("bitung", "layang", "lynx"):
        walks = [_walk(sample) for _ in range(3)]
        times = {step: min(timed(walk[step]) for walk in walks) for step in walks[0]}
        sizes = {step: min(walk[step].bytes for walk in walks) for step in walks[0]}
        slowest, largest = max(times, key=times.__getitem__), max(sizes, key=sizes.__getitem__)
        yield Figure(f"Slowest step of {sample}: {slowest}", 1000 * times[slowest], 150, "ms")
        hurried = [_walk(sample, pauses=False) for _ in range(3)]
        times = {step: min(timed(walk[step]) for walk in hurried) for step in walks[0]}
        slowest = max(times, key=times.__getitem__)
        yield Figure(f"The same with no time to read: {slowest}", 1000 * times[slowest], None, "ms")
        yield Figure(f"Largest step of {sample}: {largest}", sizes[largest] / 1000, 8, "kB")

    with OnTerminal([*POPSYS, "guide", "bigeye"]) as program:
        program.cost_of(b"values", settle=False)
        time.sleep(0.1)
        turns = [program.cost_of(*turn, settle=False) for turn in TO_THE_GRID_AND_BACK * 2]
        slowest_turn = max(turn.seconds for turn in turns)
        yield Figure(
            "Slowest tab while steps are worked out ahead", 1000 * slowest_turn, None, "ms"
        )

    with OnTerminal([*POPSYS, "guide", "lynx"]) as program:
        program.cost_of(b"values")
        pages = [program.cost_of(b"", PAGE_DOWN).bytes for _ in range(30)]
        yield Figure("Largest of 30 page turns through the tabs", max(pages) / 1000, 8, "kB")
        yield Figure("Hovering over the screen", program.cost_of(b"", HOVERING).bytes, 0, "bytes")
        program.cost_of(b"complete", b":")
        yield Figure("Idle for two seconds, in a text field", program.rest(2), 0, "bytes")
        program.cost_of(b"cancels", b"manage --runs 5000000\r", settle=False)
        echoes = [program.cost_of(key, key, settle=False) for key in (b"@", b"&", b"_", b"~")]
        slowest_echo = max(echo.seconds for echo in echoes)
        yield Figure("Slowest key during long work", 1000 * slowest_echo, 150, "ms")


def _walk(sample: str, pauses: bool = True) -> dict[str, Cost]:
    """From the key to the step's result, the first time that each step is reached. Without
    pauses, each key follows at once on the result before it, so nothing is worked out ahead."""
    with OnTerminal([*POPSYS, "guide", sample]) as program:
        program.cost_of(b"values")
        steps = STEPS[1:-1] if sample == "lynx" else STEPS[1:]  # only a fishery has the advice
        costs = {s: program.cost_of(b"popsys> " + s.encode(), b"n", pauses) for s in steps}
        return costs | {"data": program.cost_of(b"values", b"1")}


if __name__ == "__main__":
    missed = False
    for name, value, most, unit in figures("--cpu" in sys.argv):
        is_missed = most is not None and value > most
        target = "" if most is None else f"at most {most:<4}"
        print(f"{name:<62}{value:8.3g} {unit:<6}{target}", "MISSED" * is_missed)
        missed |= is_missed
    sys.exit(missed)
