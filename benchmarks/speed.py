"""Measure every speed target, each against a baseline from the same run.

Run `python benchmarks/speed.py`, or name some groups: `python benchmarks/speed.py start app`.
The exit status is 1 if a target is missed.
"""

import compileall
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from subprocess import DEVNULL

import popsys_tui

POPSYS = str(Path(sys.executable).with_name("popsys"))
IMPORTS = [sys.executable, "-c", "import numpy, typer, rich.console"]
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
REPEATS, PAIRS = 9, 15


@dataclass(frozen=True)
class Figure:
    """The target is `most_ratio` times the baseline, or else `most` in the figure's own unit."""

    label: str
    value: float
    baseline_name: str = ""
    baseline: float = 0
    most_ratio: float | None = None
    most: float | None = None
    unit: str = "s"

    @property
    def met(self) -> bool:
        most = self.baseline * self.most_ratio if self.most_ratio else self.most
        return most is None or self.value <= most

    def row(self) -> str:
        own = "" if self.most is None else f"{self.most:g} {self.unit}"
        target = f"{self.most_ratio:g} x" if self.most_ratio else own
        ratio = f"{self.value / self.baseline:.2f} x {self.baseline_name}" if self.baseline else ""
        return (
            f"| {self.label} | {self.value:.3g} {self.unit} "
            f"| {ratio} "
            f"| {target}{'' if self.met else ' MISSED'} |"
        )


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def process(*command: str) -> float:
    return timed(partial(subprocess.run, command, capture_output=True, check=True))


def on_cpu(*command: str) -> float:
    """A process's user and system time, which other work on the machine hardly changes."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, capture_output=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


@cache
def imports_baseline() -> float:
    return min(process(*IMPORTS) for _ in range(REPEATS))


def in_seconds(label: str, seconds: float, most: float) -> Figure:
    return Figure(label, seconds, "imports", imports_baseline(), most=most)


def start() -> Iterator[Figure]:
    most = {"data bitung": 1.5, "fit bitung": 2.5, "advise talaud-bonito": 3, "report bitung": 4}
    for line, ratio in most.items():
        # In pairs, so that both meet the same load on the machine; the median pair counts.
        pairs = [(on_cpu(POPSYS, *line.split()), on_cpu(*IMPORTS)) for _ in range(PAIRS)]
        ours, baseline = sorted(pairs, key=lambda pair: pair[0] / pair[1])[PAIRS // 2]
        yield Figure(f"`popsys {line}`", ours, "imports", baseline, ratio)


def sheet() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        call = ["advise", "talaud-bonito", "--out", str(Path(folder, "sheet.pdf")), "--force"]
        seconds = min(process(POPSYS, *call) for _ in range(3))
    yield in_seconds("The advice sheet as PDF", seconds, 2.5)


def rules() -> Iterator[Figure]:
    """Five rules, 300 runs and 20 years, in both the expected case and the worse one."""
    started = time.perf_counter()
    running = subprocess.Popen([POPSYS, "try-rules", "bigeye"], stdout=DEVNULL, stderr=DEVNULL)
    _, running.returncode, usage = os.wait4(running.pid, 0)
    assert running.returncode == 0
    yield in_seconds("`popsys try-rules bigeye`", time.perf_counter() - started, 10)
    yield Figure("Its peak memory", usage.ru_maxrss / 2**10, most=500, unit="MB")


def app() -> Iterator[Figure]:
    for figure in import_module("terminal").figures():
        yield Figure(figure.name, figure.value, most=figure.most, unit=figure.unit)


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


def batch(method: str, most: float) -> Iterator[Figure]:
    import numpy as np
    import psutil

    rng, rows = np.random.default_rng(1), ["stock,year,catch,cpue"]
    for stock in range(1000):
        r, size, pressure = rng.uniform(0.2, 0.9), rng.uniform(0.4, 1), rng.uniform(0.2, 0.7)
        for year in range(2001, 2021):
            catch = r * pressure * size * rng.lognormal(0, 0.2)
            rows.append(
                f"s{stock},{year},{5000 * catch:.1f},{500 * size * rng.lognormal(0, 0.1):.1f}"
            )
            size = (size + r * size * (1 - size) - catch) * rng.lognormal(0, 0.1)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "stocks.csv")
        path.write_text("\n".join(rows))
        call = [
            "batch",
            str(path),
            "--by",
            "stock",
            "--method",
            method,
            "--jobs",
            "2",
            "--json",
        ]
        started, peak = time.perf_counter(), 0
        with psutil.Popen([POPSYS, *call], stdout=DEVNULL, stderr=DEVNULL) as running:
            while running.poll() is None:
                with suppress(psutil.Error):
                    family = [running, *running.children(recursive=True)]
                    peak = max(peak, *(member.memory_info().rss for member in family))
                time.sleep(0.25)
        assert running.returncode == 0
        label = f"`batch --method {method}`, 1,000 stocks, two cores"
        yield in_seconds(label, time.perf_counter() - started, most)
        yield Figure("Its largest process", peak / 2**20, most=300, unit="MB")


def method(module: str) -> Iterator[Figure]:
    for label, value, most in import_module(module).figures():
        yield in_seconds(label, value, most)


def reading() -> Iterator[Figure]:
    peak = import_module("reading").peak_megabytes()
    yield Figure("Peak memory for 1,000,000 trips", peak, most=1024, unit="MB")
    peak = import_module("reading").wide_peak_megabytes()
    yield Figure("Peak memory for 20,000 series of 50 years", peak, most=500, unit="MB")
    yield from method("reading")


GROUPS = {
    **{group.__name__: group for group in (start, sheet, rules, app, simulation, reading)},
    "batch": partial(batch, "advise", 90),
    "full-batch": partial(batch, "rfunction", 120),
    **{
        name: partial(method, name) for name in ("advice", "assessment", "production", "stock_size")
    },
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
