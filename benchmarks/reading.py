"""Speed and memory of reading large files."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from timeit import repeat

import numpy as np

from popsys_tui.data.reading.reader import read_table
from popsys_tui.data.table.options import ReadOptions
from popsys_tui.data.table.split import split_by
from popsys_tui.engine.command import Call
from popsys_tui.engine.runner import execute
from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import PopsysError
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.system.limits import MAX_ROWS

GEARS = np.array(["Purse seine", "Gillnet", "Handline", "Pole and line"])


def write_trips(path: Path, rows: int) -> str:
    """Thirty years of made-up trips: number, date, vessel, gear, days and weight."""
    random = np.random.default_rng(1)
    with path.open("w") as file:
        file.write("No,Tanggal,Nama kapal,Alat tangkap,Jumlah hari,Berat (kg)\n")
        for start in range(0, rows, 50_000):
            size = min(50_000, rows - start)
            columns = (
                np.arange(start + 1, start + size + 1),
                (np.datetime64("1991-01-01") + random.integers(0, 10957, size)).astype(str),
                random.integers(0, 2000, size),
                random.choice(GEARS, size),
                random.integers(1, 15, size),
                random.lognormal(6, 1, size).round(1),
            )
            trips = zip(*(column.tolist() for column in columns), strict=True)
            file.writelines("{},{},KM {},{},{},{}\n".format(*trip) for trip in trips)
    return str(path)


def write_wide(path: Path, rows: int) -> str:
    """One made-up series a row, with 50 years across and NULL before each one starts."""
    values = np.random.default_rng(1).lognormal(5, 1, (rows, 50)).round(2).tolist()
    with path.open("w") as file:
        file.write(f"ID,Species,Country,{','.join(map(str, range(1970, 2020)))}\n")
        for row, series in enumerate(values):
            cells = ["NULL"] * (row % 5) + list(map(str, series[row % 5 :]))
            file.write(f"{row + 1},Species {row % 4000},Country {row % 150},{','.join(cells)}\n")
    return str(path)


def run(command: str, path: str, **given: tuple[str, ...]) -> None:
    execute(Call(COMMANDS[command], path, given), Workspace())


def refuse(path: str) -> None:
    with suppress(PopsysError):
        read_table(path, ReadOptions())
        raise AssertionError("the file was not refused")


def figures() -> Iterator[tuple[str, float, float]]:
    with tempfile.TemporaryDirectory() as folder:
        tenth = write_trips(Path(folder, "tenth.csv"), 100_000)
        million = write_trips(Path(folder, "million.csv"), 1_000_000)
        too_long = Path(folder, "long.csv")
        too_long.write_text("1990,558\n" * (2 * MAX_ROWS))
        table = read_table(tenth, ReadOptions())
        narrow, wide = (write_wide(Path(folder, f"{rows}.csv"), rows) for rows in (2000, 20_000))
        pick = partial(run, "data", where=("ID=77",))
        jobs = (
            ("Pick one of 2,000 series of 50 years across", partial(pick, narrow), 0.5),
            ("Pick one of 20,000 series of 50 years across", partial(pick, wide), 5.0),
            ("Read 100,000 trips and sum to years", partial(run, "sum-years", tenth), 1.0),
            ("Read 1,000,000 trips and sum to years", partial(run, "sum-years", million), 10.0),
            ("Split 100,000 trips by 2,000 vessels", partial(split_by, table, "nama_kapal"), 1.0),
            ("Refuse 4,000,000 rows", partial(refuse, str(too_long)), 2.0),
        )
        for label, job, limit in jobs:
            yield label, min(repeat(job, number=1, repeat=3)), limit


def peak_megabytes() -> float:
    with tempfile.TemporaryDirectory() as folder:
        return _peak_of("sum-years", write_trips(Path(folder, "million.csv"), 1_000_000))


def wide_peak_megabytes() -> float:
    with tempfile.TemporaryDirectory() as folder:
        return _peak_of("data", write_wide(Path(folder, "wide.csv"), 20_000), "--where", "ID=77")


def _peak_of(*arguments: str) -> float:
    """Of the whole program, in a process of its own."""
    command = [sys.executable, "-m", "popsys_tui", *arguments]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, "the command failed"
    return usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)
