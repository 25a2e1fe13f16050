"""Measure every speed target, each against a baseline from the same run.

Run `python benchmarks/speed.py`, or name some groups: `python benchmarks/speed.py start app`.
The exit status is 1 if a target is missed.
"""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from importlib import import_module
from pathlib import Path

from terminal import OnTerminal

import popsys_tui

POPSYS = str(Path(sys.executable).with_name("popsys"))
IMPORTS = [sys.executable, "-c", "import numpy, typer, rich.console"]
BARE_APP = """
from textual.app import App
from textual.widgets import Static
class Bare(App):
    def compose(self):
        yield Static("first frame")
Bare().run()
"""
ONE_STRATEGY = """
import resource, sys, time
import numpy as np
from popsys_tui.methods.rfunction.model.manage import Strategy, Trial, try_strategy
from popsys_tui.methods.rfunction.model.model import Model, RFunction
model = Model((RFunction(1.002, 764.25, 1.0, 0.1447),))
trial = Trial(model, np.array([828.0]), 250.0, 200.0, 50, int(sys.argv[1]), 1)
times = []
for _ in range(3):
    start = time.perf_counter()
    try_strategy(trial, Strategy(45))
    times.append(time.perf_counter() - start)
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(min(times), peak / (2**20 if sys.platform == "darwin" else 2**10))
"""
STEP_TITLES = (
    b"Time-Series",
    b"Trajectory",
    b"Correlation",
    b"Curve Fit",
    b"Simulation",
    b"SENSITIVITY",
    b"Prediction",
    b"Risk and Yield",
)
REPEATS = 9


@dataclass(frozen=True)
class Figure:
    """The target is `most_ratio` times the baseline, or else `most` in the figure's own unit."""

    label: str
    value: float
    baseline_name: str
    baseline: float
    most_ratio: float | None = None
    most: float | None = None
    unit: str = "s"

    @property
    def met(self) -> bool:
        return self.value <= (self.most or self.baseline * (self.most_ratio or 0))

    def row(self) -> str:
        target = f"{self.most:g} {self.unit}" if self.most else f"{self.most_ratio:g} x"
        return (
            f"| {self.label} | {self.value:.3g} {self.unit} "
            f"| {self.value / self.baseline:.2f} x {self.baseline_name} "
            f"| {target}{'' if self.met else ' MISSED'} |"
        )


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def process(*command: str) -> float:
    return timed(partial(subprocess.run, command, capture_output=True, check=True))


@cache
def imports_baseline() -> float:
    return min(process(*IMPORTS) for _ in range(REPEATS))


def in_seconds(label: str, seconds: float, most: float) -> Figure:
    return Figure(label, seconds, "imports", imports_baseline(), most=most)


def start() -> Iterator[Figure]:
    for line, ratio in (("data bitung", 1.5), ("fit bitung", 2.5), ("report bitung", 4)):
        # In turns, so that both meet the same load on the machine.
        turns = [(process(POPSYS, *line.split()), process(*IMPORTS)) for _ in range(REPEATS)]
        ours, baseline = map(min, zip(*turns, strict=True))
        yield Figure(f"`popsys {line}`", ours, "imports", baseline, ratio)


def app() -> Iterator[Figure]:
    def first_frame(command: list[str], text: bytes) -> float:
        with OnTerminal(command) as program:
            return program.time_until(text)

    bare = partial(first_frame, [sys.executable, "-c", BARE_APP], b"first frame")
    turns = [(first_frame([POPSYS], b"Bitung skipjack"), bare()) for _ in range(REPEATS)]
    ours, baseline = map(min, zip(*turns, strict=True))
    yield Figure("The app's first frame", ours, "bare app", baseline, 1.5)

    for sample in ("bitung", "lynx"):
        slowest = max(map(min, zip(*(_step_times(sample) for _ in range(3)), strict=True)))
        yield in_seconds(f"Slowest move to a step, {sample}", slowest, 0.15)
    with OnTerminal([POPSYS, "guide", "bitung"]) as program:
        program.time_until(STEP_TITLES[0])
        program.time_until(b"cancels", b":manage --runs 5000000\r")
        echo = max(program.time_until(letter, letter) for letter in (b"@", b"&", b"_", b"~"))
    yield in_seconds("Slowest key during long work", echo, 0.15)


def _step_times(sample: str) -> list[float]:
    """From the key to the step's plot, the first time that each step is reached."""
    with OnTerminal([POPSYS, "guide", sample]) as program:
        program.time_until(STEP_TITLES[0])
        time.sleep(0.5)  # a reader's glance
        times = [program.time_until(title, b"n") for title in STEP_TITLES[1:]]
        return [*times, program.time_until(STEP_TITLES[0], b"1")]


def simulation() -> Iterator[Figure]:
    import numpy as np

    def measure(runs: int) -> list[float]:
        output = subprocess.check_output([sys.executable, "-c", ONE_STRATEGY, str(runs)])
        return [float(word) for word in output.split()]

    (seconds, memory), (more_seconds, more_memory) = measure(100_000), measure(1_000_000)
    draw = min(timed(lambda: np.random.default_rng().standard_normal(5_000_000)) for _ in range(3))
    yield Figure("One strategy, 100,000 runs x 50", seconds, "drawing", draw, 2.5)
    yield Figure("Its peak memory", memory, "its normals", 5e6 * 8 / 2**20, most=200, unit="MB")
    yield Figure("Ten times the runs", more_seconds, "100,000", seconds, 12)
    yield Figure("Their peak memory", more_memory, "100,000", memory, 2, unit="MB")


def batch() -> Iterator[Figure]:
    import numpy as np

    rng, rows = np.random.default_rng(1), ["stock,year,cpue"]
    for stock in range(1000):
        A, density = rng.uniform(0.3, 1.2), 500.0
        for year in range(2001, 2021):
            density *= np.exp(A * (1 - density / 500) + rng.normal(0, 0.15))
            rows.append(f"s{stock},{year},{density:.1f}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "stocks.csv")
        path.write_text("\n".join(rows))
        seconds = process(POPSYS, "batch", str(path), "--by", "stock", "--json", "--jobs", "2")
    yield in_seconds("`batch` of 1,000 series, two cores", seconds, 60)


def method(module: str) -> Iterator[Figure]:
    for label, value, most in import_module(module).figures():
        yield in_seconds(label, value, most)


def reading() -> Iterator[Figure]:
    peak = import_module("reading").peak_megabytes()
    yield Figure("Peak memory for 1,000,000 trips", peak, "1 GB", 1024, most=1024, unit="MB")
    yield from method("reading")


GROUPS = {
    **{group.__name__: group for group in (start, app, simulation, batch, reading)},
    **{name: partial(method, name) for name in ("advice", "production", "stock_size")},
}


def main(names: list[str]) -> int:
    if unknown := set(names) - set(GROUPS):
        sys.exit(f"No group {', '.join(unknown)}. There are: {', '.join(GROUPS)}.")
    # As installing a wheel does; a checkout may have no bytecode yet.
    compileall.compile_dir(Path(popsys_tui.__file__).parent, quiet=1)
    print(f"imports: {imports_baseline():.3f} s\n\n| Figure | Measured | Ratio | Target |")
    print("|---|---|---|---|")
    missed = False
    for name in names or GROUPS:
        for figure in GROUPS[name]():
            print(figure.row(), flush=True)
            missed |= not figure.met
    return int(missed)


if __name__ == "__main__":
    # The program asks for one thread too; the baselines get the same.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    sys.exit(main(sys.argv[1:]))
